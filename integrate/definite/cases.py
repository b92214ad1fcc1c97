"""A definite integral for all values of its parameters, with no question asked.

Whenever the work needs the sign of something, it is done once for each sign. Whatever it took to
be non-zero, as m - n in the integral of sin(m*x)*sin(n*x), is then set to zero for a case of its
own.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from integrate.analysis.assumptions import assuming, current, is_contradictory
from integrate.analysis.cases import each_case
from integrate.analysis.facts.context import conjuncts
from integrate.analysis.logic import all_of, any_of
from integrate.analysis.signs import is_real, substitution
from integrate.definite.degeneracies import doubtful_divisors
from integrate.definite.evaluation import Convergence, Evaluation
from integrate.definite.formulas import Case, joined
from integrate.definite.single import Finding
from integrate.expr import (
    FALSE,
    TRUE,
    ZERO,
    And,
    Expr,
    Relation,
    Sym,
)
from integrate.expr.logic import conjunction, disjunction
from integrate.expr.traversal import is_rational_over
from integrate.trace import Step, is_tracing, record, replay, tracing
from kernel.deadline import Timeout, checkpoint, time_left, time_limit

_MOST_THIN_CASES = 12
_RESERVE = 0.45


class Region(NamedTuple):
    """A condition on the parameters, and what was found there: None if nothing, for this reason."""

    condition: Expr
    finding: Finding | None
    reason: str


def regions(find: Callable[[], Finding]) -> tuple[list[Region], bool]:
    """Cases that exclude each other, and whether time ran out. What they leave out is undecided.

    Once a case is decided, the search leaves a share of the time for writing and checking values.
    """
    found: list[tuple[list[int], Region]] = []
    left = time_left()
    reserve = None if left is None else left * _RESERVE
    search = _search(find)
    timed_out = False
    try:
        while True:
            left, worth_saving = time_left(), any(region.finding for _, region in found)
            seconds = left - reserve if worth_saving and left and reserve else None
            with time_limit(seconds):
                entry = next(search, None)
            if entry is None:
                break
            found.append(entry)
    except Timeout:
        if not any(region.finding for _, region in found):
            raise
        checkpoint()
        timed_out = True
    return [region for _, region in sorted(found, key=lambda entry: entry[0])], timed_out


def _search(find: Callable[[], Finding]) -> Iterator[tuple[list[int], Region]]:
    """The regions as they are found, each with its place in their order."""
    pending: list[Expr] = [TRUE]
    for i, outer in enumerate(pending):
        cases = each_case(lambda: _traced(find))
        while True:
            with assuming(outer):  # not across a yield, where the caller would assume it too
                entry = next(cases, None)
            if entry is None:
                break
            path, case = entry
            if case.value is None:
                yield [i, *path], Region(all_of([outer, case.condition]), None, case.reason)
            else:
                yield [i, *path], _generic_region(case.value, [outer, case.condition], pending)


def _generic_region(finding: Finding, conditions: list[Expr], thin_cases: list[Expr]) -> Region:
    """Where the finding holds. What it leaves out of the conditions joins the thin cases."""
    for d in _doubtful(finding, conditions):
        thin, usual = (Relation(op, d, ZERO) for op in ("==", "!="))
        if not (is_real(d) and is_rational_over(d, _is_plain)):
            finding = finding._replace(granted=(*finding.granted, usual))
            continue
        if len(thin_cases) <= _MOST_THIN_CASES and _is_solvable([*conditions, thin], d):
            thin_cases.append(And((*conditions, thin)))
        conditions = [*conditions, usual]
    return Region(all_of(conditions), finding, finding.reason)


def _is_plain(expr: Expr) -> bool:
    return type(expr) is Sym or not expr.free


def _traced(find: Callable[[], Finding]) -> Finding:
    """`find`, with its steps kept only if it gets by without a question."""
    if not is_tracing():
        return find()
    steps: list[Step] = []
    with tracing(steps):
        finding = find()
    if current():
        record("case", "{}", current())
    replay(steps)
    return finding


def _doubtful(finding: Finding, conditions: list[Expr]) -> list[Expr]:
    """The irreducible expressions that the finding needs to be non-zero, and that may be zero."""
    needed = [1 / d for d in finding.nonzero if d.free]
    needed += [] if finding.value is None or not finding.value.free else [finding.value]
    if not needed:
        return []
    with assuming(*conditions):
        return doubtful_divisors(needed)


def _is_solvable(conditions: list[Expr], d: Expr) -> bool:
    """Whether the conditions can hold, and give some parameter a value that makes d zero."""
    with assuming(*conditions):
        return not is_contradictory(current()) and bool(d.free & {s.name for s in _solved()})


def _solved() -> list[Sym]:
    return [symbol for symbol in substitution() if type(symbol) is Sym]


def conclude(found: list[Region]) -> Evaluation:
    """The value where the integral converges. If that is nowhere or a thin set, its divergence."""
    decided = [(r.condition, r.finding) for r in found if r.finding and r.condition is not FALSE]
    values = [Case(c, f.value, f.real) for c, f in decided if f.value is not None]
    poles = [(c, finding) for c, finding in decided if finding.value is None]
    if not decided:
        return Evaluation(
            Convergence.UNDECIDED, reason=found[0].reason if found else "no case applies"
        )
    if all(_is_thin(case.condition) for case in values):
        if wide := [finding.reason for c, finding in poles if not values or not _is_thin(c)]:
            return Evaluation(Convergence.DIVERGENT, None, _where(poles), wide[0])
        if open_cases := [r.reason for r in found if not r.finding and not _is_thin(r.condition)]:
            return Evaluation(Convergence.UNDECIDED, reason=open_cases[0])
    reason = next(finding.reason for _, finding in decided if finding.value is not None)
    if poles:
        reason += f"; it diverges if {_where(poles)}"
    value = joined(values, any_of([case.condition for case in values]))
    valid_if = _where([(c, finding) for c, finding in decided if finding.value is not None])
    return Evaluation(Convergence.CONVERGENT, value, valid_if, reason)


def _where(cases: list[tuple[Expr, Finding]]) -> Expr:
    """The condition that one of the cases holds. What was granted is too hard to simplify."""
    by_granted: dict[tuple[Expr, ...], list[Expr]] = {}
    for condition, finding in cases:
        by_granted.setdefault(tuple(dict.fromkeys(finding.granted)), []).append(condition)
    return disjunction([conjunction([any_of(own), *more]) for more, own in by_granted.items()])


def _is_thin(condition: Expr) -> bool:
    equations = [c for c in conjuncts(condition) if type(c) is Relation and c.op == "=="]
    return any(not equation.free <= current().integers for equation in equations)
