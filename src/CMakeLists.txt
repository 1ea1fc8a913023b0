set(CMAKE_POSITION_INDEPENDENT_CODE ON)

# Each back end is the same kernels compiled for one instruction set, and always optimised.
set(backends scalar)
set(scalar_flags -fno-tree-vectorize -fno-tree-slp-vectorize)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
    list(APPEND backends sse2 avx2 avx512)
    set(avx2_flags -mavx2)
    set(avx512_flags -mavx512f -mavx512cd -mavx512dq -mavx512bw -mavx512vl -mprefer-vector-width=512)
    set_property(SOURCE methods/kernels/dispatch.cpp PROPERTY COMPILE_DEFINITIONS DFGA_X86_BACKENDS)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
    list(APPEND backends neon)
    set_property(SOURCE methods/kernels/dispatch.cpp PROPERTY COMPILE_DEFINITIONS DFGA_NEON_BACKEND)
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # With this pass, GCC copies every accumulator twice in each turn of the MFF loop.
    list(APPEND avx512_flags -fno-tree-pre)
    list(APPEND avx2_flags -fno-tree-pre)
endif()

set(hybrid_folders assignment bounds columns exact genetic local_search parts paths pricing)
list(TRANSFORM hybrid_folders PREPEND methods/hybrid/)
dfga_sources(sources support model model/calendar model/generate runtime
             methods/kernels methods/ga/** methods/presolve methods/bounds methods/sequencing
             methods/hybrid ${hybrid_folders} methods/ip methods/tardiness methods/solve
             io/bytes io/table io/notation io/roles io/shop io/values io/jobs io/schedule)
foreach(backend IN LISTS backends)
    list(APPEND sources methods/kernels/backends/${backend}.cpp)
    set_property(SOURCE methods/kernels/backends/${backend}.cpp PROPERTY COMPILE_OPTIONS -O3 ${${backend}_flags})
    set_property(SOURCE methods/kernels/backends/${backend}.cpp PROPERTY SKIP_PRECOMPILE_HEADERS ON)
endforeach()
set_property(SOURCE runtime/version.cpp PROPERTY COMPILE_DEFINITIONS DFGA_VERSION="${PROJECT_VERSION}")

set(libraries Threads::Threads TBB::tbb fmt::fmt nlohmann_json::nlohmann_json PkgConfig::DFGA_CBC)
if(DFGA_ICONV)
    list(APPEND libraries "${DFGA_ICONV}")
endif()

# Takes the folder's xlsx subfolder in the place of its xlsx_absent.cpp.
macro(dfga_with_xlsx folder)
    dfga_sources(xlsx_sources ${folder}/xlsx)
    list(APPEND sources ${xlsx_sources})
    list(FILTER sources EXCLUDE REGEX "xlsx_absent.cpp$")
    list(APPEND libraries ${ARGN})
endmacro()

# For code without hot loops, which then compiles much faster.
function(dfga_optimise_little target)
    if(NOT DFGA_SANITIZE)
        # GCC 12 then sees overflows inside std::string.
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1> $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overflow>)
    endif()
endfunction()

# The solver and the reader. Like the next, it is compiled once: the programs link it in whole, and the shared
# library exports its public API alone.
if(DFGA_WITH_XLSX)
    dfga_with_xlsx(io/table PkgConfig::DFGA_ZIP pugixml::pugixml)
endif()
add_library(dfga-core OBJECT ${sources})
dfga_configure(dfga-core)
dfga_precompile(dfga-core)
target_link_libraries(dfga-core PUBLIC ${libraries} PRIVATE xsimd)

# The pages' style sheet and script are compiled in.
foreach(asset page.css gantt.js)
    string(MAKE_C_IDENTIFIER ${asset} variable)
    file(READ io/report/assets/${asset} ${variable})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS io/report/assets/${asset})
endforeach()
configure_file(io/report/assets/assets.hpp.in generated/io/report/assets.hpp @ONLY)

# From flags and a list to an instance, and from a result to files.
dfga_sources(sources io/flags io/report programs/planner)
if(DFGA_SAVES_XLSX)
    dfga_with_xlsx(io/report PkgConfig::DFGA_XLSXWRITER)
endif()
add_library(dfga-planner OBJECT ${sources})
dfga_configure(dfga-planner)
dfga_optimise_little(dfga-planner)
target_include_directories(dfga-planner PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
target_link_libraries(dfga-planner PUBLIC ${libraries})
if(NOT DFGA_SANITIZE)
    set_property(SOURCE io/report/schedule_data.cpp io/report/schedule_text.cpp PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
endif()

set(objects $<TARGET_OBJECTS:dfga-core> $<TARGET_OBJECTS:dfga-planner>)
add_library(dfga SHARED ${objects})
add_library(dfga::dfga ALIAS dfga)
dfga_configure(dfga)
# A minor release may add members to the public structs: programs still compile, but must be built again.
set_target_properties(dfga PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_link_libraries(dfga PRIVATE ${libraries})
target_include_directories(dfga INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)

if(NOT DFGA_NEEDS_TOOLS)
    return()
endif()

# All that the programs, the Python module and the tests share.
dfga_sources(sources io/settings study study/report programs/commands programs/cli)
list(FILTER sources EXCLUDE REGEX "cli/main.cpp$")
add_library(dfga-tools STATIC ${sources} ${objects})
dfga_configure(dfga-tools)
dfga_precompile(dfga-tools)
dfga_optimise_little(dfga-tools)
target_link_libraries(dfga-tools PUBLIC ${libraries} PRIVATE CLI11::CLI11 tomlplusplus::tomlplusplus)
target_include_directories(dfga-tools SYSTEM PRIVATE "${DFGA_BOOST_HEADERS}")

add_executable(dfga-cli programs/cli/main.cpp)
dfga_configure(dfga-cli)
set_target_properties(dfga-cli PROPERTIES OUTPUT_NAME dfga)
target_link_libraries(dfga-cli PRIVATE dfga-tools)

if(DFGA_BUILD_PYTHON)
    add_subdirectory(programs/python)
endif()
