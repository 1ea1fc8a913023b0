import json
import os
import re
import subprocess
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def examples():
    return EXAMPLES


@pytest.fixture
def command():
    """Runs the dfga program, which gives the answers that the package must give."""

    def run(*arguments):
        return subprocess.run([os.environ["DFGA_PROGRAM"], *map(str, arguments)], capture_output=True, text=True)

    return run


@pytest.fixture
def fields():
    """A schedule's JSON without its running time, and without the name of its source."""

    def read(text):
        found = json.loads(text)
        del found["seconds"]
        found["warnings"] = [re.sub(r"^[^,:]*", "", warning) for warning in found["warnings"]]
        return found

    return read
