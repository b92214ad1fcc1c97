"""Splitting the range until an antiderivative serves on each piece.

Steps go first, innermost first: between its places a step is a constant, or one of its formulas.
What remains is analytic between its own places, and each of those must converge alone. Where there
are many places, whole periods are counted, or else the steps stay in the integrand and its
antiderivative is made continuous by floors.
"""

from __future__ import annotations

from contextlib import suppress

from integrate.analysis.assumptions import assuming
from integrate.analysis.cases import Undetermined
from integrate.analysis.cycles import OFFSET, TURN, cycles
from integrate.analysis.limits import one_sided_limit
from integrate.analysis.places import is_pole, moving_nodes, own_places
from integrate.analysis.points import Point
from integrate.analysis.refine import refine
from integrate.analysis.signs import floor_of, holds, is_integer, is_real
from integrate.analysis.spans import Span
from integrate.analysis.zeros import Family, Zeros, union
from integrate.definite.antiderivatives import FEW_PLACES, NoAntiderivative, continuous_pieces
from integrate.definite.convergence import check_beside, check_hidden, integrability
from integrate.definite.cutting import Turns, compare, cut, inside, members
from integrate.definite.degeneracies import keeping_off_the_line
from integrate.definite.evaluation import Divergent
from integrate.definite.work import Piece, Work
from integrate.expr import (
    FUNCTIONS,
    ONE,
    TRUE,
    ZERO,
    Call,
    Expr,
    InputError,
    Num,
    Piecewise,
    Relation,
    Sym,
    call,
    differentiate,
    num,
    substitute,
    walk,
)  # fmt: skip
from integrate.trace import record

_MANY_PLACES = 1000


