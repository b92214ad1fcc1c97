"""Rational functions of a power of the variable."""

from math import gcd

from kernel.element import Element
from kernel.variables import Variable


def common_exponent(f: Element, v: Variable) -> int:
    """The largest k for which f is a function of the k-th power of variable v; 0 if free of it."""
    return gcd(*f.numerator.exponents(v), *f.denominator.exponents(v))


def deflate(f: Element, v: Variable, k: int, value: Element) -> Element:
    """f with the value for the k-th power of variable v, of which f must be a function."""
    top, bottom = (
        f.field.sum(c * value ** (n // k) for n, c in part.coefficients(v).items())
        for part in (f.numerator, f.denominator)
    )
    return top / bottom
