if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
    endif()
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    find_package(Catch2 QUIET)
    find_package(benchmark QUIET)
endif()

# Each is on where its package is found. Asking for one makes the package required.
function(dfga_option_if_found name help found)
    if(PROJECT_IS_TOP_LEVEL AND found)
        option(${name} "${help}" ON)
    else()
        option(${name} "${help}" OFF)
    endif()
endfunction()
dfga_option_if_found(DFGA_BUILD_TESTS "Build the tests (Catch2 2 or 3)" "${Catch2_FOUND}")
dfga_option_if_found(DFGA_BUILD_BENCH "Build dfga-bench (Google Benchmark)" "${benchmark_FOUND}")
option(DFGA_BUILD_PROGRAM "Build the dfga program (CLI11, toml++, Boost.Math)" ${PROJECT_IS_TOP_LEVEL})
option(DFGA_BUILD_PYTHON "Build the Python module (nanobind)" OFF)
option(DFGA_BUILD_FUZZERS "Build the libFuzzer targets (Clang)" OFF)
option(DFGA_WITH_XLSX "Read and write XLSX workbooks (libzip, pugixml, libxlsxwriter)" ON)
option(DFGA_WITH_PAGMO "Compare with pagmo2 in dfga-bench" OFF)
option(DFGA_SANITIZE "Build with ASan, UBSan and assertions" OFF)
option(DFGA_BY_FOLDER "Compile each folder as one file, which halves a first build" ON)
option(DFGA_WERROR "Treat warnings as errors" OFF)

# The settings of every target of this project, and of none outside it.
function(dfga_configure target)
    target_compile_features(${target} PUBLIC cxx_std_20)
    set_target_properties(${target} PROPERTIES
        UNITY_BUILD ${DFGA_BY_FOLDER} UNITY_BUILD_MODE GROUP CXX_EXTENSIONS OFF CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
        RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}" LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
    target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/include" "${PROJECT_SOURCE_DIR}/src")
    # A fused multiply-add rounds differently, and results must not depend on the instruction set.
    target_compile_options(${target} PRIVATE -ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        target_compile_options(${target} PRIVATE -Wno-restrict)  # Fires inside std::string in GCC 12.
    endif()
    if(DFGA_WERROR)
        target_compile_options(${target} PRIVATE -Werror)
    endif()
    if(DFGA_SANITIZE)
        set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
        target_compile_options(${target} PRIVATE ${sanitizers} -O1 -g1 -UNDEBUG -D_GLIBCXX_ASSERTIONS)
        target_link_options(${target} PRIVATE ${sanitizers})
    endif()
    if(DFGA_BUILD_FUZZERS)
        target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
    endif()
endfunction()

# Most of a file's time goes into these. The sanitized build does without, since clang-tidy reads its commands.
function(dfga_precompile target)
    if(NOT DFGA_SANITIZE)
        target_precompile_headers(${target} PRIVATE <fmt/format.h> <algorithm> <array> <atomic> <chrono> <cmath>
            <deque> <filesystem> <functional> <map> <memory> <numeric> <optional> <span> <string> <unordered_map>
            <vector> ${ARGN})
    endif()
endfunction()

set(DFGA_FIRST_CONFIGURED "${PROJECT_BINARY_DIR}/first-configured")
if(NOT EXISTS "${DFGA_FIRST_CONFIGURED}")
    file(TOUCH "${DFGA_FIRST_CONFIGURED}")
endif()

# The sources in the named folders. A file that has been edited since the first build leaves its folder's unit,
# so that it then rebuilds alone.
function(dfga_sources variable)
    set(all)
    foreach(folder IN LISTS ARGN)
        file(GLOB found CONFIGURE_DEPENDS "${folder}/*.cpp")
        string(MAKE_C_IDENTIFIER "${folder}" group)
        foreach(source IN LISTS found)
            if(DFGA_BY_FOLDER AND "${DFGA_FIRST_CONFIGURED}" IS_NEWER_THAN "${source}")
                set_property(SOURCE "${source}" PROPERTY UNITY_GROUP ${group})
                set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${source}")
            endif()
        endforeach()
        list(APPEND all ${found})
    endforeach()
    set(${variable} ${all} PARENT_SCOPE)
endfunction()
