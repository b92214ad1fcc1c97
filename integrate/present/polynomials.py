"""Integer polynomials as short expressions: factored, collected, and in the user's spelling."""

from gmpy2 import mpq

from integrate.expr import ONE, Add, Call, E, Expr, Mul, Num, Pow, Sym, add, call, mul, num, size
from integrate.expr.build import scale
from integrate.tower.glossary import Glossary, atom_power, multiple
from kernel import sparse
from kernel.deadline import checkpoint
from kernel.irreducible import Irreducible, Poles
from kernel.monomial import MASK, WIDTH, Terms, variables

_Key = frozenset[tuple[int, int]]
_MOST_TERMS_FACTORED = 600


def is_negative(expr: Expr) -> bool:
    """Whether the expression prints with a leading minus sign."""
    head = expr.args[0] if type(expr) is Mul else expr
    return type(head) is Num and bool(head.value < 0)


def shortest(*candidates: Expr) -> Expr:
    """The first of the smallest candidates."""
    return min(candidates, key=size)


def _place(factor: Expr) -> int:
    """Numbers lead a product, then come plain symbols, and exponentials last."""
    base = factor.base if type(factor) is Pow else factor
    if type(base) is Sym:
        return 2 if base is factor or type(factor.args[1]) is Num else 3
    if base is E or (type(base) is Call and base.name == "exp"):
        return 4 if factor is base else 3
    return 0 if type(factor) is Num else 3 if factor.free else 1


def product(factors: list[Expr]) -> Expr:
    """The product in reading order, with its exponentials merged into one."""
    result = mul(*factors)
    if type(result) is not Mul:
        return result
    args = sorted(result.args, key=_place)
    if _place(args[-2]) < 4:
        return Mul(tuple(args))
    exponent = add(*[ONE if f is E else f.args[0] for f in args if _place(f) == 4])
    exponent = positive_first(sorted(exponent.args, key=lambda t: not t.free)) if type(exponent) is Add else exponent
    return mul(*[f for f in args if _place(f) < 4], call("exp", exponent))


def positive_first(terms: list[Expr]) -> Expr:
    """The sum, led by its first positive term."""
    total = add(*terms)
    if type(total) is Add and is_negative(total.args[0]):
        for i, term in enumerate(total.args):
            if not is_negative(term):
                return Add((term, *total.args[:i], *total.args[i + 1 :]))
    return total


