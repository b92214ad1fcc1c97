"""Signs, cases and simplification under assumptions."""

import pytest

from integrate.analysis.assumptions import assuming, read_assumptions
from integrate.analysis.cases import Undetermined, all_of, any_of, by_cases, required_sign
from integrate.analysis.refine import refine
from integrate.analysis.signs import floor_of, holds, is_integer, possible_signs, vanishes
from integrate.expr import FALSE, And, parse


def under(text):
    return assuming(read_assumptions(text))


def condition(text):
    return And(read_assumptions(text).conditions)


@pytest.mark.parametrize(
    ("assumed", "text", "signs"),
    [
        ("", "a", "-0+"),
        ("", "a^2 + 1", "+"),
        ("", "a^2 - 2*a*b + b^2", "0+"),
        ("", "a^2 + a*b + b^2", "0+"),
        ("", "x^2 + 2*a*x + a^2 + 1", "+"),
        ("", "a^4 - 3*a + 3", "+"),
        ("", "a + Abs(a)", "0+"),
        ("", "cosh(a*b) - 1", "0+"),
        ("", "pi/2 - atan(a)", "+"),
        ("", "sqrt(a^2 + 1) - a", "+"),
        ("", "exp(a) - a", "+"),
        ("", "3 + sin(a)*cos(b) - sin(b)", "+"),
        ("", "a - floor(a)", "0+"),
        ("", "Max(a, 1) + frac(b)", "+"),
        ("", "Min(a, b) - a", "-0"),
        ("", "1/a", "-+"),
        ("", "sqrt(a)", None),
        ("", "log(a)", None),
        ("", "Abs(sqrt(a))", "0+"),
        ("0 < a < b", "b^2 - a^2", "+"),
        ("0 < a < b", "b^5 - a^3*b^2 + a", "+"),
        ("0 < a < b", "1/b - 1/a", "-"),
        ("0 < a < b", "log(b) - log(a)", "+"),
        ("0 < a < b", "log(b/a)", "+"),
        ("0 < a < b", "sqrt(b) - sqrt(a)", "+"),
        ("0 < a < b", "a + b - 2*sqrt(a*b)", "+"),
        ("0 < a < b", "exp(-a) - exp(-b)", "+"),
        ("0 < a < b", "b - 2*a", "-0+"),
        ("0 < a < b", "asin(a/b)", "+"),
        ("a > b > 0", "a + b*cos(x)", "+"),
        ("a > Abs(b)", "a + b*sin(x)", "+"),
        ("a > Abs(b)", "a^2 - b^2", "+"),
        ("0 < k < 1", "1 - k^2*sin(x)^2", "+"),
        ("0 < k < 1", "1 - 2*k*cos(x) + k^2", "+"),
        ("0 < k < 1", "k^2 - k^3", "+"),
        ("0 < s < 1", "sin(pi*s)", "+"),
        ("0 < x < pi", "sin(x)", "+"),
        ("0 <= x <= pi/2", "cos(x)", "0+"),
        ("pi/2 < x < pi", "tan(x)", "-"),
        ("0 < x < 1/2", "cos(x) - x", "+"),
        ("0 < x < 1", "x - sin(x)", "+"),
        ("a > 0", "exp(a) - 1", "+"),
        ("a > 0", "2^a - 1", "+"),
        ("a > 0", "gamma(a)", "+"),
        ("a > 0", "a*x^2 + a^3", "+"),
        ("a > 3", "a^2 - a - 5", "+"),
        ("a > pi", "a - 3", "+"),
        ("a > E", "log(a) - 1", "+"),
        ("b > 0", "sqrt(a^2 + b) - a", "+"),
        ("4*a*c > b^2", "(4*a*c - b^2)*(d^2 + 1)", "+"),
        ("4*a*c > b^2, d < 0", "4*a*c*d - b^2*d", "-"),
        ("4*a*c > b^2, a > 0", "c", "+"),
        ("4*a*c > b^2, a > 0", "a*x^2 + b*x + c", "+"),
        ("a*b > 0", "a/b", "+"),
        ("a*b > 0, a < 0", "b", "-"),
        ("a^2 < 1", "1 - a", "+"),
        ("a^2 > 2, a > 0", "a - 1", "+"),
        ("Abs(a) > 1", "a^2 - 1", "+"),
        ("log(a) > 0", "a - 1", "+"),
        ("sqrt(a) < 2", "4 - a", "+"),
        ("sin(a) > 0", "sin(a)^3", "+"),
        ("a != b", "(b - a)^2", "+"),
        ("a >= 0, a != 0", "a", "+"),
        ("a = 2*b", "a^2 - 4*b^2", "0"),
        ("a^2 + b^2 = 1", "a^2 + b^2 - 1", "0"),
        ("a*b = 1, a > 0", "b", "+"),
        ("n integer, n > 0", "n - 1", "0+"),
        ("n integer, n != 0", "n^2 - 1", "0+"),
        ("m, n integer, m > n", "2*m - 2*n - 1", "+"),
        ("n integer", "sin(n*pi)", "0"),
        ("n integer", "(-1)^n", "-+"),
        ("n integer", "2*n + 1", "-+"),
        ("n even, a != 0", "a^n", "+"),
    ],
)
def test_possible_signs(assumed, text, signs):
    expected = signs and frozenset("-0+".index(s) - 1 for s in signs)
    with under(assumed):
        assert possible_signs(parse(text)) == expected


