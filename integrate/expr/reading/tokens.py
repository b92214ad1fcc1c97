"""Text to tokens. Tokens are plain strings; their columns are worked out only when needed."""

from __future__ import annotations

import re
from typing import Final
from unicodedata import normalize

from gmpy2 import mpq, mpz

from integrate.expr.build import num
from integrate.expr.errors import LimitError
from integrate.expr.nodes import Num
from integrate.expr.size_limits import MAX_DIGITS, TOO_MANY_DIGITS

__all__ = ["END", "is_name", "is_number", "locate", "read_number", "tokenize"]

END: Final = ""

_TOKEN: Final = re.compile(
    r"[-+/()]|\*\*?"
    r"|%?[A-Za-z_][A-Za-z0-9_]*"
    r"|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
    r"|[<>=!]=|[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹ⁿˣ]+|\S"
)
_SUPERSCRIPTS: Final = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹ⁿˣ", "+-0123456789nx")

# Each pasted character maps to one other, so that columns stay where they were.
_PASTED: Final = str.maketrans(
    dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014", "-")  # minus, hyphens, dashes
    | dict.fromkeys("×·⋅∙∗\u2062", "*")  # the last is MathML's invisible times
    | dict.fromkeys("÷∕⁄", "/")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\u2061\ufeff", " ")  # characters of no width
    | {"ˆ": "^"}
)
# The italic and bold letters of equation editors, full-width forms, and the micro sign.
_STYLED: Final = re.compile("[\U0001d400-\U0001d7ff\u210e\uff01-\uff5e\u00b5]")


def tokenize(text: str) -> list[str]:
    """The tokens of `text`, padded with `END` so that looking ahead is safe."""
    tokens = _TOKEN.findall(text) if text.isascii() else [token for token, _ in locate(text)]
    return [*tokens, *[END] * 5]


def locate(text: str) -> list[tuple[str, int]]:
    """The tokens of `text` with their offsets. A run of superscripts becomes ^( ... )."""
    if text.isascii():
        return [(match.group(), match.start()) for match in _TOKEN.finditer(text)]
    located = []
    plain = _STYLED.sub(lambda match: normalize("NFKC", match.group()), text.translate(_PASTED))
    for match in _TOKEN.finditer(plain):
        token, offset = match.group(), match.start()
        lowered = token.translate(_SUPERSCRIPTS)
        if lowered == token:
            located.append((token, offset))
        else:
            located += [(part, offset) for part in ("^", "(", *_TOKEN.findall(lowered), ")")]
    return located


def is_number(token: str) -> bool:
    return "0" <= token[:1] <= "9" or (token[:1] == "." and token != ".")


def is_name(token: str) -> bool:
    return token.isidentifier() or (token[:1] == "%" and token != "%")


def read_number(token: str) -> Num:
    """The exact value of an integer or a decimal, with or without an exponent."""
    if len(token) < 19 and token.isdigit():
        return num(int(token))
    mantissa, _, exponent = token.lower().partition("e")
    whole, _, fraction = mantissa.partition(".")
    shift = mpz(exponent.lstrip("+") or 0) - len(fraction)
    if max(len(whole + fraction) + max(shift, 0), -shift) > MAX_DIGITS:
        raise LimitError(TOO_MANY_DIGITS)
    return num(mpz(whole + fraction, 10) * mpq(10) ** int(shift))
