"""Decimal commas. A comma between digits is one only if it cannot be anything else."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Final

from integrate.expr import InputError

__all__ = ["with_decimal_points"]

_COMMA: Final = re.compile(r"(?<![\w.])(\d+),(?=(\d+))")
_THOUSANDS: Final = re.compile(r"[1-9]\d{0,2},\d{3}")
_GROUPED: Final = re.compile(r"-?[1-9]\d{0,2}(?:[ '\u2019\u00a0\u202f]\d{3})+(?:[.,]\d+)?")
_BRACKETED: Final = re.compile(r"\([\d.,]+\)")
_POINTED: Final = re.compile(r"-?[1-9]\d{0,2}\.\d\d0")


def with_decimal_points(text: str, read: Callable[[str], object], separator: str) -> str:
    """The cell with points for its decimal commas. Raises `InputError` if it has two readings.

    `read` raises `InputError` for what makes no sense in this column. Semicolons as the table's
    `separator` are the sign of a country that writes decimal commas.
    """
    if _GROUPED.fullmatch(text) or (separator != "," and _POINTED.fullmatch(text)):
        raise InputError(f"{text} may have a thousands separator: write the number without one")
    if _BRACKETED.fullmatch(text):
        raise InputError(f"{text} may be an accountant's negative number: leave out the brackets")
    commas = list(_COMMA.finditer(text))
    if not commas:
        return text
    if _makes_sense(_spaced(text), read):
        for comma in commas:
            if _makes_sense(_spaced(f"{text[: comma.end() - 1]}.{text[comma.end() :]}"), read):
                whole, part = comma.groups()
                raise InputError(
                    f"ambiguous comma: write {whole}.{part} for one number, "
                    f"or {whole}, {part} with a space for two"
                )
        return text
    for comma in commas:
        whole, part = comma.groups()
        if _THOUSANDS.fullmatch(f"{whole},{part}") and (separator != ";" or part[-1] == "0"):
            raise InputError(f"ambiguous comma: write {whole}.{part} or {whole}{part}")
    pointed = _COMMA.sub(r"\1.", text)
    return pointed if _makes_sense(pointed, read) else text


def _spaced(text: str) -> str:
    """With each comma plainly a separator."""
    return text.replace(",", ", ")


def _makes_sense(text: str, read: Callable[[str], object]) -> bool:
    try:
        read(text)
    except InputError:
        return False
    return True
