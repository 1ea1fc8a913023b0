"""Callbacks, signals and threads."""

import _thread
import io
import os
import signal
import subprocess
import sys
import threading

import pytest

import dfga

JOBS = dfga.generate(300)
ENDLESS = {"method": "dual", "generations": 10**9, "time_limit": 60}


def test_a_callback_follows_each_generation_on_the_calling_thread_and_can_stop():
    seen = []

    def follow(now):
        seen.append((now.generation, threading.get_ident()))
        return now.generation == 5

    result = dfga.solve(JOBS, 5, callback=follow, **ENDLESS)
    assert seen == [(generation, threading.get_ident()) for generation in range(6)]
    assert (result.stopped_by, result.schedule) == (
        "signal",
        dfga.solve(JOBS, 5, method="dual", generations=5).schedule,
    )


def test_an_exception_in_a_callback_arrives_whole():
    error = LookupError("mine")

    def fail(now):
        raise error

    with pytest.raises(LookupError) as caught:
        dfga.solve(JOBS, 5, callback=fail, **ENDLESS)
    assert caught.value is error and caught.traceback[-1].name == "fail"


@pytest.mark.parametrize("interrupt", [lambda: os.kill(os.getpid(), signal.SIGINT), _thread.interrupt_main])
def test_ctrl_c_keeps_the_best_schedule(interrupt):
    # The timer could not run if the search held the GIL.
    threading.Timer(0.3, interrupt).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        dfga.solve(JOBS, 5, **ENDLESS)
    assert caught.value.result.stopped_by == "signal"
    assert dfga.check(JOBS, dfga.Interrupted.last, 5) == []


def test_solve_many_gives_what_solve_does():
    lists = [dfga.generate(10 + seed, seed=seed) for seed in range(12)]
    expected = [dfga.solve(jobs, 2, seed=3).schedule for jobs in lists]
    for threads in (1, 3, 40):
        assert [result.schedule for result in dfga.solve_many(iter(lists), 2, seed=3, threads=threads)] == expected
    assert dfga.solve_many([], 2) == []


def test_solve_many_says_which_list():
    good = {"p": [1], "due": [1]}
    with pytest.raises(dfga.InputError, match=r"lists\[1\]: dict, line 2"):
        dfga.solve_many([good, {"p": [-1], "due": [1]}], 1)
    with pytest.warns(dfga.InputWarning, match=r"lists\[1\]: "):
        dfga.solve_many([good, {"p": [1, 1], "due": [1, 1], "machine": [1, 2]}], 2)
    with pytest.raises(dfga.InputError, match="single run"):
        dfga.solve_many([good], 1, save="plan.csv")


def test_ctrl_c_ends_solve_many():
    threading.Timer(0.5, _thread.interrupt_main).start()
    with pytest.raises(dfga.Interrupted) as caught:
        dfga.solve_many([JOBS] * 3, 5, threads=2, **ENDLESS)
    assert [result and result.stopped_by for result in caught.value.result] == ["signal", "signal", None]


@pytest.mark.parametrize(
    ("terminal", "quiet", "shown"), [(True, False, True), (True, True, False), (False, False, False)]
)
def test_a_long_run_shows_progress_on_a_terminal(terminal, quiet, shown, monkeypatch):
    stream = io.StringIO()
    monkeypatch.setattr(stream, "isatty", lambda: terminal)
    monkeypatch.setattr(sys, "stderr", stream)
    dfga.solve(JOBS, 5, callback=lambda now: now.seconds > 0.6, quiet=quiet, **ENDLESS)
    assert ("lower bound" in stream.getvalue()) == shown


def test_the_package_is_also_the_command_and_needs_no_other(examples, command):
    for arguments in (["generate", "-n", "5"], ["solve", "nowhere.csv", "-m", "1"], ["--version"]):
        ours = subprocess.run([sys.executable, "-S", "-m", "dfga", *arguments], capture_output=True, text=True)
        theirs = command(*arguments)
        assert (ours.returncode, ours.stdout, ours.stderr) == (theirs.returncode, theirs.stdout, theirs.stderr)
    assert theirs.stdout.startswith(f"dfga {dfga.__version__}\n")
