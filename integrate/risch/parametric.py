"""The parametric Risch differential equation, solved by recursion on the tower.

To solve Dy + f*y = sum(c[i] * g[i]), view y as a fraction in the top generator t. Its poles can
be bounded from those of f and the g[i], which leaves an equation for a polynomial in t. Its degree
can be bounded too, and then its coefficients are found from the highest down, each from an
equation of the same kind one level below. At the bottom only linear algebra is left. The unknown
constants c are carried along as a basis of partial solutions, which each condition narrows.

Singer, Liouvillian solutions of linear differential equations with Liouvillian coefficients;
Bronstein, Symbolic Integration I, chapters 6 and 7.
"""

from collections.abc import Sequence

from integrate.errors import Unsupported
from integrate.expr.size_limits import MAX_FRACTIONS, MAX_RECURRENCE_TERMS
from integrate.risch.bounds import laurent_bounds, normal_denominator
from integrate.risch.hermite import hermite_reduce
from integrate.risch.rows import Row, Solution, cancel_normal_poles, combine, impose
from integrate.risch.spde import spde
from integrate.tower.differential import Kind, Level, Levels
from integrate.tower.sizes import check_recurrence
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.irreducible import Poles
from kernel.linear import linear_relations
from kernel.univariate import polynomial_integral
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
    t, below = levels[-1], levels[:-1]
    if t.kind is Kind.RADICAL:
        return _solve_over_radical(f, gs, t, below)
    denominator = normal_denominator(f, gs, t) if f else {}
    poles, b, rows = _polynomial_equation(f, gs, denominator, t)
    rows = cancel_normal_poles(rows, t)
    if t.kind is Kind.EXPONENTIAL:
        rows = _solve_laurent(field.product(poles), b, rows, t, below)
    elif below:
        rows = _solve_polynomial(poles, b, rows, t, below)
    else:
        rows = _solve_over_constants(field.product(poles), b, rows, t)
    rows = impose(rows, [row.rest for row in rows], t)
    if not denominator:
        return [Solution(row.c, row.y) for row in rows]
    reciprocal = field.reciprocal(denominator)
    return [Solution(row.c, row.y * reciprocal) for row in rows]


def solve_for_first(f: Element, gs: Sequence[Element], levels: Levels) -> Solution | None:
    """A solution with c[0] = 1, if there is one."""
    for c, y in solve_parametric(f, gs, levels):
        if 0 in c:
            scale = c[0].inverse()
            return Solution({i: entry * scale for i, entry in c.items()}, y * scale)
    return None


def _polynomial_equation(
    f: Element, gs: Sequence[Element], denominator: Poles, t: Level
) -> tuple[Poles, Element, list[Row]]:
    """(a, b, rows) for the equation a Dq + b q = rest that q = y * denominator satisfies."""
    field, tower = f.field, t.tower
    if not f:
        reduced = [hermite_reduce(g, t) for g in gs]
        rows = [Row({i: field.one}, field.sum(y), rest) for i, (y, rest) in enumerate(reduced)]
        return {}, f, rows
    b = f - field.sum([tower.rate_of(p) * n for p, n in denominator.items()])
    a = t.normal_poles(b)
    for p, n in a.items():
        b = b.times_power(p, n)
    rows = []
    for i, g in enumerate(gs):
        for p in a | denominator:
            g = g.times_power(p, a.get(p, 0) + denominator.get(p, 0))
        rows.append(Row({i: field.one}, field.zero, g))
    return a, b, rows


def _add_term(row: Row, term: Element, a: Element, b: Element, t: Level) -> Row:
    """The row with the term added to y, and a D(term) + b term taken from its rest."""
    if not term:
        return row
    return Row(row.c, row.y + term, row.rest - (a * t.tower.derive(term) + b * term))


