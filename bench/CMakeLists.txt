find_package(benchmark 1.7 REQUIRED)

dfga_sources(sources .)
list(FILTER sources EXCLUDE REGEX "pagmo.cpp$")
add_executable(dfga-bench ${sources})
dfga_configure(dfga-bench)
target_link_libraries(dfga-bench PRIVATE dfga-tools benchmark::benchmark)

if(DFGA_WITH_PAGMO)
    find_package(pagmo REQUIRED)
    target_sources(dfga-bench PRIVATE pagmo.cpp)
    target_compile_definitions(dfga-bench PRIVATE DFGA_WITH_PAGMO)
    target_link_libraries(dfga-bench PRIVATE Pagmo::pagmo)
endif()
