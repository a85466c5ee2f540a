"""What the ideals of all libraries share: which generators count, and the order of the variables."""

from __future__ import annotations

import json
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

from .._errors import InputError
from .._names import distinct_names
from .._staircase import Exponents, Staircase
from .subject import Subject
from .terms import Fields, Terms


class Generator(NamedTuple):
    """A polynomial, as the exponents of its terms. It is a monomial if it has one term, whose coefficient is a unit."""

    polynomial: Any
    terms: list[Exponents]
    is_monomial: bool


class IdealTerms(Terms):
    """A part lies at height one, so it comes back as an ideal of the same ring that holds the axis."""

    def __init__(self, ring: Hashable, variables: Sequence[Any], options: dict[str, Any]) -> None:
        self.variables = list(variables)
        self._ring = ring
        self._names = distinct_names(variables)
        self._order = self._order_of(options.pop("variables", None), options.pop("axis", None))

    def ideal(self, staircase: Staircase) -> Any:
        """The library's own object."""
        raise NotImplementedError

    def generator(self, polynomial: Any) -> Generator:
        raise NotImplementedError

    def subject(self, generators: Sequence[Generator], options: dict[str, Any], initial_ideal: str) -> Subject:
        """`initial_ideal` is the line that makes one in this library."""
        if "as_" in options:
            raise InputError("as_ is for tables of numbers, and this is an ideal; leave it out")
        monomials = [generator.terms[0] for generator in generators if generator.is_monomial]
        for generator in generators:
            _require_harmless(generator, monomials, initial_ideal)
        form = {
            "variables": [self._names[place] for place in self._order],
            "corners": [[monomial[place] for place in self._order] for monomial in monomials],
        }
        return Subject(json.dumps(form), options, self)

    def part(self, fields: Fields, facts: Fields) -> Any:
        return self.ideal(self._lifted(fields))

    def key(self, fields: Fields, part: Any) -> Hashable:
        return (self._ring, self._lifted(fields))

    def node_word(self, node: Any) -> str:
        if isinstance(node, (str, tuple, list)):
            return super().node_word(node)
        generator = self.generator(node)
        if not generator.is_monomial or generator.terms[0][self._order[-1]] != 0:
            raise InputError(f"node={node} is no monomial without the axis {self._names[self._order[-1]]}; give one, or a base point")
        return super().node_word([generator.terms[0][place] for place in self._order[:-1]])

    def _lifted(self, fields: Fields) -> Staircase:
        axis = [0] * (len(self._order) - 1) + [1]
        corners = [[*corner, 0] for corner in fields["corners"]] + [axis]
        places = sorted(range(len(self._order)), key=self._order.__getitem__)
        return Staircase._of_answer(([corner[place] for place in places] for corner in corners), self._names)

    def _order_of(self, variables: Any, axis: Any) -> list[int]:
        """The places of the variables, with the axis last."""
        if not self.variables:
            raise InputError("the ring has no variable to stack along; give an ideal of a ring with one")
        order = list(range(len(self.variables)))
        if variables is not None:
            order = [self._place_of(variable) for variable in listed(variables)]
        if sorted(order) != list(range(len(self.variables))):
            raise InputError(f"variables= must name each of {', '.join(self._names)} once")
        if axis is not None:
            last = self._place_of(axis)
            order.remove(last)
            order.append(last)
        return order

    def _place_of(self, variable: Any) -> int:
        # An equal object is not enough: in a quotient ring two variables can be equal.
        places = [place for place, own in enumerate(self.variables) if str(own) == str(variable)]
        if len(places) > 1:
            places = [place for place in places if self.variables[place] == variable]
        if len(places) != 1:
            raise InputError(f"{variable} is not one variable of the ideal's ring; choose among {', '.join(self._names)}")
        return places[0]


def listed(variables: Any) -> list[Any]:
    return [name.strip() for name in variables.split(",")] if isinstance(variables, str) else list(variables)


def refuse_cells(generators: Sequence[Generator]) -> None:
    """For a bare list. With 1 in it, it is more likely a basis of the quotient than the generators of the unit ideal."""
    if len(generators) > 1 and any(generator.is_monomial and not any(generator.terms[0]) for generator in generators):
        raise InputError("the list holds 1 and more, as the cells of a staircase do; give generators, or exponents with as_='cells'")


def _require_harmless(generator: Generator, monomials: Sequence[Exponents], initial_ideal: str) -> None:
    """Any other generator adds nothing if the monomials divide all its terms."""
    if generator.is_monomial or all(any(_divides(monomial, term) for monomial in monomials) for term in generator.terms):
        return
    if len(generator.terms) > 1:
        raise InputError(f"the generator {generator.polynomial} is no monomial; take the initial ideal first, with {initial_ideal}")
    raise InputError(f"the coefficient of {generator.polynomial} is no unit, so this is no monomial ideal; work over a field")


def _divides(monomial: Exponents, other: Exponents) -> bool:
    return all(power <= other_power for power, other_power in zip(monomial, other))
