"""Limits and series for users. They are worked out in higher layers, which fill the hooks."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

from integrate.expr.build import add
from integrate.expr.hook import Hook
from integrate.expr.nodes import MINUS_ONE, ONE, TRUE, Add, Condition, Expr

__all__ = ["FIND_LIMIT", "FIND_SERIES", "LimitResult", "SeriesResult", "limit", "series"]


class LimitResult:
    """What `limit` found. It holds under the assumptions and the `condition`."""

    __slots__ = ("cases", "condition", "direction", "reason", "status", "value")

    def __init__(
        self,
        status: str,
        value: Expr | None = None,
        direction: Expr | None = None,
        reason: str = "",
        condition: Condition = TRUE,
        cases: tuple[LimitResult, ...] = (),
    ) -> None:
        self.status = status
        """One of "finite", "infinite", "nonexistent", "undecided" and "cases"."""
        self.value = value
        """If it is finite."""
        self.direction = direction
        """If it is infinite in one direction: 1, -1, or another constant of absolute value 1."""
        self.reason = reason
        """Why it does not exist, or is undecided."""
        self.condition = condition
        self.cases = cases
        """If it depends on the signs of parameters: a result for each of several conditions."""

    def __str__(self) -> str:
        if self.cases:
            return "\n".join(map(str, self.cases))
        condition = "" if self.condition is TRUE else f" if {self.condition}"
        if self.status == "finite":
            return f"{self.value}{condition}"
        if self.status == "infinite":
            return _infinity(self.direction) + condition
        verdict = "does not exist" if self.status == "nonexistent" else "undecided"
        return f"{verdict}{condition}: {self.reason}"

    def __repr__(self) -> str:
        return str(self)


def _infinity(direction: Expr | None) -> str:
    if direction is None:
        return "zoo"
    if direction in (ONE, MINUS_ONE):
        return "oo" if direction == ONE else "-oo"
    text = str(direction)
    return f"({text})*oo" if type(direction) is Add or "/" in text else f"{text}*oo"


class SeriesResult:
    """What `series` found: the expression is `value` plus O of each of the `errors`."""

    __slots__ = ("condition", "errors", "reason", "summands")

    def __init__(
        self,
        summands: tuple[Expr, ...] | None,
        errors: tuple[Expr, ...] = (),
        reason: str = "",
        condition: Condition = TRUE,
    ) -> None:
        self.summands = summands
        """The terms, the largest first; or None if the series is undecided."""
        self.errors = errors
        self.reason = reason
        self.condition = condition

    @property
    def value(self) -> Expr | None:
        """The sum of the terms, or None if the series is undecided."""
        return None if self.summands is None else add(*self.summands)

    def __str__(self) -> str:
        if self.summands is None:
            return f"undecided: {self.reason}"
        pieces = [*map(str, self.summands), *[f"O({error})" for error in self.errors]] or ["0"]
        text = pieces[0] + "".join(f" - {p[1:]}" if p[0] == "-" else f" + {p}" for p in pieces[1:])
        return text if self.condition is TRUE else f"{text} if {self.condition}"

    def __repr__(self) -> str:
        return str(self)


FIND_LIMIT: Final[Hook[Callable[..., LimitResult]]] = Hook("limit")
FIND_SERIES: Final[Hook[Callable[..., SeriesResult]]] = Hook("series")


def limit(
    expr: object,
    x: object,
    point: object,
    side: str | None = None,
    assume: object = None,
    *,
    timeout: float | None = None,
) -> LimitResult:
    """The limit as the real x tends to `point`: from above ("+"), from below ("-") or from both.

    The point is real, or "oo" or "-oo". Values are complex, on principal branches. What cannot be
    proved, or not within `timeout` seconds, is undecided. Malformed input raises `InputError`.
    """
    return FIND_LIMIT.get()(expr, x, point, side, assume, timeout)


def series(
    expr: object,
    x: object,
    point: object = 0,
    order: int = 6,
    side: str = "+",
    assume: object = None,
    *,
    timeout: float | None = None,
) -> SeriesResult:
    """The expansion on one side of `point`, to O((x - point)**order), or O(x**-order) at infinity.

    Its terms may hold fractional powers, logarithms, exponentials and waves. The other arguments
    are those of `limit`.
    """
    return FIND_SERIES.get()(expr, x, point, order, side, assume, timeout)
