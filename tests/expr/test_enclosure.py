"""Enclosures, held against mpmath on both sides of every cut and on it."""

import random
from fractions import Fraction

import gmpy2
import mpmath
import pytest
from gmpy2 import mpq

from integrate.expr import FUNCTIONS, Call, Sym, as_expr, parse
from integrate.expr.numeric.enclosure import enclose, enclose_roots, truth
from integrate.expr.numeric.intervals import Box, Interval, NoBound

INF = float("inf")
x = Sym("x")
NAMES = {"Abs": "fabs", "ceiling": "ceil"}
ON_REALS = {name for name, entry in FUNCTIONS.items() if entry.needs_reals}
ORDERS = {
    "polylog": [-2, 1, 2, 3, 4],
    "polygamma": [0, 1, 4],
    "expint": [1, 3, mpq(1, 2)],
    "uppergamma": [-2, 0, 3, mpq(1, 4)],
    "besselj": [-3, 0, mpq(1, 4)],
    "bessely": [-1, 0, mpq(1, 4)],
    "besseli": [-1, mpq(-3, 2)],
    "besselk": [0, 3, mpq(1, 2)],
}
CALLS = [
    (name, order) for name in FUNCTIONS.keys() - ON_REALS for order in ORDERS.get(name, [None])
]
CALLS.sort()
TINY = 2.0**-80
AXIS = [-90.5, -7.25, -1.5, -0.75, -0.125, 0.25, 0.875, 1.25, 3.5, 80.25]


@pytest.fixture(autouse=True)
def ample_precision():
    with mpmath.workprec(260):
        yield


def exact(end):
    if gmpy2.is_infinite(end):
        return mpmath.inf if end > 0 else -mpmath.inf
    return mpmath.mpf(tuple(map(int, end.as_mantissa_exp())))


def holds(box, value):
    """Up to the error of mpmath's own value."""
    value = mpmath.mpc(value)
    slack = abs(value) * mpmath.ldexp(1, -170)
    parts = ((box.real, value.real), (box.imag, value.imag))
    return all(exact(part.low) - slack <= v <= exact(part.high) + slack for part, v in parts)


def case(name, order):
    """The call in x, and mpmath's function."""
    entry = FUNCTIONS[name]
    function = getattr(mpmath, entry.mpmath or NAMES.get(name, name))
    orders = [] if order is None else [order]
    weights = [mpmath.mpf(int(q.numerator)) / int(q.denominator) for q in orders]
    expr = Call(name, (*map(as_expr, orders), x))
    return expr, lambda z: function(*weights, mpmath.mpc(z) if z.imag else mpmath.mpf(z.real))


@pytest.mark.parametrize(("name", "order"), CALLS)
def test_points_on_and_beside_the_axes(name, order):
    expr, function = case(name, order)
    generator = random.Random(name)
    points = [complex(v) for v in AXIS] + [complex(0, v) for v in AXIS[1:-1:2]]
    points += [complex(v, side) for v in (-1.5, -0.75, 0.25, 1.25) for side in (TINY, -TINY)]
    points += [complex(side, v) for v in (-1.5, 0.25, 1.25) for side in (TINY, -TINY)]
    points += [complex(generator.gauss(0, s), generator.gauss(0, s)) for s in (0.3, 1, 1, 3, 12)]
    for z in points:
        box, value = enclose(expr, {"x": z}, 96), function(z)
        assert box is not None and holds(box, value), z
        if (name, z) not in (("erfi", AXIS[0]), ("erfi", AXIS[-1])):  # only two terms are used
            assert exact(max(box.real.width, box.imag.width)) <= 2.0**-40 * max(1, abs(value)), z
        if not z.imag and not mpmath.mpc(value).imag:
            assert box.is_real, z


@pytest.mark.parametrize(("name", "order"), CALLS)
def test_wide_boxes_hold_all_their_values(name, order):
    expr, function = case(name, order)
    generator, found = random.Random(name), 0

    def span():
        centre = generator.choice([0, 0, 1, -1, generator.gauss(0, 3), generator.gauss(0, 3)])
        size = generator.choice([1e-9, 0.01, 0.3, 4])
        return centre - size * generator.choice([0, 1, 1]), centre + size * generator.random()

    for trial in range(24):
        sides = span(), span() if trial % 2 else (0, 0)
        box = enclose(expr, {"x": Box(*[Interval.between(*side) for side in sides])})
        if box is not None:
            found += 1
            across = [[*side, min(max(0, side[0]), side[1]), sum(side) / 2] for side in sides]
            for z in {complex(u, generator.choice(across[1])) for u in across[0]}:
                assert holds(box, function(z)), (sides, z)
    assert found >= 6


@pytest.mark.parametrize(("name", "order"), CALLS)
def test_unbounded_intervals(name, order):
    expr, function = case(name, order)
    for low, high in ((-INF, INF), (0, INF), (0.5, INF), (5, INF), (-INF, -3), (-INF, 0.5)):
        box = enclose(expr, {"x": Interval.between(low, high)})
        for v in (-200.5, -3.25, 0, 0.5, 1.5, 3.125, 5, 7.75, 200.5):
            if box is not None and low <= v <= high:
                assert holds(box, function(v)), (low, high, v)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_poles_have_no_enclosure(name):
    expr = Call(name, (*map(as_expr, ORDERS.get(name, [])[:1]), x))
    for pole in FUNCTIONS[name].poles:
        for low, high in ((pole, pole), (pole, pole + 0.25), (pole - 0.25, pole + 0.25)):
            assert enclose(expr, {"x": Interval.between(low, high)}) is None