def test_integers_floors_and_truth():
    with under("n integer, k odd, 2 <= a < 3"):
        for text in ("n*(n + 1)/2", "(k - 1)/2", "floor(a*x)", "Abs(n)", "(-1)^n", "(k^2 - 1)/8"):
            assert is_integer(parse(text))
        for text in ("n/2", "k/2", "1/n", "2^n", "a*n", "floor(I*x)"):
            assert not is_integer(parse(text))
        assert [floor_of(parse(t)) for t in ("a", "-1/a", "2*a", "n")] == [2, -1, None, None]
        truths = [holds(condition(t)) for t in ("a > 1", "a = 3", "a > 2", "a > 1 or x > 0")]
        assert truths == [True, False, None, True]
    with under("a = b"):
        assert vanishes(parse("I*(a - b)"))
        assert vanishes(parse("a + b")) is None


def table(text, **options):
    cases = by_cases(lambda: required_sign(parse(text)), **options)
    return [(str(case.condition), case.value) for case in cases]


def test_cases():
    assert table("s + 1") == [("s > -1", 1), ("Eq(s, -1)", 0), ("s < -1", -1)]
    assert table("a^2") == [("Ne(a, 0)", 1), ("Eq(a, 0)", 0)]
    assert table("2") == [("True", 1)]
    assert table("sqrt(a)") == [("True", None)]
    assert sorted(table("s^2 - s", generic=True)) == [
        ("(s > 0) & (s < 1)", -1), ("s < 0", 1), ("s > 1", 1),
    ]  # fmt: skip
    with under("b > 0, a > 0"):
        assert table("a^2 - b^2") == [("a > b", 1), ("Eq(a, b)", 0), ("a < b", -1)]


@pytest.mark.parametrize(
    "name",
    [
        "sin",
        "cos",
        "tan",
        "sinh",
        "cosh",
        "tanh",
        "asin",
        "atan",
        "asinh",
        "atanh",
        "erf",
        "erfi",
        "Si",
        "Shi",
        "fresnels",
        "fresnelc",
    ],
)
def test_real_roots_keep_the_value_on_the_cuts(name):
    even = name in ("cos", "cosh")
    expr = parse(f"{name}(x*sqrt(a))" + ("" if even else "/sqrt(a)"))
    with under("a < 0"):
        refined = refine(expr)
    assert "sqrt(a)" not in str(refined)
    for x in (-3, -0.25, 0.25, 3):
        assert complex(refined.evaluate(a=-2, x=x)) == pytest.approx(
            complex(expr.evaluate(a=-2, x=x))
        )


def test_a_case_of_equality_names_its_substitution():
    _, equal, _ = by_cases(lambda: required_sign(parse("2*s - 1")))
    assert equal.substitution == {parse("s"): parse("1/2")}


def test_cases_are_bounded():
    cases = by_cases(lambda: [required_sign(parse(name)) for name in "abcdfg"], most=10)
    assert len(cases) <= 10
    assert all("is not known" in case.reason for case in cases)

    def insatiable():
        raise Undetermined("never enough", parse("a"))

    assert [case.reason for case in by_cases(insatiable)] == ["never enough"] * 3


