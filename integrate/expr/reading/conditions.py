"""The grammar of conditions, in the spellings of SymPy, Mathematica, NumPy and Python.

condition = demands {("|" | "||" | "or") demands}
demands   = clause {("&" | "&&" | "and") clause}
clause    = "True" | "False" | ("~" | "!" | "not") clause | "(" condition ")"
          | ("And" | "Or" | "Not") "(" condition {"," condition} ")"
          | ("Eq" | "Ne") "(" sum "," sum ")" | sum comparison sum {comparison sum}
"""

from __future__ import annotations

from typing import Final

from integrate.expr.logic import negation
from integrate.expr.nodes import FALSE, TRUE, And, Expr, Or, Relation
from integrate.expr.reading.cursor import CLOSING, Reader
from integrate.expr.reading.tokens import END

__all__ = ["COMPARISONS", "ENDS_CLAUSE", "WORDS", "read_condition"]

COMPARISONS: Final = frozenset(("<", "<=", ">", ">=", "==", "!="))
ENDS_CLAUSE: Final = frozenset(("&", "|", "and", "or", ")", "]", "}", ",", END))

_CONNECTIVES: Final = {
    "And": "And", "logical_and": "And", "Or": "Or", "logical_or": "Or",
    "Not": "Not", "logical_not": "Not",
}  # fmt: skip
WORDS: Final = frozenset(("Eq", "Ne", *_CONNECTIVES))
"""The names that make a condition if a bracket follows."""


def read_condition(reader: Reader) -> Expr:
    """Read a condition, up to the first token that cannot continue it."""
    alternatives: list[Expr] = []
    while not alternatives or _accept_connective(reader, "|", "or"):
        demands = _clause(reader)
        while _accept_connective(reader, "&", "and"):
            demands += _clause(reader)
        alternatives.append(_all(demands))
    return Or(tuple(alternatives)) if len(alternatives) > 1 else alternatives[0]


def _all(demands: list[Expr]) -> Expr:
    return And(tuple(demands)) if len(demands) > 1 else demands[0]


def _accept_connective(reader: Reader, sign: str, word: str) -> bool:
    if not reader.accept(sign):
        return reader.accept(word)
    index = reader.index
    # After a space, a second bar opens an absolute value.
    if reader.tokens[index] == sign and reader.offset(index) == reader.offset(index - 1) + 1:
        reader.index += 1
    return True


def _clause(reader: Reader) -> list[Expr]:
    """The demands of one clause. Only a chain of comparisons makes several."""
    start = reader.index
    named = start + 2 * reader.at_numpy_prefix()
    token = reader.tokens[start]
    if token in ("True", "False"):
        reader.index += 1
        return [TRUE if token == "True" else FALSE]
    if token in ("~", "!", "not"):
        reader.descend()
        opposite = negation(_all(_clause(reader)))
        reader.depth -= 1
        return [opposite]
    if token == "(" and _is_bracketed_condition(reader):
        reader.descend()
        inner = read_condition(reader)
        reader.close(start)
        return [inner]
    if reader.tokens[named] in _CONNECTIVES and reader.tokens[named + 1] in CLOSING:
        reader.index = named + 1
        return [_connective_call(reader, _CONNECTIVES[reader.tokens[named]])]
    if token in ("Eq", "Ne"):
        reader.expect(token, "(")
        left = reader.sum()
        reader.expect(",")
        right = reader.sum()
        reader.expect(")")
        return [Relation("==" if token == "Eq" else "!=", left, right)]
    return _chain(reader)


def _is_bracketed_condition(reader: Reader) -> bool:
    """A bracket that holds a formula is followed by more of it, or by a comparison."""
    closing = reader.partner(reader.index)
    return reader.tokens[closing] == END or reader.tokens[closing + 1] in ENDS_CLAUSE


def _connective_call(reader: Reader, name: str) -> Expr:
    opening = reader.index
    reader.descend()
    args = [read_condition(reader)]
    while name != "Not" and reader.accept(","):
        args.append(read_condition(reader))
    reader.close(opening)
    if name == "Not":
        return negation(args[0])
    return Or(tuple(args)) if name == "Or" and len(args) > 1 else _all(args)


def _chain(reader: Reader) -> list[Expr]:
    left = reader.sum()
    links: list[Expr] = []
    previous = ""
    while (op := reader.tokens[reader.index]) in COMPARISONS:
        if op == previous == "!=":  # Mathematica compares every pair, and Python only neighbours
            raise reader.error("ambiguous chain of !=: join the comparisons by &")
        reader.index += 1
        right = reader.sum()
        links.append(Relation(op, left, right))
        left, previous = right, op
    if not links:
        raise reader.error("expected a comparison: <, <=, >, >=, Eq(a, b) or Ne(a, b)")
    return links
