"""Closing the jumps of an antiderivative.

Where both one-sided limits are finite, the integrand is integrable, and a step of the opposite
height closes the jump. An inverse tangent that passes through infinity can often be turned over
instead, and a Piecewise takes the heights as constants in its pieces. Jeffrey, Labahn, von
Mohrenschildt and Rich, Integration of the signum, piecewise and related functions.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from integrate.analysis.angles import rational_angle, waves_in
from integrate.analysis.assumptions import assuming, current
from integrate.analysis.cases import Undetermined
from integrate.analysis.constants import is_zero
from integrate.analysis.continuity import in_open_cases
from integrate.analysis.logic import any_of
from integrate.analysis.parts import has_steps
from integrate.analysis.places import is_pole, moving_nodes, own_places, vanishing
from integrate.analysis.refine import refine
from integrate.analysis.sides import (
    Sides,
    difference,
    exact_value,
    finite_limit,
    seems_promised_beside,
    sides_at,
)  # fmt: skip
from integrate.analysis.signs import is_real
from integrate.analysis.spans import LINE, Span
from integrate.analysis.stretches import (
    Stretch,
    distinct,
    independent_terms,
    stretches,
    switches_in,
)
from integrate.analysis.waves import wave_divisors
from integrate.analysis.zeros import NOWHERE, Zeros, union
from integrate.expr import (
    ONE,
    TRUE,
    ZERO,
    Add,
    And,
    Call,
    Expr,
    Mul,
    Num,
    Piecewise,
    Pow,
    Relation,
    Sym,
    add,
    call,
    num,
    size,
    substitute,
    walk,
)  # fmt: skip
from integrate.present.flat import cancel
from integrate.present.layout import shortest
from integrate.present.polish import polish
from integrate.present.steps import with_steps, written_height
from integrate.strategy.periodic_jumps import blended, without_periodic_jumps
from integrate.strategy.steps.ground import Ground
from integrate.strategy.steps.look import is_root_of_square
from integrate.strategy.suspects import Suspects
from integrate.tower.flat import Flat
from integrate.trace import record
from kernel.irreducible import Irreducible

_T = TypeVar("_T")
_MOST_PLACES = 200
_MODEST_GROWTH = 4


def mended(answer: Expr, integrand: Expr, suspects: Suspects) -> Expr:
    """The answer with the jumps of its suspects closed. Those that are not found stay open."""
    x = suspects.x
    disguised = integrand.free != x.free and any(map(is_root_of_square, moving_nodes(integrand, x)))
    stepped = has_steps(integrand, x) or (disguised and has_steps(answer, x))
    generic = integrand.free != x.free and not stepped
    if (generic or not suspects.crossing) and rational_angle(integrand, x) is not None:
        return answer  # the tangent's substitution has closed its own jumps
    mender = _Mender(integrand, x, stepped, thorough=not generic or bool(current().conditions))
    if not stepped:
        closed = mender.close(answer, LINE)
        if closed is answer or not suspects.roots:
            return closed
        # A root of a square reads better as the absolute value that it is, beside steps.
        return shortest(closed, mender.close(polish(refine(answer)), LINE))
    pieces: dict[Expr, list[Expr]] = {}
    for case in in_open_cases(lambda f: mender.close(f, LINE), answer, x):
        pieces.setdefault(case.value or answer, []).append(case.condition)
    *others, last = pieces
    return Piecewise((*[(f, any_of(pieces[f])) for f in others], (last, TRUE))) if others else last


class _Mender:
    def __init__(self, integrand: Expr, x: Sym, asking: bool, thorough: bool) -> None:
        self.integrand, self.x = integrand, x
        #: Whether a question about the parameters is passed on, to be answered by cases.
        self.asking = asking
        #: Whether complex arguments are followed, which with free parameters seldom succeeds.
        self.thorough = thorough

    def attempt(self, work: Callable[[], _T], otherwise: _T) -> _T:
        try:
            return work()
        except Undetermined as failure:
            if self.asking and failure.question is not None:
                raise
            return otherwise

    def close(self, answer: Expr, span: Span) -> Expr:
        x = self.x
        if type(answer) is Piecewise and all(x.name not in c.free for _, c in answer.pieces):
            return Piecewise(tuple((self.close(f, span), c) for f, c in answer.pieces))
        if self.asking and len(parts := independent_terms(answer, x, span)) > 1:
            return add(*[self.close(part, span) for part in parts])
        joined = self.attempt(lambda: self.join_pieces(answer, span), None)
        if joined is not None:
            return joined
        turned = self.turn_over(answer)
        found = self.suspect_places(turned, span)
        if not found.families:
            return self.close_at(turned, found.points)
        closed = self.attempt(
            lambda: without_periodic_jumps(turned, self.integrand, x, found.families), None
        )
        forms = [self.close_at(closed, found.points)] if closed else []
        if not forms or size(forms[0]) > _MODEST_GROWTH * size(turned):
            # Where no short formula serves, each stretch between single steps gets its own.
            joined = self.attempt(lambda: self.join_pieces(turned, span, signs=True), None)
            forms += [joined] if joined else []
        return shortest(*forms) if forms else self.close_at(turned, found.points)

    def suspect_places(self, answer: Expr, span: Span) -> Zeros:
        x, suspects = self.x, Suspects(answer, self.x)
        nodes = suspects.steps + (suspects.crossing if self.thorough else [])
        for function in suspects.through_infinity:
            nodes += [e for e in moving_nodes(function.args[-1], x) if _may_be_infinite(e)]
            nodes += [1 / function.args[0]] if function.name in ("acot", "acoth") else []
        vanish = _radicands_that_touch_zero(suspects.roots, x)
        searches = [partial(own_places, e, x, span) for e in dict.fromkeys(nodes)]
        searches += [partial(vanishing, u, x, span) for u in vanish]
        with assuming(*span.bounds_on(x)):
            return union([self.attempt(search, NOWHERE) for search in searches])

    def turn_over(self, answer: Expr) -> Expr:
        """Write atan(1/w) for -atan(w) if w is never zero but has poles, and likewise for atanh."""
        x = self.x
        turned: dict[Expr, Expr] = {}
        for function in Suspects(answer, x).through_infinity:
            w, name = function.args[0], function.name
            if name not in ("atan", "atanh", "acot", "acoth") or not _is_term(function, answer, x):
                continue
            reciprocal = name.startswith("acot")
            try:
                top, bottom = (cancel(f, x) for f in ((1 / w, w) if reciprocal else (w, 1 / w)))
                if _has_poles(bottom, x) or not _has_poles(top, x):
                    continue
            except Undetermined:
                continue
            hyperbolic = name.endswith("h")
            turned[function] = call("atanh", bottom) if hyperbolic else -call("atan", bottom)
        return substitute(answer, turned) if turned else answer

    def close_at(self, answer: Expr, points: tuple[Expr, ...]) -> Expr:
        if len(points) >= _MOST_PLACES:
            return answer
        steps: list[tuple[Expr, Expr]] = []
        gaps: list[Expr] = []
        for place in distinct(points):
            step, defined = self.attempt(partial(self.step_at, answer, place), None) or (None, True)
            steps += [step] if step else []
            gaps += [] if defined else [place]
        closed = with_steps(answer, steps, self.x)
        values = [(finite_limit(closed, self.x, place, 1), place) for place in gaps]
        pieces = [(written_height(v, self.x), Relation("==", self.x, p)) for v, p in values if v]
        return Piecewise((*pieces, (closed, TRUE))) if pieces else closed

    def step_at(self, answer: Expr, place: Expr) -> tuple[tuple[Expr, Expr] | None, bool]:
        """(height, step) to add at the place, and whether the sum then has its right value."""
        x = self.x
        promised = seems_promised_beside(self.integrand, x, place)
        sides = sides_at(answer, x, place) if promised else None
        if sides is None:
            return None, True
        jump = difference(sides.right, sides.left, x)
        if jump != ZERO and is_zero(jump) is None and not self.asking:
            return None, True  # it is almost surely zero
        if jump == ZERO and not self.asking:
            return None, True
        value = exact_value(answer, x, place)
        share = None if value is None else _share_of_jump(value, sides, x)
        right = share is not None or (
            value is None and exact_value(self.integrand, x, place) is None
        )
        if jump == ZERO:
            return None, right
        record("jump", "at {} = {}, {} jumps by {}", x, place, answer, jump)
        if share in (0, 2):
            beyond = Relation(">=" if share else ">", x, place)
            return (-jump, Piecewise(((ONE, beyond), (ZERO, TRUE)))), True
        step, rise = _step_through(place, answer, x)
        return (-jump / rise, step), right

    def join_pieces(self, answer: Expr, span: Span, signs: bool = False) -> Expr | None:
        """The answer as one piece for each interval, with constants that join them."""
        switches = switches_in(answer, self.x, span, signs=signs)
        return self.chain(stretches(answer, self.x, span, switches)) if switches else None

    def is_needless(self, span: Span) -> bool:
        """Whether the integrand seems to be real only elsewhere, so that nothing is promised."""
        if is_real(self.integrand):
            return False
        ground = Ground(self.integrand, self.x)
        with assuming(*span.bounds_on(self.x)):
            return ground.seems_empty()

    def limit(self, formula: Expr | None, place: Expr, side: int) -> Expr | None:
        if formula is None:
            return None
        return self.attempt(partial(finite_limit, formula, self.x, place, side), None)

    def chain(self, pieces: list[Stretch]) -> Expr:
        x = self.x
        joined: list[tuple[Expr, Expr]] = []
        before: Expr | None = None
        for span, formula in pieces:
            after = None
            needless = self.is_needless(span)
            if formula is not None:
                with assuming(*span.bounds_on(x)):
                    formula = refine(formula)
                after = formula if needless else self.close(formula, span)
                after = blended(after, x) if any(end.free for end in span.ends) else after
            demands: list[Expr] = []
            if isinstance(place := span.low, Expr) and span is not pieces[0][0]:
                left = None if needless else self.limit(before, place, -1)
                right = None if left is None else self.limit(after, place, 1)
                if before is not None and after is not None and left and right:
                    after += written_height(difference(left, right, x), x)
                    if not _has_value(after, x, place, left):
                        if _has_value(before, x, place, left):
                            joined[-1] = before, _inclusive(joined[-1][1])
                        else:
                            joined.append((written_height(left, x), Relation("==", x, place)))
                demands += [Relation(">=", x, place)] if any(f is None for _, f in pieces) else []
            if isinstance(span.high, Expr) and span is not pieces[-1][0]:
                demands.append(Relation("<", x, span.high))
            if after is not None:
                joined.append((after, And(tuple(demands)) if demands[1:] else [*demands, TRUE][0]))
            before = None if needless else after
        if not joined:
            raise Undetermined("the answer has no value here")
        return joined[0][0] if joined[0][1] is TRUE else Piecewise(tuple(joined))


def _inclusive(condition: Expr) -> Expr:
    if type(condition) is And:
        return And((*condition.args[:-1], _inclusive(condition.args[-1])))
    return Relation("<=", *condition.args)


def _has_value(expr: Expr, x: Sym, place: Expr, wanted: Expr) -> bool:
    value = exact_value(expr, x, place)
    return value is not None and difference(value, wanted, x) == ZERO


def _share_of_jump(value: Expr, sides: Sides, x: Sym) -> int | None:
    """How many halves of the jump the value lies above the left limit: 0, 1 or 2, or None."""
    left, right = sides
    for halves in (1, 0, 2):
        if difference(value, (left * (2 - halves) + right * halves) / 2, x) == ZERO:
            return halves
    return None


def _step_through(place: Expr, answer: Expr, x: Sym) -> tuple[Expr, Expr]:
    """A step at the place alone, and its rise. The answer's own serves if there is one."""
    for node in moving_nodes(answer, x):
        if type(node) is Call and node.name in ("sign", "Heaviside", "Abs"):
            step = call("sign", node.args[0]) if node.name == "Abs" else node
            smooth = all(own_places(e, x).is_empty for e in moving_nodes(node.args[0], x))
            if smooth and own_places(step, x) == Zeros((place,)):
                sides = sides_at(step, x, place)
                if sides is not None and (rise := difference(sides.right, sides.left, x)) != ZERO:
                    return step, rise
    return call("sign", x - place), num(2)


