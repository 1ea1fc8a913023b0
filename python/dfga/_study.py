"""`generate`, `sweep` and `report`, which give dicts of columns."""

import csv
import io
import os
from collections.abc import Collection, Mapping
from typing import Any

from dfga import _core
from dfga._messages import StatusLine, note, warn
from dfga._operators import Operators
from dfga._request import Path, Setting, settings_of, take_tables

_TEXT_IN_ROWS = (
    "instance",
    "method",
    "status",
    "stopped_by",
    "mating",
    "instance_file",
    "crossover",
    "family",
    "variant",
)


def _text(cell: str) -> str | None:
    # The CSV has an apostrophe before what a spreadsheet would run as a formula.
    guarded = cell.startswith("'") and cell.lstrip("' ").startswith(tuple("=+-@\t\r\n"))
    return cell[guarded:] or None


def _figures(cells: Collection[str]) -> list[Any]:
    if all(cell in ("true", "false") for cell in cells):
        return [cell == "true" for cell in cells]
    try:
        return [int(cell) if cell else None for cell in cells]
    except ValueError:
        return [float(cell) if cell else None for cell in cells]


def _columns(text: str, words: Collection[str]) -> dict[str, list[Any]]:
    columns = zip(*csv.reader(io.StringIO(text, newline="")), strict=True)
    return {title: list(map(_text, cells)) if title in words else _figures(cells) for title, *cells in columns}


def generate(n: int, **flags: Any) -> dict[str, list[Any]]:
    """A random list of `n` jobs, as a dict of columns that `solve` and `pandas.DataFrame` take.

    The flags are those of `dfga generate`, such as `seed=7`, `family="tardiness"` and `machines=4`.
    """
    text, ready, unwritten_setups = _core.generate(settings_of({"jobs": n, **flags}))
    if ready:
        warn([f"the machines are busy at first; solve it with machine_ready=[{ready}]"])
    if unwritten_setups:
        warn(["this family also has a table of set-ups; give write_setups=FILE, and solve it with setups=FILE"])
    return _columns(text, ("job", "eligible_machines", "family"))


def _variant(name: object, given: Mapping[str, Any]) -> tuple[bytes, list[Setting], Operators]:
    if not isinstance(name, str) or not isinstance(given, Mapping):
        raise _core.InputError('variants: give each a name and a dict of settings, as in {"mine": {"method": "ga"}}')
    flags = dict(given)
    operators = Operators.taken_from(flags)
    return os.fsencode(name), settings_of(flags), operators


def sweep(out: Path, *, variants: Mapping[str, Mapping[str, Any]] | None = None, **flags: Any) -> dict[str, list[Any]]:
    """Runs or resumes a sweep in the folder `out`, and returns its rows as `report` does.

    The flags are those of `dfga sweep`, such as `jobs=[20, 50]`, `machines=[2, 4]`, `methods=["dual", "classical"]`
    and `replications=10`. After Ctrl-C or a crash, the same call goes on where it stopped. `dry_run=True` prints the
    size of the plan, and returns no columns.

    `variants` gives each name a `method` with settings of its own, or a `command`. There `mating` and `crossover` may
    be functions, as for `solve`; an exception in one ends the sweep, and is raised as it is.

    Raises:
        RuntimeError: Some runs failed. The others are stored.
    """
    named = [_variant(name, given) for name, given in (variants or {}).items()]
    tables = take_tables(flags)
    run = _core.Sweeping(settings_of({"out": out, **flags}), named, tables)
    warn(run.take_warnings())
    note(run.take_notices())
    if run.dry_run:
        print(run.description(), end="")
        return {}
    with StatusLine(run.quiet) as status:
        run.run(status.show)
    if failures := run.take_failures():
        raise RuntimeError("\n".join([*failures, run.summary()]))
    return _columns(_core.report(os.fsencode(out), False, False)[0], _TEXT_IN_ROWS)


def report(folder: Path, *, convergence: bool = False) -> dict[str, list[Any]]:
    """A sweep's finished runs, as a dict of the columns of `dfga report --format csv`. An empty cell is None.

    With `convergence`, those of `--format convergence`: each run's best value by generation and evaluations.
    """
    text, warnings = _core.report(os.fsencode(folder), True, bool(convergence))
    warn(warnings)
    return _columns(text, _TEXT_IN_ROWS)
