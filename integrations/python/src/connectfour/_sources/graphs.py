"""Graphs whose nodes are the caller's own objects."""

from __future__ import annotations

from typing import Any

from .._errors import InputError
from .._graph import Graph
from .._numbers import whole_or_none
from .subject import Subject
from .terms import Fields, Terms


class NodeTerms(Terms):
    def __init__(self, graph: Graph) -> None:
        self._names = graph._names()
        self._nodes = {name: node for node, name in self._names.items()}

    def part(self, fields: Fields, facts: Fields) -> Any:
        return frozenset(self._nodes[name] for name in fields["nodes"])

    def node_word(self, node: Any) -> str:
        if node not in self._names:
            raise InputError(f"node={node!r} is no node of the graph; give one of its own nodes")
        return self._names[node]

    def node(self, name: Any) -> Any:
        if name in self._nodes:
            return self._nodes[name]
        # c4 has added this node, and its name must not stand for one of the caller's.
        while name in self._names:
            name += "'"
        return name


def own(graph: Graph, options: dict[str, Any]) -> Subject:
    return Subject(graph._json(), options, NodeTerms(graph))


def networkx(graph: Any, options: dict[str, Any]) -> Subject:
    if not hasattr(graph, "is_directed"):
        raise InputError(f"a {type(graph).__name__} of NetworkX is no graph; give the DiGraph itself")
    if not graph.is_directed():
        raise InputError("the graph is undirected; give a DiGraph whose edges lead to labels that are no smaller")
    attribute = options.pop("label_attribute", None) or _attribute_of_labels(graph)
    labels = {}
    for node, attributes in graph.nodes(data=True):
        if attribute not in attributes:
            raise InputError(f"the node {node!r} has no attribute {attribute!r}; set it, or name another with label_attribute=")
        labels[node] = attributes[attribute]
    return own(Graph(labels, graph.edges()), options)


def _attribute_of_labels(graph: Any) -> str:
    """As for files: "label" if that is an integer on every node, and otherwise "weight"."""
    nodes = [attributes for _, attributes in graph.nodes(data=True)]
    has_whole_labels = all(whole_or_none(attributes.get("label")) is not None for attributes in nodes)
    has_weights = any("weight" in attributes for attributes in nodes)
    return "weight" if has_weights and not has_whole_labels else "label"
