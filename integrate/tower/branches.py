"""Choices among finitely many exact values: a winding, a conjugate, a sign or a floor.

The algebra says which values are possible. Enclosures at the tower's point, at rising precision,
then rule out all but one. If they do not, the tower is `Unsupported`: nothing is ever rounded.
"""

from collections.abc import Iterator

from gmpy2 import mpq

from integrate.errors import Unsupported
from integrate.expr import PI, Call, Expr, I, Num, Pow, add
from integrate.expr.numeric.bounds.real import integers_in
from integrate.expr.numeric.enclosure import enclose, enclosures
from integrate.expr.numeric.intervals import Box
from integrate.expr.traversal import substitute, walk
from integrate.tower.translator import Translator
from kernel.element import Element

__all__ = ["integer_value", "may_straddle_the_cut", "root_of_one_factor", "with_winding"]


def integer_value(builder: Translator, expr: Expr) -> int:
    """The value at the point, of an expression that is known to be an integer."""
    for box in _enclosures(builder, expr):
        candidates = integers_in(box.real)
        if candidates is not None and len(candidates) == 1 and box.imag.contains_zero:
            return candidates[0]
    raise Unsupported(f"the value of {expr} cannot be determined")


def with_winding(builder: Translator, logarithm: Expr, value: Element, n: int) -> Element:
    """The logarithm, which is known to be the value plus a whole multiple of I*pi/n."""
    try:
        winding = integer_value(builder, n * (logarithm - builder.to_expr(value)) / (I * PI))
    except Unsupported:
        raise Unsupported(f"the branch of {logarithm} cannot be determined") from None
    if winding:
        value += builder.convert(I) * builder.convert(PI) * mpq(winding, n)
    if type(logarithm) is Call:
        builder.assume(logarithm, value)
    return value


def root_of_one_factor(
    builder: Translator, factors: list[Element], root: Expr
) -> tuple[Element, int]:
    """The root as an element, and its degree. Above 1, that adjoins a new generator.

    The factors are distinct monic irreducibles in z, of which one vanishes at the root.
    """
    z = builder.tower.z
    remaining = factors
    if len(factors) > 1:
        values = {
            q: _enclosures(
                builder, add(*[builder.to_expr(c) * root**k for k, c in q.coefficients(z).items()])
            )
            for q in factors
        }
        while len(remaining) > 1:
            boxes = {q: next(values[q], None) for q in remaining}
            if not any(boxes.values()):
                break
            remaining = [q for q, box in boxes.items() if box is None or box.contains_zero]
    if len(remaining) != 1:
        raise Unsupported(f"the branch of {root} cannot be determined")
    lower = [remaining[0].coefficient(z, k) for k in range(remaining[0].degree(z))]
    return -lower[0] if len(lower) == 1 else builder.algebraic(root, lower), len(lower)


def may_straddle_the_cut(builder: Translator, u: Expr) -> bool:
    """Whether u seems to be a negative number, but is not provably real."""
    box = enclose(u, builder.point)
    return box is not None and box.real.sign == -1 and box.imag.sign is None


def _enclosures(builder: Translator, expr: Expr) -> Iterator[Box]:
    """As it is written, and then with the tower's own form of each argument that meets a cut.

    The box of (1 + I*sqrt(3))**3 straddles the negative axis at any precision; that of -8 does not.
    """
    yield from enclosures(expr, builder.point)
    plainer: dict[Expr, Expr] = {}
    for node in walk(expr):
        whole = (
            type(node) is Pow and type(node.exponent) is Num and type(node.exponent.value) is int
        )
        if type(node) in (Pow, Call) and not whole:
            u = node.args[0]
            if u in builder.known and may_straddle_the_cut(builder, u):
                plainer[u] = builder.to_expr(builder.known[u])
    if plainer:
        yield from enclosures(substitute(expr, plainer), builder.point)
