"""Quick tries at algebraic integrands that look elliptic and may be elementary all the same.

They come after the other methods have failed, and a failure here proves nothing.
"""

from integrate.analysis.survey import root_indices
from integrate.errors import Unsupported
from integrate.expr import ZERO, Add, Expr, Mul, Num, Pow, Sym, size, substitute, walk
from integrate.present.answer import assemble
from integrate.present.curve_logarithms import LogarithmWriter
from integrate.present.elements import Presenter
from integrate.present.flat import tidy
from integrate.present.layout import shortest
from integrate.present.surds import adjoin_square_root, apparent_sign, root_expr, split_power
from integrate.risch.curves.cartier import seems_elementary
from integrate.risch.curves.quotients import rationalising_quotient
from integrate.risch.curves.root_forms import RootForm, root_forms
from integrate.risch.curves.small_logarithms import integrate_by_small_logarithms
from integrate.strategy.outcome import Method, Outcome
from integrate.strategy.substitution import integrate_by_change
from integrate.substitute.changes import Change
from integrate.substitute.nested import homogeneous_change, nested_root, split_by_conjugate
from integrate.substitute.scope import Scope
from integrate.tower.builder import build
from integrate.tower.signs import is_real
from integrate.trace import record
from kernel.element import Element


def integrate_pseudo_elliptic(
    expr: Expr, direct: Outcome, scope: Scope, decide: Method
) -> Outcome | None:
    """An antiderivative of the expression, or of what the direct attempt left of it; or None."""
    # After a substitution such as Euler's the curve is the same, and only the answer longer.
    if scope.depth and not (is_real(scope.x) or type(scope.meaning) is Pow):
        return None
    if not root_indices(expr, scope.x):
        return None
    if (nested := _nested(expr, scope, decide)) is not None:
        return nested
    answers = [_on_curves(expr, scope, decide)]
    if direct.partial != ZERO and (rest := _on_curves(direct.remainder, scope, decide)) is not None:
        answers.append(assemble([direct.partial, rest]))
    found = [answer for answer in answers if answer is not None]
    return Outcome(shortest(*found)) if found else None


def _nested(expr: Expr, scope: Scope, decide: Method) -> Outcome | None:
    """The integral of a function with a root of A + S, where S is a root too."""
    root = nested_root(expr, scope.x)
    if root is None:
        return None
    if (change := homogeneous_change(expr, root, scope)) is not None:
        outcome = integrate_by_change(expr, scope, change, decide)
        if outcome.complete:
            return outcome
    split = split_by_conjugate(expr, root, scope)
    if split is None:
        return None
    parts = []
    for half in split:
        forms, presenter = _forms(half.integrand, scope.x) or ([], None)
        if presenter is None or [form.n for form in forms] != [2] or not seems_elementary(forms[0]):
            return None
        # Only a method that holds for either sign of the root will do.
        part = _by_logarithms(forms[0], presenter)
        if part is None or (part := half.restore(part, scope.x)) is None:
            return None
        parts.append(part)
    record("conjugate", "the sum and difference of {} and its conjugate are simple roots", root.y)
    return Outcome(tidy(assemble(parts), scope.x, up_to_constant=True))


def _is_algebraic(expr: Expr, x: Sym) -> bool:
    return all(
        x.name not in node.free
        or type(node) in (Add, Mul, Sym)
        or (type(node) is Pow and type(node.exponent) is Num)
        for node in walk(expr)
    )


def _forms(expr: Expr, x: Sym) -> tuple[list[RootForm], Presenter] | None:
    """The expression as a sum of forms, with the presenter of their tower."""
    if not root_indices(expr, x) or not _is_algebraic(expr, x):
        return None
    try:
        builder, f = build(expr, x)
    except Unsupported:
        return None
    forms = None if builder.branch_constants else root_forms(f, builder.tower)
    return None if forms is None else (forms, Presenter(builder))


def _on_curves(expr: Expr, scope: Scope, decide: Method) -> Expr | None:
    """The integral of a sum of rational functions times roots. Each root must do its own part."""
    if (built := _forms(expr, scope.x)) is None:
        return None
    forms, presenter = built
    hard = [form for form in forms if form.branch_points > 2]
    if not hard or not all(seems_elementary(form) for form in hard):
        return None
    parts = []
    for form in hard:
        substituted = _by_quotient(form, presenter, scope, decide)
        fitted = _by_logarithms(form, presenter)
        # The fitted logarithms are chosen to be real and smooth, which is worth some length.
        if fitted is not None and (substituted is None or size(fitted) < 1.3 * size(substituted)):
            parts.append(fitted)
        elif substituted is not None:
            parts.append(substituted)
        else:
            return None
    easy = presenter.field.sum(form.g * form.h for form in forms if form.branch_points <= 2)
    rest = decide(presenter.express(easy), scope) if easy else Outcome(ZERO)
    return assemble([*parts, rest.partial]) if rest.complete else None


def _by_quotient(form: RootForm, presenter: Presenter, scope: Scope, decide: Method) -> Expr | None:
    inner = presenter.glossary.in_new_variable("u").x
    found = rationalising_quotient(form, inner)
    if found is None:
        return None
    u = scope.fresh(False)
    integrand = substitute(presenter.quotient(found.integrand), {presenter.glossary.atom(inner): u})
    change = Change(u, integrand, {u: presenter.express(found.value)}, False)
    outcome = integrate_by_change(presenter.express(form.g * form.h), scope, change, decide)
    return outcome.partial if outcome.complete else None


def _by_logarithms(form: RootForm, presenter: Presenter) -> Expr | None:
    if form.n > 4:
        return None
    found = integrate_by_small_logarithms(
        form, lambda c: apparent_sign(c, presenter), lambda c, n: _adjoin(c, n, presenter)
    )
    if found is None:
        return None
    writer = LogarithmWriter(form, presenter)
    terms = [term for weight, f in found.logarithms for term in writer.terms(weight, f)]
    answer = assemble([presenter.express(found.algebraic), *[c * f for c, f in terms]])
    record("logarithms", "functions whose zeros fit the poles give {}", answer)
    return answer


def _adjoin(c: Element, n: int, presenter: Presenter) -> None:
    """Adjoin the square or cube root of a constant that has none in the field."""
    if n == 2:
        adjoin_square_root(c, presenter)
        return
    # The cube root of the square gives the same field, and may be simpler.
    c = -c if apparent_sign(c, presenter) < 0 else c
    insides = [split_power(f * f.denominator**3, 3)[1] for f in (c, c * c)]
    inside = min(insides, key=lambda f: (f.term_count, abs(f.leading_number)))
    zero = c.field.zero
    presenter.glossary.algebraic(root_expr(inside, 3, presenter), [-inside, zero, zero])
