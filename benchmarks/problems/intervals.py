"""Seeded definite integrals: proper, improper, with steps or parameters, and divergent."""

import random
from collections.abc import Iterator

from benchmarks.problems.problem import Problem

#: The integrand, its limits and its assumptions. Small positive integers fill p, q and n.
_CONVERGENT = (
    ("x**{n}*exp({p}*x)", "0", "{q}", ""),
    ("x**{n}*sin({p}*x)", "0", "pi", ""),
    ("(x + {q})/(x**2 + {p})**{n}", "-1", "{q}", ""),
    ("1/({p} + {q} + {q}*cos(x))", "0", "{n}*pi", ""),
    ("sqrt({p}**2 - x**2)", "-{p}", "{p}", ""),
    ("Abs(x - {p})*x**{n}", "0", "3*{p}", ""),
    ("x**{p}*log(x)**{n}", "0", "1", ""),
    ("x**{n}*exp(-{p}*x)", "0", "oo", ""),
    ("1/((x**2 + {p})*(x**2 + {q}))", "-oo", "oo", ""),
    ("x**{n}*exp(-a*x**2)", "0", "oo", "a > 0"),
    ("{p}/(x**2 + a**2)", "0", "{q}", ""),
    ("exp(-a*x)*cos({p}*x)", "0", "oo", "a > 1"),
)
_DIVERGENT = (
    ("{q}/(x - {p})**{n}", "0", "{p} + {q}", ""),
    ("x/(x**2 + {p})", "{q}", "oo", ""),
    ("tan({p}*x)", "0", "{n}*pi", ""),
)


def intervals(seed: int) -> Iterator[Problem]:
    """Ten problems of each shape, in turns. A few may repeat."""
    rng = random.Random(f"definite {seed}")
    for number, shape in enumerate(10 * (_CONVERGENT + _DIVERGENT), 1):
        numbers = {"p": rng.randint(1, 7), "q": rng.randint(1, 5), "n": rng.randint(1, 4)}
        integrand, lower, upper, assume = (part.format(**numbers) for part in shape)
        expect = "divergent" if shape in _DIVERGENT else "convergent"
        yield Problem(
            f"definite-{seed}-{number}", integrand, "x", expect,
            lower=lower, upper=upper, assume=assume,
        )  # fmt: skip
