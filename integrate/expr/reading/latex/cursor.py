"""A position in LaTeX tokens, and the names of the symbols that are read there."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from typing import Final
from unicodedata import name as unicode_name

from integrate.expr.errors import ParseError
from integrate.expr.nodes import Expr
from integrate.expr.reading.declared import DECLARED
from integrate.expr.reading.latex.tokens import LETTERS, Token, tokenize_latex
from integrate.expr.reading.tokens import END
from integrate.expr.size_limits import MAX_DEPTH, TOO_DEEP

__all__ = ["FENCES", "LatexCursor", "letter_name"]

FENCES: Final = {
    "(": ")", "[": "]", "{": "}", r"\{": r"\}", "|": "|", r"\lvert": r"\rvert",
    r"\lfloor": r"\rfloor", r"\lceil": r"\rceil",
}  # fmt: skip

_ONE_FORMULA: Final = "give one formula, with no text around it"
_HINTS: Final = {
    "=": "give the integrand alone, not an equation",
    "$": _ONE_FORMULA, r"\)": _ONE_FORMULA, r"\]": _ONE_FORMULA,
    "'": "derivatives are not read",
    ",": "write a decimal with a point",
    r"\int": "an integral sign must open the text, and only integrate reads it",
    r"\iint": r"write one \int with its limits for each variable",
    r"\iiint": r"write one \int with its limits for each variable",
    r"\oint": "contour integrals are not read",
    r"\infty": "only a limit of integration can be infinite",
    r"\pm": "choose one sign",
    r"\circ": r"write an angle in radians, with \pi",
    r"\lg": r"write \log_{10} or \log_2",
}  # fmt: skip


def letter_name(token: str) -> str | None:
    """The name of the letter or the word, if the token is one."""
    if len(token) == 1:
        return token if token.isalpha() and (token.isascii() or "Α" <= token <= "ϵ") else None
    if token.startswith('"') or (token.startswith("'") and len(token) == 2):
        return token[1:] if token[1:].isidentifier() else None
    return LETTERS.get(token)


def _look(name: str) -> str:
    """What is the same for names that print alike: x0 and x_0, ω and omega."""
    if not name[:1].isascii():
        words = unicode_name(name[0], "?").split()
        name = (words[-1].title() if "CAPITAL" in words else words[-1].lower()) + name[1:]
    return re.sub(r"_(?=[0-9]+$)", "", name)


class LatexCursor(ABC):
    """What the parts of the grammar share."""

    def __init__(self, text: str, variable: str) -> None:
        self.text = text
        self.variable = variable
        self.declared = DECLARED.get()
        self.tokens = tokenize_latex(text, self.declared | {variable})
        self.index = self.depth = 0
        self._spellings = {_look(name): name for name in (*sorted(self.declared), variable)}

    @abstractmethod
    def sum(self) -> Expr:
        """Read a formula, up to the first token that cannot continue it."""

    @abstractmethod
    def term(self) -> Expr:
        """Read a product, with its signs."""

    @abstractmethod
    def factor(self) -> Expr:
        """Read an atom with its exponent."""

    @abstractmethod
    def atom(self) -> Expr:
        """Read a number, a symbol, a call or a bracket."""

    @abstractmethod
    def argument(self) -> Expr:
        """Read what TeX takes as one argument: a group in braces, or a single token."""

    @abstractmethod
    def starts_factor(self) -> bool:
        """Whether the next token can start a factor."""

    def peek(self, ahead: int = 0) -> str:
        return self.tokens[self.index + ahead].text

    def accept(self, *texts: str) -> bool:
        """Step over the next token if it is one of these."""
        found = self.peek() in texts
        self.index += found
        return found

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.error(f"expected {text}")

    def descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise self.error(TOO_DEEP)

    def partner(self, opening: int) -> int:
        """The index of the token that closes the bracket at `opening`, or of the end."""
        left = self.tokens[opening].text
        index, depth = opening, 1
        while depth and self.tokens[index].text != END:
            index += 1
            text = self.tokens[index].text
            depth += -1 if text == FENCES[left] else text == left
        return index

    def between(self, start: int, stop: int) -> list[str]:
        return [token.text for token in self.tokens[start:stop]]

    def split_digit(self) -> None:
        """Make the first digit of the next number a token of its own, as in \\frac12."""
        text, offset, gap, _ = self.tokens[self.index]
        digits = [Token(text[0], offset, gap), Token(text[1:], offset + 1)]
        self.tokens[self.index : self.index + 1] = digits

    def symbol_name(self) -> str:
        """Read a letter with its subscript. Names that print alike are one symbol."""
        name = letter_name(self.peek())
        if name is None:
            raise self.unexpected()
        self.index += 1
        return self.spelled(f"{name}_{self.subscript()}" if self.accept("_") else name)

    def spelled(self, name: str) -> str:
        return self._spellings.setdefault(_look(name), name)

    def subscript(self) -> str:
        start = self.index
        if self.peek() == "{":
            self.index = self.partner(start)
            parts = self.between(start + 1, self.index)
            self.expect("}")
        else:
            parts = [self.peek()]
            if parts[0].isdigit() and len(parts[0]) > 1:
                raise self.error(f"ambiguous subscript: write _{{{parts[0][:20]}}}")
            self.index += 1
        index = "".join(["_" if part == "," else part.lstrip("\\'\"") for part in parts])
        if not index or not f"_{index}".isidentifier():
            raise self.error("a subscript must be made of letters and digits", start)
        return index

    def error(self, cause: str, index: int | None = None) -> ParseError:
        token = self.tokens[self.index if index is None else index]
        return ParseError(cause, token.offset + 1, self.text)

    def unexpected(self) -> ParseError:
        """The error for a next token that cannot stand where it does."""
        token = self.peek()
        if token == END:
            return self.error("the formula ends too soon" if self.index else "the text is empty")
        if token in _HINTS:
            return self.error(f"unexpected {token}: {_HINTS[token]}")
        if token[0] == "'":
            return self.error(f"unexpected text {token[1:40]!r}: {_ONE_FORMULA}")
        if token[1:2].isalpha() and token not in FENCES.values():
            return self.error(f"{token[:40]} is not read here")
        return self.error(f"unexpected {token[:20]}")
