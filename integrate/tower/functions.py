"""The functions other than exp and log, as elements of a tower."""

from integrate.errors import Unsupported
from integrate.expr import (
    FUNCTIONS,
    SPECIAL_FUNCTIONS,
    Call,
    DivisionByZeroError,
    Expr,
    I,
    Num,
    Sym,
    call,
    differentiate,
    expand_steps,
    mul,
    num,
)
from integrate.expr.build import apply, as_expr
from integrate.expr.numeric.enclosure import enclose
from integrate.expr.traversal import substitute, walk
from integrate.tower.branches import integer_value
from integrate.tower.exponentials import exponential
from integrate.tower.logarithms import primitive
from integrate.tower.signs import is_real
from integrate.tower.translator import Translator
from kernel.element import Element

#: Each function as sine**i * cosine**j.
CIRCULAR = {name: entry.circular for name, entry in FUNCTIONS.items() if entry.circular}
HYPERBOLIC = {name: entry.hyperbolic for name, entry in FUNCTIONS.items() if entry.hyperbolic}
POWERS = CIRCULAR | HYPERBOLIC
#: The principal branch of each inverse function, by logarithms.
INVERSES = {name: entry.by_logarithms for name, entry in FUNCTIONS.items() if entry.by_logarithms}


def translate_call(builder: Translator, expr: Call) -> Element:
    """The element for a function other than exp and log."""
    name, u = expr.name, expr.args[-1]
    if name == "DiracDelta":
        raise Unsupported(f"{expr} is not a function")
    simpler = expand_steps(expr) if FUNCTIONS[name].definition else _elementary_case(expr)
    if simpler is not None:
        return builder.convert(simpler)
    if FUNCTIONS[name].step:
        return _step_function(builder, expr)
    local, constant = builder.point is not None, builder.x.name not in expr.free
    if name in CIRCULAR or name in HYPERBOLIC:
        if local or not constant:
            return _by_exponentials(builder, name, u)
        if (quotient := _by_sine_and_cosine(builder, expr)) is not None:
            return builder.convert(quotient)
    elif local and name in INVERSES:
        return builder.convert(as_expr(INVERSES[name](apply, u)))
    if constant:
        if local:
            builder.tower.gap = f"the relations of the constant {expr} are not known"
        return builder.variable(expr, branch=True)
    entry, orders, x = FUNCTIONS[name], expr.args[:-1], builder.x.name
    if not entry.derivative or entry.by_other_orders or any(x in a.free for a in orders):
        raise Unsupported(f"{expr} is not supported in an integrand")
    if has_endless_derivatives(expr):
        raise Unsupported(f"no finite tower holds all the derivatives of {expr}")
    if name in SPECIAL_FUNCTIONS:
        builder.tower.gap = f"the integrand holds the special function {name}"
    builder.hidden_logarithms = True
    return primitive(builder, expr, builder.convert(differentiate(expr, builder.x.name)))


def has_endless_derivatives(expr: Expr) -> bool:
    """Whether it is a polylogarithm whose order, as derivatives lower it, never comes to 1."""
    if type(expr) is not Call or expr.name != "polylog":
        return False
    return type(order := expr.args[0]) is not Num or type(order.value) is not int


def _elementary_case(expr: Call) -> Expr | None:
    """A special function of integer order, in terms of lower ones where they are simpler."""
    order, z = expr.args[0], expr.args[-1]
    if expr.name == "expint" and (type(order) is not Num or order.value % 1):
        return z ** (order - 1) * call("uppergamma", 1 - order, z)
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
    """polylog(n, z) for n <= 1: each order is z times the derivative of the one above."""
    w, first = Sym("w"), FUNCTIONS["polylog"].at_order[1]
    if n == 1:
        return as_expr(first(apply, z))
    value = as_expr(first(apply, w))
    for _ in range(1 - n):
        value = mul(w, differentiate(value, "w"))
    return substitute(value, {w: z})


def _by_sine_and_cosine(builder: Translator, expr: Call) -> Expr | None:
    """tan(c) as sin(c)/cos(c), and so on, if it would not be independent of another wave of c."""
    family, names = (
        (CIRCULAR, ("sin", "cos")) if expr.name in CIRCULAR else (HYPERBOLIC, ("sinh", "cosh"))
    )
    if expr.name in names or not any(
        type(node) is Call
        and node.name in family
        and node.name != expr.name
        and node.args == expr.args
        for node in walk(builder.root)
    ):
        return None
    return mul(
        *[call(name, *expr.args) ** n for name, n in zip(names, family[expr.name], strict=True)]
    )


def _by_exponentials(builder: Translator, name: str, u: Expr) -> Element:
    builder.trigonometric.add(name)
    unit = I if name in CIRCULAR else Num(1)
    i = builder.convert(unit)
    t = exponential(builder, i * builder.convert(u), call("exp", unit * u))
    sine_power, cosine_power = POWERS[name]
    sine, cosine = (t - t.inverse()) / (2 * i), (t + t.inverse()) / 2
    if (sine_power < 0 and not sine) or (cosine_power < 0 and not cosine):
        raise DivisionByZeroError(f"{name}({u}) is infinite")
    return sine**sine_power * cosine**cosine_power


def _step_function(builder: Translator, expr: Call) -> Element:
    """sign(u) and floor(u) are locally constant, and Abs(u) is u*sign(u), for real u."""
    u = expr.args[0]
    if not (is_real(u) or ((box := enclose(u)) is not None and box.is_real)):
        if builder.x.name in u.free:
            raise Unsupported(f"{expr} is not supported unless its argument is evidently real")
        builder.tower.gap = f"the relations of the constant {expr} are not known"
        return builder.variable(expr, branch=True)
    argument = builder.convert(u)
    if expr.name == "Abs":
        return argument * builder.convert(call("sign", u))
    if (rational := argument.rational()) is not None:
        return builder.convert(call(expr.name, num(rational)))
    if builder.point is None and expr.free:
        step = builder.variable(expr, branch=True, unit=expr.name == "sign")
        if expr.name == "sign":
            builder.unit_powers[step.index] = 2, builder.field.one
        return step
    try:
        value = builder.field(integer_value(builder, expr))
    except Unsupported as error:
        if builder.point is not None:
            raise
        builder.tower.gap = str(error)  # it is still a constant, if an unknown one
        return builder.variable(expr, branch=True)
    builder.assume(expr, value)
    return value
