"""A whole integral as one expression."""

from typing import Any

from integrate.expr import ONE, Add, Expr, Mul, Num, Pow, add, call, mul, size
from integrate.present.conjugates import RealForm, add_real_form, root_sum, write_inverse
from integrate.present.elements import Presenter
from integrate.present.polynomials import is_negative, positive_first, product, shortest, spread
from integrate.risch.integral import Integral, Logarithm
from kernel.element import Element
from kernel.irreducible import Irreducible


def real_form(integral: Integral, presenter: Presenter) -> RealForm:
    """The transcendental part of the integral, with its sums over roots resolved."""
    form = RealForm(list(integral.logarithms), [], [])
    for roots in integral.root_logarithms:
        add_real_form(roots, form, presenter)
    return form


def write_terms(parts: list[Element], form: RealForm, presenter: Presenter) -> list[Expr]:
    """The terms of an antiderivative, with no additive constant."""
    # The inverse tangents come first, since their roots fix how discriminants are written.
    inverses = [write_inverse(term, presenter) for term in form.inverses]
    pairs = write_logarithms(form.logarithms, presenter) + inverses
    sums = [root_sum(roots, presenter) for roots in form.sums]
    return [write_parts(parts, presenter), *group_terms(pairs), *sums]


def write_parts(parts: list[Element], presenter: Presenter) -> Expr:
    """The sum of the parts, up to a constant."""
    total = presenter.field.sum(parts)
    best = presenter.write(presenter.restore(total), up_to_constant=True)
    if total.mask & presenter.glossary.branch_mask and presenter.glossary.aliases:
        return shortest(best, presenter.write(total, up_to_constant=True))
    return best


def write_logarithms(logarithms: list[Logarithm], presenter: Presenter) -> list[tuple[Expr, Expr]]:
    """(coefficient, logarithm) for each distinct argument, with constant factors dropped."""
    return [
        (presenter.write(presenter.restore(c)), call("log", _log_argument(p, presenter)))
        for p, c in logarithm_weights(logarithms, presenter).items()
    ]


def logarithm_weights(logarithms: list[Logarithm], presenter: Presenter) -> dict[Irreducible, Element]:
    """The non-zero coefficient of the logarithm of each irreducible function of x."""
    moving = presenter.polynomials.moving_mask
    weights: dict[Irreducible, Element] = {}
    for c, argument in logarithms:
        argument = presenter.restore(argument)
        orders = presenter.field.factor(argument.num)[1] | {p: -n for p, n in argument.poles.items()}
        for p, n in orders.items():
            if p.mask & moving:
                weights[p] = weights[p] + c * n if p in weights else c * n
    return {p: c for p, c in weights.items() if c}


def _log_argument(p: Irreducible, presenter: Presenter) -> Expr:
    if p.variable >= 0:
        return presenter.glossary.atoms[p.variable]
    written, top, bottom = presenter.polynomials.irreducible(p)
    if size(written) <= 12:
        return written
    whole = presenter.field.polynomial(p.terms) * bottom / top
    return shortest(written, presenter.write(whole))


def _split_number(expr: Expr) -> tuple[Expr, Expr]:
    if type(expr) is Num:
        return expr, ONE
    if type(expr) is Mul and type(expr.args[0]) is Num:
        return expr.args[0], mul(*expr.args[1:])
    return ONE, expr


def group_terms(pairs: list[tuple[Expr, Expr]]) -> list[Expr]:
    """coefficient * function for each pair, with long equal coefficients written once."""
    groups: dict[Expr, list[Expr]] = {}
    for coefficient, function in pairs:
        number, rest = _split_number(coefficient)
        if type(rest) is Add and is_negative(rest.args[0]):
            number, rest = -number, positive_first([-term for term in rest.args])
        groups.setdefault(rest, []).append(mul(number, function))
    terms = []
    for rest, members in groups.items():
        if len(members) > 1 and size(rest) > 3:
            terms.append(product([rest, pull_common_factor(positive_first(members), 0)]))
        else:
            terms += [product([rest, member]) for member in members]
    return terms


def _powers(term: Expr) -> dict[Expr, Any]:
    """The factors of a term: base -> numeric exponent."""
    found: dict[Expr, Any] = {}
    for factor in term.args if type(term) is Mul else (term,):
        if type(factor) is Pow and type(factor.exponent) is Num:
            found[factor.base] = factor.exponent.value
        elif type(factor) is not Num:
            found[factor] = 1
    return found


def pull_common_factor(expr: Expr, least_saving: int = 4) -> Expr:
    """A sum with the factors that all its terms share in front, if that is clearly shorter."""
    if type(expr) is not Add:
        return expr
    shared = _powers(expr.args[0])
    for term in expr.args[1:]:
        own = _powers(term)
        shared = {
            base: min(n, own[base], key=abs)
            for base, n in shared.items()
            if base in own and n * own[base] > 0
        }
        if not shared:
            break
    numbers = {_split_number(term)[0] for term in expr.args}
    number = _split_number(expr.args[0])[0]
    common = [number] if numbers <= {number, -number} and number != ONE and number != -ONE else []
    common += [base**n for base, n in shared.items()]
    if not common:
        return expr
    reciprocal = mul(*common) ** -1
    inner = positive_first([spread(term * reciprocal) for term in expr.args])
    pulled = product([*common, inner])
    return pulled if size(pulled) < size(expr) - least_saving else expr


def assemble(terms: list[Expr]) -> Expr:
    """The sum of the terms of an answer."""
    return pull_common_factor(positive_first([add(*terms)]))
