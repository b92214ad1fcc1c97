"""The heuristic gcd at a point that is just large enough for the gcd, not for the operands.

The terms of an operand then overlap in its image, which does no harm: evaluation is a ring
homomorphism, and only the gcd is read back. The images shrink by the ratio of the degrees in
every variable but one, and by the ratio of the coefficient sizes.

After Char, Geddes and Gonnet, GCDHEU: heuristic polynomial GCD algorithm based on integer GCD
computation.
"""

import gmpy2
from gmpy2 import mpz

from kernel.deadline import checkpoint
from kernel.dense import collect
from kernel.divide import divide
from kernel.gcds.bounds import degree_bounds
from kernel.gcds.heuristic import MAX_GCD_BITS, Cofactors
from kernel.kronecker import Box, digit_bits, pack
from kernel.monomial import Terms
from kernel.randomness import Generator
from kernel.sparse import degrees, height, primitive, weighted_degrees

_SPARE_BITS = 12  # room for a poor estimate, and for a factor that the images share by chance


def fitted_gcd(f: Terms, g: Terms, rough: dict[int, int] | None = None) -> Cofactors | None:
    """(h, f/h, g/h) for primitive f and g, or None if the point was unlucky.

    The answer is certain: it divides both and reaches the bound on each degree. Without a
    constant term in f or g, the images tend to share a power of the point, which is unlucky.
    `rough` may give bounds on its degrees that were cheap to find; sharp ones are sought at need.
    """
    bounds = _positive(rough or degree_bounds(f, g, Generator()))
    if not bounds:
        return {0: 1}, f, g
    box = Box(bounds)
    f_digits, g_digits = (collect(weighted_degrees(h, box.strides()), h.values()) for h in (f, g))
    # Coefficient sizes add up in a product roughly as the degrees do.
    operand_bits = min(height(f), height(g)).bit_length()
    share = min(box.position(max(h)) for h in (f, g))
    estimate = operand_bits * box.size // max(share, box.size)
    for bits in sorted({digit_bits(n + _SPARE_BITS) for n in (estimate, operand_bits)}):
        if bits * max(len(f_digits), len(g_digits)) > MAX_GCD_BITS:
            break
        checkpoint()
        image = gmpy2.gcd(_evaluate(f_digits, bits), _evaluate(g_digits, bits))
        h = primitive(box.unpack(image, bits))[1]
        h_degrees = degrees(h)
        if rough and h_degrees != bounds:
            rough, bounds = None, _positive(degree_bounds(f, g, Generator()))
        if not h or h_degrees != bounds:
            continue
        if (f_rest := divide(f, h)) and (g_rest := divide(g, h)):
            return h, f_rest, g_rest
    return None


def _positive(bounds: dict[int, int]) -> dict[int, int]:
    return {v: n for v, n in bounds.items() if n}


def _evaluate(digits: list[int], bits: int) -> mpz:
    """The value at 2**bits, for digits of any size: those far enough apart are packed together."""
    step = max(map(abs, digits)).bit_length() // bits + 1
    return sum((pack(digits[i::step], step * bits) << i * bits for i in range(step)), mpz(0))
