"""Rational numbers, and divisibility among them."""

from collections.abc import Collection
from math import gcd, lcm
from typing import TypeAlias

from gmpy2 import mpq

Rational: TypeAlias = int | mpq


def rational_gcd(numbers: Collection[Rational]) -> mpq:
    """The greatest rational of which each number is an integer multiple."""
    return mpq(gcd(*[c.numerator for c in numbers]), lcm(*[c.denominator for c in numbers]))
