"""Rational functions of the sine and cosine of one linear angle, circular or hyperbolic.

One of sin, cos and tan becomes the variable, by Bioche's rules, and its companion a square root
above it. That reduces every multiple pole in the user's own functions. Only the simple poles that
remain, and integrands with no symmetry at all, go through the tangent of the half angle.
"""

from collections import Counter

from integrate.analysis.survey import is_rational_in
from integrate.expr import Add, Call, Expr, Mul, Num, Pow, Sym, add, call, differentiate, walk
from integrate.present.answer import (
    assemble,
    group_terms,
    logarithm_weights,
    real_form,
    write_terms,
)
from integrate.present.conjugates import RealForm
from integrate.present.layout import product
from integrate.present.polish import polish
from integrate.present.tangents import Tangent
from integrate.risch.integral import Integral, Logarithm, RootLogarithms
from integrate.strategy.attempt import Attempt
from integrate.substitute.angles import Angle, Symmetry, common_angle
from integrate.tower.builder import Builder
from integrate.tower.differential import Kind
from integrate.tower.functions import POWERS
from integrate.trace import deeper, record
from kernel.element import Element
from kernel.monomial import variables
from kernel.partial_fractions import partial_fractions
from kernel.univariate import coefficient, coefficients, degree

#: The symmetry that fixes each variable and changes the sign of its companion.
_SYMMETRIES: dict[str, Symmetry] = {"sin": (1, -1), "cos": (-1, 1), "tan": (-1, -1)}
_COMPANIONS = {"sin": "cos", "cos": "sin", "tan": "sec"}
_DIFFERENTIAL = Sym("d angle")


def rational_angle(expr: Expr, x: Sym) -> Angle | None:
    """The angle, if the expression is rational in the sine and cosine of a linear one."""
    angle = common_angle(expr, x)
    if angle is None or not is_rational_in(expr, angle.multiples, x):
        return None
    slope = differentiate(angle.angle, x.name)
    return None if x.name in slope.free or slope == Num(0) else angle


def _growth(expr: Expr, angle: Angle) -> int:
    """The degree in the sine and cosine together, of which the tangent has none."""
    if type(expr) is Call and expr in angle.multiples:
        return sum(POWERS[expr.name]) * abs(angle.multiples[expr])
    if type(expr) is Pow and type(expr.exponent) is Num:
        return int(_growth(expr.base, angle) * expr.exponent.value)
    degrees = [_growth(arg, angle) for arg in expr.args]
    return sum(degrees) if type(expr) is Mul else max(degrees, default=0)


def _choose_variable(expr: Expr, angle: Angle, with_root: bool) -> str:
    """The function to substitute, or "half". Its companion may remain only `with_root`."""
    votes: Counter[str] = Counter()
    denominators = []
    for node in walk(expr):
        if type(node) is Pow and type(node.exponent) is Num and node.exponent.value < 0:
            denominators.append(node.base)
        for term in node.args if type(node) is Add else ():
            for f in walk(term):
                if type(f) is Call and f in angle.multiples:
                    i, j = POWERS[f.name]
                    votes["tan" if i and j else "sin" if i else "cos"] += 1
    votes["tan"] += all(all(POWERS[f.name]) for f in angle.multiples)
    names = sorted(_SYMMETRIES, key=lambda name: -votes[name])
    odd = [name for name in names if name != "tan" and angle.parity(expr, _SYMMETRIES[name]) < 0]
    possible = [n for n in names if all(angle.parity(d, _SYMMETRIES[n]) for d in denominators)]
    periodic = angle.parity(expr, _SYMMETRIES["tan"]) > 0
    if odd and not (periodic and votes["tan"] > votes[odd[0]]):
        if len(odd) > 1 and not votes.total():
            odd.sort(key=lambda name: -abs(_exponent_of(expr, angle, name)))
        return odd[0]
    waves = [name for name in possible if name != "tan"]
    if periodic and not (with_root and waves and _growth(expr, angle) > 0):
        return "tan"
    if with_root and possible:
        return (waves if waves and (periodic or _growth(expr, angle) > 0) else possible)[0]
    return "half"


def _exponent_of(expr: Expr, angle: Angle, name: str) -> int:
    if type(expr) is Call and expr in angle.multiples:
        return POWERS[expr.name][name == "cos"]
    if type(expr) is Pow and type(expr.exponent) is Num:
        return int(_exponent_of(expr.base, angle, name) * expr.exponent.value)
    return sum(_exponent_of(arg, angle, name) for arg in expr.args)


class _Chart:
    """Sets up a tower in which x stands for a function of the angle."""

    def __init__(self, angle: Angle, name: str, x: Sym) -> None:
        self.angle, self.name = angle, name
        self.slope = differentiate(angle.angle, x.name)
        self.variable = angle.function("tan", 2) if name == "half" else angle.function(name)

    def __call__(self, builder: Builder) -> None:
        angle, name, v = self.angle, self.name, builder.tower.x
        sign = -1 if angle.hyperbolic else 1
        builder.atoms[0] = self.variable
        del builder.known[builder.x]
        if name == "half":
            below = (1 + sign * v * v).inverse()
            sine, cosine, speed = 2 * v * below, (1 - sign * v * v) * below, 2 * below
        else:
            square = {"sin": 1 - sign * v * v, "cos": sign * (1 - v * v), "tan": 1 + sign * v * v}[
                name
            ]
            w = builder.algebraic(angle.function(_COMPANIONS[name]), [-square, builder.field.zero])
            builder.tower.add_level(w, Kind.RADICAL, square.partial(0) / (2 * square))
            sine, cosine = {"sin": (v, w), "cos": (w, v), "tan": (v / w, 1 / w)}[name]
            speed = {"sin": 1 / w, "cos": -sign / w, "tan": 1 / square}[name]
        builder.known.update(angle.translations(sine, cosine))
        self.rate = builder.convert(self.slope)
        self.differential = builder.known[_DIFFERENTIAL] = speed / self.rate


