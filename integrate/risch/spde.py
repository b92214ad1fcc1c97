"""Rothstein's SPDE: solving a Dy + b y = rest by expanding y in powers of a.

Modulo a the derivative drops out, and the equation reads b y = rest. That fixes y = r + a h, where
h has an equation of the same kind and a lower degree. So a bound on the degree is soon used up.

Bronstein, Symbolic Integration I, sections 6.4 and 7.1.
"""

from integrate.risch.rows import Row, cancel_normal_poles
from integrate.tower.differential import Level
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.irreducible import Poles
from kernel.univariate import Modulus, remainder


def spde(
    poles: Poles, b: Element, rows: list[Row], bound: int, t: Level
) -> tuple[Element, Element, Element, list[Row], int]:
    """Reduce a Dy + b y = rest, with a the product of the poles and deg y <= bound.

    Returns (scale, a, b, rows, bound) such that the solutions are row.y + scale * h, where h solves
    the new equation, and either a = 1 or the bound is negative.
    """
    field, derive = b.field, t.tower.derive
    scale = field.one
    while poles and bound >= 0:
        checkpoint()
        shared = next((p for p in poles if not remainder(b, field(p), t)), None)
        if shared is not None:
            poles = {p: k for p, n in poles.items() if (k := n - (p is shared))}
            b = b.times_power(shared, -1)
            rows = [row._replace(rest=row.rest.times_power(shared, -1)) for row in rows]
            rows = cancel_normal_poles(rows, t)
            continue
        a, reciprocal = field.product(poles), field.reciprocal(poles)
        if rows:
            modulus = Modulus(a, t, [(b, 1)])
            digits = [modulus.divide(row.rest) for row in rows]
            rows = [
                Row(row.c, row.y + scale * r, (row.rest - b * r) * reciprocal - derive(r))
                for row, r in zip(rows, digits, strict=True)
            ]
        scale, b, bound = scale * a, b + derive(a), bound - a.degree(t)
    return scale, field.product(poles), b, rows, bound
