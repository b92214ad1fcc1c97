"""Kronecker substitution: a polynomial as the digits of one large integer.

Evaluation at powers of two is a ring homomorphism, and it can be undone as long as every
coefficient fits its digit. That moves whole polynomials into single GMP calls.

Von zur Gathen and Gerhard, Modern Computer Algebra, section 8.4.
"""

import struct
from collections.abc import Sequence
from contextlib import suppress
from functools import reduce
from itertools import compress, repeat
from operator import or_

import gmpy2
from gmpy2 import mpz

from kernel.monomial import MASK, MAX_DEGREE, WIDTH, Terms, degree_overflow

MAX_IMAGE_BITS = 1 << 25
"""The largest image to hand to one GMP product, which no time limit can interrupt."""

_SHORT_IMAGE_BITS = 3000  # below this, shifting Python integers beats converting them
_WORD = 8  # bytes; `struct` converts a whole list of such digits in one call
_MANY_WORDS = 40
_SIGN_EXTENSION = bytes(128) + b"\xff" * 128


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
    if len(digits) > _MANY_WORDS and bits <= 16 * _WORD and not bits & 7:
        with suppress(struct.error):  # a digit is longer than a word
            return _pack_words(digits, bits)
    half = 1 << bits - 1
    return gmpy2.pack([digit + half for digit in digits], bits) - _sign_bits(bits, len(digits))


def _pack_words(digits: Sequence[int], bits: int) -> mpz:
    """`pack` by way of machine words, whose bytes are moved into place a column at a time."""
    words, size = struct.pack(f"<{len(digits)}q", *digits), bits >> 3
    raw, width = bytearray(size * len(digits)), min(size, _WORD)
    for k in range(width):
        raw[k::size] = words[k::_WORD]
    signs = _sign_bits(bits, len(digits)) >> 8 * (size - width)
    return (mpz.from_bytes(raw, "little") ^ signs) - signs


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
    if size <= _WORD and count > _MANY_WORDS:
        digits = _read_words((value + signs ^ signs).to_bytes(size * count, "big"), size)
    else:
        raw, from_bytes = (value + signs).to_bytes(size * count, "big"), int.from_bytes
        half = 1 << bits - 1
        digits = [from_bytes(digit) - half for (digit,) in struct.iter_unpack(f"{size}s", raw)]
    digits.reverse()
    while not digits[-1]:
        digits.pop()
    return digits


def _read_words(raw: bytes, size: int) -> list[int]:
    """The big-endian two's complement numbers in raw, each of this size, at most a word."""
    count, extension = len(raw) // size, raw[::size].translate(_SIGN_EXTENSION)
    words = bytearray(_WORD * count)
    for k in range(_WORD):
        words[k::_WORD] = raw[k + size - _WORD :: size] if k + size >= _WORD else extension
    return list(struct.unpack(f">{count}q", words))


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
        monomials = self.monomials()[: self.position(max(f)) + 1]
        if len(f) == len(monomials):
            return [f[m] for m in monomials]
        return list(map(f.get, monomials, repeat(0)))

    def pack(self, f: Terms, bits: int) -> mpz:
        """The image of f, with `bits` bits for each position."""
        return pack(self.flatten(f), bits) if f else mpz(0)

    def unpack(self, value: mpz, bits: int) -> Terms:
        """The polynomial with this image; digits beyond the box are dropped."""
        return self.restore(unpack(value, bits))

    def restore(self, digits: list[int]) -> Terms:
        """The inverse of `flatten`."""
        return dict(compress(zip(self.monomials(), digits, strict=False), digits))
