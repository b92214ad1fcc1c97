"""The waves, the inverse functions and the steps, at forms."""

from __future__ import annotations

from typing import Final

from integrate.definite.values.algebraic import ONE_HALF
from integrate.definite.values.angles import arcsine, arctangent
from integrate.definite.values.exponentials import (
    hyperbolic_sine_and_cosine,
    raised,
    sine_and_cosine,
)
from integrate.definite.values.forms import (
    I_ATOM,
    I_FORM,
    PI_FORM,
    Form,
    Kind,
    number,
    single,
)
from integrate.definite.values.logarithms import logarithm
from integrate.definite.values.powers import (
    absolute_value,
    inverse,
    positive_part,
    square_root,
    whole_power,
)
from integrate.definite.values.scope import Scope
from integrate.definite.values.writing import write
from integrate.expr import FUNCTIONS, call

#: f(I*u) = I*g(u), on the cuts too.
_ROTATED: Final = {"asin": "asinh", "asinh": "asin", "atan": "atanh", "atanh": "atan"}


def elementary(scope: Scope, name: str, u: Form) -> Form | None:
    """The function at u, or None if it is to stay as it is."""
    entry, parts = FUNCTIONS[name], scope.parts(u)
    if parts is None:
        return None
    x, y = parts
    if (powers := entry.circular or entry.hyperbolic) is not None:
        return _wave(scope, name, powers, u)
    if entry.at_reciprocal is not None:
        if not (scope.sign(x) or scope.sign(y)) or not scope.unfolds():
            return None
        return elementary(scope, entry.at_reciprocal, inverse(scope, u))
    if name in _ROTATED and y and not x:
        value = elementary(scope, _ROTATED[name], y)
        return None if value is None else I_FORM * value
    if entry.by_logarithms is not None:
        return _complex_inverse(scope, name, u) if y else _real_inverse(scope, name, x)
    if name == "Abs":
        return absolute_value(scope, u)
    if name == "sign" and not y:
        return _sign(scope, x)
    return x if name == "re" else y if name == "im" else None


def _wave(scope: Scope, name: str, powers: tuple[int, int], u: Form) -> Form | None:
    circular = FUNCTIONS[name].circular is not None
    inverted = any(atom.kind in (Kind.LOGARITHM, Kind.ANGLE) for atom in u.atoms())
    plain = circular and min(powers) == 0
    if not (plain or inverted or u.split(I_ATOM)[1] or scope.unfolds()):
        return None
    if circular:
        sine, cosine = sine_and_cosine(scope, u)
    else:
        sine, cosine = hyperbolic_sine_and_cosine(scope, u)
    return whole_power(scope, sine, powers[0]) * whole_power(scope, cosine, powers[1])


def _real_inverse(scope: Scope, name: str, u: Form) -> Form | None:
    if name == "atan":
        return arctangent(scope, u)
    if name == "asinh":
        return _area(scope, name, u, u + square_root(scope, u * u + 1))
    above, below = scope.direction(u - 1) == 1, scope.direction(u + 1) == -1
    inside = scope.direction(1 - u) == 1 and scope.direction(u + 1) == 1
    if not (above or below or inside):
        if name != "acos" or not scope.unfolds():
            return None
        side = scope.orientation(u)
        return PI_FORM / 2 - scope.opaque(call("asin", write(scope, u * side))) * side
    if name == "atanh":
        if inside and u.rational() is None and not scope.unfolds():
            return None
        return (logarithm(scope, u + 1) - logarithm(scope, 1 - u)) / 2
    if name == "acosh":
        if inside:
            return I_FORM * arcsine(scope, u, True)
        v = u if above else -u
        return _area(scope, name, v, v + square_root(scope, v * v - 1)) + I_FORM * PI_FORM * below
    if inside:
        return arcsine(scope, u, name == "acos")
    v = u if above else -u
    size = _area(scope, "acosh", v, v + square_root(scope, v * v - 1))
    value = (PI_FORM / 2 - I_FORM * size) * (1 if above else -1)
    return value if name == "asin" else PI_FORM / 2 - value


def _area(scope: Scope, name: str, u: Form, exponential: Form) -> Form:
    """asinh(u) or acosh(u), which is the logarithm of the positive `exponential`."""
    if u and scope.orientation(u) < 0:
        return -_area(scope, name, -u, exponential - u * 2)
    if exponential.rational() is not None or (scope.unfolds() and scope.sign(exponential) == 1):
        return logarithm(scope, exponential)
    return single(scope.atom(call(name, write(scope, u)), Kind.LOGARITHM, True, exponential))


def _complex_inverse(scope: Scope, name: str, u: Form) -> Form | None:
    """By logarithms, whose real and imaginary parts are known."""
    if u.has_symbols and name not in ("atan", "atanh"):
        return None
    if name in ("atan", "asin"):
        value = _complex_inverse(scope, _ROTATED[name], I_FORM * u)
        return None if value is None else -I_FORM * value
    if name == "acos":
        value = _complex_inverse(scope, "asin", u)
        return None if value is None else PI_FORM / 2 - value
    if name == "atanh":
        return (logarithm(scope, u + 1) - logarithm(scope, 1 - u)) / 2
    half = number(ONE_HALF)
    if name == "asinh":
        return logarithm(scope, u + raised(scope, u * u + 1, half))
    return logarithm(scope, u + raised(scope, u - 1, half) * raised(scope, u + 1, half))


def _sign(scope: Scope, u: Form) -> Form | None:
    found = scope.sign(u)
    if found is not None:
        return number(found)
    known, rest = positive_part(scope, u)
    if any(0 in scope.signs_of_atom(atom) for atom in known.powers):
        return None
    side = scope.orientation(rest)
    return scope.opaque(call("sign", write(scope, rest * side)), real=True) * side
