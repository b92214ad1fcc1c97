"""What an expression does on either side of a place, and at the place itself."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Final, NamedTuple

from integrate.analysis.admissible import moved_inside
from integrate.analysis.assumptions import current
from integrate.analysis.cases import Undetermined
from integrate.analysis.constants import is_zero, settle_numbers
from integrate.analysis.limits import one_sided_limit
from integrate.analysis.parts import branches
from integrate.analysis.refine import refine
from integrate.analysis.signs import holds, is_real, vanishes
from integrate.analysis.waves import wave_divisors
from integrate.expr import (
    ZERO,
    Add,
    Call,
    DivisionByZeroError,
    EvaluationError,
    Expr,
    I,
    InputError,
    LimitError,
    Num,
    Piecewise,
    RootSum,
    Sym,
    call,
    derivative_at,
    rebuild,
    substitute,
    walk,
)  # fmt: skip
from integrate.tower.flat import Flat

_SIGN_PATTERNS: Final = ((1, 1), (-1, -1), (1, -1), (-1, 1))


class Sides(NamedTuple):
    """The finite limits from below and from above."""

    left: Expr
    right: Expr


def finite_limit(expr: Expr, x: Sym, place: Expr, side: int) -> Expr | None:
    """The one-sided limit, or None if it is proved not to be finite."""
    return one_sided_limit(expr, x, place, side).value


def sides_at(expr: Expr, x: Sym, place: Expr) -> Sides | None:
    """Both limits, or None if one of them is not finite."""
    left = finite_limit(expr, x, place, -1)
    right = None if left is None else finite_limit(expr, x, place, 1)
    return None if left is None or right is None else Sides(left, right)


def difference(a: Expr, b: Expr, x: Sym) -> Expr:
    """a - b with its like terms cancelled, and `ZERO` if that is what it provably is."""
    gap = a - b
    if type(gap) is Num:
        return gap
    flat = Flat(gap, x)
    gap = flat.to_expr(flat.element)
    zero = vanishes(gap)
    if zero is None:
        zero = is_zero(gap) or _has_vanishing_parts(gap, x)
    return ZERO if zero else gap


def _has_vanishing_parts(constant: Expr, x: Sym) -> bool:
    """Whether it is zero once the assumed signs are taken out of its roots and logarithms."""
    if is_real(constant) or not current().conditions:
        return False
    try:
        return all(vanishes(part) for branch in branches(constant, x) for part in branch.parts)
    except Undetermined:
        return False


def exact_value(expr: Expr, x: Sym, place: Expr) -> Expr | None:
    """The value of the formula at the place, or None if it has none there."""
    try:
        return _value(expr, x, place)
    except LimitError:
        raise
    except InputError:  # a pole, the logarithm of zero, or no piece
        return None


def _value(expr: Expr, x: Sym, place: Expr) -> Expr:
    """Substitute from the inside out, so that each zero shows before it is multiplied."""
    if x.name not in expr.free or type(expr) is RootSum or not expr.args:
        return substitute(expr, {x: place})
    if type(expr) is Piecewise:
        for value, condition in expr.pieces:
            truth = holds(_value(condition, x, place))
            if truth is None:
                raise Undetermined(f"it is not known whether {condition} holds at {place}")
            if truth:
                return _value(value, x, place)
        raise InputError("no piece of a Piecewise applies")
    args = [_value(arg, x, place) for arg in expr.args]
    if type(expr) is Call and any(is_zero(d) for d in wave_divisors(expr.name, args[-1])):
        raise DivisionByZeroError(f"{expr} is infinite")
    value = rebuild(expr, args)
    if type(value) is Num or not isinstance(expr, (Add, Call)):
        return value
    return ZERO if is_zero(value) else refine(settle_numbers(value))


def seems_promised_beside(integrand: Expr, x: Sym, place: Expr) -> bool:
    """Whether the integrand looks real on both sides for some signs of the parameters, or holds I.

    Floats decide, so this may only choose which jumps are worth closing.
    """
    if is_real(integrand) or I in walk(integrand):
        return True
    names = sorted((integrand.free | place.free) - x.free)
    for signs in _SIGN_PATTERNS if names else _SIGN_PATTERNS[:1]:
        wish = {name: signs[i % 2] * (0.83 + 0.29 * i) for i, name in enumerate(names)}
        point = moved_inside(wish) if current() else wish
        if point is not None and _looks_real_beside(integrand, x, place, point):
            return True
    return False


def _looks_real_beside(f: Expr, x: Sym, place: Expr, point: Mapping[str, object]) -> bool:
    try:
        centre = derivative_at(place, "", point)[0].real
        values = [derivative_at(f, "", {**point, x.name: centre + h})[0] for h in (-1e-4, 1e-4)]
    except EvaluationError:
        return True
    return all(abs(value.imag) <= 1e-9 * abs(value) for value in values)


def is_promised_beside(integrand: Expr, x: Sym, place: Expr) -> bool:
    """False if the integrand is proved not to be real on one side, though it is elsewhere.

    An antiderivative need not be right there, so it need not be continuous either.
    """
    if is_real(integrand) or I in walk(integrand):
        return True
    try:
        found = branches(integrand, x)
        unreal = [b for b in found if b.parts.imaginary != ZERO]
        return len(unreal) == len(found) or not any(
            all(finite_limit(call("sign", u), x, place, side) == Num(s) for u, s in b.signs.items())
            and is_zero(b.parts.imaginary) is False
            for b in unreal
            for side in (-1, 1)
        )
    except Undetermined as failure:
        if failure.question is not None:
            raise
        return True
