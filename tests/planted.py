"""Seeded integrands with a planted fault line, checked by quadrature that shares no code with us.

Each has a coefficient that vanishes on part of the line or of the parameter's range, a hidden zero,
or a step. `python -m tests.planted FIRST LAST` runs many seeds and lists what fails.
"""

import math
import random
import sys
from collections import Counter

from integrate import integrate
from integrate.expr import EvaluationError, derivative_at, evaluate

#: C is a coefficient, and each has an elementary integral for every constant C, zero included.
SHAPES = [
    "sin(C*x)", "exp(C*x)", "x*exp(C*x + 1)", "1/(1 + C*x**2)", "1/(x**2 + 2*C*x + 5)",
    "sqrt(9 + C*x)", "1/sqrt(x**2 + C + 3)", "x/(20 + C*x)", "log(12 + C*x)", "1/(5 + C*cos(x))",
    "cos(x)*cos(C*x)", "1/(1 + C*exp(x))", "atan(C*x)", "x*sqrt(4 + C*x**2)", "(x + 9)**C",
    "sqrt(1 + C*exp(x))", "C*x**2 + cos(x)", "exp(x)*sin(C*x + 1)", "tanh(C*x)", "C/(x**2 + 1)",
    "1/((x**2 + 1)*(x**2 + 1 + C))", "x*C*sin(x)", "exp(-x)*C", "C*log(x**2 + 1)",
]  # fmt: skip
#: These are elementary just if C is zero.
TRAPS = ["x + C*exp(x**2)", "exp(C*x**2)", "sin(C*x**2) + 1", "sqrt(1 + C*x**3)", "1 + C*x**x"]

VANISHING = [
    "a + Abs(a)", "a - sqrt(a**2)", "1 + sign(a)", "1 + sign(x - K)", "Heaviside(x - K)",
    "sqrt(x**2)/x + 1", "Max(a, 0)", "Piecewise((0, x < K), (2, True))", "floor(x)", "floor(a)",
    "log(a**2) - 2*log(Abs(a)) + Heaviside(a)", "atan(x) + atan(1/x) - pi/2", "sign(x**2 - 2) - 1",
    "Heaviside(a - x)", "sqrt((x - K)**2)/(x - K) - 1", "1 + sign(sin(x))",
]  # fmt: skip
ZEROS = [
    "sqrt(2)*sqrt(3) - sqrt(6)", "atan(1/2) + atan(1/3) - pi/4", "log(6) - log(2) - log(3)",
    "sin(1)**2 + cos(1)**2 - 1", "tan(2)*cos(2) - sin(2)", "gamma(4) - 6", "Abs(3 + 4*I) - 5",
    "sqrt(3 + 2*sqrt(2)) - sqrt(2) - 1", "(a + 1)**2 - a*(a + 2) - 1",
    "cosh(a)**2 - sinh(a)**2 - 1",
    "sin(2*a) - 2*sin(a)*cos(a)", "floor(pi) - 3", "4*atan(1/5) - atan(1/239) - pi/4",
]  # fmt: skip
STEPS = ["Abs(U)", "sign(U)", "Heaviside(U)", "Max(U, 0)", "Min(U, 1)", "sqrt((U)**2)",
         "Piecewise((x, U < 0), (1, True))", "Abs(Abs(U) - 1)"]  # fmt: skip
SWITCHES = ["x - K", "K*x + 1", "x - a", "a*x - 1", "x**2 - 2", "x**2 - x", "exp(x) - 2", "sin(x)",
            "cos(2*x + 1)", "x**3 - 2", "2*cos(x) - 1", "x**2 - a"]  # fmt: skip
STAIRS = ["floor(x)", "ceiling(x/2)", "frac(x)", "Mod(x, 2)", "floor(2*x + 1/2)", "(-1)**floor(x)"]
SMOOTH = ["1", "x", "x**2 - 1", "exp(-x)", "cos(x)", "1/(x**2 + 4)", "x*exp(x/2)", "exp(-x**2)"]


