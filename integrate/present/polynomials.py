"""Integer polynomials as short expressions: factored, collected, and in the user's spelling.

A polynomial is first split into factors, but only as far as is cheap and makes it shorter. Each
factor is then spelled once and for all: as the user wrote it, or term by term, or grouped by the
variable whose powers repeat most. So a factor looks the same wherever it occurs in an answer.
"""

from typing import NamedTuple, TypeVar

from gmpy2 import mpq

from integrate.expr import Add, Call, Expr, Mul, Num, Pow, Sym, call, num
from integrate.expr.build import scale
from integrate.expr.traversal import size
from integrate.present.layout import (
    chain,
    is_negative,
    join,
    negated_sum,
    positive_first,
    product,
    shortest,
    spread,
)
from integrate.tower.glossary import Glossary, atom_power
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.expansions import (
    UNIT,
    Expansion,
    Key,
    Monomial,
    expanded_product,
    expansion_of,
    latest_variable,
    powers_in,
    primitive_part,
)
from kernel.irreducible import Irreducible, Poles
from kernel.rationals import Rational
from kernel.variables import NO_VARIABLES, Variables

_Exponent = TypeVar("_Exponent", int, Element)

_RANKS_BETWEEN_SUMS = 16
_MOST_TERMS_FACTORED = 80
_HIGHEST_DEGREE_FACTORED = 40


class Spelling(NamedTuple):
    """A polynomial is `written` times the rational `scale`."""

    written: Expr
    scale: Rational


