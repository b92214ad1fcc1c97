"""The possible signs of an expression in one world.

Every method gives a set that holds all the signs of the expression where it is defined, so the sets
may be intersected. The cheap methods come first: the form of the expression, then its factors, then
linear reasoning over the facts and the inequalities of its functions, then the elimination of one
atom by its bounds, and last an enclosure. The search has a fixed budget, and does not depend on
earlier questions.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import Final

from gmpy2 import mpq

from integrate.analysis.constants import is_real_number, sign_of_number
from integrate.analysis.facts.enclosed import range_of_enclosure, rows_of_number
from integrate.analysis.facts.functions import (
    comparison,
    is_real_call,
    lemmas,
    signs_by_inverse,
    signs_of_call,
)
from integrate.analysis.facts.linear import Range, Row, misses_zero, range_of, rows_of
from integrate.analysis.facts.polynomials import (
    Polynomial,
    atoms_of,
    coefficients_in,
    expand,
    factorise,
    factors_of,
    integer_exponent,
    ratio,
    symbols_of,
    to_expr,
)
from integrate.analysis.facts.samples import takes_both_signs
from integrate.analysis.facts.shifts import (
    End,
    signs_beside,
    signs_between,
    signs_of_quadratic,
    signs_on_range,
)
from integrate.analysis.facts.sign_sets import (
    ANY_SIGN,
    NEGATIVE,
    NO_SIGN,
    NOT_NEGATIVE,
    NOT_NULL,
    NULL,
    POSITIVE,
    Fact,
    Signs,
    of_rational,
    plus,
    raised,
    times,
)
from integrate.analysis.facts.undoing import undone
from integrate.analysis.facts.waves import signs_of_wave
from integrate.analysis.facts.world import World
from integrate.expr import (
    FUNCTIONS,
    MINUS_ONE,
    ONE,
    PI,
    Add,
    Call,
    Expr,
    I,
    Mul,
    Num,
    Piecewise,
    Pow,
    Sym,
    num,
    size,
)
from integrate.expr.build import definition_of
from integrate.expr.traversal import is_rational_over
from integrate.tower.signs import COMPLEX_PREFIX
from kernel.deadline import checkpoint

_BUDGET: Final = 60
_SIZE_PER_STEP: Final = 6
_EASY: Final = 3
_DEEPEST: Final = 7
_MOST_ATOMS: Final = 12
_MOST_ENDS: Final = 3
_ROUGH_PI: Final = mpq(884279719003555, 2**48)


class Prover:
    """Answers one question, and those that it leads to."""

    def __init__(self, world: World) -> None:
        self.world = world
        self._signs: dict[Expr, Signs] = {}
        self._real: dict[Expr, bool] = {}
        self._lemmas: dict[Expr, list[Row]] = {}
        self._ranges: dict[Expr, Range] = {}
        self._eliminated: list[Expr] = []
        self._budget = _BUDGET
        self._depth = 0
        self._facts: tuple[Fact, ...] | None = None

    def is_real(self, expr: Expr) -> bool:
        """Whether the value is proved to be real wherever it is defined."""
        if type(expr) is Sym:
            return not expr.name.startswith(COMPLEX_PREFIX)
        if not expr.args:
            return expr is not I
        real = self._real.get(expr)
        if real is None:
            self._real[expr] = False  # for a question that leads back here
            real = self._has_real_form(expr) or (not expr.free and is_real_number(expr) is True)
            self._real[expr] = real
        return real

    def _has_real_form(self, expr: Expr) -> bool:
        if type(expr) is Call and FUNCTIONS[expr.name].never_negative:
            return True
        if type(expr) is Piecewise:
            return all(self.is_real(value) for value, _ in expr.pieces)
        if type(expr) not in (Add, Mul, Pow, Call) or not self._has_real_arguments(expr):
            return False
        if (definition := _definition(expr)) is not None:
            return self.is_real(definition)
        if type(expr) is Pow:
            return self.is_integer(expr.exponent) or self.signs(expr.base) <= NOT_NEGATIVE
        return type(expr) is not Call or is_real_call(expr, self.signs)

    def _has_real_arguments(self, expr: Expr) -> bool:
        return all(map(self.is_real, expr.args))

    def is_integer(self, expr: Expr) -> bool:
        """Whether the value is proved to be an integer wherever it is defined."""
        if self.world.is_evident_integer(expr):
            return True
        if (definition := _definition(expr)) is not None:
            return self.is_integer(definition)
        if type(expr) is Piecewise:
            return all(self.is_integer(value) for value, _ in expr.pieces)
        if type(expr) is Call:
            u = expr.args[0]
            if expr.name in ("floor", "sign"):
                return self.is_real(u)
            return expr.name in ("Abs", "gamma") and self.is_integer(u)
        if type(expr) is Pow:
            whole = self.is_integer(expr.base) and self.is_integer(expr.exponent)
            return whole and (expr.base == MINUS_ONE or self.signs(expr.exponent) <= NOT_NEGATIVE)
        if type(expr) is not Add and type(expr) is not Mul:
            return False
        polynomial = expand(expr)
        atoms = atoms_of(polynomial)
        if expr in atoms or any(type(atom) is Add for atom in atoms):
            return False
        return all(map(self.is_integer, atoms)) and self.world.is_integer_valued(polynomial)

    def is_consistent(self, names: frozenset[str]) -> bool:
        """False if linear reasoning shows that the facts about these symbols hold nowhere."""
        return range_of({}, self._rows({}, names), self.is_integer) is not None

    def signs(self, expr: Expr) -> Signs:
        """The signs that the expression may have; all of them unless it is proved real."""
        if type(expr) is Num:
            return of_rational(expr.value)
        if type(expr) is Sym:
            known = self.world.symbol_signs.get(expr.name)
            if known is not None or expr.name not in self.world.names:
                return ANY_SIGN if known is None else known
        known = self._signs.get(expr)
        if known is not None:
            return known
        if not self.is_real(expr):
            return ANY_SIGN
        if not expr.free and (sign := sign_of_number(expr)) is not None:
            signs = frozenset((sign,))
        else:
            self._signs[expr] = ANY_SIGN  # for a question that leads back here
            signs = self._signs[expr] = self._by_form(expr)
            if len(signs) > 1 and (type(expr) is Add or expr.free & self.world.names):
                signs = self._narrowed(expr, signs)
        self._signs[expr] = signs
        return signs

    def _by_form(self, expr: Expr) -> Signs:
        if type(expr) is Piecewise:
            return NO_SIGN.union(*[self.signs(value) for value, _ in expr.pieces])
        if not self._has_real_arguments(expr):
            never_negative = type(expr) is Call and FUNCTIONS[expr.name].never_negative
            return NOT_NEGATIVE if never_negative else ANY_SIGN
        if type(expr) is Add or type(expr) is Mul:
            combine, total = (plus, NULL) if type(expr) is Add else (times, POSITIVE)
            for arg in expr.args:
                total = combine(total, self.signs(arg))
            return total
        if type(expr) is Pow:
            return self._of_power(expr)
        if type(expr) is not Call:
            return ANY_SIGN
        if (definition := _definition(expr)) is not None:
            return self._of_defined(expr, definition)
        exponents = FUNCTIONS[expr.name].circular
        if exponents is None:
            return signs_of_call(expr, self.signs)
        return self._of_wave(exponents, expr.args[0])

    def _of_defined(self, f: Call, definition: Expr) -> Signs:
        if f.name not in ("Max", "Min"):
            return self.signs(definition)
        extreme = max if f.name == "Max" else min
        total = self.signs(f.args[0])
        for signs in map(self.signs, f.args[1:]):
            total = frozenset([extreme(s, t) for s in total for t in signs])
        return total

    def _of_power(self, expr: Pow) -> Signs:
        base, n = self.signs(expr.base), integer_exponent(expr)
        if n is not None:
            return raised(base, n)
        if base == POSITIVE:
            return base
        exponent = self.signs(expr.exponent)
        at_zero = frozenset([1 - s for s in exponent if s >= 0 and 0 in base])
        if -1 not in base or self.is_integer(expr.exponent / 2):
            return at_zero | (POSITIVE if base & NOT_NULL else NO_SIGN)
        return at_zero | (base - NULL if self.is_integer((expr.exponent - 1) / 2) else NOT_NULL)

    def _of_wave(self, exponents: tuple[int, int], angle: Expr) -> Signs:
        half_turns = to_expr(expand(angle / PI))
        sine_vanishes = self.is_integer(half_turns)
        if sine_vanishes or self.is_integer(half_turns + mpq(1, 2)):
            return NULL if exponents[0 if sine_vanishes else 1] > 0 else NOT_NULL
        if not angle.free <= self.world.names and type(angle) is Sym:
            return ANY_SIGN
        low, high = self.range(angle)
        if low is None or high is None:
            return ANY_SIGN
        middle = int((low.value + high.value) / 2 // _ROUGH_PI)
        return signs_of_wave(exponents, angle, (middle, middle + 1), self.signs)

    def _narrowed(self, expr: Expr, signs: Signs) -> Signs:
        if self._budget <= size(expr) // _SIZE_PER_STEP or self._depth >= _DEEPEST:
            return signs & self.world.stated_signs(expand(expr))
        checkpoint()
        self._budget -= 1 + size(expr) // _SIZE_PER_STEP
        self._depth += 1
        for more in self._evidence(expr):
            signs = self._signs[expr] = signs & more
            if len(signs) < 2:
                break
        self._depth -= 1
        return signs

    def _evidence(self, expr: Expr) -> Iterator[Signs]:
        """Sets of signs from ever dearer methods."""
        polynomial = expand(expr)
        if polynomial.keys() <= {ONE}:
            yield of_rational(polynomial.get(ONE, 0))
        yield self.world.stated_signs(polynomial)
        if type(expr) is not Add and type(expr) is not Sym:
            if any(polynomial.keys() & known.keys() for known, _ in self.world.facts):
                yield self._linear_signs(polynomial)
            return
        if misses_zero(polynomial, self.is_integer):
            yield NOT_NULL
        linear = _is_linear(polynomial)
        if not linear and (by_factors := self._by_factors(expr, polynomial)) is not None:
            yield by_factors
            yield self._linear_signs(polynomial)
            return
        if not linear and (plain := undone(expr, self.signs)) is not None:
            yield self.signs(plain)
            if all(_is_rational(known) for known, _ in self.world.facts):
                return  # no fact speaks of the function that was undone
        if self._budget < _BUDGET - _EASY and self._is_hopeless(expr):
            return
        yield self._linear_signs(polynomial)
        if linear and all(_is_linear(known) for known, _ in self.world.facts):
            return  # the elimination was complete
        atoms = atoms_of(polynomial)
        if len(atoms) <= _MOST_ATOMS and all(map(self.is_real, atoms)):
            for atom in sorted(atoms, key=lambda atom: (not atom.free, not atom.args)):
                yield from self._by_atom(coefficients_in(polynomial, atom), atom)
        if self._depth == 1:
            yield self._enclosed(expr).signs()

    def _is_hopeless(self, expr: Expr) -> bool:
        if self._facts is None:
            self._facts = tuple([Fact(to_expr(p), signs) for p, signs in self.world.facts])
        return takes_both_signs(expr, self._facts, self.world.kinds.integers)

    def _by_factors(self, expr: Expr, polynomial: Polynomial) -> Signs | None:
        """The product of the signs of the factors; None if the expression is its only factor."""
        c, factors = factorise(expr)
        if len(factors) == 1 and factors[0][1] == 1 and ratio(expand(factors[0][0]), polynomial):
            return None
        if not all(self.is_real(p) for p, _ in factors):
            return None
        total = of_rational(c)
        for p, n in factors:
            total = times(total, raised(self.signs(p), n))
        return total

    def _linear_signs(self, polynomial: Polynomial) -> Signs:
        found = self._linear_range(polynomial)
        return NO_SIGN if found is None else found.signs()

    def _linear_range(self, polynomial: Polynomial) -> Range | None:
        return range_of(polynomial, self._rows(polynomial, symbols_of(polynomial)), self.is_integer)

    def _rows(self, polynomial: Polynomial, names: frozenset[str]) -> list[Row]:
        """The facts, and what is known of the monomials in them and in the polynomial."""
        rows = self.world.rows(names)
        monomials = dict.fromkeys([*polynomial, *[m for row in rows for m in row.polynomial]])
        functions = [m for m in monomials if type(m) in (Call, Pow) and self._is_real_function(m)]
        for atom in functions[:_MOST_ATOMS]:
            rows += self._lemma_rows(atom)
        for f, g in combinations(functions[:_MOST_ATOMS], 2):
            rows += rows_of({f: 1, g: -1}, comparison(f, g, self.signs))
        for m in dict.fromkeys([*monomials, *[m for row in rows for m in row.polynomial]]):
            if type(m) is not Sym and type(m) is not Num and self.is_real(m):
                rows += rows_of({m: 1}, self.signs(m)) if m.free else rows_of_number(m)
        return rows

    def _is_real_function(self, atom: Expr) -> bool:
        return self.is_real(atom) and self._has_real_arguments(atom)

    def _lemma_rows(self, atom: Expr) -> list[Row]:
        if atom not in self._lemmas:
            self._lemmas[atom] = []  # for a question that leads back here
            facts: list[Fact] = lemmas(atom, self.signs) if atom.free else []
            self._lemmas[atom] = [row for e, signs in facts for row in rows_of(expand(e), signs)]
        return self._lemmas[atom]

    def _by_atom(self, coefficients: list[Expr], atom: Expr) -> Iterator[Signs]:
        """Sets of signs for a polynomial in the atom with these coefficients."""
        if len(coefficients) < 2 or not atom.free:
            return
        numbers = [c.value for c in coefficients if type(c) is Num]
        if len(numbers) == len(coefficients) > 2:
            yield signs_on_range(numbers, self.range(atom))
        elif len(coefficients) == 3:
            yield signs_of_quadratic(coefficients, self.signs)
        elif len(coefficients) == 2 and atom.args and self._is_real_function(atom):
            yield signs_by_inverse(coefficients[0], coefficients[1], atom, self.signs)
        lows, highs = self._ends(atom)
        self._eliminated.append(atom)
        found = ANY_SIGN
        for low in lows:
            for high in highs:
                if len(found) > 1:
                    found &= signs_between(coefficients, low, high, self.signs)
        for side, ends in ((1, lows), (-1, highs)):
            for end in ends:
                if len(found) > 1:
                    found &= signs_beside(coefficients, end, side, self.signs)
        self._eliminated.pop()
        yield found

    def _ends(self, atom: Expr) -> tuple[list[End], list[End]]:
        """Lower and upper bounds of the atom, free of the atoms that are being eliminated."""
        lows: list[End] = []
        highs: list[End] = []
        for polynomial, strict in self.world.rows(atom.free) + self._own_rows(atom):
            coefficients = coefficients_in(polynomial, atom)
            if len(coefficients) != 2 or polynomial.keys() <= {ONE, atom}:
                continue
            if any(t in self._eliminated for m in polynomial for t in factors_of(m)):
                continue
            direction = self.signs(coefficients[1])
            if direction in (POSITIVE, NEGATIVE):
                end = End(-coefficients[0] / coefficients[1], strict)
                (lows if direction == POSITIVE else highs).append(end)
        for ends, bound in zip((lows, highs), self.range(atom), strict=True):
            del ends[_MOST_ENDS - 1 :]
            if bound is not None:
                ends.insert(len(ends) if bound.value else 0, End(num(bound.value), bound.strict))
        return lows, highs

    def _own_rows(self, atom: Expr) -> list[Row]:
        return self._lemma_rows(atom) if self._is_real_function(atom) else []

    def range(self, expr: Expr) -> Range:
        """Rational bounds on a real expression."""
        if expr in self._ranges:
            return self._ranges[expr]
        low, high = self._linear_range(expand(expr)) or Range()
        if (low is None or high is None) and type(expr) is not Sym:
            enclosed = self._enclosed(expr)
            low, high = low or enclosed.low, high or enclosed.high
        self._ranges[expr] = Range(low, high)
        return self._ranges[expr]

    def _enclosed(self, expr: Expr) -> Range:
        """Bounds by interval arithmetic, over the box that the bounds of the symbols make."""
        if not all(self.is_real(Sym(name)) for name in expr.free):
            return Range()
        known = expr.free & self.world.names
        ranges = {name: self.range(Sym(name)) for name in sorted(known)}
        return range_of_enclosure(expr, dict.fromkeys(expr.free, Range()) | ranges)


def _definition(expr: Expr) -> Expr | None:
    """The expression by its definition, for a function that the table defines by others."""
    if type(expr) is not Call or FUNCTIONS[expr.name].definition is None:
        return None
    return None if expr.name == "DiracDelta" else definition_of(expr)


def _is_linear(polynomial: Polynomial) -> bool:
    return all(type(m) is Sym or type(m) is Num for m in polynomial)


def _is_rational(polynomial: Polynomial) -> bool:
    return all(is_rational_over(m, lambda e: type(e) is Sym or not e.free) for m in polynomial)
