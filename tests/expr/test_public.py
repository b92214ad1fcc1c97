"""The functions on trees take what `integrate` takes."""

import pytest

from integrate import InputError, from_record, integrate, parse, to_record
from integrate.expr import (
    Sym,
    derivative_at,
    differentiate,
    evaluate,
    expand_steps,
    size,
    substitute,
    walk,
)


def test_differentiate():
    result = integrate("cos(t)")
    for F in (result.antiderivative, "sin(t)"):
        for variable in (result.variable, "t", None):
            assert differentiate(F, variable) == result.integrand
    assert differentiate("e^t", "t") == parse("exp(t)") and differentiate(3, "x") == parse("0")
    with pytest.raises(InputError, match="must be a symbol"):
        differentiate(parse("x"), parse("x + 1"))


def test_the_others():
    x = Sym("x")
    assert evaluate("x^2", {x: 3}) == 9 and derivative_at("x^2", x, {x: 3}) == (9, 6)
    assert substitute("x^2", {"x": 3}) == substitute(x**2, {x: 3}) == parse("9")
    assert size("x^2") == 2 and x in walk("sin(x)")
    assert expand_steps("frac(x)") == parse("x - floor(x)")


def test_a_root_sum_names_its_generator_beside_parameters():
    new = "RootSum(z**3 + a*z + 1, Lambda(z, log(x - z)), z)"
    assert str(parse(new)) == str(parse(new.replace(", z)", ")"))) == new
    with pytest.raises(InputError, match="generator"):
        parse(new.replace(", z)", ", a)"))


@pytest.mark.parametrize("name", ["E", "kT", "sin", "a b"])
def test_a_record_keeps_an_odd_name(name):
    result = integrate(Sym(name) * parse("x*E_"), "x")
    record = to_record(result)
    assert list(record["names"].values()) == [name]
    assert from_record(record).antiderivative == result.antiderivative
