"""The keywords that stand for the command's flags."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypedDict

from ._numbers import whole


class Resources(TypedDict, total=False):
    """What a question may use. `memory` is in bytes, or a text such as "8G"; `time_limit` is in seconds, for each question."""

    threads: int | None
    memory: int | str | None
    time_limit: float | None


class Options(Resources, total=False):
    """How to read a source, and what the questions about it may use. `as_` is the flag --as."""

    as_: Literal["heights", "corners", "cells", "points", "partition"] | None
    variables: str | Sequence[Any] | None
    axis: Any
    ideal: str | None
    label_attribute: str | None
    reverse: bool
    quiet: bool


def given(options: Mapping[str, Any], known: type) -> dict[str, Any]:
    """The options that have a value. A misspelt one must not pass for an absent one."""
    names = known.__annotations__
    for name in options:
        if name not in names:
            raise TypeError(f"unexpected keyword argument {name!r}; the shared options here are {', '.join(names)}")
    return {name: value for name, value in options.items() if value is not None}


def flags(**options: Any) -> list[str]:
    """The words of a command line. None and False leave a flag out."""
    words = []
    for name, value in options.items():
        flag = "--" + name.rstrip("_").replace("_", "-")
        if name in _SWITCHES:
            words += [flag] if value else []
        elif value is not None:
            words += [flag, _word(name, value)]
    return words


_SWITCHES = {"reverse", "quiet", "canonical", "transitive", "single_top"}


def _word(name: str, value: Any) -> str:
    if isinstance(value, str):
        return value
    if name == "time_limit":
        return f"{float(value):.7f}"
    if name == "variables":
        return ",".join(map(str, value))
    if name == "shard":
        return "/".join(str(whole(number, "a number of shard")) for number in value)
    if name == "axis":
        return str(value)
    return str(whole(value, name))
