"""One way for the assumptions to hold: facts without alternatives."""

from collections.abc import Mapping
from itertools import product
from math import lcm
from typing import Final, NamedTuple

from integrate.analysis.facts.context import Assumptions
from integrate.analysis.facts.linear import Row, rows_of
from integrate.analysis.facts.polynomials import (
    Polynomial,
    atoms_of,
    integer_exponent,
    ratio,
    symbols_of,
    to_expr,
)
from integrate.analysis.facts.sign_sets import ANY_SIGN, Signs, negated
from integrate.expr import Add, Expr, Mul, Num, Sym, num, substitute

_MOST_RESIDUES: Final = 256


class World(NamedTuple):
    """Signs of polynomials in the symbols that no equation has been solved for."""

    kinds: Assumptions
    """Which symbols are integers."""
    facts: tuple[tuple[Polynomial, Signs], ...] = ()
    substitution: Mapping[Expr, Expr] = {}
    """The solved equations. No solved symbol occurs in a value."""
    names: frozenset[str] = frozenset()
    """The symbols in the facts."""
    symbol_signs: Mapping[str, Signs] = {}
    """Worked out once the facts are complete."""

    def substituted(self, expr: Expr) -> Expr:
        return substitute(expr, self.substitution) if self.substitution else expr

    def linked(self, names: frozenset[str]) -> frozenset[str]:
        """These symbols, and those to which a chain of facts leads from them."""
        held = [symbols_of(polynomial) for polynomial, _ in self.facts]
        while (more := names.union(*[own for own in held if own & names])) != names:
            names = more
        return names

    def rows(self, names: frozenset[str]) -> list[Row]:
        """The inequalities that bear on these symbols."""
        linked = self.linked(names)
        facts = [fact for fact in self.facts if symbols_of(fact[0]) & linked]
        return [row for polynomial, signs in facts for row in rows_of(polynomial, signs)]

    def stated_signs(self, polynomial: Polynomial) -> Signs:
        """What the facts say of a rational multiple of the polynomial."""
        signs = ANY_SIGN
        for known, stated in self.facts:
            r = ratio(polynomial, known)
            if r is not None:
                signs &= stated if r > 0 else negated(stated)
        return signs

    def is_evident_integer(self, expr: Expr) -> bool:
        """Whether sums, products and powers lead to the expression from integers."""
        if type(expr) is Num:
            return type(expr.value) is int
        if type(expr) is Sym:
            return expr.name in self.kinds.integers
        if type(expr) is Add or type(expr) is Mul:
            return all(map(self.is_evident_integer, expr.args))
        n = integer_exponent(expr)
        return n is not None and n > 0 and self.is_evident_integer(expr.args[0])

    def is_integer_valued(self, polynomial: Polynomial) -> bool:
        """Whether it is an integer whenever its atoms are, as n*(n + 1)/2 is.

        That depends only on their residues modulo the common denominator.
        """
        denominator = lcm(*[c.denominator for c in polynomial.values()])
        if denominator == 1:
            return True
        atoms, expr = atoms_of(polynomial), to_expr(polynomial)
        if denominator ** len(atoms) > _MOST_RESIDUES:
            return False
        for residues in product(*[self._residues(atom, denominator) for atom in atoms]):
            value = substitute(expr, dict(zip(atoms, map(num, residues), strict=True)))
            if type(value) is not Num or type(value.value) is not int:
                return False
        return True

    def _residues(self, atom: Expr, modulus: int) -> range:
        name = atom.name if type(atom) is Sym else None
        if name in self.kinds.even or name in self.kinds.odd:
            return range(name in self.kinds.odd, 2 * modulus, 2)
        return range(modulus)
