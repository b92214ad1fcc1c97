"""The residue criterion: simple poles give logarithms exactly if their residues are constant.

The derivative of c*log(q) is c Dq/q, which has a simple pole with residue c at each root of q.
By Liouville's theorem nothing else in an elementary integral yields a simple pole, and c must be
constant. So each simple pole either names its logarithm or proves that there is no such integral.

Denominators are factored, so the Rothstein-Trager resultant is needed only for a factor whose
roots have different residues. Bronstein, Symbolic Integration I, sections 2.4, 2.5 and 5.6.
"""

from math import gcd
from typing import NamedTuple

from integrate.expr.size_limits import MAX_FACTORED_DEGREE, MAX_WAVE_DEGREE
from integrate.risch.integral import (
    Integral,
    Logarithm,
    RootLogarithms,
    add_integrals,
    nonelementary,
)
from integrate.risch.rothstein_trager import (
    lazard_rioboo_trager,
    monic_resultant,
    note_resultant,
    residues_repeat,
    residues_vary,
    rothstein_trager_resultant,
)
from integrate.tower.deflation import common_exponent
from integrate.tower.differential import Kind, Level
from integrate.tower.sizes import check_degree, check_poles
from integrate.tower.structure import absolute_factors
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.extensions import factor_over_extension, gcd_over_extension
from kernel.irreducible import Irreducible
from kernel.univariate import divide, fraction_modulo, proportion, quotient_modulo, remainder

_LARGEST_SHOWN_RESULTANT = 10
_LONGEST_FACTOR = 200


class PolarPart(NamedTuple):
    """sum(terms) = D(integral) + remainders."""

    integral: Integral
    terms: list[Element]


def residue_at(f: Element, p: Irreducible, factor: Element, t: Level) -> Element | None:
    """The residue of f at the roots of a factor of its simple pole p, if they share one."""
    top, bottom = fraction_modulo(f.times_power(p, 1), factor, t)
    slope = t.tower.rate_of(p).times_power(p, 1)
    return proportion(top, remainder(bottom * slope, factor, t), t)


def pole_factors(f: Element, p: Irreducible, t: Level) -> list[Element]:
    """The factors of p at which f has its simple pole, over the algebraic generators if need be.

    A stored denominator is a norm. The conjugates that the numerator cancels are left out before
    factoring, since a gcd is far cheaper.
    """
    whole = f.field(p)
    if not f.is_algebraic and not t.tower.rate_of(p).is_algebraic:
        return [whole]
    if t.kind is Kind.EXPONENTIAL and len(poles := t.normal_poles(f)) > 2:
        degrees = [pole.degree(t) for pole in poles]
        if 2 * max(degrees) > MAX_WAVE_DEGREE:  # many small factors are quickly split
            what = "the denominator, written in one exponential,"
            check_degree(what, sum(degrees), MAX_WAVE_DEGREE)
    if f.is_algebraic and p.degree(t) > 1:
        cancelled = gcd_over_extension(whole, remainder(f.numerator, whole, t), t)
        if cancelled.degree(t):
            return [q for q, _ in factor_over_extension(divide(whole, cancelled, t)[0], t)]
    return absolute_factors(t.tower, p)


def integrate_simple_poles(f: Element, t: Level) -> PolarPart:
    """Terms for which f - sum(terms) has no normal pole in t, and the integral of their sum.

    The normal poles of f must be simple. Those with a constant residue give logarithms, and the
    others give remainders and an obstruction.
    """
    tower = t.tower
    found, terms = [], []
    if (unfactored := _over_a_binomial(f, t)) is not None:
        return unfactored
    if tower.notes is not None:
        _note_resultant(f, t)
    for p in t.normal_poles(f):
        checkpoint()
        whole = f.field(p)
        residue = residue_at(f, p, whole, t)
        if residue is not None and tower.is_constant(residue):
            found.append(_logarithm(f, residue, whole, t))
            terms.append(residue * tower.rate_of(p))
            continue
        check_poles(f, p, t, MAX_FACTORED_DEGREE)
        for q in pole_factors(f, p, t):
            cleared = f.times_power(p, 1) if q == whole else f * q
            a = quotient_modulo(*_reduced_at(cleared, p, q, t), q, t)
            if tower.notes is not None and a / q != f:
                template = "{} has the polar part {} where {} = 0"
                tower.note("partial fraction", template, f, a / q, q)
            integral, term = _integrate_fraction(a, q, t)
            found.append(integral)
            terms.append(term)
    return PolarPart(add_integrals(found), terms)


