"""The terms in which a caller gets parts back, and names nodes."""

from __future__ import annotations

import json
from collections.abc import Hashable, Mapping
from typing import Any

from .._names import frozen
from .._numbers import whole
from .._staircase import Staircase

Fields = Mapping[str, Any]


class Terms:
    """Subclasses hold data and no closures, so that results can be pickled and pass between processes."""

    def part(self, fields: Fields, facts: Fields) -> Any:
        """The part for a JSON object of a listing. `facts` is the JSON of c4 info."""
        raise NotImplementedError

    def key(self, fields: Fields, part: Any) -> Hashable:
        """What makes two parts equal, if the part's own comparison is slow."""
        key: Hashable = part
        return key

    def node_word(self, node: Any) -> str:
        """The value of --node."""
        if isinstance(node, str):
            return node
        coordinates = node if isinstance(node, (tuple, list)) else [node]
        return ",".join(str(whole(coordinate, "a coordinate of node")) for coordinate in coordinates)

    def node(self, name: Any) -> Any:
        """The node for an id in a graph that c4 has written. For a staircase it is a base point."""
        if name.startswith("("):
            return tuple(json.loads(f"[{name[1:-1]}]"))
        return name


class StaircaseTerms(Terms):
    def part(self, fields: Fields, facts: Fields) -> Any:
        return Staircase._of_answer(fields["corners"], facts["variables"][:-1])


class TableTerms(StaircaseTerms):
    def part(self, fields: Fields, facts: Fields) -> Any:
        return super().part(fields, facts).heights


class NamedNodeTerms(Terms):
    """A graph that was given as text, whose nodes are its JSON ids."""

    def part(self, fields: Fields, facts: Fields) -> Any:
        return frozenset(map(self.node, fields["nodes"]))

    def node_word(self, node: Any) -> str:
        return node if isinstance(node, str) else json.dumps(node, separators=(",", ":"), default=int)

    def node(self, name: Any) -> Any:
        return frozen(name)


def terms_of_text(facts: Fields) -> Terms:
    """What a text holds is known only once c4 has read it."""
    if "nodes" in facts:
        return NamedNodeTerms()
    return TableTerms() if "heights" in facts["readAs"] and facts["dimension"] > 1 else StaircaseTerms()