class Polynomials:
    """Writes the polynomials of one glossary, and remembers what it has written."""

    def __init__(self, glossary: Glossary) -> None:
        self.glossary = glossary
        self.field = glossary.field
        #: The variables that change with x, innermost first.
        self.nesting = [level.t for level in glossary.tower.levels]
        #: The same as a set, and that set without x.
        self.moving = glossary.tower.variables
        self.functions = self.moving - glossary.tower.x if len(self.nesting) > 1 else NO_VARIABLES
        self._symbols = {v for v, atom in glossary.atoms.items() if type(atom) is Sym}
        self._users: dict[Key, Spelling] = {}
        self._factored: dict[Key, Poles] = {}
        self._spellings: dict[Irreducible, Spelling] = {}
        self._sizes: dict[Irreducible, int] = {}
        self._monomials: dict[Monomial, tuple[tuple[Expr, ...], int]] = {UNIT: ((), 0)}
        self._ranks: dict[int, tuple[int, str]] = {}

    def add_moving(self, t: Element) -> None:
        """Take the variable t for a function of x, outside all the others."""
        self.nesting.append(t)
        self.moving |= t
        self.functions |= t

    def prefer(self, f: Element, written: Expr) -> None:
        """Offer the user's spelling for the polynomial f and for its multiples."""
        c, part = primitive_part(f)
        self._users.setdefault(part.key(), Spelling(written, 1 if c == 1 else 1 / mpq(c)))

    def rank(self, v: int) -> tuple[int, str]:
        """Where a variable stands in a product: numbers, parameters, x, then functions of x."""
        rank = self._ranks.get(v)
        if rank is None:
            atom = self.glossary.atoms[v]
            if v in self.moving:
                rank = 3 + [t.index for t in self.nesting].index(v), ""
            elif type(atom) is Sym:
                rank = 1, atom.name
            else:
                rank = (2 if atom.free or type(atom) is Call else 0), ""
            self._ranks[v] = rank
        return rank

    def variable_power(self, v: int, n: int) -> Expr:
        """Variable v to the power n."""
        atom = self.glossary.atoms[v]
        if n == 1:
            return atom
        if type(atom) is Sym or (type(atom) is Call and atom.name != "exp"):
            return Pow(atom, num(n))
        inside = atom_power(atom, n)
        if type(atom) is Call and type(atom.args[0]) is Add and n != -1:
            return shortest(inside, call("exp", scale(n, atom.args[0])))
        return inside

    def _monomial(self, monomial: Monomial) -> tuple[tuple[Expr, ...], int]:
        """The factors of a monomial in the order in which they print, and their size."""
        found = self._monomials.get(monomial)
        if found is None:
            checkpoint()
            exponents = powers_in(monomial)
            if len(exponents) == 1:
                whole = self.variable_power(*exponents.popitem())
            else:
                present = sorted(exponents, key=self.rank)
                powers = [self.variable_power(v, exponents[v]) for v in present]
                if self._symbols.issuperset(present):
                    found = tuple(powers), 2 * len(powers) - sum([type(f) is Sym for f in powers])
                    self._monomials[monomial] = found
                    return found
                whole = join(1, powers)
            factors = whole.args if type(whole) is Mul else (whole,)
            found = self._monomials[monomial] = factors, size(whole)
        return found

    def term(self, monomial: Monomial, c: int) -> Expr:
        """c times a monomial."""
        factors = self._monomial(monomial)[0]
        if not factors:
            return num(c)
        if type(factors[0]) is Num:
            return product([num(c), *factors])
        if c != 1:
            return Mul((num(c), *factors))
        return Mul(factors) if len(factors) > 1 else factors[0]

    def expanded_size(self, f: Expansion) -> int:
        """About the size of f term by term."""
        total, known = 0, self._monomials
        for m, c in f.items():
            total += (known.get(m) or self._monomial(m))[1] + (m == UNIT or abs(c) != 1)
        return total

    def factor_size(self, p: Irreducible) -> int:
        """About the size of the factor p term by term."""
        found = self._sizes.get(p)
        if found is None:
            found = self._sizes[p] = self.expanded_size(expansion_of(p))
        return found

    def expanded(self, f: Expansion) -> Expr:
        """f term by term."""
        return self._sum([self.term(m, c) for m, c in f.ordered(self.moving, self.rank)], f)

    def _sum(self, terms: list[Expr], f: Expansion) -> Expr:
        """The sum of terms that make up f. Only powers of a root can fold into like terms."""
        atoms = self.glossary.atoms
        for v in f.occurring():
            if v not in self._symbols and type(atoms[v]) not in (Sym, Call):
                return positive_first(terms)
        return chain(terms)

    def factorise(self, f: Element) -> tuple[Rational, Poles]:
        """(c, factors) with f = c * factors / poles, for f != 0."""
        c, part = primitive_part(f)
        return c, self._factorise_primitive(part)

    def _factorise_primitive(self, f: Expansion) -> Poles:
        """f as a product, split only as far as that is cheap and likely to shorten it."""
        field = self.field
        if f.term_count == 1:
            [(monomial, _)] = f.items()
            return {field.variable_factor(v): n for v, n in powers_in(monomial).items()}
        key = f.key()
        factors = self._factored.get(key)
        if factors is None:
            checkpoint()
            monomial, whole = f.split_monomial()
            rest, factors = whole, {}
            if rest.term_count > 2 and rest.key() not in self._users:
                _, factors, rest = rest.known_factors(field)
            if rest.term_count > 1:
                factors |= self._split(rest) or {rest.as_factor(field): 1}
            if len(factors) > 1 and self.expanded_size(whole) < sum(
                [self.factor_size(p) + (n > 1) for p, n in factors.items()]
            ):
                factors = {whole.as_factor(field): 1}
            if monomial != UNIT:
                factors |= {field.variable_factor(v): n for v, n in powers_in(monomial).items()}
            self._factored[key] = factors
        return factors

    def _split(self, f: Expansion) -> Poles | None:
        """The factors of a small f in several variables, or of any f that is a power."""
        if f.term_count < 3:
            return None
        degrees = f.degrees()
        small = (
            f.term_count <= _MOST_TERMS_FACTORED
            and max(degrees.values()) <= _HIGHEST_DEGREE_FACTORED
        )
        if small and f.term_count > 3 and len(degrees) > 1:
            return f.proper_factors(self.field)
        return f.as_power(self.field, degrees)

    def write(self, f: Expansion) -> Expr:
        """A short form of f."""
        if f.term_count < 2:
            return self.term(*next(iter(f.items()))) if f.term_count else Num(0)
        c, part = f.primitive()
        return self.factored(c, self._factorise_primitive(part))

    def factored(self, c: Rational, factors: Poles) -> Expr:
        """The rational c times powers of polynomials, whose exponents may be negative."""
        powers = []
        flexible = None
        items = list(factors.items())
        if len(items) > 1:
            items = sorted(self.merge_conjugates(factors).items(), key=self._factor_order)
        for p, n in items:
            if p.is_variable:
                powers.append(self.variable_power(p.variable, n))
                continue
            written, ratio = self.spelling(p)
            if ratio != 1:
                c = c * mpq(ratio) ** n
            if n % 2 and flexible is None and self._may_flip(p, written):
                flexible = len(powers), written, n
            powers.append(
                written if n == 1 else Pow(written, num(n)) if type(written) is Add else written**n
            )
        if c < 0 and flexible is not None:
            position, written, n = flexible
            powers[position], c = negated_sum(written) ** n, -c
        return join(c, powers)

    def merge_conjugates(
        self, factors: dict[Irreducible, _Exponent]
    ) -> dict[Irreducible, _Exponent]:
        """The same product, with factors of equal exponent joined where that adds no term."""
        sums = [p for p in factors if 1 < p.term_count <= 5]
        if len(sums) < 2:
            return factors
        groups: dict[tuple[Variables, _Exponent], list[Irreducible]] = {}
        for p in sums:
            groups.setdefault((p.variables, factors[p]), []).append(p)
        for (_, n), group in groups.items():
            if not 1 < len(group) <= 4:
                continue
            whole = expanded_product(dict.fromkeys(group, 1))
            if whole.term_count <= max([p.term_count for p in group]):
                merged = whole.as_factor(self.field)
                if merged not in factors:
                    factors = {p: k for p, k in factors.items() if p not in group} | {merged: n}
        return factors

    def _may_flip(self, p: Irreducible, written: Expr) -> bool:
        """Whether -p reads as well as p: a difference of functions that the user did not write."""
        return (
            type(written) is Add
            and len(written.args) == 2
            and p.depends_on(self.functions)
            and is_negative(written.args[1])
            and expansion_of(p).key() not in self._users
        )

    def orient(self, f: Element) -> None:
        """Write the numerator of f with this sign wherever it is a factor."""
        content, factors = self.factorise(f)
        sums = [p for p, n in factors.items() if not p.is_variable and n % 2]
        negative = (content < 0) + sum(self.spelling(p).scale < 0 for p in sums)
        mixed = [p for p in sums if min(expansion_of(p).numbers()) < 0]
        if negative % 2 and mixed:
            written, ratio = self.spelling(mixed[0])
            if type(written) is Add:
                self._spellings[mixed[0]] = Spelling(negated_sum(written), -ratio)

    def _factor_order(self, item: tuple[Irreducible, int]) -> tuple[int, str]:
        p = item[0]
        if p.is_variable:
            return self.rank(p.variable)
        # A constant sum closes the constants. The others follow by their outermost function of x.
        return 2 + _RANKS_BETWEEN_SUMS * (latest_variable(p, self.moving) + 1), "~"

    def spelling(self, p: Irreducible) -> Spelling:
        """How a factor is written: as the user did, unless that is much longer."""
        found = self._spellings.get(p)
        if found is None:
            f = expansion_of(p)
            found = self._users.get(f.key())
            if (
                found is None
                or found.scale < 0 < min(f.numbers())
                or size(found.written) > self.factor_size(p) + 1
            ):
                found = self._own_spelling(f, p.depends_on(self.moving))
            self._spellings[p] = found
        return found

    def _own_spelling(self, f: Expansion, moves: bool) -> Spelling:
        """f or -f, whichever starts with a plus sign, or for a constant has more of them."""
        ordered = f.ordered(self.moving, self.rank)
        balance = 0 if moves else sum([1 if c > 0 else -1 for c in f.numbers()])
        sign = 1 if (balance or ordered[0][1]) > 0 else -1
        v = self._grouping_variable(f) if f.term_count > 2 else None
        if v is not None:
            groups = (f if sign > 0 else -f).groups(v)
            terms = [
                join(1, [self.write(groups[n]), self.variable_power(v, n)])
                if n
                else spread(self.write(groups[n]))
                for n in sorted(groups, reverse=True)
            ]
            grouped = self._sum(terms, f)
            if size(grouped) < self.expanded_size(f) - 1:
                return Spelling(grouped, sign)
        return Spelling(self._sum([self.term(m, sign * c) for m, c in ordered], f), sign)

    def _grouping_variable(self, f: Expansion) -> int | None:
        """The variable by which it saves the most to group f; functions of x count double."""
        best, most = None, 1
        for v, repeats in f.repeated_powers().items():
            saving = repeats * (size(self.glossary.atoms[v]) + 1) * (2 if v in self.moving else 1)
            if saving > most + 1:
                best, most = v, saving
        return best