def _over_a_binomial(f: Element, t: Level) -> PolarPart | None:
    """The polar part as one sum over the roots of t**n + c, if its factors are long; or None.

    The formula for the residues needs only simple roots, and the binomial is short.
    """
    poles, tower = t.normal_poles(f), t.tower
    if len(poles) < 2 or all(p.degree(t) <= _LONGEST_FACTOR for p in poles):
        return None
    longest = max(p.degree(t) // common_exponent(f.field(p), t) for p in poles)
    if f.is_algebraic or t.rate.is_algebraic or longest <= _LONGEST_FACTOR:
        return None
    d = f.field.product(poles)
    if len(d.exponents(t)) != 2 or not tower.is_function_of(d, t):
        return None
    b = f * d / t.derivative
    if not tower.depends_only_on(b, t) or b.term_count > _LONGEST_FACTOR:
        return None
    # Modulo d, each power of t, negative ones too, is a multiple of one below t**n.
    n = d.degree(t)
    unit = -d.coefficient(t, 0) / d.leading_coefficient(t)
    b = f.field.sum(c * unit ** (k // n) * t.t ** (k % n) for k, c in b.coefficients(t).items())
    roots = _noted(_sum_over_roots(b, d, n, t), t)
    return PolarPart(Integral(root_logarithms=(roots,)), [roots.derivative])


def _reduced_at(f: Element, p: Irreducible, q: Element, t: Level) -> tuple[Element, Element]:
    """`fraction_modulo` for an f that is finite at q, although its poles may hold q's norm."""
    if p not in f.poles:
        return fraction_modulo(f, q, t)
    top, bottom = fraction_modulo(f.times_power(p, 1) / q, q, t)
    return top, bottom * (f.field(p) / q)


def _logarithm(f: Element, residue: Element, q: Element, t: Level) -> Integral:
    """residue * log(q), noted as a step on f."""
    template = "{} has the residue {} where {} = 0, which gives ({})*log({})"
    t.tower.note("residue", template, f, residue, q, residue, q)
    return Integral((), (Logarithm(residue, q),))


def _note_resultant(f: Element, t: Level) -> None:
    """Record R(z) for the whole fraction, as a textbook would. The algorithm does without it."""
    d = f.field.product(t.normal_poles(f))
    if 0 < d.degree(t) <= _LARGEST_SHOWN_RESULTANT and d.term_count <= 40:
        a = quotient_modulo(*fraction_modulo(f * d, d, t), d, t)
        resultant = rothstein_trager_resultant(a, d, t.tower.derive(d), t)
        note_resultant(a, d, t.tower.derive(d), resultant.primitive_numerator, t)


def _integrate_fraction(a: Element, q: Element, t: Level) -> tuple[Integral, Element]:
    """(integral, term) for a term with the same pole as a/q, where q is irreducible."""
    tower = t.tower
    slope = tower.derive(q)
    residue = proportion(a, remainder(slope, q, t), t)
    if residue is not None:
        if tower.is_constant(residue):
            return _logarithm(a / q, residue, q, t), residue * slope / q
        template = "the residue {} at the pole {} = 0 is not constant"
        return nonelementary(a / q, "residue", template, residue, q), a / q
    if tower.is_function_of(q, t):
        b = quotient_modulo(a, t.derivative, q, t)
        if tower.depends_only_on(b, t):
            return _integrate_over_constants(b, q, t), b * t.derivative / q
    elif not residues_vary(a, q, slope, t):
        resultant = monic_resultant(a, q, slope, t)
        if tower.is_constant(resultant):
            return _conjugate_logarithms(a, q, slope, resultant, t)
    template = "the residues at the poles {} = 0 are not constant"
    return nonelementary(a / q, "residue", template, q), a / q


def _conjugate_logarithms(
    a: Element, q: Element, slope: Element, resultant: Element, t: Level
) -> tuple[Integral, Element]:
    """`_integrate_fraction` where the residues are the roots of a resultant over the constants.

    The mean residue goes to log(q). The rest sum to zero, so no lower level is disturbed.
    """
    z = t.tower.z
    minimal, argument = lazard_rioboo_trager(a, q, slope, resultant, t)
    n = minimal.degree(z)
    mean = -minimal.coefficient(z, n - 1) / n
    rest = remainder(a - mean * slope, q, t) / q
    if mean and t.tower.notes is not None:
        _note_mean(rest * q + mean * slope, mean, q, rest, t)
    roots = _noted(RootLogarithms(minimal, z - mean, q.field.one, argument, t.index, rest), t)
    return Integral((), (Logarithm(mean, q),) if mean else (), (roots,)), rest + mean * slope / q


def _integrate_over_constants(b: Element, q: Element, t: Level) -> Integral:
    """The integral of b/q dt, where b and the irreducible q lie in C[t]."""
    if t.tower.orientation(q) < 0:
        b, q = -b, -q
    n, step = q.degree(t), gcd(*q.exponents(t))
    logarithms = []
    if step > 1 or n == 2:
        mean = b.coefficient(t, n - 1) / (q.leading_coefficient(t) * n)
        if mean:
            logarithms.append(Logarithm(mean, q))
            whole, b = b, b - mean * q.partial(t)
            if t.tower.notes is not None:
                rest = b * t.derivative / q
                _note_mean(whole * t.derivative, mean, q, rest, t)
    halves = [b]
    if step % 2 == 0 and n > 2:
        odd = (b - b.substitute(t, -t.t)) / 2
        halves = [odd, b - odd]
    sums = [_noted(_sum_over_roots(half, q, step, t), t) for half in halves if half]
    return Integral((), tuple(logarithms), tuple(sums))


def _note_mean(a: Element, mean: Element, q: Element, rest: Element, t: Level) -> None:
    """Record that a/q = D(mean * log(q)) + rest."""
    template = "{} is the derivative of ({})*log({}), plus {}"
    t.tower.note("logarithm", template, a / q, mean, q, rest)


def _noted(roots: RootLogarithms, t: Level) -> RootLogarithms:
    """The sum, noted as a step with the fraction that it integrates."""
    if t.tower.notes is not None:
        minimal, top, bottom, argument, _, fraction = roots
        template = "{} integrates to the sum of ({})/({})*log({}) over the roots {} of {}"
        weight = [top, bottom]
        if bottom == bottom.field.one:
            template, weight = template.replace("/({})", ""), [top]
        t.tower.note("residues", template, fraction, *weight, argument, t.tower.z, minimal)
    return roots


def _sum_over_roots(b: Element, q: Element, step: int, t: Level) -> RootLogarithms:
    """The integral of b/q dt, for q a polynomial in t**step, over as few roots as will do."""
    field, z = q.field, t.tower.z
    derivative = b * t.derivative / q
    b_terms = b.coefficients(t)
    step = gcd(step, *(n + 1 for n in b_terms))
    minimal = field.sum(c * z ** (n // step) for n, c in q.coefficients(t).items())
    top = field.sum(c * z ** ((n + 1) // step - 1) for n, c in b_terms.items()) / step
    slope = q.partial(t)
    if residues_repeat(b, q, slope, t, minimal.degree(z)):
        minimal, argument = lazard_rioboo_trager(b, q, slope, monic_resultant(b, q, slope, t), t)
        return RootLogarithms(minimal, z, field.one, argument, t.index, derivative)
    argument = t.t**step - z
    if shift := _simplifying_shift(minimal, z):
        minimal, top, argument = (f.substitute(z, z - shift) for f in (minimal, top, argument))
    bottom = minimal.partial(z)
    return RootLogarithms(minimal, top, bottom, argument, t.index, derivative)


def _simplifying_shift(minimal: Element, z: Element) -> Element | None:
    """The s for which minimal(z - s) has fewer constants, as (z + a)**3 + z + a + 1 has for a."""
    n = minimal.degree(z)
    if n < 3 or minimal.depends_only_on(z):
        return None
    shift = minimal.coefficient(z, n - 1) / (minimal.leading_coefficient(z) * n)
    if not shift.poles:
        shift -= shift.constant_number
    return None if minimal.depends_only_on(minimal.substitute(z, z - shift)) else shift
