import cmath
import sys
from fractions import Fraction

import gmpy2
import mpmath
import pytest

from integrate.expr import (
    FUNCTIONS,
    SPECIAL_FUNCTIONS,
    EvaluationError,
    Sym,
    call,
    derivative_at,
    differentiate,
    evaluate,
    parse,
)

ELEMENTARY = [name for name, function in FUNCTIONS.items() if function.value]
ON_AND_OFF_THE_CUTS = [0.4, -0.4, 2.5, -2.5, 0.4j, -0.4j, 2.5j, -2.5j, 1.5 - 0.7j, -0.3 + 2j]
SPECIAL_CALLS = [f"{name}(x)" for name in sorted(SPECIAL_FUNCTIONS) if FUNCTIONS[name].arity == 1]
SPECIAL_CALLS += ["polygamma(0, x)", "polygamma(2, x)"]
SPECIAL_CALLS += ["expint(2, x)", "expint(1, x)", "uppergamma(1/3, x)", "uppergamma(-2, x)"]
SPECIAL_CALLS += [f"polylog({n}, x)" for n in (3, 2, 1, 0, -2)]


def close(a, b, tolerance=1e-11):
    return cmath.isclose(complex(a), complex(b), rel_tol=tolerance, abs_tol=1e-13)


def difference_quotient(expr, point):
    step = Fraction(1, 10**12)
    ahead, behind = (evaluate(expr, {"x": Fraction(point) + h}, 120) for h in (step, -step))
    return complex(gmpy2.context(precision=120).sub(ahead, behind)) / float(2 * step)


@pytest.mark.parametrize("name", [*ELEMENTARY, "sqrt"])
def test_branches_are_those_of_mpmath(name):
    expr = call(name, Sym("x"))
    for point in ON_AND_OFF_THE_CUTS:
        expected = abs(point) if name == "Abs" else getattr(mpmath, name)(point)
        assert close(evaluate(expr, {"x": point}), expected), point
        assert close(derivative_at(expr, "y", {"x": point})[0], expected), point


@pytest.mark.parametrize(
    "text",
    [f"{name}(x)" for name in ELEMENTARY]
    + [f"{name}(I*x)" for name in ("asinh", "atan", "acsch", "acot")]
    + [text for text in SPECIAL_CALLS if text not in ("gamma(x)", "zeta(x)")]
    + ["x^x", "x^(1/3)", "(-2)^x", "x*log(x)/(x^2 + 1)^3", "RootSum(z^3 - 2, Lambda(z, exp(x*z)))"],
)
def test_derivative_rules_hold_on_both_sides_of_zero(text):
    expr = parse(text)
    for point in (0.4, -0.4, 2.5, -2.5):
        expected = difference_quotient(expr, point)
        assert close(evaluate(differentiate(expr, "x"), {"x": point}), expected), point
        if not text.startswith(("polylog(3", "expint(2", "polygamma")):  # slopes with a stand-in
            assert close(derivative_at(expr, "x", {"x": point})[1], expected), point
            assert close(derivative_at(expr, "x", {"x": point}, 80)[1], expected), point


@pytest.mark.parametrize("text", ["Abs(log(x))", "sign(x + I)"])
def test_slope_of_a_modulus_allows_for_complex_arguments(text):
    expr = parse(text)
    assert close(derivative_at(expr, "x", {"x": -2})[1], difference_quotient(expr, -2))


