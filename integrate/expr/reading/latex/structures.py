"""What is no formula in LaTeX: cases with their conditions, and sums over roots."""

from __future__ import annotations

from typing import Final

from integrate.expr.nodes import FALSE, TRUE, And, Expr, Or, Piecewise, Relation, RootSum, Sym
from integrate.expr.reading.latex.cursor import LatexCursor

__all__ = ["read_cases", "read_root_sum"]

_COMPARISONS: Final = {"<": "<", "<=": "<=", ">": ">", ">=": ">=", "=": "==", "!=": "!="}
_ALWAYS: Final = ("'otherwise", "'else", "'elsewhere", "'true", "'otherwise.")
_END: Final = r"\end{cases}"


def read_cases(reader: LatexCursor) -> Expr:
    r"""Read \begin{cases} value & condition \\ ... \end{cases}."""
    reader.index += 1
    pieces: list[tuple[Expr, Expr]] = []
    while not pieces or (reader.accept("\\\\") and reader.peek() != _END):
        value = reader.sum()
        reader.accept(",")
        reader.expect("&")
        reader.accept("'if", "'for", "'when")
        pieces.append((value, _condition(reader)))
        reader.accept(",", ".", ";")
    reader.expect(_END)
    return Piecewise(tuple(pieces))


def _condition(reader: LatexCursor) -> Expr:
    alternatives: list[Expr] = []
    while not alternatives or reader.accept(r"\lor", "'or"):
        demands = _clause(reader)
        while reader.accept(r"\land", "'and"):
            demands += _clause(reader)
        alternatives.append(And(tuple(demands)) if len(demands) > 1 else demands[0])
    return Or(tuple(alternatives)) if len(alternatives) > 1 else alternatives[0]


def _clause(reader: LatexCursor) -> list[Expr]:
    if reader.accept(*_ALWAYS):
        return [TRUE]
    if reader.accept("'false"):
        return [FALSE]
    if reader.peek() == "(" and _holds_condition(reader):
        reader.index += 1
        reader.descend()
        inner = _condition(reader)
        reader.depth -= 1
        reader.expect(")")
        return [inner]
    left = reader.sum()
    links: list[Expr] = []
    while (op := _COMPARISONS.get(reader.peek())) is not None:
        reader.index += 1
        right = reader.sum()
        links.append(Relation(op, left, right))
        left = right
    if not links:
        raise reader.error(r"expected a comparison, or \text{otherwise}")
    return links


def _holds_condition(reader: LatexCursor) -> bool:
    closing = reader.partner(reader.index)
    return reader.tokens[closing + 1].text in (r"\land", r"\lor", "'and", "'or", ")", "\\\\", _END)


def read_root_sum(reader: LatexCursor) -> Expr:
    r"""Read \sum_{z : polynomial = 0} term."""
    start = reader.index
    reader.index += 1
    if not (reader.accept("_") and reader.accept("{")) or ":" not in reader.between(
        reader.index, reader.partner(reader.index - 1)
    ):
        raise reader.error("sums are not read, except those over the roots of a polynomial", start)
    root = Sym(reader.symbol_name())
    reader.expect(":")
    polynomial = reader.sum()
    for text in "=0}":
        reader.expect(text)
    return RootSum(polynomial, root, reader.term())
