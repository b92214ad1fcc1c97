"""An integral in t = tan(angle) as a continuous function of the angle.

t jumps where the angle passes pi/2, and so does every arctangent of a polynomial in t, although the
integrand is smooth there. Each jump has a known height, so a multiple of a floor function cancels
it. Where signs are known, the arctangent with its steps is the angle itself plus an arctangent of
sines and cosines that never jumps. Logarithms lose their poles when made homogeneous in the sine
and the cosine.

Jeffrey and Rich, The evaluation of trigonometric integrals avoiding spurious discontinuities.
"""

from functools import cached_property

from integrate.expr import (
    HALF,
    PI,
    Expr,
    I,
    Mul,
    Num,
    RootSum,
    Sym,
    call,
    differentiate,
    mul,
    power,
)
from integrate.expr.traversal import size, substitute
from integrate.present.answer import (
    Term,
    group_terms,
    logarithm_weights,
    write_logarithms,
    write_parts,
)
from integrate.present.conjugates import Inverse, RealForm, oriented, root_sum, write_inverse
from integrate.present.elements import Presenter
from integrate.present.known_signs import assumed_sign, is_known_positive
from integrate.present.layout import is_negative, product, shortest
from integrate.present.polish import polish
from integrate.present.surds import apparent_sign, root_expr, split_power
from integrate.risch.integral import Logarithm
from integrate.tower.glossary import multiple
from integrate.tower.signs import is_real
from kernel.element import Element

_SLOT = Sym("the tangent")


