"""Text to tokens. Tokens are plain strings; their columns are worked out only when needed."""

from __future__ import annotations

import re
from typing import Final
from unicodedata import normalize

from gmpy2 import mpq, mpz

from integrate.expr.build import num
from integrate.expr.errors import LimitError
from integrate.expr.nodes import Num
from integrate.expr.reading.declared import DECLARED, lower_subscripts
from integrate.expr.size_limits import MAX_DIGITS, TOO_MANY_DIGITS

__all__ = [
    "END", "has_integral_sign", "is_latex", "is_name", "is_number", "locate", "plain_characters",
    "read_number", "tokenize",
]  # fmt: skip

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
# A name with an index, which only text beyond ASCII holds: x₀, ω_0, θ1.
_INDEXED: Final = r"(?:[A-Za-z][A-Za-z0-9]*|[Α-ορ-ϵ])[₀-₉ₐ-ₜᵢⱼᵣ]+|[Α-ορ-ϵ](?:_[A-Za-z0-9_]+|[0-9]+)"


def is_latex(text: str) -> bool:
    """Whether the text holds something that only LaTeX does."""
    if "$" in text and (text[0] == "$" or text.count("$") > 1):
        return True
    return "\\" in text or ("{" in text and ("^{" in text or "_{" in text))


def has_integral_sign(source: object) -> bool:
    return isinstance(source, str) and ("∫" in source or ("\\" in source and "\\int" in source))


def plain_characters(text: str) -> str:
    """The text with each pasted sign or styled letter as the one that a keyboard has."""
    return _STYLED.sub(lambda match: normalize("NFKC", match.group()), text.translate(_PASTED))


def tokenize(text: str) -> list[str]:
    """The tokens of `text`, padded with `END` so that looking ahead is safe."""
    tokens = _TOKEN.findall(text) if text.isascii() else [token for token, _ in locate(text)]
    return [*tokens, *[END] * 5]


def locate(text: str) -> list[tuple[str, int]]:
    """The tokens of `text` with their offsets. A run of superscripts becomes ^( ... )."""
    if text.isascii():
        return [(match.group(), match.start()) for match in _TOKEN.finditer(text)]
    located = []
    whole = sorted([name for name in DECLARED.get() if not name.isascii()], key=len, reverse=True)
    pattern = "|".join([_INDEXED, *whole, _TOKEN.pattern])
    for match in re.finditer(pattern, plain_characters(text)):
        token, offset = match.group(), match.start()
        lowered = token.translate(_SUPERSCRIPTS)
        if lowered == token:
            located.append((lower_subscripts(token) if token[0].isalpha() else token, offset))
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
