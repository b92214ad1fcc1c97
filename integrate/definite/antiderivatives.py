"""The antiderivative on a span where the integrand is analytic, cut where it jumps."""

from __future__ import annotations

from integrate.analysis.assumptions import assuming, assuming_only, current
from integrate.analysis.cases import Undetermined
from integrate.analysis.conditions import nonzero_conditions
from integrate.analysis.continuity import breaks_in_cycles, jump_candidates
from integrate.analysis.signs import is_real
from integrate.analysis.spans import Span
from integrate.analysis.survey import is_rational_in
from integrate.analysis.zeros import Family
from integrate.definite.cutting import cut, inside, members
from integrate.definite.work import Piece, Setting, Work
from integrate.expr import (
    Add,
    DivisionByZeroError,
    Expr,
    LogarithmOfZeroError,
    Num,
    Pow,
    RootSum,
    Sym,
    walk,
)
from integrate.expr.size_limits import MAX_FACTORED_DEGREE, MAX_SUMMED_ROOTS, TOO_LARGE
from integrate.strategy.assumed import solve_assuming
from integrate.strategy.periodic_jumps import without_periodic_jumps
from integrate.strategy.solve import solve
from integrate.tower.sizes import check_degree
from integrate.trace import deeper, record
from kernel.deadline import Timeout

FEW_PLACES = 8
"""More places of one family than this are counted, and not visited."""


class NoAntiderivative(Undetermined):
    """No closed form was found for the antiderivative."""


def antiderivative(f: Expr, work: Work, setting: Setting | None = None) -> Expr:
    """An antiderivative, with its jumps left open."""
    setting = setting or work.setting
    known = setting.antiderivatives
    if f not in known:
        with assuming_only(setting.assumptions):
            try:
                known[f] = _solved(f, work.x, setting.special)
            except (DivisionByZeroError, LogarithmOfZeroError) as error:
                raise Undetermined(f"the integrand is undefined ({error})") from error
    found, nonzero = known[f]
    record("antiderivative", "{} integrates to {}", f, found)
    work.nonzero += nonzero
    return found


def refuse_large_divisors(f: Expr, work: Work) -> None:
    """Raise `NoAntiderivative` if f divides by a sum of a degree that the integrator refuses.

    The search for the zeros of that sum would come first, and take as long as the refused work.
    """
    powers = [e for e in walk(f) if type(e) is Pow and type(e.base) is Add]
    divisors = [e.base for e in powers if type(e.exponent) is Num and e.exponent.value < 0]
    if any(_is_high_power(e, work.x) for divisor in divisors for e in walk(divisor)):
        try:
            antiderivative(f, work)
        except NoAntiderivative as missing:
            if TOO_LARGE in str(missing):
                raise


def _is_high_power(expr: Expr, x: Sym) -> bool:
    if type(expr) is not Pow or type(expr.exponent) is not Num or x.name not in expr.free:
        return False
    return bool(abs(expr.exponent.value.numerator) > MAX_FACTORED_DEGREE)


def _antiderivative_on(f: Expr, span: Span, work: Work) -> Expr:
    """An antiderivative is promised only where f is real, unless the assumptions keep f complex."""
    with assuming(*span.bounds_on(work.x)):
        if not is_real(f) and not is_rational_in(f, [work.x], work.x):
            narrower = work.setting._replace(assumptions=current(), antiderivatives={})
            return antiderivative(f, work, narrower)
    return antiderivative(f, work)


def _solved(f: Expr, x: Sym, special: bool) -> tuple[Expr, tuple[Expr, ...]]:
    with deeper():
        if current().free & f.free:
            solution = solve_assuming(f, x, 0, special, current(), mend=False)
        else:
            solution = solve(f, x, 0, special, mend=False)
    outcome = solution.outcome
    if solution.timed_out:
        raise Timeout
    if not outcome.complete:
        cause = ", which is not elementary" if outcome.proved else f": {outcome.reason}"
        raise NoAntiderivative(f"no closed form was found for the antiderivative{cause}")
    for node in walk(outcome.partial):
        if type(node) is RootSum:
            degree = _degree(node.polynomial, node.variable)
            check_degree("a sum over roots in the antiderivative", degree, MAX_SUMMED_ROOTS)
    needed = () if f.free == x.free else nonzero_conditions(f, [outcome.partial], x)
    # A function of x that vanishes on a piece does so beside its ends, where the limits meet it.
    return outcome.partial, tuple(d for d in needed if x.name not in d.free)


def _degree(polynomial: Expr, z: Sym) -> int:
    """The highest power of z that is written in the polynomial."""
    powers = [e.exponent for e in walk(polynomial) if type(e) is Pow and e.base == z]
    return max([int(n.value) for n in powers if type(n) is Num], default=1)


def continuous_pieces(f: Expr, span: Span, work: Work) -> list[Piece]:
    """The span, cut where an antiderivative may jump. f is integrable at every point inside."""
    x, primitive = work.x, _antiderivative_on(f, span, work)
    with assuming(*span.bounds_on(x)):
        candidates = jump_candidates(primitive, x, span)
    points = list(candidates.points)
    listed = [members(family, x, span, FEW_PLACES) for family in candidates.families]
    if None in listed:
        primitive = _closed_in_every_period(primitive, f, candidates.families, work)
    else:
        points += [point for found in listed for point in found or ()]
    jumps = inside(points, span)
    if jumps:
        record("jumps", "the antiderivative may jump at {}", ", ".join(map(str, jumps)))
    return [Piece(f, primitive, part) for part in cut(span, jumps)]


def _closed_in_every_period(
    primitive: Expr, f: Expr, families: tuple[Family, ...], work: Work
) -> Expr:
    x = work.x
    if not _may_break(primitive, x, families):
        return primitive
    closed = without_periodic_jumps(primitive, f, x, families)
    if _may_break(closed, x, families):
        raise Undetermined("the antiderivative jumps in every period, by heights that have no sum")
    record("jumps", "with its jumps closed, the antiderivative is {}", closed)
    return closed


def _may_break(primitive: Expr, x: Sym, families: tuple[Family, ...]) -> bool:
    try:
        return breaks_in_cycles(primitive, None, x, families)
    except Undetermined as failure:
        if failure.question is not None:
            raise
        return True
