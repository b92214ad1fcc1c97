"""Names from other systems that stand for a formula in the functions of the table."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import factorial
from typing import Final

from integrate.expr.build import call, mul, power
from integrate.expr.errors import InputError
from integrate.expr.logic import piecewise
from integrate.expr.nodes import HALF, ONE, PI, TRUE, ZERO, Expr, Num, Relation

__all__ = ["FOREIGN", "FORMULAS", "translate"]

_LONGEST_PRODUCT: Final = 1000


def _truncated(u: Expr) -> Expr:
    return call("sign", u) * call("floor", abs(u))


def _box(u: Expr) -> Expr:
    return piecewise([(ONE, Relation("<=", abs(u), HALF)), (ZERO, TRUE)])


def _real_cube_root(u: Expr) -> Expr:
    return call("real_root", u, 3)


def _sinc(u: Expr) -> Expr:
    return ONE if u == ZERO else call("sin", u) / u


def _factorial(u: Expr) -> Expr:
    return call("gamma", u + 1)


def _binomial(u: Expr, k: Expr) -> Expr:
    # A quotient of gamma functions would be undefined where the coefficient is zero.
    if type(k) is not Num or type(k.value) is not int or not 0 <= k.value <= _LONGEST_PRODUCT:
        raise InputError(
            f"binomial(n, k) is read for k = 0, 1, ..., {_LONGEST_PRODUCT}; "
            "otherwise write gamma(n + 1)/(gamma(k + 1)*gamma(n - k + 1))"
        )
    return mul(ONE / factorial(k.value), *[u - i for i in range(k.value)])


FORMULAS: Final[dict[str, tuple[int, Callable[..., Expr]]]] = {
    "binomial": (2, _binomial),
    "Binomial": (2, _binomial),
    "cbrt": (1, lambda u: power(u, ONE / 3)),
    "CubeRoot": (1, _real_cube_root),
    "sinc": (1, _sinc),
    "Sinc": (1, _sinc),
    "sincpi": (1, lambda u: _sinc(PI * u)),
    "factorial": (1, _factorial),
    "Factorial": (1, _factorial),
    "log1p": (1, lambda u: call("log", 1 + u)),
    "expm1": (1, lambda u: call("exp", u) - 1),
    "exp2": (1, lambda u: power(2, u)),
    "pow": (2, power),
    "power": (2, power),
    "Power": (2, power),
    "hypot": (2, lambda u, v: power(u**2 + v**2, HALF)),
    "RealAbs": (1, abs),
    "absolute": (1, abs),
    "fabs": (1, abs),
    "RealSign": (1, lambda u: call("sign", u)),
    "IntegerPart": (1, _truncated),
    "trunc": (1, _truncated),
    "FractionalPart": (1, lambda u: u - _truncated(u)),
    "Ramp": (1, lambda u: call("Max", u, 0)),
    "UnitStep": (1, lambda u: call("Heaviside", u, 1)),
    "UnitBox": (1, _box),
    "clip": (3, lambda u, low, high: call("Min", call("Max", u, low), high)),
}
"""For each name, the number of its arguments and its value."""

FOREIGN: Final = {
    "lg": "log10(u) or log2(u)", "ld": "log2(u)", "lb": "log2(u)", "tg": "tan(u)", "ctg": "cot(u)",
    "cotan": "cot(u)", "arctg": "atan(u)", "sh": "sinh(u)", "ch": "cosh(u)", "th": "tanh(u)",
    "sen": "sin(u)", "sqr": "u^2 or sqrt(u)", "square": "u^2", "root": "u^(1/n)",
    "nthroot": "real_root(u, n)", "lgamma": "log(gamma(u))", "gammaln": "log(gamma(u))",
    "tgamma": "gamma(u)", "digamma": "polygamma(0, u)", "trigamma": "polygamma(1, u)",
    "sind": "sin(pi*u/180)", "cosd": "cos(pi*u/180)", "tand": "tan(pi*u/180)",
    "sigmoid": "1/(1 + exp(-u))", "expit": "1/(1 + exp(-u))", "logit": "log(u/(1 - u))",
    "erfcx": "exp(u^2)*erfc(u)", "j0": "besselj(0, u)", "j1": "besselj(1, u)",
    "dilog": "polylog(2, u), or polylog(2, 1 - u) for Maple's", "relu": "Max(u, 0)",
    "cexp": "exp(u)", "clog": "log(u)", "csqrt": "sqrt(u)", "cabs": "Abs(u)",
    "ai": "", "bi": "", "csgn": "", "sn": "", "cn": "", "dn": "", "gd": "",
}  # fmt: skip
"""Functions of other systems that are not read, in lower case, and what to write if anything."""

# With several arguments, Mathematica means the product.
_MULTIPLIED: Final = frozenset(("UnitStep", "UnitBox", "HeavisideTheta", "DiracDelta"))


def translate(spelling: str, args: Sequence[Expr], square_brackets: bool) -> Expr | None:
    """The value of the call, or None if it means just what the table's function does."""
    if spelling in _MULTIPLIED and len(args) > 1 and (square_brackets or spelling != "DiracDelta"):
        single = "Heaviside" if spelling == "HeavisideTheta" else spelling
        return mul(*[translate(single, [u], True) or call(single, u) for u in args])
    if spelling == "Mod" and len(args) == 3 and square_brackets:
        u, modulus, offset = args
        return call("Mod", u - offset, modulus) + offset
    if spelling == "Mod" and square_brackets and list(args[1:]) == [ONE]:
        return call("frac", args[0])
    if spelling not in FORMULAS:
        return None
    arity, formula = FORMULAS[spelling]
    if len(args) != arity:
        expected = "one argument" if arity == 1 else f"{arity} arguments"
        raise InputError(f"{spelling} takes {expected}, not {len(args)}")
    return formula(*args)
