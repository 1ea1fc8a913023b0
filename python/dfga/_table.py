"""From a data frame, columns or records to a table whose cells are the text of its CSV.

pandas, polars and NumPy are optional, so a value is known for theirs only if they are already imported.
"""

import datetime
import importlib.util
import sys
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from dfga import _core

_MICROSECOND = datetime.timedelta(microseconds=1)
_PER_SECOND = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}


def is_instance(value: object, package: str, name: str) -> bool:
    module = sys.modules.get(package)
    return module is not None and isinstance(value, getattr(module, name))


def is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def cell_text(value: Any) -> str:
    if is_instance(value, "numpy", "timedelta64"):
        value = value.astype("timedelta64[us]").item()
    if value is None or type(value).__name__ in ("NAType", "NaTType", "MaskedConstant"):
        return ""
    if isinstance(value, datetime.timedelta):
        return _core.duration_text(value // _MICROSECOND, _PER_SECOND["us"], True)
    if isinstance(value, bytes):
        return value.decode()
    if is_list(value):  # Such as the machines that can make a job.
        return "|".join(map(cell_text, value))
    if is_instance(value, "numpy", "floating"):
        return "" if value != value else str(value).removesuffix(".0")
    return str(value)


def _add_times(table: _core.Table, title: str, values: Any, with_clock: bool) -> None:
    """Without `with_clock`, a column of whole days has no clock times, as in the CSV that pandas writes."""
    import numpy

    unit, step = numpy.datetime_data(values.dtype)
    if unit not in _PER_SECOND or step != 1:
        unit = "ns" if unit in ("ns", "ps", "fs", "as") else "us" if unit in _PER_SECOND else "s"
    ticks = values.astype(f"{values.dtype.kind}8[{unit}]", copy=False).view(numpy.int64)
    per_second = _PER_SECOND[unit]
    with_clock = with_clock or bool((ticks[~numpy.isnat(values)] % (86_400 * per_second)).any())
    (table.add_instants if values.dtype.kind == "M" else table.add_durations)(title, ticks, per_second, with_clock)


def _add_array(table: _core.Table, title: str, values: Any, with_clock: bool = False) -> None:
    kind, size = values.dtype.kind, values.dtype.itemsize
    if values.ndim != 1 or hasattr(values, "mask"):
        table.add_objects(title, list(values), cell_text)
    elif kind in "Mm":
        _add_times(table, title, values, with_clock)
    elif kind == "f" and size in (4, 8):
        table.add_numbers(title, values.astype(f"f{size}", order="C", copy=False))
    elif kind == "i" or (kind == "u" and size < 8):
        table.add_numbers(title, values.astype("i8", order="C", copy=False))
    else:
        table.add_objects(title, list(values) if kind == "f" else values.tolist(), cell_text)


def _add_pandas(table: _core.Table, title: str, values: Any) -> None:
    dtype = values.dtype
    if is_instance(dtype, "pandas", "CategoricalDtype") and dtype.categories.dtype.kind in "Mmf":
        _add_pandas(table, title, values.astype(dtype.categories.dtype))
    elif is_instance(dtype, "numpy", "dtype"):
        _add_array(table, title, values.to_numpy())
    elif dtype.kind == "f" and hasattr(dtype, "itemsize"):
        _add_array(table, title, values.to_numpy(dtype=f"f{dtype.itemsize}", na_value=float("nan")))
    else:
        table.add_objects(title, values.tolist(), cell_text)


def _add_polars(table: _core.Table, title: str, values: Any) -> None:
    polars = sys.modules["polars"]
    dtype = values.dtype
    times = dtype in (polars.Date, polars.Duration) or (dtype == polars.Datetime and dtype.time_zone is None)
    numbers = dtype in (polars.Float32, polars.Float64) or (dtype == polars.Int64 and not values.has_nulls())
    if (times or numbers) and ("numpy" in sys.modules or importlib.util.find_spec("numpy")):
        _add_array(table, title, values.to_numpy(), with_clock=dtype != polars.Date)
    else:
        table.add_objects(title, (values.cast(polars.String) if dtype.is_float() else values).to_list(), cell_text)


def _add_column(table: _core.Table, name: Any, values: Any) -> None:
    title = " ".join(map(cell_text, name)) if isinstance(name, tuple) else cell_text(name)
    if is_instance(values, "pandas", "Series") or is_instance(values, "pandas", "Index"):
        _add_pandas(table, title, values)
    elif is_instance(values, "polars", "Series"):
        _add_polars(table, title, values)
    elif is_instance(values, "numpy", "ndarray") and values.ndim > 0:
        _add_array(table, title, values)
    elif is_list(values) and not isinstance(values, set | frozenset):
        table.add_objects(title, list(values), cell_text)
    else:
        raise _core.InputError(
            f"column {title!r} must be a list with a value for each job, not {type(values).__name__}"
        )


def _pandas_columns(frame: Any) -> Iterable[tuple[Any, Any]]:
    for level, name in enumerate(frame.index.names):
        if name is not None and name not in frame.columns:
            yield name, frame.index.get_level_values(level)
        elif name is None and frame.index.nlevels == 1 and frame.index.inferred_type == "string":
            yield "", frame.index  # Labels that are text name the jobs, as they do in its CSV.
    yield from frame.items()


def _record_columns(records: Collection[Any]) -> Iterable[tuple[Any, Any]]:
    for number, record in enumerate(records, 1):
        if not isinstance(record, Mapping):
            raise _core.InputError(f"item {number} of the list must be a dict, not {type(record).__name__}")
    for name in dict.fromkeys(name for record in records for name in record):
        yield name, [record.get(name) for record in records]


def table_of(data: Any) -> tuple[str, _core.Table]:
    """What to call the data in messages, and its table."""
    columns: Iterable[tuple[Any, Any]]
    if is_instance(data, "pandas", "DataFrame"):
        name, columns = "DataFrame", _pandas_columns(data)
    elif is_instance(data, "polars", "DataFrame"):
        name, columns = "DataFrame", zip(data.columns, data.get_columns(), strict=True)
    elif isinstance(data, Mapping):
        name, columns = "dict", data.items()
    elif is_list(data):
        name, columns = "list", _record_columns(list(data))
    else:
        raise TypeError(
            f"expected a path, a DataFrame, a dict of columns or a list of dicts, not {type(data).__name__}"
        )
    table = _core.Table()
    for title, values in columns:
        _add_column(table, title, values)
    return name, table
