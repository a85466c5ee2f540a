"""Points with exact coordinates. Only the equality of coordinates matters, so each value is sent as a number."""

from __future__ import annotations

import decimal
import importlib
import numbers
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from .._errors import InputError
from .._names import comes_from
from .._numbers import whole_or_none


def encoded(points: Sequence[Sequence[Any]]) -> list[Any]:
    for place, point in enumerate(points):
        if len(point) != len(points[0]):
            raise InputError(f"the point [{place}] has {len(point)} coordinates and the first has {len(points[0])}; give all as many")
    return list(zip(*(_codes(column) for column in zip(*points))))


def _codes(values: Sequence[Any]) -> list[int]:
    fractions = [_fraction_or_none(value) for value in values]
    if None not in fractions:
        codes: dict[Fraction | None, int] = {}
        return [codes.setdefault(fraction, len(codes)) for fraction in fractions]

    for value, fraction in zip(values, fractions):
        if fraction is None and not comes_from("sage", value):
            raise InputError(f"the coordinate {value!r} is not exact; give an int, a Fraction, or an element of an exact ring of Sage")
    return _codes_in_sage(values)


def _fraction_or_none(value: Any) -> Fraction | None:
    number = whole_or_none(value)
    if number is not None:
        return Fraction(number)
    if isinstance(value, decimal.Decimal) and value.is_finite():
        return Fraction(value)
    if isinstance(value, bool) or not isinstance(value, numbers.Rational):
        return None
    # In Sage these two are methods.
    terms: list[Any] = [value.numerator, value.denominator]
    numerator, denominator = (int(term() if callable(term) else term) for term in terms)
    return Fraction(numerator, denominator)


def _codes_in_sage(values: Sequence[Any]) -> list[int]:
    elements = importlib.import_module("sage.all").Sequence(list(values))
    ring = elements.universe()
    if not hasattr(ring, "is_exact") or not ring.is_exact():
        raise InputError(f"the coordinates lie in {ring}, where equality is not exact; move them to one exact field, such as QQbar")

    # Equal elements of Sage need not have equal hashes.
    distinct: list[Any] = []
    for element in elements:
        if element not in distinct:
            distinct.append(element)
    return [distinct.index(element) for element in elements]
