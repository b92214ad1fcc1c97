"""The logarithms and inverse tangents of an algebraic integral, as real functions of x."""

from integrate.present.answer import real_form
from integrate.present.conjugates import RealForm
from integrate.present.elements import Presenter
from integrate.present.quadratic_roots import conic_inverses
from integrate.risch.curves.radicals import AlgebraicIntegral, Rationalised
from integrate.risch.integral import substitute_in_logarithms


def algebraic_form(found: AlgebraicIntegral, presenter: Presenter) -> RealForm:
    """The whole transcendental part: that of the integral in the tower, and the further terms."""
    forms = [real_form(found.integral, presenter)]
    for term in found.functions:
        if isinstance(term, Rationalised):
            root = presenter.moving_variable(presenter.express(term.value))
            integral = substitute_in_logarithms(term.logarithms, term.u, root, root)
            forms.append(real_form(integral, presenter))
        else:
            forms.append(RealForm([], conic_inverses(term, presenter), []))
    return RealForm(
        [logarithm for form in forms for logarithm in form.logarithms],
        [inverse for form in forms for inverse in form.inverses],
        [roots for form in forms for roots in form.sums],
    )
