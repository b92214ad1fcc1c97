"""Conditions in their simplest form under the current assumptions.

A condition is taken apart into alternatives, each a table of the signs that some expressions may
have. Alternatives that differ in one entry merge, as a > 0 and a = 0 do. Then every entry is
widened as far as the whole stays the same, and what the rest implies is dropped.
"""

from collections.abc import Iterable
from typing import Final, TypeAlias

from gmpy2 import mpq

from integrate.analysis.facts.context import Assumptions, assuming, current
from integrate.analysis.facts.polynomials import expand, to_expr
from integrate.analysis.facts.sign_sets import (
    ANY_SIGN,
    NO_SIGN,
    OPERATOR_OF_SIGNS,
    Signs,
    fact_of,
    negated,
)
from integrate.analysis.facts.worlds import worlds_of
from integrate.analysis.signs import is_real, possible_signs
from integrate.expr import FALSE, ONE, TRUE, ZERO, And, Condition, Expr, Or, Relation, Sym, size

__all__ = ["all_of", "any_of", "sign_condition"]

_Table: TypeAlias = dict[Expr, Signs]

_MOST_ALTERNATIVES: Final = 64
_MOST_WIDENED: Final = 12


def sign_condition(expr: Expr, signs: Iterable[int]) -> Condition:
    """That the real expression has one of the signs, as a person writes it: s > -1, a < b."""
    key, wanted = _normalised(expr, frozenset(signs))
    if wanted not in OPERATOR_OF_SIGNS:
        return TRUE if wanted else FALSE
    polynomial = expand(key)
    moving = {m: c for m, c in polynomial.items() if m.free}
    left = {m: c for m, c in moving.items() if c > 0} or polynomial
    if len(left) == 1 and (len(moving) == 1 or type(next(iter(left))) is Sym):
        [lead] = left.values()
        if len(moving) == 1 or all(c % lead == 0 for c in moving.values()):
            polynomial = {m: mpq(c) / abs(lead) for m, c in polynomial.items()}
    right = sorted([(m, -c) for m, c in polynomial.items() if m not in left], key=_sign_first)
    sides = to_expr({m: polynomial[m] for m in left}), to_expr(dict(right))
    return Relation(OPERATOR_OF_SIGNS[wanted], *sides)


def _sign_first(term: tuple[Expr, mpq]) -> bool:
    return bool(term[1] < 0)


def _normalised(expr: Expr, signs: Signs) -> tuple[Expr, Signs]:
    """The same statement about the one multiple of the expression that stands for them all."""
    polynomial = expand(expr)
    order = sorted(polynomial, key=lambda m: (not m.free, m == ONE, -size(m), str(m)))
    if not order:
        return ZERO, signs
    lead = polynomial[order[0]]
    unit = abs(mpq(lead))
    for c in polynomial.values():
        unit /= (c / unit).denominator
    unit = unit if lead > 0 else -unit
    key = to_expr({m: polynomial[m] / unit for m in order})
    return key, signs if lead > 0 else negated(signs)


def all_of(conditions: Iterable[Expr]) -> Condition:
    """A simple condition that holds, under the current assumptions, just if all of these do."""
    return _simplified(And(tuple(conditions)))


def any_of(conditions: Iterable[Expr]) -> Condition:
    """A simple condition that holds, under the current assumptions, just if one of these does."""
    return _simplified(Or(tuple(conditions)))


def _simplified(condition: Condition) -> Condition:
    tables = _tables(condition)
    if tables is None:
        return condition
    tables = _merged([table for table in tables if _is_possible(table)])
    if len(tables) <= _MOST_WIDENED:
        tables = _joined(tables)
        for i in range(len(tables)):
            tables[i] = _widened(tables[i], tables[:i] + tables[i + 1 :])
        tables = _without_covered(_merged(tables))
    return _written(tables)


