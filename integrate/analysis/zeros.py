"""Where a real function of x is zero.

The function is factored, with everything but sums and products taken as it stands. A factor that
is a polynomial in one function g is solved for g, and g(x) = value is then peeled open. Several
waves or exponentials are first written in one, and a root is removed by taking a norm. So what is
found may hold points that are no zeros, but it misses none. Failing all that, a function without
parameters goes to interval subdivision.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Final, NamedTuple

from gmpy2 import mpq

from integrate.analysis.angles import Angle, common_angle
from integrate.analysis.cases import Undetermined, required_sign
from integrate.analysis.constants import settle_numbers
from integrate.analysis.polynomial_roots import real_roots
from integrate.analysis.signs import possible_signs, sign
from integrate.analysis.spans import LINE, Span
from integrate.analysis.subdivision import isolate
from integrate.expr import (
    FUNCTIONS,
    ONE,
    PI,
    ZERO,
    Add,
    Call,
    DivisionByZeroError,
    Expr,
    Mul,
    Num,
    Pow,
    Sym,
    call,
    differentiate,
    num,
    power,
    size,
    substitute,
)  # fmt: skip
from integrate.expr.numeric.intervals import Interval
from integrate.tower.flat import Flat
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.rationals import rational_gcd
from kernel.univariate import remainder, resultant

_LARGEST_MULTIPLE = 60
_LARGEST_NORM = 400
_SINE, _COSINE, _POWER = Sym("the sine"), Sym("the cosine"), Sym("the power")


class Family(NamedTuple):
    """The x at which `angle` is start + k*period, for some integer k."""

    angle: Expr
    start: Expr
    period: Expr


class Hidden(NamedTuple):
    """The one zero of `function` in the interval. It is simple, and has no closed form."""

    function: Expr
    around: Interval


class Zeros(NamedTuple):
    """A set of isolated real points."""

    points: tuple[Expr, ...] = ()
    families: tuple[Family, ...] = ()
    hidden: tuple[Hidden, ...] = ()

    @property
    def is_empty(self) -> bool:
        """Whether it has no point."""
        return not (self.points or self.families or self.hidden)


NOWHERE: Final = Zeros()


def union(sets: list[Zeros]) -> Zeros:
    """All the points of the sets."""
    return Zeros(
        tuple(dict.fromkeys(point for found in sets for point in found.points)),
        tuple(dict.fromkeys(family for found in sets for family in found.families)),
        tuple({(h.function, h.around.low): h for found in sets for h in found.hidden}.values()),
    )


def zeros(u: Expr, x: Sym, span: Span = LINE) -> Zeros:
    """A set that holds every isolated zero of u in the span, for generic parameters.

    The functions of x in u must be real and free of steps, as `parts.branches` makes them. Raises
    `Undetermined` if the zeros are not found, or if they depend on the sign of a parameter.
    """
    found = _Solver(x, span).zeros(u)
    points = dict.fromkeys(settle_numbers(point) for point in found.points)
    return found._replace(points=tuple(point for point in points if not span.excludes(point)))


class _Solver:
    def __init__(self, x: Sym, span: Span) -> None:
        self.x, self.span = x, span

    def zeros(self, u: Expr) -> Zeros:
        checkpoint()
        if self.x.name not in u.free:
            return NOWHERE
        if type(u) is Mul:
            return union([self.zeros(factor) for factor in u.args])
        if type(u) is Pow and type(u.exponent) is Num:
            return self.zeros(u.base) if u.exponent.value > 0 else NOWHERE
        if type(u) is not Add:
            return self.solved_or_isolated(u, lambda: self.level(u, ZERO))
        flat = Flat(u, self.x)
        factors = flat.element.factors() if flat.element else {}
        return union([self.of_factor(flat.field(p), flat) for p in factors])

    def solved_or_isolated(self, u: Expr, solve: Callable[[], Zeros]) -> Zeros:
        try:
            return solve()
        except Undetermined as failure:
            if failure.question is not None:
                raise
        exact, hidden = isolate(u, self.x, self.span)
        return Zeros(tuple(exact), (), tuple(Hidden(u, around) for around in hidden))

    def of_factor(self, p: Element, flat: Flat) -> Zeros:
        moving = [t for t in flat.field.generators_in(p) if self.x.name in flat.atom(t).free]
        if not moving:
            return NOWHERE
        u = flat.to_expr(p)
        signs = None if p.is_linear_in(flat.tower.x) and len(moving) == 1 else possible_signs(u)
        if signs is not None and 0 not in signs:
            return NOWHERE
        return self.solved_or_isolated(u, lambda: self.of_polynomial(u, p, moving, flat))

    def of_polynomial(self, u: Expr, p: Element, moving: list[Element], flat: Flat) -> Zeros:
        """The zeros of u, which is the irreducible polynomial p in the moving generators."""
        atoms = [flat.atom(t) for t in moving]
        if len(atoms) == 1:
            return union([self.level(atoms[0], v) for v in real_roots(p, moving[0], flat)])
        if roots := [atom for atom in atoms if type(atom) is Pow and type(atom.exponent) is Num]:
            return self.by_norm(u, p, max(roots, key=size), flat)
        angle = common_angle(u, self.x)
        if angle is not None and not angle.hyperbolic and angle.multiples.keys() == set(atoms):
            return self.of_waves(u, angle)
        return self.of_exponentials(u, atoms)

    def by_norm(self, u: Expr, p: Element, root: Pow, flat: Flat) -> Zeros:
        """Where p is zero, so is its resultant with a factor of the root's relation."""
        t = flat.convert(root)
        found = []
        for q in (t ** flat.divisors[root.base] - flat.convert(root.base)).factors():
            if q.depends_on(t):
                norm = resultant(p, flat.field(q), t)
                if norm.term_count > _LARGEST_NORM:
                    raise Undetermined(f"the zeros of {u} were not found")
                found.append(self.zeros(flat.to_expr(norm)))
        return union(found)

    def of_waves(self, u: Expr, angle: Angle) -> Zeros:
        """A trigonometric polynomial, in the cosine, the sine or a tangent, as symmetry allows."""
        s, c = _SINE, _COSINE
        expanded = substitute(u, angle.translations(s, c))
        flat = Flat(Mul((expanded, s, c)), self.x)
        sine, cosine, p = flat.convert(s), flat.convert(c), flat.convert(expanded).numerator
        circle = sine * sine + cosine * cosine - 1
        for t, other, name in ((cosine, sine, "cos"), (sine, cosine, "sin")):
            reduced = remainder(p, circle, other)
            even, odd = (reduced.coefficient(other, k) for k in (0, 1))
            if not even or not odd:
                found = [self.in_generator(even or odd, t, angle.function(name), flat)]
                companion = angle.function("sin" if name == "cos" else "cos")
                return union([*found, self.level(companion, ZERO)] if odd else found)
        t, reduced = flat.convert(_POWER), remainder(p, circle, sine)
        terms = reduced.split(sine.variables | cosine) or []
        degrees = [m.degree(sine) + m.degree(cosine) for _, m in terms]
        square, top = 1 + t * t, max(degrees)
        if len({n % 2 for n in degrees}) == 1:
            fraction, sides = 1, (t, flat.field.one)
            scales = [square ** ((top - n) // 2) for n in degrees]
        else:
            fraction, sides = 2, (2 * t, 1 - t * t)
            scales = [square ** (top - n) for n in degrees]
        q = flat.field.sum(
            a * m.substitute(sine, sides[0]).substitute(cosine, sides[1]) * scale
            for (a, m), scale in zip(terms, scales, strict=True)
        )
        found = [self.in_generator(q, t, angle.function("tan", fraction), flat)]
        if q.degree(t) < fraction * top:  # a root has gone to the tangent's pole
            found.append(self.level(angle.function("cos", fraction), ZERO))
        return union(found)

    def of_exponentials(self, u: Expr, atoms: list[Expr]) -> Zeros:
        """A polynomial in exponentials, powers and hyperbolic functions of one exponent."""
        failure, name = Undetermined(f"the zeros of {u} were not found"), self.x.name
        exponents = [e for atom in atoms if (e := _exponent_of(atom)) is not None]
        if len(exponents) < len(atoms):
            raise failure
        slopes = [differentiate(e, name) for e in exponents]
        quotients = [Flat(slope / slopes[0], self.x).element.rational() for slope in slopes]
        ratios = [mpq(q) for q in quotients if q is not None]
        if len(ratios) < len(atoms):
            raise failure
        unit = rational_gcd(ratios)
        common, powers = num(unit) * exponents[0], {}
        for atom, exponent, ratio in zip(atoms, exponents, ratios, strict=True):
            n = int(ratio / unit)
            rest = Flat(exponent - n * common, self.x)
            if abs(n) > _LARGEST_MULTIPLE or rest.moving_generators():
                raise failure
            t = call("exp", rest.to_expr(rest.element)) * _POWER**n
            sides = FUNCTIONS[atom.name].hyperbolic if type(atom) is Call else None
            powers[atom] = (
                t
                if sides is None
                else ((t - 1 / t) / 2) ** sides[0] * ((t + 1 / t) / 2) ** sides[1]
            )
        flat = Flat(substitute(u, powers), self.x)
        return self.in_generator(flat.element, flat.convert(_POWER), call("exp", common), flat)

    def in_generator(self, p: Element, t: Element, meaning: Expr, flat: Flat) -> Zeros:
        """The zeros of a polynomial in t, where t is this function of x."""
        factors = [flat.field(q) for q in p.factors() if q.depends_on(t)] if p else []
        return union([self.level(meaning, v) for q in factors for v in real_roots(q, t, flat)])

    def level(self, g: Expr, value: Expr) -> Zeros:
        """Where g, which is x or a function of it, has the real value."""
        if g == self.x:
            return Zeros((value,))
        if type(g) is Call and len(g.args) == 1:
            return self.level_of_call(g, value)
        if type(g) is not Pow:
            raise Undetermined(f"the equation {g} = {value} was not solved")
        if type(g.exponent) is Num:
            negative = sign(value) == -1
            return NOWHERE if negative else self.zeros(g.base - power(value, 1 / g.exponent))
        side = required_sign(value)
        if side <= 0:
            return NOWHERE if side else self.zeros(g.base)
        if self.x.name not in g.exponent.free:
            return self.zeros(g.base - power(value, 1 / g.exponent))
        return self.zeros(g.exponent * call("log", g.base) - call("log", value))

    def level_of_call(self, g: Call, value: Expr) -> Zeros:
        name, u, entry = g.name, g.args[0], FUNCTIONS[g.name]
        if name in _RECIPROCALS:
            if value == ZERO and name != "cot":
                return NOWHERE
            if value == ZERO:
                return self.level(Call("cos", (u,)), ZERO)
            return self.level(Call(_RECIPROCALS[name], (u,)), 1 / value)
        if entry.circular is not None:
            return Zeros((), tuple(Family(u, *turn) for turn in _angles(name, value)))
        if name in _INVERTIBLE:
            return union([self.zeros(u - v) for v in _preimages(name, value)])
        if entry.by_logarithms is not None:
            try:
                return self.zeros(u - call(name[1:], value))
            except DivisionByZeroError:  # the function takes that value only at infinity
                return NOWHERE
        if value == ZERO and name in _VANISH_ONLY_AT_ZERO:
            return self.zeros(u)
        raise Undetermined(f"the equation {g} = {value} was not solved")


_RECIPROCALS: Final = {
    "csc": "sin", "sec": "cos", "cot": "tan", "csch": "sinh", "sech": "cosh", "coth": "tanh",
}  # fmt: skip
_INVERTIBLE: Final = ("exp", "log", "sinh", "cosh", "tanh")
_VANISH_ONLY_AT_ZERO: Final = ("erf", "erfi", "Si", "Shi", "fresnels", "fresnelc")


def _exponent_of(atom: Expr) -> Expr | None:
    """The w for which the atom is a rational function of exp(w)."""
    if type(atom) is Pow:
        return atom.exponent * call("log", atom.base)
    if type(atom) is Call and (atom.name == "exp" or FUNCTIONS[atom.name].hyperbolic):
        return atom.args[0]
    return None


def _preimages(name: str, value: Expr) -> list[Expr]:
    """The real u at which a function that is not periodic has the value."""
    if name == "log":
        return [call("exp", value)]
    if name == "exp":
        return [call("log", value)] if required_sign(value) > 0 else []
    if name == "tanh" and required_sign(1 - value**2) <= 0:
        return []
    if name == "cosh":
        u = call("acosh", value)
        return [-u, u] if required_sign(value - 1) >= 0 else []
    return [call("a" + name, value)]


def _angles(name: str, value: Expr) -> list[tuple[Expr, Expr]]:
    """(start, period) for the angles at which sin, cos or tan has the value."""
    if name == "tan" or value == ZERO:
        return [(PI / 2 if name == "cos" else settle_numbers(call("atan", value)), PI)]
    room = required_sign(ONE - value**2)
    if room < 0:
        return []
    first = settle_numbers(call("a" + name, value))
    second = PI - first if name == "sin" else -first
    return [(start, 2 * PI) for start in (first, second)[: 1 + room]]