def _may_be_infinite(node: Expr) -> bool:
    negative = type(node) is Pow and type(node.exponent) is Num and node.exponent.value < 0
    return negative or is_pole(node)


def _has_poles(w: Expr, x: Sym) -> bool:
    return any(not own_places(e, x).is_empty for e in moving_nodes(w, x) if _may_be_infinite(e))


def _is_term(function: Expr, answer: Expr, x: Sym) -> bool:
    """Whether the answer is a constant multiple of the function, plus something free of it."""
    if function == answer or function not in walk(answer):
        return True
    moving = [arg for arg in answer.args if x.name in arg.free]
    linear = type(answer) is Add or (type(answer) is Mul and len(moving) == 1)
    return linear and all(_is_term(function, arg, x) for arg in moving)


def _radicands_that_touch_zero(roots: list[Pow], x: Sym) -> list[Expr]:
    """Functions at whose zeros the roots may change sign and yet stay real on both sides.

    One root at a simple zero of its radicand cannot: a bounded series in it is continuous.
    """
    radicands = list(dict.fromkeys(root.base for root in roots))
    periodic = [u for u in radicands if waves_in(u, x)]
    others = [u for u in radicands if u not in periodic]
    waves = [wave for u in periodic for wave in waves_in(u, x)]
    found = periodic + [d for wave in waves for d in wave_divisors(wave.name, wave.args[0])]
    if others:
        flat = Flat(Add(tuple(others)), x)
        orders: Counter[Irreducible] = Counter()
        for f in filter(None, map(flat.convert, others)):
            orders.update({p: abs(n) for p, n in flat.field.orders(f).items()})
        found += [flat.to_expr(flat.field(p)) for p, n in orders.items() if n > 1]
    return found
