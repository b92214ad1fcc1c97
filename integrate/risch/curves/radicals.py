"""Products of roots times a rational function: Chebyshev's theorem, and what lies near it.

A term a(x) H, where a power of H is rational, is first written in v = (x - centre)**k for the
largest k that H allows. What then matters is the number of points, infinity included, at which H
branches. With two, a root u makes everything rational. With three or more, a term without
residues has an elementary integral only if it has an algebraic one (Liouville). For
x**m (a + b x**n)**p these are the three elementary cases of Chebyshev's theorem, and the rest.
"""

from math import lcm
from typing import NamedTuple

from integrate.risch.check import check_integral
from integrate.risch.curves.conics import ConicIntegral, Sign, split_over_conic
from integrate.risch.curves.differentials import (
    Differential,
    Exponents,
    exponents_of,
    symmetry_classes,
)
from integrate.risch.decide import integrate_element
from integrate.risch.integral import Integral, add_integrals, nonelementary
from integrate.risch.parametric import solve_for_first
from integrate.risch.twisted import twisted_reduce
from integrate.tower.differential import Kind, Tower
from kernel.element import Element
from kernel.linear import express
from kernel.rationals import Rational


class Rationalised(NamedTuple):
    """The logarithms of an integral in the new variable u, which equals `value`."""

    u: Element
    value: Element
    logarithms: Integral


class AlgebraicIntegral(NamedTuple):
    """The integrand is D(integral + the sum of the functions) + the remainders of `integral`.

    The functions are the logarithms and inverse tangents that lie outside the tower.
    """

    integral: Integral
    functions: tuple[ConicIntegral | Rationalised, ...] = ()


def integrate_remainders(integral: Integral, tower: Tower, sign: Sign) -> AlgebraicIntegral:
    """The same integral, with each algebraic remainder integrated or refuted where that can be.

    `sign` guesses the sign of a constant. It only chooses among methods, so it may be wrong.
    """
    found = [_integrate_remainder(f, tower, sign) for f in integral.remainders]
    return _add([AlgebraicIntegral(integral._replace(remainders=())), *found])


def _add(found: list[AlgebraicIntegral]) -> AlgebraicIntegral:
    terms = [term for each in found for term in each.functions]
    return AlgebraicIntegral(add_integrals([each.integral for each in found]), tuple(terms))


def _undecided(f: Element) -> AlgebraicIntegral:
    return AlgebraicIntegral(Integral(remainders=(f,)))


def _integrate_remainder(f: Element, tower: Tower, sign: Sign) -> AlgebraicIntegral:
    """The integral of f, if it is a(x) H for a product H of roots of rational functions."""
    roots = tower.variables_of_kind(Kind.RADICAL)
    products = f.split(roots) if tower.closure(f).depends_only_on(roots, tower.x) else None
    if products is None or len(products) != 1 or not f.depends_on(roots):
        return _undecided(f)
    primitives = [t for t in tower.levels[1:] if t.kind is Kind.PRIMITIVE]
    known = express(f, [t.derivative for t in primitives], tower.variables)
    if known is not None:
        return AlgebraicIntegral(Integral(tuple(c * primitives[i].t for i, c in known.items())))
    [(a, h)] = products
    whole = Differential(tower.base, tower.x, a, h, tower.derive(h) / h)
    exponents = exponents_of(whole)
    if exponents is None:
        return _undecided(f)
    if (direct := _with_two_branch_points(whole, tower, sign)) is not None:
        return direct
    found = []
    for part in symmetry_classes(whole, exponents):
        halved, last = part.in_square_root(), part.in_power()
        result = _with_two_branch_points(halved, tower, sign) if halved else None
        result = result or _with_two_branch_points(last, tower, sign)
        result = result or _without_residues(last, tower)
        found.append(result or _undecided(part.integrand()))
    return _add(found)


