"""A real number of the reference engine."""

import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from ._errors import Error


class Enclosure:
    """An interval that is proven to hold a real number. It prints as the digits that were asked for.

    >>> r = randlat.criterion(modulus=101, z=[1, 39], engine="reference", digits=20).r_squared
    >>> r.lower < r.upper, r.lower in r, 0 in r
    (True, True, False)
    >>> f"{float(r):.3e}"
    '8.650e-07'
    """

    __module__ = "randlat"
    __slots__ = ("_lower", "_upper", "_nearest", "_shown")

    def __init__(self, lower: str, upper: str, nearest: float, shown: str) -> None:
        self._lower, self._upper, self._nearest, self._shown = lower, upper, nearest, shown

    @property
    def lower(self) -> Fraction:
        """At most the number."""
        return Fraction(Decimal(self._lower))

    @property
    def upper(self) -> Fraction:
        """At least the number."""
        return Fraction(Decimal(self._upper))

    def __contains__(self, value: object) -> bool:
        """Exact: a float stands for the double itself, and an enclosure must lie within this one."""
        if isinstance(value, Enclosure):
            return self.lower <= value.lower and value.upper <= self.upper
        if isinstance(value, Decimal):
            return value.is_finite() and Decimal(self._lower) <= value <= Decimal(self._upper)
        if isinstance(value, float | np.floating):
            return bool(np.isfinite(value)) and Fraction(*value.as_integer_ratio()) in self
        if isinstance(value, numbers.Rational):
            return self.lower <= Fraction(int(value.numerator), int(value.denominator)) <= self.upper
        if isinstance(value, str):
            try:
                return (Fraction(value) if "/" in value else Decimal(value)) in self
            except (ValueError, ArithmeticError):
                raise Error(f"{value[:40]!r} is not a number such as 0.07 or 2/3") from None
        raise Error(f"an enclosure holds real numbers, not {type(value).__name__}")

    def __float__(self) -> float:
        """The middle, or 0 if the enclosure holds 0."""
        return self._nearest

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Enclosure):
            return NotImplemented
        return self._ends() == other._ends()

    def __hash__(self) -> int:
        return hash(self._ends())

    def __reduce__(self) -> tuple[Any, ...]:
        return Enclosure, (self._lower, self._upper, self._nearest, self._shown)

    def __str__(self) -> str:
        return self._shown

    def __repr__(self) -> str:
        return f"Enclosure({self._shown})"

    def __format__(self, specification: str) -> str:
        return format(self._nearest, specification) if specification else self._shown

    def _ends(self) -> tuple[Decimal, Decimal]:
        return Decimal(self._lower), Decimal(self._upper)
