"""The values that `call` knows, held against enclosures of the plain calls."""

import pytest
from gmpy2 import mpq

from integrate.expr import FUNCTIONS, PI, Call, DivisionByZeroError, call, num, parse, walk
from integrate.expr.numeric.enclosure import enclose

SURDS = ["0", "1", "2", "1/2", "sqrt(2)", "1/sqrt(2)", "sqrt(2)/2", "sqrt(3)", "sqrt(3)/2"]
SURDS += ["1/sqrt(3)", "sqrt(3)/3", "2/sqrt(3)", "sqrt(1/3)", "sqrt(5)", "3^(1/3)"]


def is_known(name, u):
    """Whether `call` gives a value or a pole, after checking it."""
    plain = enclose(Call(name, (u,)), bits=128)
    try:
        value = call(name, u)
    except DivisionByZeroError:
        assert plain is None, u
        return True
    assert plain.meets(enclose(value, bits=128)), u
    return not any(type(node) is Call for node in walk(value))


@pytest.mark.parametrize("name", [name for name, entry in FUNCTIONS.items() if entry.circular])
def test_waves(name):
    for k in range(-30, 31):
        assert is_known(name, num(mpq(k, 12)) * PI) == (k % 2 == 0 or k % 3 == 0), k


@pytest.mark.parametrize("name", [name for name, entry in FUNCTIONS.items() if entry.angles])
def test_inverses(name):
    known = [is_known(name, sign * parse(text)) for text in SURDS for sign in (1, -1)]
    assert sum(known) >= 10


def test_gamma():
    assert all(is_known("gamma", num(mpq(k, 2))) for k in range(-15, 40))
    assert not is_known("gamma", parse("1/3")) and not is_known("gamma", parse("10^6"))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("cos(5*pi/6)", "-sqrt(3)/2"),
        ("atan(1)", "pi/4"),
        ("acos(-1)", "pi"),
        ("acot(0)", "pi/2"),
        ("gamma(5/2)", "3*sqrt(pi)/4"),
    ],
)
def test_forms(text, value):
    assert str(parse(text)) == value


def test_every_function_has_an_enclosure():
    assert all(entry.enclosure or entry.definition for entry in FUNCTIONS.values())
