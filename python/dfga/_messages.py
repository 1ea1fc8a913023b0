"""What the command writes to standard error: warnings, notices, and a line of progress."""

import logging
import sys
import warnings
from collections.abc import Iterable


class InputWarning(UserWarning):
    """Input that was used but may not be what was meant. `strict=True` refuses such a list instead."""


def warn(texts: Iterable[str]) -> None:
    """From a public function, so that each warning names the line that called that."""
    for text in texts:
        warnings.warn(text, InputWarning, stacklevel=3)


def note(texts: Iterable[str]) -> None:
    """At the level that shows where logging was never set up."""
    for text in texts:
        logging.getLogger("dfga").warning("%s", text)


class StatusLine:
    """One line that is redrawn, in a terminal or a notebook. A short run shows nothing, nor does a log."""

    _FIRST = 0.5
    _REDRAW = 0.2

    def __init__(self, quiet: bool) -> None:
        self._due = float("inf") if quiet else self._FIRST
        self._width = 0

    def show(self, text: str, seconds: float) -> None:
        if seconds < self._due:
            return
        self._due = seconds + self._REDRAW
        stream = sys.stderr
        if stream is not None and (type(stream).__module__.startswith("ipykernel") or stream.isatty()):
            self._draw(text)

    def _draw(self, text: str, end: str = "") -> None:
        print("\r" + text.ljust(self._width), end=end, file=sys.stderr, flush=True)
        self._width = len(text)

    def __enter__(self) -> "StatusLine":
        return self

    def __exit__(self, *_: object) -> None:
        if self._width > 0:
            self._draw("", end="\r")
