"""Dense polynomials modulo an integer p: a prime, or a prime power where the inverses exist."""

from collections.abc import Iterator

import gmpy2

from kernel import dense
from kernel.deadline import checkpoint
from kernel.dense import Dense, trim

_SMALL_PRIMES = (3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47)


def odd_primes() -> Iterator[int]:
    """3, 5, 7, 11 and so on."""
    yield from _SMALL_PRIMES
    p = _SMALL_PRIMES[-1]
    while True:
        checkpoint()
        p = int(gmpy2.next_prime(p))
        yield p


def prime_above(bits: int) -> int:
    """A prime of at least this many bits."""
    if bits <= 61:
        return (1 << 61) - 1
    if bits <= 400:
        return int(gmpy2.next_prime(1 << bits))
    # Searching for a large prime is slow; Mersenne primes are known.
    for size in (521, 607, 1279, 2203, 3217, 4423, 9689, 19937, 44497, 86243, 216091, 756839):
        if size >= bits:
            return (1 << size) - 1
    raise OverflowError("the coefficients are too large for a modular method")


def inverse(a: int, p: int) -> int:
    """1 / a modulo p; raises ZeroDivisionError if there is none."""
    return int(gmpy2.invert(a, p))


def balanced(a: int, p: int) -> int:
    """The residue of least absolute value."""
    a %= p
    return a - p if 2 * a > p else a


def reduce(f: Dense, p: int) -> Dense:
    """f with its coefficients in [0, p)."""
    return trim([c % p for c in f])


def monic(f: Dense, p: int) -> Dense:
    """f divided by its leading coefficient."""
    unit = inverse(f[-1], p)
    return [c * unit % p for c in f]


def evaluate(f: Dense, a: int, p: int) -> int:
    """f(a)."""
    value = 0
    for c in reversed(f):
        value = (value * a + c) % p
    return value


def mul(f: Dense, g: Dense, p: int) -> Dense:
    """f * g."""
    return reduce(dense.mul(f, g), p)


def divide(f: Dense, g: Dense, p: int) -> tuple[Dense, Dense]:
    """Quotient and remainder; f need not be reduced."""
    unit = 1 if g[-1] == 1 else inverse(g[-1], p)
    rest, tail = f.copy(), g[:-1]
    quotient = []
    for start in range(len(f) - len(g), -1, -1):
        if not start & 7:
            checkpoint()
        c = rest.pop() * unit % p
        quotient.append(c)
        if c:
            for j, b in enumerate(tail, start):
                rest[j] -= c * b
    return trim(quotient[::-1]), trim([c % p for c in rest])


def remainder(f: Dense, g: Dense, p: int) -> Dense:
    """f modulo g."""
    if len(f) == len(g) + 1 > 4:
        # The usual step of Euclid's algorithm: subtract (a*x + b) * g in a single pass.
        checkpoint()
        unit = inverse(g[-1], p)
        a = f[-1] * unit % p
        b = (f[-2] - a * g[-2]) * unit % p
        return trim([(c - a * d - b * e) % p for c, d, e in zip(f, [0, *g], g, strict=False)])
    return divide(f, g, p)[1]


def mul_mod(f: Dense, g: Dense, modulus: Dense, p: int) -> Dense:
    """f * g modulo a polynomial."""
    return divide(dense.mul(f, g), modulus, p)[1]


def power_mod(f: Dense, n: int, modulus: Dense, p: int) -> Dense:
    """f ** n modulo a polynomial, for n > 0."""
    result = f = remainder(f, modulus, p)
    for bit in bin(n)[3:]:
        result = mul_mod(result, result, modulus, p)
        if bit == "1":
            result = mul_mod(result, f, modulus, p)
    return result


def gcd(f: Dense, g: Dense, p: int) -> Dense:
    """The monic gcd of reduced polynomials that are not both zero."""
    while len(g) > 1:
        f, g = g, remainder(f, g, p)
    return [1] if g else monic(f, p)


def inverse_mod(f: Dense, modulus: Dense, p: int) -> Dense:
    """1 / f modulo a polynomial; raises ZeroDivisionError if they share a factor."""
    previous, current = modulus, remainder(f, modulus, p)
    previous_cofactor: Dense = []
    cofactor = [1]
    while len(current) > 1:
        quotient, rest = divide(previous, current, p)
        previous, current = current, rest
        following = reduce(dense.sub(previous_cofactor, dense.mul(quotient, cofactor)), p)
        previous_cofactor, cofactor = cofactor, following
    if not current:
        raise ZeroDivisionError("the polynomials are not coprime")
    return mul(cofactor, [inverse(current[0], p)], p)


def is_squarefree(f: Dense, p: int) -> bool:
    """Whether the reduced, non-zero f has no repeated factor."""
    return len(gcd(f, reduce(dense.derivative(f), p), p)) == 1