def _tables(condition: Expr) -> list[_Table] | None:
    """The alternatives of the condition; None if they are too many."""
    if type(condition) is Relation:
        key, signs = _normalised(*fact_of(condition))
        return [{key: signs}]
    tables: list[_Table] = [] if type(condition) is Or else [{}]
    for arg in condition.args:
        more = _tables(arg)
        if more is None:
            return None
        if type(condition) is Or:
            tables += more
        else:
            tables = [
                first | {key: signs & first.get(key, ANY_SIGN) for key, signs in second.items()}
                for first in tables
                for second in more
            ]
        if len(tables) > _MOST_ALTERNATIVES:
            return None
    return tables


def _relations(table: _Table) -> list[Expr]:
    return [sign_condition(key, signs) for key, signs in table.items()]


def _is_possible(table: _Table) -> bool:
    return bool(worlds_of(current().joined(Assumptions(_relations(table)))))


def _merged(tables: list[_Table]) -> list[_Table]:
    """Join the alternatives that differ in one entry."""
    for i, first in enumerate(tables):
        for j, second in enumerate(tables[:i]):
            different = [key for key in first | second if first.get(key) != second.get(key)]
            if len(different) <= 1 and first.keys() == second.keys():
                joined = {key: signs | first[key] for key, signs in second.items()}
                if all(joined[key] != ANY_SIGN or is_real(key) for key in different):
                    joined = {key: signs for key, signs in joined.items() if signs != ANY_SIGN}
                    return _merged([*tables[:j], joined, *tables[j + 1 : i], *tables[i + 1 :]])
    return tables


def _joined(tables: list[_Table]) -> list[_Table]:
    """Replace two alternatives by their hull, if that allows nothing more."""
    for i, first in enumerate(tables):
        for j, second in enumerate(tables[:i]):
            hull = _hull(second, first)
            if _is_covered(hull, [second, first]):
                return _joined([*tables[:j], hull, *tables[j + 1 : i], *tables[i + 1 :]])
    return tables


def _hull(first: _Table, second: _Table) -> _Table:
    """The signs that the expressions of both tables may have where one of the two holds."""
    hull = dict.fromkeys(first | second, NO_SIGN)
    for table in (first, second):
        with assuming(*_relations(table)):
            hull = {key: signs | (possible_signs(key) or ANY_SIGN) for key, signs in hull.items()}
    return {key: signs for key, signs in hull.items() if signs != ANY_SIGN}


def _is_covered(table: _Table, others: list[_Table]) -> bool:
    """Whether it is proved that one of the others holds wherever the table does."""
    if not _is_possible(table):
        return True
    if not others:
        return False
    first, *rest = others
    with assuming(*_relations(table)):
        found = {key: possible_signs(key) for key in first}
    missed = {key: (found[key] or ANY_SIGN) - signs for key, signs in first.items()}
    if None in found.values() or any(missed[key] == found[key] for key in first):
        return _is_covered(table, rest)
    outside = [{key: signs & table.get(key, ANY_SIGN)} for key, signs in missed.items() if signs]
    return all(_is_covered(table | entry, rest) for entry in outside)


def _widened(table: _Table, others: list[_Table]) -> _Table:
    """The table with the signs added that are impossible, or that the others allow anyway."""
    for key in sorted(table, key=size, reverse=True):
        rest = {other: signs for other, signs in table.items() if other != key}
        with assuming(*_relations(rest)):
            possible = possible_signs(key)
        if possible is None:
            continue
        missing = possible - table[key]
        gained = frozenset(
            [s for s in missing if _is_covered(rest | {key: frozenset((s,))}, others)]
        )
        table = rest if gained == missing else table | {key: (table[key] | gained) & possible}
    return table


def _without_covered(tables: list[_Table]) -> list[_Table]:
    for table in sorted(tables, key=len, reverse=True):
        others = [other for other in tables if other is not table]
        if others and _is_covered(table, others):
            tables = others
    return tables


def _written(tables: list[_Table]) -> Condition:
    alternatives: list[Condition] = []
    for table in tables:
        parts = [sign_condition(key, signs) for key, signs in table.items()]
        if not parts:
            return TRUE
        alternatives.append(And(tuple(parts)) if len(parts) > 1 else parts[0])
    if len(alternatives) > 1:
        return Or(tuple(alternatives))
    return alternatives[0] if alternatives else FALSE
