# shellcheck shell=bash
# shellcheck disable=SC2154  # root and build are those of ./run
# The way without root: the packages of environment.yml, in an environment inside the build folder.

# Conda's shell hooks hide its programs behind functions, but name them in variables.
find_conda() {
    local name
    for name in "${MAMBA_EXE:-micromamba}" micromamba mamba "${CONDA_EXE:-conda}" conda; do
        type -P "$name" && return 0
    done
    return 1
}

# Makes the environment, unless it is already that of environment.yml.
make_conda_environment() {
    local conda create=(env create)
    cmp -s "$root/environment.yml" "$build/conda/environment.yml" && return 0
    conda=$(find_conda) || { explain_packages; return 1; }
    [[ $conda != *micromamba ]] || create=(create --yes)
    echo "Installing the packages of environment.yml into $build/conda, with $conda" >&2
    # What another compiler has built is of no more use.
    rm -rf "$build"/{conda,venv,peers,CMakeCache.txt,CMakeFiles,build.ninja,Makefile}
    # Packages of other channels do not mix with these.
    CONDA_CHANNELS=conda-forge CONDA_ALWAYS_YES=true MAMBA_ALWAYS_YES=true \
        "$conda" "${create[@]}" --quiet --prefix "$build/conda" --file "$root/environment.yml" >&2
    cp "$root/environment.yml" "$build/conda/"
}

use_conda_environment() {
    # shellcheck disable=SC2034  # read by python_environment
    conda_in_use=yes
    export PATH=$1/bin:$PATH CXX=$1/bin/g++ CMAKE_PREFIX_PATH=$1 PKG_CONFIG_PATH=$1/lib/pkgconfig:$1/share/pkgconfig
}

explain_packages() {
    cat >&2 <<'END'
Without root, dfga gets its compiler and libraries through conda, mamba or micromamba, and none was found.
Load or install one of them (micromamba is a single file), and run this command again.
If modules or Spack provide what docs/install.md lists, set DFGA_NO_INSTALL=1.
END
}

debian_can_provide() {
    command -v dpkg-query >/dev/null && { [[ -z $(missing_packages "$@") ]] || can_be_root; }
}

# provide_packages DEBIAN PACKAGE...: those, or else the conda environment, which a build folder then keeps to.
provide_packages() {
    [[ -z ${DFGA_NO_INSTALL:-} ]] || return 0
    if [[ ! -d $build/conda ]]; then
        if debian_can_provide "$@"; then
            install_packages "$@"
            return
        elif [[ -f ${CONDA_PREFIX:-/none}/lib/pkgconfig/cbc.pc && -x $CONDA_PREFIX/bin/g++ ]]; then
            use_conda_environment "$CONDA_PREFIX"
            return
        elif ! command -v dpkg-query >/dev/null && [[ -f $build/build.ninja || -f $build/Makefile ]]; then
            return  # It has been configured with modules.
        elif ! find_conda >/dev/null; then
            # Modules may provide it all, and CMake names what they do not.
            install_packages "$@" && command -v cmake >/dev/null && return
            explain_packages
            return 1
        fi
    fi
    locked make_conda_environment
    use_conda_environment "$build/conda"
}
