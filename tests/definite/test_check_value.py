"""The check by quadrature passes true values, catches false ones, and never cries wolf."""

import random
import sys

import pytest
from gmpy2 import mpq

from integrate.analysis.assumptions import assuming, read_assumptions
from integrate.analysis.points import INFINITY, MINUS_INFINITY
from integrate.definite.quadrature import check_value
from integrate.definite.quadrature.columns import Program
from integrate.definite.quadrature.hardware import HardwareLibrary
from integrate.definite.quadrature.rules import gauss_kronrod
from integrate.errors import InternalError
from integrate.expr import FUNCTIONS, Relation, Sym, call, evaluate, num, parse
from kernel.deadline import Timeout, time_limit

X = Sym("x")


def check(integrand, lower, upper, value, assume=None, breaks=(), **options):
    ends = [{"oo": INFINITY, "-oo": MINUS_INFINITY}.get(e) or parse(e) for e in (lower, upper)]
    with assuming(read_assumptions(assume)):
        return check_value(
            parse(integrand), X, *ends, parse(value), breaks=map(parse, breaks), **options
        )


TRUE_VALUES = [
    ("x^2", "0", "1", "1/3", {}),
    ("x^2", "1", "0", "-1/3", {}),
    ("log(x)", "0", "1", "-1", {}),
    ("1/sqrt(1 - x^2)", "-1", "1", "pi", {}),
    ("x^(-3/4)", "0", "1", "4", {}),
    ("exp(-x^2)", "oo", "-oo", "-sqrt(pi)", {}),
    ("x^3/(exp(x) - 1)", "0", "oo", "pi^4/15", {}),
    ("1/(2 + cos(x))", "0", "2*pi", "2*pi/sqrt(3)", {}),
    ("sqrt(x)", "-1", "1", "2/3 + 2*I/3", {}),
    ("log(x)", "-1", "0", "-1 + I*pi", {}),
    ("floor(x)", "0", "7/2", "9/2", {}),
    ("Max(x, 1 - x)", "0", "1", "3/4", {}),
    ("erf(x)", "0", "1", "erf(1) + (1/E - 1)/sqrt(pi)", {}),
    ("Si(x)", "0", "1", "Si(1) + cos(1) - 1", {}),
    ("1/sqrt(Abs(x - 1))", "0", "2", "4", {"breaks": ["1", "5", "I", "b"]}),
    ("1/(x^2 + a^2)", "-oo", "oo", "pi/Abs(a)", {}),
    ("x", "0", "x", "x^2/2", {}),
    ("x^s", "0", "1", "1/(s + 1)", {"valid_if": Relation(">", Sym("s"), num(-1))}),
    ("1/x", "a", "b", "log(b/a)", {"assume": "100 < a < b < 101"}),
    ("sin(n*x)^2", "0", "pi", "pi/2", {"assume": "n integer, n > 0"}),
    ("1/x", "-1", "2", "log(2)", {"breaks": ["0"], "principal": True}),
    ("tan(x)", "0", "2", "-log(-cos(2))", {"breaks": ["pi/2"], "principal": True}),
]


@pytest.mark.parametrize(("f", "lower", "upper", "value", "options"), TRUE_VALUES)
def test_true_values_pass_and_false_ones_do_not(f, lower, upper, value, options, monkeypatch):
    monkeypatch.setitem(sys.modules, "mpmath", None)
    assert check(f, lower, upper, value, **options)
    for fault in ("-({})", "2*({})", "{} + pi*I"):
        with pytest.raises(InternalError, match="by quadrature"):
            check(f, lower, upper, fault.format(value), **options)


