"""Sums of polynomials times geometric terms and waves, in closed form.

Write dT(k) = T(k) - T(k - 1). A geometric term or a damped wave g is dG for a G of its own kind,
and d(p*G) = p*g + dp*G(k - 1), where dp has a lower degree than p. So summation by parts ends.
Graham, Knuth and Patashnik, Concrete Mathematics, section 2.6.
"""

from __future__ import annotations

from integrate.analysis.cases import Undetermined
from integrate.analysis.constants import is_zero
from integrate.expr import (
    ONE,
    ZERO,
    Call,
    Expr,
    Mul,
    Num,
    Pow,
    Sym,
    add,
    call,
    mul,
    power,
    substitute,
)  # fmt: skip
from integrate.tower.flat import Flat
from kernel.deadline import checkpoint


def partial_sum(term: Expr, k: Sym) -> Expr:
    """An S with S(k) - S(k - 1) = term for every integer k. Raises `Undetermined` without one."""
    flat = Flat(term, k)
    others = [t for t in flat.moving_generators() if t != flat.tower.x]
    parts = [(flat.element, flat.field.one)]
    for t in others:
        splits = [(a.split(t), monomial) for a, monomial in parts]
        if any(split is None for split, _ in splits):
            raise _no_sum(term)
        parts = [(b, monomial * m) for split, monomial in splits for b, m in split or ()]
    if not all(a.is_polynomial_in(flat.tower.x) for a, _ in parts):
        raise _no_sum(term)
    return add(*[_by_parts(flat.to_expr(a), flat.to_expr(m), k) for a, m in parts])


def _no_sum(term: Expr) -> Undetermined:
    return Undetermined(f"the sum of {term} has no known closed form")


def _shifted(expr: Expr, k: Sym, n: int) -> Expr:
    return substitute(expr, {k: k + n})


def _by_parts(p: Expr, g: Expr, k: Sym) -> Expr:
    """The sum of p*g, for a polynomial p and a geometric term or damped wave g."""
    ratio, pace = _growth(g, k)
    divisor = ratio - 1 if pace is None else 1 - 2 * ratio * call("cos", pace) + ratio**2
    resonant = is_zero(divisor)
    if resonant is None:
        raise _no_sum(p * g)
    if resonant:
        return substitute(g, {k: ZERO}) * _of_polynomial(p, k)
    terms = []
    while p != ZERO:
        checkpoint()
        # A wave obeys g(k + 1) = 2*r*cos(pace)*g(k) - r**2*g(k - 1).
        total = (
            ratio * g / divisor if pace is None else (ratio**2 * g - _shifted(g, k, 1)) / divisor
        )
        terms.append(p * total)
        flat = Flat(_shifted(p, k, -1) - p, k)
        p, g = flat.to_expr(flat.element), total / ratio if pace is None else _shifted(total, k, -1)
    return add(*terms)


def _of_polynomial(p: Expr, k: Sym) -> Expr:
    flat = Flat(p, k)
    t, rest, total = flat.tower.x, flat.element, flat.field.zero
    while rest:
        checkpoint()
        n = rest.degree(t) + 1
        c = rest.leading_coefficient(t) / n
        total, rest = total + c * t**n, rest - c * (t**n - (t - 1) ** n)
    return flat.to_expr(total)


def _growth(g: Expr, k: Sym) -> tuple[Expr, Expr | None]:
    """(r, pace): g is r**k times a constant, or times a sine or cosine of pace*k + phase."""
    ratios: list[Expr] = []
    paces: list[Expr] = []
    for factor in g.args if type(g) is Mul else (g,):
        if k.name not in factor.free:
            continue
        base, n = factor.args if type(factor) is Pow else (factor, ONE)
        if k.name not in base.free:
            ratios.append(power(base, _slope(n, k, g)))
        elif type(base) is Call and base.name == "exp" and type(n) is Num and n.value % 1 == 0:
            ratios.append(call("exp", n * _slope(base.args[0], k, g)))
        elif type(factor) is Call and factor.name in ("sin", "cos") and not paces:
            paces.append(_slope(factor.args[0], k, g))
        else:
            raise _no_sum(g)
    return mul(*ratios), paces[0] if paces else None


def _slope(u: Expr, k: Sym, term: Expr) -> Expr:
    flat = Flat(u, k)
    if not flat.is_fraction_in_x() or not flat.element.is_linear_in(flat.tower.x):
        raise _no_sum(term)
    return flat.to_expr(flat.element.coefficient(flat.tower.x, 1))
