"""Rothstein's SPDE: solving a Dy + b y = rest by expanding y in powers of a."""

from integrate.risch.rows import Row, cancel_normal_poles
from integrate.tower.differential import Level
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.irreducible import Poles, expand
from kernel.univariate import Modulus, degree, remainder


def spde(
    poles: Poles, b: Element, rows: list[Row], bound: int, level: Level
) -> tuple[Element, Element, Element, list[Row], int]:
    """Reduce a Dy + b y = rest, with a the product of the poles and deg y <= bound.

    Returns (scale, a, b, rows, bound) such that the solutions are row.y + scale * h, where h solves
    the new equation, and either a = 1 or the bound is negative. Modulo a the equation reads
    b y = rest, which fixes y = r + a h, and h has an equation of the same kind.
    Bronstein, Symbolic Integration I, sections 6.4 and 7.1.
    """
    field, derive, v = b.field, level.tower.derive, level.index
    scale = field.one
    while poles and bound >= 0:
        checkpoint()
        shared = next((p for p in poles if not remainder(b, field.polynomial(p.terms), v)), None)
        if shared is not None:
            poles = {p: k for p, n in poles.items() if (k := n - (p is shared))}
            b = b.times_power(shared, -1)
            rows = [row._replace(rest=row.rest.times_power(shared, -1)) for row in rows]
            rows = cancel_normal_poles(rows, level)
            continue
        a, reciprocal = field.polynomial(expand(poles)), Element(field, {0: 1}, 1, poles)
        if rows:
            modulus = Modulus(a, v, [(b, 1)])
            digits = [modulus.divide(row.rest) for row in rows]
            rows = [
                Row(row.c, row.y + scale * r, (row.rest - b * r) * reciprocal - derive(r))
                for row, r in zip(rows, digits, strict=True)
            ]
        scale, b, bound = scale * a, b + derive(a), bound - degree(a, v)
    return scale, field.polynomial(expand(poles)), b, rows, bound
