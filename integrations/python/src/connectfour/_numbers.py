"""Whole numbers, from the caller's objects and from c4's digits."""

from __future__ import annotations

import operator
from typing import Any

from ._errors import InputError

# Python refuses to convert more digits at once than a limit, which can be set as low as this.
_MOST_DIGITS = 640
_LARGEST_EXACT_FLOAT = 2**53


def from_digits(digits: str) -> int:
    if len(digits) <= _MOST_DIGITS:
        return int(digits)
    half = len(digits) // 2
    scale: int = 10**half
    return from_digits(digits[:-half]) * scale + from_digits(digits[-half:])


def whole_or_none(value: Any) -> int | None:
    """Any library's integer, or a float such as 2.0. A truth value and a residue class are not whole numbers."""
    if type(value) is int:
        return value
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < _LARGEST_EXACT_FLOAT else None
    if isinstance(value, bool) or hasattr(value, "modulus"):
        return None
    try:
        return operator.index(value)
    except TypeError:
        return None


def whole(value: Any, what: str) -> int:
    number = whole_or_none(value)
    if number is None:
        raise InputError(f"{what} is {value!r}, which is no whole number; give an int")
    return number
