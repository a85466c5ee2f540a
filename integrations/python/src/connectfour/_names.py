"""Names: those under which c4 speaks of the caller's objects, and those that tell whose objects they are."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any


def distinct_names(objects: Iterable[object]) -> list[str]:
    """They only serve messages and pictures, and are never parsed: an answer is looked up by its name."""
    names = [str(item).encode(errors="backslashreplace").decode() for item in objects]
    if len(set(names)) == len(names) and all(names):
        return names
    return [f"{name}#{place}" for place, name in enumerate(names)]


def frozen(value: Any) -> Any:
    """JSON's nested lists as nested tuples."""
    return tuple(map(frozen, value)) if isinstance(value, list) else value


def comes_from(library: str, value: object) -> bool:
    """Tells a library's objects without importing it."""
    return any(kind.__module__.partition(".")[0] == library for kind in type(value).__mro__)


def is_sage(value: object, classes: set[str]) -> bool:
    """Sage's classes are told by name, since their modules move between its releases."""
    return any(kind.__name__ in classes and kind.__module__.startswith("sage.") for kind in type(value).__mro__)
