"""Time the kernel's public functions beside python-flint and SymPy's rings, over the integers.

    python benchmarks/kernel_bench.py [--only WORD] [--engines ours,flint,sympy] [--limit SECONDS]
                                      [--rounds N]

Prints a Markdown table of the best CPU time of each engine. Every result is compared with ours
by its value at a point. An engine that is not installed is skipped.
"""

import argparse
import importlib.util
import math
import multiprocessing
import os
import random
import sys
import time
from collections.abc import Callable, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

POINT = (3, 5, 7, 11, 13, 17, 19, 23)
MODULUS = 2**61 - 1

Polynomial = Any  # each engine has its own type
Polynomials = Sequence[Polynomial]
Inputs = Callable[[Polynomials], Polynomials]
Measurement = tuple[float, list[tuple[int, int]]]


class Ours:
    def __init__(self, count: int) -> None:
        import kernel

        self.kernel = kernel
        self.ring, *self.variables = kernel.ring([f"x{i}" for i in range(count)])
        self.divide, self.gcd = kernel.exact_divide, kernel.gcd

    def resultant(self, f: Polynomial, g: Polynomial) -> Polynomial:
        return self.kernel.resultant(f, g, self.variables[0])

    def factor(self, f: Polynomial) -> Any:
        return self.kernel.factor(f)[1]

    def value(self, f: Polynomial) -> int:
        return int(self.kernel.substitute(f.numerator, self.point()).rational())

    def point(self) -> dict[Polynomial, int]:
        return dict(zip(self.variables, POINT, strict=False))


class Flint:
    def __init__(self, count: int) -> None:
        import flint

        if count == 1:
            self.variables: Polynomials = [flint.fmpz_poly([0, 1])]
        else:
            names = tuple(f"x{i}" for i in range(count))
            self.variables = flint.fmpz_mpoly_ctx.get(names, "lex").gens()

    def divide(self, f: Polynomial, g: Polynomial) -> Polynomial:
        return f / g

    def gcd(self, f: Polynomial, g: Polynomial) -> Polynomial:
        return f.gcd(g)

    def resultant(self, f: Polynomial, g: Polynomial) -> Polynomial:
        return f.resultant(g) if len(self.variables) == 1 else f.resultant(g, "x0")

    def factor(self, f: Polynomial) -> Any:
        return f.factor()[1]

    def value(self, f: Polynomial) -> int:
        return int(f(*POINT[: len(self.variables)]) if callable(f) else f)


class SymPy:
    def __init__(self, count: int) -> None:
        # Left to itself, SymPy hands some of this work to python-flint when it finds it.
        os.environ["SYMPY_GROUND_TYPES"] = "gmpy"
        sympy = importlib.import_module("sympy")

        _, *self.variables = sympy.ring([f"x{i}" for i in range(count)], sympy.ZZ)

    def divide(self, f: Polynomial, g: Polynomial) -> Polynomial:
        return f.exquo(g)

    def gcd(self, f: Polynomial, g: Polynomial) -> Polynomial:
        return f.gcd(g)

    def resultant(self, f: Polynomial, g: Polynomial) -> Polynomial:
        return f.resultant(g)

    def factor(self, f: Polynomial) -> Any:
        return f.factor_list()[1]

    def value(self, f: Polynomial) -> int:
        if not hasattr(f, "ring"):
            return int(f)
        point = POINT[len(self.variables) - f.ring.ngens :]
        return sum(int(c) * math.prod(map(pow, point, m)) for m, c in f.items())


Engine = Ours | Flint | SymPy
ENGINES: dict[str, Callable[[int], Engine]] = {"ours": Ours, "flint": Flint, "sympy": SymPy}


def total(terms: Polynomials) -> Polynomial:
    while len(terms) > 1:
        terms = [sum(terms[i + 1 : i + 2], terms[i]) for i in range(0, len(terms), 2)]
    return terms[0]