def _highest_rest(rows: list[Row], t: Level, ceiling: int | None = None) -> int | None:
    """The highest power of t in any rest, or the highest one up to the ceiling."""
    if ceiling is None:
        return max([row.rest.degree(t) for row in rows if row.rest], default=None)
    return max([n for row in rows for n in row.rest.exponents(t) if n <= ceiling], default=None)


def _solve_without_cancellation(
    a: Element, b: Element, rows: list[Row], low: int, t: Level
) -> list[Row]:
    """The case deg b > deg a: b*y leads, so y comes from long division by b."""
    b_degree = b.degree(t)
    reciprocal = b.coefficient(t, b_degree).inverse() if rows else b
    solved = []
    for row in rows:
        while row.rest and (n := row.rest.degree(t) - b_degree) >= low:
            checkpoint()
            term = row.rest.coefficient(t, n + b_degree) * reciprocal
            row = _add_term(row, term.times_power(t.pole, n), a, b, t)
        solved.append(row)
    return solved


def _solve_coefficient(
    a: Element, b: Element, rows: list[Row], n: int, t: Level, below: Levels
) -> list[Row]:
    """The case deg b <= deg a: the coefficient of t**n in y solves an equation one level down."""
    zero = a.field.zero
    a_degree = a.degree(t)
    reciprocal = a.coefficient(t, a_degree).inverse()
    f = b.coefficient(t, a_degree) * reciprocal
    if t.kind is Kind.EXPONENTIAL:
        f += t.rate * n
    heads = [row.rest.coefficient(t, n + a_degree) for row in rows]
    active = [row for row, head in zip(rows, heads, strict=True) if head]
    solutions = solve_parametric(f, [head * reciprocal for head in heads if head], below)
    return [row for row, head in zip(rows, heads, strict=True) if not head] + [
        _add_term(combine(active, c, zero), y.times_power(t.pole, n), a, b, t) for c, y in solutions
    ]


def _solve_laurent(a: Element, b: Element, rows: list[Row], t: Level, below: Levels) -> list[Row]:
    """Solve for a polynomial in t and 1/t, where t is an exponential."""
    bounds = laurent_bounds(a, b, [row.rest for row in rows if row.rest], t, below)
    if bounds is None:
        return rows
    low, high, resonance = bounds
    a_degree = a.degree(t)
    if b and b.degree(t) > a_degree:
        return _solve_without_cancellation(a, b, rows, low, t)
    while True:
        needed = _highest_rest(rows, t, high + a_degree)
        powers = [] if needed is None else [needed - a_degree]
        powers += [] if resonance is None or resonance > high else [resonance]
        if not powers or max(powers) < low:
            return rows
        rows = _solve_coefficient(a, b, rows, max(powers), t, below)
        high = max(powers) - 1


def _primitive_degree_bound(
    a: Element, b: Element, rows: list[Row], t: Level, below: Levels
) -> int:
    """A bound on deg y when deg b <= deg a and t is a primitive.

    Write b/a = f0 + f1/t + .... If deg y = n is more than one above what the rests need, then the
    two leading coefficients give Du + f0*u = 0 for some u != 0, and that f1 + n Dt is a derivative.
    """
    a_degree = a.degree(t)
    highest = _highest_rest(rows, t)
    bound = 0 if highest is None else max(highest - a_degree + 1, 0)
    if not a_degree:
        return bound
    lead = a.coefficient(t, a_degree)
    f0 = b.coefficient(t, a_degree) / lead
    f1 = (b.coefficient(t, a_degree - 1) - f0 * a.coefficient(t, a_degree - 1)) / lead
    solution = solve_for_first(a.field.zero, [f1, t.rate], below)
    resonance = solution.c[1].integer() if solution is not None and 1 in solution.c else None
    if resonance is not None and resonance > bound and solve_parametric(f0, [], below):
        return resonance
    return bound


