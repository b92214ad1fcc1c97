"""Integer polynomials as short expressions: factored, collected, and in the user's spelling."""

from typing import Any, NamedTuple

from gmpy2 import mpq

from integrate.expr import Add, Call, Expr, Mul, Num, Pow, Sym, call, num, size
from integrate.expr.build import scale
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
from kernel import sparse
from kernel.deadline import checkpoint
from kernel.factoring import factor_terms
from kernel.factoring.powers import perfect_power
from kernel.irreducible import Irreducible, Poles, expand
from kernel.monomial import MASK, WIDTH, Terms, variables

_Key = frozenset[tuple[int, int]]
_MOST_TERMS_FACTORED = 80
_HIGHEST_DEGREE_FACTORED = 40


class Spelling(NamedTuple):
    """A polynomial is `written` times the rational `scale`."""

    written: Expr
    scale: Any


class Polynomials:
    """Writes the polynomials of one glossary, and remembers what it has written."""

    def __init__(self, glossary: Glossary) -> None:
        self.glossary = glossary
        self.field = glossary.field
        #: The variables that change with x, innermost first.
        self.moving = [level.index for level in glossary.tower.levels]
        self.moving_mask = glossary.tower.mask
        self._symbols_mask = sum(
            [MASK << WIDTH * v for v, atom in glossary.atoms.items() if type(atom) is Sym]
        )
        self._users: dict[_Key, Spelling] = {}
        self._factored: dict[_Key, Poles] = {}
        self._spellings: dict[Irreducible, Spelling] = {}
        self._monomials: dict[int, tuple[tuple[Expr, ...], int]] = {0: ((), 0)}
        self._ranks: dict[int, tuple[int, str]] = {}

    def prefer(self, terms: Terms, den: int, written: Expr) -> None:
        """Offer the user's spelling for the polynomial terms / den and for its multiples."""
        content, part = sparse.primitive(terms)
        ratio = den // content if den % content == 0 else mpq(den, content)
        self._users.setdefault(frozenset(part.items()), Spelling(written, ratio))

    def rank(self, v: int) -> tuple[int, str]:
        """Where a variable stands in a product: numbers, parameters, x, then functions of x."""
        rank = self._ranks.get(v)
        if rank is None:
            atom = self.glossary.atoms[v]
            if self.moving_mask >> WIDTH * v & 1:
                rank = 3 + self.moving.index(v), ""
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

    def _monomial(self, monomial: int) -> tuple[tuple[Expr, ...], int]:
        """The factors of a packed monomial in the order in which they print, and their size."""
        found = self._monomials.get(monomial)
        if found is None:
            checkpoint()
            present = variables(monomial)
            if len(present) > 1:
                present.sort(key=self.rank)
            powers = [self.variable_power(v, monomial >> WIDTH * v & MASK) for v in present]
            if not monomial & ~self._symbols_mask:
                found = tuple(powers), 2 * len(powers) - sum([type(f) is Sym for f in powers])
                self._monomials[monomial] = found
                return found
            whole = join(1, powers) if len(powers) > 1 else powers[0]
            factors = whole.args if type(whole) is Mul else (whole,)
            found = self._monomials[monomial] = factors, size(whole)
        return found

    def term(self, monomial: int, c: int) -> Expr:
        """c times a monomial."""
        factors = self._monomial(monomial)[0]
        if not factors:
            return num(c)
        if type(factors[0]) is Num:
            return product([num(c), *factors])
        if c != 1:
            return Mul((num(c), *factors))
        return Mul(factors) if len(factors) > 1 else factors[0]

    def expanded_size(self, f: Terms) -> int:
        """About the size of f term by term."""
        total, known = 0, self._monomials
        for m, c in f.items():
            total += (known.get(m) or self._monomial(m))[1] + (not m or abs(c) != 1)
        return total

    def _term_order(self, f: Terms) -> list[int]:
        moving = self.moving_mask
        by_power = {m & moving: m for m in f}
        if len(by_power) == len(f):
            return [by_power[power] for power in sorted(by_power, reverse=True)]
        shifts = [WIDTH * v for v in sorted(variables(sparse.support(f) & ~moving), key=self.rank)]
        return sorted(f, key=lambda m: (m & moving, [m >> s & MASK for s in shifts]), reverse=True)

    def expanded(self, f: Terms) -> Expr:
        """f term by term."""
        return self._sum([self.term(m, f[m]) for m in self._term_order(f)], f)

    def _sum(self, terms: list[Expr], f: Terms) -> Expr:
        # Powers of a root can fold into like terms.
        others = variables(sparse.support(f) & ~self._symbols_mask)
        unlike = not others or all(type(self.glossary.atoms[v]) in (Sym, Call) for v in others)
        return chain(terms) if unlike else positive_first(terms)

    def factorise(self, f: Terms) -> tuple[int, Poles]:
        """f as a product, split only as far as that is cheap and likely to shorten it."""
        field = self.field
        if len(f) == 1:
            return field.remove_known_factors(f)[:2]
        content, f = sparse.primitive(f)
        key = frozenset(f.items())
        factors = self._factored.get(key)
        if factors is None:
            checkpoint()
            monomial = sparse.monomial_content(f)
            whole = rest = sparse.divide_monomial(f, monomial)
            factors = {}
            if len(rest) > 2 and frozenset(rest.items()) not in self._users:
                _, factors, rest = field.remove_known_factors(rest)
            if len(rest) > 1:
                factors |= self._split(rest)
            if len(factors) > 1 and self.expanded_size(whole) < sum(
                [self.expanded_size(p.terms) + (n > 1) for p, n in factors.items()]
            ):
                factors = {field.unfactored(whole): 1}
            for v in variables(monomial):
                factors[field.variable_factor(v)] = monomial >> WIDTH * v & MASK
            self._factored[key] = factors
        return content, factors

    def _split(self, f: Terms) -> Poles:
        field = self.field
        if len(f) > 2:
            degrees = sparse.degrees(f)
            small = (
                len(f) <= _MOST_TERMS_FACTORED and max(degrees.values()) <= _HIGHEST_DEGREE_FACTORED
            )
            if small and len(f) > 3 and len(degrees) > 1:
                pieces = factor_terms(f)[1]
                if len(pieces) > 1 or pieces[0][1] > 1:
                    return {field.irreducible(p): n for p, n in pieces}
            elif (power := perfect_power(f, degrees)) is not None:
                return {field.unfactored(sparse.primitive(power[0])[1]): power[1]}
        return {field.unfactored(f): 1}

    def write(self, f: Terms) -> Expr:
        """A short form of f."""
        if len(f) < 2:
            return self.term(*next(iter(f.items()))) if f else Num(0)
        return self.factored(*self.factorise(f))

    def factored(self, c: Any, factors: Poles) -> Expr:
        """The rational c times powers of polynomials, whose exponents may be negative."""
        powers = []
        flexible = None
        items = list(factors.items())
        if len(items) > 1:
            items = sorted(self.merge_conjugates(factors).items(), key=self._factor_order)
        for p, n in items:
            if p.variable >= 0:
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

    def merge_conjugates(self, factors: dict[Irreducible, Any]) -> dict[Irreducible, Any]:
        """The same product, with factors of equal exponent joined where that adds no term."""
        sums = [p for p in factors if p.variable < 0 and len(p.terms) <= 5]
        if len(sums) < 2 or len({p.mask for p in sums}) == len(sums):
            return factors
        groups: dict[tuple[int, Any], list[Irreducible]] = {}
        for p in sums:
            groups.setdefault((p.mask, factors[p]), []).append(p)
        for (_, n), group in groups.items():
            if 1 < len(group) <= 4 and len(whole := expand(dict.fromkeys(group, 1))) <= max(
                2, *[len(p.terms) for p in group]
            ):
                merged = self.field.unfactored(whole)
                if merged not in factors:
                    factors = {p: k for p, k in factors.items() if p not in group} | {merged: n}
        return factors

    def _may_flip(self, p: Irreducible, written: Expr) -> bool:
        """Whether -p reads as well as p: a difference of functions that the user did not write."""
        return (
            p.mask & self.moving_mask > MASK
            and type(written) is Add
            and len(written.args) == 2
            and is_negative(written.args[1])
            and frozenset(p.terms.items()) not in self._users
        )

    def orient(self, f: Terms) -> None:
        """Write the polynomial f with this sign wherever it is a factor."""
        content, factors = self.factorise(f)
        sums = [p for p, n in factors.items() if p.variable < 0 and n % 2]
        negative = (content < 0) + sum(self.spelling(p).scale < 0 for p in sums)
        mixed = [p for p in sums if min(p.terms.values()) < 0]
        if negative % 2 and mixed:
            written, ratio = self.spelling(mixed[0])
            if type(written) is Add:
                self._spellings[mixed[0]] = Spelling(negated_sum(written), -ratio)

    def _factor_order(self, item: tuple[Irreducible, int]) -> tuple[int, str]:
        p = item[0]
        if p.variable >= 0:
            return self.rank(p.variable)
        return (p.mask & self.moving_mask).bit_length() + 2, "~"

    def spelling(self, p: Irreducible) -> Spelling:
        """How a factor is written: as the user did, unless that is much longer."""
        found = self._spellings.get(p)
        if found is None:
            found = self._users.get(frozenset(p.terms.items()))
            if (
                found is None
                or found.scale < 0 < min(p.terms.values())
                or size(found.written) > self.expanded_size(p.terms) + 1
            ):
                found = self._own_spelling(p.terms)
            self._spellings[p] = found
        return found

    def _own_spelling(self, f: Terms) -> Spelling:
        """f or -f, whichever has more plus signs or else starts with one."""
        order = self._term_order(f)
        balance = (
            0 if order[0] & self.moving_mask else sum([1 if c > 0 else -1 for c in f.values()])
        )
        sign = 1 if (balance or f[order[0]]) > 0 else -1
        f = f if sign > 0 else sparse.neg(f)
        v = self._grouping_variable(f) if len(f) > 2 else None
        if v is not None:
            groups = sparse.coefficients(f, v)
            terms = [
                join(1, [self.write(groups[n]), self.variable_power(v, n)])
                if n
                else spread(self.write(groups[n]))
                for n in sorted(groups, reverse=True)
            ]
            grouped = self._sum(terms, f)
            if size(grouped) < self.expanded_size(f) - 1:
                return Spelling(grouped, sign)
        return Spelling(self._sum([self.term(m, f[m]) for m in order], f), sign)

    def _grouping_variable(self, f: Terms) -> int | None:
        """The variable by which it saves the most to group f; functions of x count double."""
        best, most = None, 1
        for v in variables(sparse.support(f)):
            field = MASK << WIDTH * v
            powers = [n for m in f if (n := m & field)]
            saving = len(powers) - len(set(powers))
            if saving:
                saving *= (size(self.glossary.atoms[v]) + 1) * (
                    2 if field & self.moving_mask else 1
                )
                if saving > most + 1:
                    best, most = v, saving
        return best
