"""Whether a divisor vanishes on a whole region, as x + sqrt(x**2) does for negative x.

Isolated zeros do no harm, and neither do special values of the parameters, which are reported as
conditions. Most divisors are cleared by a short proof that holds on every branch at once. For the
others, the witnesses of their regions are examined one by one.
"""

from typing import NamedTuple

from integrate.analysis.constants import is_zero
from integrate.analysis.divisors import Divisor, divisors, is_small, norm_factors, zero_factors
from integrate.analysis.regions import Regions, Witness, has_branches, usual_point
from integrate.analysis.survey import without_derivative
from integrate.analysis.witnesses import Domain, is_nonzero_at, is_zero_near, may_be_chosen
from integrate.errors import Unsupported
from integrate.expr import (
    ZERO,
    Add,
    Call,
    DivisionByZeroError,
    Expr,
    LogarithmOfZeroError,
    Mul,
    Num,
    Pow,
    Sym,
    differentiate,
    substitute,
    walk,
)
from integrate.tower.builder import build

_MOST_DERIVATIVES = 2


class Findings(NamedTuple):
    """What the examination of some divisors has found."""

    #: A witness in the integrand's domain at which some divisor cannot be told from zero.
    failure: Witness | None
    #: The divisors that were neither proved harmless nor seen to vanish.
    doubtful: list[Expr]


def examine(needed: list[Divisor], domain: Domain) -> Findings:
    """Look for regions of the domain on which one of the divisors vanishes identically.

    Inner divisors must come before those that they undefine.
    """
    x = domain.x
    doubtful: list[Expr] = []
    for divisor in needed:
        d, choices = divisor
        if type(d) is Sym or divisor in domain.divisors or Divisor(d) in domain.divisors:
            continue
        if d not in domain.harmless:
            domain.harmless[d] = never_vanishes(d, x)
        if domain.harmless[d]:
            continue
        regions = Regions([d, *[condition for condition, _ in choices], domain.integrand], x)
        unclear = False
        for witness in regions:
            nonzero = is_nonzero_at(d, witness)
            if not nonzero and may_be_chosen(choices, x, witness) and domain.may_contain(witness):
                if nonzero is False or is_zero_near(d, x, witness):
                    return Findings(witness, doubtful)
                unclear = True
        if unclear or not regions.complete:
            doubtful.append(d)
    return Findings(None, doubtful)


def require_defined(integrand: Expr, x: Sym) -> None:
    """Raise the user's error if one of the integrand's own divisors is proved to be zero."""
    logarithms = [e.args[0] for e in walk(integrand) if type(e) is Call and e.name == "log"]
    for d, choices in divisors(integrand):
        if not choices and is_zero(d):
            if d in logarithms:
                raise LogarithmOfZeroError(f"log(0) is undefined: {d} is zero")
            raise DivisionByZeroError(f"division by zero: {d} is zero")


def without_hidden_zeros(expr: Expr, x: Sym) -> Expr:
    """The expression with 0 for each sum of parameters that is, as (a + 1)**2 - a*(a + 2) - 1 is.

    Methods that go by the form of an integrand would divide by them.
    """
    sums = [e for e in walk(expr) if type(e) is Add and e.free and x.name not in e.free]
    zeros = [e for e in sums if not all(map(_is_monomial, e.args)) and is_zero(e)]
    return substitute(expr, dict.fromkeys(zeros, ZERO)) if zeros else expr


def _is_monomial(expr: Expr) -> bool:
    if type(expr) is Pow:
        return type(expr.base) is Sym and type(expr.exponent) is Num
    return all(map(_is_monomial, expr.args)) if type(expr) is Mul else not expr.args


def never_vanishes(d: Expr, x: Sym) -> bool:
    """Whether d is proved to vanish on no open set, whichever branches it takes there."""
    if _by_form(d, x, _MOST_DERIVATIVES) or _in_tower(d, x):
        return True
    regions = Regions([d], x)
    return all(is_nonzero_at(d, witness) for witness in regions) and regions.complete


def _by_form(expr: Expr, x: Sym, derivatives: int) -> bool:
    return all(_factor_by_form(factor, x, derivatives) for factor in zero_factors(expr))


def _factor_by_form(d: Expr, x: Sym, derivatives: int) -> bool:
    if type(d) is Sym:
        return True
    if not d.free:
        return is_zero(d) is False
    branching = [node for node in walk(d) if has_branches(node)]
    if not branching:
        # A meromorphic function that vanishes on an open set vanishes everywhere.
        return bool(is_nonzero_at(d, usual_point(d.free, x)))
    if not derivatives:
        return False
    # A function that vanishes on an open set has no derivative there but zero.
    for name in sorted(d.free.difference(*[node.free for node in branching]))[:2]:
        if _has_derivative(d, name) and _by_form(differentiate(d, name), x, derivatives - 1):
            return True
    if _moves(d.args[0] if type(d) is Call and d.name in ("sin", "cos") else d, x, derivatives - 1):
        return True
    norm = norm_factors(d, x)
    return norm is not None and norm != [d] and all(_by_form(p, x, derivatives - 1) for p in norm)


def _moves(u: Expr, x: Sym, derivatives: int) -> bool:
    """Whether u is proved to be constant on no region."""
    if not _has_derivative(u, x.name):
        return False
    slope = differentiate(u, x.name)
    needed = [slope, *[d.value for d in divisors(slope)]]
    return all(_by_form(factor, x, derivatives) for factor in needed)


def _has_derivative(expr: Expr, name: str) -> bool:
    return name in expr.free and without_derivative(expr, Sym(name)) is None


def _in_tower(d: Expr, x: Sym) -> bool:
    """Only a tower knows that logarithms are independent. With many roots it is slow to build."""
    branching = [node for node in walk(d) if has_branches(node)]
    roots = [e for e in branching if type(e) is Pow and type(e.exponent) is Num]
    if len(roots) == len(branching) or len(roots) > 2 or not all(map(is_small, walk(d))):
        return False
    try:
        builder, f = build(d, x)
    except (Unsupported, DivisionByZeroError, LogarithmOfZeroError):
        return False
    steady = builder.tower.gap is None and builder.has_steady_levels(f)
    return steady and builder.has_unit_coefficient(f.numerator, builder.tower.variables)