class Tangent:
    """The variable t = tan(angle) or tanh(angle) of a presenter, and the ways out of it."""

    def __init__(
        self, t: Element, angle: Expr, hyperbolic: bool, presenter: Presenter, x: Sym
    ) -> None:
        #: The variable in which the angle is linear.
        self.x = x
        self.t, self.angle, self.presenter = t, angle, presenter
        self.hyperbolic = hyperbolic
        self.sign = -1 if hyperbolic else 1

    def _waves(self, angle: Expr) -> tuple[Element, Element]:
        suffix = "h" if self.hyperbolic else ""
        sine, cosine = (call(name + suffix, angle) for name in ("sin", "cos"))
        return self.presenter.moving_variable(sine), self.presenter.moving_variable(cosine)

    @cached_property
    def single(self) -> tuple[Element, Element]:
        """Variables for the sine and the cosine of the angle."""
        return self._waves(self.angle)

    @cached_property
    def double(self) -> tuple[Element, Element]:
        """Variables for the sine and the cosine of twice the angle."""
        return self._waves(multiple(2, self.angle))

    def homogenised(self, p: Element, n: int, doubled: bool) -> Element:
        """The polynomial p(t) times cosine**n, in the double angle if asked and n is even."""
        field, terms = p.field, p.coefficients(self.t)
        if n % 2 or not doubled:
            sine, cosine = self.single
            return field.sum(c * sine**k * cosine ** (n - k) for k, c in terms.items())
        sine, cosine = self.double
        low, high = (1 - cosine) * self.sign / 2, (1 + cosine) / 2
        return field.sum(
            c * (sine / 2) ** (k % 2) * low ** (k // 2) * high ** ((n - k) // 2)
            for k, c in terms.items()
        )

    def in_double_angle(self, f: Element) -> Element:
        """The rational function f(t) in the sine and cosine of twice the angle."""
        top, below, n = f.clear_poles(self.t), f.field.one, 0
        for p, k in f.poles_in(self.t).items():
            base = f.field(p)
            d = base.degree(self.t)
            if d % 2:
                top, base, d, k = top * base ** (k % 2), base * base, 2 * d, (k + 1) // 2
            below *= self.homogenised(base, d, True) ** -k
            n += d * k
        extra = max(0, top.degree(self.t) - n + 1) // 2
        below *= ((1 + self.double[1]) / 2) ** -extra
        return self.homogenised(top, n + 2 * extra, True) * below

    def write(
        self, parts: list[Element], form: RealForm, rate: Element, doubled: bool
    ) -> list[Expr]:
        """The terms of the integral. `rate` is the constant slope of the angle.

        With `doubled`, the user wrote twice the angle, and that is preferred in the answer.
        """
        presenter = self.presenter
        logarithms, turns = self._logarithms(form.logarithms, doubled, bool(form.sums))
        pairs: list[Term] = []
        drifts: list[Expr] = []
        for term in form.inverses:
            if (
                term.function == "atan"
                and term.radicand == 1
                and term.argument**2 == self.t**2
                and not self.hyperbolic
            ):
                turns += term.weight * term.argument / self.t
            elif self.hyperbolic:
                pairs.append(write_inverse(term, presenter))
            elif term.function == "atanh":
                pairs.append(self._real_atanh(term))
            else:
                pair, drift = self._continuous_atan(term)
                pairs.append(pair)
                drifts += drift
        rational = polish(write_parts(parts, presenter))
        total = presenter.field.sum(parts)
        if doubled and size(rational) > 8 and total.term_count < 200:
            rational = shortest(
                polish(write_parts([self.in_double_angle(total)], presenter)), rational
            )
        pairs = write_logarithms(logarithm_weights(logarithms, presenter), presenter) + pairs
        sums = [
            self._continuous_sum(root_sum(roots, presenter), roots.argument) for roots in form.sums
        ]
        linear = product([presenter.write(turns * rate), self.x])
        return [linear, rational, *group_terms(pairs), *drifts, *sums]

    def _logarithms(
        self, logarithms: list[Logarithm], doubled: bool, with_sums: bool
    ) -> tuple[list[Logarithm], Element]:
        """The logarithms, with 1 + t**2 written as a cosine; and a multiple of the angle."""
        field, t = self.presenter.field, self.t
        turns = cosines = field.zero
        others = []
        for p, c in logarithm_weights(logarithms, self.presenter).items():
            argument = field(p)
            if not self.hyperbolic and argument == t * t + 1:
                cosines -= 2 * c
            elif (side := self._side(argument)) is not None:
                turns, cosines = turns + c * side, cosines - c
            else:
                others.append(Logarithm(c, argument))
        degrees = [argument.degree(self.t) for _, argument in others]
        balance = field.sum(c * n for (c, _), n in zip(others, degrees, strict=True))
        odd = field.sum(c for (c, _), n in zip(others, degrees, strict=True) if n % 2)
        if balance == cosines and (cosines or (odd and not self.hyperbolic)):
            pairs = zip(others, degrees, strict=True)
            return [Logarithm(c, self.homogenised(p, n, doubled)) for (c, p), n in pairs], turns
        if cosines and with_sums and not self.hyperbolic:
            # The sums cancel the pole of log(cosine), but not the jump of its imaginary part.
            others.append(Logarithm(cosines / 2, 1 + self.double[1]))
        elif cosines:
            others.append(Logarithm(cosines, self.single[1]))
        return others, turns

    def _side(self, p: Element) -> Element | None:
        """The s for which p is a multiple of 1 + s*t = exp(s*angle) / cosine, if there is one."""
        if p.degree(self.t) != 1 or not p.coefficient(self.t, 0):
            return None
        s = p.coefficient(self.t, 1) / p.coefficient(self.t, 0)
        return s if s * s == -self.sign else None

    def _real_atanh(self, term: Inverse) -> Term:
        """2 atanh(y) = atanh(2y / (1 + y**2)), whose argument never leaves [-1, 1]."""
        y, n = term.argument, 2 * term.argument.degree(self.t)
        radicand = self.presenter.quotient(term.radicand)
        if n == 2 and radicand.free and not is_known_positive(radicand):
            return self._with_complex_steps(term)
        if n == 2:
            argument = self._centred_argument(y, term.radicand)
        else:
            top = self.homogenised(2 * y * term.radicand, n, True)
            argument = top / self.homogenised(y * y + term.radicand, n, True)
        doubled = write_inverse(
            term._replace(weight=term.weight / 2, argument=argument), self.presenter
        )
        plain = write_inverse(term, self.presenter)
        return doubled if not doubled[0].free or size(doubled[1]) <= size(plain[1]) + 6 else plain

    def _centred_argument(self, y: Element, square: Element) -> Element:
        """The doubled argument for a linear y, shifted to have no constant term above the line.

        The slope is a multiple of 1/(a + b*cos + c*sin), in the double angle. With r**2 equal to
        b**2 + c**2 - a**2, that integrates to atanh(r*w) / r, where w is
        (b*sin - c*cos) / (b**2 + c**2 + a*(b*cos + c*sin)).
        """
        slope, offset = y.coefficient(self.t, 1), y.coefficient(self.t, 0)
        sine, cosine = self.double
        level = square - offset * offset
        a, b, c = level - slope * slope, level + slope * slope, -2 * slope * offset
        below = b * b + c * c + a * (b * cosine + c * sine)
        return 2 * slope * square * (b * sine - c * cosine) / below

    def _with_complex_steps(self, term: Inverse) -> Term:
        """The inverse tangent of c*t + b with its steps, where parameters may make c complex.

        As t grows, atan(c*t) tends to pi/2 times sqrt(c**2)/c, and atanh is atan turned by I.
        """
        weight, function = write_inverse(term, self.presenter)
        t = self.presenter.glossary.atom(self.t)
        c = differentiate(substitute(function.args[0], {t: _SLOT}), _SLOT.name)
        square = self.presenter.quotient(
            term.argument.leading_coefficient(self.t) ** 2 / term.radicand
        )
        limit = power(square, HALF) / c if term.function == "atan" else -power(-square, HALF) / c
        return weight, function + PI * limit * self._periods

    @property
    def _periods(self) -> Expr:
        """The number of poles of t that the angle has passed."""
        whole = multiple(2, self.angle)
        forms = (self.angle / PI + HALF, (whole + PI) / (2 * PI))
        return call("floor", shortest(*forms))

    def _continuous_atan(self, term: Inverse) -> tuple[Term, list[Expr]]:
        """A term and any multiple of x, whose sum is continuous and has the arctangent's slope.

        It has a step at each pole of t, or where signs are known a smooth form.
        """
        presenter, t = self.presenter, self.t
        root_expr(split_power(term.radicand, 2)[1], 2, presenter)  # fixes how factors are oriented
        term = oriented(term, presenter)
        weight, function = write_inverse(term, presenter)
        imaginary = presenter.glossary.known.get(I)
        complex_slope = imaginary is not None and (
            term.argument.depends_on(imaginary) or term.radicand.depends_on(imaginary)
        )
        if complex_slope and term.argument.exponents(t) == {1}:
            return self._with_complex_steps(term), []
        if complex_slope or term.argument.degree(t) % 2 == 0:
            return (weight, function), []
        outside, inside = split_power(term.radicand, 2)
        lead = term.argument.leading_coefficient(t) / outside
        direction = split_power(lead * inside, 2)[1]
        scale = product([presenter.write(term.weight * outside), root_expr(inside, 2, presenter)])
        written = presenter.quotient(direction)
        square = presenter.quotient(inside)
        if (
            not is_real(written)
            and not assumed_sign(written)
            and written.free
            and term.argument.degree(t) == 1
        ):
            return self._with_complex_steps(term), []
        sign = assumed_sign(written) if written.free else apparent_sign(direction, presenter)
        if sign and term.argument.degree(t) == 1 and (not square.free or assumed_sign(square) > 0):
            smooth, drift = self._smooth_atan(term.argument * sign / outside, inside, sign * scale)
            return smooth, [drift]
        step = PI * (sign or _sign_of(written)) * self._periods
        return (weight, function + step), []

    def _smooth_atan(self, y: Element, square: Element, scale: Expr) -> tuple[Term, Expr]:
        """scale * atan(y / r) as a bounded term plus a multiple of x, up to a step function.

        Here y = a*t + b with a > 0, and r**2 is the square.
        """
        presenter = self.presenter
        a, b = y.coefficient(self.t, 1), y.coefficient(self.t, 0)
        sine, cosine = self.double
        r = presenter.field.one
        if square != 1:
            r = presenter.glossary.variable(root_expr(square, 2, presenter))
        level, swing, cross = square + b * b + a * a, square + b * b - a * a, 2 * a * b
        top = cross * cosine - swing * sine
        bottom = level + 2 * a * r + swing * cosine + cross * sine
        x = self.x
        drift = product([scale, differentiate(self.angle, x.name), x])
        if bottom.is_algebraic:
            # Dividing in the field would clear the surds from the denominator, at great length.
            written = product([presenter.quotient(top), presenter.quotient(bottom) ** -1])
        else:
            written = presenter.quotient(top / bottom)
        if is_negative(written):
            return (-scale, call("atan", -written)), drift
        return (scale, call("atan", written)), drift

    def _continuous_sum(self, total: RootSum, argument: Element) -> Expr:
        """At each pole of t, log(t - z) drops by I*pi if im(z) > 0, and otherwise rises by that.

        w = z + 2*Abs(z) is positive for a real z, so sqrt(-w)/sqrt(w) is -I or I to match.
        """
        z = total.variable
        if self.hyperbolic or argument.degree(self.t) != 1:
            return total
        logarithm = call("log", self.presenter.write(argument))
        w = z + 2 * abs(z)
        restored = logarithm - PI * power(-w, HALF) / power(w, HALF) * self._periods
        return RootSum(total.polynomial, z, total.body / logarithm * restored)


def _sign_of(expr: Expr) -> Expr:
    """sign(expr), without the factors whose sign is evident."""
    factors = expr.args if type(expr) is Mul else (expr,)
    unknown = mul(*[f for f in factors if type(f) is not Num and not is_known_positive(f)])
    return call("sign", unknown) * (-1 if is_negative(expr) else 1)
