"""The real form of an integral that was found through complex exponentials."""

from __future__ import annotations

from integrate.analysis.survey import root_indices
from integrate.expr import Expr, Mul, add, mul
from integrate.present.answer import assemble, real_form, write_parts, write_terms
from integrate.present.conjugates import RealForm
from integrate.present.layout import shortest
from integrate.present.polish import polish
from integrate.present.waves import Wave, Waves
from integrate.risch.integral import Integral
from integrate.strategy.attempt import Attempt
from integrate.strategy.trigonometry import integrate_trigonometric, rational_angle
from kernel.element import Element
from kernel.univariate import polynomial_part


def write_with_waves(attempt: Attempt) -> tuple[Expr, Expr, RealForm]:
    """The partial answer and the remainder in the user's functions, and the logarithms' form."""
    presenter, integral = attempt.presenter, attempt.integral
    waves = Waves(presenter)
    _respell_branch_constants(attempt, waves)

    def write(f: Element) -> Expr:
        return shortest(*[polish(presenter.write(g)) for g in waves.rewrite(presenter.restore(f))])

    rest = Integral()
    rest.logarithms, rest.root_logarithms = integral.logarithms, integral.root_logarithms
    parts, periodic = list(integral.parts), []
    for wave in waves.waves:
        found = _periodic_logarithms(attempt, wave, waves, rest)
        if found is not None:
            parts.append(found[0])
            periodic.append(found[1])
    form = real_form(rest, presenter)
    exponential_form = RealForm(list(form.logarithms), list(form.inverses), list(form.sums))
    for i, logarithm in enumerate(form.logarithms):
        if (logarithm.argument.mask | logarithm.coefficient.mask) & waves.mask:
            angles, (c, argument) = waves.centre(logarithm)
            form.logarithms[i] = logarithm._replace(
                coefficient=waves.rewrite(c)[0], argument=argument
            )
            parts.append(angles)
    form.inverses[:] = [f._replace(argument=waves.rewrite(f.argument)[0]) for f in form.inverses]
    total = presenter.restore(attempt.tower.field.sum(parts))
    rational = shortest(*[polish(write_parts([g], presenter)) for g in waves.rewrite(total)])
    partial = assemble([rational, *map(polish, write_terms([], form, presenter)), *periodic])
    remainder = attempt.tower.field.sum(integral.remainders)
    return partial, add(write(remainder)), exponential_form


def _respell_branch_constants(attempt: Attempt, waves: Waves) -> None:
    """Write a constant such as sqrt(cos(x)**2) / (exp(I*x) + exp(-I*x)) with waves too."""
    builder = attempt.builder
    for v, atom in list(builder.atoms.items()):
        if type(atom) is Mul and attempt.tower.is_constant(builder.field.generators[v]):
            roots = [factor for factor in atom.args if root_indices(factor, builder.x)]
            known = [factor for factor in atom.args if factor not in roots]
            if roots and (f := builder.convert(mul(*known))).mask & waves.mask:
                # The reciprocal is the polynomial that was taken out of the root.
                divisor = attempt.presenter.quotient(waves.rewrite(f.inverse())[0])
                builder.atoms[v] = mul(*roots) / divisor


def _periodic_logarithms(
    attempt: Attempt, wave: Wave, waves: Waves, rest: Integral
) -> tuple[Element, Expr] | None:
    """Take out the logarithms of polynomials in the wave alone, and integrate their slope anew.

    That slope is a rational trigonometric function, whose own method gives a real and continuous
    answer. Returns a multiple of x, which is usually imaginary and cancels, and that answer.
    """
    tower, v = attempt.tower, wave.t.index
    if tower.is_constant(wave.angle) or not tower.is_constant(tower.derive(wave.angle)):
        return None
    singles = [f for f in rest.logarithms if f.argument.mask & tower.mask == wave.t.mask]
    sums = [f for f in rest.root_logarithms if f.argument.mask & tower.mask == wave.t.mask]
    slopes = [c * tower.derive(argument) / argument for c, argument in singles]
    slope = tower.field.sum(slopes + [f.derivative for f in sums])
    if not slope or tower.field.variable_factor(v) in slope.poles:
        return None
    mean = (slope.substitute(v, tower.field.zero) + polynomial_part(slope, v)[0]) / 2
    expr = shortest(*[attempt.presenter.write(g) for g in waves.rewrite(slope - mean)])
    angle = rational_angle(expr, attempt.builder.x)
    answer = None if angle is None else integrate_trigonometric(expr, angle, attempt.builder.x)
    if answer is None:
        return None
    rest.logarithms = [f for f in rest.logarithms if f not in singles]
    rest.root_logarithms = [f for f in rest.root_logarithms if f not in sums]
    return mean * tower.x, answer
