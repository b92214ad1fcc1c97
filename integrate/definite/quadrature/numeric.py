"""Definite integrals to any number of digits, iterated ones too."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Final, NamedTuple

from integrate.analysis.assumptions import NO_ASSUMPTIONS, assuming_only
from integrate.analysis.points import Infinity, Point
from integrate.analysis.spans import LINE, Span
from integrate.analysis.zeros import Zeros
from integrate.definite.quadrature.approximation import Approximation
from integrate.definite.quadrature.columns import Column, Program, Scalar
from integrate.definite.quadrature.landmarks import (
    Marks,
    Places,
    joined,
    peaks,
    phases,
    singular_places,
)
from integrate.definite.quadrature.line import Line
from integrate.definite.quadrature.multiprecision import MultiprecisionLibrary
from integrate.definite.quadrature.panels import Measure, NoConvergence, Quadrature
from integrate.errors import Unsupported
from integrate.expr import (
    ZERO,
    EvaluationError,
    Expr,
    InputError,
    Num,
    Sym,
    substitute,
    walk,
)
from integrate.expr.nodes import Replacements
from integrate.expr.numeric.digits import check_digits
from integrate.expr.rationals import bit_size
from integrate.expr.reading.problem import read_replacements
from kernel.deadline import checkpoint

_GUARD_BITS: Final = 12
_LEAST_GOAL: Final = 30
_POINTS_PER_BIT: Final = 1000
_MOST_BITS: Final = 20_000
_PROBES: Final = (0.0137, 0.3819, 0.9173)
_NO_CONVERGENCE: Final = (
    "the quadrature does not converge: the integral may diverge, or be too singular or oscillate "
    "too much"
)


class _Level(NamedTuple):
    """One range, with what is known of the function that is integrated over it."""

    x: Sym
    lower: Point
    upper: Point
    singular: Places
    marks: Places
    phases: list[Expr]


class _TooCoarse(Exception):
    """The integrand loses too many digits to cancellation."""


def approximate(
    integrand: Expr,
    ranges: Sequence[tuple[Sym, Point, Point]],
    digits: int = 15,
    values: Replacements | None = None,
    *,
    principal: bool = False,
) -> Approximation:
    """The integral over the ranges, innermost first, with `values` for the parameters.

    It aims at `digits` significant digits, and its error tells if it has fewer. Raises
    `InputError` if a parameter has no value, `NoConvergence` if quadrature finds no number, and
    `EvaluationError` without mpmath.
    """
    check_digits(digits)
    integrand, ranges = _with_values(integrand, ranges, values or {})
    with assuming_only(NO_ASSUMPTIONS):
        levels = _levels(integrand, ranges)
    wanted = math.ceil(digits * math.log2(10))
    goal = max(wanted + _GUARD_BITS, _LEAST_GOAL)
    ends = [end for _, *limits in ranges for end in limits if isinstance(end, Expr)]
    numbers = [n.value for e in (integrand, *ends) for n in walk(e) if type(n) is Num]
    extra = min(_MOST_BITS // 4, 2 * max(map(bit_size, numbers), default=0))
    attempt = partial(_attempt, integrand, levels, principal, digits)
    first = attempt(goal, extra)
    attempts = [first]
    if first.result is None or first.result.digits < digits:
        # One more try, with whatever seems to have been lacking.
        if first.lost > _GUARD_BITS // 2:
            attempts.append(attempt(goal + first.lost, extra))
        elif first.spent < 1 / 8:
            attempts.append(attempt(goal, extra + 12 * goal))
        elif first.spent >= 1 and first.result is None and goal > _LEAST_GOAL:
            attempts.append(attempt(_LEAST_GOAL, extra))
    results = [a.result for a in attempts if a.result is not None]
    if not results:
        raise NoConvergence(first.reason)
    return min(results, key=lambda result: result.error)


class _Attempt(NamedTuple):
    result: Approximation | None
    reason: str = ""
    spent: float = 0.5
    """The share of the budget."""
    lost: int = 0
    """The bits by which the value is smaller than the mass, if the rules reached their goal."""


def _attempt(
    integrand: Expr, levels: list[_Level], principal: bool, digits: int, goal: int, extra: int
) -> _Attempt:
    # Thrice the bits let a point come close enough to a singular end that is not 0.
    bits = 3 * goal + 64 + extra
    budget = _POINTS_PER_BIT * max(goal, 60) * (1 if len(levels) == 1 else 12)
    while True:
        library = MultiprecisionLibrary(bits)
        rules = Quadrature(library, goal, budget)
        try:
            value, error, mass = _Iterated(integrand, rules, principal).integral(levels, {})
            break
        except Unsupported as reason:
            raise EvaluationError(f"there is no numerical value: {reason}") from None
        except NoConvergence as reason:
            return _Attempt(None, str(reason))
        except _TooCoarse:
            bits *= 3
            if bits > _MOST_BITS:
                return _Attempt(None, "the integrand loses too many digits to cancellation")
    mp, spent = library.mp, 1 - rules.budget / budget
    if not error <= mass / 1000:
        return _Attempt(None, _NO_CONVERGENCE, spent)
    reached = error <= 2**_GUARD_BITS * rules.tolerance * mass
    error += rules.tolerance * mass / 4
    value = value.real if abs(value.imag) <= error else value
    result = Approximation(library.exported(value, goal + 8), library.exported(error, 53), digits)
    lost = min(2 * goal, mp.mag(mass) - mp.mag(abs(value) + error)) if mass and reached else 0
    return _Attempt(result, "", spent, int(lost))


def _with_values(
    integrand: Expr, ranges: Sequence[tuple[Sym, Point, Point]], values: Replacements
) -> tuple[Expr, list[tuple[Sym, Point, Point]]]:
    """The problem with numbers for its parameters."""
    bound = [x.name for x, _, _ in ranges]
    missing: set[str] = set()

    def filled(expr: Expr, variables: list[str]) -> Expr:
        parameters = expr.free.difference(variables)
        given = {old: new for old, new in values.items() if str(old) in parameters}
        numbers = read_replacements(expr, given)
        for old, new in numbers.items():
            if new.free:
                raise InputError(f"the value of {old} must be a number, not {new}")
        missing.update(parameters.difference(map(str, given)))
        return substitute(expr, numbers)

    def end(point: Point, index: int) -> Point:
        return filled(point, bound[index + 1 :]) if isinstance(point, Expr) else point

    problem = (
        filled(integrand, bound),
        [(x, end(lower, i), end(upper, i)) for i, (x, lower, upper) in enumerate(ranges)],
    )
    if missing:
        raise InputError(f"a numerical value needs a number for {', '.join(sorted(missing))}")
    return problem


def _levels(integrand: Expr, ranges: Sequence[tuple[Sym, Point, Point]]) -> list[_Level]:
    """An inner integral takes its form from the integrand and from the inner limits."""
    levels: list[_Level] = []
    shapes = [integrand]
    for x, lower, upper in ranges:
        span = _span(lower, upper)
        singular = joined([singular_places(shape, x, span) for shape in shapes])
        marks = joined(
            [singular, Places(Zeros((ZERO,))), *[peaks(shape, x, span) for shape in shapes]]
        )
        inner = {level.x.name for level in levels} - x.free
        waves = [u for shape in shapes for u in phases(shape, x) if not u.free & inner]
        levels.append(_Level(x, lower, upper, singular, marks, list(dict.fromkeys(waves))))
        # It changes its formula where one of its cuts passes one of its limits.
        ends = [end for end in (lower, upper) if isinstance(end, Expr)]
        shapes += [*ends, *[abs(p - end) for p in singular.exact.points for end in ends]]
    return levels


def _span(lower: Point, upper: Point) -> Span:
    """A span that holds the range, whichever way that runs."""
    keys = []
    for end in (lower, upper):
        if isinstance(end, Infinity):
            keys.append(end.sign * math.inf)
        elif end.free:
            return LINE
        else:
            keys.append(end.evaluate(digits=30).real)
    return Span(lower, upper) if keys[0] <= keys[1] else Span(upper, lower)


class _Iterated:
    """The integrals over the first few ranges, as functions of the variables of the others."""

    def __init__(self, integrand: Expr, rules: Quadrature, principal: bool) -> None:
        self._integrand, self._rules, self._principal = integrand, rules, principal
        self._library, self._mp = rules.library, rules.mp
        self._probed = False

    def integral(self, levels: list[_Level], values: Mapping[str, Scalar]) -> Measure:
        *inner, (x, lower, upper, singular, marks, waves) = levels
        library, rules = self._library, self._rules
        low, high = self._limit(lower, values), self._limit(upper, values)
        if low == high:
            return Measure(0, 0, 0)
        program = None if inner else Program(self._integrand, x.name, values, library)
        if program is not None and not self._probed:
            self._probe(program, x, values, *sorted([low, high]))

        def f(points: Column) -> list[Measure]:
            checkpoint()
            if program is None:
                return [self.integral(inner, {**values, x.name: point}) for point in points]
            rules.budget -= len(points)
            return [Measure(value, 0, abs(value)) for value in program(points)]

        known = {name: v for name, v in values.items() if name != x.name}
        poles = Marks(singular, x, known, library) if self._principal else None
        oscillation = [Program(u, x.name, known, library) for u in waves]
        line = Line(rules, f, Marks(marks, x, known, library), poles, list(oscillation))
        value, error, mass = line.integral(*sorted([low, high]))
        return Measure(value if low < high else -value, error, mass)

    def _limit(self, end: Point, values: Mapping[str, Scalar]) -> Scalar:
        if isinstance(end, Infinity):
            return end.sign * self._mp.inf
        number = self._library.cleaned(Program(end, "", values, self._library)([0])[0])
        if number.imag or not self._mp.isfinite(number):
            raise InputError(f"the limit {end} is not a real number")
        return number

    def _probe(
        self, program: Program, x: Sym, values: Mapping[str, Scalar], low: Scalar, high: Scalar
    ) -> None:
        """Raise `_TooCoarse` if more bits change the integrand at a few points of the range."""
        self._probed, mp = True, self._mp
        low = low if mp.isfinite(low) else min(high, 0) - mp.mpf(3)
        high = high if mp.isfinite(high) else max(low, 0) + 3
        points = [low + (high - low) * share for share in _PROBES]
        finer = MultiprecisionLibrary(2 * self._library.bits + 1024)
        exact = {name: finer.mp.mpf(value) for name, value in values.items()}
        better = Program(self._integrand, x.name, exact, finer)(list(map(finer.mp.mpf, points)))
        for rough, fine in zip(program(points), map(mp.mpmathify, better), strict=True):
            # A value that shrinks as fast as the precision grows is the rounding of a true zero.
            is_noise = abs(fine) < mp.ldexp(abs(rough) or mp.eps, -mp.prec - 900)
            if abs(rough - fine) > self._rules.tolerance * abs(fine) and not is_noise:
                raise _TooCoarse
