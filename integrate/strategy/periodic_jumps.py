"""Closing infinitely many jumps with floors.

If the answer rises by J(k) where its phase w passes start + k, then S(floor(w - start)) rises by
the same, where S(k) - S(k - 1) = J(k). A periodic sign is first written as a power of -1 in those
floors, so that every step takes its new value at the place itself.
"""

from __future__ import annotations

from integrate.analysis.assumptions import assuming
from integrate.analysis.cases import LOCAL
from integrate.analysis.constants import is_zero
from integrate.analysis.continuity import is_locally_bounded
from integrate.analysis.cycles import OFFSET, TURN, Cycle, cycles
from integrate.analysis.logic import sign_condition
from integrate.analysis.places import moving_nodes, own_places
from integrate.analysis.refine import refine
from integrate.analysis.sides import (
    difference,
    exact_value,
    finite_limit,
    seems_promised_beside,
    sides_at,
)  # fmt: skip
from integrate.analysis.signs import is_integer
from integrate.analysis.summation import partial_sum
from integrate.analysis.zeros import Family
from integrate.expr import (
    MINUS_ONE,
    ONE,
    PI,
    TRUE,
    ZERO,
    Add,
    Call,
    Expr,
    Piecewise,
    Pow,
    Relation,
    Sym,
    add,
    call,
    num,
    power,
    rebuild,
    substitute,
    walk,
)  # fmt: skip
from integrate.present.polish import polish
from integrate.present.steps import with_steps, written_count, written_height
from integrate.strategy.steps.splitting import specialised
from integrate.trace import record


def without_periodic_jumps(
    answer: Expr, integrand: Expr, x: Sym, families: tuple[Family, ...]
) -> Expr:
    """The answer with its jumps at the families closed. Raises `Undetermined` if they are not."""
    with assuming(integers=(TURN.name,)):
        answer = _with_alternating_signs(answer, x)
        # Steps at single places count as constants here, and are closed afterwards.
        frozen = _single_steps(answer, x)
        closed = substitute(answer, {step: value for step, (value, _) in frozen.items()})
        for cycle in cycles(families, Add((closed, integrand)), x):
            closed = _close_cycle(closed, integrand, cycle)
    return substitute(closed, dict(pair for _, pair in frozen.values()))


def blended(expr: Expr, x: Sym) -> Expr:
    """The expression with (f + g)/2 + s*(f - g)/2 for f where an alternating s is 1, and else g.

    That has a limit at a symbolic place without a case for each value of s.
    """
    if x.name not in expr.free or not expr.args:
        return expr
    expr = rebuild(expr, [blended(arg, x) for arg in expr.args])
    if type(expr) is not Piecewise or expr.pieces[-1][1] is not TRUE:
        return expr
    signs = {e for _, c in expr.pieces for e in walk(c) if type(e) is Pow and e.base == MINUS_ONE}
    if len(signs) != 1 or not is_integer((s := signs.pop()).exponent):
        return expr
    f, g = (specialised(expr, {s: value}) for value in (ONE, MINUS_ONE))
    if f is None or g is None:
        return expr
    if any(type(h) is Piecewise or not is_locally_bounded(h, x) for h in (f, g)):
        return expr
    return (f + g) / 2 + s * (f - g) / 2


def _single_steps(answer: Expr, x: Sym) -> dict[Expr, tuple[Expr, tuple[Expr, Expr]]]:
    """Step -> (the step in a new symbol, (that symbol, its meaning))."""
    frozen: dict[Expr, tuple[Expr, tuple[Expr, Expr]]] = {}
    for node in moving_nodes(answer, x):
        if type(node) is Call and node.name in ("sign", "Abs", "Heaviside"):
            u, symbol = node.args[0], Sym(f"s{len(frozen)}{LOCAL}")
            if all(not own_places(e, x).families for e in moving_nodes(node, x)):
                absolute = node.name == "Abs"
                meaning = call("sign", u) if absolute else node
                frozen[node] = symbol * u if absolute else symbol, (symbol, meaning)
    return frozen


def _with_alternating_signs(answer: Expr, x: Sym) -> Expr:
    replacements: dict[Expr, Expr] = {}
    for node in reversed(moving_nodes(answer, x)):
        if type(node) is Relation and node.op not in ("==", "!="):
            u = node.left - node.right
        elif type(node) is Call and node.name in ("sign", "Abs", "Heaviside"):
            u = node.args[0]
        else:
            continue
        sign = _alternating(u, x)
        if sign is None:
            continue
        if type(node) is Relation:
            replacements[node] = Relation(node.op, sign, ZERO)
        elif type(node) is Call:
            forms = {"sign": sign, "Abs": sign * u, "Heaviside": (1 + sign) / 2}
            replacements[node] = forms[node.name]
    while replacements and (changed := substitute(answer, replacements)) != answer:
        answer = polish(changed)
    return answer


