"""Constructors that normalise lightly.

Each rule holds on principal branches for all real values of the symbols, wherever the unnormalised
expression is defined. Nothing is expanded, and arguments keep the order of first occurrence.
"""

from __future__ import annotations

from collections.abc import Callable
from numbers import Number
from typing import Any, Final

from gmpy2 import mpq

from integrate.expr.errors import DivisionByZeroError, InputError, LimitError, LogarithmOfZeroError
from integrate.expr.functions import FUNCTIONS
from integrate.expr.functions.entry import MANY, Function
from integrate.expr.functions.exact import signed_square_of_wave
from integrate.expr.hook import Hook
from integrate.expr.nodes import (
    HALF,
    MINUS_ONE,
    ONE,
    PI,
    ZERO,
    Add,
    Call,
    Const,
    E,
    Expr,
    I,
    Mul,
    Num,
    Operand,
    Pow,
    Relation,
)
from integrate.expr.rationals import bit_size, split_root
from integrate.expr.size_limits import MAX_BITS, TOO_MANY_DIGITS
from kernel.rationals import Rational

__all__ = [
    "add", "apply", "as_expr", "call", "coerce", "definition_of", "divide", "mul", "num", "power",
    "scale", "CHOOSE",
]  # fmt: skip

CHOOSE: Final[Hook[Callable[[str, list[Expr]], Expr]]] = Hook("choose")
"""The constructors of `logic`, which lies above this module, by name."""

_SMALL_NUMBERS: Final = {n: Num(n) for n in range(-256, 257)}
_POWERS_OF_I: Final = (ONE, I, MINUS_ONE, Mul((MINUS_ONE, I)))
_NAMED: Final[dict[int | str, Expr]] = {0: ZERO, 1: ONE, -1: MINUS_ONE, "E": E, "pi": PI, "I": I}
_COUNTS: Final = {1: "one argument", 2: "two arguments"}


def num(value: Rational) -> Num:
    """The number `value`, which is an `int`, an `mpz` or an `mpq`."""
    if type(value) is not int:
        if value.denominator != 1:
            return Num(value)
        value = int(value.numerator)
    return _SMALL_NUMBERS.get(value) or Num(value)


def coerce(value: object) -> Expr | None:
    """`value` as an expression, or None if it is no number. A float is the decimal it prints as."""
    if isinstance(value, Expr):
        return value
    if type(value) is int:
        return num(value)
    if not isinstance(value, Number):
        return None
    number: Any = value  # `Number` declares none of the attributes that its kinds have
    if hasattr(number, "denominator"):
        return num(mpq(int(number.numerator), int(number.denominator)))
    if number.imag:
        return add(as_expr(number.real), mul(as_expr(number.imag), I))
    from decimal import Decimal

    decimal = Decimal(str(number.real))
    if not decimal.is_finite():
        raise InputError(f"{value} is not a finite number")
    if abs(decimal.adjusted()) * 3 > MAX_BITS:
        raise LimitError(TOO_MANY_DIGITS)
    return num(mpq(*decimal.as_integer_ratio()))


def as_expr(value: object) -> Expr:
    """`value` as an expression. Raises `TypeError` unless it is an expression or a number."""
    expr = coerce(value)
    if expr is None:
        raise TypeError(f"expected an expression or a number, not {type(value).__name__}")
    return expr


def add(*terms: Operand) -> Expr:
    """The sum, flattened and with like terms collected."""
    by_monomial: dict[Expr | None, Expr] = {}
    merged = False
    monomial: Expr | None
    for operand in terms:
        if type(operand) is Add:
            parts = operand.args
        else:
            parts = (operand if isinstance(operand, Expr) else as_expr(operand),)
        for term in parts:
            if type(term) is Mul and type(term.args[0]) is Num:
                monomial = term.args[1] if len(term.args) == 2 else Mul(term.args[1:])
            elif type(term) is Num:
                if not term.value:
                    continue
                monomial = None
            else:
                monomial = term
            count = len(by_monomial)
            earlier = by_monomial.setdefault(monomial, term)
            if len(by_monomial) == count:
                total = _coefficient(earlier) + _coefficient(term)
                by_monomial[monomial] = scale(total, ONE if monomial is None else monomial)
                merged = True
    args = tuple(by_monomial.values())
    if merged:  # a term may have vanished, or lost its coefficient and become a bare sum
        return add(*args)
    return Add(args) if len(args) > 1 else args[0] if args else ZERO


def _coefficient(term: Expr) -> Rational:
    head = term.args[0] if type(term) is Mul else term
    return head.value if type(head) is Num else 1


def scale(coefficient: Rational, expr: Expr) -> Expr:
    """`coefficient * expr`, the commonest product."""
    if type(expr) is Num:
        return num(coefficient * expr.value)
    factors = (expr,) if type(expr) is not Mul else expr.args
    head = factors[0]
    if type(head) is Num:
        coefficient *= head.value
        factors = factors[1:]
    if coefficient == 1:
        return Mul(factors) if len(factors) > 1 else factors[0]
    return Mul((num(coefficient), *factors)) if coefficient else ZERO


