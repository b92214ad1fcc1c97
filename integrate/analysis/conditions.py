"""What an answer takes to be non-zero: where none of it vanishes, the answer is defined."""

from integrate.analysis.assumptions import assuming
from integrate.analysis.divisors import (
    divisors,
    irreducible_factors,
    is_small,
    norm_factors,
    zero_factors,
)
from integrate.analysis.refine import refine
from integrate.analysis.signs import possible_signs
from integrate.analysis.survey import root_indices, without_derivative
from integrate.analysis.vanishing import examine
from integrate.analysis.witnesses import Domain
from integrate.expr import Add, Call, Expr, Sym, differentiate, size
from integrate.expr.logic import negation
from integrate.tower.flat import Flat
from integrate.tower.glossary import multiple
from kernel.element import Element
from kernel.variables import Variables


def nonzero_conditions(integrand: Expr, answer: list[Expr], x: Sym) -> tuple[Expr, ...]:
    """The expressions in the parameters whose vanishing may undefine the answer.

    Left out is what the integrand needs itself, and what the assumptions or its form keep from
    zero. A divisor of which it is unknown whether it vanishes on a region is listed as it stands.
    """
    domain, needed = Domain(integrand, x), divisors(*answer)
    given = [d for d, choices in domain.divisors if not choices]
    own = [d for d in needed if d.value not in given and d.value.free - {x.name}]
    conditions = _Conditions(x, [d for d in given if d.free - {x.name}] if own else [])
    for d, choices in sorted(own, key=lambda divisor: x.name in divisor.value.free):
        within = [c if wanted else negation(c) for c, wanted in choices]
        with assuming(*within):
            for factor in zero_factors(refine(d)) if within else [d]:
                if x.name in factor.free:
                    conditions.require_some_coefficient(factor)
                else:
                    conditions.require(factor)
    return tuple(dict.fromkeys([*conditions.listed, *examine(needed, domain).doubtful]))


class _Conditions:
    """A growing list of expressions that are non-zero, none of which follows from the earlier."""

    def __init__(self, x: Sym, given: list[Expr]) -> None:
        self.x = x
        self.listed: list[Expr] = []
        self._nonzero = {p for d in given for p in self._primes(d)}

    def _primes(self, expr: Expr) -> list[Expr]:
        """Irreducible factors, each in one spelling up to its sign."""
        primes = []
        for factor in zero_factors(expr):
            flat = Flat(factor, self.x) if is_small(factor) else None
            primes += [factor] if flat is None else irreducible_factors(flat.element, flat)
        return [factor for p in primes for factor in zero_factors(p)]

    def _is_known(self, p: Expr) -> bool:
        if not p.free or p in self._nonzero or multiple(-1, p) in self._nonzero:
            return True
        return 0 not in (possible_signs(p) or {0})

    def _follows(self, expr: Expr) -> bool:
        return self._is_known(expr) or all(map(self._is_known, self._primes(expr)))

    def require(self, d: Expr) -> None:
        """List a constant, unless it is known to be non-zero."""
        if not self._follows(d):
            self.listed.append(d)
            self._nonzero.update(self._primes(d))

    def require_some_coefficient(self, d: Expr) -> None:
        """List what keeps a function of x from vanishing for all x on some interval."""
        x = self.x
        if self._follows(d):
            return
        # With a root in it, it vanishes where its norm does: x + sqrt(x**2 + a) does if a = 0.
        for p in (norm_factors(d, x) if root_indices(d, x) else None) or [d]:
            if x.name not in p.free or not is_small(p):
                self.require(p)
            elif not self._is_known(p):
                self._require_in_polynomial(Flat(p, x))

    def _require_in_polynomial(self, flat: Flat) -> None:
        """Some coefficient must be non-zero, and the functions of x must not turn constant."""
        moving, f = flat.moving_generators(), flat.element.numerator
        coefficients = [c for c, _ in f.split(Variables.of(*moving)) or ()]
        if flat.tower.x not in moving:
            self._require_slopes([flat.atom(t) for t in moving])
        written = [flat.to_expr(c) for c in coefficients]
        if not any(map(self._follows, written)) and not self._excludes(coefficients, flat):
            for p in self._primes(min(written, key=size)):
                self.require(p)

    def _require_slopes(self, functions: list[Expr]) -> None:
        """List the constant factors of the slope of one of the functions: those with fewest."""
        x, options = self.x, []
        for function in functions:
            if without_derivative(function, x) is None:
                inner = function.args[-1] if type(function) is Call else function
                factors = zero_factors(differentiate(inner, x.name))
                options.append(
                    [c for c in factors if x.name not in c.free and not self._follows(c)]
                )
        for c in min(options, key=len, default=[]):
            self.require(c)

    def _excludes(self, coefficients: list[Element], flat: Flat) -> bool:
        """Whether something that is known to be non-zero vanishes with all the coefficients."""
        vanishing = [c.factors() for c in coefficients]
        symbols = [flat.field(p) for ps in vanishing for p in ps if len(ps) == 1 and p.is_variable]
        zeros = {flat.atom(t) for t in symbols}
        return any(_vanishes_with(p, zeros) for p in self._nonzero)


def _vanishes_with(p: Expr, zeros: set[Expr]) -> bool:
    """Whether each term of the polynomial holds one of the zeros, or a power of one."""
    if type(p) is Add:
        return all(_vanishes_with(term, zeros) for term in p.args)
    return any(factor in zeros for factor in zero_factors(p))
