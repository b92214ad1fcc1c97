"""Families of problems that grow with a size n, each in a different direction."""

import itertools
import random
from collections.abc import Callable, Iterator

from benchmarks.problems.generators import coefficient
from benchmarks.problems.polynomials import ONE, Polynomial, multiply, spell_fraction
from benchmarks.problems.problem import Problem
from benchmarks.problems.towers import Tower


def _dense(rng: random.Random, generators: int, degree: int) -> Polynomial:
    return {
        monomial: coefficient(rng)
        for n in range(degree + 1)
        for monomial in itertools.combinations_with_replacement(range(generators), n)
    }


def _log_power(rng: random.Random, n: int) -> str:
    return f"(x + {rng.randint(1, 3)})**{n}*log(x)**{n}"


def _many_logs(rng: random.Random, n: int) -> str:
    return " + ".join(f"x*log(x + {k})" for k in rng.sample(range(1, 2 * n), n))


def _nested_logs(rng: random.Random, n: int) -> str:
    """Write the derivative of x times n nested logarithms."""
    logs = ["log(" * k + "x" + ")" * k for k in range(1, n + 1)]
    return f"{logs[-1]} + 1/({'*'.join(logs[:-1])})"


def _repeated_pole(rng: random.Random, n: int) -> str:
    return f"1/((x**2 + {rng.randint(1, 3)})**{n}*(x + {rng.randint(1, 3)}))"


def _many_poles(rng: random.Random, n: int) -> str:
    poles = rng.sample(range(1, 2 * n), n)
    return spell_fraction(ONE, multiply(*({(0,): 1, (): k} for k in poles)))


def _dense_rational(rng: random.Random, n: int) -> str:
    return spell_fraction(_dense(rng, 1, n - 1), _dense(rng, 1, n))


def _gaussian(rng: random.Random, n: int) -> str:
    tower = Tower()
    tower.adjoin("exp", {(0, 0): 1})
    return tower.spell(*tower.differentiate(multiply(_dense(rng, 1, n), {(1,): 1})))


def _dense_tower(rng: random.Random, n: int, function: str) -> str:
    tower = Tower()
    tower.adjoin("log", {(0,): 1})
    tower.adjoin(function, {(0,): 1, (): 1})
    return tower.spell(*tower.differentiate(_dense(rng, 3, n), _dense(rng, 3, n)))


FAMILIES: dict[str, tuple[Callable[[random.Random, int], str], tuple[int, ...]]] = {
    "log-power": (_log_power, (4, 8, 16, 32, 64)),
    "many-logs": (_many_logs, (3, 6, 12, 24, 48)),
    "nested-logs": (_nested_logs, (2, 4, 8, 16, 24)),
    "repeated-pole": (_repeated_pole, (8, 16, 32, 64, 128)),
    "many-poles": (_many_poles, (8, 16, 32, 64, 128)),
    "dense-rational": (_dense_rational, (3, 6, 12, 24, 48)),
    "gaussian": (_gaussian, (32, 64, 128, 256, 512)),
    "dense-log": (lambda rng, n: _dense_tower(rng, n, "log"), (1, 2, 3, 5, 7)),
    "dense-exp": (lambda rng, n: _dense_tower(rng, n, "exp"), (1, 2, 3, 5, 7)),
}


def family(name: str, seed: int) -> Iterator[Problem]:
    build, sizes = FAMILIES[name]
    for n in sizes:
        integrand = build(random.Random(f"{name} {seed} {n}"), n)
        yield Problem(f"{seed}-{name}-{n}", integrand, "x", "elementary")


def all_families(seed: int) -> Iterator[Problem]:
    """List every family's smallest member first, so that a limit keeps the small ones."""
    for members in zip(*(family(name, seed) for name in FAMILIES), strict=True):
        yield from members
