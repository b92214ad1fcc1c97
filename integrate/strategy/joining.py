"""One expression from the answers on several regions, with conditions that a reader can test."""

from typing import NamedTuple

from integrate.analysis.regions import PRECISIONS, Regions, Witness
from integrate.analysis.witnesses import holds_near
from integrate.expr import TRUE, ZERO, Add, And, Expr, Piecewise, Relation, Sym, add
from integrate.expr.numeric.enclosure import truth
from integrate.substitute.scope import Scope
from integrate.tower.flat import Flat

_Literal = tuple[int, bool]
"""The index of a boundary, and whether it is negative."""


class Region(NamedTuple):
    """An antiderivative that holds wherever the equations between branch constants do."""

    equations: tuple[Expr, ...]
    answer: Expr

    @property
    def condition(self) -> Expr:
        """The equations as one condition."""
        return _all_of(self.equations)


class _Cell(NamedTuple):
    literals: frozenset[_Literal]
    answer: Expr


def join(regions: list[Region], default: Expr | None, scope: Scope) -> Expr | None:
    """The answer of each region on it, and the default elsewhere.

    Without a default it is None, unless the regions are proved to cover the integrand's domain.
    """
    x = scope.domain.x
    sides = [side for region in regions for equation in region.equations for side in equation.args]
    # The integrand's own cells show where no answer is needed, but may be too hard to find.
    for with_domain in (True, False):
        exprs = [scope.in_original(side) for side in sides] + [scope.integrand] * with_domain
        witnesses = Regions(exprs, x)
        if not witnesses.complete:
            continue
        # Under a substitution, only the parameters are still there to be tested.
        boundaries = [p for p in witnesses.boundaries if not scope.depth or x.name not in p.free]
        needed = [w for w in witnesses if not with_domain or scope.domain.may_contain(w)]
        answers = [_answer_at(w, regions, default, scope) for w in needed]
        cells = [
            _Cell(_literals(boundaries, w), answer)
            for w, answer in zip(needed, answers, strict=True)
            if answer is not None
        ]
        if cells and len(cells) == len(needed):
            used = {cell.answer for cell in cells}
            if len(used) == 1:
                return cells[0].answer
            by_signs = _by_signs(cells, boundaries, x)
            kept = [region for region in regions if region.answer in used]
            if default is None or default not in used:
                default = kept.pop().answer
            return by_signs or _by_equations(kept, default)
    return None if default is None else _by_equations(regions, default)


def _answer_at(
    witness: Witness, regions: list[Region], default: Expr | None, scope: Scope
) -> Expr | None:
    for region in regions:
        holds = holds_near(scope.in_original(region.condition), scope.domain.x, witness)
        if holds is not False:
            return region.answer if holds else None
    return default


def _literals(boundaries: list[Expr], witness: Witness) -> frozenset[_Literal]:
    negative = [truth(Relation("<", p, ZERO), witness, PRECISIONS[-1]) for p in boundaries]
    return frozenset((i, below) for i, below in enumerate(negative) if below is not None)


def _by_equations(regions: list[Region], default: Expr) -> Expr:
    return Piecewise((*[(region.answer, region.condition) for region in regions], (default, TRUE)))


def _by_signs(cells: list[_Cell], boundaries: list[Expr], x: Sym) -> Expr | None:
    """Pieces chosen by the signs of the boundaries; None if those do not tell the cells apart."""
    pieces: list[tuple[Expr, Expr]] = []
    while len({cell.answer for cell in cells}) > 1:
        tests = [(test, c.answer) for c in cells if (test := _test_for(c, cells)) is not None]
        if not tests:
            return None
        test, answer = min(tests, key=lambda pair: _cost(pair[0], pair[1], cells))
        relations = [_inequality(boundaries[i], below, x) for i, below in sorted(test)]
        pieces.append((answer, _all_of(tuple(relations))))
        cells = [cell for cell in cells if not test <= cell.literals]
    return Piecewise((*pieces, (cells[0].answer, TRUE)))


def _cost(test: frozenset[_Literal], answer: Expr, cells: list[_Cell]) -> tuple[bool, int, int]:
    """Best is a test that is the last one for its answer, is short, and goes from left to right."""
    again = any(cell.answer == answer and not test <= cell.literals for cell in cells)
    return again, len(test), sum(not below for _, below in test)


def _test_for(cell: _Cell, cells: list[_Cell]) -> frozenset[_Literal] | None:
    """Few of the cell's signs, which no cell with another answer shares."""
    others = [other.literals for other in cells if other.answer != cell.answer]
    test = cell.literals
    if any(test <= literals for literals in others):
        return None
    for literal in sorted(test, reverse=True):
        if not any(test - {literal} <= literals for literals in others):
            test -= {literal}
    return test


def _inequality(p: Expr, below: bool, x: Sym) -> Expr:
    """p < 0 or p > 0, solved for a symbol if it is linear with a rational slope."""
    flat = Flat(p, x)
    for symbol in [x, *map(Sym, sorted(p.free))]:
        t = flat.convert(symbol)
        slope = flat.element.partial(t).rational()
        if slope:
            bound = flat.to_expr(t - flat.element / slope)
            return Relation("<" if below == (slope > 0) else ">", symbol, bound)
    numbers = add(*[term for term in p.args if not term.free]) if type(p) is Add else ZERO
    return Relation("<" if below else ">", p - numbers, -numbers)


def _all_of(conditions: tuple[Expr, ...]) -> Expr:
    return And(conditions) if len(conditions) > 1 else conditions[0] if conditions else TRUE
