"""The resultant from one homomorphic image, in which the other variables are large integers.

The subresultant sequence then runs on GMP integers. The point is chosen from the degree and
coefficient bounds of the Sylvester determinant, so the digits of the image are the resultant.
"""

from math import prod

from gmpy2 import divexact, mpz

from kernel.deadline import checkpoint
from kernel.dense import from_terms, trim
from kernel.kronecker import MAX_IMAGE_BITS, Box, digit_bits
from kernel.monomial import MAX_DEGREE, Terms
from kernel.resultants.modular import resultant_quotient
from kernel.sparse import coefficients, degree, degrees

_FEW_COEFFICIENTS = 4
_SHORT_DIVISOR_BITS = 256
_MODULAR_DEGREE = 30  # with this degree left and coefficients of this length, residues are quicker
_MODULAR_BITS = 2000
_INTERRUPTIBLE_BITS = 5000  # with shorter coefficients, a whole remainder is quick


def _bounds(f: Terms, g: Terms, v: int) -> tuple[dict[int, int], int]:
    """Bounds on the degrees of the resultant and on the bits of its coefficients."""
    f_degrees, g_degrees = degrees(f), degrees(g)
    m, n = f_degrees.pop(v), g_degrees.pop(v)
    box = {w: n * f_degrees.get(w, 0) + m * g_degrees.get(w, 0) for w in f_degrees | g_degrees}
    if len(box) == 1:
        [w] = box
        bezout = prod(max(i + degree(c, w) for i, c in coefficients(h, v).items()) for h in (f, g))
        box[w] = min(box[w], bezout)
    # Hadamard's bound with 1-norms for entries (Goldstein and Graham).
    f_row, g_row = (
        sum(sum(map(abs, c.values())) ** 2 for c in coefficients(h, v).values()) for h in (f, g)
    )
    return box, digit_bits((n * f_row.bit_length() + m * g_row.bit_length()) // 2 + 3)


def suits_kronecker(f: Terms, g: Terms, v: int) -> bool:
    """Whether the resultant is likely to fill enough of its degree box to repay packing."""
    m, n = degree(f, v), degree(g, v)
    if min(m, n) < 1:
        return False
    box, bits = _bounds(f, g, v)
    if not box:
        return True
    size = prod(top + 1 for top in box.values())
    if min(m, n) < 2 or max(box.values()) > MAX_DEGREE or 4 * size * bits > MAX_IMAGE_BITS:
        return False
    return size * bits < 20_000 or size <= (len(f) * len(g)) ** 2 >> 2 * len(box) + 2


def kronecker_resultant(f: Terms, g: Terms, v: int) -> Terms:
    """The resultant of polynomials of positive degree in variable v."""
    box_degrees, bits = _bounds(f, g, v)
    if not box_degrees:
        f_dense, g_dense = (list(map(mpz, from_terms(h, v))) for h in (f, g))
        value = integer_resultant(f_dense, g_dense, bits)
        return {0: int(value)} if value else {}
    box = Box(box_degrees)
    images = []
    for h in f, g:
        parts = coefficients(h, v)
        images.append([box.pack(parts.get(i, {}), bits) for i in range(max(parts) + 1)])
    return box.unpack(integer_resultant(images[0], images[1], box.size * bits), bits)


def integer_resultant(f: list[mpz], g: list[mpz], bits: int) -> mpz:
    """The resultant of dense integer polynomials of positive degree, given a bound on its bits.

    The subresultant sequence hands over to residues if its coefficients grow long early.

    Cohen, A Course in Computational Algebraic Number Theory, algorithm 3.3.7.
    """
    sign = 1
    if len(f) < len(g):
        f, g = g, f
        sign = 1 if (len(f) | len(g)) & 1 else -1
    lead = principal = mpz(1)
    while len(g) > 1:
        if len(g) > _MODULAR_DEGREE and g[-1].bit_length() > _MODULAR_BITS:
            divisors = [(lead, len(g) - 1), (principal, len(f) - 2)]
            return sign * resultant_quotient(f, g, divisors, bits)
        gap = len(f) - len(g)
        if not (len(f) | len(g)) & 1:
            sign = -sign
        f, g = g, _reduced_remainder(f, g, lead * principal**gap)
        if not g:
            return mpz(0)
        lead = f[-1]
        if gap:
            principal = divexact(lead**gap, principal ** (gap - 1))
    return sign * divexact(g[0] ** (len(f) - 1), principal ** (len(f) - 2))


def _reduced_remainder(f: list[mpz], g: list[mpz], divisor: mpz) -> list[mpz]:
    """The pseudo-remainder of f by g, divided by a known factor."""
    lead = g[-1]
    rest = []
    if len(f) == len(g) + 1:
        square, a, b = lead * lead, f[-1] * lead, f[-2] * lead - f[-1] * g[-2]
        if len(g) > _FEW_COEFFICIENTS and divisor.bit_length() > _SHORT_DIVISOR_BITS:
            return trim(_rounded_combination(f, g, (square, a, b), divisor))
        for c, d, e in zip(f, [0, *g], g[:-1], strict=False):
            checkpoint()
            rest.append(divexact(square * c - a * d - b * e, divisor))
        return trim(rest)
    # The window slides down f; a coefficient catches up with the scaling when it enters.
    rest, factor = f[len(f) - len(g) + 1 :], mpz(1)
    for c in reversed(f[: len(f) - len(g) + 1]):
        *window, top = c * factor, *rest
        rest = []
        for d, e in zip(window, g, strict=False):
            checkpoint()
            rest.append(d * lead - top * e)
        factor *= lead
    return trim([divexact(c, divisor) for c in rest])


def _rounded_combination(
    f: list[mpz], g: list[mpz], multipliers: tuple[mpz, mpz, mpz], divisor: mpz
) -> list[mpz]:
    """(s*f - (a*x + b)*g) / divisor below the degree of g, given (s, a, b) that make it exact.

    The multipliers are divided instead of the coefficients, in fixed point, which halves their
    length. Each is off by less than 2**-point, so the three errors in a coefficient add up to
    less than 1/2, and rounding recovers the integer.
    """
    point = max(map(mpz.bit_length, f + g)) + 3
    s, a, b = ((n << point) // divisor for n in multipliers)
    half = mpz(1) << point - 1
    rest = []
    for c, d, e in zip(f, [0, *g], g[:-1], strict=False):
        if point > _INTERRUPTIBLE_BITS:
            checkpoint()
        rest.append(s * c - a * d - b * e + half >> point)
    checkpoint()
    return rest
