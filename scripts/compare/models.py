"""Exact integer programs that either peer can solve. Each maximises the weight on time."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from instance import Instance, Schedule

MOST_VARIABLES = 150_000
MOST_ENERGY_DATES = 30

Terms = list[tuple[int, int]]


@dataclass
class Program:
    lower: list[int] = field(default_factory=list)
    upper: list[int] = field(default_factory=list)
    gain: list[int] = field(default_factory=list)
    # Variables that are whole of themselves once the others are.
    implied: set[int] = field(default_factory=set)
    # Each is: least <= the sum of coefficient * variable <= most.
    rows: list[tuple[int | None, Terms, int]] = field(default_factory=list)

    def binary(self, gain: int = 0) -> int:
        self.lower.append(0)
        self.upper.append(1)
        self.gain.append(gain)
        return len(self.gain) - 1

    def amount(self, lower: int, upper: int) -> int:
        variable = self.binary()
        self.lower[variable], self.upper[variable] = lower, upper
        self.implied.add(variable)
        return variable

    def at_most(self, terms: Terms, most: int) -> None:
        self.rows.append((None, terms, most))

    def equal(self, terms: Terms, value: int) -> None:
        self.rows.append((value, terms, value))


Model = tuple[Program, Callable[[Sequence[float]], Schedule]]


def energy_rows(instance: Instance) -> Iterator[tuple[dict[int, int], int]]:
    """For intervals of time: the work that each job must do inside, and the machines' room for it."""

    def thinned(dates: set[int]) -> list[int]:
        return sorted(dates, reverse=True)[:: 1 + len(dates) // MOST_ENERGY_DATES]

    jobs = {j: instance.jobs[j] for j in instance.possible()}
    for begin in {0, *thinned({job.release for job in jobs.values()})}:
        for end in thinned({job.due for job in jobs.values() if job.due > begin}):
            work = {
                j: min(job.time, end - begin, job.release + job.time - begin, end - job.due + job.time)
                for j, job in jobs.items()
            }
            work = {j: amount for j, amount in work.items() if amount > 0}
            room = sum(max(0, end - max(begin, ready)) for ready in instance.ready)
            if sum(work.values()) > room:
                yield work, room


def choices(instance: Instance, program: Program, ways: dict[int, list[int]]) -> None:
    """One variable for each job, on which a solver can branch, and the energy rows over those."""
    chosen = {j: program.binary(instance.jobs[j].weight) for j in instance.possible()}
    for j, variable in chosen.items():
        program.equal([(1, way) for way in ways[j]] + [(-1, variable)], 0)
    for work, room in energy_rows(instance):
        program.at_most([(amount, chosen[j]) for j, amount in work.items()], room)


def assignment(instance: Instance) -> Model | None:
    """Each machine runs its jobs by the last release date before their start, and then by due date.

    Without release dates this is the usual assignment model.
    """
    jobs, possible = instance.jobs, instance.possible()
    slots = [
        (date, j)
        for date in sorted({job.release for job in jobs})
        for j in possible
        if jobs[j].release <= date <= jobs[j].due - jobs[j].time
    ]
    if 2 * len(slots) * len(instance.ready) > MOST_VARIABLES:
        return None
    program = Program()
    ways: dict[int, list[int]] = defaultdict(list)
    machines: list[list[tuple[int, int]]] = []
    for machine, ready in enumerate(instance.ready):
        machines.append([])
        clock, latest, period = program.amount(ready, ready), ready, 0
        for date, j in slots:
            job = jobs[j]
            if machine not in job.times or max(date, ready) + job.times[machine] > job.due:
                continue
            latest = max(latest, job.due)
            if date > period:
                waited, period = program.amount(date, latest), date
                program.at_most([(1, clock), (-1, waited)], 0)
                clock = waited
            runs, end = program.binary(), program.amount(ready, latest)
            program.equal([(1, clock), (job.times[machine], runs), (-1, end)], 0)
            if latest > job.due:
                program.at_most([(1, end), (latest - job.due, runs)], latest)
            clock = end
            ways[j].append(runs)
            machines[-1].append((j, runs))
    choices(instance, program, ways)
    return program, lambda values: [[j for j, runs in machine if values[runs] > 0.5] for machine in machines]


def time_indexed(instance: Instance) -> Model | None:
    """Identical machines flow through time, along an arc for each start of each job."""
    jobs, possible = instance.jobs, instance.possible()
    if sum(jobs[j].due - jobs[j].time - jobs[j].release + 1 for j in possible) > MOST_VARIABLES:
        return None
    program = Program()
    ways: dict[int, list[int]] = defaultdict(list)
    leaving: dict[int, Terms] = defaultdict(list)
    arcs: list[tuple[int, int, int]] = []
    for j in possible:
        for start in range(jobs[j].release, jobs[j].due - jobs[j].time + 1):
            arc = program.binary()
            arcs.append((j, start, arc))
            ways[j].append(arc)
            leaving[start].append((1, arc))
            leaving[start + jobs[j].time].append((-1, arc))
    idle = program.amount(0, 0)
    for moment in sorted({*leaving, *instance.ready}):
        before, idle = idle, program.amount(0, len(instance.ready))
        program.equal([*leaving[moment], (1, idle), (-1, before)], instance.ready.count(moment))
    for j in possible:
        program.equal([(1, way) for way in ways[j]] + [(-1, program.binary(jobs[j].weight))], 0)
    return program, lambda values: instance.from_starts({j: start for j, start, arc in arcs if values[arc] > 0.5})
