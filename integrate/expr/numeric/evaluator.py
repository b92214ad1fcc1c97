"""One pass over a tree that carries a value and its slope (forward-mode differentiation)."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping
from itertools import zip_longest
from typing import Final, TypeAlias

import gmpy2

from integrate.expr.build import definition_of
from integrate.expr.errors import EvaluationError
from integrate.expr.floats import Number
from integrate.expr.functions import FUNCTIONS
from integrate.expr.functions.stand_ins import stand_in
from integrate.expr.nodes import (
    TRUE,
    Add,
    And,
    Call,
    Const,
    Expr,
    Mul,
    Num,
    Or,
    Piecewise,
    Pow,
    Relation,
    RootSum,
    Sym,
)
from integrate.expr.numeric.arithmetic import Arithmetic, Hardware, Multiprecision, to_mpc
from integrate.expr.numeric.roots import polynomial_roots
from integrate.expr.numeric.special import TrueValues
from integrate.expr.size_limits import MAX_EXPANDED_POWER
from kernel.deadline import checkpoint
from kernel.rationals import Rational

__all__ = ["Values", "derivative_at", "evaluate"]

_Dual: TypeAlias = tuple[Number, Number]
Values: TypeAlias = Mapping[str, Number | Rational]

_ORDERINGS: Final = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_HARDWARE: Final = Hardware()


def evaluate(expr: Expr, values: Values | None = None, bits: int = 53) -> gmpy2.mpc:
    """The value of `expr` as an `mpc` of `bits` bits, where `values` gives each symbol a number.

    This is one pass with 64 guard bits: a sum that cancels in more than `bits` + 32 bits is zero.
    Raises `EvaluationError` at a pole, on a magnitude beyond about 2**(2**30), for a symbol with
    no value, and for a special function if mpmath is not installed. Test the result with `== 0`:
    gmpy2 takes every `mpc` to be true.
    """
    arithmetic = Multiprecision(bits)
    with arithmetic.context:
        value, _ = _run(expr, None, values or {}, arithmetic, TrueValues(arithmetic))
        return to_mpc(value, bits)


def derivative_at(
    expr: Expr, name: str, values: Values, bits: int | None = None
) -> tuple[Number, Number]:
    """The value of `expr` and its derivative in `name`: two `complex`, or two `mpc` of `bits` bits.

    This is made for checking F' = f, and needs no mpmath. Each special function takes a stand-in
    value but has its true derivative, so compare the slope of F with the value that this same
    function gives for f. Raises `EvaluationError` as `evaluate` does; with hardware numbers, also
    for magnitudes outside their range.
    """
    if bits is None:
        value, slope = _run(expr, name, values, _HARDWARE, None)
        return complex(value), complex(slope)
    arithmetic = Multiprecision(bits)
    with arithmetic.context:
        value, slope = _run(expr, name, values, arithmetic, None)
        return to_mpc(value, bits), to_mpc(slope, bits)


def _run(
    expr: Expr,
    name: str | None,
    values: Values,
    arithmetic: Arithmetic,
    true_values: TrueValues | None,
) -> _Dual:
    try:
        symbols: dict[str, _Dual] = {
            s: (arithmetic.convert(v), int(s == name)) for s, v in values.items()
        }
        value, slope = _Evaluator(symbols, arithmetic, true_values).visit(expr)
        return arithmetic.clean(value), arithmetic.clean(slope)
    except EvaluationError:
        raise
    except ZeroDivisionError as error:
        raise EvaluationError("the expression has a pole here") from error
    except ArithmeticError as error:
        raise EvaluationError("a magnitude is too large or too small to compute") from error
    except ValueError as error:
        raise EvaluationError(f"the expression is undefined here ({error})") from error


class _Evaluator:
    """A slope that is known to vanish is the integer 0, and costs nothing further."""

    __slots__ = ("arithmetic", "definitions", "known", "symbols", "true_values")

    def __init__(
        self, symbols: dict[str, _Dual], arithmetic: Arithmetic, true_values: TrueValues | None
    ) -> None:
        self.symbols = symbols
        self.arithmetic = arithmetic
        self.true_values = true_values  # None for stand-ins
        self.known: dict[int, _Dual] = {}
        self.definitions: list[Expr] = []  # kept alive, since `known` goes by identity

    def visit(self, node: Expr) -> _Dual:
        if type(node) is Sym:
            dual = self.symbols.get(node.name)
            if dual is None:
                raise EvaluationError(f"the symbol {node.name} has no value")
            return dual
        if type(node) is Num:
            return self.arithmetic.rational(node.value), 0
        result = self.known.get(id(node))
        if result is not None:
            return result
        if type(node) is Mul:
            result = self.product(node.args)
        elif type(node) is Add:
            result = self.total(map(self.visit, node.args))
        elif type(node) is Pow:
            result = self.power(node)
        elif type(node) is Call:
            result = self.call(node)
        else:
            result = self.other(node)
        self.known[id(node)] = result
        return result

    def product(self, factors: tuple[Expr, ...]) -> _Dual:
        value: Number = 1
        slope: Number = 0
        symbols, known = self.symbols, self.known
        for factor in factors:
            if type(factor) is Sym and factor.name in symbols:
                v, s = symbols[factor.name]
            elif type(factor) is Num and type(factor.value) is int:
                v, s = factor.value, 0
            else:
                v, s = known.get(id(factor)) or self.visit(factor)
            value, slope = value * v, slope * v + value * s if s or slope else 0
        return value, slope

    def total(self, terms: Iterable[_Dual]) -> _Dual:
        values: list[Number] = []
        slope: Number = 0
        for v, s in terms:
            values.append(v)
            slope += s
        return self.arithmetic.total(values) if values else self.arithmetic.rational(0), slope

    def power(self, node: Pow) -> _Dual:
        arithmetic = self.arithmetic
        base, base_slope = self.visit(node.base)
        value: Number
        exponent: Number
        exponent_slope: Number
        if type(node.exponent) is Num and type(node.exponent.value) is int:
            exponent, exponent_slope = node.exponent.value, 0
            if type(base) is float and 1e-6 < abs(base) < 1e6 and abs(exponent) < 50:
                value = base**exponent  # the common case, which needs no care for range or branch
                return value, exponent * value / base * base_slope if base_slope else 0
        else:
            exponent, exponent_slope = self.visit(node.exponent)
            exponent = arithmetic.clean(exponent)
        value = arithmetic.power(base, exponent)
        slope: Number = 0
        if base_slope:
            lowered = value / base if base != 0 else arithmetic.power(base, exponent - 1)
            slope = exponent * lowered * base_slope
        if exponent_slope:
            slope += value * arithmetic.function("log", base) * exponent_slope
        return value, slope

    def call(self, node: Call) -> _Dual:
        checkpoint()
        function, arithmetic = FUNCTIONS[node.name], self.arithmetic
        if function.definition is not None:
            return self.defined_call(node)
        u, du = self.visit(node.args[-1])
        args, order_varies = [u], False
        if function.arity > 1:
            orders = [self.visit(order) for order in node.args[:-1]]
            args, order_varies = [*[v for v, _ in orders], u], any(s for _, s in orders)
        value = self.apply(node.name, *args)
        if not du and not order_varies:
            return value, 0
        if order_varies or function.derivative is None:
            raise EvaluationError(f"this derivative of {node.name} is not known")
        if function.slope is not None:
            return value, function.slope(arithmetic, value, du, *args)
        return value, function.derivative(self.apply, *args) * du

    def defined_call(self, node: Call) -> _Dual:
        function, clean = FUNCTIONS[node.name], self.arithmetic.clean
        if function.linear:
            value, slope = self.visit(node.args[0])
            if node.name == "re":
                return clean(value).real, slope.real
            return self.arithmetic.rational(0) + clean(value).imag, slope.imag
        if function.needs_reals and any(clean(self.visit(u)[0]).imag for u in node.args):
            raise EvaluationError(f"{node.name} needs real arguments")
        if node.name == "DiracDelta" and not self.visit(node.args[0])[0]:
            raise ZeroDivisionError
        self.definitions.append(definition_of(node))
        return self.visit(self.definitions[-1])

    def apply(self, name: str, *args: Number) -> Number:
        """The `f` with which a formula of the table computes numbers."""
        arithmetic = self.arithmetic
        function = FUNCTIONS.get(name)
        if function is None:
            return arithmetic.function(name, args[0]) if args else self.constant(name)
        if function.value is not None:
            return arithmetic.value(function, args[0])
        cleaned = [arithmetic.clean(arg) for arg in args]
        if self.true_values is None:
            return stand_in(function, arithmetic, *cleaned)
        return self.true_values.value(function, cleaned)

    def constant(self, name: str) -> Number:
        arithmetic = self.arithmetic
        if name == "E":
            return arithmetic.exp(arithmetic.rational(1))
        if name == "EulerGamma":
            return arithmetic.euler_gamma()
        if name == "Catalan":
            return arithmetic.catalan()
        return arithmetic.pi if name == "pi" else arithmetic.from_parts(0, 1)

    def other(self, node: Expr) -> _Dual:
        if type(node) is Const:
            return self.constant(node.name), 0
        if type(node) is RootSum:
            return self.root_sum(node)
        if type(node) is Piecewise:
            for value, condition in node.pieces:
                if self.holds(condition):
                    return self.visit(value)
            raise EvaluationError("no piece of a Piecewise applies")
        raise EvaluationError(f"{node} is not a number")

    def holds(self, condition: Expr) -> bool:
        if isinstance(condition, (And, Or)):
            return (all if type(condition) is And else any)(map(self.holds, condition.args))
        if type(condition) is not Relation:
            return condition is TRUE
        left, right = self.visit(condition.left)[0], self.visit(condition.right)[0]
        gap = self.arithmetic.clean(self.arithmetic.total([left, -right]))
        if condition.op not in _ORDERINGS:
            return (not gap) == (condition.op == "==")
        if gap.imag:
            raise EvaluationError("a condition compares complex numbers")
        return bool(_ORDERINGS[condition.op](gap.real, 0))

    def root_sum(self, node: RootSum) -> _Dual:
        z = node.variable.name
        terms = []
        for root in polynomial_roots(self.coefficients(node.polynomial, z), self.arithmetic):
            checkpoint()
            inner = _Evaluator(self.symbols | {z: (root, 0)}, self.arithmetic, self.true_values)
            terms.append(inner.visit(node.body))
        return self.total(terms)

    def coefficients(self, node: Expr, z: str) -> list[Number]:
        """The coefficients, lowest first, of `node` as a polynomial in `z`."""
        if z not in node.free:
            value, slope = self.visit(node)
            if slope:
                raise EvaluationError("the polynomial of a RootSum depends on the variable")
            return [value]
        zero, one = self.arithmetic.rational(0), self.arithmetic.rational(1)
        if type(node) is Sym:
            return [zero, one]
        if type(node) is Add:
            columns = zip_longest(*[self.coefficients(t, z) for t in node.args], fillvalue=zero)
            return [self.arithmetic.total(list(column)) for column in columns]
        if type(node) is Mul:
            factors = [self.coefficients(factor, z) for factor in node.args]
        elif type(node) is Pow and type(node.exponent) is Num and _is_degree(node.exponent.value):
            if type(node.base) is Sym:
                return [*[zero] * node.exponent.value, one]
            factors = [self.coefficients(node.base, z)] * node.exponent.value
        else:
            raise EvaluationError(f"a RootSum needs a polynomial in {z}")
        product: list[Number] = [one]
        for factor in factors:
            product = _convolve(product, factor, zero)
        return product


def _is_degree(n: Rational) -> bool:
    return type(n) is int and 0 <= n <= MAX_EXPANDED_POWER


def _convolve(left: list[Number], right: list[Number], zero: Number) -> list[Number]:
    product = [zero] * (len(left) + len(right) - 1)
    for i, a in enumerate(left):
        for j, b in enumerate(right):
            product[i + j] += a * b
    return product
