import os
import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
from gmpy2 import mpq, mpz

from integrate.expr import (
    HALF,
    ONE,
    PI,
    TRUE,
    Add,
    Call,
    DivisionByZeroError,
    E,
    I,
    InputError,
    LogarithmOfZeroError,
    Mul,
    Num,
    Pow,
    RootSum,
    Sym,
    add,
    call,
    differentiate,
    mul,
    num,
    parse,
    power,
    rebuild,
    size,
    substitute,
    walk,
)

x, y, z = map(Sym, "xyz")


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("y + 1 + x + 2*y + 2", "3*y + 3 + x"),
        ("x - x", "0"),
        ("2*(x + 1) - (x + 1) - 1", "x"),
        ("2*(x + 1)", "2*(x + 1)"),
        ("(x + 1)^2", "(x + 1)**2"),
        ("y*x*y^2*3/6", "y**3*x/2"),
        ("x^a*x^b", "x**(a + b)"),
        ("(2*x/y)^-2", "y**2/(4*x**2)"),
        ("(x^a)^3", "x**(3*a)"),
        ("(x^2)^(1/2)", "sqrt(x**2)"),
        ("sqrt(4*x)", "sqrt(4*x)"),
        ("sqrt(x*y)*x*sqrt(x*y)", "x**2*y"),
        ("I^2 + I^3 + 1/I", "-1 - 2*I"),
        ("sqrt(8)", "2*sqrt(2)"),
        ("sqrt(-4)", "2*I"),
        ("sqrt(9/4) + 8^(-2/3)", "7/4"),
        ("sqrt(1/2)", "1/sqrt(2)"),
        ("sqrt(3*1009^2)", "1009*sqrt(3)"),
        ("2^(3/2)*sqrt(2)", "4"),
        ("(-8)^(1/3)", "2*(-1)**(1/3)"),
        ("exp(0) + log(1) + log(E) + sin(0) + cos(pi)", "1"),
        ("exp(log(x))", "x"),
        ("log(exp(x))", "log(exp(x))"),
        ("exp(x)*exp(y)/exp(z)^2", "exp(x)*exp(y)/exp(z)**2"),
        ("E^x + exp(1)", "exp(x) + E"),
        ("Abs(-3) + floor(-1/2) + sign(-7)", "1"),
    ],
)
def test_light_normalisation(text, printed):
    assert str(parse(text)) == printed


def test_order_is_kept_but_ignored_by_equality():
    assert add(y, x).args == (y, x) and mul(y, 2, x).args == (Num(2), y, x)
    assert len({x + y, y + x, x * y, y * x}) == 2
    terms = [x**k for k in range(20)]
    assert add(*terms) == add(*reversed(terms))


def test_equal_hashes_do_not_make_equal_nodes():
    assert hash(x - 1) == hash(x - 2) and x - 1 != x - 2
    assert Sym("E") != E and Num(2) != 2


def test_classes_do_not_normalise():
    assert str(Add((x, x))) == "x + x"
    assert str(Mul((Num(-1), Add((x, ONE)), Pow(Mul((x, y)), Num(-2))))) == "-(x + 1)/(x*y)**2"
    assert str(Pow(Num(-2), Pow(x, HALF))) == "(-2)**sqrt(x)"


def test_operators_coerce_numbers_exactly():
    assert 0.1 * x + Fraction(1, 5) - mpq(1, 2) / x == parse("x/10 + 1/5 - 1/(2*x)")
    assert 2**x - (1 - x) ** mpz(2) + Decimal("1.5") + 2j == parse("2^x - (1 - x)^2 + 3/2 + 2*I")
    assert abs(-x) == Call("Abs", (-x,))
    assert type(num(mpq(4, 2)).value) is int and type(power(mpq(1, 2), -1).value) is int
    with pytest.raises(TypeError):
        x + "y"
    with pytest.raises(InputError, match="finite"):
        x * float("inf")


def test_undefined_values_are_named_errors():
    with pytest.raises(DivisionByZeroError):
        x / (y - y)
    with pytest.raises(DivisionByZeroError):
        call("cot", 0)
    with pytest.raises(LogarithmOfZeroError):
        call("log", x - x)


def test_substitution_is_simultaneous_and_takes_any_subexpression():
    assert substitute(x - 2 * y, {x: y, y: x}) == y - 2 * x
    assert substitute(parse("x*log(x)^2"), {parse("log(x)"): y, x: z}) == z * y**2


def test_substitution_respects_a_bound_variable():
    total = parse("RootSum(z^3 + y, Lambda(z, z*log(x - z)))")
    assert total.free == {"x", "y"}
    assert substitute(total + z, {z: ONE}) == total + 1
    assert substitute(total, {x: z}) == parse("RootSum(z1^3 + y, Lambda(z1, z1*log(z - z1)))")


def test_walk_visits_each_subexpression_once_and_rebuild_restores_it():
    expr = parse(
        "Piecewise((RootSum(z^3 - 2, Lambda(z, log(x)*z)), (x > 0) | Ne(x, 2)), (log(x), True))"
    )
    nodes = list(walk(expr))
    assert nodes[0] is expr and len(nodes) == len(set(nodes)) == 16
    assert all(rebuild(node, node.args) == node for node in nodes)
    assert size(expr) == 18


def test_differentiation():
    assert differentiate(parse("x*log(x) - x"), "x") == parse("log(x)")
    assert differentiate(parse("polylog(2, x)"), "x") == parse("-log(1 - x)/x")
    piecewise = parse("Piecewise((x^2, x > 0), (y, True))")
    assert differentiate(piecewise, "x") == parse("Piecewise((2*x, x > 0), (0, True))")
    for unknown in (call("gamma", x), call("polylog", x, y), RootSum(z**3 - x, z, z)):
        with pytest.raises(InputError, match="cannot differentiate"):
            differentiate(unknown, "x")


def test_singletons_survive_pickling():
    assert all(pickle.loads(pickle.dumps(node)) is node for node in (E, PI, I, TRUE))


def test_pickles_and_printing_do_not_depend_on_the_hash_seed():
    text = "b*a*log(c + x)/d + x*y - RootSum(z**3 + q, Lambda(z, z*x), z)"
    expr = parse(text)
    hash(expr)
    program = (
        "import pickle, sys; from integrate.expr import parse; e = pickle.load(sys.stdin.buffer); "
        "print(*{e, parse(sys.argv[1])})"
    )
    for seed in ("1", "2"):
        done = subprocess.run(
            [sys.executable, "-c", program, text],
            input=pickle.dumps(expr),
            env=os.environ | {"PYTHONHASHSEED": seed},
            cwd=Path(__file__).parents[2],
            capture_output=True,
            check=True,
        )
        assert done.stdout.decode().strip() == text
