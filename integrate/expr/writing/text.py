"""Expressions as text: valid Python in SymPy's spelling, which `parse` reads back."""

from __future__ import annotations

from collections.abc import Sequence

from gmpy2 import mpz

from integrate.expr.nodes import (
    Add,
    And,
    Call,
    Const,
    E,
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
from integrate.expr.traversal import names_generator
from kernel.rationals import Rational

__all__ = ["digits", "join_terms", "to_text"]


def digits(value: Rational) -> str:
    """A rational in decimal. GMP converts long integers, which Python's `str` refuses."""
    return str(mpz(value) if type(value) is int and value.bit_length() > 2000 else value)


def join_terms(terms: list[str]) -> str:
    """Write a sum. Inner sums are joined already, so only a leading sign can follow a plus."""
    return " + ".join(terms).replace(" + -", " - ")


def to_text(expr: Expr) -> str:
    """The text of `expr`, with terms and factors in their stored order."""
    if type(expr) is Sym:
        return expr.name
    if type(expr) is Mul:
        return _quotient(expr.args)
    if type(expr) is Add:
        return join_terms([to_text(term) for term in expr.args])
    if type(expr) is Num:
        return digits(expr.value)
    if type(expr) is Call:
        if len(expr.args) == 1:
            return f"{expr.name}({to_text(expr.args[0])})"
        return f"{expr.name}({', '.join([to_text(arg) for arg in expr.args])})"
    if type(expr) is Pow:
        return _quotient((expr,))
    if type(expr) is Const:
        return expr.name
    if type(expr) is RootSum:
        body = f"Lambda({expr.variable.name}, {to_text(expr.body)})"
        generator = f", {expr.variable.name}" if names_generator(expr) else ""
        return f"RootSum({to_text(expr.polynomial)}, {body}{generator})"
    if type(expr) is Piecewise:
        pieces = [f"({to_text(value)}, {to_text(where)})" for value, where in expr.pieces]
        return f"Piecewise({', '.join(pieces)})"
    return _condition(expr)


def _quotient(factors: Sequence[Expr]) -> str:
    """A product, with its negative powers gathered under one division sign."""
    sign = ""
    above: list[str] = []
    below: list[str] = []
    for factor in factors:
        if type(factor) is Sym:
            above.append(factor.name)
        elif type(factor) is Num:
            value = factor.value
            if value < 0:
                sign, value = "" if sign else "-", -value
            if type(value) is not int:
                below.append(str(value.denominator))
                value = value.numerator
            if value != 1:
                above.append(digits(value))
        elif type(factor) is not Pow:
            text = to_text(factor)
            above.append(f"({text})" if type(factor) is Add or type(factor) is Mul else text)
        elif type(factor.exponent) is not Num or factor.base is E:  # 1/E**2 is not read as exp(-2)
            above.append(_symbolic_power(factor))
        elif factor.exponent.value < 0:
            below.append(_numeric_power(factor.base, -factor.exponent.value))
        else:
            above.append(_numeric_power(factor.base, factor.exponent.value))
    top = sign + ("*".join(above) or "1")
    if not below:
        return top
    return f"{top}/{below[0]}" if len(below) == 1 else f"{top}/({'*'.join(below)})"


def _numeric_power(base: Expr, n: Rational) -> str:
    if type(n) is int:
        return _operand(base) if n == 1 else f"{_operand(base)}**{digits(n)}"
    return f"sqrt({to_text(base)})" if n * 2 == 1 else f"{_operand(base)}**({n})"


def _symbolic_power(expr: Pow) -> str:
    base = _operand(expr.base)
    if base == "e" and "x" in expr.exponent.free:  # e**x would read back as Euler's number
        return f"exp({_operand(expr.exponent)}*log(e))"
    return f"{base}**{_operand(expr.exponent)}"


def _operand(expr: Expr) -> str:
    """The text of a base or an exponent, in brackets unless it is a single name, number or call."""
    if type(expr) is Sym:
        return expr.name
    text = to_text(expr)
    if type(expr) is Num:
        return text if text.isdigit() else f"({text})"
    if type(expr) is Pow and type(expr.exponent) is Num and expr.exponent.value * 2 == 1:
        return text
    return f"({text})" if isinstance(expr, (Add, Mul, Pow)) else text


def _clause(expr: Expr) -> str:
    """An operand of & or |, which bind tighter in Python than comparisons do."""
    is_call = type(expr) is Relation and expr.op in ("==", "!=")
    return to_text(expr) if is_call else f"({to_text(expr)})"


def _condition(expr: Expr) -> str:
    if type(expr) is Relation:
        left, right = to_text(expr.left), to_text(expr.right)
        if expr.op in ("==", "!="):
            return f"{'Eq' if expr.op == '==' else 'Ne'}({left}, {right})"
        return f"{left} {expr.op} {right}"
    if isinstance(expr, (And, Or)):
        return (" & " if type(expr) is And else " | ").join(map(_clause, expr.args)) or "False"
    return "True"
