"""What can go wrong with an expression."""

from __future__ import annotations

__all__ = [
    "DivisionByZeroError",
    "EvaluationError",
    "InputError",
    "LimitError",
    "LogarithmOfZeroError",
    "ParseError",
]

_EXCERPT_RADIUS = 36


class InputError(ValueError):
    """The input is malformed, ambiguous, undefined or too large."""


class ParseError(InputError):
    """The text cannot be read. `column` counts characters from 1, and `cause` says why."""

    def __init__(self, cause: str, column: int, text: str = "") -> None:
        super().__init__(cause, column, text)
        self.cause = cause
        self.column = column
        self.text = text

    def __str__(self) -> str:
        return f"column {self.column}: {self.cause}"

    def __repr__(self) -> str:
        return f"ParseError({self.cause!r}, {self.column})"

    def excerpt(self) -> str:
        """Two lines: the text around the column, and a caret under it."""
        start = max(0, self.column - 1 - _EXCERPT_RADIUS)
        window = self.text[start : self.column + _EXCERPT_RADIUS]
        shown = "".join(c if c.isprintable() else " " for c in window)
        return f"{shown}\n{' ' * (self.column - 1 - start)}^"


class DivisionByZeroError(InputError, ZeroDivisionError):
    """An expression divides by zero, or takes a function at one of its poles."""


class LogarithmOfZeroError(InputError):
    """An expression takes the logarithm of zero."""


class LimitError(InputError):
    """An expression exceeds one of the limits in `integrate.expr.size_limits`."""


class EvaluationError(ArithmeticError):
    """An expression has no numeric value here: a pole, a huge magnitude or a missing value."""
