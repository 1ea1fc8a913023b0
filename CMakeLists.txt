cmake_minimum_required(VERSION 3.21)
project(dfga VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Schedules jobs on identical machines with as few tardy jobs as possible")

include(cmake/Options.cmake)
include(cmake/Dependencies.cmake)
add_subdirectory(src)

if(DFGA_BUILD_BENCH)
    add_subdirectory(bench)
endif()
if(DFGA_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
