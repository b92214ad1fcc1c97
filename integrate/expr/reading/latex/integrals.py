r"""An integral as it is printed: \int_a^b f \, dx, or ∫ f dx around plain text.

Signs, limits and differentials are peeled off from the outside. They leave blanks behind, so that
an error in the integrand still has its column.
"""

from __future__ import annotations

import re
from typing import Final, NamedTuple

from integrate.expr.errors import ParseError
from integrate.expr.reading.latex.tokens import LETTERS, SPACE, content_span
from integrate.expr.reading.tokens import is_latex, plain_characters
from integrate.expr.size_limits import MAX_DEPTH

__all__ = ["Integral", "Sign", "split_integral"]

_GAP: Final = rf"(?:\s|{SPACE}|\\displaystyle)*"
_BLANK: Final = re.compile(_GAP)
_LABEL: Final = re.compile(r"[A-Za-z](?:_\w|_\{\w+\})?(?:\([a-z, ]+\))?\s*=")
_PRINCIPAL: Final = re.compile(
    r"(?:\\(?:mathrm|text|operatorname)\{)?(?:p\.v\.|P\.V\.|PV)\s*\}?", re.ASCII
)
_SIGN: Final = re.compile(r"(?:\\int(?![A-Za-z])|∫)(?:\s*\\(?:no)?limits)?")
_QUESTION: Final = re.compile(r"=\s*\??\Z")
_GREEK: Final = "|".join(map(re.escape, LETTERS))
_DIFFERENTIAL: Final = (
    r"(?:\\(?:mathrm|text|operatorname|mathop)\s*\{\s*~?d\s*\}|\{\\rm\s+d\}|\\mathrm d|\\dd|ⅆ|d)"
    rf"(?:\s|\\[,!])?\s?(?P<name>(?:{_GREEK}|[A-Za-zΑ-ϵ])(?:_\w|_\{{\w+\}}|[₀-₉]+|[0-9])?)"
)
_LAST: Final = re.compile(rf"{_DIFFERENTIAL}\Z")
_ANY: Final = re.compile(rf"{_DIFFERENTIAL}(?![A-Za-z])")
_UPRIGHT: Final = re.compile(r"\\(?:mathrm|text)\{(d[A-Za-z])\}")
_NUMERATOR: Final = re.compile(r"\\[dtc]?frac\s*\{")
_INSIDE: Final = re.compile(r"(?:\\(?!cdot|times)[a-z]+|[/^])\s*\\[dtc]?frac\s*\{[^{}]*\Z")
_SCRIPT: Final = re.compile(r"\s*([_^])\s*")
_SINGLE: Final = re.compile(r"\\frac\s*\{[^{}]*\}\s*\{[^{}]*\}|\\[A-Za-z]+|[^\s+-]")
_PLAIN_LIMIT: Final = re.compile(r"[-+]?(?:[0-9.]+π?|[A-Za-z]+|[^\s^_])(?:/[0-9]+)?")
_SMALL: Final = re.compile(r"([₋₀-₉ₐ-ₜ]+)([⁻⁰¹²³⁴-⁹ⁿˣᵃᵇᵉᵗ]+|π|∞)?")
_FULL_SIZE: Final = str.maketrans(
    "₋₀₁₂₃₄₅₆₇₈₉ₐₑₓₙₜ⁻⁰¹²³⁴⁵⁶⁷⁸⁹ⁿˣᵃᵇᵉᵗ", "-0123456789aexnt-0123456789nxabet"
)
_LOST_LIMITS: Final = re.compile(r"0[0-9π∞]|-?[^\W_]+\^-?\w+\s+(?!d\s?\w\b)[\w(]")
_INFINITE: Final = re.compile(r"\s*([-+]?)\s*(?:\\infty|∞)\s*")
_BRACKETED: Final = re.compile(r"(?:\\left|\\[bB]igg?l?)?([(\[{])")
_LONGEST_DIFFERENTIAL: Final = 60


class Sign(NamedTuple):
    """The texts that belong to one integral sign. None stands for what is left out."""

    variable: str | None
    lower: str | None
    upper: str | None


class Integral(NamedTuple):
    integrand: str
    signs: list[Sign]
    """Innermost first."""
    principal: bool


def split_integral(text: str) -> Integral:
    """The parts of the integral. Raises `ParseError` unless the text is exactly one integral."""
    return _Peeler(text).peel()


