"""`solve`, `solve_many` and `check`."""

import dataclasses
import os
import threading
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from dfga import _core
from dfga._messages import StatusLine, note, warn
from dfga._operators import Operators
from dfga._request import Input, Jobs, Request, is_path, jobs_input, shop_of
from dfga._result import Entry, Result
from dfga._table import is_instance, table_of


class Progress(NamedTuple):
    """Where a search stands after a generation."""

    generation: int
    seconds: float
    best: float
    mean: float
    """The population's mean objective."""
    lower_bound: float


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a search.

    `result` is its best schedule; from `solve_many`, a list that has None for each run that never began.
    Where nothing caught the exception, as at a prompt, that is also in `dfga.Interrupted.last`.
    """

    last: ClassVar[Any] = None

    def __init__(self, result: Any) -> None:
        super().__init__(result)
        self.result = Interrupted.last = result

    def __str__(self) -> str:
        return "the best so far is in dfga.Interrupted.last"


def _schedule_input(schedule: Result | Jobs | Sequence[Entry]) -> Input:
    data: Any = schedule
    if isinstance(data, Result):
        return b"the result", data.to_json().encode()
    if is_path(data):
        return os.fsencode(data), None
    if isinstance(data, Sequence) and data and isinstance(data[0], Entry):
        rows = [dataclasses.asdict(entry) for entry in data]
        data = [{name: value for name, value in row.items() if value is not None} for row in rows]
    name, table = table_of(data)
    return name.encode(), table.to_csv().encode()


def _breaches(result: Result) -> list[str]:
    """What stands in for the command's exit status 3."""
    named = ", ".join(map(repr, result.broken[:5])) + ", ..." * (len(result.broken) > 5)
    return [f"{result.status}: the plan misses the hard deadline or fixed start of {named}"] if result.broken else []


def _finish(run: _core.Solving, request: Request) -> Result | None:
    plan = run.finish()
    result = None if plan is None else Result(request, plan)
    if failures := run.take_failures():
        error = OSError("; ".join(failures))
        vars(error)["result"] = result
        raise error
    return result


def solve(
    jobs: Jobs,
    machines: int | Iterable[str] | None = None,
    *,
    initial: Result | Jobs | None = None,
    callback: Callable[[Progress], object] | None = None,
    **flags: Any,
) -> Result:
    """Schedules the jobs with as few of them tardy, or as little weight, as it can find.

    Args:
        jobs: A file's path, a pandas or polars DataFrame, a dict of columns or a list of dicts.
        machines: Their number, or their names.
        initial: An earlier plan to start from: a result, a DataFrame or a path.
        callback: Called on this thread after each generation. Returning True stops the search.
        **flags: Those of `dfga solve`, such as `time_limit=5`, `method="dual"`, `start=datetime(2027, 3, 1, 8)`,
            `machine_speeds=[1, 1.5]` or `column={"due_date": "Finish"}`. For the method `ga`, `mating` may be a
            function of a `Population`, and `crossover` one of a `Population`, the couples and a NumPy generator.

    Raises:
        InputError: The command would refuse the list or the flags.
        Interrupted: On Ctrl-C, with the best schedule so far.
        OSError: A file could not be written. If that was for `save=` or `checkpoint=`, it has a `result`.
    """
    operators = Operators.taken_from(flags)
    request = Request(jobs_input(jobs), *shop_of(machines, flags))
    run = _core.Solving(request, None if initial is None else _schedule_input(initial), 0, operators)
    warn(run.take_warnings())
    note(run.take_notices())
    status = StatusLine(run.quiet)

    def watch(words: str, generation: int, seconds: float, best: float, mean: float, lower_bound: float) -> bool:
        status.show(words, seconds)
        answer = callback(Progress(generation, seconds, best, mean, lower_bound)) if callback else None
        # Only a truth value, so that a callback such as `file.write` does not stop the search by accident.
        return answer is True or (is_instance(answer, "numpy", "bool_") and bool(answer))

    try:
        with status:
            run.search_watched(watch, callback is not None)
    except KeyboardInterrupt as interrupt:
        raise Interrupted(_finish(run, request)).with_traceback(interrupt.__traceback__) from None
    result = _finish(run, request)
    assert result is not None
    warn([*run.take_warnings(), *_breaches(result)])
    return result


