"""Series and limits against mpmath's values beside the point."""

import random

import mpmath
import pytest

from integrate.analysis.cases import Undetermined
from integrate.analysis.points import INFINITY, MINUS_INFINITY
from integrate.analysis.series.asymptotic import asymptotic_series
from integrate.expr import ZERO, InputError, parse
from tests.reference import reference

INVERSES = "asin acos atan acot asec acsc asinh acosh atanh acoth asech acsch"
INTEGRALS = "Ei li Si Ci Shi Chi erf erfc erfi fresnels fresnelc"
FUNCTIONS = [
    *[f"{name}(u)" for name in f"log sqrt {INVERSES} {INTEGRALS}".split()],
    "u**(1/3)", "u**(-5/2)", "u**(1 + I)", "expint(1, u)", "expint(3, u)", "expint(1/2, u)",
    "uppergamma(0, u)", "uppergamma(-2, u)", "uppergamma(1/3, u)", "uppergamma(3, u)",
    "polylog(2, u)", "polylog(3, u)", "polylog(-2, u)",
]  # fmt: skip
#: On the axes, off them at once, and off them only at the second term.
APPROACHES = ["x", "-x", "I*x", "-I*x", "x + I*x**2", "-x - I*x**2", "I*x + x**2", "-I*x - x**2"]
CENTRES = ["0", "1", "-1", "2", "-2", "1/2", "-1/2", "I", "-I", "2*I", "-2*I", "1 + I"]
RAYS = [
    "x", "-x", "I*x", "-I*x", "x + I", "x - I", "-x + I", "-x - I", "I*x + 1", "I*x - 1",
    "-I*x + 1", "-I*x - 1", "(2 + I)*x", "(-1 + 2*I)*x", "(-1 - I)*x", "(1 - I)*x",
]  # fmt: skip


def check_series(expr, point, order, x, slack):
    found = asymptotic_series(expr, "x", point, 1, order)
    at = {"x": mpmath.mpf(x)}
    value = reference(expr, at)
    error = abs(value - sum(reference(term, at) for term in found.summands))
    allowed = slack * sum(abs(reference(bound, at)) for bound in found.errors)
    assert error <= allowed + abs(value) * mpmath.eps * 2**30, (expr, found)


@pytest.mark.parametrize("function", FUNCTIONS)
def test_every_cut_and_singular_point_from_every_side(function):
    generator = random.Random(function)
    with mpmath.workdps(40):
        for centre in CENTRES:
            on_cut = centre in ("2", "-2", "2*I", "-2*I")
            for approach in APPROACHES if on_cut else generator.sample(APPROACHES, 2):
                expr = parse(function).subs(u=f"{centre} + {approach}")
                if (function, centre) != ("li(u)", "0"):  # a series in 1/log(x)
                    check_series(expr, ZERO, 2, "1e-6", 1000)


@pytest.mark.parametrize("function", [f for f in FUNCTIONS if f != "li(u)"])
def test_every_direction_at_infinity(function):
    with mpmath.workdps(40):
        for ray in RAYS:
            check_series(parse(function).subs(u=ray), INFINITY, 4, 1000, 1000)


def test_a_sum_over_roots_takes_the_side_of_each_root():
    for polynomial in ("z**3 + z + 1", "z**4 + z + 1", "z**3 - 3*z + 1"):
        expr = parse(f"RootSum({polynomial}, Lambda(z, z*log(x - z)))")
        with mpmath.workdps(40):
            check_series(expr, MINUS_INFINITY, 3, -1000, 10)
            check_series(expr, INFINITY, 3, 1000, 10)
            check_series(expr, ZERO, 3, "1e-6", 100)


def test_gamma_at_its_poles_and_in_every_direction():
    with mpmath.workdps(40):
        for centre in ("-2", "0", "1/2", "-3/2", "3"):
            check_series(parse(f"gamma({centre} + (1 + I)*x)"), ZERO, 3, "1e-6", 1000)
        for ray in ("x", "I*x", "(I - 1)*x", "(2 - I)*x"):
            check_series(parse(f"gamma({ray})"), INFINITY, 3, 1000, 10)


LEAVES = ["x", "x", "1/x", "x**2", "-x", "I*x", "1", "-1", "2", "-2", "1/2", "I"]
OUTER = [
    *f"exp log log sqrt sqrt sin cos tan sinh tanh Abs sign Ei erf Si Ci {INVERSES}".split(),
]  # fmt: skip


def random_text(generator, depth):
    if depth == 0 or generator.random() < 0.1:
        return generator.choice(LEAVES)
    if generator.random() < 0.45:
        return f"{generator.choice(OUTER)}({random_text(generator, depth - 1)})"
    left, right = random_text(generator, depth - 1), random_text(generator, depth - 1)
    return f"({left}) {generator.choice('++--*/')} ({right})"


def test_random_compositions():
    generator, compared = random.Random(12), 0
    with mpmath.workdps(120):
        for _ in range(150):
            try:
                check_series(parse(random_text(generator, 3)), ZERO, 2, "1e-10", 10**5)
                compared += 1
            except (Undetermined, InputError, OverflowError, ZeroDivisionError):
                pass  # undefined, not known, or beyond mpmath
    assert compared > 125
