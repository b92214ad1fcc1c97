"""Every step of a derivation is true: each sentence is read back, and its claim is computed."""

import random
import re

import mpmath
import pytest

from integrate import integrate
from integrate.expr import Num, Sym, differentiate, parse, substitute
from tests.reference import reference

X, Z = Sym("x"), Sym("z")
PLACE = {"x": 0.37, "a": 1.3, "b": 0.6, "z": 0.83}
CLAIMS = []


def claim(pattern):
    """Register the check of the sentences that match. Each `@` stands for an expression."""

    def register(check):
        CLAIMS.append((re.compile(pattern.replace("@", "(.+?)")), check))
        return check

    return register


def at(expr, **values):
    place = {name: PLACE.get(name, 0.59) for name in expr.free} | values
    return reference(expr, {name: mpmath.mpmathify(v) for name, v in place.items()})


def close(a, b, tolerance=1e-15):
    return abs(a - b) <= tolerance * (1 + abs(a) + abs(b))


class Reader:
    """Reads the expressions of one step, whose variable is x or a function of x."""

    def __init__(self, variable):
        self.variable = variable

    def variable_of(self, *exprs):
        """Under a substitution the step speaks of the newest variable, and not of x."""
        names = {name for expr in exprs for name in expr.free if name[0] in "uvw"}
        return Sym(max(names)) if names else X

    def derive(self, f, *others):
        if self.variable is None:
            return differentiate(f, self.variable_of(f, *others).name)
        return differentiate(f, "x") / differentiate(self.variable, "x")

    def generator(self, q):
        """What the polynomial q is a polynomial in: its outermost function, or the variable."""
        found = re.findall(r"log\(x\)", str(q)) or re.findall(r"exp\(x\)", str(q))
        return self.variable or (parse(found[0]) if found else self.variable_of(q))


T = Sym("t")


def in_t(f, t):
    """f as a function of the symbol T, which stands for the generator t."""
    powers = {t**n: T**n for n in range(-12, 13) if n}
    powers |= {parse(f"exp({n}*x)"): T**n for n in range(-12, 13) if n and t == parse("exp(x)")}
    return substitute(f, powers)


def roots(p, v, **values):
    """The roots in the symbol v of a polynomial, with their multiplicities."""
    coefficients = []
    while p != Num(0):
        coefficients.append(at(substitute(p, {v: Num(0)}), **values))
        p = differentiate(p, v.name) / len(coefficients)
    while abs(coefficients[-1]) < 1e-25:
        coefficients.pop()
    return mpmath.polyroots(coefficients[::-1], maxsteps=2000, extraprec=600)


@claim(r"adjoin @ \(\w+\), with derivative @")
def adjoined(reader, t, slope):
    return close(at(reader.derive(t)), at(slope))


@claim(r"the coefficient @ of @ is the derivative of @, plus @")
def limited_integration(reader, a, _, b, rest):
    return reduction(reader, a, b, rest)


@claim(r"@ is the derivative of @, plus @")
def reduction(reader, f, g, rest):
    return close(at(f), at(reader.derive(g, f) + rest))


@claim(r"@ integrates to the sum of @ over the roots z of @")
def sum_of_logarithms(reader, f, term, minimal):
    slope = reader.derive(term, f)
    return close(at(f), sum(at(slope, z=root) for root in roots(minimal, Z)))


@claim(r"(?:.+ is differentiated, and )?@ integrates to @")
def antiderivative(reader, f, g):
    return close(at(f), at(reader.derive(g, f)))


@claim(r"@ has the residue @ where @ = 0, which gives @")
def residue(reader, f, c, q, term):
    t = reader.generator(q)
    quotient = in_t(f * q, t) / in_t(reader.derive(q), t)
    near = [root + mpmath.mpf(10) ** -20 for root in roots(in_t(q, t), T)]
    return all(close(at(quotient, t=root), at(c)) for root in near) and close(
        at(reader.derive(term, q)), at(c * reader.derive(q) / q)
    )


