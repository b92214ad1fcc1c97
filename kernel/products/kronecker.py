"""Large products and quotients with some or all of the variables packed into the coefficients.

Packing a variable divides the number of interpreted steps but multiplies the size of the
integers, padding included. `plan` estimates both costs for each number of packed variables.
"""

from itertools import count
from math import prod, sqrt

from gmpy2 import mpz

from kernel.deadline import checkpoint
from kernel.kronecker import Box
from kernel.monomial import Terms
from kernel.products.schoolbook import schoolbook_product
from kernel.sparse import split

# Rough costs in nanoseconds; only their ratios matter.
_STEP = 130  # one interpreted multiply-and-accumulate
_DIGIT = 150  # moving one coefficient into or out of an image
_BLOCK = 3000  # starting to pack or unpack one image
_MAX_BOX = 1 << 22
_SHIFTED_IMAGE_BITS = 4000  # shorter images are quickest summed a term at a time


def _gmp_cost(a_bits: float, b_bits: float) -> float:
    short, long = sorted((a_bits / 64 + 1, b_bits / 64 + 1))
    return long * (2 + min(short, 5 * sqrt(short), 500))


def _shape(f: Terms, box: Box, whole: bool) -> tuple[int, float]:
    """The number of images that f packs into, and an estimate of their mean length."""
    if whole:
        return 1, box.position(max(f)) + 1
    outer = ~box.fields
    tops = list({m & outer: m for m in sorted(f)}.values())
    sample = tops[:: len(tops) // 16 + 1]
    return len(tops), sum(map(box.position, sample)) / len(sample) + 1


def plan(f: Terms, g: Terms, tops: dict[int, int], bits: int) -> Box | None:
    """The cheapest box to pack for f * g, of these degrees and bits; None to pack nothing."""
    best = None
    lowest = len(f) * len(g) * (_STEP + 3 * _gmp_cost(bits / 2, bits / 2))
    packed = {}
    for v in sorted(tops, key=tops.__getitem__, reverse=True):
        checkpoint()
        packed[v] = tops[v]
        box = Box(packed)
        if box.size > _MAX_BOX or box.size * _DIGIT > lowest:
            break
        whole = len(packed) == len(tops)
        (f_count, f_length), (g_count, g_length) = _shape(f, box, whole), _shape(g, box, whole)
        pairs = f_count * g_count
        # Few pairs of sparse operands meet in one image, unless the other variables lack room.
        room = prod(top + 1 for w, top in tops.items() if w not in packed)
        results = max(4 * (f_count + g_count), min(pairs, room) // 4)
        images = f_count + g_count + min(pairs, results)
        cost = pairs * (_STEP + _gmp_cost(f_length * bits, g_length * bits))
        cost += images * (_BLOCK + (f_length + g_length) * _DIGIT * 2 / 3)
        if cost < lowest:
            best, lowest = box, cost
    return best


def pack_terms(f: Terms, box: Box, bits: int) -> Terms:
    """f as a polynomial in the variables outside the box, with images for coefficients."""
    packed: Terms = {}
    if box.size * bits < _SHIFTED_IMAGE_BITS:
        checkpoint()
        fields, shifts = box.fields, dict(zip(box.monomials(), count(0, bits)))
        for m, c in f.items():
            inner = m & fields
            packed[m - inner] = packed.get(m - inner, 0) + (c << shifts[inner])
        return {outer: mpz(image) for outer, image in packed.items()}
    for outer, part in split(f, ~box.fields).items() if box.excludes(f) else [(0, f)]:
        checkpoint()
        packed[outer] = box.pack(part, bits)
    return packed


def unpack_terms(packed: Terms, box: Box, bits: int) -> Terms | None:
    """The inverse of `pack_terms`; None if an image is too long for the box."""
    f: Terms = {}
    for outer, image in packed.items():
        checkpoint()
        if image.bit_length() >= box.size * bits:
            return None
        part = box.unpack(image, bits)
        if not outer and len(packed) == 1:
            return part
        f.update(zip([outer + m for m in part], part.values(), strict=True))
    return f


def kronecker_product(f: Terms, g: Terms, box: Box, bits: int) -> Terms:
    """f * g, given a box and a digit size that hold the product in the packed variables."""
    f_packed = pack_terms(f, box, bits)
    g_packed = f_packed if g is f else pack_terms(g, box, bits)
    product = unpack_terms(schoolbook_product(f_packed, g_packed), box, bits)
    assert product is not None
    return product
