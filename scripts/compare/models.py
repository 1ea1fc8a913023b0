"""Exact integer programs that either peer can solve. Each maximises the weight on time, from a given schedule."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from instance import Instance, Schedule, arcs_of

MOST_VARIABLES = 150_000
MOST_TERMS = 10_000_000
MOST_ENERGY_DATES = 30

Terms = list[tuple[int, int]]


@dataclass
class Program:
    lower: list[int] = field(default_factory=list)
    upper: list[int] = field(default_factory=list)
    gain: list[int] = field(default_factory=list)
    # The values that the starting schedule gives.
    start: list[int] = field(default_factory=list)
    # Variables that are whole of themselves once the others are.
    implied: set[int] = field(default_factory=set)
    # Each is: least <= the sum of coefficient * variable <= most.
    rows: list[tuple[int | None, Terms, int]] = field(default_factory=list)

    def binary(self, start: int, gain: int = 0) -> int:
        self.start.append(int(start))
        self.lower.append(0)
        self.upper.append(1)
        self.gain.append(gain)
        return len(self.gain) - 1

    def amount(self, start: int, lower: int, upper: int) -> int:
        variable = self.binary(start)
        self.lower[variable], self.upper[variable] = lower, upper
        self.implied.add(variable)
        return variable

    def at_most(self, terms: Terms, most: int) -> None:
        self.rows.append((None, terms, most))

    def equal(self, terms: Terms, value: int) -> None:
        self.rows.append((value, terms, value))

    def at_start(self, terms: Terms) -> int:
        return sum(factor * self.start[variable] for factor, variable in terms)

    def holds_at_start(self) -> bool:
        within = all(low <= value <= high for low, value, high in zip(self.lower, self.start, self.upper, strict=True))
        sums = ((least, self.at_start(terms), most) for least, terms, most in self.rows)
        return within and all(value <= most and (least is None or least <= value) for least, value, most in sums)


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
    chosen = {
        j: program.binary(sum(program.start[way] for way in ways[j]), instance.jobs[j].weight)
        for j in instance.possible()
    }
    for j, variable in chosen.items():
        program.equal([(1, way) for way in ways[j]] + [(-1, variable)], 0)
    for work, room in energy_rows(instance):
        program.at_most([(amount, chosen[j]) for j, amount in work.items()], room)


def schedule_reader(machines: list[list[tuple[int, int]]]) -> Callable[[Sequence[float]], Schedule]:
    """`machines` has each one's jobs in order, with the variables that put them there."""
    return lambda values: [[j for j, runs in machine if values[runs] > 0.5] for machine in machines]


def textbook(instance: Instance, first: Schedule) -> Model | None:
    """Without release dates: a variable for each job and machine, and a knapsack row for each due date there."""
    jobs, possible = instance.jobs, instance.possible()
    if len(possible) ** 2 * len(instance.ready) > MOST_TERMS:
        return None
    program = Program()
    ways: dict[int, Terms] = defaultdict(list)
    machines: list[list[tuple[int, int]]] = []
    for machine, ready in enumerate(instance.ready):
        own = [j for j in possible if machine in jobs[j].times and ready + jobs[j].times[machine] <= jobs[j].due]
        machines.append([(j, program.binary(j in first[machine], jobs[j].weight)) for j in own])
        for due in {jobs[j].due for j in own}:
            terms = [(jobs[j].times[machine], runs) for j, runs in machines[-1] if jobs[j].due <= due]
            if sum(length for length, _ in terms) > due - ready:
                program.at_most(terms, due - ready)
        for j, runs in machines[-1]:
            ways[j].append((1, runs))
    for terms in ways.values():
        program.at_most(terms, 1)
    return program, schedule_reader(machines)


def assignment(instance: Instance, first: Schedule) -> Model | None:
    """Each machine runs its jobs by the last release date before their start, and then by due date.

    Without release dates this is the textbook model with running loads, and the energy rows.
    """
    jobs, possible = instance.jobs, instance.possible()
    dates = sorted({job.release for job in jobs})
    slots = [(date, j) for date in dates for j in possible if jobs[j].release <= date <= jobs[j].due - jobs[j].time]
    taken = {(machine, dates[bisect(dates, start) - 1], j) for j, (machine, start) in instance.places(first).items()}
    if 2 * len(slots) * len(instance.ready) > MOST_VARIABLES:
        return None
    program = Program()
    ways: dict[int, list[int]] = defaultdict(list)
    machines: list[list[tuple[int, int]]] = []
    for machine, ready in enumerate(instance.ready):
        machines.append([])
        clock, latest, period = program.amount(ready, ready, ready), ready, 0
        for date, j in slots:
            job = jobs[j]
            if machine not in job.times or max(date, ready) + job.times[machine] > job.due:
                continue
            latest = max(latest, job.due)
            if date > period:
                waited, period = program.amount(max(program.start[clock], date), date, latest), date
                program.at_most([(1, clock), (-1, waited)], 0)
                clock = waited
            runs = program.binary((machine, date, j) in taken)
            end = program.amount(program.at_start([(1, clock), (job.times[machine], runs)]), ready, latest)
            program.equal([(1, clock), (job.times[machine], runs), (-1, end)], 0)
            if latest > job.due:
                program.at_most([(1, end), (latest - job.due, runs)], latest)
            clock = end
            ways[j].append(runs)
            machines[-1].append((j, runs))
    choices(instance, program, ways)
    return program, schedule_reader(machines)


