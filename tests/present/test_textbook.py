"""Short answers are laid out as a textbook has them."""

import pytest

from integrate import integrate, parse
from integrate.expr import evaluate
from integrate.present.identities import simplified
from tests.answers import checked

TERM_BY_TERM = [
    ("3x^2 + 2x", "x**3 + x**2"),
    ("x^3 - 2x + 5", "x**4/4 - x**2 + 5*x"),
    ("-x^2 + x + 1", "-x**3/3 + x**2/2 + x"),
    ("sqrt(x) + 1/sqrt(x)", "2*x**(3/2)/3 + 2*sqrt(x)"),
    ("1/x + 1/x^2 + exp(x)", "log(x) - 1/x + exp(x)"),
    ("a/x + b", "a*log(x) + b*x"),
    ("exp(x) + exp(-x)", "exp(x) - exp(-x)"),
    ("2^x + x^2", "2**x/log(2) + x**3/3"),
    ("x + log(x)", "x**2/2 + x*log(x) - x"),
    ("1/(x + 1)^2 + 1/(x - 1)^2", "-1/(x + 1) - 1/(x - 1)"),
    ("3/x - 4/(1 + x^2) + 5*cos(x)", "3*log(x) - 4*atan(x) + 5*sin(x)"),
]
TERMS_THAT_CANCEL = [
    ("log(x) + 1", "x*log(x)"),
    ("exp(x) + x*exp(x)", "x*exp(x)"),
    ("sin(x) + x*cos(x)", "x*sin(x)"),
    ("sin(x)^2 + cos(x)^2", "x"),
    ("1/(1 - x) + 2/(x^2 - 1)", "-log(x + 1)"),
    ("1/log(x) - 1/log(x)^2", "x/log(x)"),
]
BRACKETS = [
    ("(x + 1)*(x - 2)", "x**3/3 - x**2/2 - 2*x"),
    ("(x^2 + 1)/x^2", "x - 1/x"),
    ("sqrt(x)*(x + 1)", "2*x**(5/2)/5 + 2*x**(3/2)/3"),
    ("cos(x)^3", "sin(x) - sin(x)**3/3"),
    ("cos(a + b*x)^3", "sin(a + b*x)/b - sin(a + b*x)**3/(3*b)"),
    ("sin(x)^5", "-cos(x)**5/5 + 2*cos(x)**3/3 - cos(x)"),
    ("tan(x)^3*sec(x)^3", "sec(x)**5/5 - sec(x)**3/3"),
    ("cos(3x)*cos(4x)", "sin(x)/2 + sin(7*x)/14"),
    ("x^p*log(x)", "x**(p + 1)*log(x)/(p + 1) - x**(p + 1)/(p + 1)**2"),
    ("exp(-x^2) + x + 1", "sqrt(pi)*erf(x)/2 + x**2/2 + x"),
]
IDENTITIES = [
    ("sin(x)*cos(cos(x))", "-sin(cos(x))"),
    ("cos(x)*cos(sin(x))", "sin(sin(x))"),
    ("exp(tan(x))*sec(x)^2", "exp(tan(x))"),
    ("exp(sin(x)^2)*cos(x)", "sqrt(pi)*erfi(sin(x))/2"),
    ("exp(2*sin(x))*cos(x)", "exp(2*sin(x))/2"),
    ("exp(-x^2/2)/sqrt(2*pi)", "erf(x/sqrt(2))/2"),
    ("exp(-(x - 3)^2/8)/(2*sqrt(2*pi))", "erf(sqrt(2)*(x - 3)/4)/2"),
    ("exp(-(x - mu)^2/(2*sigma^2))/(sigma*sqrt(2*pi))", "erf((x - mu)/(sqrt(2)*sigma))/2"),
    ("(x^n - 1)/log(x)", "Ei((n + 1)*log(x)) - li(x)"),
    ("exp(x)*sqrt(1 + exp(2*x))", "sqrt(1 + exp(2*x))*exp(x)/2 + asinh(exp(x))/2"),
    ("sqrt(x - 1)/(x + 1)", "2*sqrt(x - 1) - 2*sqrt(2)*atan(sqrt(x - 1)/sqrt(2))"),
    ("sin(2*x + 3)*cos(x)^2", "-cos(2*x + 3)/4 + x*sin(3)/4 - cos(4*x + 3)/16"),
]


@pytest.mark.parametrize(
    ("integrand", "answer"), TERM_BY_TERM + TERMS_THAT_CANCEL + BRACKETS + IDENTITIES
)
def test_the_form_of_a_short_answer(integrand, answer):
    assert str(checked(integrand).antiderivative) == answer


@pytest.mark.parametrize(
    "text", ["sqrt(exp(I*x))", "sqrt(a*b)/sqrt(a)", "acos(-x)", "atanh(x/sqrt(x^2 - 1))"]
)
def test_what_is_no_identity_on_the_whole_line_is_not_used(text):
    assert simplified(parse(text)) == parse(text)


def test_the_step_that_closes_a_jump_is_written_without_the_imaginary_unit():
    result = checked("1/(sqrt(x)*sqrt(a + b/x))")
    assert "I" not in str(result.antiderivative)
    for b in (2, -2):
        below, above = (
            evaluate(result.antiderivative, {"a": 1, "b": b, "x": x}) for x in (-1e-12, 1e-12)
        )
        assert abs(above - below) < 1e-6


def test_a_term_with_no_elementary_integral_leaves_the_verdict_to_the_whole_sum():
    assert integrate("x + exp(x^2)", "x").status == "nonelementary"
    assert integrate("exp(x^2) - exp(x^2 + 1)/E + x", "x").status == "elementary"
