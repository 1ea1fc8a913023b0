execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

dfga_sources(sources .)
if(SKBUILD_SABI_VERSION)
    # Before Python 3.12 the stable ABI needs nanobind's own code in a package apart, nanobind-backend.
    set(stable_abi BACKEND_MODULE nanobind_backend)
endif()
nanobind_add_module(dfga-python NB_SUPPRESS_WARNINGS NOMINSIZE NB_DOMAIN dfga ${stable_abi} ${sources})
dfga_configure(dfga-python)
target_link_libraries(dfga-python PRIVATE dfga-tools)
# Other packages in the process carry the same libraries, and must meet none of our symbols.
target_link_options(dfga-python PRIVATE LINKER:--exclude-libs,ALL)

# The build folder has the whole package, for PYTHONPATH.
set(package "${PROJECT_BINARY_DIR}/python/dfga")
set_target_properties(dfga-python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${package}"
                      INSTALL_RPATH_USE_LINK_PATH ON)
file(MAKE_DIRECTORY "${package}")
file(GLOB files CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/python/dfga/*.py*")
foreach(file IN LISTS files)
    get_filename_component(name "${file}" NAME)
    file(CREATE_LINK "${file}" "${package}/${name}" SYMBOLIC COPY_ON_ERROR)
endforeach()

install(TARGETS dfga-python LIBRARY DESTINATION dfga COMPONENT python EXCLUDE_FROM_ALL)
