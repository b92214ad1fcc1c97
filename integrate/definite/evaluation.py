"""What is asked of a definite integral, and what is found."""

from __future__ import annotations

from enum import StrEnum
from typing import NamedTuple

from integrate.analysis.points import Point
from integrate.expr import TRUE, Expr, Sym


class Convergence(StrEnum):
    """`CONVERGENT` says that the value is known, and `DIVERGENT` is always proved."""

    CONVERGENT = "convergent"
    DIVERGENT = "divergent"
    UNDECIDED = "undecided"


class Range(NamedTuple):
    """A variable and its limits, in either order."""

    x: Sym
    lower: Point
    upper: Point


class Evaluation(NamedTuple):
    """The status and the value hold where `valid_if` does, and the assumptions."""

    status: Convergence
    value: Expr | None = None
    valid_if: Expr = TRUE
    reason: str = ""
    timed_out: bool = False


class Divergent(Exception):
    """The integral is proved to diverge. The message names the point."""
