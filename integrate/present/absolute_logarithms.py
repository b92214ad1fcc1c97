"""log(Abs(u)) for log(u), as a first course in calculus has it.

For real u the two differ by a locally constant multiple of pi*I. So one may stand for the other
in a term whose other factors are locally constant too, and nowhere else: x*log(Abs(x)) - x is no
integral of log(x) for negative x. The same holds for Ci and Chi, and for atanh and acoth, which
are differences of logarithms.
"""

from __future__ import annotations

from integrate.analysis.signs import is_real, possible_signs, sign
from integrate.expr import (
    FUNCTIONS,
    HALF,
    Add,
    Call,
    Expr,
    Mul,
    Num,
    Piecewise,
    Pow,
    Sym,
    add,
    call,
    differentiate,
    mul,
)
from integrate.expr.traversal import substitute, walk
from integrate.expr.writing.quotient import split_quotient

__all__ = ["AbsoluteLogarithms"]

_LOGARITHMIC = ("log", "Ci", "Chi")


class AbsoluteLogarithms:
    """Rewrites keep the derivative wherever each root and function in the integrand is real."""

    def __init__(self, integrand: Expr, x: Sym) -> None:
        self._x = x
        parts = [node for node in walk(integrand) if node.free and _may_leave_the_reals(node)]
        self._parts = set(parts)
        self._radicands = {p.base for p in parts if type(p) is Pow and type(p.exponent) is Num}

    def put_in(self, answer: Expr) -> Expr:
        """The answer with bars around each argument that is real and may be negative."""
        return self._in_terms(answer, True)

    def taken_out(self, answer: Expr) -> Expr:
        """The answer without such bars."""
        return self._in_terms(answer, False)

    def _in_terms(self, expr: Expr, bars: bool) -> Expr:
        if type(expr) is Call and self._x.name in expr.free:
            return self._with_bars(expr) if bars else self._without_bars(expr)
        if type(expr) is Piecewise:
            return Piecewise(tuple([(self._in_terms(f, bars), c) for f, c in expr.pieces]))
        if type(expr) is Add or (type(expr) is Mul and sum(map(self._varies, expr.args)) == 1):
            args = [self._in_terms(arg, bars) for arg in expr.args]
            if tuple(args) != expr.args:
                return add(*args) if type(expr) is Add else mul(*args)
        return expr

    def _varies(self, factor: Expr) -> bool:
        is_step = type(factor) is Call and factor.name in ("sign", "floor")
        return self._x.name in factor.free and not is_step

    def _with_bars(self, f: Call) -> Expr:
        u = f.args[0]
        if f.name not in (*_LOGARITHMIC, "atanh", "acoth") or not is_real(v := self._as_real(u)):
            return f
        if f.name in _LOGARITHMIC:
            return f if -1 not in (possible_signs(v) or {-1}) else call(f.name, abs(u))
        inside = 1 - v**2 if f.name == "atanh" else v**2 - 1
        if sign(inside) == 1 or -1 not in (possible_signs(inside) or {-1}):
            return f
        bottom = mul(*split_quotient(u)[2])
        top = u * bottom
        if sign(differentiate(top**2 - bottom**2, self._x.name)) == 0:
            return call("log", abs(top + bottom))  # as for x + sqrt(x**2 - 1)
        return HALF * call("log", abs((top + bottom) / add(top, -bottom)))

    def _without_bars(self, f: Call) -> Expr:
        bars = f.args[0]
        if f.name in _LOGARITHMIC and type(bars) is Call and bars.name == "Abs":
            return call(f.name, *bars.args) if is_real(self._as_real(bars.args[0])) else f
        return f

    def _as_real(self, u: Expr) -> Expr:
        """u with a real symbol for each part that the integrand's own parts show to be real."""
        stand_ins: dict[Expr, Expr] = {}
        for node in walk(u):
            symbol = Sym(f"part {len(stand_ins)}")
            if type(node) is Pow and node.base in self._radicands and _may_leave_the_reals(node):
                if type(node.exponent) is Num:
                    stand_ins[node] = abs(symbol)
            elif node in self._parts:
                stand_ins[node] = symbol
        return substitute(u, stand_ins)


def _may_leave_the_reals(node: Expr) -> bool:
    if type(node) is Pow:
        whole = type(node.exponent) is Num and type(node.exponent.value) is int
        return not whole and not is_real(node)
    return type(node) is Call and not FUNCTIONS[node.name].real_on_reals and not is_real(node)
