"""Games, and the way between them and points."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, Union

from . import _requests
from ._errors import InputError
from ._names import frozen
from ._numbers import from_digits, whole_or_none
from ._options import Options, Resources, flags, given
from ._sources import subject_of
from ._sources.subject import Subject

if TYPE_CHECKING:
    from typing_extensions import Unpack

Game = Union[int, tuple["Game", ...]]
Points = tuple[tuple[int, ...], ...]


def games(
    source: Any = None, *, dimension: int | None = None, size: int | None = None, limit: int | None = None, **options: Unpack[Options]
) -> Games:
    """The Connect Four games on a staircase, or all those of a dimension and size. Each is an iterated partition.

    >>> list(games([[2, 1], [1]]))
    [((2, 1), (1,)), ((2,), (1, 1))]
    """
    selection = flags(dimension=dimension, size=size, limit=limit)
    if source is None:
        if dimension is None or size is None:
            raise InputError("games needs a staircase, or both dimension= and size=")
        return Games(None, selection, given(options, Options))

    subject = subject_of(source, options).check()
    if "nodes" in subject.facts:
        raise InputError("games are played on a staircase, and this is a graph; turn it into one with c4.staircase")
    return Games(subject, selection, {})


def game_of(points: Any, *, quiet: bool = False, **resources: Unpack[Resources]) -> Game:
    """The game of a set of points with exact coordinates. They are grouped by the last, each group by the one before, and so on.

    >>> game_of([(0, 0), (1, 0), (5, 7)])
    (2, 1)
    """
    facts = subject_of(points, {**given(resources, Resources), "as_": "points", "quiet": quiet}).check().facts
    game: Game = frozen(facts["game"])
    return game


def points_of(game: Any) -> Points:
    """Points with small natural coordinates that have this game.

    >>> points_of((2, 1))
    ((0, 0), (1, 0), (0, 1))
    """
    points = tuple(_points(game))
    if len(set(map(len, points))) > 1:
        raise InputError(f"{game!r} is no game; nest all its numbers equally deep")
    return points


def _points(game: Any) -> Iterator[tuple[int, ...]]:
    if isinstance(game, (tuple, list)) and game:
        return ((*point, layer) for layer, part in enumerate(game) for point in _points(part))
    size = whole_or_none(game)
    if size is None or size < 1:
        raise InputError(f"{game!r} is no part of a game; give positive whole numbers in nested tuples, none of them empty")
    return ((place,) for place in range(size))


class Games:
    """What `games` returns. Each iteration lists afresh, lazily."""

    def __init__(self, subject: Subject | None, selection: list[str], options: Mapping[str, Any]) -> None:
        self._subject = subject
        self._selection = selection
        self._options = options

    def __iter__(self) -> Iterator[Game]:
        return (frozen(json.loads(line)) for line in self._lines([], {}))

    def points(self) -> Iterator[Points]:
        """For each game in order, points that have it. The axis is their last coordinate."""
        return (frozen(json.loads(line)) for line in self._lines(["--format", "points"], {}))

    def count(self, **resources: Unpack[Resources]) -> int:
        (digits,) = self._lines(["--count"], resources)
        return from_digits(digits)

    def __repr__(self) -> str:
        about = " ".join(self._selection) if self._subject is None else self._subject.facts["readAs"]
        return f"<games of {about}>"

    def _lines(self, words: list[str], resources: Resources) -> Iterator[str]:
        if self._subject is not None:
            return self._subject.lines("games", self._selection + words, resources)
        options = {**self._options, **given(resources, Resources), "quiet": True}
        return _requests.lines(["games", *self._selection, *words, *flags(**options)], {})
