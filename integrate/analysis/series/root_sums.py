"""Sums over the roots of a polynomial, as coefficients of series."""

from __future__ import annotations

from integrate.analysis.series.coefficients import multiplied_out, summands, times
from integrate.analysis.series.symbols import is_constant
from integrate.expr import (
    ONE,
    ZERO,
    Add,
    Expr,
    Mul,
    Num,
    Pow,
    RootSum,
    Sym,
    add,
    mul,
    num,
    substitute,
)
from integrate.expr.numeric.enclosure import enclose_roots
from integrate.expr.numeric.intervals import Box

__all__ = ["Roots", "polynomial_coefficients"]


def polynomial_coefficients(expr: Expr, z: Sym) -> list[Expr] | None:
    """The coefficients in z, lowest first, or None if `expr` is not written as a polynomial."""
    if z.name not in expr.free:
        return [expr]
    if expr == z:
        return [ZERO, ONE]
    operands = expr.args
    if type(expr) is Pow and type(n := expr.exponent) is Num and type(n.value) is int:
        operands = (expr.base,) * n.value
    elif type(expr) not in (Add, Mul):
        return None
    result: list[Expr] | None = None
    for operand in operands:
        other = polynomial_coefficients(operand, z)
        if other is None:
            return None
        if result is not None:
            other = _sum(result, other) if type(expr) is Add else _product(result, other)
        result = other
    return result


def _sum(a: list[Expr], b: list[Expr]) -> list[Expr]:
    return [add(*a[k : k + 1], *b[k : k + 1]) for k in range(max(len(a), len(b)))]


def _product(a: list[Expr], b: list[Expr]) -> list[Expr]:
    return [
        add(*[times(c, b[k - i]) for i, c in enumerate(a) if 0 <= k - i < len(b)])
        for k in range(len(a) + len(b) - 1)
    ]


def _inverse_modulo(a: list[Expr], modulus: list[Expr]) -> list[Expr] | None:
    """By Euclid's algorithm, if all coefficients are rational and there is an inverse."""
    if any(type(c) is not Num for c in (*a, *modulus)):
        return None
    rows: list[tuple[list[Expr], list[Expr]]] = [(modulus, []), (a, [ONE])]  # r = s*a
    while True:
        rows = sorted([(_trimmed(r), s) for r, s in rows], key=lambda row: len(row[0]))
        (low, s), (high, t) = rows
        if len(low) <= 1:
            return [c / low[0] for c in s] if low else None
        step = [*[ZERO] * (len(high) - len(low)), -high[-1] / low[-1]]
        rows[1] = _sum(high, _product(step, low)), _sum(t, _product(step, s))


def _trimmed(a: list[Expr]) -> list[Expr]:
    return a[: max([k + 1 for k, c in enumerate(a) if c != ZERO], default=0)]


class Roots:
    """The roots of the polynomial of `node`, for which the auxiliary `symbol` stands."""

    def __init__(self, node: RootSum, symbol: Sym, coefficients: list[Expr]) -> None:
        self.polynomial = node.polynomial
        self.variable = node.variable
        self.symbol = symbol
        self._monic = [times(c, 1 / coefficients[-1]) for c in coefficients[-2::-1]]
        self._power_sums: list[Expr] = [num(len(self._monic))]

    def boxes(self) -> tuple[Box, ...] | None:
        """An enclosure of each root, if the polynomial has no parameters."""
        if self.polynomial.free - self.variable.free:
            return None
        return enclose_roots(self.polynomial, self.variable)

    def reduced(self, expr: Expr) -> list[Expr] | None:
        """The coefficients of the remainder of a polynomial in the root, lowest first."""
        remainder = polynomial_coefficients(expr, self.symbol)
        while remainder is not None and len(remainder) > len(self._monic):
            top = -remainder.pop()
            for i, c in enumerate(self._monic, start=1):
                remainder[-i] = add(remainder[-i], times(top, c))
        return remainder

    def sum_of(self, form: Expr) -> Expr:
        """The sum of a form over the roots. Its rational part is summed in closed form."""
        closed: list[Expr] = []
        inside: dict[Expr, list[Expr]] = {}
        for term in summands(multiplied_out(form)):
            factors = term.args if type(term) is Mul else (term,)
            coefficients = self.reduced(mul(*map(self._without_division, factors)))
            if coefficients is not None:
                closed += [times(c, self._power_sum(k)) for k, c in enumerate(coefficients)]
                continue
            slow = [f for f in factors if self.symbol.name not in f.free and not is_constant(f)]
            rest = mul(*[f for f in factors if f not in slow])
            inside.setdefault(mul(*slow), []).append(rest)
        return add(*closed, *[c * self.node(add(*bodies)) for c, bodies in inside.items()])

    def _without_division(self, factor: Expr) -> Expr:
        """A negative power of a polynomial over the rationals as a polynomial in the root."""
        if type(factor) is not Pow or factor.free != self.symbol.free:
            return factor
        n = factor.exponent
        divisor = self.reduced(factor.base)
        if divisor is None or type(n) is not Num or type(n.value) is not int or n.value > 0:
            return factor
        inverse = _inverse_modulo(divisor, [*self._monic[::-1], ONE])
        if inverse is None:
            return factor
        return add(*[c * self.symbol**k for k, c in enumerate(inverse)]) ** -n.value

    def node(self, body: Expr) -> RootSum:
        """The sum as it stands. That of a constant gets the variable of the input back."""
        if is_constant(body):
            body = substitute(body, {self.symbol: self.variable})
            return RootSum(self.polynomial, self.variable, body)
        return RootSum(substitute(self.polynomial, {self.variable: self.symbol}), self.symbol, body)

    def _power_sum(self, k: int) -> Expr:
        """The sum of the k-th powers of the roots, by Newton's identities."""
        sums, monic = self._power_sums, self._monic
        while (n := len(sums)) <= k:
            earlier = [times(c, sums[n - i]) for i, c in enumerate(monic[: n - 1], start=1)]
            own = [times(num(n), monic[n - 1])] if n <= len(monic) else []
            sums.append(times(num(-1), add(*earlier, *own)))
        return sums[k]
