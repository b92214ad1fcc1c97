"""Witnesses: a rational point in each region on which an expression keeps to one branch.

Roots, logarithms and steps of real arguments change their branch only where an argument passes a
branch point or a pole. Those places cut the space of the variable and the parameters into open
cells, and on each cell the expression is one analytic function. So what holds near one point of a
cell, such as being real or being zero, holds on all of it, and one non-zero value shows that the
zeros in the cell are negligible.

Algebraic boundaries are found exactly, and so are many in x alone. Beyond those, the points
are only a search, and say so.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice, product
from random import Random
from typing import TypeAlias

from gmpy2 import mpq

from integrate.analysis import assumptions
from integrate.analysis.admissible import moved_inside
from integrate.analysis.cases import Undetermined
from integrate.analysis.cells import Cells, gaps_around, value_in
from integrate.analysis.divisors import divisors, norm_factors, zero_factors
from integrate.analysis.places import places
from integrate.analysis.zeros import union
from integrate.expr import (
    FUNCTIONS,
    Call,
    Expr,
    I,
    Num,
    Pow,
    Relation,
    Sym,
    expand_steps,
    substitute,
    walk,
)
from integrate.expr.numeric.enclosure import enclose, truth
from integrate.expr.numeric.intervals import Box, Interval
from integrate.expr.traversal import is_rational_over
from integrate.tower.builder import build
from integrate.tower.signs import is_real

Witness: TypeAlias = dict[str, mpq]

PRECISIONS = (64, 600)
_MOST_WITNESSES = 200
_LADDER = [mpq(n, 97) for n in (41, -67, 283, -173, 9, 601, -449, 83, -11, 1201, 3301, -2903)]


def has_branches(node: Expr) -> bool:
    """Whether the node itself has a cut or a step that its symbols can move it across."""
    if type(node) is Pow:
        whole = type(node.exponent) is Num and type(node.exponent.value) is int
        return not whole and bool(node.base.free)
    if type(node) is Call:
        entry = FUNCTIONS[node.name]
        return bool(
            node.free and (entry.cuts or entry.at_reciprocal or entry.step or entry.definition)
        )
    return type(node) is Relation


def usual_point(names: frozenset[str], x: Sym) -> Witness:
    """Positive values with no relation among them, for the parameters in order and then for x."""
    integers, even = assumptions.current().integers, assumptions.current().even
    point = {
        name: mpq(3 + 2 * i + (name in even))
        if name in integers
        else mpq(45 + (333 * i + 261) % 181, 89) + mpq(i, 1009)
        for i, name in enumerate(sorted(names - {x.name}))
    }
    return point | {x.name: mpq(131, 97)}


def enclose_near(expr: Expr, witness: Witness, bits: int) -> Box | None:
    """An enclosure of the values on a whole neighbourhood of the witness."""
    integers, radius = assumptions.current().integers, mpq(1, 2 ** (bits - 4))
    values = {
        name: v if name in integers else Interval.between(v - radius, v + radius, bits)
        for name, v in witness.items()
        if name in expr.free
    }
    return enclose(expr, values, bits)


class Regions:
    """The witnesses of some expressions together, under the current assumptions.

    They are found as they are asked for. `complete` says whether they meet every region.
    """

    def __init__(self, exprs: list[Expr], x: Sym) -> None:
        self._x, self._assumptions = x, assumptions.current()
        names = frozenset([x.name]).union(*[expr.free for expr in exprs])
        self._conditions = _conditions_on(names)
        self._equations = [c for c in self._conditions if type(c) is Relation and c.op == "=="]
        self._complete = not self._equations
        self._exprs = [*map(expand_steps, exprs), *self._conditions]
        self._usual = usual_point(names.union(*[c.free for c in self._conditions]), x)
        #: Polynomials whose zeros bound the regions. The last word on them comes with `complete`.
        self.boundaries: list[Expr] = []
        self._arguments: list[Expr] = []
        self._found: list[Witness] = []
        self._source = filter(self._is_new_and_allowed, self._candidates())

    def __iter__(self) -> Iterator[Witness]:
        i = 0
        while True:
            if i == len(self._found):
                witness = next(self._source, None)
                if witness is None:
                    return
                self._found.append(witness)
            yield self._found[i]
            i += 1

    @property
    def complete(self) -> bool:
        """Whether it is proved that each region holds a witness."""
        self._found += self._source
        return self._complete

    def _is_new_and_allowed(self, point: Witness) -> bool:
        """Whether to keep the point. A doubt about it is a doubt about its whole cell."""
        inequalities = [c for c in self._conditions if c not in self._equations]
        truths = [truth(condition, point, PRECISIONS[-1]) for condition in inequalities]
        if False in truths or point in self._found:
            return False
        self._complete &= None not in truths
        return None not in truths and self._assumptions.holds_at(point)

    def _candidates(self) -> Iterator[Witness]:
        yield self._usual
        for node in dict.fromkeys(node for expr in self._exprs for node in walk(expr)):
            if has_branches(node):
                self._survey(node)
        groups = [self._cells(group) for group in _independent_groups(self.boundaries)]
        choices = [list(islice(cells.points(), _MOST_WITNESSES + 1)) for cells in groups]
        combinations = list(islice(product(*choices), _MOST_WITNESSES + 1))
        if len(combinations) > _MOST_WITNESSES:
            self._complete, random = False, Random(0)
            combinations = [tuple(map(random.choice, choices)) for _ in range(_MOST_WITNESSES // 4)]
        self._complete &= all(cells.complete for cells in groups)
        for parts in combinations:
            point = self._usual | {name: v for part in parts for name, v in part.items()}
            yield point
            # An argument that leaves the real axis may cross a cut anywhere.
            self._complete = self._complete and all(
                _is_real_near(u, point) for u in self._arguments
            )
        if not self._complete:
            yield from self._between_places()
        if not self._complete:
            yield from self._search(groups)

    def _survey(self, node: Expr) -> None:
        """Note where the branch of the node may change."""
        if type(node) is Relation:
            if node.op in ("==", "!=") and node not in self._conditions:
                return  # on an open set, it changes only with the branches of its sides
            u, breaks = node.left - node.right, [0]
        elif type(node) is Call:
            entry, u = FUNCTIONS[node.name], node.args[0 if node.name == "DiracDelta" else -1]
            if entry.at_reciprocal is not None:
                entry, u = FUNCTIONS[entry.at_reciprocal], 1 / u
            ends = [end for cut in entry.cuts for end in cut if end is not None]
            breaks = [] if entry.imaginary_cuts else ends or [0]
            self._complete &= node.name != "floor"
        else:
            u, breaks = node.args[0], [0]
        if not u.free <= self._usual.keys():  # it holds the root of a RootSum
            self._complete = False
            return
        critical, moving = [u - point for point in breaks], [u]
        if not is_real(u):
            critical += [] if breaks else [u**2 + 1]
            if is_rational_over(u, lambda e: _is_leaf(e) or e is I):
                # It meets a cut only on an axis, and moves along one only where it is real.
                critical = [part for v in [u, *critical] for part in _parts(v, self._x)]
                self._complete &= type(node) is not Call or not FUNCTIONS[node.name].step
                moving = critical
            else:
                self._arguments.append(u)
        for boundary in [*critical, *[d.value for d in divisors(*moving)]]:
            self._add_boundary(boundary)

    def _add_boundary(self, u: Expr) -> None:
        for factor in zero_factors(u):
            if not factor.free or factor in self.boundaries:
                continue
            norm = [factor] if type(factor) is Sym else norm_factors(factor, self._x, isolated=True)
            if norm is None:
                self._complete = False
            for p in norm or ():
                if is_rational_over(p, lambda e: type(e) is Sym or not e.free):
                    self.boundaries += [p] if p.free and p not in self.boundaries else []
                elif zero_factors(p) != [p]:
                    self._add_boundary(p)
                else:
                    self._complete = False

    def _cells(self, polynomials: list[Expr]) -> Cells:
        names = frozenset[str]().union(*[p.free for p in polynomials])
        equations = [c.left - c.right for c in self._equations]
        return Cells(
            polynomials,
            {name: value for name, value in self._usual.items() if name in names},
            self._assumptions.integers,
            tuple(e for e in equations if e.free <= names and is_rational_over(e, _is_leaf)),
        )

    def _between_places(self) -> Iterator[Witness]:
        """Where only x decides the branches, it is enough to know the places on the real line."""
        x, nodes = self._x, self._branching()
        if self._equations or any(node.free != {x.name} for node in nodes):
            return
        try:
            with assumptions.assuming_only(assumptions.NO_ASSUMPTIONS):  # their own ends count too
                found = union([places(node, x) for node in nodes])
        except Undetermined:
            return
        boxes = [enclose(point, None, PRECISIONS[0]) for point in found.points]
        intervals = [box.real for box in boxes if box] + [zero.around for zero in found.hidden]
        ends = sorted((mpq(i.low), mpq(i.high)) for i in intervals if i.is_bounded)
        gaps = gaps_around(ends)
        self._complete = not found.families and len(gaps) == len(boxes) + len(found.hidden) + 1
        for gap in gaps:
            yield self._usual | {x.name: value_in(gap, self._usual[x.name])}

    def _search(self, groups: list[Cells]) -> Iterator[Witness]:
        """More points, for boundaries that are not known: several signs, and many values of x."""
        name = self._x.name
        moving = frozenset[str]().union(*[node.free for node in self._branching()])
        settings = [*self._found[:1], *_sign_patterns(self._usual, sorted(moving - {name}))]
        for setting in filter(None, map(moved_inside, settings)):
            fixed = {key: value for key, value in setting.items() if key != name}
            for cells in groups:
                yield from (setting | point for point in cells.points(fixed) if name in point)
            if name in moving:
                yield from (setting | {name: place} for place in _LADDER)
            yield setting

    def _branching(self) -> list[Expr]:
        return [node for expr in self._exprs for node in walk(expr) if has_branches(node)]


def _parts(u: Expr, x: Sym) -> list[Expr]:
    """The real and the imaginary part of a rational function with complex coefficients."""
    mirror = substitute(u, {I: -I})
    parts = [build(part, x) for part in (u + mirror, I * (mirror - u))]
    return [builder.to_expr(f) for builder, f in parts]


def _is_leaf(expr: Expr) -> bool:
    return type(expr) is Sym or type(expr) is Num


def _is_real_near(u: Expr, witness: Witness) -> bool:
    box = enclose_near(u, witness, PRECISIONS[0])
    return box is not None and box.is_real


def _conditions_on(names: frozenset[str]) -> list[Expr]:
    """The assumptions that bear on these symbols, directly or through others."""
    conditions: list[Expr] = list(assumptions.current().conditions)
    while True:
        wider = names.union(*[c.free for c in conditions if c.free & names])
        if wider == names:
            return [c for c in conditions if c.free & names]
        names = wider


def _independent_groups(polynomials: list[Expr]) -> list[list[Expr]]:
    """The polynomials, in groups that have no symbol in common."""
    groups: list[list[Expr]] = []
    for p in polynomials:
        touching = [group for group in groups if any(q.free & p.free for q in group)]
        groups = [group for group in groups if group not in touching]
        groups.append([*[q for group in touching for q in group], p])
    return groups


def _sign_patterns(usual: Witness, names: list[str]) -> Iterator[Witness]:
    """The usual point with up to eight patterns of signs for these symbols, and other sizes."""
    count, integers = len(names), assumptions.current().integers
    patterns: list[tuple[int, ...]] = list(product((1, -1), repeat=min(count, 3)))
    if count > 3:
        patterns = [(1,) * count, (-1,) * count]
        patterns += [
            tuple(1 if (i * k + k * k) % 7 < 4 else -1 for i in range(count)) for k in range(1, 7)
        ]
    for trial, signs in enumerate(patterns):
        sizes = [
            mpq(45 + (37 * i + 29) * (trial + 3) ** 2 % 181, 89) + mpq(i, 1009)
            for i in range(count)
        ]
        yield usual | {
            name: sign * (usual[name] + trial % 2 if name in integers else size)
            for name, sign, size in zip(names, signs, sizes, strict=True)
        }
