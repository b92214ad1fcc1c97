"""Sums of logarithms over the roots of a polynomial, as real logarithms and arctangents.

The decision procedure gives sum(c(z) * log(g(z))) over the roots z of a polynomial. Those roots
come in conjugate pairs. In each pair the symmetric part of c multiplies the logarithm of the norm
of g, and the antisymmetric part multiplies the logarithm of a quotient of conjugates, which is an
inverse tangent. So the sum is real as soon as the polynomial is split into real factors.

Bronstein, Symbolic Integration I, section 2.8.
"""

from typing import NamedTuple

from gmpy2 import mpq

from integrate.expr import ONE, PI, ZERO, Expr, Mul, Num, RootSum, Sym, call, num
from integrate.present.elements import Presenter
from integrate.present.known_signs import is_known_positive
from integrate.present.layout import is_negative, product
from integrate.present.real_factors import Circle, real_factors
from integrate.present.surds import apparent_sign, root_expr, split_power
from integrate.present.turns import cosine_of_turn
from integrate.risch.integral import Logarithm, RootLogarithms
from integrate.tower.glossary import atom_power
from kernel.element import Element
from kernel.expansions import content, leading_part, numerator_of
from kernel.univariate import divide, inverse_modulo, quotient_modulo, remainder
from kernel.variables import Variable


class Inverse(NamedTuple):
    """weight * r * function(argument / r), where r is a square root of the radicand.

    The function is odd, so that either root gives the same value.
    """

    function: str
    weight: Element
    argument: Element
    radicand: Element


class RealForm(NamedTuple):
    """The logarithms, inverse tangents and unresolved sums that make up the transcendental part."""

    logarithms: list[Logarithm]
    inverses: list[Inverse]
    sums: list[RootLogarithms]

    def substitute(self, v: Variable, value: Element) -> "RealForm":
        """The form with a function in the place of the generator v."""
        return RealForm(
            [Logarithm(c, argument.substitute(v, value)) for c, argument in self.logarithms],
            [f._replace(argument=f.argument.substitute(v, value)) for f in self.inverses],
            [f._replace(argument=f.argument.substitute(v, value)) for f in self.sums],
        )

    def extend(self, other: "RealForm") -> None:
        """Add the terms of the other form."""
        self.logarithms.extend(other.logarithms)
        self.inverses.extend(other.inverses)
        self.sums.extend(other.sums)


def sum_over_roots(roots: RootLogarithms, presenter: Presenter) -> RealForm:
    """A form with the derivative of the sum, which is explicit wherever radicals serve."""
    z = presenter.glossary.tower.z
    linear = roots.argument.degree(z) == 1
    factors = real_factors(roots.minimal, presenter, circles=linear)
    if factors is None or (not linear and any(isinstance(f, Circle) for f in factors)):
        return RealForm([], [], [roots])
    weight = quotient_modulo(roots.top, roots.bottom, roots.minimal, z)
    form = RealForm([], [], [])
    for factor in factors:
        if isinstance(factor, Circle):
            # Unless b is constant the weights sum to zero, so log(a + b*z) may be log(-a/b - z).
            a, b = (roots.argument.coefficient(z, n) for n in (0, 1))
            form.extend(_sum_over_circle(factor, weight, -a / b, presenter))
        elif factor.degree(z) == 1:
            c, argument = (remainder(f, factor, z) for f in (weight, roots.argument))
            form.logarithms.append(Logarithm(c, argument))
        else:
            form.extend(_sum_over_pair(factor, weight, roots, presenter))
    return form


def root_sum(roots: RootLogarithms, presenter: Presenter) -> RootSum:
    """The sum as a RootSum."""
    glossary, z = presenter.glossary, presenter.glossary.tower.z
    taken = {name for atom in glossary.atoms.values() for name in atom.free}
    name = next(n for n in ("z", *(f"z{i}" for i in range(len(taken) + 1))) if n not in taken)
    bound = glossary.atoms.get(z.index)
    if type(bound) is not Sym:
        bound = glossary.atoms[z.index] = Sym(name)
    polynomials = presenter.polynomials
    scale = roots.top.denominator * roots.bottom.denominator
    top, bottom = (polynomials.write(numerator_of(f * scale)) for f in (roots.top, roots.bottom))
    logarithm = call("log", presenter.express(roots.argument))
    by_degree = roots.minimal.numerator.coefficients(z)
    terms = [presenter.quotient(by_degree[n]) * bound**n for n in sorted(by_degree, reverse=True)]
    return RootSum(sum(terms[1:], terms[0]), bound, product([top, logarithm, bottom**-1]))


def _sum_over_pair(
    q: Element, weight: Element, roots: RootLogarithms, presenter: Presenter
) -> RealForm:
    """The sum of weight * log(argument) over the two roots of the monic quadratic q.

    For z = u + w with w**2 = d, let the weight be r + s*w and the argument a + b*w. Then the two
    roots give r log(a**2 - d b**2) + 2 s w atanh(a / (b w)).
    """
    z = presenter.glossary.tower.z
    u = -q.coefficient(z, 1) / 2
    d = u * u - q.coefficient(z, 0)
    weight, argument = remainder(weight, q, z), remainder(roots.argument, q, z)
    s, b = weight.coefficient(z, 1), argument.coefficient(z, 1)
    r, a = weight.coefficient(z, 0) + s * u, argument.coefficient(z, 0) + b * u
    norm = [Logarithm(r, a * a - d * b * b)] if r else []
    if not s or not b or not a:
        return RealForm(norm, [], [])
    if apparent_sign(d, presenter) <= 0:
        arguments = _rioboo(a, b, -d, roots.variable, presenter)
        return RealForm(norm, [Inverse("atan", 2 * s, p, -d) for p in arguments], [])
    if presenter.is_constant(b):
        return RealForm(norm, [Inverse("atanh", 2 * s, a / b, d)], [])
    outside, inside = split_power(d, 2)
    w = outside * presenter.glossary.variable(root_expr(inside, 2, presenter))
    quotient = [Logarithm(s * sign * w, a + sign * b * w) for sign in (1, -1)]
    return RealForm(norm + quotient, [], [])


