"""The working state of the parametric solver: a basis of partial solutions.

The equation is linear, so its candidates form a vector space over the constants. A row is one
vector of a basis. Each necessary condition is a linear system, whose solutions are fewer rows.
"""

from typing import NamedTuple

from integrate.tower.differential import Level
from kernel.element import Element
from kernel.irreducible import Poles
from kernel.linear import Vector, add_multiple, linear_relations
from kernel.univariate import remainder


class Solution(NamedTuple):
    """Dy + f*y = sum(c[i] * g[i]). A constant that is missing from c is zero."""

    c: Vector
    y: Element


class Row(NamedTuple):
    """A partial solution: the operator applied to y falls short of sum(c[i] * g[i]) by `rest`."""

    c: Vector
    y: Element
    rest: Element


def combine(rows: list[Row], weights: Vector, zero: Element) -> Row:
    """The linear combination of the rows with constant weights."""
    if len(weights) == 1:
        [(i, weight)] = weights.items()
        if weight == zero.field.one:
            return rows[i]
    c: Vector = {}
    for i, weight in weights.items():
        c = add_multiple(c, weight, rows[i].c)
    y = zero.field.sum([weight * rows[i].y for i, weight in weights.items()])
    return Row(c, y, zero.field.sum([weight * rows[i].rest for i, weight in weights.items()]))


def impose(rows: list[Row], values: list[Element], t: Level) -> list[Row]:
    """A basis of the combinations of the rows for which the same combination of values is zero."""
    if not any(values):
        return rows
    zero = t.t.field.zero
    return [combine(rows, c, zero) for c in linear_relations(values, t.tower.variables)]


def cancel_normal_poles(rows: list[Row], t: Level) -> list[Row]:
    """A basis of the combinations whose rest has no normal pole in t."""
    common: Poles = {}
    for row in rows:
        for p, n in t.normal_poles(row.rest).items():
            common[p] = max(n, common.get(p, 0))
    if not common:
        return rows
    if len(rows) == 1:
        return []
    field = t.t.field
    modulus = field.product(common)
    reciprocal = field.reciprocal(common)
    shift = 0 if t.pole in common else max(row.rest.poles.get(t.pole, 0) for row in rows)
    values = []
    for row in rows:
        cleared = row.rest.times_power(t.pole, shift) if t.normal_poles(row.rest) else None
        if cleared is None:
            values.append(field.zero)
            continue
        for p, n in common.items():
            cleared = cleared.times_power(p, n)
        values.append(remainder(cleared, modulus, t) * reciprocal)
    return impose(rows, values, t)
