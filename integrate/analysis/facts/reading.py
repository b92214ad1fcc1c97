"""Assumptions as people type them: "0 < a < b, n integer".

    list   = either {("," | ";") either}
    either = both {("or" | "|") both}
    both   = clause {("and" | "&") clause}
    clause = "(" list ")" | chain of comparisons | formula "in" interval | formula kind

Formulas that are only listed share the next statement, as in "m, n integers" and "a, b > 0".
"""

import re
from typing import Final

from integrate.analysis.facts.context import NO_ASSUMPTIONS, Assumptions
from integrate.expr import (
    ZERO,
    And,
    Expr,
    I,
    InputError,
    Or,
    ParseError,
    Relation,
    Sym,
    parse,
    walk,
)
from integrate.expr.size_limits import MAX_DEPTH, MAX_LENGTH

_SPELLINGS: Final = {
    "≤": "<=", "⩽": "<=", "=<": "<=", "≥": ">=", "⩾": ">=", "≠": "!=", "<>": "!=", "/=": "!=",
    "~=": "!=", "&&": "&", "∧": "&", "||": " or ", "∨": " or ", "∈": " in ", "∞": "oo", "−": "-",
    "ℤ": "Z", "ℕ": "N", "ℝ": "R", "\n": ",", "::": " is ",
}  # fmt: skip
_COMMA: Final = re.compile(r"[,;]")
_OR: Final = re.compile(r"\bor\b|(?<=\))\s*\|(?=\s*(?:\(|Eq\(|Ne\())", re.IGNORECASE)
_BAR: Final = re.compile(r"\|")
_AND: Final = re.compile(r"\band\b|&", re.IGNORECASE)
_COMPARISON: Final = re.compile(r"<=|>=|==|!=|<|>|=")
_INFINITY: Final = re.compile(r"([-+]?)\s*(?:oo|inf|infinity)", re.IGNORECASE)
_INTERVAL: Final = re.compile(r"(.+?)\s+in\s*([(\[])(.+)([)\]])", re.DOTALL)
_CALL: Final = re.compile(r"(?:Q\.)?([A-Za-z]+)\s*[(\[](.*)[)\]]", re.DOTALL)
_RELATION_NAMES: Final = {"Eq": "==", "Ne": "!=", "Lt": "<", "Le": "<=", "Gt": ">", "Ge": ">="}

#: Each word for a kind of number: how it compares with zero, and which integers it means.
_KINDS: Final[dict[str, tuple[str | None, str | None]]] = {
    "real": (None, None), "finite": (None, None), "constant": (None, None), "number": (None, None),
    "positive": (">", None), "negative": ("<", None), "nonzero": ("!=", None),
    "nonnegative": (">=", None), "nonpositive": ("<=", None),
    "integer": (None, "any"), "int": (None, "any"), "whole": (None, "any"),
    "even": (None, "even"), "odd": (None, "odd"), "posint": (">", "any"),
    "natural": (">=", "any"),  # with 0, which is the weaker of the two readings
}  # fmt: skip
_SETS: Final = {
    "Z": "integer", "ZZ": "integer", "N": "natural", "NN": "natural", "R": "real", "RR": "real",
    "Z+": "positive integer", "N+": "positive integer", "R+": "positive",
    "PositiveIntegers": "positive integer", "PositiveReals": "positive",
}  # fmt: skip
_FILLERS: Final = frozenset(("is", "are", "a", "an", "both", "all", "strictly", "in"))
_EXAMPLES: Final = 'write a comparison such as "a > 0", or a kind such as "n integer"'


