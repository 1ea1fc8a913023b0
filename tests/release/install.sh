#!/usr/bin/env bash
# Uses dfga as others would: installed and then moved, packaged, and through FetchContent.
set -euo pipefail

build=$(realpath "${1:?give a build folder with both programs built}")
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# build_example FOLDER CMAKE OPTION...
build_example() {
    cmake -S example -B "$1" -G Ninja --log-level=WARNING "${@:2}" >/dev/null
    cmake --build "$1" >"$1.log" || { cat "$1.log"; return 1; }
    [[ $("$1/progress" jobs.csv 25) == *"generation 0: best"*"tardy jobs, cancelled" ]]
    [[ $("$1/own_mating" jobs.csv 25) == [1-9]*" tardy jobs" ]]
    [[ $("$1/dates" moved/share/doc/dfga/examples/orders.csv "$1.csv") == *"4101 ends on day"* && -s $1.csv ]]
}

cmake --install "$build" --prefix "$scratch/first" >/dev/null
mv first moved
cp -r moved/share/doc/dfga/examples/library example
moved/bin/dfga generate -n 500 >jobs.csv
[[ $(moved/bin/dfga solve moved/share/doc/dfga/examples/paper.csv -m 3 --format html) == *"0 of 13"*"</html>" ]]
moved/bin/dfga-bench --version >/dev/null
build_example installed -DCMAKE_PREFIX_PATH="$scratch/moved"
echo "ok: find_package on a moved install"

cpack --config "$build/CPackConfig.cmake" -B packages >/dev/null
[[ $(dpkg-deb --field packages/dfga_*.deb Depends) == *coinor-libcbc*libtbb* ]]
dpkg-deb --extract packages/dfga_*.deb deb
mkdir tarball
tar -xzf packages/dfga-*.tar.gz -C tarball --strip-components=1
for program in deb/usr/bin/dfga tarball/bin/dfga; do "$program" solve jobs.csv -m 500 >/dev/null; done
echo "ok: .deb and tarball"

# This also builds without XLSX, without optimisation, and file by file, so that each must have its includes.
build_example fetched -DDFGA_GIT_URL="file://$root" -DDFGA_GIT_TAG="$(git -C "$root" rev-parse HEAD)" -DDFGA_WITH_XLSX=OFF \
    -DDFGA_BY_FOLDER=OFF
echo "ok: FetchContent"
