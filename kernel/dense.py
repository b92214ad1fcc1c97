"""Dense integer polynomials in one variable: lists, ascending, without trailing zeros."""

from collections.abc import Iterable, Sequence
from itertools import repeat, zip_longest
from math import gcd

from gmpy2 import mpz

from kernel.deadline import checkpoint
from kernel.kronecker import MAX_IMAGE_BITS, digit_bits, pack, unpack
from kernel.monomial import WIDTH, Terms

Dense = list[int]

_FOUR_POINT_BITS = 150_000  # from here on, five short products beat a long one


def from_terms(f: Terms, v: int) -> Dense:
    """The coefficients of f, in which no variable but v occurs."""
    return list(map(f.get, range(0, max(f, default=-1) + 1, 1 << WIDTH * v), repeat(0)))


def collect(degrees: Sequence[int], values: Iterable[int]) -> list[int]:
    """The sum of the values of each degree, up to the highest; trailing zeros stay."""
    sums = [0] * (max(degrees) + 1)
    for n, value in zip(degrees, values, strict=True):
        sums[n] += value
    return sums


def to_terms(f: Dense, v: int) -> Terms:
    """f as a sparse polynomial in variable v."""
    shift = WIDTH * v
    return {n << shift: c for n, c in enumerate(f) if c}


def trim(f: Dense) -> Dense:
    """Remove trailing zeros, in place."""
    while f and not f[-1]:
        f.pop()
    return f


def add(f: Dense, g: Dense) -> Dense:
    """f + g."""
    return trim([a + b for a, b in zip_longest(f, g, fillvalue=0)])


def sub(f: Dense, g: Dense) -> Dense:
    """f - g."""
    return trim([a - b for a, b in zip_longest(f, g, fillvalue=0)])


def mul(f: Dense, g: Dense) -> Dense:
    """f * g."""
    if not f or not g:
        return []
    if len(f) * len(g) > 40:
        bits = ((max(map(abs, f)) + 1) * (max(map(abs, g)) + 1) * len(f)).bit_length() + 1
        if bits * (len(f) + len(g)) < MAX_IMAGE_BITS:
            return dense_product(f, g, digit_bits(bits))
    product = [0] * (len(f) + len(g) - 1)
    for i, a in enumerate(f):
        if i & 7 == 7:
            checkpoint()
        for j, b in enumerate(g, i):
            product[j] += a * b
    return product


def divide(f: Dense, g: Dense) -> Dense | None:
    """The quotient of non-zero polynomials if it is exact over the integers, else None."""
    if len(f) < len(g) or (g[0] and f[0] % g[0]):
        return None
    remainder, tail, lead = f.copy(), g[:-1], g[-1]
    quotient = []
    for start in range(len(f) - len(g), -1, -1):
        c, rest = divmod(remainder.pop(), lead)
        if rest:
            return None
        quotient.append(c)
        if c:
            checkpoint()
            for j, b in enumerate(tail, start):
                remainder[j] -= c * b
    return None if any(remainder) else quotient[::-1]


def derivative(f: Dense) -> Dense:
    """f'."""
    return [n * c for n, c in enumerate(f)][1:]


def primitive(f: Dense) -> Dense:
    """The primitive part of the non-zero f, with a positive leading coefficient."""
    common = gcd(*f) if f[-1] > 0 else -gcd(*f)
    return f if common == 1 else [c // common for c in f]


def shift(f: Dense, a: int) -> Dense:
    """f(x + a), by repeated synthetic division."""
    shifted = f.copy()
    for low in range(len(f) - 1):
        checkpoint()
        carry = shifted[-1]
        for i in range(len(f) - 2, low - 1, -1):
            shifted[i] = carry = shifted[i] + (carry if a == 1 else a * carry)
    return shifted


def dense_product(f: Sequence[int], g: Sequence[int], bits: int) -> list[int]:
    """The coefficients of f * g, given a digit size that holds them."""
    if min(len(f), len(g)) * bits < _FOUR_POINT_BITS:
        return unpack(pack(f, bits) * pack(g, bits), bits)
    return four_point_product(f, g, bits)


def four_point_product(f: Sequence[int], g: Sequence[int], bits: int) -> list[int]:
    """`dense_product` from the values at B, -B and iB, where B**4 = 2**bits.

    Each value has a quarter of the length, and the complex product takes three real ones. Digits
    overlap in these images, but a Fourier transform of length 4 separates the degrees modulo 4.

    After Harvey, Faster polynomial multiplication via multipoint Kronecker substitution.
    """
    quarter = bits // 4

    def values(h: Sequence[int]) -> tuple[mpz, mpz, mpz, mpz]:
        a, b, c, d = (pack(h[j::4], bits) << j * quarter for j in range(4))
        even, odd = a + c, b + d
        return even + odd, even - odd, a - c, b - d

    (f_plus, f_minus, f_real, f_imag), (g_plus, g_minus, g_real, g_imag) = values(f), values(g)
    plus, minus, shared = f_plus * g_plus, f_minus * g_minus, g_real * (f_real + f_imag)
    real, imag = shared - f_imag * (g_real + g_imag) << 1, shared + f_real * (g_imag - g_real) << 1
    even, odd = plus + minus, plus - minus
    product = [0] * (len(f) + len(g) - 1)
    for j, image in enumerate((even + real, odd + imag, even - real, odd - imag)):
        digits = unpack(image >> j * quarter + 2, bits)
        product[j : j + 4 * len(digits) : 4] = digits
    return trim(product)
