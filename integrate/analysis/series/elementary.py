"""Exponentials, logarithms, powers and waves of forms, as forms."""

from __future__ import annotations

from integrate.analysis.cases import Undetermined
from integrate.analysis.series.coefficients import (
    as_exponent,
    exponent_product,
    multiplied_out,
    summands,
    times,
)
from integrate.analysis.series.cuts import (
    NEGATIVE_AXIS,
    crossing,
    is_clear,
    is_real_at_real_roots,
    is_real_only_at_real_roots,
    onto_axis,
)
from integrate.analysis.series.expansion import Term
from integrate.analysis.series.germs import COS, COSH, EXP, LOG, SIN, SINH, binomial
from integrate.analysis.series.parts import is_evidently_real, on_an_axis
from integrate.analysis.series.scale import Scale
from integrate.analysis.series.symbols import ROOT, WAVE, is_constant, names
from integrate.analysis.signs import sign
from integrate.expr import ONE, PI, ZERO, Expr, I, Num, add, call, mul, power

__all__ = ["circular", "exponential", "hyperbolic", "logarithm", "raised"]


def _value(scale: Scale, name: str, c: Expr) -> Expr:
    return scale.constants.settled(call(name, c))


def _centred(scale: Scale, bounded: Expr) -> tuple[Expr, Expr]:
    """The limit of a bounded form, and the small rest."""
    c, _ = scale.split(bounded)
    return c, add(bounded, *[-term for term in summands(c)])


def exponential(scale: Scale, u: Expr) -> Expr:
    monomial, phase, rest = scale.take_exponentials(u)
    c, small = _centred(scale, rest)
    return mul(monomial, _value(scale, "exp", c), call("exp", I * phase), EXP.at(small))


def circular(scale: Scale, u: Expr) -> tuple[Expr, Expr]:
    """(sin(u), cos(u))."""
    c = scale.limit(u)
    if c is None:
        monomial, phase, rest = scale.take_exponentials(I * u)
        if monomial != ONE:
            forth = exponential(scale, I * u)
            back = exponential(scale, -I * u)
            return I * (back - forth) / 2, (forth + back) / 2
        u = multiplied_out(-I * rest)
    else:
        phase = ZERO
    c, small = _centred(scale, u)
    sine, cosine = _value(scale, "sin", phase + c), _value(scale, "cos", phase + c)
    odd, even = SIN.at(small), COS.at(small)
    return sine * even + cosine * odd, cosine * even - sine * odd


def hyperbolic(scale: Scale, u: Expr) -> tuple[Expr, Expr]:
    """(sinh(u), cosh(u))."""
    if scale.limit(u) is None:
        forth = exponential(scale, u)
        return (forth - 1 / forth) / 2, (forth + 1 / forth) / 2
    c, small = _centred(scale, u)
    sine, cosine = _value(scale, "sinh", c), _value(scale, "cosh", c)
    odd, even = SINH.at(small), COSH.at(small)
    return sine * even + cosine * odd, cosine * even + sine * odd


def _relative_rest(u: Expr, term: Term) -> Expr:
    """The small h with u = term*(1 + h)."""
    return add(times(u, 1 / (term.coefficient * term.scale_part())), -1)


def logarithm(scale: Scale, u: Expr) -> Expr:
    """log(c*m*(1 + h)) = log(c) + log(m) + log(1 + h), less 2*pi*I from below the cut."""
    term = scale.nonzero_leading(u)
    c = onto_axis(scale.constants, term.coefficient, NEGATIVE_AXIS)
    rest = add(scale.logarithm(term.monomial), LOG.at(_relative_rest(u, term)))
    if names(u, ROOT) and not names(c, ROOT) and sign(c) == -1:
        return add(_value(scale, "log", -c), _half_turn_at_roots(scale, u), rest)
    modulus, quarters = on_an_axis(c) or (c, 0)
    quarters += 4 * crossing(scale, u, c, NEGATIVE_AXIS)
    return add(_value(scale, "log", modulus), quarters * PI * I / 2, rest)


def _half_turn_at_roots(scale: Scale, u: Expr) -> Expr:
    """-pi*I at the roots for which u lies below the negative axis, and pi*I at the others."""
    complex_part = add(*[term for term in summands(multiplied_out(u)) if names(term, ROOT)])
    d = scale.nonzero_leading(complex_part).coefficient
    if not is_real_at_real_roots(u) or not is_real_only_at_real_roots(scale.constants, d):
        raise Undetermined("the side of a branch cut is not known at some roots of a polynomial")
    if not is_clear(scale.constants, -d, NEGATIVE_AXIS):
        d -= 2 * call("Abs", d)  # the same side, and to the left of 0
    return call("log", d) - call("log", multiplied_out(-d))


def raised(scale: Scale, u: Expr, p: Expr) -> Expr:
    """u**p on the principal branch."""
    if type(p) is Num and type(p.value) is int:
        if p.value < 0:
            if is_constant(u) and scale.constants.vanishes(u):
                raise Undetermined("the expression is undefined beside the point")
            if not is_constant(u):
                scale.nonzero_leading(u)
        return power(u, p)
    steady = is_constant(p) and not names(p, WAVE)
    if steady and is_constant(u) and not scale.constants.vanishes(u):
        return power(u, p)
    if scale.leading(u) is None:
        exponent = scale.leading(p)
        if exponent is not None and sign(exponent.coefficient) != 1:
            raise Undetermined("a power of zero is not proved to be defined", question=p)
        return ONE if exponent is None else ZERO
    if not steady or names(u, ROOT) or not is_evidently_real(p):
        return exponential(scale, p * logarithm(scale, u))
    term = scale.nonzero_leading(u)
    c = onto_axis(scale.constants, term.coefficient, NEGATIVE_AXIS)
    below = crossing(scale, u, c, NEGATIVE_AXIS)
    monomial = {w: exponent_product(e, as_exponent(p)) for w, e in term.monomial.items()}
    value = power(-c, p) * power(-1, -p) if below else power(c, p)
    return mul(
        scale.constants.settled(value),
        Term(ONE, monomial).scale_part(),
        binomial(p).at(_relative_rest(u, term)),
    )