@pytest.mark.parametrize(
    ("f", "lower", "upper", "value"),
    [
        ("exp(-(x - 2024)^2/4)", "-oo", "oo", "2*sqrt(pi)"),
        ("exp(-x) + exp(-(x - 10^9)^2)", "0", "oo", "1 + sqrt(pi)*(1 + erf(10^9))/2"),
        ("1 + 10^6*exp(-10^12*(x - 3/10)^2)", "-1", "1", "2 + sqrt(pi)"),
        ("1 + 10^80*exp(-10^80*x)", "0", "1", "2 - exp(-10^80)"),
        ("1/(1 + x^2) + exp(-(x - 10^70)^2)", "-oo", "oo", "pi + sqrt(pi)"),
        ("1 + 1000*Heaviside(x - 3/10)*Heaviside(30001/100000 - x)", "0", "1", "101/100"),
        ("exp(-x) + x^(-1 - 1/10^12)/10^12", "1", "oo", "1 + 1/E"),
        ("(exp(x/10^30) - 1)*10^30", "0", "1", "10^60*(exp(1/10^30) - 1) - 10^30"),
        ("x - 10^20", "10^20", "10^20 + 1", "1/2"),
        ("sin(x)/x", "0", "oo", "pi/2"),
        ("sin(x^2)", "0", "oo", "sqrt(pi/8)"),
        ("Abs(sin(x))", "0", "10^6*pi", "2*10^6"),
        ("x^(-999/1000)", "0", "1", "1000"),
        ("1/(x*log(x)^2)", "2", "oo", "1/log(2)"),
        ("exp(x)", "0", "1000", "exp(1000) - 1"),
        ("x^1000*exp(-x)", "0", "oo", "gamma(1001)"),
        ("DiracDelta(x - 1/3)", "0", "1", "1"),
        ("x", "0", "I", "-1/2"),
    ],
)
def test_what_is_hard_raises_no_alarm(f, lower, upper, value):
    assert check(f, lower, upper, value) in (True, False)


def test_random_narrow_peaks_raise_no_alarm():
    rng = random.Random(1)
    for _ in range(15):
        centre, width = f"{rng.randint(-999, 999)}/{rng.choice([7, 997])}", rng.randint(1, 25)
        peak = f"10^(-{width})/((x - {centre})^2 + 10^(-{2 * width}))"
        check(f"1/(1 + x^2) + {peak}", "-oo", "oo", "2*pi")


def test_symmetry_does_not_vouch_for_a_divergent_integral():
    assert not check("1/x", "-1", "1", "0")
    assert not check("x/(1 + x^2)", "-oo", "oo", "0")
    assert check("x/(1 + x^2)", "-oo", "oo", "0", principal=True)


def test_zero_and_equal_limits():
    assert check("sin(x)", "0", "2*pi", "0")
    assert check("1/x", "a", "a", "0")
    with pytest.raises(InternalError):
        check("1/(2 + cos(x))", "0", "2*pi", "0")


def test_a_forgotten_sign_of_a_parameter_is_caught():
    assert check("1/(x^2 + a^2)", "-oo", "oo", "pi/a", assume="a > 0")
    with pytest.raises(InternalError, match="a = -"):
        check("1/(x^2 + a^2)", "-oo", "oo", "pi/a")


@pytest.mark.parametrize(
    ("f", "value", "right", "assume"),
    [
        ("sin(m*x)*sin(n*x)", "Piecewise(({}, Eq(m, n)), (0, True))", "pi/2",
         "m integer, n integer, m > 0, n > 0"),
        ("cos(a*x)", "Piecewise((sin(a*pi)/a, Ne(a, 0)), ({}, True))", "pi", None),
        ("cos((a - pi)*x)", "Piecewise(({}, Eq(a, pi)), (sin((a - pi)*pi)/(a - pi), True))", "pi",
         None),
        ("cos((a - 2*b)*x)", "Piecewise(({}, Eq(a, 2*b)), (sin((a - 2*b)*pi)/(a - 2*b), True))",
         "pi", None),
    ],
)  # fmt: skip
def test_each_piece_is_sampled(f, value, right, assume):
    assert check(f, "0", "pi", value.format(right), assume)
    with pytest.raises(InternalError):
        check(f, "0", "pi", value.format("1"), assume)


def test_the_time_limit_holds():
    with pytest.raises(Timeout), time_limit(0):
        check("x", "0", "1", "1/2")


@pytest.mark.parametrize("degree", range(32))
def test_the_degrees_of_the_gauss_kronrod_rule(degree):
    value, error, _ = gauss_kronrod(lambda xs: [x**degree for x in xs], 0.0, 1.0)
    assert abs(value - 1 / (degree + 1)) < 1e-15
    assert degree > 19 or error < 1e-15


@pytest.mark.parametrize(
    "name", [n for n, f in FUNCTIONS.items() if f.arity == 1 and n != "DiracDelta"]
)
def test_columns_take_principal_values(name):
    points, expr = [-2.5, -0.75, 0.25, 1.5], call(name, X)
    column = Program(expr, "x", {}, HardwareLibrary())(points)
    for point, value in zip(points, column, strict=True):
        exact = complex(evaluate(expr, {"x": num(mpq(point)).value}))
        assert value == pytest.approx(exact, rel=1e-10)
