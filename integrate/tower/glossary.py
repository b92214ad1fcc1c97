"""What the variables of a tower stand for."""

from typing import NamedTuple

from gmpy2 import mpq

from integrate.expr import Add, Call, E, Expr, Sym, add, call, mul, num, power
from integrate.tower.differential import Tower
from kernel.element import Element
from kernel.monomial import MASK, WIDTH, Terms, variables
from kernel.rationals import Rational
from kernel.variables import Dependent, Variable, Variables, index_of


class Alias(NamedTuple):
    """A function that turned out to be `combination` plus the branch constant `constant`."""

    function: Expr
    constant: Element
    combination: Element


def multiple(n: Rational, expr: Expr) -> Expr:
    """n * expr, with the number taken into a sum."""
    if type(expr) is Add:
        return add(*[mul(num(n), term) for term in expr.args])
    return mul(num(n), expr)


def atom_power(atom: Expr, n: Rational) -> Expr:
    """atom**n, for the meaning of a variable. An exponential takes n into its argument."""
    if n == 1:
        return atom
    if type(atom) is Call and atom.name == "exp":
        return call("exp", multiple(n, atom.args[0]))
    return call("exp", num(n)) if atom is E else power(atom, num(n))


class Glossary:
    """A tower with an expression for each of its variables.

    A branch constant is a variable for something only locally constant, such as
    log(x**2) - 2*log(x), or for a constant whose relations to the others are unknown. The tower
    takes it to be transcendental, so whatever hangs on that must be confirmed afterwards.
    """

    def __init__(self, x: Sym) -> None:
        self.x = x
        self.tower = Tower(x.name)
        self.field = self.tower.field
        self.atoms: dict[int, Expr] = {0: x}
        self.branch_mask = 0
        #: The variables that are known never to vanish.
        self.unit_mask = 0
        self.aliases: list[Alias] = []
        #: Branch constant -> (n, c), where its n-th power is known to be the constant c.
        self.unit_powers: dict[int, tuple[int, Element]] = {}

    def variable(self, atom: Expr, *, branch: bool = False, unit: bool = False) -> Element:
        """A new transcendental variable that stands for the expression."""
        v = len(self.field.names)
        t = self.field.new_variable(atom.name if type(atom) is Sym else f"t{v}")
        self.atoms[v] = atom
        self.branch_mask |= MASK << WIDTH * v if branch else 0
        self.unit_mask |= MASK << WIDTH * v if unit else 0
        return t

    def algebraic(self, atom: Expr, monic: list[Element]) -> Element:
        """The expression as a root of an irreducible polynomial, given as for `Field.adjoin`."""
        root = self.field.adjoin(f"t{len(self.field.names)}", monic)
        generator = self.field.generators[-1]
        self.atoms[generator.index] = mul(self.to_expr(generator / root), atom)
        self.unit_mask |= generator.mask
        return root

    def in_new_variable(self, name: str) -> Tower:
        """`Tower.in_new_variable`, with a symbol for the variable so that it can be written."""
        inner = self.tower.in_new_variable(name)
        self._name(inner.x)
        return inner

    def name_spare_variables(self) -> None:
        """Give a symbol to each variable that the algorithms may have added, for their notes."""
        for t in (self.tower.z, *self.tower.new_variables):
            self._name(t)

    def _name(self, t: Element) -> None:
        """Let t stand for the symbol of its name, or of a like one if the problem has that."""
        if t.index not in self.atoms:
            taken = {name for atom in self.atoms.values() for name in atom.free}
            name = self.field.names[t.index]
            while name in taken:
                name += "_"
            self.atoms[t.index] = Sym(name)

    def atom(self, t: Variable) -> Expr:
        """What the variable stands for."""
        return self.atoms[index_of(t)]

    def atoms_in(self, f: Dependent) -> list[Expr]:
        """What the variables of f stand for, earliest first."""
        return [self.atoms[v] for v in variables(f.mask)]

    @property
    def branch_constants(self) -> Variables:
        """The variables that are only locally constant, or whose relations are unknown."""
        return Variables(self.branch_mask)

    def has_branch_constant(self, f: Dependent) -> bool:
        """Whether one of the `branch_constants` occurs in f."""
        return f.mask & self.branch_mask != 0

    @property
    def units(self) -> Variables:
        """The variables that are known never to vanish."""
        return Variables(self.unit_mask)

    def monomial_factors(self, monomial: int) -> list[Expr]:
        """The powers of atoms that make up a packed monomial."""
        return [
            atom_power(self.atoms[v], monomial >> WIDTH * v & MASK) for v in variables(monomial)
        ]

    def terms_to_expr(self, f: Terms) -> Expr:
        """An integer polynomial, term by term."""
        return add(*[mul(f[m], *self.monomial_factors(m)) for m in sorted(f, reverse=True)])

    def to_expr(self, f: Element) -> Expr:
        """The element as it is stored, with no attempt at elegance."""
        below = [power(self.terms_to_expr(p.terms), -n) for p, n in f.poles.items()]
        return mul(num(mpq(1, f.den)), self.terms_to_expr(f.num), *below)
