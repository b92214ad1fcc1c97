"""What is assumed of the symbols, and the assumptions that are in force."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Final

from gmpy2 import mpq

from integrate.analysis.facts.sign_sets import fact_of
from integrate.expr import TRUE, And, EvaluationError, Expr, Or, Relation, Sym, evaluate, substitute
from integrate.expr.build import num
from integrate.expr.errors import DivisionByZeroError, LogarithmOfZeroError
from integrate.expr.nodes import Num


class Assumptions:
    """Conditions that all hold, and the symbols that are integers. Never changed once built.

    The names in `even` and `odd` are among the `integers`. The text of it reads back.
    """

    __slots__ = ("_hash", "conditions", "even", "integers", "odd")

    def __init__(
        self,
        conditions: Iterable[Expr] = (),
        integers: Iterable[str] = (),
        even: Iterable[str] = (),
        odd: Iterable[str] = (),
    ) -> None:
        parts = [part for condition in conditions for part in conjuncts(condition)]
        self.conditions: Final[tuple[Expr, ...]] = tuple(dict.fromkeys(parts))
        self.even: Final[frozenset[str]] = frozenset(even)
        self.odd: Final[frozenset[str]] = frozenset(odd)
        self.integers: Final[frozenset[str]] = frozenset(integers) | self.even | self.odd
        self._hash: Final[int] = hash((self.conditions, self.integers))

    @property
    def free(self) -> frozenset[str]:
        """The names of the symbols of which something is assumed."""
        return self.integers.union(*[condition.free for condition in self.conditions])

    def joined(self, other: Assumptions) -> Assumptions:
        """These assumptions and the others."""
        if not self or not other:
            return self or other
        return Assumptions(
            self.conditions + other.conditions,
            self.integers | other.integers,
            self.even | other.even,
            self.odd | other.odd,
        )

    def renamed(self, names: Mapping[str, str]) -> Assumptions:
        """The same assumptions about symbols with other names."""
        symbols: dict[Expr, Expr] = {Sym(old): Sym(new) for old, new in names.items()}
        kinds = [[names.get(n, n) for n in kind] for kind in (self.integers, self.even, self.odd)]
        return Assumptions([substitute(c, symbols) for c in self.conditions], *kinds)

    def holds_at(self, point: Mapping[str, Any]) -> bool:
        """Whether the rationals or floats satisfy all that is assumed of their symbols alone.

        Irrational sides are compared numerically: this chooses samples, and proves nothing.
        """
        values = {name: mpq(point[name]) for name in self.free if name in point}
        for name, value in values.items():
            if name in self.integers and value.denominator != 1:
                return False
            if name in (self.even if value % 2 else self.odd):
                return False
        numbers: dict[Expr, Expr] = {Sym(name): num(value) for name, value in values.items()}
        return all(_is_true(c, numbers) for c in self.conditions if c.free <= values.keys())

    def _identity(self) -> tuple[object, ...]:
        return self.conditions, self.integers, self.even, self.odd

    def __bool__(self) -> bool:
        return bool(self.conditions or self.integers)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Assumptions) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[object, ...]:
        return Assumptions, self._identity()

    def __str__(self) -> str:
        parts = [_spelled(condition) for condition in self.conditions]
        for name in sorted(self.integers):
            kinds = ["even"] * (name in self.even) + ["odd"] * (name in self.odd)
            parts += [f"{name} {kind}" for kind in kinds or ["integer"]]
        return ", ".join(parts)

    def __repr__(self) -> str:
        return f"<Assumptions {str(self) or 'none'}>"


def conjuncts(condition: Expr) -> list[Expr]:
    """The conditions that together make this one, none of them a conjunction."""
    if type(condition) is And:
        return [part for arg in condition.args for part in conjuncts(arg)]
    return [] if condition is TRUE else [condition]


def _spelled(condition: Expr) -> str:
    if type(condition) is Relation:
        return f"{condition.left} {'=' if condition.op == '==' else condition.op} {condition.right}"
    return str(condition)


def _is_true(condition: Expr, numbers: Mapping[Expr, Expr]) -> bool:
    if type(condition) is not Relation:
        truths = (_is_true(arg, numbers) for arg in condition.args)
        return any(truths) if type(condition) is Or else all(truths)
    difference, signs = fact_of(condition)
    try:
        difference = substitute(difference, numbers)
        value = difference.value if type(difference) is Num else evaluate(difference, {}, 128)
    except (DivisionByZeroError, LogarithmOfZeroError, EvaluationError):
        return False
    return not value.imag and (value.real > 0) - (value.real < 0) in signs


NO_ASSUMPTIONS: Final = Assumptions()

_current: Final[ContextVar[Assumptions]] = ContextVar("assumptions", default=NO_ASSUMPTIONS)


def current() -> Assumptions:
    """The assumptions in force, in this thread or task."""
    return _current.get()


@contextmanager
def assuming_only(assumptions: Assumptions) -> Iterator[Assumptions]:
    """Put these assumptions in the place of the current ones."""
    token = _current.set(assumptions)
    try:
        yield assumptions
    finally:
        _current.reset(token)


@contextmanager
def assuming(*more: Expr | Assumptions, integers: Iterable[str] = ()) -> Iterator[Assumptions]:
    """Add to the current assumptions. Nothing checks that they stay consistent."""
    total = current()
    for part in more:
        total = total.joined(part if isinstance(part, Assumptions) else Assumptions((part,)))
    with assuming_only(total.joined(Assumptions((), integers))):
        yield current()
