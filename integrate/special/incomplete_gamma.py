"""Integrals by the incomplete gamma function and its special cases Ei, li, erf and erfi.

For a term a*H with an exponential H = exp(e), candidates are read off the term: Ei(e + c) for each
constant c that makes e + c vanish at a pole, and erf or uppergamma where some e + c is a power.
The parametric solver then finds their coefficients. Cherry, Integration in finite terms with
special functions; Raab, Definite Integration in Differential Fields.
"""

from math import gcd
from typing import NamedTuple

from integrate.expr import Expr, RootSum, Sym, call
from integrate.present.layout import product
from integrate.present.surds import adjoin_square_root
from integrate.risch.decide import integrate_element
from integrate.risch.parametric import solve_for_first
from integrate.risch.twisted import twisted_reduce
from integrate.special.charts import Piece, laurent_expansion, pieces_in, split_by_exponentials
from integrate.special.gamma_forms import add_gamma_term, without_exponentials
from integrate.special.workspace import Workspace
from integrate.tower.differential import Kind, Tower
from kernel.element import Element
from kernel.irreducible import Irreducible
from kernel.partial_fractions import principal_part
from kernel.univariate import (
    coefficient,
    degree,
    fraction_modulo,
    poles_in,
    polynomial_part,
    proportion,
)


class Candidate(NamedTuple):
    """`multiplier` times the exponential is a locally constant multiple of z**s exp(-z) Dz."""

    multiplier: Element
    z: Element
    s: Element


def integrate_by_gamma(space: Workspace) -> bool:
    """Integrate what these functions can, and return whether that was anything."""
    tower, f = space.tower, space.integrand
    for level in reversed(tower.subtower(f)):
        pieces = None if level.kind is Kind.RADICAL else pieces_in(f, level)
        if pieces is not None:
            left = [piece for piece in pieces if not _integrate_piece(space, piece)]
            if len(left) < len(pieces):
                space.leftovers += [
                    p.rational.substitute(0, p.w) * p.factor * level.derivative for p in left
                ]
                return True
    return _integrate_in_tower(space)


def _integrate_in_tower(space: Workspace) -> bool:
    """Ei of an exponent that is a function of several generators, as in exp(x*log(x))."""
    tower, f = space.tower, space.integrand
    top = tower.top(f)
    pairs = split_by_exponentials(f, top.mask) if top.kind is Kind.EXPONENTIAL else None
    below = tower.subtower(f)[:-1]
    for a, h in pairs or ():
        e = without_exponentials(space, h)[1]
        poles = [p for g in (a, *(level.rate for level in below)) for p in g.poles]
        fits = e and tower.depends_only_on(e, tower.closure(f))
        candidates = _pole_candidates(e, poles, tower) if fits else []
        solution = None
        if candidates:
            solution = solve_for_first(
                tower.derive(h) / h, [a, *(c.multiplier for c in candidates)], below
            )
        if solution is None:
            space.leftovers.append(a * h)
            continue
        space.parts.append(solution.y * h)
        for i, (multiplier, z, s) in enumerate(candidates, 1):
            if i in solution.c:
                add_gamma_term(space, -solution.c[i] * multiplier * h, z, s)
    return pairs is not None and len(space.leftovers) < len(pairs)


def _value_at_pole(e: Element, p: Element, tower: Tower) -> Element | None:
    """The value of e at the roots of p, if it is one finite constant."""
    top, bottom = fraction_modulo(e, p, tower.top(p).index)
    value = proportion(top, bottom, tower.top(p).index) if bottom else None
    return value if value is not None and tower.is_constant(value) else None


def _pole_candidates(e: Element, poles: list[Irreducible], tower: Tower) -> list[Candidate]:
    field = tower.field
    values = [
        _value_at_pole(e, field.polynomial(p.terms), tower) for p in poles if p.mask & tower.mask
    ]
    shifts = dict.fromkeys([field.zero, *(value for value in values if value is not None)])
    return [Candidate(tower.derive(e) / (e - c), c - e, -field.one) for c in shifts]


def _integrate_piece(space: Workspace, piece: Piece) -> bool:
    """Integrate R(w) M dw, with the tower's x standing for w until the terms are added."""
    tower, field = space.tower, space.field
    w, rational, factor, rate = piece
    logarithm = integrate_element(rate, tower)
    e = field.sum(logarithm.parts)
    if tower.is_constant(e) or logarithm.root_logarithms:
        return False
    for c, p in logarithm.logarithms:
        if isinstance(n := c.rational(), int):
            rational, factor = rational * p**n, factor * p.substitute(0, w) ** -n
            rate -= tower.derive(p) / p * n
    powers = rate - tower.derive(e)
    direct: list[Candidate] = []
    candidates: list[Candidate] = []
    form = _power_form(e, powers, tower)
    if form is not None:
        rational = _power_candidates(rational, form, powers, direct, candidates, tower)
    sums: list[tuple[Element, Element]] = []
    if not powers and rational:
        if degree(e, 0) == 1 and not poles_in(e, 0):
            rational, sums = _split_off_irreducible_poles(space, rational, rate)
        candidates += _point_candidates(space, e, rational)
    solution = solve_for_first(
        rate, [rational, *(c.multiplier for c in candidates)], tower.levels[:1]
    )
    if solution is None:
        return False
    weighted = [
        c._replace(multiplier=-solution.c[i] * c.multiplier)
        for i, c in enumerate(candidates, 1)
        if i in solution.c
    ]
    for multiplier, z, s in direct + weighted:
        add_gamma_term(
            space, multiplier.substitute(0, w) * factor * tower.derive(w), z.substitute(0, w), s
        )
    space.parts.append(solution.y.substitute(0, w) * factor)
    space.terms += [_sum_over_poles(space, top, p, rate, w, factor) for top, p in sums]
    return True


