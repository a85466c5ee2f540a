"""The questions about a source that have one answer: what it is, what it turns into, and how it looks."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from . import _requests
from ._graph import Graph
from ._names import frozen
from ._numbers import from_digits
from ._options import Options, flags
from ._picture import Picture, PictureFormat
from ._sources import subject_of
from ._staircase import Staircase

if TYPE_CHECKING:
    from typing_extensions import Unpack

# JSON has all other numbers that can be large as strings of digits.
_FACTS_THAT_ARE_NAMES = {"axis", "node"}


def info(source: Any, *, node: Any = None, **options: Unpack[Options]) -> dict[str, Any]:
    """How the source was read, and its sizes, as `c4 info` gives them. `node` adds the paper's bounds.

    >>> info([[3, 2], [2, 1]])["size"]
    8
    """
    subject = subject_of(source, options)
    facts = json.loads(subject.ask("info", [*subject.node_flag(node), "--format", "json"]))
    return {re.sub("(?=[A-Z])", "_", name).lower(): _fact(name, value) for name, value in facts.items()}


def staircase(source: Any, **options: Unpack[Options]) -> Staircase:
    """The staircase as read, or one whose decompositions match a graph's. With as_="points", the lex staircase of points.

    >>> print(staircase([(0, 0), (1, 0), (5, 7)], as_="points"))
    (x^2, x*y, y^2)
    """
    form = json.loads(subject_of(source, options).ask("staircase", ["--format", "json"]))
    return Staircase._of_answer(form["corners"], form["variables"])


def graph(source: Any, *, canonical: bool = False, single_top: bool = False, transitive: bool = False, **options: Unpack[Options]) -> Graph:
    """The graph as read, or the graph of a staircase, whose nodes are base points. The three changes apply in this order.

    >>> graph([2, 1]).edges
    (((1,), (0,)),)
    """
    subject = subject_of(source, options)
    node = subject.terms.node
    changes = flags(canonical=canonical, single_top=single_top, transitive=transitive)
    form = json.loads(subject.ask("graph", [*changes, "--format", "json"]))
    labels = {node(entry["id"]): entry["label"] for entry in form["nodes"]}
    return Graph(labels, [(node(edge["source"]), node(edge["target"])) for edge in form["edges"]])


def draw(
    source: Any, format: PictureFormat = "svg", *, decompositions: int | None = None, seed: int | None = None, **options: Unpack[Options]
) -> Picture:
    """The source and its first decompositions as "svg" or "tikz", or as "html" a page to explore, whose samples take a seed."""
    words = flags(format=format, decompositions=decompositions, seed=seed)
    return Picture(format, subject_of(source, options).ask("draw", words))


def run(*arguments: object, files: Mapping[str, str | bytes] | None = None) -> str:
    """What any command line of c4 prints. It sees only the given `files`, by name.

    >>> run("sum", "[2,1]", "[1]", "--format", "heights")
    '[3,1]\\n'
    """
    return _requests.ask([str(argument) for argument in arguments], files or {})


def _fact(name: str, value: Any) -> Any:
    if isinstance(value, str) and value.lstrip("-").isdecimal() and name not in _FACTS_THAT_ARE_NAMES:
        return -from_digits(value[1:]) if value.startswith("-") else from_digits(value)
    return frozen(value)
