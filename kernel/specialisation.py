"""Cheap evidence about polynomials in t, from putting numbers for their other variables."""

from kernel import dense, modular, sparse
from kernel.element import Element
from kernel.interpolation import evaluate_mod
from kernel.irreducible import coordinate
from kernel.resultants import resultant_terms
from kernel.variables import Variable, Variables, index_of

_PRIME = (1 << 31) - 1


def resultant_at_point(f: Element, g: Element, t: Variable, fixed: Variables, seed: int) -> Element:
    """res(f, g) in t up to a factor, at small integers for the fixed variables.

    The seed chooses the point. The result is zero if g vanishes there, or f loses its degree.
    """
    field, v = f.field, index_of(t)
    first, second = f.num, g.num
    for w in fixed:
        value = coordinate(w + seed) % 251 + 2
        first, second = sparse.evaluate(first, w, value), sparse.evaluate(second, w, value)
    if not second or sparse.degree(field.reduce(first), v) < sparse.degree(f.num, v):
        return field.zero
    return field.polynomial(resultant_terms(first, second, v))


def seems_quadratic(a: Element, b: Element, q: Element, t: Variable) -> bool:
    """Whether a/b takes at most two values at the roots of q, at one point modulo a prime.

    It does exactly if a*a, a*b and b*b are linearly dependent modulo q. The polynomials must be
    free of algebraic generators.
    """
    v = index_of(t)
    point = {w: coordinate(w) for w in Variables.of(a, b, q) if w != v}
    top, bottom, modulus = (
        dense.from_terms(evaluate_mod(f.num, point, _PRIME), v) for f in (a, b, q)
    )
    if len(modulus) <= q.degree(v):
        return False
    pivots: dict[int, list[int]] = {}
    for f, g in ((top, top), (top, bottom), (bottom, bottom)):
        row = modular.mul_mod(f, g, modulus, _PRIME)
        while len(row) in pivots:
            reduced = [c - row[-1] * d for c, d in zip(row, pivots[len(row)], strict=True)]
            row = modular.reduce(reduced, _PRIME)
        if not row:
            return True
        pivots[len(row)] = modular.monic(row, _PRIME)
    return False
