import _thread
import io
import subprocess
import sys
import threading
from pathlib import Path

import pandas as pd
import pytest

import dfga


@pytest.mark.parametrize("family", ["paper", "release", "unrelated"])
def test_generate_gives_the_command_s_list(family, command):
    text = command("generate", "-n40", "-m3", "--seed=7", f"--family={family}").stdout
    expected = pd.read_csv(io.StringIO(text), dtype={"job": str})
    pd.testing.assert_frame_equal(pd.DataFrame(dfga.generate(40, machines=3, seed=7, family=family)), expected)


def test_generate_tells_of_busy_machines():
    with pytest.warns(dfga.InputWarning, match=r"machine_ready=\[\d+,"):
        jobs = dfga.generate(20, machines=4, family="eligible")
    assert dfga.solve(jobs, 4).status == "optimal"


def test_a_sweep_is_the_command_s_and_resumes(command):
    flags = {"sizes": [(12, 2), (20, 3)], "methods": ["dual", "classical"], "generations": 5, "replications": 2}
    assert len(dfga.sweep("s", shard="0/2", **flags)["seed"]) == 4
    with pytest.warns(dfga.InputWarning, match="4 of 8 runs are missing"):
        dfga.report("s")
    rows = dfga.sweep(Path("s"), **flags)
    assert rows == dfga.report("s")
    words = ["--sizes=12x2,20x3", "--methods=dual,classical", "--generations=5", "--replications=2"]
    assert "(0 new)" in command("sweep", "--out=s", *words).stderr
    expected = pd.read_csv(io.StringIO(command("report", "s", "--format=csv").stdout))
    for column in ("instance", "method", "seed", "tardy_jobs", "mutation_rate", "reference"):
        assert rows[column] == expected[column].tolist()
    assert rows["time_limit"] == [None] * 8
    with pytest.raises(dfga.InputError, match="holds another plan"):
        dfga.sweep("s", jobs=12, machines=2)


def test_a_file_s_name_stays_as_it_is(capsys):
    Path("=1.csv").write_text("p,due\n1,1\n")
    assert dfga.sweep("s", files=[Path("=1.csv")], machines=1, dry_run=True) == {}
    assert "Runs          1" in capsys.readouterr().out and not Path("s").exists()
    assert dfga.sweep("s", files=[Path("=1.csv")], machines=1)["instance"] == ["=1.csv"]


def test_ctrl_c_ends_a_sweep_and_stores_no_cut_run():
    threading.Timer(0.4, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        dfga.sweep("s", jobs=300, machines=5, methods="dual", generations=10**9, time_limit=60)
    with pytest.warns(dfga.InputWarning):
        assert dfga.report("s")["seed"] == []


def test_the_example_goes_from_a_sweep_to_a_plot(examples):
    subprocess.run([sys.executable, examples / "python" / "sweep_to_plot.py"], check=True)
    assert Path("methods.png").read_bytes().startswith(b"\x89PNG")
