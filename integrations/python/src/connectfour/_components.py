"""The family of the standard components of a source."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ._numbers import from_digits
from ._options import Options, Resources, flags
from ._sources import subject_of
from ._sources.subject import Subject

if TYPE_CHECKING:
    from typing_extensions import Unpack


def components(source: Any, *, node: Any = None, limit: int | None = None, **options: Unpack[Options]) -> Components:
    """The standard components, the maximal one first: all that can be a part. `node` keeps those that hold it.

    >>> list(components([[2, 1], [1]]))
    [(2, 1), (1, 1), (2,), (1,)]
    """
    subject = subject_of(source, options).check()
    return Components(subject, subject.node_flag(node) + flags(limit=limit))


class Components:
    """What `components` returns. Each iteration lists afresh, lazily."""

    def __init__(self, subject: Subject, selection: list[str]) -> None:
        self._subject = subject
        self._selection = selection

    def __iter__(self) -> Iterator[Any]:
        for line in self._subject.lines("components", [*self._selection, "--format", "jsonl"]):
            yield self._subject.terms.part(json.loads(line), self._subject.facts)

    def __bool__(self) -> bool:
        return any(True for _ in self)

    def count(self, **resources: Unpack[Resources]) -> int:
        return from_digits(self._subject.ask("components", [*self._selection, "--count"], resources).strip())

    def __repr__(self) -> str:
        return f"<components of {self._subject.facts['readAs']}>"
