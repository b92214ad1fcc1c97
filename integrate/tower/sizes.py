"""Refusing work that would take minutes or gigabytes, by counting before it is done.

A short integrand can stand for an enormous one: exp(0.1234*x) + exp(x) is of degree 5000 in
exp(x/5000), and the integral of x**30000*exp(x) has two billion digits. Each check here compares
a count with a limit from `size_limits`, so a refusal is the same on every machine.
"""

from integrate.expr.size_limits import MAX_FACTORED_DEGREE
from integrate.tower.deflation import common_exponent, deflate
from integrate.tower.differential import Level
from kernel.element import Element
from kernel.errors import DegreeOverflow
from kernel.irreducible import Irreducible
from kernel.variables import Variables

_FEW_TERMS = 20
_LOW_DEGREE = 200
_TRIAL_TERMS = 64

_HINT = "a decimal or a fraction in an exponent or an angle counts with its denominator"


def check_degree(what: str, degree: int, limit: int) -> None:
    """Raise `DegreeOverflow` if the degree is over the limit."""
    if degree > limit:
        raise DegreeOverflow(f"{what} has degree {degree:,}, and the limit is {limit:,} ({_HINT})")


def check_terms(count: int, limit: int) -> None:
    """Raise `DegreeOverflow` if the integral would have more terms than the limit."""
    if count > limit:
        cause = f"a high power gives the integral about {count:,} terms"
        raise DegreeOverflow(f"{cause}, and the limit is {limit:,}")


def check_recurrence(found: int, given: int, done: int, total: int, limit: int) -> None:
    """`check_terms` for a recurrence that has found so many terms in `done` of its `total` steps.

    One that yields no more terms than it was given, as for a derivative, may stop at any step.
    """
    if found > given + _TRIAL_TERMS:
        check_terms(found * total // done, limit)


def check_poles(f: Element, p: Irreducible, t: Level, limit: int) -> None:
    """Refuse arithmetic modulo the poles of f if one has too high a degree, in the best power of t.

    The others are counted only if the pole p, whose turn it is, is large enough to cost time.
    """
    if p.degree(t) > _LOW_DEGREE:
        degrees = [q.degree(t) // common_exponent(f.field(q), t) for q in f.poles_in(t)]
        check_degree("a factor of a denominator", max(degrees), limit)


def check_factoring(f: Element) -> None:
    """Refuse to factor a short polynomial of high degree in one variable.

    Binomials split by formula. A long polynomial has been written out, and may well be a power.
    """
    if not 2 < f.term_count <= _FEW_TERMS:
        return
    top = f.numerator
    variables = list(Variables.of(top))
    if len(variables) != 1 or top.degree(v := variables[0]) <= MAX_FACTORED_DEGREE:
        return
    t = f.field.variable_factor(v)
    top = top.times_power(t, -min(top.exponents(v)))
    step = common_exponent(top, v)
    degree = top.degree(v)
    if degree // step <= MAX_FACTORED_DEGREE:
        factors = map(f.field, deflate(top, v, step, f.field(t)).factors())
        degree = max((step * q.degree(v) for q in factors if q.term_count > 2), default=0)
    check_degree("a polynomial to be factored", degree, MAX_FACTORED_DEGREE)
