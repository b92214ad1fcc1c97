"""Rational numbers, and divisibility among them."""

from collections.abc import Collection
from math import gcd, lcm
from typing import Protocol, SupportsInt, TypeAlias

from gmpy2 import mpq

Rational: TypeAlias = int | mpq


class RationalLike(Protocol):
    """What a caller may give for a rational number: an `int`, `Fraction`, `mpq` or the like."""

    @property
    def numerator(self) -> SupportsInt:
        """The number above the line."""

    @property
    def denominator(self) -> SupportsInt:
        """The positive number below the line."""


def rational_gcd(numbers: Collection[Rational]) -> mpq:
    """The greatest rational of which each number is an integer multiple."""
    return mpq(gcd(*[c.numerator for c in numbers]), lcm(*[c.denominator for c in numbers]))