def integrate_trigonometric(expr: Expr, angle: Angle, x: Sym) -> Expr | None:
    """The integral, continuous wherever the integrand is; None if constants may hide a zero."""
    terms = _integrate(expr, angle, x, with_root=True)
    return None if terms is None else assemble([polish(term) for term in terms])


def _integrate(expr: Expr, angle: Angle, x: Sym, with_root: bool) -> list[Expr] | None:
    name = _choose_variable(expr, angle, with_root)
    chart = _Chart(angle, name, x)
    record("substitution", "{} becomes the variable in {}", chart.variable, expr)
    with deeper():
        attempt = Attempt(Mul((expr, _DIFFERENTIAL)), x, None, chart)
        integral, presenter = attempt.integral, attempt.presenter
        circular = name in ("tan", "half") and not angle.hyperbolic
        unsplit = _take_unsteady_roots(attempt) if circular else []
        form = real_form(integral, presenter)
        form.sums.extend(unsplit)
        integral.root_logarithms += unsplit
        if attempt.doubtful_divisors(form):
            return None
        if name in ("tan", "half"):
            half = name == "half"
            tangent = Tangent(attempt.tower.x, chart.variable.args[0], angle.hyperbolic, presenter)
            terms = tangent.write(integral.parts, form, chart.rate / (1 + half), doubled=half)
        else:
            paired = _pair_logarithms(form, attempt, chart)
            terms = write_terms(integral.parts, form, presenter) + paired
        for remainder in integral.remainders:
            rest = _integrate_simple_poles(remainder / chart.differential, attempt, angle, x)
            if rest is None:
                return None
            terms += rest
    return terms


def _take_unsteady_roots(attempt: Attempt) -> list[RootLogarithms]:
    """Remove the sums over roots whose form in radicals would jump for some parameters.

    Nested radicals are complex for some signs, and then the logarithm of a quadratic in the tangent
    crosses its cut. An inverse tangent of a plain multiple of the tangent never does.
    """
    integral, presenter = attempt.integral, attempt.presenter
    z = attempt.tower.z.index
    unsteady = []
    for roots in integral.root_logarithms:
        atoms = [attempt.builder.atoms[v] for v in variables(roots.minimal.mask) if v != z]
        if degree(roots.minimal, z) > 2 and any(atom.free for atom in atoms):
            alone = Integral()
            alone.root_logarithms = [roots]
            form = real_form(alone, presenter)
            plain = all(coefficients(f.argument, 0).keys() == {1} for f in form.inverses)
            if form.logarithms or not plain:
                unsteady.append(roots)
    integral.root_logarithms = [f for f in integral.root_logarithms if f not in unsteady]
    return unsteady


def _pair_logarithms(form: RealForm, attempt: Attempt, chart: _Chart) -> list[Expr]:
    """Take log(v + 1) and log(v - 1) out of the form, and return them as real functions."""
    v, presenter, angle = attempt.tower.x, attempt.presenter, chart.angle
    weights = {
        v.field.polynomial(p.terms): c
        for p, c in logarithm_weights(form.logarithms, presenter).items()
    }
    pairs = []
    if not angle.hyperbolic or chart.name == "cos":
        plus, minus = weights.pop(v + 1, v.field.zero), weights.pop(v - 1, v.field.zero)
        if plus == minus:
            pairs = [(2 * plus, call("log", angle.function(_COMPANIONS[chart.name])))]
        elif plus == -minus:
            pairs = [(2 * plus, call("acoth" if angle.hyperbolic else "atanh", chart.variable))]
        else:
            below = chart.variable - 1 if angle.hyperbolic else 1 - chart.variable
            pairs = [(plus, call("log", chart.variable + 1)), (minus, call("log", below))]
    elif v * v + 1 in weights:
        pairs = [(2 * weights.pop(v * v + 1), call("log", angle.function("cos")))]
    form.logarithms[:] = [Logarithm(c, p) for p, c in weights.items()]
    return group_terms([(attempt.write(c), function) for c, function in pairs if c])


def _integrate_simple_poles(
    f: Element, attempt: Attempt, angle: Angle, x: Sym
) -> list[Expr] | None:
    """Integrate what the reduction left, one partial fraction at a time."""
    field, v = f.field, attempt.tower.x
    w = attempt.tower.levels[1]
    companion = w.t if f.mask & w.mask else field.one
    constant, fractions = partial_fractions(coefficient(f, w.index, companion != 1), 0)
    pieces = [(constant, field.one)] if constant else []
    for top, p, n in fractions:
        halves = [top]
        if all(k % 2 == 0 for k in coefficients(field.polynomial(p.terms), 0)):
            odd = (top - top.substitute(0, -v)) / 2
            halves = [half for half in (odd, top - odd) if half]
        pieces += [(half, field.one.times_power(p, -n)) for half in halves]
    terms = []
    for top, below in pieces:
        powers = coefficients(top, 0)
        scale = next(iter(powers.values())) if len(powers) == 1 else field.one
        piece = attempt.presenter.quotient(top / scale * below * companion)
        inner_angle = common_angle(piece, x)
        inner = [x] if inner_angle is None else _integrate(piece, inner_angle, x, with_root=False)
        if inner is None:
            return None
        total = add(*inner)
        summands = total.args if type(total) is Add else (total,)
        written = attempt.write(scale)
        terms += (
            [product([written, total])]
            if len(summands) > 2
            else [product([written, s]) for s in summands]
        )
    return terms
