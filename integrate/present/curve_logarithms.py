"""The sums of conjugate logarithms on a curve z**n = k r, as real functions, for n up to four.

Opposite roots of unity give an inverse hyperbolic tangent, and conjugate ones a logarithm and an
inverse tangent. Sample points choose among forms with the same derivative: the one that is real,
and the one whose argument does not pass through infinity.
"""

from gmpy2 import is_square, isqrt

from integrate.analysis.survey import is_root, root_indices
from integrate.expr import (
    HALF,
    ONE,
    ZERO,
    EvaluationError,
    Expr,
    Mul,
    Num,
    Pow,
    call,
    derivative_at,
    num,
    power,
)
from integrate.expr.traversal import size
from integrate.present.elements import Presenter
from integrate.present.layout import is_negative, shortest, spread
from integrate.present.surds import apparent_sign, root_expr, split_power
from integrate.risch.curves.root_forms import RootForm, orders_in
from integrate.risch.curves.small_logarithms import CurveLogarithm
from kernel.element import Element
from kernel.expansions import content
from kernel.extensions import factor_over_extension
from kernel.univariate import remainder

Term = tuple[Expr, Expr]
"""A constant and the function that it multiplies."""


_PLACES = [sign * 0.0431 * 1.6**i for i in range(12) for sign in (1, -1)]


def _real_value(expr: Expr, point: dict[str, float]) -> float | None:
    try:
        value = derivative_at(expr, "", point)[0]
    except EvaluationError:
        return None
    return None if abs(value.imag) > 1e-9 * abs(value.real) else float(value.real)


def _split(c: Element, n: int, x: Element) -> tuple[Element, Element]:
    """(outside, inside) with c = outside**n * inside, and no number in the inside's denominator."""
    if n > 2 and c.is_algebraic:
        factor = factor_over_extension(x**n - c, x)[0][0]
        if factor.degree(x) == 1:
            return x - factor, c.field.one
    scale = c.den
    outside, inside = split_power(c * scale**n, n)
    for p, order in c.field.orders(inside).items() if n > 2 else ():
        if 2 * abs(order) > n:
            step = 1 if order > 0 else -1
            outside, inside = outside.times_power(p, step), inside.times_power(p, -n * step)
    return outside / scale, inside


def _root(c: Element, n: int, presenter: Presenter) -> Expr:
    """An n-th root of c, with 2**(2/3) for that of 4."""
    if c.poles and c.numerator.is_number:
        return 1 / root_expr(1 / c, n, presenter)
    whole = c.integer()
    if whole is not None and whole > 1 and is_square(whole):
        return power(num(int(isqrt(whole))), num(2) / n)
    return root_expr(c, n, presenter)


