"""The resultant of long integer polynomials from its residues.

Over the integers, Euclid's algorithm multiplies numbers as long as the resultant. Modulo a few
hundred bits they stay short, and a whole polynomial is one GMP integer, so that a step costs a
dozen calls whatever the degree.

Collins, The calculation of multivariate polynomial resultants.
"""

from collections.abc import Iterator
from itertools import count

import gmpy2
from gmpy2 import mpz

from kernel.deadline import checkpoint

_HALF = 320  # bits; a coefficient has a slot of twice as many, which holds a product
_SLOT = 2 * _HALF
_WRAP = mpz(1) << _HALF
_SLOT_MASK = (mpz(1) << _SLOT) - 1
_SIEVE = 3000


def resultant_quotient(
    f: list[mpz], g: list[mpz], divisors: list[tuple[mpz, int]], bits: int
) -> mpz:
    """res(f, g) over a product of powers, given that it is an integer of fewer than these bits.

    Requires deg f >= deg g >= 1.
    """
    low_halves = gmpy2.pack([_WRAP - 1] * len(f), _SLOT)
    value, product = mpz(0), mpz(1)
    moduli = _moduli()
    while product.bit_length() <= bits + 1:
        m = next(moduli)
        try:
            residue = _residue(f, g, m, low_halves)
            for divisor, n in divisors:
                residue *= pow(gmpy2.invert(divisor, m), n, m)
            value += (residue - value % m) * gmpy2.invert(product, m) % m * product
        except ZeroDivisionError:
            continue  # m shares a factor with a leading coefficient or an earlier modulus
        product *= m
    return value - product if 2 * value > product else value


def _moduli() -> Iterator[mpz]:
    """Numbers m without small factors, for which c = _WRAP % m satisfies 6*c*m <= _WRAP.

    Primes would take longer to find than to use.
    """
    small_primes = gmpy2.primorial(_SIEVE)
    for q in count(1025):
        m, c = divmod(_WRAP, q)
        if 6 * c <= q and m & 1 and gmpy2.gcd(m, small_primes) == 1:
            yield m


def _residue(f: list[mpz], g: list[mpz], m: mpz, low_halves: mpz) -> mpz:
    """res(f, g) modulo m; raises ZeroDivisionError if a leading coefficient is a zero divisor.

    The leading coefficient has the lowest slot. A slot below 2*_WRAP grows by at most 4*m*_WRAP in
    two eliminations, and folding its high half onto its low half brings it below 2*_WRAP again.
    """
    wrap = _WRAP % m
    upper, lower = (gmpy2.pack([c % m for c in reversed(h)], _SLOT) for h in (f, g))
    upper_degree, lower_degree = len(f) - 1, len(g) - 1
    lead, value = g[-1] % m, mpz(1)
    while lower_degree:
        checkpoint()
        unit = gmpy2.invert(-lead, m)
        for left in range(upper_degree - lower_degree, -1, -1):
            upper = (upper & _SLOT_MASK) * unit % m * lower + upper >> _SLOT
            if not left & 1:
                upper = (upper >> _HALF & low_halves) * wrap + (upper & low_halves)
        degree = lower_degree - 1
        while not (following := (upper & _SLOT_MASK) % m):
            if not degree:
                return following
            upper >>= _SLOT
            degree -= 1
        value = value * lead ** (upper_degree - degree) % m
        if upper_degree & lower_degree & 1:
            value = -value
        upper, lower, lead = lower, upper, following
        upper_degree, lower_degree = lower_degree, degree
    return value * lead**upper_degree % m