def mul(*factors: Operand) -> Expr:
    """The product, flattened, with its numbers folded and the powers of equal bases joined."""
    coefficient: Rational = 1
    by_base: dict[Expr, Expr] = {}
    repeated: dict[Expr, list[Expr]] = {}
    for operand in factors:
        if type(operand) is Num:
            coefficient *= operand.value
            continue
        if type(operand) is Mul:
            parts = operand.args
        else:
            parts = (operand if isinstance(operand, Expr) else as_expr(operand),)
        for factor in parts:
            if type(factor) is Num:
                coefficient *= factor.value
                continue
            base = factor.base if type(factor) is Pow else factor
            count = len(by_base)
            earlier = by_base.setdefault(base, factor)
            if len(by_base) == count:
                repeated.setdefault(base, [_exponent(earlier)]).append(_exponent(factor))
    if repeated:  # a joined power may be a number, a product or a power of another base
        for base, exponents in repeated.items():
            by_base[base] = power(base, add(*exponents))
        return mul(num(coefficient), *by_base.values())
    if not by_base or not coefficient:
        return num(coefficient)
    if coefficient != 1:
        return Mul((num(coefficient), *by_base.values()))
    return Mul(tuple(by_base.values())) if len(by_base) > 1 else earlier


def _exponent(factor: Expr) -> Expr:
    return factor.exponent if type(factor) is Pow else ONE


def divide(dividend: Expr, divisor: Expr) -> Expr:
    """The quotient, as a product with a reciprocal."""
    return mul(dividend, power(divisor, MINUS_ONE))


def power(base: Operand, exponent: Operand) -> Expr:
    """`base**exponent`. Only integer exponents pass into products and powers."""
    b = base if isinstance(base, Expr) else as_expr(base)
    e = exponent if isinstance(exponent, Expr) else as_expr(exponent)
    if b is E:
        return call("exp", e)
    if type(e) is not Num:
        return ONE if type(b) is Num and b.value == 1 else Pow(b, e)
    n = e.value
    if type(b) is Num:
        return _numeric_power(b.value, n)
    if type(n) is int:
        if n == 1:
            return b
        if n == 0:
            return ONE
        if type(b) is Pow:
            return power(b.base, scale(n, b.exponent))
        if type(b) is Mul:
            return mul(*[power(factor, e) for factor in b.args])
        if b is I:
            return _POWERS_OF_I[n % 4]
    return Pow(b, e)


def _integer_power(base: Rational, n: int) -> Rational:
    if base == 1 or base == -1:
        return base if n % 2 else 1
    if (bit_size(base) - 1) * abs(n) > MAX_BITS and abs(n) > 1:
        raise LimitError(TOO_MANY_DIGITS)
    return mpq(base) ** n


def _numeric_power(base: Rational, exponent: Rational) -> Expr:
    """A rational times a radical whose exponent lies strictly between -1 and 1."""
    if not base:
        if exponent < 0:
            raise DivisionByZeroError("division by zero")
        return ZERO if exponent else ONE
    if type(exponent) is int:
        return num(_integer_power(base, exponent))
    numerator, index = int(exponent.numerator), int(exponent.denominator)
    if base < 0 and index == 2:
        return mul(_numeric_power(-base, exponent), _POWERS_OF_I[numerator % 4])
    top_outside, top = split_root(abs(int(base.numerator)), index)
    bottom_outside, bottom = split_root(int(base.denominator), index)
    coefficient = _integer_power(mpq(top_outside, bottom_outside), numerator)
    if top == 1 and base > 0:
        if bottom == 1:
            return num(coefficient)
        radicand, exponent = mpq(bottom), -exponent
    else:
        radicand = mpq(top if base > 0 else -top, bottom)
    whole = int(exponent)
    radical = Pow(num(radicand), Num(exponent - whole))
    return scale(coefficient * _integer_power(radicand, whole), radical)


def call(name: str, *args: Operand) -> Expr:
    """The function `name` at `args`, with its obvious values. Also "sqrt", "cbrt" and "ln"."""
    function = FUNCTIONS.get(name)
    if function is None:
        if name == "sqrt" and len(args) == 1:
            return power(args[0], HALF)
        if name == "cbrt" and len(args) == 1:
            return power(args[0], ONE / 3)
        if name == "ln":
            return call("log", *args)
        raise InputError(f"unknown function {name}")
    if len(args) != function.arity and not 0 < len(args) - function.arity <= function.optional:
        expected = _COUNTS.get(function.arity, f"{function.arity} arguments")
        more = {0: "", MANY: " or more"}.get(function.optional, f" or {function.optional} more")
        raise InputError(f"{name} takes {expected}{more}, not {len(args)}")
    if function.definition is not None:
        return _defined_call(function, tuple(map(as_expr, args)))
    operands: tuple[Expr, ...]
    if len(args) == 1 and isinstance(args[0], Expr):
        operands = (args[0],)
    else:
        operands = tuple(map(as_expr, args))
    if function.whole_order:
        _check_order(name, operands[0])
    u = operands[-1]
    if type(u) is Num:
        return _at_number(function, u.value) or Call(name, operands)
    if type(u) is Call and u.name == function.undoes:
        return u.args[0]
    if type(u) is Const:
        listed = _listed_value(function, u.name)
        if listed is not None:
            return listed
    if function.circular or function.angles:
        return _at_usual_point(function, u) or Call(name, operands)
    return Call(name, operands)


