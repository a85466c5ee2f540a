"""One decomposition, and the reading of a listing's lines."""

from __future__ import annotations

import json
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, overload

from . import _requests
from ._picture import Picture, PictureFormat, glance
from ._server import Files
from ._sources.subject import Subject

_OPENING = '[{"multiplicity":'
_BETWEEN = '},{"multiplicity":'
_CLOSING = "}]"
_MOST_KNOWN_TERMS = 100_000


class _Term(NamedTuple):
    pair: tuple[Any, int]
    key: Hashable
    text: str


class Decomposition(Sequence[tuple[Any, int]]):
    """The pairs (part, multiplicity), the largest part first. Two are equal if they have the same pairs."""

    __slots__ = ("_terms", "_subject")

    def __init__(self, terms: tuple[_Term, ...], subject: Subject) -> None:
        self._terms = terms
        self._subject = subject

    def draw(self, format: PictureFormat = "svg") -> Picture:
        """The source as the sum of these parts, as "svg" or "tikz"."""
        return draw_listing(self._subject, [self], format)

    def __iter__(self) -> Iterator[tuple[Any, int]]:
        return iter([term[0] for term in self._terms])

    def __len__(self) -> int:
        return len(self._terms)

    @overload
    def __getitem__(self, index: int) -> tuple[Any, int]: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[tuple[Any, int]]: ...

    def __getitem__(self, index: int | slice) -> tuple[Any, int] | Sequence[tuple[Any, int]]:
        return tuple(self)[index]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Decomposition):
            return NotImplemented
        return self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return f"Decomposition({list(self)!r})"

    def __str__(self) -> str:
        return " ⊕ ".join(f"{part}" if multiplicity == 1 else f"{multiplicity}*{part}" for part, multiplicity in self) or "∅"

    def _repr_svg_(self) -> str | None:
        return glance_at_listing(self._subject, [self])

    def _key(self) -> frozenset[Hashable]:
        return frozenset([term.key for term in self._terms])

    def _line(self) -> str:
        return _OPENING + _BETWEEN.join(term.text for term in self._terms) + _CLOSING if self._terms else "[]"


class _KnownTerms(dict[str, _Term]):
    """A listing repeats few parts very often, so each is made once, and found again by its text."""

    def __init__(self, subject: Subject) -> None:
        super().__init__()
        self._subject = subject

    def __missing__(self, text: str) -> _Term:
        if len(self) >= _MOST_KNOWN_TERMS:
            self.clear()
        (fields,) = json.loads(_OPENING + text + _CLOSING)
        terms = self._subject.terms
        part = terms.part(fields, self._subject.facts)
        multiplicity = fields["multiplicity"]
        self[text] = _Term((part, multiplicity), (terms.key(fields, part), multiplicity), text)
        return self[text]


def read_listing(subject: Subject, lines: Iterable[str]) -> Iterator[Decomposition]:
    """The lines are jsonl. A name cannot hold the text between two parts, since its quotes would be escaped."""
    term_of = _KnownTerms(subject).__getitem__
    start = len(_OPENING)
    end = -len(_CLOSING)
    for line in lines:
        texts = line[start:end].split(_BETWEEN) if line != "[]" else []
        yield Decomposition(tuple(map(term_of, texts)), subject)


def draw_listing(subject: Subject, decompositions: Iterable[Decomposition], format: PictureFormat) -> Picture:
    words, files = _with_listing(subject, decompositions)
    return Picture(format, _requests.ask(subject.command_line("draw", [*words, "--format", format]), files))


def glance_at_listing(subject: Subject, decompositions: Iterable[Decomposition]) -> str | None:
    words, files = _with_listing(subject, decompositions)
    return glance(["draw", *subject.words, *words], files)


def _with_listing(subject: Subject, decompositions: Iterable[Decomposition]) -> tuple[list[str], Files]:
    listing = "".join(decomposition._line() + "\n" for decomposition in decompositions)
    return ["--listing", "-"], {**subject.files, "-": listing}
