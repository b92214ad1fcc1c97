"""From a form to a short expression: term by term, collected or factored, whichever reads best."""

from __future__ import annotations

from contextlib import suppress
from typing import Final

from gmpy2 import mpq

from integrate.analysis.facts.polynomials import factors_of, split_coefficient, terms_of
from integrate.definite.values.algebraic import algebraic_inverse
from integrate.definite.values.factoring import (
    Product,
    collected,
    content,
    denominators,
    expanded,
    factored,
)
from integrate.definite.values.forms import (
    I_ATOM,
    UNIT,
    Form,
    Kind,
    Monomial,
    replaced,
)
from integrate.definite.values.products import written_product
from integrate.definite.values.recombining import recombined
from integrate.definite.values.scope import Scope
from integrate.definite.values.work import TooLarge, spend
from integrate.expr import HALF, Add, Expr, I, Num, add, mul, num, power, size
from kernel.rationals import Rational

_STEPS_A_TERM: Final = 20


def write(scope: Scope, form: Form) -> Expr:
    """An expression for the form. A complex one reads a + b*I."""
    q = form.rational()
    return num(q) if q is not None else _Writer(scope).whole(form)


def _effort(expr: Expr) -> float:
    """The size, with a charge for brackets, since a plain sum is easier to read."""
    inner = [f for term in terms_of(expr) for f in factors_of(term) if f is not term]
    longest = max([len(f.args) for f in inner if type(f) is Add], default=0)
    return size(expr) + (1.5 if longest > 2 else 0.5 if longest else 0)


def _sum(terms: list[Expr]) -> Expr:
    """Positive terms come first, and among those of one sign the rational comes last."""
    flat = [t for term in terms for t in terms_of(term)]
    return add(*sorted(flat, key=lambda term: (split_coefficient(term)[0] < 0, type(term) is Num)))


class _Writer:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._done: dict[Form, Expr] = {}

    def whole(self, form: Form) -> Expr:
        """With the choice among equal atoms, such as erf and erfc, made for the form as a whole."""
        best = self._complex(form)
        for atom in form.atoms() if len(form) > 1 else ():
            for alternative in atom.alternatives:
                other = replaced(form, atom, alternative)
                if len(other) < len(form) and size(expr := self._complex(other)) < size(best):
                    form, best = other, expr
        return best

    def _complex(self, form: Form) -> Expr:
        x, y = form.split(I_ATOM)
        if not y:
            return self.real(x)
        return add(self.real(x), mul(self.real(y), I))

    def real(self, form: Form) -> Expr:
        expr = self._done.get(form)
        if expr is None:
            expr = self._done[form] = self._flat(form)
            if len(form) > 1:
                forms = [expr]
                with suppress(TooLarge):
                    self._gather(form, forms)
                expr = self._done[form] = min(forms, key=_effort)
        return expr

    def _product(self, p: Product) -> Expr:
        return written_product(self._scope, p, self.real)

    def _flat(self, form: Form) -> Expr:
        return _sum([self._product(Product(c, dict(m))) for m, c in form.summands.items()])

    def _times(self, p: Product, form: Form) -> Expr:
        """p*form, with the sign where it needs no minus in front."""
        signs = {c > 0 for c in form.summands.values()}
        if signs == {False} or (p.number < 0 and len(signs) == 2):
            p, form = Product(-p.number, p.powers), -form
        return mul(self._product(p), self.real(form))

    def _gather(self, form: Form, forms: list[Expr]) -> None:
        """Add other spellings of a sum to the list."""
        spend(_STEPS_A_TERM * len(form))
        joined = recombined(self._scope, form, self.real)
        if joined != form:
            forms.insert(0, self.real(joined))
        atoms = form.atoms()
        plain = {atom for atom in atoms if atom.kind in (Kind.PRIME, Kind.SYMBOL, Kind.SUM)}
        calls = {atom for atom in atoms if atom.kind.value > Kind.SUM.value}
        for inner in (plain, calls, {atom for atom in atoms if not atom.expr.free}):
            groups = collected(form, inner)
            if 1 < len(groups) < len(form):
                forms.append(_sum([self._group(m, c) for m, c in groups.items()]))
        common, rest = content(form)
        if rest != form and len(rest) > 1:
            forms.append(self._times(common, rest))
        pair = len(form) == 2 and any(atom.kind is Kind.EXPONENTIAL for atom in atoms)
        if denominators(form) or (form.has_symbols and (len(form) > 2 or pair)):
            forms.append(self._factored(form))
        if form.is_algebraic and any(atom.kind is Kind.SUM for atom in atoms):
            forms += self._as_one_root(form)

    def _group(self, m: Monomial, coefficient: Form) -> Expr:
        if m == UNIT:
            return self.real(coefficient)
        if len(coefficient) == 1:
            return self._flat(coefficient * Form({m: 1}))
        whole = self.real(coefficient * Form({m: 1}))
        return min(whole, self._times(Product(1, dict(m)), coefficient), key=size)

    def _factored(self, form: Form) -> Expr:
        """In irreducible factors, or with those above or below the line multiplied out."""
        p = factored(self._scope, form)
        if not p.number:
            return num(0)
        best = self._product(p)
        for side in (1, -1):
            sums = {t: e for t, e in p.powers.items() if t.kind is Kind.SUM and e == side}
            if len(sums) > 1:
                unit, atom = self._scope.sum_atom(expanded(Product(1, dict.fromkeys(sums, 1))))
                other = Product(
                    p.number * unit, {t: e for t, e in p.powers.items() if t not in sums}
                )
                other.times(atom, side)
                if size(expr := self._product(other)) < size(best):
                    p, best = other, expr
        return best

    def _as_one_root(self, form: Form) -> list[Expr]:
        """A real number with nested roots, as a root of its square or of the reciprocal of that."""
        side, square = self._scope.sign(form), form * form
        if not side or len(square) < 2 or any(atom.kind is Kind.SUM for atom in square.atoms()):
            return []
        forms = []
        for x, e in ((square, 1), (algebraic_inverse(square), -1)):
            outside = _largest_square_root(self._scope, content(x)[0].number)
            forms.append(mul(num(side * outside**e), power(self._flat(x / outside**2), e * HALF)))
        return forms


def _largest_square_root(scope: Scope, c: Rational) -> mpq:
    """The greatest r for which c/r**2 is an integer."""
    r = mpq(1, c.denominator)
    for p, k in scope.prime_factors(int(c.numerator * c.denominator)).items():
        r *= p.prime ** (k // 2)
    return r
