"""Numeric checks of answers, at more points than the integrator's own check takes."""

from itertools import pairwise, product

from gmpy2 import mpq

from integrate import integrate
from integrate.expr import EvaluationError, derivative_at

PLACES = [mpq(n, 101) for n in (-470, -170, -61, 19, 57, 131, 233, 500)]


def parameter_settings(names):
    """Unrelated values: all positive, all negative, and with alternating signs."""
    for signs in ((1, 1), (-1, -1), (1, -1), (-1, 1)) if names else ((1, 1),):
        yield {n: signs[i % 2] * mpq(61 + 47 * i % 131, 89) for i, n in enumerate(sorted(names))}


def checked(text, **options):
    """The result, whose partial' + remainder is the integrand wherever that is real."""
    result = integrate(text, "x", **options)
    compared = 0
    for values, place in product(parameter_settings(result.integrand.free - {"x"}), PLACES):
        point = values | {"x": place}
        try:
            expected = derivative_at(result.integrand, "", point, 120)[0]
        except EvaluationError:
            continue
        if expected.imag:
            continue
        slope = derivative_at(result.partial, "x", point, 120)[1]
        rest = derivative_at(result.remainder, "", point, 120)[0]
        assert abs(slope + rest - expected) <= 1e-12 * (1 + abs(expected)), point
        compared += 1
    assert compared, "the integrand is real at none of the points"
    return result


def largest_jump(result, **values):
    """The most by which a step of the answer departs from Simpson's rule, over two periods."""

    def at(expr, x):
        return derivative_at(expr, "", values | {"x": x})[0]

    f, answer = result.integrand, result.antiderivative
    grid = [-6.51 + 0.1013 * i for i in range(130)]
    return max(
        abs(
            at(answer, b)
            - at(answer, a)
            - (at(f, a) + 4 * at(f, (a + b) / 2) + at(f, b)) * (b - a) / 6
        )
        for a, b in pairwise(grid)
    )
