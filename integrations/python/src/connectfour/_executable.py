"""Finds the program c4."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from ._errors import Error

_NAME = "c4.exe" if os.name == "nt" else "c4"


def executable() -> str:
    """The path of the program: the one in the variable C4, or else the wheel's own, or else one on the PATH."""
    named = os.environ.get("C4")
    if named:
        found = shutil.which(named)
        if found is None:
            raise Error(f"the variable C4 is {named!r}, which is no program; correct it, or unset it")
        return os.path.abspath(found)

    for place in _places_of_wheel():
        if place.is_file():
            return os.path.abspath(place)

    found = shutil.which("c4")
    if found is None:
        raise Error("the program c4 is missing; install connectfour from its wheel, or name the program in the variable C4")
    return os.path.abspath(found)


def _places_of_wheel() -> Iterator[Path]:
    site = Path(__file__).parent.parent
    # With --target, pip records a place other than the one it uses.
    yield site / "bin" / _NAME
    for distribution in metadata.distributions(name="connectfour", path=[str(site)]):
        for file in distribution.files or []:
            if file.name == _NAME:
                yield Path(file.locate())
