"""Compare an answer's derivative with the integrand at seeded random points."""

import random
import time
from collections.abc import Iterator

from mpmath import mp

from benchmarks.checking.evaluate import Point, snap
from benchmarks.checking.functions import Number
from benchmarks.syntax import Node, Unreadable, read

DIGITS = (40, 120, 400, 1200)
TOLERANCE = 1e-20
POINTS = 8
POINTS_BEFORE_WRONG = 24
CANDIDATES = 120
_SPAN_MARGIN = 4  # products and powers of exponentials lie further apart than each alone

Sample = dict[str, float]
_FAILURES = (ArithmeticError, ValueError, NotImplementedError, mp.NoConvergence)


def check(integrand: str, variable: str, answer: str, seconds: float = 10) -> tuple[str, str]:
    """Return a verdict and a sentence on it. No new point is begun after `seconds`.

    The answer is "right" if it agrees at every point, "local" if at some, "wrong" if at none, and
    "unchecked" if it cannot be read or evaluated. A list of answers agrees where any member does.
    """
    deadline = time.monotonic() + seconds
    agreed: list[Sample] = []
    differed: list[Sample] = []
    try:
        f, tree = read(integrand), read(answer)
        answers = tree.args if tree.head == "list" else (tree,)
        samples, conclusive = _samples(f, variable)
        for sample in samples[:POINTS_BEFORE_WRONG]:
            if time.monotonic() > deadline:
                conclusive = False
                break
            outcomes = {_agrees(f, candidate, variable, sample) for candidate in answers}
            if True in outcomes:
                agreed.append(sample)
            elif outcomes == {False}:
                differed.append(sample)
            if agreed and len(agreed) + len(differed) >= POINTS:
                break
    except Unreadable as error:
        return "unchecked", f"unreadable: {error}"
    if agreed:
        return ("local", f"differs at {differed[0]}") if differed else ("right", "")
    if not differed:
        return "unchecked", "no point could be evaluated"
    # exp_polar asks for a sheet other than the principal one, which is the only one evaluated.
    if not conclusive or "exp_polar" in answer:
        return "unchecked", f"differs at {differed[0]}, but may hold elsewhere"
    return "wrong", f"differs at all {len(differed)} points, such as {differed[0]}"


def _candidates(f: Node, variable: str) -> Iterator[Sample]:
    """Draw points: all positive, then a negative variable, then twice with any signs, and so on."""
    rng = random.Random(1)
    for k in range(CANDIDATES):
        spread = (1, 2, 5)[k * 3 // CANDIDATES]
        sample = {}
        for name in sorted(f.names - {variable}):
            sign = 1 if k % 4 < 2 else rng.choice((1, -1))
            sample[name] = sign * round(2 ** rng.uniform(-1.5, 1.5), 6)
        sample[variable] = (-1) ** k * round(3 ** rng.uniform(-spread, spread), 6)
        yield sample


def _samples(f: Node, variable: str) -> tuple[list[Sample], bool]:
    """Choose points where f is real if there are any, and say if failing at all is conclusive."""
    real: list[Sample] = []
    others: list[Sample] = []
    for sample in _candidates(f, variable):
        with mp.workdps(DIGITS[0]):
            try:
                value = snap(_point(sample, None)(f)[0])
            except Unreadable:
                raise
            except _FAILURES:
                continue
        if mp.isfinite(value):
            (others if mp.im(value) else real).append(sample)
        if len(real) == POINTS_BEFORE_WRONG:
            break
    return (real, True) if real else (others, _mentions_i(f))


def _mentions_i(node: Node) -> bool:
    return node.text == "I" or any(map(_mentions_i, node.args))


def _point(sample: Sample, variable: str | None) -> Point:
    return Point({name: (mp.mpf(v), mp.mpf(int(name == variable))) for name, v in sample.items()})


def _agrees(f: Node, answer: Node, variable: str, sample: Sample) -> bool | None:
    """Raise the precision until the two sides agree or their gap is stable; None if neither.

    A stable gap shows nothing while the exponentials span more digits than are carried.
    """
    previous: tuple[Number, Number] | None = None
    for digits in DIGITS:
        with mp.workdps(digits):
            fixed, moving = _point(sample, None), _point(sample, variable)
            try:
                value, slope = fixed(f)[0], moving(answer)[1]
            except Unreadable:
                raise
            except ZeroDivisionError:  # it may come from cancellation
                continue
            except _FAILURES:
                return None
            if not (mp.isfinite(value) and mp.isfinite(slope)):
                continue
            if _close(value, slope):
                return True
            # Cancellation can swallow the same term at several precisions in a row.
            settled = digits >= DIGITS[2 if value and slope else 3]
            settled = settled and _span(fixed) + _span(moving) < mp.prec // _SPAN_MARGIN
            if settled and previous and all(map(_close, previous, (value, slope))):
                return False
            previous = value, slope
    return None


def _span(point: Point) -> int:
    """How many bits from 1 the most extreme exponential lies, of those evaluated at the point."""
    sizes = [
        abs(mp.mag(value))
        for node, (value, _) in point.known.items()
        if value and (node.head == "exp" or (node.head == "**" and node.args[1].names))
    ]
    return max(sizes, default=0)


def _close(a: Number, b: Number) -> bool:
    return bool(abs(a - b) <= TOLERANCE * max(abs(a), abs(b)))