def time_indexed(instance: Instance, first: Schedule) -> Model | None:
    """Identical machines flow through time, along an arc for each start of each job."""
    jobs, possible = instance.jobs, instance.possible()
    if sum(jobs[j].due - jobs[j].time - jobs[j].release + 1 for j in possible) > MOST_VARIABLES:
        return None
    program = Program()
    ways: dict[int, list[int]] = defaultdict(list)
    leaving: dict[int, Terms] = defaultdict(list)
    arcs: list[tuple[int, int, int]] = []
    taken = {(j, start) for j, (_, start) in instance.places(first).items()}
    for j in possible:
        for start in range(jobs[j].release, jobs[j].due - jobs[j].time + 1):
            arc = program.binary((j, start) in taken)
            arcs.append((j, start, arc))
            ways[j].append(arc)
            leaving[start].append((1, arc))
            leaving[start + jobs[j].time].append((-1, arc))
    idle = program.amount(0, 0, 0)
    for moment in sorted({*leaving, *instance.ready}):
        free = program.start[idle] + instance.ready.count(moment) - program.at_start(leaving[moment])
        before, idle = idle, program.amount(free, 0, len(instance.ready))
        program.equal([*leaving[moment], (1, idle), (-1, before)], instance.ready.count(moment))
    for j in possible:
        terms = [(1, way) for way in ways[j]]
        program.equal([*terms, (-1, program.binary(program.at_start(terms), jobs[j].weight))], 0)
    return program, lambda values: instance.from_starts({j: start for j, start, arc in arcs if values[arc] > 0.5})


def two_dates(instance: Instance, first: Schedule) -> Model | None:
    """With deadlines and no release dates: each machine runs its jobs by the date that each must keep."""
    jobs = instance.jobs
    dates = sorted((date, j) for j, job in enumerate(jobs) for date in {job.due, job.deadline or job.due})
    taken = {
        (machine, j, end <= jobs[j].due)
        for machine, own in enumerate(first)
        for j, _, end in instance.timed(machine, own)
    }
    program = Program()
    ways: dict[int, Terms] = defaultdict(list)
    machines: list[list[tuple[int, int]]] = []
    for machine, ready in enumerate(instance.ready):
        machines.append([])
        clock = program.amount(ready, ready, ready)
        for date, j in dates:
            if date < ready + jobs[j].time:
                continue
            on_time = date == jobs[j].due
            runs = program.binary((machine, j, on_time) in taken, jobs[j].weight * on_time)
            work = [(1, clock), (jobs[j].time, runs)]
            clock = program.amount(program.at_start(work), ready, date)
            program.equal([*work, (-1, clock)], 0)
            ways[j].append((1, runs))
            machines[-1].append((j, runs))
    for terms in ways.values():
        program.equal(terms, 1)
    return program, schedule_reader(machines)


def successions(instance: Instance, first: Schedule) -> Model | None:
    """With set-ups that no detour shortens: a variable for each job and the one before it, and the energy rows."""
    jobs, arcs = instance.jobs, instance.arcs()
    if len(arcs) > MOST_VARIABLES:
        return None
    program = Program()
    places, taken = instance.places(first), arcs_of(first)
    starts = {
        j: program.amount(places[j][1] if j in places else jobs[j].release, jobs[j].release, jobs[j].due - jobs[j].time)
        for j in instance.possible()
    }
    follows = {arc: program.binary(arc in taken) for arc in arcs}
    ways: dict[int, list[int]] = defaultdict(list)
    leaving: dict[int | None, Terms] = defaultdict(list)
    for (i, j), variable in follows.items():
        ways[j].append(variable)
        leaving[i].append((1, variable))
        if i is not None and (reach := jobs[i].due + instance.setup(i, j) - jobs[j].release) > 0:
            room = reach - jobs[i].time - instance.setup(i, j)
            program.at_most([(1, starts[i]), (-1, starts[j]), (reach, variable)], room)
    for i, terms in leaving.items():
        program.at_most(*((terms, len(instance.ready)) if i is None else (terms + [(-1, way) for way in ways[i]], 0)))
    choices(instance, program, ways)
    return program, lambda values: instance.from_arcs([arc for arc in arcs if values[follows[arc]] > 0.5])


BY_NAME = {
    "textbook": textbook,
    "assignment": assignment,
    "time-indexed": time_indexed,
    "two-dates": two_dates,
    "successions": successions,
}
