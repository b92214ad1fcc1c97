"""Values as polynomials in atoms, so that whatever is equal in an evident way cancels.

An atom is a prime, a symbol, a constant, a call, or a sum that stands under a root or below the
line. It may have any rational exponent, and means the principal power. Where a power of it is a
simpler form, as with sqrt(2)**2, I**2 and sqrt(a + b)**2, products replace it by that form.
"""

from __future__ import annotations

from collections.abc import Iterable
from enum import Enum
from itertools import count
from typing import Final, TypeAlias

from gmpy2 import mpq

from integrate.analysis.facts.sign_sets import POSITIVE, Signs
from integrate.definite.values.work import spend
from integrate.expr import PI, Call, Expr, I, Num, Sym, add, call, mul, num, power
from kernel.rationals import Rational

_SERIALS: Final = count()


class Kind(Enum):
    """What an atom is, in the order in which factors are written."""

    IMAGINARY = 0
    PRIME = 1
    CONSTANT = 2
    SYMBOL = 3
    SUM = 4
    EXPONENTIAL = 5
    """exp(argument). Its exponent multiplies the argument, even a complex one."""
    SINE = 6
    COSINE = 7
    LOGARITHM = 8
    """log(argument), of a positive argument."""
    ANGLE = 9
    """The principal argument of the complex number `argument`."""
    OTHER = 10


class Atom:
    """Atoms are compared by identity: a `Scope` makes each only once."""

    __slots__ = (
        "algebraic", "alternatives", "argument", "expr", "kind", "order", "rank", "real", "signs",
        "value",
    )  # fmt: skip

    def __init__(
        self, kind: Kind, expr: Expr, real: bool = True, signs: Signs | None = None
    ) -> None:
        self.kind: Final = kind
        self.expr: Final = expr
        self.rank: Final = (
            kind.value,
            expr.name if isinstance(expr, (Sym, Call)) else "",
            next(_SERIALS),
        )
        self.real: Final = real
        self.signs = signs
        """Its possible signs, once they have been asked for."""
        self.algebraic = False
        """Whether it is a number made of rationals and roots."""
        self.order = 1
        self.value: Form | None = None
        """atom**order, if that is to be replaced."""
        self.argument: Form | None = None
        self.alternatives: list[Form] = []
        """Equal forms in atoms that serve for writing only, as 1 - erfc(u) is for erf(u)."""

    def __repr__(self) -> str:
        return str(self.expr)

    @property
    def prime(self) -> int:
        """The value of an atom that is a prime."""
        assert type(self.expr) is Num
        return int(self.expr.value)

    def written(self, exponent: Rational) -> Expr:
        if self.kind is Kind.EXPONENTIAL and self.argument is not None:
            return call("exp", (self.argument * exponent).plain())
        return power(self.expr, num(exponent))


Monomial: TypeAlias = frozenset[tuple[Atom, Rational]]
UNIT: Final[Monomial] = frozenset()


