"""A generated job list in whole numbers, and the check of a schedule for it."""

import csv
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

# For each machine, its on-time jobs in order.
Schedule = list[list[int]]


@dataclass(frozen=True)
class Job:
    time: int
    due: int
    weight: int
    release: int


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

    def possible(self) -> list[int]:
        """The jobs that can be on time, by due date."""
        first = min(self.ready)
        fits = [j for j, job in enumerate(self.jobs) if max(job.release, first) + job.time <= job.due]
        return sorted(fits, key=lambda j: self.jobs[j].due)

    def tardy_weight(self, schedule: Schedule) -> int:
        """Raises ValueError for a job that is late or there twice."""
        placed = [j for sequence in schedule for j in sequence]
        if len(set(placed)) < len(placed):
            raise ValueError("a job is in the schedule twice")
        for clock, sequence in zip(self.ready, schedule, strict=True):
            for j in sequence:
                clock = max(clock, self.jobs[j].release) + self.jobs[j].time
                if clock > self.jobs[j].due:
                    raise ValueError(f"job {j + 1} ends at {clock}, after its due date")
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


def read(path: Path, ready: list[int]) -> Instance:
    with path.open(newline="") as file:
        rows = list(csv.DictReader(file))
    times = [[Decimal(row.get(name, 0)) for name in ("processing_time", "due_date", "release_date")] for row in rows]
    scale = 1
    while any(value * scale % 1 for row in times for value in row):
        scale *= 10
    jobs = [
        Job(int(time * scale), int(due * scale), int(row.get("weight", 1)), int(release * scale))
        for row, (time, due, release) in zip(rows, times, strict=True)
    ]
    return Instance(jobs, [each * scale for each in ready])
