"""Rational functions of x: the bottom of every tower.

Bronstein, Symbolic Integration I, chapter 2.
"""

from integrate.risch.hermite import reduce_multiple_poles
from integrate.risch.integral import Integral, Logarithm
from integrate.risch.residues import integrate_simple_poles
from integrate.tower.deflation import common_exponent, deflate
from integrate.tower.differential import Level
from kernel import sparse
from kernel.element import Element
from kernel.irreducible import Irreducible
from kernel.partial_fractions import principal_part
from kernel.univariate import (
    coefficient,
    polynomial_integral,
    polynomial_part,
)


def integrate_rational(f: Element, level: Level, integral: Integral) -> None:
    """Add the integral of a rational function of x, which is always elementary."""
    polynomial, proper = polynomial_part(f, level.index)
    if polynomial:
        integral.parts.append(polynomial_integral(polynomial, level.index))
        level.tower.note("polynomial part", "{} integrates to {}", polynomial, integral.parts[-1])
    poles = level.normal_poles(proper)
    if level.tower.notes is None and all(sparse.degree(p.terms, 0) == 1 for p in poles):
        for p in poles:
            _integrate_linear_pole(proper, p, integral)
    elif proper:
        _integrate_simple_rational(reduce_multiple_poles(proper, level, integral), level, integral)


def _integrate_linear_pole(f: Element, p: Irreducible, integral: Integral) -> None:
    """Integrate the partial fractions at p. It is what reduction and residues give, but faster."""
    line = f.field.polynomial(p.terms)
    reciprocal = coefficient(line, 0, 1).inverse()
    for c, _, n in principal_part(f, p, 0):
        if n == 1:
            integral.logarithms.append(Logarithm(c * reciprocal, line))
        else:
            step = reciprocal * Element(f.field, {0: -1}, n - 1, {p: n - 1})
            integral.parts.append(c * step)


def _integrate_simple_rational(f: Element, level: Level, integral: Integral) -> None:
    """Work in v = x**k if f dx is a function of that, since v has fewer poles."""
    x, k = level.t, 1
    if sum(p.variable < 0 for p in level.normal_poles(f)) > 1:
        k = common_exponent(f * x, level.index)
    if k < 2:
        integrate_simple_poles(f, level, integral)
        return
    g, inner, v = deflate(f * x, level.index, k, x) / (k * x), Integral(), x**k
    level.tower.note("substitution", "with x for {}, the integrand is {}", v, g)
    integrate_simple_poles(g, level, inner)
    integral.logarithms += [
        term._replace(argument=term.argument.substitute(0, v)) for term in inner.logarithms
    ]
    integral.root_logarithms += [
        term._replace(
            argument=term.argument.substitute(0, v),
            derivative=term.derivative.substitute(0, v) * k * v / x,
        )
        for term in inner.root_logarithms
    ]
