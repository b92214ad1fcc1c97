"""Elements of a tower as short expressions.

No one form suits every element. The candidates are one quotient, partial fractions, and the powers
of a generator, of a sum that the user wrote, or of a sum that completes a power. Cheap counts
choose which of them are worth writing out.
"""

from collections import Counter

from gmpy2 import mpq

from integrate.expr import ZERO, Call, Expr, num, power, size
from integrate.present.hints import Hints
from integrate.present.layout import (
    chain,
    join,
    positive_first,
    product,
    pull_common_factor,
    shortest,
    spread,
)
from integrate.present.polynomials import Polynomials
from integrate.present.shapes import (
    HIGHEST_DEGREE_SHIFTED,
    approximate_roots,
    is_hard_to_split,
    pole_count,
    reduce_powers,
)
from integrate.tower.builder import Builder
from kernel import sparse
from kernel.deadline import checkpoint
from kernel.divide import divide
from kernel.element import Element
from kernel.irreducible import Poles, expand
from kernel.monomial import MASK, WIDTH
from kernel.partial_fractions import expand_in_powers, partial_fractions
from kernel.univariate import clear_poles, coefficients, degree, fraction_modulo, poles_in

_SHORT_ENOUGH = 9
_LONG_FUNCTION = 18
_MOST_TERMS_IN_QUOTIENT = 150