class _Peeler:
    """What is yet to be read is `text[start:stop]`."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.is_latex = is_latex(re.sub(r"∫(?:\s*[_^]\{[^{}\\]*\})+", "", source))
        self.text = _UPRIGHT.sub(lambda m: m[1].rjust(len(m[0])), plain_characters(source))
        self.start, self.stop = content_span(source)

    def error(self, cause: str, offset: int) -> ParseError:
        return ParseError(cause, offset + 1, self.source)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self.text, self.start, self.stop)
        self.start = match.end() if match else self.start
        return match

    def trim(self) -> None:
        self.take(_BLANK)
        while match := self.at_end(re.compile(rf"(?:\s|{SPACE}|\*|\\cdot)\Z")):
            self.stop = match.start()

    def at_end(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        first = max(self.start, self.stop - _LONGEST_DIFFERENTIAL)
        return pattern.search(self.text, first, self.stop)

    def peel(self) -> Integral:
        self.take(_LABEL)
        if question := self.at_end(_QUESTION):
            self.stop = question.start()
        self.trim()
        principal = self.take(_PRINCIPAL) is not None
        self.trim()
        signs: list[Sign] = []
        while len(signs) < MAX_DEPTH and self.take(_SIGN):
            lower, upper = self.limits()
            self.trim()
            signs.insert(0, Sign(self.differential(), lower, upper))
            self.trim()
            self.unwrap()
        if (other := _SIGN.search(self.text, self.start, self.stop)) or not signs:
            raise self.error(
                "give one integral alone: no text around it, every factor inside it, "
                "and the signs of an iterated one side by side",
                other.start() if other else self.start,
            )
        body = self.text[self.start : self.stop] or "1"
        return Integral(("$" if self.is_latex else " ").ljust(self.start) + body, signs, principal)

    def partner(self, opening: int) -> int:
        depth = 0
        for position in range(opening, self.stop):
            depth += (self.text[position] in "([{") - (self.text[position] in ")]}")
            if not depth:
                return position
        raise self.error(f"this {self.text[opening]} is never closed", opening)

    def unwrap(self) -> None:
        """Drop the brackets around an inner integral."""
        bracket = _BRACKETED.match(self.text, self.start, self.stop)
        if bracket is None or not _SIGN.match(self.text[bracket.end() : self.stop].lstrip()):
            return
        if self.partner(bracket.start(1)) == self.stop - 1:
            self.start, self.stop = bracket.end(), self.stop - 1
            if size := self.at_end(re.compile(r"\\(?:right|[bB]igg?r?)\Z")):
                self.stop = size.start()
            self.trim()

    def limits(self) -> tuple[str | None, str | None]:
        first = self.start
        found: dict[str, str] = {}
        if not self.is_latex and _LOST_LIMITS.match(self.text, first):
            raise self.error("ambiguous limits: write them as in ∫_0^1, or a space after ∫", first)
        if small := self.take(_SMALL):
            parts = zip("_^", small.groups(), strict=True)
            found = {side: part.translate(_FULL_SIZE) for side, part in parts if part}
        while script := self.take(_SCRIPT):
            if script[1] in found:
                raise self.error("this limit is given twice", script.start(1))
            found[script[1]] = self.limit()
        if len(found) == 1:
            raise self.error("an integral needs both its limits, or neither", first)
        return found.get("_"), found.get("^")

    def limit(self) -> str:
        first = self.start
        if self.text[first : first + 1] in ("{", "{" if self.is_latex else "("):
            self.start = self.partner(first) + 1
            limit = self.text[first + 1 : self.start - 1]
        elif match := self.take(_SINGLE if self.is_latex else _PLAIN_LIMIT):
            limit = match.group()
            if limit.isdigit() and re.match(
                r"[0-9.]|\\pi|/", self.text[self.start : self.start + 3]
            ):
                raise self.error("ambiguous limit: put it in braces, or a space after it", first)
            if not self.is_latex and self.text[self.start : self.start + 1] not in " ^_(":
                raise self.error("ambiguous limit: bracket it, or put a space after it", first)
        else:
            raise self.error("put the limit in braces, as in _{-1}", first)
        if infinite := _INFINITE.fullmatch(limit):
            return f"{infinite[1]}oo"
        return f"${limit}$" if self.is_latex else limit

    def differential(self) -> str | None:
        """Take the differential from the end, from the front or from a numerator."""
        if last := self.at_end(_LAST):
            before = self.text[self.start : last.start()]
            in_command = re.search(r"\\[A-Za-z]*\Z", before[-12:]) and last[0][0] == "d"
            in_word = not self.is_latex and re.fullmatch("[A-Za-z]{2}", before[-2:])
            if (
                not in_command
                and not in_word
                and not before.rstrip().endswith(("+", "-", "/", "^", "_"))
            ):
                self.stop = last.start()
                return self.name(last)
        inner = self.inner_differential()
        if inner is not None:
            is_alone = self.text[self.start : inner.start()].rstrip()[-1:] in ("", "{")
            filler = ("1" if is_alone else "").ljust(len(inner[0]))
            self.text = self.text[: inner.start()] + filler + self.text[inner.end() :]
            return self.name(inner)
        if stray := _ANY.search(self.text, self.start, self.stop) or re.compile(
            r"(?<![A-Za-z])d(?![A-Za-z])"
        ).search(self.text, self.start, self.stop):
            cause = "the differential, such as dx, must end the text: give one integral alone"
            raise self.error(cause, stray.start())
        return None

    def inner_differential(self) -> re.Match[str] | None:
        """One that is a factor of the whole integrand, which is then a single term."""
        depth = 0
        found = _ANY.match(self.text, self.start, self.stop)
        for position in range(self.start, self.stop):
            character = self.text[position]
            if not depth and found is None:
                if numerator := _NUMERATOR.match(self.text, position):
                    found = _LAST.search(
                        self.text[: self.partner(numerator.end() - 1)].rstrip(), position
                    )
                elif character == "/":
                    found = _LAST.search(self.text[:position].rstrip(), self.start)
            if not depth and character in "+-=" and position > self.start:
                return None
            depth += (character in "([{") - (character in ")]}")
        if found is None or self.text[found.end() :].lstrip().startswith("^"):
            return None
        before = self.text[self.start : found.start()].rstrip()
        return None if before.endswith(("+", "-")) or _INSIDE.search(before) else found

    def name(self, differential: re.Match[str]) -> str:
        name = differential["name"]
        return f"${name}$" if self.is_latex and (len(name) > 1 or name in "EI") else name
