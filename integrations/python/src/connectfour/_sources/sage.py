"""Ideals of Sage's polynomial rings, and of their quotients by monomials."""

from __future__ import annotations

from typing import Any

from .._errors import InputError
from .._names import is_sage
from .._staircase import Staircase
from .ideals import Generator, IdealTerms, refuse_cells
from .subject import Subject

_INITIAL_IDEAL = "R.ideal([f.lm() for f in I.groebner_basis()])"

_POLYNOMIAL_RINGS = {"MPolynomialRing_base", "PolynomialRing_general", "PolynomialRing_generic"}
_ELEMENTS = {"MPolynomial", "Polynomial", "QuotientRingElement"}


class SageTerms(IdealTerms):
    def __init__(self, ring: Any, options: dict[str, Any]) -> None:
        self.ring = ring
        self.cover = ring.cover_ring() if _is_quotient(ring) else ring
        if not is_sage(self.cover, _POLYNOMIAL_RINGS) or is_sage(self.cover, {"BooleanPolynomialRing"}) or not self.cover.is_commutative():
            raise InputError(f"{ring} is no commutative polynomial ring, nor a quotient of one; give an ideal of such a ring")
        if self.cover.base_ring().is_zero():
            raise InputError(f"the coefficients of {ring} are the zero ring; work over a field")
        super().__init__(ring, self.cover.gens(), options)

    def ideal(self, staircase: Staircase) -> Any:
        return self.ring.ideal([self.ring(monomial) for monomial in staircase._monomials(self.variables, self.cover.one())])

    def generator(self, polynomial: Any) -> Generator:
        lifted = polynomial.lift() if is_sage(polynomial, {"QuotientRingElement"}) else polynomial
        try:
            terms = self.cover(lifted).dict()
        except TypeError:
            raise InputError(f"{polynomial} is no element of {self.ring}; give one") from None
        exponents = [tuple(map(int, key)) if is_sage(key, {"ETuple"}) else (int(key),) for key in terms]
        return Generator(polynomial, exponents, len(terms) == 1 and all(self._is_unit(value) for value in terms.values()))

    def _is_unit(self, coefficient: Any) -> bool:
        try:
            return bool(self.cover.base_ring()(coefficient).is_unit())
        except NotImplementedError:
            raise InputError(f"Sage cannot tell whether the coefficient {coefficient} is a unit; leave it out if it is") from None

    def _place_of(self, variable: Any) -> int:
        # The variables of a quotient have names of their own.
        for place, own in enumerate(self.ring.variable_names()):
            if own == str(variable):
                return place
        return super()._place_of(variable)


def is_ideal(source: Any) -> bool:
    if isinstance(source, (list, tuple)):
        return any(is_sage(item, _ELEMENTS) for item in source)
    return is_sage(source, {"Ideal_generic"}) or _is_quotient(source)


def ideal(source: Any, options: dict[str, Any]) -> Subject:
    """The source is an ideal, a list of generators, or a quotient ring, which stands for its relations."""
    if _is_quotient(source):
        source = source.defining_ideal()
    is_list = isinstance(source, (list, tuple))
    terms = SageTerms(_ring_of(source) if is_list else source.ring(), options)
    generators = [terms.generator(polynomial) for polynomial in (source if is_list else source.gens())]
    if is_list:
        refuse_cells(generators)
    if _is_quotient(terms.ring):
        generators += [terms.generator(relation) for relation in terms.ring.defining_ideal().gens()]
    return terms.subject(generators, options, _INITIAL_IDEAL)


def _ring_of(polynomials: Any) -> Any:
    rings = {item.parent() for item in polynomials if is_sage(item, _ELEMENTS)}
    if len(rings) > 1:
        raise InputError("the generators lie in different rings; give R.ideal(generators) for the ring that you mean")
    return rings.pop()


def _is_quotient(value: Any) -> bool:
    return is_sage(value, {"QuotientRing_nc"})
