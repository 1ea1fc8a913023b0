#!/usr/bin/env bash
# run.sh BUILD SECONDS: fuzzes each reader for that long, starting from the tests' own files.
set -euo pipefail

build=$1
data=$(dirname "${BASH_SOURCE[0]}")/../data
mkdir -p "$build"/corpus/{job_list,schedule,settings,sweep_folder}
for folder in reading meaning inputs machines; do cp "$data/$folder"/* "$build/corpus/job_list"; done
cp "$data"/stored.xlsx "$build/corpus/job_list"
printf '{"p": 1, "d": 2}\n{"p": 3, "d": 4}\n' >"$build/corpus/job_list/lines.json"
printf '{"p": [1, 3], "d": [2, 4], "by_id": {"A": {"p": 1}}, "rows": [[1, 2]]}' >"$build/corpus/job_list/columns.json"
cp "$data"/format-1/schedule.* "$build/corpus/schedule"
for format in format-1 format-4; do
    cat "$data/$format"/sweep/plan.json "$data/$format"/sweep/results/*.csv >"$build/corpus/sweep_folder/$format"
done
cp "$data"/meaning/*.toml "$data"/../../examples/*.toml "$build/corpus/settings"
for reader in job_list schedule settings sweep_folder; do
    log=$build/$reader.log
    if ! "$build/fuzz-$reader" -max_total_time="$2" -timeout=10 -max_len=8192 -artifact_prefix="$build/" \
        "$build/corpus/$reader" 2>"$log"; then
        tail -n 60 "$log"
        exit 1
    fi
    echo "ok: $reader ($(tail -n 1 "$log"))"
done
