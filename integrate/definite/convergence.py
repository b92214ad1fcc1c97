"""Convergence at a point, from the integrand alone.

Beside the point the integrand is a coefficient times t**p * L**q * ..., where t is the distance
and L = log(1/t). With a constant coefficient it is integrable just if that monomial is, which the
first exponent that differs from -1 decides (Bertrand's test). A coefficient that waves may cancel,
so it proves divergence only if it keeps one sign, or if it recurs for ever without fading.
"""

from __future__ import annotations

from integrate.analysis.cases import Undetermined, required_sign
from integrate.analysis.limits import (
    LeadingTerm,
    is_evidently_continuous,
    leading_term,
    one_sided_limit,
)
from integrate.analysis.points import Point
from integrate.analysis.signs import possible_signs
from integrate.analysis.subdivision import narrowed
from integrate.analysis.zeros import Hidden
from integrate.definite.evaluation import Divergent
from integrate.definite.recurrence import is_almost_periodic, signs_of_life, with_whole_waves
from integrate.definite.work import Work
from integrate.expr import ZERO, Add, Expr, Sym
from integrate.expr.numeric.enclosure import enclose
from integrate.present.flat import cancel
from integrate.present.polish import polish
from integrate.tower.flat import Flat

_MOST_NARROWINGS = 60


def integrability(
    f: Expr, x: Sym, point: Point, side: int
) -> tuple[bool | None, LeadingTerm | None]:
    """Whether f is integrable on that side of the point, if that is known; and its leading term.

    Raises `Undetermined` only with a question about the parameters.
    """
    try:
        return _by_leading_term(f, x, point, side)
    except Undetermined as failure:
        if isinstance(point, Expr) and _is_bounded(f, x, point, side):
            return True, None
        if failure.question is not None:
            raise
        return None, None


def _is_bounded(f: Expr, x: Sym, point: Expr, side: int) -> bool:
    """Whether f has a finite limit. Unlike a leading term, that may be zero without a question."""
    try:
        return one_sided_limit(f, x, point, side).value is not None
    except Undetermined:
        return False


def _by_leading_term(f: Expr, x: Sym, point: Point, side: int) -> tuple[bool | None, LeadingTerm]:
    far, bounded = not isinstance(point, Expr), True
    try:
        lead = leading_term(f, x, point, side)
    except Undetermined as failure:
        if failure.question is not None or isinstance(point, Expr):
            raise
        lead, bounded = with_whole_waves(f, x, point), False
    if lead.coefficient == ZERO or _has_integrable_size(lead, far):
        return bounded or None, lead
    if not lead.waves:
        return False, lead
    signs = possible_signs(lead.coefficient)
    one_signed = signs is not None and not {-1, 1} <= signs
    if one_signed and lead.steady:
        return False, lead
    if far and is_almost_periodic(lead.coefficient, x) and (one_signed or lead.growth >= 0):
        return False, lead._replace(nonzero=lead.nonzero + signs_of_life(lead.coefficient, x))
    return None, lead


def check_beside(f: Expr, point: Point, side: int, work: Work) -> bool:
    """Raise `Divergent` if f is proved not to be integrable there. True if it is proved to be."""
    if isinstance(point, Expr) and is_evidently_continuous(f, work.x, point):
        return True
    integrable, lead = integrability(f, work.x, point, side)
    if integrable is False and lead is not None:
        work.nonzero += lead.nonzero
        shape = polish(cancel(lead.coefficient, work.x) * lead.monomial)
        raise Divergent(
            f"it diverges {whereabouts(work.x, point)}, where the integrand is like {shape}"
        )
    return bool(integrable)


def whereabouts(x: Sym, point: Point) -> str:
    """The point, for a reason."""
    return f"at {x} = {point}" if isinstance(point, Expr) else f"as {x} tends to {point}"


def _has_integrable_size(lead: LeadingTerm, far: bool) -> bool:
    if lead.exponential or (not far and lead.growth <= 0):
        return lead.growth < 0 or not (far or lead.exponential)
    power, *logarithms = lead.powers or (ZERO,)
    # At infinity, dx is dt/t**2.
    for margin in (power - 1 if far else power + 1, *[-1 - q for q in logarithms]):
        if sign := required_sign(margin):
            return sign > 0
    return False


def check_hidden(f: Expr, zero: Hidden, low: Point, high: Point, work: Work) -> None:
    """Raise `Divergent` if f has a pole at the simple zero, and that lies between the points.

    f is g/u**n, where u is the function that vanishes. It is enough that g stays away from zero.
    """
    x, u, around = work.x, zero.function, zero.around
    flat = Flat(Add((f, u)), x)
    element = flat.convert(f)
    order = max([element.poles.get(p, 0) for p in flat.convert(u).factors()], default=0)
    rest = flat.to_expr(element * flat.convert(u) ** order)
    margins = [s * (x - end) for s, end in ((1, low), (-1, high)) if isinstance(end, Expr)]
    for _ in range(_MOST_NARROWINGS if order and rest.free <= x.free else 0):
        box, *gaps = [enclose(g, {x.name: around}, 128) for g in (rest, *margins)]
        within = all(gap is not None and gap.real.sign == 1 for gap in gaps)
        if within and box is not None and not box.contains_zero and around.high - around.low < 1e-6:
            place = f"{float(around.middle):.5g}"
            raise Divergent(f"it diverges at the pole near {x} = {place}, where {u} is zero")
        around = narrowed(u, x, around)
