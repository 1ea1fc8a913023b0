#!/bin/bash
#SBATCH --job-name=dfga-srun
#SBATCH --ntasks=2
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
# One allocation, on any number of nodes, with a shard for each task.
#   sbatch --ntasks=16 --cpus-per-task=8 examples/slurm/srun.sbatch examples/grid.toml grid
set -euo pipefail

# Some releases of srun do not inherit --cpus-per-task.
srun --cpus-per-task="$SLURM_CPUS_PER_TASK" \
    "${DFGA:-dfga}" sweep --config "${1:?give a config file}" --out "${2:?give an output folder}" --shard auto
