"""The integral of K z**s exp(-z) dz, for locally constant K, by Ei, li, erf or uppergamma.

K is never worked out: it is written as the term divided by z**s exp(-z) dz. So the answer is right
on every branch of the logarithms and powers that K is made of.
"""

from gmpy2 import mpq

from integrate.expr import HALF, PI, Call, Expr, I, Pow, call, power
from integrate.present.layout import is_negative, product, shortest
from integrate.present.surds import apparent_sign, root_expr, split_power
from integrate.special.workspace import Reduction, Workspace
from integrate.tower.functions import HYPERBOLIC
from kernel.element import Element


def without_exponentials(space: Workspace, f: Element) -> tuple[Element, Element]:
    """(g, e) with f = g * exp(e), where g keeps only the powers of functions of x."""
    e = space.field.zero
    for generator in space.builder.exponentials:
        t, atom = generator.t, space.builder.atom(generator.t)
        if generator.rate and not (type(atom) is Pow and space.builder.x.name in atom.base.free):
            exponents = f.exponents(t)
            if len(exponents) == 1:
                [n] = exponents
                f, e = f * t**-n, e + generator.argument * n
    return f, e


def integrate_gamma_term(space: Workspace, term: Element, z: Element, s: Element) -> Reduction:
    """The integral of the term, which is a locally constant multiple of z**s exp(-z) Dz."""
    ratio, e = without_exponentials(space, term / space.tower.derive(z))
    e += z
    unit = _wave_unit(space, z)
    if s == -1:
        return _exponential_integral(space, ratio * z, e, -z, unit)
    if s == mpq(-1, 2):
        return _error_function(space, ratio, e, z, unit)
    argument = space.write(z)
    function = call("uppergamma", space.write(s + 1), argument)
    scale = power(argument, space.write(-s))
    return _product([space.write(-ratio), space.exponential(e), scale, function])


def _product(factors: list[Expr]) -> Reduction:
    return Reduction(written=(product(factors),))


def _wave_unit(space: Workspace, z: Element) -> Element | None:
    """I or 1, if z is that times the angle of a circular or a hyperbolic function."""
    builder = space.builder
    i = builder.known.get(I)
    if builder.trigonometric and i is not None and not (z * i).depends_on(i):
        return i
    return space.field.one if builder.trigonometric & HYPERBOLIC.keys() else None


def _odd(space: Workspace, f: Element) -> tuple[int, Expr]:
    """(sign, g) with f = sign * g, where g reads better as the argument of a wave."""
    written = space.write(f)
    return (-1, space.write(-f)) if is_negative(written) or f.leading_number < 0 else (1, written)


def _phase(space: Workspace, e: Element, unit: Element) -> Element:
    """exp(e) for a constant e, through a cosine and a sine where it is a multiple of the unit."""
    if not e:
        return space.field.one
    if unit != 1 and (e * unit).depends_on(unit):
        return space.symbol(space.exponential(e))
    sign, angle = _odd(space, e / unit)
    cosine, sine = (space.symbol(call(f + "h" * (unit == 1), angle)) for f in ("cos", "sin"))
    return cosine + unit * sine * sign


def _exponential_integral(
    space: Workspace, c: Element, e: Element, v: Element, unit: Element | None
) -> Reduction:
    """c exp(e) Ei(v). For waves, Ei(I*w) has the derivative of Ci(w) + I*Si(w)."""
    if unit is not None and space.tower.is_constant(e):
        sign, w = _odd(space, v / unit)
        even, odd = (
            space.symbol(call(f, w)) for f in (("Chi", "Shi") if unit == 1 else ("Ci", "Si"))
        )
        return Reduction(parts=(c * _phase(space, e, unit) * (even + unit * odd * sign),))
    argument = space.write(v)
    function = call("Ei", argument)
    if type(argument) is Call and argument.name == "log":
        function = call("li", argument.args[0])
    return _product([space.write(c), space.exponential(e), function])


def _square_root(space: Workspace, f: Element) -> tuple[Element, Expr, Element]:
    """(g, root, c) with f = (g*root)**2 * c for a constant c; the root holds what is no square."""
    g, roots, inside = space.field.one, [], space.field.one
    for p, n in space.field.orders(f).items():
        if space.tower.is_constant(p):
            continue
        g = g.times_power(p, n // 2)
        if n % 2:
            atom = space.builder.atoms.get(p.variable)
            if type(atom) is Pow:
                roots.append(power(atom.base, atom.exponent / 2))
                inside = inside.times_power(p, 1)
            else:
                written, ratio = (atom, 1) if atom else space.presenter.polynomials.spelling(p)
                roots.append(power(written, HALF))
                inside = inside.times_power(p, 1) / ratio
    return g, product(roots), f / (g * g * inside)


def _error_function(
    space: Workspace, ratio: Element, e: Element, z: Element, unit: Element | None
) -> Reduction:
    """With z = r**2, the integral is ratio exp(e) r sqrt(pi) erf(r), for either root r."""
    presenter = space.presenter
    g, root, c = _square_root(space, z)
    if unit is not None and unit != 1 and space.tower.is_constant(e):
        return _fresnel_integrals(space, ratio * g, root, e, g, -c / unit, unit)
    sign = apparent_sign(c, presenter) or (-1 if is_negative(space.write(c)) else 1)
    outside, inside = split_power(c * sign, 2)
    surd = root_expr(inside, 2, presenter)
    argument = shortest(
        product([space.write(g * outside), surd, root]),
        product([space.write(g * outside * inside), surd**-1, root]),
    )
    function = call("erf" if sign > 0 else "erfi", argument)
    weight = ratio * g * outside * sign
    scale = shortest(
        product([space.write(weight * inside), surd**-1]), product([space.write(weight), surd])
    )
    return _product([power(PI, HALF), scale, root, space.exponential(e), function])


def _fresnel_integrals(
    space: Workspace, ratio: Element, root: Expr, e: Element, g: Element, a: Element, i: Element
) -> Reduction:
    """For z = -I a v**2: the integral of exp(I a v**2) is (C + I*S)(k v) / k, with k**2 = 2a/pi."""
    sign = -1 if a.leading_number < 0 else 1
    k = power(space.write(2 * a * sign), HALF) / power(PI, HALF)
    argument = product([k, space.write(g), root])
    even, odd = (
        space.symbol(product([root, call(f, argument)]) / k) for f in ("fresnelc", "fresnels")
    )
    return Reduction(parts=(-2 * i * a * ratio * _phase(space, e, i) * (even + i * odd * sign),))
