"""Integrating under a sum over roots, term by term, with the root as a complex parameter."""

from integrate.analysis.constants import is_zero
from integrate.analysis.divisors import divisors
from integrate.expr import ZERO, Add, Expr, Mul, RootSum, Sym, add, substitute, walk
from integrate.present.answer import assemble
from integrate.strategy.outcome import Method, Outcome
from integrate.substitute.scope import Scope
from integrate.trace import deeper, record


def integrate_root_sums(expr: Expr, scope: Scope, method: Method) -> Outcome:
    """The method's outcome, after the terms with a `RootSum` of x as a factor are integrated."""
    found, left = [], []
    for term in _terms(expr, scope.x):
        answer = _under_the_sum(term, scope, method)
        if answer is None:
            left.append(term)
        else:
            found.append(answer)
    if not found:
        return method(expr, scope)
    rest = method(add(*left), scope) if left else Outcome(ZERO)
    return rest._replace(partial=assemble([*found, rest.partial]))


def _holds_root_sum(expr: Expr, x: Sym) -> bool:
    return any(type(node) is RootSum and x.name in node.free for node in walk(expr))


def _terms(expr: Expr, x: Sym) -> list[Expr]:
    """The terms, multiplied out as far as it takes to free the sums over roots."""
    if type(expr) is Add:
        return [term for arg in expr.args for term in _terms(arg, x)]
    for factor in expr.args if type(expr) is Mul else ():
        if type(factor) is Add and _holds_root_sum(factor, x):
            return [term for arg in factor.args for term in _terms(expr / factor * arg, x)]
    return [expr]


def _under_the_sum(term: Expr, scope: Scope, method: Method) -> Expr | None:
    x = scope.x
    holders = [f for f in (term.args if type(term) is Mul else (term,)) if _holds_root_sum(f, x)]
    total = holders[0] if len(holders) == 1 else None
    if type(total) is not RootSum or x.name in total.polynomial.free:
        return None
    root, z = scope.fresh(False), total.variable
    if z.name in term.free:
        return None  # the other factors would be captured
    summand = term / total * substitute(total.body, {z: root})
    polynomial = substitute(total.polynomial, {z: root})
    record("sum over roots", "{} is integrated for each root {} of {}", summand, root, polynomial)
    with deeper():
        outcome = method(summand, Scope(x, summand))
    if not outcome.complete:
        return None
    answer = RootSum(total.polynomial, z, substitute(outcome.partial, {root: z}))
    defined = all(is_zero(d.value) is False for d in divisors(answer))
    return answer if defined else None
