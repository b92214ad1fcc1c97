"""Immutable expression trees: build, parse, print, differentiate and evaluate them."""

from collections.abc import Callable
from typing import Any

from gmpy2 import mpc, mpfr

from integrate.expr.build import CHOOSE, add, as_expr, call, mul, num, power
from integrate.expr.calculus import LimitResult, SeriesResult, limit, series
from integrate.expr.errors import (
    DivisionByZeroError,
    EvaluationError,
    InputError,
    LimitError,
    LogarithmOfZeroError,
    ParseError,
)
from integrate.expr.functions import FUNCTIONS, SPECIAL_FUNCTIONS
from integrate.expr.logic import choose
from integrate.expr.nodes import (
    CATALAN,
    EULER_GAMMA,
    EVALUATE,
    FALSE,
    HALF,
    MINUS_ONE,
    ONE,
    PI,
    SUBS,
    TO_FUNCTION,
    TO_LATEX,
    TO_MATHEMATICA,
    TO_SYMPY,
    TO_TEXT,
    TRUE,
    ZERO,
    Add,
    And,
    Call,
    Condition,
    Const,
    E,
    Expr,
    I,
    Mul,
    Num,
    Or,
    Piecewise,
    Pow,
    Relation,
    Replacements,
    RootSum,
    Sym,
)
from integrate.expr.public import (
    derivative_at,
    differentiate,
    evaluate,
    expand_steps,
    replace,
    size,
    substitute,
    walk,
)
from integrate.expr.reading.parser import parse
from integrate.expr.reading.problem import read_problem, read_replacements
from integrate.expr.traversal import rebuild
from integrate.expr.writing.distinct import to_distinct_text

__all__ = [
    "Expr", "Num", "Sym", "Const", "Add", "Mul", "Pow", "Call", "RootSum", "Piecewise",
    "Condition", "Relation", "And", "Or",
    "ZERO", "ONE", "MINUS_ONE", "HALF", "E", "PI", "I", "TRUE", "FUNCTIONS", "SPECIAL_FUNCTIONS",
    "num", "add", "mul", "power", "call", "as_expr", "parse", "read_problem",
    "differentiate", "rebuild", "size", "substitute", "walk", "evaluate", "derivative_at",
    "FALSE", "expand_steps",
    "limit", "series", "LimitResult", "SeriesResult", "EULER_GAMMA", "CATALAN",
    "InputError", "ParseError", "DivisionByZeroError", "LogarithmOfZeroError", "LimitError",
    "EvaluationError",
]  # fmt: skip


# The methods of `Expr`. What not every integral needs is loaded on first use, for a quick start.


def _to_latex(expr: Expr) -> str:
    from integrate.expr.writing.latex import to_latex

    return to_latex(expr)


def _to_mathematica(expr: Expr) -> str:
    from integrate.expr.writing.mathematica import to_mathematica

    return to_mathematica(expr)


def _to_sympy(expr: Expr) -> Any:
    from integrate.expr.writing.to_sympy import to_sympy

    return to_sympy(expr)


def _to_function(expr: Expr, symbols: tuple[object, ...]) -> Callable[..., Any]:
    from integrate.expr.numeric.function import NumericFunction

    return NumericFunction(expr, symbols)


def _evaluate(expr: Expr, mapping: Replacements, digits: int) -> mpfr | mpc:
    from integrate.expr.numeric.digits import evaluate_to_digits

    return evaluate_to_digits(expr, read_replacements(expr, mapping), digits)


CHOOSE.fill(choose)
TO_TEXT.fill(to_distinct_text)
TO_LATEX.fill(_to_latex)
TO_MATHEMATICA.fill(_to_mathematica)
TO_SYMPY.fill(_to_sympy)
TO_FUNCTION.fill(_to_function)
SUBS.fill(replace)
EVALUATE.fill(_evaluate)
