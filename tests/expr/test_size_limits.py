import pickle
import sys
import tracemalloc

import pytest

from integrate.expr import (
    InputError,
    LimitError,
    Num,
    ParseError,
    Sym,
    call,
    derivative_at,
    differentiate,
    parse,
    read_problem,
    size,
    substitute,
)
from integrate.expr.size_limits import MAX_DEPTH, MAX_LENGTH

x = Sym("x")

TOO_LARGE = {
    "tower of powers": ("9^9^9^9", "digits"),
    "huge root": ("3^(10^9/7)", "digits"),
    "huge decimal": ("1e999999999999", "digits"),
    "long literal": ("9" * 100_001, "digits"),
    "many huge factors": ("9^90000*" * 5000 + "x", "digits"),
    "many small factors": ("999999999999*" * 9000 + "x", "digits"),
    "huge coefficient": ("(3*x)^(10^9)", "digits"),
    "degree": ("(x+1)^(10^9)*log(x)", "degree"),
    "root index": ("x^(1/10^9)", "degree"),
    "nested powers": ("((x+1)^1000 + 1)^100", "power of a sum"),
    "open brackets": ("(" * 100_000, "nested"),
    "calls": ("log(" * 1000 + "x" + ")" * 1000, "nested"),
    "exponents": ("x^" * 1000 + "x", "nested"),
    "radicals": ("√" * 1000 + "x", "nested"),
    "deep tree": ("1 + 2/log(" * 100 + "x" + ")" * 100, "nested"),
    "length": ("x" + " " * MAX_LENGTH, "longer"),
}


@pytest.mark.parametrize("case", TOO_LARGE)
def test_oversized_input_is_refused_in_little_memory(case):
    text, cause = TOO_LARGE[case]
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=cause):
            read_problem(text)
        assert tracemalloc.get_traced_memory()[1] < 50e6
    finally:
        tracemalloc.stop()


def test_limits_hold_for_trees_built_by_operators():
    deep = shared = x
    for _ in range(5000):
        deep = call("log", deep)
    for _ in range(30):
        shared = shared**shared
    for expr in (deep, shared, (x + 1) ** 10**9, x + 10**100_001, x + Num(10**100_001) ** -1):
        with pytest.raises(LimitError):
            read_problem(expr)


@pytest.mark.parametrize(("opening", "levels"), [("sin(", 1), ("1 + x*(", 2), ("x^(", 1)])
def test_the_deepest_tree_allowed_fits_the_default_stack(opening, levels):
    count = MAX_DEPTH // levels
    text = opening * count + "a" + ")" * count
    expr, _ = read_problem(text)
    assert parse(str(expr)) == pickle.loads(pickle.dumps(expr)) == expr
    assert size(expr) > count and expr.latex() and expr.mathematica()
    assert substitute(expr, {Sym("a"): x}).free == {"x"}
    point = {"x": 0.9, "a": 0.5}
    slope = derivative_at(differentiate(expr, "x"), "x", point)[0]
    assert slope == pytest.approx(derivative_at(expr, "x", point)[1])


def test_a_nearly_full_stack_gives_the_documented_error():
    def descend(levels):
        return descend(levels - 1) if levels else parse("log(" * 100 + "x" + ")" * 100)

    with pytest.raises(ParseError, match="stack"):
        descend(sys.getrecursionlimit() - 200)


def test_long_integers_need_no_change_of_the_digit_limit():
    settings = sys.get_int_max_str_digits(), sys.getrecursionlimit()
    top, bottom = "1234567890" * 999 + "1234567891", "1" + "0" * 9999
    expr = parse(f"{top}*x/{bottom} - {top}")
    assert str(expr) == expr.mathematica() == f"{top}*x/{bottom} - {top}"
    assert top in expr.latex() and pickle.loads(pickle.dumps(expr)) == expr
    assert (sys.get_int_max_str_digits(), sys.getrecursionlimit()) == settings


def test_a_flat_sum_of_20000_terms():
    text = " + ".join(f"{k}*x**{k}" for k in range(2, 20_002))
    expr, _ = read_problem(text)
    assert len(expr.args) == 20_000 and str(expr) == text
    assert parse("x" + " + x" * 19_999) == 20_000 * x
