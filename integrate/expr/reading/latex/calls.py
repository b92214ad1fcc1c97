r"""Functions in LaTeX: \sin^2 x, \log_2(x), \Gamma(x), J_0(x), and letters before a bracket.

An argument without brackets is the run of factors that follows, up to the next function or
operator. Where a reader could take it to run further or less far, the text is refused.
"""

from __future__ import annotations

from typing import Final

from integrate.expr.build import call, mul, power
from integrate.expr.functions import FUNCTIONS
from integrate.expr.nodes import MINUS_ONE, Add, Expr, Sym
from integrate.expr.reading.latex.cursor import FENCES, LatexCursor, letter_name
from integrate.expr.reading.latex.tokens import LETTERS, is_function_name
from integrate.expr.reading.names import SPELLINGS, apply_function
from integrate.expr.reading.tokens import is_number

__all__ = ["check_product", "function_of", "read_call", "read_lettered_call"]

_PRINTED: Final = {
    entry.symbol: name for name, entry in FUNCTIONS.items() if entry.symbol.isalpha()
}
_INDEXED: Final = frozenset(("besselj", "bessely", "besseli", "besselk", "expint", "polylog"))
_LETTERED: Final = {
    r"\Gamma": "Gamma", r"\zeta": "zeta", r"\delta": "DiracDelta", r"\theta": "Heaviside",
    r"\psi": "polygamma",
}  # fmt: skip
_USUAL_FUNCTIONS: Final = frozenset(
    ("f", "g", "h", "u", "F", "G", "H", "theta", "Theta", "phi", "varphi", "Phi", "psi", "Psi")
)


def function_of(token: str) -> str | None:
    """The spelling of the function that a command or an upright word names."""
    if not token.startswith("\\") or token in LETTERS or token == r"\frac":
        return None
    word = token[1:].removesuffix("()")
    return word if is_function_name(word) else _PRINTED.get(word)


def read_call(reader: LatexCursor, spelling: str) -> Expr:
    """Read a function with its index, its power and its arguments."""
    start = reader.index
    reader.index += 1
    index = reader.argument() if reader.accept("_") else None
    exponent = reader.argument() if reader.accept("^") else None
    if index is None and reader.accept("_"):
        index = reader.argument()
    if exponent == MINUS_ONE:
        spelling, exponent = f"a{SPELLINGS.get(spelling)}", None
        if spelling not in SPELLINGS:
            raise reader.error("ambiguous power -1: write the inverse, or a fraction", start)
    args = _arguments(reader, spelling)
    if index is not None:
        if spelling not in _INDEXED and spelling != "log":
            raise reader.error(f"{spelling} takes no subscript", start)
        args = [*args, index] if spelling == "log" else [index, *args]
    elif SPELLINGS.get(spelling) == "log" and len(args) > 1:
        raise reader.error(r"ambiguous comma: write a base as in \log_2 x", start)
    value = apply_function(spelling, args, False)
    return value if exponent is None else power(value, exponent)


def _arguments(reader: LatexCursor, spelling: str) -> list[Expr]:
    opening = reader.index
    is_double = reader.peek() == "{" and reader.peek(1) == "("
    if is_double and reader.partner(opening + 1) + 1 == reader.partner(opening):
        reader.index += 1  # SymPy's \log{\left(x \right)}^{2}
        args = _bracketed(reader)
        reader.expect("}")
        return args
    if reader.peek() not in ("(", "[", "{", r"\{"):
        return [_bare_argument(reader, spelling)]
    args = _bracketed(reader)
    is_single = reader.index == opening + 3 and reader.tokens[opening].text != "{"
    if reader.peek() == "^" and not is_single and len(args) == 1:
        raise reader.error(f"ambiguous power: bracket the whole {spelling}, or its whole argument")
    is_spaced = reader.tokens[opening].sized and reader.tokens[reader.index].gap
    may_be_factor = type(args[0]) is Add and reader.variable not in args[0].free
    meets_variable = letter_name(reader.peek()) == reader.variable and not is_spaced
    if _is_wave(spelling) and may_be_factor and meets_variable:  # as in \sin(n + 1)x
        raise reader.error(f"ambiguous argument of {spelling}: put all of it in brackets", opening)
    return args


def _is_wave(spelling: str) -> bool:
    return SPELLINGS.get(spelling) != "log"


def _bracketed(reader: LatexCursor) -> list[Expr]:
    closing = FENCES[reader.peek()]
    reader.index += 1
    args = [reader.sum()]
    while reader.accept(","):
        args.append(reader.sum())
    reader.expect(closing)
    return args


def _starts_function(reader: LatexCursor, ahead: int = 0) -> bool:
    token = reader.peek(ahead)
    if token in ("e", "'e"):
        return reader.peek(ahead + 1) == "^"
    return function_of(token) is not None and token != r"\sqrt"


