"""What `solve` returns."""

import dataclasses
import functools
import html
import json
import os
import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal

from dfga import _core
from dfga._request import Path, Request

if TYPE_CHECKING:
    import pandas

_PICKLE_VERSION = 1
# Beyond this, the chart would make a notebook too large to be of use.
_MOST_JOBS_SHOWN = 10_000
# Text becomes a number only if nothing is lost, so 007 and long ids stay text.
_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d+)?")


@dataclasses.dataclass(frozen=True, slots=True)
class Entry:
    """One job's place in a schedule. A field that the input has no use for is None."""

    job: str
    machine: int
    """Counted from 1."""
    start: float
    end: float
    due_date: float | None
    tardy: bool
    release_date: float | None = None
    starts_at: str | None = None
    """With `start=`, as in "2027-03-01T08:00:00"; and so the next two."""
    ends_at: str | None = None
    due_at: str | None = None
    machine_name: str | None = None
    setup: float | None = None
    """The working time of the set-up before it."""
    family: str | None = None


class Result:
    """A verified schedule, with the fields of `dfga solve --format json`.

    `print(result)` gives the command's text, and a notebook shows the Gantt chart.
    """

    format_version: int
    method: Literal["hybrid", "dual", "classical", "ip"]
    seed: int
    jobs: int
    machines: int
    status: Literal["optimal", "feasible", "infeasible", "unknown"]
    """The last two mean that the schedule breaks some jobs: it is proved that every one does, or none was found."""
    stopped_by: Literal["proof", "generations", "time", "gap", "signal", "exhausted"]
    """"signal" also stands for a callback."""
    generations: int
    tardy_jobs: int
    objective: float
    """The total weight of the tardy jobs; without weights, their number."""
    lower_bound: float
    """Proved: no schedule has a smaller objective."""
    seconds: float
    columns: str
    """How the input was read."""
    warnings: list[str]
    unused: list[str]
    """The columns, sheets and keys that have values and play no part in the plan."""
    total_tardiness: float
    weighted_tardiness: float
    machine_ready: list[float] | None = None
    machine_speeds: list[float] | None = None
    time_unit: str | None = None
    start: str | None = None
    total_setup_time: float | None = None
    broken: list[str]
    """The jobs whose hard deadline, hard due date or fixed start the schedule misses."""
    changes: dict[str, list[str]] | None = None
    """With `initial=`: the ids that are moved, newly_tardy, rescued, added and gone."""

    def __init__(self, request: Request, plan: _core.Plan) -> None:
        """For `solve` alone."""
        self._take_summary(plan.summary_json())
        if self.start is not None:  # So that start="now" stays what it was.
            request = request._replace(settings=[*request.settings, ("start", False, [self.start.encode()])])
        self._request = request
        self._plan = plan

    def _take_summary(self, text: str) -> None:
        self._summary_json = text
        vars(self).update({"unused": [], "broken": [], **json.loads(text)})
        del self.schedule

    @functools.cached_property
    def _json(self) -> str:
        return self._plan.text("json")

    @functools.cached_property
    def _convergence(self) -> list[tuple[int, float, str, float, str]]:
        return self._plan.convergence()

    @functools.cached_property
    def _plan(self) -> _core.Plan:
        return self._whole_plan

    @functools.cached_property
    def _whole_plan(self) -> _core.Plan:
        """With the list's other columns too, which a workbook and a page show."""
        return _core.Plan.restore(self._request, self._json, json.loads(self._summary_json), self._convergence)

    @functools.cached_property
    def schedule(self) -> list[Entry]:
        """Every job once, by machine and then by start."""
        return [Entry(**entry) for entry in json.loads(self._json)["schedule"]]

    @functools.cached_property
    def _details(self) -> dict[str, Any]:
        # A result that an earlier release pickled has neither.
        fields = json.loads(self._json)
        fields = fields if "load" in fields else json.loads(self._plan.text("json"))
        return {name: fields[name] for name in ("tardy", "load")}

    @property
    def tardy(self) -> list[dict[str, Any]]:
        """For each tardy job: job, late_by, earliest_end and reason."""
        return list(self._details["tardy"])

    @property
    def load(self) -> list[dict[str, Any]]:
        """For each machine: its work, setup and idle time, and with dates the same by week."""
        return list(self._details["load"])

    def to_json(self) -> str:
        """The command's JSON, in which times are exact decimals."""
        return self._json

    def to_pandas(self, columns: bool | Iterable[str] = False) -> "pandas.DataFrame":
        """The schedule, with the columns of the command's CSV. Dates are timestamps.

        With `columns`, the list's own follow: all but the id, or those with these titles. One whose title the
        schedule has too gets " (list)" added.
        """
        import pandas

        frame = pandas.DataFrame(json.loads(self._json)["schedule"])
        for column in frame.columns.intersection(["starts_at", "ends_at", "due_at"]):
            frame[column] = frame[column].astype("datetime64[s]")
        if columns is False:
            return frame
        own = self._whole_plan.other_columns()
        if columns is not True:
            by_title = {column[0]: column for column in own}
            wanted = [columns] if isinstance(columns, str) else list(columns)
            if unknown := [title for title in wanted if title not in by_title]:
                raise _core.InputError(
                    f"the list has no column {unknown[0]!r}; it has {', '.join(map(repr, by_title))}"
                )
            own = [by_title[title] for title in wanted]
        for title, dates, texts in own:
            values = pandas.Series([text or None for text in texts], dtype=object)
            if dates and any(texts):
                values = pandas.to_datetime(values, format="ISO8601").astype("datetime64[s]")
            elif all(_NUMBER.fullmatch(text) for text in texts if text):
                values = pandas.to_numeric(values)
            frame.insert(len(frame.columns), f"{title} (list)" if title in frame.columns else title, values, True)
        return frame

    def save(self, path: Path) -> None:
        """Writes .txt, .json, .csv, .html or .xlsx, by the extension. The file is replaced whole or not at all."""
        name = os.fsencode(path)
        (self._whole_plan if name.lower().endswith((b".xlsx", b".html")) else self._plan).save(name)

    def __str__(self) -> str:
        return self._plan.text("text").rstrip("\n")

    def __repr__(self) -> str:
        fields = ("status", "objective", "lower_bound", "tardy_jobs", "jobs", "machines", "seconds")
        return f"Result({', '.join(f'{name}={getattr(self, name)!r}' for name in fields)})"

    def _repr_html_(self) -> str | None:
        if self.jobs > _MOST_JOBS_SHOWN:
            return None
        # A frame keeps the page's styles and script apart from the notebook's.
        page = html.escape(self._whole_plan.text("html"))
        return f'<iframe sandbox="allow-scripts" style="width:100%;height:720px;border:0" srcdoc="{page}"></iframe>'

    def __getstate__(self) -> tuple[Any, ...]:
        return _PICKLE_VERSION, tuple(self._request), self._summary_json, self._json, self._convergence

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        if state[0] != _PICKLE_VERSION:
            raise _core.InputError("this result was pickled by a newer dfga")
        _, request, summary, self._json, self._convergence = state
        self._request = Request(*request)
        self._take_summary(summary)
