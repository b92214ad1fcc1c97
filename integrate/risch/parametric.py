"""The parametric Risch differential equation, solved by recursion on the tower.

Singer, Liouvillian solutions of linear differential equations with Liouvillian coefficients;
Bronstein, Symbolic Integration I, chapters 6 and 7.
"""

from collections.abc import Sequence

from integrate.errors import Unsupported
from integrate.risch.bounds import as_integer, laurent_bounds, normal_denominator
from integrate.risch.hermite import hermite_reduce
from integrate.risch.rows import Row, Solution, cancel_normal_poles, combine, impose
from integrate.risch.spde import spde
from integrate.tower.differential import Kind, Level, Levels
from kernel import sparse
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.irreducible import Poles, expand
from kernel.linear import linear_relations
from kernel.univariate import coefficient, coefficients, degree, polynomial_integral
from kernel.variables import NO_VARIABLES


def solve_parametric(f: Element, gs: Sequence[Element], levels: Levels) -> list[Solution]:
    """A basis, over the constants, of all (c, y) with Dy + f*y = sum(c[i] * gs[i]).

    The c are constants, and y lies in the subtower, which must hold f and the gs.
    """
    field = f.field
    if not f and not gs:
        return [Solution({}, field.one)]
    if not levels:
        if f:
            return [Solution({i: field.one}, g / f) for i, g in enumerate(gs)]
        return [Solution({}, field.one)] + [
            Solution(c, f) for c in linear_relations(gs, NO_VARIABLES)
        ]
    checkpoint()
    level, below = levels[-1], levels[:-1]
    if level.kind is Kind.RADICAL:
        return _solve_over_radical(f, gs, level, below)
    denominator = normal_denominator(f, gs, level) if f else {}
    poles, b, rows = _polynomial_equation(f, gs, denominator, level)
    rows = cancel_normal_poles(rows, level)
    if level.kind is Kind.EXPONENTIAL:
        rows = _solve_laurent(field.polynomial(expand(poles)), b, rows, level, below)
    elif below:
        rows = _solve_polynomial(poles, b, rows, level, below)
    else:
        rows = _solve_over_constants(field.polynomial(expand(poles)), b, rows, level)
    rows = impose(rows, [row.rest for row in rows], level)
    if not denominator:
        return [Solution(row.c, row.y) for row in rows]
    reciprocal = Element(field, {0: 1}, 1, denominator)
    return [Solution(row.c, row.y * reciprocal) for row in rows]


def solve_for_first(f: Element, gs: Sequence[Element], levels: Levels) -> Solution | None:
    """A solution with c[0] = 1, if there is one."""
    for c, y in solve_parametric(f, gs, levels):
        if 0 in c:
            scale = c[0].inverse()
            return Solution({i: entry * scale for i, entry in c.items()}, y * scale)
    return None


def _polynomial_equation(
    f: Element, gs: Sequence[Element], denominator: Poles, level: Level
) -> tuple[Poles, Element, list[Row]]:
    """(a, b, rows) for the equation a Dq + b q = rest that q = y * denominator satisfies."""
    field, tower = f.field, level.tower
    if not f:
        reduced = [hermite_reduce(g, level) for g in gs]
        rows = [Row({i: field.one}, field.sum(y), rest) for i, (y, rest) in enumerate(reduced)]
        return {}, f, rows
    b = f - field.sum([tower.rate_of(p) * n for p, n in denominator.items()])
    a = level.normal_poles(b)
    for p, n in a.items():
        b = b.times_power(p, n)
    rows = []
    for i, g in enumerate(gs):
        for p in a | denominator:
            g = g.times_power(p, a.get(p, 0) + denominator.get(p, 0))
        rows.append(Row({i: field.one}, field.zero, g))
    return a, b, rows


def _add_term(row: Row, term: Element, a: Element, b: Element, level: Level) -> Row:
    if not term:
        return row
    return Row(row.c, row.y + term, row.rest - (a * level.tower.derive(term) + b * term))


