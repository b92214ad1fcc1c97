"""Integrands with steps, kinks and pieces.

A step is constant between its jumps. So it is first taken for a parameter, and the one formula that
results is kept if it has a meaning at the step's true values. Otherwise the line is split where a
step changes, each case is integrated with what is then known, and a `Piecewise` joins the answers.

An integral is not elementary if it is not so in one case, on a region that is proved to hold a
point where the integrand counts. A verdict for a generic value of a step proves nothing.

The answers are antiderivatives between the breakpoints. Their jumps are closed afterwards.
"""

from collections.abc import Sequence
from itertools import islice

from integrate.analysis.assumptions import assuming, current
from integrate.analysis.cases import Undetermined
from integrate.analysis.refine import refine
from integrate.analysis.vanishing import examine
from integrate.analysis.witnesses import Domain
from integrate.expr import (
    TRUE,
    ZERO,
    Add,
    Call,
    DivisionByZeroError,
    Expr,
    LogarithmOfZeroError,
    Relation,
    Sym,
    add,
    expand_steps,
    num,
)
from integrate.expr.numeric.enclosure import enclose
from integrate.present.answer import assemble
from integrate.present.layout import shortest
from integrate.strategy.outcome import Method, Outcome
from integrate.strategy.root_sums import integrate_root_sums
from integrate.strategy.steps.floors import exceptional_values
from integrate.strategy.steps.forms import in_basic_steps, steps_in
from integrate.strategy.steps.frozen import Frozen
from integrate.strategy.steps.ground import Ground
from integrate.strategy.steps.impulses import integrate_impulses
from integrate.strategy.steps.joining import Piece, joined
from integrate.strategy.steps.look import impulses_in
from integrate.strategy.steps.mirror import mirror
from integrate.strategy.steps.splitting import Case, cases, first_piecewise, first_switch
from integrate.substitute.scope import Scope
from integrate.trace import deeper, record

_MOST_CASES = 300
_MOST_FLOOR_VALUES = 3


def integrate_steps(expr: Expr, x: Sym, method: Method) -> Outcome:
    """The outcome for an integrand with steps, by a method for integrands without."""
    if impulses_in(expr, x):
        try:
            found, expr = integrate_impulses(expr, x)
        except Undetermined as error:
            return Outcome(ZERO, expr, False, str(error))
        record("impulses", "they give {}", add(*found))
        outcome = _Splitter(expr, x, method).integrate(expr)
        return outcome._replace(partial=add(outcome.partial, *found))
    return _Splitter(expr, x, method).integrate(expr)


