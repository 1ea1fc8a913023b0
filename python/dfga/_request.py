"""From a call's arguments to what the command would be given."""

import datetime
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol, TypeAlias

from dfga import _core
from dfga._table import cell_text, is_instance, is_list, table_of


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


class Request(NamedTuple):
    """All that a job list's reading depends on. It is a copy, and so outlasts changes to files and frames."""

    jobs: Input
    settings: list[Setting]
    config: Input | None


def is_path(value: object) -> bool:
    return isinstance(value, str | bytes | os.PathLike)


def _text(flag: str, value: Any) -> str:
    if is_instance(value, "numpy", "datetime64"):
        value = value.item() if value.dtype == "M8[D]" else value.astype("M8[s]").item()
    if is_path(value):
        return os.fsdecode(value)
    if isinstance(value, datetime.datetime):
        if flag == "holidays" and value.time() == datetime.time():
            return value.date().isoformat()
        return value.isoformat(" ", "seconds")
    if isinstance(value, datetime.timedelta) and flag.endswith("time_limit"):
        return str(value.total_seconds())
    if is_list(value):
        return _JOINTS.get(flag, ",").join(_text(flag, part) for part in value)
    return cell_text(value)


def _items(flag: str, value: Any) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{_text(flag, key)}={item}" for key, each in value.items() for item in _items(flag, each)]
    if not is_list(value):
        return [_text(flag, value)]
    parts = list(value)
    items = [_text(flag, part) for part in parts]
    if flag.endswith("_hours") and not any("=" in item for item in items):
        return ["; ".join(items)] if items else []
    is_pair = flag in _JOINTS and len(items) == 2 and not any(_JOINTS[flag] in item for item in items)
    return [_JOINTS[flag].join(items)] if is_pair else items


def settings_of(flags: Mapping[str, Any]) -> list[Setting]:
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


def shop_of(machines: int | Iterable[str] | None, flags: Mapping[str, Any]) -> tuple[list[Setting], Input | None]:
    """The rest of a request."""
    given = dict(flags)
    config = given.pop("config", None)
    if is_list(machines) and given.get("machine_names") is not None:
        raise _core.InputError("the machines' names are given twice")
    given["machine_names" if is_list(machines) else "machines"] = machines
    return settings_of(given), None if config is None else _loaded(config, _core.CONFIG_BYTES)
