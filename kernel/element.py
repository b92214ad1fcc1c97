"""Polynomials and rational functions, with denominators kept factored."""

from __future__ import annotations

from collections.abc import Iterable
from math import gcd
from typing import TYPE_CHECKING

from gmpy2 import mpq

from kernel import sparse
from kernel.deadline import checkpoint
from kernel.divide import divide
from kernel.irreducible import Irreducible, Poles, expand, remove_factors
from kernel.monomial import MASK, WIDTH, Terms, field_mask
from kernel.printing import format_fraction
from kernel.products import mul, power
from kernel.rationals import Rational, RationalLike
from kernel.variables import Dependent, Variable, index_of

if TYPE_CHECKING:
    from kernel.field import Field


class Element(Dependent):
    """num / (den * poles): an immutable element of a `Field`, always in lowest terms.

    `num` is an integer polynomial, `den` a positive integer, and `poles` a product of irreducible
    polynomials free of algebraic variables. The form is unique, and since the denominator is
    factored, sums and products cancel by trial division and never need a gcd.
    """

    __slots__ = ("_mask", "den", "field", "num", "poles")

    def __init__(self, field: Field, num: Terms, den: int, poles: Poles) -> None:
        self.field = field
        self.num = num
        self.den = den
        self.poles = poles
        self._mask = -1

    @property
    def mask(self) -> int:
        """All ones in the monomial fields of the variables that occur."""
        mask = self._mask
        if mask < 0:
            mask = 0
            for m in self.num:
                mask |= m
            if mask:
                mask = field_mask(mask) if mask > MASK else MASK
            for p in self.poles:
                mask |= p.mask
            self._mask = mask
        return mask

    @property
    def index(self) -> int:
        """The highest variable that occurs, which for a generator is its own; -1 if none does."""
        return (self._mask if self._mask >= 0 else self.mask).bit_length() // WIDTH - 1

    @property
    def numerator(self) -> Element:
        """The numerator: a polynomial with integer coefficients."""
        return Element(self.field, self.num, 1, {})

    @property
    def denominator(self) -> Element:
        """The denominator, expanded: a polynomial with integer coefficients."""
        return Element(self.field, sparse.scale(expand(self.poles), self.den), 1, {})

    def rational(self) -> Rational | None:
        """The value as an `int` or an `mpq` if it is a rational number, else None."""
        if self.poles or len(self.num) > 1:
            return None
        numerator = self.num.get(0)
        if numerator is None:
            return None if self.num else 0
        return numerator if self.den == 1 else mpq(numerator, self.den)

    def as_rational(self) -> Rational:
        """The value of an element that is known to be a rational number."""
        value = self.rational()
        if value is None:
            raise ValueError(f"{self} is not a rational number")
        return value

    def integer(self) -> int | None:
        """The value if it is an integer, else None."""
        return None if self.den != 1 or self.mask else self.num.get(0, 0)

    def depends_on(self, other: Dependent) -> bool:
        """Whether some variable of the other occurs here."""
        return (self._mask if self._mask >= 0 else self.mask) & other.mask != 0

    @property
    def is_number(self) -> bool:
        """Whether it is a rational number."""
        return not self.mask

    @property
    def is_algebraic(self) -> bool:
        """Whether an algebraic generator of the field occurs."""
        algebraic = self.field.algebraic_mask
        return algebraic != 0 and self.mask & algebraic != 0

    @property
    def term_count(self) -> int:
        """The number of terms of the expanded numerator."""
        return len(self.num)

    @property
    def leading_number(self) -> Rational:
        """The number in the numerator's leading term, the latest variable counting most."""
        c = self.num[max(self.num)] if self.num else 0
        return c if self.den == 1 else mpq(c, self.den)

    @property
    def constant_number(self) -> Rational:
        """The term of a polynomial in which no variable occurs."""
        return mpq(self.num.get(0, 0), self.den)

    @property
    def primitive_numerator(self) -> Element:
        """The numerator without its integer content, and with a positive leading number."""
        return Element(self.field, sparse.primitive(self.num)[1], 1, {})

    def factors(self) -> Poles:
        """The irreducible factors of the non-zero numerator, with their multiplicities."""
        return self.field.factor(self.num)[1]

    def is_multiple_of(self, p: Irreducible) -> bool:
        """Whether p divides the numerator."""
        return divide(self.num, p.terms) is not None

    def poles_in(self, t: Dependent) -> Poles:
        """The factors of the denominator that depend on t, with their multiplicities."""
        mask = t.mask
        return {p: n for p, n in self.poles.items() if p.mask & mask} if self.poles else {}

    def clear_poles(self, t: Dependent) -> Element:
        """self times the factors of its denominator that depend on t."""
        mask = t.mask
        others = {p: n for p, n in self.poles.items() if not p.mask & mask}
        return Element(self.field, self.num, self.den, others)

    def degree(self, t: Variable) -> int:
        """The degree in t of the numerator less that of the denominator; -1 for zero."""
        v = t if isinstance(t, int) else t.index
        result = sparse.degree(self.num, v)
        for p, n in self.poles.items():
            if p.mask >> WIDTH * v & 1:
                result -= n * sparse.degree(p.terms, v)
        return result

    def is_polynomial_in(self, t: Variable) -> bool:
        """Whether the denominator is free of t."""
        shift = WIDTH * index_of(t)
        return not any(p.mask >> shift & 1 for p in self.poles)

    def is_linear_in(self, t: Variable) -> bool:
        """Whether it is a*t + b, with a != 0 and b free of t."""
        return self.is_polynomial_in(t) and self.degree(t) == 1

    def _laurent_form(self, v: int) -> tuple[int, Poles]:
        """The order of the pole at v = 0, and the other poles."""
        if self.poles and (pole := self.field.variable_factor(v)) in self.poles:
            return self.poles[pole], {p: n for p, n in self.poles.items() if p is not pole}
        return 0, self.poles

    def exponents(self, t: Variable) -> set[int]:
        """The powers of t that occur in a polynomial in t and 1/t."""
        v = index_of(t)
        shift, _ = self._laurent_form(v)
        return {(m >> WIDTH * v & MASK) - shift for m in self.num}

    def coefficient(self, t: Variable, n: int) -> Element:
        """The coefficient of t**n in a polynomial in t and 1/t."""
        v = t if isinstance(t, int) else t.index
        shift, poles = self._laurent_form(v)
        if n + shift < 0:
            return self.field.zero
        part = sparse.coefficient(self.num, v, n + shift)
        return normalise(self.field, part, self.den, poles, poles)

    def coefficients(self, t: Variable) -> dict[int, Element]:
        """The non-zero coefficients of a polynomial in t and 1/t, by degree."""
        v = t if isinstance(t, int) else t.index
        shift, poles = self._laurent_form(v)
        found = {}
        for n, part in sparse.coefficients(self.num, v).items():
            if not n & 63:
                checkpoint()
            found[n - shift] = normalise(self.field, part, self.den, poles, poles)
        return found

    def leading_coefficient(self, t: Variable) -> Element:
        """The leading coefficient of a polynomial in t and 1/t."""
        v = t if isinstance(t, int) else t.index
        _, poles = self._laurent_form(v)
        part = sparse.leading_coefficient(self.num, v)
        return normalise(self.field, part, self.den, poles, poles)

    def split(self, ts: Dependent) -> list[tuple[Element, Element]] | None:
        """Pairs (a, M) with self = sum(a * M), a free of the ts and M distinct monomials in them.

        Exponents may be negative. Returns None if any other pole depends on the ts.
        """
        field, mask, own = self.field, ts.mask, self.poles_in(ts)
        if not all(p.is_variable for p in own):
            return None
        others = {p: n for p, n in self.poles.items() if p not in own}
        return [
            (normalise(field, a, self.den, others, others), normalise(field, {m: 1}, 1, own, own))
            for m, a in sparse.split(self.num, mask).items()
        ]

    def __repr__(self) -> str:
        return format_fraction(self.num, self.den, self.poles, self.field.names)

    def __bool__(self) -> bool:
        return bool(self.num)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Element):
            value = self.rational()
            return value is not None and bool(value == other)
        return (
            self.num == other.num
            and self.den == other.den
            and self.poles == other.poles
            and self.field is other.field
        )

    def __hash__(self) -> int:
        value = self.rational()
        return hash((frozenset(self.num.items()), self.den) if value is None else value)

    def __neg__(self) -> Element:
        return Element(self.field, {m: -c for m, c in self.num.items()}, self.den, self.poles)

    def __pos__(self) -> Element:
        return self

    def __add__(self, other: Element | RationalLike) -> Element:
        return self._combine(other, 1)

    def __radd__(self, other: RationalLike) -> Element:
        return self._combine(other, 1)

    def __sub__(self, other: Element | RationalLike) -> Element:
        return self._combine(other, -1)

    def __rsub__(self, other: Element | RationalLike) -> Element:
        return self.field(other)._combine(self, -1)

    def _combine(self, other: Element | RationalLike, sign: int) -> Element:
        """self + sign * other. Only a pole of equal order on both sides can cancel."""
        field = self.field
        if not isinstance(other, Element) or other.field is not field:
            other = field(other)
        f, g = self.num, other.num
        if not g:
            return self
        if not f:
            return other if sign > 0 else -other
        den, poles = self.den, self.poles
        if den != other.den:
            common = gcd(den, other.den)
            f, g = sparse.scale(f, other.den // common), sparse.scale(g, den // common)
            den *= other.den // common
        shared: Iterable[Irreducible] = poles
        if poles != other.poles:
            checkpoint()
            shared = [p for p, n in poles.items() if other.poles.get(p) == n]
            poles = poles.copy()
            for p, n in self.poles.items():
                if (missing := n - other.poles.get(p, 0)) > 0:
                    g = mul(g, p.power(missing))
            for p, n in other.poles.items():
                if (missing := n - poles.get(p, 0)) > 0:
                    f = mul(f, p.power(missing))
                    poles[p] = n
        total = sparse.add(f, g) if sign > 0 else sparse.sub(f, g)
        return normalise(field, total, den, poles, shared)

    def __mul__(self, other: Element | RationalLike) -> Element:
        field = self.field
        if not isinstance(other, Element) or other.field is not field:
            if type(other) is int and other:
                common = gcd(other, self.den)
                scaled = sparse.scale(self.num, other // common)
                return Element(field, scaled, self.den // common, self.poles)
            other = field(other)
        f, g = self.num, other.num
        if not f or not g:
            return field.zero
        left, right = self.poles, other.poles
        if left and (len(g) > 1 or 0 not in g):
            g, left = _cancel(g, left, [p for p in left if p not in right] if right else left)
        if right and (len(f) > 1 or 0 not in f):
            ours = self.poles
            f, right = _cancel(f, right, [p for p in right if p not in ours] if ours else right)
        poles = left or right
        if left and right:
            poles = left.copy()
            for p, n in right.items():
                poles[p] = poles.get(p, 0) + n
        algebraic = field.algebraic_mask
        if algebraic and self.mask & algebraic and other.mask & algebraic:
            return field.fraction(mul(f, g), self.den * other.den, poles)
        den = self.den * other.den
        if den == 1:
            return Element(field, mul(f, g), 1, poles)
        return normalise(field, mul(f, g), den, poles, ())

    def __rmul__(self, other: RationalLike) -> Element:
        return self * other

    def inverse(self) -> Element:
        """1 / self. This factors the numerator, or its norm over an extension."""
        field = self.field
        if not self.num:
            raise ZeroDivisionError("division by zero")
        if field.relations and field.algebraic_mask & self.mask:
            conjugates = field.conjugate_product(self.num)
            return (self * conjugates).inverse() * conjugates
        content, poles = field.factor(self.num)
        den = self.den if content > 0 else -self.den
        num = sparse.scale(expand(self.poles), den) if self.poles else {0: den}
        return Element(field, num, abs(content), poles)

    def __truediv__(self, other: Element | RationalLike) -> Element:
        field = self.field
        if type(other) is int and other:
            num = self.num if other > 0 else sparse.neg(self.num)
            return normalise(field, num, self.den * abs(other), self.poles, ())
        divisor: Element = field(other)
        if len(divisor.num) > 2 and len(self.num) > 2 and not field.algebraic_mask & divisor.mask:
            # An exact division spares factoring the divisor.
            content, part = sparse.primitive(divisor.num)
            if (quotient := divide(self.num, part)) is not None:
                scale = Element(field, {0: content}, divisor.den, divisor.poles)
                exact: Element = Element(field, quotient, self.den, self.poles) / scale
                return exact
        if not divisor.poles or field.algebraic_mask & divisor.mask:
            return self * divisor.inverse()
        # Poles that both sides have cancel here, before they are multiplied out.
        ours = {p: k for p, n in self.poles.items() if (k := n - divisor.poles.get(p, 0)) > 0}
        theirs = {p: k for p, n in divisor.poles.items() if (k := n - self.poles.get(p, 0)) > 0}
        divisor = Element(field, divisor.num, divisor.den, theirs)
        return Element(field, self.num, self.den, ours) * divisor.inverse()

    def __rtruediv__(self, other: Element | RationalLike) -> Element:
        return self.inverse() * self.field(other)

    def __pow__(self, n: RationalLike) -> Element:
        if not isinstance(n, int):
            if getattr(n, "denominator", None) != 1:
                raise TypeError(f"the exponent {n!r} is not an integer")
            n = int(n.numerator)
        if n < 0:
            return self.inverse() if n == -1 else self.inverse() ** -n
        if n < 2:
            return self if n else self.field.one
        if self.field.relations and self.field.algebraic_mask & self.mask:
            checkpoint()
            half = self ** (n // 2)
            return half * half * self if n & 1 else half * half
        poles = self.poles and {p: k * n for p, k in self.poles.items()}
        den = 1 if self.den == 1 else power({0: self.den}, n)[0]
        return Element(self.field, power(self.num, n), den, poles)

    def times_power(self, p: Irreducible, n: int) -> Element:
        """self * p**n for any integer n, without expanding what cancels."""
        if not self.num or not n:
            return self
        order = self.poles.get(p, 0)
        poles = self.poles.copy()
        if order > n:
            poles[p] = order - n
            return normalise(self.field, self.num, self.den, poles, () if order else (p,))
        poles.pop(p, None)
        num = self.num if order == n else mul(self.num, p.power(n - order))
        return Element(self.field, num, self.den, poles)

    def partial(self, v: Variable) -> Element:
        """The partial derivative in variable v, with every other variable held fixed."""
        field, v = self.field, index_of(v)
        derivative = field.fraction(sparse.derivative(self.num, v), self.den, self.poles)
        rates = [
            field.fraction(sparse.scale(sparse.derivative(p.terms, v), n), 1, {p: 1})
            for p, n in self.poles.items()
            if p.mask >> WIDTH * v & MASK
        ]
        return derivative - self * field.sum(rates) if rates else derivative

    def substitute(self, v: Variable, value: Element) -> Element:
        """The result of putting a value in the place of the transcendental variable v."""
        v = index_of(v)
        mask = MASK << WIDTH * v
        if not self.mask & mask:
            return self
        unchanged = {p: n for p, n in self.poles.items() if not p.mask & mask}
        result = _horner(self.num, v, value) * Element(self.field, {0: 1}, self.den, unchanged)
        for p, n in self.poles.items():
            if p.mask & mask:
                result *= _horner(p.terms, v, value) ** -n
        return result


def _horner(f: Terms, v: int, value: Element) -> Element:
    field = value.field
    parts = sparse.coefficients(f, v)
    result, above = field.zero, max(parts)
    for n in sorted(parts, reverse=True):
        checkpoint()
        result = result * value ** (above - n) + Element(field, parts[n], 1, {})
        above = n
    return result * value**above


def _cancel(num: Terms, poles: Poles, candidates: Iterable[Irreducible]) -> tuple[Terms, Poles]:
    limits = poles.items() if candidates is poles else [(p, poles[p]) for p in candidates]
    num, removed = remove_factors(num, limits)
    if removed:
        poles = {p: k for p, n in poles.items() if (k := n - removed.get(p, 0))}
    return num, poles


def normalise(
    field: Field, num: Terms, den: int, poles: Poles, candidates: Iterable[Irreducible]
) -> Element:
    """num / (den * poles) in lowest terms, given that only the candidate poles can cancel."""
    if not num:
        return field.zero
    if candidates:
        num, poles = _cancel(num, poles, candidates)
    if den != 1 and (common := gcd(den, *num.values())) != 1:
        checkpoint()
        num = {m: c // common for m, c in num.items()}
        den //= common
    return Element(field, num, den, poles)
