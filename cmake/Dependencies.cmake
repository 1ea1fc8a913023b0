find_package(Threads REQUIRED)
find_package(TBB 2021 REQUIRED)
find_package(xsimd REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(DFGA_CBC REQUIRED IMPORTED_TARGET cbc)

if(DFGA_WITH_XLSX)
    # Debian's CMake package for libzip fails without libzip's command-line tools.
    pkg_check_modules(DFGA_ZIP REQUIRED IMPORTED_TARGET libzip)
    find_package(pugixml REQUIRED)
endif()

if(DFGA_BUILD_PROGRAM OR DFGA_BUILD_BENCH OR DFGA_BUILD_TESTS OR DFGA_BUILD_FUZZERS)
    set(DFGA_NEEDS_TOOLS ON)
    find_package(CLI11 2 REQUIRED)
    find_package(Boost 1.70 REQUIRED CONFIG)
endif()
