"""Integrals of a * H, where a and DH/H lie in the field below H: powers of exponentials and roots.

Differentiation keeps each power of such a generator apart from the others: D(y H) is
(Dy + y DH/H) H. So a H has the integral y H exactly if y solves the Risch differential equation
Dy + (DH/H) y = a. For an exponential there is no other way, and an equation without a solution
proves the integral non-elementary. For a root, logarithms may still serve: see `curves`.

Bronstein, Symbolic Integration I, section 5.9.
"""

from integrate.expr.size_limits import MAX_EXPONENTIALS
from integrate.risch.integral import Integral, Reduction, add_integrals, nonelementary
from integrate.risch.parametric import solve_for_first
from integrate.risch.residues import residue_at
from integrate.risch.twisted import twisted_reduce
from integrate.tower.differential import Kind, Level, Levels
from integrate.tower.sizes import check_terms
from kernel.element import Element

_TITLE = "differential equation"


def integrate_laurent_polynomial(f: Element, t: Level, below: Levels) -> Reduction:
    """f = D(integral) + remainders + rest with `rest` free of t, for an exponential t.

    f must be a polynomial in t and 1/t.
    """
    terms = f.coefficients(t)
    if len(terms) > MAX_EXPONENTIALS and t.rate.is_algebraic:
        check_terms(len(terms), MAX_EXPONENTIALS)
    found = []
    for n in sorted(terms, reverse=True):
        if n:
            a, rate, power = terms[n], t.rate * n, t.t**n
            parts, r = _reduce_term(a, rate, power, below)
            found.append(Integral(parts))
            if r:
                template = "y' + ({})*y = {}, for the coefficient y of {}, has no solution"
                template += " in the field below"
                found.append(nonelementary(r * power, _TITLE, template, rate, a, power))
    return Reduction(add_integrals(found), terms.get(0, f.field.zero))


def reduce_radical_terms(f: Element, t: Level, below: Levels) -> Reduction:
    """f = D(integral) + remainders + rest with `rest` free of the root t. It gives no verdict."""
    terms = f.coefficients(t)
    products = [(a, t.rate * n, t.t**n) for n, a in terms.items() if n]
    while below[-1].kind is Kind.RADICAL:
        root, below = below[-1], below[:-1]
        products = [
            (c, rate + root.rate * n, h * root.t**n)
            for a, rate, h in products
            for n, c in a.coefficients(root).items()
        ]
    found = []
    for a, rate, h in products:
        if len(below) == 1:
            a, rate, h = _with_proper_exponents(a, rate, h, below[0])
        parts, r = _reduce_term(a, rate, h, below)
        found.append(Integral(parts, remainders=(r * h,) if r else ()))
    return Reduction(add_integrals(found), terms.get(0, f.field.zero))


def _with_proper_exponents(
    a: Element, rate: Element, h: Element, x: Level
) -> tuple[Element, Element, Element]:
    """(a, DH/H, H) for the same product a*H, with the exponent of each factor of H in [0, 1).

    That keeps the remainder free of poles at the branch points.
    """
    for p in rate.poles_in(x):
        exponent = residue_at(rate, p, a.field(p), x)
        if exponent is not None and (whole := int(exponent.as_rational() // 1)):
            a, h = a.times_power(p, whole), h.times_power(p, -whole)
            rate -= x.tower.rate_of(p) * whole
    return a, rate, h


def _reduce_term(
    a: Element, rate: Element, h: Element, below: Levels
) -> tuple[tuple[Element, ...], Element]:
    """(parts, r) with a*H = D(sum(parts)) + r*H, where DH/H = rate. r is zero if it can be."""
    tower = below[0].tower
    # The solution is unique, so it lies in the smallest tower that holds the equation.
    needed = tower.closure(a, rate)
    levels = [t for t in below if t.depends_on(needed)]
    y = _guess_over_root(rate, a, levels)
    if y is None and (solution := solve_for_first(rate, [a], levels)) is not None:
        y = solution.y
    equation = "y*({}) is an integral of ({})*({}) if y' + ({})*y = {}"
    if y is not None:
        tower.note(_TITLE, equation + ", which y = {} solves", h, a, h, rate, a, y)
        return (y * h,), a.field.zero
    tower.note(_TITLE, equation, h, a, h, rate, a)
    if len(levels) > 1:
        return (), a
    ys, r = twisted_reduce(a, rate, levels[0])
    return tuple(y * h for y in ys), r


def _guess_over_root(f: Element, g: Element, levels: Levels) -> Element | None:
    """A solution of Dy + f*y = g with one power of a root that f holds, where the solver has none.

    Dy has that same power, so any other term of g is a term of f times y.
    """
    for root in levels:
        if root.kind is Kind.RADICAL and f.depends_on(root):
            n, lead = max(f.coefficients(root).items())
            for k, c in g.coefficients(root).items():
                y = c * root.t**k / (lead * root.t**n)
                if root.tower.derive(y) + f * y == g:
                    return y
    return None