class Splitter:
    """Cuts the range of one integral into pieces."""

    def __init__(self, whole: Span, work: Work) -> None:
        self.whole, self.work, self.x = whole, work, work.x
        self._most = FEW_PLACES
        #: Whether some family was too large to list, so that listing more may yet help.
        self._counted = False

    def split(self, f: Expr) -> list[Piece]:
        """The pieces. Raises `Divergent` where the integrand shows that, or `Undetermined`."""
        try:
            return self.pieces(f, self.whole)
        except Undetermined as failure:
            if failure.question is not None:
                self._check_evident_points(f)
            if failure.question is not None or not self._counted:
                raise
        self._most = _MANY_PLACES
        return self.pieces(f, self.whole)

    def _check_evident_points(self, f: Expr) -> None:
        """Raise `Divergent` if an end, or a pole that no parameter moves, spares us a question."""
        examined = self.work.setting.examined
        if (f, self.whole) in examined:
            return
        examined.add((f, self.whole))
        sides = [(self.whole.low, 1), (self.whole.high, -1)]
        for node in moving_nodes(f, self.x):
            if is_pole(node) and node.free == self.x.free:
                with suppress(Undetermined):
                    found = self._listed(own_places(node, self.x, self.whole), self.whole)[0]
                    sides += [(p, side) for p in inside(found, self.whole) for side in (1, -1)]
        for point, side in sides:
            with suppress(Undetermined):
                if not self._is_paired(point):
                    check_beside(f, point, side, self.work)

    def pieces(self, f: Expr, span: Span) -> list[Piece]:
        with assuming(*span.bounds_on(self.x)):
            f = _refined(f)
        for step in _steps(f, self.x):
            if (stepwise := self._at_step(f, step, span)) is not None:
                return stepwise
        found, failure = self._places(f, span)
        for zero in found.hidden:
            if not self.work.principal:
                check_hidden(f, zero, *span, self.work)
            failure = failure or Undetermined(f"the zeros of {zero.function} have no closed form")
        points, families = self._listed(found, span)
        if families and (counted := self._by_periods(f, families, span)) is not None:
            return counted
        points = inside(points, span)
        parts = cut(span, points)
        proved = [self._check_ends(f, part) for part in parts]
        for part in parts if families else ():
            if (pole := self._pole_of_families(f, families, part)) is not None:
                return self._apart(f, span, inside([*points, pole], span))
        if failure is not None:
            raise failure
        self._note(points, "the integrand may be singular")
        with assuming(*span.bounds_on(self.x)):
            self.work.nonzero += keeping_off_the_line(f, self.x)
        try:
            return [piece for part in parts for piece in self._analytic(f, part, len(parts) > 1)]
        except NoAntiderivative as missing:
            if all(proved) and not families and span == self.whole:
                raise Undetermined(f"it converges, but {missing}") from missing
            raise

    def _analytic(self, f: Expr, span: Span, narrower: bool) -> list[Piece]:
        if narrower:
            with assuming(*span.bounds_on(self.x)):
                f = _refined(f)
        return continuous_pieces(f, span, self.work)

    def _apart(self, f: Expr, span: Span, points: list[Expr]) -> list[Piece]:
        return self._each([(f, part) for part in cut(span, points)])

    def _each(self, integrals: list[tuple[Expr, Span]]) -> list[Piece]:
        """The pieces of them all. One that diverges counts for more than one that is undecided."""
        pieces: list[Piece] = []
        failures = []
        for f, span in integrals:
            try:
                pieces += self.pieces(f, span)
            except Undetermined as failure:
                if failure.question is not None:
                    raise
                failures.append(failure)
        if failures:
            raise failures[0]
        return pieces

    def _note(self, points: list[Expr], cause: str) -> None:
        if points:
            self.work.breaks += points
            record("split", "{} at {} = {}", cause, self.x, ", ".join(map(str, points)))

    def _places(self, expr: Expr, span: Span) -> tuple[Zeros, Undetermined | None]:
        """The places that are found, and why the others are not."""
        found, failures = [], []
        with assuming(*span.bounds_on(self.x)):
            for node in moving_nodes(expr, self.x):
                try:
                    found.append(own_places(node, self.x, span))
                except Undetermined as failure:
                    if failure.question is not None:
                        raise
                    failures.append(failure)
        return union(found), failures[0] if failures else None

    def _listed(self, found: Zeros, span: Span) -> tuple[list[Expr], list[Family]]:
        """The places as single points, and the families that are too large or vague to list."""
        points, families = list(found.points), []
        for family in found.families:
            listed = members(family, self.x, span, self._most)
            points += listed or []
            families += [family] if listed is None else []
        self._counted |= bool(families) and len(span.ends) == 2
        return points, families

    def _at_step(self, f: Expr, step: Expr, span: Span) -> list[Piece] | None:
        """The pieces between the places of the step, if those can be listed."""
        switches = [c for _, c in step.pieces] if type(step) is Piecewise else [step]
        searches = [self._places(switch, span) for switch in switches]
        found = union([places for places, _ in searches])
        points, families = self._listed(found, span)
        if families or found.hidden or any(failure for _, failure in searches):
            return None
        points = inside(points, span)
        parts = [(_formula_on(step, self.x, part), part) for part in cut(span, points)]
        formulas = [(_with_formula(f, step, g), part) for g, part in parts if g is not None]
        if len(formulas) < len(parts):
            return None
        self._note(points, f"{step} may change")
        return self._each(formulas)

    def _check_ends(self, f: Expr, span: Span) -> bool:
        """Whether f is proved to be integrable at both ends. Raises `Divergent` if it is not."""
        ends = [(span.low, 1), (span.high, -1)]
        proved = [not self._is_paired(p) and check_beside(f, p, s, self.work) for p, s in ends]
        return all(proved)

    def _is_paired(self, point: Point) -> bool:
        """Whether a principal value approaches the point from both sides."""
        if not isinstance(point, Expr):
            return self.work.principal and not self.whole.ends
        return self.work.principal and point not in self.whole.ends

    def _by_periods(self, f: Expr, families: list[Family], span: Span) -> list[Piece] | None:
        """n whole periods count as one, wherever that starts."""
        x = self.x
        [cycle, *others] = cycles(tuple(families), f, x)
        slope = differentiate(cycle.phase, x.name)
        if others or self.work.principal or len(span.ends) < 2 or x.name in slope.free:
            return None
        start = cycle.starts[0]
        if TURN.name in cycle.beside(f, start).free:
            return None
        turns, (low, high) = Turns(slope, substitute(cycle.phase, {x: ZERO}) - start, x), span.ends
        length = refine(turns.count_at(high) - turns.count_at(low))
        whole = floor_of(length)
        n = length if is_integer(length) else ZERO if whole is None else num(whole)
        if n == ZERO or span == (period := Span(turns.place(0), turns.place(1))):
            return None
        self.work.methods["counting whole periods"] = None
        record("periods", "the range holds {} whole periods of the integrand", n)
        if not low.free:  # so that a point of divergence lies in the range
            period = Span(low, turns.place(turns.count_at(low) + 1))
            if span == period:
                return None
        counted = [p._replace(weight=n * p.weight) for p in self.pieces(f, period)]
        if n == length:
            return counted
        return counted + self.pieces(f, Span(low, turns.place(turns.count_at(high) - n)))

    def _pole_of_families(self, f: Expr, families: list[Family], span: Span) -> Expr | None:
        """A place of the families to examine; None if f is integrable at all in the span."""
        x = self.x
        for cycle in cycles(tuple(families), f, x):
            for start in cycle.starts:
                with assuming(integers=(TURN.name,)):
                    near = cycle.beside(f, start)
                    sides = [integrability(near, OFFSET, ZERO, side) for side in (1, -1)]
                if all(integrable for integrable, _ in sides):
                    continue
                turns = Turns.of(Family(cycle.phase, start, num(1)), x)
                leads = [lead for integrable, lead in sides if integrable is False and lead]
                if turns is None or not leads or self.work.principal:
                    raise Undetermined("the integrand has singular points that cannot be listed")
                pole = self._first_pole(turns, span, leads[0].nonzero)
                if pole is not None:
                    return pole
        return None

    def _first_pole(self, turns: Turns, span: Span, nonzero: tuple[Expr, ...]) -> Expr | None:
        """The pole next to an end of the span, if it lies inside."""
        if not span.ends:
            return turns.place(1)
        for end, inward in ((span.low, 1), (span.high, -1)):
            k = floor_of(inward * turns.count_at(end)) if isinstance(end, Expr) else None
            if k is not None:
                pole = turns.place(inward * (k + 1))
                return pole if compare(pole, span.low) > 0 > compare(pole, span.high) else None
        if len(span.ends) == 2:
            first, last = map(turns.count_at, span.ends)
            if not holds(Relation(">=", last - first, ONE)):
                self.work.granted.append(Relation("<", call("floor", last), first))
                return None
        if any(TURN.name in d.free for d in nonzero):
            raise Undetermined("some of the integrand's poles may cancel")
        self.work.nonzero += nonzero
        raise Divergent(f"it diverges at {self.x} = {turns.place(Sym('k'))}, for integers k")


