"""Calls that no identity removes, as atoms."""

from __future__ import annotations

from collections.abc import Sequence

from integrate.definite.values.forms import I_FORM, Atom, Form, Kind, single
from integrate.definite.values.scope import Scope
from integrate.definite.values.writing import write
from integrate.expr import FUNCTIONS, Expr, call


def written_call(scope: Scope, name: str, args: Sequence[Form]) -> Expr:
    return call(name, *[write(scope, u) for u in args])


def complex_call(scope: Scope, name: str, args: Sequence[Form]) -> Form:
    """re + I*im of a special function of real orders at a point above the real axis."""
    expr = written_call(scope, name, args)
    real, imaginary = (scope.atom(call(part, expr), real=True) for part in ("re", "im"))
    real.alternatives = [single(Atom(Kind.OTHER, expr, real=False)) - I_FORM * single(imaginary)]
    return single(real) + I_FORM * single(imaginary)


def by_reflection(scope: Scope, name: str, args: Sequence[Form]) -> Form | None:
    """A special function off the real axis, by f(conj(u)) = conj(f(u)), so that pairs cancel."""
    parts = scope.parts(args[-1])
    side = None if parts is None else scope.sign(parts[1])
    if parts is None or not side or not all(map(scope.is_real, args[:-1])):
        return None
    x, y = parts
    parity = FUNCTIONS[name].parity
    unit = -1 if parity == "odd" and x and scope.orientation(x) < 0 else 1
    value = complex_call(scope, name, [*args[:-1], x * unit + I_FORM * y * side]) * unit
    return value if side == unit else scope.conjugate(value)
