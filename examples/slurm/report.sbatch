#!/bin/bash
#SBATCH --job-name=dfga-report
#SBATCH --time=00:10:00
# Writes the reports once the sweep's job has ended, however it ended; they say what is missing.
#   job=$(sbatch --parsable examples/slurm/array.sbatch examples/grid.toml grid)
#   sbatch --dependency="afterany:$job" examples/slurm/report.sbatch grid
set -euo pipefail

folder=${1:?give the folder of a sweep}
for format in html csv; do
    "${DFGA:-dfga}" report "$folder" --format "$format" -o "$folder/report.$format"
done
