"""Lists of SymPy's monomials, and its Gröbner bases of monomial ideals."""

from __future__ import annotations

import importlib
import math
import re
from typing import Any

from .._errors import InputError, warn
from .._names import comes_from
from .._numbers import whole_or_none
from .._staircase import Staircase
from .ideals import Generator, IdealTerms, listed, refuse_cells
from .subject import Subject

_INITIAL_IDEAL = "[LM(f, *G.gens, order=G.order) for f in G] for G = groebner(...)"


class SymPyTerms(IdealTerms):
    def ideal(self, staircase: Staircase) -> Any:
        return staircase.to_sympy(self.variables)

    def generator(self, polynomial: Any) -> Generator:
        sympy = importlib.import_module("sympy")
        is_poly = isinstance(polynomial, sympy.Poly)
        try:
            expression = polynomial.as_expr() if is_poly else sympy.sympify(polynomial, strict=True)
            terms = _terms(sympy.expand(expression), self.variables)
        except (sympy.SympifyError, AttributeError):
            terms = None
        if terms is None:
            names = ", ".join(map(str, self.variables))
            raise InputError(f"the generator {polynomial} is no polynomial in {names}; give monomials in commuting symbols")
        domain = polynomial.domain if is_poly else None
        is_monomial = len(terms) == 1 and _is_unit(terms[0][1], domain)
        return Generator(expression, [exponents for exponents, _ in terms], is_monomial)


def is_ideal(source: Any) -> bool:
    items = source if isinstance(source, (list, tuple, set, frozenset)) else [source]
    return any(comes_from("sympy", item) and (_is_in_ring(item) or _is_polynomial_or_basis(item)) for item in items)


def ideal(source: Any, options: dict[str, Any]) -> Subject:
    sympy = importlib.import_module("sympy")
    if isinstance(source, sympy.GroebnerBasis):
        source = source.polys
    elif not isinstance(source, (list, tuple, set, frozenset)):
        source = [source]
    polynomials = [_as_poly(item) if _is_in_ring(item) else item for item in source]
    variables, is_order_assumed = _variables(polynomials, options.get("variables"))
    if is_order_assumed and not options.get("quiet"):
        axis = options.get("axis", variables[-1])
        names = ", ".join(map(str, variables))
        warn(f"the variables are taken as {names}, and parts stack along the axis {axis}; variables= or axis= changes that")
    terms = SymPyTerms("sympy", variables, options)
    generators = [terms.generator(polynomial) for polynomial in polynomials]
    refuse_cells(generators)
    return terms.subject(generators, options, _INITIAL_IDEAL)


def _is_in_ring(item: Any) -> bool:
    return type(item).__name__ == "PolyElement"


def _as_poly(element: Any) -> Any:
    return importlib.import_module("sympy").Poly(element.as_expr(), *element.ring.symbols, domain=element.ring.domain)


def _is_polynomial_or_basis(item: Any) -> bool:
    return not hasattr(item, "tolist") and (hasattr(item, "gens") or bool(getattr(item, "free_symbols", None)))


def _variables(polynomials: list[Any], named: Any) -> tuple[list[Any], bool]:
    """The variables in order, and whether that order is only assumed."""
    sympy = importlib.import_module("sympy")
    declared = {getattr(polynomial, "gens", None) for polynomial in polynomials}
    symbols = {symbol for polynomial in polynomials for symbol in getattr(polynomial, "free_symbols", ())}
    ring = declared.pop() if len(declared) == 1 else None
    if named is None:
        return (list(ring), False) if ring else (sorted(symbols, key=_natural_order), len(symbols) > 1)

    by_name = {str(symbol): symbol for symbol in symbols.union(ring or ())}
    variables = [by_name.get(item, sympy.Symbol(item)) if isinstance(item, str) else item for item in listed(named)]
    if ring and not set(ring) <= set(variables):
        raise InputError(f"variables= must name each of {', '.join(map(str, ring))} once")
    return variables, False


def _natural_order(symbol: Any) -> list[tuple[str, int]]:
    """x9 comes before x10."""
    return [(letters, int(digits or -1)) for letters, digits in re.findall(r"(\D*)(\d*)", str(symbol))]


def _terms(expanded: Any, variables: list[Any]) -> list[tuple[tuple[int, ...], Any]] | None:
    """Exponents and coefficients, or None if it is no polynomial. Poly is not used, as it stores x**(10**9) densely."""
    if not expanded.is_commutative:
        return None
    coefficients: dict[tuple[int, ...], Any] = {}
    for term in expanded.args if expanded.is_Add else [expanded]:
        coefficient, monomial = term.as_independent(*variables, as_Add=False)
        powers = {} if monomial == 1 or coefficient == 0 else monomial.as_powers_dict()
        if not all(base in variables and (whole_or_none(power) or 0) > 0 for base, power in powers.items()):
            return None
        exponents = tuple(int(powers.get(variable, 0)) for variable in variables)
        coefficients[exponents] = coefficients.get(exponents, 0) + coefficient
    return [(exponents, coefficient) for exponents, coefficient in coefficients.items() if coefficient != 0]


def _is_unit(coefficient: Any, domain: Any) -> bool:
    """A bare expression has no ring, so its numbers are taken from a field of characteristic 0, and symbols are no units."""
    if domain is None or domain.is_EX:
        return bool(coefficient.is_number and coefficient.is_finite and coefficient.is_zero is False)
    if domain.is_FiniteField:
        return math.gcd(int(coefficient), int(domain.mod)) == 1
    if domain.is_PolynomialRing:
        return bool(coefficient.is_number) and _is_unit(coefficient, domain.domain)
    return bool(domain.is_Field) or coefficient in (1, -1)
