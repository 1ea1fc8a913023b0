"""Solves with dfga's Cbc and Clp and with those of OR-Tools in one process, in the order of the arguments."""

import sys


def with_dfga():
    import dfga

    jobs = dfga.generate(20, seed=2)
    by_cbc, by_hybrid = dfga.solve(jobs, 2, method="ip", time_limit=60), dfga.solve(jobs, 2)
    assert by_cbc.status == by_hybrid.status == "optimal" and by_cbc.objective == by_hybrid.objective
    assert dfga.solve(dfga.generate(60, machines=4, family="few-due-dates"), 4, generations=10).lower_bound > 0


def with_ortools():
    import numpy
    from ortools.linear_solver import pywraplp
    from ortools.sat.python import cp_model

    assert cp_model.CpSolver().solve(cp_model.CpModel()) == cp_model.OPTIMAL
    assert numpy.linalg.solve([[2.0]], [1.0]) == [0.5]
    for name, best in (("CBC", 3), ("CLP", 3.5)):
        solver = pywraplp.Solver.CreateSolver(name)
        x = solver.Var(0, 10, name == "CBC", "x")
        solver.Add(2 * x <= 7)
        solver.Maximize(x)
        assert solver.Solve() == solver.OPTIMAL and x.solution_value() == best


for name in sys.argv[1:] * 2:
    {"dfga": with_dfga, "ortools": with_ortools}[name]()
