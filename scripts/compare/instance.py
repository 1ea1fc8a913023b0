"""A generated job list in whole numbers, and the check of a schedule for it."""

import csv
import math
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

# For each machine, its jobs in order. Tardy jobs without a deadline may be left out.
Schedule = list[list[int]]
# A peer's schedule, the most weight that can be on time, and the seconds.
Answer = tuple[Schedule | None, float, float]


@dataclass(frozen=True)
class Job:
    # The least of its times.
    time: int
    due: int
    weight: int
    release: int
    # By machine, for those that can make it.
    times: dict[int, int]
    family: str
    deadline: int | None


@dataclass(frozen=True)
class Instance:
    jobs: list[Job]
    ready: list[int]
    # By the family before and the one after.
    setups: dict[tuple[str, str], int]

    @property
    def total_weight(self) -> int:
        return sum(job.weight for job in self.jobs)

    @property
    def has_releases(self) -> bool:
        return any(job.release for job in self.jobs)

    @property
    def has_deadlines(self) -> bool:
        return any(job.deadline is not None for job in self.jobs)

    @property
    def identical(self) -> bool:
        return all(list(job.times.values()) == [job.time] * len(self.ready) for job in self.jobs)

    def setup(self, before: int, after: int) -> int:
        return self.setups.get((self.jobs[before].family, self.jobs[after].family), 0)

    def possible(self) -> list[int]:
        """The jobs that can be on time, by due date."""
        first = min(self.ready)
        fits = [j for j, job in enumerate(self.jobs) if max(job.release, first) + job.time <= job.due]
        return sorted(fits, key=lambda j: self.jobs[j].due)

    def timed(self, machine: int, sequence: list[int]) -> list[tuple[int, int, int]]:
        """Each job with its start and its end."""
        clock = self.ready[machine]
        entries: list[tuple[int, int, int]] = []
        for j in sequence:
            start = max(clock + (self.setup(entries[-1][0], j) if entries else 0), self.jobs[j].release)
            clock = start + self.jobs[j].times[machine]
            entries.append((j, start, clock))
        return entries

    def places(self, schedule: Schedule) -> dict[int, tuple[int, int]]:
        """By job: its machine and its start."""
        return {j: (at, start) for at, sequence in enumerate(schedule) for j, start, _ in self.timed(at, sequence)}

    def tardy_weight(self, schedule: Schedule) -> int:
        """Raises ValueError for a job that is there twice, or misses its deadline."""
        placed = [j for sequence in schedule for j in sequence]
        if len(set(placed)) < len(placed):
            raise ValueError("a job is in the schedule twice")
        ends: dict[int, int] = {}
        for machine, sequence in enumerate(schedule):
            if barred := [j for j in sequence if machine not in self.jobs[j].times]:
                raise ValueError(f"job {barred[0] + 1} is on a machine that cannot make it")
            ends |= {j: end for j, _, end in self.timed(machine, sequence)}
        for j, job in enumerate(self.jobs):
            if job.deadline is not None and ends.get(j, math.inf) > job.deadline:
                raise ValueError(f"job {j + 1} misses its deadline")
        return sum(job.weight for j, job in enumerate(self.jobs) if ends.get(j, math.inf) > job.due)

    def from_arcs(self, arcs: list[tuple[int | None, int]]) -> Schedule:
        """Each pair is a job with the one before it, or with None."""
        after = dict(arcs)
        schedule = [[j] for before, j in arcs if before is None]
        for sequence in schedule:
            while sequence[-1] in after:
                sequence.append(after[sequence[-1]])
        return schedule + [[] for _ in self.ready[len(schedule) :]]

    def arcs(self) -> list[tuple[int | None, int]]:
        """The pairs that can be on time one after the other, on machines that are all free at the start."""
        jobs, possible = self.jobs, self.possible()
        return [(None, j) for j in possible] + [
            (i, j)
            for i in possible
            for j in possible
            if i != j and jobs[i].release + jobs[i].time + self.setup(i, j) + jobs[j].time <= jobs[j].due
        ]

    def from_starts(self, starts: dict[int, int]) -> Schedule:
        """Gives each job, in the order of the starts, to the machine that is free first."""
        free = list(self.ready)
        schedule: Schedule = [[] for _ in free]
        for j in sorted(starts, key=starts.__getitem__):
            machine = free.index(min(free))
            schedule[machine].append(j)
            free[machine] = starts[j] + self.jobs[j].time
        return schedule


def times_in(row: dict[str, str], machines: int) -> dict[int, Decimal]:
    if "processing_time" not in row:
        return {machine: Decimal(row[f"M{machine + 1}"]) for machine in range(machines)}
    listed = row.get("eligible_machines")
    eligible = [int(each) - 1 for each in listed.split("|")] if listed else range(machines)
    return dict.fromkeys(eligible, Decimal(row["processing_time"]))


def arcs_of(schedule: Schedule) -> set[tuple[int | None, int]]:
    return {pair for sequence in schedule for pair in zip([None, *sequence], sequence, strict=False)}


def setups_beside(path: Path) -> Path:
    return path.with_name("setups.csv")


def read(path: Path, ready: list[int]) -> Instance:
    with path.open(newline="") as file:
        rows = list(csv.DictReader(file))
    lengths = [times_in(row, len(ready)) for row in rows]
    dates = [[Decimal(row.get(name, 0)) for name in ("due_date", "release_date")] for row in rows]
    values = [value for row in lengths for value in row.values()] + [value for row in dates for value in row]
    scale = 1
    while any(value * scale % 1 for value in values):
        scale *= 10
    jobs = []
    for row, own, (due, release) in zip(rows, lengths, dates, strict=True):
        times = {machine: int(time * scale) for machine, time in own.items()}
        deadline = int(row["hard_deadline"]) * scale if "hard_deadline" in row else None
        weight, family = int(row.get("weight", 1)), row.get("family", "")
        jobs.append(Job(min(times.values()), int(due * scale), weight, int(release * scale), times, family, deadline))
    setups = {}
    if "family" in rows[0]:
        with setups_beside(path).open(newline="") as file:
            setups = {(row["from"], row["to"]): int(row["time"]) * scale for row in csv.DictReader(file)}
    return Instance(jobs, [each * scale for each in ready], setups)
