"""Runs dfga, CP-SAT, HiGHS and PyVRP on generated instances, with equal threads and time, and prints a table."""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, mean, median

from greedy import start_for
from instance import Instance, Schedule, read, setups_beside

FAMILIES = [
    "paper",
    "tardiness --max-weight 100",
    "correlated",
    "few-due-dates",
    "release --max-weight 10",
    "shop --weights class",
    "shop --weights value --waiting 1",
    "eligible --weights class",
    "unrelated --max-weight 10 --tardiness-factor 0.2",
    "setups --weights class",
    "deadlines --max-weight 10",
]
PEERS = ["CP-SAT", "HiGHS", "PyVRP"]


@dataclass(frozen=True)
class Result:
    objective: int
    bound: int
    seconds: float

    @property
    def proved(self) -> bool:
        return self.bound >= self.objective


Results = dict[str, Result]


def run(*command: object) -> subprocess.CompletedProcess[str]:
    words = [str(word) for word in command]
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"compare: {' '.join(words)} failed:\n{done.stderr}")
    return done


def checked(tool: str, instance: Instance, schedule: list[list[int]]) -> int:
    try:
        return instance.tardy_weight(schedule)
    except ValueError as fault:
        sys.exit(f"compare: the schedule of {tool} is not valid: {fault}")


def run_dfga(flags: argparse.Namespace, path: Path, instance: Instance, ready: list[int]) -> Result:
    machines = ["-m", len(ready), "--machine-ready", ",".join(map(str, ready))]
    machines += ["--setups", setups_beside(path)] * bool(instance.setups)
    limits = ["--time-limit", flags.time_limit, "--threads", flags.threads]
    answer = json.loads(run(flags.dfga, "solve", path, *machines, *limits, "--quiet", "--format", "json").stdout)
    schedule: list[list[int]] = [[] for _ in ready]
    for entry in sorted(answer["schedule"], key=lambda entry: entry["start"]):
        schedule[entry["machine"] - 1].append(int(entry["job"]) - 1)
    return Result(checked("dfga", instance, schedule), answer["lower_bound"], answer["seconds"])


def models_for(peer: str, instance: Instance) -> list[str]:
    if peer == "PyVRP":
        return ["routes"] * bool(instance.setups)
    if instance.setups:
        return ["successions"] + ["circuits"] * (peer == "CP-SAT")
    if instance.has_deadlines:
        return ["two-dates"]
    if not instance.has_releases:
        return ["textbook", "assignment"]
    return ["assignment"] + ["time-indexed"] * instance.identical + ["intervals"] * (peer == "CP-SAT")


def run_peer(
    flags: argparse.Namespace, peer: str, path: Path, instance: Instance, ready: list[int], first: Schedule
) -> Result:
    """Each model has the whole time. The peer is credited with the best schedule, bound and time of any."""
    results = [Result(checked("the greedy rule", instance, first), 0, flags.time_limit)]
    for name in models_for(peer, instance):
        seconds = min([flags.time_limit] + [each.seconds for each in results if each.proved])
        script = Path(__file__).with_name("peer.py")
        command = [script, peer, name, path, ready, first, seconds, flags.threads]
        if answer := json.loads(run(sys.executable, *command).stdout):
            results.append(Result(checked(peer, instance, answer["schedule"]), answer["bound"], answer["seconds"]))
    return Result(
        min(each.objective for each in results),
        max(each.bound for each in results),
        min((each.seconds for each in results if each.proved), default=flags.time_limit),
    )


