"""The Taylor series of a function at a regular point, from the series of its derivative.

At a point of a cut it is taken along the cut, and so continues the principal values there.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

from integrate.analysis.series.coefficients import multiplied_out
from integrate.analysis.series.cuts import Cut, is_clear
from integrate.analysis.series.expansion import lengths
from integrate.analysis.series.germs import Germ
from integrate.analysis.series.parts import is_evidently_real, parts
from integrate.analysis.series.scale import Scale
from integrate.expr import ONE, ZERO, Expr, I, Sym, as_expr, call
from integrate.expr.build import apply
from integrate.expr.functions.entry import Function

__all__ = ["Taylor"]

_ARGUMENT: Final = Sym("~argument")


class Taylor:
    """h -> function(*orders, c + h). `rewrite` is that of `Rewriter`."""

    def __init__(
        self,
        scale: Scale,
        rewrite: Callable[[Expr, dict[str, Expr]], Expr],
        function: Function,
        orders: tuple[Expr, ...],
        c: Expr,
    ) -> None:
        self._scale = scale
        self._rewrite = rewrite
        self._function = function
        self._orders = orders
        self._c = c

    def germ(self, cut: Cut | None, continued: bool) -> Germ:
        """With `continued`, it is used across the cut, where it is not the function itself."""
        function, orders, c = self._function, self._orders, self._c
        value = self._scale.constants.settled(call(function.name, *orders, c))
        clear = cut is None or is_clear(self._scale.constants, c, cut)
        along = I if cut is not None and cut.turned and not is_evidently_real(c) else ONE
        # Off the cut, Schwarz's reflection makes it real at real points.
        real = all(map(is_evidently_real, (*orders, c, value))) and (
            clear or function.real_on_reals
        )
        return Germ(
            lambda k: self._coefficient(k, along) if k else value,
            real,
            None if continued else lambda h: call(function.name, *orders, c + h),
            lambda direction: self._heading(direction) if clear or direction == along else None,
        )

    def _slope(self, direction: Expr) -> Expr | None:
        """The derivative in t of the function at c + direction*t, as a form."""
        if self._function.derivative is None:
            return None
        derivative = as_expr(self._function.derivative(apply, *self._orders, _ARGUMENT))
        place = self._c + direction * self._scale.t
        return direction * self._rewrite(derivative, {_ARGUMENT.name: place})

    def _coefficient(self, k: int, direction: Expr) -> Expr | None:
        slope = self._slope(direction)
        if slope is None:
            return None
        for length in lengths():
            series = self._scale.expand(slope, self._scale.t, length << (k - 1).bit_length())
            if all(not isinstance(error, Expr) and error >= k for error in series.errors):
                break
        return multiplied_out(series.coefficients.get(k - 1, ZERO) / (k * direction**k))

    def _heading(self, direction: Expr) -> Expr | None:
        slope = self._slope(direction)
        if slope is None:
            return None
        re, im = parts(slope)
        return ONE if im == ZERO else I if re == ZERO else None
