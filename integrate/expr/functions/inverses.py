"""The inverse circular and hyperbolic functions.

acot and acoth have no parity, because they are not zero at 0.
"""

from __future__ import annotations

from typing import Final

from integrate.expr.floats import Number, Numbers
from integrate.expr.functions.entry import BEYOND_ONE, Formula, Function, Value
from integrate.expr.functions.exact import (
    ACOS_ANGLES,
    ACOT_ANGLES,
    ASIN_ANGLES,
    ATAN_ANGLES,
    at_reciprocals,
)
from integrate.expr.numeric.bounds import elementary

__all__ = ["INVERSES"]


def _acosh_derivative(f: Formula, u: Value) -> Value:
    # The two roots must stay apart: sqrt(u**2 - 1) has the wrong sign for u < -1.
    return 1 / (f("sqrt", u - 1) * f("sqrt", u + 1))


def _atan(n: Numbers, u: Number) -> Number:
    if not u.real and abs(u.imag) == 1:
        raise ZeroDivisionError
    return n.cut_on_imaginary_axis("atan", u)


# fmt: off
INVERSES: Final = (
    Function(
        "asin", "ArcSin", r"\arcsin", lambda f, u: 1 / f("sqrt", 1 - u**2), aliases=("arcsin",),
        by_logarithms=lambda f, u: -f("I") * f("log", f("I") * u + f("sqrt", 1 - u**2)),
        values={0: 0}, value=lambda n, u: n.cut_on_real_axis("asin", u), parity="odd",
        enclosure=elementary.asin, angles=ASIN_ANGLES,
        cuts=BEYOND_ONE,
    ),
    Function(
        "acos", "ArcCos", r"\arccos", lambda f, u: -1 / f("sqrt", 1 - u**2), aliases=("arccos",),
        by_logarithms=lambda f, u: f("pi") / 2 - f("asin", u),
        values={1: 0}, value=lambda n, u: n.cut_on_real_axis("acos", u), enclosure=elementary.acos,
        angles=ACOS_ANGLES,
        cuts=BEYOND_ONE,
    ),
    Function(
        "atan", "ArcTan", r"\arctan", lambda f, u: 1 / (u**2 + 1), aliases=("arctan",),
        by_logarithms=lambda f, u: (
            f("I") * (f("log", 1 - f("I") * u) - f("log", 1 + f("I") * u)) / 2
        ),
        values={0: 0}, value=_atan, parity="odd", real_on_reals=True, enclosure=elementary.atan,
        angles=ATAN_ANGLES,
        cuts=BEYOND_ONE, imaginary_cuts=True,
    ),
    Function(
        "acot", "ArcCot", "arccot", lambda f, u: -1 / (u**2 + 1), aliases=("arccot",),
        at_reciprocal="atan", by_logarithms=lambda f, u: f("atan", 1 / u),
        value=lambda n, u: n.function("atan", 1 / u) if u else n.pi / 2, real_on_reals=True,
        enclosure=elementary.acot, angles=ACOT_ANGLES,
    ),
    Function(
        "asec", "ArcSec", "arcsec", lambda f, u: 1 / (u**2 * f("sqrt", 1 - 1 / u**2)),
        aliases=("arcsec",), at_reciprocal="acos", by_logarithms=lambda f, u: f("acos", 1 / u),
        values={1: 0}, poles=(0,), value=lambda n, u: n.function("acos", 1 / u),
        enclosure=lambda u: elementary.acos(u.reciprocal()), angles=at_reciprocals(ACOS_ANGLES),
    ),
    Function(
        "acsc", "ArcCsc", "arccsc", lambda f, u: -1 / (u**2 * f("sqrt", 1 - 1 / u**2)),
        aliases=("arccsc",), at_reciprocal="asin", by_logarithms=lambda f, u: f("asin", 1 / u),
        poles=(0,), value=lambda n, u: n.function("asin", 1 / u), parity="odd",
        enclosure=lambda u: elementary.asin(u.reciprocal()), angles=at_reciprocals(ASIN_ANGLES),
    ),
    Function(
        "asinh", "ArcSinh", "arsinh", lambda f, u: 1 / f("sqrt", u**2 + 1),
        aliases=("arcsinh", "arsinh"),
        by_logarithms=lambda f, u: f("log", u + f("sqrt", u**2 + 1)),
        values={0: 0}, value=lambda n, u: n.cut_on_imaginary_axis("asinh", u),
        parity="odd", real_on_reals=True, enclosure=elementary.asinh,
        cuts=BEYOND_ONE, imaginary_cuts=True,
    ),
    Function(
        "acosh", "ArcCosh", "arcosh", _acosh_derivative, aliases=("arccosh", "arcosh"),
        by_logarithms=lambda f, u: f("log", u + f("sqrt", u - 1) * f("sqrt", u + 1)),
        values={1: 0}, value=lambda n, u: n.cut_left_of(1, "acosh", u), enclosure=elementary.acosh,
        cuts=((None, -1), (-1, 1)),
    ),
    Function(
        "atanh", "ArcTanh", "artanh", lambda f, u: 1 / (1 - u**2), aliases=("arctanh", "artanh"),
        by_logarithms=lambda f, u: (f("log", 1 + u) - f("log", 1 - u)) / 2,
        values={0: 0}, poles=(1, -1), value=lambda n, u: n.cut_on_real_axis("atanh", u),
        parity="odd", enclosure=elementary.atanh,
        cuts=BEYOND_ONE,
    ),
    Function(
        "acoth", "ArcCoth", "arcoth", lambda f, u: 1 / (1 - u**2), aliases=("arccoth", "arcoth"),
        at_reciprocal="atanh", by_logarithms=lambda f, u: f("atanh", 1 / u), poles=(1, -1),
        value=lambda n, u: n.function("atanh", 1 / u) if u else n.from_parts(0, n.pi / 2),
        enclosure=elementary.acoth,
    ),
    Function(
        "asech", "ArcSech", "arsech", lambda f, u: -_acosh_derivative(f, 1 / u) / u**2,
        aliases=("arcsech", "arsech"),
        at_reciprocal="acosh", by_logarithms=lambda f, u: f("acosh", 1 / u),
        values={1: 0}, poles=(0,), value=lambda n, u: n.function("acosh", 1 / u),
        enclosure=lambda u: elementary.acosh(u.reciprocal()),
    ),
    Function(
        "acsch", "ArcCsch", "arcsch", lambda f, u: -1 / (u**2 * f("sqrt", 1 + 1 / u**2)),
        aliases=("arccsch", "arcsch"),
        at_reciprocal="asinh", by_logarithms=lambda f, u: f("asinh", 1 / u),
        poles=(0,), value=lambda n, u: n.function("asinh", 1 / u),
        parity="odd", real_on_reals=True, enclosure=lambda u: elementary.asinh(u.reciprocal()),
    ),
)
# fmt: on
