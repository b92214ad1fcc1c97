"""Logarithms and angles put together again, once all that can cancel has cancelled."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final, TypeAlias

from gmpy2 import mpq

from integrate.definite.values.factoring import reduced
from integrate.definite.values.forms import (
    I_ATOM,
    I_FORM,
    PI_FORM,
    Atom,
    Form,
    Kind,
    Monomial,
    product,
    replaced,
    single,
    total,
)
from integrate.definite.values.powers import quotient, whole_power
from integrate.definite.values.scope import Scope
from integrate.expr import PI, Expr, call, size
from integrate.expr.numeric.enclosure import enclose
from integrate.expr.rationals import bit_size
from kernel.rationals import Rational, rational_gcd

Weights: TypeAlias = dict[Atom, Rational]
Writer: TypeAlias = Callable[[Form], Expr]

_HIGHEST_POWER: Final = 24
_HIGHEST_POWER_OF_A_SUM: Final = 4
_READABLE_BITS: Final = 14
_EIGHTH_TURN: Final = Atom(Kind.ANGLE, PI / 4)
_EIGHTH_TURN.argument = I_FORM + 1


def point_power(point: Form, n: int) -> Form:
    """A point whose angle is n times that of this one, up to whole turns."""
    x, y = point.split(I_ATOM)
    return point**n if n >= 0 else (x - I_FORM * y) ** -n


def whole_half_turns(theta: Expr) -> int | None:
    """theta/pi, for a number for which that is known to be an integer."""
    box = enclose(theta / PI)
    return round(mpq(box.real.middle)) if box is not None and box.real.width < 0.25 else None


def recombined(scope: Scope, form: Form, write: Writer) -> Form:
    """The form with the logarithms that share a cofactor joined, and likewise the angles."""
    for kind, join in ((Kind.LOGARITHM, _joined_logarithms), (Kind.ANGLE, _joined_angles)):
        groups: dict[Monomial, Weights] = {}
        for m, c in form.summands.items():
            own = [(atom, e) for atom, e in m if atom.kind is kind]
            if len(own) == 1 and own[0][1] == 1:
                groups.setdefault(m.difference(own), {})[own[0][0]] = c
        for cofactor, weights in groups.items():
            outside = Form({cofactor: 1})
            q = form.summands.get(next(iter((outside * PI_FORM).summands)), 0)
            turns = q if kind is Kind.ANGLE else 0
            if len(weights) > 1 or turns:
                old = _sum(weights) + PI_FORM * turns
                forms = [_shortest(scope, weights, join, write) + PI_FORM * turns]
                if turns:
                    with_turns = join(scope, weights | {_EIGHTH_TURN: 4 * turns}, write)
                    forms.append(replaced(with_turns, _EIGHTH_TURN, PI_FORM / 4))
                form += (min(forms, key=lambda f: size(f.plain())) - old) * outside
    return form


def _sum(weights: Weights) -> Form:
    return total(single(atom) * c for atom, c in weights.items())


def _shortest(
    scope: Scope,
    weights: Weights,
    join: Callable[[Scope, Weights, Writer], Form],
    write: Writer,
) -> Form:
    """All of them joined, or those of equal weight, or none."""
    alike: dict[Rational, Weights] = {}
    for atom, c in weights.items():
        alike.setdefault(abs(c), {})[atom] = c
    forms = [_sum(weights), join(scope, weights, write)]
    if 1 < len(alike) < len(weights):
        forms.append(total(join(scope, group, write) for group in alike.values()))
    return min(forms, key=lambda form: size(form.plain()))


def _exponents(weights: Weights) -> tuple[Rational, list[tuple[Form, int]]] | None:
    """The common factor of the weights, and each argument with its weight over that."""
    unit = rational_gcd(weights.values())
    powers = [(t.argument, int(c / unit)) for t, c in weights.items() if t.argument is not None]
    for x, n in powers:
        if abs(n) > (_HIGHEST_POWER if len(x) == 1 else _HIGHEST_POWER_OF_A_SUM):
            return None
    return (unit, powers) if len(powers) > 1 else None


def _bits(x: Form) -> int:
    return max(map(bit_size, x.summands.values()), default=0)


def _joined_logarithms(scope: Scope, weights: Weights, write: Writer) -> Form:
    found = _exponents(weights)
    if found is None:
        return _sum(weights)
    unit, powers = found
    x = reduced(scope, product(whole_power(scope, y, n) for y, n in powers))
    if _bits(x) > max(_READABLE_BITS, sum(_bits(y) for y, _ in powers) + 4):
        return _sum(weights)
    side = -1 if scope.sign(x - 1) == -1 or all(n < 0 for _, n in powers) else 1
    if side < 0:
        x = reduced(scope, product(whole_power(scope, y, -n) for y, n in powers))
    return scope.opaque(call("log", write(x)), real=True) * (unit * side)


def _joined_angles(scope: Scope, weights: Weights, write: Writer) -> Form:
    found = _exponents(weights)
    if found is None or not all(z.is_algebraic for z, _ in found[1]):
        return _sum(weights)
    unit, powers = found
    x, y = product(point_power(z, n) for z, n in powers).split(I_ATOM)
    if not scope.sign(x) or not scope.sign(y):
        return _sum(weights)
    slope = quotient(scope, y, x)
    side = scope.orientation(slope)
    joined = scope.opaque(call("atan", write(slope * side)), real=True) * side
    turns = whole_half_turns((_sum(weights) / unit - joined).plain())
    if turns is None or _bits(slope) > _READABLE_BITS:
        return _sum(weights)
    return (joined + PI_FORM * turns) * unit
