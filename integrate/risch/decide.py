"""The Risch algorithm: integrate one level at a time, from the top of the tower down.

Bronstein, Symbolic Integration I, chapter 5.
"""

from integrate.risch.hermite import reduce_multiple_poles
from integrate.risch.integral import Integral
from integrate.risch.parametric import solve_for_first
from integrate.risch.rational import integrate_rational
from integrate.risch.residues import integrate_simple_poles, residue_at
from integrate.risch.rows import Solution
from integrate.risch.twisted import twisted_reduce
from integrate.tower.differential import Kind, Level, Levels, Tower
from kernel import sparse
from kernel.deadline import checkpoint
from kernel.divide import divide
from kernel.element import Element
from kernel.univariate import (
    coefficients,
    fraction_modulo,
    quotient_modulo,
)


def integrate_element(f: Element, tower: Tower) -> Integral:
    """Integrate f as far as elementary functions allow, and say what stops the rest."""
    integral = Integral()
    levels = tower.subtower(f)
    for height in range(len(levels) - 1, 0, -1):
        level, below = levels[height], levels[:height]
        if not f.mask & level.mask:
            continue
        if level.kind is Kind.RADICAL:
            f = _integrate_radical_part(f, level, below, integral)
        elif level.kind is Kind.PRIMITIVE:
            f = _integrate_polynomial(_remove_poles(f, level, integral), level, below, integral)
        else:
            f = _integrate_laurent(_remove_poles(f, level, integral), level, below, integral)
    integrate_rational(f, levels[0], integral)
    return integral


def _remove_poles(f: Element, level: Level, integral: Integral) -> Element:
    simple = reduce_multiple_poles(f, level, integral)
    return simple - f.field.sum(integrate_simple_poles(simple, level, integral))


def _integrate_polynomial(f: Element, level: Level, below: Levels, integral: Integral) -> Element:
    """Integrate a polynomial in a primitive t, and return what is left, which is free of t.

    An elementary integral needs the leading coefficient to be Db + c Dt with c constant.
    """
    tower, field, t = level.tower, f.field, level.t
    terms = coefficients(f, level.index)
    found = []
    for n in range(max(terms, default=0), 0, -1):
        a = terms.get(n)
        if not a:
            continue
        checkpoint()
        solution = solve_for_first(field.zero, [a, level.rate], below)
        if solution is None:
            b = field.sum(integrate_element(a, tower).parts)
            template = "the coefficient {} of {} is not a derivative plus a constant times {}"
            rest = a - tower.derive(b)
            integral.obstruct(rest * t**n, "limited integration", template, a, t**n, level.rate)
        else:
            b, c = _vanishing_at_pole(solution.y, a, level), -solution.c.get(1, field.zero)
            template = "the coefficient {} of {} is the derivative of {} plus ({})*({})"
            tower.note("limited integration", template, a, t**n, b, c, level.rate)
            found.append((c / (n + 1)).times_power(level.pole, n + 1))
        found.append(b.times_power(level.pole, n))
        terms[n - 1] = terms.get(n - 1, field.zero) - b * level.rate * n
    rest = terms.get(0, field.zero)
    if rest and _same_poles(rest, level) and tower.is_constant(c := rest / level.rate):
        found.append(c * t)
        rest = field.zero
    integral.parts += [part for part in found if part]
    return rest


def _vanishing_at_pole(b: Element, a: Element, level: Level) -> Element:
    """b less its value at a pole of Dt that is a zero of a, so that b*Dt loses that pole."""
    x = level.tower.levels[0]
    for p in x.normal_poles(level.rate) if b.mask & level.tower.mask == x.mask else ():
        linear = p.mask & level.tower.mask == x.mask and sparse.degree(p.terms, 0) == 1
        if linear and p not in b.poles and divide(a.num, p.terms) is not None:
            base = b.field.polynomial(p.terms)
            return b - quotient_modulo(*fraction_modulo(b, base, 0), base, 0)
    return b


def _same_poles(f: Element, level: Level) -> bool:
    mask = level.tower.mask
    return {p for p in f.poles if p.mask & mask} == {p for p in level.rate.poles if p.mask & mask}


def _solve_twisted(
    a: Element, rate: Element, factor: Element, below: Levels, integral: Integral
) -> Element:
    """Integrate a * factor, where D(factor) = rate * factor, and return the part of a left over."""
    tower = below[0].tower
    # The solution is unique, so it lies in the smallest tower that holds the equation.
    needed = tower.closure(a, rate)
    levels = [level for level in below if level.depends_on(needed)]
    solution = _guess_over_root(rate, a, levels) or solve_for_first(rate, [a], levels)
    equation = "the coefficient y of {} must solve y' + ({})*y = {}"
    if solution is not None:
        tower.note("differential equation", equation + ", so y = {}", factor, rate, a, solution.y)
        integral.parts.append(solution.y * factor)
        return a.field.zero
    tower.note("differential equation", equation, factor, rate, a)
    if len(levels) == 1:
        parts, a = twisted_reduce(a, rate, levels[0])
        integral.parts += [part * factor for part in parts]
    return a


def _guess_over_root(f: Element, g: Element, levels: Levels) -> Solution | None:
    """A solution of Dy + f*y = g with one power of a root that f holds, where the solver has none.

    Dy has that same power, so any other term of g is a term of f times y.
    """
    for level in levels:
        if level.kind is Kind.RADICAL and f.mask & level.mask:
            n, lead = max(coefficients(f, level.index).items())
            for k, c in coefficients(g, level.index).items():
                y = c * level.t**k / (lead * level.t**n)
                if level.tower.derive(y) + f * y == g:
                    return Solution({0: f.field.one}, y)
    return None


def _integrate_laurent(f: Element, level: Level, below: Levels, integral: Integral) -> Element:
    """Integrate a polynomial in an exponential t and 1/t, and return its constant term."""
    terms = coefficients(f, level.index)
    for n in sorted(terms, reverse=True):
        if n:
            rate, power = level.rate * n, level.t**n
            rest = _solve_twisted(terms[n], rate, power, below, integral)
            if rest:
                template = "y' + ({})*y = {}, for the coefficient y of {}, has no solution"
                title = "differential equation"
                integral.obstruct(rest * power, title, template, rate, terms[n], power)
    return terms.get(0, f.field.zero)


def _integrate_radical_part(f: Element, level: Level, below: Levels, integral: Integral) -> Element:
    """Reduce the terms that hold a root, and return the others. No verdict comes from here."""
    terms = coefficients(f, level.index)
    roots = [lower for lower in below if lower.kind is Kind.RADICAL]
    products = [(a, level.rate * n, level.t**n) for n, a in terms.items() if n]
    while roots and roots[-1] is below[-1]:
        lower, below = roots.pop(), below[:-1]
        products = [
            (c, rate + lower.rate * n, factor * lower.t**n)
            for a, rate, factor in products
            for n, c in coefficients(a, lower.index).items()
        ]
    for a, rate, factor in products:
        for p in level.tower.levels[0].normal_poles(rate) if len(below) == 1 else ():
            # Exponents between 0 and 1 keep the remainder free of poles at the branch points.
            exponent = residue_at(rate, p, f.field.polynomial(p.terms), below[0])
            if exponent is not None and (whole := int(exponent.rational() // 1)):
                a, factor = a.times_power(p, whole), factor.times_power(p, -whole)
                rate -= level.tower.rate_of(p) * whole
        if rest := _solve_twisted(a, rate, factor, below, integral):
            integral.remainders.append(rest * factor)
    return terms.get(0, f.field.zero)