@claim(r"@ has the polar part @ where @ = 0")
def polar_part(reader, f, part, q):
    t = reader.generator(q)
    near = [root + mpmath.mpf(10) ** -20 for root in roots(in_t(q, t), T)]
    return all(close(at(in_t(f, t), t=root), at(in_t(part, t), t=root)) for root in near)


@claim(r"the resultant of @ and @ in @ is a multiple of @")
def resultant(_, d, pencil, t, r):
    zeros, pencil = roots(in_t(d, t), T), in_t(pencil, t)
    ratios = [mpmath.fprod(at(pencil, t=p, z=z) for p in zeros) / at(r, z=z) for z in (3, 5, 7)]
    return close(ratios[0] / ratios[1], 1) and close(ratios[0] / ratios[2], 1)


@claim(r"where @ = 0, the gcd of @ and @ in @ is @")
def common_divisor(_, minimal, q, pencil, t, divisor):
    for z in roots(minimal, Z):
        shared = [p for p in roots(in_t(q, t), T) if close(at(in_t(pencil, t), t=p, z=z), 0)]
        if len(shared) != len(roots(in_t(divisor, t), T, z=z)):
            return False
        if not all(close(at(in_t(divisor, t), t=p, z=z), 0) for p in shared):
            return False
    return True


@claim(r"y\*@ is an integral of @ if y' \+ @ = @, which y = @ solves")
def solved_equation(reader, h, f, left, right, y):
    return equation(reader, h, f, left, right) and antiderivative(reader, f, y * h)


@claim(r"y\*@ is an integral of @ if y' \+ @ = @")
def equation(reader, h, f, left, right):
    return close(at(left, y=1), at(reader.derive(h) / h)) and close(at(f), at(right * h))


@claim(r"@ = @ turns the integral of @ into that of @")
def substitution(reader, u, meaning, f, g):
    return close(at(f), at(substitute(g, {u: meaning}) * reader.derive(meaning)))


@claim(r"@ tends to @ as x tends to @ from below")
def limit_from_below(_, f, value, point):
    return close(at(f, x=_beside(point, -1)), at(value), 1e-6)


@claim(r"@ tends to @ as x tends to @ from above")
def limit_from_above(_, f, value, point):
    return close(at(f, x=_beside(point, 1)), at(value), 1e-6)


def _beside(point, side):
    if "far" in point.free:
        return at(point, far=10**9)
    return at(point) + side * mpmath.mpf(10) ** -20


@claim(r"at x = @, @ jumps by @")
def jump(_, point, f, height):
    return close(at(f, x=_beside(point, 1)) - at(f, x=_beside(point, -1)), at(height), 1e-6)


@claim(r"(?:where .+, )?@ is written as @")
def rewritten(_, f, g):
    return close(at(f), at(g))


UNCHECKED = re.compile(
    r"becomes the variable in|may be singular|may jump|may change|quadrature agrees"
    r"|has no solution in the field below|is not constant|are not constant|is not a derivative"
)
"""Sentences that announce a plan, and the obstructions, which the tests of verdicts cover."""


def judge(text):
    """Whether the sentence is true. One that no check can read fails the test."""
    text = text.replace("ŵ", "w")  # the name of a positive variable, which cannot be typed
    prefix = re.match(r"with respect to (.+?), ", text)
    reader = Reader(parse(prefix[1]) if prefix else None)
    text = text[prefix.end() :] if prefix else text
    for pattern, check in CLAIMS:
        if match := pattern.fullmatch(text):
            parts = [parse(re.sub(r"\boo\b", "far", part)) for part in match.groups()]
            with mpmath.workdps(60):
                return check(reader, *parts)
    assert UNCHECKED.search(text), f"no check reads: {text}"
    return True


