"""LaTeX to tokens, without what only changes the look: delimiters, sizes and spaces."""

from __future__ import annotations

import re
from typing import Final, NamedTuple

from integrate.expr.errors import ParseError
from integrate.expr.reading.names import GREEK, SPELLINGS, UNRESERVED
from integrate.expr.reading.tokens import END, plain_characters

__all__ = ["LETTERS", "SPACE", "Token", "content_span", "is_function_name", "tokenize_latex"]

SPACE: Final = r"\\[,;:!> ]|\\(?:q?quad|thinspace|enspace)(?![A-Za-z])|\\hspace\{[^{}]*\}|~"
_STYLE: Final = r"\\(?:displaystyle|textstyle|scriptstyle|nonumber|notag)(?![A-Za-z])"
_DISPLAY: Final = r"\{(?:equation|displaymath|math|align|gather)\*?\}"
_OPENING: Final = re.compile(rf"(?:[\s$`]|\\[(\[]|\\begin{_DISPLAY}|{_STYLE}|{SPACE})*")
_CLOSING: Final = re.compile(rf"(?:[\s$`.,]|\\[)\]]|\\end{_DISPLAY}|{SPACE})\Z")
_LONGEST_CLOSING: Final = 24

_TOKEN: Final = re.compile(
    rf"(?P<space>{SPACE})|(?P<look>{_STYLE}|\\(?:no)?limits(?![A-Za-z]))"
    r"|\\(?P<font>operatorname\*?|mathrm|mathit|text(?:rm|it)?|mbox)\s*\{(?P<word>[^{}]*)\}"
    r"|\{\\rm\s+(?P<upright>[A-Za-z]+)\s*\}"
    r"|\\(?P<size>left|right|[bB]igg?[lr]?)(?![A-Za-z])\s*(?P<fence>\\[A-Za-z]+|\\?\S)"
    r"|\\(?:begin|end)\{[A-Za-z*]+\}|\\[A-Za-z]+|\\.|(?P<run>[A-Za-z]+)"
    r"|[0-9]+(?:\.[0-9]+)?|\.[0-9]+|[<>]=|(?P<raised>[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)|\S"
)
# What is left of \tan or \frac in a Python string that is not raw.
_ESCAPED: Final = re.compile(r"[\a\x08\f\v]|\t(?:a[nu]|heta|imes|ext|frac)|\nu\b|\r(?:ho|ight)")
_LOWERED: Final = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")

LETTERS: Final = (
    {f"\\{name}": name for name in (*GREEK, "Gamma", "Lambda", "Upsilon", "Pi", "hbar", "ell")}
    | {f"\\var{name}": f"var{name}" for name in ("epsilon", "phi", "theta", "rho", "sigma")}
    | {r"\lambda": "lamda"}
)
"""The commands for letters, and the names of their symbols."""

_SAME: Final = {
    r"\dfrac": r"\frac", r"\tfrac": r"\frac", r"\cfrac": r"\frac", r"\dbinom": r"\binom",
    r"\tbinom": r"\binom", r"\cdot": "*", r"\times": "*", r"\ast": "*", r"\div": "/",
    r"\vert": "|", r"\lbrack": "[", r"\rbrack": "]", r"\lbrace": r"\{", r"\rbrace": r"\}",
    r"\le": "<=", r"\leq": "<=", r"\leqslant": "<=", "≤": "<=", r"\lt": "<", r"\gt": ">",
    r"\ge": ">=", r"\geq": ">=", r"\geqslant": ">=", "≥": ">=", r"\ne": "!=", r"\neq": "!=",
    "≠": "!=", r"\wedge": r"\land", r"\vee": r"\lor", "π": r"\pi", "∞": r"\infty",
    r"\Re": r"\re", r"\Im": r"\im", r"\begin{dcases}": r"\begin{cases}",
    r"\end{dcases}": r"\end{cases}", r"\exponentialE": "'e", r"\imaginaryI": "'i",
}  # fmt: skip
_SHORT_WORDS: Final = frozenset(("if", "for", "and", "the", "of", "is", "to", "or", "let"))
_FUNCTION_INSIDE: Final = re.compile("sin|cos|tan|cot|sec|csc|log|ln|exp|sqrt|erf|abs|pi")


