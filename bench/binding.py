"""What the Python package costs beyond the solver: ./run python bench/binding.py"""

import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import polars as pl

import dfga
from dfga import _core
from dfga._operators import Operators
from dfga._request import Input, Jobs, Request, jobs_input, shop_of


def least_in_turns(turns: int, *works: Callable[[], object]) -> list[float]:
    least = [float("inf")] * len(works)
    for _ in range(turns):
        for at, work in enumerate(works):
            began = time.perf_counter()
            work()
            least[at] = min(least[at], time.perf_counter() - began)
    return least


def call_cost(jobs: Jobs) -> float:
    costs = []
    for _ in range(500):
        began = time.perf_counter()
        result = dfga.solve(jobs, 5, generations=0)
        costs.append(time.perf_counter() - began - result.seconds)
    return statistics.median(costs)


def read(jobs: Input) -> None:
    """All that `solve` does before its search."""
    _core.Solving(Request(jobs, *shop_of(1000, {})), None, 0, Operators())


def rule_cost(jobs: Jobs, name: str, rule: Callable[..., object], **flags: object) -> float:
    """All of a generation but the rule's own time."""
    own = 0.0

    def timed(*arguments: object) -> object:
        nonlocal own
        began = time.perf_counter()
        answer = rule(*arguments)
        own += time.perf_counter() - began
        return answer

    given: dict[str, Any] = {name: timed, **flags}
    result = dfga.solve(jobs, 5, **given)
    return (result.seconds - own) / result.generations


def rule_costs(jobs: Jobs) -> None:
    def overlap(population: dfga.Population) -> object:
        on_time = population.on_time.astype(np.float32)
        return (on_time @ (1 - on_time).T).astype(np.float64)

    def copies(population: dfga.Population, couples: Any, _: object) -> object:
        return population.genes[couples]

    for words, cost in (
        ("mating", rule_cost(jobs, "mating", overlap)),
        ("mating with one mate", rule_cost(jobs, "mating", overlap, mates_per_parent=1)),
        ("crossover", rule_cost(jobs, "crossover", copies)),
    ):
        print(f"A generation at the paper's largest size, less a Python rule's own time, {words}: {cost * 1e3:.2f} ms")


def main() -> None:
    small = dfga.generate(100)
    rule_costs(small)
    for name, jobs in (("pandas", pd.DataFrame(small)), ("polars", pl.DataFrame(small))):
        print(f"A call beyond the solver's time, 100 jobs in {name}: {call_cost(jobs) * 1e3:.2f} ms")

    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "jobs.csv")
        large = dfga.generate(1_000_000, output=path)
        of_pandas, of_polars = pd.DataFrame(large), pl.DataFrame(large)
        csv, *frames = least_in_turns(
            9,
            lambda: read((bytes(path), None)),
            lambda: read(jobs_input(of_pandas)),
            lambda: read(jobs_input(of_polars)),
        )
    for name, seconds in zip(("pandas", "polars"), frames, strict=True):
        print(f"A million rows from {name}: {seconds:.2f} s, against {csv:.2f} s from CSV: {csv / seconds:.2f}x")

    lists = [pd.DataFrame(dfga.generate(20, seed=seed)) for seed in range(2000)]
    one, two = least_in_turns(
        3, lambda: dfga.solve_many(lists, 2, threads=1), lambda: dfga.solve_many(lists, 2, threads=2)
    )
    print(f"solve_many on 2,000 lists of 20 jobs: {two:.2f} s on two threads, {one:.2f} s on one: {one / two:.2f}x")


if __name__ == "__main__":
    main()
