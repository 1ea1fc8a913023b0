# shellcheck shell=bash
# The Debian packages that each task needs, and how they are installed.

# shellcheck disable=SC2034  # read by the scripts that source this file
{
    solver_packages=(g++ cmake ninja-build pkg-config libtbb-dev libxsimd-dev libcli11-dev libfmt-dev
        nlohmann-json3-dev libboost-dev coinor-libcbc-dev zlib1g-dev libbz2-dev libzip-dev libpugixml-dev
        libxlsxwriter-dev libtomlplusplus-dev)
    test_packages=(catch2 locales)
    bench_packages=(libbenchmark-dev)
    rival_packages=(libpagmo-dev)
    lint_packages=(clang-format clang-tidy shellcheck git)
    fuzz_packages=(clang libclang-rt-dev)
    release_packages=(qemu-user dpkg-dev file git)
    wheel_packages=(dpkg-dev)
    python_packages=(python3 python3-venv python3-dev)
    slurm_packages=(slurmctld slurmd slurm-client munge iproute2 util-linux)
}

missing_packages() {
    local package
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || echo "$package"
    done
}

can_be_root() { ((EUID == 0)) || sudo -n true 2>/dev/null; }

# Installs those of the named Debian packages that are missing. Returns 1, having said what to install, if it cannot.
install_packages() {
    local missing as_root=()
    if [[ -n ${DFGA_NO_INSTALL:-} ]] || ! command -v dpkg-query >/dev/null; then
        return 0  # CMake then names whatever it cannot find.
    fi
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]})) || return 0
    if ! can_be_root; then
        printf '%s\n' "These packages are missing, and installing them needs root:" \
            "    sudo apt-get install ${missing[*]}" >&2
        return 1
    fi
    ((EUID == 0)) || as_root=(sudo -n)
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq </dev/null >&2 || true  # One dead source need not stop the install.
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends "${missing[@]}" </dev/null >&2
}

# python_environment FOLDER REQUIREMENTS: a virtual environment with what that file lists, made only once.
python_environment() {
    cmp -s "$2" "$1/requirements.txt" && return 0
    [[ -n ${conda_in_use:-} ]] || install_packages "${python_packages[@]}"
    echo "Installing the Python packages of $2 into $1" >&2
    python3 -m venv "$1"
    "$1/bin/python" -m pip install --quiet --disable-pip-version-check --requirement "$2" </dev/null >&2
    cp "$2" "$1/requirements.txt"
}
