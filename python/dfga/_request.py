"""From a call's arguments to what the command would be given."""

import datetime
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol, TypeAlias

from dfga import _core
from dfga._table import cell_text, is_instance, is_list, is_set, table_of


class DataFrame(Protocol):
    """Of pandas or polars."""

    @property
    def columns(self) -> Any: ...


Path: TypeAlias = str | os.PathLike[str]
Jobs: TypeAlias = Path | DataFrame | Mapping[str, Iterable[Any]] | Sequence[Mapping[str, Any]]
# A flag's name, whether its value is a list, and the value's items.
Setting: TypeAlias = tuple[str, bool, list[bytes]]
# A name for messages, and the content; or a path, and None.
Input: TypeAlias = tuple[bytes, bytes | _core.Table | None]

# What joins the two halves of a pair, in the flags that take pairs.
_JOINTS = {"downtime": "..", "sizes": "x"}
# Flags of NAME=VALUE, and those with a value for each machine in turn.
_BY_NAME = ("column", "read_as", "downtime", "machine_hours", "weight_of", "skip_where")
_BY_MACHINE = ("machine_speeds", "machine_ready", "machine_family", "machine_types")
_TABLES = ("setups", "machine_table", "capabilities", "downtime_table")


class Request(NamedTuple):
    """All that a job list's reading depends on. It is a copy, and so outlasts changes to files and frames."""

    jobs: Input
    settings: list[Setting]
    config: Input | None
    tables: Sequence[Input] = ()


def is_path(value: object) -> bool:
    return isinstance(value, str | bytes | os.PathLike)


def _in_order(flag: str, values: Iterable[Any], is_part: bool = False) -> list[Any]:
    """A set is sorted, so that every run is the same; or refused, where places have a meaning."""
    items = list(values)
    if not is_set(values) or len(items) < 2:
        return items
    halves = flag in _JOINTS and not any(is_list(item) or _JOINTS[flag] in str(item) for item in items)
    if is_part or halves or flag in (*_BY_MACHINE, "columns"):
        raise _core.InputError(f"{flag}: a set has no order; give a list")
    return sorted(items, key=str)


def _labelled(value: Any) -> list[tuple[Any, Any]] | None:
    """The pairs of a dict, or of a Series whose labels are not just 0, 1 and so on."""
    is_series = is_instance(value, "pandas", "Series") and list(value.index) != list(range(len(value)))
    return list(value.items()) if is_series or isinstance(value, Mapping) else None


def _by_machine(flag: str, value: Any, names: Any) -> Any:
    """Values that are labelled with their machines, in the machines' order."""
    pairs = _labelled(value)
    if pairs is None:
        return value
    labels = [cell_text(label).strip() for label, _ in pairs]
    if names is None:
        order = [str(number + 1) for number in range(len(pairs))]
        labels = [label.removeprefix("M") for label in labels]
    else:
        order = [cell_text(name).strip() for name in (names.split(",") if isinstance(names, str) else names)]
    if sorted(labels) == sorted(order):
        values = {label: each for label, (_, each) in zip(labels, pairs, strict=True)}
        return [values[label] for label in order]
    if not isinstance(value, Mapping) and value.index.dtype.kind in "iu":
        return value  # Row numbers, as a filtered frame has them.
    if flag != "machine_types" and len(set(labels)) == len(labels):
        return dict(pairs)  # As NAME=VALUE, so the other machines keep the default.
    raise _core.InputError(
        f"{flag}: its labels must be the machines' names or numbers, each once; name the machines in the same call,"
        " or give a list in their order"
    )


