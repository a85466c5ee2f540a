"""Nested lists of numbers, and the arrays and partitions of other libraries."""

from __future__ import annotations

import importlib
import json
from typing import Any

from .._errors import InputError
from .._names import is_sage
from .._numbers import whole
from . import points
from .subject import Subject
from .terms import Fields, StaircaseTerms, TableTerms, Terms

# Other iterables are refused, since they need not yield rows: a DataFrame yields the names of its columns.
_SAGE_TABLES = {"Partition", "PlanePartition", "Matrix", "FreeModuleElement", "ETuple"}
_UNORDERED_KINDS = {"corners", "cells", "points"}
_MOST_DEPTH = 100


class PlanePartitionTerms(TableTerms):
    def part(self, fields: Fields, facts: Fields) -> Any:
        return importlib.import_module("sage.all").Partition(super().part(fields, facts))


def table(source: Any, options: dict[str, Any]) -> Subject:
    kind = options.setdefault("as_", "heights")
    rows = list(source) if isinstance(source, (set, frozenset)) and kind in _UNORDERED_KINDS else items_of(source)
    if rows is None:
        raise InputError(
            f"a {type(source).__name__} is nothing that c4 reads; give a text, a path, nested lists of heights, "
            "a c4.Graph or NetworkX DiGraph, a Sage ideal or PlanePartition, or a list of SymPy monomials"
        )
    if kind == "points":
        numbers = points.encoded([_coordinates(row, place) for place, row in enumerate(rows)])
    else:
        numbers = [_numbers(row, (place,)) for place, row in enumerate(rows)]
    return Subject(json.dumps(numbers), options, _terms(source, kind))


def items_of(value: Any) -> list[Any] | None:
    """None unless it is a table, or a row of one."""
    if isinstance(value, (list, tuple, range)) or is_sage(value, _SAGE_TABLES):
        return list(value)
    items = value.tolist() if hasattr(value, "tolist") else None
    return items if isinstance(items, list) else None


def _terms(source: Any, kind: str) -> Terms:
    if kind != "heights":
        return StaircaseTerms()
    return PlanePartitionTerms() if is_sage(source, {"PlanePartition"}) else TableTerms()


def _coordinates(point: Any, place: int) -> list[Any]:
    coordinates = items_of(point)
    if coordinates is None:
        raise InputError(f"the point [{place}] is {point!r}; give each point as a tuple of its coordinates")
    return coordinates


def _numbers(value: Any, place: tuple[int, ...]) -> Any:
    if type(value) is int:
        return value
    if len(place) > _MOST_DEPTH:
        raise InputError(f"the table is nested more than {_MOST_DEPTH} deep, or holds itself; give the corners with c4.Staircase")
    items = items_of(value)
    if items is None:
        return whole(value, "the entry " + "".join(f"[{index}]" for index in place))
    return [_numbers(item, (*place, index)) for index, item in enumerate(items)]
