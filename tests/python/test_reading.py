"""A table in memory is read as its CSV is."""

import datetime as dt
import decimal
import re
import warnings

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import dfga
from dfga._table import table_of

START = "2027-03-01 08:00"
PLAIN = {"job": ["a", "b,c", ' "d" ', "=1+1"], "p": [0.1, 0.2, 1e-5, 3.0], "due": [0.3, 0.3, 1, 2]}
DATED = {
    "order": ["a", "b", "c"],
    "duration": [dt.timedelta(hours=2.5), dt.timedelta(days=1, seconds=0.5), dt.timedelta(minutes=5)],
    "due": [dt.datetime(2027, 3, 1, 12), dt.datetime(2027, 3, 2, 9, 30, 15), dt.datetime(2027, 3, 1, 8, 2)],
}
MIDNIGHTS = {**DATED, "due": [dt.datetime(2027, 3, day) for day in (1, 2, 3)]}
GAPS = {"job": ["a", "b", "c"], "p": [2, 3, 4], "due": [2, None, 5]}

FRAMES = {
    "plain": (pd.DataFrame(PLAIN), {}),
    "single floats": (pd.DataFrame(PLAIN).astype({"p": "float32", "due": "Float32"}), {}),
    "categories": (pd.DataFrame(PLAIN).astype("category"), {}),
    "named index": (pd.DataFrame(PLAIN).set_index("job"), {}),
    "text index": (pd.DataFrame(PLAIN).set_index("job").rename_axis(None), {}),
    "dates": (pd.DataFrame(DATED), {"start": START}),
    "dates as categories": (pd.DataFrame(DATED).astype({"due": "category"}), {"start": START}),
    "whole days": (pd.DataFrame(MIDNIGHTS), {"start": START}),
    "dates without a start": (pd.DataFrame(DATED), {}),
    "a zone": (pd.DataFrame(DATED).assign(due=lambda f: f.due.dt.tz_localize("UTC")), {"start": START}),
    "a missing date": (pd.DataFrame({**DATED, "due": [*DATED["due"][:2], None]}), {"start": START}),
    "a missing number": (pd.DataFrame(GAPS), {}),
    "optional": (pd.DataFrame(GAPS).astype({"due": "Int64"}), {"read_as": "due_date=optional"}),
    "a negative time": (pd.DataFrame({**GAPS, "p": [2, -3, 4], "due": [1, 2, 3]}), {}),
    "a repeated id": (pd.DataFrame({**PLAIN, "job": list("abca")}), {}),
    "an unused column": (pd.DataFrame({**PLAIN, "machine": [1, 2, 1, 2]}), {}),
    "a total": (pd.DataFrame({"job": ["a", "b", "Total"], "p": [1, 2, 3], "due": [1, 2, None]}), {}),
    "skipped rows": (pd.DataFrame(PLAIN), {"skip_rows": "3"}),
    "no rows": (pd.DataFrame(PLAIN).iloc[:0], {}),
    "polars": (pl.DataFrame(PLAIN, strict=False), {}),
    "polars, narrow": (pl.DataFrame(PLAIN, strict=False).cast({"p": pl.Float32, "job": pl.Categorical}), {}),
    "polars, missing": (pl.DataFrame(GAPS), {"read_as": "due_date=optional"}),
    "polars, midnights": (pl.DataFrame({**MIDNIGHTS, "duration": ["2h", "3h", "20h"]}), {"start": START}),
    "polars, days": (pl.DataFrame({**MIDNIGHTS, "duration": ["2h"] * 3}).cast({"due": pl.Date}), {"start": START}),
}


