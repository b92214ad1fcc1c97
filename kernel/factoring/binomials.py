"""Factors of polynomials with two terms, by Capelli's theorem and cyclotomic polynomials.

Lang, Algebra, chapter VI, section 9.
"""

from math import gcd

from kernel import dense
from kernel.deadline import checkpoint
from kernel.dense import Dense
from kernel.factoring.powers import integer_root
from kernel.monomial import MASK, WIDTH, Terms


def split_binomial(f: Terms) -> tuple[list[Terms], bool]:
    """Coprime factors of a primitive binomial without monomial content, and whether they are
    known to be irreducible.

    f is written as U**k + V**k or U**k - V**k with k greatest. Its cyclotomic factors can split
    further only if the exponents in U and V are all even, as in x**4 + 4.
    """
    low, top = sorted(f)
    common, rest = 0, top | low
    while rest:
        common = gcd(common, rest & MASK)
        rest >>= WIDTH
    for k in range(common, 1, -1):
        if common % k:
            continue
        if (a := integer_root(f[top], k)) and (b := integer_root(abs(f[low]), k)):
            break
    else:
        return [f], True
    if f[low] < 0:
        orders = [d for d in range(1, k + 1) if not k % d]
    else:
        orders = [d for d in range(2, 2 * k + 1) if not 2 * k % d and k % d]
    factors = []
    for order in orders:
        phi = cyclotomic(order)
        n = len(phi) - 1
        factors.append(
            {
                (top * i + low * (n - i)) // k: c * a**i * b ** (n - i)
                for i, c in enumerate(phi)
                if c
            }
        )
    return factors, bool(common // k & 1)


def cyclotomic(n: int) -> Dense:
    """The n-th cyclotomic polynomial, from Phi_mp(x) = Phi_m(x**p) / Phi_m(x) for new primes p."""
    phi, radical, rest, p = [-1, 1], 1, n, 2
    while rest > 1:
        if not rest % p:
            checkpoint()
            quotient = dense.divide(_inflate(phi, p), phi)
            assert quotient is not None
            phi, radical = quotient, radical * p
            while not rest % p:
                rest //= p
        p += 1
    return _inflate(phi, n // radical)


def _inflate(f: Dense, k: int) -> Dense:
    inflated = [0] * ((len(f) - 1) * k + 1)
    inflated[::k] = f
    return inflated
