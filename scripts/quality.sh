#!/usr/bin/env bash
# Prints the manual's table of hybrid's quality: quality.sh DFGA [SECONDS [INSTANCES [SEEDS]]]
set -euo pipefail

dfga=$1 seconds=${2:-2} instances=${3:-4} seeds=${4:-3}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# summarise TITLE [SWEEP FLAG...]
summarise() {
    local title=$1 folder
    shift
    folder=$(mktemp -u "$work/XXXXXX")
    "$dfga" sweep "$@" --replications "$seeds" --time-limit "$seconds" --quiet --out "$folder"
    "$dfga" report "$folder" --format csv | awk -F, -v family="$title" '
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
                printf "| %s | %s | %d of %d | %.3f%% | %.3f%% | %.2f s |\n", family, size, proved[size], runs[size],
                    gaps[size] / runs[size], worst[size], time[size] / runs[size]
            }
        }'
}

# row SIZES FAMILY [GENERATOR FLAG...]
row() {
    summarise "\`${*:2}\`" --sizes "$1" --family "${@:2}" --instances "$instances"
}

# changed_row TITLE JOBS MACHINES FAMILY AWK_PROGRAM [SWEEP FLAG...]: the program rewrites each generated list.
changed_row() {
    local files=() seed
    for ((seed = 1; seed <= instances; ++seed)); do
        files+=("$(mktemp "$work/XXXXXX.csv")")
        "$dfga" generate -n "$2" -m "$3" --family "$4" --seed "$seed" | awk -F, -v OFS=, -v m="$3" "$5" >"${files[-1]}"
    done
    summarise "\`$4\`, $1" --files "${files[@]}" --machines "$3" "${@:6}"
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
row 25x2,400x12 setups --weights class
row 50x3,1000x10 deadlines --max-weight 10
# shellcheck disable=SC2016 # The dollars are awk's.
{
    changed_row "one job barred" 100 5 correlated '{ print $0, NR == 1 ? "eligible_machines" : NR == 50 ? "2|3|4|5" : "" }'
    changed_row "a short downtime" 200 8 few-due-dates 1 --downtime 1=3000..3015
    changed_row "one machine 1% faster" 400 4 correlated 1 --machine-speeds 1.01,1,1,1
    # Lengths of 1 to 3,000, most of them short, from the generator's even ones.
    changed_row "very uneven lengths" 1000 8 release '
        NR == 1 { for (at = 1; at <= NF; ++at) column[$at] = at; print "processing_time,release_date,due_date"; next }
        {
            share = $column["processing_time"] / 100
            time = int(exp(5 * share + 3 * share ^ 12))
            release = 5 * $column["release_date"]
            print time, release, release + time * (2 + NR % 3)
        }'
}
