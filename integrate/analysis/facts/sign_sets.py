"""Sets of signs, and their arithmetic. A set holds every sign that a value may have."""

from typing import Final, NamedTuple, TypeAlias

from integrate.expr import Expr, Relation
from kernel.rationals import Rational

Signs: TypeAlias = frozenset[int]

NO_SIGN: Final[Signs] = frozenset()
NEGATIVE: Final[Signs] = frozenset((-1,))
NULL: Final[Signs] = frozenset((0,))
POSITIVE: Final[Signs] = frozenset((1,))
NOT_NEGATIVE: Final = NULL | POSITIVE
NOT_POSITIVE: Final = NULL | NEGATIVE
NOT_NULL: Final = NEGATIVE | POSITIVE
ANY_SIGN: Final = NOT_NULL | NULL

SIGNS_OF_OPERATOR: Final = {
    "<": NEGATIVE, "<=": NOT_POSITIVE, "==": NULL,
    ">": POSITIVE, ">=": NOT_NEGATIVE, "!=": NOT_NULL,
}  # fmt: skip
OPERATOR_OF_SIGNS: Final = {signs: op for op, signs in SIGNS_OF_OPERATOR.items()}


class Fact(NamedTuple):
    """The expression is defined and real, and has one of the signs."""

    expr: Expr
    signs: Signs


def fact_of(relation: Relation) -> Fact:
    """The relation as a statement about the difference of its sides."""
    return Fact(relation.left - relation.right, SIGNS_OF_OPERATOR[relation.op])


def of_rational(value: Rational) -> Signs:
    return POSITIVE if value > 0 else NEGATIVE if value < 0 else NULL


def negated(signs: Signs) -> Signs:
    return frozenset([-s for s in signs])


def times(first: Signs, second: Signs) -> Signs:
    return second if first == POSITIVE else frozenset([s * t for s in first for t in second])


def plus(first: Signs, second: Signs) -> Signs:
    if (1 in first and -1 in second) or (-1 in first and 1 in second):
        return ANY_SIGN
    return frozenset([s or t for s in first for t in second])


def raised(signs: Signs, n: int) -> Signs:
    """The signs of a power with the non-zero exponent n, where it is defined."""
    return frozenset([s if n % 2 else s * s for s in signs if s or n > 0])
