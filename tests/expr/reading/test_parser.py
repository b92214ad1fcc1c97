import pickle

import pytest

from integrate.expr import E, InputError, ParseError, Sym, call, parse, read_problem


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("x^2 + x**3", "x**2 + x**3"),
        ("-x^2", "-x**2"),
        ("2^3^2*x^-1", "512/x"),
        ("a/b/c*d", "a*d/(b*c)"),
        ("a/-b - -c", "-a/b + c"),
        ("ln(x) + arctan(x) + arcsin(x)", "log(x) + atan(x) + asin(x)"),
        ("arsinh(x) + arctanh(x) + abs(x)", "asinh(x) + atanh(x) + Abs(x)"),
        ("log(x, 2)", "log(x)/log(2)"),
        ("log(8,2)", "log(8)/log(2)"),
        ("log10(x)", "log(x)/log(10)"),
        ("2x", "2*x"),
        ("2 x", "2*x"),
        ("x(x+1)", "x*(x + 1)"),
        ("x(x+1)^2", "x*(x + 1)**2"),
        ("(x+1)(x-1)", "(x + 1)*(x - 1)"),
        ("x ln(x)", "x*log(x)"),
        ("3x^2ln(x)", "3*x**2*log(x)"),
        ("x^2 y + x^2(x+1)", "x**2*y + x**2*(x + 1)"),
        ("(1/2)x + 2x/3", "7*x/6"),
        ("sin^2(x)", "sin(x)**2"),
        ("ln^n(x)cos(x)", "log(x)**n*cos(x)"),
        ("2×x − π·x²", "2*x - pi*x**2"),
        ("sin²(x) + x⁻¹⁰", "sin(x)**2 + 1/x**10"),
        ("√x + 2√(x+1) + √2·x", "sqrt(x) + 2*sqrt(x + 1) + sqrt(2)*x"),
        ("\ufeffx\u00a0+\u202f1\u200b", "x + 1"),
        ("𝑥 𝑙𝑛（𝑥）", "x*log(x)"),
        ("2πx", "2*pi*x"),
        ("|x - 1|", "Abs(x - 1)"),
        ("Log[x]*E^x + ArcTan[Sqrt[x]]/Pi", "log(x)*exp(x) + atan(sqrt(x))/pi"),
        ("Log[2, x]", "log(x)/log(2)"),
        ("Gamma[a, x] + Gamma[a] + gamma", "uppergamma(a, x) + gamma(a) + gamma"),
        ("polylog(2,1-x)", "polylog(2, 1 - x)"),
        ("%e^x + %pi*%i", "exp(x) + pi*I"),
        ("0.1x + .25 + 2.", "x/10 + 9/4"),
        ("1.5e-3*x + 1e2 + 007", "3*x/2000 + 107"),
        ("b1*A1*alpha*_C0*x_0*rate*θ", "b1*A1*alpha*_C0*x_0*rate*θ"),
        ("d + e*x", "d + e*x"),
        ("e^2*F^(e*x) + e^n", "e**2*F**(e*x) + e**n"),
        ("e^x + e", "exp(x) + E"),
        ("e*x + 2e^(-x^2)", "E*x + 2*exp(-x**2)"),
        ("(1/e)^x", "exp(-1)**x"),
        ("i*x + i^2", "i*x + i**2"),
    ],
)
def test_input_as_people_type_it(typed, printed):
    assert str(parse(typed)) == printed
    assert parse(printed) == parse(typed)


