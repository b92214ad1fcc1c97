"""Exact roots of integers."""

from __future__ import annotations

from gmpy2 import iroot, remove

__all__ = ["split_root"]

_SMALL_PRIMES = tuple(n for n in range(2, 100) if all(n % d for d in range(2, min(n, 10))))


def split_root(n: int, index: int) -> tuple[int, int]:
    """Write the positive integer n as outside**index * inside, without factoring it.

    `inside` is 1 or no perfect power, and no prime below 100 divides it `index` times.
    """
    if index >= n.bit_length():
        return 1, n
    outside = inside = 1
    for prime in _SMALL_PRIMES:
        if n % prime == 0:
            n, count = remove(n, prime)
            outside *= prime ** (count // index)
            inside *= prime ** (count % index)
            if n == 1:
                return outside, inside
    root, exact = iroot(n, index)
    return (outside * int(root), inside) if exact else (outside, inside * int(n))
