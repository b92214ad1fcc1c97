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
from integrate.special.gamma_forms import integrate_gamma_term, without_exponentials
from integrate.special.workspace import Reduction, Workspace, combined
from integrate.tower.differential import Kind, Levels, Tower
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


class PowerForm(NamedTuple):
    """An exponent written as c - z, where z is a constant multiple of g**n."""

    z: Element
    g: Element
    n: int


def integrate_by_gamma(space: Workspace) -> Reduction | None:
    """The integrand with as much integrated as these functions can; None if that is nothing."""
    tower, f = space.tower, space.integrand
    for level in reversed(tower.subtower(f)):
        pieces = None if level.kind is Kind.RADICAL else pieces_in(f, level)
        found = [(piece, _integrate_piece(space, piece)) for piece in pieces or ()]
        if any(reduction is not None for _, reduction in found):
            return combined(r or Reduction(leftovers=(piece.value(),)) for piece, r in found)
    return _integrate_in_tower(space)


def _integrate_in_tower(space: Workspace) -> Reduction | None:
    """Ei of an exponent that is a function of several generators, as in exp(x*log(x))."""
    top = space.tower.top(space.integrand)
    if top.kind is not Kind.EXPONENTIAL:
        return None
    pairs = split_by_exponentials(space.integrand, top.mask) or []
    reduction = combined(_integrate_multiple(space, a, h) for a, h in pairs)
    return reduction if len(reduction.leftovers) < len(pairs) else None


def _integrate_multiple(space: Workspace, a: Element, h: Element) -> Reduction:
    """a*h as D(y*h) plus derivatives of Ei, or else left over, for a power h of the top level."""
    tower, f = space.tower, space.integrand
    below = tower.subtower(f.mask)[:-1]
    e = without_exponentials(space, h)[1]
    poles = [p for g in (a, *(level.rate for level in below)) for p in g.poles]
    fits = e and not e.mask & ~(tower.closure(f.mask) | ~tower.mask)
    candidates = _pole_candidates(e, poles, tower) if fits else []
    found = _solve(tower.derive(h) / h, a, candidates, below) if candidates else None
    if found is None:
        return Reduction(leftovers=(a * h,))
    y, needed = found
    gammas = [integrate_gamma_term(space, multiplier * h, z, s) for multiplier, z, s in needed]
    return combined([Reduction(parts=(y * h,)), *gammas])


def _solve(
    rate: Element, a: Element, candidates: list[Candidate], levels: Levels
) -> tuple[Element, list[Candidate]] | None:
    """y and constant multiples of candidates, with a = Dy + rate*y + the sum of the multipliers."""
    solution = solve_for_first(rate, [a, *(c.multiplier for c in candidates)], levels)
    if solution is None:
        return None
    return solution.y, [
        Candidate(-solution.c[i] * multiplier, z, s)
        for i, (multiplier, z, s) in enumerate(candidates, 1)
        if i in solution.c
    ]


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


def _integrate_piece(space: Workspace, piece: Piece) -> Reduction | None:
    """Integrate R(w) M dw, with the tower's x standing for w until the terms are added."""
    tower, field = space.tower, space.field
    w, rational, factor, rate = piece
    logarithm = integrate_element(rate, tower)
    e = field.sum(logarithm.parts)
    if tower.is_constant(e) or logarithm.root_logarithms:
        return None
    for c, p in logarithm.logarithms:
        if isinstance(n := c.rational(), int):
            rational, factor = rational * p**n, factor * p.substitute(0, w) ** -n
            rate -= tower.derive(p) / p * n
    powers = rate - tower.derive(e)
    direct: list[Candidate] = []
    candidates: list[Candidate] = []
    form = _power_form(e, powers, tower)
    if form is not None:
        direct, candidates = _power_candidates(rational, form, powers, tower)
        for term in direct:
            rational -= term.multiplier
    sums: list[tuple[Element, Element]] = []
    if not powers and rational:
        if degree(e, 0) == 1 and not poles_in(e, 0):
            rational, sums = _split_off_irreducible_poles(space, rational, rate)
        candidates += _point_candidates(space, e, rational)
    found = _solve(rate, rational, candidates, tower.levels[:1])
    if found is None:
        return None
    y, needed = found
    gammas = [
        integrate_gamma_term(
            space, multiplier.substitute(0, w) * factor * tower.derive(w), z.substitute(0, w), s
        )
        for multiplier, z, s in direct + needed
    ]
    elementary = y.substitute(0, w) * factor
    over_roots = tuple(_sum_over_poles(space, top, p, rate, w, factor) for top, p in sums)
    return combined([*gammas, Reduction((elementary,), over_roots)])


def _power_form(e: Element, powers: Element, tower: Tower) -> PowerForm | None:
    """A power form of e for which `powers` is a constant multiple of Dg/g, if there is one."""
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
            return PowerForm(z, g, n)
    return None


def _power_candidates(
    rational: Element, form: PowerForm, powers: Element, tower: Tower
) -> tuple[list[Candidate], list[Candidate]]:
    """The terms g**j Dg of the rational part that stand as they are, and those for the solver.

    Such a term has s = (order + j + 1) / n - 1. An s that is whole or half leads to Ei or erf at
    s = -1 or -1/2. For any other, uppergamma takes the term as it stands.
    """
    z, g, n = form
    slope = tower.derive(g)
    order = powers * g / slope

    def candidate(j: int, c: Element) -> Candidate:
        return Candidate(c * g**j * slope, z, (order + j + 1) / n - 1)

    expansion = laurent_expansion(rational / slope, g, tower) or {}
    terms = [candidate(j, c) for j, c in expansion.items()]
    direct = [term for term in terms if not isinstance((2 * term.s).rational(), int)]
    value = order.rational()
    start = -1 if value is None else -1 - int(value // 1)
    return direct, [candidate(j, tower.field.one) for j in range(start, start + n)]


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