class Polynomials:
    """Writes the polynomials of one glossary, and remembers what it has written."""

    def __init__(self, glossary: Glossary) -> None:
        self.glossary = glossary
        self.field = glossary.field
        #: The variables that change with x, innermost first.
        self.moving = [level.index for level in glossary.tower.levels]
        self.moving_mask = glossary.tower.mask
        self._spellings: dict[_Key, tuple[Expr, int, int]] = {}
        self._written: dict[_Key, Expr] = {}
        self._irreducibles: dict[Irreducible, tuple[Expr, int, int]] = {}
        self._monomials: dict[int, tuple[Expr, ...]] = {0: ()}
        self._ranks: dict[int, tuple[int, str]] = {}

    def prefer(self, terms: Terms, den: int, spelling: Expr) -> None:
        """Offer the user's spelling for the polynomial terms / den and for its multiples."""
        content, part = sparse.primitive(terms)
        self._spellings.setdefault(frozenset(part.items()), (spelling, den, content))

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
        if type(atom) is Sym:
            return Pow(atom, Num(n))
        inside = atom_power(atom, n)
        if type(atom) is Call and atom.name == "exp" and type(atom.args[0]) is Add and n != -1:
            return shortest(inside, call("exp", scale(n, atom.args[0])))
        return inside

    def monomial(self, monomial: int) -> tuple[Expr, ...]:
        """The factors of a packed monomial, in the order in which they print."""
        factors = self._monomials.get(monomial)
        if factors is None:
            present = variables(monomial)
            if len(present) > 1:
                present.sort(key=self.rank)
            powers = [self.variable_power(v, monomial >> WIDTH * v & MASK) for v in present]
            if any(type(self.glossary.atoms[v]) is not Sym for v in present):
                whole = product(powers)
                powers = list(whole.args) if type(whole) is Mul else [whole]
            factors = self._monomials[monomial] = tuple(powers)
        return factors

    def term(self, monomial: int, c: int) -> Expr:
        """c times a monomial."""
        factors = self.monomial(monomial)
        if not factors:
            return Num(c)
        if type(factors[0]) is Num:
            return mul(Num(c), *factors)
        if c != 1:
            return Mul((Num(c), *factors))
        return Mul(factors) if len(factors) > 1 else factors[0]

    def _term_order(self, f: Terms) -> list[int]:
        moving = self.moving_mask
        if len({m & moving for m in f}) == len(f):
            return sorted(f, key=lambda m: -(m & moving))
        constants = sorted(variables(sparse.support(f) & ~moving), key=self.rank)
        return sorted(
            f, key=lambda m: (-(m & moving), [-(m >> WIDTH * v & MASK) for v in constants])
        )

    def expanded(self, f: Terms) -> Expr:
        """f term by term."""
        return positive_first([self.term(m, f[m]) for m in self._term_order(f)])

    def write(self, f: Terms) -> Expr:
        """The shortest form found for f."""
        if len(f) < 2:
            return self.term(*next(iter(f.items()))) if f else Num(0)
        key = frozenset(f.items())
        best = self._written.get(key)
        if best is None:
            checkpoint()
            if len(f) > _MOST_TERMS_FACTORED:
                content, factors, rest = self.field.remove_known_factors(f)
                best = product([self.factored(content, factors), self._collected(rest)])
            else:
                content, factors = self.field.factor(f)
                best = self.factored(content, factors)
                if sum(n for p, n in factors.items() if p.variable < 0) > 1:
                    best = shortest(best, self._unfactored(f))
            self._written[key] = best
        return best

    def _unfactored(self, f: Terms) -> Expr:
        content, part = sparse.primitive(f)
        monomial = sparse.monomial_content(part)
        inner, sign = self._oriented(sparse.divide_monomial(part, monomial), collect=False)
        return product([self.term(monomial, content * sign), inner])

    def factored(self, c: object, factors: Poles) -> Expr:
        """The rational c times irreducibles, whose exponents may be negative."""
        coefficient = mpq(c)
        powers = []
        flexible = None
        for p, n in sorted(factors.items(), key=self._factor_order):
            if p.variable >= 0:
                powers.append(self.variable_power(p.variable, n))
                continue
            written, top, bottom = self.irreducible(p)
            coefficient *= mpq(top, bottom) ** n
            if n % 2 and type(written) is Add and flexible is None and self._may_flip(p, written):
                flexible = len(powers), written, n
            powers.append(written if n == 1 else written**n)
        if coefficient < 0 and flexible is not None:
            position, written, n = flexible
            powers[position] = positive_first([-term for term in written.args]) ** n
            coefficient = -coefficient
        return product([num(coefficient), *powers])

    def _may_flip(self, p: Irreducible, written: Expr) -> bool:
        """Whether -p reads as well as p: a difference of functions that the user did not write."""
        return (
            len(written.args) == 2
            and is_negative(written.args[1])
            and p.mask & self.moving_mask > MASK
            and frozenset(p.terms.items()) not in self._spellings
        )

    def orient(self, f: Terms) -> None:
        """Write the polynomial f with this sign wherever it is a factor."""
        content, factors = self.field.factor(f)
        sums = [p for p, n in factors.items() if p.variable < 0 and n % 2]
        sign = 1 if content > 0 else -1
        for p in sums:
            sign *= 1 if self.irreducible(p)[1] * self.irreducible(p)[2] > 0 else -1
        mixed = [p for p in sums if min(p.terms.values()) < 0]
        if sign < 0 and mixed:
            written, top, bottom = self.irreducible(mixed[0])
            if type(written) is Add:
                flipped = positive_first([-term for term in written.args])
                self._irreducibles[mixed[0]] = flipped, -top, bottom
                self._written.clear()

    def _factor_order(self, item: tuple[Irreducible, int]) -> tuple[int, bool, str]:
        p = item[0]
        if p.variable >= 0:
            place, name = self.rank(p.variable)
            return place, False, name
        return max([self.rank(v)[0] for v in variables(p.mask)]), True, ""

    def irreducible(self, p: Irreducible) -> tuple[Expr, int, int]:
        """(written, top, bottom) with p = written * top / bottom."""
        found = self._irreducibles.get(p)
        if found is None:
            spelled = self._spellings.get(frozenset(p.terms.items()))
            if spelled is not None and size(spelled[0]) <= 2 * len(p.terms):
                found = spelled
            else:
                written, sign = self._oriented(p.terms, collect=True)
                found = written, sign, 1
                if spelled is not None and size(spelled[0]) <= size(written):
                    found = spelled
            self._irreducibles[p] = found
        return found

    def _oriented(self, f: Terms, collect: bool) -> tuple[Expr, int]:
        """f or -f, whichever has more plus signs or else starts with one, and that sign."""
        balance = sum([1 if c > 0 else -1 for c in f.values()])
        if not balance or sparse.support(f) & self.moving_mask:
            balance = f[self._term_order(f)[0]]
        sign = 1 if balance > 0 else -1
        f = f if sign > 0 else sparse.neg(f)
        return (self._collected(f) if collect else self.expanded(f)), sign

    def _collected(self, f: Terms) -> Expr:
        """f expanded, or grouped by the powers of a variable that many terms share."""
        best = self.expanded(f)
        if len(f) < 3:
            return best
        for v in self._grouping_variables(f):
            groups = sparse.coefficients(f, v)
            terms = []
            for n in sorted(groups, reverse=True):
                coefficient = self.write(groups[n])
                if n:
                    terms.append(product([coefficient, self.variable_power(v, n)]))
                else:
                    terms.append(spread(coefficient))
            best = shortest(best, positive_first(terms))
        return best

    def _grouping_variables(self, f: Terms) -> list[int]:
        """The outermost function of x, and the variable whose grouping saves the most."""
        present = variables(sparse.support(f))
        if len(present) < 2:
            return []
        savings = {}
        for v in present:
            field = MASK << WIDTH * v
            powers = [m & field for m in f if m & field]
            savings[v] = (len(powers) - len(set(powers))) * size(self.glossary.atoms[v])
        chosen = [max(present, key=savings.__getitem__)]
        outermost = max(present, key=self.rank)
        if outermost in self.moving and outermost != chosen[0] and len(f) < 200:
            chosen.insert(0, outermost)
        return chosen


def spread(expr: Expr) -> Expr:
    """A number times a sum, multiplied out if that is no longer."""
    if type(expr) is Mul and len(expr.args) == 2:
        c, inner = expr.args
        if type(c) is Num and type(inner) is Add:
            return shortest(multiple(c.value, inner), expr)
    return expr
