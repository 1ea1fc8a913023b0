"""The schedule that every peer starts from: the best of three greedy rules."""

from collections.abc import Callable

from instance import Instance, Schedule


def slack_of(instance: Instance, machine: int, sequence: list[int]) -> int | None:
    """The least time that any job has to spare; None if one is late."""
    spare = [instance.jobs[j].due - end for j, _, end in instance.timed(machine, sequence)]
    return min(spare) if min(spare) >= 0 else None


def inserted(instance: Instance, order: list[int]) -> Schedule:
    """Each job goes where it is shortest and then fits most tightly, at its place by due date."""
    jobs = instance.jobs
    schedule: Schedule = [[] for _ in instance.ready]
    for j in order:
        options = []
        for machine, length in jobs[j].times.items():
            sequence = sorted([*schedule[machine], j], key=lambda each: jobs[each].due)
            if (slack := slack_of(instance, machine, sequence)) is not None:
                options.append((length, slack, machine, sequence))
        if options:
            _, _, machine, schedule[machine] = min(options)
    return schedule


def exchanged(instance: Instance) -> Schedule:
    """Moore and Hodgson's rule: by due date, and a job that fits nowhere displaces one of less weight for its time."""
    jobs = instance.jobs
    schedule: Schedule = [[] for _ in instance.ready]
    for j in instance.possible():
        options = []
        for machine, length in jobs[j].times.items():
            for out in [None, *schedule[machine]]:
                sequence = [*(each for each in schedule[machine] if each != out), j]
                density = 0.0 if out is None else jobs[out].weight / jobs[out].times[machine]
                if density < jobs[j].weight / length and slack_of(instance, machine, sequence) is not None:
                    options.append((density, length, -instance.timed(machine, sequence)[-1][2], machine, sequence))
        if options:
            *_, machine, schedule[machine] = min(options)
    return schedule


def dealt(instance: Instance) -> Schedule:
    """By due date, each to the machine that is free first. Generated deadlines allow that."""
    free = list(instance.ready)
    schedule: Schedule = [[] for _ in free]
    for j, job in sorted(enumerate(instance.jobs), key=lambda pair: pair[1].due):
        machine = free.index(min(free))
        schedule[machine].append(j)
        free[machine] += job.time
    return schedule


def start_for(instance: Instance) -> Schedule:
    jobs = instance.jobs
    if instance.has_deadlines:
        return dealt(instance)
    keys: list[Callable[[int], float]] = [lambda j: jobs[j].time / jobs[j].weight, lambda j: -jobs[j].weight]
    schedules = [exchanged(instance), *(inserted(instance, sorted(instance.possible(), key=key)) for key in keys)]
    return min(schedules, key=instance.tardy_weight)
