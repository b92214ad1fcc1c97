"""An expression as a function on columns of numbers.

The tree is read once, into a list of steps. Each step computes one node at all the points of a
rule, so that the loop over points runs inside `map`. What does not depend on x is computed once.
A value that does not exist is NaN, and spoils only its own row.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, Final, Protocol, TypeAlias

from integrate.errors import Unsupported
from integrate.expr import (
    FUNCTIONS,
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
    Sym,
)
from integrate.expr.build import definition_of
from kernel.rationals import Rational

Scalar: TypeAlias = Any
"""A real or complex number of the library in use. mpmath makes its classes at run time."""

Column: TypeAlias = list[Scalar]
Step: TypeAlias = Callable[..., Column]

_COMPARISONS: Final = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "==": operator.eq, "!=": operator.ne,
}  # fmt: skip


class Library(Protocol):
    """The numbers to compute with. Every function takes its principal value."""

    def rational(self, value: Rational) -> Scalar:
        """The nearest number."""

    def undefined(self) -> Scalar:
        """NaN."""

    def power(self, bases: Column, exponents: Column) -> Column:
        """Each base to its exponent."""

    def function(self, name: str, *args: Column) -> Column:
        """A function of the table that has no definition by others."""

    def whole(self, node: Expr, point: Mapping[str, Scalar]) -> Scalar:
        """The value of a node that has no step of its own, such as pi or a sum over roots."""


class Program:
    """`expr` as a function of `x`. Raises `Unsupported` if it is no function, as an impulse is."""

    def __init__(self, expr: Expr, x: str, values: Mapping[str, Scalar], library: Library) -> None:
        self._x, self._values, self._library = x, values, library
        self._constants: dict[int, Scalar] = {}
        self._steps: list[tuple[int, Step, list[int]]] = []
        self._slots: dict[Expr, int] = {Sym(x): 0}
        self._count = 1
        self._result = self._slot(expr)

    def __call__(self, points: Column) -> Column:
        columns = [points] * self._count
        for slot, constant in self._constants.items():
            columns[slot] = [constant] * len(points)
        for slot, step, sources in self._steps:
            columns[slot] = step(*[columns[source] for source in sources])
        return columns[self._result]

    def _slot(self, node: Expr) -> int:
        """The place of the column that holds the node's values."""
        slot = self._slots.get(node)
        if slot is None:
            slot = self._slots[node] = self._translate(node)
        return slot

    def _translate(self, node: Expr) -> int:
        library = self._library
        if type(node) is Num:
            return self._constant(library.rational(node.value))
        if type(node) is Sym:
            return self._constant(self._values[node.name])
        if type(node) is Const:
            return self._constant(library.whole(node, {}))
        if type(node) is Add or type(node) is Mul:
            # Constants first, so that they combine.
            slots = sorted(map(self._slot, node.args), key=self._constants.__contains__)[::-1]
            slot = slots[0]
            for other in slots[1:]:
                slot = self._step(_add if type(node) is Add else _multiply, [slot, other])
            return slot
        if type(node) is Call and FUNCTIONS[node.name].definition is not None:
            if node.name == "DiracDelta":
                raise Unsupported("an impulse has no values to sample")
            if node.name in ("re", "im"):  # their definitions would lose digits
                return self._step(partial(_part, node.name), [self._slot(node.args[0])])
            return self._slot(definition_of(node))
        step = self._step_of(node)
        if step is not None:
            return self._step(step, [self._slot(arg) for arg in node.args])
        return self._step(partial(self._whole, node), [0])

    def _step_of(self, node: Expr) -> Step | None:
        if type(node) is Pow:
            return self._library.power
        if type(node) is Call:
            return partial(self._library.function, node.name)
        if type(node) is Piecewise:
            return partial(_choose, self._library.undefined())
        if type(node) is Relation:
            return partial(_compare, node.op)
        if type(node) is Or:
            return _some
        return _every if type(node) is And or node is TRUE else None

    def _whole(self, node: Expr, points: Column) -> Column:
        return [self._library.whole(node, {**self._values, self._x: x}) for x in points]

    def _constant(self, value: Scalar) -> int:
        self._constants[self._count] = value
        self._count += 1
        return self._count - 1

    def _step(self, step: Step, sources: list[int]) -> int:
        constants = self._constants
        if all(map(constants.__contains__, sources)):
            return self._constant(step(*[[constants[source]] for source in sources])[0])
        self._steps.append((self._count, step, sources))
        self._count += 1
        return self._count - 1


def _add(left: Column, right: Column) -> Column:
    return list(map(operator.add, left, right))


def _multiply(left: Column, right: Column) -> Column:
    return list(map(operator.mul, left, right))


def _part(name: str, values: Column) -> Column:
    return [z.real if name == "re" else z.imag for z in values]


def _compare(op: str, left: Column, right: Column) -> Column:
    compare = _COMPARISONS[op]
    if op in ("==", "!="):
        return list(map(compare, left, right))
    return [compare(a.real, b.real) for a, b in zip(left, right, strict=True)]


def _every(*conditions: Column) -> Column:
    return list(map(all, zip(*conditions, strict=True))) if conditions else [True]


def _some(*conditions: Column) -> Column:
    return list(map(any, zip(*conditions, strict=True))) if conditions else [False]


def _choose(undefined: Scalar, *columns: Column) -> Column:
    """In each row the first value whose condition holds. The columns alternate the two."""
    return [
        next((row[i] for i in range(0, len(row), 2) if row[i + 1]), undefined)
        for row in zip(*columns, strict=True)
    ]
