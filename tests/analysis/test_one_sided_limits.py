"""Limits with known values. The first table is from Gruntz's thesis, with some variations.

A row is `expression @ point -> answer`, or that and `if assumptions`. A point may end in its side.
"""
# ruff: noqa: E501

import pytest

from integrate.analysis.assumptions import assuming, read_assumptions
from integrate.analysis.cases import Undetermined, by_cases
from integrate.analysis.constants import is_zero
from integrate.analysis.limits import FINITE, INFINITE, OSCILLATING, leading_term, one_sided_limit
from integrate.analysis.points import INFINITY, MINUS_INFINITY
from integrate.expr import ZERO, parse

GRUNTZ = """
exp(x)*(exp(1/x - exp(-x)) - exp(1/x)) @ oo -> -1
exp(x)*(exp(1/x + exp(-x) + exp(-x**2)) - exp(1/x - exp(-exp(x)))) @ oo -> 1
exp(exp(x - exp(-x))/(1 - 1/x)) - exp(exp(x)) @ oo -> oo
exp(exp(exp(x)/(1 - 1/x))) - exp(exp(exp(x)/(1 - 1/x - log(x)**(-log(x))))) @ oo -> -oo
exp(exp(exp(x + exp(-x))))/exp(exp(exp(x))) @ oo -> oo
exp(exp(exp(x)))/exp(exp(exp(x - exp(-exp(x))))) @ oo -> oo
exp(exp(exp(x)))/exp(exp(exp(x - exp(-exp(exp(x)))))) @ oo -> 1
exp(exp(x))/exp(exp(x - exp(-exp(exp(x))))) @ oo -> 1
log(x)**2*exp(sqrt(log(x))*log(log(x))**2*exp(sqrt(log(log(x)))*log(log(log(x)))**3))/sqrt(x) @ oo -> 0
x*log(x)*log(x*exp(x) - x**2)**2/log(log(x**2 + 2*exp(exp(3*x**3*log(x))))) @ oo -> 1/3
(exp(x*exp(-x)/(exp(-x) + exp(-2*x**2/(x + 1)))) - exp(x))/x @ oo -> -exp(2)
(3**x + 5**x)**(1/x) @ oo -> 5
x/log(x**log(x**(log(2)/log(x)))) @ oo -> oo
exp(exp(2*log(x**5 + x)*log(log(x))))/exp(exp(10*log(x)*log(log(x)))) @ oo -> oo
4*exp(exp(5*x**(-5/7)/2 + 21*x**(6/11)/8 + 2/x**8 + 54*x**(49/45)/17))**8/log(log(-log(4*x**(-5/14)/3)))**(7/6)/9 @ oo -> oo
(exp(4*x*exp(-x)/(1/exp(x) + 1/exp(2*x**2/(x + 1)))) - exp(x))/exp(x)**4 @ oo -> 1
exp(x*exp(-x)/(exp(-x) + exp(-2*x**2/(x + 1))))/exp(x) @ oo -> 1
exp(exp(-x/(1 + exp(-x))))*exp(-x/(1 + exp(-x/(1 + exp(-x)))))*exp(exp(-x + exp(-x/(1 + exp(-x)))))/exp(-x/(1 + exp(-x)))**2 - exp(x) + x @ oo -> 2
log(x)*(log(log(x) + log(log(x))) - log(log(x)))/log(log(x) + log(log(log(x)))) @ oo -> 1
exp(log(log(x + exp(log(x)*log(log(x)))))/log(log(log(exp(x) + x + log(x))))) @ oo -> E
exp(x)*(sin(1/x + exp(-x)) - sin(1/x + exp(-x**2))) @ oo -> 1
exp(exp(x))*(exp(sin(1/x + exp(-exp(x)))) - exp(sin(1/x))) @ oo -> 1
(erf(x - exp(-exp(x))) - erf(x))*exp(exp(x))*exp(x**2) @ oo -> -2/sqrt(pi)
(Ei(x - exp(-exp(x))) - Ei(x))*exp(-x)*exp(exp(x))*x @ oo -> -1
exp((log(2) + 1)*x)*(1/(1 - 1/x - exp(-x)) - 1/(1 - 1/x))/2**x @ oo -> 1
gamma(x + 1)/sqrt(2*pi) - exp(-x)*(x**(x + 1/2) + x**(x - 1/2)/12) @ oo -> oo
(gamma(x + 1/gamma(x)) - gamma(x))/log(x) @ oo -> 1
log(gamma(gamma(x)))/exp(x) @ oo -> oo
"""

