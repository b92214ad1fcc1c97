"""Kronecker substitution: a polynomial as the digits of one large integer.

Evaluation at powers of two is a ring homomorphism, and it can be undone as long as every
coefficient fits its digit. That moves whole polynomials into single GMP calls.

Von zur Gathen and Gerhard, Modern Computer Algebra, section 8.4.
"""

from collections.abc import Sequence
from functools import reduce
from itertools import compress, repeat
from operator import or_
from struct import iter_unpack

import gmpy2
from gmpy2 import mpz

from kernel.monomial import MASK, MAX_DEGREE, WIDTH, Terms, degree_overflow

MAX_IMAGE_BITS = 1 << 25
"""The largest image to hand to one GMP product, which no time limit can interrupt."""

_SHORT_IMAGE_BITS = 3000  # below this, shifting Python integers beats converting them


def digit_bits(bits: int) -> int:
    """The smallest digit size of at least this many bits that `unpack` accepts: whole bytes."""
    return bits + 7 & -8


def _sign_bits(bits: int, count: int) -> mpz:
    """The integer with just the top bit set in each of count digits."""
    signs, length = mpz(1) << bits - 1, 1
    while 2 * length < count:
        signs += signs << bits * length
        length *= 2
    return signs | signs << bits * (count - length)


def pack(digits: Sequence[int], bits: int) -> mpz:
    """The value at 2**bits of a polynomial whose coefficients are below 2**(bits - 1) in size."""
    if len(digits) * bits < _SHORT_IMAGE_BITS or len(digits) < 4:
        value = 0
        for digit in reversed(digits):
            value = (value << bits) + digit
        return mpz(value)
    half = 1 << bits - 1
    return gmpy2.pack([digit + half for digit in digits], bits) - _sign_bits(bits, len(digits))


def unpack(value: mpz, bits: int) -> list[int]:
    """The balanced digits of value in base 2**bits, ascending: the inverse of `pack`."""
    if value.bit_length() < _SHORT_IMAGE_BITS:
        rest, half, mask = int(value), 1 << bits - 1, (1 << bits) - 1
        digits = []
        while rest:
            rest += half
            digits.append((rest & mask) - half)
            rest >>= bits
        return digits
    size, count = bits >> 3, value.bit_length() // bits + 2
    signs = _sign_bits(bits, count)
    # Adding the sign bits settles the borrows; flipping them leaves two's complement digits.
    raw = (value + signs ^ signs).to_bytes(size * count, "big")
    from_bytes = int.from_bytes
    digits = [from_bytes(digit, signed=True) for (digit,) in iter_unpack(f"{size}s", raw)]
    digits.reverse()
    while not digits[-1]:
        digits.pop()
    return digits


def dense_product(f: Sequence[int], g: Sequence[int], bits: int) -> list[int]:
    """The coefficients of f * g, given a digit size that holds them."""
    return unpack(pack(f, bits) * pack(g, bits), bits)


class Box:
    """A dense layout for the polynomials within given degrees, lowest variable fastest."""

    __slots__ = ("_degrees", "_monomials", "fields", "size")

    def __init__(self, degrees: dict[int, int]) -> None:
        self._degrees = sorted(degrees.items())
        self._monomials: Sequence[int] = ()
        self.size = 1
        self.fields = 0
        for v, top in self._degrees:
            if top > MAX_DEGREE:
                raise degree_overflow()
            self.size *= top + 1
            self.fields |= MASK << WIDTH * v

    def monomials(self) -> Sequence[int]:
        """The monomial at each position."""
        if not self._monomials:
            found: Sequence[int] = (0,)
            for v, top in self._degrees:
                powers = range(0, top + 1 << WIDTH * v, 1 << WIDTH * v)
                found = [m + n for m in powers for n in found] if len(found) > 1 else powers
            self._monomials = found
        return self._monomials

    def excludes(self, f: Terms) -> bool:
        """Whether f has a variable that the box does not."""
        return bool(reduce(or_, f, 0) & ~self.fields)

    def position(self, monomial: int) -> int:
        """Where a monomial lies in the layout."""
        index = 0
        for v, top in reversed(self._degrees):
            index = index * (top + 1) + (monomial >> WIDTH * v & MASK)
        return index

    def strides(self) -> dict[int, int]:
        """variable -> the distance between the positions of its consecutive powers."""
        return {v: self.position(1 << WIDTH * v) for v, _ in self._degrees}

    def flatten(self, f: Terms) -> list[int]:
        """The coefficients of the non-zero f by position."""
        return list(map(f.get, self.monomials()[: self.position(max(f)) + 1], repeat(0)))

    def pack(self, f: Terms, bits: int) -> mpz:
        """The image of f, with `bits` bits for each position."""
        return pack(self.flatten(f), bits) if f else mpz(0)

    def unpack(self, value: mpz, bits: int) -> Terms:
        """The polynomial with this image; digits beyond the box are dropped."""
        return self.restore(unpack(value, bits))

    def restore(self, digits: list[int]) -> Terms:
        """The inverse of `flatten`."""
        return dict(compress(zip(self.monomials(), digits, strict=False), digits))
