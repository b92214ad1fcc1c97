"""The exponential, the logarithm, and the circular and hyperbolic functions."""

from __future__ import annotations

from typing import Final

from integrate.expr.floats import Number, Numbers
from integrate.expr.functions.entry import LEFT_OF_ZERO, Function
from integrate.expr.numeric.bounds import elementary

__all__ = ["ELEMENTARY"]


def _tan(n: Numbers, u: Number) -> Number:
    return n.wave("sin", u) / n.wave("cos", u)  # as a quotient, so that tan(pi/2) is a pole


def _tanh(n: Numbers, u: Number) -> Number:
    return n.wave("sinh", u) / n.wave("cosh", u) if n.is_complex(u) else n.wave("tanh", u)


# fmt: off
ELEMENTARY: Final = (
    Function(
        "exp", "Exp", r"\exp", lambda f, u: f("exp", u),
        layout=lambda head, u: rf"\mathrm{{e}}^{{{u}}}", written_as_power=True,
        values={0: 1, 1: "E"}, undoes="log",
        value=lambda n, u: n.exp(u), slope=lambda n, value, du, u: value * du,
        real_on_reals=True, positive_on_reals=True, breaks=(), enclosure=elementary.exp,
    ),
    Function(
        "log", "Log", r"\log", lambda f, u: 1 / u, aliases=("ln", "Ln"),
        values={1: 0, "E": 1}, poles=(0,), value=lambda n, u: n.cut_left_of(0, "log", u),
        breaks=(0,), enclosure=elementary.log,
        cuts=LEFT_OF_ZERO,
    ),
    Function(
        "sin", "Sin", r"\sin", lambda f, u: f("cos", u),
        values={0: 0, "pi": 0}, value=lambda n, u: n.wave("sin", u),
        circular=(1, 0), parity="odd", real_on_reals=True, breaks=(), enclosure=elementary.sin,
    ),
    Function(
        "cos", "Cos", r"\cos", lambda f, u: -f("sin", u),
        values={0: 1, "pi": -1}, value=lambda n, u: n.wave("cos", u),
        circular=(0, 1), parity="even", real_on_reals=True, breaks=(), enclosure=elementary.cos,
    ),
    Function(
        "tan", "Tan", r"\tan", lambda f, u: f("sec", u) ** 2,
        values={0: 0, "pi": 0}, value=_tan,
        circular=(1, -1), parity="odd", real_on_reals=True, breaks=(), enclosure=elementary.tan,
    ),
    Function(
        "cot", "Cot", r"\cot", lambda f, u: -(f("csc", u) ** 2),
        poles=(0,), value=lambda n, u: 1 / _tan(n, u),
        circular=(-1, 1), parity="odd", real_on_reals=True, breaks=(), enclosure=elementary.cot,
    ),
    Function(
        "sec", "Sec", r"\sec", lambda f, u: f("sec", u) * f("tan", u),
        values={0: 1}, value=lambda n, u: 1 / n.wave("cos", u),
        circular=(0, -1), parity="even", real_on_reals=True, breaks=(),
        enclosure=lambda u: elementary.cos(u).reciprocal(),
    ),
    Function(
        "csc", "Csc", r"\csc", lambda f, u: -f("csc", u) * f("cot", u), aliases=("cosec",),
        poles=(0,), value=lambda n, u: 1 / n.wave("sin", u),
        circular=(-1, 0), parity="odd", real_on_reals=True, breaks=(),
        enclosure=lambda u: elementary.sin(u).reciprocal(),
    ),
    Function(
        "sinh", "Sinh", r"\sinh", lambda f, u: f("cosh", u),
        values={0: 0}, value=lambda n, u: n.wave("sinh", u),
        hyperbolic=(1, 0), parity="odd", real_on_reals=True, breaks=(), enclosure=elementary.sinh,
    ),
    Function(
        "cosh", "Cosh", r"\cosh", lambda f, u: f("sinh", u),
        values={0: 1}, value=lambda n, u: n.wave("cosh", u),
        hyperbolic=(0, 1), parity="even", real_on_reals=True, positive_on_reals=True, breaks=(),
        enclosure=elementary.cosh,
    ),
    Function(
        "tanh", "Tanh", r"\tanh", lambda f, u: f("sech", u) ** 2,
        values={0: 0}, value=_tanh,
        hyperbolic=(1, -1), parity="odd", real_on_reals=True, breaks=(), enclosure=elementary.tanh,
    ),
    Function(
        "coth", "Coth", r"\coth", lambda f, u: -(f("csch", u) ** 2),
        poles=(0,), value=lambda n, u: 1 / _tanh(n, u),
        hyperbolic=(-1, 1), parity="odd", real_on_reals=True, breaks=(),
        enclosure=lambda u: elementary.tanh(u).reciprocal(),
    ),
    Function(
        "sech", "Sech", "sech", lambda f, u: -f("sech", u) * f("tanh", u),
        values={0: 1}, value=lambda n, u: 1 / n.wave("cosh", u),
        hyperbolic=(0, -1), parity="even", real_on_reals=True, positive_on_reals=True, breaks=(),
        enclosure=lambda u: elementary.cosh(u).reciprocal(),
    ),
    Function(
        "csch", "Csch", "csch", lambda f, u: -f("csch", u) * f("coth", u),
        poles=(0,), value=lambda n, u: 1 / n.wave("sinh", u),
        hyperbolic=(-1, 0), parity="odd", real_on_reals=True, breaks=(),
        enclosure=lambda u: elementary.sinh(u).reciprocal(),
    ),
)
# fmt: on
