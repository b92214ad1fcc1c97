"""The residue criterion: simple poles give logarithms exactly if their residues are constant.

Bronstein, Symbolic Integration I, sections 2.4, 2.5 and 5.6. Denominators are factored, so the
Rothstein-Trager resultant is needed only for a factor whose roots have different residues.
"""

from math import gcd

from integrate.risch.integral import Integral, Logarithm, RootLogarithms
from integrate.risch.rothstein_trager import (
    lazard_rioboo_trager,
    monic_resultant,
    residues_repeat,
    residues_vary,
    rothstein_trager_resultant,
)
from integrate.tower.differential import Level
from integrate.tower.structure import absolute_factors
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.extensions.factoring import factor_over_extension, gcd_over_extension
from kernel.irreducible import Irreducible, expand
from kernel.sparse import primitive
from kernel.univariate import (
    coefficient,
    coefficients,
    degree,
    divide,
    fraction_modulo,
    leading_coefficient,
    proportion,
    quotient_modulo,
    remainder,
)

_LARGEST_SHOWN_RESULTANT = 10


def residue_at(f: Element, p: Irreducible, factor: Element, level: Level) -> Element | None:
    """The residue of f at the roots of a factor of its simple pole p, if they share one."""
    v = level.index
    top, bottom = fraction_modulo(f.times_power(p, 1), factor, v)
    slope = level.tower.rate_of(p).times_power(p, 1)
    return proportion(top, remainder(bottom * slope, factor, v), v)


def pole_factors(f: Element, p: Irreducible, level: Level) -> list[Element]:
    """The factors of p at which f has its simple pole, over the algebraic generators if need be.

    A stored denominator is a norm. The conjugates that the numerator cancels are left out before
    factoring, since a gcd is far cheaper.
    """
    whole, v = f.field.polynomial(p.terms), level.index
    if not (f.mask | level.tower.rate_of(p).mask) & f.field.algebraic_mask:
        return [whole]
    if f.mask & f.field.algebraic_mask and degree(whole, v) > 1:
        cancelled = gcd_over_extension(whole, remainder(f.numerator, whole, v), v)
        if degree(cancelled, v):
            return [q for q, _ in factor_over_extension(divide(whole, cancelled, v)[0], v)]
    return absolute_factors(level.tower, p)


def integrate_simple_poles(f: Element, level: Level, integral: Integral) -> list[Element]:
    """Account in the integral for every normal pole of f, all of which are simple.

    Returns the terms accounted for: f less their sum has no normal pole.
    """
    tower = level.tower
    accounted = []
    if tower.notes is not None:
        _note_resultant(f, level)
    for p in level.normal_poles(f):
        checkpoint()
        whole = f.field.polynomial(p.terms)
        residue = residue_at(f, p, whole, level)
        if residue is not None and tower.is_constant(residue):
            _note_residue(residue, whole, level)
            integral.logarithms.append(Logarithm(residue, whole))
            accounted.append(residue * tower.rate_of(p))
            continue
        for q in pole_factors(f, p, level):
            rest = f.times_power(p, 1) if q == whole else f * q
            a = quotient_modulo(*_reduced_at(rest, p, q, level), q, level.index)
            accounted.append(_integrate_fraction(a, q, level, integral))
    return accounted


def _reduced_at(f: Element, p: Irreducible, q: Element, level: Level) -> tuple[Element, Element]:
    """`fraction_modulo` for an f that is finite at q, although its poles may hold q's norm."""
    if p not in f.poles:
        return fraction_modulo(f, q, level.index)
    top, bottom = fraction_modulo(f.times_power(p, 1) / q, q, level.index)
    return top, bottom * (f.field.polynomial(p.terms) / q)


def _note_residue(residue: Element, q: Element, level: Level) -> None:
    template = "for the root z = {}, gcd(d, a - z*Dd) has the factor {}: add z times its logarithm"
    level.tower.note("residue", template, residue, q)


def _note_resultant(f: Element, level: Level) -> None:
    """Record R(z) for the whole fraction, as a textbook would. The algorithm does without it."""
    field, poles = f.field, level.normal_poles(f)
    d = field.polynomial(expand(poles))
    if 0 < degree(d, level.index) <= _LARGEST_SHOWN_RESULTANT and len(d.num) <= 40:
        a = quotient_modulo(*fraction_modulo(f * d, d, level.index), d, level.index)
        resultant = rothstein_trager_resultant(a, d, level.tower.derive(d), level)
        template = "with a = {} and d = {}, R(z) = res(d, a - z*Dd) in {} is a multiple of {}"
        level.tower.note(
            "resultant", template, a, d, level.t, field.polynomial(primitive(resultant.num)[1])
        )