@pytest.mark.parametrize("name", FRAMES)
def test_a_frame_gets_the_answer_warnings_and_refusals_of_its_csv(name, command, fields):
    frame, flags = FRAMES[name]
    if isinstance(frame, pl.DataFrame):
        frame.write_csv("jobs.csv")
    else:
        frame.to_csv("jobs.csv", index=not isinstance(frame.index, pd.RangeIndex))
    words = [f"--{flag.replace('_', '-')}={value}" for flag, value in flags.items()]
    expected = command("solve", "jobs.csv", "-m1", "--format=json", *words)
    if expected.returncode != 0:
        with pytest.raises(dfga.InputError) as refusal:
            dfga.solve(frame, 1, **flags)
        assert f"dfga: {refusal.value}\n" == expected.stderr.replace("jobs.csv", "DataFrame")
        return
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = dfga.solve(frame, 1, **flags)
    assert fields(result.to_json()) == fields(expected.stdout)
    assert [(each.category, str(each.message), each.filename) for each in caught] == [
        (dfga.InputWarning, text, __file__) for text in result.warnings
    ]


@pytest.mark.parametrize(
    "jobs",
    [
        {"p": [0.1, 0.2], "due": [0.3, 0.3]},
        {"p": np.array([0.1, 9, 0.2], dtype="float32")[::2], "due": (decimal.Decimal("0.3"), np.float32(0.3))},
        {"p": pl.Series([0.1, 0.2]), "due": pd.Series([0.3, 0.3])},
        [{"p": 0.1, "due": 0.3}, {"due": "0.3", "p": 0.2}],
    ],
)
def test_a_float_is_its_shortest_decimal(jobs):
    result = dfga.solve(jobs, 1)
    assert (result.tardy_jobs, result.schedule[-1].end) == (0, 0.3)


def test_any_float_is_written_as_python_writes_it():
    draws = np.random.default_rng(1)
    scaled = draws.random(20_000) * 10.0 ** draws.integers(-8, 17, 20_000)
    values = [0.0, 1e9, 999999999.999999, *scaled, *(round(x, places % 9) for places, x in enumerate(scaled.tolist()))]
    written = table_of({"x": np.array(values)})[1].to_csv().split()[1:]
    assert list(map(decimal.Decimal, written)) == [decimal.Decimal(repr(float(x))) for x in values]


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame])
@pytest.mark.parametrize("last", [None, "Zürich", "a\0b"])
def test_a_long_frame_keeps_its_cells_in_order(make, last):
    rows = np.arange(100_000)
    names = [None, *(f"a long name, no. {row}" if row % 3 else f"J{row}" for row in rows[2:]), last]
    lines = [f'{row},"{name}"' if "," in (name or "") else f"{row},{name or ''}" for row, name in enumerate(names)]
    written = table_of(make({"a": rows, "b": names, "c": rows + 0.25}))[1].to_csv()
    assert written.splitlines() == ["a,b,c", *(f"{line},{row}.25" for row, line in enumerate(lines))]


@pytest.mark.parametrize(
    "make", [dict, pl.DataFrame, lambda data: {name: pd.Series(each).to_numpy() for name, each in data.items()}]
)
def test_dates_and_durations_mean_the_same_in_every_container(make):
    expected = dfga.solve(pd.DataFrame(DATED), 1, start=START)
    assert dfga.solve(make(DATED), 1, start=dt.datetime(2027, 3, 1, 8)).schedule == expected.schedule
    assert {entry.job: entry.end - entry.start for entry in expected.schedule} == {"a": 9000, "b": 86_400.5, "c": 300}


def test_the_numbers_of_untitled_columns_are_no_job():
    assert dfga.solve(pd.DataFrame([[2, 3], [4, 5]]), 1, columns=["processing_time", "due_date"]).jobs == 2


def test_a_list_in_a_cell_names_the_eligible_machines():
    jobs = {"p": [2, 2, 2], "due": [2, 2, 2], "eligible machines": [["B"], ["B"], None]}
    result = dfga.solve(jobs, ["A", "B"])
    assert result.tardy_jobs == 1
    assert {entry.job: entry.machine_name for entry in result.schedule} == {"1": "B", "2": "B", "3": "A"}


