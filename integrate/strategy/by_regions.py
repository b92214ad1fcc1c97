"""Integration near one witness, where each branch constant has its exact value."""

from integrate.analysis.divisors import divisors
from integrate.analysis.witnesses import holds_near, is_nonzero_at
from integrate.errors import Unsupported
from integrate.expr import (
    ZERO,
    Call,
    Expr,
    Num,
    Pow,
    Relation,
    Sym,
    substitute,
    walk,
)
from integrate.present.elements import Presenter
from integrate.strategy.attempt import Attempt
from integrate.strategy.conclusion import conclude
from integrate.strategy.joining import Region, join
from integrate.strategy.outcome import Method, Outcome
from integrate.substitute.scope import Scope
from integrate.tower.builder import Builder, Point, build
from integrate.trace import deeper, record
from kernel.element import Element
from kernel.extensions import factor_over_extension

Local = tuple[tuple[Expr, ...], Outcome]
"""The equations that hold near a point, and the integral wherever they hold."""

_MOST_REGIONS = 16
_NOWHERE = "no point was found at which the integrand is proved to be real"
_DEPENDENT = "the constants may not be independent"


def decide_by_regions(expr: Expr, scope: Scope, method: Method | None) -> Outcome:
    """An integral that is not elementary on one region of the domain is not elementary.

    If it is elementary on all, the answers are joined. `method` is as for `integrate_near`.
    """
    domain, reason = scope.domain, None
    seen: list[Region] = []
    regions: list[Region] = []
    for witness in domain.regions:
        point = scope.carry(witness) if domain.may_contain(witness) else None
        if point is None or any(holds_near(r.condition, scope.x, point) for r in seen):
            continue
        equations, local = integrate_near(expr, scope, point, method)
        if local.proved and domain.contains(witness):
            return Outcome(ZERO, expr, True, local.reason)
        if local.complete and not equations:
            return local
        if local.complete:
            regions.append(Region(equations, local.partial))
        else:
            reason = reason or (_NOWHERE if local.proved else local.reason)
        seen.append(Region(equations, local.partial))
        if len(seen) == _MOST_REGIONS:
            break
    joined = join(regions, None, scope) if regions else None
    if joined is not None:
        return Outcome(joined)
    partly = "the integral is elementary on some branches, and the others are not decided"
    return Outcome(ZERO, expr, False, reason or (partly if regions else _NOWHERE))


def integrate_near(expr: Expr, scope: Scope, point: Point, method: Method | None) -> Local:
    """The integral near the point.

    A method, if given, is first tried on the integrand with its signs and split roots written out,
    which makes for few and wide regions. A verdict needs a tower without any branch constants.
    """
    x = scope.x
    record("branch", "on a region, each branch constant of {} has its exact value", expr)
    if any(is_nonzero_at(d, point) is False for d, choices in divisors(expr) if not choices):
        return (), Outcome(ZERO, expr, False, f"{expr} seems to be undefined on a region")
    with deeper():
        try:
            equations, settled = (
                ((), expr) if method is None else _with_roots_settled(expr, x, point)
            )
            if method is not None and equations and (outcome := method(settled, scope)).complete:
                return equations, outcome
            attempt = Attempt(expr, x, point)
            outcome = conclude(attempt)
        except Unsupported as error:
            return (), Outcome(ZERO, expr, False, str(error))
    if attempt.builder.relies_on_branches(attempt.integrand) and not outcome.complete:
        outcome = outcome._replace(proved=False, reason=_DEPENDENT)
    if not all(is_nonzero_at(d, point) for d in outcome.assumed):
        outcome = Outcome(ZERO, expr, False, "a constant seems to be zero, but not provably")
    return tuple(attempt.builder.assumptions), outcome


def _with_roots_settled(expr: Expr, x: Sym, point: Point) -> tuple[tuple[Expr, ...], Expr]:
    """Equations such as sqrt(x**2)/x = -1 that hold near the point, and the integrand then."""
    builder, _ = build(expr, x)
    values = {}
    for v, (n, c) in builder.unit_powers.items():
        k = builder.field.generators[v]
        if not c.depends_on(builder.branch_constants) and (
            value := _value_of_root(builder, k, n, c, point)
        ):
            values[k] = value
    write, replacements, used = Presenter(builder).express, {}, {}
    for node in reversed(list(walk(expr))):
        f = builder.known.get(node)
        if f is None or not _is_switch(node) or any(e in replacements for e in walk(node)):
            continue
        for k, value in values.items():
            if f.depends_on(k):
                f, used[k] = f.substitute(k, value), value
                replacements[node] = write(f)
    equations = [Relation("==", builder.atom(k), builder.to_expr(v)) for k, v in used.items()]
    return tuple(equations), substitute(expr, replacements)


def _is_switch(node: Expr) -> bool:
    if type(node) is Pow:
        return type(node.exponent) is Num and type(node.exponent.value) is not int
    return type(node) is Call and node.name in ("Abs", "sign")


def _value_of_root(
    builder: Builder, k: Element, n: int, c: Element, point: Point
) -> Element | None:
    """The element of the field that k, an n-th root of c, equals near the point; or None."""
    z = builder.tower.z
    factors = [q for q, _ in factor_over_extension(z**n - c, z)]
    left = [q for q in factors if not is_nonzero_at(builder.to_expr(q.substitute(z, k)), point)]
    if len(left) != 1 or left[0].degree(z) != 1:
        return None
    return -left[0].coefficient(z, 0) / left[0].coefficient(z, 1)
