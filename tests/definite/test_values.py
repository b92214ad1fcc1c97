"""Values come out as a person would write them."""

import pickle

import mpmath
import pytest

from integrate import integrate
from integrate.analysis.assumptions import assuming, read_assumptions
from integrate.analysis.constants import is_zero, settle_numbers
from integrate.definite.values import simplest
from integrate.expr import InputError, Sym, parse
from integrate.expr.numeric.enclosure import enclose

# A value, what it becomes, and the assumptions if any.
VALUES = """
sqrt(2*pi)/sqrt(pi) | sqrt(2)
(1 + sqrt(2))**3 | 5*sqrt(2) + 7
sqrt(5 + 2*sqrt(6)) | sqrt(3) + sqrt(2)
sqrt(2 + sqrt(2))*sqrt(2 - sqrt(2)) | sqrt(2)
4**(1/3)*2**(1/3) | 2
(-8)**(1/3) | 1 + sqrt(3)*I
E*exp(2)/sqrt(E) | exp(5/2)
4**s/2**s | 2**s
a**s*a**(1 - s) | a | a > 0
b*b**s/(s + 1) | b**(s + 1)/(s + 1) | b > 0
exp(a)/2 + exp(-a)/2 | cosh(a)
pi*exp(pi*a/2)/(1 + exp(pi*a)) | pi/(2*cosh(pi*a/2))
b/(2*(a - b)**2*a**2) - 1/((a - b)**2*a) + 1/(2*(a - b)**2*b) | 1/(2*a**2*b)
sqrt(a)*sqrt(b)/sqrt(a*b) | 1 | a > 0, b > 0
a**2/Abs(a) + sign(a)*a | 2*Abs(a)
log(4) - log(2) | log(2)
2*log(2) - log(3) | log(4/3)
log(-3) - log(-1) | log(3)
log(1000003*1000033) - log(1000003) | log(1000033)
log(1 + sqrt(2)) - asinh(1) | 0
log(3 + 2*sqrt(2)) - 2*atanh(1/sqrt(2)) | 0
-log(2 - sqrt(3)) | log(sqrt(3) + 2)
log(1 + E) - log(1 + exp(-1)) | 1
log(a**2*b) - log(a) | log(-a*b) + pi*I | a > 0, b < 0
4*atan(1/5) - atan(1/239) | pi/4
atan(2) + atan(3) | 3*pi/4
atan(3) - atan(2) | atan(1/7)
atan(2 - sqrt(3)) | pi/12
asin(3/5) + asin(4/5) | pi/2
acos(a) + asin(a) | pi/2
atan(a) + atan(1/a) | -pi/2 | a < 0
atan(a) + atan((1 - a)/(1 + a)) | pi/4 | 0 < a < 1
atan(tan(2)) | 2 - pi
sin(2*atan(1/2)) | 4/5
cos(asin(a)) | sqrt(1 - a**2)
tan(pi/8) | sqrt(2) - 1
sin(2) - 2*sin(1)*cos(1) + sin(a)**2 + cos(a)**2 | 1
sec(1)**2 - tan(1)**2 | 1
cosh(log(2)) | 5/4
1 + erf(-a) | erfc(a)
I*erf(I) | -erfi(1)
Ei(I) + Ei(-I) | 2*Ci(1)
Ci(-2) - Ci(2) | pi*I
uppergamma(3, 1) | 5*exp(-1)
uppergamma(1/2, 4) | sqrt(pi)*erfc(2)
expint(2, 1) | Ei(-1) + exp(-1)
gamma(4/3)*gamma(2/3)*sqrt(3) | 2*pi/3
gamma(s)*gamma(1 - s) | pi/sin(pi*s) | 0 < s < 1
gamma(1/6)*gamma(2/3)/gamma(1/3) | 2**(2/3)*sqrt(pi)
polygamma(0, 3/2) | 2 - EulerGamma - 2*log(2)
polygamma(1, 1/4) | pi**2 + 8*Catalan
zeta(4) + zeta(-1) | pi**4/90 - 1/12
RootSum(z**3 + z + 1, Lambda(z, 1/(a - z))) | (3*a**2 + 1)/(a**3 + a + 1)
RootSum(z**3 + z + 1, Lambda(z, log(2 - z))) - RootSum(w**3 + w + 1, Lambda(w, log(2 - w) + w**2)) | 2
polylog(2, 1/2) | pi**2/12 - log(2)**2/2
polylog(2, 2) | pi**2/4 - pi*log(2)*I
polylog(3, 1/2) | 7*zeta(3)/8 + log(2)**3/6 - pi**2*log(2)/12
polylog(2, 1 + I) | pi**2/16 + (pi*log(2)/4 + Catalan)*I
polylog(3, exp(I*pi/3)) + polylog(3, exp(-I*pi/3)) | 2*zeta(3)/3
polylog(2, (sqrt(5) - 1)/2) - polylog(2, (3 - sqrt(5))/2) | pi**2/30
polylog(2, -a) + polylog(2, -1/a) + log(a)**2/2 | -pi**2/6 | a > 0
polylog(2, a) + polylog(2, 1 - a) | pi**2/6 - log(a)*log(1 - a) | 0 < a < 1
polylog(4, a) + polylog(4, -a) - polylog(4, a**2)/8 | 0
polylog(3, 1/3) + polylog(3, 2/3) + polylog(3, -2) + pi**2*log(3)/6 + log(3)**3/6 + log(3)**2*log(2/3)/2 | zeta(3)
(a + b)**100 - a**100 | (a + b)**100 - a**100
(1 + sqrt(2))**5000 | (1 + sqrt(2))**5000
"""  # noqa: E501


