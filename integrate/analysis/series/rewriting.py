"""From an expression to its form beside a point, innermost first."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import Final

from integrate.analysis.cases import Undetermined
from integrate.analysis.series import elementary, steps
from integrate.analysis.series.coefficients import summands
from integrate.analysis.series.cuts import crossing, onto_axis
from integrate.analysis.series.functions import BEHAVIOURS
from integrate.analysis.series.functions.entry import Behaviour
from integrate.analysis.series.germs import Germ
from integrate.analysis.series.parts import is_evidently_real
from integrate.analysis.series.root_sums import Roots, polynomial_coefficients
from integrate.analysis.series.scale import Scale
from integrate.analysis.series.symbols import ROOT, WAVE, is_constant, names
from integrate.analysis.series.taylor import Taylor
from integrate.analysis.series.waves import BOUNDS, Waving
from integrate.analysis.signs import is_real
from integrate.expr import (
    HALF,
    PI,
    TRUE,
    ZERO,
    Add,
    And,
    Call,
    DivisionByZeroError,
    E,
    Expr,
    I,
    LogarithmOfZeroError,
    Mul,
    Or,
    Piecewise,
    Pow,
    Relation,
    RootSum,
    Sym,
    add,
    as_expr,
    call,
    mul,
)
from integrate.expr.build import definition_of
from integrate.expr.functions import FUNCTIONS
from integrate.expr.functions.entry import Function
from kernel.deadline import checkpoint

__all__ = ["Rewriter"]

_CONSTANTS: Final[dict[str, Expr]] = {"pi": PI, "E": E, "I": I}
_RULES: Final[dict[str, Callable[[Scale, Expr], Expr]]] = {
    "exp": elementary.exponential,
    "log": elementary.logarithm,
    "sign": steps.signum,
    "Abs": steps.absolute_value,
    "floor": steps.floor,
}


class Rewriter:
    """Every form that it returns equals the expression exactly, close enough to the point."""

    def __init__(self, scale: Scale) -> None:
        self.scale = scale
        self._germs: dict[Hashable, Germ] = {}
        self._calls: dict[tuple[str, tuple[Expr, ...]], Expr] = {}

    def rewrite(self, expr: Expr, values: dict[str, Expr]) -> Expr:
        """The form of `expr`, given the forms of the symbols that vary."""
        varying = frozenset(values)
        known: dict[Expr, Expr] = {}

        def visit(node: Expr) -> Expr:
            if varying.isdisjoint(node.free):
                return node
            if type(node) is Sym:
                return values[node.name]
            form = known.get(node)
            if form is None:
                form = known[node] = compound(node)
            return form

        def compound(node: Expr) -> Expr:
            checkpoint()
            if type(node) is Add:
                return add(*[visit(term) for term in node.args])
            if type(node) is Mul:
                return mul(*[visit(factor) for factor in node.args])
            if type(node) is Pow:
                return self.power(visit(node.base), visit(node.exponent))
            if type(node) is Call:
                return call_or_bound(node)
            if type(node) is RootSum:
                return self._root_sum(node, values)
            if type(node) is Piecewise:
                for value, condition in node.pieces:
                    if holds(condition):
                        return visit(value)
                raise Undetermined("no piece of a Piecewise applies beside the point")
            raise Undetermined("a condition has no value")

        def call_or_bound(node: Call) -> Expr:
            """Where waves defeat the expansion of a bounded function, its bound is what is left."""
            try:
                return self(node.name, *[visit(arg) for arg in node.args])
            except Waving:
                real = all(map(is_evidently_real, values.values()))
                if not (node.name in BOUNDS and real and is_real(node.args[0])):
                    raise
            return BOUNDS[node.name] * self.scale.anything_bounded()

        def holds(condition: Expr) -> bool:
            if type(condition) is Relation:
                difference = visit(condition.left) - visit(condition.right)
                return steps.relation_holds(self.scale, condition.op, difference)
            if type(condition) is And or type(condition) is Or:
                return _connective(type(condition) is Or, condition.args, holds)
            return condition is TRUE

        return visit(expr)

    def _root_sum(self, node: RootSum, values: dict[str, Expr]) -> Expr:
        coefficients = polynomial_coefficients(node.polynomial, node.variable)
        nested = any(names(form, ROOT) for form in values.values())
        if coefficients is None or nested or any(c.free & values.keys() for c in coefficients):
            raise Undetermined(f"the roots of {node.polynomial} are not constants")
        roots = Roots(node, self.scale.symbol(ROOT), coefficients)
        self.scale.constants.roots[roots.symbol.name] = roots
        return roots.sum_of(self.rewrite(node.body, values | {node.variable.name: roots.symbol}))

    def germ(self, key: Hashable, rule: Callable[[int], Expr | None], real: bool) -> Germ:
        return self._germs.setdefault(key, Germ(rule, real))

    def power(self, base: Expr, exponent: Expr) -> Expr:
        if names(base, WAVE) and is_constant(base) and is_constant(exponent):
            return base**exponent
        return elementary.raised(self.scale, base, exponent)

    def __call__(self, name: str, *args: Expr) -> Expr:
        if not args:
            return _CONSTANTS[name]
        if name == "sqrt":
            return self.power(args[0], HALF)
        form = self._calls.get((name, args))
        if form is None:
            form = self._calls[name, args] = self._call(FUNCTIONS[name], args)
        return form

    def _call(self, function: Function, args: tuple[Expr, ...]) -> Expr:
        scale, name, u = self.scale, function.name, args[-1]
        if function.definition is not None and not (name == "frac" and is_constant(u)):
            symbols = [Sym(f"~argument{i}") for i in range(len(args))]
            values = {symbol.name: arg for symbol, arg in zip(symbols, args, strict=True)}
            return self.rewrite(definition_of(Call(name, tuple(symbols))), values)
        if all(map(is_constant, args)):
            return self._at_constants(function, args)
        if name in _RULES:
            return _RULES[name](scale, u)
        if powers := function.circular or function.hyperbolic:
            pair = elementary.circular if function.circular else elementary.hyperbolic
            return mul(*map(self.power, pair(scale, u), map(as_expr, powers)))
        if function.at_reciprocal is not None:
            if scale.leading(u) is None:
                return self._at_constants(function, (ZERO,))
            return self(function.at_reciprocal, self.power(u, as_expr(-1)))
        behaviour = BEHAVIOURS.get(name)
        if behaviour is None:
            raise Undetermined(f"no series of {name} is known")
        if any(not is_constant(order) or names(order, WAVE) for order in args[:-1]):
            raise Undetermined(f"no series of {name} in its order is known")
        return self._by_behaviour(function, behaviour, args)

    def _at_constants(self, function: Function, args: tuple[Expr, ...]) -> Expr:
        constants, u = self.scale.constants, args[-1]
        if names(u, WAVE):
            return call(function.name, *args)
        if function.circular or function.hyperbolic:
            sine, cosine = ("sin", "cos") if function.circular else ("sinh", "cosh")
            i, j = function.circular or function.hyperbolic or (0, 0)
            divisors = [call(wave, u) for wave, n in ((sine, i), (cosine, j)) if n < 0]
        else:
            divisors = [u - pole for pole in function.poles]
        try:
            if not any(constants.vanishes(divisor) for divisor in divisors):
                return constants.settled(call(function.name, *args))
        except (DivisionByZeroError, LogarithmOfZeroError):
            pass
        raise Undetermined("the expression is undefined beside the point")

    def _by_behaviour(self, function: Function, entry: Behaviour, args: tuple[Expr, ...]) -> Expr:
        scale, u = self.scale, args[-1]
        if entry.elementary is not None and (form := entry.elementary(self, *args)) is not None:
            return form
        c = scale.limit(u)
        if c is None:
            return entry.at_infinity(self, scale.nonzero_leading(u).coefficient, *args)
        if entry.at_finite is not None:
            return entry.at_finite(self, scale.constants.settled(c), *args)
        for point in entry.points:
            if scale.constants.vanishes(c - point):
                assert entry.at_point is not None
                return entry.at_point(self, point, *args)
            scale.constants.require_invertible(c - point)
        small = add(u, *[-term for term in summands(c)])
        c = scale.constants.settled(c)
        if entry.cut is not None:
            c = onto_axis(scale.constants, c, entry.cut)
        side = 0 if entry.cut is None else crossing(scale, u, c, entry.cut)
        key = (function.name, args[:-1], c, bool(side))
        if key not in self._germs:
            expansion = Taylor(scale, self.rewrite, function, args[:-1], c)
            self._germs[key] = expansion.germ(entry.cut, continued=bool(side))
        value = self._germs[key].at(small)
        if not side:
            return value
        assert entry.across is not None
        return entry.across(self, value, side, c, *args)


def _connective(decisive: bool, parts: tuple[Expr, ...], holds: Callable[[Expr], bool]) -> bool:
    """Or if True is decisive, And if False is. One decisive part spares the others' questions."""
    open_question: Undetermined | None = None
    for part in parts:
        try:
            if holds(part) is decisive:
                return decisive
        except Undetermined as reason:
            open_question = open_question or reason
    if open_question is not None:
        raise open_question
    return not decisive