TEXTBOOK = """
sin(x)/x @ 0 -> 1
(1 - cos(x))/x**2 @ 0- -> 1/2
(tan(x) - sin(x))/x**3 @ 0 -> 1/2
(sin(tan(x)) - tan(sin(x)))/x**7 @ 0 -> -1/30
(asin(x) - atan(x))/x**3 @ 0 -> 1/2
1/x - 1/(exp(x) - 1) @ 0 -> 1/2
1/sin(x)**2 - 1/x**2 @ 0 -> 1/3
(1 + 1/x)**x @ -oo -> E
x*((1 + 1/x)**x - E) @ oo -> -E/2
x**x @ 0+ -> 1
x*log(x) @ 0- -> 0
cos(x)**(1/x**2) @ 0 -> exp(-1/2)
sqrt(x**2 + x) - x @ oo -> 1/2
sqrt(x**2 + x) + x @ -oo -> -1/2
(x**3 + x**2)**(1/3) - x @ oo -> 1/3
sqrt(x + sqrt(x + sqrt(x))) - sqrt(x) @ oo -> 1/2
tan(x) @ pi/2- -> oo
tan(x) @ pi/2+ -> -oo
(x - pi/2)*tan(x) @ pi/2 -> -1
atan(tan(x/2)/sqrt(3)) @ pi+ -> -pi/2
exp(1/x) @ 0- -> 0
exp(1/x) @ 0+ -> oo
tanh(x) @ -oo -> -1
log(cosh(x)) - x @ oo -> -log(2)
asinh(x) + log(-x) @ -oo -> -log(2)
acos(x)/sqrt(1 - x) @ 1- -> sqrt(2)
acot(x) @ 0- -> -pi/2
asec(x) @ oo -> pi/2
x**sqrt(2)/x**(3/2) @ oo -> 0
(x**100 - 1)/(x - 1) @ 1 -> 100
(sqrt(x**2 + 2*x + 1) - x - 1)*exp(x) @ oo -> 0
(sin(x)**2 + cos(x)**2 - 1)*exp(1/x) @ 0+ -> 0
x/(x + atan(1) - pi/4) @ 0 -> 1
"""

CUTS = """
log(-1 + I*x) @ 0+ -> I*pi
log(-1 + I*x) @ 0- -> -I*pi
log(x**2 + I*x - 1) @ 0- -> -I*pi
log(x - 1 - I*x**5) @ 0+ -> -I*pi
log(-1 - I*exp(-x) + 1/x) @ oo -> -I*pi
log((x + I)*(I - x)) @ 0- -> I*pi
log((1 + I*x)/(1 - I*x)) @ -oo -> -I*pi
log(-x) - log(x) @ oo -> I*pi
log(x - I) - log(x + I) @ -oo -> -2*I*pi
sqrt(1 - x) @ oo -> I*oo
sqrt(-I - x) @ oo -> -I*oo
sqrt(-4 + I*x) @ 0- -> -2*I
atan(I*(2 + x) + x) - atan(2*I) @ 0+ -> 0
atan(I*(2 + x) + x) - atan(2*I) @ 0- -> -pi
atanh(1/x) @ 0+ -> -I*pi/2
atanh(1/x) @ 0- -> I*pi/2
atanh(1/x + I) @ 0+ -> I*pi/2
polylog(2, 2 + I*x) - polylog(2, 2) @ 0+ -> 2*I*pi*log(2)
polylog(2, 2 + I*x) - polylog(2, 2) @ 0- -> 0
asinh(acosh(x**2)) - asinh(I*pi/2) @ 0+ -> 0
log(I*erf(I*x) - 1) @ 0+ -> I*pi
asin(x*(log(x) + 1)) + I*log(2*x*log(x)) @ oo -> pi/2
Ei(-1 + I*x) @ 0- -> Ei(-1) - I*pi
"""

