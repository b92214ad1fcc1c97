"""The error functions, the exponential integrals and the incomplete gamma function.

On the axes and the diagonals of the plane each has real and imaginary parts in the same family
(DLMF 6.4, 6.5, 7.5 and 8.4).
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final

from integrate.definite.values.algebraic import ONE_HALF
from integrate.definite.values.calls import by_reflection, written_call
from integrate.definite.values.exponentials import exponential, raised
from integrate.definite.values.forms import (
    I_FORM,
    I_PI,
    NOTHING,
    PI_ATOM,
    PI_FORM,
    Atom,
    Form,
    Kind,
    number,
    single,
)
from integrate.definite.values.gammas import gamma
from integrate.definite.values.logarithms import logarithm
from integrate.definite.values.scope import Scope
from integrate.expr import call
from kernel.rationals import Rational

#: f(I*u) = I*c*g(u).
_ROTATED: Final = {
    "erf": (1, "erfi"), "erfi": (1, "erf"), "Si": (1, "Shi"), "Shi": (1, "Si"),
    "fresnelc": (1, "fresnelc"), "fresnels": (-1, "fresnels"),
}  # fmt: skip
_MOST_STEPS: Final = 30


def integral_function(scope: Scope, name: str, args: Sequence[Form]) -> Form | None:
    """The function at these arguments, or None if it is to stay as it is."""
    u = args[-1]
    if name == "uppergamma":
        return _uppergamma(scope, args[0], u)
    if name == "expint":
        return _expint(scope, args[0], u)
    if name == "erfc":
        return 1 - _odd(scope, "erf", u)
    if name in _ROTATED:
        return _odd(scope, name, u)
    if name in ("Ci", "Chi"):
        return _even(scope, name, u)
    if name == "li":
        return _ei(scope, logarithm(scope, u)) if scope.sign(u) == 1 and scope.unfolds() else None
    return _ei(scope, u) if name == "Ei" else None


def _as_it_stands(scope: Scope, name: str, *args: Form, real: bool = False) -> Form:
    return by_reflection(scope, name, args) or scope.opaque(written_call(scope, name, args), real)


def _odd(scope: Scope, name: str, u: Form) -> Form:
    if not u:
        return NOTHING
    parts = scope.parts(u)
    if parts is not None and parts[1]:
        x, y = parts
        if not x:
            return I_FORM * _odd(scope, _ROTATED[name][1], y) * _ROTATED[name][0]
        if name == "erfi":
            return -I_FORM * _odd(scope, "erf", I_FORM * u)
        if name == "erf" and x in (y, -y):
            w, j = x * single(PI_ATOM, -ONE_HALF) * 2, I_FORM * (1 if x == y else -1)
            return (j + 1) * (_odd(scope, "fresnelc", w) - j * _odd(scope, "fresnels", w))
        return _as_it_stands(scope, name, u)
    if scope.orientation(u) < 0:
        return -_odd(scope, name, -u)
    if name == "Shi" and scope.sign(u) == 1 and scope.unfolds():
        return (_ei(scope, u) - _ei(scope, -u)) / 2
    expr = written_call(scope, name, [u])
    atom = scope.atom(expr, real=parts is not None)
    if name == "erf":
        atom.alternatives = [1 - single(Atom(Kind.OTHER, call("erfc", *expr.args), atom.real))]
    return single(atom)


def _even(scope: Scope, name: str, u: Form) -> Form:
    """Ci or Chi, which is log(u) plus an even function."""
    parts = scope.parts(u)
    if parts is not None:
        x, y = parts
        if not x and (side := scope.sign(y)):
            return _even(scope, "Chi" if name == "Ci" else "Ci", y * side) + I_PI * side / 2
        if scope.sign(u) == -1:
            return _even(scope, name, -u) + I_PI
    positive = scope.sign(u) == 1
    if name == "Chi" and positive and scope.unfolds():
        return (_ei(scope, u) + _ei(scope, -u)) / 2
    return _as_it_stands(scope, name, u, real=positive)


def _ei(scope: Scope, u: Form) -> Form:
    parts = scope.parts(u)
    if parts is not None and not parts[0] and (side := scope.sign(parts[1])):
        y = parts[1] * side
        return _even(scope, "Ci", y) + I_FORM * (_odd(scope, "Si", y) + PI_FORM / 2) * side
    return _as_it_stands(scope, "Ei", u, real=scope.is_real(u))


def _side_of_cut(scope: Scope, z: Form) -> int | None:
    """0 for z > 0; otherwise the sign of its principal argument."""
    parts = scope.parts(z)
    if parts is None:
        return None
    if parts[1]:
        return scope.sign(parts[1]) or None
    side = scope.sign(z)
    return int(side < 0) if side else None


def _expint(scope: Scope, k: Form, z: Form) -> Form | None:
    if not z:
        q = k.rational()
        return number(1) / (q - 1) if q is not None and q > 1 else None
    q = k.rational()
    if q is None or q.denominator > 2 or _side_of_cut(scope, z) is None:
        return _as_it_stands(scope, "expint", k, z, real=scope.is_real(k) and scope.sign(z) == 1)
    return raised(scope, z, k - 1) * _uppergamma(scope, 1 - k, z)


def _uppergamma(scope: Scope, order: Form, z: Form) -> Form:
    """By uppergamma(a + 1, z) = a*uppergamma(a, z) + z**a * exp(-z), from an order in [0, 1)."""
    a, side = order.rational(), _side_of_cut(scope, z)
    if not z and scope.sign(order) == 1:
        return gamma(scope, order)
    if a is not None and abs(a) <= _MOST_STEPS and z:
        if a == 1:
            return exponential(scope, -z)
        if a == ONE_HALF:
            return single(PI_ATOM, ONE_HALF) * (1 - _odd(scope, "erf", raised(scope, z, order)))
        if a == 0 and side is not None:
            return -_ei(scope, -z) - I_PI * side
        if (a > 1 or (a < 0 and side is not None)) and (a.denominator <= 2 or scope.unfolds()):
            if a > 1:
                return _uppergamma(scope, order - 1, z) * (a - 1) + _step(scope, a - 1, z)
            return (_uppergamma(scope, order + 1, z) - _step(scope, a, z)) / a
    return _as_it_stands(scope, "uppergamma", order, z, real=scope.is_real(order) and side == 0)


def _step(scope: Scope, a: Rational, z: Form) -> Form:
    return raised(scope, z, number(a)) * exponential(scope, -z)
