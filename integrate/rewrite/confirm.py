"""A numeric check of the finished expression, after the exact check in the tower."""

from gmpy2 import context, mpq

from integrate.errors import InternalError
from integrate.expr import EvaluationError, Expr, Sym, derivative_at
from integrate.rewrite.outcome import Outcome
from integrate.tower.builder import Point

_PLACES = (mpq(71, 97), mpq(-127, 97), mpq(263, 97), mpq(13, 97))


def _agrees(expr: Expr, outcome: Outcome, x: Sym, point: Point, bits: int | None) -> bool | None:
    """Whether partial' + remainder is the integrand; None where that is not real and in range."""
    try:
        value = derivative_at(expr, "", point, bits)[0]
        if value.imag:
            return None
        slope = derivative_at(outcome.partial, x.name, point, bits)[1]
        rest = 0 if outcome.complete else derivative_at(outcome.remainder, "", point, bits)[0]
    except EvaluationError:
        return None
    if bits is None:
        return bool(abs(slope + rest - value) <= 1e-9 * abs(value))
    with context(precision=bits):
        return bool(abs(slope + rest - value) <= 1e-12 * abs(value) + 1e-40)


def confirm(expr: Expr, outcome: Outcome, x: Sym) -> None:
    """Raise InternalError if the outcome is false at the first point where it can be tested."""
    point = {name: mpq(59 + 41 * i % 113, 83) for i, name in enumerate(sorted(expr.free))}
    for place in _PLACES:
        point[x.name] = place
        # A disagreement may be cancellation, so it has to survive rising precision.
        for bits in (None, 200, 1500, 12_000):
            agrees = _agrees(expr, outcome, x, point, bits)
            if agrees is not False:
                break
        if agrees:
            return
        if agrees is not None:
            raise InternalError(
                f"the answer does not differentiate back to the integrand at {point}"
            )
