"""Algebraic remainders, settled without any presenter."""

from integrate import integrate
from integrate.expr import Sym, parse
from integrate.risch.check import exact_difference
from integrate.risch.curves.conics import ConicIntegral
from integrate.risch.curves.radicals import Rationalised, integrate_remainders
from integrate.risch.decide import integrate_element
from integrate.tower.builder import build


def settle(text):
    builder, f = build(parse(text), Sym("x"))
    reduced = integrate_element(f, builder.tower)
    return f, builder.tower, integrate_remainders(reduced, builder.tower, lambda c: 0)


def test_a_rationalised_term_differentiates_back():
    f, tower, (integral, [term]) = settle("(1 + x^3)^(1/3)/x")
    assert isinstance(term, Rationalised) and not integral.remainders
    line = tower.in_new_variable("u")
    assert term.u == line.x != tower.x
    slope = exact_difference(tower.field.zero, term.logarithms, line)
    assert line.is_function_of(slope, term.u) and tower.is_constant(slope)
    slope = slope.substitute(term.u, term.value) * tower.derive(term.value)
    assert not exact_difference(f - slope, integral, tower)


def test_a_conic_term_differentiates_back():
    f, tower, (integral, [term]) = settle("x*sqrt(a - x^4)/(x^4 + 1)")
    assert isinstance(term, ConicIntegral) and term.value == tower.x**2
    assert term.q.substitute(term.v, term.value) == term.y**2
    rational = term.constant + tower.field.sum(top / p for top, p in term.poles)
    slope = rational.substitute(term.v, term.value) * tower.derive(term.value) / term.y
    assert not exact_difference(f - slope, integral, tower)


def test_chebyshev_gives_an_obstruction():
    f, _, (integral, terms) = settle("1/sqrt(1 + x^3)")
    assert not terms and integral.remainders == (f,)
    assert integral.obstruction.title == "algebraic"


def steps(text):
    return "\n".join(map(str, integrate(text).steps))


def test_steps_name_the_new_variable():
    assert "v = x**2 turns the integral" in steps("x/((x^2 + 1)*(x^4 + 2))")
    assert "v_ = x**2 turns the integral" in steps("x/((x^2 + v)*(x^4 + 2))")
    assert "u = (1 + x**3)**(1/3) turns the integral" in steps("(1 + x^3)^(1/3)/x")
