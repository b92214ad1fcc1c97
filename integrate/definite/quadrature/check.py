"""The check of a definite integral's value against quadrature.

Agreement is cheap to see: a quick rule in floats stops as soon as it has six digits of the value.
A disagreement counts only if that rule has converged, and a second one, in interval arithmetic,
comes to the same number. All that lies between is "could not compare".
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Final, NamedTuple

from gmpy2 import mpq

from integrate.analysis.assumptions import Assumptions, assuming, assuming_only, current
from integrate.analysis.points import Point
from integrate.analysis.signs import substitution
from integrate.definite.quadrature.arms import Arm, lay_out
from integrate.definite.quadrature.columns import Column, Program
from integrate.definite.quadrature.confirmation import BITS, second_opinion
from integrate.definite.quadrature.hardware import HardwareLibrary
from integrate.definite.quadrature.rules import Estimate, refinements
from integrate.definite.quadrature.samples import admitted_points, pieces_of
from integrate.errors import InternalError, Unsupported
from integrate.expr import TRUE, Expr, InputError, Sym, substitute
from integrate.expr.numeric.enclosure import enclose

_MOST_POINTS: Final = 2500

# Shares of the value, and of the integral of the absolute value.
_AGREEMENT: Final = 1e-6
_NOISE: Final = 1e-9
_ROUGH: Final = 1e-4


class _Claim(NamedTuple):
    """That the integral between the limits has the value."""

    integrand: Expr
    x: Sym
    limits: tuple[Point, Point]
    value: Expr
    breaks: tuple[Expr, ...]
    principal: bool

    @property
    def parameters(self) -> frozenset[str]:
        ends = [limit.free for limit in self.limits if isinstance(limit, Expr)]
        return (self.integrand.free - self.x.free).union(self.value.free, *ends)


def check_value(
    integrand: Expr,
    x: Sym,
    lower: Point,
    upper: Point,
    value: Expr,
    *,
    valid_if: Expr = TRUE,
    breaks: Iterable[Expr] = (),
    principal: bool = False,
) -> bool:
    """Whether the value was seen to agree with quadrature: False if the numbers did not allow it.

    Each piece of the value is tried at one sample of the parameters, which satisfies `valid_if`
    and the current assumptions, and one agreement is enough for True. `breaks` are hints of where
    the integrand is singular. Raises `InternalError` on a confirmed disagreement.
    """
    hints, compared = tuple(breaks), False
    for piece, condition in pieces_of(value):
        claim = _Claim(integrand, x, (lower, upper), piece, hints, principal)
        with assuming(valid_if, condition):
            agrees = _at_a_sample(claim)
            compared = (_with_equations_solved(claim) if agrees is None else agrees) or compared
    return compared


def _at_a_sample(claim: _Claim) -> bool | None:
    """The outcome at the first sample where the value is a number. None if there is none."""
    for point in admitted_points(claim.parameters):
        expected = _number(claim.value, point)
        if expected is not None:
            return _compare(claim, point, expected)
    return None


def _with_equations_solved(claim: _Claim) -> bool:
    """The outcome where no rational sample exists, as under a = pi."""
    solved = substitution()
    if not solved or any(claim.x.name in old.free | new.free for old, new in solved.items()):
        return False
    assumed = current()
    if any(old.free & assumed.integers for old in solved):
        return False
    try:
        lower, upper = (substitute(p, solved) if isinstance(p, Expr) else p for p in claim.limits)
        integrand, value = substitute(claim.integrand, solved), substitute(claim.value, solved)
        conditions = [substitute(condition, solved) for condition in assumed.conditions]
    except InputError:
        return False
    with assuming_only(Assumptions(conditions, assumed.integers, assumed.even, assumed.odd)):
        reduced = claim._replace(integrand=integrand, limits=(lower, upper), value=value)
        return bool(_at_a_sample(reduced))


def _number(value: Expr, point: Mapping[str, mpq]) -> complex | None:
    """The value to twelve digits, or 0 if it is too small for a float."""
    for bits in (64, 256, 1280):
        box = enclose(value, point, bits)
        if box is None:
            continue
        magnitude = float(abs(box).high)
        if magnitude < 1e-300:
            return 0j
        if float(box.real.width) + float(box.imag.width) < 1e-12 * magnitude < 1e270:
            return complex(float(box.real.middle), float(box.imag.middle))
    return None


def _compare(claim: _Claim, point: Mapping[str, mpq], expected: complex) -> bool:
    layout = lay_out(claim.limits, claim.breaks, point, claim.principal, 64)
    if layout is None:
        return False
    target = layout.orientation * expected
    try:
        estimate = _quadrature(claim, point, layout.arms, target)
    except Unsupported:
        return False
    gap = abs(estimate.value - target)
    if _agrees(estimate, target):
        return True
    if not estimate.error <= _ROUGH * estimate.mass:
        return False
    if gap <= 3 * estimate.error:
        return True
    if gap > 10 * max(estimate.error, _AGREEMENT * estimate.mass):
        _raise_if_confirmed(claim, point, expected, layout.orientation * estimate.value)
    return False


def _agrees(estimate: Estimate, target: complex) -> bool:
    # The error must be modest too: by symmetry alone, a rule gives 0 for a divergent integral.
    close = abs(estimate.value - target) <= _AGREEMENT * abs(target) + _NOISE * estimate.mass
    return close and estimate.error <= 0.01 * estimate.mass


def _quadrature(
    claim: _Claim, point: Mapping[str, mpq], arms: list[Arm], target: complex
) -> Estimate:
    """The first estimate that agrees with the target or has converged, or else the last."""
    library, spent = HardwareLibrary(), 0
    values = {name: library.rational(value) for name, value in point.items()}
    program = Program(claim.integrand, claim.x.name, values, library)

    def counted(points: Column) -> Column:
        nonlocal spent
        spent += len(points)
        if spent + library.surcharge > 2 * _MOST_POINTS:
            raise Unsupported("the integrand costs too much to sample")
        return program(points)

    for estimate in refinements(counted, arms):
        converged = estimate.error <= _NOISE * estimate.mass
        if converged or _agrees(estimate, target) or spent + library.surcharge > _MOST_POINTS:
            break
    return estimate


def _raise_if_confirmed(
    claim: _Claim, point: Mapping[str, mpq], expected: complex, found: complex
) -> None:
    layout = lay_out(claim.limits, claim.breaks, point, claim.principal, BITS)
    if layout is None:
        return
    tolerance = abs(found - expected) / 3
    second: complex | None = 0j
    if layout.arms:
        second = second_opinion(claim.integrand, claim.x, point, layout.arms, tolerance)
    if second is None or not abs(layout.orientation * second - found) < tolerance:
        return
    lower, upper = claim.limits
    where = "".join(f", {name} = {point[name]}" for name in sorted(claim.parameters))
    raise InternalError(
        f"the integral of {claim.integrand} for {claim.x} from {lower} to {upper}{where} is "
        f"{_shown(found)} by quadrature, but its value {claim.value} is {_shown(expected)}"
    )


def _shown(z: complex) -> str:
    return f"{z:.8g}" if z.imag else f"{z.real:.8g}"