def _check_order(name: str, order: Expr) -> None:
    if not order.free and (
        type(order) is not Num or type(order.value) is not int or order.value < 0
    ):
        raise InputError(f"the order of {name} must be a whole number")


def _at_usual_point(function: Function, u: Expr) -> Expr | None:
    """A wave at a multiple of pi/4 or pi/6, or its inverse at the square root of a rational."""
    q: Rational = 1
    rest = u
    if type(u) is Mul and len(u.args) == 2 and type(u.args[0]) is Num:
        q, rest = u.args[0].value, u.args[1]
    if function.circular and rest is PI:
        try:
            square = signed_square_of_wave(function.circular, q)
        except ZeroDivisionError:
            raise DivisionByZeroError(f"{function.name}({u}) is infinite") from None
        if square is None:
            return None
        root = power(abs(square.numerator) * square.denominator, HALF)
        return scale(mpq(-1 if square < 0 else 1, square.denominator), root)
    if type(rest) is Pow and type(rest.base) is Num and type(rest.exponent) is Num:
        twice = 2 * rest.exponent.value
        if abs(twice) == 1:
            return _angle(function, q * abs(q) * mpq(rest.base.value) ** int(twice))
    return None


def _angle(function: Function, signed_square: Rational) -> Expr | None:
    multiple = function.angles.get(signed_square)
    return None if multiple is None else scale(multiple, PI)


def _defined_call(function: Function, operands: tuple[Expr, ...]) -> Expr:
    """The call, or its value if that is rational."""
    name = function.name
    if function.optional == MANY:  # such an operation is associative and idempotent
        nested = [u.args if type(u) is Call and u.name == name else (u,) for u in operands]
        operands = tuple(dict.fromkeys(u for group in nested for u in group))
        if len(operands) == 1:
            return operands[0]
    elif function.default is not None and operands[1:] == (num(mpq(function.default)),):
        operands = operands[:1]
    node = Call(name, operands)
    if name == "DiracDelta":
        _check_impulse(node)
    elif name in ("Mod", "real_root") and operands[1] == ZERO:
        raise DivisionByZeroError("division by zero")
    if all(type(u) is Num for u in operands) and type(value := definition_of(node)) is Num:
        return value
    return node


def _check_impulse(node: Call) -> None:
    for order in node.args[1:]:
        if type(order) is not Num or type(order.value) is not int or order.value < 0:
            raise InputError("the order of DiracDelta must be a whole number")
    if node.args[0] == ZERO:
        raise DivisionByZeroError("DiracDelta(0) is infinite")


def definition_of(node: Call) -> Expr:
    """The call by the `definition` in its entry."""
    definition = FUNCTIONS[node.name].definition
    assert definition is not None, node.name
    return as_expr(definition(_apply_or_choose, *node.args))


def _apply_or_choose(name: str, *args: Operand) -> Expr:
    """The `f` of a definition, which also builds conditions and pieces."""
    parts = [as_expr(arg) for arg in args]
    if name in ("Piecewise", "And"):
        return CHOOSE.get()(name, parts)
    return apply(name, *parts) if name[0].isalpha() else Relation(name, *parts)


def _at_number(function: Function, point: Rational) -> Expr | None:
    if function.at_rational is not None:
        return num(function.at_rational(point))
    if point in function.poles:
        if function.name == "log":
            raise LogarithmOfZeroError("log(0) is undefined")
        raise DivisionByZeroError(f"{function.name}({point}) is infinite")
    if function.angles:
        return _angle(function, point * abs(point))
    if function.exact is not None:
        try:
            return coerce(function.exact(apply, point))
        except ZeroDivisionError:
            raise DivisionByZeroError(f"{function.name}({point}) is infinite") from None
    return _listed_value(function, point)


def _listed_value(function: Function, point: Rational | str) -> Expr | None:
    value = function.values.get(point)
    return None if value is None else _NAMED.get(value) or as_expr(value)


def apply(name: str, *args: Expr) -> Expr:
    """The `f` with which a formula of the table builds expressions: `formula(apply, *args)`.

    Unlike `call`, it gives a function's elementary form at the orders that have one.
    """
    if not args:
        return _NAMED[name]
    u = args[-1]
    if name == "1 -":
        return add(1, *[-term for term in (u.args if type(u) is Add else (u,))])
    if len(args) == 2 and type(args[0]) is Num:
        elementary = FUNCTIONS[name].at_order.get(args[0].value)
        if elementary is not None:
            return as_expr(elementary(apply, u))
    return call(name, *args)