def dense(seed: int, x: Polynomial, degree: int, bits: int) -> Polynomial:
    draw = random.Random(seed)
    lower = [draw.randrange(-(2**bits), 2**bits) for _ in range(degree)]
    terms = [c * x**0 for c in (*lower, draw.randrange(1, 2**bits))]
    while len(terms) > 1:
        terms = [a + x * b for a, b in zip_longest(terms[::2], terms[1::2], fillvalue=0)]
        x = x * x if len(terms) > 1 else x
    return terms[0]


def scattered(seed: int, variables: Polynomials, terms: int, degree: int) -> Polynomial:
    draw = random.Random(seed)
    monomials = [math.prod(x ** draw.randint(0, degree) for x in variables) for _ in range(terms)]
    return total([draw.choice((-1, 1)) * draw.randint(1, 99) * m for m in monomials]) + 1


def fateman(variables: Polynomials, n: int) -> Polynomials:
    f = (1 + sum(variables)) ** n
    return f, f + 1


def pearce(variables: Polynomials, n: int) -> Polynomials:
    x, y, z, t, u = variables
    f = 1 + x + y + 2 * z**2 + 3 * t**3 + 5 * u**5
    g = 1 + u + t + 2 * z**2 + 3 * y**3 + 5 * x**5
    return f**n, g**n


def dense_list(count: int, degree: int, bits: int) -> Inputs:
    return lambda v: [dense(seed, v[0], degree, bits) for seed in range(count)]


def scattered_list(count: int, terms: int, degree: int) -> Inputs:
    return lambda v: [scattered(seed, v, terms, degree) for seed in range(count)]


def dense_powers(v: Polynomials, n: int) -> Polynomials:
    return [(k + sum((i * k % 5 - 7) * x for i, x in enumerate(v))) ** n + k for k in (1, 2, 3)]


# Operation, description, variables, inputs. A division is f*g by g, a gcd is of f*h and g*h, and
# a factorisation is of the product of the inputs.
CASES: list[tuple[str, str, int, Inputs]] = [
    ("product", "degree 2,000, 256 bits", 1, dense_list(2, 2000, 256)),
    ("product", "degree 10,000, 256 bits", 1, dense_list(2, 10_000, 256)),
    ("product", "f(f+1), f = (1+x+y+z+t)^10", 4, lambda v: fateman(v, 10)),
    ("product", "f(f+1), f = (1+x+y+z+t)^20", 4, lambda v: fateman(v, 20)),
    ("product", "sparse, 5 variables, 792 terms each", 5, lambda v: pearce(v, 7)),
    ("product", "3 variables, 6 terms each", 3, scattered_list(2, 5, 3)),
    ("division", "degree 2,000 by 1,000, 64 bits", 1, dense_list(2, 1000, 64)),
    ("division", "f(f+1) by f+1, f = (1+x+y+z+t)^10", 4, lambda v: fateman(v, 10)),
    ("division", "sparse, 5 variables, by 252 terms", 5, lambda v: pearce(v, 5)),
    ("gcd", "degree 1,000, 64-bit factors", 1, dense_list(3, 500, 64)),
    ("gcd", "dense, 3 variables, degree 20", 3, lambda v: dense_powers(v, 10)),
    ("gcd", "sparse, 6 variables, 20-term factors", 6, scattered_list(3, 19, 4)),
    ("gcd", "dense, 3 variables, degree 30", 3, lambda v: dense_powers(v, 15)),
    ("gcd", "sparse, 7 variables, 30-term factors", 7, scattered_list(3, 29, 4)),
    ("resultant", "degree 100, 32 bits", 1, dense_list(2, 100, 32)),
    ("resultant", "degree 400, 32 bits", 1, dense_list(2, 400, 32)),
    ("resultant", "2 variables, degree 10 in each", 2, scattered_list(2, 200, 10)),
    ("resultant", "3 variables, degree 4 in each", 3, scattered_list(2, 30, 4)),
    ("factor", "three factors of degree 20", 1, dense_list(3, 20, 16)),
    ("factor", "(x+1)(x+2)...(x+100)", 1, lambda v: [v[0] + k for k in range(1, 101)]),
    ("factor", "dense, 3 variables, degree 15", 3, lambda v: dense_powers(v, 5)),
    ("factor", "sparse, 6 variables, two factors", 6, scattered_list(2, 10, 3)),
]


