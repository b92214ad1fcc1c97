r"""A recursive-descent parser for formulas in LaTeX.

    sum      = term {("+" | "-") term}
    term     = {sign} factor {["*" | "/"] factor}
    factor   = atom ["!"] ["^" argument]
    atom     = number | letter | call | bracket | "\frac" argument argument
             | "\sqrt" ["[" sum "]"] argument | cases
    argument = "{" sum "}" | one token

Letters side by side are a product. What has two readings, such as x^23 or 1/2x, is refused.
"""

from __future__ import annotations

from typing import Final

from integrate.expr.build import add, call, divide, mul, power
from integrate.expr.errors import InputError, LimitError, ParseError
from integrate.expr.nodes import CATALAN, HALF, MINUS_ONE, ONE, PI, Add, E, Expr, I, Mul, Num, Sym
from integrate.expr.rationals import bit_size
from integrate.expr.reading.latex.calls import (
    check_product,
    function_of,
    read_call,
    read_lettered_call,
)
from integrate.expr.reading.latex.cursor import FENCES, LatexCursor, letter_name
from integrate.expr.reading.latex.structures import read_cases, read_root_sum
from integrate.expr.reading.names import apply_function
from integrate.expr.reading.size_checks import check_depth
from integrate.expr.reading.tokens import END, is_number, read_number
from integrate.expr.size_limits import MAX_BITS, TOO_MANY_DIGITS

__all__ = ["guess_variable", "parse_latex"]

_CONSTANTS: Final[dict[str, Expr]] = {r"\pi": PI, "'e": E, "'i": I, "'G": CATALAN}
_ENCLOSED: Final = {"|": "Abs", r"\lvert": "Abs", r"\lfloor": "floor", r"\lceil": "ceiling"}
_OPENERS: Final = frozenset((*FENCES, *_CONSTANTS, r"\frac", r"\binom", r"\sum", r"\begin{cases}"))


def parse_latex(text: str, variable: str) -> Expr:
    """The expression that the LaTeX spells. Raises `ParseError` if it spells none, or two."""
    parser = _Parser(text, variable, {})
    expr = parser.read()
    return _Parser(text, variable, parser.found).read() if parser.found else expr


def guess_variable(text: str) -> str:
    """The only letter in the text that could be the variable, or else x."""
    tokens = _Parser(text, "x", {}).tokens
    names = {letter_name(token.text) for token in tokens if token.text not in _CONSTANTS}
    letters = [name for name in names if name is not None and name != "e"]
    return letters[0] if len(letters) == 1 else "x"


