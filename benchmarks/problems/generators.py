"""Seeded random problems, without end and without repeats."""

import itertools
import random
from collections.abc import Callable, Iterator
from functools import partial

from benchmarks.problems.polynomials import ONE, Polynomial, collect, multiply, spell_fraction
from benchmarks.problems.problem import Problem
from benchmarks.problems.towers import Tower


def coefficient(rng: random.Random) -> int:
    return rng.choice((1, 1, -1)) * rng.choice((1, 1, 1, 2, 2, 3, 4, 5, 6, 7, 8, 9))


def _sparse(rng: random.Random, generators: int, most_terms: int) -> Polynomial:
    """Draw a polynomial of total degree at most 2 that is not constant."""
    while True:
        f = collect(
            (tuple(sorted(rng.choices(range(generators), k=rng.randint(0, 2)))), coefficient(rng))
            for _ in range(rng.randint(1, most_terms))
        )
        if any(f):
            return f


def _derivative(rng: random.Random, functions: tuple[str, ...]) -> tuple[str, str]:
    """Differentiate a random fraction in a random tower, which uses the first function at least."""
    while True:
        tower = Tower()
        for _ in range(rng.choice((1, 1, 2, 2, 3))):
            count = len(tower.names)
            bottom = _sparse(rng, 1, 2) if rng.random() < 0.2 else ONE
            tower.adjoin(rng.choice(functions), _sparse(rng, count, 2), bottom)
        count = len(tower.names)
        if not all(numerator for numerator, _ in tower.derivatives):
            continue
        bottom = _sparse(rng, count, 2) if rng.random() < 0.6 else ONE
        top = _sparse(rng, count, 4)
        if rng.random() < 0.25:
            tower.adjoin("log", top, bottom)
            top, bottom = {(count,): coefficient(rng)}, ONE
        numerator, denominator = tower.differentiate(top, bottom)
        integrand = tower.spell(numerator, denominator)
        if numerator and f"{functions[0]}(" in integrand and len(integrand) < 1500:
            return integrand, tower.spell(top, bottom)


def _rational(rng: random.Random) -> tuple[str, str]:
    """Draw an expanded fraction with repeated factors of low degree, a third with parameters."""
    parametric = rng.random() < 1 / 3
    factors = []
    for k in range(rng.randint(1, 3)):
        degree = rng.choice((1, 1, 2) if parametric else (1, 1, 1, 2, 2, 2, 3))
        factor = {(0,) * n: coefficient(rng) for n in range(degree + 1)}
        if parametric and k < 2:
            factor[k + 1,] = factor.pop(())
        factors += [factor] * rng.choice((1, 1, 2, 3))
    numerator = {(0,) * rng.randint(0, 6): coefficient(rng) for _ in range(rng.randint(1, 4))}
    return spell_fraction(numerator, multiply(*factors), ("x", "a", "b")), ""


GENERATORS: dict[str, Callable[[random.Random], tuple[str, str]]] = {
    "random-log": partial(_derivative, functions=("log",)),
    "random-exp": partial(_derivative, functions=("exp", "exp", "log")),
    "random-rational": _rational,
}


def generate(name: str, seed: int) -> Iterator[Problem]:
    rng = random.Random(f"{name} {seed}")
    seen = set()
    numbers = itertools.count(1)
    while True:
        integrand, reference = GENERATORS[name](rng)
        if integrand not in seen:
            seen.add(integrand)
            yield Problem(f"{seed}-{next(numbers)}", integrand, "x", "elementary", reference)
