"""The heuristic gcd: evaluate at large integers, take one integer gcd, read off its digits.

Char, Geddes and Gonnet, GCDHEU: heuristic polynomial GCD algorithm based on integer GCD
computation. If the point exceeds twice the height of the operands, a primitive candidate that
divides both is their gcd.
"""

from math import gcd

import gmpy2

from kernel import dense
from kernel.deadline import checkpoint
from kernel.divide import divide
from kernel.kronecker import digit_bits, pack, unpack
from kernel.monomial import MASK, MAX_DEGREE, WIDTH, Terms
from kernel.sparse import height, primitive, scale, support

Cofactors = tuple[Terms, Terms, Terms]

MAX_GCD_BITS = 2_000_000
"""The largest image to hand to one GMP gcd, which no time limit can interrupt."""

_ATTEMPTS = 3
_SPARE_BITS = 6  # room for a factor that the images of the cofactors share by chance


def heuristic_gcd(f: Terms, g: Terms) -> Cofactors | None:
    """(h, f/h, g/h) for non-zero f and g, or None if the points were unlucky."""
    union = support(f) | support(g)
    v = max(union.bit_length() - 1, 0) // WIDTH
    shift = WIDTH * v
    univariate = not union & (1 << shift) - 1
    bits = digit_bits(max(height(f), height(g)).bit_length() + _SPARE_BITS)
    common = gcd(*f.values(), *g.values())
    if common > 1:
        f, g = ({m: c // common for m, c in part.items()} for part in (f, g))
    for _ in range(_ATTEMPTS):
        checkpoint()
        found = (_univariate_attempt if univariate else _attempt)(f, g, v, bits)
        if found:
            return scale(found[0], common), found[1], found[2]
        bits = digit_bits(bits + bits // 3 + 5)
    return None


def _univariate_attempt(f: Terms, g: Terms, v: int, bits: int) -> Cofactors | None:
    f_image, g_image = pack(dense.from_terms(f, v), bits), pack(dense.from_terms(g, v), bits)
    h_image = gmpy2.gcd(f_image, g_image)
    if h_image.bit_length() < bits - 1:
        return {0: 1}, f, g
    digits = unpack(h_image, bits)
    h_digits = dense.primitive(digits)
    h_image //= digits[-1] // h_digits[-1]
    h = dense.to_terms(h_digits, v)
    h_norm = sum(map(abs, h_digits))
    cofactors = []
    for operand, image in (f, f_image), (g, g_image):
        checkpoint()
        digits = unpack(gmpy2.divexact(image, h_image), bits)
        if (h_norm * max(map(abs, digits))).bit_length() < bits:
            # No digit of the product can carry, so equal images mean equal polynomials.
            cofactors.append(dense.to_terms(digits, v))
        elif quotient := divide(operand, h):
            cofactors.append(quotient)
        else:
            return None
    return h, cofactors[0], cofactors[1]


def _attempt(f: Terms, g: Terms, v: int, bits: int) -> Cofactors | None:
    images = heuristic_gcd(_evaluate(f, v, bits), _evaluate(g, v, bits))
    if images is None:
        return None
    unit, h = primitive(_expand(images[0], v, bits))
    if h == {0: 1}:
        return h, f, g
    if not h:
        return None
    h_norm = sum(map(abs, h.values()))
    cofactors = []
    for operand, image in (f, images[1]), (g, images[2]):
        quotient: Terms | None = _expand(scale(image, unit), v, bits)
        if not quotient or (h_norm * height(quotient)).bit_length() >= bits:
            quotient = divide(operand, h)
        if quotient is None:
            return None
        cofactors.append(quotient)
    return h, cofactors[0], cofactors[1]


def _evaluate(f: Terms, v: int, bits: int) -> Terms:
    """f at 2**bits in its highest variable; no coefficient cancels, as the point is so large."""
    shift = WIDTH * v
    lower = (1 << shift) - 1
    image: Terms = {}
    for m, c in f.items():
        rest = m & lower
        image[rest] = image.get(rest, 0) + (c << bits * (m >> shift & MASK))
    return image


def _expand(image: Terms, v: int, bits: int) -> Terms:
    """The inverse of `_evaluate`; zero if the degree would be impossibly large."""
    if height(image).bit_length() >= bits * MAX_DEGREE:
        return {}
    shift = WIDTH * v
    return {
        m + (n << shift): digit
        for m, c in image.items()
        for n, digit in enumerate(unpack(c, bits))
        if digit
    }