@pytest.mark.parametrize(
    ("assumed", "alternatives", "expected"),
    [
        ("", ["a > 0", "a = 0"], "a >= 0"),
        ("", ["a > 0", "0 > a"], "Ne(a, 0)"),
        ("", ["a > 0", "a <= 0"], "True"),
        ("", ["s + 1 > 0"], "s > -1"),
        ("", ["1 - 2*s > 0"], "s < 1/2"),
        ("", ["b - a > 0"], "a < b"),
        ("", ["-1 < s < 0", "s = 0", "s > 0"], "s > -1"),
        ("", ["0 < s < 1", "s = 1", "1 < s < 2"], "(s > 0) & (s < 2)"),
        ("", ["a > 0, s < 1, s < 2"], "(a > 0) & (s < 1)"),
        ("", ["a > 0, b > 0", "a > 0, b < 0", "a > 0, b = 0"], "a > 0"),
        ("", ["a > 0", "a = 0, s > 1"], "(a > 0) | ((a >= 0) & (s > 1))"),
        ("", ["a > 1", "a > 2"], "a > 1"),
        ("a > 0", ["a > -1, s > 0"], "s > 0"),
        ("a > 0", ["a < 0", "s > 0"], "s > 0"),
        ("n integer", ["n > 0", "n = 0"], "n >= 0"),
    ],
)
def test_conditions_are_simplified(assumed, alternatives, expected):
    with under(assumed):
        assert str(any_of(map(condition, alternatives))) == expected


def test_impossible_conditions():
    assert all_of([condition("a > 1"), condition("a < 0")]) == any_of([]) == FALSE
    assert holds(FALSE) is False


@pytest.mark.parametrize(
    ("assumed", "text", "expected"),
    [
        ("", "sqrt(a^2)", "Abs(a)"),
        ("", "sqrt(a^4) + Abs(b)^2 + log(exp(c))", "a^2 + b^2 + c"),
        ("", "sqrt(a*b) + log(a^2)", "sqrt(a*b) + log(a^2)"),
        ("a > 0", "sqrt(a^2*b) + Abs(a*x) + sign(a*x)", "a*sqrt(b) + a*Abs(x) + sign(x)"),
        ("a > 0", "log(a^3) + (a^s)^(1/s)", "3*log(a) + a"),
        ("a > 0", "sqrt(a^2 + 2*a + 1)", "a + 1"),
        ("a < 0", "sqrt(4*a^2)", "-2*a"),
        ("a < 0", "atan(x/sqrt(a))/sqrt(a)", "-atanh(x/sqrt(-a))/sqrt(-a)"),
        ("a < 0", "erf(sqrt(a)*x)/sqrt(a)", "erfi(sqrt(-a)*x)/sqrt(-a)"),
        ("a < 0", "sqrt(a)", "sqrt(a)"),
        ("a < b", "Abs(a - b)", "b - a"),
        ("0 < a < b", "Max(a, b) + Heaviside(a) + DiracDelta(b) + Min(a, x)", "b + 1 + Min(a, x)"),
        ("a = 2", "a^2*x", "4*x"),
        ("0 < x < 1", "floor(x) + asin(sin(x)) + Piecewise((1/x, x > 2), (3, True))", "x + 3"),
        ("n integer", "sin(n*pi) + cos(n*pi) + cos(2*n*pi)", "(-1)^n + 1"),
        ("n integer", "sin(x + n*pi) + tan(x + n*pi)", "(-1)^n*sin(x) + tan(x)"),
        ("n integer", "sin((2*n + 1)*pi/2)*cos(n*pi)", "1"),
        ("n integer", "exp(2*I*pi*n) + floor(x + n)", "1 + n + floor(x)"),
        ("m, n integer", "sin(pi*(m - n))", "0"),
        ("n integer", "(-1)^n*(-x)^n + a^n/(-a)^n", "x^n + (-1)^n"),
        ("n odd", "cos(n*pi) + cos(n*pi/2)", "-1"),
        ("z > 0", "RootSum(z^3 + z + 1, Lambda(z, Abs(z)))", None),
    ],
)
def test_refine(assumed, text, expected):
    with under(assumed):
        assert refine(parse(text)) == parse(expected or text)
