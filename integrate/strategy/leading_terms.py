"""One-sided limits, as far as the leading terms of an expression show them."""

from typing import NamedTuple

from integrate.analysis.survey import is_rational_in
from integrate.expr import (
    ONE,
    PI,
    ZERO,
    Add,
    Call,
    Expr,
    InputError,
    Mul,
    Num,
    Pow,
    Sym,
    add,
    call,
    mul,
    power,
)
from integrate.present.flat import cancel, flat_presenter
from integrate.tower.flat import Flat
from integrate.tower.functions import CIRCULAR, HYPERBOLIC
from integrate.tower.signs import is_positive, is_real
from kernel.rationals import Rational

_CONTINUOUS = frozenset(["exp", "log", "atan", "atanh", "asinh", *CIRCULAR, *HYPERBOLIC])


class _Lead(NamedTuple):
    """The function is (coefficient + o(1)) * t**order. A zero coefficient is only a bound."""

    coefficient: Expr
    order: Rational


class _Unknown(Exception):
    """The leading terms do not settle the limit."""


def limit_from_above(expr: Expr, t: Sym) -> Expr | None:
    """The limit as t falls to zero; None if it is infinite or was not found."""
    try:
        return _value(_lead(expr, t))
    except (_Unknown, InputError):  # the constructors refuse 1/0 and log(0)
        return None


def _value(lead: _Lead) -> Expr:
    if lead.order < 0:
        raise _Unknown
    return ZERO if lead.order else lead.coefficient


def _sign(lead: _Lead) -> Expr:
    c = lead.coefficient
    if c == ZERO or not is_real(c):
        raise _Unknown
    return ONE if is_positive(c) else -ONE if is_positive(-c) else call("sign", c)


def _lead(expr: Expr, t: Sym) -> _Lead:
    if t.name not in expr.free:
        return _Lead(expr, 0)
    if is_rational_in(expr, [t], t):
        return _lead_of_fraction(expr, t)
    if type(expr) is Call and len(expr.args) == 1:
        return _lead_of_call(expr.name, _lead(expr.args[0], t))
    if type(expr) is Pow and type(expr.exponent) is Num:
        c, order = _lead(expr.base, t)
        return _Lead(power(c, expr.exponent), order * expr.exponent.value)
    if type(expr) is not Add and type(expr) is not Mul:
        raise _Unknown
    leads = [_lead(arg, t) for arg in expr.args]
    if type(expr) is Mul:
        return _Lead(mul(*[c for c, _ in leads]), sum(order for _, order in leads))
    lowest = min(order for _, order in leads)
    return _Lead(cancel(add(*[c for c, order in leads if order == lowest]), t), lowest)


def _lead_of_fraction(expr: Expr, t: Sym) -> _Lead:
    flat = Flat(expr, t)
    if not flat.element:
        return _Lead(ZERO, 0)
    top, bottom = (
        f.coefficients(flat.tower.x) for f in (flat.element.numerator, flat.element.denominator)
    )
    m, n = min(top), min(bottom)
    return _Lead(flat_presenter(flat).quotient(top[m] / bottom[n]), m - n)


def _lead_of_call(name: str, argument: _Lead) -> _Lead:
    if name == "sign":
        return _Lead(_sign(argument), 0)
    if name == "Abs":
        return _Lead(_sign(argument) * argument.coefficient, argument.order)
    if name == "atan" and argument.order < 0:
        return _Lead(_sign(argument) * PI / 2, 0)
    if name not in _CONTINUOUS:
        raise _Unknown
    return _Lead(call(name, _value(argument)), 0)
