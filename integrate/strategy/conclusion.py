"""From the integral in a tower to expressions, and to the verdict that they support."""

from integrate.expr import ZERO, Expr, Mul, add
from integrate.present.answer import assemble, real_form, write_terms
from integrate.present.conjugates import RealForm
from integrate.present.relations import relations_of
from integrate.present.surds import apparent_sign
from integrate.strategy.attempt import Attempt
from integrate.strategy.outcome import Outcome
from integrate.tower.differential import Kind
from integrate.trace import record


def conclude(attempt: Attempt) -> Outcome:
    """The outcome of the attempt, which is a proof only if the branch constants are independent.

    Raises `Degenerate` if their relations, such as k**2 = 1, turn a divisor of the answer into 0.
    """
    with relations_of(attempt.builder):
        outcome, form = _written(attempt)
        assumed = attempt.assumed_nonzero(form)
    return outcome._replace(defined=not assumed and attempt.is_true_field, assumed=assumed)


def _written(attempt: Attempt) -> tuple[Outcome, RealForm]:
    """The outcome, and the real form that its logarithms were written in."""
    integral, presenter = attempt.integral, attempt.presenter
    if attempt.builder.trigonometric:
        from integrate.strategy.mixed_trigonometry import write_with_waves

        partial, remainder, form = write_with_waves(attempt)
        return _outcome(attempt, partial, remainder), form
    if integral.remainders and any(level.kind is Kind.RADICAL for level in attempt.tower.levels):
        from integrate.present.algebraic import algebraic_form
        from integrate.risch.curves.radicals import integrate_remainders

        found = integrate_remainders(integral, attempt.tower, lambda c: apparent_sign(c, presenter))
        integral = attempt.integral = found.integral
        form = algebraic_form(found, presenter)
        attempt.record_steps()
    else:
        form = real_form(integral, presenter)
    partial = assemble(write_terms(list(integral.parts), form, presenter))
    return _outcome(attempt, partial, add(*map(attempt.write, integral.remainders))), form


def _outcome(attempt: Attempt, partial: Expr, remainder: Expr) -> Outcome:
    """The outcome with these expressions, and with the verdict that the integral supports."""
    integral = attempt.integral
    # A remainder can vanish as it is written, by the relation k**n = c of a branch constant.
    if not integral.remainders or remainder == ZERO:
        return Outcome(partial)
    if integral.obstruction is None:
        levels = attempt.tower.subtower(integral.remainders[0])
        root = attempt.builder.atom([level for level in levels if level.kind is Kind.RADICAL][-1])
        root = root.args[-1] if type(root) is Mul else root
        reason = f"no method here decides an algebraic integrand with the root {root}"
        return Outcome(partial, remainder, False, reason)
    if attempt.tower.gap is not None:
        return Outcome(partial, remainder, False, attempt.tower.gap)
    reason = attempt.sentence(integral.obstruction)
    record("obstruction", "{}", reason)
    return Outcome(partial, remainder, True, reason)
