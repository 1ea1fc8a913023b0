"""The interpreter's exit, and forks."""

import subprocess
import sys

import pytest

PRELUDE = """
import os, threading, time, warnings, dfga
JOBS = dfga.generate(1000)
"""


def run(script):
    done = subprocess.run([sys.executable, "-c", PRELUDE + script], capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.parametrize(
    "work",
    [
        "dfga.solve(JOBS, 50, time_limit=600)",
        "dfga.solve(JOBS, 50, time_limit=600, callback=lambda now: time.sleep(0.001))",
        "dfga.solve_many([JOBS] * 3, 50, time_limit=600)",
        "dfga.solve(JOBS, 50, time_limit=0)",
    ],
)
def test_the_interpreter_exits_while_a_daemon_thread_solves(work):
    run(f"def work():\n  while True: {work}\nthreading.Thread(target=work, daemon=True).start()\ntime.sleep(0.3)")


def test_a_thread_that_outlives_the_main_one_reads_a_large_table():
    script = """
def work():
    threading.main_thread().join()
    print(dfga.solve({"p": [1] * 100_000, "due": [1] * 100_000}, 1, time_limit=0).jobs)
threading.Thread(target=work).start()
"""
    assert run(script) == "100000\n"


IN_A_CHILD = """
if os.fork() == 0:
    counts = []
    with warnings.catch_warnings(record=True) as caught:
        count = lambda _: counts.append(len(os.listdir("/proc/self/task")))
        dfga.solve(JOBS, 50, threads=2, generations=3, callback=count)
    # This thread, the search's own, and oneTBB's.
    print(max(counts), [str(each.message)[:23] for each in caught], flush=True)
    os._exit(0)
os.wait()
"""


def test_a_forked_child_has_threads():
    assert run("dfga.solve(JOBS, 50, threads=2, generations=3)" + IN_A_CHILD) == "3 []\n"


def test_a_child_forked_during_a_run_is_told_that_it_has_none():
    script = """
warnings.simplefilter("ignore", DeprecationWarning)
begun = threading.Event()
flags = {"threads": 2, "time_limit": 600, "callback": lambda _: begun.set()}
threading.Thread(target=dfga.solve, args=(JOBS, 50), kwargs=flags, daemon=True).start()
begun.wait()
"""
    assert run(script + IN_A_CHILD) == "2 ['this process was forked']\n"