def _with_proper_exponents(form: Differential) -> tuple[Differential, Exponents]:
    """The same form with each exponent of G in [0, 1), and those that are not zero."""
    v, value, b, g, rate = form
    exponents = exponents_of(form) or {}
    for p, e in exponents.items():
        if whole := int(e // 1):
            base = form.at_value(v.tower.times_power(b.field.one, p, 1))
            b, g = v.tower.times_power(b, p, whole), g * base**-whole
            rate -= v.tower.rate_of(p) * whole
    return Differential(v, value, b, g, rate), {p: e % 1 for p, e in exponents.items() if e % 1}


def _growth(form: Differential, branches: Exponents) -> Rational:
    """The exponent of G at infinity."""
    return sum(e * p.degree(form.v) for p, e in branches.items())


def _count_branch_points(form: Differential, branches: Exponents) -> int:
    return sum(p.degree(form.v) for p in branches) + (_growth(form, branches).denominator > 1)


def _with_two_branch_points(
    form: Differential, tower: Tower, sign: Sign
) -> AlgebraicIntegral | None:
    """The integral of a form whose curve is a line or a conic; None if it is not found so."""
    form, branches = _with_proper_exponents(form)
    if _count_branch_points(form, branches) > 2:
        return None
    v, value, b, g, rate = form
    if _growth(form, branches) == 1 and all(2 * e == 1 for e in branches.values()):
        ys, reduced = twisted_reduce(b, rate, v)
        q = _power_of_root(form, branches, 2)
        term = split_over_conic(reduced * q, q, form, sign)
        if term is not None:
            return AlgebraicIntegral(Integral(tuple(form.at_value(y) * g for y in ys)), (term,))
    if not branches or not all(p.is_linear_in(v) for p in branches):
        return None
    return _rationalise(form, branches, tower)


def _power_of_root(form: Differential, branches: Exponents, n: int) -> Element:
    """G**n as a function of v: the product of the branch factors, times a constant."""
    product = form.g.field.product({p: int(e * n) for p, e in branches.items()})
    return product * (form.g**n / form.at_value(product))


def _rationalise(form: Differential, branches: Exponents, tower: Tower) -> AlgebraicIntegral:
    """Integrate in the root u of a Möbius function of v, which G is a power of."""
    v, value, b, g, _ = form
    n = lcm(*[int(e.denominator) for e in branches.values()])
    # u vanishes at the first point. If that is x**k = 0, u has no pole on the real line.
    first, *other = sorted(
        branches, key=lambda p: (value == tower.x or not p.is_variable, branches[p])
    )
    order = int(branches[first] * n)
    m = pow(order, -1, n)
    excess = (order * m - 1) // n
    lowered = v.tower.times_power(tower.field.one, first, excess)
    for p in other:
        lowered = v.tower.times_power(lowered, p, int(branches[p] * m) + 1)
    root = g**m / form.at_value(lowered)
    power = _power_of_root(form, branches, n)
    mobius = power**m / lowered**n
    (b0, b1), (a0, a1) = (
        [f.coefficient(v, i) for i in (0, 1)] for f in (mobius.denominator, mobius.numerator)
    )
    line = tower.in_new_variable("u")
    u = line.x
    inverse = (b0 * u**n - a0) / (a1 - b1 * u**n)
    # G = u**order * lowered**order / G**(order*m - 1), and the last power is rational.
    rational = b * lowered**order / power**excess
    integrand = rational.substitute(v, inverse) * u**order * inverse.partial(u)
    if tower.notes is not None:
        term = integrand.substitute(u, root) * tower.derive(root)
        template = "{} = {} turns the integral of {} into that of {}"
        tower.note("substitution", template, u, root, term, integrand)
    inner = integrate_element(integrand, line)
    check_integral(integrand, inner, line)
    part = tower.field.sum(inner.parts).substitute(u, root)
    return AlgebraicIntegral(Integral((part,)), (Rationalised(u, root, inner._replace(parts=())),))


def _without_residues(form: Differential, tower: Tower) -> AlgebraicIntegral | None:
    """With three branch points or more: the algebraic integral, or a proof that none is elementary.

    The proof needs a form without residues. There is none at a branch point, where every exponent
    of the expansion is a fraction. Returns None if there may be one elsewhere.
    """
    form, branches = _with_proper_exponents(form)
    if _count_branch_points(form, branches) <= 2:
        return None
    v, _, b, g, rate = form
    solution = solve_for_first(rate, [b], [v])
    if solution is not None:
        return AlgebraicIntegral(Integral((form.at_value(solution.y) * g,)))
    _, reduced = twisted_reduce(b, rate, v)
    if any(p not in branches for p in reduced.poles_in(v)):
        return None
    growth = _growth(form, branches)
    if growth.denominator == 1 and reduced.degree(v) + growth >= -1:
        return None
    term = form.integrand(tower)
    template = (
        "{} has no residues and no algebraic integral, "
        "so by the theorems of Liouville and Chebyshev it has no elementary one"
    )
    return AlgebraicIntegral(nonelementary(term, "algebraic", template, term))
