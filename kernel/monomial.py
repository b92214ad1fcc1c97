"""Monomials packed into one integer.

Variable v occupies bits [16v, 16v + 16). The top bit of each field is a guard, clear in every
valid monomial: a product is an addition and overflows into a guard, a quotient is a subtraction
and borrows into one. Integer order is lexicographic order, highest variable first.

Monagan and Pearce, Polynomial division using dynamic arrays, heaps, and packed exponent vectors.
"""

from kernel.errors import DegreeOverflow

Terms = dict[int, int]
"""A polynomial over the integers: packed monomial -> non-zero coefficient. Never mutated."""

WIDTH = 16
MASK = 0xFFFF
MAX_DEGREE = 0x7FFF


def guards(monomial: int) -> int:
    """The guard bits of every field up to the highest one that the monomial uses."""
    fields = (monomial.bit_length() + WIDTH - 1) // WIDTH
    if fields < len(_GUARDS):
        return _GUARDS[fields]
    return int.from_bytes(b"\x80\x00" * fields)


_GUARDS = [int.from_bytes(b"\x80\x00" * fields) for fields in range(65)]
_FEW_GUARDS = _GUARDS[10]


def degree_overflow() -> DegreeOverflow:
    """The error for an exponent that does not fit its field."""
    return DegreeOverflow(f"a degree exceeds the maximum of {MAX_DEGREE}")


def check_overflow(support: int) -> None:
    """Raise DegreeOverflow if a guard bit is set in a monomial, or in an OR of monomials."""
    if support & (_FEW_GUARDS if support < _FEW_GUARDS else guards(support)):
        raise degree_overflow()


def variables(support: int) -> list[int]:
    """The indices of the non-zero fields, ascending."""
    found = []
    index = 0
    while support:
        if support & MASK:
            found.append(index)
        support >>= WIDTH
        index += 1
    return found


def field_mask(support: int) -> int:
    """All ones in the fields where support is non-zero: equal masks mean equal variables."""
    guard = _FEW_GUARDS if support < _FEW_GUARDS else guards(support)
    return (((support | guard) - (guard >> 15) & guard) >> 15) * MASK


def exponent(monomial: int, v: int) -> int:
    """The exponent of variable v."""
    return monomial >> WIDTH * v & MASK


def variable_power(v: int, n: int) -> int:
    """The monomial v**n."""
    if n > MAX_DEGREE:
        raise degree_overflow()
    return n << WIDTH * v


def divides(a: int, b: int) -> bool:
    """Whether monomial a divides monomial b."""
    return a <= b and not (b - a) & guards(b)


def monomial_gcd(a: int, b: int) -> int:
    """The field-wise minimum."""
    guard = guards(a | b)
    b_is_smaller = (((a | guard) - b & guard) >> 15) * MASK
    return a ^ (a ^ b) & b_is_smaller
