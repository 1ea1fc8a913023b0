import copy
import dataclasses
import html
import json
import pickle
import re
import shutil
import zipfile
from pathlib import Path

import joblib
import pandas as pd
import pytest

import dfga


@pytest.fixture
def shop(examples):
    return {"config": examples / "shop.toml"}


@pytest.fixture
def plan(examples, shop):
    return dfga.solve(examples / "orders.csv", **shop)


def without_times(text):
    return re.sub(r'[0-9.]+ s\b|"seconds": [0-9.]+', "", text)


def test_a_result_has_the_fields_of_the_json(plan, examples, shop, command):
    expected = json.loads(command("solve", examples / "orders.csv", "--config", shop["config"], "--format=json").stdout)
    assert set(expected) - {"schedule", "tardy", "load"} <= set(dfga.Result.__annotations__)
    for entry, written in zip(plan.schedule, expected.pop("schedule"), strict=True):
        assert {name: value for name, value in dataclasses.asdict(entry).items() if value is not None} == written
    del expected["seconds"]
    assert {name: getattr(plan, name) for name in expected} == expected


@pytest.mark.parametrize("extension", ["txt", "json", "csv"])
def test_save_writes_what_the_command_does(extension, plan, examples, shop, command):
    command("solve", examples / "orders.csv", "--config", shop["config"], f"--save=theirs.{extension}")
    plan.save(Path(f"ours.{extension}"))
    assert without_times(Path(f"ours.{extension}").read_text()) == without_times(
        Path(f"theirs.{extension}").read_text()
    )


def test_a_workbook_keeps_the_list_s_other_columns_as_they_were_when_it_was_solved():
    frame = pd.DataFrame({"job": ["a", "b"], "p": [1, 2], "due": [1, 3], "customer": ["Northwind", "Contoso"]})
    result = dfga.solve(frame, 1)
    frame.loc[0, "customer"] = "changed"
    try:
        result.save("plan.xlsx")
    except dfga.InputError as error:
        if "without libxlsxwriter" not in str(error):
            raise
        pytest.skip(str(error))
    with zipfile.ZipFile("plan.xlsx") as book:
        assert any(b"Northwind" in book.read(name) for name in book.namelist())
    assert dfga.check(frame, "plan.xlsx", 1) == []


def test_a_failed_save_is_an_error_that_loses_nothing(plan):
    with pytest.raises(dfga.InputError, match="must end in"):
        plan.save("plan.pdf")
    Path("full.csv").symlink_to("/dev/full")
    with pytest.raises(OSError, match="No space"):
        plan.save("full.csv")
    with pytest.raises(OSError, match="--save") as failure:
        dfga.solve({"p": [2], "due": [1]}, 1, save=["full.csv", "kept.csv"])
    assert failure.value.result.tardy_jobs == 1
    assert Path("kept.csv").exists()


def test_to_pandas_has_the_columns_of_the_csv(plan):
    plan.save("plan.csv")
    expected = pd.read_csv("plan.csv", parse_dates=["starts_at", "ends_at", "due_at"], dtype={"job": str})
    pd.testing.assert_frame_equal(plan.to_pandas(), expected, check_dtype=False)
    assert plan.to_pandas()["ends_at"].dtype.kind == "M"


def test_a_notebook_gets_the_chart_and_ids_stay_text():
    shown = dfga.solve({"job": ['"><script>x'], "p": [1], "due": [1]}, 1)._repr_html_()
    page = html.unescape(re.fullmatch(r'<iframe [^<>]*srcdoc="([^"<>]*)"></iframe>', shown)[1])
    assert page.startswith("<!DOCTYPE html>") and "<script>x" not in page


def test_a_pickled_result_needs_none_of_its_files(examples):
    for name in ("orders.csv", "shop.toml"):
        shutil.copy(examples / name, name)
    result = dfga.solve("orders.csv", config="shop.toml")
    stored = pickle.dumps(result)
    for name in ("orders.csv", "shop.toml"):
        Path(name).unlink()
    again = pickle.loads(stored)
    assert (again.schedule, str(again), repr(again)) == (result.schedule, str(result), repr(result))
    # The axis of seconds is drawn from their six stored places.
    assert again._repr_html_().split("lower bound")[0] == result._repr_html_().split("lower bound")[0]
    assert copy.deepcopy(again).to_json() == result.to_json()


def test_errors_pickle_too():
    for error in (dfga.InputError("cause"), dfga.Interrupted([None])):
        again = pickle.loads(pickle.dumps(error))
        assert (type(again), again.args) == (type(error), error.args)


def test_joblib_spreads_runs_over_processes():
    frames = [pd.DataFrame(dfga.generate(30, seed=seed)) for seed in range(3)]
    results = joblib.Parallel(n_jobs=2)(joblib.delayed(dfga.solve)(frame, 3, threads=1) for frame in frames)
    assert [result.schedule for result in results] == [dfga.solve(frame, 3).schedule for frame in frames]
    assert "Tardy jobs" in str(results[0])


def test_check_takes_a_result_a_frame_or_a_file(plan, examples, shop, command):
    orders = examples / "orders.csv"
    plan.save("plan.json")
    for schedule in (plan, plan.to_pandas(), plan.schedule, "plan.json"):
        assert dfga.check(orders, schedule, **shop) == []
    edited = plan.to_pandas()[["job", "machine", "start"]].assign(start=0)
    edited.to_csv("edited.csv", index=False)
    expected = command("check", orders, "edited.csv", "--config", shop["config"]).stdout.splitlines()[:-1]
    assert expected and [f"fault: {fault}" for fault in dfga.check(orders, edited, **shop)] == expected


def test_a_result_can_start_the_next_search():
    jobs = dfga.generate(200, family="release", machines=4)
    first = dfga.solve(jobs, 4, generations=20)
    assert dfga.solve(jobs, 4, time_limit=0).objective > first.objective
    assert dfga.solve(jobs, 4, time_limit=0, initial=first).objective == first.objective
