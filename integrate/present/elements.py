"""Elements of a tower as short expressions.

No one form suits every element. The candidates are one quotient, partial fractions, and the powers
of a generator, of a sum that the user wrote, or of a sum that completes a power. Cheap counts
choose which of them are worth writing out.
"""

from gmpy2 import mpq

from integrate.expr import ZERO, Call, Expr, num, power
from integrate.expr.traversal import size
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
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.expansions import is_integral, latest_variable, numerator_of, with_fewest_terms
from kernel.irreducible import Poles
from kernel.partial_fractions import expand_in_powers, partial_fractions
from kernel.univariate import fraction_modulo
from kernel.variables import Variables

_MOST_NESTED = 100
_SHORT_ENOUGH = 9
_LONG_FUNCTION = 18
_MOST_TERMS_IN_QUOTIENT = 150


class Presenter:
    """Writes the elements of one builder's tower."""

    def __init__(self, glossary: Builder) -> None:
        self.glossary = glossary
        self.field = glossary.field
        self._x = glossary.tower.x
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
        self.polynomials.add_moving(t)
        return t

    def shorten_arguments(self, used: Variables) -> None:
        """Respell the long arguments of these logarithms and exponentials, if that saves much."""
        glossary = self.glossary
        for level in glossary.tower.levels[1:]:
            atom = glossary.atoms[level.index]
            if type(atom) is Call and size(atom) > _LONG_FUNCTION and level in used:
                argument = glossary.known.get(atom.args[0])
                if (
                    atom.name in ("exp", "log")
                    and argument
                    and not argument.depends_on(glossary.branch_constants)
                ):
                    written = Call(atom.name, (spread(self.write(argument)),))
                    if size(written) < 0.75 * size(atom):
                        glossary.atoms[level.index] = written

    def restore(self, f: Element) -> Element:
        """f with the user's functions in the place of the branch constants that stood for them."""
        if self._aliases and f.depends_on(self.glossary.branch_constants):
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
        return not f.depends_on(self.polynomials.moving)

    def quotient(self, f: Element) -> Expr:
        """f as one fraction, factored."""
        if f.is_number:
            return num(f.rational())
        c, factors = self.polynomials.factorise(f)
        if f.poles:
            factors = factors | {p: -n for p, n in f.poles.items()}
        return self.polynomials.factored(c, factors)

    def write(self, f: Element, *, up_to_constant: bool = False) -> Expr:
        """A short expression for f, or for f plus any constant."""
        checkpoint()
        if up_to_constant:
            if self.is_constant(f):
                return ZERO
            f = with_fewest_terms(f, self.polynomials.moving)
        t = self._main_variable(f)
        if t is not None and self.hints.roots and t.index in self.hints.roots:
            best = self._in_powers_of_root(f, t, up_to_constant)
            if f.term_count > 12:
                return best
            return shortest(best, self.quotient(f), *self._over_divisors(f))
        if t is None or f.term_count < 2 or self._has_too_many_variables(f):
            best = self.quotient(f)
        else:
            best = self._search(f, t, up_to_constant)
        return shortest(best, *self._over_divisors(f)) if self.hints.divisors else best

    def _has_too_many_variables(self, f: Element) -> bool:
        """Whether the search, which recurses once for each variable, might run out of stack."""
        nesting = self.polynomials.nesting
        return len(nesting) > _MOST_NESTED and sum(map(f.depends_on, nesting)) > _MOST_NESTED

    def _main_variable(self, f: Element) -> Element | None:
        """The outermost function of x in f, or else its latest algebraic generator."""
        for t in reversed(self.polynomials.nesting):
            if f.depends_on(t):
                return t
        if self.field.relations and f.is_algebraic:
            return self.field.generators[latest_variable(f, self.field.algebraic_variables)]
        return None

    def _search(self, f: Element, t: Element, up_to_constant: bool) -> Expr:
        """The best of the forms of f that go by its main variable t."""
        if self.hints.bases:
            found = self._by_users_base(f, up_to_constant)
            if found is not None:
                return found
        in_x, count = t is self._x, f.term_count
        fractional = bool(f.poles) and any(not p.is_variable for p in f.poles_in(t))
        if fractional and up_to_constant and in_x and self.hints.order_at_zero > 1:
            found = self._as_multiple_of(f, t, t)
            if found is not None:
                return found
        whole = None
        if count <= (3 if fractional else 2):
            whole = self.quotient(f)
            if size(whole) <= _SHORT_ENOUGH or count <= 2 + fractional - (not f.poles):
                return whole
        if fractional and is_hard_to_split(f, t, self._x):
            return whole or self.quotient(f)
        if fractional:
            best = self._in_partial_fractions(f, t, up_to_constant)
        else:
            digits = f.coefficients(t)
            best = self._in_powers(digits, None, t, up_to_constant)
            if size(best) > _SHORT_ENOUGH + 3 and len(digits) > 1 + in_x and min(digits) >= 0:
                for root in approximate_roots(f, digits, t):
                    shifted = dict(enumerate(expand_in_powers(f, root, t)))
                    slack = not (in_x and up_to_constant)
                    if sum(map(bool, shifted.values())) < len(digits) + slack:
                        completed = self._in_powers(shifted, root, t, up_to_constant)
                        best = completed if size(completed) < 0.72 * size(best) else best
        # A long sum of powers of x has been through the user's bases, and seldom factors otherwise.
        if in_x and not fractional and len(digits) > 4:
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
        if f.term_count > _MOST_TERMS_IN_QUOTIENT:
            return False
        factors = self.polynomials.factorise(f)[1]
        if len(factors) == 1 and is_integral(f) and max(factors.values()) == 1:
            return False
        estimate = sum([self.polynomials.factor_size(p) for p in factors])
        return estimate < to_beat * (1.5 if fractional else 1.2)

    def _by_users_base(self, f: Element, up_to_constant: bool) -> Expr | None:
        """f in the powers of a sum that the user raised to a power, if that suits it."""
        for p, weight in sorted(self.hints.bases.items(), key=lambda item: -item[1])[:2]:
            base = self.field(p)
            t = self._main_variable(base)
            if t is None or not f.depends_on(t):
                continue
            in_x, top, step = t is self._x, f.numerator, base.degree(t)
            n, polynomial = top.degree(t), f.is_polynomial_in(t)
            if (weight < 2 and in_x) or not step - (not in_x) < n <= HIGHEST_DEGREE_SHIFTED * step:
                continue
            # A sum around a logarithm is kept whole. Others save terms only if they divide f'.
            kept = not in_x and t not in self.glossary.units and weight > 1 and step == 1
            if not kept and polynomial and not top.partial(t).is_multiple_of(p):
                continue
            dominant = weight > 1 and (weight + 4) * step > n
            if dominant and up_to_constant and t is self._main_variable(f):
                found = self._as_multiple_of(f, base, t)
                if found is not None:
                    return found
            if polynomial and not (in_x and f.depends_on(self.polynomials.functions)):
                digits = dict(enumerate(expand_in_powers(f, base, t)))
                count = sum(map(bool, digits.values())) - (up_to_constant and bool(digits[0]))
                if kept or count * step < len(f.exponents(t)) - 1:
                    return self._in_powers(digits, base, t, up_to_constant)
        return None

    def _as_multiple_of(self, f: Element, base: Element, t: Element) -> Expr | None:
        """f less its value at the roots of the base, if little is left beside the base's power."""
        if t is self._x and self.has_logarithms:
            return None  # their derivatives have poles, so the base does not divide f'
        top, bottom = fraction_modulo(f, base, t)
        if not bottom or not self.is_constant(top) or not self.is_constant(bottom):
            return None
        shifted = f - top / bottom
        if not shifted:
            return None
        _, factors, rest = numerator_of(shifted).known_factors(self.field)
        left = rest.term_count
        if left > 6 or left + sum(p.term_count for p in factors) > f.term_count + 2:
            return None
        return self.quotient(shifted) if sum(factors.values()) > left + 1 else None

    def _over_divisors(self, f: Element) -> list[Expr]:
        """f over the user's own denominators, in the place of their norms.

        None may bring in a variable: `write` ends because coefficients have fewer of them.
        """
        below: Poles = {}
        for p in self.hints.divisors if f.poles else ():
            divisor = self.field(p)
            while p.depends_only_on(f) and pole_count(g := f * divisor) < pole_count(f):
                f, below[p] = g, below.get(p, 0) - 1
        return [product([self.write(f), self.polynomials.factored(1, below)])] if below else []

    def _in_powers_of_root(self, f: Element, t: Element, up_to_constant: bool) -> Expr:
        """The sum of coefficient * root**n, with any powers of the radicand taken into the root."""
        root, moving = self.hints.roots[t.index], self.polynomials.moving
        scale = t / root.value
        factors = self.field.orders(root.radicand)
        terms = []
        for n, c in sorted(f.coefficients(t).items(), reverse=True):
            if not n:
                terms.append(spread(self.write(c, up_to_constant=up_to_constant)))
                continue
            c *= scale**n
            known = numerator_of(c).known_factors(self.field)[1]
            orders = known | {p: -k for p, k in c.poles.items()}
            shifts = {orders.get(p, 0) // k for p, k in factors.items() if p.depends_on(moving)}
            candidates = []
            for k in sorted(shifts | {0} if len(factors) > 1 else shifts, key=abs):
                raised = power(root.written, num(k + mpq(n, root.order)))
                candidates.append(product([self.write(c * root.radicand**-k), raised]))
            terms.append(shortest(*candidates))
        return positive_first(terms)

    def _in_partial_fractions(self, f: Element, t: Element, up_to_constant: bool) -> Expr:
        polynomial, fractions = partial_fractions(f, t)
        terms = [spread(self.write(polynomial, up_to_constant=up_to_constant))]
        terms += [self.partial_fraction(a.times_power(p, -n), t) for a, p, n in reversed(fractions)]
        return chain(terms)

    def partial_fraction(self, f: Element, t: Element) -> Expr:
        """A partial fraction in t: its numerator, shortened, over the power."""
        if f.term_count < 4 or not f.depends_on(self.polynomials.moving - t):
            return self.quotient(f)
        poles, top = f.poles_in(t), f.clear_poles(t)
        return product(
            [self.write(top), self.polynomials.factored(1, {p: -n for p, n in poles.items()})]
        )

    def _in_powers(
        self, digits: dict[int, Element], base: Element | None, t: Element, up_to_constant: bool
    ) -> Expr:
        """The sum of digits[n] * base**n. With no base, it is t."""
        written, multiplier = (ZERO, self.field.one) if base is None else self._scaled_base(base)
        terms, v = [], t.index
        for n in sorted(digits, reverse=True):
            digit = digits[n] if base is None else digits[n] * multiplier**n
            if not digit:
                continue
            if digit.depends_on(t):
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
        _, factors = self.polynomials.factorise(base)
        sums = [p for p in factors if not p.is_variable]
        if len(sums) != 1 or factors[sums[0]] > 1:
            return self.quotient(base), self.field.one
        written, ratio = self.polynomials.spelling(sums[0])
        return written, base / self.field(sums[0]) * ratio
