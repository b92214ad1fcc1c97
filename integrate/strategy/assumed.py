"""Integration under the user's assumptions.

The integrand is refined, integrated while the assumptions are in force, and the answer is refined
in turn. A proof of the decision procedure is about generic parameters, so it is kept only if the
assumptions leave them generic.
"""

from integrate.analysis.admissible import are_independent, is_tied
from integrate.analysis.assumptions import Assumptions, assuming_only, current
from integrate.analysis.divisors import divisors
from integrate.analysis.refine import refine
from integrate.analysis.signs import sign
from integrate.analysis.survey import is_rational_in
from integrate.expr import (
    FUNCTIONS,
    ZERO,
    Call,
    DivisionByZeroError,
    Expr,
    InputError,
    LogarithmOfZeroError,
    Num,
    Piecewise,
    Pow,
    RootSum,
    Sym,
    substitute,
    walk,
)
from integrate.present.refined import refined_answer
from integrate.strategy.outcome import Outcome, Status
from integrate.strategy.solve import Solution, solve
from integrate.trace import Step, record, tracing
from kernel.deadline import Timeout, time_limit

__all__ = ["refined_integrand", "solve_assuming", "steps_assuming"]


def solve_assuming(
    expr: Expr,
    x: Sym,
    timeout: float | None,
    special: bool,
    assumptions: Assumptions,
    mend: bool = True,
) -> Solution:
    """`solve`, for the values that satisfy the assumptions."""
    with assuming_only(assumptions):
        try:
            _check_variable(x)
            integrand = refined_integrand(expr)
            if integrand != expr:
                record("assumptions", "where {}, the integrand is {}", assumptions, integrand)
            solution = _solved(integrand, x, timeout, special, mend)
            return solution if solution.timed_out else _admitted(solution, integrand, x)
        except Timeout:
            return _undecided(expr, f"the time limit of {timeout:g} s was reached", True)


def steps_assuming(
    expr: Expr, x: Sym, timeout: float | None, special: bool, assumptions: Assumptions
) -> tuple[Step, ...]:
    """Integrate under a new time limit, and return the steps."""
    steps: list[Step] = []
    with time_limit(timeout), tracing(steps):
        status, outcome, _ = solve_assuming(expr, x, timeout, special, assumptions)
    last = Step(0, str(status), str(outcome.partial if outcome.complete else outcome.reason))
    return (*steps, last)


def refined_integrand(expr: Expr) -> Expr:
    """The integrand under the current assumptions. Raises `InputError` if it has no value there."""
    try:
        integrand = refine(expr, absolute=False)
        if (divisor := _vanishing_divisor(integrand)) is not None:
            raise DivisionByZeroError(f"{divisor} is zero")
    except InputError as error:
        raise InputError(f"the integrand is undefined where {current()}: {error}") from error
    return integrand


def _solved(integrand: Expr, x: Sym, timeout: float | None, special: bool, mend: bool) -> Solution:
    """`solve`, with the symbols that only the assumptions hold out of the way of new variables."""
    assumptions = current()
    primed = {name: f"{name}'" for name in assumptions.free - integrand.free - {x.name}}
    with assuming_only(assumptions.renamed(primed)):
        solution = solve(integrand, x, timeout, special, mend)
    back: dict[Expr, Expr] = {Sym(new): Sym(old) for old, new in primed.items()}
    outcome = solution.outcome
    partial, remainder = substitute(outcome.partial, back), substitute(outcome.remainder, back)
    return solution._replace(outcome=outcome._replace(partial=partial, remainder=remainder))


def _check_variable(x: Sym) -> None:
    if x.name in current().integers or is_tied(x.name):
        raise InputError(f"the assumptions must leave the variable {x} free to vary")


def _vanishing_divisor(expr: Expr) -> Expr | None:
    """A divisor that the assumptions make zero, outside any `Piecewise`."""
    if any(type(node) in (Piecewise, RootSum) for node in walk(expr)):
        return None
    assumed = current().free
    return next((d for d, _ in divisors(expr) if d.free & assumed and sign(d) == 0), None)


def _admitted(solution: Solution, integrand: Expr, x: Sym) -> Solution:
    """What remains of a solution for generic parameters."""
    status, outcome, _ = solution
    if status is Status.NONELEMENTARY and not _stays_generic(integrand, x):
        reason = "no antiderivative is elementary for generic parameters, but these are not generic"
        status, outcome = Status.UNDECIDED, outcome._replace(proved=False, reason=reason)
    try:
        partial = refined_answer(outcome.partial, x)
        remainder = refine(outcome.remainder, absolute=False)
    except (DivisionByZeroError, LogarithmOfZeroError):
        return _undecided(integrand, "the generic answer is undefined under the assumptions")
    if (divisor := _vanishing_divisor(partial) or _vanishing_divisor(remainder)) is not None:
        return _undecided(integrand, f"the generic answer needs {divisor} not to be zero")
    if partial != outcome.partial:
        record("assumptions", "where {}, {} is written as {}", current(), outcome.partial, partial)
    return Solution(status, outcome._replace(partial=partial, remainder=remainder), False)


def _undecided(expr: Expr, reason: str, timed_out: bool = False) -> Solution:
    return Solution(Status.UNDECIDED, Outcome(ZERO, expr, False, reason), timed_out)


def _stays_generic(integrand: Expr, x: Sym) -> bool:
    """Whether a proof for generic parameters fails only on a thin part of the admitted values.

    Integers make exponentials dependent, as in sin(n*x)/sin(x), and end recurrences, as in
    x**n*exp(x). Neither can happen to a rational coefficient of a transcendental integrand, nor
    where all functions are exponentials of one rational argument.
    """
    if not are_independent(integrand.free - {x.name}):
        return False
    integers = current().integers & integrand.free
    functions = [node for node in walk(integrand) if _is_function(node)]
    moving = [f for f in functions if x.name in f.free]
    if not integers:
        return True
    if any(type(f) is Pow for f in moving):
        return False
    holders = [f for f in functions if f.free & integers]
    if not holders:
        return True
    argument = holders[0].args[0]
    alike = all(_is_exponential(f) and f.args[0] == argument for f in (*moving, *holders))
    return alike and x.name in argument.free and is_rational_in(argument, [x], x)


def _is_function(expr: Expr) -> bool:
    if type(expr) is Pow:
        return type(expr.exponent) is not Num or type(expr.exponent.value) is not int
    return type(expr) is Call or type(expr) is Piecewise


def _is_exponential(expr: Expr) -> bool:
    if type(expr) is not Call:
        return False
    entry = FUNCTIONS[expr.name]
    return expr.name == "exp" or entry.circular is not None or entry.hyperbolic is not None
