"""Immutable expression trees: build, parse, print, differentiate and evaluate them."""

# The nodes come first: they import the constructors and the printer once they are defined.
from integrate.expr.nodes import (  # isort: skip
    HALF, MINUS_ONE, ONE, PI, TRUE, ZERO, Add, And, Call, Condition, Const, E, Expr, I, Mul, Num,
    Or, Piecewise, Pow, Relation, RootSum, Sym,
)  # fmt: skip
from integrate.expr.build import add, as_expr, call, mul, num, power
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
from integrate.expr.numeric.evaluator import derivative_at, evaluate
from integrate.expr.reading.parser import parse
from integrate.expr.reading.problem import read_problem
from integrate.expr.traversal import rebuild, size, substitute, walk

__all__ = [
    "Expr", "Num", "Sym", "Const", "Add", "Mul", "Pow", "Call", "RootSum", "Piecewise",
    "Condition", "Relation", "And", "Or",
    "ZERO", "ONE", "MINUS_ONE", "HALF", "E", "PI", "I", "TRUE", "FUNCTIONS", "SPECIAL_FUNCTIONS",
    "num", "add", "mul", "power", "call", "as_expr", "parse", "read_problem",
    "differentiate", "rebuild", "size", "substitute", "walk", "evaluate", "derivative_at",
    "InputError", "ParseError", "DivisionByZeroError", "LogarithmOfZeroError", "LimitError",
    "EvaluationError",
]  # fmt: skip
