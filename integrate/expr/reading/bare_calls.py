"""A function written without brackets, as in sin 2x, sin x cos x or ln|x|.

The argument is the run of numbers and symbols that follows, with their powers. Where a reader
could take it to run further, as in sin x/2, the text is refused.
"""

from __future__ import annotations

from integrate.expr.build import mul
from integrate.expr.functions import SPECIAL_FUNCTIONS
from integrate.expr.nodes import Expr
from integrate.expr.reading.conditions import ENDS_CLAUSE
from integrate.expr.reading.cursor import CLOSING, Reader
from integrate.expr.reading.names import GREEK, SPELLINGS, UNRESERVED
from integrate.expr.reading.tokens import is_name, is_number

__all__ = ["read_bare_argument", "starts_bare_argument"]

_POWER = ("^", "**")


def starts_bare_argument(spelling: str, token: str) -> bool:
    """Whether the function may do without brackets, and its argument may start with the token."""
    if SPELLINGS[spelling] in SPECIAL_FUNCTIONS:
        return False
    return token in ("|", "√") or is_number(token) or (is_name(token) and token not in ENDS_CLAUSE)


def read_bare_argument(reader: Reader, spelling: str) -> Expr:
    """The argument of the function, which starts at the next token."""
    tokens, start = reader.tokens, reader.index
    reader.index -= 1
    reader.descend()
    if tokens[start] == "|":
        argument = reader.atom()
        is_clear = tokens[reader.index] not in _POWER
    else:
        argument, is_clear = _monomial(reader, SPELLINGS[spelling])
    reader.depth -= 1
    if not is_clear:
        inner = reader.source(start, reader.index)
        cause = f"ambiguous argument of {spelling}: bracket it, as in {spelling}({inner})"
        raise reader.error(cause, start)
    return argument


def _monomial(reader: Reader, function: str) -> tuple[Expr, bool]:
    """The run of factors, and whether it clearly ends where it does."""
    tokens, start = reader.tokens, reader.index
    argument = reader.factor()
    while is_name(token := tokens[reader.index]) and token not in ENDS_CLAUSE:
        if _starts_function(reader, reader.index):
            return argument, reader.variable in argument.free or not is_number(tokens[start])
        if token in argument.free or function == "sqrt" or _starts_function(reader, start):
            return argument, False
        argument = mul(argument, reader.factor())
    if token not in ("*", "/", "%"):
        return argument, token not in CLOSING and token != "√" and not is_number(token)
    following = tokens[reader.index + 1]
    if _starts_function(reader, reader.index + 1) or following in argument.free:
        return argument, True
    return argument, token == "*" and following == "(" and reader.variable in argument.free


def _starts_function(reader: Reader, index: int) -> bool:
    """Whether a function or an exponential starts there."""
    token, following = reader.tokens[index : index + 2]
    if following in CLOSING:
        return token in SPELLINGS or token in UNRESERVED
    return (token in SPELLINGS and token not in GREEK) or (token == "e" and following in _POWER)
