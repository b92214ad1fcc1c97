"""What the way an integrand was written suggests for its answer."""

from typing import NamedTuple

from integrate.expr import Add, Call, Expr, Num, Pow
from integrate.present.layout import shortest
from integrate.present.polynomials import Polynomials
from integrate.tower.builder import Builder
from kernel.element import Element
from kernel.irreducible import Irreducible

_LONGEST_SUM = 6


class Root(NamedTuple):
    """value = radicand**(1/order), where `written` is the user's spelling of the radicand."""

    written: Expr
    radicand: Element
    order: int
    value: Element


class Hints:
    """Read off the subexpressions that a builder has translated."""

    def __init__(self, builder: Builder, polynomials: Polynomials) -> None:
        self._builder = builder
        #: The factors of what the user raised to a power, with the largest exponent.
        self.bases: dict[Irreducible, int] = {}
        #: The generators that are roots of functions of x.
        self.roots: dict[int, Root] = {}
        #: The polynomials with algebraic generators that the user divided by.
        self.divisors: dict[Irreducible, None] = {}
        known, field = builder.known, builder.field
        self._integrand = known.get(builder.root, field.one)
        for expr, f in known.items():
            if type(expr) is Add:
                if 1 < f.term_count <= _LONGEST_SUM and not f.poles:
                    polynomials.prefer(f, expr)
            elif type(expr) is Pow:
                if type(expr.base) is Add or type(expr.exponent) is not Num or field.relations:
                    self._read_power(expr, f, polynomials)
            elif type(expr) is Call and expr.name == "log" and builder.tower.is_constant(f):
                if f.term_count > 1 and not f.poles:
                    polynomials.prefer(f, expr)
                elif (n := f.denominator.integer() or 1) > 1 and _is_generator(f * n):
                    builder.atoms[f.index] = n * expr

    @property
    def order_at_zero(self) -> int:
        """The power of x that divides the integrand."""
        return min(self._integrand.numerator.exponents(self._builder.tower.x), default=0)

    def _read_power(self, expr: Pow, f: Element, polynomials: Polynomials) -> None:
        builder = self._builder
        base = builder.known.get(expr.base)
        if base is None:
            return
        n = expr.exponent.value if type(expr.exponent) is Num else None
        moves = not builder.tower.is_constant(base)
        if moves and type(expr.base) is Add and base.term_count <= _LONGEST_SUM:
            weight = 2 if n is None else int(n)
            if weight > 1 or base.depends_on(polynomials.functions):
                for p, k in base.factors().items():
                    if not p.is_variable and not builder.tower.is_constant(p):
                        self.bases[p] = max(weight * k, self.bases.get(p, 0), key=abs)
        if n is None:
            if _is_generator(f):
                builder.atoms[f.index] = shortest(builder.atom(f), expr)
        elif type(n) is not int:
            if moves:
                self._read_root(expr.base, base)
        elif n < 0 and base.is_algebraic and base.term_count > 1:
            for p in base.factors():
                if not p.is_variable and p.depends_on(f.field.algebraic_variables):
                    self.divisors[p] = None

    def _read_root(self, written: Expr, radicand: Element) -> None:
        """Note the root of the radicand, if it is linear in one generator of its own."""
        field = radicand.field
        order, value = self._builder.radicals.get(written, (1, radicand))
        own = list((field.algebraic_variables & value) - radicand)
        if len(own) == 1 and field.algebraic_degree(own[0]) == order and value.degree(own[0]) == 1:
            self.roots.setdefault(own[0], Root(written, radicand, order, value))


def _is_generator(f: Element) -> bool:
    return not f.is_number and f == f.field.generators[f.index]