class LogarithmWriter:
    """Writes the logarithms of one form."""

    def __init__(self, form: RootForm, presenter: Presenter) -> None:
        self.form, self.presenter = form, presenter
        integrand = presenter.glossary.to_expr(form.g * form.h)
        values = {name: 1.3 + 0.47 * i for i, name in enumerate(sorted(integrand.free))}
        points = [values | {presenter.glossary.x.name: place} for place in _PLACES]
        self.points = [point for point in points if _real_value(integrand, point) is not None]

    def terms(self, weight: Element, logarithm: CurveLogarithm) -> list[Term]:
        """Terms whose sum is the weight times the logarithm, up to a locally constant function."""
        n, k, presenter = self.form.n, logarithm.k, self.presenter
        negative = apparent_sign(k, presenter) < 0
        positive = k if not negative else -k / 4 if n == 4 else -k
        outside, inside = _split(positive, n, self.form.x.t)
        if n % 2 == 0 and apparent_sign(outside, presenter) < 0:
            outside = -outside
        outside = -outside if negative and n == 3 else outside
        root = _root(inside, n, presenter)
        c = inside if inside == 1 else presenter.glossary.variable(root)
        parts = [f * (outside * c * self.form.h) ** j for j, f in enumerate(logarithm.parts)]
        if n == 2:
            terms = [self._angle(2, [(parts[1], parts[0])]) if negative else self._atanh(2, *parts)]
        elif n == 3:
            terms = self._cubic(parts, logarithm.norm)
        else:
            terms = self._quartic(parts, negative, c, inside)
        factor = presenter.quotient(weight / outside) / root
        return [(factor * coefficient, function) for coefficient, function in terms]

    def _cubic(self, parts: list[Element], norm: Element) -> list[Term]:
        """3 log(f)/2 - log(norm)/2, and the angle of f at a complex cube root."""
        f0, f1, f2 = parts
        f = f0 + f1 + f2
        whole = f.primitive_numerator
        terms = [(num(3) / 2, self._logarithm(whole))]
        for p, order in orders_in(norm * f.denominator**3, self.form.x).items():
            terms.append((num(-order) / 2, self._logarithm(p.primitive_numerator)))
        # Turning the three parts round changes the angle by a constant.
        turns = (f0, f1, f2), (f1, f2, f0), (f2, f0, f1)
        three = power(num(3), HALF)
        sign, angle = self._angle(1, [(b - c, 2 * a - b - c) for a, b, c in turns], three)
        return [*terms, (sign * three, angle)]

    def _quartic(
        self, parts: list[Element], negative: bool, c: Element, inside: Element
    ) -> list[Term]:
        """For negative k, the roots of unity times c are (1 + I) and its conjugates times e."""
        f0, f1, f2, f3 = parts
        if not negative:
            return [
                self._atanh(2, f1 + f3, f0 + f2),
                self._angle(2, [(f1 - f3, f0 - f2)]),
            ]
        # At these roots f is (f0 + a) + I (b + d), and (f0 - a) + I (b - d) at the opposite one.
        a, b, d = f1 - 2 * f3, 2 * f2, f1 + 2 * f3
        halves = [
            2 * (f0 * a + b * d),
            f0 * f0 + a * a + b * b + d * d,
            2 * (f0 * d - a * b),
            f0 * f0 - a * a + b * b - d * d,
        ]
        if c != 1:
            halves = [remainder(f, c**4 - inside, c) for f in halves]
        angles = [self._angle(1, [(halves[2], halves[3])])]
        if angles[0][1].args and any(self._roughness(angles[0][1].args[0])[:2]):
            # Apart, each angle may be turned by pi/4 as well, which moves the poles of its tangent.
            angles = [
                self._angle(sign, [(im, re), (im - re, im + re)])
                for sign, re, im in ((1, f0 + a, b + d), (-1, f0 - a, b - d))
            ]
        return [self._atanh(1, halves[0], halves[1]), *angles]

    def _values(self, expr: Expr) -> list[float]:
        values = [_real_value(expr, point) for point in self.points]
        return [value for value in values if value is not None]

    def _logarithm(self, f: Element) -> Expr:
        written = self.presenter.write(f)
        if 2 * sum(value < 0 for value in self._values(written)) > len(self.points):
            written = self.presenter.write(-f)
        return call("log", spread(written))

    def _halves(self, top: Element, bottom: Element) -> tuple[Expr, Expr]:
        """A fraction, written with no division in the field, which would bring in conjugates."""
        common = top.field.common_denominator([top, bottom])
        above, below = (f * common / content(f * common) for f in (top, bottom))
        ratio = num(content(top * common) / content(bottom * common))
        return ratio * self.presenter.quotient(above), self.presenter.quotient(below)

    def _atanh(self, weight: int, top: Element, bottom: Element) -> Term:
        """The weight times atanh of top/bottom, or of its reciprocal if that is the real one."""
        if not top or not bottom:
            return ZERO, ZERO
        above, below = self._halves(top, bottom)
        large = [abs(value) > 1 for value in self._values(above / below)]
        if 2 * sum(large) > len(large):
            above, below = below, above
        if len(set(large)) > 1 and self._roughness(above / below)[1]:
            # No choice is real throughout, and atanh would jump where its argument is infinite.
            ratio = (below + above) / (below - above)
            return num(weight) / 2, call("log", ratio)
        return _odd("atanh", weight, above / below)

    def _angle(
        self, weight: int, fractions: list[tuple[Element, Element]], scale: Expr = ONE
    ) -> Term:
        """The weight times atan(scale * top/bottom), for any of these equivalent fractions."""
        choices = []
        for top, bottom in fractions:
            if not top or not bottom:
                return ZERO, ZERO
            above, below = self._halves(top, bottom)
            choices += [(weight, scale * above / below), (-weight, below / (scale * above))]
        return _odd("atan", *min(choices, key=lambda choice: self._roughness(choice[1])))

    def _roughness(self, u: Expr) -> tuple[bool, int, int, int]:
        """Whether the poles of u are hard to find, how many are seen and possible, and its size.

        A pole at a zero of a radicand is harmless, as the real values end there.
        """
        x = self.presenter.glossary.x
        factors = [f for f in (u.args if type(u) is Mul else (u,)) if type(f) is Pow]
        below = [f for f in factors if is_negative(f.exponent) and x.name in f.free]
        crossings = sum(len({value > 0 for value in self._values(f.base)}) > 1 for f in below)
        hard = any(root_indices(f.base, x) for f in below)
        return hard, crossings, sum(not is_root(f, x) for f in below), size(u)


def _odd(name: str, weight: int, u: Expr) -> Term:
    """The weight times an odd function of u, with no minus inside and sqrt(3) for 3/sqrt(3)."""
    for factor in u.args if type(u) is Mul else ():
        if type(factor) is Pow and type(factor.base) is Num and factor.exponent == -HALF:
            u = shortest(u, (u / factor) * (power(factor.base, HALF) / factor.base))
    return (num(-weight), call(name, -u)) if is_negative(u) else (num(weight), call(name, u))