def _power_form(e: Element, powers: Element, tower: Tower) -> tuple[Element, Element, int] | None:
    """(z, g, n) with z = c - e a constant multiple of g**n, and g matching the rest of M."""
    field, slope = tower.field, tower.derive(e)
    places = poles_in(powers, 0) or field.factor(slope.num)[1]
    shifts = [
        _value_at_pole(e, field.polynomial(p.terms), tower) for p in places if p.mask & tower.x.mask
    ]
    if degree(e, 0) <= 0:
        shifts.append(polynomial_part(e, 0)[0])
    for c in shifts:
        if c is None:
            continue
        z = c - e
        orders = {p: n for p, n in field.orders(z).items() if p.mask & tower.x.mask}
        n, g = gcd(*orders.values()), field.one
        for p, k in orders.items():
            g = g.times_power(p, k // n)
        if tower.is_constant(powers * g / tower.derive(g)) and (n > 1 or powers):
            return z, g, n
    return None


def _power_candidates(
    rational: Element,
    form: tuple[Element, Element, int],
    powers: Element,
    direct: list[Candidate],
    candidates: list[Candidate],
    tower: Tower,
) -> Element:
    """Sort the terms g**j dg into the lists, and return the part that the solver must reduce.

    Such a term has s = (order + j + 1) / n - 1. An s that is whole or half leads to Ei or erf at
    s = -1 or -1/2. For any other, uppergamma takes the term as it stands.
    """
    z, g, n = form
    slope = tower.derive(g)
    order = powers * g / slope

    def candidate(j: int, c: Element) -> Candidate:
        return Candidate(c * g**j * slope, z, (order + j + 1) / n - 1)

    expansion = laurent_expansion(rational / slope, g, tower)
    for j, c in (expansion or {}).items():
        if not isinstance((2 * candidate(j, c).s).rational(), int):
            direct.append(candidate(j, c))
            rational -= direct[-1].multiplier
    value = order.rational()
    start = -1 if value is None else -1 - int(value // 1)
    candidates += [candidate(j, tower.field.one) for j in range(start, start + n)]
    return rational


def _point_candidates(space: Workspace, e: Element, rational: Element) -> list[Candidate]:
    """Ei for each pole of the rational part, infinity included, at which e is finite."""
    tower, field = space.tower, space.field
    values = [polynomial_part(e, 0)[0]] if degree(e, 0) <= 0 else []
    for pole in poles_in(rational, 0):
        p = field.polynomial(pole.terms)
        value = _value_at_pole(e, p, tower)
        if value is not None:
            values.append(value)
        elif degree(p, 0) == 2 and pole not in e.poles:
            c, b, a = (coefficient(p, 0, n) for n in range(3))
            root = adjoin_square_root(b * b - 4 * a * c, space.presenter)
            values += [e.substitute(0, (sign * root - b) / (2 * a)) for sign in (1, -1)]
    return [Candidate(tower.derive(e) / (e - c), c - e, -field.one) for c in dict.fromkeys(values)]


def _split_off_irreducible_poles(
    space: Workspace, rational: Element, rate: Element
) -> tuple[Element, list[tuple[Element, Element]]]:
    """Remove the simple fractions a/p with deg p > 2 that the reduction leaves, and list them."""
    if all(degree(space.field.polynomial(p.terms), 0) <= 2 for p in poles_in(rational, 0)):
        return rational, []
    _, reduced = twisted_reduce(rational, rate, space.tower.levels[0])
    sums = []
    for pole in poles_in(reduced, 0):
        p = space.field.polynomial(pole.terms)
        if degree(p, 0) > 2:
            [(top, _, _)] = principal_part(reduced, pole, 0)
            sums.append((top, p))
            rational -= top / p
    return rational, sums


def _sum_over_poles(
    space: Workspace, top: Element, p: Element, rate: Element, w: Element, factor: Element
) -> Expr:
    """The sum, over the roots z of p, of the residue of top/p times M(z) Ei(rate * (w - z))."""
    z = space.tower.z
    taken = space.builder.root.free
    bound = Sym(next(name for i in range(len(taken) + 1) if (name := f"z{i or ''}") not in taken))
    space.builder.atoms[z.index] = bound
    ratio, e = without_exponentials(space, factor)
    residue = (top / p.partial(0)).substitute(0, z)
    v = rate * (w - z)
    body = product(
        [space.write(residue * ratio), space.exponential(e - v), call("Ei", space.write(v))]
    )
    return RootSum(space.presenter.polynomials.expanded(p.substitute(0, z).num), bound, body)
