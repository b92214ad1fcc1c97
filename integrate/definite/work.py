"""The work on one definite integral."""

from __future__ import annotations

from typing import NamedTuple

from integrate.analysis.assumptions import Assumptions
from integrate.analysis.spans import Span
from integrate.expr import ONE, Expr, Sym


class Piece(NamedTuple):
    """`weight` times the integral over a span on which the antiderivative is continuous."""

    integrand: Expr
    antiderivative: Expr
    span: Span
    weight: Expr = ONE


class Setting(NamedTuple):
    """What all the cases of the parameters share."""

    principal: bool
    special: bool
    assumptions: Assumptions
    """Those that hold in every case. Antiderivatives are found under these alone."""
    antiderivatives: dict[Expr, tuple[Expr, tuple[Expr, ...]]]
    """Integrand -> its antiderivative, and what that takes to be non-zero."""
    examined: set[tuple[Expr, Span]]
    """The integrals that were searched in vain for a divergence that all cases share."""


class Work:
    """What has been learned, or taken for granted, in one case."""

    def __init__(self, x: Sym, setting: Setting) -> None:
        self.x = x
        self.setting = setting
        self.principal = setting.principal
        #: Expressions in the parameters that some step took to be non-zero.
        self.nonzero: list[Expr] = []
        #: Conditions that were taken for granted, since nothing is known where they fail.
        self.granted: list[Expr] = []
        #: The points at which the range was split.
        self.breaks: list[Expr] = []
        #: How the value was found, in words that follow "by".
        self.methods: dict[str, None] = {}
