"""Expressions as functions of floats and arrays, against the multiprecision evaluator."""

import math
import pickle

import pytest

from integrate import EvaluationError, InputError, integrate, parse
from integrate.expr import FUNCTIONS, Sym, call, evaluate
from integrate.expr.numeric import function as function_module

REALS = [-7.25, -2.5, -1.0, -0.3, -0.0, 0.0, 1e-3, 0.6, 1.0, 1.75, 9.5]
OTHERS = [0.5j, 2j, -2j, 1 + 1j, -2 + 0.5j, -2 - 0.5j, 3 - 0.25j]


@pytest.fixture
def np():
    return pytest.importorskip("numpy")


def assert_agrees(np, expr, points):
    function = expr.to_function("x")
    together = function(np.array(points))
    for point, in_array in zip(points, together, strict=True):
        try:
            expected = complex(evaluate(expr, {"x": point}))
        except EvaluationError:
            continue
        for found in (in_array, function(point)):
            assert found == pytest.approx(expected, rel=1e-10, abs=1e-13), (expr, point)


@pytest.mark.parametrize("scipy", [True, False])
@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_function_on_its_principal_branch(np, name, scipy, monkeypatch):
    function, x = FUNCTIONS[name], Sym("x")
    if not scipy:
        monkeypatch.setattr("integrate.expr.numeric.array_functions.find_spec", lambda name: None)
    if function.definition:
        two = function.arity + function.optional > 1 and name != "DiracDelta"
        calls = [call(name, x, 3) if two else call(name, x)]
    elif function.arity == 2:
        orders = [1, 2] if function.whole_order else [1, 2, parse("-1/2")]
        calls = [call(name, order, x) for order in orders]
    else:
        calls = [call(name, x)]
    for expr in calls:
        assert_agrees(np, expr, REALS)
        if not function.needs_reals:
            assert_agrees(np, expr, REALS + OTHERS)


@pytest.mark.parametrize(
    "text",
    [
        "x^(1/3)", "x^(-3/2)", "x^7/(x - 2)^3", "x^x", "(-2)^x", "x^100", "log(-x)*sqrt(-x)",
        "log(1/(I*x)^2)", "sqrt(log(x))", "Piecewise((log(x), x > 0), (x, x < -1), (2, True))",
        "RootSum(z^3 + z + 1, Lambda(z, z*log(x - z)))",
        "RootSum(z^3 + x*z + 1, Lambda(z, exp(z)))",
        "pi", "Piecewise((1, (x > 0) & Ne(x, 1) | (x < -2)), (0, True))",
    ],
)  # fmt: skip
def test_formulas(np, text):
    assert_agrees(np, parse(text), REALS)


def test_a_real_result_of_complex_parts_is_real(np):
    points = np.linspace(-3, 3, 40_001)
    for text in ("I*(log(1 - I*x) - log(1 + I*x))/2", "atan(x) + sqrt(x)^2 - x"):
        found = parse(text).to_function("x")(points)
        assert found.dtype == float and np.allclose(found, np.arctan(points))
    roots = integrate("1/(x^6 + x + 3)").antiderivative.to_function("x")
    assert roots(points).dtype == float


def test_one_step_on_a_long_array(np):
    points = np.linspace(-1, 9, 40_000).reshape(2, -1)
    assert np.allclose(parse("log(x)").to_function("x")(points), np.log(points + 0j))
    assert not np.shares_memory(parse("re(x)").to_function("x")(points), points)


def test_shapes(np):
    function = parse("a*x").to_function("x", "a")
    assert function([[1], [2]], [1, 2, 3]).tolist() == [[1, 2, 3], [2, 4, 6]]
    assert function([], 1).shape == (0,) and type(function(2, a=3)) is float
    assert parse("2").to_function("x")(np.zeros(3)).tolist() == [2, 2, 2]
    assert parse("1/x").to_function("x")(np.array([2, 0])).tolist() == [0.5, math.inf]
    assert math.isnan(parse("Piecewise((1, x > 0))").to_function("x")(-1))


@pytest.mark.parametrize("numpy", [True, False])
def test_single_numbers(numpy, monkeypatch):
    if not numpy:
        monkeypatch.setattr(function_module, "find_spec", lambda name: None)
    function = pickle.loads(pickle.dumps(parse("a*sqrt(x) + erf(0*x + a)").to_function("x", "a")))
    assert function(4, 1) == pytest.approx(2 + math.erf(1))
    assert function(-4, 1) == pytest.approx(2j + math.erf(1))
    assert not math.isfinite(parse("1/x").to_function("x")(0))
    assert integrate("x^s", ("x", 0, 1)).valid_if.to_function("s")(0) is True


def test_names_are_not_code():
    name = "1/0"
    assert (Sym(name) + 1).to_function(name)(1) == 2


def test_misuse():
    with pytest.raises(InputError, match="also a"):
        parse("a*x").to_function("x")
    with pytest.raises(InputError, match="twice"):
        parse("x").to_function("x", "x")
    with pytest.raises(TypeError, match="one value for each"):
        parse("x").to_function("x")(1, 2)


def test_constants_are_numbers():
    assert float(integrate("1/(1 + x^2)", ("x", 0, "oo")).value) == math.pi / 2
    assert float(parse("1/3")) == 1 / 3 and complex(parse("log(-1)")) == math.pi * 1j
    for text in ("x", "I"):
        with pytest.raises(TypeError):
            float(parse(text))
