"""Runs one peer on one model, and prints its answer as JSON.

Each has a process of its own, since two of the packages bring a HiGHS library. Only solving is timed, not building
the model or the schedule that it starts from.
"""

import json
import math
import sys
import time
from pathlib import Path

import models
import routing
from instance import Answer, Instance, Schedule, read


def highs(model: models.Model, seconds: float, threads: int) -> Answer:
    import highspy

    program, schedule_of = model
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = len(program.gain), len(program.rows)
    lp.sense_ = highspy.ObjSense.kMaximize
    lp.col_cost_, lp.col_lower_, lp.col_upper_ = (
        [float(each) for each in column] for column in (program.gain, program.lower, program.upper)
    )
    kinds = highspy.HighsVarType
    lp.integrality_ = [kinds.kContinuous if at in program.implied else kinds.kInteger for at in range(lp.num_col_)]
    lp.row_lower_ = [-math.inf if least is None else least for least, _, _ in program.rows]
    lp.row_upper_ = [most for _, _, most in program.rows]
    starts = [0]
    for _, terms, _ in program.rows:
        starts.append(starts[-1] + len(terms))
    lp.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    lp.a_matrix_.start_ = starts
    lp.a_matrix_.index_ = [variable for _, terms, _ in program.rows for _, variable in terms]
    lp.a_matrix_.value_ = [factor for _, terms, _ in program.rows for factor, _ in terms]
    solver = highspy.Highs()  # type: ignore[no-untyped-call]
    solver.silent()
    solver.setOptionValue("time_limit", seconds)
    solver.setOptionValue("threads", threads)
    # The objective is whole, so a gap below 1 is a proof.
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.setOptionValue("mip_abs_gap", 0.99)
    solver.passModel(lp)
    first = highspy.HighsSolution()
    first.col_value = [float(each) for each in program.start]
    solver.setSolution(first)
    began = time.perf_counter()
    solver.run()
    taken = time.perf_counter() - began
    solution = solver.getSolution()
    return schedule_of(solution.col_value) if solution.value_valid else None, solver.getInfo().mip_dual_bound, taken


def cp_sat(instance: Instance, model: models.Model | None, first: Schedule, seconds: float, threads: int) -> Answer:
    """Without an integer program: optional intervals, pooled or on each machine, with the energy rows."""
    from ortools.sat.python import cp_model

    cp = cp_model.CpModel()
    total = cp_model.LinearExpr.weighted_sum
    if model:
        program = model[0]
        variables = [cp.new_int_var(low, high, "") for low, high in zip(program.lower, program.upper, strict=True)]
        for least, terms, most in program.rows:
            row = total([variables[at] for _, at in terms], [factor for factor, _ in terms])
            cp.add_linear_constraint(row, cp_model.INT_MIN if least is None else least, most)
        cp.maximize(total(variables, program.gain))
        for variable, value in zip(variables, program.start, strict=True):
            cp.add_hint(variable, value)
    else:
        jobs = {j: instance.jobs[j] for j in instance.possible()}
        chosen = {j: cp.new_bool_var("") for j in jobs}
        starts = {j: cp.new_int_var(job.release, job.due - job.time, "") for j, job in jobs.items()}
        runs: dict[tuple[int, int], cp_model.IntVar] = {}
        if instance.identical:
            busy = [cp.new_fixed_size_interval_var(0, ready, "") for ready in instance.ready if ready]
            busy += [cp.new_optional_fixed_size_interval_var(starts[j], jobs[j].time, chosen[j], "") for j in jobs]
            cp.add_cumulative(busy, [1] * len(busy), len(instance.ready))
        else:
            runs = {(j, machine): cp.new_bool_var("") for j, job in jobs.items() for machine in job.times}
            lines = [[cp.new_fixed_size_interval_var(0, ready, "")] for ready in instance.ready]
            for (j, machine), there in runs.items():
                length = jobs[j].times[machine]
                lines[machine].append(cp.new_optional_fixed_size_interval_var(starts[j], length, there, ""))
                cp.add(starts[j] + length <= jobs[j].due).only_enforce_if(there)
            for line in lines:
                cp.add_no_overlap(line)
            for j, job in jobs.items():
                cp.add_exactly_one([~chosen[j], *(runs[j, machine] for machine in job.times)])
        for work, room in models.energy_rows(instance):
            cp.add(total([chosen[j] for j in work], list(work.values())) <= room)
        cp.maximize(total(list(chosen.values()), [job.weight for job in jobs.values()]))
        places = instance.places(first)
        for j, job in jobs.items():
            cp.add_hint(chosen[j], j in places)
            cp.add_hint(starts[j], places[j][1] if j in places else job.release)
        for (j, machine), there in runs.items():
            cp.add_hint(there, j in first[machine])
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = threads
    if solver.solve(cp) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, math.inf, solver.wall_time
    if model:
        schedule = model[1]([solver.value(variable) for variable in variables])
    elif runs:
        schedule = [[] for _ in instance.ready]
        for j, machine in sorted(runs, key=lambda pair: solver.value(starts[pair[0]])):
            if solver.value(runs[j, machine]):
                schedule[machine].append(j)
    else:
        schedule = instance.from_starts({j: solver.value(starts[j]) for j in jobs if solver.value(chosen[j])})
    return schedule, solver.best_objective_bound, solver.wall_time


def main() -> None:
    peer, name, path, ready, start, seconds, threads = sys.argv[1:]
    first = json.loads(start)
    instance = read(Path(path), json.loads(ready))
    model = None
    if name in models.BY_NAME:
        model = models.BY_NAME[name](instance, first)
        if not model:
            print("null")
            return
        if not model[0].holds_at_start():  # A solver would drop it without a word.
            sys.exit(f"the starting schedule does not fit the {name} model")
    if model and peer == "HiGHS":
        schedule, most, taken = highs(model, float(seconds), int(threads))
    elif peer == "PyVRP":
        schedule, most, taken = routing.py_vrp(instance, first, float(seconds))
    elif name == "circuits":
        schedule, most, taken = routing.circuits(instance, first, float(seconds), int(threads))
    else:
        schedule, most, taken = cp_sat(instance, model, first, float(seconds), int(threads))
    bound = instance.total_weight - math.floor(min(most, instance.total_weight) + 1e-4)
    print(json.dumps({"schedule": schedule or first, "bound": bound, "seconds": taken}))


if __name__ == "__main__":
    main()