SPECIAL = """
Ei(x) - log(x) @ 0+ -> EulerGamma
Ei(x) @ -oo -> 0
Ei(I*x) @ oo -> I*pi
Ei(-x - I) @ oo -> -I*pi
li(x)*log(x)/x @ oo -> 1
li(x) @ 0+ -> 0
li(x) @ 0- -> I*pi
li(x) - log(1 - x) @ 1- -> EulerGamma
Si(x) @ -oo -> -pi/2
Si(x)/x @ 0 -> 1
Ci(x) @ -oo -> I*pi
Ci(2*x) - Ci(x) @ 0 -> log(2)
Chi(x) - Shi(x) @ oo -> 0
erf(x) @ -oo -> -1
erfc(x)*x*exp(x**2) @ oo -> 1/sqrt(pi)
erfi(x) @ -oo -> -oo
erf((1 + I)*x) @ oo -> 1
erfi(I*x) @ oo -> I
fresnels(x) @ oo -> 1/2
fresnelc(x) @ -oo -> -1/2
gamma(x) - 1/x @ 0 -> -EulerGamma
gamma(x)*(x + 3) @ -3 -> -1/6
gamma(x + 1/2)/gamma(x)/sqrt(x) @ oo -> 1
expint(1, x) + log(x) @ 0+ -> -EulerGamma
expint(3, x) @ 0+ -> 1/2
uppergamma(1/2, x) @ 0+ -> sqrt(pi)
uppergamma(1/3, I*x) @ oo -> 0
polylog(2, -exp(x)) + x**2/2 @ oo -> -pi**2/6
polylog(2, x) @ 1- -> pi**2/6
polylog(4, exp(-x)) @ 0+ -> pi**4/90
polylog(3/2, -exp(x))/x**(3/2) @ oo -> -4/(3*sqrt(pi))
"""

WAVES = """
exp(-x)*sin(x) @ oo -> 0
sin(x)/x @ -oo -> 0
x*sin(1/x) @ 0 -> 0
exp(I*x)/x @ oo -> 0
x**(1 + I) @ 0+ -> 0
cos(x) @ oo -> none
sin(1/x) @ 0- -> none
sin(log(x)) + cos(x**2) @ oo -> none
x*sin(x) @ oo -> none
exp(x)*(sin(x) - cos(x)) @ oo -> none
tan(x) @ oo -> none
exp(I*x) @ oo -> none
sign(sin(x)) @ oo -> none
a*cos(b*x) @ oo -> none
x + sin(x) @ oo -> oo
x*(2 + sin(x)) @ -oo -> -oo
x + atan(sin(x)/(2 - cos(x))) @ oo -> oo
x + atan(b*sin(x)/(a - b*cos(x))) @ oo -> oo
atan(tan(x/2)/sqrt(3)) + pi*floor(x/(2*pi) + 1/2) @ oo -> oo
(x + sin(x))/(x + cos(x)) @ oo -> 1
sin(x)**2 + cos(x)**2 @ oo -> 1
sin(sqrt(x + 1)) - sin(sqrt(x)) @ oo -> 0
sin(sqrt(x**2 + 1)) - sin(x) @ oo -> 0
log(2 + cos(x))/x @ oo -> 0
1/(x*(a + b*cos(x))) @ oo -> 0 if 0 < b < a
x*(2 - cos(2*x) - sin(2*x)) @ oo -> oo
x*exp(I*x) @ oo -> zoo
atan(tan(sqrt(x**2 + 1)))/x @ oo -> 0
Abs(sin(x) + 1/x)/x @ oo -> 0
Abs(cos(x + 1/x)) @ oo -> none
frac(x) @ oo -> none
(-1)**floor(x) @ oo -> none
sin(x)**2*x + 1/x @ oo -> unknown
1/(x*(2 + cos(x) + cos(sqrt(2)*x))) @ oo -> unknown
tan(x)/x @ oo -> unknown
1/(x*sin(x)) @ oo -> unknown
exp(x*sin(x)) @ oo -> unknown
x**2*(1 + sin(x)) + x @ oo -> unknown
"""

