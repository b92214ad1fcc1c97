"""Time `Expr.to_function` beside SymPy's `lambdify`: python -m benchmarks.to_function [POINTS]."""

import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import sympy

from integrate import integrate

#: Each antiderivative is evaluated at a = 1.5, for x between the two numbers.
PROBLEMS = [
    ("3*x^2", 0, 1),
    ("1/x", 1, 9),
    ("x^5 - a*x^2 + 7", -3, 3),
    ("x^3*exp(a*x)", -3, 3),
    ("exp(a*x)*sin(x)^2", -3, 3),
    ("1/(x^4 + 1)", -3, 3),
    ("sqrt(a - x^2)", -1, 1),
    ("x^a*log(x)", 1, 9),
    ("1/(2 + cos(x))", -9, 9),
    ("Piecewise((x, x < 0), (sin(x), True))", -3, 3),
    ("exp(-a*x^2)", -3, 3),
    ("sin(x)/x", 1, 9),
]


def _seconds(function: Callable[..., Any], points: Any) -> float:
    times = []
    for _ in range(7):
        begun = time.perf_counter()
        function(points, 1.5)
        times.append(time.perf_counter() - begun)
    return min(times)


def main(count: int) -> None:
    print("| Integrand | to_function, ms | lambdify, ms | Ratio |\n| --- | --- | --- | --- |")
    for integrand, low, high in PROBLEMS:
        answer = integrate(integrand, "x", assume="a > 0").partial
        ours = answer.to_function("x", "a")
        theirs = sympy.lambdify(sympy.symbols("x a"), sympy.sympify(answer), ["scipy", "numpy"])
        points = np.linspace(low, high, count)
        if not np.allclose(ours(points, 1.5), theirs(points, 1.5)):
            raise SystemExit(f"the values differ for {integrand}")
        own, other = _seconds(ours, points), _seconds(theirs, points)
        print(f"| `{integrand}` | {own * 1e3:.1f} | {other * 1e3:.1f} | {own / other:.2f} |")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000)
