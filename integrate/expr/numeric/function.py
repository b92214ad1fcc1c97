"""An expression as a Python function of numbers."""

from __future__ import annotations

from collections.abc import Sequence
from importlib.util import find_spec
from typing import Any

from integrate.expr.errors import EvaluationError, InputError
from integrate.expr.nodes import ONE, TRUE, ZERO, Condition, Expr, Piecewise
from integrate.expr.numeric.evaluator import evaluate
from integrate.expr.public import name_in

__all__ = ["NumericFunction"]


class NumericFunction:
    """Takes a number or an array for each symbol. The result is real if every value is.

    It works in double precision with NumPy, and without it on single numbers. It can be pickled.
    """

    def __init__(self, expr: Expr, symbols: Sequence[object]) -> None:
        if len(symbols) == 1 and isinstance(symbols[0], (tuple, list)):
            symbols = symbols[0]
        self._expr = expr
        self._names = [name_in(expr, symbol) for symbol in symbols]
        if len(set(self._names)) < len(self._names):
            raise InputError(f"a symbol is listed twice in {', '.join(self._names)}")
        if missing := expr.free - set(self._names):
            raise InputError(f"list every symbol, also {', '.join(sorted(missing))}")
        self._is_condition = isinstance(expr, Condition)
        self._formula = Piecewise(((ONE, expr), (ZERO, TRUE))) if self._is_condition else expr
        self._on_arrays = None
        if find_spec("numpy") is not None:
            from integrate.expr.numeric.arrays import on_arrays

            self._on_arrays = on_arrays(self._formula, self._names)

    def __call__(self, /, *values: Any, **named: Any) -> Any:
        rest = self._names[len(values) :]
        if len(values) > len(self._names) or named.keys() != set(rest):
            raise TypeError(f"expected one value for each of ({', '.join(self._names)})")
        given = [*values, *[named[name] for name in rest]]
        value = self._at_point(given) if self._on_arrays is None else self._on_arrays(given)
        return value == 1 if self._is_condition else value

    def _at_point(self, values: list[Any]) -> float | complex:
        point = {name: complex(value) for name, value in zip(self._names, values, strict=True)}
        try:
            value = complex(evaluate(self._formula, point))
        except EvaluationError as error:
            if isinstance(error.__cause__, (ZeroDivisionError, OverflowError)):
                return float("nan")
            raise
        return value if value.imag else value.real

    def __reduce__(self) -> tuple[object, ...]:
        return NumericFunction, (self._expr, self._names)

    def __repr__(self) -> str:
        return f"<function of ({', '.join(self._names)}): {self._expr}>"
