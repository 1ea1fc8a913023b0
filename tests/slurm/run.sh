#!/usr/bin/env bash
# Runs the sbatch examples on a one-node Slurm, and compares their rows with those of a plain sweep.
set -euo pipefail

DFGA=$(realpath "${1:?give the dfga program}")
export DFGA
if [[ -z ${DFGA_PRIVATE_NETWORK:-} ]]; then
    if ((EUID != 0)); then
        echo "This test starts Slurm's daemons, which needs root." >&2
        exit 1
    fi
    # A network of its own keeps the daemons away from every other host, and from any real Slurm.
    DFGA_PRIVATE_NETWORK=1 exec unshare --net bash "${BASH_SOURCE[0]}" "$DFGA"
fi

examples=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../../examples")
scratch=$(mktemp -d)
daemons=()
finish() {
    local status=$?
    if ((status != 0)); then tail -n 20 "$scratch"/*.log "$scratch"/slurm-*.out >&2 || true; fi
    if ((${#daemons[@]})); then kill "${daemons[@]}" 2>/dev/null || true; fi
    wait
    rm -rf "$scratch"
}
trap finish EXIT

# await SECONDS COMMAND...
await() {
    local deadline=$((SECONDS + $1))
    until "${@:2}"; do
        if ((SECONDS > deadline)); then
            echo "Gave up waiting for: ${*:2}" >&2
            return 1
        fi
        sleep 0.2
    done
}
node_is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
has_results() { [[ $(cat "$1"/results/*.csv 2>/dev/null | wc -l) -gt 10 ]]; }
without_timings() { cut -d, -f1-7,9-13,15-; }

start_slurm() {
    ip link set lo up
    ip addr add 127.0.0.2/8 dev lo
    chmod 755 "$scratch"
    mkdir munge state spool
    export SLURM_CONF=$scratch/slurm.conf
    cat >"$SLURM_CONF" <<END
ClusterName=dfga
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$scratch/munge/socket
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_Core
SlurmdParameters=config_overrides
MailProg=/bin/true
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 Sockets=1 CoresPerSocket=2 ThreadsPerCore=1 RealMemory=2000
PartitionName=test Nodes=localhost Default=YES State=UP
END
    mungekey --create --keyfile=munge/key
    munged --foreground --origin=127.0.0.1 --socket="$scratch/munge/socket" --key-file="$scratch/munge/key" \
        --pid-file="$scratch/munge/pid" --seed-file="$scratch/munge/seed" >munged.log 2>&1 &
    daemons+=($!)
    await 20 test -S munge/socket
    slurmctld -D >slurmctld.log 2>&1 &
    daemons+=($!)
    slurmd -D -N localhost >slurmd.log 2>&1 &
    daemons+=($!)
    await 60 node_is_idle
}

# expect LABEL FOLDER SHARD...: waits for the jobs, then compares the rows and the shards that wrote them.
expect() {
    await 300 queue_is_empty
    "$DFGA" report "$2" --format csv | without_timings | diff expected.csv -
    for shard in "${@:3}"; do grep -qF "\"$shard\"" "$2"/results/*.json; done
    echo "ok: $1"
}

cd "$scratch"
start_slurm
# Without the reference runs, which end by the clock on a slow machine.
grep -v '^reference' "$examples/grid.toml" >grid.toml
"$DFGA" sweep --config grid.toml --out plain --quiet
"$DFGA" report plain --format csv | without_timings >expected.csv

job=$(sbatch --parsable "$examples/slurm/array.sbatch" grid.toml array)
sbatch --quiet --dependency="afterany:$job" "$examples/slurm/report.sbatch" array
expect "job array" array 0/4 1/4 2/4 3/4
without_timings <array/report.csv | diff expected.csv -
grep -q '</html>' array/report.html
echo "ok: dependent report"

sbatch --quiet "$examples/slurm/srun.sbatch" grid.toml srun
expect "srun" srun 0/2 1/2

job=$(sbatch --parsable --array=0 "$examples/slurm/array.sbatch" grid.toml resumed)
await 60 has_results resumed
scancel "$job"
await 60 queue_is_empty
"$DFGA" report resumed >cancelled.txt
grep -q unfinished cancelled.txt
sbatch --quiet --array=5-11:3 "$examples/slurm/array.sbatch" grid.toml resumed
expect "cancelled, then resumed by an array with a start and a step" resumed 0/3 1/3 2/3

# sbatch passes on the variables of the step that it is called in.
sed 's/--shard array/--shard auto/' "$examples/slurm/array.sbatch" >auto.sbatch
for script in "$examples/slurm/array.sbatch" auto.sbatch; do
    rm -rf nested
    # shellcheck disable=SC2016  # expanded in each task
    srun --quiet --ntasks=2 --mpi=pmi2 bash -c '((SLURM_PROCID == 0)) || sbatch --quiet --ntasks=1 "$@"' - "$script" grid.toml nested
    expect "${script##*/}, submitted from inside srun" nested 0/4 1/4 2/4 3/4
done
grep -qF 'shard 3/4, as task 3 of job array 0-3' slurm-*.out

# shellcheck disable=SC2016  # expanded in each task
printf '%s\n' '#!/bin/bash' 'case $SLURM_ARRAY_TASK_ID in 1 | 3 | 4) exit 1 ;; esac' "exec $DFGA \"\$@\"" >failing
chmod +x failing
DFGA=$PWD/failing sbatch --quiet --array=0-5 "$examples/slurm/array.sbatch" grid.toml again
await 300 queue_is_empty
sbatch --quiet --array=1,3,4 "$examples/slurm/array.sbatch" grid.toml again
expect "failed indices, run again" again 1/6 3/6 4/6
echo "7 passed, 0 failed"
