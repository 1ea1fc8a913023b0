import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest

import dfga

JOBS = dfga.generate(25, seed=3)
SMALL = {"population": 12, "generations": 8}


def fittest(population):
    return -np.add.outer(population.fitness, population.fitness)


def shuffled(population, couples, rng):
    return rng.permuted(population.genes[couples], axis=2)


def paper_mff(population):
    size = len(population.fitness)
    values = np.zeros((size, size))
    for i, j in zip(*np.triu_indices(size, 1), strict=True):
        for machine in range(population.machines):
            either = (population.machine_of[i] == machine) | (population.machine_of[j] == machine)
            values[i, j] += population.processing_time[either].var(ddof=1)
    return values.round(8)


@pytest.mark.parametrize(("rule", "method"), [(fittest, "classical"), (paper_mff, "dual")])
def test_a_function_can_state_the_paper_s_rules(rule, method):
    assert dfga.solve(JOBS, 3, mating=rule, **SMALL).schedule == dfga.solve(JOBS, 3, method=method, **SMALL).schedule


def test_the_population_is_read_only_and_may_be_kept():
    seen = []

    def keep(population):
        assert threading.current_thread() is threading.main_thread()
        seen.append(population)
        return fittest(population).tolist()

    dfga.solve(JOBS, 3, method="ga", mating=keep, **SMALL)
    first = seen[0]
    assert len(seen) == 8 and first.fitness.sum() > seen[-1].fitness.sum()
    assert first.genes.shape == (12, 27) and (first.genes == 25).sum() == 12 * 2
    assert first.fitness.tolist() == (~first.on_time).sum(axis=1).tolist()
    assert first.due_date.tolist() == JOBS["due_date"]
    with pytest.raises(ValueError, match="read-only"):
        first.genes[0, 0] = 1


def test_a_crossover_s_generator_follows_the_seed():
    one, again, other = (dfga.solve(JOBS, 3, crossover=shuffled, seed=seed, **SMALL).schedule for seed in (1, 1, 2))
    assert one == again != other
    assert [each.schedule for each in dfga.solve_many([JOBS] * 3, 3, crossover=shuffled, **SMALL)] == [one] * 3


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ({"mating": lambda p: p.fitness}, r"shape \(12, 12\), not \(12,\)"),
        ({"mating": lambda p: None}, "not NoneType"),
        ({"mating": lambda p: [[1], [1, 2]]}, "rows differ"),
        ({"mating": lambda p: fittest(p) * 1j}, "complex"),
        ({"mating": lambda p: fittest(p) * np.nan}, "NaN"),
        ({"mating": fittest, "method": "hybrid"}, "the method ga"),
        ({"crossover": lambda p, couples, _: p.genes[couples[:, 0]]}, "shape"),
        ({"crossover": lambda p, couples, _: p.genes[couples] // 2}, "not a permutation"),
        ({"crossover": lambda p, couples, _: p.genes[couples] + 0.5}, r"\.5 at place 0"),
        ({"crossover": lambda p, couples, _: p.genes[couples].astype(np.int64) + 2**32}, "not a permutation"),
    ],
)
def test_a_bad_answer_is_named(flags, cause):
    with pytest.raises(dfga.InputError, match=cause):
        dfga.solve(JOBS, 3, **SMALL, **flags)


def test_an_exception_arrives_whole():
    error = ZeroDivisionError("mine")

    def failing(*_):
        raise error

    for call in (
        lambda: dfga.solve(JOBS, 3, mating=failing),
        lambda: dfga.solve_many([JOBS] * 2, 3, crossover=failing),
        lambda: dfga.sweep("s", sizes="9x2", replications=9, variants={"a": {"mating": failing}}),
    ):
        with pytest.raises(ZeroDivisionError) as raised:
            call()
        assert raised.value is error and "failing" in [entry.name for entry in raised.traceback]


def test_functions_are_variants_of_a_sweep_and_are_not_taken_from_its_folder():
    variants = {"1": {"mating": fittest}, "both": {"mating": fittest, "crossover": shuffled}, "dual": {}}
    flags = {"sizes": "12x2", "replications": 3, **SMALL}
    rows = dfga.sweep("s", variants=variants, threads=4, **flags)
    assert rows["variant"] == ["1"] * 3 + ["both"] * 3 + ["dual"] * 3
    assert rows["crossover"] == ["paper"] * 3 + ["function"] * 3 + [None] * 3
    jobs = dfga.generate(12, seed=rows["instance_seed"][4])
    assert dfga.solve(jobs, 2, seed=rows["seed"][4], **variants["both"], **SMALL).objective == rows["objective"][4]
    steps = dfga.report("s", convergence=True)
    assert (steps["generation"][0], steps["evaluations"][0], steps["best"][-1]) == (0, 12, rows["objective"][-1])
    with pytest.raises(RuntimeError, match='"both" is not run'):
        dfga.sweep("s", extend=True, replications=4)
    assert len(dfga.sweep("s", extend=True, variants=variants)["seed"]) == 12
    with pytest.raises(dfga.InputError, match="another plan"):
        dfga.sweep("s", variants={**variants, "1": {"mating": paper_mff}}, **flags)
    with pytest.raises(dfga.InputError, match="variant of its own"):
        dfga.sweep("t", mating=fittest, **flags)


def test_a_command_is_a_variant(examples):
    command = [sys.executable, examples / "python" / "due_date_solver.py", "{instance}", "{machines}"]
    rows = dfga.sweep("s", sizes="20x2", family=["paper", "release"], variants={"theirs": {"command": command}})
    assert rows["method"] == ["command"] * 2 and rows["family"] == ["paper", "release"]


def test_the_examples_run(examples):
    subprocess.run([sys.executable, examples / "python" / "own_operators.py"], check=True)
    dfga.sweep("readings", preset="readings", sizes="12x2", instances=3, population=6, generations=2)
    subprocess.run([sys.executable, examples / "python" / "readings_plot.py", "readings"], check=True)
    assert Path("readings.png").read_bytes().startswith(b"\x89PNG")