def prepare(engine: Engine, operation: str, inputs: Polynomials) -> Callable[[], Any]:
    """The call to time."""
    if operation == "factor":
        product = math.prod(inputs)
        return lambda: engine.factor(product)
    f, g = inputs[:2]
    if operation == "product":
        return lambda: f * g
    if operation == "division":
        product = f * g
        return lambda: engine.divide(product, g)
    if operation == "gcd":
        f, g = f * inputs[2], g * inputs[2]
        return lambda: engine.gcd(f, g)
    return lambda: engine.resultant(f, g)


def measure(name: str, index: int) -> Measurement:
    """The best time of one call, and a fingerprint of its result that ignores signs."""
    operation, _, count, make = CASES[index]
    engine = ENGINES[name](count)
    call = prepare(engine, operation, make(engine.variables))
    best, spent, repeats = math.inf, 0.0, 1
    while spent < 0.5:
        start = time.process_time()
        for _ in range(repeats):
            result = call()
        elapsed = time.process_time() - start
        spent += elapsed
        if elapsed < 0.002:
            repeats *= 4
        else:
            best = min(best, elapsed / repeats)
    parts = result if operation == "factor" else [(result, 1)]
    return best, sorted((abs(engine.value(f)) % MODULUS, n) for f, n in parts)


def measure_within(limit: float, name: str, index: int) -> Measurement | None:
    """`measure` in a process of its own, or None if that takes longer than the limit."""
    with multiprocessing.Pool(1) as pool:
        try:
            return pool.apply_async(measure, (name, index)).get(limit)
        except multiprocessing.TimeoutError:
            return None


def measure_in_turns(
    names: list[str], index: int, limit: float, rounds: int
) -> dict[str, Measurement | None]:
    """The best of several rounds, so that a slow spell of the machine reaches all engines alike."""
    results = {name: measure_within(limit, name, index) for name in names}
    for name in names * (rounds - 1):
        if (best := results[name]) and (again := measure_within(limit, name, index)):
            results[name] = min(best, again)
    return results


def duration(seconds: float) -> str:
    for unit, size in ("s", 1), ("ms", 1e-3):
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e6:.3g} µs"


def ratio(results: dict[str, Measurement | None], above: str, below: str) -> str:
    top, bottom = results.get(above), results.get(below)
    return f"{top[0] / bottom[0]:,.1f}" if top and bottom else ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--only", default="", help="run the rows that contain this text")
    parser.add_argument("--engines", default=",".join(ENGINES), help="comma-separated")
    parser.add_argument("--limit", type=float, default=60, help="seconds a cell, set-up included")
    parser.add_argument("--rounds", type=int, default=3, help="turns for each engine on a row")
    options = parser.parse_args()
    names = []
    for name in options.engines.split(","):
        if name not in ENGINES:
            parser.error(f"unknown engine {name!r}")
        if name == "ours" or importlib.util.find_spec(name):
            names.append(name)
        else:
            print(f"{name} is not installed: skipped", file=sys.stderr)
    print(f"| Work | {' | '.join(names)} | ours / flint | sympy / ours |")
    print("| --- |" + " ---: |" * (len(names) + 2))
    for index, (operation, description, _, _) in enumerate(CASES):
        label = f"{operation.capitalize()}: {description}"
        if options.only.lower() not in label.lower():
            continue
        results = measure_in_turns(names, index, options.limit, options.rounds)
        if len({repr(result[1]) for result in results.values() if result}) > 1:
            sys.exit(f"the engines disagree on {label}")
        cells = [duration(r[0]) if r else f"over {options.limit:g} s" for r in results.values()]
        cells += ratio(results, "ours", "flint"), ratio(results, "sympy", "ours")
        print(f"| {label} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
