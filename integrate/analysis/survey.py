"""What kinds of function an integrand holds."""

from collections.abc import Container
from math import lcm

from gmpy2 import mpq

from integrate.expr import (
    FUNCTIONS,
    Add,
    Call,
    Expr,
    I,
    Mul,
    Num,
    Pow,
    Sym,
    mul,
    num,
    power,
    substitute,
    walk,
)
from integrate.expr.traversal import is_rational_over
from integrate.tower.signs import is_real

_HYPERBOLIC_TANGENTS = ("atanh", "acoth")
_CIRCULAR_TANGENTS = ("atan", "acot")


def is_root(expr: Expr, x: Sym) -> bool:
    """Whether the expression is a fractional power of a function of x."""
    return (
        type(expr) is Pow
        and type(expr.exponent) is Num
        and type(expr.exponent.value) is not int
        and x.name in expr.base.free
    )


def is_rational_in(expr: Expr, atoms: Container[Expr], x: Sym) -> bool:
    """Whether the expression is a rational function of the atoms, with coefficients free of x."""
    return is_rational_over(expr, lambda node: x.name not in node.free or node in atoms)


def without_derivative(expr: Expr, x: Sym) -> Expr | None:
    """A function of x that has no derivative among the known functions, as gamma(x); or None."""
    for node in walk(expr):
        if type(node) is Call and x.name in node.free:
            moving_order = any(x.name in arg.free for arg in node.args[:-1])
            if moving_order or FUNCTIONS[node.name].derivative is None:
                return node
    return None


def root_indices(expr: Expr, x: Sym) -> dict[Expr, int]:
    """Each radicand that holds x, with the least index that serves all its roots."""
    indices: dict[Expr, int] = {}
    for node in walk(expr):
        if type(node) is Pow and type(node.exponent) is Num and is_root(node, x):
            n = int(node.exponent.value.denominator)
            indices[node.base] = lcm(indices.get(node.base, 1), n)
    return indices


def roots_are_factors(expr: Expr, x: Sym) -> bool:
    """Whether no root stands inside a function, another root, or a sum that is divided by."""
    if is_root(expr, x):
        return not root_indices(expr.args[0], x)
    if type(expr) is Add or type(expr) is Mul:
        return all(roots_are_factors(arg, x) for arg in expr.args)
    return not root_indices(expr, x)


def inverse_exponential(expr: Expr, x: Sym) -> tuple[Expr, mpq] | None:
    """(f, r) if the expression is exp(r*f), with r rational and exp(2*f) a rational function.

    So f is atanh or acoth of something, or I times atan or acot of something.
    """
    if type(expr) is not Call or expr.name != "exp":
        return None
    argument = expr.args[0]
    factors = list(argument.args) if type(argument) is Mul else [argument]
    head = factors[0]
    rate, factors = (mpq(head.value), factors[1:]) if type(head) is Num else (mpq(1), factors)
    names = _CIRCULAR_TANGENTS if I in factors else _HYPERBOLIC_TANGENTS
    others = [factor for factor in factors if factor is not I]
    if (
        len(others) != 1
        or type(f := others[0]) is not Call
        or f.name not in names
        or x.name not in f.free
    ):
        return None
    return (Mul((I, f)) if I in factors else f), rate


def without_inverse_exponentials(expr: Expr, x: Sym) -> Expr:
    """Write each exp(n*f) of `inverse_exponential` with an integer n by a square root at most."""
    replacements = {}
    for node in walk(expr):
        found = inverse_exponential(node, x)
        if found is not None and found[1].denominator == 1:
            f, n = found[0], int(found[1])
            inverse = f.args[-1] if type(f) is Mul else f
            w = inverse.args[0]
            if type(inverse) is Call and inverse.name.startswith("acot"):
                w = 1 / w
            w = w * I if type(f) is Mul else w
            if n % 2 == 0:
                replacements[node] = power((1 + w) / (1 - w), n // 2)
            elif is_real(inverse.args[0]):
                side = 1 + w if n > 0 else 1 - w
                replacements[node] = mul(power(side, abs(n)), power(1 - w**2, num(mpq(-abs(n), 2))))
    return substitute(expr, replacements) if replacements else expr
