"""Functions with kinks and jumps.

They are not analytic. Each `derivative` holds for a real argument away from the breaks, and
`slope` allows for a complex one.
"""

from __future__ import annotations

from typing import Final

from integrate.expr.floats import Number, Numbers, Real
from integrate.expr.functions.entry import Function
from integrate.expr.numeric.bounds import steps

__all__ = ["STEPS"]


def _floor(n: Numbers, u: Number) -> Number:
    if abs(u) * n.noise > 1:
        raise OverflowError
    return n.clean(n.from_parts(_real_floor(n, u.real), _real_floor(n, u.imag)))


def _real_floor(n: Numbers, part: Real) -> Real:
    """The floor, where a number within noise of an integer is that integer."""
    nearest = int(round(part))
    below = nearest > part and nearest - part > n.noise * abs(part)
    return n.rational(nearest - 1 if below else nearest)


# fmt: off
STEPS: Final = (
    Function(
        "Abs", "Abs", "abs", lambda f, u: f("sign", u), aliases=("abs",),
        layout=lambda head, u: rf"\left|{u}\right|", at_rational=lambda q: abs(q),
        value=lambda n, u: abs(u), slope=lambda n, value, du, u: value * (du / u).real,
        step=True, parity="even", real_on_reals=True, never_negative=True, breaks=(0,),
        enclosure=steps.absolute,
    ),
    Function(
        "sign", "Sign", "sign", lambda f, u: 0 * u, aliases=("sgn", "signum"),
        at_rational=lambda q: (q > 0) - (q < 0), value=lambda n, u: u / abs(u) if u else u,
        slope=lambda n, value, du, u: value * (du / u - (du / u).real),
        step=True, parity="odd", real_on_reals=True, breaks=(0,), enclosure=steps.sign,
    ),
    Function(
        "floor", "Floor", "floor", lambda f, u: 0 * u,
        layout=lambda head, u: rf"\left\lfloor {u}\right\rfloor",
        at_rational=lambda q: q.numerator // q.denominator, value=_floor,
        step=True, real_on_reals=True, enclosure=steps.floor,
    ),
)
# fmt: on