def compare(flags: argparse.Namespace, family: str, size: str, seed: int, path: Path) -> Results:
    jobs, machines = size.split("x")
    drawing = ["generate", "-n", jobs, "-m", machines, "--seed", str(seed), "--family", *family.split()]
    files = ["-o", path] + ["--write-setups", setups_beside(path)] * family.startswith("setups")
    busy = re.search(r"--machine-ready (\S+)", run(flags.dfga, *drawing, *files).stderr)
    ready = [int(each) for each in busy[1].split(",")] if busy else [0] * int(machines)
    instance = read(path, ready)
    results = {"dfga": run_dfga(flags, path, instance, ready)}
    first = start_for(instance)
    results |= {
        peer: run_peer(flags, peer, path, instance, ready, first) for peer in PEERS if models_for(peer, instance)
    }
    best = min(results, key=lambda tool: results[tool].objective)
    for tool, result in results.items():
        if result.bound > results[best].objective:
            fault = f"{tool}'s bound {result.bound} is above {best}'s schedule, on dfga {' '.join(drawing)}"
            if tool == "dfga":
                sys.exit(f"compare: {fault}")
            print(f"compare: warning: {fault}", file=sys.stderr)
    return results


def cell(tool: str, group: list[Results]) -> str:
    group = [results for results in group if tool in results]
    if not group:
        return ""
    bests = [min(each.objective for each in results.values()) for results in group]
    excess = mean(100 * (each[tool].objective - best) / max(best, 1) for each, best in zip(group, bests, strict=True))
    proved = sum(results[tool].proved for results in group)
    return f"{proved}; {excess:.2f}%; {median(results[tool].seconds for results in group):.3f} s"


def summary(everything: list[Results]) -> str:
    beaten = sum(
        any(other.objective < each["dfga"].objective or other.bound > each["dfga"].bound for other in each.values())
        for each in everything
    )
    text = f"A peer has the better schedule or bound on {beaten} of {len(everything)} instances."
    proofs = [[each[peer].seconds for peer in PEERS if peer in each and each[peer].proved] for each in everything]
    ratios = [min(times) / each["dfga"].seconds for times, each in zip(proofs, everything, strict=True) if times]
    if ratios:
        text += f"\nOn the {len(ratios)} that a peer proves, the faster one takes {geometric_mean(ratios):.0f} times"
        text += " as long as dfga (geometric mean)."
    return text


def sizes(text: str) -> list[str]:
    if not re.fullmatch(r"\d+x\d+(,\d+x\d+)*", text):
        raise argparse.ArgumentTypeError("write jobs x machines, as in 50x3,200x8")
    return text.split(",")


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run compare", description=__doc__)
    parser.add_argument("--dfga", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--time-limit", type=float, default=3, metavar="SECONDS", help="of each run (default 3)")
    parser.add_argument("--threads", type=int, default=len(os.sched_getaffinity(0)), help="default: all allowed")
    parser.add_argument("--sizes", type=sizes, default="50x3,200x8", help="default 50x3,200x8")
    parser.add_argument("--instances", type=int, default=3, help="of each family and size (default 3)")
    parser.add_argument("--seed", type=int, default=1, help="of the first instance (default 1)")
    parser.add_argument("--family", action="append", help="with its flags; may be repeated (default: all)")
    flags = parser.parse_args()
    if min(flags.time_limit, flags.threads, flags.instances) <= 0:
        parser.error("--time-limit, --threads and --instances must be above 0")

    tools = ["dfga", *PEERS]
    print(f"Of {flags.instances} each: proved optimal; mean excess over the best schedule of any tool; median time.\n")
    print(f"| Family | n, m | {' | '.join(tools)} |\n{'| --- ' * (2 + len(tools))}|")
    everything: list[Results] = []
    with tempfile.TemporaryDirectory() as folder:
        for family in flags.family or FAMILIES:
            for size in flags.sizes:
                seeds = range(flags.seed, flags.seed + flags.instances)
                group = [compare(flags, family, size, seed, Path(folder, "jobs.csv")) for seed in seeds]
                cells = " | ".join(cell(tool, group) for tool in tools)
                print(f"| `{family}` | {size.replace('x', ', ')} | {cells} |", flush=True)
                everything += group
    print(f"| All {len(everything)} | | {' | '.join(cell(tool, everything) for tool in tools)} |\n")
    print(summary(everything))


if __name__ == "__main__":
    main()
