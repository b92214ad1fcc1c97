"""The public stages of the algorithm."""

import pytest

from integrate import InputError, differentiate, parse
from integrate.stages import build_tower, hermite_reduce, residue_criterion, solve_parametric
from kernel import factor


def test_a_tower_holds_dependent_functions_in_one_generator():
    tower, [f, g] = build_tower("exp(x/2)", "exp(x/3)")
    [_, generator] = tower.generators
    assert (generator.function, generator.kind) == (parse("exp(x/6)"), "exponential")
    assert (f, g) == (generator.t**3, generator.t**2)
    assert tower.derive(generator.t) == generator.derivative == generator.t / 6
    assert tower.expression(f * g) == parse("exp(5*x/6)")


@pytest.mark.parametrize(
    "text", ["x^5/(x^2 + 1)^3", "log(x)^3/(log(x) + x)^2", "1/(exp(x)*(exp(x) + x)^3)", "x"]
)
def test_hermite_reduction_adds_up(text):
    tower, [f] = build_tower(text)
    parts = hermite_reduce(f, tower)
    assert tower.derive(parts.integrated) + parts.simple + parts.reduced == f
    assert hermite_reduce(parts.simple, tower).integrated == 0


@pytest.mark.parametrize("method", ["prs", "sylvester"])
def test_the_rothstein_trager_resultant(method):
    tower, [f] = build_tower("1/(x^3 + x)")
    found = residue_criterion(f, tower, method=method)
    assert {(str(p), n) for p, n in factor(found.resultant)[1]} == {("z - 1", 1), ("2*z + 1", 2)}
    assert found.constant and found.remainder == 0
    assert found.logarithms == parse("log(x) - log(x^2 + 1)/2")


@pytest.mark.parametrize(
    ("text", "constant"),
    [
        ("1/log(x)", False),
        ("1/(x*log(x))", True),
        ("1/(exp(x) + 1)", True),
        ("x/(exp(x) + 1)", False),
    ],
)
def test_the_residue_criterion_adds_up(text, constant):
    tower, [f] = build_tower(text)
    found = residue_criterion(f, tower)
    assert found.constant is constant
    total = differentiate(found.logarithms, "x") + tower.expression(found.remainder)
    assert build_tower(total - parse(text))[1] == [0]


def test_the_parametric_solver_finds_the_relation():
    tower, [x] = build_tower("x")
    assert solve_parametric(2 * x, [1], tower) == []
    [(y, (a, b))] = solve_parametric(2 * x, [x**2, 1], tower)
    assert (y / b, a / b) == (x, 2)


def test_the_solver_can_be_kept_below_a_generator():
    tower, [x, t] = build_tower("x", "log(x)")
    assert [s.y for s in solve_parametric(0, [1 / x], tower, x)] == [1]
    assert t in [s.y for s in solve_parametric(0, [1 / x], tower)]


def test_misuse_is_explained():
    tower, [x, f] = build_tower("x", "1/log(x)^2")
    with pytest.raises(ValueError, match="multiple pole"):
        residue_criterion(f, tower)
    with pytest.raises(ValueError, match="lies above"):
        hermite_reduce(f, tower, x)
    with pytest.raises(ValueError, match="not a generator"):
        hermite_reduce(f, tower, f)
    with pytest.raises(ValueError, match="unknown method"):
        residue_criterion(1 / x, tower, method="bezout")
    with pytest.raises(InputError, match="nested root"):
        build_tower("sqrt(x + sqrt(x))")
