"""Divisibility among rational numbers."""

from collections.abc import Collection
from math import gcd, lcm
from typing import Any

from gmpy2 import mpq


def rational_gcd(numbers: Collection[Any]) -> mpq:
    """The greatest rational of which each number is an integer multiple."""
    return mpq(gcd(*[c.numerator for c in numbers]), lcm(*[c.denominator for c in numbers]))
