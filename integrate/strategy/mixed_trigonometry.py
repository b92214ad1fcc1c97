"""The real form of an integral that was found through complex exponentials.

The tower writes sin(u) and cos(u) by the wave t = exp(I*u). Fractions in t turn back into sines and
cosines by Euler's formula. Logarithms of polynomials in t would jump as t goes round the circle,
so their derivative is integrated again as a trigonometric function, where that is possible.
"""

from typing import NamedTuple

from integrate.analysis.angles import rational_angle
from integrate.analysis.survey import root_indices
from integrate.expr import Expr, Mul, add, mul
from integrate.expr.size_limits import MAX_WAVE_DEGREE
from integrate.present.answer import assemble, real_form, write_parts, write_terms
from integrate.present.conjugates import RealForm
from integrate.present.layout import shortest
from integrate.present.polish import polish
from integrate.present.waves import Wave, Waves
from integrate.risch.integral import Integral
from integrate.strategy.attempt import Attempt
from integrate.strategy.trigonometry import integrate_trigonometric
from kernel.element import Element
from kernel.univariate import polynomial_part
from kernel.variables import Variables


class _Periodic(NamedTuple):
    """A sum of logarithms is linear + periodic + rest, up to a constant."""

    linear: Element
    periodic: Expr
    rest: Integral


def write_with_waves(attempt: Attempt) -> tuple[Expr, Expr, RealForm]:
    """The partial answer and the remainder in the user's functions, and the logarithms' form."""
    presenter, integral = attempt.presenter, attempt.integral
    waves = Waves(presenter)
    _respell_branch_constants(attempt, waves)

    def write(f: Element) -> Expr:
        return shortest(*[polish(presenter.write(g)) for g in waves.rewrite(presenter.restore(f))])

    parts, periodic, rest = list(integral.parts), [], integral
    for wave in waves.waves:
        found = _periodic_logarithms(attempt, wave, waves, rest)
        if found is not None:
            parts.append(found.linear)
            periodic.append(found.periodic)
            rest = found.rest
    form = real_form(rest, presenter)
    logarithms = []
    for logarithm in form.logarithms:
        if Variables.of(*logarithm).depends_on(waves.generators):
            angles, (c, argument) = waves.centre(logarithm)
            logarithm = logarithm._replace(coefficient=waves.rewrite(c)[0], argument=argument)
            parts.append(angles)
        logarithms.append(logarithm)
    inverses = [f._replace(argument=waves.rewrite(f.argument)[0]) for f in form.inverses]
    in_waves = RealForm(logarithms, inverses, form.sums)
    total = presenter.restore(attempt.tower.field.sum(parts))
    rational = shortest(*[polish(write_parts([g], presenter)) for g in waves.rewrite(total)])
    partial = assemble([rational, *map(polish, write_terms([], in_waves, presenter)), *periodic])
    remainder = attempt.tower.field.sum(integral.remainders)
    return partial, add(write(remainder)), form


def _respell_branch_constants(attempt: Attempt, waves: Waves) -> None:
    """Write a constant such as sqrt(cos(x)**2) / (exp(I*x) + exp(-I*x)) with waves too."""
    builder = attempt.builder
    for v, atom in list(builder.atoms.items()):
        if type(atom) is Mul and attempt.tower.is_constant(builder.field.generators[v]):
            roots = [factor for factor in atom.args if root_indices(factor, builder.x)]
            known = [factor for factor in atom.args if factor not in roots]
            if roots and (f := builder.convert(mul(*known))).depends_on(waves.generators):
                # The reciprocal is the polynomial that was taken out of the root.
                divisor = attempt.presenter.quotient(waves.rewrite(f.inverse())[0])
                builder.atoms[v] = mul(*roots) / divisor


def _periodic_logarithms(
    attempt: Attempt, wave: Wave, waves: Waves, integral: Integral
) -> _Periodic | None:
    """Split off the logarithms of polynomials in the wave alone, and integrate their slope anew.

    That slope is a rational trigonometric function, whose own method gives a real and continuous
    answer. The linear part is usually imaginary, and cancels.
    """
    tower, t = attempt.tower, wave.t
    if tower.is_constant(wave.angle) or not tower.is_constant(tower.derive(wave.angle)):
        return None
    singles = [f for f in integral.logarithms if tower.is_function_of(f.argument, t)]
    sums = [f for f in integral.root_logarithms if tower.is_function_of(f.argument, t)]
    slopes = [c * tower.derive(argument) / argument for c, argument in singles]
    slope = tower.field.sum(slopes + [f.derivative for f in sums])
    if not slope or tower.field.variable_factor(t.index) in slope.poles:
        return None
    if slope.denominator.degree(t) > MAX_WAVE_DEGREE and not tower.derive(t).is_algebraic:
        return None  # these logarithms are real already, and their other form would be enormous
    mean = (slope.substitute(t, tower.field.zero) + polynomial_part(slope, t)[0]) / 2
    expr = shortest(*[attempt.presenter.write(g) for g in waves.rewrite(slope - mean)])
    angle = rational_angle(expr, attempt.builder.x)
    outcome = None if angle is None else integrate_trigonometric(expr, angle, attempt.builder.x)
    if outcome is None or not outcome.defined:
        return None
    rest = Integral(
        logarithms=tuple(f for f in integral.logarithms if f not in singles),
        root_logarithms=tuple(f for f in integral.root_logarithms if f not in sums),
    )
    return _Periodic(mean * tower.x, outcome.partial, rest)
