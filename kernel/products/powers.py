"""Powers of sparse integer polynomials, refused in advance where they would be enormous."""

from gmpy2 import mpz

from kernel.deadline import checkpoint
from kernel.errors import DegreeOverflow
from kernel.kronecker import MAX_IMAGE_BITS
from kernel.monomial import (
    MAX_DEGREE,
    Terms,
    degree_overflow,
    guards,
    variables,
)
from kernel.products.dispatch import mul
from kernel.sparse import (
    degree,
    support,
)

_MAX_POWER_BITS = 800_000_000
_DEGREES_ABOVE_511 = (guards((1 << 512) - 1) >> 15) * 0xFE00 | -1 << 512


def power(f: Terms, n: int) -> Terms:
    """f ** n for n >= 0. Raises DegreeOverflow at once if the result would be enormous."""
    if len(f) == 1 and 0 < n < 64:
        [(m, c)] = f.items()
        if not m & _DEGREES_ABOVE_511 and c.bit_length() < 1024:
            return {m * n: c**n}
    if n < 3:
        if n < 0:
            raise ValueError("a polynomial power needs a non-negative exponent")
        return mul(f, f) if n == 2 else f if n else {0: 1}
    if not f:
        return f
    if n > 4:
        _check_power_size(f, n)
    if len(f) == 1 and n > 4:
        [(m, c)] = f.items()
        if (abs(c) - 1).bit_length() * n > 2 * MAX_IMAGE_BITS:
            raise DegreeOverflow("the power is too large to expand")
        return {m * n: c**n if n < 1000 else int(mpz(c) ** (n if abs(c) > 1 else n & 1))}
    if len(f) == 2 and n > 4:
        return _binomial_power(f, n)
    if n > 4 and len(variables(support(f))) == 1:
        half = power(f, n // 2)
        square = mul(half, half)
        return mul(square, f) if n & 1 else square
    # In several variables the powers grow so fast that squaring loses to repeated products.
    result = f
    for _ in range(n - 1):
        checkpoint()
        result = mul(result, f)
    return result


def _binomial_power(f: Terms, n: int) -> Terms:
    (m, a), (k, b) = f.items()
    result = {}
    term: int = a**n
    for i in range(n + 1):
        checkpoint()
        result[m * (n - i) + k * i] = term
        term = term * (b * (n - i)) // (a * (i + 1))
    return result


def _check_power_size(f: Terms, n: int) -> None:
    """Bound the terms of f ** n by its degree box and by the count of multisets of terms."""
    box = 1
    for v in variables(support(f)):
        top = degree(f, v) * n
        if top > MAX_DEGREE:
            raise degree_overflow()
        box *= top + 1
    multisets = 1
    for i in range(1, len(f)):
        multisets = multisets * (n + i) // i
        if multisets > box:
            break
    bits_per_term = n * (sum(map(abs, f.values())) - 1).bit_length() // 2 + 600
    if min(box, multisets) * bits_per_term > _MAX_POWER_BITS:
        raise DegreeOverflow("the power is too large to expand")