def _rioboo(
    a: Element, b: Element, square: Element, v: Variable, presenter: Presenter
) -> list[Element]:
    """Polynomials p with D atan(a / (b r)) = D sum(atan(p / r)), where r**2 is the square.

    Unlike the quotient, they have no poles at which the arctangent would jump.
    Rioboo's conversion: Bronstein, Symbolic Integration I, section 2.8.
    """
    if not b.degree(v) and not presenter.is_constant(b):
        # No polynomial form exists: put below the line whichever cannot vanish.
        never_zero = any(is_known_positive(presenter.glossary.to_expr(f)) for f in (a, -a))
        return [-b * square / a if never_zero else a / b]
    if a.degree(v) < b.degree(v):
        a, b = -b * square, a
    quotient, rest = divide(a, b, v)
    if not rest:
        return [quotient]
    d, g = inverse_modulo(b, a, v)
    c = divide(d * b - g, a, v)[0]
    # Only the ratio of d and c counts, and their common factor would grow at every level.
    unit = d.field(1 / content(d))
    return [(a * d + b * c * square) / g, *_rioboo(d * unit, c * unit, square, v, presenter)]


def _sum_over_circle(circle: Circle, weight: Element, t: Element, presenter: Presenter) -> RealForm:
    """The sum of weight(z) * log(t - z) over the roots z on the circle.

    A root u + I*v with weight r + I*s, and its conjugate, give
    r log((t - u)**2 + v**2) - 2 s atan((t - u) / v).
    """
    field, z = presenter.field, presenter.glossary.tower.z
    weight = remainder(weight.substitute(z, z + circle.centre), circle.polynomial, z)
    terms = {n: c * circle.radius**n for n, c in weight.coefficients(z).items()}
    t -= circle.centre
    values: dict[Expr, Element] = {ONE: field.one}

    def wave(name: str, n: int, turn: mpq) -> Element:
        if circle.offset != ZERO and n:
            value = call(name, n * circle.offset + PI * num(n * turn % 2))
        else:
            value = cosine_of_turn(n * turn - (mpq(1, 2) if name == "sin" else 0))
        head = value.args[0] if type(value) is Mul else value
        c = head if type(head) is Num else ONE
        if c != ZERO and value / c not in values:
            surd = values[value / c] = presenter.glossary.variable(value / c)
            if type(square := (value / c) ** 2) is Num:
                presenter.glossary.unit_powers[surd.index] = 2, field(square.value)
        return values[value / c] * field(c.value) if c != ZERO else field.zero

    form = RealForm([], [], [])
    for turn in circle.turns:
        r, s = (field.sum(c * wave(f, n, turn) for n, c in terms.items()) for f in ("cos", "sin"))
        u, v = circle.radius * wave("cos", 1, turn), circle.radius * wave("sin", 1, turn)
        if r:
            argument = t * t - 2 * u * t + circle.radius**2 if v else t - u
            form.logarithms.append(Logarithm(r, argument))
        if s and v:
            form.inverses.append(Inverse("atan", -2 * s, (t - u) / v, field.one))
    return form


def oriented(term: Inverse, presenter: Presenter) -> Inverse:
    """The same term, with an argument that seems to grow with x."""
    argument = term.argument / split_power(term.radicand, 2)[0]
    leading = leading_part(argument, presenter.polynomials.moving)
    sign = apparent_sign(leading, presenter)
    if sign < 0 or (not sign and is_negative(presenter.polynomials.write(numerator_of(leading)))):
        return term._replace(weight=-term.weight, argument=-term.argument)
    return term


def write_inverse(term: Inverse, presenter: Presenter) -> tuple[Expr, Expr]:
    """(coefficient, function) for the term, with the root wherever it is shorter."""
    outside, inside = split_power(term.radicand, 2)
    root = root_expr(inside, 2, presenter)
    term = oriented(term, presenter)
    weight, argument = term.weight * outside, term.argument / outside

    reciprocals = [atom_power(f, -1) for f in (root.args if type(root) is Mul else (root,))]

    def with_root(f: Element, n: int) -> Expr:
        """f * root**n. The root goes below the line unless it is shorter above."""
        if inside == 1:
            return presenter.express(f)
        below, above = (f, f / inside) if n < 0 else (f * inside, f)
        if _bulk(above, presenter) < _bulk(below, presenter):
            return product([presenter.express(above), root])
        return product([presenter.express(below), *reciprocals])

    return with_root(weight, 1), call(term.function, with_root(argument, -1))


def _bulk(f: Element, presenter: Presenter) -> int:
    """About the size of f, without writing it."""
    polynomials = presenter.polynomials
    c, factors = polynomials.factorise(f)
    sizes = [polynomials.factor_size(p) + (n > 1) for p, n in (factors | f.poles).items()]
    return sum(sizes) + (abs(c.numerator) > 1) + (c.denominator > 1)
