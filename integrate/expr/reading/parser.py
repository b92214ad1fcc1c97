"""A recursive-descent parser for formulas as people type them.

    sum     = term {("+" | "-") term}
    term    = {sign} factor {["*" | "/" | "%"] {sign} factor}
    factor  = atom [("^" | "**") {sign} factor]
    atom    = number | name | function ["^" atom] bracket | bracket | "√" atom | "|" sum "|"

A product may omit its sign unless that leaves two readings, as in 1/2x. `structures.py` and
`conditions.py` read what is not a formula.
"""

from __future__ import annotations

from typing import Final

from integrate.expr.build import add, call, mul, num, power, scale
from integrate.expr.errors import InputError, LimitError, ParseError
from integrate.expr.nodes import (
    HALF,
    MINUS_ONE,
    E,
    Expr,
    I,
    Mul,
    Num,
    Pow,
    Sym,
)
from integrate.expr.rationals import bit_size
from integrate.expr.reading.bare_calls import read_bare_argument, starts_bare_argument
from integrate.expr.reading.conditions import COMPARISONS, ENDS_CLAUSE
from integrate.expr.reading.cursor import CLOSING, NUMPY, Reader
from integrate.expr.reading.declared import DECLARED, declaring
from integrate.expr.reading.names import (
    CONSTANTS,
    GREEK,
    SPELLINGS,
    UNRESERVED,
    apply_function,
    check_symbol,
    explain_unknown_call,
    is_logarithm_to_base,
)
from integrate.expr.reading.size_checks import check_depth
from integrate.expr.reading.slips import (
    SUSPECTS,
    check_neighbours,
    is_imaginary_literal,
    is_rational_literal,
)
from integrate.expr.reading.structures import STRUCTURES
from integrate.expr.reading.tokens import END, is_latex, is_name, is_number, read_number
from integrate.expr.size_limits import (
    MAX_BITS,
    MAX_DEPTH,
    MAX_LENGTH,
    TOO_DEEP,
    TOO_MANY_DIGITS,
)
from kernel.rationals import Rational

__all__ = ["parse"]

_ENDS_TERM: Final = ENDS_CLAUSE | COMPARISONS | {"+", "-"}
_FOLLOWS_PLAIN_FACTOR: Final = _ENDS_TERM | {"*", "/", "%"}
_POWER: Final = ("**", "^")
_IN_NUMPY: Final = {"cbrt": "CubeRoot", "sinc": "sincpi"}

# One bracket adds at most this many levels to the tree: a sum, a product, powers and a call.
_LEVELS_PER_BRACKET: Final = 6


def parse(text: str, variable: str = "x", *, symbols: object = None) -> Expr:
    """The expression that plain text or LaTeX spells. Raises `ParseError` if it spells none.

    `variable` decides two things. The symbol `e` is Euler's number throughout if it is raised to
    a power that holds the variable, and x(x + 1) is a product where f(x + 1) is refused.
    `symbols` declares names as plain symbols, as in "E I kT".
    """
    if symbols is not None:
        with declaring(symbols):
            return parse(text, variable)
    if not isinstance(text, str):
        raise TypeError(f"expected text, not {type(text).__name__}")
    if len(text) > MAX_LENGTH:
        raise ParseError(f"the text is longer than {MAX_LENGTH:,} characters", MAX_LENGTH + 1, text)
    if is_latex(text):
        from integrate.expr.reading.latex.formulas import parse_latex

        return parse_latex(text, variable)
    declared = DECLARED.get()
    parser = _Parser(text, variable, {name: Sym(name) for name in declared} if declared else {})
    expr = parser.read()
    if parser.e_is_euler and "e" not in declared:
        return _Parser(text, variable, {"e": E} | {name: Sym(name) for name in declared}).read()
    return expr


