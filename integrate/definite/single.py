"""One integral over one range, in one case of its parameters."""

from __future__ import annotations

from typing import NamedTuple

from integrate.analysis.assumptions import assuming
from integrate.analysis.cases import Undetermined
from integrate.analysis.limits import one_sided_limit
from integrate.analysis.parts import branches
from integrate.analysis.points import Point
from integrate.analysis.refine import refine
from integrate.analysis.signs import is_real
from integrate.analysis.spans import Span
from integrate.definite.antiderivatives import antiderivative, refuse_large_divisors
from integrate.definite.boundaries import total
from integrate.definite.cutting import compare
from integrate.definite.evaluation import Divergent, Range
from integrate.definite.splitting import Splitter
from integrate.definite.work import Setting, Work
from integrate.expr import ZERO, Call, Expr, InputError, Sym, expand_steps, substitute, walk
from integrate.trace import record


class Finding(NamedTuple):
    """The value, or None if the integral diverges, provided that each of `nonzero` is not zero."""

    value: Expr | None
    reason: str
    nonzero: tuple[Expr, ...] = ()
    breaks: tuple[Expr, ...] = ()
    granted: tuple[Expr, ...] = ()
    """Further conditions, without which nothing is known."""
    real: bool = True
    """Whether the value is proved to be real. It is not simplified yet."""


def find(f: Expr, bounds: Range, setting: Setting) -> Finding:
    """The integral under the current assumptions. Raises `Undetermined`."""
    x, work = bounds.x, Work(bounds.x, setting)
    try:
        f = expand_steps(refine(f))
        lower, upper = (_real_limit(end, x) for end in (bounds.lower, bounds.upper))
    except InputError as error:
        raise Undetermined(f"the integral is undefined in this case ({error})") from error
    direction = compare(upper, lower)
    if not direction:
        return Finding(ZERO, "the limits are equal")
    span = Span(lower, upper) if direction > 0 else Span(upper, lower)
    try:
        refuse_large_divisors(f, work)
        f, impulses = _without_impulses(f, span, work)
        raw = total(Splitter(span, work).split(f), work) + impulses
    except Divergent as divergence:
        record("divergence", "{}", divergence)
        return Finding(None, str(divergence), tuple(work.nonzero))
    with assuming(*span.bounds_on(x)):
        real = is_real(f)
    methods = " and ".join([*work.methods, "the limits of an antiderivative"])
    reason = f"the {'principal ' * setting.principal}value was found by {methods}"
    return Finding(
        direction * raw, reason, tuple(work.nonzero), tuple(work.breaks), tuple(work.granted), real
    )


def _real_limit(end: Point, x: Sym) -> Point:
    if not isinstance(end, Expr):
        return end
    end = refine(end)
    if not is_real(end) and any(b.parts.imaginary != ZERO for b in branches(end, x)):
        raise Undetermined(f"the limit {end} is not real")
    return end


def _without_impulses(f: Expr, span: Span, work: Work) -> tuple[Expr, Expr]:
    """f without its terms in DiracDelta, and their integral. One at an end counts half."""
    x = work.x
    deltas = [e for e in walk(f) if type(e) is Call and e.name == "DiracDelta" and x.name in e.free]
    if not deltas:
        return f, ZERO
    regular = substitute(f, dict.fromkeys(deltas, ZERO))
    steps = antiderivative(f - regular, work)
    values = []
    for end in span:
        limits = [one_sided_limit(steps, x, end, side, generic=False).value for side in (-1, 1)]
        if limits[0] is None or limits[1] is None:
            raise Undetermined("the impulses have no known sum")
        values.append((limits[0] + limits[1]) / 2)
    return regular, values[1] - values[0]
