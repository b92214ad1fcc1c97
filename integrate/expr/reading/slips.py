"""Tokens side by side that look like a product, but may be meant as one thing: 1j, Δx, 1_000."""

from __future__ import annotations

from typing import Final

from integrate.expr.reading.cursor import Reader
from integrate.expr.reading.declared import DECLARED
from integrate.expr.reading.tokens import is_name, is_number

__all__ = ["SUSPECTS", "check_neighbours", "is_imaginary_literal", "is_rational_literal"]

SUSPECTS: Final = frozenset(("Δ", "0"))
"""The tokens after which a name needs `check_neighbours`, as one with a leading _ does."""


def check_neighbours(reader: Reader) -> None:
    """Refuse the next token if it may be one word with the token before."""
    previous, token = reader.tokens[reader.index - 1 : reader.index + 1]
    if not is_name(token) or not reader.touches(reader.index):
        return
    if previous == "Δ" and previous not in DECLARED.get():
        cause = f"ambiguous name Δ{token}: write Δ*{token}, or Delta_{token} for a single symbol"
    elif previous == "0" and token[0] in "xXbo" and len(token) > 1:
        cause = f"write the number 0{token[:20]} in decimal digits"
    elif token[0] == "_":
        number = is_number(previous)
        cause = "write a number without _" if number else "only a symbol can have a subscript"
    else:
        return
    raise reader.error(cause, reader.index - 1)


def is_imaginary_literal(reader: Reader) -> bool:
    """Whether the number just read and the j after it are Python's imaginary number.

    Nobody writes 1j or 0.5j for a product. But 2j is one if j also stands alone.
    """
    tokens = reader.tokens
    letter, number = tokens[reader.index], tokens[reader.index - 1]
    if not reader.touches(reader.index) or letter == reader.variable or letter in DECLARED.get():
        return False
    before = [tokens[i - 1] for i, token in enumerate(tokens) if token == letter]
    is_symbol = not all(map(is_number, before))
    is_python = any(is_number(n) and (n == "1" or not n.isdigit()) for n in before)
    if is_symbol == is_python:
        readings = f"{number}*I for an imaginary number, or {number}*{letter} for a product"
        raise reader.error(f"ambiguous {number}{letter}: write {readings}", reader.index - 1)
    return is_python


def is_rational_literal(reader: Reader) -> bool:
    """At the second stroke of //: whether it stands between two integers, as in Julia's 1//2."""
    tokens, index = reader.tokens, reader.index
    return (
        tokens[index - 2].isdigit()
        and tokens[index + 1].isdigit()
        and tokens[index - 3] not in ("^", "**", "/")
        and tokens[index + 2] not in ("^", "**")
    )
