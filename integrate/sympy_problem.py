"""A problem that holds SymPy objects: in our terms, and its result in theirs again."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, Final

import sympy

from integrate.analysis.assumptions import NO_ASSUMPTIONS, Assumptions, gather_assumptions
from integrate.definite.evaluation import Convergence, Evaluation, Range
from integrate.definite_result import DefiniteResult
from integrate.expr import ZERO, Expr, I, InputError, Relation, Sym, read_problem, walk
from integrate.expr.build import coerce
from integrate.expr.calculus import LimitResult, SeriesResult
from integrate.expr.origins import hiding, is_sympy, origins_in, with_origins
from integrate.expr.reading.declared import declaring
from integrate.expr.reading.from_sympy import Importer
from integrate.expr.reading.problem import items_of
from integrate.ranges import read_integral
from integrate.result import Result, Status, Step

__all__ = ["SympyProblem"]

#: SymPy's words for how a number compares with zero, the strongest first.
_SIGNS: Final = {
    "zero": "==", "positive": ">", "negative": "<",
    "nonnegative": ">=", "nonpositive": "<=", "nonzero": "!=",
}  # fmt: skip
_INTEGERS: Final = ("integer", "even", "odd")
_SETS: Final = {
    sympy.S.Reals: ["real"], sympy.S.Integers: ["integer"],
    sympy.S.Naturals: ["integer", "positive"], sympy.S.Naturals0: ["integer", "nonnegative"],
}  # fmt: skip


class SympyProblem:
    """The arguments of one call, without SymPy objects.

    The `places` are the variable and what goes with it: further ranges, or the point of a limit.
    With `local`, the variable's own assumptions are dropped, as the places say where it lies.
    """

    def __init__(
        self, integrand: object, places: Sequence[object], assume: object, local: bool = False
    ) -> None:
        self._importer = importer = Importer(integrand, places, assume)
        self._definite = not local and (len(places) > 1 or items_of(places[0]) is not None)
        given = list(_heads(places)) if self._definite else [places[0]]
        for variable in filter(is_sympy, given):  # first, so that they keep their names
            importer.expression(variable)
        self._source = importer.expression(integrand) if is_sympy(integrand) else integrand
        if coerce(self._source) is None and not isinstance(self._source, str):
            raise InputError(f"expected text or an expression, not {type(integrand).__name__}")
        self._variables = [self._variable(variable) for variable in given]
        self.places: list[object]
        if self._definite:
            self.places = self._ranges(places, iter(self._variables))
        else:
            self.places = [self._variables[0], *map(self._point, places[1:])]
        stated = self._stated(assume)
        self.assume = self._implied(not local and not self._definite).joined(stated)
        self.integrand = self._source
        self.obstacle: str | None = None
        """Why the problem is undecided from the start."""
        if isinstance(self._source, Expr):
            names = [x.name for x in self._variables if isinstance(x, Sym)]
            for unknown in filter(None, [hiding(self._source, name) for name in names]):
                self.obstacle = f"{unknown} is not a function that is known here"
            # To the algorithms, any other unknown function is a parameter like the rest.
            opaque = [name for name, origin in importer.origins.items() if origin.hidden]
            self.integrand = with_origins(self._source, {name: Sym(name) for name in opaque})

    def _variable(self, given: object) -> object:
        if given is None and isinstance(self._source, Expr):
            origins = origins_in(self._source)
            constants = {n for n, o in origins.items() if not isinstance(o.source, sympy.Symbol)}
            names = (self._source.free | origins.keys()) - constants
            if len(names) > 1 and "x" not in names:
                listed = ", ".join(sorted(names)[:10])
                raise InputError(
                    f"name the variable of integration: the integrand holds {listed} but no x"
                )
            given = min(names) if len(names) == 1 else "x"
        x = self._importer.symbol(given.strip() if isinstance(given, str) else given)
        if x is None and given is not None and not is_sympy(given):
            return read_problem("0", given)[1]
        if given is None:
            return None
        if x is None or (x.origin is not None and not x.origin.source.is_symbol):
            raise InputError(f"the variable must be a real symbol such as x, not {given!s:.40}")
        if isinstance(self._source, str):
            read_problem("0", x.name)  # text could not mention it by any other name
        return x

    def _ranges(self, places: Sequence[object], variables: Iterator[object]) -> list[object]:
        ranges: list[object] = []
        for place in places:
            items = items_of(place)
            if not items:
                ranges.append(place)
            elif items_of(items[0]) is not None:
                ranges.append(self._ranges(items, variables))
            else:
                ranges.append((next(variables), *map(self._point, items[1:])))
        return ranges

    def _point(self, value: object) -> object:
        if value is sympy.oo or value is -sympy.oo:
            return "oo" if value is sympy.oo else "-oo"
        point = self._importer.expression(value) if is_sympy(value) else self._importer.text(value)
        for x in self._variables:
            if isinstance(point, Expr) and (unknown := hiding(point, str(x))):
                raise InputError(f"a limit holds {unknown}, which is not a function known here")
        return point

    def _stated(self, assume: Any) -> Assumptions:
        if isinstance(assume, (set, frozenset)):
            assume = sorted(assume, key=str)
        parts = assume.args if isinstance(assume, sympy.And) else items_of(assume)
        if parts is not None:
            total = NO_ASSUMPTIONS
            for part in parts:
                total = total.joined(self._stated(part))
            return total
        if not is_sympy(assume):
            with declaring(self._importer.odd_names()):
                return gather_assumptions(assume)
        if isinstance(assume, sympy.Contains) and assume.args[1] in _SETS:
            return _of_kinds(self._importer.expression(assume.args[0]), _SETS[assume.args[1]])
        if isinstance(assume, sympy.AppliedPredicate):
            kind = str(assume.function.name)
            if kind in (*_SIGNS, *_INTEGERS, "real", "finite"):
                return _of_kinds(self._importer.expression(assume.arguments[0]), [kind])
        condition = self._importer.condition(_as_comparisons(assume))
        if I in walk(condition):
            raise InputError(f"cannot assume {assume!s:.80}: only real numbers can be compared")
        return Assumptions([condition])

    def _implied(self, of_variable: bool) -> Assumptions:
        """What the symbols say of themselves. A variable ranges over an interval regardless."""
        total = NO_ASSUMPTIONS
        in_limits = {name for place in self.places for name in _in_limits(place)}
        for name, origin in self._importer.origins.items():
            kinds = [kind for kind in (*_SIGNS, *_INTEGERS) if getattr(origin.source, f"is_{kind}")]
            if Sym(name) in self._variables and name not in in_limits:
                sides = ("positive", "negative", "nonnegative", "nonpositive")
                kinds = [k for k in kinds if k in sides and of_variable and "zero" not in kinds]
            total = total.joined(_of_kinds(Sym(name), kinds))
        return total

    def undecided(self, principal: bool) -> Result | DefiniteResult:
        """The result for an integral that has an `obstacle`."""
        reason, assumptions = str(self.obstacle), self.assume
        result: Result | DefiniteResult
        if self._definite:
            expr, ranges = read_integral(self.integrand, self.places, assumptions)
            found = Evaluation(Convergence.UNDECIDED, reason=reason)
            result = DefiniteResult(
                expr, ranges, found, principal=principal, assumptions=assumptions
            )
        else:
            expr, x = read_problem(self.integrand, self.places[0])
            result = Result(expr, x, Status.UNDECIDED, ZERO, expr, reason, assumptions=assumptions)
        result._steps = (Step(0, "undecided", reason),)
        self.restore(result)
        return result

    def restore(self, result: Result | DefiniteResult | LimitResult | SeriesResult) -> None:
        """Give the symbols of a new result their origins."""
        back = self._importer.restored
        if isinstance(result, Result):
            result.integrand, result.variable = back(result.integrand), self._own(result.variable)
            result.partial, result.remainder = back(result.partial), back(result.remainder)
        elif isinstance(result, DefiniteResult):
            result.integrand, result.valid_if = back(result.integrand), back(result.valid_if)
            result.value = result.value and back(result.value)
            result.ranges = tuple([
                Range(self._own(x), *[back(end) if isinstance(end, Expr) else end for end in ends])
                for x, *ends in result.ranges
            ])  # fmt: skip
        else:
            condition = back(result.condition)
            assert isinstance(condition, type(result.condition))
            result.condition = condition
            if isinstance(result, SeriesResult):
                result.summands = result.summands and tuple(map(back, result.summands))
                result.errors = tuple(map(back, result.errors))
            else:
                result.value = result.value and back(result.value)
                result.direction = result.direction and back(result.direction)
                for case in result.cases:
                    self.restore(case)

    def _own(self, x: Sym) -> Sym:
        return self._importer.symbol(x.name) or x


def _heads(places: Sequence[object]) -> Iterator[object]:
    """The variable of each range."""
    for items in filter(None, map(items_of, places)):
        yield from [items[0]] if items_of(items[0]) is None else _heads(items)


def _in_limits(place: object) -> Iterator[str]:
    """The names in the limits of a single range, where the variable's name means a parameter."""
    if isinstance(place, tuple):
        yield from [name for end in place[1:] if isinstance(end, Expr) for name in end.free]


def _as_comparisons(statement: Any) -> Any:
    """The statement with Q.positive(a), Q.gt(a, 0) and their like as a > 0."""
    comparisons = {
        claim: sympy.Rel(claim.arguments[0], 0, _SIGNS[str(claim.function.name)], evaluate=False)
        for claim in statement.atoms(sympy.AppliedPredicate)
        if str(claim.function.name) in _SIGNS
    }
    comparisons |= {
        claim: sympy.Rel(*claim.arguments, str(claim.function.name))
        for claim in statement.atoms(sympy.AppliedPredicate)
        if str(claim.function.name) in ("eq", "ne", "lt", "le", "gt", "ge")
    }
    return statement.xreplace(comparisons)


def _of_kinds(subject: Expr, kinds: Sequence[str]) -> Assumptions:
    conditions = [Relation(op, subject, ZERO) for kind, op in _SIGNS.items() if kind in kinds]
    if not isinstance(subject, Sym) and any(kind in kinds for kind in _INTEGERS):
        raise InputError(f"only a symbol can be declared an integer, not {subject}")
    return Assumptions(conditions[:1], *[subject.free if k in kinds else () for k in _INTEGERS])
