#!/usr/bin/env bash
# One binary must run on any x86-64 CPU, and give the same schedule on each.
set -euo pipefail

dfga=$(realpath "${1:?give the dfga program}")
if [[ $(uname -m) != x86_64 ]]; then
    echo "skipped: not an x86-64 machine"
    exit 0
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
"$dfga" generate -n 100 --seed 10 >narrow.csv
awk -F, -v OFS=, 'NR > 1 { $2 = $2 "00001"; $3 = $3 "00001" } 1' <("$dfga" generate -n 60 --max-weight 9) |
    grep -E '^job|\..*\.' >wide.csv

for pair in qemu64:sse2 Nehalem:sse2 Haswell:avx2; do
    emulated=(qemu-x86_64 -cpu "${pair%:*}" "$dfga")
    [[ $("${emulated[@]}" --version 2>/dev/null) == *"back end ${pair#*:} "* ]]
    for file in narrow.csv wide.csv; do
        for run in dual:40 classical:40 hybrid:3; do
            flags=(solve "$file" -m 5 --method "${run%:*}" --generations "${run#*:}" --format csv --quiet)
            "$dfga" "${flags[@]}" >native
            "${emulated[@]}" "${flags[@]}" 2>/dev/null | cmp native -
        done
    done
    status=0
    "${emulated[@]}" solve narrow.csv -m 5 --simd avx512 2>refusal || status=$?
    ((status == 2))
    grep -q 'cannot run --simd avx512' refusal
    echo "ok: ${pair%:*}"
done
