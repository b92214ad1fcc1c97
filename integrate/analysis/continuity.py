"""Proving that an antiderivative is continuous wherever its integrand is locally integrable.

Between its places an antiderivative is analytic. If one of its limits at a place is not finite,
the integrand is not integrable there. So what must be shown is that finite limits agree. Some
places need not even be found: a function that is meromorphic, or a polynomial in one logarithm
over such functions, has equal limits wherever they are finite.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Final, TypeVar

from integrate.analysis.assumptions import assuming, current
from integrate.analysis.cases import Case, Undetermined, by_cases, required_sign
from integrate.analysis.constants import is_zero
from integrate.analysis.cycles import OFFSET, TURN, cycles
from integrate.analysis.parts import has_steps
from integrate.analysis.places import is_pole, moving_nodes, own_places, stays_beside_cut
from integrate.analysis.refine import refine
from integrate.analysis.sides import (
    difference,
    exact_value,
    is_promised_beside,
    seems_promised_beside,
    sides_at,
)
from integrate.analysis.signs import holds, is_real, vanishes
from integrate.analysis.spans import LINE, Span
from integrate.analysis.stretches import distinct, independent_terms, stretches, switches_in
from integrate.analysis.vanishing import never_vanishes
from integrate.analysis.zeros import Family, Zeros, union
from integrate.expr import (
    MINUS_ONE,
    ZERO,
    Add,
    Call,
    DivisionByZeroError,
    Expr,
    LogarithmOfZeroError,
    Mul,
    Num,
    Piecewise,
    Pow,
    Relation,
    RootSum,
    Sym,
    walk,
)

_T = TypeVar("_T")
_BOUNDED: Final = frozenset(("floor", "sign", "Abs", "Heaviside", "exp", "sin", "cos"))


def is_continuous(answer: Expr, integrand: Expr, x: Sym) -> bool | None:
    """True if that is proved, False if a jump is proved, and None otherwise.

    The claim is for generic parameters, on the intervals where the answer is promised to be right.
    Where its formula has a value at a place, that must be the limit.
    """
    cases = in_open_cases(lambda f: _in_one_case(f, integrand, x), answer, x)
    verdicts = {case.value for case in cases}
    return False if False in verdicts else None if None in verdicts else True


def in_open_cases(compute: Callable[[Expr], _T], answer: Expr, x: Sym) -> list[Case[_T]]:
    """`compute(answer)` in each case that may hold on an interval of the parameters.

    Equations are left out, but for those such as floor(a) = 0 or a + Abs(a) = 0.
    """
    given = current().conditions

    def is_thin(u: Expr) -> bool:
        return not any(has_steps(u, Sym(name)) for name in u.free) or never_vanishes(u, x)

    def in_this_case() -> _T:
        asked = [c for c in current().conditions if c not in given]
        if not any(type(c) is Relation and c.op == "==" for c in asked):
            return compute(answer)
        try:
            special = refine(answer)
        except (DivisionByZeroError, LogarithmOfZeroError) as error:
            raise Undetermined("the answer has no value in this case") from error
        return compute(special)

    return by_cases(in_this_case, generic=is_thin)


def is_locally_bounded(expr: Expr, x: Sym) -> bool:
    """Whether its form shows that it is bounded on each bounded interval."""
    for node in moving_nodes(expr, x):
        if type(node) is Call and node.name not in _BOUNDED:
            return False
        if type(node) is RootSum or is_pole(node):
            return False
        if type(node) is Pow and not (_is_ring_operation(node) or node.base == MINUS_ONE):
            return False
    return True


def _chosen_piece(answer: Expr, x: Sym) -> Expr:
    """The piece that the current case selects, if the conditions are on the parameters."""
    for value, condition in answer.pieces if type(answer) is Piecewise else ():
        applies = None if x.name in condition.free else holds(condition)
        if applies is not False:
            return _chosen_piece(value, x) if applies else answer
    return answer


def _in_one_case(answer: Expr, integrand: Expr, x: Sym) -> bool:
    answer = _chosen_piece(answer, x)
    # If two parts were unbounded, their poles could cancel and leave a jump that neither has.
    parts = independent_terms(answer, x, LINE)
    if len(parts) > 1 and sum(not is_locally_bounded(part, x) for part in parts) < 2:
        try:
            if all(_in_one_case(part, integrand, x) for part in parts):
                return True
        except Undetermined as failure:
            if failure.question is not None:
                raise
    try:
        return _is_unbroken(answer, integrand, x, LINE)
    except Undetermined as failure:
        if failure.question is not None:
            raise
        switches = switches_in(answer, x, LINE, signs=True)
        if not switches:
            raise
    cuts = distinct(tuple(place for own in switches.values() for place in own))
    if any(_breaks_at(answer, integrand, x, place) for place in cuts):
        return False
    for span, formula in stretches(answer, x, LINE, switches):
        if formula is not None:
            with assuming(*span.bounds_on(x)):
                formula = refine(formula)
            if not _is_unbroken(formula, integrand, x, span):
                raise Undetermined(f"{formula} jumps, though perhaps not where it applies")
    return True


def _is_unbroken(answer: Expr, integrand: Expr, x: Sym, span: Span) -> bool:
    with assuming(*span.bounds_on(x)):
        found = jump_candidates(answer, x, span)
    if any(_breaks_at(answer, integrand, x, place) for place in found.points):
        return False
    return not breaks_in_cycles(answer, integrand, x, found.families)


def breaks_in_cycles(
    answer: Expr, integrand: Expr | None, x: Sym, families: tuple[Family, ...]
) -> bool:
    """Whether the answer jumps at the families. With an integrand, only where that is real."""
    for cycle in cycles(families, Add((answer, integrand or ZERO)), x):
        for start in cycle.starts:
            near, slope = cycle.beside(answer, start), integrand and cycle.beside(integrand, start)
            with assuming(integers=(TURN.name,)):
                if _breaks_at(near, slope, OFFSET, ZERO):
                    return True
    return False


def jump_candidates(answer: Expr, x: Sym, span: Span = LINE) -> Zeros:
    """A set that holds the points of the span where both limits are finite and yet differ."""
    nodes = moving_nodes(answer, x)
    inner = {
        e for node in nodes if not _is_ring_operation(node) for a in node.args for e in walk(a)
    }
    outer_logarithms = [e for e in nodes if e not in inner and stays_beside_cut(e, x, span)]
    # One that has no places would only count against the others.
    outer_logarithms = [e for e in outer_logarithms if not _is_real_arctangent(e)]
    found, excused = [], 0
    for node in nodes:
        if node not in inner and is_pole(node):
            continue
        try:
            if outer_logarithms == [node]:
                continue
            found.append(own_places(node, x, span))
            if found[-1].hidden:
                raise Undetermined(f"the singular points of {node} have no closed form")
        except Undetermined as failure:
            if failure.question is not None or excused or node not in outer_logarithms:
                raise
            excused += 1
    return union(found)


def _is_real_arctangent(node: Expr) -> bool:
    return type(node) is Call and node.name == "atan" and is_real(node.args[0])


def _is_ring_operation(node: Expr) -> bool:
    whole = type(node) is Pow and type(node.exponent) is Num and type(node.exponent.value) is int
    return whole or type(node) in (Add, Mul)


def _breaks_at(answer: Expr, integrand: Expr | None, x: Sym, place: Expr) -> bool:
    sides = sides_at(answer, x, place)
    if sides is None:
        return False
    gap = difference(sides.right, sides.left, x)
    if gap == ZERO and (value := exact_value(answer, x, place)) is not None:
        gap = difference(value, sides.left, x)
    if gap != ZERO and current().conditions:
        gap = difference(refine(gap), ZERO, x)
    if gap == ZERO or (integrand and not is_promised_beside(integrand, x, place)):
        return False
    if integrand and not seems_promised_beside(integrand, x, place):
        raise Undetermined(f"the integrand may not be real beside {place}")
    if vanishes(gap) is None and (current().conditions or is_zero(gap) is None):
        for node in walk(gap):
            if type(node) is Call and node.name in ("sign", "Abs", "Heaviside"):
                required_sign(node.args[0])
        raise Undetermined(f"the jump {gap} is not known to be zero")
    return True
