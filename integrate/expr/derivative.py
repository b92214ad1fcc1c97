"""Symbolic differentiation."""

from __future__ import annotations

from integrate.expr.build import add, apply, as_expr, call, definition_of, mul, power
from integrate.expr.errors import InputError
from integrate.expr.functions import FUNCTIONS
from integrate.expr.nodes import (
    MINUS_ONE,
    ONE,
    ZERO,
    Add,
    Call,
    Expr,
    Mul,
    Piecewise,
    Pow,
    RootSum,
    Sym,
)

__all__ = ["differentiate"]


def differentiate(expr: Expr, name: str) -> Expr:
    """The derivative with respect to the real symbol `name`, away from jumps.

    Raises `InputError` where the function table cannot express it: for gamma, for the order of
    a special function and for the polynomial of a `RootSum`.
    """
    known: dict[Expr, Expr] = {}

    def slope(node: Expr) -> Expr:
        if name not in node.free:
            return ZERO
        if type(node) is Sym:
            return ONE
        result = known.get(node)
        if result is None:
            result = known[node] = apply_rule(node)
        return result

    def apply_rule(node: Expr) -> Expr:
        args = node.args
        if type(node) is Add:
            return add(*[slope(term) for term in args])
        if type(node) is Mul:
            varying = [i for i, factor in enumerate(args) if name in factor.free]
            return add(*[mul(*args[:i], slope(args[i]), *args[i + 1 :]) for i in varying])
        if type(node) is Pow:
            base, exponent = args
            if name not in exponent.free:
                return mul(exponent, slope(base), power(base, add(exponent, MINUS_ONE)))
            through_base = mul(exponent, slope(base), power(base, MINUS_ONE))
            return mul(node, add(mul(slope(exponent), call("log", base)), through_base))
        if type(node) is Call:
            function = FUNCTIONS[node.name]
            rule = function.derivative
            u, others = (args[0], args[1:]) if function.definition else (args[-1], args[:-1])
            if rule is not None and not any(name in other.free for other in others):
                return mul(slope(u), as_expr(rule(apply, *args)))
            if function.linear:
                return call(node.name, slope(u))
            if function.definition:
                return slope(definition_of(node))
        if type(node) is RootSum and slope(node.polynomial) == ZERO:
            return RootSum(node.polynomial, node.variable, slope(node.body))
        if type(node) is Piecewise:
            return Piecewise(tuple((slope(value), where) for value, where in node.pieces))
        raise InputError(f"cannot differentiate {node} with respect to {name}")

    return slope(expr)
