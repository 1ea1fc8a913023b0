#!/usr/bin/env bash
# Uses a wheel on the oldest system that it claims, on the newest Python, and beside OR-Tools, which has its own Cbc.
set -euo pipefail

wheel=$(realpath "${1:?give a wheel}")
tools=$(realpath "${2:?give the folder of the environment that built it}")
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

conda_forge() { "$tools/bin/python" "$root/scripts/wheel/conda_forge.py" "$@"; }
add() { "$1/bin/python" -m pip install --quiet --disable-pip-version-check --root-user-action=ignore "${@:2}"; }
# plans PYTHON...: the README's shop, into a workbook.
plans() {
    [[ $("$@" -m dfga solve "$root/examples/orders.csv" --config "$root/examples/shop.toml" --save plan.xlsx) == *optimal* ]]
    "$@" "$root/tests/release/wheel_alone.py" "$root/examples"
}

[[ $wheel == *-cp310-abi3-manylinux_2_28_* ]]
conda_forge oldest 'python 3.10.*' pip
conda_forge system 'sysroot_linux-64 2.28.*'
conda_forge runtime 'libstdcxx-ng 7.5.*' 'libgcc-ng 7.5.*'
add oldest "$wheel"
glibc=$(echo "$scratch"/system/*/sysroot/lib64)
old_python=("$glibc/ld-linux-x86-64.so.2" --inhibit-cache --library-path "$glibc:$scratch/runtime/lib" oldest/bin/python3.10)
plans env LD_PRELOAD="$scratch/runtime/lib/libstdc++.so.6" "${old_python[@]}" >loaded
grep -q 'glibc 2.28' loaded
grep -q 'libstdc++.so.6.0.24' loaded
echo "ok: Python 3.10 on glibc 2.28, with the libstdc++ of GCC 7"

conda_forge newest 'python 3.15.* *_cp315' pip
add newest "$wheel"
plans newest/bin/python >loaded
newest/bin/dfga --version >/dev/null
site=newest/lib/python3.15/site-packages
grep -q coin-or-cbc "$site"/dfga-*.dist-info/licenses/README.txt
grep -qi "Boost Software License" "$site"/dfga-*.dist-info/licenses/libboost-headers.txt
if ldd "$site"/dfga/_core*.so | grep -Ev 'dfga\.libs/|linux-vdso|ld-linux|lib(c|m|z|dl|rt|pthread|gcc_s|stdc\+\+)\.so'; then
    echo "The wheel does not carry those libraries." >&2
    exit 1
fi
if find "$site/dfga.libs" | grep -E 'crypto|readline|curses'; then
    echo "The wheel has no need of those." >&2
    exit 1
fi
echo "ok: Python 3.15"

python3 -m venv env
add env "$wheel" "$(grep ^ortools "$root/scripts/compare/requirements.txt")"
for order in "dfga ortools" "ortools dfga"; do
    # shellcheck disable=SC2086  # two arguments
    env/bin/python "$root/tests/release/beside_ortools.py" $order
    echo "ok: imported as $order"
done
