"""Immutable expression trees: build, parse, print, differentiate and evaluate them."""

from gmpy2 import mpc, mpfr

from integrate.expr.build import CHOOSE, add, as_expr, call, mul, num, power
from integrate.expr.calculus import LimitResult, SeriesResult, limit, series
from integrate.expr.definitions import expand_steps
from integrate.expr.derivative import differentiate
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
    TO_LATEX,
    TO_MATHEMATICA,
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
from integrate.expr.numeric.evaluator import derivative_at, evaluate
from integrate.expr.reading.parser import parse
from integrate.expr.reading.problem import read_problem, read_replacements
from integrate.expr.traversal import rebuild, size, substitute, walk
from integrate.expr.writing.text import to_text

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


def _subs(expr: Expr, mapping: Replacements) -> Expr:
    return substitute(expr, read_replacements(expr, mapping))


def _evaluate(expr: Expr, mapping: Replacements, digits: int) -> mpfr | mpc:
    from integrate.expr.numeric.digits import evaluate_to_digits

    return evaluate_to_digits(expr, read_replacements(expr, mapping), digits)


CHOOSE.fill(choose)
TO_TEXT.fill(to_text)
TO_LATEX.fill(_to_latex)
TO_MATHEMATICA.fill(_to_mathematica)
SUBS.fill(_subs)
EVALUATE.fill(_evaluate)
