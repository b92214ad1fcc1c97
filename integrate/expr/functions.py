"""The table of functions: their spellings and their derivatives.

Every function takes its principal branch, as mpmath defines it. In particular acot, asec, acsc,
acoth, asech and acsch at u are atan, acos, asin, atanh, acosh and asinh at 1/u.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Final

__all__ = ["FUNCTIONS", "SPECIAL_FUNCTIONS", "Function"]


class Function:
    """One row of the table.

    `derivative(f, *args)` is the derivative in the last argument, or None if the table cannot
    express it. It applies functions through `f(name, *args)`, with "sqrt" and "pi" as further
    names, so that one rule serves expressions and numbers alike.
    """

    __slots__ = ("arity", "derivative", "latex", "mathematica")

    def __init__(
        self, mathematica: str, latex: str, derivative: Callable[..., Any] | None, arity: int = 1
    ) -> None:
        self.mathematica = mathematica
        self.latex = latex if latex.startswith("\\") else rf"\operatorname{{{latex}}}"
        self.derivative = derivative
        self.arity = arity


def _acosh_slope(f: Callable[..., Any], u: Any) -> Any:
    # The two roots must stay apart: sqrt(u**2 - 1) has the wrong sign for u < -1.
    return 1 / (f("sqrt", u - 1) * f("sqrt", u + 1))


_ELEMENTARY: Final = {
    "exp": Function("Exp", r"\exp", lambda f, u: f("exp", u)),
    "log": Function("Log", r"\log", lambda f, u: 1 / u),
    "sin": Function("Sin", r"\sin", lambda f, u: f("cos", u)),
    "cos": Function("Cos", r"\cos", lambda f, u: -f("sin", u)),
    "tan": Function("Tan", r"\tan", lambda f, u: f("sec", u) ** 2),
    "cot": Function("Cot", r"\cot", lambda f, u: -(f("csc", u) ** 2)),
    "sec": Function("Sec", r"\sec", lambda f, u: f("sec", u) * f("tan", u)),
    "csc": Function("Csc", r"\csc", lambda f, u: -f("csc", u) * f("cot", u)),
    "sinh": Function("Sinh", r"\sinh", lambda f, u: f("cosh", u)),
    "cosh": Function("Cosh", r"\cosh", lambda f, u: f("sinh", u)),
    "tanh": Function("Tanh", r"\tanh", lambda f, u: f("sech", u) ** 2),
    "coth": Function("Coth", r"\coth", lambda f, u: -(f("csch", u) ** 2)),
    "sech": Function("Sech", "sech", lambda f, u: -f("sech", u) * f("tanh", u)),
    "csch": Function("Csch", "csch", lambda f, u: -f("csch", u) * f("coth", u)),
    "asin": Function("ArcSin", r"\arcsin", lambda f, u: 1 / f("sqrt", 1 - u**2)),
    "acos": Function("ArcCos", r"\arccos", lambda f, u: -1 / f("sqrt", 1 - u**2)),
    "atan": Function("ArcTan", r"\arctan", lambda f, u: 1 / (u**2 + 1)),
    "acot": Function("ArcCot", "arccot", lambda f, u: -1 / (u**2 + 1)),
    "asec": Function("ArcSec", "arcsec", lambda f, u: 1 / (u**2 * f("sqrt", 1 - 1 / u**2))),
    "acsc": Function("ArcCsc", "arccsc", lambda f, u: -1 / (u**2 * f("sqrt", 1 - 1 / u**2))),
    "asinh": Function("ArcSinh", "arsinh", lambda f, u: 1 / f("sqrt", u**2 + 1)),
    "acosh": Function("ArcCosh", "arcosh", _acosh_slope),
    "atanh": Function("ArcTanh", "artanh", lambda f, u: 1 / (1 - u**2)),
    "acoth": Function("ArcCoth", "arcoth", lambda f, u: 1 / (1 - u**2)),
    "asech": Function("ArcSech", "arsech", lambda f, u: -_acosh_slope(f, 1 / u) / u**2),
    "acsch": Function("ArcCsch", "arcsch", lambda f, u: -1 / (u**2 * f("sqrt", 1 + 1 / u**2))),
    # These three rules hold for real arguments, away from the jumps.
    "Abs": Function("Abs", "abs", lambda f, u: f("sign", u)),
    "sign": Function("Sign", "sign", lambda f, u: 0 * u),
    "floor": Function("Floor", "floor", lambda f, u: 0 * u),
}

_SPECIAL: Final = {
    "Ei": Function("ExpIntegralEi", "Ei", lambda f, u: f("exp", u) / u),
    "li": Function("LogIntegral", "li", lambda f, u: 1 / f("log", u)),
    "erf": Function("Erf", "erf", lambda f, u: 2 * f("exp", -(u**2)) / f("sqrt", f("pi"))),
    "erfi": Function("Erfi", "erfi", lambda f, u: 2 * f("exp", u**2) / f("sqrt", f("pi"))),
    "erfc": Function("Erfc", "erfc", lambda f, u: -2 * f("exp", -(u**2)) / f("sqrt", f("pi"))),
    "Si": Function("SinIntegral", "Si", lambda f, u: f("sin", u) / u),
    "Ci": Function("CosIntegral", "Ci", lambda f, u: f("cos", u) / u),
    "Shi": Function("SinhIntegral", "Shi", lambda f, u: f("sinh", u) / u),
    "Chi": Function("CoshIntegral", "Chi", lambda f, u: f("cosh", u) / u),
    "fresnels": Function("FresnelS", "S", lambda f, u: f("sin", f("pi") * u**2 / 2)),
    "fresnelc": Function("FresnelC", "C", lambda f, u: f("cos", f("pi") * u**2 / 2)),
    "gamma": Function("Gamma", r"\Gamma", None),
    "expint": Function("ExpIntegralE", "E", lambda f, n, z: -f("expint", n - 1, z), 2),
    "uppergamma": Function("Gamma", r"\Gamma", lambda f, a, z: -(z ** (a - 1)) * f("exp", -z), 2),
    "polylog": Function("PolyLog", "Li", lambda f, n, z: f("polylog", n - 1, z) / z, 2),
}

FUNCTIONS: Final = _ELEMENTARY | _SPECIAL
SPECIAL_FUNCTIONS: Final = frozenset(_SPECIAL)