def _integrate_fraction(a: Element, q: Element, level: Level, integral: Integral) -> Element:
    """Integrate a term with the same pole as a/q, for irreducible q, and return that term."""
    tower, v = level.tower, level.index
    slope = tower.derive(q)
    residue = proportion(a, remainder(slope, q, v), v)
    if residue is not None:
        if tower.is_constant(residue):
            _note_residue(residue, q, level)
            integral.logarithms.append(Logarithm(residue, q))
            return residue * slope / q
        template = "the residue {} at the pole {} = 0 is not constant"
        integral.obstruct(a / q, "residue", template, residue, q)
        return a / q
    if q.mask & tower.mask == level.mask:
        b = quotient_modulo(a, level.derivative, q, v)
        if not b.mask & tower.mask & ~level.mask:
            _integrate_constant_fraction(b, q, level, integral)
            return b * level.derivative / q
    elif not residues_vary(a, q, slope, level):
        resultant = monic_resultant(a, q, slope, level)
        if tower.is_constant(resultant):
            found = lazard_rioboo_trager(a, q, slope, resultant, level)
            return _add_conjugate_logarithms(*found, a, q, level, integral)
    template = "the residues at the poles {} = 0 are not constant"
    integral.obstruct(a / q, "residue", template, q)
    return a / q


def _add_conjugate_logarithms(
    minimal: Element, argument: Element, a: Element, q: Element, level: Level, integral: Integral
) -> Element:
    """The mean residue goes to log(q). The rest sum to zero, so no lower level is disturbed."""
    tower, z = level.tower, level.tower.z
    n = degree(minimal, z.index)
    mean = -coefficient(minimal, z.index, n - 1) / n
    slope = tower.derive(q)
    rest = remainder(a - mean * slope, q, level.index) / q
    if mean:
        integral.logarithms.append(Logarithm(mean, q))
    roots = RootLogarithms(minimal, z - mean, q.field.one, argument, level.index, rest)
    integral.root_logarithms.append(roots)
    return rest + mean * slope / q


def _integrate_constant_fraction(b: Element, q: Element, level: Level, integral: Integral) -> None:
    """Integrate b/q dt, where b and the irreducible q are polynomials in t over the constants."""
    v, n = level.index, degree(q, level.index)
    step = gcd(*coefficients(q, v))
    if step > 1 or n == 2:
        mean = coefficient(b, v, n - 1) / (leading_coefficient(q, v) * n)
        if mean:
            integral.logarithms.append(Logarithm(mean, q))
            b -= mean * q.partial(v)
    halves = [b]
    if step % 2 == 0 and n > 2:
        odd = (b - b.substitute(v, -level.t)) / 2
        halves = [odd, b - odd]
    for half in halves:
        if half:
            integral.root_logarithms.append(_sum_over_roots(half, q, step, level))


def _sum_over_roots(b: Element, q: Element, step: int, level: Level) -> RootLogarithms:
    """The integral of b/q dt, for q a polynomial in t**step, over as few roots as will do."""
    tower, v, z = level.tower, level.index, level.tower.z
    field = q.field
    derivative = b * level.derivative / q
    b_terms = coefficients(b, v)
    step = gcd(step, *(n + 1 for n in b_terms))
    minimal = field.sum(c * z ** (n // step) for n, c in coefficients(q, v).items())
    top = field.sum(c * z ** ((n + 1) // step - 1) for n, c in b_terms.items()) / step
    slope = q.partial(v)
    if residues_repeat(b, q, slope, level, degree(minimal, z.index)):
        resultant = monic_resultant(b, q, slope, level)
        minimal, argument = lazard_rioboo_trager(b, q, slope, resultant, level)
        return RootLogarithms(minimal, z, field.one, argument, v, derivative)
    argument = level.t**step - z
    if shift := _simplifying_shift(minimal, z):
        minimal, top, argument = (
            f.substitute(z.index, z - shift) for f in (minimal, top, argument)
        )
    bottom = minimal.partial(z.index)
    template = "each root z of {} has the residue ({})/({}) and the gcd {}"
    tower.note("residue", template, minimal, top, bottom, argument)
    return RootLogarithms(minimal, top, bottom, argument, v, derivative)


def _simplifying_shift(minimal: Element, z: Element) -> Element | None:
    """The s for which minimal(z - s) has fewer constants, as (z + a)**3 + z + a + 1 has for a."""
    v, n = z.index, degree(minimal, z.index)
    if n < 3 or minimal.mask == z.mask:
        return None
    shift = coefficient(minimal, v, n - 1) / (leading_coefficient(minimal, v) * n)
    if not shift.poles:
        shift -= Element(z.field, {0: 1}, shift.den, {}) * shift.num.get(0, 0)
    return shift if minimal.mask & ~minimal.substitute(v, z - shift).mask else None