@pytest.mark.parametrize(
    ("jobs", "cause"),
    [
        ({"p": [1, 2], "due": [1]}, 'column "due" has 1 value, but column "p" has 2'),
        ({"p": [1], "due": 5}, "must be a list"),
        ([(1, 2)], "item 1 of the list must be a dict"),
        ([], "there are no jobs"),
        ({"p": [float("inf")], "due": [1]}, "line 2, column 1"),
        ({"job": ["x" * 70_000], "p": [1], "due": [1]}, "past the limit"),
        ({"p": [1], "due": np.array(["12000-01-01"], dtype="M8[D]")}, "outside the years"),
        ("nowhere.csv", "nowhere.csv"),
    ],
)
def test_what_is_no_table_is_refused(jobs, cause):
    with pytest.raises(dfga.InputError, match=re.escape(cause)):
        dfga.solve(jobs, 1)


def test_flags_take_python_values(command, fields):
    pd.DataFrame(DATED).to_csv("jobs.csv", index=False)
    result = dfga.solve(
        "jobs.csv",
        ["Mill", "Lathe"],
        start=pd.Timestamp(START),
        working_hours=["Mon-Fri 08:00-16:00", "Sat 08:00-12:00"],
        holidays=[dt.date(2027, 3, 2), pd.Timestamp("2027-03-03")],
        machine_speeds=np.array([1, 1.5]),
        machine_hours={"Mill": ["Mon 08:00-12:00", "Tue-Fri 06:00-22:00"]},
        downtime={"Lathe": (dt.datetime(2027, 3, 1, 9), dt.datetime(2027, 3, 1, 10))},
        machine_ready=[dt.timedelta(minutes=30), dt.datetime(2027, 3, 1, 8, 10)],
        column={"due_date": "due"},
        read_as={"processing_time": "h:mm"},
        time_limit=dt.timedelta(minutes=1),
        strict=False,
        gap=None,
    )
    expected = command(
        *("solve", "jobs.csv", "--machine-names=Mill,Lathe", f"--start={START}", "--format=json"),
        *("--working-hours=Mon-Fri 08:00-16:00; Sat 08:00-12:00", "--holidays=2027-03-02,2027-03-03"),
        *("--machine-speeds=1,1.5", "--machine-hours=Mill=Mon 08:00-12:00; Tue-Fri 06:00-22:00"),
        *("--downtime=Lathe=2027-03-01 09:00..2027-03-01 10:00", "--machine-ready=30min,2027-03-01 08:10"),
        *("--column=due_date=due", "--read-as=processing_time=h:mm"),
    )
    assert fields(result.to_json()) == fields(expected.stdout)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ({"machines": None}, "--machines is required"),
        ({"machines": 2.5}, '--machines: "2.5" is not a whole number'),
        ({"method": "best"}, '--method: "best" is not one of'),
        ({"timelimit": 1}, '"timelimit" is not a setting'),
        ({"strict": True}, "refused by --strict"),
    ],
)
def test_bad_flags_get_the_command_s_message(flags, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        dfga.solve({**PLAIN, "machine": [1, 2, 1, 2]}, **{"machines": 2, **flags})


SHIFTS = {"start": START, "working_hours": "Mon-Fri 08:00-16:00"}


@pytest.mark.parametrize("make", [pd.Series, list, pl.Series, pa.array, lambda each: pd.Series(each).to_numpy()])
@pytest.mark.parametrize("other", [dt.timedelta(days=2), dt.timedelta(hours=1)])
def test_a_timedelta_of_a_day_is_24_hours(make, other):
    jobs = {"job": ["a", "b"], "duration": make([dt.timedelta(days=1), other]), "due": ["2027-03-03", "2027-04-01"]}
    assert dfga.solve(jobs, 2, **SHIFTS).to_pandas().set_index("job").ends_at["a"] == dt.datetime(2027, 3, 3, 16)


def test_whole_days_need_no_calendar_beside_other_units():
    days = pd.to_timedelta([1, 2], unit="D")
    assert dfga.solve({"duration": days, "due (days)": [1, 3]}, 1).schedule[-1].end == 3
    assert dfga.solve({"duration": days, "due (h)": [24, 72]}, 1).schedule[-1].end == 72


@pytest.mark.parametrize(
    "make",
    [
        list,
        pa.array,
        lambda days: pd.Series(days, dtype=object),
        lambda days: pd.Series(days, dtype="timestamp[us][pyarrow]"),
        lambda days: list(np.array(days, dtype="M8[ns]")),
    ],
)
def test_midnights_are_days_whatever_holds_them(make):
    jobs = {"duration": ["2h", "1h"], "due": make([dt.datetime(2027, 3, 1), None])}
    result = dfga.solve(jobs, 1, start=START, read_as="due_date=optional")
    assert (result.tardy_jobs, {entry.due_at for entry in result.schedule}) == (0, {"2027-03-02T00:00:00", None})


@pytest.mark.parametrize("make", [pa.table, lambda data: {name: list(pa.array(each)) for name, each in data.items()}])
def test_pyarrow_s_nulls_are_empty_cells(make):
    table = make({"job": ["a", None], "p": [0.1, 2.5], "due": [None, 3], "on": [["A", "B"], None]})
    assert table_of(table)[1].to_csv() == 'job,p,due,on\na,0.1,,"A|B"\n,2.5,3,\n'


def test_a_series_keeps_its_labels():
    jobs = {"p": [4, 4], "due": [4, 9], "eligible machines": ["Mill", "Saw"]}

    def ends(**flags):
        return [entry.end for entry in dfga.solve(jobs, ["Mill", "Saw"], **flags).schedule]

    assert ends(downtime=pd.Series({"Saw": "0..5"})) == [4, 9]
    assert ends(downtime=pd.Series(["0..1", "2..3"], index=["Saw", "Saw"])) == [4, 6]
    assert ends(machine_speeds=pd.Series({"Saw": 2, "Mill": 1})) == [4, 2]
    assert ends(machine_ready={"Saw": 1, "Mill": 0}) == [4, 5]
    assert ends(machine_speeds=pd.Series([1, 2], index=[7, 3])) == [4, 2]
    with pytest.raises(dfga.InputError, match="Lathe"):
        ends(machine_speeds=pd.Series({"Saw": 2, "Lathe": 1}))


@pytest.mark.parametrize(
    "flags",
    [
        {"machines": 2, "machine_speeds": {1, 2}},
        {"machines": {"A", "B"}, "machine_ready": [1, 2]},
        {"machines": 2, "downtime": {3, 5}},
        {"machines": 2, "columns": {"processing_time", "due_date"}},
    ],
)
def test_a_set_is_refused_where_order_matters(flags):
    with pytest.raises(dfga.InputError, match="set"):
        dfga.solve({"p": [1], "due": [1]}, **flags)


def test_a_set_is_sorted_elsewhere():
    result = dfga.solve({"p": [1] * 3, "due": [1] * 3}, {"C", "A", "B"}, downtime={"5..6", "7..8"})
    assert [entry.machine_name for entry in result.schedule] == ["A", "B", "C"]


def test_an_empty_list_of_machines_gets_a_warning():
    with pytest.warns(dfga.InputWarning, match="names no machine"):
        dfga.solve({"p": [1, 1], "due": [1, 1], "eligible machines": [[], [1]]}, 2)


def test_the_notice_is_logged_and_is_no_warning(caplog):
    result = dfga.solve({"p": [1], "due": [1], "Mould": [7]}, 1, strict=True)
    assert (result.unused, result.warnings) == (["Mould"], [])
    assert [(each.name, "Mould" in each.getMessage()) for each in caplog.records] == [("dfga", True)]