class _Parser(LatexCursor):
    def __init__(self, text: str, variable: str, constants: dict[str, Expr]) -> None:
        super().__init__(text, variable)
        self.constants = constants
        self.found: dict[str, Expr] = {}  # the letters e and i, once they show to be constants
        self.in_bars = False

    def read(self) -> Expr:
        try:
            expr = self.sum()
            if self.peek() != END:
                raise self.unexpected()
            check_depth(expr)
        except ParseError:
            raise
        except InputError as error:  # raised by a constructor, for the tokens just read
            raise self.error(str(error), self.index - 1) from error
        except RecursionError:
            raise self.error("the expression is nested too deeply for the stack left") from None
        return expr

    def sum(self) -> Expr:
        terms = [self.term()]
        while self.peek() in ("+", "-"):
            terms.append(self.term())
        return add(*terms)

    def signs(self) -> Expr:
        sign: Expr = ONE
        while self.peek() in ("+", "-"):
            sign = -sign if self.peek() == "-" else sign
            self.index += 1
        return sign

    def term(self) -> Expr:
        factors = [self.signs(), self.factor()]
        bits = 0
        while True:
            head = factors[-1].args[0] if type(factors[-1]) is Mul else factors[-1]
            bits += bit_size(head.value) if type(head) is Num else 0
            if bits > 2 * MAX_BITS:
                raise LimitError(TOO_MANY_DIGITS)
            if self.accept("*"):
                factors += [self.signs(), self.factor()]
            elif self.accept("/"):
                factors += [self.signs(), power(self.factor(), MINUS_ONE)]
                if self.starts_factor():
                    raise self.error(r"ambiguous division: write it with \frac{...}{...}")
            elif self.starts_factor():
                self.check_juxtaposition()
                factors.append(self.factor())
            else:
                return mul(*factors)

    def starts_factor(self) -> bool:
        token = self.peek()
        if token == "|":
            return not self.in_bars
        return (
            token in _OPENERS or is_number(token) or bool(letter_name(token) or function_of(token))
        )

    def check_juxtaposition(self) -> None:
        token, previous = self.peek(), self.peek(-1)
        is_script = self.index > 1 and self.peek(-2) in ("^", "_")
        is_base = self.peek(1) == "^" and (is_script or not is_number(previous))  # as in x 2^x
        if is_number(token) and not is_base and (is_number(previous) or letter_name(previous)):
            raise self.error(rf"missing operator before {token[:20]}: write \cdot, ^ or _")
        if not is_number(previous) or is_script:
            return
        ahead = self.between(self.index + 1, self.index + 7)
        if token == r"\frac" and previous.isdigit() and _is_plain_fraction(ahead):
            raise self.error(r"ambiguous mixed number: write + or \cdot before the fraction")
        exponent = self.peek(2) if self.peek(1) in ("+", "-") else self.peek(1)
        is_tight = not any(t.gap for t in self.tokens[self.index : self.index + 3])
        if token in ("e", "E") and is_tight and exponent.isdigit():
            raise self.error(rf"ambiguous {token}: write \cdot 10^{{...}}, or \cdot {token}")

    def factor(self) -> Expr:
        start = self.index
        base = self.atom()
        if self.accept("!"):
            base = call("gamma", base + 1)
        if not self.accept("^"):
            return base
        if self.peek().isdigit() and len(digits := self.peek()[:20]) > 1:
            readings = rf"^{{{digits}}} or ^{{{digits[0]}}} \cdot {digits[1:]}"
            raise self.error(f"ambiguous power: write {readings}")
        exponent = self.argument()
        if type(base) is Sym and self.tokens[start + 1].text == "^" and self.accept("_"):
            base = Sym(self.spelled(f"{base.name}_{self.subscript()}"))
        if self.peek() == "(" and self.peek(2) == ")" and type(base) is Sym:
            check_product(self, start, base)
        if base is E or base == Sym("e") and self.is_open("e"):
            self.note_exponential(exponent, start)
        return power(base, exponent)

    def is_open(self, name: str) -> bool:
        """Whether the caller has left it open what the letter means."""
        return name != self.variable and name not in self.declared

    def note_exponential(self, exponent: Expr, start: int) -> None:
        """An e below the variable is Euler's number, and an i above it the imaginary unit."""
        head = self.tokens[start].text
        is_imaginary = "i" in exponent.free and self.is_open("i")
        if head == "e" and (is_imaginary or self.variable in exponent.free):
            self.found["e"] = E
        if is_imaginary:
            if head == "'e":
                raise self.error(r"ambiguous i: write \mathrm{i}, or declare the symbol i", start)
            self.found["i"] = I

    def argument(self) -> Expr:
        token = self.peek()
        if is_number(token) and len(token) > 1:
            if not token.isdigit():
                raise self.error(f"ambiguous number: write {{{token[:20]}}}")
            self.split_digit()
        elif (name := letter_name(token)) is not None and token not in _CONSTANTS:
            self.index += 1
            return self.constants.get(name) or Sym(self.spelled(name))
        elif token in ("-", "+", "("):
            raise self.error("TeX takes one character here: put the whole in braces")
        return self.atom()

    def atom(self) -> Expr:
        self.descend()
        value = self.unnested_atom()
        self.depth -= 1
        return value

    def unnested_atom(self) -> Expr:
        start, token = self.index, self.peek()
        if token in FENCES:
            return self.bracket()
        if is_number(token):
            self.index += 1
            return read_number(token)
        if token in _CONSTANTS and self.peek(1) != "_":
            self.index += 1
            return _CONSTANTS[token]
        if self.accept(r"\frac"):
            return divide(self.argument(), self.argument())
        if self.accept(r"\binom"):
            return apply_function("binomial", [self.argument(), self.argument()], False)
        if self.accept(r"\sqrt"):
            return self.root()
        if token == r"\begin{cases}":
            return read_cases(self)
        if token == r"\sum":
            return read_root_sum(self)
        if (spelling := function_of(token)) is None:
            return read_lettered_call(self) or self.symbol()
        value = read_call(self, spelling)
        if spelling == "exp":
            self.note_exponential(value, start)
        return value

    def symbol(self) -> Expr:
        start, token = self.index, self.peek()
        following = letter_name(self.peek(1))
        if token == r"\Delta" and following and self.is_open("Delta"):
            raise self.error(rf"ambiguous \Delta: write \Delta\cdot, or \Delta_{{{following}}}")
        if token == "'d" or (token == "d" and following and self.is_differential()):
            raise self.error(
                r"a differential needs its integral sign, and derivatives are not read; "
                r"for a product write d\cdot"
            )
        symbol = Sym(self.symbol_name())
        check_product(self, start, symbol)
        return self.constants.get(symbol.name) or symbol

    def is_differential(self) -> bool:
        """Whether the next d and the letter after it look like one, and not like c + dx."""
        if not self.is_open("d"):
            return False
        previous, (d, letter) = self.peek(-1), self.tokens[self.index : self.index + 2]
        if letter.gap and letter.text[0] != "\\" or letter.text == "e":
            return d.gap == 2 and self.peek(2) == END
        if letter.text[0] == "\\" and letter.gap:
            return False
        is_alone = previous == "{" and self.peek(2) == "}" and self.peek(-2) in (r"\frac", "}")
        return d.gap == 2 or is_alone or (self.peek(2) == END and previous not in ("+", "-"))

    def bracket(self) -> Expr:
        start, opening = self.index, self.peek()
        self.index += 1
        outer, self.in_bars = self.in_bars, opening == "|"
        inner = self.sum()
        if opening == "{" and self.accept(r"\over"):
            inner = divide(inner, self.sum())
        self.in_bars = outer
        if self.peek() == END:
            raise self.error(f"this {opening} is never closed", start)
        if not self.accept(FENCES[opening]):
            raise self.unexpected()
        if opening in ("[", r"\{") and type(inner) is not Add:
            inside = self.between(start + 1, self.index - 1)
            if not any(token == "(" or function_of(token) for token in inside):
                cause = (
                    r"ambiguous bracket: write (...), \lfloor ... \rfloor or \operatorname{frac}"
                )
                raise self.error(cause, start)
        return call(_ENCLOSED[opening], inner) if opening in _ENCLOSED else inner

    def root(self) -> Expr:
        """Read what follows the sign. An odd root is the real one, as in school."""
        if self.peek().isdigit() and len(self.peek()) > 1 or self.peek() == "(":
            raise self.error(r"ambiguous root: put what it covers in braces, as in \sqrt{12}")
        if not self.accept("["):
            return power(self.argument(), HALF)
        is_printed = self.peek() == "{"  # as `real_root` is written
        degree = self.sum()
        self.expect("]")
        radicand = self.argument()
        is_odd = type(degree) is Num and degree.value % 2 == 1
        is_positive = type(radicand) is Num and radicand.value > 0
        if is_printed or (is_odd and not is_positive):
            return call("real_root", radicand, degree)
        return power(radicand, divide(ONE, degree))


def _is_plain_fraction(tokens: list[str]) -> bool:
    r"""Whether the tokens after \frac are two whole numbers."""
    return tokens[0].isdigit() or (
        tokens[0::3] == ["{", "{"]
        and tokens[2::3] == ["}", "}"]
        and (tokens[1] + tokens[4]).isdigit()
    )
