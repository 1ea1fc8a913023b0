"""From a data frame, columns or records to a table whose cells are the text of its CSV.

pandas, polars, pyarrow and NumPy are optional, so a value is known for theirs only if they are already imported.
"""

import contextlib
import datetime
import importlib.util
import sys
from collections.abc import Collection, Iterable, Mapping, Sized
from typing import Any

from dfga import _core
from dfga._core import Column

_MICROSECOND = datetime.timedelta(microseconds=1)
_PER_SECOND = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}
_MANY_ROWS = 100_000


def is_instance(value: object, package: str, name: str) -> bool:
    module = sys.modules.get(package)
    return module is not None and isinstance(value, getattr(module, name))


def is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def is_set(value: object) -> bool:
    return isinstance(value, set | frozenset)


def cell_text(value: Any) -> str:
    if is_instance(value, "pyarrow", "Scalar"):
        value = value.as_py()
    if is_instance(value, "numpy", "timedelta64"):
        value = value.astype("timedelta64[us]").item()
    if value is None or type(value).__name__ in ("NAType", "NaTType", "MaskedConstant"):
        return ""
    if isinstance(value, datetime.timedelta):
        return _core.duration_text(value // _MICROSECOND, _PER_SECOND["us"], True)
    if isinstance(value, bytes):
        return value.decode()
    if is_list(value):  # Such as the machines that can make a job.
        items = [cell_text(item) for item in value]
        return "|".join(sorted(items) if is_set(value) else items) if items else "[]"
    if is_instance(value, "numpy", "floating"):
        return "" if value != value else str(value).removesuffix(".0")
    return str(value)


def _midnights_as_dates(values: list[Any]) -> list[Any]:
    """Timestamps that are all midnights stand for days, whatever holds them."""
    days = []
    for value in values:
        if is_instance(value, "numpy", "datetime64"):
            value = value.astype("M8[us]").item()
        if isinstance(value, datetime.datetime) and value == value:
            if value.tzinfo is not None or value.time() != datetime.time():
                return values
            value = value.date()
        elif not isinstance(value, datetime.date) and cell_text(value) not in ("", "nan"):
            return values
        days.append(value)
    return days


def _of_objects(title: str, values: list[Any]) -> Column:
    return Column.of_objects(title, _midnights_as_dates(values), cell_text)


def _of_times(title: str, values: Any, with_clock: bool) -> Column:
    """Without `with_clock`, a column of whole days has no clock times, as in the CSV that pandas writes."""
    import numpy

    unit = numpy.datetime_data(values.dtype)[0]
    if unit not in _PER_SECOND:
        unit = "ns" if unit in ("ps", "fs", "as") else "s"
    ticks = values.astype(f"{values.dtype.kind}8[{unit}]", order="C", copy=False).view(numpy.int64)
    per_second = _PER_SECOND[unit]
    with_clock = with_clock or bool((ticks[~numpy.isnat(values)] % (86_400 * per_second)).any())
    return (Column.of_instants if values.dtype.kind == "M" else Column.of_durations)(
        title, ticks, per_second, with_clock
    )


def _of_array(title: str, values: Any, with_clock: bool = False) -> Column:
    kind, size = values.dtype.kind, values.dtype.itemsize
    if values.ndim != 1 or hasattr(values, "mask"):
        return _of_objects(title, list(values))
    if kind in "Mm":
        return _of_times(title, values, with_clock)
    if kind == "f" and size in (4, 8):
        return Column.of_numbers(title, values.astype(f"f{size}", order="C", copy=False))
    if kind == "i" or (kind == "u" and size < 8):
        return Column.of_numbers(title, values.astype("i8", order="C", copy=False))
    return _of_objects(title, list(values) if kind == "f" else values.tolist())


def _has_numpy() -> bool:
    return "numpy" in sys.modules or importlib.util.find_spec("numpy") is not None


def _of_arrow(title: str, values: Any) -> Column:
    types = sys.modules["pyarrow"].types
    kind = values.type
    if types.is_dictionary(kind):
        return _of_arrow(title, values.cast(kind.value_type))
    times = types.is_duration(kind) or (types.is_timestamp(kind) and kind.tz is None)
    numbers = types.is_floating(kind) or (types.is_integer(kind) and values.null_count == 0)
    if (times or numbers) and _has_numpy():
        return _of_array(title, values.to_numpy(zero_copy_only=False))
    return _of_objects(title, values.to_pylist())


def _of_pandas(title: str, values: Any) -> Column:
    dtype = values.dtype
    if is_instance(dtype, "numpy", "dtype"):
        return _of_array(title, values.values)
    if is_instance(dtype, "pandas", "ArrowDtype"):
        return _of_arrow(title, sys.modules["pyarrow"].array(values.array))
    if is_instance(dtype, "pandas", "CategoricalDtype") and dtype.categories.dtype.kind in "Mmf":
        return _of_pandas(title, values.astype(dtype.categories.dtype))
    if dtype.kind == "f" and hasattr(dtype, "itemsize"):
        return _of_array(title, values.to_numpy(dtype=f"f{dtype.itemsize}", na_value=float("nan")))
    if is_instance(dtype, "pandas", "StringDtype"):  # Its own tolist() goes item by item.
        return _of_array(title, sys.modules["numpy"].asarray(values.array))
    return _of_objects(title, values.tolist())


def _of_polars(title: str, values: Any) -> Column:
    polars = sys.modules["polars"]
    dtype = values.dtype
    times = dtype in (polars.Date, polars.Duration) or (dtype == polars.Datetime and dtype.time_zone is None)
    numbers = dtype in (polars.Float32, polars.Float64) or (dtype == polars.Int64 and not values.has_nulls())
    if (times or numbers) and _has_numpy():
        return _of_array(title, values.to_numpy(), with_clock=dtype != polars.Date)
    if dtype == polars.String and len(values) >= _MANY_ROWS:  # A Python string for each cell would take longer.
        joined = values.fill_null("").str.join("\0").cast(polars.Binary).item()
        if joined.count(0) == len(values) - 1:
            return Column.of_joined(title, joined, len(values))
    return _of_objects(title, (values.cast(polars.String) if dtype.is_float() else values).to_list())


def _column(name: Any, values: Any) -> Column:
    title = name if isinstance(name, str) else " ".join(map(cell_text, name if isinstance(name, tuple) else [name]))
    if is_instance(values, "pandas", "Series") or is_instance(values, "pandas", "Index"):
        return _of_pandas(title, values)
    if is_instance(values, "polars", "Series"):
        return _of_polars(title, values)
    if is_instance(values, "pyarrow", "Array") or is_instance(values, "pyarrow", "ChunkedArray"):
        return _of_arrow(title, values)
    if is_instance(values, "numpy", "ndarray") and values.ndim > 0:
        return _of_array(title, values)
    if is_list(values) and not is_set(values):
        return _of_objects(title, list(values))
    raise _core.InputError(f"column {title!r} must be a list with a value for each job, not {type(values).__name__}")


def _columns(named: list[tuple[Any, Any]]) -> list[Column]:
    if named and isinstance(named[0][1], Sized) and len(named[0][1]) >= _MANY_ROWS:
        # Once the main thread has ended, Python refuses to make a pool.
        with contextlib.suppress(RuntimeError):
            from concurrent.futures import ThreadPoolExecutor

            # Last first: ids tend to lead, and their text holds the GIL, which numbers need only to get started.
            with ThreadPoolExecutor() as threads:
                return list(threads.map(lambda each: _column(*each), named[::-1]))[::-1]
    return [_column(*each) for each in named]


def _pandas_columns(frame: Any) -> Iterable[tuple[Any, Any]]:
    for level, name in enumerate(frame.index.names):
        if name is not None and name not in frame.columns:
            yield name, frame.index.get_level_values(level)
        elif name is None and frame.index.nlevels == 1 and frame.index.inferred_type == "string":
            yield "", frame.index  # Labels that are text name the jobs, as they do in its CSV.
    # Labels that pandas made up, 0, 1 and so on, would be taken for a job.
    untitled = frame.columns.dtype.kind in "iu"
    for name, values in frame.items():
        yield "" if untitled else name, values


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
    elif is_instance(data, "pyarrow", "Table") or is_instance(data, "pyarrow", "RecordBatch"):
        name, columns = "Table", zip(data.schema.names, data.columns, strict=True)
    elif isinstance(data, Mapping):
        name, columns = "dict", data.items()
    elif is_list(data):
        name, columns = "list", _record_columns(list(data))
    else:
        raise TypeError(
            f"expected a path, a DataFrame, a dict of columns or a list of dicts, not {type(data).__name__}"
        )
    table = _core.Table()
    for column in _columns(list(columns)):
        table.take(column)
    return name, table
