"""The atoms of one value, and what is known about the signs of forms."""

from __future__ import annotations

from typing import Final

from gmpy2 import gcd, iroot, is_power, next_prime, remove

from integrate.analysis.facts.sign_sets import (
    ANY_SIGN,
    NOT_NEGATIVE,
    NOT_POSITIVE,
    POSITIVE,
    Signs,
    of_rational,
)
from integrate.analysis.signs import is_real, possible_signs
from integrate.definite.values.forms import (
    I_ATOM,
    I_FORM,
    Atom,
    Form,
    Kind,
    Monomial,
    number,
    single,
)
from integrate.expr import Expr, num
from integrate.expr.numeric.enclosure import enclose
from kernel.rationals import Rational

_LARGEST_TRIAL: Final = 1000
_FEW_TERMS: Final = 2
_MOST_TERMS_FOR_A_PROOF: Final = 12


class Scope:
    """A function of a new argument is written by the earlier ones where an identity allows it.

    Some identities, such as tan(u) = sin(u)/cos(u), lengthen a value unless something cancels.
    They are used only in a scope that is `unfolding`; any other notes that it `held_back`.
    """

    def __init__(self, earlier: Scope | None = None) -> None:
        """It unfolds if an earlier scope has read the same value."""
        self.unfolding: Final = earlier is not None
        self.held_back = False
        self.angle_units: Final[dict[Expr, Rational]] = earlier.angle_units if earlier else {}
        """For each monomial in the angle of a wave, what all its coefficients are multiples of."""
        self._atoms: Final[dict[tuple[Kind, Expr], Atom]] = {}
        self.sums: Final[dict[Form, Atom]] = {}
        self.radicands: Final[dict[Form, Atom]] = {}
        self.values: Final[dict[tuple[str, Form], Form]] = {}
        """The value of each function, named with its order, at the arguments met so far."""
        self.bases: Final[dict[Kind, list[Atom]]] = {Kind.LOGARITHM: [], Kind.ANGLE: []}
        """Logarithms and angles among which no relation was found."""
        self._large_factors: list[int] = []
        self._signs: dict[Form, Signs | None] = {}

    def unfolds(self) -> bool:
        """Whether to use an identity that may lengthen the value."""
        self.held_back = True
        return self.unfolding

    def atom(
        self, expr: Expr, kind: Kind = Kind.OTHER, real: bool = False, argument: Form | None = None
    ) -> Atom:
        """The atom for an expression. `real` says that it is already known to be real."""
        atom = self._atoms.get((kind, expr))
        if atom is None:
            atom = self._atoms[kind, expr] = Atom(kind, expr, real or is_real(expr))
            atom.argument = argument
        return atom

    def opaque(self, expr: Expr, real: bool = False) -> Form:
        """The expression as it stands."""
        return single(self.atom(expr, Kind.OTHER, real))

    def prime_factors(self, n: int) -> dict[Atom, int]:
        """The factors of a positive integer. Large ones are split only by those met earlier."""
        factors: dict[int, int] = {}
        p = 2
        while p < _LARGEST_TRIAL and p * p <= n:
            if n % p == 0:
                rest, factors[p] = remove(n, p)
                n = int(rest)
            p = int(next_prime(p))
        pending = [n] if n > 1 else []
        while pending:
            n = pending.pop()
            divisor = self._proper_divisor(n)
            if divisor is None:
                factors[n] = factors.get(n, 0) + 1
            else:
                pending += [divisor, n // divisor]
        return {self._prime(p): k for p, k in factors.items()}

    def _proper_divisor(self, n: int) -> int | None:
        if n < _LARGEST_TRIAL**2:
            return None
        if is_power(n):
            roots = (iroot(n, k) for k in range(2, n.bit_length()))
            return next(int(root) for root, exact in roots if exact)
        return next((int(d) for m in self._large_factors if 1 < (d := gcd(m, n)) < n), None)

    def _prime(self, p: int) -> Atom:
        atom = self._atoms.get((Kind.PRIME, num(p)))
        if atom is None:
            atom = self._atoms[Kind.PRIME, num(p)] = Atom(Kind.PRIME, num(p), signs=POSITIVE)
            atom.algebraic, atom.value = True, number(p)
            if p >= _LARGEST_TRIAL:
                self._large_factors.append(p)
        return atom

    def sum_atom(self, form: Form) -> tuple[int, Atom]:
        """(s, t) with form = s*t and s = 1 or -1. t has the usual `orientation`."""
        for unit in (1, -1):
            atom = self.sums.get(form * unit)
            if atom is not None:
                return unit, atom
        unit = self.orientation(form)
        atom = self.sums[form * unit] = self._new_sum(form * unit)
        return unit, atom

    def radicand(self, form: Form) -> Atom:
        """An atom that is the form itself, whatever its sign."""
        atom = self.sums.get(form) or self.radicands.get(form)
        if atom is None:
            atom = self.radicands[form] = self._new_sum(form)
        return atom

    def _new_sum(self, form: Form) -> Atom:
        atom = Atom(Kind.SUM, form.plain(), self.is_real(form))
        atom.algebraic, atom.value = form.is_algebraic, form
        return atom

    def signs_of_atom(self, atom: Atom) -> Signs:
        """For a real atom."""
        if atom.signs is None:
            value = atom.value if atom.kind is Kind.SUM else None
            atom.signs = _signs_of(atom.expr) if value is None else self.signs(value) or ANY_SIGN
        return atom.signs

    def _is_real_monomial(self, m: Monomial) -> bool:
        return all(
            atom.real and (e.denominator == 1 or self.signs_of_atom(atom) <= NOT_NEGATIVE)
            for atom, e in m
        )

    def is_real(self, form: Form) -> bool:
        """Whether each term is proved to be real."""
        return all(map(self._is_real_monomial, form.summands))

    def parts(self, form: Form) -> tuple[Form, Form] | None:
        """The real and imaginary parts, unless some atom other than I may be complex."""
        x, y = form.split(I_ATOM)
        return (x, y) if self.is_real(x) and self.is_real(y) else None

    def conjugate(self, form: Form) -> Form | None:
        parts = self.parts(form)
        return None if parts is None else parts[0] - I_FORM * parts[1]

    def signs(self, form: Form) -> Signs | None:
        """The possible signs; None unless the form is real."""
        q = form.rational()
        if q is not None:
            return of_rational(q)
        if form not in self._signs:
            self._signs[form] = self._real_signs(form) if self.is_real(form) else None
        return self._signs[form]

    def _real_signs(self, form: Form) -> Signs:
        units = {1 if c > 0 else -1 for c in form.summands.values()}
        if len(units) == 1 and all(self.signs_of_atom(t) == POSITIVE for t in form.atoms()):
            return frozenset(units)
        if len(form) > _MOST_TERMS_FOR_A_PROOF and form.has_symbols:
            return ANY_SIGN
        return _signs_of(form.plain())

    def sign(self, form: Form) -> int | None:
        """The sign, if the form is real and has only one."""
        signs = self.signs(form)
        return min(signs) if signs is not None and len(signs) == 1 else None

    def direction(self, form: Form) -> int | None:
        """1 if the form is real and never negative, else -1 if it is never positive."""
        signs = self.signs(form) or ANY_SIGN
        return 1 if signs <= NOT_NEGATIVE else -1 if signs <= NOT_POSITIVE else None

    def orientation(self, form: Form) -> int:
        """1 or -1, and opposite for opposite forms: the sign, where that is quickly known."""
        quick = len(form) <= _FEW_TERMS or not form.has_symbols
        return (self.direction(form) if quick else 0) or (1 if form.leading_number > 0 else -1)


def _signs_of(real: Expr) -> Signs:
    box = None if real.free else enclose(real)
    if box is not None and box.real.sign is not None:
        return frozenset((box.real.sign,))
    return possible_signs(real) or ANY_SIGN