def _solve_polynomial(
    poles: Poles, b: Element, rows: list[Row], t: Level, below: Levels
) -> list[Row]:
    """Solve for a polynomial in t, where t is a primitive other than x."""
    field = b.field
    a = field.product(poles)
    if b and b.degree(t) > a.degree(t):
        return _solve_without_cancellation(a, b, rows, 0, t)
    bound = _primitive_degree_bound(a, b, rows, t, below)
    # SPDE spares the recursion, but inverts b modulo a, which is cheap only for linear factors.
    if poles and all(p.is_linear_in(t) for p in poles):
        scale, a, b, outer, bound = spde(poles, b, rows, bound, t)
        rows = [Row({i: field.one}, field.zero, row.rest) for i, row in enumerate(outer)]
        rows = _descend(a, b, rows, bound, t, below)
        heads = [combine(outer, row.c, field.zero) for row in rows]
        return [Row(h.c, h.y + scale * r.y, r.rest) for h, r in zip(heads, rows, strict=True)]
    return _descend(a, b, rows, bound, t, below)


def _descend(
    a: Element, b: Element, rows: list[Row], bound: int, t: Level, below: Levels
) -> list[Row]:
    """Solve for the coefficients of y in turn, from that of t**bound down."""
    for n in range(bound, -1, -1):
        rows = _solve_coefficient(a, b, rows, n, t, below)
    return rows


def _solve_over_constants(a: Element, b: Element, rows: list[Row], t: Level) -> list[Row]:
    """Solve for a polynomial in x. The operator raises the degree of x**n to n + shift."""
    field = a.field
    if not b:
        rows = [Row(r.c, r.y + polynomial_integral(r.rest, t), field.zero) for r in rows]
        return [*rows, Row({}, field.one, field.zero)]
    shift = max(a.degree(t) - 1, b.degree(t))
    a_lead, b_lead = a.coefficient(t, shift + 1), b.coefficient(t, shift)
    resonance = (-b_lead / a_lead).integer() if a_lead else None
    if resonance is not None and resonance >= 0:
        rows = [*rows, _add_term(Row({}, field.zero, field.zero), t.t**resonance, a, b, t)]
    reciprocal = None if a_lead else b_lead.inverse()
    limit = MAX_FRACTIONS if a_lead else MAX_RECURRENCE_TERMS
    solved = []
    for row in rows:
        top, given, found = row.rest.degree(t) - shift, row.rest.term_count, 0
        for n in range(top, -1, -1):
            checkpoint()
            head = row.rest.coefficient(t, n + shift)
            if head and n != resonance:
                term = head * reciprocal if reciprocal else head / (a_lead * n + b_lead)
                if top > limit:
                    check_recurrence(found, given, top - n, top, limit)
                    found += 1
                row = _add_term(row, term.times_power(t.pole, n), a, b, t)
        solved.append(row)
    return solved


def _solve_over_radical(
    f: Element, gs: Sequence[Element], t: Level, below: Levels
) -> list[Solution]:
    """Where f is free of the root t, each power of t has an equation of its own."""
    if f.depends_on(t):
        raise Unsupported("a differential equation with a root in its coefficient is not decided")
    field = f.field
    rows = [Row({i: field.one}, field.zero, g) for i, g in enumerate(gs)]
    needed = {n for g in gs for n in g.exponents(t)}
    # Without f there is no homogeneous solution but 1, as the tower has no new constants.
    powers = range(field.algebraic_degree(t)) if f else sorted(needed | {0})
    for n in reversed(powers):
        rows = _solve_coefficient_of_root(f, rows, n, t, below)
    return [Solution(row.c, row.y) for row in rows]


def _solve_coefficient_of_root(
    f: Element, rows: list[Row], n: int, t: Level, below: Levels
) -> list[Row]:
    heads = [row.rest.coefficient(t, n) for row in rows]
    solved = []
    for c, y in solve_parametric(f + t.rate * n, heads, below):
        row = combine(rows, c, f.field.zero)
        solved.append(row._replace(y=row.y + y * t.t**n))
    return solved