def _refined(f: Expr) -> Expr:
    try:
        return refine(f)
    except InputError as error:
        raise Undetermined(f"the integrand is undefined on part of the range ({error})") from error


def _with_formula(f: Expr, step: Expr, formula: Expr) -> Expr:
    try:
        return substitute(f, {step: formula})
    except InputError as error:
        raise Undetermined(f"the integrand is undefined on part of the range ({error})") from error


def _steps(f: Expr, x: Sym) -> list[Expr]:
    """The steps in x whose arguments, or conditions, hold no other."""

    def is_step(node: Expr) -> bool:
        stepped = type(node) is Piecewise or (type(node) is Call and FUNCTIONS[node.name].step)
        return stepped and x.name in node.free

    found = []
    for node in filter(is_step, moving_nodes(f, x)):
        switches = node.args[1::2] if type(node) is Piecewise else node.args
        if not any(is_step(inner) for switch in switches for inner in walk(switch)):
            found.append(node)
    # A piece need not be defined where it does not apply, so pieces are chosen first.
    return sorted(found, key=lambda node: type(node) is not Piecewise)


def _formula_on(step: Expr, x: Sym, span: Span) -> Expr | None:
    """What the step is on a span that holds none of its places; None if it is no real step."""
    point, side = (span.low, 1) if isinstance(span.low, Expr) else (span.high, -1)
    point = point if span.ends else ZERO
    if type(step) is Piecewise:
        numbered = [(num(i), condition) for i, (_, condition) in enumerate(step.pieces)]
        index = one_sided_limit(Piecewise((*numbered, (num(-1), TRUE))), x, point, side).value
        if type(index) is not Num or index.value < 0:
            raise Undetermined("no piece of the integrand is known to apply on part of the range")
        return step.pieces[int(index.value)][0]
    u = step.args[0]
    with assuming(*span.bounds_on(x)):
        if not is_real(u):
            return None
    absolute = step == call("Abs", u)
    value = one_sided_limit(call("sign", u) if absolute else step, x, point, side, generic=False)
    return None if value.value is None else value.value * u if absolute else value.value
