"""From which side an argument approaches a branch cut.

The limit of the argument says whether it approaches the cut at all. The side is the sign of the
leading term of its imaginary part, which may come arbitrarily late in the series, or not at all.
"""

from __future__ import annotations

from typing import Final, NamedTuple

from integrate.analysis.cases import Undetermined, required_sign
from integrate.analysis.series.coefficients import times
from integrate.analysis.series.constants import Constants
from integrate.analysis.series.parts import is_evidently_real, parts
from integrate.analysis.series.root_sums import polynomial_coefficients
from integrate.analysis.series.scale import Scale
from integrate.analysis.series.symbols import ROOT, names
from integrate.analysis.signs import sign
from integrate.expr import Expr, I, Sym
from integrate.expr.numeric.intervals import Box

__all__ = [
    "NEGATIVE_AXIS", "Cut", "Ray", "crossing", "is_clear", "is_real_at_real_roots",
    "is_real_only_at_real_roots", "onto_axis", "required_side",
]  # fmt: skip


class Ray(NamedTuple):
    """The part of the real axis beyond `end`, to the left (-1) or to the right (1) of it."""

    end: int
    direction: int


class Cut(NamedTuple):
    """Rays of the plane of u, or of I*u if `turned`.

    A function is continuous from above on a ray to the left, and from below on one to the right.
    One that takes the `mean` of the two sides is continuous from neither.
    """

    rays: tuple[Ray, ...]
    turned: bool = False
    mean: bool = False

    def straightened(self, u: Expr) -> Expr:
        return times(I, u) if self.turned else u


NEGATIVE_AXIS: Final = Cut((Ray(0, -1),))


def required_side(scale: Scale, real: Expr) -> int:
    """The sign of a real form beside the point."""
    term = scale.leading(real)
    if term is None:
        return 0
    scale.constants.require_invertible(term.coefficient)
    return _sign_of_real(scale.constants, term.coefficient)


def _sign_of_real(constants: Constants, c: Expr) -> int:
    """The sign of a constant that is real, though it may not be written so."""
    c = constants.settled(c)
    return required_sign(c if is_evidently_real(c) else parts(c)[0])


def _avoids(box: Box, cut: Cut) -> bool:
    return not box.imag.contains_zero or all(
        box.real.low > end if direction < 0 else box.real.high < end for end, direction in cut.rays
    )


def is_clear(constants: Constants, c: Expr, cut: Cut) -> bool:
    """Whether a constant is proved to lie off the cut. No question is asked."""
    c = cut.straightened(c)
    if is_evidently_real(c):
        return all(sign(c - end) == -direction for end, direction in cut.rays)
    boxes = constants.boxes(c)
    return boxes is not None and all(_avoids(box, cut) for box, _ in boxes)


def onto_axis(constants: Constants, c: Expr, cut: Cut) -> Expr:
    """The number c, written so that no rounding moves it off the axis of the cut if it is on it."""
    v = cut.straightened(c)
    if v.free or is_evidently_real(v) or is_clear(constants, c, cut):
        return c
    re, im = parts(v)
    return c if not constants.vanishes(im) else constants.tidied(-I * re if cut.turned else re)


def is_real_at_real_roots(form: Expr) -> bool:
    """Whether a form is real wherever the variable of its RootSum is."""
    return is_evidently_real(form, roots=True)


def crossing(scale: Scale, u: Expr, c: Expr, cut: Cut) -> int:
    """The side, 1 above or -1 below, if u approaches the cut from one where the function jumps.

    Otherwise 0. u tends to the constant c, which is no end of the cut, or it tends to 0 or infinity
    in the direction of c.
    """
    constants = scale.constants
    v = cut.straightened(u)
    if is_evidently_real(v) or is_clear(constants, c, cut):
        return 0
    c = cut.straightened(c)
    if names(c, ROOT):
        return _crossing_at_roots(constants, v, c, cut)
    re, im = parts(c)
    rays = [ray for ray in cut.rays if sign(re - ray.end) != -ray.direction]
    if not rays:
        return 0
    if not constants.vanishes(im):
        constants.require_invertible(im)
        return 0
    side = required_side(scale, parts(v)[1])
    for end, direction in rays:
        jumps = side == direction or (cut.mean and side != 0)
        if jumps and required_sign(constants.settled(re - end)) == direction:
            return side
    return 0


def _crossing_at_roots(constants: Constants, v: Expr, c: Expr, cut: Cut) -> int:
    stays_on_axis = is_real_at_real_roots(v)
    boxes = constants.boxes(c)
    if boxes is not None and all((real and stays_on_axis) or _avoids(b, cut) for b, real in boxes):
        return 0
    if not cut.turned and is_evidently_real(v - c):
        return 0  # it moves parallel to the axis
    if stays_on_axis and is_real_only_at_real_roots(constants, c):
        return 0
    raise Undetermined("an argument may meet a branch cut at some roots of a polynomial")


def is_real_only_at_real_roots(constants: Constants, c: Expr) -> bool:
    """For a constant that is real at the real roots."""
    boxes = constants.boxes(c)
    if boxes is not None:
        return all(real or not box.imag.contains_zero for box, real in boxes)
    line = polynomial_coefficients(c, Sym(names(c, ROOT)[0]))
    return line is not None and len(line) == 2 and not constants.vanishes(line[1])
