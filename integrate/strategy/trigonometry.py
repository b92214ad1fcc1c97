"""Integrating rational functions of the sine and cosine of one linear angle.

One of sin, cos and tan becomes the variable, by Bioche's rules, and its companion a square root
above it. That reduces every multiple pole in the user's own functions. Only the simple poles that
remain, and integrands with no symmetry at all, go through the tangent of the half angle.
"""

from integrate.analysis.angles import Angle, common_angle
from integrate.errors import Degenerate
from integrate.expr import Add, Expr, Mul, Sym, add, call
from integrate.present.answer import (
    assemble,
    group_terms,
    logarithm_weights,
    real_form,
    write_terms,
)
from integrate.present.conjugates import RealForm, sum_over_roots
from integrate.present.layout import product
from integrate.present.polish import polish
from integrate.present.relations import relations_of
from integrate.present.tangents import Tangent
from integrate.risch.integral import Logarithm, RootLogarithms
from integrate.strategy.attempt import Attempt
from integrate.strategy.outcome import Outcome
from integrate.substitute.bioche import COMPANIONS, Chart, choose_variable
from integrate.trace import deeper, record
from kernel.element import Element
from kernel.partial_fractions import partial_fractions


def integrate_trigonometric(expr: Expr, angle: Angle, x: Sym) -> Outcome | None:
    """The integral, continuous wherever the integrand is; None if the constants are not generic."""
    assumed: list[Expr] = []
    try:
        terms = _integrate(expr, angle, x, assumed, with_root=True)
    except Degenerate:
        return None
    answer = assemble(terms)
    return Outcome(answer, defined=not assumed, assumed=tuple(assumed))


def _integrate(
    expr: Expr, angle: Angle, x: Sym, assumed: list[Expr], with_root: bool
) -> list[Expr]:
    """The terms of the integral. The companion may remain in the integrand only `with_root`.

    What they take to be non-zero, and a branch constant may zero, is added to `assumed`.
    """
    chart = Chart(angle, choose_variable(expr, angle, with_root), x)
    record("substitution", "{} becomes the variable in {}", chart.meaning, expr)
    with deeper():
        attempt = Attempt(Mul((expr, chart.dx_dv)), chart.v, None, chart.prepare)
    with deeper(), relations_of(attempt.builder):
        integral, presenter, builder = attempt.integral, attempt.presenter, attempt.builder
        by_tangent, half = chart.name in ("tan", "half"), chart.name == "half"
        if by_tangent and not angle.hyperbolic:
            form = _steady_form(attempt)
        else:
            form = real_form(integral, presenter)
        if builder.branch_constants:
            assumed += [chart.slope, *attempt.assumed_nonzero(form)]
        if by_tangent:
            tangent = Tangent(
                attempt.tower.x, chart.meaning.args[0], angle.hyperbolic, presenter, x
            )
            rate = builder.convert(chart.slope) / (2 if half else 1)
            terms = tangent.write(list(integral.parts), form, rate, doubled=half)
        else:
            paired, others = _pair_logarithms(form.logarithms, attempt, chart)
            terms = (
                write_terms(list(integral.parts), form._replace(logarithms=others), presenter)
                + paired
            )
        for remainder in integral.remainders:
            in_x = remainder / builder.convert(chart.dx_dv)
            terms += _integrate_simple_poles(in_x, attempt, x, assumed)
        return [polish(term) for term in terms] if with_root else terms


def _steady_form(attempt: Attempt) -> RealForm:
    """The real form, with those sums over roots left whole that would jump in radicals."""
    integral = attempt.integral
    unsteady = [roots for roots in integral.root_logarithms if _is_unsteady(roots, attempt)]
    form = RealForm(list(integral.logarithms), [], [])
    for roots in integral.root_logarithms:
        if roots not in unsteady:
            form.extend(sum_over_roots(roots, attempt.presenter))
    return form._replace(sums=form.sums + unsteady)


def _is_unsteady(roots: RootLogarithms, attempt: Attempt) -> bool:
    """Whether the sum's form in radicals would jump for some parameters.

    Nested radicals are complex for some signs, and then the logarithm of a quadratic in the tangent
    crosses its cut. An inverse tangent of a plain multiple of the tangent never does.
    """
    v, z = attempt.tower.x, attempt.tower.z
    constants = attempt.builder.atoms_in(roots.minimal.variables - z)
    if roots.minimal.degree(z) <= 2 or not any(constant.free for constant in constants):
        return False
    form = sum_over_roots(roots, attempt.presenter)
    return bool(form.logarithms) or any(f.argument.exponents(v) != {1} for f in form.inverses)


def _pair_logarithms(
    logarithms: list[Logarithm], attempt: Attempt, chart: Chart
) -> tuple[list[Expr], list[Logarithm]]:
    """Split a sum of logarithms: those that divide w**2, as real functions, and the others."""
    v, presenter, angle = attempt.tower.x, attempt.presenter, chart.angle
    weights = {v.field(p): c for p, c in logarithm_weights(logarithms, presenter).items()}
    pairs = []
    if not angle.hyperbolic or chart.name == "cos":
        plus, minus = weights.pop(v + 1, v.field.zero), weights.pop(v - 1, v.field.zero)
        if plus == minus:
            pairs = [(2 * plus, call("log", angle.function(COMPANIONS[chart.name])))]
        elif plus == -minus:
            pairs = [(2 * plus, call("acoth" if angle.hyperbolic else "atanh", chart.meaning))]
        else:
            below = chart.meaning - 1 if angle.hyperbolic else 1 - chart.meaning
            pairs = [(plus, call("log", chart.meaning + 1)), (minus, call("log", below))]
    elif v * v + 1 in weights:
        pairs = [(2 * weights.pop(v * v + 1), call("log", angle.function("cos")))]
    paired = group_terms([(attempt.write(c), function) for c, function in pairs if c])
    return paired, [Logarithm(c, p) for p, c in weights.items()]


def _integrate_simple_poles(
    f: Element, attempt: Attempt, x: Sym, assumed: list[Expr]
) -> list[Expr]:
    """Integrate what the reduction left, one partial fraction at a time."""
    field, v = f.field, attempt.tower.x
    w = attempt.tower.levels[1]
    degree = int(f.depends_on(w))
    companion = w.t**degree
    constant, fractions = partial_fractions(f.coefficient(w, degree), v)
    pieces = [(constant, field.one)] if constant else []
    for top, p, n in fractions:
        halves = [top]
        if all(k % 2 == 0 for k in field(p).exponents(v)):
            odd = (top - top.substitute(v, -v)) / 2
            halves = [half for half in (odd, top - odd) if half]
        pieces += [(half, field.one.times_power(p, -n)) for half in halves]
    terms = []
    for top, below in pieces:
        powers = top.coefficients(v)
        scale = next(iter(powers.values())) if len(powers) == 1 else field.one
        piece = attempt.presenter.quotient(top / scale * below * companion)
        inner_angle = common_angle(piece, x)
        inner = (
            [x]
            if inner_angle is None
            else _integrate(piece, inner_angle, x, assumed, with_root=False)
        )
        total = add(*inner)
        summands = total.args if type(total) is Add else (total,)
        written = attempt.write(scale)
        terms += (
            [product([written, total])]
            if len(summands) > 2
            else [product([written, s]) for s in summands]
        )
    return terms
