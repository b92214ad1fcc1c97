"""Elements of a tower as short expressions.

No one form suits every element, so a few are tried and the smallest is kept: one quotient,
partial fractions, and powers of a polynomial that the user wrote or that completes a power.
"""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from gmpy2 import mpq

from integrate.expr import ZERO, Add, Call, Expr, Num, Pow, num, power, size
from integrate.present.polynomials import Polynomials, positive_first, product, shortest, spread
from integrate.tower.builder import Builder
from kernel import sparse
from kernel.element import Element
from kernel.irreducible import Irreducible, expand
from kernel.monomial import WIDTH
from kernel.partial_fractions import expand_in_powers, partial_fractions
from kernel.univariate import coefficient, coefficients, degree, poles_in

_SHORT_ENOUGH = 7
_MOST_TERMS_REARRANGED = 3000


class _Root(NamedTuple):
    """value = radicand**(1/order), where `written` is the user's spelling of the radicand."""

    written: Expr
    radicand: Element
    order: int
    value: Element


class Presenter:
    """Writes the elements of one glossary."""

    def __init__(self, glossary: Builder) -> None:
        """The spelling of what the builder has translated is kept where possible."""
        written = glossary.known
        self.glossary = glossary
        self.field = glossary.field
        self.polynomials = Polynomials(glossary)
        self._bases: dict[Element, int] = {}
        self._cache: dict[tuple[Element, bool], Expr] = {}
        self._roots: dict[int, _Root] = {}
        #: The polynomials with algebraic generators that the user divided by.
        self._divisors: dict[Irreducible, None] = {}
        self._aliases: list[tuple[int, Element]] = []
        for expr, f in written.items():
            if type(expr) is Add:
                if 1 < len(f.num) <= 6 and not f.poles:
                    self.polynomials.prefer(f.num, f.den, expr)
                    if f.mask & glossary.tower.mask & ~glossary.tower.x.mask:
                        self._bases.setdefault(f, 1)
            elif type(expr) is Pow and expr.base in written:
                self._learn_power(expr, f, written[expr.base])
            elif type(expr) is Call and expr.name == "log" and self.is_constant(f) and not f.poles:
                if len(f.num) > 1:
                    self.polynomials.prefer(f.num, f.den, expr)
                elif f and f.den > 1 and f * f.den == self.field.generators[f.index]:
                    glossary.atoms[f.index] = f.den * expr
        for alias in reversed(glossary.aliases):
            function = self.moving_variable(alias.function)
            self._aliases.append((alias.constant.index, function - alias.combination))

    def _learn_power(self, expr: Pow, f: Element, base: Element) -> None:
        """Note what a power that the user wrote suggests for the answer."""
        n = expr.exponent.value if type(expr.exponent) is Num else None
        if type(expr.base) is Add and 1 < len(base.num) <= 6 and not base.poles:
            self._bases[base] = max(2 if n is None else int(abs(n)), self._bases.get(base, 0))
        algebraic = self.field.algebraic_mask
        if n is None:
            if f.num and f.index >= 0 and f == self.field.generators[f.index]:
                self.glossary.atoms[f.index] = shortest(self.glossary.atoms[f.index], expr)
        elif type(n) is not int:
            root = self.glossary.radicals.get(expr.base)
            if root is not None and (own := root[1].mask & algebraic & ~base.mask):
                v = own.bit_length() // WIDTH - 1
                if own == self.field.generators[v].mask and not self.is_constant(base):
                    if self.field.relations[v][0] == root[0] and degree(root[1], v) == 1:
                        self._roots.setdefault(v, _Root(expr.base, base, *root))
        elif n < 0 and base.mask & algebraic and len(base.num) > 1:
            for p in self.field.factor(base.num)[1]:
                if p.variable < 0 and p.mask & algebraic:
                    self._divisors[p] = None

    def moving_variable(self, atom: Expr) -> Element:
        """A new variable for a function of x that is no level of the tower."""
        t = self.glossary.variable(atom)
        self.polynomials.moving.append(t.index)
        self.polynomials.moving_mask |= t.mask
        return t

    def restore(self, f: Element) -> Element:
        """f with the user's functions in the place of the branch constants that stood for them."""
        if f.mask & self.glossary.branch_mask:
            for v, value in self._aliases:
                f = f.substitute(v, value)
        for v, (n, c) in self.glossary.unit_powers.items():
            f = _reduce_unit(f, v, n, c)
        return f

    def is_constant(self, f: Element) -> bool:
        """Whether no function of x occurs in f."""
        return not f.mask & self.polynomials.moving_mask

    def write(self, f: Element, *, up_to_constant: bool = False) -> Expr:
        """A short expression for f, or for f plus any constant."""
        if len(f.num) < 2 and not up_to_constant and not self._roots:
            return self.quotient(f)
        best = self._cache.get((f, up_to_constant))
        if best is None:
            best = self._cache[f, up_to_constant] = self._search(f, up_to_constant)
        return best

    def quotient(self, f: Element) -> Expr:
        """f as one fraction, factored."""
        if not f:
            return ZERO
        polynomials = self.polynomials
        if len(f.num) == 1 and not f.poles and f.den == 1:
            return polynomials.write(f.num)
        below = {p: -n for p, n in f.poles.items()}
        if len(f.num) == 1:
            c, factors = self.field.factor(f.num)
            return polynomials.factored(mpq(c, f.den), factors | below)
        return spread(product([polynomials.write(f.num), polynomials.factored(mpq(1, f.den), below)]))

    def _search(self, f: Element, up_to_constant: bool) -> Expr:
        if up_to_constant:
            if self.is_constant(f):
                return ZERO
            f = self._with_fewest_terms(f)
        best = self.quotient(f)
        if f.poles and self._divisors:
            best = shortest(best, *self._over_divisors(f))
        for v in reversed(self._roots):
            if f.mask >> WIDTH * v & 1 and self._main_variable(f) == v:
                return shortest(self._in_powers_of_root(f, v, up_to_constant), best)
        if size(best) <= _SHORT_ENOUGH or len(f.num) > _MOST_TERMS_REARRANGED or len(f.num) < 2:
            return best
        v = self._main_variable(f)
        if v is None:
            return best
        if any(p.variable < 0 for p in poles_in(f, v)):
            return shortest(best, self._in_partial_fractions(f, v, up_to_constant))
        best = shortest(best, self._in_powers(coefficients(f, v), self.field.generators[v], v, up_to_constant))
        if v in self.polynomials.moving and not poles_in(f, v):
            for base in self._promising_bases(f, v):
                if size(best) > _SHORT_ENOUGH:
                    digits = dict(enumerate(expand_in_powers(f, base, v)))
                    best = shortest(best, self._in_powers(digits, base, v, up_to_constant))
        return best

    def _over_divisors(self, f: Element) -> list[Expr]:
        """f over the user's own denominators, in the place of their norms."""
        below = {}
        for p in self._divisors:
            divisor = self.field.polynomial(p.terms)
            while _pole_count(g := f * divisor) < _pole_count(f):
                f, below[p] = g, below.get(p, 0) - 1
        return [product([self.write(f), self.polynomials.factored(1, below)])] if below else []

    def _in_powers_of_root(self, f: Element, v: int, up_to_constant: bool) -> Expr:
        """The sum of coefficient * root**n, with any powers of the radicand taken into the root."""
        root = self._roots[v]
        scale = self.field.generators[v] / root.value
        factors = self.field.factor(root.radicand.num)[1]
        factors |= {p: -n for p, n in root.radicand.poles.items()}
        terms = []
        for n, c in sorted(coefficients(f, v).items(), reverse=True):
            if not n:
                terms.append(spread(self.write(c, up_to_constant=up_to_constant)))
                continue
            c *= scale**n
            orders = self.field.remove_known_factors(c.num)[1] | {p: -k for p, k in c.poles.items()}
            shifts = {orders.get(p, 0) // k for p, k in factors.items() if p.mask & self.polynomials.moving_mask}
            candidates = []
            for k in sorted(shifts | {0}, key=abs):
                raised = power(root.written, num(k + mpq(n, root.order)))
                candidates.append(product([self.write(c * root.radicand**-k), raised]))
            terms.append(shortest(*candidates))
        return positive_first(terms)

    def _main_variable(self, f: Element) -> int | None:
        mask = f.mask
        for v in reversed(self.polynomials.moving):
            if mask >> WIDTH * v & 1:
                return v
        roots = mask & self.field.algebraic_mask
        return roots.bit_length() // WIDTH - 1 if roots else None

    def _with_fewest_terms(self, f: Element) -> Element:
        """f less the constant that cancels the most terms of its numerator."""
        moving = self.polynomials.moving_mask
        below = expand({p: n for p, n in f.poles.items() if p.mask & moving})
        if len(below) == 1:
            [monomial] = below
            kept = {m: c for m, c in f.num.items() if m & moving != monomial}
            return f if len(kept) == len(f.num) else self.field.fraction(kept, f.den, f.poles)
        votes = Counter(mpq(f.num[m], c) for m, c in below.items() if m in f.num)
        if votes:
            [(ratio, cancelled)] = votes.most_common(1)
            if cancelled > len(below) - votes.total():
                constant = {p: n for p, n in f.poles.items() if not p.mask & moving}
                return f - Element(self.field, {0: 1}, f.den, constant) * ratio
        return f

    def _in_partial_fractions(self, f: Element, v: int, up_to_constant: bool) -> Expr:
        polynomial, fractions = partial_fractions(f, v)
        terms = [self.write(polynomial, up_to_constant=up_to_constant)]
        terms += [self.over_power(a.times_power(p, -n), v) for a, p, n in reversed(fractions)]
        return positive_first(terms)

    def over_power(self, f: Element, v: int) -> Expr:
        """A partial fraction in v: its numerator, shortened, over the power."""
        poles = poles_in(f, v)
        top = Element(f.field, f.num, f.den, {p: n for p, n in f.poles.items() if p not in poles})
        below = self.polynomials.factored(1, {p: -n for p, n in poles.items()})
        return shortest(self.quotient(f), product([self.write(top), below]))

    def _in_powers(
        self, digits: dict[int, Element], base: Element, v: int, up_to_constant: bool
    ) -> Expr:
        """The sum of digits[n] * base**n."""
        terms = []
        for n in sorted(digits, reverse=True):
            digit = digits[n]
            if not digit:
                continue
            if not n:
                terms.append(spread(self._write_digit(digit, v, up_to_constant)))
            elif len(base.num) == 1:
                raised = self.polynomials.variable_power(v, n)
                terms.append(product([self.write(digit), raised]))
            else:
                written, multiplier = self._scaled_base(base)
                terms.append(product([self._write_digit(digit * multiplier**n, v), written**n]))
        return positive_first(terms)

    def _write_digit(self, digit: Element, v: int, up_to_constant: bool = False) -> Expr:
        if digit.mask >> WIDTH * v & 1:
            return self.quotient(digit)
        return self.write(digit, up_to_constant=up_to_constant)

    def _scaled_base(self, base: Element) -> tuple[Expr, Element]:
        """(written, multiplier) with base = written * multiplier."""
        _, factors = self.field.factor(base.num)
        sums = [p for p in factors if p.variable < 0]
        if len(sums) != 1 or factors[sums[0]] > 1:
            return self.quotient(base), self.field.one
        written, top, bottom = self.polynomials.irreducible(sums[0])
        return written, base.times_power(sums[0], -1) * mpq(top, bottom)

    def _promising_bases(self, f: Element, v: int) -> Iterator[Element]:
        n = degree(f, v)
        offered = [b for b in self._bases if self._main_variable(b) == v and degree(b, v) <= n]
        offered.sort(key=lambda b: -self._bases[b] * degree(b, v))
        yield from offered[:2]
        if len(sparse.coefficients(f.num, v)) > 1 + (v == 0) and n > 1:
            for k in {n, 2} if n % 2 == 0 and n <= 12 else {n}:
                root = _approximate_root(f, v, n, k)
                if root is not None and all(root * b.num[max(b.num)] != b for b in offered[:2]):
                    yield root


def _pole_count(f: Element) -> int:
    return sum(n * len(p.terms) for p, n in f.poles.items())


def _approximate_root(f: Element, v: int, n: int, k: int) -> Element | None:
    """The monic g for which g**k matches the leading terms of f; None unless it looks simple."""
    t = f.field.generators[v]
    lead = coefficient(f, v, n)
    if len(lead.num) > 12:
        return None
    f, root = f / lead, t ** (n // k)
    for j in range(1, n // k + 1):
        root += coefficient(f - root**k if j > 1 else f, v, n - j) / k * t ** (n // k - j)
        if 2 * len(root.num) > len(f.num) + 2:
            return None
    return root if len(root.num) > 1 else None


def _reduce_unit(f: Element, v: int, n: int, c: Element) -> Element:
    """f with the powers of variable v lowered by v**n = c, in the numerator and as a pole."""
    unit = f.field.variable_factor(v)
    if not f.mask & unit.mask:
        return f
    others = {p: k for p, k in f.poles.items() if p is not unit}
    top = Element(f.field, f.num, f.den, {unit: f.poles[unit]} if unit in f.poles else {})
    terms = [
        (a * c ** (k // n)).times_power(unit, k % n) for k, a in coefficients(top, v).items()
    ]
    return f.field.sum(terms) * Element(f.field, {0: 1}, 1, others)