STEPS = """
sign(x) @ 0- -> -1
Abs(x)/x @ 0- -> -1
Abs(x + I)/x @ -oo -> -1
sign(x + I*x) @ 0+ -> (1 + I)/sqrt(2)
floor(x) @ 2- -> 1
floor(cos(x)) @ 0 -> 0
floor(x/sin(x)) @ 0 -> 1
(-1)**floor(x/pi) @ pi+ -> -1
(-1)**floor(x)/x @ oo -> 0
x*floor(1/x) @ 0 -> 1
Piecewise((1, (x > 0) & (x < 1)), (2, (x < -1) | (x >= 1)), (3, True)) @ 1- -> 1
Piecewise((1, (x > 0) & (x < 1)), (2, (x < -1) | (x >= 1)), (3, True)) @ 0- -> 3
Piecewise((1, (x > 0) & (x < 1)), (2, (x < -1) | (x >= 1)), (3, True)) @ -oo -> 2
Piecewise((1/x, Eq(x, 0)), (x, True)) @ 0 -> 0
Heaviside(x - 1) @ 1- -> 0
Max(x, x**2)/x @ 0- -> 0
Min(1, 2, 1/x) @ 0- -> -oo
ceiling(x) @ 0+ -> 1
frac(x) @ 1- -> 1
Mod(x, 3)/x @ oo -> 0
real_root(x, 3)/Abs(x)**(1/3) @ 0- -> -1
im(log(x + I)) @ -oo -> pi
1/(sign(x) - 1) @ 0+ -> unknown
"""

PARAMETERS = """
sign(a*x) @ 0+ -> sign(a)
atan(x/a) @ oo -> pi*sign(a)/2
erf(a*x) @ -oo -> -sign(a)
Si(a*x) @ oo -> pi*sign(a)/2
sin(a*x)/sin(b*x) @ 0 -> a/b
(x**s - 1)/(x - 1) @ 1 -> s
(1 + a/x)**x @ oo -> exp(a)
log(a + x) @ 0- -> log(a)
x**s @ 0+ -> 0 if s > 0
x**s*log(x) @ 0+ -> -oo if s < 0
x**(s + 1)/(1 + x**r) @ 0+ -> 0 if s > -1, r > 0
exp(-a*x)*x**s @ oo -> 0 if a > 0
exp(-a*x)*cos(b*x) @ oo -> 0 if a > 0
exp(-(a + I*b)*x) @ oo -> 0 if a > 0
erf(sqrt(a)*x) @ oo -> 1 if a > 0
uppergamma(s, x) @ 0+ -> gamma(s) if s > 0
log(a - I*x) @ 0+ -> log(-a) - I*pi if a < 0
sin(x)/(x - k*pi) @ k*pi -> (-1)**k if k integer
floor(x) @ k+ -> k if k integer
floor(x) @ k- -> k - 1 if k integer
atan(tan(x)) @ k*pi + pi/2- -> pi/2 if k integer
x/(x + log(a*b) - log(a) - log(b)) @ 0+ -> 1 if a > 0, b > 0
x/(x + sqrt(a)*sqrt(b) - sqrt(a*b)) @ 0+ -> unknown
x/(sqrt(a**2 + x) - a) @ 0+ -> unknown
x/(x + 1 + (-1)**n) @ 0+ -> unknown if n integer
x/(x + b**2 - 4*a) @ 0+ -> 1 if b**2 = 4*a
x**s @ 0+ -> unknown
"""