@pytest.mark.parametrize("row", VALUES.strip().splitlines())
def test_values(row: str) -> None:
    value, expected, *assume = row.split(" | ")
    with assuming(read_assumptions(assume[0] if assume else None)):
        assert simplest(parse(value)) == parse(expected)


@pytest.mark.parametrize(
    ("integrand", "lower", "upper", "expected"),
    [
        ("atan(x)/x", "0", "1", "Catalan"),
        ("x**3/(exp(x) - 1)", "0", "oo", "pi**4/15"),
        ("exp(-x)*log(x)", "0", "oo", "-EulerGamma"),
        ("log(x)/(x**2 + b**2)", "0", "oo", "pi*log(b)/(2*b)"),
        ("log(x + b)/(x**2 + b**2)", "0", "b", "pi*log(2*b**2)/(8*b)"),
        ("x*sin(x)/(1 + cos(x)**2)", "0", "pi", "pi**2/4"),
        ("log(sin(x))", "0", "pi/2", "-pi*log(2)/2"),
        ("log(1 + x)**2/x", "0", "1", "zeta(3)/4"),
        ("asinh(x)/x", "0", "1/2", "pi**2/20"),
    ],
)
def test_integrals(integrand: str, lower: str, upper: str, expected: str) -> None:
    assert integrate(integrand, ("x", lower, upper), assume="b > 0").value == parse(expected)


def test_a_value_that_is_known_to_be_real_loses_its_imaginary_part() -> None:
    value = parse("1 + I*(cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2)")
    assert simplest(value, real=True) == parse("1")


def test_an_undefined_value_is_refused() -> None:
    with pytest.raises(InputError):
        simplest(parse("1/(log(6) - log(2) - log(3))"))


def test_a_rational_sum_over_roots_is_a_number() -> None:
    assert settle_numbers(parse("RootSum(z**5 - z - 1, Lambda(z, 1/z))")) == parse("-1")
    assert is_zero(parse("RootSum(z**7 + a*z + 1, Lambda(z, z**6)) + 6*a"))


@pytest.mark.parametrize(
    ("text", "latex", "mathematica", "truth"),
    [
        ("Catalan", r"\mathrm{G}", "Catalan", +mpmath.catalan),
        ("zeta(3)", r"\zeta\left(3\right)", "Zeta[3]", mpmath.zeta(3)),
        ("polygamma(1, 2)", r"\psi^{(1)}\left(2\right)", "PolyGamma[1, 2]", mpmath.psi(1, 2)),
    ],
)
def test_the_constants_of_values(text: str, latex: str, mathematica: str, truth: float) -> None:
    expr = parse(text)
    assert (str(expr), expr.latex(), expr.mathematica()) == (text, latex, mathematica)
    assert parse(mathematica) == pickle.loads(pickle.dumps(expr)) == expr
    box = enclose(expr)
    assert box is not None and float(box.real.middle) == pytest.approx(float(truth), rel=1e-14)
    assert float(expr.evaluate()) == pytest.approx(float(truth), rel=1e-14)


def test_zeta_alone_is_a_symbol() -> None:
    assert parse("zeta") == Sym("zeta")
    assert str(integrate("zeta", "zeta").antiderivative) == "zeta**2/2"


def test_polygamma_needs_a_whole_order() -> None:
    with pytest.raises(InputError, match="whole number"):
        parse("polygamma(1/2, x)")
