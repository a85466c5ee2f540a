"""What the package raises and warns of."""

from __future__ import annotations

import os
import sys
import warnings
from types import FrameType


class Error(Exception):
    """The base of this package's errors. As itself, it means that the program c4 is missing or has failed."""


class InputError(Error, ValueError):
    """The input or an option is wrong. For a text, `line` and `column` give the place, counted from 1."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


class LimitError(Error):
    """A limit of time, memory or size was reached."""


class Note(UserWarning):
    """Says what was assumed about an input. `quiet=True` leaves notes out."""


def warn(note: str) -> None:
    """Warns at the caller's own line, however deep in the package the note comes up."""
    package = os.path.dirname(__file__) + os.sep
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(package):
        frame = frame.f_back
        level += 1
    warnings.warn(note, Note, stacklevel=level)
