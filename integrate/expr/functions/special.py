"""The special functions."""

from __future__ import annotations

from functools import partial
from typing import Final

from integrate.expr.functions.entry import LEFT_OF_ZERO, Function, applied, subscripted
from integrate.expr.functions.exact import exact_gamma
from integrate.expr.functions.stand_ins import (
    ei_stand_in,
    odd_stand_in,
    polylog_stand_in,
    uppergamma_stand_in,
)
from integrate.expr.numeric.bounds import bessel, gamma, integrals, polylogarithm, zeta

__all__ = ["SPECIAL"]


def _bessel(letter: str, lower: int, upper: int) -> Function:
    """A Bessel function, with the signs of the two neighbours in its derivative (DLMF 10.6.1,
    10.29.1)."""
    name = f"bessel{letter.lower()}"
    return Function(
        name,
        f"Bessel{letter}",
        letter,
        lambda f, k, u: (lower * f(name, k - 1, u) + upper * f(name, k + 1, u)) / 2,
        arity=2,
        reserved=False,
        by_other_orders=True,
        layout=subscripted,
        poles=(0,) if letter in "YK" else (),
        mpmath=name,
        enclosure=partial(bessel.bessel, letter),
        cuts=LEFT_OF_ZERO,
    )


# fmt: off
SPECIAL: Final = (
    Function(
        "Ei", "ExpIntegralEi", "Ei", lambda f, u: f("exp", u) / u,
        poles=(0,), mpmath="ei", stand_in=ei_stand_in, real_on_reals=True, enclosure=integrals.ei,
        cuts=LEFT_OF_ZERO,
    ),
    Function(
        "li", "LogIntegral", "li", lambda f, u: 1 / f("log", u),
        values={0: 0}, poles=(1,), mpmath="li",
        stand_in=lambda n, u: ei_stand_in(n, n.function("log", u)), enclosure=integrals.li,
        cuts=((None, 0), (0, 1)),
    ),
    Function(
        "erf", "Erf", "erf", lambda f, u: 2 * f("exp", -(u**2)) / f("sqrt", f("pi")),
        values={0: 0}, mpmath="erf", parity="odd", real_on_reals=True, enclosure=integrals.erf,
    ),
    Function(
        "erfi", "Erfi", "erfi", lambda f, u: 2 * f("exp", u**2) / f("sqrt", f("pi")),
        values={0: 0}, mpmath="erfi", parity="odd", real_on_reals=True, enclosure=integrals.erfi,
    ),
    Function(
        "erfc", "Erfc", "erfc", lambda f, u: -2 * f("exp", -(u**2)) / f("sqrt", f("pi")),
        values={0: 1}, mpmath="erfc", stand_in=lambda n, u: 1 - odd_stand_in("erf", u),
        real_on_reals=True, enclosure=integrals.erfc,
    ),
    Function(
        "Si", "SinIntegral", "Si", lambda f, u: f("sin", u) / u,
        values={0: 0}, mpmath="si", parity="odd", real_on_reals=True, enclosure=integrals.si,
    ),
    Function(
        "Ci", "CosIntegral", "Ci", lambda f, u: f("cos", u) / u, poles=(0,), mpmath="ci",
        enclosure=integrals.ci,
        cuts=LEFT_OF_ZERO,
    ),
    Function(
        "Shi", "SinhIntegral", "Shi", lambda f, u: f("sinh", u) / u,
        values={0: 0}, mpmath="shi", parity="odd", real_on_reals=True, enclosure=integrals.shi,
    ),
    Function(
        "Chi", "CoshIntegral", "Chi", lambda f, u: f("cosh", u) / u, poles=(0,), mpmath="chi",
        enclosure=integrals.chi,
        cuts=LEFT_OF_ZERO,
    ),
    Function(
        "fresnels", "FresnelS", "S", lambda f, u: f("sin", f("pi") * u**2 / 2),
        values={0: 0}, mpmath="fresnels", parity="odd", enclosure=integrals.fresnels,
    ),
    Function(
        "fresnelc", "FresnelC", "C", lambda f, u: f("cos", f("pi") * u**2 / 2),
        values={0: 0}, mpmath="fresnelc", parity="odd", enclosure=integrals.fresnelc,
    ),
    Function(
        "gamma", "Gamma", r"\Gamma", None, values={1: 1}, poles=(0,), mpmath="gamma",
        enclosure=gamma.gamma, exact=exact_gamma,
    ),
    Function(
        "polygamma", "PolyGamma", r"\psi", lambda f, m, u: f("polygamma", m + 1, u),
        arity=2, layout=lambda head, m, u: applied(f"{head}^{{({m})}}", u), reserved=False,
        whole_order=True, by_other_orders=True,
        poles=(0,), mpmath="psi", real_on_reals=True, enclosure=zeta.polygamma,
    ),
    Function(
        "zeta", "Zeta", r"\zeta", None, reserved=False, poles=(1,), mpmath="zeta",
        real_on_reals=True, enclosure=zeta.zeta,
    ),
    Function(
        "expint", "ExpIntegralE", "E", lambda f, k, u: -f("expint", k - 1, u),
        arity=2, layout=subscripted, at_order={0: lambda f, u: f("exp", -u) / u},
        mpmath="expint",
        stand_in=lambda n, k, u: n.power(u, k - 1) * uppergamma_stand_in(n, 1 - k, u),
        enclosure=gamma.expint,
        cuts=LEFT_OF_ZERO,
    ),
    Function(
        "uppergamma", "Gamma", r"\Gamma", lambda f, a, u: -(u ** (a - 1)) * f("exp", -u),
        arity=2, mpmath="gammainc", stand_in=uppergamma_stand_in,
        # Python's ** would not take our side of the cut.
        slope=lambda n, value, du, a, u: -n.power(u, a - 1) * n.function("exp", -u) * du,
        enclosure=gamma.uppergamma,
        cuts=LEFT_OF_ZERO,
    ),
    Function(
        "polylog", "PolyLog", "Li", lambda f, k, u: f("polylog", k - 1, u) / u,
        arity=2, layout=subscripted, values={0: 0},
        at_order={1: lambda f, u: -f("log", f("1 -", u)), 0: lambda f, u: u / (1 - u)},
        mpmath="polylog", stand_in=polylog_stand_in, enclosure=polylogarithm.polylog,
        cuts=((1, None),),
    ),
    _bessel("J", 1, -1), _bessel("Y", 1, -1), _bessel("I", 1, 1), _bessel("K", -1, -1),
)
# fmt: on