class _Batch:
    """The runs of `solve_many`. Each thread takes the next list until none is left."""

    def __init__(
        self, lists: Sequence[Jobs], shop: tuple[Any, Any, Any], initial: Input | None, operators: Operators
    ) -> None:
        self._waiting = list(enumerate(lists))[::-1]
        self._shop = shop
        self._initial = initial
        self._operators = operators
        self._lock = threading.Lock()
        self._running: set[_core.Solving] = set()
        self._stopped = False
        self.results: list[Any] = [None] * len(lists)
        self.errors: dict[int, Exception] = {}
        self.done = 0

    def work(self, threads: int) -> None:
        while True:
            with self._lock:
                if not self._waiting:
                    return
                number, jobs = self._waiting.pop()
            try:
                self.results[number] = self._solve(number, jobs, threads)
            except Exception as error:
                self.errors[number] = error
                self.stop()

    def _solve(self, number: int, jobs: Jobs, threads: int) -> Result | None:
        request = Request(jobs_input(jobs), *self._shop)
        run = _core.Solving(request, self._initial, threads, self._operators)
        note(f"lists[{number}]: {text}" for text in run.take_notices())
        with self._lock:
            if self._stopped:
                return None
            self._running.add(run)
        if self._operators == Operators():
            run.search()
        else:
            run.search_watched(lambda *_: False, False)
        with self._lock:
            self._running.remove(run)
            self.done += 1
        return _finish(run, request)

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
            self._waiting.clear()
            for run in self._running:
                run.cancel()


def solve_many(lists: Iterable[Jobs], machines: int | Iterable[str] | None = None, **flags: Any) -> list[Result]:
    """What `solve` gives for each list, with the runs spread over the cores.

    `threads` is for all the runs together, and `time_limit` for each. Messages begin with the list's place, as in
    "lists[3]". The first error ends all runs.
    """
    if is_path(lists) or isinstance(lists, Mapping) or hasattr(lists, "columns"):
        raise TypeError("solve_many takes several job lists; for one, use solve")
    if isinstance(lists, set | frozenset) and len(lists) > 1:
        raise TypeError("a set has no order, so nothing would tell its results apart; give a list")
    for flag in ("output", "save", "trace", "checkpoint", "write_model", "callback"):
        if flags.get(flag) is not None:
            raise _core.InputError(f"{flag} is for a single run, and so for solve")
    every = list(lists)
    initial = flags.pop("initial", None)
    operators = Operators.taken_from(flags)
    shop = shop_of(machines, flags)
    threads = _core.threads_for(*shop[:2])
    workers = max(min(threads, len(every)), 1)
    batch = _Batch(every, shop, None if initial is None else _schedule_input(initial), operators)
    # Events, since a thread whose join() is interrupted may be taken for ended.
    ended = [threading.Event() for _ in range(workers)]

    def work(end: threading.Event, share: int) -> None:
        try:
            batch.work(share)
        finally:
            end.set()

    began = time.monotonic()
    started = []
    try:
        with StatusLine(bool(flags.get("quiet"))) as status:
            for number, end in enumerate(ended):
                threading.Thread(target=work, args=(end, (threads + number) // workers)).start()
                started.append(end)
            while not all(end.wait(0.05) for end in ended):
                status.show(f"{batch.done} of {len(every)} lists solved", time.monotonic() - began)
    except BaseException as error:
        batch.stop()
        for end in started:
            end.wait()
        if isinstance(error, KeyboardInterrupt):
            raise Interrupted(batch.results) from None
        raise
    for number, failure in sorted(batch.errors.items()):
        if isinstance(failure, _core.InputError):
            raise _core.InputError(f"lists[{number}]: {failure}") from None
        raise failure
    for number, result in enumerate(batch.results):
        warn(f"lists[{number}]: {text}" for text in [*result.warnings, *_breaches(result)])
    return batch.results


def check(
    jobs: Jobs, schedule: Result | Jobs | Sequence[Entry], machines: int | Iterable[str] | None = None, **flags: Any
) -> list[str]:
    """Verifies a schedule in exact arithmetic, and returns its faults: none if it is valid.

    `schedule` is a result, a path, or a table with at least the columns job, machine and start. The other
    arguments say how to read the jobs, as for `solve`.
    """
    request = Request(jobs_input(jobs), *shop_of(machines, flags))
    faults, warnings, notices = _core.check(request, _schedule_input(schedule))
    warn(warnings)
    note(notices)
    return faults
