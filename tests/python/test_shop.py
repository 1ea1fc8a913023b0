import pickle

import pandas as pd
import pytest

import dfga

ORDERS = {
    "job": ["B", "W", "late"],
    "duration": [2, 2, 9],
    "due": [5, 5, 1],
    "family": ["black", "white", "black"],
    "Customer": ["=Acme", "007", None],
}
SETUPS = {"from": ["white", "black"], "to": ["black", "white"], "time": [1, 4]}


def test_tables_may_be_frames_and_survive_pickling():
    machines = pd.DataFrame({"machine": ["Press"], "family": ["white"]})
    result = dfga.solve(ORDERS, machine_table=machines, setups=pd.DataFrame(SETUPS))
    for each in (result, pickle.loads(pickle.dumps(result))):
        assert [(entry.job, entry.setup) for entry in each.schedule] == [("W", 0), ("B", 1), ("late", 0)]
        assert each.tardy == [{"job": "late", "late_by": 13, "earliest_end": 10, "reason": "too_long"}]
        assert (each.load[0]["work"], each.load[0]["setup"]) == (13, 1)
        assert list(each.to_pandas(columns=["Customer"])["Customer"][:2]) == ["007", "=Acme"]
    assert dfga.check(ORDERS, result, machine_table=machines, setups=SETUPS) == []
    with pytest.raises(dfga.InputError, match="Customer"):
        result.to_pandas(columns=["Client"])


def test_a_plan_that_breaks_a_job_says_so():
    with pytest.warns(dfga.InputWarning, match="A"):
        result = dfga.solve({"job": ["A"], "duration": [2], "due": [1], "must_be_on_time": [True]}, 1)
    assert (result.status, result.broken) == ("infeasible", ["A"])


def test_changes_since_an_earlier_result():
    before = dfga.solve({"job": ["A", "B"], "duration": [2, 2], "due": [2, 4]}, 1)
    with pytest.warns(dfga.InputWarning, match="added"):
        after = dfga.solve({"job": ["A", "C"], "duration": [2, 2], "due": [2, 4]}, 1, initial=before)
    assert after.changes == {"moved": [], "newly_tardy": [], "rescued": [], "added": ["C"], "gone": ["B"]}
