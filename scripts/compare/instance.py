"""A generated job list in whole numbers, and the check of a schedule for it."""

import csv
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

# For each machine, its on-time jobs in order.
Schedule = list[list[int]]


@dataclass(frozen=True)
class Job:
    # The least of its times.
    time: int
    due: int
    weight: int
    release: int
    # By machine, for those that can make it.
    times: dict[int, int]


@dataclass(frozen=True)
class Instance:
    jobs: list[Job]
    ready: list[int]

    @property
    def total_weight(self) -> int:
        return sum(job.weight for job in self.jobs)

    @property
    def has_releases(self) -> bool:
        return any(job.release for job in self.jobs)

    @property
    def identical(self) -> bool:
        return all(list(job.times.values()) == [job.time] * len(self.ready) for job in self.jobs)

    def possible(self) -> list[int]:
        """The jobs that can be on time, by due date."""
        first = min(self.ready)
        fits = [j for j, job in enumerate(self.jobs) if max(job.release, first) + job.time <= job.due]
        return sorted(fits, key=lambda j: self.jobs[j].due)

    def timed(self, machine: int, sequence: list[int]) -> list[tuple[int, int, int]]:
        """Each job with its start and its end."""
        clock, entries = self.ready[machine], []
        for j in sequence:
            start = max(clock, self.jobs[j].release)
            clock = start + self.jobs[j].times[machine]
            entries.append((j, start, clock))
        return entries

    def places(self, schedule: Schedule) -> dict[int, tuple[int, int]]:
        """By job: its machine and its start."""
        return {j: (at, start) for at, sequence in enumerate(schedule) for j, start, _ in self.timed(at, sequence)}

    def tardy_weight(self, schedule: Schedule) -> int:
        """Raises ValueError for a job that is late or there twice."""
        placed = [j for sequence in schedule for j in sequence]
        if len(set(placed)) < len(placed):
            raise ValueError("a job is in the schedule twice")
        for machine, sequence in enumerate(schedule):
            if barred := [j for j in sequence if machine not in self.jobs[j].times]:
                raise ValueError(f"job {barred[0] + 1} is on a machine that cannot make it")
            for j, _, end in self.timed(machine, sequence):
                if end > self.jobs[j].due:
                    raise ValueError(f"job {j + 1} ends at {end}, after its due date")
        return self.total_weight - sum(self.jobs[j].weight for j in placed)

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
        jobs.append(Job(min(times.values()), int(due * scale), int(row.get("weight", 1)), int(release * scale), times))
    return Instance(jobs, [each * scale for each in ready])
