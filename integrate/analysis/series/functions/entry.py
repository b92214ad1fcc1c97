"""What series need to know about one function, beyond the derivative in the table of functions."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import NamedTuple, Protocol, TypeAlias

from integrate.analysis.cases import Undetermined, required_sign
from integrate.analysis.series.cuts import Cut
from integrate.analysis.series.germs import Germ
from integrate.analysis.series.parts import is_evidently_real, parts
from integrate.analysis.series.scale import Scale
from integrate.analysis.series.symbols import ROOT, names
from integrate.expr import Expr, num

__all__ = ["Behaviour", "Near", "half_plane", "real_or_parts"]


class Near(Protocol):
    """Computes with forms. Python's operators serve for sums, products and quotients."""

    scale: Scale

    def __call__(self, name: str, *args: Expr) -> Expr:
        """A function of the table, or "sqrt", at forms; or the constant "pi", "E" or "I"."""

    def power(self, base: Expr, exponent: Expr) -> Expr:
        """A principal power."""

    def germ(self, key: Hashable, rule: Callable[[int], Expr | None], real: bool) -> Germ:
        """The germ with these coefficients. One key must always stand for one function."""


Rule: TypeAlias = Callable[..., Expr]


class Behaviour(NamedTuple):
    """Each rule returns the exact value as a form. `args` are the orders, and then the form u."""

    at_infinity: Rule
    """`at_infinity(near, c, *args)`, where u tends to infinity in the direction of c."""
    points: tuple[Expr, ...] = ()
    """The finite points at which it is not analytic on some sheet that we use."""
    at_point: Rule | None = None
    """`at_point(near, point, *args)`, where u tends to one of the `points`."""
    cut: Cut | None = None
    across: Rule | None = None
    """`across(near, value, side, c, *args)`, where u tends to c on the cut from the side at which
    the function jumps. `value` is the analytic continuation of its values on the cut."""
    at_finite: Rule | None = None
    """`at_finite(near, c, *args)`, for all finite c, if the table has no derivative."""
    elementary: Callable[..., Expr | None] | None = None
    """`elementary(near, *args)`, at the orders for which there is such a form."""


def real_or_parts(near: Near, c: Expr) -> tuple[Expr, Expr]:
    """The settled parts of the direction c."""
    if names(c, ROOT):
        raise Undetermined("a direction differs between the roots of a polynomial")
    re, im = parts(c)
    return near.scale.constants.settled(re), near.scale.constants.settled(im)


def half_plane(near: Near, c: Expr) -> tuple[Expr, bool]:
    """(s, on_edge): s = 1 or -1 puts the argument of s*c in (-pi/2, pi/2], on_edge at pi/2."""
    constants = near.scale.constants
    if is_evidently_real(c):
        return constants.sign(c), False
    re, im = real_or_parts(near, c)
    if constants.vanishes(re):
        return constants.sign(im), True
    constants.require_invertible(re)
    return constants.sign(re) if re.free else num(required_sign(re)), False