def _bare_argument(reader: LatexCursor, spelling: str) -> Expr:
    start = reader.index
    is_closed = reader.peek() in FENCES or _starts_function(reader)
    argument = reader.factor()
    is_clear = True
    while reader.starts_factor() and not _starts_function(reader):
        position, token = reader.index, reader.tokens[reader.index]
        has_variable = reader.variable in argument.free
        if has_variable and token.gap == 2:
            return argument
        following = reader.factor()
        inside = reader.between(position, reader.index)
        if has_variable and any(function_of(t) and t != r"\sqrt" for t in inside):
            reader.index = position  # as in \cos x (1 + \sin x)
            return argument
        is_letter = letter_name(token.text) is not None or token.text == r"\pi"
        is_clear = not is_closed and token.gap < 2 and not is_number(token.text)
        is_clear &= not (has_variable and reader.variable in following.free)
        is_clear &= is_letter or (_is_wave(spelling) and not argument.free)
        if not is_clear:
            break
        argument = mul(argument, following)
    if is_clear and reader.peek() in ("*", "/") and not is_closed:
        after = letter_name(reader.peek(1))
        if reader.peek() == "/":
            is_clear = _starts_function(reader, 1) or after in argument.free
        elif _is_wave(spelling) and reader.variable not in argument.free:
            is_clear = after is None or _starts_function(reader, 1)
    if not is_clear:
        raise reader.error(f"ambiguous argument of {spelling}: put it in brackets", start)
    return argument


def _stands_alone(reader: LatexCursor, letter: str) -> bool:
    """Whether the letter is known to be a symbol, since it also occurs before no bracket."""
    name = letter_name(letter)
    if name == reader.variable or name in reader.declared:
        return True
    texts = reader.between(0, len(reader.tokens))
    return any(
        text == letter and texts[i + 1] not in ("(", "_") and texts[i + 1 : i + 3] != ["{", "("]
        and texts[i + 1 : i + 4] != ["^", "{", "("]
        for i, text in enumerate(texts)
    )  # fmt: skip


def read_lettered_call(reader: LatexCursor) -> Expr | None:
    r"""Read \Gamma(x), \delta(x), \psi^{(n)}(x) and their kind, if one comes next."""
    letter = reader.peek()
    name = _LETTERED.get(letter)
    if name is None:
        return None
    start = reader.index
    has_order = reader.between(start + 1, start + 4) == ["^", "{", "("]
    has_order &= name in ("DiracDelta", "polygamma")
    bracket = reader.tokens[reader.partner(start + 2) + 1 if has_order else start + 1]
    if bracket.text != "(" or (bracket.sized and bracket.gap):
        return None
    if not has_order and (name == "polygamma" or _stands_alone(reader, letter)):
        if name != "Gamma" and not (bracket.sized and name == "Heaviside"):
            return None
        if name != "Gamma":
            raise reader.error(r"ambiguous \theta: write \theta\cdot or \operatorname{Heaviside}")
    if name == "Heaviside" and not bracket.sized:
        return None
    reader.index += 1 + has_order
    order = [reader.argument()] if has_order else []
    args = _bracketed(reader)
    if name == "polygamma":
        return call(name, *order, *args)
    return apply_function(name, [*args, *order], False)


def check_product(reader: LatexCursor, start: int, symbol: Sym) -> None:
    """Refuse the symbol just read if, with the bracket after it, it may be a function's value."""
    opening = reader.index + (reader.peek() == "{")
    bracket = reader.tokens[opening]
    if bracket.text != "(" or reader.tokens[reader.index].gap == 2:
        return
    if symbol.name == reader.variable or symbol.name in reader.declared:
        return
    closing = reader.partner(opening)
    inside = reader.between(opening + 1, closing)
    if len(inside) > 1 and bracket.sized and bracket.gap:
        return
    has_index = reader.index > start + 1
    if not has_index and _stands_alone(reader, reader.tokens[start].text):
        return
    stem = symbol.name.partition("_")[0]
    is_usual = stem in _USUAL_FUNCTIONS or (has_index and stem in "JYIKEPTL")
    is_raised = len(inside) > 1 and reader.between(closing + 1, closing + 2) == ["^"]
    needs_bracket = "+" in inside or "-" in inside[1:] or is_raised
    if is_usual or not needs_bracket or opening > reader.index:
        known = r"; J_0 and its kind are \operatorname{J}_0" if stem in "JYIKE" else ""
        raise reader.error(
            f"ambiguous {symbol}(...): it is not a known function; "
            rf"for a product write \cdot before the bracket{known if has_index else ''}",
            start,
        )
