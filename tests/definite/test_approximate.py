"""Numerical integrals: their error estimates are honest, and divergence gives no number."""

import pickle
import sys

import gmpy2
import mpmath
import pytest

from integrate.analysis.points import INFINITY, MINUS_INFINITY
from integrate.definite.quadrature import Approximation, NoConvergence, approximate
from integrate.expr import EvaluationError, InputError, Sym, parse
from kernel.deadline import Timeout, time_limit


def numeric(integrand, *limits, digits=12, values=None, principal=False):
    ends = [{"oo": INFINITY, "-oo": MINUS_INFINITY}.get(e) or parse(e) for e in limits]
    ranges = [(Sym(x), *ends[2 * i : 2 * i + 2]) for i, x in enumerate("xyz"[: len(ends) // 2])]
    return approximate(parse(integrand), ranges, digits, values, principal=principal)


def assert_right(found, exact, digits=12):
    with gmpy2.context(precision=400):
        assert abs(found.value - parse(exact).evaluate(digits=100)) <= found.error
    assert found.digits == digits


@pytest.mark.parametrize(
    "case",
    [
        ("log(x)", "1", "0", "1"),
        ("1/sqrt(1 - x^2)", "-1", "1", "pi"),
        ("x^(-99/100)", "0", "1", "100"),
        ("(1 - x)^(-9/10)", "0", "1", "10"),
        ("log(Abs(x - 1/3))", "0", "1", "log(1/3)/3 + 2*log(2/3)/3 - 1"),
        ("sqrt(x)", "-1", "1", "2/3 + 2*I/3"),
        ("x^3/(exp(x) - 1)", "0", "oo", "pi^4/15"),
        ("exp(-(x - 2024)^2/4)", "-oo", "oo", "2*sqrt(pi)"),
        ("Abs(sin(x))", "0", "20*pi", "40"),
        ("floor(exp(x))", "0", "2", "14 - log(5040)"),
        ("1/x^2 - 1/sin(x)^2", "0", "1", "cot(1) - 1"),
        ("erfc(x)", "0", "oo", "1/sqrt(pi)"),
        ("(1 - erf(x))/erfc(x)", "20", "21", "1"),
        ("sin(x)/x", "0", "oo", "pi/2"),
        ("sin(x^2)", "-oo", "0", "sqrt(pi/8)"),
        ("exp(I*x)/sqrt(x)", "0", "oo", "sqrt(pi/2)*(1 + I)"),
        ("sin(1/x)", "0", "1", "sin(1) - Ci(1)"),
        ("frac(x)/x^2", "1", "oo", "1 - EulerGamma"),
        ("Abs(x - y)", "0", "1", "0", "1", "1/3"),
        ("x*y*z", "0", "y", "0", "z", "0", "1", "1/48"),
    ],
    ids=lambda case: case[0],
)
def test_values(case):
    assert_right(numeric(*case[:-1]), case[-1])


@pytest.mark.parametrize("digits", [1, 3, 50])
def test_digits(digits):
    assert_right(numeric("1/(1 + x^2)", "0", "oo", digits=digits), "pi/2", digits)


def test_principal_values():
    assert_right(numeric("1/x", "-1", "2", principal=True), "log(2)")
    assert_right(numeric("tan(x)", "0", "2", principal=True), "-log(-cos(2))")
    assert_right(numeric("(1 + x)/(1 + x^2)", "-oo", "oo", principal=True), "pi")
    with pytest.raises(NoConvergence):
        numeric("1/x^2", "-1", "2", principal=True)


@pytest.mark.parametrize(
    "case",
    [
        ("1/x", "-1", "1"),
        ("tan(x)", "0", "pi"),
        ("1/(x - cos(x))", "0", "1"),
        ("x/(1 + x^2)", "-oo", "oo"),
        ("1/(x*log(x))", "2", "oo"),
        ("exp(x)", "0", "oo"),
        ("sin(x)", "0", "oo"),
        ("sin(x)*(1 + 100/x)", "1", "oo"),
        ("sin(x)^2/x", "1", "oo"),
    ],
    ids=lambda case: case[0],
)
def test_divergence_gives_no_number(case):
    with pytest.raises(NoConvergence):
        numeric(*case)


def test_slow_convergence_gives_few_digits():
    found = numeric("1/(x*log(x)^2)", "2", "oo")
    assert 2 <= found.digits < 12
    assert abs(found.value - 1 / gmpy2.log(2)) <= found.error


def test_parameters():
    assert_right(numeric("a*x", "0", "b", values={"a": "pi", Sym("b"): 2, "c": 1}), "2*pi")
    assert_right(numeric("x", "0", "x", values={"x": 2}), "2")
    with pytest.raises(InputError, match="a number for a, b"):
        numeric("a*x", "0", "b")
    with pytest.raises(InputError, match="must be a number"):
        numeric("a*x", "0", "1", values={"a": "x"})
    with pytest.raises(InputError, match="not a real number"):
        numeric("x", "0", "sqrt(a)", values={"a": -1})
    with pytest.raises(InputError, match="digits"):
        numeric("x", "0", "1", digits=0)


def test_an_impulse_has_no_numerical_value():
    with pytest.raises(EvaluationError, match="impulse"):
        numeric("DiracDelta(x)", "-1", "1")


def test_the_result_converts_and_pickles():
    found = numeric("x", "0", "1")
    assert float(found) == complex(found) == 0.5
    assert pickle.loads(pickle.dumps(found)) == found
    assert str(found).startswith("0.500000000000 (numerical")
    assert numeric("sin(x)", "0", "2*pi").text == numeric("1/x", "1", "1").text == "0"
    with pytest.raises(TypeError, match="not real"):
        float(numeric("I*x", "0", "1"))


@pytest.mark.parametrize(
    ("value", "error", "text"),
    [
        (3.14159, 1e-3, "3.14"),
        (-0.00123456, 1e-7, "-0.001235"),
        (123456.0, 100.0, "1.23e+5"),
        (9.7, 0.3, "1e+1"),
        (1e-9, 1e-8, "0"),
        (1.5 - 0.25j, 1e-3, "1.50 - 0.25*I"),
    ],
)
def test_only_believed_digits_are_printed(value, error, text):
    number = gmpy2.mpc(value) if isinstance(value, complex) else gmpy2.mpfr(value)
    assert Approximation(number, gmpy2.mpfr(error), 15).text == text


def test_mpmath_is_private_and_optional(monkeypatch):
    before = mpmath.mp.prec
    numeric("x", "0", "1", digits=40)
    assert mpmath.mp.prec == before
    monkeypatch.setitem(sys.modules, "mpmath", None)
    with pytest.raises(EvaluationError, match=r"risch\[numeric\]"):
        numeric("x", "0", "1")


def test_the_time_limit_holds():
    with pytest.raises(Timeout), time_limit(0):
        numeric("x", "0", "1")
