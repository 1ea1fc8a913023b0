"""The peers that take set-ups as trips between clients."""

import math
import time

from instance import Answer, Instance, Schedule, arcs_of

# A unit of weight is worth so many of set-up time. On fresh draws, 20 to 600 gave worse schedules.
PRIZE = 20_000


def py_vrp(instance: Instance, first: Schedule, seconds: float) -> Answer:
    """A job is an optional client with its weight as the prize. PyVRP has one thread, and gives no bound."""
    import pyvrp

    possible = instance.possible()
    model = pyvrp.Model()
    home = model.add_location(0, 0)
    model.add_depot(home)
    model.add_vehicle_type(len(instance.ready))
    sites = {j: model.add_location(0, 0) for j in possible}
    for j, site in sites.items():
        job = instance.jobs[j]
        window = {"service_duration": job.time, "tw_early": job.release, "tw_late": job.due - job.time}
        model.add_client(site, prize=PRIZE * job.weight, required=False, **window)  # type: ignore[arg-type]
        model.add_edge(home, site, 0)
        model.add_edge(site, home, 0)
        for other in possible:
            model.add_edge(site, sites[other], instance.setup(j, other), instance.setup(j, other))
    data = model.data()
    start = pyvrp.Solution(data, [[possible.index(j) for j in sequence] for sequence in first if sequence])
    began = time.perf_counter()
    best = pyvrp.solve(data, pyvrp.stop.MaxRuntime(seconds), collect_stats=False, initial_solution=start).best
    taken = time.perf_counter() - began
    return [[possible[visit.idx] for visit in route if visit.is_client()] for route in best.routes()], math.inf, taken


def circuits(instance: Instance, first: Schedule, seconds: float, threads: int) -> Answer:
    """CP-SAT's own constraint for routes, in which a tardy job is a loop."""
    from ortools.sat.python import cp_model

    cp = cp_model.CpModel()
    jobs = {j: instance.jobs[j] for j in instance.possible()}
    node = {j: number for number, j in enumerate([None, *jobs])}
    chosen = {j: cp.new_bool_var("") for j in jobs}
    last = {j: cp.new_bool_var("") for j in jobs}
    starts = {j: cp.new_int_var(job.release, job.due - job.time, "") for j, job in jobs.items()}
    follows = {arc: cp.new_bool_var("") for arc in instance.arcs()}
    cp.add_multiple_circuit(
        [(node[i], node[j], there) for (i, j), there in follows.items()]
        + [(node[j], 0, last[j]) for j in jobs]
        + [(node[j], node[j], ~chosen[j]) for j in jobs]
    )
    cp.add(sum(follows[None, j] for j in jobs) <= len(instance.ready))
    busy = [cp.new_optional_fixed_size_interval_var(starts[j], jobs[j].time, chosen[j], "") for j in jobs]
    cp.add_cumulative(busy, [1] * len(busy), len(instance.ready))
    places, taken = instance.places(first), arcs_of(first)
    for (i, j), there in follows.items():
        cp.add_hint(there, (i, j) in taken)
        if i is not None:
            cp.add(starts[j] >= starts[i] + jobs[i].time + instance.setup(i, j)).only_enforce_if(there)
    for j, job in jobs.items():
        cp.add_hint(chosen[j], j in places)
        cp.add_hint(last[j], any(sequence[-1:] == [j] for sequence in first))
        cp.add_hint(starts[j], places[j][1] if j in places else job.release)
    cp.maximize(sum(job.weight * chosen[j] for j, job in jobs.items()))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = threads
    if solver.solve(cp) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, math.inf, solver.wall_time
    schedule = instance.from_arcs([arc for arc, there in follows.items() if solver.value(there)])
    return schedule, solver.best_objective_bound, solver.wall_time
