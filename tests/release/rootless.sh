#!/usr/bin/env bash
# The README's commands as a user who has no root and no compiler, but has micromamba.
# The short form hides the system's tools, builds without optimisation and runs the first command.
# With --minimal-root, which needs root to set up, both run as they are in a new minimal Debian.
set -euo pipefail

micromamba=$(realpath "${1:?give the path of micromamba}")
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
scratch=$(mktemp -d)
trap 'rm -rf --one-file-system "$scratch"' EXIT
chmod 755 "$scratch"
home=$scratch/home/user
variables=(LANG=C.UTF-8)
# How this machine reaches the registries.
for name in {http,https,no}_proxy {HTTP,HTTPS,NO}_PROXY SSL_CERT_FILE PIP_CERT PIP_INDEX_URL; do
    [[ -z ${!name:-} ]] || variables+=("$name=${!name}")
done
unprivileged=()
((EUID != 0)) || unprivileged=(setpriv --reuid=65534 --regid=65534 --clear-groups)

if [[ ${2:-} == --minimal-root ]]; then
    # shellcheck source=scripts/packages.sh
    source "$root/scripts/packages.sh"
    install_packages debootstrap
    debootstrap --variant=minbase bookworm "$scratch" >/dev/null
    mkdir -p "$scratch/etc/ssl/certs"
    cp -L --parents /etc/hosts /etc/resolv.conf /etc/ssl/certs/ca-certificates.crt "$scratch"
    as_user() {
        # shellcheck disable=SC2016  # for the inner shell
        unshare --mount sh -c 'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && exec chroot "$0" "$@"' \
            "$scratch" "${unprivileged[@]}" env -i -C /home/user/dfga "${variables[@]}" HOME=/home/user \
            PATH=/home/user/bin:/usr/bin:/bin "$@"
    }
    mkdir -p "$home/bin"
else
    as_user() {
        "${unprivileged[@]}" env -i -C "$home/dfga" "${variables[@]}" HOME="$home" PATH="$home/bin" CMAKE_BUILD_TYPE=None "$@"
    }
    mkdir -p "$home/bin"
    for tool in bash sh basename cat cmp cp dirname flock grep mkdir nproc realpath rm sed uname; do
        ln -s "$(type -P "$tool")" "$home/bin/"
    done
fi

mkdir "$home/dfga"
git -C "$root" ls-files -z --cached --others --exclude-standard | tar -C "$root" --null -cT - | tar -C "$home/dfga" -x
((EUID != 0)) || chown -R 65534:65534 "$home"

if as_user ./run solve examples/paper.csv -m 3 2>"$scratch/said" || ! grep -q micromamba "$scratch/said"; then
    echo "With no way to install anything, ./run does not say what to do." >&2
    exit 1
fi
echo "ok: without conda it says what to do"

install "$micromamba" "$home/bin/micromamba"
as_user ./run solve examples/paper.csv -m 3 >"$scratch/plan" 2>"$scratch/said" || { tail -50 "$scratch/said"; exit 1; }
grep -q 'optimal' "$scratch/plan"
if grep -E '^[A-Za-z_0-9]+:(FILE)?PATH=/usr/(lib|include|share)' "$home/dfga/build/CMakeCache.txt" | grep -v _INSTALL_; then
    echo "The build took those from the system." >&2
    exit 1
fi
echo "ok: the first schedule, without root"

if [[ ${2:-} == --minimal-root ]]; then
    as_user ./run test
    echo "ok: the tests, without root"
fi
