"""A whole integral as one expression.

An integral has parts that lie in the tower, logarithms, and sums over roots. The sums are made
real, the logarithms are split into those of irreducible factors so that like ones combine, and each
piece is then written in its shortest form.
"""

from integrate.expr import Add, Expr, Num, call
from integrate.expr.traversal import is_rational_over, size
from integrate.present.conjugates import RealForm, root_sum, sum_over_roots, write_inverse
from integrate.present.elements import Presenter
from integrate.present.layout import (
    chain,
    is_negative,
    join,
    negated_sum,
    positive_first,
    product,
    pull_common_factor,
    shortest,
    split_number,
    spread,
)
from integrate.risch.integral import Integral, Logarithm
from integrate.tower.differential import Kind
from kernel.element import Element
from kernel.irreducible import Irreducible
from kernel.variables import Variables

Weights = dict[Irreducible, Element]
"""A sum of logarithms: argument -> constant coefficient."""

Term = tuple[Expr, Expr]
"""A constant coefficient, and the function that it multiplies."""

_MOST_TERMS_COMBINED = 14


def real_form(integral: Integral, presenter: Presenter) -> RealForm:
    """The transcendental part of the integral, with its sums over roots resolved."""
    form = RealForm(list(integral.logarithms), [], [])
    for roots in integral.root_logarithms:
        form.extend(sum_over_roots(roots, presenter))
    return form


def write_terms(parts: list[Element], form: RealForm, presenter: Presenter) -> list[Expr]:
    """The terms of an antiderivative, with no additive constant."""
    tower = presenter.glossary.tower
    if len(tower.levels) > 1:
        arguments = [logarithm.argument for logarithm in form.logarithms]
        presenter.shorten_arguments(tower.closure(*parts, *arguments))
    # The inverse tangents come first, since their roots fix how discriminants are written.
    inverses = [write_inverse(term, presenter) for term in form.inverses]
    weights = logarithm_weights(form.logarithms, presenter)
    if parts and (weights or inverses) and len(tower.levels) > 1:
        multiples, weights, inverses = _split_off_generators(parts, weights, inverses, presenter)
        parts = parts + multiples
    pairs = write_logarithms(weights, presenter) + inverses
    presenter.has_logarithms = bool(pairs or form.sums)
    sums = [root_sum(roots, presenter) for roots in form.sums]
    return [write_parts(parts, presenter), *group_terms(pairs), *sums]


def _split_off_generators(
    parts: list[Element], weights: Weights, inverses: list[Term], presenter: Presenter
) -> tuple[list[Element], Weights, list[Term]]:
    """(multiples, weights, inverses), with the same sum as before up to a constant.

    The multiples are those of the generators in the parts, which the user's own logarithms and
    inverse tangents are, and with which they can then be collected.
    """
    tower, known = presenter.glossary.tower, presenter.glossary.known
    used = Variables.of(*parts)
    taken = []
    for level in tower.levels[1:]:
        if level.kind is not Kind.PRIMITIVE or level not in used:
            continue
        poles = [p for p in level.rate.poles if not tower.is_constant(p)]
        if poles and all(p in weights for p in poles):
            c = tower.field.sum([weights[p] * tower.rate_of(p) for p in poles]) / level.rate
            if tower.is_constant(c):
                taken.append(c * level.t)
                weights = {p: weight for p, weight in weights.items() if p not in poles}
        others = []
        for weight, function in inverses:
            if known.get(function) == level.t and is_rational_over(weight, lambda f: not f.args):
                taken.append(presenter.glossary.convert(weight) * level.t)
            else:
                others.append((weight, function))
        inverses = others
    return taken, weights, inverses


def write_parts(parts: list[Element], presenter: Presenter) -> Expr:
    """The sum of the parts, up to a constant."""
    glossary = presenter.glossary
    if len(parts) > 1 and _are_large_partial_fractions(parts, presenter):
        return chain(
            [
                presenter.quotient(f)
                if f.poles_in(glossary.tower.x)
                else presenter.write(f, up_to_constant=True)
                for f in parts
            ]
        )
    total = presenter.field.sum(parts)
    best = spread(presenter.express(total, up_to_constant=True))
    if glossary.aliases and total.depends_on(glossary.branch_constants):
        return shortest(best, presenter.write(total, up_to_constant=True))
    return best


def _are_large_partial_fractions(parts: list[Element], presenter: Presenter) -> bool:
    """Whether these are the partial fractions of a rational function that would swell if added."""
    glossary, x = presenter.glossary, presenter.glossary.tower.x
    if len(glossary.tower.levels) > 1 or glossary.branch_constants or presenter.hints.divisors:
        return False
    poles = {p for f in parts for p in f.poles_in(x)}
    if all(p.is_variable for p in poles):
        return False
    if len(poles) == 1 and len(parts) > 2 and all(poles & f.poles.keys() for f in parts):
        # This may be a quotient of two powers, which shows in coefficients that are products.
        raised = max(presenter.hints.bases.values(), default=0) > 2
        if raised or all(f.term_count == 1 for f in parts):
            return False
    if len(glossary.root.free) > 1:
        return True
    return (
        all(f.depends_only_on(x) for f in parts)
        and sum([f.term_count for f in parts]) > _MOST_TERMS_COMBINED
    )


def logarithm_weights(logarithms: list[Logarithm], presenter: Presenter) -> Weights:
    """The non-zero coefficient of the logarithm of each irreducible function of x."""
    moving = presenter.polynomials.moving
    weights: Weights = {}
    for c, argument in logarithms:
        for p, n in presenter.field.orders(presenter.restore(argument)).items():
            if p.depends_on(moving):
                weights[p] = weights[p] + c * n if p in weights else c * n
    return {p: c for p, c in weights.items() if c}


def write_logarithms(weights: Weights, presenter: Presenter) -> list[Term]:
    """(coefficient, logarithm) for each weight."""
    merged = presenter.polynomials.merge_conjugates(weights) if len(weights) > 1 else weights
    return [
        (presenter.express(c), call("log", _log_argument(p, presenter))) for p, c in merged.items()
    ]


def _log_argument(p: Irreducible, presenter: Presenter) -> Expr:
    if p.is_variable:
        return presenter.glossary.atom(p.variable)
    written, ratio = presenter.polynomials.spelling(p)
    if size(written) <= 14:
        return written
    return shortest(written, presenter.write(presenter.field(p) / ratio))


def group_terms(pairs: list[Term]) -> list[Expr]:
    """coefficient * function for each pair, with long equal coefficients written once."""
    if len(pairs) == 1:
        return [join(1, list(pairs[0]))]
    groups: dict[Expr, list[Expr]] = {}
    for coefficient, function in pairs:
        number, rest = split_number(coefficient)
        if type(rest) is Add and is_negative(rest.args[0]):
            number, rest = -number, negated_sum(rest)
        groups.setdefault(rest, []).append(join(number, [function]))
    terms = []
    for rest, members in groups.items():
        if len(members) > 1 and size(rest) > 3:
            terms.append(product([rest, pull_common_factor(positive_first(members), 0)]))
        else:
            terms += [join(1, [rest, member]) for member in members]
    return terms


def assemble(terms: list[Expr]) -> Expr:
    """The sum of the terms of an answer."""
    terms = [term for term in terms if type(term) is not Num or term.value]
    return pull_common_factor(terms[0] if len(terms) == 1 else positive_first(terms))
