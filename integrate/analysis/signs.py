"""Signs under the current assumptions. An answer is proved; None and False mean "not proved".

Each statement is about the points that satisfy the assumptions and where the expression is defined.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import Final

from integrate.analysis.constants import floor_of_number, is_zero
from integrate.analysis.facts.context import Assumptions, current
from integrate.analysis.facts.prover import Prover
from integrate.analysis.facts.sign_sets import (
    ANY_SIGN,
    NO_SIGN,
    NOT_NEGATIVE,
    NULL,
    POSITIVE,
    Signs,
    fact_of,
    of_rational,
)
from integrate.analysis.facts.worlds import worlds_of
from integrate.expr import (
    DivisionByZeroError,
    Expr,
    LogarithmOfZeroError,
    Num,
    Or,
    Relation,
    substitute,
)

__all__ = [
    "floor_of", "holds", "is_integer", "is_real", "possible_signs", "sign", "substituted",
    "substitution", "vanishes",
]  # fmt: skip

_REMEMBERED: Final = 4096


def possible_signs(expr: Expr) -> Signs | None:
    """A subset of {-1, 0, 1} that holds every sign of the expression; None unless it is real."""
    return of_rational(expr.value) if type(expr) is Num else _possible_signs(expr, current())


def sign(expr: Expr) -> int | None:
    """The sign, if the expression is real and has only one."""
    signs = possible_signs(expr)
    return min(signs) if signs is not None and len(signs) == 1 else None


def is_real(expr: Expr) -> bool:
    """Whether the expression is proved to be real."""
    return _is_real(expr, current())


def is_integer(expr: Expr) -> bool:
    """Whether the expression is proved to be an integer."""
    return type(expr.value) is int if type(expr) is Num else _is_integer(expr, current())


def floor_of(expr: Expr) -> int | None:
    """The floor, if the expression is real and has only one."""
    if not expr.free:
        return floor_of_number(expr)
    if not is_real(expr):
        return None
    for prover, form in _in_each_world(expr, current()):
        low, high = prover.range(form)
        if low is None or high is None:
            return None
        guess = int((low.value + high.value) / 2 // 1)
        above = (possible_signs(expr - guess) or ANY_SIGN) <= NOT_NEGATIVE
        return guess if above and possible_signs(guess + 1 - expr) == POSITIVE else None
    return None


def holds(condition: Expr) -> bool | None:
    """True if the condition follows from the assumptions, and False if its negation does."""
    if type(condition) is Relation:
        difference, wanted = fact_of(condition)
        signs = possible_signs(difference)
        if not signs:
            return None
        return True if signs <= wanted else None if signs & wanted else False
    decisive = type(condition) is Or
    truths = [holds(arg) for arg in condition.args]
    return decisive if decisive in truths else None if None in truths else not decisive


def vanishes(expr: Expr) -> bool | None:
    """True if the expression, real or not, is always zero; False if it never is."""
    signs = possible_signs(expr)
    if signs and (signs == NULL or 0 not in signs):
        return signs == NULL
    forms = [form for _, form in _in_each_world(expr, current())]
    zero = [is_zero(form) for form in forms]
    if forms and all(zero):
        return True
    never = all(found is False and not form.free for form, found in zip(forms, zero, strict=True))
    return False if forms and never else None


def substitution() -> dict[Expr, Expr]:
    """The symbols that the assumed equations determine, with their values in the other symbols."""
    worlds = worlds_of(current())
    solved = worlds[0].substitution if worlds else {}
    return {s: v for s, v in solved.items() if all(w.substitution.get(s) == v for w in worlds)}


def substituted(expr: Expr) -> Expr:
    """The expression after the `substitution`. Raises `InputError` if that leaves it undefined."""
    values = substitution()
    return substitute(expr, values) if values else expr


def _in_each_world(expr: Expr, assumptions: Assumptions) -> Iterator[tuple[Prover, Expr]]:
    """A prover and the form of the expression, for each world in which that may be defined."""
    for world in worlds_of(assumptions):
        try:
            form = world.substituted(expr)
        except (DivisionByZeroError, LogarithmOfZeroError):
            continue
        yield Prover(world), form


@lru_cache(maxsize=_REMEMBERED)
def _possible_signs(expr: Expr, assumptions: Assumptions) -> Signs | None:
    signs = NO_SIGN
    for prover, form in _in_each_world(expr, assumptions):
        if not prover.is_real(form):
            return None
        if signs != ANY_SIGN:
            signs |= prover.signs(form)
    return signs or None


@lru_cache(maxsize=_REMEMBERED)
def _is_real(expr: Expr, assumptions: Assumptions) -> bool:
    return all(prover.is_real(form) for prover, form in _in_each_world(expr, assumptions))


@lru_cache(maxsize=_REMEMBERED)
def _is_integer(expr: Expr, assumptions: Assumptions) -> bool:
    found = [p.is_integer(expr) or p.is_integer(f) for p, f in _in_each_world(expr, assumptions)]
    return bool(found) and all(found)
