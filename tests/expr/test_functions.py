"""Every entry of the table, with each of its fields held against its numeric value.

The entries that have a definition take their arguments otherwise: see `test_definitions.py`.
"""

import cmath
from fractions import Fraction

import gmpy2
import mpmath
import pytest

from integrate.expr import (
    FUNCTIONS,
    Call,
    EvaluationError,
    InputError,
    Sym,
    as_expr,
    call,
    derivative_at,
    differentiate,
    evaluate,
    parse,
)
from integrate.expr.build import apply

x = Sym("x")
REALS = [0.4, -0.4, 2.5, -2.5]
POINTS = [*REALS, 0.4j, -2.5j, 1.5 - 0.7j, -0.3 + 2j]


@pytest.fixture(params=[name for name in FUNCTIONS if not FUNCTIONS[name].definition])
def entry(request):
    return FUNCTIONS[request.param]


def at(entry, u, order=3):
    """The call as it stands, with none of the table's simplifications."""
    return Call(entry.name, (*[as_expr(order)] * (entry.arity - 1), as_expr(u)))


def close(a, b):
    return cmath.isclose(complex(a), complex(b), rel_tol=1e-11, abs_tol=1e-13)


def agree(left, right, points=POINTS):
    return all(close(evaluate(left, {"x": p}), evaluate(right, {"x": p})) for p in points)


def test_every_spelling_parses(entry):
    arguments = "3, " * (entry.arity - 1) + "x"
    for spelling in entry.spellings:
        assert parse(f"{spelling}({arguments})") == at(entry, x), spelling
        assert parse(f"{spelling}[{arguments}]") == at(entry, x), spelling


def test_every_format_prints(entry):
    expr = at(entry, Sym("w") + 7) ** 2
    assert parse(str(expr)) == parse(expr.mathematica()) == expr
    assert f"{entry.mathematica}[" in expr.mathematica()
    latex = expr.latex()
    assert "w + 7" in latex and latex.endswith("^{2}") and entry.latex.startswith("\\")
    assert latex.count("{") == latex.count("}") and latex.count(r"\left") == latex.count(r"\right")


def test_the_derivative_agrees_with_the_value(entry):
    expr = at(entry, x)
    if entry.derivative is None:
        with pytest.raises(InputError, match="cannot differentiate"):
            differentiate(expr, "x")
        return
    slope, step = differentiate(expr, "x"), Fraction(1, 10**12)
    for point in REALS:
        ahead, behind = (evaluate(expr, {"x": Fraction(point) + h}, 120) for h in (step, -step))
        quotient = complex(gmpy2.context(precision=120).sub(ahead, behind)) / float(2 * step)
        assert close(evaluate(slope, {"x": point}), quotient), point
        for bits in (None, 80):  # with stand-ins on both sides
            forward = derivative_at(expr, "x", {"x": point}, bits)[1]
            assert close(forward, derivative_at(slope, "x", {"x": point}, bits)[0]), point


def test_the_value_has_one_source(entry):
    assert (entry.value is None) != (entry.mpmath is None)
    assert hasattr(mpmath, entry.mpmath) if entry.special else entry.arity == 1


def test_exact_values_and_poles(entry):
    usual = [parse(str(point)) for point in entry.values]
    rationals = [parse(text) for text in ("-7/2", "0", "1/3", "2")] if entry.at_rational else []
    for point in usual + rationals:
        plain = at(entry, point)
        exact = call(entry.name, *plain.args)
        assert exact != plain and close(evaluate(exact), evaluate(plain)), point
    for point in entry.poles:
        with pytest.raises(InputError, match="infinite|undefined"):
            call(entry.name, *at(entry, point).args)
        with pytest.raises(EvaluationError):
            evaluate(at(entry, point))


def test_other_forms(entry):
    for order, formula in entry.at_order.items():
        assert agree(formula(apply, x), at(entry, x, order)), order
    if entry.by_logarithms:
        assert agree(entry.by_logarithms(apply, x), at(entry, x))
    if entry.undoes:
        assert agree(at(entry, call(entry.undoes, x)), x)
    if entry.at_reciprocal:
        assert agree(call(entry.at_reciprocal, 1 / x), at(entry, x))
    for powers, sine, cosine in (
        (entry.circular, "sin", "cos"),
        (entry.hyperbolic, "sinh", "cosh"),
    ):
        if powers:
            assert agree(call(sine, x) ** powers[0] * call(cosine, x) ** powers[1], at(entry, x))


def test_parity_and_signs(entry):
    expr = at(entry, x)
    if entry.parity:
        mirrored = -expr if entry.parity == "odd" else expr
        assert agree(at(entry, -x), mirrored, POINTS if 0 in entry.poles else [*POINTS, 0])
    for point in POINTS:
        value = complex(evaluate(expr, {"x": point}))
        if entry.never_negative or (entry.positive_on_reals and point in REALS):
            assert not value.imag and value.real > 0, point
        if entry.real_on_reals and point in REALS:
            assert not value.imag, point


def test_no_two_entries_share_a_spelling_at_one_arity():
    claims = [(s, entry.arity) for entry in FUNCTIONS.values() for s in set(entry.spellings)]
    assert len(claims) == len(set(claims))
