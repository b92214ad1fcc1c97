import ast
import cmath
import pickle
from contextlib import suppress

import mpmath
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from integrate.expr import (
    FUNCTIONS,
    PI,
    Add,
    Call,
    E,
    EvaluationError,
    I,
    InputError,
    Mul,
    ParseError,
    Pow,
    Sym,
    as_expr,
    evaluate,
    parse,
    rebuild,
    size,
)

seeded = settings(max_examples=300, derandomize=True, database=None, deadline=None)

FRAGMENTS = [
    *"xyea012+-*/^(())[],|&<²⁻√π−%_IE ",
    "10", ".5", "1e3", "**", ">=", "%e", "log(", "sin", "sqrt(", "exp(", "Log[", "polylog(",
    "RootSum(", "Lambda(", "Piecewise((", "Eq(", "True", "gamma",
]  # fmt: skip
UNARY = [name for name, function in FUNCTIONS.items() if function.arity == 1]

numbers = st.sampled_from([1, 2, 3, 4, 6]).flatmap(
    lambda denominator: st.integers(-9, 9).map(lambda n: as_expr(n) / denominator)
)
leaves = numbers | st.sampled_from([Sym("x"), Sym("x"), Sym("y"), E, PI, I])


def raw_trees(names):
    return st.recursive(
        leaves,
        lambda inner: st.one_of(
            st.lists(inner, min_size=2, max_size=3).map(tuple).map(Add),
            st.lists(inner, min_size=2, max_size=3).map(tuple).map(Mul),
            st.builds(Pow, inner, numbers | inner),
            st.builds(Call, st.sampled_from(names), st.tuples(inner)),
        ),
        max_leaves=10,
    )


def normalise(expr):
    try:
        return rebuild(expr, [normalise(arg) for arg in expr.args])
    except InputError:
        reject()


@seeded
@given(st.text(max_size=20) | st.lists(st.sampled_from(FRAGMENTS), max_size=12).map("".join))
def test_any_text_gives_an_expression_or_a_parse_error(text):
    try:
        expr = parse(text)
    except ParseError as error:
        assert error.cause and 1 <= error.column <= len(text) + 1
    else:
        assert parse(str(expr)) == expr


@seeded
@given(raw_trees(UNARY))
def test_printing_then_parsing_is_the_identity(raw):
    expr = normalise(raw)
    assert parse(str(expr)) == parse(str(raw)) == expr
    assert parse(expr.mathematica()) == expr
    assert pickle.loads(pickle.dumps(expr)) == expr
    assert expr.latex().count("{") == expr.latex().count("}")
    python = ast.parse(str(expr), mode="eval")
    assert size(expr) == sum(isinstance(n, ast.Name | ast.Constant) for n in ast.walk(python))


@seeded
@given(raw_trees(["exp", "log", "Abs", "sin"]), st.sampled_from([-1.7, 0.6]))
def test_normalisation_keeps_the_value_for_either_sign(raw, x):
    point = {"x": x, "y": -0.3}
    with suppress(EvaluationError):
        before, after = (complex(evaluate(e, point)) for e in (raw, normalise(raw)))
        assert cmath.isclose(before, after, rel_tol=1e-12, abs_tol=1e-20)


@seeded
@given(st.integers(-2000, 2000).filter(bool), st.integers(1, 80), numbers)
def test_numeric_radicals_take_the_principal_value(top, bottom, exponent):
    radical = (as_expr(top) / bottom) ** exponent
    expected = mpmath.power(top / bottom, float(exponent.value))
    assert cmath.isclose(complex(evaluate(radical)), expected, rel_tol=1e-12)
    assert parse(str(radical)) == radical
