find_package(Catch2 REQUIRED)
include(Catch)

dfga_sources(sources helpers support model runtime methods/** io study programs)
if(NOT DFGA_WITH_XLSX)
    list(FILTER sources EXCLUDE REGEX "xlsx_test.cpp$")
endif()
add_executable(dfga-tests ${sources})
dfga_configure(dfga-tests)
dfga_precompile(dfga-tests "${CMAKE_CURRENT_SOURCE_DIR}/helpers/catch.hpp" <nlohmann/json.hpp>)
set_source_files_properties(helpers/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
# The tests' own code needs no speed, and compiles in half the time without it.
target_compile_options(dfga-tests PRIVATE -O0)
# But for the brute force over all orders.
set_source_files_properties(helpers/sequenced_case.cpp PROPERTIES
    COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(dfga-tests PRIVATE
    DFGA_PROGRAM="$<TARGET_FILE:dfga-cli>" DFGA_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    DFGA_WITH_XLSX=$<BOOL:${DFGA_WITH_XLSX}> DFGA_SAVES_XLSX=$<BOOL:${DFGA_SAVES_XLSX}>
    DFGA_CATCH_VERSION=${Catch2_VERSION_MAJOR})
target_include_directories(dfga-tests PRIVATE .)
target_link_libraries(dfga-tests PRIVATE dfga-tools Catch2::Catch2)
add_dependencies(dfga-tests dfga-cli)
catch_discover_tests(dfga-tests PROPERTIES TIMEOUT 300)

if(NOT DFGA_SANITIZE)
    add_executable(dfga-allocation-test allocation/main.cpp)
    dfga_configure(dfga-allocation-test)
    target_link_libraries(dfga-allocation-test PRIVATE dfga-tools)
    add_dependencies(dfga-tests dfga-allocation-test)
    add_test(NAME "generations allocate nothing" COMMAND dfga-allocation-test)
endif()

if(DFGA_BUILD_PYTHON AND NOT DFGA_SANITIZE)
    add_dependencies(dfga-tests dfga-python)
    add_test(NAME "the Python package" COMMAND "${Python_EXECUTABLE}" -m pytest -q WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
    set_tests_properties("the Python package" PROPERTIES COST 100 TIMEOUT 600 ENVIRONMENT
        "PYTHONPATH=${PROJECT_BINARY_DIR}/python;PYTHONDONTWRITEBYTECODE=1;DFGA_PROGRAM=${PROJECT_BINARY_DIR}/dfga")
endif()
