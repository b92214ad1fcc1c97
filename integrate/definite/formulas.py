"""One formula for the values of several cases.

A formula from one case often serves others, perhaps with Abs(a) in the place of a. Each guess is
proved equal to the value in every case that it is to serve. What none joins is a Piecewise.
"""

from __future__ import annotations

from typing import Final, NamedTuple

from integrate.analysis.assumptions import assuming
from integrate.analysis.cases import Undetermined
from integrate.analysis.facts.context import conjuncts
from integrate.analysis.logic import any_of
from integrate.analysis.refine import refine
from integrate.analysis.series.generic import is_seen_nonzero
from integrate.analysis.sides import difference
from integrate.definite.degeneracies import NO_VARIABLE, doubtful_divisors
from integrate.definite.magnitudes import without_huge_arguments
from integrate.definite.values import simplest
from integrate.expr import (
    TRUE,
    ZERO,
    Call,
    Expr,
    InputError,
    Or,
    Piecewise,
    Relation,
    Sym,
    call,
    size,
    substitute,
    walk,
)
from integrate.present.layout import shortest
from integrate.present.polish import polish
from kernel.deadline import Timeout, checkpoint, time_left, time_limit

_LARGEST_COMPARED: Final = 150
_SHARE_OF_TIME: Final = 0.3


class Case(NamedTuple):
    """A value under a condition, and whether it is proved to be real there."""

    condition: Expr
    value: Expr
    real: bool


class _Group(NamedTuple):
    formula: Expr
    cases: list[Case]


def joined(cases: list[Case], valid_if: Expr) -> Expr:
    """A short expression with the value of each case. Together they make up `valid_if`."""
    cases, left = sorted(_simplified(cases), key=_has_equation), time_left()
    try:
        with time_limit(left and left * _SHARE_OF_TIME):
            groups = _grouped(cases)
    except Timeout:
        checkpoint()
        groups = [_Group(case.value, [case]) for case in cases]
    if len(groups) == 1:
        return groups[0].formula
    groups.sort(key=lambda group: not all(map(_has_equation, group.cases)))
    with assuming(valid_if):
        pieces = [(g.formula, any_of([case.condition for case in g.cases])) for g in groups[:-1]]
    return Piecewise((*pieces, (groups[-1].formula, TRUE)))


def _grouped(cases: list[Case]) -> list[_Group]:
    groups: list[_Group] = []
    for case in cases:
        for i, (formula, members) in enumerate(groups):
            both = [*members, case]
            guesses = (formula, *_with_absolute_values(formula, both), case.value)
            serving = next((g for g in guesses if all(_serves(g, c) for c in both)), None)
            if serving is not None:
                groups[i] = _Group(serving, both)
                break
        else:
            groups.append(_Group(case.value, [case]))
    return groups


def _simplified(cases: list[Case]) -> list[Case]:
    """One case for each value as it was found, simplified under all that is known there."""
    alike: dict[Expr, list[Case]] = {}
    for case in cases:
        alike.setdefault(case.value, []).append(case)
    simplified = []
    for value, members in alike.items():
        real = all(case.real for case in members)
        condition = any_of([c.condition for c in members]) if members[1:] else members[0].condition
        with assuming(condition):
            simplified.append(Case(condition, _written(value, real), real))
    return simplified


def _written(value: Expr, real: bool = False) -> Expr:
    short = simplest(value, real=real)
    if (tame := without_huge_arguments(short)) != short:
        short = without_huge_arguments(simplest(tame, real=real))
    return shortest(short, polish(short)) if short.free else short


def _has_equation(case: Case) -> bool:
    return any(type(c) is Relation and c.op == "==" for c in conjuncts(case.condition))


def _with_absolute_values(formula: Expr, cases: list[Case]) -> list[Expr]:
    """Guesses at a formula for both signs of a parameter or of the argument of a logarithm."""
    bounded = [c for case in cases for c in conjuncts(case.condition) if type(c) is Relation]
    guesses = []
    for s in dict.fromkeys(c.left for c in bounded if c.op[0] == "<" and type(c.left) is Sym):
        even = substitute(formula, {s: abs(s)})
        if even != formula and size(formula) < _LARGEST_COMPARED:
            guesses += [_written(even), _written(call("sign", s) * even)]
            guesses += [_written(call("sign", s) * formula)]
    logarithms = [e for e in walk(formula) if type(e) is Call and e.name == "log" and e.free]
    if logarithms and all(case.real for case in cases) and size(formula) < _LARGEST_COMPARED:
        guesses.append(substitute(formula, {e: call("log", abs(e.args[0])) for e in logarithms}))
    return guesses


def _serves(formula: Expr, case: Case) -> bool:
    """Whether the formula is defined, and is the case's value, wherever its condition holds."""
    if formula == case.value:
        return True
    if size(formula) + size(case.value) > 2 * _LARGEST_COMPARED:
        return False
    if type(case.condition) is Or:
        return all(_serves(formula, case._replace(condition=c)) for c in case.condition.args)
    with assuming(case.condition):
        try:
            if is_seen_nonzero(formula - case.value):
                return False
            gap = difference(refine(formula), case.value, NO_VARIABLE)
            return (gap == ZERO or simplest(gap) == ZERO) and _is_defined(formula)
        except (InputError, Undetermined):  # it divides by zero there, or cannot be compared
            return False


def _is_defined(formula: Expr) -> bool:
    """Whether no divisor, and no argument of a logarithm, may be zero: not even beside a zero."""
    logarithms = [e.args[0] for e in walk(formula) if type(e) is Call and e.name == "log"]
    return not doubtful_divisors([formula, *[1 / u for u in logarithms]])