def seeded_integrands():
    rng = random.Random(14)

    def polynomial(t, degree):
        lower = [f"({rng.randint(-4, 4) or 5})*{t}^{n}" for n in range(degree)]
        return f"({' + '.join([*lower, f'{t}^{degree}'])})"

    for t, factor in [("x", "1"), ("log(x)", "1/x"), ("exp(x)", "1"), ("sin(x)", "cos(x)")] * 6:
        below = f"{polynomial(t, rng.randint(1, 3))}*{polynomial(t, 1)}^{rng.randint(1, 2)}"
        yield f"{factor}*{polynomial(t, rng.randint(1, 4))}/({below})"
    for function in ["exp(2*x)", "exp(x^2)", "log(x)^2", "sqrt(x + 2)/x"] * 2:
        yield f"{polynomial('x', rng.randint(1, 3))}*{function}"


CHOSEN = [
    "1/(x^3 + 1)", "x/(x^3 - 2)", "(x + 1)/(x^4 + 1)", "x/(x^4 - 1)", "1/(x^5 + x + 3)",
    "(x^3 + x + 1)/(x^4 + 2)", "1/(x^3 + a)", "1/((x + a)^3 + x + a + 1)", "(x + b)/(x^2 + a)^2",
    "(x^4 - 3*x^2 + 6)/(x^6 - 5*x^4 + 5*x^2 + 4)", "1/log(x)^2", "exp(x)/x", "exp(sqrt(x))",
    "(log(x) - 1)/(log(x)^2 + x^2)", "(log(x) + 1)/(x^2*log(x)^2 - 2)", "1/(exp(2*x) + exp(x) + 1)",
    "(2*log(x)/x + 1)/(log(x)^2 + x)", "1/(2 + sin(x))^2", "sin(x)^2/cos(x)^3", "tan(x)^3",
    "1/(1 + tan(x)^3)", "sqrt(tan(x))", "(1 + x^3)^(1/3)/x", "1/(x + sqrt(x))", "x*sin(x)",
    "x*atan(x)", "log(x)/(x + 1)", "x*exp(x^2) + exp(x)/x", "(x^2 + 1)/(x^4 + 3*x^2 + 1)",
]  # fmt: skip

DEFINITE = [
    ("1/(x^2 + 1)", "-oo", "oo"), ("log(x)", 0, 1), ("1/sqrt(x)", 0, 4), ("x*exp(-x)", 0, "oo"),
    ("1/(x^3 + 1)", 0, "oo"), ("1/(2 + cos(x))", 0, "2*pi"), ("abs(x - 1)", 0, 3),
    ("exp(-x^2)", 0, "oo"),
]  # fmt: skip


@pytest.mark.parametrize("integrand", [*CHOSEN, *seeded_integrands()])
def test_each_step_towards_an_antiderivative_is_true(integrand):
    *steps, _ = integrate(integrand, "x").steps
    assert steps
    assert [step.text for step in steps if not judge(step.text)] == []


@pytest.mark.parametrize(("integrand", "lower", "upper"), DEFINITE)
def test_each_step_towards_a_value_is_true(integrand, lower, upper):
    *steps, _ = integrate(integrand, ("x", lower, upper)).steps
    assert any(step.title == "limit" for step in steps)
    assert [step.text for step in steps if not judge(step.text)] == []


@pytest.mark.parametrize(
    "text",
    [
        "1/(x**3 + 1) has the residue 1/2 where x + 1 = 0, which gives (1/2)*log(x + 1)",
        "1/(x**3 + 1) integrates to the sum of log(x - z)/(3*z) over the roots z of z**3 + 1",
        "sin(x)**2 integrates to sin(x)**3/3",
        "u = x**2 turns the integral of x*exp(x**2) into that of exp(u)",
        "the resultant of x**2 + 1 and 1 - 2*z*x in x is a multiple of z**2 + 1",
        "atan(x) tends to pi/2 as x tends to -oo from above",
    ],
)
def test_a_false_step_is_noticed(text):
    assert not judge(text)
