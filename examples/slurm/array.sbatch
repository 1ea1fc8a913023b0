#!/bin/bash
#SBATCH --job-name=dfga-array
#SBATCH --array=0-3
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
#SBATCH --requeue
# Each task of the array runs one shard. Submit it again, whole or with the failed indices alone, to finish
# whatever was cut short.
#   sbatch examples/slurm/array.sbatch examples/grid.toml grid
#   sbatch --array=1,3 examples/slurm/array.sbatch examples/grid.toml grid
set -euo pipefail

# With exec, Slurm's SIGTERM goes to dfga itself.
exec "${DFGA:-dfga}" sweep --config "${1:?give a config file}" --out "${2:?give an output folder}" --shard array
