"""Resultants, subresultants, determinants and linear systems."""

from collections.abc import Sequence

from kernel import linear, sparse, univariate
from kernel.api.arguments import Operand, elements, polynomials_in, reciprocal_denominator
from kernel.element import Element
from kernel.resultants import (
    determinant_terms,
    discriminant_terms,
    prs_resultant,
    resultant_terms,
    subresultant_prs,
    sylvester_resultant,
    sylvester_rows,
)

Matrix = Sequence[Sequence[Operand]]

_METHODS = {"auto": resultant_terms, "prs": prs_resultant, "sylvester": sylvester_resultant}


def resultant(f: Operand, g: Operand, x: Operand | None = None, method: str = "auto") -> Element:
    """The resultant in x. The methods "auto", "prs" and "sylvester" give the same value."""
    if method not in _METHODS:
        raise ValueError(f"unknown method {method!r}: choose from {', '.join(_METHODS)}")
    v, [f, g] = polynomials_in(x, f, g)
    if not f or not g:
        return f.field.zero
    # A determinant commutes with reduction by the relations, so roots can act as variables.
    value = f.field.polynomial(_METHODS[method](f.num, g.num, v))
    return value * _minor_scale(f, g, v, 0)


def discriminant(f: Element, x: Operand | None = None) -> Element:
    """The discriminant of a polynomial of positive degree in x."""
    v, [f] = polynomials_in(x, f)
    value = f.field.polynomial(discriminant_terms(f.num, v))
    return value * reciprocal_denominator(f) ** (2 * sparse.degree(f.num, v) - 2)


def subresultant_sequence(f: Operand, g: Operand, x: Operand | None = None) -> list[Element]:
    """The subresultant PRS of f and g in x, the one of higher degree first, without zeros.

    The member after one of degree d is the subresultant of index d - 1, sign included.
    """
    v, [f, g] = polynomials_in(x, f, g)
    if sparse.degree(f.num, v) < sparse.degree(g.num, v):
        f, g = g, f
    if not g:
        return [f] if f else []
    if (f.mask | g.mask) & f.field.algebraic_mask:
        return _subresultants_over_extension(f, g, v)
    sequence = [f, g]
    for member in subresultant_prs(f.num, g.num, v)[2:]:
        index = sparse.degree(sequence[-1].num, v) - 1
        sequence.append(f.field.polynomial(member) * _minor_scale(f, g, v, index))
    return sequence


def _minor_scale(f: Element, g: Element, v: int, index: int) -> Element:
    """What the denominators of f and g contribute to the subresultant of this index."""
    m, n = sparse.degree(f.num, v), sparse.degree(g.num, v)
    return reciprocal_denominator(f) ** (n - index) * reciprocal_denominator(g) ** (m - index)


def _subresultants_over_extension(f: Element, g: Element, v: int) -> list[Element]:
    """Brown's recurrence in the field itself, where a relation can make a degree drop."""
    sequence = [f, g]
    lead = principal = f.field.one
    while g.degree(v):
        gap = f.degree(v) - g.degree(v)
        g_lead = g.leading_coefficient(v)
        scale = (-g_lead) ** (gap + 1) / (lead * principal**gap)
        f, g = g, univariate.remainder(f, g, v) * scale
        if not g:
            break
        sequence.append(g)
        lead, principal = g_lead, g_lead**gap * principal ** (1 - gap)
    return sequence


def sylvester_matrix(f: Operand, g: Operand, x: Operand | None = None) -> list[list[Element]]:
    """The rows of the Sylvester matrix of two non-zero polynomials in x, those of f first."""
    v, [f, g] = polynomials_in(x, f, g)
    if not f or not g:
        raise ValueError("the Sylvester matrix needs non-zero polynomials")
    owners = [f] * sparse.degree(g.num, v) + [g] * sparse.degree(f.num, v)
    return [
        [f.field.fraction(entry, owner.den, owner.poles) for entry in row]
        for owner, row in zip(owners, sylvester_rows(f.num, g.num, v), strict=True)
    ]


def determinant(matrix: Matrix) -> Element:
    """The determinant of a square matrix, given by rows, by fraction-free elimination."""
    rows = _rows(matrix)
    if len(rows) != len(rows[0]):
        raise ValueError("a determinant needs a square matrix")
    field = rows[0][0].field
    scale, cleared = field.one, []
    for row in rows:
        denominator = field.common_denominator(row)
        cleared.append([(entry * denominator).num for entry in row])
        scale /= denominator
    return field.polynomial(determinant_terms(cleared)) * scale


def null_space(matrix: Matrix) -> list[list[Element]]:
    """A basis of the vectors that the matrix, given by rows, sends to zero."""
    return linear.null_space(_rows(matrix))


def solve_linear(matrix: Matrix, right: Sequence[Operand]) -> list[Element] | None:
    """One solution of matrix * x = right, with free unknowns zero, or None if there is none."""
    if len(matrix) != len(right):
        raise ValueError("the right-hand side needs one entry for each row")
    rows = _rows([[*row, b] for row, b in zip(matrix, right, strict=True)])
    return linear.solve_linear([row[:-1] for row in rows], [row[-1] for row in rows])


def _rows(matrix: Matrix) -> list[list[Element]]:
    width = len(matrix[0]) if matrix else 0
    if not width or any(len(row) != width for row in matrix):
        raise ValueError("a matrix needs non-empty rows of equal length")
    entries = elements(*(entry for row in matrix for entry in row))
    return [entries[start : start + width] for start in range(0, len(entries), width)]