@pytest.mark.parametrize("exponent", ["1/2", "-3/2", "1/3", "-2/5", "7", "-2", "pi", "1/2 + I"])
def test_powers(exponent):
    expr, generator = parse(f"x^({exponent})"), random.Random(exponent)
    w = mpmath.pi if exponent == "pi" else mpmath.mpmathify(exponent.replace("1/2 + I", "0.5+1j"))
    for _ in range(100):
        sides = [sorted(generator.choice([0, 0, -2, 1.5, -0.25]) for _ in "ab") for _ in "ab"]
        box = enclose(expr, {"x": Box(*[Interval.between(*side) for side in sides])})
        for z in {complex(u, v) for u in (*sides[0], sum(sides[0]) / 2) for v in sides[1]}:
            assert box is None or holds(box, mpmath.mpc(z) ** w if z else 0), (sides, z)


def test_arithmetic_rounds_outwards():
    generator = random.Random(1)
    for _ in range(300):
        p, q = (
            mpq(generator.randint(-(10**30), 10**30), generator.randint(1, 10**9)) for _ in "pq"
        )
        a, b = Interval.between(p, p, 20), Interval.between(q, q, 20)
        pairs = (a + b, p + q), (a - b, p - q), (a * b, p * q), (a / b, p / q), (a**-3, p**-3)
        assert all(result.low <= value <= result.high for result, value in pairs)
    with pytest.raises(NoBound):
        Interval.between(0, 1).reciprocal()


@pytest.mark.parametrize(
    ("text", "low", "high", "least", "greatest"),
    [
        ("x^2", -1, 2, 0, 4),
        ("sin(x)", 1, 4, mpmath.sin(4), 1),
        ("cos(x)", -INF, 0, -1, 1),
        ("atan(x)", -INF, INF, -mpmath.pi / 2, mpmath.pi / 2),
        ("1/(1 + exp(x))", -INF, INF, 0, 1),
        ("Max(x, 1) + Min(x, 0)", -2, 3, -1, 3),
        ("Mod(x, 3)", -INF, INF, 0, 3),
        ("Heaviside(x) + DiracDelta(x - 5)", 0, 1, 0.5, 1),
        ("real_root(x, 3)", -8, -1, -2, -1),
        ("Si(x)", 1, 3, mpmath.si(1), mpmath.si(3)),
        ("Piecewise((-x, x < 0), (5, x >= 0))", -1, 1, -1, 5),
    ],
)
def test_ranges_are_tight(text, low, high, least, greatest):
    found = enclose(parse(text), {"x": Interval.between(low, high)}).real
    assert abs(exact(found.low) - least) < 1e-12 and abs(exact(found.high) - greatest) < 1e-12


def test_any_magnitude():
    assert holds(enclose(parse("exp(1500)")), mpmath.exp(1500))
    assert enclose(parse("exp(10^-30) - 1"), bits=128).real.sign == 1
    huge = enclose(parse("exp(exp(25))")).real
    assert huge.low > 10**1000 and huge.high == INF
    assert enclose(parse("exp(-exp(25))")).real.sign == 1
    assert enclose(parse("log(exp(x))"), {"x": Interval.between(-INF, INF)}).is_real
    for name in FUNCTIONS.keys() - ORDERS.keys() - ON_REALS:
        for size in ("exp(exp(25))", "-exp(10^6)", "exp(-10^6)", "10^30*(1 + I)"):
            box = enclose(Call(name, (parse(size),)))
            assert box is None or (box.real.low <= box.real.high and box.imag.low <= box.imag.high)


def test_zero_parts_stay_exact():
    assert enclose(parse("sqrt(1 - pi)*sqrt(1 - E)")).is_real
    assert enclose(parse("sin(I*x)"), {"x": Fraction(1, 3)}).is_imaginary


def test_what_may_be_undefined_has_no_enclosure():
    for text in (
        "1/x",
        "log(x)",
        "tan(x + 1)",
        "y",
        "Max(x, I)",
        "DiracDelta(x)",
        "Piecewise((1, x > 0))",
    ):
        assert enclose(parse(text), {"x": Interval.between(0, 1)}) is None, text


def test_conditions():
    condition = parse("Piecewise((1, (x >= 0) & (x^2 < 2)), (0, True))").pieces[0][1]
    for low, high, expected in ((0, 1, True), (1, 2, None), (2, INF, False)):
        assert truth(condition, {"x": Interval.between(low, high)}) is expected


def test_roots():
    generator = random.Random(2)
    for degree in range(1, 9):
        weights = [generator.randint(1, 9) * generator.choice([1, -1]) for _ in range(degree + 1)]
        boxes = enclose_roots(sum(c * x**k for k, c in enumerate(weights)), x)
        for root in mpmath.polyroots(weights[::-1], maxsteps=500, extraprec=300):
            [box] = [box for box in boxes if holds(box, root)]
            assert box.is_real == (not root.imag)


def test_root_sums():
    named = "RootSum(z^5 - z - 1, Lambda(z, Piecewise((z, Abs(z - 1) < 1/2), (0, True))))"
    box = enclose(parse(named))
    assert box.is_real and holds(box, mpmath.findroot(lambda z: z**5 - z - 1, 1.2))
    box = enclose(parse("RootSum(z^3 + a*z + 1, Lambda(z, z*log(2 - z)))"), {"a": 1})
    assert box.is_real
    assert holds(box, sum(z * mpmath.log(2 - z) for z in mpmath.polyroots([1, 0, 1, 1])))
    assert holds(enclose(parse("RootSum(z*(z - 1)^2*(z + 3), Lambda(z, z^2))")), 11)
    assert not enclose(parse("RootSum(z^2 - 2, Lambda(z, log(z)))")).is_real
