"""The functions other than exp and log, as elements of a tower."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from integrate.errors import Unsupported
from integrate.expr import (
    FUNCTIONS,
    HALF,
    PI,
    SPECIAL_FUNCTIONS,
    Call,
    DivisionByZeroError,
    Expr,
    I,
    Num,
    Sym,
    call,
    differentiate,
    mul,
    power,
    substitute,
)
from integrate.tower.exponentials import exponential
from integrate.tower.glossary import multiple
from integrate.tower.logarithms import primitive
from integrate.tower.signs import is_real
from kernel.element import Element

if TYPE_CHECKING:
    from integrate.tower.builder import Builder

#: Each function as sine**i * cosine**j.
CIRCULAR = {
    "sin": (1, 0), "cos": (0, 1), "tan": (1, -1), "cot": (-1, 1), "sec": (0, -1), "csc": (-1, 0),
}  # fmt: skip
HYPERBOLIC = {name + "h": powers for name, powers in CIRCULAR.items()}
POWERS = CIRCULAR | HYPERBOLIC


def _log(u: Expr) -> Expr:
    return call("log", u)


#: The principal branch of each inverse function, by logarithms.
INVERSES: dict[str, Callable[[Expr], Expr]] = {
    "atan": lambda u: I * (_log(1 - I * u) - _log(1 + I * u)) / 2,
    "atanh": lambda u: (_log(1 + u) - _log(1 - u)) / 2,
    "asin": lambda u: -I * _log(I * u + power(1 - u**2, HALF)),
    "acos": lambda u: PI / 2 - call("asin", u),
    "asinh": lambda u: _log(u + power(u**2 + 1, HALF)),
    "acosh": lambda u: _log(u + power(u - 1, HALF) * power(u + 1, HALF)),
    "acot": lambda u: call("atan", 1 / u),
    "acoth": lambda u: call("atanh", 1 / u),
    "asec": lambda u: call("acos", 1 / u),
    "acsc": lambda u: call("asin", 1 / u),
    "asech": lambda u: call("acosh", 1 / u),
    "acsch": lambda u: call("asinh", 1 / u),
}


def translate_call(builder: Builder, expr: Call) -> Element:
    """The element for a function other than exp and log."""
    name, u = expr.name, expr.args[-1]
    simpler = _elementary_case(expr)
    if simpler is not None:
        return builder.convert(simpler)
    if name in ("Abs", "sign", "floor"):
        return _step_function(builder, expr)
    local, constant = builder.point is not None, builder.x.name not in expr.free
    if name in CIRCULAR or name in HYPERBOLIC:
        if local or not constant:
            return _by_exponentials(builder, name, u)
    elif local and name in INVERSES:
        return builder.convert(INVERSES[name](u))
    if constant:
        if local:
            builder.tower.gap = f"the relations of the constant {expr} are not known"
        return builder.variable(expr, branch=True)
    if FUNCTIONS[name].derivative is None or any(builder.x.name in a.free for a in expr.args[:-1]):
        raise Unsupported(f"{expr} is not supported in an integrand")
    if name in SPECIAL_FUNCTIONS:
        builder.tower.gap = f"the integrand holds the special function {name}"
    builder.hidden_logarithms = True
    return primitive(builder, expr, builder.convert(differentiate(expr, builder.x.name)))


def _elementary_case(expr: Call) -> Expr | None:
    """A special function of integer order, in terms of lower ones where they are simpler."""
    order, z = expr.args[0], expr.args[-1]
    if len(expr.args) < 2 or type(order) is not Num or type(order.value) is not int:
        return None
    n = order.value
    if abs(n) > 100:
        raise Unsupported(f"the order of {expr} is too large")
    if expr.name == "polylog" and n <= 1:
        return _polylog_of_low_order(n, z)
    if expr.name == "expint":
        return z ** (n - 1) * call("uppergamma", 1 - n, z)
    if expr.name == "uppergamma" and n > 0:
        last = z ** (n - 1) * call("exp", -z)
        return last if n == 1 else last + (n - 1) * call("uppergamma", n - 1, z)
    return None


def _polylog_of_low_order(n: int, z: Expr) -> Expr:
    w = Sym("w")
    if n == 1:
        return -_log(1 + multiple(-1, z))
    value = -_log(1 - w)
    for _ in range(1 - n):
        value = mul(w, differentiate(value, "w"))
    return substitute(value, {w: z})


def _by_exponentials(builder: Builder, name: str, u: Expr) -> Element:
    builder.trigonometric.add(name)
    unit = I if name in CIRCULAR else Num(1)
    i = builder.convert(unit)
    t = exponential(builder, i * builder.convert(u), call("exp", unit * u))
    sine_power, cosine_power = POWERS[name]
    sine, cosine = (t - t.inverse()) / (2 * i), (t + t.inverse()) / 2
    if (sine_power < 0 and not sine) or (cosine_power < 0 and not cosine):
        raise DivisionByZeroError(f"{name}({u}) is infinite")
    return sine**sine_power * cosine**cosine_power


def _step_function(builder: Builder, expr: Call) -> Element:
    """sign(u) and floor(u) are locally constant, and Abs(u) is u*sign(u), for real u."""
    u = expr.args[0]
    if not is_real(u):
        if builder.x.name in u.free:
            raise Unsupported(f"{expr} is not supported unless its argument is evidently real")
        builder.tower.gap = f"the relations of the constant {expr} are not known"
        return builder.variable(expr, branch=True)
    argument = builder.convert(u)
    if expr.name == "Abs":
        return argument * builder.convert(call("sign", u))
    if not argument:
        return argument
    if builder.point is None and expr.free:
        step = builder.variable(expr, branch=True, unit=expr.name == "sign")
        if expr.name == "sign":
            builder.unit_powers[step.index] = 2, builder.field.one
        return step
    value = builder.field(round(builder.value(expr).real))
    builder.assume(expr, value)
    return value