def _highest_rest(rows: list[Row], level: Level, ceiling: int | None = None) -> int | None:
    """The highest power of t in any rest, or the highest one up to the ceiling."""
    v = level.index
    if ceiling is None:
        return max([degree(row.rest, v) for row in rows if row.rest], default=None)
    powers = [
        n - row.rest.poles.get(level.pole, 0)
        for row in rows
        for n in sparse.coefficients(row.rest.num, v)
    ]
    return max([n for n in powers if n <= ceiling], default=None)


def _solve_without_cancellation(
    a: Element, b: Element, rows: list[Row], low: int, level: Level
) -> list[Row]:
    """The case deg b > deg a: b*y leads, so y comes from long division by b."""
    v, b_degree = level.index, degree(b, level.index)
    reciprocal = coefficient(b, v, b_degree).inverse() if rows else b
    solved = []
    for row in rows:
        while row.rest and (n := degree(row.rest, v) - b_degree) >= low:
            checkpoint()
            term = coefficient(row.rest, v, n + b_degree) * reciprocal
            row = _add_term(row, term.times_power(level.pole, n), a, b, level)
        solved.append(row)
    return solved


def _solve_coefficient(
    a: Element, b: Element, rows: list[Row], n: int, level: Level, below: Levels
) -> list[Row]:
    """The case deg b <= deg a: the coefficient of t**n in y solves an equation one level down."""
    v, zero = level.index, a.field.zero
    a_degree = degree(a, v)
    reciprocal = coefficient(a, v, a_degree).inverse()
    f = coefficient(b, v, a_degree) * reciprocal
    if level.kind is Kind.EXPONENTIAL:
        f += level.rate * n
    heads = [coefficient(row.rest, v, n + a_degree) for row in rows]
    active = [row for row, head in zip(rows, heads, strict=True) if head]
    solutions = solve_parametric(f, [head * reciprocal for head in heads if head], below)
    return [row for row, head in zip(rows, heads, strict=True) if not head] + [
        _add_term(combine(active, c, zero), y.times_power(level.pole, n), a, b, level)
        for c, y in solutions
    ]


def _solve_laurent(
    a: Element, b: Element, rows: list[Row], level: Level, below: Levels
) -> list[Row]:
    """Solve for a polynomial in t and 1/t, where t is an exponential."""
    bounds = laurent_bounds(a, b, [row.rest for row in rows if row.rest], level, below)
    if bounds is None:
        return rows
    low, high, resonance = bounds
    a_degree = degree(a, level.index)
    if b and degree(b, level.index) > a_degree:
        return _solve_without_cancellation(a, b, rows, low, level)
    while True:
        needed = _highest_rest(rows, level, high + a_degree)
        powers = [] if needed is None else [needed - a_degree]
        powers += [] if resonance is None or resonance > high else [resonance]
        if not powers or max(powers) < low:
            return rows
        rows = _solve_coefficient(a, b, rows, max(powers), level, below)
        high = max(powers) - 1


def _primitive_degree_bound(
    a: Element, b: Element, rows: list[Row], level: Level, below: Levels
) -> int:
    """A bound on deg y when deg b <= deg a and t is a primitive.

    Write b/a = f0 + f1/t + .... If deg y = n is more than one above what the rests need, then the
    two leading coefficients give Du + f0*u = 0 for some u != 0, and that f1 + n Dt is a derivative.
    """
    v, a_degree = level.index, degree(a, level.index)
    highest = _highest_rest(rows, level)
    bound = 0 if highest is None else max(highest - a_degree + 1, 0)
    if not a_degree:
        return bound
    lead = coefficient(a, v, a_degree)
    f0 = coefficient(b, v, a_degree) / lead
    f1 = (coefficient(b, v, a_degree - 1) - f0 * coefficient(a, v, a_degree - 1)) / lead
    solution = solve_for_first(a.field.zero, [f1, level.rate], below)
    resonance = None if solution is None else as_integer(solution.c.get(1))
    if resonance is not None and resonance > bound and solve_parametric(f0, [], below):
        return resonance
    return bound


