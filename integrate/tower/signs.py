"""What the form of an expression shows about its values. False means only "not evident"."""

from integrate.expr import (
    CATALAN,
    EULER_GAMMA,
    FUNCTIONS,
    PI,
    Add,
    Call,
    E,
    Expr,
    Mul,
    Num,
    Pow,
    Sym,
)

COMPLEX_PREFIX = "ŵ"
"""Starts the name of a substituted variable that may leave the real line. No user can type it."""


def is_real(expr: Expr) -> bool:
    """Whether the value is real for all real values of the symbols where it is defined."""
    if type(expr) is Sym:
        return not expr.name.startswith(COMPLEX_PREFIX)
    if type(expr) is Num or _is_positive_constant(expr):
        return True
    if type(expr) is Add or type(expr) is Mul:
        return all(map(is_real, expr.args))
    if type(expr) is Pow:
        if type(expr.exponent) is Num and type(expr.exponent.value) is int:
            return is_real(expr.base)
        return is_positive(expr.base) and is_real(expr.exponent)
    if type(expr) is Call:
        if expr.name == "log":
            return is_positive(expr.args[0])
        entry = FUNCTIONS[expr.name]
        return entry.never_negative or (entry.real_on_reals and all(map(is_real, expr.args)))
    return False


def is_positive(expr: Expr) -> bool:
    """Whether the value is positive for all real values of the symbols, bar isolated zeros."""
    if type(expr) is Num:
        return bool(expr.value > 0)
    if type(expr) is Add or type(expr) is Mul:
        return all(map(is_positive, expr.args))
    if type(expr) is Pow:
        exponent = expr.exponent
        if type(exponent) is Num and type(exponent.value) is int and exponent.value % 2 == 0:
            return is_real(expr.base)
        return is_positive(expr.base) and is_real(exponent)
    if type(expr) is Call:
        u = expr.args[0]
        if expr.name == "log":
            return type(u) is Num and bool(u.value > 1)
        entry = FUNCTIONS[expr.name]
        return entry.never_negative or (entry.positive_on_reals and all(map(is_real, expr.args)))
    return _is_positive_constant(expr)


def _is_positive_constant(expr: Expr) -> bool:
    return expr is E or expr is PI or expr is EULER_GAMMA or expr is CATALAN
