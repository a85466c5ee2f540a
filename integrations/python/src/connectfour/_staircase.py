"""Staircases as values."""

from __future__ import annotations

import importlib
import json
import math
from collections.abc import Iterable, Sequence
from typing import Any

from . import _requests
from ._errors import InputError, LimitError
from ._numbers import from_digits, whole
from ._picture import glance

Exponents = tuple[int, ...]

_MOST_COLUMNS = 10_000_000


class Staircase:
    """The monomials outside an Artinian monomial ideal, given by the exponents of its generators.

    The last variable is the axis. `corners` are the minimal generators, in falling lexicographic order.
    """

    __slots__ = ("_corners", "_variables")

    def __init__(self, corners: Iterable[Iterable[int]], variables: Iterable[str] | None = None) -> None:
        form: dict[str, Any] = {"corners": [[whole(entry, "an exponent") for entry in corner] for corner in corners]}
        if variables is not None:
            form["variables"] = list(variables)
        checked = json.loads(_requests.ask(["staircase", "corners", "--format", "json", "--quiet"], {"corners": json.dumps(form)}))
        self._corners: tuple[Exponents, ...] = tuple(map(tuple, checked["corners"]))
        self._variables: tuple[str, ...] = tuple(checked["variables"])

    @classmethod
    def _of_answer(cls, corners: Iterable[Iterable[int]], variables: Iterable[str]) -> Staircase:
        staircase = cls.__new__(cls)
        staircase._corners = tuple(sorted((tuple(corner) for corner in corners), reverse=True))
        staircase._variables = tuple(variables)
        return staircase

    @property
    def corners(self) -> tuple[Exponents, ...]:
        return self._corners

    @property
    def variables(self) -> tuple[str, ...]:
        return self._variables

    @property
    def heights(self) -> Any:
        """The table of heights as nested tuples; with one variable, an int."""
        if not self._variables:
            raise InputError("a staircase without variables has no table of heights; use its size")
        return _heights(self._corners, [_MOST_COLUMNS])

    @property
    def size(self) -> int:
        """The number of cells, which is the colength of the ideal."""
        if not self._variables:
            return 0 if self._corners else 1
        return from_digits(json.loads(self._ask("info", "--format", "json"))["size"])

    def to_text(self, format: str = "text") -> str:
        """As `c4 staircase --format` writes it: m2, singular, latex, heights, 4ti2, json or text."""
        return self._ask("staircase", "--format", format)

    def to_sage(self, ring: Any) -> Any:
        """The ideal in a polynomial ring of Sage, whose generators stand for the variables in order."""
        return ring.ideal([ring(monomial) for monomial in self._monomials(ring.gens(), ring.one())])

    def to_sympy(self, symbols: Sequence[Any] | None = None) -> tuple[Any, ...]:
        """The generators as SymPy's monomials, in these symbols or in ones named as the variables."""
        sympy = importlib.import_module("sympy")
        if symbols is None:
            symbols = [sympy.Symbol(name) for name in self._variables]
        return self._monomials(symbols, sympy.Integer(1))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Staircase):
            return NotImplemented
        return (self._corners, self._variables) == (other._corners, other._variables)

    def __hash__(self) -> int:
        return hash((self._corners, self._variables))

    def __repr__(self) -> str:
        return f"Staircase({self._corners!r}, {self._variables!r})"

    def __str__(self) -> str:
        return f"({', '.join(map(self._monomial_text, self._corners))})"

    def _repr_svg_(self) -> str | None:
        return glance(["draw", "input"], {"input": self._json()}) if self._variables else None

    def _json(self) -> str:
        return json.dumps({"variables": self._variables, "corners": self._corners})

    def _ask(self, command: str, *flags: str) -> str:
        return _requests.ask([command, "input", *flags], {"input": self._json()})

    def _monomials(self, generators: Sequence[Any], one: Any) -> tuple[Any, ...]:
        if len(generators) != len(self._variables):
            raise InputError(f"the staircase has {len(self._variables)} variables, not {len(generators)}; give one for each")
        return tuple(math.prod(map(pow, generators, corner), start=one) for corner in self._corners)

    def _monomial_text(self, corner: Exponents) -> str:
        powers = [name if power == 1 else f"{name}^{power}" for name, power in zip(self._variables, corner) if power]
        return "*".join(powers) or "1"


def _heights(corners: Sequence[Exponents], columns_left: list[int]) -> Any:
    length = min(corner[0] for corner in corners if not any(corner[1:]))
    if len(corners[0]) == 1:
        return length
    columns_left[0] -= length
    if columns_left[0] < 0:
        raise LimitError(f"the table would have more than {_MOST_COLUMNS} entries; use the corners of c4.staircase(...)")
    slices = ([corner[1:] for corner in corners if corner[0] <= place] for place in range(length))
    return tuple(_heights(section, columns_left) for section in slices)