class Token(NamedTuple):
    text: str
    """A word that is set upright has ' before it, and one in italics has "."""
    offset: int
    gap: int = 0
    """What stands before it: 0 for nothing, 1 for blanks, 2 for a space that is printed."""
    sized: bool = False
    """It is a bracket with \\left or the like."""


def is_function_name(word: str) -> bool:
    return word in SPELLINGS or word in UNRESERVED


def content_span(text: str) -> tuple[int, int]:
    """Where the formula starts and ends, within its delimiters and before any full stop."""
    if lost := _ESCAPED.search(text):
        cause = 'a backslash has become a control character: in Python, write r"..."'
        raise ParseError(cause, lost.start() + 1, text)
    opening = _OPENING.match(text)
    start, stop = opening.end() if opening else 0, len(text)
    while closing := _CLOSING.search(text, max(start, stop - _LONGEST_CLOSING), stop):
        stop = closing.start()
    return start, stop


def tokenize_latex(text: str, whole_names: frozenset[str]) -> list[Token]:
    """The tokens, padded with `END`. Letters come singly, unless they spell one of the names."""
    tokens: list[Token] = []
    end, stop = content_span(text)
    gap = 0
    for match in _TOKEN.finditer(plain_characters(text), end, stop):
        gap = max(gap, 2 if match["space"] else int(match.start() > end))
        end = match.end()
        if match["space"] or match["look"]:
            continue
        for position, part in enumerate(_parts(match, whole_names, text)):
            offset = min(match.start() + position, end - 1)
            tokens.append(Token(_SAME.get(part, part), offset, gap, bool(match["size"])))
            gap = 0
    return tokens + [Token(END, stop)] * 4


def _parts(match: re.Match[str], whole_names: frozenset[str], text: str) -> list[str]:
    if match["font"] or match["upright"]:
        word = (match["word"] or match["upright"] or "").replace(r"\_", "_").strip(" ~")
        if match["font"] == "mathit":
            return [f'"{word}']
        if (
            is_function_name(word)
            or word == "Li"
            or (match["font"] or "").startswith("operatorname")
        ):
            return [f"\\{word}" if word not in GREEK and word != "frac" else f"\\{word}()"]
        return [f"'{word}"] if word else []
    if size := match["size"]:
        side = "l" if size == "left" else "r" if size == "right" else size[-1]
        is_bar = match["fence"] in ("|", r"\vert") and side in "lr"
        return [rf"\{side}vert" if is_bar else match["fence"]]
    if match["raised"]:
        digits = match["raised"].translate(_LOWERED)
        return ["^", "{", *digits.replace("-", "- ").split(), "}"]
    run = match["run"]
    if not run or len(run) == 1:
        return [match.group()]
    if run in whole_names:
        return [f'"{run}']
    is_called = text[match.end() : match.end() + 1] == "("
    if run == "pi" or run in LETTERS.values() and len(run) > 3:
        return [f"\\{run}"]
    if is_function_name(run) and (is_called or _FUNCTION_INSIDE.search(run)):
        return [f"\\{run}"]
    if text.endswith("_{", 0, match.start()):
        return [f'"{run}']
    if inside := _FUNCTION_INSIDE.search(run):
        cause = f"ambiguous letters {run[:40]}: write \\{inside.group()}, or space the letters"
        raise ParseError(cause, match.start() + 1, text)
    if run.lower() in _SHORT_WORDS or (len(run) > 3 and re.search("[aeiou]", run[1:-1])):
        cause = f"{run[:40]} looks like a word: give the formula alone, or space the letters"
        raise ParseError(cause, match.start() + 1, text)
    return list(run)
