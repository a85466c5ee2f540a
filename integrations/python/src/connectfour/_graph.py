"""Labeled graphs as values."""

from __future__ import annotations

import importlib
import json
from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import Any

from . import _requests
from ._errors import InputError
from ._names import distinct_names
from ._numbers import whole
from ._picture import glance


class Graph:
    """A directed graph with a whole number on each node. Nodes are any hashable objects.

    It is standard, and so has decompositions, if no label is negative and no edge leads to a smaller one.
    """

    __slots__ = ("_labels", "_edges")

    def __init__(self, labels: Mapping[Any, int], edges: Iterable[tuple[Any, Any]] = ()) -> None:
        self._labels = {node: whole(label, f"the label of the node {node!r}") for node, label in labels.items()}
        self._edges = tuple(dict.fromkeys(map(self._checked, edges)))

    @property
    def labels(self) -> Mapping[Any, int]:
        return MappingProxyType(self._labels)

    @property
    def edges(self) -> tuple[tuple[Any, Any], ...]:
        return self._edges

    def to_text(self, format: str = "dot") -> str:
        """As `c4 graph --format` writes it: dot, graphml or json."""
        return _requests.ask(["graph", "input", "--format", format], {"input": self._json()})

    def to_networkx(self) -> Any:
        """A DiGraph with the labels in the node attribute "label"."""
        graph = importlib.import_module("networkx").DiGraph()
        graph.add_nodes_from((node, {"label": label}) for node, label in self._labels.items())
        graph.add_edges_from(self._edges)
        return graph

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Graph):
            return NotImplemented
        return self._labels == other._labels and set(self._edges) == set(other._edges)

    def __hash__(self) -> int:
        return hash((frozenset(self._labels.items()), frozenset(self._edges)))

    def __repr__(self) -> str:
        return f"Graph({self._labels!r}, {list(self._edges)!r})"

    def _repr_svg_(self) -> str | None:
        return glance(["draw", "input"], {"input": self._json()})

    def _names(self) -> dict[Any, str]:
        return dict(zip(self._labels, distinct_names(self._labels)))

    def _json(self) -> str:
        names = self._names()
        nodes = [{"id": names[node], "label": label} for node, label in self._labels.items()]
        edges = [{"source": names[source], "target": names[target]} for source, target in self._edges]
        return json.dumps({"directed": True, "nodes": nodes, "edges": edges})

    def _checked(self, edge: tuple[Any, Any]) -> tuple[Any, Any]:
        if len(edge) != 2:
            raise InputError(f"the edge {edge!r} is no pair; give (source, target)")
        for node in edge:
            if node not in self._labels:
                raise InputError(f"the edge {edge!r} has the node {node!r}, which has no label; add it to the labels")
        return (edge[0], edge[1])