ROOT_SUMS = """
RootSum(z**3 + z + 1, Lambda(z, z*log(x - z))) @ oo -> 0
RootSum(z**3 + z + 1, Lambda(z, z**2*log(x - z))) @ oo -> -oo
x*RootSum(z**3 + z + 1, Lambda(z, z*log(x - z))) @ oo -> 2
RootSum(z**3 + a*z + 1, Lambda(z, z*log(exp(x) - z))) @ oo -> 0
RootSum(z**5 + z + 3, Lambda(z, log(x - z)/(5*z**4 + 1))) @ oo -> 0
"""


def rows(*tables):
    return [row for table in tables for row in table.strip().splitlines()]


def read_point(text):
    side = -1 if text.endswith("-") else 1
    return {"oo": INFINITY, "-oo": MINUS_INFINITY}.get(text) or parse(text.rstrip("+-")), side


@pytest.mark.parametrize(
    "row", rows(GRUNTZ, TEXTBOOK, CUTS, SPECIAL, WAVES, STEPS, PARAMETERS, ROOT_SUMS)
)
def test_known_limit(row):
    problem, _, assumptions = row.partition(" if ")
    problem, answer = problem.split(" -> ")
    text, point = problem.split(" @ ")
    with assuming(read_assumptions(assumptions or None)):
        if answer == "unknown":
            with pytest.raises(Undetermined):
                one_sided_limit(parse(text), "x", *read_point(point))
            return
        found = one_sided_limit(parse(text), "x", *read_point(point))
    if answer == "none":
        assert found.kind is OSCILLATING
    elif answer == "zoo":
        assert (found.kind, found.direction) == (INFINITE, None)
    elif answer.endswith("oo"):
        assert (found.kind, found.direction) == (INFINITE, parse(answer.replace("oo", "1")))
    else:
        assert found.kind is FINITE
        assert is_zero(found.value - parse(answer)), found.value


def test_generic_parameters_are_listed_and_others_are_asked_for():
    expr = parse("sin(a*x)/sin(b*x)")
    assert one_sided_limit(expr, "x", ZERO).nonzero == (parse("b"),)
    with assuming(read_assumptions("b > 0")):
        assert one_sided_limit(expr, "x", ZERO).nonzero == ()
    with pytest.raises(Undetermined) as raised:
        one_sided_limit(expr, "x", ZERO, generic=False)
    assert raised.value.question == parse("b")


def test_a_symbolic_exponent_splits_into_cases():
    cases = by_cases(lambda: one_sided_limit(parse("x**(s + 1)"), "x", ZERO))
    assert [(str(case.condition), case.value.kind, case.value.value) for case in cases] == [
        ("s > -1", FINITE, ZERO),
        ("Eq(s, -1)", FINITE, parse("1")),
        ("s < -1", INFINITE, None),
    ]


@pytest.mark.parametrize(
    ("text", "point", "coefficient", "monomial", "powers", "exponential"),
    [
        ("1/sin(x)", "pi-", "1", "1/(pi - x)", ["-1"], False),
        ("1/(x*log(x)**2)", "0", "1", "1/(x*log(x)**2)", ["-1", "-2"], False),
        ("log(log(x))/sqrt(4*x + 1)", "oo", "1/2", "log(log(x))/sqrt(x)", ["1/2", "0", "1"], False),
        ("x**s*exp(x)", "0", "1", "x**s", ["s"], False),
        ("x*sinh(x)", "-oo", "1/2", "-x*exp(-x)", ["-1"], True),
        ("sin(x)/(x + 1)", "oo", "sin(x)", "1/x", ["1"], False),
        ("Abs(x) - x", "0", "0", "1", ["0"], False),
    ],
)
def test_leading_term(text, point, coefficient, monomial, powers, exponential):
    term = leading_term(parse(text), "x", *read_point(point))
    assert term.coefficient == parse(coefficient)
    assert is_zero(term.monomial - parse(monomial))
    assert (list(map(str, term.powers)), term.exponential) == (powers, exponential)
    if "s" not in monomial.replace("sqrt", ""):
        assert term.growth == {"1/x": -1, "1": 0, "log(log(x))/sqrt(x)": -1}.get(monomial, 1)
    assert term.waves == ("x" in coefficient)
    assert term.steady == (coefficient not in ("0", "sin(x)"))
