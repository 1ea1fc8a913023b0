# All that dfga, its tests, its benchmarks and its Python module need, without root. docs/install.md has the steps.
name: dfga
channels:
  - conda-forge
dependencies:
  - gxx=14
  - binutils
  # So that the programs run on RHEL 8, and on compute nodes that are older than the login node.
  - sysroot_linux-64=2.28
  - cmake
  - ninja
  - pkg-config
  - tbb-devel
  - xsimd
  - fmt
  - nlohmann_json
  - coin-or-cbc
  # The reference BLAS: OpenBLAS would start a thread for each core, and Clp has no use for them.
  - libblas=*=*netlib
  - cli11
  - tomlplusplus
  - libboost-headers
  - libzip
  - pugixml
  - catch2
  - benchmark
  - python=3.12
  - pip
