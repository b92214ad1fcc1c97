"""Which way into a tower to try, and in what order."""

from integrate.expr import Add, Call, Expr, Mul, Num, Pow, Sym, differentiate, num
from integrate.expr.traversal import walk
from integrate.present.brackets import multiplied_out
from integrate.strategy.direct import try_directly
from integrate.strategy.outcome import Method, Outcome
from integrate.strategy.steps.look import has_pieces
from integrate.strategy.sums import decide_apart, independent_groups, term_by_term
from integrate.substitute.scope import Scope
from integrate.tower.builder import build
from integrate.trace import record

_HIGH_POWER = 200


def in_pieces(expr: Expr, scope: Scope, method: Method) -> Outcome | None:
    """The outcome for a user's integrand with steps or sums over roots; None if it has neither."""
    if not has_pieces(expr):
        return None
    from integrate.strategy.steps.driver import integrate_steps

    scope.searched = True
    return integrate_steps(expr, scope.x, method)


def decide_as_written(expr: Expr, scope: Scope) -> Outcome:
    """`decide` for the user's own integrand, with a short answer laid out as by hand."""
    answer = term_by_term(expr, scope, _decide_and_tidy)
    return _decide_and_tidy(expr, scope) if answer is None else Outcome(answer)


def _decide_and_tidy(expr: Expr, scope: Scope) -> Outcome:
    outcome = decide(expr, scope)
    answer = outcome.partial
    if scope.searched:
        from integrate.present.identities import simplified

        answer = simplified(answer)
    answer = multiplied_out(answer, scope.x)
    return outcome if answer is outcome.partial else outcome._replace(partial=answer)


def decide(expr: Expr, scope: Scope) -> Outcome:
    """An elementary antiderivative, a proof that there is none, or as much as could be done."""
    name = scope.x.name
    if len(groups := independent_groups(expr, name)) > 1:
        return decide_apart(groups, scope, decide)
    if (answer := _integral_of_high_power(expr, scope.x)) is not None:
        return Outcome(answer)
    direct = expr is scope.plain or _is_exp_log(expr, name)
    if direct and (outcome := try_directly(expr, scope)).decided:
        return outcome
    from integrate.strategy.chain_rule import integrate_by_inner_wave
    from integrate.strategy.search import search  # most integrands never need it

    scope.searched = True
    if type(expr) is Mul and (chained := integrate_by_inner_wave(expr, scope, decide)) is not None:
        return chained
    return search(expr, scope, decide)


def _integral_of_high_power(expr: Expr, x: Sym) -> Expr | None:
    """The power rule for a constant times (a*x + b)**n, where a tower would expand the power."""
    raised = expr.args[-1] if type(expr) is Mul else expr
    if type(raised) is not Pow or type(raised.exponent) is not Num:
        return None
    n, base = raised.exponent.value, raised.base
    if abs(n.numerator) + n.denominator < _HIGH_POWER or x.name in (expr / raised).free:
        return None
    if any(type(node) not in (Add, Mul, Num, Sym) for node in walk(base)):
        return None
    slope = differentiate(base, x.name)
    if x.name in slope.free or not build(slope, x)[1]:
        return None
    record("power rule", "{} is a power of a linear function", raised)
    return expr * base / (slope * num(n + 1))


def _is_exp_log(expr: Expr, name: str) -> bool:
    """Whether the variable is under no root, and in no function but exp and log."""
    if type(expr) is Call and expr.name != "log" and expr.name != "exp":
        return name not in expr.free
    if type(expr) is Pow and type(expr.exponent) is Num and type(expr.exponent.value) is not int:
        return name not in expr.free
    for arg in expr.args:  # noqa: SIM110 - a plain loop is twice as fast here
        if arg.args and not _is_exp_log(arg, name):
            return False
    return True