class _Splitter:
    """The work on one integrand. Its cases and terms count only where the whole of it does."""

    def __init__(self, whole: Expr, x: Sym, method: Method) -> None:
        self._x, self._method = x, method
        self._ground = Ground(expand_steps(whole, keep=()), x)
        self._cases_left = _MOST_CASES

    def integrate(self, expr: Expr) -> Outcome:
        """The outcome under the current assumptions."""
        x = self._x
        basic = in_basic_steps(expr, x)
        if not steps_in(basic):
            return self._without_steps(basic)
        if (outcome := self._by_terms(basic)) is not None:
            return outcome
        if (node := first_piecewise(basic, x)) is not None:
            return self._by_cases(basic, node, node.pieces)
        generic = self._by_parameters(basic)
        if generic.decided:
            return generic
        exact = self._by_mirror(basic) or self._by_true_values(basic)
        if exact is None or exact.complete:
            return exact or generic
        return generic._replace(proved=exact.proved, reason=exact.reason)

    def _without_steps(self, expr: Expr) -> Outcome:
        outcome = integrate_root_sums(expr, Scope(self._x, self._ground.integrand), self._method)
        if outcome.proved and not any(self._ground.witnesses()):
            reason = f"no point was found at which {expr} counts, and is not elementary"
            return outcome._replace(proved=False, reason=reason)
        return outcome

    def _by_terms(self, expr: Expr) -> Outcome | None:
        """Terms with different steps are taken apart, since their cases would multiply."""
        groups: dict[frozenset[Expr], list[Expr]] = {}
        for term in expr.args if type(expr) is Add else ():
            groups.setdefault(frozenset(steps_in(term)), []).append(term)
        if len(groups) < 2:
            return None
        outcomes = [self.integrate(add(*terms)) for terms in groups.values()]
        failed = [outcome for outcome in outcomes if not outcome.complete]
        if len(failed) > 1:
            return None  # what is not elementary in them may cancel
        partial = assemble([outcome.partial for outcome in outcomes])
        return failed[0]._replace(partial=partial) if failed else Outcome(partial)

    def _by_parameters(self, expr: Expr) -> Outcome:
        """One formula with the steps in it, and pieces for the floors that it does not suit."""
        x = self._x
        frozen = Frozen(
            expr, x, self._ground.integrand.free | expr.free | current().free | {x.name}
        )
        for symbol, step in frozen.meanings.items():
            record("step", "{} is taken for a constant {}", step, symbol)
        left = [step for step in steps_in(frozen.integrand) if x.name in step.free]
        if left:
            return Outcome(ZERO, expr, False, f"the argument of {left[0]} is not known to be real")
        with assuming(integers=[k.name for k in frozen.floors]), deeper():
            integrand = refine(frozen.integrand) if frozen.floors else frozen.integrand
            found = integrate_root_sums(integrand, Scope(x, integrand), self._method)
            try:
                doubts = [d.value for d in frozen.conditions(found.partial, found.remainder)]
                by_floors = [d for d in doubts if any(k.name in d.free for k in frozen.floors)]
                values = [v for d in by_floors for v in exceptional_values(d, frozen, x)]
            except Undetermined as error:
                return Outcome(ZERO, expr, False, str(error))
        others = [d for d in doubts if d not in by_floors]
        if frozen.is_awkward(found.partial) or not self._are_harmless(others, frozen):
            return Outcome(ZERO, expr, False, "no one formula suits every value of the steps")
        outcome = Outcome(frozen.written(found.partial), frozen.written(found.remainder))
        if not outcome.complete:
            reason = "the integral is only known to be non-elementary for generic steps"
            outcome = outcome._replace(reason=reason if found.proved else found.reason)
        pieces = [
            (TRUE, Relation("==", frozen.meanings[k], frozen.thawed(value)))
            for k, value in dict.fromkeys(values)
        ]
        if not pieces:
            return outcome
        return self._by_cases(expr, TRUE, pieces, outcome)

    def _are_harmless(self, doubts: list[Expr], frozen: Frozen) -> bool:
        try:
            divisors = [factor for d in doubts for factor in frozen.true_divisor(d)]
        except (DivisionByZeroError, LogarithmOfZeroError):
            return False
        findings = examine(divisors, Domain(self._ground.integrand, self._x))
        return findings.failure is None and not findings.doubtful

    def _by_mirror(self, expr: Expr) -> Outcome | None:
        symmetry = mirror(expr, self._x)
        if symmetry is None or symmetry.symbol.name in current().free:
            return None
        right = Relation(">", symmetry.symbol, symmetry.centre)
        record("symmetry", "it is enough to integrate where {}", right)
        with assuming(right), deeper():
            integrand = shortest(symmetry.right, refine(symmetry.right))
            outcome = self._method(integrand, Scope(self._x, integrand))
        if not outcome.complete:
            return None
        answer = symmetry.extended(outcome.partial, self._x)
        return Outcome(shortest(refine(answer), answer))

    def _by_true_values(self, expr: Expr) -> Outcome | None:
        """Split at one step. Of a floor only some values can be tried, in search of a verdict."""
        x = self._x
        if (switch := first_switch(expr, x)) is not None:
            return self._by_cases(expr, *switch)
        if (expanded := expand_steps(expr)) != expr:
            return self.integrate(expanded)
        step = min(steps_in(expr), key=lambda step: len(steps_in(step)))
        if type(step) is not Call or step.name != "floor":
            return None
        for k in islice(self._values_of(step), _MOST_FLOOR_VALUES):
            pieces = [(k, Relation("==", step, k))]
            for case in cases(expr, step, pieces, x):
                outcome = self._in_case(case)
                if outcome is not None and outcome.proved:
                    return outcome
        return None

    def _values_of(self, step: Expr) -> list[Expr]:
        """Some values that the floor takes where the integrand counts, the larger first."""
        boxes = [enclose(step, w) for w in islice(self._ground.witnesses(), 12)]
        values = {int(box.real.low) for box in boxes if box is not None and box.is_real}
        return [num(k) for k in sorted(values, key=lambda k: (k == 0, abs(k), -k))]

    def _by_cases(
        self, expr: Expr, step: Expr, pieces: Sequence[Piece], default: Outcome | None = None
    ) -> Outcome:
        """Join the outcomes for the values of the step, and any outcome for all the rest."""
        found = list(cases(expr, step, pieces, self._x))
        self._cases_left -= len(found)
        if self._cases_left < 0:
            return Outcome(ZERO, expr, False, f"the steps make more than {_MOST_CASES} cases")
        results = [(self._in_case(case), case.condition) for case in found]
        kept = [(o, c) for o, c in [*results, (default, TRUE)] if o is not None]
        if not kept:
            return Outcome(ZERO, expr, False, f"{expr} has no real value here")
        if pieces[-1][1] is TRUE:  # the last answer may also stand where none is needed
            kept[-1] = kept[-1][0], TRUE
        partial = joined([(o.partial, condition) for o, condition in kept], self._x)
        failed = [o for o, _ in kept if not o.complete]
        if not failed:
            return Outcome(partial)
        remainder = joined([(o.remainder, condition) for o, condition in kept], self._x)
        worst = next((o for o in failed if o.proved), failed[0])
        return worst._replace(partial=partial, remainder=remainder)

    def _in_case(self, case: Case) -> Outcome | None:
        """The outcome; or None if there is no answer, and none is needed in that region."""
        record("case", "where {}, the integrand is {}", case.region, case.integrand)
        with assuming(expand_steps(case.region)), deeper():
            outcome = self.integrate(case.integrand)
            if outcome.complete:
                return outcome
            if self._ground.is_empty():
                return None
        return outcome._replace(reason=f"where {case.region}, {outcome.reason}")
