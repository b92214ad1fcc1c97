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
from integrate.present.surds import quadratic_roots
from integrate.risch.decide import integrate_element
from integrate.risch.parametric import solve_for_first
from integrate.risch.twisted import twisted_reduce
from integrate.special.charts import Chart, Piece, laurent_expansion, pieces_in
from integrate.special.gamma_forms import integrate_gamma_term, without_exponentials
from integrate.special.workspace import Reduction, Workspace, combined
from integrate.tower.differential import Kind, Levels, Tower
from kernel.element import Element
from kernel.expansions import numerator_of
from kernel.irreducible import Irreducible
from kernel.partial_fractions import principal_part
from kernel.univariate import fraction_modulo, polynomial_part, proportion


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
            return combined(
                Reduction(leftovers=(piece.as_integrand(tower),)) if r is None else r
                for piece, r in found
            )
    return _integrate_in_tower(space)


def _integrate_in_tower(space: Workspace) -> Reduction | None:
    """Ei of an exponent that is a function of several generators, as in exp(x*log(x))."""
    top = space.tower.top(space.integrand)
    if top.kind is not Kind.EXPONENTIAL:
        return None
    pairs = space.integrand.split(top) or []
    reduction = combined(_integrate_multiple(space, a, h) for a, h in pairs)
    return reduction if len(reduction.leftovers) < len(pairs) else None


def _integrate_multiple(space: Workspace, a: Element, h: Element) -> Reduction:
    """a*h as D(y*h) plus derivatives of Ei, or else left over, for a power h of the top level."""
    tower, f = space.tower, space.integrand
    below = tower.subtower(f)[:-1]
    e = without_exponentials(space, h)[1]
    poles = [p for g in (a, *(level.rate for level in below)) for p in g.poles]
    fits = e and tower.depends_only_on(e, tower.closure(f))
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


def _value_at(e: Element, p: Irreducible, tower: Tower) -> Element | None:
    """The value of e at the roots of p, if it is one finite constant."""
    level = tower.top(p)
    top, bottom = fraction_modulo(e, tower.field(p), level)
    value = proportion(top, bottom, level) if bottom else None
    return value if value is not None and tower.is_constant(value) else None


def _values_at_infinity(e: Element, w: Element) -> list[Element]:
    """The limit of the rational function e of w, if it is finite."""
    return [polynomial_part(e, w)[0]] if e.degree(w) <= 0 else []


def _shifted_candidates(e: Element, shifts: list[Element], tower: Tower) -> list[Candidate]:
    """Ei(e - c) for each constant c: its derivative is exp(e - c) De / (e - c)."""
    s = -tower.field.one
    return [Candidate(tower.derive(e) / (e - c), c - e, s) for c in dict.fromkeys(shifts)]


def _pole_candidates(e: Element, poles: list[Irreducible], tower: Tower) -> list[Candidate]:
    """Ei(e), and Ei for each of the poles at which e is constant."""
    values = [_value_at(e, p, tower) for p in poles if not tower.is_constant(p)]
    return _shifted_candidates(e, [tower.field.zero, *(c for c in values if c is not None)], tower)


def _integrate_piece(space: Workspace, piece: Piece) -> Reduction | None:
    """The integral of R(w) M dw, where M is exp(e) times powers; None if these functions fail."""
    chart, rational, factor, rate = piece
    tower, w = chart.tower, chart.w
    logarithm = integrate_element(rate, tower)
    e = space.field.sum(logarithm.parts)
    if tower.is_constant(e) or logarithm.root_logarithms:
        return None
    # Whole powers belong to the rational function.
    for c, p in logarithm.logarithms:
        if (n := c.integer()) is not None:
            rational, factor = rational * p**n, factor * chart.leave(p) ** -n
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
        if e.is_linear_in(w):
            rational, sums = _split_off_irreducible_poles(rational, rate, chart)
        candidates += _point_candidates(space, e, rational, chart)
    found = _solve(rate, rational, candidates, [tower.base])
    if found is None:
        return None
    y, needed = found
    slope = space.tower.derive(chart.value)
    gammas = [
        integrate_gamma_term(space, chart.leave(multiplier) * factor * slope, chart.leave(z), s)
        for multiplier, z, s in direct + needed
    ]
    elementary = chart.leave(y) * factor
    over_roots = [_sum_over_poles(space, Piece(chart, a, factor, rate), p) for a, p in sums]
    return combined([*gammas, Reduction((elementary,), tuple(over_roots))])


def _power_form(e: Element, powers: Element, tower: Tower) -> PowerForm | None:
    """A power form of e for which `powers` is a constant multiple of Dg/g, if there is one."""
    field, w = tower.field, tower.x
    places = powers.poles_in(w) or tower.derive(e).factors()
    shifts = [_value_at(e, p, tower) for p in places if p.depends_on(w)]
    for c in [*shifts, *_values_at_infinity(e, w)]:
        if c is None:
            continue
        z = c - e
        orders = {p: n for p, n in field.orders(z).items() if p.depends_on(w)}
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
    direct = [term for term in terms if (2 * term.s).integer() is None]
    value = order.rational()
    start = -1 if value is None else -1 - int(value // 1)
    return direct, [candidate(j, tower.field.one) for j in range(start, start + n)]


def _point_candidates(
    space: Workspace, e: Element, rational: Element, chart: Chart
) -> list[Candidate]:
    """Ei for each pole of the rational part, infinity included, at which e is finite."""
    w = chart.w
    values = _values_at_infinity(e, w)
    for pole in rational.poles_in(w):
        value = _value_at(e, pole, chart.tower)
        if value is not None:
            values.append(value)
        elif pole.degree(w) == 2 and pole not in e.poles:
            roots = quadratic_roots(chart.polynomial(pole), w, space.presenter)
            values += [e.substitute(w, root) for root in roots]
    return _shifted_candidates(e, values, chart.tower)


def _split_off_irreducible_poles(
    rational: Element, rate: Element, chart: Chart
) -> tuple[Element, list[tuple[Element, Element]]]:
    """(rest, [(a, p), ...]) with rational = rest + sum(a), for simple fractions a with the pole p.

    They are the fractions that the reduction leaves at poles of degree above two.
    """
    w = chart.w
    if all(p.degree(w) <= 2 for p in rational.poles_in(w)):
        return rational, []
    _, reduced = twisted_reduce(rational, rate, chart.tower.base)
    sums = []
    for pole in reduced.poles_in(w):
        if pole.degree(w) > 2:
            [(top, _, _)] = principal_part(reduced, pole, w)
            fraction = top.times_power(pole, -1)
            sums.append((fraction, chart.polynomial(pole)))
            rational -= fraction
    return rational, sums


def _sum_over_poles(space: Workspace, piece: Piece, p: Element) -> Expr:
    """The integral of a piece with a constant rate, whose fraction has only the simple pole p.

    It is the sum, over the roots z of p, of the residue times M(z) Ei(rate * (w - z)).
    """
    z, w = space.tower.z, piece.chart.w
    taken = space.builder.root.free
    bound = Sym(next(name for i in range(len(taken) + 1) if (name := f"z{i or ''}") not in taken))
    space.builder.atoms[z.index] = bound
    ratio, e = without_exponentials(space, piece.factor)
    residue = (piece.rational * p / p.partial(w)).substitute(w, z)
    v = piece.rate * (piece.chart.value - z)
    body = product(
        [space.write(residue * ratio), space.exponential(e - v), call("Ei", space.write(v))]
    )
    polynomial = space.presenter.polynomials.expanded(numerator_of(p.substitute(w, z)))
    return RootSum(polynomial, bound, body)
