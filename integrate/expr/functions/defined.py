"""Functions that are defined by sign, Abs, floor, powers and `Piecewise`.

Their argument comes first, and what follows it are further operands or options, as in SymPy.
"""

from __future__ import annotations

from typing import Final

from integrate.expr.functions.entry import MANY, Formula, Function, Value, applied
from integrate.expr.numeric.bounds import steps
from integrate.expr.numeric.intervals import Box

__all__ = ["DEFINED"]


def _heaviside(f: Formula, u: Value, at_zero: Value = None) -> Value:
    step = (1 + f("sign", u)) / 2
    return step if at_zero is None else step + (2 * at_zero - 1) * (1 - f("sign", u) ** 2) / 2


def _heaviside_in_mathematica(u: str, at_zero: str | None = None) -> str:
    if at_zero is None:
        return f"HeavisideTheta[{u}]"
    if at_zero == "1":
        return f"UnitStep[{u}]"
    return f"Piecewise[{{{{0, {u} < 0}}, {{1, {u} > 0}}}}, {at_zero}]"


def _extreme(beats: str) -> Formula:
    """The first operand that beats all the later ones."""

    def definition(f: Formula, *operands: Value) -> Value:
        pieces = [
            part
            for i, u in enumerate(operands)
            for part in (u, f("And", *[f(beats, u, v) for v in operands[i + 1 :]]))
        ]
        return f("Piecewise", *pieces)

    return definition


def _real_root(f: Formula, u: Value, n: Value) -> Value:
    is_odd = f("==", f("Mod", n, 2), 1)
    return f("Piecewise", f("sign", u) * f("Abs", u) ** (1 / n), is_odd, u ** (1 / n), f("And"))


def _delta_layout(head: str, u: str, order: str | None = None) -> str:
    return applied(head if order is None else f"{head}^{{({order})}}", u)


def _delta_in_mathematica(u: str, order: str | None = None) -> str:
    return f"DiracDelta[{u}]" if order is None else f"Derivative[{order}][DiracDelta][{u}]"


def _real_part(f: Formula, u: Value) -> Value:
    return (f("Abs", u + 1) ** 2 - f("Abs", u - 1) ** 2) / 4


# fmt: off
DEFINED: Final = (
    Function(
        "Heaviside", "HeavisideTheta", r"\theta", lambda f, u, at_zero=None: 0 * u,
        aliases=("heaviside",), optional=1, default="1/2", definition=_heaviside,
        in_mathematica=_heaviside_in_mathematica, needs_reals=True, step=True, breaks=(0,),
    ),
    Function(
        "Max", "Max", r"\max", None, aliases=("max", "maximum"), optional=MANY,
        definition=_extreme(">="), needs_reals=True, step=True, enclosure=steps.greatest,
    ),
    Function(
        "Min", "Min", r"\min", None, aliases=("min", "minimum"), optional=MANY,
        definition=_extreme("<="), needs_reals=True, step=True, enclosure=steps.least,
    ),
    Function(
        "ceiling", "Ceiling", "ceil", lambda f, u: 0 * u, aliases=("ceil",),
        layout=lambda head, u: rf"\left\lceil {u}\right\rceil",
        definition=lambda f, u: -f("floor", -u), step=True, real_on_reals=True,
    ),
    Function(
        # Mathematica's FractionalPart is negative for negative u.
        "frac", "frac", "frac", lambda f, u: 1, in_mathematica=lambda u: f"Mod[{u}, 1]",
        definition=lambda f, u: u - f("floor", u), step=True, real_on_reals=True,
        enclosure=steps.frac,
    ),
    Function(
        "Mod", "Mod", "mod", lambda f, u, m: 1, arity=2, aliases=("mod",),
        definition=lambda f, u, m: u - m * f("floor", u / m), needs_reals=True, step=True,
        enclosure=steps.mod,
    ),
    Function(
        "real_root", "Surd", "realroot", lambda f, u, n: f("real_root", u, n) / (n * u), arity=2,
        layout=lambda head, u, n: rf"\sqrt[{{{n}}}]{{{u}}}",
        definition=_real_root, needs_reals=True, breaks=(0,),
    ),
    Function(
        # The definition gives its values as a function, and so loses the impulse.
        "DiracDelta", "DiracDelta", r"\delta", lambda f, u, k=0: f("DiracDelta", u, k + 1),
        optional=1, default="0", layout=_delta_layout, in_mathematica=_delta_in_mathematica,
        definition=lambda f, u, k=0: f("Piecewise", 0, f("!=", u, 0)),
        needs_reals=True, breaks=(0,),
    ),
    Function(
        "re", "Re", "Re", None, definition=_real_part, linear=True, real_on_reals=True,
        enclosure=lambda u: Box(u.real),
    ),
    Function(
        "im", "Im", "Im", None, definition=lambda f, u: _real_part(f, -f("I") * u),
        linear=True, real_on_reals=True, enclosure=lambda u: Box(u.imag),
    ),
)
# fmt: on
