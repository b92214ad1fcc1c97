"""Logarithms and other primitives: each is a new generator, or a combination of earlier ones."""

from math import lcm

from integrate.expr import (
    Call,
    Expr,
    LogarithmOfZeroError,
    Mul,
    Num,
    Pow,
    add,
    call,
    mul,
)
from integrate.tower.branches import may_straddle_the_cut, with_winding
from integrate.tower.constant_logarithms import constant_logarithm
from integrate.tower.differential import Kind
from integrate.tower.glossary import Alias
from integrate.tower.signs import is_positive, is_real
from integrate.tower.sizes import check_factoring
from integrate.tower.translator import KnownLogarithm, Translator
from kernel.element import Element
from kernel.linear import express


def logarithm(builder: Translator, expr: Call) -> Element:
    """The element for log(u)."""
    u = expr.args[0]
    factors = u.args if type(u) is Mul else (u,)
    exponents = [_real_exponent(factor) for factor in factors]
    if any(e is not None for e in exponents):
        rest = mul(*[f for f, e in zip(factors, exponents, strict=True) if e is None])
        if builder.x.name not in rest.free and (rest.free or is_positive(rest)):
            return builder.convert(add(*[e for e in exponents if e is not None], call("log", rest)))
    if builder.x.name not in u.free or builder.point is not None:
        argument = builder.convert(u)
        if not argument:
            raise LogarithmOfZeroError(f"log(0) is undefined: {u} is zero")
        if builder.tower.is_constant(argument):
            value, rate = constant_logarithm(builder, argument, u), builder.field.zero
        else:
            value, rate = _local_logarithm(builder, argument, expr)
    else:
        rate, single = _logarithmic_derivative(builder, u)
        value = primitive(builder, expr, rate)
        if not single:
            builder.hidden_logarithms = True
            return value
    if value:
        builder.logarithms.append(KnownLogarithm(value, u, rate))
    return value


def _real_exponent(factor: Expr) -> Expr | None:
    """log(factor), if the factor is the exponential of something real."""
    base, n = factor.args if type(factor) is Pow else (factor, Num(1))
    if type(base) is Call and base.name == "exp" and is_real(base.args[0]) and is_real(n):
        return mul(n, base.args[0])
    return None


def _logarithmic_derivative(builder: Translator, u: Expr) -> tuple[Element, bool]:
    """Du/u, and whether u is in the tower already. The powers in c*x**n need not be built."""
    field = builder.field
    if builder.x.name not in u.free:
        return field.zero, True
    if type(u) is Mul:
        parts = [_logarithmic_derivative(builder, factor) for factor in u.args]
        return field.sum([rate for rate, _ in parts]), all(single for _, single in parts)
    if type(u) is Pow and builder.x.name not in u.exponent.free:
        rate, single = _logarithmic_derivative(builder, u.base)
        whole = type(u.exponent) is Num and type(u.exponent.value) is int
        return rate * builder.convert(u.exponent), single and whole
    f = builder.convert(u)
    if not f:
        raise LogarithmOfZeroError(f"log(0) is undefined: {u} is zero")
    if f is builder.tower.x:  # the commonest case by far
        return builder.tower.rate_of(field.variable_factor(f.index)), True
    if f.is_algebraic:
        return builder.tower.derive(f) / f, True
    check_factoring(f)
    tower, orders = builder.tower, field.orders(f)
    return field.sum(
        [tower.rate_of(p) * n for p, n in orders.items() if not tower.is_constant(p)]
    ), True


def primitive(builder: Translator, expr: Expr, rate: Element) -> Element:
    """The element for a function with the given derivative.

    It depends on the tower exactly if the derivative is a constant combination of those of the
    primitives and of the arguments of the exponentials (Rothstein and Caviness).
    """
    tower = builder.tower
    basis = [(v.t, v.rate) for v in tower.levels[1:] if v.kind is Kind.PRIMITIVE]
    basis += [(e.argument, e.rate) for e in builder.exponentials if e.rate]
    is_first = bool(rate) and not basis
    found = None if is_first else express(rate, [slope for _, slope in basis], tower.variables)
    if found is None:
        t = builder.variable(expr)
        tower.add_level(t, Kind.PRIMITIVE, rate)
        return t
    combination = builder.field.sum([c * basis[i][0] for i, c in found.items()])
    constant = builder.variable(expr - builder.to_expr(combination), branch=True)
    builder.aliases.append(Alias(expr, constant, combination))
    return combination + constant


def _local_logarithm(builder: Translator, u: Element, expr: Call) -> tuple[Element, Element]:
    """log(u) and its derivative, with the exact value near the point if it is dependent."""
    rate = builder.tower.derive(u) / u
    logs = [k for k in builder.logarithms if k.rate]
    basis = [(k.value, builder.convert(k.argument), k.rate) for k in logs]
    basis += [(e.argument, e.t, e.rate) for e in builder.exponentials if e.rate]
    found = express(rate, [slope for _, _, slope in basis], builder.field.variables)
    if found is None:
        return primitive(builder, expr, rate), rate
    weights = {i: c.as_rational() for i, c in found.items()}
    n = lcm(*[int(q.denominator) for q in weights.values()])
    quotient = u**n
    for i, q in weights.items():
        quotient /= basis[i][1] ** int(q * n)
    constant = builder.to_expr(quotient)
    value = builder.field.sum([basis[i][0] * q for i, q in weights.items()])
    # The winding makes up for a sign, so the logarithm can keep clear of its cut.
    off_the_cut = -constant if may_straddle_the_cut(builder, constant) else constant
    value += builder.convert(call("log", off_the_cut)) / n
    signed = [i for i in weights if not is_positive(builder.to_expr(basis[i][1]))]
    # Positive factors come out of a logarithm on every branch.
    all_positive = not signed and is_positive(expr.args[0])
    one_signed = n == 1 and [(i < len(logs), weights[i]) for i in signed] == [(True, 1)]
    if is_positive(constant) and (all_positive or one_signed):
        return value, rate
    return with_winding(builder, expr, value, n), rate
