"""Closing the jumps that a sign change leaves in an answer, as in the integral of Abs(x - 1)."""

from collections.abc import Iterator
from itertools import islice

from gmpy2 import mpq

from integrate.analysis.angles import common_angle
from integrate.analysis.sampling import value_at
from integrate.analysis.survey import is_root
from integrate.expr import (
    HALF,
    ONE,
    PI,
    ZERO,
    Add,
    Call,
    Expr,
    InputError,
    Num,
    Pow,
    Sym,
    add,
    call,
    differentiate,
    power,
    substitute,
    walk,
)
from integrate.present.flat import cancel, flat_presenter
from integrate.present.layout import shortest
from integrate.present.polish import polish
from integrate.strategy.leading_terms import limit_from_above
from integrate.substitute.inversion import invert
from integrate.substitute.scope import Scope
from integrate.tower.flat import Flat
from integrate.tower.functions import CIRCULAR
from integrate.tower.signs import is_positive, is_real

_Sides = tuple[dict[Expr, Expr], dict[Expr, Expr]]
"""What the signs and square roots in an answer are just left and just right of a place."""


def without_jumps(answer: Expr, integrand: Expr, scope: Scope) -> Expr:
    """The answer plus steps that close its jumps, at the places that can be named exactly."""
    x = scope.x
    switches = [node for node in walk(answer) if _is_switch(node, x)]
    if not switches:
        return answer
    for place, sides in _sign_changes(switches, scope).items():
        if place == ZERO and type(scope.meaning) is Call and scope.meaning.name in CIRCULAR:
            continue  # a quarter turn of the angle, which one floor closes for every period
        try:
            left, right = (
                substitute(cancel(substitute(answer, side), x), {x: place}) for side in sides
            )
        except InputError:
            continue  # the answer has a pole there
        jump = cancel(right - left, x)
        if _is_finite_and_nonzero(jump, scope):
            stepped = answer - jump / 2 * call("sign", x - place)
            answer = shortest(stepped, polish(cancel(stepped, x)))
    return add(answer, *_periodic_steps(answer, integrand, scope))


def _is_step(node: Expr, x: Sym) -> bool:
    return type(node) is Call and node.name in ("sign", "Abs") and x.name in node.free


def _is_switch(node: Expr, x: Sym) -> bool:
    """Whether the node is a sign, an absolute value or a square root of a real function."""
    halved = is_root(node, x) and type(n := node.args[1]) is Num and n.value.denominator == 2
    return (halved or _is_step(node, x)) and is_real(node.args[0])


def _is_finite_and_nonzero(jump: Expr, scope: Scope) -> bool:
    points = [] if jump == ZERO else list(islice(scope.points(), 3))
    return bool(points) and all(value_at(jump, point) not in (0, None) for point in points)


def _sign_changes(switches: list[Expr], scope: Scope) -> dict[Expr, _Sides]:
    changes: dict[Expr, _Sides] = {}
    for node in switches:
        step, argument = _is_step(node, scope.x), node.args[0]
        for place, n, rest in _zeros(argument, scope, step):
            if n % 2 == 0 if step else n % 4 != 2:
                continue
            for sign, side in zip((-1, 1), changes.setdefault(place, ({}, {})), strict=True):
                if type(node) is Pow:
                    distance = sign * (scope.x - place)
                    side[node] = power(distance, n * node.exponent) * power(rest, node.exponent)
                elif type(node) is Call:
                    side[node] = sign * call("sign", rest) * (argument if node.name == "Abs" else 1)
    return changes


def _zeros(f: Expr, scope: Scope, irrational: bool) -> Iterator[tuple[Expr, int, Expr]]:
    """(place, n, rest), where f is (x - place)**n * rest near a real zero.

    The zeros of quadratics and of invertible functions come only if `irrational`. They are simple,
    and their `rest` is right in its sign alone.
    """
    x = scope.x
    flat = Flat(f, x)
    places = []
    if flat.is_fraction_in_x():
        write, t = flat_presenter(flat).quotient, flat.tower.x
        for p, n in flat.element.factors().items():
            c, b, a = (flat.field(p).coefficient(t, k) for k in range(3))
            if p.is_linear_in(t):
                yield write(-c / b), n, write(flat.element / (t + c / b) ** n)
            elif irrational and p.degree(t) == 2 and n == 1:
                centre = -b / (2 * a)
                if is_positive(square := write(centre * centre - c / a)):
                    places += [write(centre) + sign * power(square, HALF) for sign in (-1, 1)]
    elif irrational:
        u = scope.fresh(True)
        inverse = invert(f, u, scope).x
        place = None if inverse is None else limit_from_above(inverse, u)
        places += [place] if place is not None and is_real(place) else []
    for place in places:
        try:
            slope = substitute(differentiate(f, x.name), {x: place})
        except InputError:
            continue  # the zero is not simple
        if _is_finite_and_nonzero(slope, scope):
            yield place, 1, ONE if is_positive(slope) else -ONE if is_positive(-slope) else slope


def _periodic_steps(answer: Expr, integrand: Expr, scope: Scope) -> list[Expr]:
    """Multiples of floor that close the jumps at the quarter turns of a linear angle.

    Terms in which x occurs outside the angle would jump by a new amount each time, and stay.
    """
    x = scope.x
    angle = common_angle(Add((answer, integrand)), x)
    if angle is None or angle.hyperbolic or not is_real(angle.angle):
        return []
    if x.name in differentiate(angle.angle, x.name).free:
        return []
    # The angle is the quarter turn plus or minus 2*atan(t).
    t = scope.fresh(True, "t")
    sine, cosine = 2 * t / (1 + t**2), (1 - t**2) / (1 + t**2)
    jumps = []
    for s, c in ((0, 1), (1, 0), (0, -1), (-1, 0)):
        sides = [angle.translations(s * cosine + c * h, c * cosine - s * h) for h in (-sine, sine)]
        jumps.append(_jump(answer, integrand, sides, t, scope))
    count = 2 if jumps[:2] == jumps[2:] else 4
    return [
        -jump * call("floor", _turns_since(angle.angle, k, count))
        for k, jump in enumerate(jumps[:count])
        if _is_finite_and_nonzero(jump, scope)
    ]


def _jump(
    answer: Expr, integrand: Expr, sides: list[dict[Expr, Expr]], t: Sym, scope: Scope
) -> Expr:
    """The constant by which the answer rises, if the integrand stays finite and real; else 0."""
    limits = []
    for side in sides:
        near = substitute(integrand, side)
        if limit_from_above(near, t) is None:
            return ZERO
        point = next(scope.points(), None)
        value = None if point is None else value_at(near, {**point, t.name: mpq(1, 1000)})
        limit = limit_from_above(substitute(answer, side), t)
        if limit is None or value is None or value.imag:
            return ZERO
        limits.append(limit)
    jump = cancel(limits[1] - limits[0], scope.x)
    return ZERO if scope.x.name in jump.free else jump


def _turns_since(angle: Expr, quarter: int, count: int) -> Expr:
    """A function that is whole at that quarter turn, and again after every `count` more."""
    offset = -quarter % count
    return shortest(
        2 * angle / (count * PI) + Num(offset) / count, (2 * angle + offset * PI) / (count * PI)
    )
