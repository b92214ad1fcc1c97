"""Expressions in LaTeX (with amsmath)."""

from __future__ import annotations

from typing import Final

from integrate.expr.functions import FUNCTIONS
from integrate.expr.nodes import (
    HALF,
    TRUE,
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
from integrate.expr.reading.names import GREEK
from integrate.expr.writing.quotient import split_quotient
from integrate.expr.writing.text import digits, join_terms

__all__ = ["to_latex"]

# Upright, to tell them from the parameters e and i.
_CONSTANTS: Final = {
    "E": r"\mathrm{e}", "I": r"\mathrm{i}", "pi": r"\pi", "EulerGamma": r"\gamma",
    "Catalan": r"\mathrm{G}",
}  # fmt: skip
_RELATIONS: Final = {"<": "<", "<=": r"\le", ">": ">", ">=": r"\ge", "==": "=", "!=": r"\ne"}


def to_latex(expr: Expr) -> str:
    if type(expr) is Sym:
        return _symbol(expr.name)
    if type(expr) is Const:
        return _CONSTANTS[expr.name]
    if type(expr) is Add:
        return join_terms([to_latex(term) for term in expr.args])
    if isinstance(expr, (Num, Mul, Pow)):
        sign, above, below = split_quotient(expr)
        if below:
            return rf"{sign}\frac{{{_product(above, alone=True)}}}{{{_product(below, alone=True)}}}"
        return sign + _product(above, alone=False)
    if type(expr) is Call:
        return _call(expr)
    if type(expr) is RootSum:
        roots = rf"{to_latex(expr.variable)} \,:\, {to_latex(expr.polynomial)} = 0"
        return rf"\sum_{{{roots}}} {_product([expr.body], alone=False)}"
    if type(expr) is Piecewise:
        rows = r" \\ ".join(
            to_latex(value)
            + (r" & \text{otherwise}" if where is TRUE else rf" & \text{{if }} {to_latex(where)}")
            for value, where in expr.pieces
        )
        return rf"\begin{{cases}} {rows} \end{{cases}}"
    if type(expr) is Relation:
        return f"{to_latex(expr.left)} {_RELATIONS[expr.op]} {to_latex(expr.right)}"
    if isinstance(expr, (And, Or)):
        parts = [to_latex(arg) if type(arg) is Relation else _bracket(arg) for arg in expr.args]
        return (r" \land " if type(expr) is And else r" \lor ").join(parts) or r"\text{false}"
    return r"\text{true}"


def _symbol(name: str) -> str:
    stem, _, index = name.partition("_")
    if not index:
        stem = name.rstrip("0123456789")
        index = name[len(stem) :]
    if not stem:
        return _word(name)
    return f"{_word(stem)}_{{{_word(index)}}}" if index else _word(stem)


def _word(word: str) -> str:
    if word in GREEK:
        return r"\lambda" if word == "lamda" else f"\\{word}"
    if len(word) == 1 and word != "_" or word.isdigit():
        return word
    return r"\mathit{" + word.replace("_", r"\_") + "}"


def _bracket(expr: Expr) -> str:
    return rf"\left({to_latex(expr)}\right)"


def _product(factors: list[Expr], alone: bool) -> str:
    """Factors side by side. A single one that is `alone` on its side of a bar needs no brackets."""
    parts: list[str] = []
    for factor in factors:
        if type(factor) is Num and type(factor.value) is int:
            text = digits(factor.value)
        elif type(factor) is Pow:
            text = _power(factor)
        elif isinstance(factor, (Add, RootSum, Piecewise)) and not (alone and len(factors) == 1):
            text = _bracket(factor)
        else:
            text = to_latex(factor)
        parts.append(rf"\cdot {text}" if parts and text[0].isdigit() else text)
    return " ".join(parts)


def _power(expr: Pow) -> str:
    base, exponent = expr.args
    if exponent == HALF:
        return rf"\sqrt{{{to_latex(base)}}}"
    raised = digits(exponent.value) if type(exponent) is Num else to_latex(exponent)
    if type(base) is Call and not FUNCTIONS[base.name].written_as_power:
        return f"{{{_call(base)}}}^{{{raised}}}"
    text = to_latex(base)
    plain = isinstance(base, (Sym, Const)) or text.isdigit()
    return rf"{text}^{{{raised}}}" if plain else rf"\left({text}\right)^{{{raised}}}"


def _call(expr: Call) -> str:
    function = FUNCTIONS[expr.name]
    return function.layout(function.latex, *[to_latex(arg) for arg in expr.args])
