"""Schedules jobs on parallel machines with as few tardy jobs as possible, and proves how good the schedule is.

>>> import dfga
>>> result = dfga.solve({"job": ["A", "B"], "processing_time": [2.5, 4], "due_date": [3, 5]}, machines=1)
>>> result.tardy_jobs, result.status
(1, 'optimal')

Keyword arguments are the flags of the `dfga` command, with underscores.
"""

import os as _os

from dfga import _core
from dfga._core import VERSION as __version__
from dfga._core import InputError
from dfga._messages import InputWarning
from dfga._operators import Population
from dfga._result import Entry, Result
from dfga._solve import Interrupted, Progress, check, solve, solve_many
from dfga._study import generate, report, sweep

__all__ = [
    "Entry",
    "InputError",
    "InputWarning",
    "Interrupted",
    "Population",
    "Progress",
    "Result",
    "__version__",
    "check",
    "generate",
    "report",
    "solve",
    "solve_many",
    "sweep",
]

# Pickles and tracebacks then have the public names, which do not move.
for _public in (Entry, InputWarning, Interrupted, Population, Progress, Result):
    _public.__module__ = __name__

_os.register_at_fork(before=_core.end_threads_before_fork)
