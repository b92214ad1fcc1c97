"""The Risch algorithm: integrate one level at a time, from the top of the tower down.

Let t be the highest generator in f, and view f as a fraction in t. Hermite reduction removes its
multiple poles, and the residue criterion turns the simple ones into logarithms. What is left is a
polynomial in t, whose coefficients pose equations in the field below. Solving them leaves an
integrand free of t, and the same steps start again one level down. A step that fails proves that
no elementary integral exists; its term is set aside, and the others are still integrated.

Bronstein, Symbolic Integration I, chapter 5.
"""

from integrate.expr.size_limits import MAX_RECURRENCE_TERMS
from integrate.risch.hermite import reduce_multiple_poles
from integrate.risch.hyperexponential import integrate_laurent_polynomial, reduce_radical_terms
from integrate.risch.integral import Integral, Reduction, add_integrals, nonelementary
from integrate.risch.parametric import solve_for_first
from integrate.risch.rational import integrate_rational
from integrate.risch.residues import integrate_simple_poles
from integrate.tower.differential import Kind, Level, Levels, Tower
from integrate.tower.sizes import check_recurrence
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.univariate import fraction_modulo, quotient_modulo


def integrate_element(f: Element, tower: Tower) -> Integral:
    """Integrate f as far as elementary functions allow, and say what stops the rest."""
    found = []
    levels = tower.subtower(f)
    for height in range(len(levels) - 1, 0, -1):
        t, below = levels[height], levels[:height]
        if not f.depends_on(t):
            continue
        if t.kind is Kind.RADICAL:
            integral, f = reduce_radical_terms(f, t, below)
        else:
            if t.normal_poles(f):
                integral, f = remove_normal_poles(f, t)
                found.append(integral)
            if t.kind is Kind.PRIMITIVE:
                integral, f = integrate_primitive_polynomial(f, t, below)
            else:
                integral, f = integrate_laurent_polynomial(f, t, below)
        found.append(integral)
    if f:
        found.append(integrate_rational(f, tower.base))
    return add_integrals(found)


def remove_normal_poles(f: Element, t: Level) -> Reduction:
    """f = D(integral) + remainders + rest, for a polynomial `rest` in t (and 1/t if Dt/t is below).

    Each remainder has a residue that is not constant.
    """
    fractions, simple = reduce_multiple_poles(f, t)
    logarithms, terms = integrate_simple_poles(simple, t)
    return Reduction(add_integrals([fractions, logarithms]), simple - f.field.sum(terms))


def integrate_primitive_polynomial(f: Element, t: Level, below: Levels) -> Reduction:
    """f = D(integral) + remainders + rest with `rest` free of t, for a polynomial in a primitive t.

    An elementary integral needs the leading coefficient to be Db + c Dt with c constant. Then
    subtracting D(c t**(n+1) / (n+1) + b t**n) lowers the degree n. Section 5.8.
    """
    tower, field = t.tower, f.field
    terms = f.coefficients(t)
    parts, obstacles = [], []
    top, given = max(terms, default=0), len(terms)
    for n in range(top, 0, -1):
        a = terms.get(n)
        if not a:
            continue
        checkpoint()
        if top > MAX_RECURRENCE_TERMS:
            check_recurrence(len(terms) - given, given, top - n, top, MAX_RECURRENCE_TERMS)
        solution = solve_for_first(field.zero, [a, t.derivative], below)
        title = "limited integration"
        if solution is None:
            b = field.sum(integrate_element(a, tower).parts)
            template = "the coefficient {} of {} is not a derivative plus a constant times {}"
            term = (a - tower.derive(b)) * t.t**n
            obstacles.append(nonelementary(term, title, template, a, t.t**n, t.derivative))
        else:
            b, c = _vanishing_at_pole(solution.y, a, t), -solution.c.get(1, field.zero)
            template = "the coefficient {} of {} is the derivative of {}, plus ({})*({})"
            tower.note(title, template, a, t.t**n, b, c, t.derivative)
            parts.append((c / (n + 1)).times_power(t.pole, n + 1))
        parts.append(b.times_power(t.pole, n))
        terms[n - 1] = terms.get(n - 1, field.zero) - b * t.derivative * n
    rest = terms.get(0, field.zero)
    if rest and _has_poles_of_derivative(rest, t) and tower.is_constant(c := rest / t.derivative):
        parts.append(c * t.t)
        rest = field.zero
    return Reduction(add_integrals([Integral(tuple(filter(None, parts))), *obstacles]), rest)


def _vanishing_at_pole(b: Element, a: Element, t: Level) -> Element:
    """b less its value at a pole of Dt that is a zero of a, so that b*Dt loses that pole."""
    tower, x = t.tower, t.tower.base
    for p in t.derivative.poles_in(x) if tower.is_function_of(b, x) else ():
        linear = tower.depends_only_on_x(p) and p.degree(x) == 1
        if linear and p not in b.poles and a.is_multiple_of(p):
            line = b.field(p)
            return b - quotient_modulo(*fraction_modulo(b, line, x), line, x)
    return b


def _has_poles_of_derivative(f: Element, t: Level) -> bool:
    moving = t.tower.variables
    return f.poles_in(moving).keys() == t.derivative.poles_in(moving).keys()
