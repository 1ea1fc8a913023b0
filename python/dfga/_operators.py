"""A user's own mating fitness and crossover, for the method `ga`."""

import dataclasses
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from dfga._core import InputError

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


@dataclasses.dataclass(frozen=True, eq=False)
class Population:
    """One generation of S chromosomes, best first, as read-only NumPy arrays. Jobs and machines count from 0."""

    genes: "NDArray[np.int32]"
    """S by N, with n for a dummy. Each machine has N / machines of a row, in running order."""
    machine_of: "NDArray[np.int32]"
    """S by n."""
    on_time: "NDArray[np.bool_]"
    """S by n."""
    fitness: "NDArray[np.float64]"
    """Each chromosome's tardy jobs, or their weight."""
    processing_time: "NDArray[np.float64]"
    due_date: "NDArray[np.float64]"
    weight: "NDArray[np.float64]"
    release_date: "NDArray[np.float64]"
    machines: int


def _population(fields: tuple[Any, ...]) -> Population:
    import numpy as np

    size, machines, genes, machine_of, on_time, fitness, processing_time, due_date, weight, release_date = fields
    return Population(
        np.frombuffer(genes, np.int32).reshape(size, -1),
        np.frombuffer(machine_of, np.int32).reshape(size, -1),
        np.frombuffer(on_time, np.bool_).reshape(size, -1),
        np.frombuffer(fitness),
        np.frombuffer(processing_time),
        np.frombuffer(due_date),
        np.frombuffer(weight),
        np.frombuffer(release_date),
        machines,
    )


def _numbers(answer: Any, whose: str, *shapes: tuple[int, ...]) -> Any:
    import numpy as np

    wanted = f"the {whose} function must return an array of numbers of shape {shapes[0]}"
    if np.ma.is_masked(answer):
        raise InputError(f"{wanted}, with none masked")
    try:
        array = np.asarray(answer)
    except ValueError:
        raise InputError(f"{wanted}, but its rows differ in length") from None
    if array.dtype.kind not in "biuf":
        raise InputError(f"{wanted}, not {f'one of {array.dtype}' if array.ndim else type(answer).__name__}")
    if array.shape not in shapes:
        raise InputError(f"{wanted}, not {array.shape}")
    return array


def _name(function: object) -> str:
    return "" if function is None else str(getattr(function, "__qualname__", type(function).__qualname__))


class Operators(NamedTuple):
    """The user's functions, and the methods by which the extension module calls them."""

    mating: Callable[[Population], Any] | None = None
    crossover: Callable[[Population, Any, Any], Any] | None = None

    @classmethod
    def taken_from(cls, flags: dict[str, Any]) -> "Operators":
        """Takes the functions out of the flags. They make `ga` the default method."""
        found = {name: flags.pop(name) for name in cls._fields if callable(flags.get(name))}
        if found and flags.get("method") is None:
            flags["method"] = "ga"
        return cls(**found)

    def names(self) -> tuple[str, str]:
        return _name(self.mating), _name(self.crossover)

    def mate(self, fields: tuple[Any, ...]) -> Any:
        import numpy as np

        assert self.mating is not None
        population = _population(fields)
        size = len(population.fitness)
        return np.ascontiguousarray(_numbers(self.mating(population), "mating", (size, size)), np.float64)

    def cross(self, fields: tuple[Any, ...], ranks: bytes, seed: int) -> Any:
        import numpy as np

        assert self.crossover is not None
        population = _population(fields)
        couples = np.frombuffer(ranks, np.int32).reshape(-1, 2)
        answer = self.crossover(population, couples, np.random.default_rng(seed))
        count, length = len(couples), population.genes.shape[1]
        children = _numbers(answer, "crossover", (2 * count, length), (count, 2, length)).reshape(-1, length)
        with np.errstate(invalid="ignore"):
            genes = np.ascontiguousarray(children, np.int32)
        # A fraction, a NaN or a huge number would otherwise pass as some job.
        if children.dtype != np.int32 and (changed := genes != children).any():
            child, place = np.argwhere(changed)[0]
            cause = f"it has {children[child, place]} at place {place}"
            raise InputError(f"the crossover function's child {child} is not a permutation: {cause}")
        return genes
