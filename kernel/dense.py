"""Dense integer polynomials in one variable: lists, ascending, without trailing zeros."""

from collections.abc import Iterable, Sequence
from itertools import repeat, zip_longest
from math import gcd

from kernel.deadline import checkpoint
from kernel.kronecker import MAX_IMAGE_BITS, dense_product, digit_bits
from kernel.monomial import WIDTH, Terms

Dense = list[int]


def from_terms(f: Terms, v: int) -> Dense:
    """The coefficients of f, in which no variable but v occurs."""
    return list(map(f.get, range(0, max(f, default=-1) + 1, 1 << WIDTH * v), repeat(0)))


def collect(degrees: Sequence[int], values: Iterable[int]) -> list[int]:
    """The sum of the values of each degree, up to the highest; trailing zeros stay."""
    sums = [0] * (max(degrees) + 1)
    for n, value in zip(degrees, values, strict=True):
        sums[n] += value
    return sums


def to_terms(f: Dense, v: int) -> Terms:
    """f as a sparse polynomial in variable v."""
    shift = WIDTH * v
    return {n << shift: c for n, c in enumerate(f) if c}


def trim(f: Dense) -> Dense:
    """Remove trailing zeros, in place."""
    while f and not f[-1]:
        f.pop()
    return f


def add(f: Dense, g: Dense) -> Dense:
    """f + g."""
    return trim([a + b for a, b in zip_longest(f, g, fillvalue=0)])


def sub(f: Dense, g: Dense) -> Dense:
    """f - g."""
    return trim([a - b for a, b in zip_longest(f, g, fillvalue=0)])


def mul(f: Dense, g: Dense) -> Dense:
    """f * g."""
    if not f or not g:
        return []
    if len(f) * len(g) > 40:
        bits = ((max(map(abs, f)) + 1) * (max(map(abs, g)) + 1) * len(f)).bit_length() + 1
        if bits * (len(f) + len(g)) < MAX_IMAGE_BITS:
            return dense_product(f, g, digit_bits(bits))
    product = [0] * (len(f) + len(g) - 1)
    for i, a in enumerate(f):
        if i & 7 == 7:
            checkpoint()
        for j, b in enumerate(g, i):
            product[j] += a * b
    return product


def divide(f: Dense, g: Dense) -> Dense | None:
    """The quotient of non-zero polynomials if it is exact over the integers, else None."""
    if len(f) < len(g) or (g[0] and f[0] % g[0]):
        return None
    remainder, tail, lead = f.copy(), g[:-1], g[-1]
    quotient = []
    for start in range(len(f) - len(g), -1, -1):
        c, rest = divmod(remainder.pop(), lead)
        if rest:
            return None
        quotient.append(c)
        if c:
            checkpoint()
            for j, b in enumerate(tail, start):
                remainder[j] -= c * b
    return None if any(remainder) else quotient[::-1]


def derivative(f: Dense) -> Dense:
    """f'."""
    return [n * c for n, c in enumerate(f)][1:]


def primitive(f: Dense) -> Dense:
    """The primitive part of the non-zero f, with a positive leading coefficient."""
    common = gcd(*f) if f[-1] > 0 else -gcd(*f)
    return f if common == 1 else [c // common for c in f]


def shift(f: Dense, a: int) -> Dense:
    """f(x + a), by repeated synthetic division."""
    shifted = f.copy()
    for low in range(len(f) - 1):
        checkpoint()
        carry = shifted[-1]
        for i in range(len(f) - 2, low - 1, -1):
            shifted[i] = carry = shifted[i] + (carry if a == 1 else a * carry)
    return shifted
