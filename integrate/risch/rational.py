"""Rational functions of x: the bottom of every tower.

Division splits off a polynomial, which is integrated term by term. Hermite reduction gives the
rational part of the rest, and the residues at its simple poles give the logarithms. Residues of a
rational function are always constant, so the integral is always elementary.

Bronstein, Symbolic Integration I, chapter 2.
"""

from integrate.expr.size_limits import MAX_FRACTIONS, MAX_PLAIN_TERMS
from integrate.risch.hermite import reduce_multiple_poles
from integrate.risch.integral import Integral, Logarithm, add_integrals, substitute_in_logarithms
from integrate.risch.residues import integrate_simple_poles
from integrate.tower.deflation import common_exponent, deflate
from integrate.tower.differential import Level
from integrate.tower.sizes import check_terms
from kernel.element import Element
from kernel.partial_fractions import principal_part
from kernel.univariate import polynomial_integral, polynomial_part


def integrate_rational(f: Element, x: Level) -> Integral:
    """The integral of a rational function of x. It has no remainder."""
    found = []
    polynomial, proper = polynomial_part(f, x)
    if polynomial:
        if proper:
            check_terms(polynomial.term_count - f.term_count, MAX_PLAIN_TERMS)
        g = polynomial_integral(polynomial, x)
        x.tower.note("polynomial part", "{} integrates to {}", polynomial, g)
        found.append(Integral((g,)))
    if proper:
        if x.tower.notes is None and all(p.is_linear_in(x) for p in proper.poles_in(x)):
            found.append(_integrate_linear_poles(proper, x))
        else:
            fractions, simple = reduce_multiple_poles(proper, x)
            found += [fractions, _logarithmic_part(simple, x)]
    return add_integrals(found)


def _integrate_linear_poles(f: Element, x: Level) -> Integral:
    """Integrate the partial fractions c / p**n: what reduction and residues give, but faster."""
    field = f.field
    parts, logarithms = [], []
    # Beside algebraic generators the answer is checked exactly, over one common denominator.
    limit = MAX_FRACTIONS if field.relations and len(f.poles) > 1 else MAX_PLAIN_TERMS
    for p in f.poles_in(x):
        line = field(p)
        reciprocal = line.coefficient(x, 1).inverse()
        fractions = principal_part(f, p, x)
        check_terms(len(fractions), limit)
        for c, _, n in fractions:
            if n == 1:
                logarithms.append(Logarithm(c * reciprocal, line))
            else:
                parts.append(c * (reciprocal * field.reciprocal({p: n - 1}) / (1 - n)))
    return Integral(tuple(parts), tuple(logarithms))


def _logarithmic_part(f: Element, x: Level) -> Integral:
    """The integral of a proper fraction with simple poles.

    If f dx = g(v) dv for a power v = x**k, it is found in v, where there are fewer poles.
    """
    k = 1
    if sum(not p.is_variable for p in f.poles_in(x)) > 1:
        k = common_exponent(f * x.t, x)
    if k < 2:
        return integrate_simple_poles(f, x).integral
    v, power = x.tower.in_new_variable("v").base, x.t**k
    g = deflate(f * x.t, x, k, v.t) / (k * v.t)
    x.tower.note(
        "substitution", "{} = {} turns the integral of {} into that of {}", v.t, power, f, g
    )
    return substitute_in_logarithms(integrate_simple_poles(g, v).integral, v.t, power, x.t)
