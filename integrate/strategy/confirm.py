"""A numeric check of the finished expression, after the exact check in the tower."""

from gmpy2 import context

from integrate.analysis.facts.context import current
from integrate.errors import InternalError
from integrate.expr import EvaluationError, Expr, Sym
from integrate.expr.numeric.evaluator import derivative_at
from integrate.strategy.outcome import Outcome
from integrate.tower.builder import Point

_PLACES = (709 / 971, -1277 / 971, 2633 / 971, -431 / 971, 131 / 971)


def _agrees(expr: Expr, outcome: Outcome, x: Sym, point: Point, bits: int | None) -> bool | None:
    """Whether partial' + remainder is the integrand; None where that is not real and in range."""
    try:
        value = derivative_at(expr, "", point, bits)[0]
    except EvaluationError:
        return None
    if value.imag:
        return None
    try:
        slope = derivative_at(outcome.partial, x.name, point, bits)[1]
        rest = 0 if outcome.complete else derivative_at(outcome.remainder, "", point, bits)[0]
    except EvaluationError as error:
        return False if isinstance(error.__cause__, ZeroDivisionError) else None
    if bits is None:
        return bool(abs(slope + rest - value) <= 1e-9 * abs(value))
    with context(precision=bits):
        return bool(abs(slope + rest - value) <= 1e-12 * abs(value) + 1e-40)


def confirm(expr: Expr, outcome: Outcome, x: Sym, wanted: int) -> None:
    """Raise InternalError if the outcome is false at one of the first points that can test it.

    At every second point x is negative, and so is every second parameter.
    """
    names = sorted(expr.free)
    for place in _PLACES:
        point = {
            name: (6007 + (i + 2) ** 5 * 7919 % 13001) / (-9973 if place < 0 and i % 2 else 9973)
            for i, name in enumerate(names)
        }
        point[x.name] = place
        if current():
            from integrate.analysis.admissible import moved_inside  # it loads the prover

            admitted = moved_inside(point)
            if admitted is None:
                continue
            point = admitted
        # A disagreement may be cancellation, so it has to survive rising precision.
        for bits in (None, 200, 1500, 12_000):
            agrees = _agrees(expr, outcome, x, point, bits)
            if agrees is not False:
                break
        if agrees is False:
            raise InternalError(f"the answer does not differentiate back at {point}")
        wanted -= bool(agrees)
        if not wanted:
            return
