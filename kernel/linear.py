"""Exact linear algebra: relations among elements, null spaces and linear systems."""

from collections.abc import Sequence

from kernel.deadline import checkpoint
from kernel.element import Element, normalise
from kernel.irreducible import Irreducible
from kernel.products import mul
from kernel.sparse import split
from kernel.variables import Dependent

Vector = dict[int, Element]
"""A sparse vector: position -> non-zero entry."""


def add_multiple(u: Vector, c: Element, w: Vector) -> Vector:
    """u + c * w."""
    total = u.copy()
    for i, entry in w.items():
        entry = total[i] + c * entry if i in total else c * entry
        if entry:
            total[i] = entry
        else:
            total.pop(i, None)
    return total


def column_relations(columns: dict[int, Vector], one: Element) -> list[Vector]:
    """A basis of the c with sum(c[i] * columns[i]) = 0, by Gaussian elimination.

    Each relation has the entry 1 at its last column, and otherwise involves only columns that
    are independent. The smallest entry of a column is its pivot, since pivots are factored.
    """
    pivots: list[tuple[int, Vector, Vector]] = []
    inverses: dict[int, Element] = {}
    relations = []
    for i, column in columns.items():
        combination = {i: one}
        for row, pivot_column, pivot_combination in pivots:
            if row in column:
                checkpoint()
                if row not in inverses:
                    inverses[row] = -pivot_column[row].inverse()
                c = column[row] * inverses[row]
                column = add_multiple(column, c, pivot_column)
                combination = add_multiple(combination, c, pivot_combination)
        if column:
            row = min([(len(entry.num), entry.mask, -r) for r, entry in column.items()])[2]
            pivots.append((-row, column, combination))
        else:
            relations.append(combination)
    return relations


def _without_lone_poles(
    elements: dict[int, Element], mask: int
) -> tuple[dict[int, Element], dict[Irreducible, int]]:
    """Drop the elements whose highest-order pole nothing else can cancel; also return the lcm."""
    while True:
        orders: dict[Irreducible, int] = {}
        owners: dict[Irreducible, int] = {}
        for i, f in elements.items():
            for p, n in f.poles.items():
                if p.mask & mask:
                    highest = orders.get(p, 0)
                    if n > highest:
                        orders[p], owners[p] = n, i
                    elif n == highest:
                        owners.pop(p, None)
        if not owners:
            return elements, orders
        lone = set(owners.values())
        elements = {i: f for i, f in elements.items() if i not in lone}


def linear_relations(elements: Sequence[Element], free_of: Dependent) -> list[Vector]:
    """A basis of the c with sum(c[i] * elements[i]) = 0 and each c[i] free of the given variables.

    The basis has the shape that `column_relations` describes.
    """
    if not elements:
        return []
    field, mask = elements[0].field, free_of.mask
    kept, orders = _without_lone_poles(dict(enumerate(elements)), mask)
    if len(kept) < 2:
        return [{i: field.one} for i, f in kept.items() if not f]
    columns = {}
    for i, f in kept.items():
        checkpoint()
        num = f.num
        for p, n in orders.items():
            if num and (missing := n - f.poles.get(p, 0)):
                num = mul(num, p.power(missing))
        rows = split(num, mask)
        poles = {p: n for p, n in f.poles.items() if not p.mask & mask}
        columns[i] = {m: normalise(field, row, f.den, poles, poles) for m, row in rows.items()}
    return column_relations(columns, field.one)


def express(f: Element, basis: Sequence[Element], free_of: Dependent) -> Vector | None:
    """Coefficients c, free of those variables, with f = sum(c[i] * basis[i]), if there are any."""
    last = len(basis)
    relations = linear_relations([*basis, f], free_of)
    if not relations or last not in relations[-1]:
        return None
    return {i: -c for i, c in relations[-1].items() if i != last}


def null_space(matrix: Sequence[Sequence[Element]]) -> list[list[Element]]:
    """A basis of the vectors that the non-empty matrix, given by rows, sends to zero."""
    field, width = matrix[0][0].field, len(matrix[0])
    columns = {j: {i: row[j] for i, row in enumerate(matrix) if row[j]} for j in range(width)}
    relations = column_relations(columns, field.one)
    return [[c.get(j, field.zero) for j in range(width)] for c in relations]


def solve_linear(
    matrix: Sequence[Sequence[Element]], right: Sequence[Element]
) -> list[Element] | None:
    """One solution of matrix * x = right, with the free unknowns zero; None if there is none."""
    basis = null_space([[*row, -b] for row, b in zip(matrix, right, strict=True)])
    return basis[-1][:-1] if basis and basis[-1][-1] else None