def parse_assumptions(text: str) -> Assumptions:
    """What the text says, contradictory or not. Raises `InputError` if it cannot be read."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"the assumptions are longer than {MAX_LENGTH:,} characters")
    for spelling, plain in _SPELLINGS.items():
        text = text.replace(spelling, plain)
    return _list(re.sub(r"(?i)\bnon[- ](?=negative|positive|zero)", "non", text), 0)


def _unreadable(text: str, cause: str) -> InputError:
    return InputError(f'cannot read the assumption "{text.strip()[:80]}": {cause}')


def _split(text: str, separator: re.Pattern[str]) -> list[str]:
    """The pieces between the separators that stand in no bracket, and those separators."""
    pieces, start, seen, depth = [], 0, 0, 0
    for match in separator.finditer(text):
        depth += _opened(text[seen : match.start()])
        seen = match.start()
        if not depth:
            pieces += [text[start : match.start()].strip(), match.group()]
            start = match.end()
    return [*pieces, text[start:].strip()]


def _opened(text: str) -> int:
    return sum(map(text.count, "([{")) - sum(map(text.count, ")]}"))


def _is_bracketed(text: str) -> bool:
    if text[:1] + text[-1:] not in ("()", "[]", "{}"):
        return False
    depth = 0
    for character in text[:-1]:
        depth += _opened(character)
        if not depth:
            return False
    return True


def _list(text: str, depth: int) -> Assumptions:
    if depth > MAX_DEPTH:
        raise _unreadable(text, "it is nested too deeply")
    if _opened(text):
        raise _unreadable(text, "its brackets do not match")
    total = NO_ASSUMPTIONS
    listed: list[str] = []
    for item in _split(text, _COMMA)[::2]:
        alternatives = _alternatives(item)
        if len(alternatives) > 1:
            total = total.joined(_either(item, [_list(part, depth + 1) for part in alternatives]))
            continue
        for clause in filter(None, _split(item, _AND)[::2]):
            found = _clause(clause, listed, depth)
            listed = [*listed, clause] if found is None else []
            total = total if found is None else total.joined(found)
    if listed:
        raise _unreadable(listed[-1], _EXAMPLES)
    return total


def _alternatives(text: str) -> list[str]:
    """A bar means "or" between two comparisons, and otherwise an absolute value."""
    parts = _split(text, _BAR)[::2]
    if all(_COMPARISON.search(part[1:-1]) for part in parts) and len(parts) > 1:
        return parts
    return _split(text, _OR)[::2]


def _either(text: str, alternatives: list[Assumptions]) -> Assumptions:
    if any(part.integers or not part.conditions for part in alternatives):
        raise _unreadable(text, '"or" must stand between two comparisons')
    parts = [part.conditions for part in alternatives]
    return Assumptions([Or(tuple([And(p) if len(p) > 1 else p[0] for p in parts]))])


def _clause(text: str, listed: list[str], depth: int) -> Assumptions | None:
    """What the clause says of its subject and of the listed ones; None for a bare formula."""
    if text == "True" and not listed:
        return NO_ASSUMPTIONS
    if len(chain := _split(text, _COMPARISON)) > 1:
        return _chains(text, chain, listed)
    if _is_bracketed(text) and not listed:
        return _list(text[1:-1], depth + 1)
    if (match := _INTERVAL.fullmatch(text)) and len(ends := _split(match[3], _COMMA)) == 3:
        left, right = "<" if match[2] == "(" else "<=", "<" if match[4] == ")" else "<="
        chains = [[ends[0], left, subject, right, ends[2]] for subject in (*listed, match[1])]
        return Assumptions([r for chain in chains for r in _relations(text, chain)])
    if (match := _CALL.fullmatch(text)) and not listed:
        name, args = match[1], _split(match[2], _COMMA)[::2]
        if name in _RELATION_NAMES and len(args) == 2:
            return Assumptions(_relations(text, [args[0], _RELATION_NAMES[name], args[1]]))
        if name == "And":
            return _list(match[2], depth + 1)
        if name == "Or":
            return _either(text, [_list(arg, depth + 1) for arg in args])
        if name in ("Element", "Contains") and len(args) == 2:
            return _clause(f"{args[0]} in {args[1]}", [], depth)
        if _kind(name):
            return _of_kinds(text, args, _kind(name))
    return _described(text, listed)


def _chains(text: str, chain: list[str], listed: list[str]) -> Assumptions:
    """Comparisons, whose subject may have a kind before it, as in "integer n > 0"."""
    described = _described(chain[0], listed)
    if described is not None:
        subject = [word for word in chain[0].split() if not _kind(word)]
        subject = subject[:1] if all(word in _FILLERS for word in subject[1:]) else subject
        return described.joined(_chains(text, [" ".join(subject), *chain[1:]], listed))
    if listed and len(chain) > 3:
        raise _unreadable(listed[-1], _EXAMPLES)
    subjects = (*listed, chain[0])
    return Assumptions([r for subject in subjects for r in _relations(text, [subject, *chain[1:]])])


def _relations(text: str, chain: list[str]) -> list[Expr]:
    operators = ["==" if op == "=" else op for op in chain[1::2]]
    if "!=" in operators and len(operators) > 1:
        raise _unreadable(text, "!= is ambiguous in a chain; separate the comparisons by commas")
    found: list[Expr] = []
    for left, op, right in zip(chain[:-1:2], operators, chain[2::2], strict=True):
        beyond = _infinity(right) - _infinity(left)
        if not _infinity(left) and not _infinity(right):
            found.append(Relation(op, _formula(text, left), _formula(text, right)))
        elif op != "!=" and op[0] != ("<" if beyond > 0 else ">" if beyond else ""):
            raise _unreadable(text, "every symbol is finite")
        elif not _infinity(left) or not _infinity(right):
            _formula(text, right if _infinity(left) else left)
    return found


def _infinity(text: str) -> int:
    match = _INFINITY.fullmatch(text)
    return 0 if match is None else -1 if match[1] == "-" else 1


def _formula(text: str, formula: str) -> Expr:
    if not formula:
        raise _unreadable(text, "a side of the comparison is missing")
    try:
        expr = parse(formula)
    except ParseError as error:
        raise _unreadable(text, error.cause) from error
    if I in walk(expr):
        raise _unreadable(text, "symbols are real, and only real numbers can be compared")
    return expr


def _kind(word: str) -> list[str]:
    """The entries of `_KINDS` that a word or its plural means."""
    lower = word.lower()
    return [kind for kind in (lower, lower.removesuffix("s")) if kind in _KINDS][:1]


def _described(text: str, listed: list[str]) -> Assumptions | None:
    """Read "n is a positive integer", "n in Z" or "integer n"; None if no kind is named."""
    words = text.replace(":", " ").split()
    if len(words) > 2 and words[-2] == "in" and words[-1] in _SETS:
        words[-1:] = _SETS[words[-1]].split()
    if len(words) > 1 and words[-1].lower() in ("complex", "imaginary"):
        raise _unreadable(text, "every symbol is real")
    if "not" in words:
        raise _unreadable(text, 'write it without "not", as in "a != 0" or "a <= 0"')
    kinds = [kind for word in words for kind in _kind(word)]
    subject = [word for word in words if not _kind(word)]
    if not kinds:
        return None
    while len(subject) > 1 and subject[-1] in _FILLERS and subject[-2][-1] not in "+-*/^":
        subject.pop()
    if not subject:
        raise _unreadable(text, f'name the symbol, as in "n {text.strip()}"')
    if len(subject) > 1 and all(word.isidentifier() for word in subject):
        raise _unreadable(text, f"{_EXAMPLES}, with commas between the symbols")
    return _of_kinds(text, [*listed, " ".join(subject)], kinds)


def _of_kinds(text: str, subjects: list[str], kinds: list[str]) -> Assumptions:
    conditions: list[Expr] = []
    names: dict[str, list[str]] = {"any": [], "even": [], "odd": []}
    for subject in [_formula(text, subject) for subject in subjects]:
        for op, integers in map(_KINDS.__getitem__, kinds):
            if op is not None:
                conditions.append(Relation(op, subject, ZERO))
            if integers is not None:
                if type(subject) is not Sym:
                    raise _unreadable(text, "only a symbol can be declared an integer")
                names[integers].append(subject.name)
    return Assumptions(conditions, names["any"], names["even"], names["odd"])
