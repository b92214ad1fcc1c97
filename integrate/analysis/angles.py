"""The trigonometric functions of an integrand as functions of one angle, and their symmetries."""

from typing import NamedTuple, TypeVar

from gmpy2 import mpq

from integrate.analysis.survey import is_rational_in
from integrate.expr import Add, Call, Expr, Mul, Num, Pow, Sym, differentiate, walk
from integrate.tower.flat import Flat
from integrate.tower.functions import HYPERBOLIC, POWERS
from integrate.tower.glossary import multiple
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.rationals import rational_gcd

Value = TypeVar("Value", Expr, Element)

Symmetry = tuple[int, int]
"""The signs that the sine and the cosine of the angle take on."""

_LARGEST_MULTIPLE = 60


class Angle(NamedTuple):
    """Each call in `multiples` has as its argument that integer times the angle."""

    angle: Expr
    hyperbolic: bool
    multiples: dict[Call, int]

    def function(self, name: str, fraction: int = 1) -> Expr:
        """The function of a fraction of the angle, in its hyperbolic form if need be."""
        argument = self.angle if fraction == 1 else multiple(mpq(1, fraction), self.angle)
        return Call(name + ("h" if self.hyperbolic else ""), (argument,))

    def translations(self, sine: Value, cosine: Value) -> dict[Expr, Value]:
        """Each call in terms of the sine and cosine of the angle, by the addition theorems."""
        waves = [(sine, cosine)]
        while len(waves) < max(map(abs, self.multiples.values())):
            checkpoint()
            s, c = waves[-1]
            turn = s * sine if self.hyperbolic else -s * sine
            waves.append((s * cosine + c * sine, c * cosine + turn))
        found: dict[Expr, Value] = {}
        for function, n in self.multiples.items():
            (s, c), (i, j) = waves[abs(n) - 1], POWERS[function.name]
            found[function] = (s if n > 0 else -s) ** i * c**j
        return found

    def parity(self, expr: Expr, symmetry: Symmetry) -> int:
        """1 or -1 if the symmetry evidently multiplies the expression by that, else 0."""
        if type(expr) is Call and expr in self.multiples:
            n, (i, j) = self.multiples[expr], POWERS[expr.name]
            cosine = symmetry[1] ** (n % 2)
            return int((symmetry[0] * symmetry[1] * cosine) ** (i % 2) * cosine ** (j % 2))
        parities = [self.parity(arg, symmetry) for arg in expr.args]
        if 0 in parities:
            return 0
        if type(expr) is Mul:
            return -1 if parities.count(-1) % 2 else 1
        if type(expr) is Add:
            return parities[0] if len(set(parities)) == 1 else 0
        if type(expr) is Pow and type(expr.exponent) is Num and type(expr.exponent.value) is int:
            return parities[0] if expr.exponent.value % 2 else 1
        return 0 if -1 in parities else 1


def waves_in(expr: Expr, x: Sym) -> list[Call]:
    """The trigonometric and hyperbolic functions of x in the expression."""
    return [e for e in walk(expr) if type(e) is Call and e.name in POWERS and x.name in e.free]


def common_angle(expr: Expr, x: Sym) -> Angle | None:
    """The angle of which every trigonometric or every hyperbolic argument in x is a multiple."""
    calls = waves_in(expr, x)
    if not calls or len({function.name in HYPERBOLIC for function in calls}) > 1:
        return None
    first = calls[0].args[0]
    ratios = {first: mpq(1)}
    for function in calls:
        argument = function.args[0]
        if argument not in ratios:
            ratio = Flat(argument / first, x).element.rational()
            if ratio is None:
                return None
            ratios[argument] = mpq(ratio)
    unit = rational_gcd(ratios.values())
    multiples = {function: int(ratios[function.args[0]] / unit) for function in calls}
    if max(map(abs, multiples.values())) > _LARGEST_MULTIPLE:
        return None
    angle = next((u for u, r in ratios.items() if r == unit), None) or multiple(unit, first)
    return Angle(angle, calls[0].name in HYPERBOLIC, multiples)


def rational_angle(expr: Expr, x: Sym) -> Angle | None:
    """The angle, if the expression is rational in the sine and cosine of a linear one."""
    angle = common_angle(expr, x)
    if angle is None or not is_rational_in(expr, angle.multiples, x):
        return None
    slope = differentiate(angle.angle, x.name)
    return None if x.name in slope.free or slope == Num(0) else angle
