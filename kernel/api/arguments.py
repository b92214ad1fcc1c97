"""Checks and conversions shared by the public functions."""

from kernel import sparse
from kernel.element import Element
from kernel.field import Field
from kernel.monomial import MASK, WIDTH, Terms, field_mask, variables
from kernel.rationals import RationalLike

Operand = Element | RationalLike
"""An element, or a number that is taken into the ring of the other arguments."""


def elements(*operands: Operand) -> list[Element]:
    """The operands as elements of one ring."""
    for operand in operands:
        if isinstance(operand, Element):
            return [operand.field(other) for other in operands]
    raise TypeError("at least one argument must be an element of a ring")


def main_mask(field: Field) -> int:
    """The fields of the indeterminates: the variables that neither are roots nor define one."""
    constants = field.algebraic_mask
    for _, tail in field.relations.values():
        constants |= field_mask(sparse.support(tail))
    return (1 << WIDTH * len(field.names)) - 1 & ~constants


def polynomials(*operands: Operand) -> list[Element]:
    """The operands as polynomials in all the indeterminates."""
    found = elements(*operands)
    mask = main_mask(found[0].field)
    for f in found:
        if any(p.mask & mask for p in f.poles):
            raise ValueError(f"{f} is not a polynomial")
    return found


def variable_index(x: Operand | None, operands: list[Element]) -> int:
    """The index of the indeterminate x, or of the only one in the operands if x is None."""
    field = operands[0].field
    mask = main_mask(field)
    if x is None:
        used = 0
        for f in operands:
            used |= f.mask & mask
        present = variables(used) or variables(mask)[:1]
        if len(present) != 1:
            raise ValueError("name the variable: the arguments do not have exactly one")
        return present[0]
    x = field(x)
    if x.index < 0 or x != field.generators[x.index]:
        raise ValueError(f"{x} is not a variable of the ring")
    if not x.mask & mask:
        raise ValueError(f"{x} is not free: it is an adjoined root, or a root depends on it")
    return x.index


def polynomials_in(x: Operand | None, *operands: Operand) -> tuple[int, list[Element]]:
    """The index of x, and the operands, whose denominators must be free of x."""
    found = elements(*operands, *([] if x is None else [x]))[: len(operands)]
    v = variable_index(x, found)
    for f in found:
        if any(p.mask >> WIDTH * v & MASK for p in f.poles):
            raise ValueError(f"{f} is not a polynomial in {f.field.names[v]}")
    return v, found


def reciprocal_denominator(f: Element) -> Element:
    """1 / f.denominator, without factoring it again."""
    return Element(f.field, {0: 1}, f.den, f.poles)


def leading_constant(field: Field, f: Terms) -> Element:
    """The coefficient of the leading term in the indeterminates, the first most significant."""
    for v in variables(sparse.support(f) & main_mask(field)):
        f = sparse.leading_coefficient(f, v)
    return field.polynomial(f)
