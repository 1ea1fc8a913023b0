"""Compares a mating fitness and a crossover of one's own with random mates."""

from typing import Any

import numpy as np
import pandas as pd

import dfga


def complement(population: dfga.Population) -> Any:
    """The number of jobs that are on time in either parent."""
    tardy = (~population.on_time).astype(float)
    return tardy.shape[1] - tardy @ tardy.T


def swap_places(population: dfga.Population, couples: Any, rng: np.random.Generator) -> Any:
    """Each child is a parent with one gene moved to where the other parent has it."""
    own, other = population.genes[couples.ravel()], population.genes[couples[:, ::-1].ravel()]
    child = np.arange(len(own))
    place = rng.integers(own.shape[1], size=len(own))
    found = (own == other[child, place, None]).argmax(axis=1)
    own[child, place], own[child, found] = own[child, found], own[child, place]
    return own


variants: dict[str, dict[str, Any]] = {
    "complement": {"mating": complement, "crossover": "merge"},
    "random": {"method": "ga", "mating": "random", "crossover": "merge"},
    "swap": {"mating": "random", "crossover": swap_places},
}
rows = dfga.sweep(
    "own", sizes="50x4", instances=50, population=30, generations=30, mates_per_parent=1, variants=variants
)
print(pd.DataFrame(rows).groupby("variant")["tardy_jobs"].mean())