@pytest.mark.parametrize(
    ("typed", "column", "advice"),
    [
        ("1/2x", 4, "(1/2)*x or 1/(2*x)"),
        ("3 + 1/x(x+1)", 8, "(1/x)*(x+1) or 1/(x*(x+1))"),
        ("1/2 x", 5, "ambiguous division"),
        ("2ax", 2, "write a*x"),
        ("ab*x", 1, "write a*b"),
        ("xlog(x)", 1, "write x*log(...)"),
        ("sinx", 1, "write sin(x)"),
        ("sin2x", 1, "write sin(2*x)"),
        ("x*ln2", 3, "write ln(2)"),
        ("sin + x", 1, "write sin(x)"),
        ("f(x)", 1, "f*(...)"),
        ("SIN(x)", 1, "write sin(...)"),
        ("struveh(0, x)", 1, "unknown function struveh"),
        ("binomial(5, x)", 14, "binomial(n, k) is read for k = 0, 1"),
        ("1,5*x", 2, "write 1.5"),
        ("log(1,5*x)", 6, "write 1.5"),
        ("log(x+1,5)", 8, "write 1.5"),
        ("1,000*x", 2, "1000 for thousands"),
        ("e^2x", 4, "e^(2*x) or e^2*x"),
        ("2e-3x", 5, "2*e-3*x"),
        ("√2x", 1, "ambiguous root"),
        ("sin^-1(x)", 1, "asin(...) or 1/sin(...)"),
        ("sin⁻¹(x)", 1, "asin(...) or 1/sin(...)"),
        ("Log(2, x)", 9, "log(x, base) or Log[base, x]"),
        ("x*\u0445", 3, "(U+0445) is neither a Latin nor a Greek letter"),
        ("x 2", 3, "missing operator"),
        ("1.2.3", 4, "missing operator"),
        ("x^2 dx", 5, "leave out the differential"),
        ("x^2dx", 4, "leave out the differential"),
        ("", 1, "empty"),
        ("x +", 4, "ends after '+'"),
        ("log(x", 4, "never closed"),
        ("x)", 2, "matches no opening bracket"),
        ("(x]", 3, "matches no opening bracket"),
        ("x * * 2", 5, "unexpected '*'"),
        ("x² $", 4, "unexpected '$'"),
        ("y = x", 3, "not an equation"),
        ("x > 0", 3, "unexpected '>'"),
        ("atan(x, y)", 10, "one argument"),
        ("x + oo", 5, "not a finite number"),
        ("lambda*x", 1, "reserved"),
        ("__import__('os')", 1, "unknown function"),
        ("1/0", 3, "division by zero"),
        ("x/(x - x)", 9, "division by zero"),
        ("0^-1", 4, "division by zero"),
        ("log(x, 1)", 9, "division by zero"),
        ("log(0)", 6, "log(0) is undefined"),
    ],
)
def test_errors_give_the_column_and_the_spelling_to_use(typed, column, advice):
    with pytest.raises(ParseError) as caught:
        parse(typed)
    assert advice in caught.value.cause
    assert caught.value.column == column


def test_a_parse_error_pickles_and_points_at_its_column():
    with pytest.raises(ParseError) as caught:
        parse("x + $")
    error = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(error, ValueError) and str(error) == "column 5: unexpected '$'"
    assert error.excerpt() == "x + $\n    ^"


def test_the_meaning_of_e_follows_the_variable():
    e, t, x = map(Sym, "etx")
    assert parse("e^t") == e**t
    assert parse("e^t + e", "t") == call("exp", t) + E
    assert parse("e^e", "e") == e**e
    assert read_problem(e**x + e)[0] == call("exp", x) + E
    assert str(e**x) == "exp(x*log(e))"


@pytest.mark.parametrize(
    ("integrand", "variable", "expected"),
    [
        ("a*x", None, ("a*x", "x")),
        ("pi + 2", None, ("pi + 2", "x")),
        ("t^2", None, ("t**2", "t")),
        ("t(t + 1) e^t", None, ("t*(t + 1)*exp(t)", "t")),
        ("sin(theta)", None, ("sin(theta)", "theta")),
        ("t + x - x", None, ("t", "x")),
        ("t^2", "x", ("t**2", "x")),
        ("a*t", Sym("t"), ("a*t", "t")),
        (Sym("u") ** 2, None, ("u**2", "u")),
        (0.5, None, ("1/2", "x")),
    ],
)
def test_the_variable_is_named_or_obvious(integrand, variable, expected):
    assert tuple(map(str, read_problem(integrand, variable))) == expected


@pytest.mark.parametrize("integrand", ["a*t^2", "e*t", "e^2", Sym("a") * Sym("t")])
def test_an_unclear_variable_is_refused(integrand):
    with pytest.raises(InputError, match="name the variable"):
        read_problem(integrand)


@pytest.mark.parametrize("variable", ["", "2", "x + 1", "pi", "log", E, Sym("x") + 1])
def test_the_variable_must_be_a_symbol(variable):
    with pytest.raises(InputError):
        read_problem("x", variable)


class Foreign:
    """Looks as a SymPy expression does from outside."""

    free_symbols = frozenset()

    def __init__(self, text):
        self.text = text

    def __str__(self):
        return self.text


def test_a_look_alike_of_sympy_is_read_through_its_text():
    expr, variable = read_problem(Foreign("1.0e-5*a*Abs(t)**(3/2)"), Foreign("t"))
    assert (str(expr), variable) == ("a*Abs(t)**(3/2)/100000", Sym("t"))


@pytest.mark.parametrize("integrand", [None, b"x", ["x"]])
def test_other_objects_are_not_read(integrand):
    with pytest.raises(TypeError):
        read_problem(integrand)