@pytest.mark.parametrize("bits", [None, 100])
@pytest.mark.parametrize(
    ("answer", "integrand"),
    [
        ("x*erf(x) + exp(-x^2)/sqrt(pi)", "erf(x)"),
        ("x*erf(x) + exp(-x^2)/sqrt(pi)", "1 - erfc(x) + erf(-x) + erf(x)"),
        ("x*li(x) - Ei(2*log(x))", "li(x)"),
        ("polylog(3, x) - log(x)*polylog(2, x)", "log(x)*log(1 - x)/x"),
        ("x*uppergamma(a, x) - uppergamma(a + 1, x)", "uppergamma(a, x)"),
        ("x*uppergamma(a - 3, x) - uppergamma(a - 2, x)", "uppergamma(a - 3, x)"),
        ("(uppergamma(a + 1, x) - a*uppergamma(a, x))*x", "(a + 1 - x)*x^a*exp(-x)"),
        ("x*uppergamma(2, x)", "(1 + x - x^2)*exp(-x)"),
        ("-expint(3, x)", "expint(2, x)"),
    ],
)
def test_stand_ins_check_answers_without_mpmath(answer, integrand, bits, monkeypatch):
    monkeypatch.setitem(sys.modules, "mpmath", None)
    for x in (0.37, -1.9):
        point = {"x": x, "a": 0.5}
        value = derivative_at(parse(integrand), "x", point, bits)[0]
        assert close(derivative_at(parse(answer), "x", point, bits)[1], value)
        assert not close(derivative_at(parse(f"{answer} + x*Si(2)"), "x", point, bits)[1], value)


def test_true_special_values_name_the_missing_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "mpmath", None)
    with pytest.raises(EvaluationError, match=r"risch\[numeric\]"):
        evaluate(parse("erf(1)"))


@pytest.mark.parametrize(
    "text", ["log(exp(-I*pi))", "log((1 - I)^4/4)", "log(-I*(-I))", "log(-sqrt(-x)^2*(-1/3))"]
)
def test_noise_and_signed_zeros_choose_no_side(text):
    assert close(evaluate(parse(text), {"x": 3}), cmath.pi * 1j)
    assert close(derivative_at(parse(text), "x", {"x": 3})[0], cmath.pi * 1j)


@pytest.mark.parametrize(
    "text",
    [
        "1/(x - 1)", "log(x - 1)", "1/(log(4) - 2*log(2))", "tan(pi*x/2)", "atanh(x)", "atan(I*x)",
        "(x - 1)^(-1/2)", "exp(exp(exp(25)))", "exp(-exp(25))", "sin(exp(10^8))", "2^(2^(100*x))",
        "(1 + I*x)^(10^17)", "exp((1 + I)*10^9)", "floor(exp(10^8))", "y", "Ei(x - 1)",
        "Piecewise((1, x > 2))", "RootSum(exp(z), Lambda(z, z))", "Piecewise((1, I*x > 2))",
    ],
)  # fmt: skip
def test_poles_and_wild_magnitudes_raise(text):
    with pytest.raises(EvaluationError):
        evaluate(parse(text), {"x": 1})
    with pytest.raises(EvaluationError):
        derivative_at(parse(text), "x", {"x": 1})


@pytest.mark.parametrize("bits", [None, 300])
@pytest.mark.parametrize(
    "polynomial", ["z^3 + z + 1", "z^40 - 3*z^7 + a", "z*(z - 1)*(z + 1000)*(z^2 + a)", "z^2 + I"]
)
def test_root_sum_of_logarithms_is_the_logarithm_of_the_polynomial(polynomial, bits):
    point = {"x": -0.61, "a": 1.7}
    total = parse(f"RootSum({polynomial}, Lambda(z, log(x - z)))")
    direct = parse(f"log({polynomial.replace('z', 'x')})")
    assert close(derivative_at(total, "x", point, bits)[1], derivative_at(direct, "x", point)[1])


def test_piecewise_takes_the_first_piece_that_holds():
    expr = parse(
        "Piecewise((1, Eq(x, 0)), (2, (x > 0) & (x <= 1)), (3, (x < -5) | (x >= 5)), (4, True))"
    )
    assert [evaluate(expr, {"x": x}) for x in (0, 1, 5, -6, 2)] == [1, 2, 3, 3, 4]


def test_precision_is_as_asked_and_no_context_changes():
    before = repr(gmpy2.get_context()), mpmath.mp.prec
    value = evaluate(parse("4*atan(1) + erf(1) + erfc(1) - 1"), bits=400)
    assert (repr(gmpy2.get_context()), mpmath.mp.prec) == before
    assert value.real == gmpy2.context(precision=400).const_pi()