class Presenter:
    """Writes the elements of one builder's tower."""

    def __init__(self, glossary: Builder) -> None:
        self.glossary = glossary
        self.field = glossary.field
        self.polynomials = Polynomials(glossary)
        self.hints = Hints(glossary, self.polynomials)
        #: Whether the answer has logarithms beside the element that is written up to a constant.
        self.has_logarithms = False
        self._aliases = [
            (alias.constant.index, self.moving_variable(alias.function) - alias.combination)
            for alias in reversed(glossary.aliases)
        ]

    def moving_variable(self, atom: Expr) -> Element:
        """A new variable for a function of x that is no level of the tower."""
        t = self.glossary.variable(atom)
        self.polynomials.moving.append(t.index)
        self.polynomials.moving_mask |= t.mask
        return t

    def shorten_arguments(self, mask: int) -> None:
        """Respell the long argument of each logarithm and exponential, where that saves much."""
        glossary = self.glossary
        for level in glossary.tower.levels[1:]:
            atom = glossary.atoms[level.index]
            if level.mask & mask and type(atom) is Call and size(atom) > _LONG_FUNCTION:
                argument = glossary.known.get(atom.args[0])
                if (
                    atom.name in ("exp", "log")
                    and argument
                    and not argument.mask & glossary.branch_mask
                ):
                    written = Call(atom.name, (spread(self.write(argument)),))
                    if size(written) < 0.75 * size(atom):
                        glossary.atoms[level.index] = written

    def restore(self, f: Element) -> Element:
        """f with the user's functions in the place of the branch constants that stood for them."""
        if self._aliases and f.mask & self.glossary.branch_mask:
            for v, value in self._aliases:
                f = f.substitute(v, value)
        for v, (n, c) in self.glossary.unit_powers.items():
            f = reduce_powers(f, v, n, c)
        return f

    def express(self, f: Element, *, up_to_constant: bool = False) -> Expr:
        """A short expression for f, or for f plus any constant, in the user's functions."""
        return self.write(self.restore(f), up_to_constant=up_to_constant)

    def is_constant(self, f: Element) -> bool:
        """Whether no function of x occurs in f."""
        return not f.mask & self.polynomials.moving_mask

    def quotient(self, f: Element) -> Expr:
        """f as one fraction, factored."""
        if not f.mask:
            return num(f.rational())
        c, factors = self.polynomials.factorise(f.num)
        if f.poles:
            factors = factors | {p: -n for p, n in f.poles.items()}
        return self.polynomials.factored(c if f.den == 1 else mpq(c, f.den), factors)

    def write(self, f: Element, *, up_to_constant: bool = False) -> Expr:
        """A short expression for f, or for f plus any constant."""
        checkpoint()
        if up_to_constant:
            if self.is_constant(f):
                return ZERO
            f = self._with_fewest_terms(f)
        v = self._main_variable(f)
        if v in self.hints.roots:
            best = self._in_powers_of_root(f, v, up_to_constant)
            return (
                best
                if len(f.num) > 12
                else shortest(best, self.quotient(f), *self._over_divisors(f))
            )
        if v is None or len(f.num) < 2:
            best = self.quotient(f)
        else:
            best = self._search(f, v, up_to_constant)
        return shortest(best, *self._over_divisors(f)) if self.hints.divisors else best

    def _main_variable(self, f: Element) -> int | None:
        mask = f.mask
        if mask & self.polynomials.moving_mask:
            for v in reversed(self.polynomials.moving):
                if mask >> WIDTH * v & 1:
                    return v
        roots = mask & self.field.algebraic_mask
        return roots.bit_length() // WIDTH - 1 if roots else None

    def _search(self, f: Element, v: int, up_to_constant: bool) -> Expr:
        if self.hints.bases:
            found = self._by_users_base(f, up_to_constant)
            if found is not None:
                return found
        fractional = any(p.variable < 0 for p in poles_in(f, v))
        if fractional and up_to_constant and not v and self.hints.order_at_zero > 1:
            found = self._as_multiple_of(f, self.field.generators[0], 0)
            if found is not None:
                return found
        whole = None
        if len(f.num) <= (3 if fractional else 2):
            whole = self.quotient(f)
            if size(whole) <= _SHORT_ENOUGH or len(f.num) <= 2 + fractional - (not f.poles):
                return whole
        if fractional and is_hard_to_split(f, v):
            return whole or self.quotient(f)
        if fractional:
            best = self._in_partial_fractions(f, v, up_to_constant)
        else:
            digits = coefficients(f, v)
            best = self._in_powers(digits, None, v, up_to_constant)
            if size(best) > _SHORT_ENOUGH + 3 and len(digits) > 1 + (not v) and min(digits) >= 0:
                for root in approximate_roots(f, digits, v):
                    shifted = dict(enumerate(expand_in_powers(f, root, v)))
                    slack = bool(v) or not up_to_constant
                    if sum(map(bool, shifted.values())) < len(digits) + slack:
                        completed = self._in_powers(shifted, root, v, up_to_constant)
                        best = completed if size(completed) < 0.72 * size(best) else best
        # A long sum of powers of x has been through the user's bases, and seldom factors otherwise.
        if not v and not fractional and len(digits) > 4:
            return best
        if whole is None and not self._is_worth_a_quotient(f, size(best), fractional):
            return best
        whole = whole or self.quotient(f)
        if size(whole) <= 12 or self.is_constant(f):
            return shortest(whole, best)
        # A nested form is harder to read than a flat sum, so it has to save a good deal.
        return whole if size(whole) < 0.85 * size(best) else best

    def _is_worth_a_quotient(self, f: Element, to_beat: int, fractional: bool) -> bool:
        """Whether the numerator factors, or is small beside what has been found."""
        if len(f.num) > _MOST_TERMS_IN_QUOTIENT:
            return False
        factors = self.polynomials.factorise(f.num)[1]
        if len(factors) == 1 and not f.poles and f.den == 1 and max(factors.values()) == 1:
            return False
        estimate = sum([self.polynomials.expanded_size(p.terms) for p in factors])
        return estimate < to_beat * (1.5 if fractional else 1.2)

    def _by_users_base(self, f: Element, up_to_constant: bool) -> Expr | None:
        """f in the powers of a sum that the user raised to a power, if that suits it."""
        for p, weight in sorted(self.hints.bases.items(), key=lambda item: -item[1])[:2]:
            base = self.field.polynomial(p.terms)
            v = self._main_variable(base)
            if v is None or not f.mask >> WIDTH * v & 1 or (weight < 2 and not v):
                continue
            n, poles = sparse.degree(f.num, v), poles_in(f, v)
            if n <= degree(base, v) - bool(v) or n > HIGHEST_DEGREE_SHIFTED * degree(base, v):
                continue
            # A sum around a logarithm is kept whole. Others save terms only if they divide f'.
            primitive = v and not self.glossary.unit_mask >> WIDTH * v & 1
            kept = primitive and weight > 1 and degree(base, v) == 1
            if not kept and not poles and divide(sparse.derivative(f.num, v), p.terms) is None:
                continue
            dominant = weight > 1 and (weight + 4) * degree(base, v) > n
            if dominant and up_to_constant and v == self._main_variable(f):
                found = self._as_multiple_of(f, base, v)
                if found is not None:
                    return found
            if not poles and (v or not f.mask & self.polynomials.moving_mask & ~MASK):
                digits = dict(enumerate(expand_in_powers(f, base, v)))
                count = sum(map(bool, digits.values())) - (up_to_constant and bool(digits[0]))
                plain = len(sparse.coefficients(f.num, v))
                if kept or count * degree(base, v) < plain - 1:
                    return self._in_powers(digits, base, v, up_to_constant)
        return None

    def _as_multiple_of(self, f: Element, base: Element, v: int) -> Expr | None:
        """f less its value at the roots of the base, if little is left beside the base's power."""
        if not v and self.has_logarithms:
            return None  # their derivatives have poles, so the base does not divide f'
        top, bottom = fraction_modulo(f, base, v)
        if not bottom or (top.mask | bottom.mask) & self.polynomials.moving_mask:
            return None
        shifted = f - top / bottom
        _, factors, rest = self.field.remove_known_factors(shifted.num)
        if (
            not shifted.num
            or len(rest) > 6
            or len(rest) + sum(len(p.terms) for p in factors) > len(f.num) + 2
        ):
            return None
        return self.quotient(shifted) if sum(factors.values()) > len(rest) + 1 else None

    def _over_divisors(self, f: Element) -> list[Expr]:
        """f over the user's own denominators, in the place of their norms.

        None may bring in a variable: `write` ends because coefficients have fewer of them.
        """
        below: Poles = {}
        for p in self.hints.divisors if f.poles else ():
            divisor = self.field.polynomial(p.terms)
            while not p.mask & ~f.mask and pole_count(g := f * divisor) < pole_count(f):
                f, below[p] = g, below.get(p, 0) - 1
        return [product([self.write(f), self.polynomials.factored(1, below)])] if below else []

    def _in_powers_of_root(self, f: Element, v: int, up_to_constant: bool) -> Expr:
        """The sum of coefficient * root**n, with any powers of the radicand taken into the root."""
        root, moving = self.hints.roots[v], self.polynomials.moving_mask
        scale = self.field.generators[v] / root.value
        factors = self.field.orders(root.radicand)
        terms = []
        for n, c in sorted(coefficients(f, v).items(), reverse=True):
            if not n:
                terms.append(spread(self.write(c, up_to_constant=up_to_constant)))
                continue
            c *= scale**n
            orders = self.field.remove_known_factors(c.num)[1] | {p: -k for p, k in c.poles.items()}
            shifts = {orders.get(p, 0) // k for p, k in factors.items() if p.mask & moving}
            candidates = []
            for k in sorted(shifts | {0} if len(factors) > 1 else shifts, key=abs):
                raised = power(root.written, num(k + mpq(n, root.order)))
                candidates.append(product([self.write(c * root.radicand**-k), raised]))
            terms.append(shortest(*candidates))
        return positive_first(terms)

    def _with_fewest_terms(self, f: Element) -> Element:
        """f less the constant that cancels the most terms of its numerator."""
        moving = self.polynomials.moving_mask
        below = expand({p: n for p, n in f.poles.items() if p.mask & moving})
        if len(below) == 1:
            [monomial] = below
            kept = {m: c for m, c in f.num.items() if m & moving != monomial}
            return f if len(kept) == len(f.num) else self.field.fraction(kept, f.den, f.poles)
        votes = Counter([mpq(f.num[m], c) for m, c in below.items() if m in f.num])
        if votes:
            ratio = max(votes, key=votes.__getitem__)
            if votes[ratio] > len(below) - votes.total():
                constant = {p: n for p, n in f.poles.items() if not p.mask & moving}
                return f - Element(self.field, {0: 1}, f.den, constant) * self.field(ratio)
        return f

    def _in_partial_fractions(self, f: Element, v: int, up_to_constant: bool) -> Expr:
        polynomial, fractions = partial_fractions(f, v)
        terms = [spread(self.write(polynomial, up_to_constant=up_to_constant))]
        terms += [self.partial_fraction(a.times_power(p, -n), v) for a, p, n in reversed(fractions)]
        return chain(terms)

    def partial_fraction(self, f: Element, v: int) -> Expr:
        """A partial fraction in v: its numerator, shortened, over the power."""
        lower = self.polynomials.moving_mask & ~(MASK << WIDTH * v)
        if len(f.num) < 4 or not f.mask & lower:
            return self.quotient(f)
        poles = poles_in(f, v)
        top = clear_poles(f, v)
        return product(
            [self.write(top), self.polynomials.factored(1, {p: -n for p, n in poles.items()})]
        )

    def _in_powers(
        self, digits: dict[int, Element], base: Element | None, v: int, up_to_constant: bool
    ) -> Expr:
        """The sum of digits[n] * base**n. With no base, it is variable v."""
        written, multiplier = (ZERO, self.field.one) if base is None else self._scaled_base(base)
        terms = []
        for n in sorted(digits, reverse=True):
            digit = digits[n] if base is None else digits[n] * multiplier**n
            if not digit:
                continue
            if digit.mask >> WIDTH * v & 1:
                factor = self.quotient(digit)
            else:
                factor = self.write(digit, up_to_constant=up_to_constant and not n)
            if not n:
                terms.append(spread(factor))
            elif base is None:
                factor = pull_common_factor(factor, 0) if len(digits) == 1 else factor
                terms.append(join(1, [factor, self.polynomials.variable_power(v, n)]))
            else:
                terms.append(product([factor, written**n]))
        return chain(terms) if base is None and not self.field.relations else positive_first(terms)

    def _scaled_base(self, base: Element) -> tuple[Expr, Element]:
        """(written, multiplier) with base = written * multiplier."""
        _, factors = self.polynomials.factorise(base.num)
        sums = [p for p in factors if p.variable < 0]
        if len(sums) != 1 or factors[sums[0]] > 1:
            return self.quotient(base), self.field.one
        written, ratio = self.polynomials.spelling(sums[0])
        return written, base / self.field.polynomial(sums[0].terms) * ratio
