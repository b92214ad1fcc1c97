"""The grammar of conditions.

condition = demands {"|" demands}
demands   = relation {"&" relation}
relation  = "True" | "(" condition ")" | ("Eq" | "Ne") "(" sum "," sum ")" | sum order sum
"""

from __future__ import annotations

from typing import Final

from integrate.expr.nodes import TRUE, And, Expr, Or, Relation
from integrate.expr.reading.cursor import Reader

__all__ = ["read_condition"]

_ORDERS: Final = ("<", "<=", ">", ">=")


def read_condition(reader: Reader) -> Expr:
    alternatives: list[Expr] = []
    while not alternatives or reader.accept("|"):
        demands = [_relation(reader)]
        while reader.accept("&"):
            demands.append(_relation(reader))
        alternatives.append(And(tuple(demands)) if len(demands) > 1 else demands[0])
    return Or(tuple(alternatives)) if len(alternatives) > 1 else alternatives[0]


def _relation(reader: Reader) -> Expr:
    start = reader.index
    token = reader.tokens[start]
    if reader.accept("True"):
        return TRUE
    if token == "(" and reader.tokens[reader.partner(start) + 1] in ("&", "|", ")"):
        reader.descend()
        inner = read_condition(reader)
        reader.close(start)
        return inner
    if token in ("Eq", "Ne"):
        reader.expect(token, "(")
        left = reader.sum()
        reader.expect(",")
        right = reader.sum()
        reader.expect(")")
        return Relation("==" if token == "Eq" else "!=", left, right)
    left = reader.sum()
    op = reader.tokens[reader.index]
    if op not in _ORDERS:
        raise reader.error("expected a comparison: <, <=, >, >=, Eq(a, b) or Ne(a, b)")
    reader.index += 1
    return Relation(op, left, reader.sum())
