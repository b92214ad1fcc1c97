"""One side of a point: the way from expressions in x to forms, and back."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final, TypeVar

from integrate.analysis.assumptions import assuming
from integrate.analysis.cases import Undetermined
from integrate.analysis.points import Infinity, Point
from integrate.analysis.series.constants import Constants
from integrate.analysis.series.generic import is_lumpy
from integrate.analysis.series.germs import Analytic
from integrate.analysis.series.rewriting import Rewriter
from integrate.analysis.series.scale import Scale
from integrate.analysis.series.symbols import AUXILIARY, names
from integrate.analysis.signs import is_real, possible_signs, substitution
from integrate.expr import (
    ZERO,
    DivisionByZeroError,
    Expr,
    LogarithmOfZeroError,
    Num,
    Pow,
    Relation,
    Sym,
    call,
    power,
    rebuild,
    substitute,
)

__all__ = ["Neighbourhood", "compute_near"]

_Value = TypeVar("_Value")
_ONE_SIGN_OR_ZERO: Final = (frozenset({0, 1}), frozenset({0, -1}))


class Neighbourhood:
    """x = point + side*t, or x = 1/t or -1/t at infinity, as t falls to 0."""

    def __init__(self, x: Sym | str, point: Point, side: int, generic: bool) -> None:
        if side not in (1, -1):
            raise ValueError("the side must be 1 or -1")
        self.x = Sym(x) if isinstance(x, str) else x
        self.side = side
        self.constants = Constants(generic)
        self.scale = Scale(self.constants)
        self.point = point if isinstance(point, Infinity) else self.given(point)
        if isinstance(self.point, Expr) and not is_real(self.point):
            raise Undetermined(f"the point {point} is not known to be real")

    def given(self, expr: Expr) -> Expr:
        """The expression after the assumed equations between parameters."""
        x = self.x.name
        values = {s: v for s, v in substitution().items() if x not in s.free | v.free}
        try:
            return substitute(expr, values) if values else expr
        except (DivisionByZeroError, LogarithmOfZeroError):
            raise Undetermined("the expression is undefined under the assumptions") from None

    def form(self, expr: Expr) -> Expr:
        t, point = self.scale.t, self.point
        x = point.sign / t if isinstance(point, Infinity) else point + self.side * t
        return Rewriter(self.scale).rewrite(expr, {self.x.name: x})

    def in_x(self, form: Expr) -> Expr:
        """A form as an expression in x."""
        scale = self.scale
        if not names(form, AUXILIARY):
            return form
        if type(form) is Sym and form in scale.phases:
            return self.in_x(scale.phases[form])
        if type(form) is Sym and form in scale.members:
            return self._power_in_x(form, Num(1))
        if type(form) is Pow and type(form.base) is Sym and form.base in scale.members:
            return self._power_in_x(form.base, form.exponent)
        if type(form) is Analytic:
            closed = form.closed(self.in_x(form.small))
            if closed is not None:
                return closed
        elif form.args:
            return rebuild(form, [self.in_x(arg) for arg in form.args])
        raise Undetermined("a term of the series has no closed form")

    def _power_in_x(self, w: Sym, exponent: Expr) -> Expr:
        chain, point = self.scale.chain, self.point
        if w not in chain:
            return call("exp", exponent * self.in_x(self.scale.logarithms[w]))
        if isinstance(point, Infinity):
            base, direction = point.sign * self.x, -1
        elif w == chain[0] and type(exponent) is Num and type(exponent.value) is int:
            return power(self.side, exponent) * power(self.x - point, exponent)
        else:
            base, direction = self.x - point if self.side > 0 else point - self.x, 1
        for _ in range(chain.index(w)):
            base, direction = -direction * call("log", base), -1
        return power(base, direction * exponent)


def compute_near(
    x: Sym | str, point: Point, side: int, generic: bool, compute: Callable[[Neighbourhood], _Value]
) -> _Value:
    """`compute` on a new neighbourhood. Its `Undetermined` mentions no auxiliary symbol.

    A generic question that can only have one sign or be zero, such as a**2, is taken as non-zero.
    """
    taken: list[Expr] = []
    while True:
        with assuming(*[Relation("!=", c, ZERO) for c in taken]):
            try:
                near = Neighbourhood(x, point, side, generic)
                near.constants.nonzero += taken
                return compute(near)
            except Undetermined as reason:
                question = reason.question
                if AUXILIARY in str(reason) or (question and names(question, AUXILIARY)):
                    raise Undetermined("a coefficient of a series has no definite sign") from None
                if question is None or not generic or question in taken:
                    raise
                if possible_signs(question) not in _ONE_SIGN_OR_ZERO or is_lumpy(question):
                    raise
                taken.append(question)
