"""The rational numbers in a tree: their size and their exact roots; Bernoulli's numbers."""

from __future__ import annotations

from functools import cache
from math import comb

from gmpy2 import iroot, mpq, remove

from kernel.rationals import Rational

__all__ = ["bernoulli", "bit_size", "split_root"]

_SMALL_PRIMES = tuple(n for n in range(2, 100) if all(n % d for d in range(2, min(n, 10))))


@cache
def bernoulli(n: int) -> Rational:
    """B(n), with B(1) = -1/2."""
    if n == 0:
        return mpq(1)
    return -sum([comb(n + 1, k) * bernoulli(k) for k in range(n)], mpq(0)) / (n + 1)


def bit_size(value: Rational) -> int:
    """The length in bits of the larger of the numerator and the denominator."""
    if type(value) is int:
        return value.bit_length()
    return int(max(value.numerator.bit_length(), value.denominator.bit_length()))


def split_root(n: int, index: int) -> tuple[int, int]:
    """Write the positive integer n as outside**index * inside, without factoring it.

    `inside` is 1 or no perfect power, and no prime below 100 divides it `index` times.
    """
    if index >= n.bit_length():
        return 1, n
    outside = inside = 1
    for prime in _SMALL_PRIMES:
        if n % prime == 0:
            rest, count = remove(n, prime)
            n = int(rest)
            outside *= prime ** (count // index)
            inside *= prime ** (count % index)
            if n == 1:
                return outside, inside
    root, exact = iroot(n, index)
    return (outside * int(root), inside) if exact else (outside, inside * n)
