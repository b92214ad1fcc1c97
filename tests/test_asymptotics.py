"""`limit` and `series` as users call them."""

import pickle
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import mpmath
import pytest

from integrate import InputError, integrate
from integrate.expr import EULER_GAMMA, ONE, PI, Sym, limit, parse, series
from tests.reference import reference


@pytest.mark.parametrize(
    ("arguments", "status", "printed"),
    [
        (("sin(x)/x", "x", 0), "finite", "1"),
        ((parse("atan(t)"), Sym("t"), float("-inf")), "finite", "-pi/2"),
        (("floor(2*x)", "x", Fraction(1, 2), "-"), "finite", "0"),
        (("floor(2*x)", "x", 0.5, "+"), "finite", "1"),
        (("sin(x)/(x - pi)", "x", PI), "finite", "-1"),
        ((3, "x", "+oo"), "finite", "3"),
        (("1/x^2", "x", "0"), "infinite", "oo"),
        (("log(x)", "x", 0), "infinite", "-oo"),
        (("sqrt(x)", "x", "-oo"), "infinite", "I*oo"),
        (("x*exp(I*x)", "x", "Infinity"), "infinite", "zoo"),
        (("a/x", "x", 0, "+"), "infinite", "sign(a)*oo if Ne(a, 0)"),
        (("a/x", "x", 0, "+", "a < 0"), "infinite", "-oo"),
        (
            ("sign(x)", "x", 0),
            "nonexistent",
            "does not exist: it is -1 from below and 1 from above",
        ),
        (("sin(1/x)", "x", 0), "nonexistent", "does not exist: the expression oscillates"),
        (("x/(sqrt(a^2 + x) - a)", "x", 0), "cases", "2*a if a > 0\n0 if a <= 0"),
    ],
)
def test_limit(arguments, status, printed):
    result = limit(*arguments)
    assert (result.status, str(result)) == (status, printed)
    assert (result.value is not None) == (status == "finite")
    assert str(pickle.loads(pickle.dumps(result))) == printed


@pytest.mark.parametrize(
    ("arguments", "printed"),
    [
        (("1/sin(x)", "x", 0, 4), "1/x + x/6 + 7*x**3/360 + O(x**4)"),
        (("log(x)", "x", 1, 3, "-"), "x - 1 - (x - 1)**2/2 + O((x - 1)**3)"),
        (("atan(x)", "x", "-oo", 3), "-pi/2 - 1/x + O(1/x**3)"),
        (("x^x", "x", 0, 2), "1 + x*log(x) + O(x**2*log(x)**2)"),
        (("exp(x)/x^5", "x", 0, -3), "1/x**5 + 1/x**4 + O(1/x**3)"),
        (("x^s*exp(x)", "x", 0, 2), "x**s + x**(s + 1) + O(x**(s + 2))"),
        (("tanh(x)", "x", "oo", 2), "1 - 2*exp(-2*x) + O(exp(-4*x))"),
        (("li(x)", "x", "oo", 3), "x/log(x) + x/log(x)**2 + O(x/log(x)**3)"),
        (("1/(a + x)", "x", 0, 2), "1/a - x/a**2 + O(x**2) if Ne(a, 0)"),
        (("x^9 + 1", "x"), "1 + O(x**6)"),
        (("(x + 1)^2", "x"), "1 + 2*x + x**2"),
        (("0", "x"), "0"),
    ],
)
def test_series(arguments, printed):
    assert str(series(*arguments)) == printed


def test_a_condition_on_a_complex_constant_keeps_the_other_conditions():
    real, *_ = [case for case in limit("Si(x*log(b))", "x", "oo").cases if case.value is not None]
    assert reference(real.condition, {"b": mpmath.mpf(2)})
    assert not reference(real.condition, {"b": mpmath.mpf(-2)})


def test_what_is_not_known_is_undecided():
    assert limit("tan(x)/x", "x", "oo").status == "undecided"
    assert limit("sin(x)/x", "x", 0, timeout=0).status == "undecided"
    result = series("tan(1/x)", "x")
    assert result.value is None and str(result).startswith("undecided: ")


@pytest.mark.parametrize(
    "call",
    [
        lambda: limit("x", "x", 0, "left"),
        lambda: limit("x", "x", "I"),
        lambda: limit("x", "x", "x + 1"),
        lambda: limit("x", "x", "nan"),
        lambda: limit("x +", "x", 0),
        lambda: limit("x", "x", 0, assume="a > 0, a < 0"),
        lambda: series("x", "x", order=2.5),
        lambda: series("x", "x", order=10**6),
    ],
)
def test_bad_input(call):
    with pytest.raises(InputError):
        call()


def test_eulers_constant():
    assert parse("EulerGamma") is EULER_GAMMA is pickle.loads(pickle.dumps(EULER_GAMMA))
    assert (EULER_GAMMA.latex(), EULER_GAMMA.mathematica()) == (r"\gamma", "EulerGamma")
    with mpmath.workdps(50):
        assert abs(mpmath.mpf(str(EULER_GAMMA.evaluate(digits=40))) - mpmath.euler) < 1e-39
    assert limit("sign(EulerGamma - 1/2 + x)", "x", 0).value == ONE
    assert integrate("1/(x^2 + EulerGamma)").verify()


def test_series_are_not_loaded_at_the_start():
    program = "import sys, integrate.expr; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], cwd=Path(__file__).parents[1])
    assert b"integrate.analysis.series" not in loaded
