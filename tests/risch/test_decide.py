"""The decision procedure, case by case."""

import pytest

from integrate import integrate
from integrate.errors import InternalError
from integrate.expr import Sym, differentiate, parse
from integrate.risch.check import check_integral, exact_difference
from integrate.risch.decide import integrate_element
from integrate.tower.builder import build
from integrate.tower.images import PRIME
from kernel.irreducible import coordinate
from tests.generators import disagreements

#: The integers at which the quick tests on residues evaluate the first two variables.
UNLUCKY = [coordinate(v) % 251 + 2 for v in range(2)]


def decide(expr, *, notes=False):
    """The integral in the tower, differentiated back exactly, and the tower."""
    builder, f = build(expr, Sym("x"))
    tower = builder.tower
    tower.notes = [] if notes else None
    integral = integrate_element(f, tower)
    assert not exact_difference(f, integral, tower)
    return integral, tower


def assert_answer(expr, status):
    result = integrate(expr, "x", special=False)
    assert result.status == status, result.reason
    assert disagreements(result) == []


@pytest.mark.parametrize(
    "text",
    [
        "1/(x**3*(x + 1)**2*(x**2 + 1)**3)",
        "x**2/(x**3 + 2)**3 + 1/(x**5 + x + 3)",
        "(x**4 - 3*x**2 + 6)/(x**6 - 5*x**4 + 5*x**2 + 4)",
        "(x**3 + x + 1)/(x**4 + 2) + x**2/(x**6 + 3)",
        "(x**2 + 1)/(x**4 + a*x**2 + b)",
        "1/((x + a)**3 + x + a + 1) + 1/(x**3 + a*x**2 + 1) + 1/((a*x + 1)**3 + 2)",
        "1/(x - sqrt(2)) + 2/(x + sqrt(2)) + I/(x**2 + x + 1)",
        "1/(2**(1/3)*x + x + log(2) - sqrt(2))",
        "sqrt(2)*exp(x) + (2*x + 1)/((x**2 + x)**2 - 2)",
        "sqrt(2)*exp(x + exp(x)) + (1 + exp(x))/((x + exp(x))**2 - 2)",
        "((4 - x)*log(x) - 3*x)/(x*log(x)**2 - x**2*log(x))",
        "(1 + 1/x)*(x + log(x) + 3)/((x + log(x))**2 + 1)",
        "(1 + 2*log(x)/x)/((x + log(x)**2)**3 - 2)",
        "(1 + exp(x))*(x + exp(x))/((x + exp(x))**2 + sqrt(2)*(x + exp(x)) + 3)",
        "(1/x - 1/(2*sqrt(x)))/(log(x) - sqrt(x))",
        "(1/x + 1/(2*sqrt(x)))/((log(x) + sqrt(x))**2 + 1)",
        "1/(x*(log(x)**3 + log(x) + 1)) + log(3*x)",
        "1/(exp(3*x) + exp(x) + 1) + 1/(exp(x) + 1)**3",
        "log(x)**5/x + x*log(x)**3 + atan(x)",
        "sqrt(x)*sqrt(x + 1)*(2*x + 1)/(x**2 + x) + x**(5/2)*log(x) + (x + 1)**(-7/3)",
        "sqrt(log(x))/x",
        "sqrt(x**3) + sqrt(1/(x + 1))",
        "1/((a*x + 1)**3 + a*x + 2)",
        f"x/(({UNLUCKY[1]} - a)*x**4 + x + 1)",
        "sqrt(x)*exp(x)*(1 + 3/(2*x))*x",
    ],
)
def test_elementary(text):
    assert not decide(parse(text))[0].remainders
    assert_answer(text, "elementary")


@pytest.mark.parametrize(
    "text",
    [
        "exp(1/(x - I))*log(x)/(x + I)",
        "exp(1/(x - sqrt(2)))/(x + sqrt(2))**3",
        "exp(exp(x))*exp(-7*x)*log(x)",
        "(x*log(x) - I)**3*log(exp(x) + x)/exp(2*x)",
        "exp(1/log(x))*log(x)**6",
        "exp(1/(exp(x) + 1))*exp(5*x)",
        "exp(x/(log(x)**2 + 1))*log(x)**3",
        "x**(x**x)*log(x)",
        "log(log(log(x)))**2*exp(x)",
    ],
)
def test_derivatives(text):
    integrand = differentiate(parse(text), "x")
    assert not decide(integrand)[0].remainders
    assert_answer(integrand, "elementary")


@pytest.mark.parametrize(
    ("text", "obstacle"),
    [
        ("1/log(x)", "residue"),
        ("1/(log(x)**2 + 1)", "residue"),
        ("1/(log(x)**2 + x)", "residue"),
        ("1/(log(x)**2 + sqrt(x))", "residue"),
        ("sqrt(x)/(log(x)**2 - x)", "residue"),
        ("1/log(x) + 1/(log(x) + 1)", "residue"),
        (f"1/((x - {UNLUCKY[0]})*log(x)**2 + 1)", "residue"),
        ("log(x)/(x + 1)", "limited integration"),
        ("atan(x)**2", "limited integration"),
        ("x + exp(x**2)", "differential equation"),
        ("x**3*exp(x**2)/(x + 1)**3", "differential equation"),
        ("exp(1/x)/(x + 1) + x**2*exp(1/x)", "differential equation"),
        ("exp(x)/(x**2 + 1)**2", "differential equation"),
        ("exp(1/(x - I))/(x + I)**3", "differential equation"),
        ("(x**2 + 1)**a", "differential equation"),
        ("x**a*(x + 1)**(-a)*(x**3 + 1/(x - 1))", "differential equation"),
        ("exp(exp(x))", "differential equation"),
        ("x**x", "differential equation"),
    ],
)
def test_nonelementary(text, obstacle):
    integral, tower = decide(parse(text), notes=True)
    assert integral.obstruction.title == obstacle
    assert tower.gap is None
    assert_answer(text, "nonelementary")


def test_the_partial_answer_takes_what_it_can():
    result = integrate("x + exp(x**2)", special=False)
    assert (result.partial, result.remainder) == (parse("x**2/2"), parse("exp(x**2)"))
    result = integrate("exp(x)/x**2", special=False)
    assert (result.partial, result.remainder) == (parse("-exp(x)/x"), parse("exp(x)/x"))


@pytest.mark.parametrize("text", ["1/sqrt(x**3 + 1)", "sqrt(x**2 + 1)/x**3", "sqrt(exp(x) + 1)"])
def test_an_algebraic_remainder_is_no_obstruction(text):
    integral, _ = decide(parse(text))
    assert integral.remainders
    assert integral.obstruction is None


def test_steps_are_recorded_on_request():
    _, tower = decide(parse("1/(x**3 + x + 1)**2 + x*exp(x)"), notes=True)
    titles = {note.title for note in tower.notes}
    assert titles == {"differential equation", "Hermite reduction", "resultant", "residues"}


@pytest.mark.parametrize(
    "text", ["log(x)/x", "sqrt(2)*x", f"x/{PRIME}", f"exp(x/{PRIME})", "1/(x + 1)**2 + 1/x"]
)
def test_the_check_refuses_a_wrong_integral(text):
    builder, f = build(parse(text), Sym("x"))
    integral = integrate_element(f, builder.tower)
    check_integral(f, integral, builder.tower)
    integral = integral._replace(parts=(*integral.parts, builder.tower.x))
    with pytest.raises(InternalError):
        check_integral(f, integral, builder.tower)
