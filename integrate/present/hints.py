"""What the way an integrand was written suggests for its answer."""

from typing import NamedTuple

from integrate.expr import Add, Call, Expr, Num, Pow
from integrate.present.layout import shortest
from integrate.present.polynomials import Polynomials
from integrate.tower.builder import Builder
from kernel import sparse
from kernel.element import Element
from kernel.irreducible import Irreducible
from kernel.monomial import MASK, WIDTH
from kernel.univariate import degree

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
        #: The power of x that divides the integrand.
        self.order_at_zero = sparse.monomial_content(known.get(builder.root, field.one).num) & MASK
        for expr, f in known.items():
            if type(expr) is Add:
                if 1 < len(f.num) <= _LONGEST_SUM and not f.poles:
                    polynomials.prefer(f.num, f.den, expr)
            elif type(expr) is Pow:
                if type(expr.base) is Add or type(expr.exponent) is not Num or field.relations:
                    self._read_power(expr, f)
            elif type(expr) is Call and expr.name == "log" and not f.mask & builder.tower.mask:
                if len(f.num) > 1 and not f.poles:
                    polynomials.prefer(f.num, f.den, expr)
                elif f.den > 1 and f.mask and f * f.den == field.generators[f.index]:
                    builder.atoms[f.index] = f.den * expr

    def _read_power(self, expr: Pow, f: Element) -> None:
        builder, field = self._builder, f.field
        base = builder.known.get(expr.base)
        if base is None:
            return
        n = expr.exponent.value if type(expr.exponent) is Num else None
        moving = base.mask & builder.tower.mask
        if moving and type(expr.base) is Add and len(base.num) <= _LONGEST_SUM:
            weight = 2 if n is None else int(n)
            for p, k in field.factor(base.num)[1].items() if weight > 1 or moving > MASK else ():
                if p.variable < 0 and p.mask & moving:
                    self.bases[p] = max(weight * k, self.bases.get(p, 0), key=abs)
        if n is None:
            if f.mask and f == field.generators[f.index]:
                builder.atoms[f.index] = shortest(builder.atoms[f.index], expr)
        elif type(n) is not int:
            order, value = builder.radicals.get(expr.base, (1, base))
            own = value.mask & field.algebraic_mask & ~base.mask
            v = own.bit_length() // WIDTH - 1
            single = moving and own and own == field.generators[v].mask
            if single and field.relations[v][0] == order and degree(value, v) == 1:
                self.roots.setdefault(v, Root(expr.base, base, order, value))
        elif n < 0 and base.mask & field.algebraic_mask and len(base.num) > 1:
            for p in field.factor(base.num)[1]:
                if p.variable < 0 and p.mask & field.algebraic_mask:
                    self.divisors[p] = None
