#!/usr/bin/env bash
# Prints the manual's table of hybrid's quality: quality.sh DFGA [SECONDS [INSTANCES [SEEDS]]]
set -euo pipefail

dfga=$1 seconds=${2:-2} instances=${3:-4} seeds=${4:-3}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# row SIZES FAMILY [GENERATOR FLAG...]
row() {
    local sizes=$1 folder
    shift
    folder=$(mktemp -u "$work/XXXXXX")
    "$dfga" sweep --sizes "$sizes" --family "$@" --instances "$instances" --replications "$seeds" \
        --time-limit "$seconds" --quiet --out "$folder"
    "$dfga" report "$folder" --format csv | awk -F, -v family="$*" '
        NR == 1 { for (at = 1; at <= NF; ++at) column[$at] = at; next }
        {
            size = $column["jobs"] ", " $column["machines"]
            if (!(size in runs)) order[++sizes] = size
            bound = $column["lower_bound"]
            gap = 100 * ($column["objective"] - bound) / (bound > 0 ? bound : 1)
            ++runs[size]
            proved[size] += $column["status"] == "optimal"
            gaps[size] += gap
            if (gap > worst[size]) worst[size] = gap
            time[size] += $column["seconds"]
        }
        END {
            for (at = 1; at <= sizes; ++at) {
                size = order[at]
                printf "| \140%s\140 | %s | %d of %d | %.3f%% | %.3f%% | %.2f s |\n", family, size, proved[size], runs[size],
                    gaps[size] / runs[size], worst[size], time[size] / runs[size]
            }
        }'
}

echo '| Family | n, m | Proved optimal | Mean gap | Worst gap | Mean time |'
echo '| --- | --- | --- | --- | --- | --- |'
row 100x5,1000x50 paper
row 100x5,1000x10 tardiness --max-weight 100
row 100x5,1000x10 correlated
row 100x5,1000x10 correlated --weight-noise 20
row 100x5,1000x10 few-due-dates
row 100x5,1000x10 release --max-weight 10
row 150x4,2000x20 shop --weights class
row 150x4,2000x20 shop --weights value --waiting 1
row 150x4,2000x20 eligible --weights class
row 100x5,1000x20 unrelated --max-weight 10 --tardiness-factor 0.2