def planted_problem(seed):
    """(integrand, whether it is known to have an elementary integral)."""
    rng = random.Random(seed)

    def pick(choices):
        return rng.choice(choices).replace("K", f"({rng.choice((-3, -1, 1, 2, 3))}/2)")

    def step():
        return pick(STAIRS) if rng.random() < 0.2 else pick(STEPS).replace("U", pick(SWITCHES))

    kind = seed % 3
    if kind == 2:
        extra = rng.choice(["", "", f" + {step()}", f"*({step()})"])
        smooth = pick(SMOOTH)
        return f"({smooth})*({step()}){extra}", smooth in SMOOTH[:5] + SMOOTH[6:7]
    scale = rng.choice(["1", "1", "2", "-1/2", "1/3"])
    shape = pick(SHAPES + TRAPS * (1 + 2 * kind))
    coefficient = f"({scale}*({pick(ZEROS if kind else VANISHING)}){rng.choice(('', '', ' + 1'))})"
    elementary = shape in SHAPES or (kind == 1 and not coefficient.endswith(" + 1)"))
    return f"{shape.replace('C', coefficient)} + {pick(['0', '0', *SMOOTH[:5]])}", elementary


#: Python's real functions, which refuse where a value is not real.
_NAMES = vars(math) | {
    "I": 1j, "Abs": abs, "Max": max, "Min": min, "ceiling": math.ceil, "frac": lambda u: u % 1,
    "sign": lambda u: (u > 0) - (u < 0), "Heaviside": lambda u: float(u > 0),
    "Mod": lambda u, m: u % m, "Piecewise": lambda *pieces: next(v for v, c in pieces if c),
}  # fmt: skip


def _area(f, a, b, values, depth=0):
    """Adaptive Simpson, which closes in on steps. Raises where f is not real and moderate."""
    m = (a + b) / 2
    fine = [values[0], f((a + m) / 2), values[1], f((m + b) / 2), values[2]]
    rough = (values[0] + 4 * values[1] + values[2]) * (b - a) / 6
    better = (fine[0] + 4 * fine[1] + 2 * fine[2] + 4 * fine[3] + fine[4]) * (b - a) / 12
    if depth > 34 or (depth > 5 and abs(better - rough) < 1e-10):
        return better
    return _area(f, a, m, fine[:3], depth + 1) + _area(f, m, b, fine[2:], depth + 1)


def faults(text, elementary, result, continuous):
    """What is wrong with the result: its verdict, its slope, or F(b) - F(a)."""
    if elementary and result.status == "nonelementary":
        return ["a false verdict"]
    if result.antiderivative is None:
        return []
    code, found = compile(text, "<integrand>", "eval"), []
    for a in (1.37, -0.61, 0.43) if "a" in result.integrand.free else (1,):

        def f(x, a=a):
            value = eval(code, _NAMES, {"x": x, "a": a})
            if isinstance(value, complex) or abs(value) > 1e4:
                raise ValueError
            return value

        for low, high in ((-3.71, -1.13), (-1.13, 0.41), (0.41, 2.29), (2.29, 4.87)):
            try:
                area, slope = _area(f, low, high, [f(low), f((low + high) / 2), f(high)]), f(low)
            except (ValueError, ArithmeticError):
                continue
            try:
                ends = [evaluate(result.partial, {"x": x, "a": a}, 100) for x in (low, high)]
                own = derivative_at(result.partial, "x", {"x": low, "a": a}, 200)[1]
            except EvaluationError:
                found.append(f"undefined on [{low}, {high}] with a = {a}")
                continue
            if abs(own - slope) > 1e-6 * (1 + abs(slope)):
                found.append(f"a wrong slope at {low} with a = {a}")
            elif continuous and abs(ends[1] - ends[0] - area) > 1e-5 * (1 + abs(area)):
                found.append(f"a jump in [{low}, {high}] with a = {a}")
    return found


def main(first, last):
    counts = Counter()
    for seed in range(first, last):
        text, elementary = planted_problem(seed)
        try:
            result = integrate(text, "x", timeout=3)
            continuous = result.continuous
            problems = faults(text, elementary, result, continuous)
        except Exception as error:
            problems = [repr(error)[:150]]
        if problems:
            label = "failed"
        elif result.antiderivative is None:
            label = (
                "timed out" if result.timed_out else "missed" if elementary else "no closed form"
            )
        else:
            label = "continuous" if continuous else "not shown continuous"
        counts[label] += 1
        if label not in ("continuous", "no closed form"):
            print(seed, label, text, *problems[:1], sep=" | ", flush=True)
    print(dict(counts))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