class Form:
    """A sum of monomials with non-zero rational coefficients. It is never changed."""

    __slots__ = ("summands",)

    def __init__(self, terms: dict[Monomial, Rational]) -> None:
        self.summands: Final = terms

    def __bool__(self) -> bool:
        return bool(self.summands)

    def __len__(self) -> int:
        return len(self.summands)

    def __eq__(self, other: object) -> bool:
        return type(other) is Form and self.summands == other.summands

    def __hash__(self) -> int:
        return hash(frozenset(self.summands.items()))

    def __repr__(self) -> str:
        return str(self.plain())

    def rational(self) -> Rational | None:
        """The value, if it is a rational number."""
        return self.summands.get(UNIT) if len(self.summands) == 1 else None if self.summands else 0

    def integer(self) -> int | None:
        q = self.rational()
        return int(q) if q is not None and q.denominator == 1 else None

    def atoms(self) -> list[Atom]:
        """Those that occur, in the order of writing."""
        return sorted({atom for m in self.summands for atom, _ in m}, key=lambda atom: atom.rank)

    @property
    def is_algebraic(self) -> bool:
        return all(atom.algebraic for m in self.summands for atom, _ in m)

    @property
    def has_symbols(self) -> bool:
        return any(atom.expr.free for m in self.summands for atom, _ in m)

    @property
    def leading_number(self) -> Rational:
        """The coefficient of a monomial that is chosen alike for the form and its multiples."""
        return self.summands[min(self.summands, key=_precedence)]

    def split(self, atom: Atom, exponent: Rational = 1) -> tuple[Form, Form]:
        """(a, b) with self = a + b*atom**exponent, where no term of a has just that power."""
        factor = (atom, exponent)
        return (
            Form({m: c for m, c in self.summands.items() if factor not in m}),
            Form({m - {factor}: c for m, c in self.summands.items() if factor in m}),
        )

    def plain(self) -> Expr:
        """As an expression, term by term."""
        return add(*[
            mul(num(c), *[atom.written(e) for atom, e in in_order(m)])
            for m, c in self.summands.items()
        ])  # fmt: skip

    def __neg__(self) -> Form:
        return Form({m: -c for m, c in self.summands.items()})

    def __add__(self, other: Form | Rational) -> Form:
        return total((self, other if isinstance(other, Form) else number(other)))

    def __sub__(self, other: Form | Rational) -> Form:
        return self + -other

    def __rsub__(self, other: int) -> Form:
        return -self + other

    def __truediv__(self, divisor: Rational) -> Form:
        return self * fraction(1, divisor)

    def __mul__(self, other: Form | Rational) -> Form:
        if not isinstance(other, Form):
            return Form({m: c * other for m, c in self.summands.items()} if other else {})
        spend(len(self.summands) * len(other.summands))
        terms: dict[Monomial, Rational] = {}
        for a, c in self.summands.items():
            for b, d in other.summands.items():
                monomial, carried = _monomial_product(a, b)
                if carried is None:
                    terms[monomial] = terms.get(monomial, 0) + c * d
                else:
                    for m, k in (Form({monomial: c * d}) * carried).summands.items():
                        terms[m] = terms.get(m, 0) + k
        return Form({m: c for m, c in terms.items() if c})

    def __pow__(self, n: int) -> Form:
        """For n >= 0."""
        if n < 2:
            return self if n else UNITY
        half = self ** (n // 2)
        return half * half * self if n % 2 else half * half


def _monomial_product(a: Monomial, b: Monomial) -> tuple[Monomial, Form | None]:
    """A monomial, and the values of the powers that had to be taken out of it."""
    if not a or not b:
        return a or b, None
    exponents, carried = dict(a), None
    for atom, e in b:
        if atom in exponents:
            e += exponents.pop(atom)
            if atom.value is not None and e >= atom.order:
                e -= atom.order
                carried = atom.value if carried is None else carried * atom.value
        if e:
            exponents[atom] = e
    return frozenset(exponents.items()), carried


def in_order(factors: Iterable[tuple[Atom, Rational]]) -> list[tuple[Atom, Rational]]:
    return sorted(factors, key=lambda factor: factor[0].rank)


def _precedence(m: Monomial) -> tuple[bool, list[tuple[tuple[int, str, int], Rational]]]:
    return not m, [(atom.rank, -e) for atom, e in in_order(m)]


def fraction(top: Rational, bottom: Rational = 1) -> Rational:
    return mpq(top) / bottom


def alternating(n: int) -> int:
    """(-1)**n."""
    return -1 if n % 2 else 1


def number(q: Rational) -> Form:
    return Form({UNIT: q} if q else {})


def total(forms: Iterable[Form]) -> Form:
    terms: dict[Monomial, Rational] = {}
    for form in forms:
        for m, c in form.summands.items():
            terms[m] = terms.get(m, 0) + c
    return Form({m: c for m, c in terms.items() if c})


def product(forms: Iterable[Form]) -> Form:
    result = UNITY
    for form in forms:
        result = form if result is UNITY else result * form
    return result


def single(atom: Atom, exponent: Rational = 1) -> Form:
    """atom**exponent. The exponent of an algebraic atom must not be negative."""
    if atom.value is not None and exponent >= atom.order:
        whole = int(exponent // atom.order)
        return atom.value**whole * single(atom, exponent - whole * atom.order)
    return Form({frozenset(((atom, exponent),)): 1}) if exponent else UNITY


def replaced(form: Form, atom: Atom, value: Form) -> Form:
    """The form with an equal value in place of the atom, where its exponent is a natural number."""
    terms = []
    for m, c in form.summands.items():
        e = dict(m).get(atom, 0)
        natural = e > 0 and e.denominator == 1
        terms.append(Form({m - {(atom, e)}: c}) * value ** int(e) if natural else Form({m: c}))
    return total(terms)


NOTHING: Final = Form({})
UNITY: Final = Form({UNIT: 1})
I_ATOM: Final = Atom(Kind.IMAGINARY, I, real=False)
I_ATOM.algebraic, I_ATOM.order, I_ATOM.value = True, 2, number(-1)
PI_ATOM: Final = Atom(Kind.CONSTANT, PI, signs=POSITIVE)
I_FORM: Final = single(I_ATOM)
PI_FORM: Final = single(PI_ATOM)
I_PI: Final = I_FORM * PI_FORM