def _text(flag: str, value: Any) -> str:
    if is_instance(value, "numpy", "datetime64"):
        value = value.item() if value.dtype == "M8[D]" else value.astype("M8[s]").item()
    if is_path(value):
        return os.fsdecode(value)
    if callable(value) and flag in ("mating", "crossover"):
        raise _core.InputError(
            f'{flag}: in a sweep, each function is a variant of its own, as in variants={{"mine": {{"{flag}": f}}}}'
        )
    if isinstance(value, datetime.datetime):
        if flag == "holidays" and value.time() == datetime.time():
            return value.date().isoformat()
        return value.isoformat(" ", "seconds")
    if isinstance(value, datetime.timedelta) and flag.endswith("time_limit"):
        return str(value.total_seconds())
    if is_list(value):
        return _JOINTS.get(flag, ",").join(_text(flag, part) for part in _in_order(flag, value, is_part=True))
    return cell_text(value)


def _items(flag: str, value: Any) -> list[str]:
    pairs = _labelled(value) if flag in _BY_NAME or isinstance(value, Mapping) else None
    # Items that have their own names, as in "Saw=0..5", need no labels.
    if pairs is not None and (isinstance(value, Mapping) or not any("=" in _text(flag, each) for _, each in pairs)):
        return [f"{_text(flag, key)}={item}" for key, each in pairs for item in _items(flag, each)]
    if not is_list(value):
        return [_text(flag, value)]
    items = [_text(flag, part) for part in _in_order(flag, value)]
    if flag.endswith("_hours") and not any("=" in item for item in items):
        return ["; ".join(items)] if items else []
    is_pair = flag in _JOINTS and len(items) == 2 and not any(_JOINTS[flag] in item for item in items)
    return [_JOINTS[flag].join(items)] if is_pair else items


def settings_of(given: Mapping[str, Any]) -> list[Setting]:
    flags = {flag.replace("-", "_"): value for flag, value in given.items()}
    names: Any = flags.get("machine_names")
    if is_list(names):
        names = flags["machine_names"] = _in_order("machine_names", names)
    for flag in flags.keys() & _BY_MACHINE:
        value = flags[flag]
        if is_set(given.get("machine_names")) and is_list(value) and _labelled(value) is None:
            raise _core.InputError(f"{flag} goes by the machines' order, and a set of names has none; give a list")
        flags[flag] = _by_machine(flag, value, names)
    return [
        (flag, is_list(value) or isinstance(value, Mapping), [os.fsencode(item) for item in _items(flag, value)])
        for flag, value in flags.items()
        if value is not None
    ]


def _loaded(path: Any, byte_limit: int) -> Input:
    name = os.fsencode(path)
    return name, _core.read_file(name, byte_limit)


def jobs_input(jobs: Jobs) -> Input:
    if is_path(jobs):
        return _loaded(jobs, _core.JOB_FILE_BYTES)
    name, table = table_of(jobs)
    return name.encode(), table


def take_tables(flags: dict[str, Any]) -> list[Input]:
    """The tables that the flags give, by the names that the flags then have for them."""
    tables: list[Input] = []
    for flag, value in flags.items():
        if flag.replace("-", "_") not in _TABLES or value is None:
            continue
        if not is_path(value):
            name, table = table_of(value)
            flags[flag] = f"the {name} of {flag}"
            tables.append((flags[flag].encode(), table.to_csv().encode()))
            continue
        path = os.fsencode(value)
        while b"#" in path and not os.path.exists(path):
            path = path.rpartition(b"#")[0]
        if os.path.isfile(path):
            tables.append(_loaded(path, _core.JOB_FILE_BYTES))
    return tables


def shop_of(
    machines: int | Iterable[str] | None, flags: Mapping[str, Any]
) -> tuple[list[Setting], Input | None, list[Input]]:
    """The rest of a request."""
    given = dict(flags)
    config = given.pop("config", None)
    if is_list(machines) and given.get("machine_names") is not None:
        raise _core.InputError("the machines' names are given twice")
    given["machine_names" if is_list(machines) else "machines"] = machines
    tables = take_tables(given)
    return settings_of(given), None if config is None else _loaded(config, _core.CONFIG_BYTES), tables
