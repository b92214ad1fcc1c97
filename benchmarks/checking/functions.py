"""The functions that answers may use, with their derivatives in the last argument."""

from collections.abc import Callable
from typing import Any

from mpmath import mp

Number = Any  # an mpf or an mpc
Function = Callable[..., Number]

# By name and arity: f(*args), and its derivative from (f's value, *args). Inverse functions take
# their slope from their value, which keeps it on the same side of a branch cut.
RULES: dict[tuple[str, int], tuple[Function, Function]] = {
    ("exp", 1): (mp.exp, lambda v, u: v),
    ("exp_polar", 1): (mp.exp, lambda v, u: v),
    ("log", 1): (mp.log, lambda v, u: 1 / u),
    ("sqrt", 1): (mp.sqrt, lambda v, u: 1 / (2 * v)),
    ("sin", 1): (mp.sin, lambda v, u: mp.cos(u)),
    ("cos", 1): (mp.cos, lambda v, u: -mp.sin(u)),
    ("tan", 1): (mp.tan, lambda v, u: 1 + v * v),
    ("cot", 1): (mp.cot, lambda v, u: -1 - v * v),
    ("sec", 1): (mp.sec, lambda v, u: v * mp.tan(u)),
    ("csc", 1): (mp.csc, lambda v, u: -v * mp.cot(u)),
    ("sinh", 1): (mp.sinh, lambda v, u: mp.cosh(u)),
    ("cosh", 1): (mp.cosh, lambda v, u: mp.sinh(u)),
    ("tanh", 1): (mp.tanh, lambda v, u: mp.sech(u) ** 2),
    ("coth", 1): (mp.coth, lambda v, u: -(mp.csch(u) ** 2)),
    ("sech", 1): (mp.sech, lambda v, u: -v * mp.tanh(u)),
    ("csch", 1): (mp.csch, lambda v, u: -v * mp.coth(u)),
    ("asin", 1): (mp.asin, lambda v, u: mp.sec(v)),
    ("acos", 1): (mp.acos, lambda v, u: -mp.csc(v)),
    ("atan", 1): (mp.atan, lambda v, u: 1 / (1 + u * u)),
    ("acot", 1): (mp.acot, lambda v, u: -1 / (1 + u * u)),
    ("asec", 1): (mp.asec, lambda v, u: mp.cot(v) / u),
    ("acsc", 1): (mp.acsc, lambda v, u: -mp.tan(v) / u),
    ("asinh", 1): (mp.asinh, lambda v, u: mp.sech(v)),
    ("acosh", 1): (mp.acosh, lambda v, u: mp.csch(v)),
    ("atanh", 1): (mp.atanh, lambda v, u: 1 / (1 - u * u)),
    ("acoth", 1): (mp.acoth, lambda v, u: 1 / (1 - u * u)),
    ("asech", 1): (mp.asech, lambda v, u: -mp.coth(v) / u),
    ("acsch", 1): (mp.acsch, lambda v, u: -mp.tanh(v) / u),
    ("floor", 1): (mp.floor, lambda v, u: 0),
    ("ceiling", 1): (mp.ceil, lambda v, u: 0),
    ("Ei", 1): (mp.ei, lambda v, u: mp.exp(u) / u),
    ("li", 1): (mp.li, lambda v, u: 1 / mp.log(u)),
    ("Si", 1): (mp.si, lambda v, u: mp.sin(u) / u),
    ("Ci", 1): (mp.ci, lambda v, u: mp.cos(u) / u),
    ("Shi", 1): (mp.shi, lambda v, u: mp.sinh(u) / u),
    ("Chi", 1): (mp.chi, lambda v, u: mp.cosh(u) / u),
    ("erf", 1): (mp.erf, lambda v, u: 2 * mp.exp(-u * u) / mp.sqrt(mp.pi)),
    ("erfc", 1): (mp.erfc, lambda v, u: -2 * mp.exp(-u * u) / mp.sqrt(mp.pi)),
    ("erfi", 1): (mp.erfi, lambda v, u: 2 * mp.exp(u * u) / mp.sqrt(mp.pi)),
    ("fresnels", 1): (mp.fresnels, lambda v, u: mp.sin(mp.pi * u * u / 2)),
    ("fresnelc", 1): (mp.fresnelc, lambda v, u: mp.cos(mp.pi * u * u / 2)),
    ("gamma", 1): (mp.gamma, lambda v, u: v * mp.digamma(u)),
    ("LambertW", 1): (mp.lambertw, lambda v, u: v / (u * (1 + v))),
    ("dilog", 1): (lambda u: mp.polylog(2, 1 - u), lambda v, u: mp.log(u) / (1 - u)),
    ("polylog", 2): (mp.polylog, lambda v, n, u: mp.polylog(n - 1, u) / u),
    ("expint", 2): (mp.expint, lambda v, n, u: -mp.expint(n - 1, u)),
    ("uppergamma", 2): (mp.gammainc, lambda v, a, u: -(u ** (a - 1)) * mp.exp(-u)),
    ("lowergamma", 2): (
        lambda a, u: mp.gamma(a) - mp.gammainc(a, u),
        lambda v, a, u: u ** (a - 1) * mp.exp(-u),
    ),
    ("hyper", 3): (
        mp.hyper,
        lambda v, tops, bottoms, u: (
            mp.fprod(tops)
            / mp.fprod(bottoms)
            * mp.hyper([a + 1 for a in tops], [b + 1 for b in bottoms], u)
        ),
    ),
}
RULES["Gamma", 1] = RULES["gamma", 1]
RULES["Gamma", 2] = RULES["uppergamma", 2]

# Functions of which only the value is known, which is enough for a definite integral.
VALUES: dict[str, Function] = {
    "Max": max, "Min": min, "Heaviside": lambda u: (1 + mp.sign(u)) / 2, "frac": mp.frac,
    "Mod": lambda u, m: u % m,
    "real_root": lambda u, n: mp.sign(u) * abs(u) ** (1 / n) if n % 2 else u ** (1 / n),
    "zeta": mp.zeta, "polygamma": mp.psi, "digamma": mp.digamma, "loggamma": mp.loggamma,
    "beta": mp.beta, "factorial": mp.factorial, "binomial": mp.binomial, "lerchphi": mp.lerchphi,
    "besselj": mp.besselj, "bessely": mp.bessely, "besseli": mp.besseli, "besselk": mp.besselk,
    "elliptic_k": mp.ellipk, "elliptic_e": mp.ellipe, "elliptic_f": mp.ellipf,
    "elliptic_pi": mp.ellippi, "polar_lift": lambda u: u,
}  # fmt: skip

# Functions that are not analytic: f(u), and its slope along the real line from (u, du).
REAL_RULES: dict[str, tuple[Function, Function]] = {
    "Abs": (abs, lambda u, du: mp.re(mp.conj(u) * du) / abs(u)),
    "sign": (mp.sign, lambda u, du: mp.j * mp.sign(u) * mp.im(du / u)),
    "arg": (mp.arg, lambda u, du: mp.im(du / u)),
    "re": (mp.re, lambda u, du: mp.re(du)),
    "im": (mp.im, lambda u, du: mp.im(du)),
    "conjugate": (mp.conj, lambda u, du: mp.conj(du)),
}

# These cost time in proportion to the number of digits before the point of their argument.
PERIODIC = frozenset(
    {
        "exp",
        "sin",
        "cos",
        "tan",
        "cot",
        "sec",
        "csc",
        "sinh",
        "cosh",
        "tanh",
        "coth",
        "sech",
        "csch",
    }
)