def _alternating(u: Expr, x: Sym) -> Expr | None:
    """sign(u) as a constant times (-1)**floors, if u is periodic and has places."""
    sign = call("sign", u)
    sets = [own_places(node, x) for node in moving_nodes(sign, x)]
    families = tuple(family for found in sets for family in found.families)
    if not families or any(found.points or found.hidden for found in sets):
        return None
    [cycle, *others] = cycles(families, u, x)
    flips = []
    for start in cycle.starts:
        sides = sides_at(cycle.beside(sign, start), OFFSET, ZERO)
        if others or sides is None or ZERO in sides or TURN.name in Add(sides).free:
            return None
        if sides.left == -sides.right:
            flips.append(start)
        elif sides.left != sides.right:
            return None
    counts = [cycle.phase - start for start in flips]
    if (first := _first_of_evenly_spaced(flips)) is not None:
        counts = [len(flips) * (cycle.phase - first)]
    floors = [call("floor", written_count(count, x)) for count in counts]
    alternation = power(MINUS_ONE, add(*floors))
    unit = finite_limit(cycle.beside(sign * alternation, cycle.starts[0]), OFFSET, ZERO, 1)
    return None if unit is None else unit * alternation


def _first_of_evenly_spaced(starts: list[Expr]) -> Expr | None:
    """The s for which the n starts are s + j/n for j < n."""
    n = len(starts)
    for first in starts:
        gaps = {n * difference(start, first, TURN) for start in starts}
        if gaps == set(map(num, range(n))):
            return first
    return None


def _close_cycle(answer: Expr, integrand: Expr, cycle: Cycle) -> Expr:
    x = cycle.x
    #: Start -> the jump, and whether the formula has the left limit at the place.
    jumps: dict[Expr, tuple[Expr, bool]] = {}
    gaps = []
    for start in cycle.starts:
        near, slope = cycle.beside(answer, start), cycle.beside(integrand, start)
        promised = seems_promised_beside(slope, OFFSET, ZERO)
        sides = sides_at(near, OFFSET, ZERO) if promised else None
        jump = ZERO if sides is None else difference(sides.right, sides.left, TURN)
        if sides is None or jump == ZERO:
            continue
        if is_zero(jump) is None and not jump.free:
            continue  # it is almost surely zero
        value = exact_value(near, OFFSET, ZERO)
        late = value is not None and difference(value, sides.left, TURN) == ZERO
        jumps[start] = jump, late
        wrong = value is None or not (late or difference(value, sides.right, TURN) == ZERO)
        if wrong and exact_value(slope, OFFSET, ZERO) is not None:
            gaps.append(start)
    if not jumps:
        return answer
    steps = []
    for count, jump, late in _merged(jumps, cycle):
        u = written_count(count, x)
        record("jump", "{} may jump where {} is an integer", answer, u)
        turn = -call("floor", written_count(-count, x)) - 1 if late else call("floor", u)
        total = partial_sum(jump, TURN)
        total = written_height(difference(total, substitute(total, {TURN: ZERO}), TURN), TURN)
        steps.append(-substitute(total, {TURN: turn}))
    closed = with_steps(answer, [(ONE, step) for step in steps], x)
    return _with_values(closed, cycle, gaps) if integrand.free == x.free else closed


def _merged(jumps: dict[Expr, tuple[Expr, bool]], cycle: Cycle) -> list[tuple[Expr, Expr, bool]]:
    """(count, jump, late) for each start, or for all at once if one formula gives every jump."""
    first = _first_of_evenly_spaced(list(jumps))
    if first is not None and len({late for _, late in jumps.values()}) == 1:
        n, (jump, late) = len(jumps), jumps[first]
        shifted = {s: substitute(jump, {TURN: TURN + difference(s, first, TURN)}) for s in jumps}
        for turn in (ONE, MINUS_ONE)[: 2 - n % 2]:
            signs = {s: turn ** (n * difference(s, first, TURN)) for s in jumps}
            if all(difference(signs[s] * shifted[s], jumps[s][0], TURN) == ZERO for s in jumps):
                single = turn**TURN * substitute(jump, {TURN: TURN / n})
                return [(n * (cycle.phase - first), single, late)]
    return [(cycle.phase - start, jump, late) for start, (jump, late) in jumps.items()]


def _with_values(answer: Expr, cycle: Cycle, starts: list[Expr]) -> Expr:
    """The answer with a piece for each family of places where its formula fails."""
    pieces = []
    for start in starts:
        count = written_count(cycle.phase - start, cycle.x)
        value = finite_limit(cycle.beside(answer, start), OFFSET, ZERO, 1)
        if value is not None:
            written = written_height(substitute(value, {TURN: count}), cycle.x)
            whole = refine(call("cos", written_count(2 * PI * count, cycle.x)))
            pieces.append((written, sign_condition(whole - 1, [0])))
    return Piecewise((*pieces, (answer, TRUE))) if pieces else answer
