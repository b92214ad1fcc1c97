"""Which way into a tower to try, and in what order."""

from integrate.errors import Unsupported
from integrate.expr import ZERO, Add, Call, Expr, Num, Pow, add, walk
from integrate.present.answer import assemble
from integrate.rewrite.direct import integrate_directly
from integrate.rewrite.outcome import Outcome
from integrate.rewrite.scope import Scope

_EXP_LOG = ("exp", "log")
_MANY_GENERATORS = 12


def decide(expr: Expr, scope: Scope) -> Outcome:
    """An elementary antiderivative, a proof that there is none, or as much as could be done."""
    name = scope.x.name
    functions, plain = 0, True
    for node in walk(expr):
        if type(node) is Call:
            if name in node.free:
                functions += 1
                plain = plain and node.name in _EXP_LOG
        elif (
            type(node) is Pow
            and type(node.exponent) is Num
            and type(node.exponent.value) is not int
        ):
            plain = plain and name not in node.free
    if functions > _MANY_GENERATORS and type(expr) is Add:
        groups = _independent_groups(expr, name)
        if len(groups) > 1:
            return decide_apart(groups, scope)
    if plain and (outcome := try_directly(expr, scope)).decided:
        return outcome
    from integrate.rewrite.search import search

    return search(expr, scope, decide)


def try_directly(expr: Expr, scope: Scope) -> Outcome:
    """The outcome in a tower; undecided if no tower holds the integrand."""
    try:
        return integrate_directly(expr, scope)
    except Unsupported as error:
        return Outcome(ZERO, expr, False, str(error))


def _independent_groups(expr: Add, name: str) -> list[Expr]:
    """The terms, gathered into sums that have no function in common."""
    groups: list[list[Expr]] = [[]]
    owners: dict[Expr, int] = {}
    for term in expr.args:
        functions = [node for node in walk(term) if type(node) is Call and name in node.free]
        met = sorted({owners[f] for f in functions if f in owners})
        if functions and not met:
            groups.append([])
        home = (met[0] if met else len(groups) - 1) if functions else 0
        for other in met[1:]:
            groups[home] += groups[other]
            groups[other] = []
            owners = {f: home if i == other else i for f, i in owners.items()}
        groups[home].append(term)
        owners |= dict.fromkeys(functions, home)
    return [add(*group) for group in groups if group]


def decide_apart(terms: list[Expr], scope: Scope) -> Outcome:
    """Integrate the terms apart. Non-elementary parts can cancel, so those are decided together."""
    outcomes = [decide(term, scope) for term in terms]
    failed = [outcome for outcome in outcomes if not outcome.complete]
    partials = [outcome.partial for outcome in outcomes]
    if not failed:
        return Outcome(assemble(partials))
    rest = failed[0]._replace(partial=ZERO)
    if len(failed) > 1:
        rest = try_directly(add(*[outcome.remainder for outcome in failed]), scope)
    return rest._replace(partial=assemble([*partials, rest.partial]))
