"""The family of all decompositions of a source."""

from __future__ import annotations

import json
import random
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ._decomposition import Decomposition, draw_listing, glance_at_listing, read_listing
from ._errors import InputError, LimitError
from ._numbers import from_digits, whole
from ._options import Options, Resources, flags
from ._picture import SECONDS_FOR_GLANCE, Picture, PictureFormat
from ._sources import subject_of
from ._sources.subject import Subject

if TYPE_CHECKING:
    from typing_extensions import Unpack

_SHOWN_IN_NOTEBOOK = 4


def decompositions(
    source: Any,
    *,
    max_parts: int | None = None,
    node: Any = None,
    limit: int | None = None,
    shard: tuple[int, int] | str | None = None,
    **options: Unpack[Options],
) -> Decompositions:
    """The decompositions of a staircase or a labeled graph. Nothing is listed or counted until it is asked for.

    `max_parts` keeps those with at most so many parts, and `node` selects the v-decompositions.
    `limit` and `shard=(i, n)` narrow a listing; such a family cannot be counted or sampled.

    >>> decompositions([[3, 2], [2, 1]]).count()
    2
    """
    subject = subject_of(source, options).check()
    selection = flags(max_parts=max_parts) + subject.node_flag(node)
    return Decompositions(subject, selection, None if limit is None else whole(limit, "limit"), flags(shard=shard))


class Decompositions:
    """What `decompositions` returns. Each iteration lists afresh, lazily, in the command's fixed order.

    It has no len(), since a count can pass 2^63 and can take long.
    """

    def __init__(self, subject: Subject, selection: list[str], limit: int | None, shard: list[str]) -> None:
        self._subject = subject
        self._selection = selection
        self._limit = limit
        self._shard = shard

    def __iter__(self) -> Iterator[Decomposition]:
        return self._listing(None, {})

    def __bool__(self) -> bool:
        return bool(list(self._listing(1, {})))

    def count(self, **resources: Unpack[Resources]) -> int:
        """The exact number, found without listing."""
        self._require_whole("counted")
        return from_digits(self._subject.ask("count", self._selection, resources).strip())

    def count_by_parts(self, **resources: Unpack[Resources]) -> dict[int, int]:
        """For each number of parts that occurs, how many decompositions have it."""
        self._require_whole("counted")
        answer = self._subject.ask("count", [*self._selection, "--by-parts", "--format", "json"], resources)
        return {row["parts"]: from_digits(row["count"]) for row in json.loads(answer)["byParts"]}

    def sample(self, n: int = 1, seed: int | None = None, **resources: Unpack[Resources]) -> list[Decomposition]:
        """n independent, uniform decompositions, as `c4 sample --seed` gives them. By default `random` gives the seed."""
        self._require_whole("sampled")
        if "--node" in self._selection:
            raise InputError("v-decompositions cannot be sampled; leave node= out")
        number = whole(n, "n")
        seeding = flags(seed=random.getrandbits(64) if seed is None else seed)
        words = [*self._selection, "-n", str(number), *seeding, "--format", "jsonl"]
        return list(read_listing(self._subject, self._subject.lines("sample", words, resources)))

    def draw(self, decompositions: int = _SHOWN_IN_NOTEBOOK, format: PictureFormat = "svg") -> Picture:
        """The first so many as equations, as "svg" or "tikz"."""
        return draw_listing(self._subject, self._listing(whole(decompositions, "decompositions"), {}), format)

    def __repr__(self) -> str:
        narrowing = " ".join([*self._selection, *self._shard, *flags(limit=self._limit)])
        return f"<decompositions of {self._subject.facts['readAs']}{', with ' if narrowing else ''}{narrowing}>"

    def _repr_svg_(self) -> str | None:
        return self._glance()[0]

    def _repr_html_(self) -> str | None:
        picture, found = self._glance()
        if picture is None:
            return None
        if found > _SHOWN_IN_NOTEBOOK:
            caption = f"The first {_SHOWN_IN_NOTEBOOK} decompositions; there are more."
        else:
            is_narrowed = self._limit is not None or self._shard
            caption = f"{found} decomposition{'' if found == 1 else 's'} in {'this piece of the listing' if is_narrowed else 'all'}."
        return f"<figure>{picture}<figcaption>{caption}</figcaption></figure>"

    def _glance(self) -> tuple[str | None, int]:
        try:
            first = list(self._listing(_SHOWN_IN_NOTEBOOK + 1, {"time_limit": SECONDS_FOR_GLANCE}))
            return glance_at_listing(self._subject, first[:_SHOWN_IN_NOTEBOOK]), len(first)
        except (LimitError, InputError):
            # A v-decomposition does not add up to the source, and so has no picture.
            return None, 0

    def _listing(self, most: int | None, resources: Resources) -> Iterator[Decomposition]:
        limit = min((bound for bound in (most, self._limit) if bound is not None), default=None)
        words = [*self._selection, *self._shard, *flags(limit=limit), "--format", "jsonl"]
        return read_listing(self._subject, self._subject.lines("list", words, resources))

    def _require_whole(self, done: str) -> None:
        if self._limit is not None or self._shard:
            raise InputError(f"a family with limit= or shard= can only be listed, not {done}; leave them out")