class _Parser(Reader):
    __slots__ = ("bits", "e_is_euler", "leaves", "shared")

    def __init__(self, text: str, variable: str, leaves: dict[str, Expr]) -> None:
        super().__init__(text, variable)
        self.leaves = leaves  # the numbers and names met so far, by token
        self.shared: dict[tuple[str, ...], Expr] = {}  # likewise x**2 and log(x), by their tokens
        self.bits = 0
        self.e_is_euler = False

    def read(self) -> Expr:
        try:
            expr = self.sum()
            if self.tokens[self.index] != END:
                raise self.unexpected()
            if self.deepest * _LEVELS_PER_BRACKET > MAX_DEPTH:
                check_depth(expr)
        except ParseError:
            raise
        except InputError as error:  # raised by a constructor, for the tokens just read
            raise self.error(str(error), self.index - 1) from error
        except RecursionError:
            raise self.error("the expression is nested too deeply for the stack left") from None
        return expr

    def sum(self) -> Expr:
        """Read a sum of products. This is the hot loop, so both levels share one function."""
        tokens, leaves = self.tokens, self.leaves
        index = self.index
        terms: list[Expr] = []
        while True:
            start = index
            factors = []
            coefficient: Rational = 1
            dividing = False
            while True:
                token = tokens[index]
                if token == "-" or token == "+":
                    coefficient = -coefficient if token == "-" else coefficient
                    index += 1
                    continue
                factor = leaves.get(token)
                if factor is not None and tokens[index + 1] in _FOLLOWS_PLAIN_FACTOR:
                    index += 1
                else:
                    self.index = index
                    factor = self.factor()
                    index = self.index
                if dividing:
                    self.index = index
                    factor = power(factor, MINUS_ONE)
                if type(factor) is Num:
                    coefficient *= factor.value
                    if index - start > 3 and bit_size(coefficient) > MAX_BITS:
                        raise self.error(TOO_MANY_DIGITS, index - 1)
                else:
                    factors.append(factor)
                token = tokens[index]
                if token == "*" or token == "/":
                    dividing = token == "/"
                    index += 1
                elif token in _ENDS_TERM:
                    break
                elif token == "%":
                    # The minus of a - b % c is not part of the dividend, but that of -b % c is.
                    outer = -1 if terms and tokens[start] == "-" else 1
                    self.index = index
                    factors = [self.remainder(mul(num(outer * coefficient), *factors))]
                    coefficient, dividing, index = outer, False, self.index
                    token = tokens[index]
                    if token in _ENDS_TERM:
                        break
                    dividing = token == "/"
                    index += 1
                else:
                    self.index = index
                    self.check_juxtaposition(start, dividing)
            self.index = index
            if len(factors) == 1:
                terms.append(factors[0] if coefficient == 1 else scale(coefficient, factors[0]))
            else:
                terms.append(mul(num(coefficient), *factors))
            if token != "+" and token != "-":
                return terms[0] if len(terms) == 1 else add(*terms)

    def remainder(self, dividend: Expr) -> Expr:
        """Read "% divisor", as often as it comes, up to a * or a / or the end of the term."""
        tokens = self.tokens
        while tokens[self.index] == "%":
            sign = self.index
            before, after = self.text[self.offset(sign) - 1], self.text[self.offset(sign) + 1 :][:1]
            if tokens[sign + 1] in _FOLLOWS_PLAIN_FACTOR or (before.isdigit() and after.isspace()):
                raise self.error("ambiguous %: write Mod(a, b), or /100 for a percentage")
            self.index += 1
            dividend = call("Mod", dividend, self.factor())
            self.deepest += 1
            if self.deepest > MAX_DEPTH:
                raise self.error(TOO_DEEP)
        if tokens[self.index] not in _FOLLOWS_PLAIN_FACTOR:
            raise self.error("ambiguous divisor after %: bracket it, or write Mod(a, b)")
        return dividend

    def check_juxtaposition(self, term_start: int, after_divisor: bool) -> None:
        """Allow the next factor to follow without a sign, unless that could be misread."""
        index, tokens = self.index, self.tokens
        token, previous = tokens[index], tokens[index - 1]
        if is_number(token):
            raise self.error(f"missing operator before {token[:20]}: write * or ^ before it")
        if not (is_name(token) or token in CLOSING or token == "√"):
            raise self.unexpected()
        if previous in SUSPECTS or token[0] == "_":
            check_neighbours(self)
        if after_divisor:
            slash = self.last_at_this_level("/")
            top, bottom = self.source(term_start, slash).rstrip("/"), self.source(slash + 1, index)
            self.factor()
            last = self.source(index, self.index)
            readings = f"({top}/{bottom})*{last} or {top}/({bottom}*{last})"
            raise self.error(f"ambiguous division: write {readings}", index)
        if is_number(previous) and ("e+" in previous or "e-" in previous):
            raise self.error(
                f"ambiguous {previous}{token}: write {previous}*{token}, "
                f"or {previous.replace('e', '*e')}*{token} if e is a symbol"
            )

    def factor(self) -> Expr:
        tokens, start = self.tokens, self.index
        token, second, third, fourth, fifth = tokens[start : start + 5]
        key: tuple[str, ...] | None = None
        if second in _POWER and fourth in _FOLLOWS_PLAIN_FACTOR and token == self.variable:
            key = (token, second, third) if third.isdigit() else None
        elif fourth == ")" and second == "(" and fifth in _FOLLOWS_PLAIN_FACTOR:
            key = (token, second, third, fourth) if token in SPELLINGS else None
        if key is not None and (known := self.shared.get(key)) is not None:
            self.index = start + len(key)
            return known
        if token == "(":
            self.descend()
            result = self.sum()
            self.close(start)
        else:
            result = self.atom()
        if tokens[self.index] in _POWER:
            result = self.raise_to_exponent(result, start)
        if key is not None:
            self.shared[key] = result
        return result

    def raise_to_exponent(self, base: Expr, base_start: int) -> Expr:
        tokens, caret = self.tokens, self.index
        self.descend()
        sign = 1
        while tokens[self.index] in ("+", "-"):
            sign = -sign if tokens[self.index] == "-" else sign
            self.index += 1
        bracketed = tokens[self.index] == "("
        self.depth -= bracketed  # the bracket counts as this level
        exponent = self.factor()
        self.depth -= not bracketed
        if tokens[self.index] not in _FOLLOWS_PLAIN_FACTOR and self.touches_symbol():
            left, top = self.source(base_start, caret), self.source(caret + 1, self.index)
            name = tokens[self.index]
            raise self.error(f"ambiguous power: write {left}^({top}*{name}) or {left}^{top}*{name}")
        if sign < 0:
            exponent = -exponent
        if type(exponent) is not Num:
            inner = base.base if type(base) is Pow else base
            if type(inner) is Sym and inner.name == "e" != self.variable:
                self.e_is_euler |= self.variable in exponent.free
        result = power(base, exponent)
        if type(base) is Num or type(base) is Mul:
            self.account_for(result.args[0] if type(result) is Mul else result)
        return result

    def touches_symbol(self) -> bool:
        """Whether a symbol follows a number with no space between, as in e^2x."""
        token = self.tokens[self.index]
        return (
            is_name(token)
            and token not in SPELLINGS
            and token != f"d{self.variable}"
            and is_number(self.tokens[self.index - 1])
            and self.tokens[self.index + 1] not in _POWER
            and self.touches(self.index)
        )

    def account_for(self, number: Expr) -> None:
        """Bound the digits of all the numbers together, since a product folds them into one."""
        if type(number) is Num and (bits := bit_size(number.value)) > 64:
            if bits > MAX_BITS:
                raise LimitError(TOO_MANY_DIGITS)
            self.bits += bits
            if self.bits > 4 * max(MAX_BITS, len(self.text)):
                raise LimitError("the numbers have too many digits in all")

    def atom(self) -> Expr:
        start = self.index
        token, following = self.tokens[start], self.tokens[start + 1]
        if token in SPELLINGS:
            if following in CLOSING:
                self.index += 1
                return self.function_call(token)
            if token not in GREEK and token not in self.leaves:  # gamma^2 is a symbol, squared
                if following in _POWER:
                    return self.function_power(token)
                if starts_bare_argument(token, following):
                    self.index += 1
                    return apply_function(token, [read_bare_argument(self, token)], False)
        if is_number(token):
            self.index += 1
            number = read_number(token)
            if len(token) < 19 and token.isdigit():
                self.leaves[token] = number
            else:
                self.account_for(number)
            if following == "j" and is_imaginary_literal(self):
                self.index += 1
                return mul(number, I)
            return number
        if is_name(token):
            if following in CLOSING and token != self.variable and token not in CONSTANTS:
                self.index += 1
                if token in STRUCTURES:
                    return STRUCTURES[token](self)
                if token in UNRESERVED:
                    return self.function_call(token)
                return self.other_call(token)
            if token in NUMPY and self.at_numpy_prefix():
                return self.numpy_name()
            self.index += 1
            leaf = self.leaves.get(token) or CONSTANTS.get(token)
            if leaf is None:
                check_symbol(token, self.variable)
                leaf = Sym(token)
            self.leaves[token] = leaf
            return leaf
        if token == "√":
            return self.radical()
        if token in CLOSING or token == "|":
            self.descend()
            inner = self.sum()
            self.close(start)
            return call("Abs", inner) if token == "|" else inner
        if token == "/" == self.tokens[start - 1]:
            if not is_rational_literal(self):
                raise self.error("ambiguous //: write a/b for a quotient, or floor(a/b)")
            self.index += 1
            return self.atom()
        raise self.unexpected()

    def other_call(self, name: str) -> Expr:
        """Read what a name that is no function of the table means before a bracket."""
        opening = self.index
        if name in DECLARED.get():
            return Sym(name)
        if is_logarithm_to_base(name):
            return self.function_call("ln") / call("log", read_number(name[4:]))
        inside = self.tokens[opening : self.partner(opening)]
        cause = explain_unknown_call(name, self.variable, may_be_product="," not in inside)
        raise self.error(cause, opening - 1)

    def numpy_name(self) -> Expr:
        """Read np.name, where the name is a constant or a function."""
        self.index += 2
        name, following = self.tokens[self.index : self.index + 2]
        if name in ("e", "pi"):
            self.index += 1
            return E if name == "e" else CONSTANTS[name]
        if following != "(" or not (name in SPELLINGS or name in UNRESERVED or name == "where"):
            raise self.error(f"NumPy's {name[:40]} is not read")
        if name in _IN_NUMPY:
            self.index += 1
            return self.function_call(_IN_NUMPY[name])
        return self.atom()

    def function_call(self, spelling: str) -> Expr:
        opening = self.index
        self.descend()
        args = [self.sum()]
        while self.tokens[self.index] == ",":
            if spelling in ("log", "ln") and self.at_decimal_comma(opening):
                raise self.unexpected()
            self.index += 1
            args.append(self.sum())
        self.close(opening)
        return apply_function(spelling, args, self.tokens[opening] == "[")

    def function_power(self, spelling: str) -> Expr:
        """Read sin^2(x) as sin(x)**2."""
        start = self.index
        self.index += 1
        self.descend()
        if self.tokens[self.index] == "-":
            exponent: Expr = MINUS_ONE
        elif is_name(name := self.tokens[self.index]) and len(name) == 1:
            exponent = self.leaves.get(name) or CONSTANTS.get(name) or Sym(name)
            self.index += 1
        else:
            exponent = self.atom()
        self.depth -= 1
        if type(exponent) is Num and exponent.value < 0:
            inverse = f"a{spelling}(...) or " if f"a{spelling}" in SPELLINGS else ""
            raise self.error(
                f"ambiguous negative power of {spelling}: write {inverse}1/{spelling}(...)", start
            )
        if self.tokens[self.index] in CLOSING:
            return power(self.function_call(spelling), exponent)
        if not starts_bare_argument(spelling, self.tokens[self.index]):
            raise self.error(f"{spelling} needs brackets: write {spelling}({self.variable})^2")
        argument = read_bare_argument(self, spelling)
        return power(apply_function(spelling, [argument], False), exponent)

    def radical(self) -> Expr:
        start = self.index
        self.descend()
        radicand = self.atom()
        self.depth -= 1
        following = self.tokens[self.index]
        bare = self.tokens[self.index - 1] not in (")", "]")
        if bare and following not in _FOLLOWS_PLAIN_FACTOR and following != "√":
            inner = self.source(start + 1, self.index)
            raise self.error(f"ambiguous root: bracket what it covers, as in √({inner})", start)
        return power(radicand, HALF)
