"""From our trees to SymPy's, in the caller's own symbols. SymPy asks for this, so it is loaded."""

from __future__ import annotations

from typing import Any, Final

import sympy

from integrate.expr.functions import FUNCTIONS
from integrate.expr.nodes import (
    HALF,
    Add,
    And,
    Call,
    Const,
    Expr,
    Mul,
    Num,
    Or,
    Piecewise,
    Pow,
    Relation,
    RootSum,
    Sym,
)
from integrate.expr.origins import origins_in
from integrate.expr.traversal import walk

__all__ = ["to_sympy"]

_GUARD_DIGITS: Final = 10


def to_sympy(expr: Expr) -> Any:
    """The equal SymPy object. If `expr` came from Floats, its coefficients are Floats again."""
    marks = [node.origin for node in walk(expr) if node.origin is not None]
    digits = max([mark.digits for mark in marks], default=0)
    symbols = {name: origin.source for name, origin in origins_in(expr).items()}
    exporter = _Exporter(symbols, digits, any(mark.float_exponents for mark in marks))
    result = exporter.convert(expr, outermost=True)
    for part in symbols.values():  # join the parts of a complex constant, if both then go
        if isinstance(part, sympy.re):
            imaginary = sympy.im(part.args[0], evaluate=False)
            joined = result.xreplace({part: part.args[0] - sympy.I * imaginary})
            result = result if joined.has(imaginary) else joined
    return result


class _Exporter:
    """With `digits`, fractions and surds are rounded, and integers if they are coefficients of
    the outermost terms. Orders, roots and the polynomial of a `RootSum` stay exact."""

    def __init__(self, symbols: dict[str, Any], digits: int, float_exponents: bool) -> None:
        self._symbols = symbols
        self._digits = digits
        self._float_exponents = float_exponents

    def convert(self, node: Expr, outermost: bool = False) -> Any:
        if type(node) is Sym:
            source = self._symbols.get(node.name)
            return sympy.Symbol(node.name) if source is None else source
        if type(node) is Const:
            return getattr(sympy, node.name)
        if self._digits and _is_surd(node):
            return self._rounded([node], outermost)
        if type(node) is Num:
            return sympy.Rational(int(node.value.numerator), int(node.value.denominator))
        if type(node) is Add:
            return sympy.Add(*[self.convert(term, outermost) for term in node.args])
        if type(node) is Mul:
            return self._product(node, outermost)
        if type(node) is Pow:
            rounded = self._float_exponents and node.exponent not in (HALF, -HALF)
            exact = type(node.exponent) is Num and not rounded
            exponent = self._exact(node.exponent) if exact else self.convert(node.exponent)
            return sympy.Pow(self.convert(node.base), exponent)
        if type(node) is Call:
            orders = 0 if FUNCTIONS[node.name].definition else len(node.args) - 1
            args = [*map(self._exact, node.args[:orders]), *map(self.convert, node.args[orders:])]
            return getattr(sympy, node.name)(*args)
        if type(node) is RootSum:
            return self._root_sum(node)
        if type(node) is Piecewise:
            pieces = [(self.convert(u, outermost), self.convert(c)) for u, c in node.pieces]
            return sympy.Piecewise(*pieces)
        if type(node) is Relation:
            return sympy.Rel(self.convert(node.left), self.convert(node.right), node.op)
        if isinstance(node, (And, Or)):
            return (sympy.And if type(node) is And else sympy.Or)(*map(self.convert, node.args))
        return sympy.true

    def _exact(self, node: Expr) -> Any:
        return _Exporter(self._symbols, 0, False).convert(node)

    def _product(self, node: Mul, outermost: bool) -> Any:
        numbers = [factor for factor in node.args if self._digits and _is_surd(factor)]
        others = [self.convert(factor) for factor in node.args if factor not in numbers]
        is_sign = numbers in ([], [Num(-1)])
        return sympy.Mul(self._rounded(numbers, outermost and not is_sign), *others)

    def _rounded(self, factors: list[Expr], integers_too: bool) -> Any:
        exact = sympy.Mul(*map(self._exact, factors))
        if exact.is_Integer and not integers_too:
            return exact
        return sympy.Float(exact.evalf(self._digits + _GUARD_DIGITS), self._digits)

    def _root_sum(self, node: RootSum) -> Any:
        root = sympy.Dummy(node.variable.name)
        inner = _Exporter(self._symbols | {node.variable.name: root}, 0, False)
        body = sympy.Lambda(root, inner.convert(node.body))
        return sympy.RootSum(inner.convert(node.polynomial), body, root, auto=False)


def _is_surd(node: Expr) -> bool:
    """Whether it is a rational, or a rational power of a positive one."""
    if type(node) is Pow:
        return type(node.base) is Num and node.base.value > 0 and type(node.exponent) is Num
    return type(node) is Num
