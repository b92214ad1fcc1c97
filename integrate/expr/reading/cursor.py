"""A position in a list of tokens, and the errors that point at it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Final

from integrate.expr.errors import ParseError
from integrate.expr.nodes import Expr
from integrate.expr.reading.tokens import END, is_name, is_number, locate, tokenize
from integrate.expr.size_limits import MAX_DEPTH, TOO_DEEP

__all__ = ["CLOSING", "NUMPY", "Cursor", "Reader"]

CLOSING: Final = {"(": ")", "[": "]"}
NUMPY: Final = ("np", "numpy")
_NESTING: Final = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}

_HINTS: Final = {
    "=": "give the integrand alone, not an equation",
    "{": "use round brackets",
    "}": "use round brackets",
    "!": "write gamma(n + 1) for a factorial",
    "'": "derivatives are not read",
    "∫": "an integral sign must open the text, and only integrate reads it",
    "|": "write Abs(...) for an absolute value",
    ".": "write * for a product",
} | dict.fromkeys(("<", "<=", ">", ">="), "a condition belongs in Piecewise, where or Boole")


class Cursor:
    """The tokens of `text`, and the `index` of the next one to read."""

    __slots__ = ("_offsets", "index", "text", "tokens")

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = tokenize(text)
        self.index = 0
        self._offsets: list[int] | None = None

    def accept(self, token: str) -> bool:
        """Step over `token` if it comes next."""
        found = self.tokens[self.index] == token
        self.index += found
        return found

    def expect(self, *tokens: str) -> None:
        for token in tokens:
            if not self.accept(token):
                raise self.error(f"expected {token!r}")

    def at_numpy_prefix(self) -> bool:
        """Whether np. or numpy. comes next, and a name after it."""
        first, second, third = self.tokens[self.index : self.index + 3]
        return first in NUMPY and second == "." and is_name(third)

    def partner(self, opening: int) -> int:
        """The index of the bracket that closes the one at `opening`, or of the end."""
        index, depth = opening, 1
        while depth and self.tokens[index] != END:
            index += 1
            depth += _NESTING.get(self.tokens[index], 0)
        return index

    def last_at_this_level(self, token: str) -> int:
        """The index of the latest `token` that is not inside a bracket closed since."""
        index, depth = self.index - 1, 0
        while index and (depth or self.tokens[index] != token):
            depth += _NESTING.get(self.tokens[index], 0)
            index -= 1
        return index

    def offset(self, index: int) -> int:
        """Where the token at `index` starts in the text."""
        if self._offsets is None:
            self._offsets = [offset for _, offset in locate(self.text)]
        return self._offsets[index] if index < len(self._offsets) else len(self.text)

    def source(self, start: int, stop: int) -> str:
        """The text of the tokens from `start` up to `stop`, shortened for a message."""
        text = self.text[self.offset(start) : self.offset(stop)].strip().removeprefix("+").strip()
        return text if len(text) <= 30 else "..."

    def touches(self, index: int) -> bool:
        """Whether no space stands before the token at `index`."""
        return not self.text[self.offset(index) - 1].isspace()

    def at_decimal_comma(self, opening: int) -> bool:
        """Whether the next token may be a decimal comma in the bracket at `opening`.

        That takes digits hard against both sides; but log(8,2) and log(x^2,10) are clear.
        """
        tokens, index = self.tokens, self.index
        if not (tokens[index - 1].isdigit() and tokens[index + 1].isdigit()):
            return False
        if self.offset(index + 1) - self.offset(index - 1) > len(tokens[index - 1]) + 1:
            return False
        two_numbers = index == opening + 2 and tokens[index + 2] == ")"
        return not two_numbers and tokens[index - 2] not in ("^", "**")

    def error(self, cause: str, index: int | None = None) -> ParseError:
        column = self.offset(self.index if index is None else index) + 1
        return ParseError(cause, column, self.text)

    def unexpected(self) -> ParseError:
        """The error for a next token that cannot stand where it does."""
        token = self.tokens[self.index]
        previous = self.tokens[self.index - 1]
        if token == END:
            cause = f"the text ends after {previous!r}" if previous else "the text is empty"
        elif token == "," and is_number(previous) and self.tokens[self.index + 1].isdigit():
            whole, fraction = previous[:20], self.tokens[self.index + 1][:20]
            cause = f"ambiguous comma: write {whole}.{fraction} for a decimal"
            cause += f" or {whole}{fraction} for thousands" if len(fraction) == 3 else ""
        elif token in (")", "]") and (is_name(previous) or is_number(previous) or previous == ")"):
            cause = f"this {token} matches no opening bracket"
        else:
            cause = f"unexpected {token[:20]!r}" + (f": {_HINTS[token]}" if token in _HINTS else "")
        return self.error(cause)


class Reader(Cursor, ABC):
    """What the parts of the grammar share: a count of the nesting, and a way to read a formula."""

    __slots__ = ("deepest", "depth", "variable")

    def __init__(self, text: str, variable: str) -> None:
        super().__init__(text)
        self.variable = variable
        self.depth = self.deepest = 0

    @abstractmethod
    def sum(self) -> Expr:
        """Read a formula, up to the first token that cannot continue it."""

    @abstractmethod
    def factor(self) -> Expr:
        """Read an atom with its exponent."""

    @abstractmethod
    def atom(self) -> Expr:
        """Read a number, a name, a call or a bracket."""

    def descend(self) -> None:
        """Step over a token that opens a level of nesting."""
        self.depth += 1
        if self.depth > self.deepest:
            self.deepest = self.depth
            if self.depth > MAX_DEPTH:
                raise self.error(TOO_DEEP)
        self.index += 1

    def close(self, opening: int) -> None:
        """Step over the partner of the bracket at the index `opening`."""
        bracket = self.tokens[opening]
        if self.tokens[self.index] != CLOSING.get(bracket, bracket):
            if self.tokens[self.index] == END:
                raise self.error(f"this {bracket} is never closed", opening)
            raise self.unexpected()
        self.index += 1
        self.depth -= 1
