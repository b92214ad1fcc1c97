"""The short way to a limit: where every operation is continuous, it is the value."""

from __future__ import annotations

from typing import NamedTuple

from integrate.analysis.series.constants import Constants
from integrate.analysis.series.cuts import NEGATIVE_AXIS, Cut, is_clear
from integrate.analysis.series.functions import BEHAVIOURS
from integrate.analysis.series.parts import is_evidently_real
from integrate.analysis.signs import sign
from integrate.expr import Add, Call, Expr, Mul, Num, Pow, Sym, add, call, mul, power
from integrate.expr.functions import FUNCTIONS

__all__ = ["Continuation"]


class _Value(NamedTuple):
    at_point: Expr
    real: bool
    """Whether the expression is proved real all round the point."""


class Continuation:
    """Values at x = point of the expressions that are evidently continuous there."""

    def __init__(self, x: str, point: Expr, constants: Constants) -> None:
        self._x = x
        self._constants = constants
        self._known: dict[Expr, _Value | None] = {Sym(x): _Value(point, True)}

    def value(self, expr: Expr) -> Expr | None:
        found = self._visit(expr)
        return None if found is None else found.at_point

    def _visit(self, node: Expr) -> _Value | None:
        if self._x not in node.free:
            return _Value(node, is_evidently_real(node))
        if node not in self._known:
            self._known[node] = self._compound(node)
        return self._known[node]

    def _compound(self, node: Expr) -> _Value | None:
        if type(node) not in (Add, Mul, Pow, Call):
            return None
        operands = []
        for arg in node.args:
            operand = self._visit(arg)
            if operand is None:
                return None
            operands.append(operand)
        if type(node) is Pow:
            return self._power(operands[0], operands[1], node.exponent)
        if type(node) is Call:
            return self._call(node, operands[-1])
        combine = add if type(node) is Add else mul
        return _Value(combine(*[v for v, _ in operands]), all(real for _, real in operands))

    def _power(self, base: _Value, exponent: _Value, written: Expr) -> _Value | None:
        b, p = base.at_point, exponent.at_point
        if type(written) is Num and type(written.value) is int:
            defined = written.value > 0 or not self._constants.vanishes(b)
            return _Value(power(b, p), base.real) if defined else None
        if self._constants.vanishes(b) or not self._keeps_off(base, NEGATIVE_AXIS):
            return None
        return _Value(power(b, p), base.real and exponent.real and sign(b) == 1)

    def _keeps_off(self, u: _Value, cut: Cut) -> bool:
        """Whether u cannot cross the cut: it is off it, or it moves along it."""
        return (u.real and (not cut.turned or is_evidently_real(u.at_point))) or is_clear(
            self._constants, u.at_point, cut
        )

    def _call(self, node: Call, u: _Value) -> _Value | None:
        function, c, orders = FUNCTIONS[node.name], u.at_point, node.args[:-1]
        if any(self._x in order.free for order in orders):
            return None
        cut: Cut | None = None
        singular: list[Expr] = []
        if powers := function.circular or function.hyperbolic:
            waves = ("sin", "cos") if function.circular else ("sinh", "cosh")
            singular = [call(wave, c) for wave, n in zip(waves, powers, strict=True) if n < 0]
        elif node.name == "log":
            cut, singular = NEGATIVE_AXIS, [c]
        elif node.name == "sign":
            singular = [c]
        elif node.name not in ("exp", "Abs"):
            entry = BEHAVIOURS.get(node.name)
            if entry is None or entry.at_finite is not None:
                return None
            cut, singular = entry.cut, [c - point for point in entry.points]
            if function.real_on_reals and u.real and cut is not None and cut.turned:
                cut, singular = None, []
        if any(self._constants.vanishes(divisor) for divisor in singular):
            return None
        if cut is not None and not self._keeps_off(u, cut):
            return None
        real = u.real and all(map(is_evidently_real, orders))
        real = real and (function.real_on_reals or cut is None or is_clear(self._constants, c, cut))
        return _Value(call(node.name, *orders, c), real)
