"""A tree as a list of NumPy operations. No source text is made, so no name is ever executed.

Each distinct subexpression is one step, a closure that reads the results of earlier steps. Long
arrays pass through in blocks, which keeps those results in the processor's cache. A step works in
real numbers, and turns to complex ones only for a block that leaves its real domain.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import reduce
from math import prod
from typing import Any, Final, TypeAlias

import numpy as np

from integrate.expr.build import add, definition_of, mul, power
from integrate.expr.errors import EvaluationError, InputError
from integrate.expr.nodes import (
    ONE,
    ZERO,
    Add,
    Call,
    Condition,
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
from integrate.expr.numeric import array_functions as functions
from integrate.expr.numeric.array_functions import Array
from integrate.expr.numeric.digits import approximate

__all__ = ["on_arrays"]

_Step: TypeAlias = Callable[..., Array]
_BLOCK: Final = 1 << 14
_COMPARISONS: Final = {
    "<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal,
    "==": np.equal, "!=": np.not_equal,
}  # fmt: skip


def on_arrays(expr: Expr, names: Sequence[str]) -> Callable[[Sequence[Any]], Any]:
    """The function from a number or an array for each name to the values, broadcast together."""
    program = _Program(expr, names)

    def function(values: Sequence[Any]) -> Any:
        arrays = [_numbers(value) for value in values]
        shape = np.broadcast_shapes(*[a.shape for a in arrays])
        flat = [(a if a.size == 1 else np.broadcast_to(a, shape)).reshape(-1) for a in arrays]
        count = prod(shape)
        with np.errstate(all="ignore"):
            if program.is_one_step and count > _BLOCK:  # blocks would only add a copy
                whole = functions.cleaned(program(flat))
                if whole.size == count and not any(whole is a for a in flat):
                    return whole.reshape(shape)
            result = np.empty(count)
            for start in range(0, result.size, _BLOCK):
                block = slice(start, start + _BLOCK)
                part = functions.cleaned(program([a if a.size == 1 else a[block] for a in flat]))
                result = functions.stored(result, block, part)
        return result.reshape(shape) if shape else result.item()

    return function


def _numbers(value: object) -> Array:
    array = np.asarray(value)
    if array.dtype.kind in "biuf":
        return array.astype(float, copy=False)
    if array.dtype.kind not in "cO" or value is None:
        raise TypeError(f"expected a number or an array of numbers, not {value!r:.40}")
    return functions.cleaned(array.astype(complex))


class _Program:
    """The steps of one expression. Its arrays are flat, and of one length or of length 1."""

    def __init__(self, expr: Expr, names: Sequence[str]) -> None:
        self._names = list(names)
        self._slots: dict[Expr, int] = {Sym(name): i for i, name in enumerate(names)}
        self._steps: list[tuple[_Step, list[int]]] = []
        self._result = self._slot(expr)
        self.is_one_step = len(self._steps) == 1
        last_use = {slot: i for i, (_, inputs) in enumerate(self._steps) for slot in inputs}
        self._spent = [
            [slot for slot in inputs if last_use[slot] == i]
            for i, (_, inputs) in enumerate(self._steps)
        ]

    def __call__(self, arguments: Sequence[Array]) -> Array:
        values = list(arguments)
        for (step, inputs), spent in zip(self._steps, self._spent, strict=True):
            values.append(step(*[values[slot] for slot in inputs]))
            for slot in spent:
                values[slot] = None
        return values[self._result]

    def _slot(self, node: Expr) -> int:
        if node not in self._slots:
            step, operands = self._step(node)
            inputs = [self._slot(operand) for operand in operands]
            self._slots[node] = len(self._names) + len(self._steps)
            self._steps.append((step, inputs))
        return self._slots[node]

    def _step(self, node: Expr) -> tuple[_Step, Sequence[Expr]]:
        """The operation that gives the node, and the expressions that it is applied to."""
        if type(node) is Relation:
            return _comparison(node.op), node.args
        if isinstance(node, Condition):
            return _connective(type(node) is Or), node.args
        if not node.free and (constant := _constant(node)) is not None:
            return lambda: constant, ()
        if type(node) is Add:
            return functions.total, node.args
        if type(node) is Mul:
            return _product(node)
        if type(node) is Pow:
            if type(node.exponent) is Num:
                return functions.rational_power(node.exponent.value), (node.base,)
            return functions.power, node.args
        if type(node) is Call:
            known = functions.for_name(node.name)
            return (known, node.args) if known else (np.asarray, (definition_of(node),))
        names = sorted(node.free)
        if type(node) is Piecewise:
            return _piecewise(node, names), [Sym(name) for name in names]
        if type(node) is RootSum:
            coefficients = _coefficients(node.polynomial, node.variable)
            return _root_sum(node, names), [*map(Sym, names), *coefficients]
        raise EvaluationError(f"{node} has no numeric value")


def _constant(node: Expr) -> Array | None:
    """The value, rounded once; or None if only the steps can find it."""
    with suppress(EvaluationError):
        value = complex(approximate(node, {}, 64))
        return np.array([value if value.imag else value.real])
    assert not isinstance(node, (Num, Const)), node
    return None


def _product(node: Mul) -> tuple[_Step, Sequence[Expr]]:
    """A quotient, as in the printed form. Its constant factors make one number."""
    constant = mul(*[factor for factor in node.args if not factor.free])
    above = [constant] if constant != ONE and node.free else []
    below = []
    for factor in node.args:
        if factor.free or not node.free:
            if type(factor) is Pow and type(factor.exponent) is Num and factor.exponent.value < 0:
                below.append(power(factor.base, -factor.exponent))
            else:
                above.append(factor)
    count = len(above := above or [ONE])

    def product(*factors: Array) -> Array:
        return reduce(np.divide, factors[count:], reduce(np.multiply, factors[:count]))

    return product, [*above, *below]


def _comparison(op: str) -> _Step:
    compare = _COMPARISONS[op]

    def comparison(left: Array, right: Array) -> Array:
        left, right = functions.cleaned(left), functions.cleaned(right)
        if op in ("==", "!="):
            return compare(left, right)
        return compare(functions.real_or_nan(left), functions.real_or_nan(right))

    return comparison


def _connective(is_or: bool) -> _Step:
    join = np.logical_or if is_or else np.logical_and
    return lambda *truths: reduce(join, truths) if truths else np.array([not is_or])


def _piecewise(node: Piecewise, names: list[str]) -> _Step:
    """Each piece is worked out only where it applies. Where none does, the value is NaN."""
    pieces = [(_Program(value, names), _Program(where, names)) for value, where in node.pieces]

    def piecewise(*arguments: Array) -> Array:
        length = max([a.size for a in arguments], default=1)
        result, left = np.full(length, np.nan), np.ones(length, bool)
        for value, condition in pieces:
            here = np.flatnonzero(left & condition(arguments))
            if here.size == length:
                return value(arguments)
            if here.size:
                part = value([a if a.size == 1 else a[here] for a in arguments])
                result = functions.stored(result, here, part)
                left[here] = False
        return result

    return piecewise


def _root_sum(node: RootSum, names: list[str]) -> _Step:
    body = _Program(node.body, [*names, node.variable.name])

    def root_sum(*operands: Array) -> Array:
        arguments, coefficients = operands[: len(names)], operands[len(names) :]
        return functions.total(*[body([*arguments, root]) for root in _roots(coefficients)])

    return root_sum


def _roots(coefficients: Sequence[Array]) -> list[Array]:
    """The eigenvalues of the companion matrices. They are NaN where the degree drops."""
    *lower, leading = np.broadcast_arrays(*coefficients)
    column = -np.stack(lower, axis=-1) / leading[:, None]
    usable = np.isfinite(column).all(axis=-1)
    companions = np.tile(np.eye(len(lower), k=-1, dtype=column.dtype), (leading.size, 1, 1))
    companions[usable, :, -1] = column[usable]
    roots = np.where(usable[:, None], np.linalg.eigvals(companions), np.nan)
    return [functions.cleaned(root) for root in roots.T]


def _coefficients(polynomial: Expr, z: Sym) -> list[Expr]:
    by_degree = _by_degree(polynomial, z)
    degree = max([k for k, c in by_degree.items() if c != ZERO], default=0)
    if not degree:
        raise InputError(f"{polynomial} has no roots in {z}")
    return [by_degree.get(k, ZERO) for k in range(degree + 1)]


def _by_degree(node: Expr, z: Sym) -> dict[int, Expr]:
    if z.name not in node.free or node == z:
        return {1: ONE} if node == z else {0: node}
    if type(node) is Add:
        return _collected([pair for term in node.args for pair in _by_degree(term, z).items()])
    if type(node) is Mul:
        return reduce(_times, [_by_degree(factor, z) for factor in node.args])
    if type(node) is Pow and type(node.exponent) is Num:
        n = node.exponent.value
        if type(n) is int and n > 0:
            return reduce(_times, [_by_degree(node.base, z)] * n)
    raise InputError(f"{node} is not a polynomial in {z}")


def _times(p: dict[int, Expr], q: dict[int, Expr]) -> dict[int, Expr]:
    return _collected([(i + j, a * b) for i, a in p.items() for j, b in q.items()])


def _collected(terms: list[tuple[int, Expr]]) -> dict[int, Expr]:
    sums: dict[int, Expr] = {}
    for degree, coefficient in terms:
        sums[degree] = add(sums.get(degree, ZERO), coefficient)
    return sums
