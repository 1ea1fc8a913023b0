#!/usr/bin/env bash
# Installs a wheel in a new environment, and uses it alone and beside OR-Tools, which has its own Cbc and Clp.
set -euo pipefail

wheel=$(realpath "${1:?give a wheel}")
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

[[ $wheel == *manylinux* ]]
python3 -m venv env
env/bin/pip install --quiet --disable-pip-version-check "$wheel"
[[ $(env/bin/dfga solve "$root/examples/orders.csv" --config "$root/examples/shop.toml" --save plan.xlsx) == *optimal* ]]
site=$(env/bin/python -c 'import sysconfig; print(sysconfig.get_path("platlib"))')
grep -q coinor-libcbc "$site"/dfga-*.dist-info/licenses/README.txt
grep -qi "Boost Software License" "$site"/dfga-*.dist-info/licenses/libboost?*-dev.txt
if ldd "$site"/dfga/_core*.so | grep -Ev 'dfga\.libs/|linux-vdso|ld-linux|lib(c|m|z|dl|pthread|gcc_s|stdc\+\+)\.so'; then
    echo "The wheel does not carry those libraries." >&2
    exit 1
fi
echo "ok: the wheel alone"

env/bin/pip install --quiet --disable-pip-version-check "$(grep ^ortools "$root/scripts/compare/requirements.txt")"
for order in "dfga ortools" "ortools dfga"; do
    # shellcheck disable=SC2086  # two arguments
    env/bin/python "$root/tests/release/beside_ortools.py" $order
    echo "ok: imported as $order"
done
