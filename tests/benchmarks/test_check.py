"""The numeric check, and the generators held to it."""

from contextlib import closing

import pytest

mp = pytest.importorskip("mpmath").mp

from benchmarks.checking.check import check  # noqa: E402
from benchmarks.checking.checker import Checker  # noqa: E402
from benchmarks.checking.functions import RULES  # noqa: E402
from benchmarks.problems.suites import load  # noqa: E402


@pytest.mark.parametrize(
    ("integrand", "answer", "verdict"),
    [
        ("x*ln(x)", "x**2*log(x)/2 - x**2/4", "right"),
        ("1/x", "log(Abs(x))", "right"),
        ("-2**-x*log(2)", "2**-x", "right"),
        ("I*exp(I*x)", "exp(complex(0, 1)*x)", "right"),
        ("1", "(x + 10**100)**2/(2*10**100) - x**2/(2*10**100)", "right"),
        ("x", "(x + 10**100)**2/2 - 10**100*x", "right"),
        ("x**n", "Piecewise((x**(n + 1)/(n + 1), Ne(n, -1) & (n < oo)), (log(x), True))", "right"),
        ("1/(x**3 + x + a)", "RootSum(z**3 + z + a, Lambda(z, log(x - z)/(3*z**2 + 1)))", "right"),
        ("1/(x**2 + 1)", "RootSum(4*_z**2 + 1, Lambda(_i, _i*log(2*_i + x)))", "right"),
        ("2", "x*rootOf(_a**2 - rootOf(_b**3 - 2, _b), _a)**6", "right"),
        ("1/(2*sqrt(x))", "rootOf(_a**2 - x, _a)", "right"),
        ("1 + sqrt(2)", "x*rootof([[1, 1], [1, 0, -2]])", "right"),
        ("1/(1 + x**2)", "atan2(x, 1)", "right"),
        ("1/(1 - x)", "x*hyper((1, 1), (2,), x)", "right"),
        ("Abs(a)", "[a*x, -a*x]", "right"),
        ("sqrt(x**2)", "x**2/2", "local"),
        ("1/sqrt(a**2 - x**2)", "asin(x/a)", "local"),
        ("x", "x**2/2 + x/10**12", "wrong"),
        ("a*x", "x**2/2", "wrong"),
        ("x", "7", "wrong"),
        ("log(-1 - x**2)", "x", "unchecked"),
        ("x", "mystery(x)", "unchecked"),
        ("x", "x**2/2 +", "unchecked"),
        ("x", "y*x", "unchecked"),
        ("x", "exp(exp(exp(exp(9))))*x", "unchecked"),
    ],
)
def test_verdicts(integrand, answer, verdict):
    assert check(integrand, "x", answer)[0] == verdict


@pytest.mark.parametrize(("name", "arity"), RULES)
@pytest.mark.parametrize("u", [0.4, -1.7, 0.3 + 0.6j])
def test_derivative_rules_match_differences(name, arity, u):
    function, slope = RULES[name, arity]
    orders = [[], [2], [[0.5, 1], [2.5]]][arity - 1]
    u, h = mp.mpmathify(u), 1e-5
    difference = (function(*orders, u + h) - function(*orders, u - h)) / (2 * h)
    assert abs(slope(function(*orders, u), *orders, u) - difference) < 1e-6


@pytest.mark.parametrize("suite", ["random-log", "random-exp"])
def test_generated_integrands_are_derivatives_of_their_references(suite):
    for problem in load(suite, 15)[1]:
        assert check(problem.integrand, "x", problem.reference)[0] == "right", problem


def test_checker_survives_running_out_of_time():
    with closing(Checker(1e-9)) as checker:
        assert checker("x", "x", "x**2/2")[0] == "unchecked"
        checker.seconds = 60
        assert checker("x", "x", "x**2/2") == ("right", "")


def test_terms_lost_beside_a_double_exponential_do_not_condemn():
    below = "(exp(exp(-4*x) + 8*exp(-2*x)) + 4*exp(-2*x))"
    f = f"(-80*exp(-6*x) - 320*exp(-4*x) + 40*exp(-2*x))/{below}"
    answer = f"5*(exp(-2*x) + 8)*exp(-2*x) - 5*log{below}"
    assert check(f, "x", answer)[0] == "right"
    assert check(f, "x", answer + " + x/10**9")[0] == "wrong"