def _solve_polynomial(
    poles: Poles, b: Element, rows: list[Row], level: Level, below: Levels
) -> list[Row]:
    """Solve for a polynomial in t, where t is a primitive other than x."""
    field, v = b.field, level.index
    a = field.polynomial(expand(poles))
    if b and degree(b, v) > degree(a, v):
        return _solve_without_cancellation(a, b, rows, 0, level)
    bound = _primitive_degree_bound(a, b, rows, level, below)
    # SPDE spares the recursion, but inverts b modulo a, which is cheap only for linear factors.
    if poles and all(sparse.degree(p.terms, v) == 1 for p in poles):
        scale, a, b, outer, bound = spde(poles, b, rows, bound, level)
        rows = [Row({i: field.one}, field.zero, row.rest) for i, row in enumerate(outer)]
        rows = _descend(a, b, rows, bound, level, below)
        heads = [combine(outer, row.c, field.zero) for row in rows]
        return [Row(h.c, h.y + scale * r.y, r.rest) for h, r in zip(heads, rows, strict=True)]
    return _descend(a, b, rows, bound, level, below)


def _descend(
    a: Element, b: Element, rows: list[Row], bound: int, level: Level, below: Levels
) -> list[Row]:
    for n in range(bound, -1, -1):
        rows = _solve_coefficient(a, b, rows, n, level, below)
    return rows


def _solve_over_constants(a: Element, b: Element, rows: list[Row], level: Level) -> list[Row]:
    """Solve for a polynomial in x. The operator raises the degree of x**n to n + shift."""
    field, v = a.field, level.index
    if not b:
        rows = [Row(r.c, r.y + polynomial_integral(r.rest, v), field.zero) for r in rows]
        return [*rows, Row({}, field.one, field.zero)]
    shift = max(degree(a, v) - 1, degree(b, v))
    a_lead, b_lead = coefficient(a, v, shift + 1), coefficient(b, v, shift)
    resonance = as_integer(-b_lead / a_lead) if a_lead else None
    if resonance is not None and resonance >= 0:
        rows = [*rows, _add_term(Row({}, field.zero, field.zero), level.t**resonance, a, b, level)]
    reciprocal = None if a_lead else b_lead.inverse()
    solved = []
    for row in rows:
        for n in range(degree(row.rest, v) - shift, -1, -1):
            checkpoint()
            head = coefficient(row.rest, v, n + shift)
            if head and n != resonance:
                term = head * reciprocal if reciprocal else head / (a_lead * n + b_lead)
                row = _add_term(row, term.times_power(level.pole, n), a, b, level)
        solved.append(row)
    return solved


def _solve_over_radical(
    f: Element, gs: Sequence[Element], level: Level, below: Levels
) -> list[Solution]:
    """Where f is free of the root t, each power of t has an equation of its own."""
    if f.mask & level.mask:
        raise Unsupported("a differential equation with a root in its coefficient is not decided")
    field = f.field
    rows = [Row({i: field.one}, field.zero, g) for i, g in enumerate(gs)]
    needed = {n for g in gs for n in coefficients(g, level.index)}
    # Without f there is no homogeneous solution but 1, as the tower has no new constants.
    powers = range(field.relations[level.index][0]) if f else sorted(needed | {0})
    for n in reversed(powers):
        rows = _solve_coefficient_of_root(f, rows, n, level, below)
    return [Solution(row.c, row.y) for row in rows]


def _solve_coefficient_of_root(
    f: Element, rows: list[Row], n: int, level: Level, below: Levels
) -> list[Row]:
    heads = [coefficient(row.rest, level.index, n) for row in rows]
    solved = []
    for c, y in solve_parametric(f + level.rate * n, heads, below):
        row = combine(rows, c, f.field.zero)
        solved.append(row._replace(y=row.y + y * level.t**n))
    return solved
