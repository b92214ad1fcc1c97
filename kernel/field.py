"""Fields of rational functions over the rationals, with algebraic generators."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import lcm

from kernel.deadline import checkpoint
from kernel.element import Element, normalise
from kernel.factoring import factor_terms
from kernel.irreducible import Irreducible, Poles, expand, irreducible_variable, remove_factors
from kernel.monomial import MASK, MAX_DEGREE, WIDTH, Terms, variables
from kernel.products import mul
from kernel.rationals import RationalLike
from kernel.resultants import cofactor_and_resultant
from kernel.sparse import (
    add,
    coefficients,
    from_coefficients,
    primitive,
    rename,
    support,
    without_zeros,
)
from kernel.variables import Dependent, Variable, Variables, index_of

_REMEMBERED_FACTORS = 400


class Field:
    """Q(v0, v1, ...), where each variable is transcendental or algebraic over the earlier ones.

    A field grows: elements made before a variable was added remain valid.
    """

    def __init__(self) -> None:
        self.names: list[str] = []
        self.generators: list[Element] = []
        #: Algebraic variable v -> (n, tail), meaning v**n = tail, of lower degree in v.
        self.relations: dict[int, tuple[int, Terms]] = {}
        self.algebraic_mask = 0
        self._irreducibles: dict[frozenset[tuple[int, int]], Irreducible] = {}
        self._unfactored: dict[frozenset[tuple[int, int]], Irreducible] = {}
        self._variables: list[Irreducible] = []
        self._recent: list[tuple[Irreducible, int]] = []
        self._alternates = 0
        self.zero = Element(self, {}, 1, {})
        self.one = Element(self, {0: 1}, 1, {})

    def __repr__(self) -> str:
        return f"Q({', '.join(self.names)})"

    def __call__(self, value: Element | Irreducible | RationalLike) -> Element:
        """The element for an integer, a rational number or an irreducible polynomial."""
        if isinstance(value, Element):
            if value.field is not self:
                raise ValueError("the operands belong to different rings")
            return value
        if isinstance(value, Irreducible):
            return self.polynomial(value.terms)
        try:
            numerator, denominator = int(value.numerator), int(value.denominator)
        except AttributeError:
            raise TypeError(f"{value!r} is not an integer or a rational number") from None
        return Element(self, {0: numerator}, denominator, {}) if numerator else self.zero

    def new_variable(self, name: str) -> Element:
        """Add a transcendental variable and return it."""
        factor = irreducible_variable(len(self.names))
        self.names.append(name)
        self._variables.append(factor)
        self.generators.append(Element(self, factor.terms, 1, {}))
        return self.generators[-1]

    def new_alternate(self, name: str) -> Element:
        """Add a variable that is to take the place of the first one in a change of variable.

        A polynomial in it is factored as the same polynomial in the first variable, so that both
        share the factors that the field remembers, and list them in the same order.
        """
        u = self.new_variable(name)
        self._alternates |= u.mask
        return u

    def is_alternate(self, t: Variable) -> bool:
        """Whether t was made by `new_alternate`."""
        return self._alternates >> WIDTH * index_of(t) & MASK != 0

    def adjoin(self, name: str, monic: Sequence[Element]) -> Element:
        """Add a root of z**n + monic[n-1] z**(n-1) + ... + monic[0], and return that root.

        The caller guarantees irreducibility. The new variable is the root times the common
        denominator of the coefficients, so that its relation has integer coefficients.
        """
        n = len(monic)
        multiplier = self.common_denominator(monic)
        tail = {k: (-c * multiplier ** (n - k)).num for k, c in enumerate(monic)}
        generator = self.new_variable(name)
        self.relations[generator.index] = n, from_coefficients(tail, generator.index)
        self.algebraic_mask |= generator.mask
        return generator / multiplier

    def polynomial(self, terms: Terms) -> Element:
        """The element for an integer polynomial, reduced by the algebraic relations."""
        return Element(self, self.reduce(terms) if self.relations else terms, 1, {})

    def product(self, factors: Poles) -> Element:
        """The product of powers of irreducible polynomials."""
        return self.polynomial(expand(factors))

    def reciprocal(self, poles: Poles) -> Element:
        """1 / product(poles), for polynomials that are free of algebraic generators."""
        return Element(self, {0: 1}, 1, poles)

    @property
    def variables(self) -> Variables:
        """All the variables so far."""
        return Variables((1 << WIDTH * len(self.names)) - 1)

    @property
    def algebraic_variables(self) -> Variables:
        """The variables that satisfy a relation."""
        return Variables(self.algebraic_mask)

    def generators_in(self, f: Dependent) -> list[Element]:
        """The generators that occur in f, earliest first."""
        return [self.generators[v] for v in variables(f.mask)]

    def algebraic_degree(self, t: Variable) -> int:
        """The degree of the relation of an algebraic generator."""
        return self.relations[index_of(t)][0]

    def fraction(self, num: Terms, den: int, poles: Poles) -> Element:
        """num / (den * poles) in lowest terms, for any integer polynomial num and den > 0."""
        return normalise(self, self.reduce(num) if self.relations else num, den, poles, poles)

    def reduce(self, f: Terms) -> Terms:
        """f with every algebraic variable brought below the degree of its relation."""
        if not support(f) & self.algebraic_mask:
            return f
        for v, (n, tail) in reversed(self.relations.items()):
            mask, limit = MASK << WIDTH * v, n << WIDTH * v
            while high := {m - limit: c for m, c in f.items() if m & mask >= limit}:
                f = add({m: c for m, c in f.items() if m & mask < limit}, mul(high, tail))
        return f

    def common_denominator(self, elements: Iterable[Element]) -> Element:
        """The least polynomial whose product with each element has integer coefficients."""
        den, poles = 1, dict[Irreducible, int]()
        for f in elements:
            den = lcm(den, f.den)
            for p, n in f.poles.items():
                if n > poles.get(p, 0):
                    poles[p] = n
        return Element(self, mul(expand(poles), {0: den}), 1, {})

    def sum(self, elements: Iterable[Element]) -> Element:
        """The sum, adding first what shares a denominator and the rest in a balanced tree."""
        groups: dict[frozenset[tuple[Irreducible, int]] | None, list[Element]] = {}
        for f in elements:
            if f.num:
                groups.setdefault(frozenset(f.poles.items()) if f.poles else None, []).append(f)
        parts = [g[0] if len(g) == 1 else self._sum_alike(g) for g in groups.values()]
        while len(parts) > 1:
            pairs = [a + b for a, b in zip(parts[::2], parts[1::2], strict=False)]
            parts = pairs + parts[2 * len(pairs) :]
        return parts[0] if parts else self.zero

    def _sum_alike(self, elements: list[Element]) -> Element:
        den = lcm(*[f.den for f in elements])
        total: Terms = {}
        for f in elements:
            checkpoint()
            multiplier = den // f.den
            for m, c in f.num.items():
                total[m] = total[m] + c * multiplier if m in total else c * multiplier
        poles = elements[0].poles
        return normalise(self, without_zeros(total), den, poles, poles)

    def variable_factor(self, v: Variable) -> Irreducible:
        """Variable v as an irreducible polynomial."""
        return self._variables[v if isinstance(v, int) else v.index]

    def irreducible(self, terms: Terms) -> Irreducible:
        """The shared object for a primitive irreducible polynomial with positive lead."""
        if len(terms) == 1:
            return self._variables[(max(terms).bit_length() - 1) // WIDTH]
        key = frozenset(terms.items())
        p = self._irreducibles.get(key)
        if p is None:
            p = self._unfactored.get(key) or Irreducible(terms)
            p = self._irreducibles.setdefault(key, p)
            self._recent = [*self._recent[-_REMEMBERED_FACTORS:], (p, MAX_DEGREE)]
        return p

    def unfactored(self, terms: Terms) -> Irreducible:
        """A shared object for a primitive polynomial that may be reducible. It is never a pole."""
        key = frozenset(terms.items())
        p = self._irreducibles.get(key) or self._unfactored.get(key)
        if p is None:
            p = self._unfactored[key] = Irreducible(terms)
        return p

    def remove_known_factors(self, f: Terms) -> tuple[int, Poles, Terms]:
        """(c, poles, rest) with f = c * poles * rest, by trial division alone.

        The rest is primitive, and no variable or recently met irreducible divides it.
        """
        poles: Poles = {}
        if len(f) == 1:
            [(monomial, content)] = f.items()
            for v in variables(monomial):
                poles[self._variables[v]] = monomial >> WIDTH * v & MASK
            return content, poles, {0: 1}
        content, f = primitive(f)
        if 0 not in f:
            present = [(self._variables[v], MAX_DEGREE) for v in variables(min(f))]
            f, poles = remove_factors(f, present)
        if self._recent:
            known = self._irreducibles.get(frozenset(f.items()))
            if known is not None:
                poles[known] = 1
                return content, poles, {0: 1}
            f, removed = remove_factors(f, self._recent)
            poles.update(removed)
        return content, poles, f

    def factor(self, f: Terms) -> tuple[int, Poles]:
        """(c, poles) with f = c * poles, for non-zero f. Algebraic relations play no part."""
        if self._alternates and len(f) > 1:
            present = variables(support(f) & (self._alternates | MASK))
            if len(present) == 1 and present[0]:
                return self._factor_in_alternate(f, present[0])
        content, poles, rest = self.remove_known_factors(f)
        if len(rest) > 1:
            for terms, n in factor_terms(rest)[1]:
                poles[self.irreducible(terms)] = n
        return content, poles

    def _factor_in_alternate(self, f: Terms, v: int) -> tuple[int, Poles]:
        content, factors = self.factor(rename(f, v, 0))
        poles = {}
        for p, n in factors.items():
            sign, terms = primitive(rename(p.terms, 0, v))
            content *= sign**n
            poles[self.irreducible(terms)] = n
        return content, poles

    def orders(self, f: Element) -> dict[Irreducible, int]:
        """The exponent of each irreducible factor of the non-zero f, negative for a pole."""
        return self.factor(f.num)[1] | {p: -n for p, n in f.poles.items()}

    def conjugate_product(self, f: Terms) -> Element:
        """A non-zero g for which f * g is free of the highest algebraic variable of f."""
        v = (Element(self, f, 1, {}).mask & self.algebraic_mask).bit_length() // WIDTH - 1
        n, tail = self.relations[v]
        parts = coefficients(f, v)
        shift = WIDTH * v
        if n == 2:
            trace = coefficients(tail, v).get(1, {})
            return self.polynomial(
                add(parts.get(0, {}), mul(parts[1], add(trace, {1 << shift: -1})))
            )
        if len(parts) == 1 and not any(m >> shift for m in tail):
            return self.polynomial({n - max(parts) << shift: 1})
        cofactor, _ = cofactor_and_resultant(
            f, add({n << shift: 1}, mul(tail, {0: -1})), v, self.reduce
        )
        return self.polynomial(cofactor)
