"""What a result claims, reduced to expressions that must be zero.

Impulses are compared with the jumps of the answer. For the rest, the answer must have a value
wherever the integrand has one, and the difference of the derivatives must vanish there.
"""

from integrate.analysis.cases import Undetermined
from integrate.analysis.continuity import is_continuous
from integrate.analysis.divisors import divisors
from integrate.analysis.refine import refine
from integrate.analysis.signs import is_integer
from integrate.analysis.vanishing import examine, without_hidden_zeros
from integrate.analysis.witnesses import Domain
from integrate.errors import Unsupported
from integrate.expr import (
    FUNCTIONS,
    ONE,
    PI,
    TRUE,
    ZERO,
    Add,
    Call,
    Expr,
    InputError,
    Piecewise,
    Relation,
    Sym,
    add,
    differentiate,
    expand_steps,
    rebuild,
    substitute,
    walk,
)
from integrate.expr.logic import conjunction, disjunction, negation, piecewise
from integrate.present.polish import polish
from integrate.strategy.numbers import with_settled_numbers
from integrate.strategy.steps.forms import in_basic_steps
from integrate.strategy.steps.impulses import integrate_impulses
from integrate.strategy.steps.look import impulses_in, is_root_of_square
from integrate.tower.signs import is_real
from integrate.verification.algebra import reduces_to_zero
from integrate.verification.cases import is_zero_by_cases
from kernel.deadline import checkpoint


def verify(integrand: Expr, partial: Expr, remainder: Expr, x: Sym) -> bool:
    """Whether partial' + remainder is proved to be the integrand, and is defined where that is."""
    try:
        return _with_impulses(with_settled_numbers(integrand), partial, remainder, x)
    except (InputError, Undetermined, Unsupported):
        return False  # the answer is undefined, or beyond exact reasoning


def _with_impulses(integrand: Expr, partial: Expr, remainder: Expr, x: Sym) -> bool:
    if not any(impulses_in(e, x) for e in (integrand, partial, remainder)):
        return _as_functions(integrand, partial, remainder, x)
    (jumps, rest), (kept, left) = [integrate_impulses(e, x) for e in (integrand, remainder)]
    smooth = add(*_terms(partial), *kept, *[-jump for jump in jumps])
    if impulses_in(smooth, x) or not _as_functions(rest, smooth, left, x):
        return False
    return is_continuous(expand_steps(smooth), expand_steps(rest - left), x) is True


def _as_functions(integrand: Expr, partial: Expr, remainder: Expr, x: Sym) -> bool:
    integrand, partial, remainder = [_in_real_steps(e, x) for e in (integrand, partial, remainder)]
    domain = Domain(integrand, x)
    if examine(divisors(partial, remainder), domain).failure is not None:
        return False
    wanted, given = _where_chosen(integrand), _where_chosen(Add((partial, remainder)))
    integrand, partial, remainder = map(_completed, (integrand, partial, remainder))
    subtracted = [-term for term in _terms(integrand)]
    difference = add(differentiate(partial, x.name), remainder, *subtracted)
    difference = piecewise([(piecewise([(difference, given), (ONE, TRUE)]), wanted), (ZERO, TRUE)])
    if reduces_to_zero(difference, x, None) is not None:
        return True
    return is_zero_by_cases(_simplified(difference, x), domain, 0)


def _terms(expr: Expr) -> tuple[Expr, ...]:
    return expr.args if type(expr) is Add else (expr,)


def _in_real_steps(expr: Expr, x: Sym) -> Expr:
    """The expression with no steps but sign, Abs and floor, of real arguments if possible."""
    expr = expand_steps(expr)
    steps = [e for e in walk(expr) if type(e) is Call and FUNCTIONS[e.name].step]
    if all(is_real(step.args[0]) for step in steps):
        return expr
    return expand_steps(in_basic_steps(expr, x))


def _simplified(expr: Expr, x: Sym) -> Expr:
    """The expression without hidden zeros, and with the values of waves at whole turns."""
    if any(map(is_root_of_square, walk(expr))):
        expr = expand_steps(in_basic_steps(expr, x))
    expr = _with_plain_comparisons(without_hidden_zeros(expr, x))
    waves = [e for e in walk(expr) if type(e) is Call and FUNCTIONS[e.name].circular]
    return polish(substitute(expr, {e: refine(e) for e in waves if is_integer(e.args[0] / PI)}))


def _with_plain_comparisons(expr: Expr) -> Expr:
    """The expression with each comparison of a `Piecewise` made piece by piece."""
    for node in walk(expr):
        inner = [e for e in walk(node) if type(e) is Piecewise] if type(node) is Relation else []
        if inner:
            options, earlier = [], list[Expr]()
            for value, where in inner[0].pieces:
                options.append(conjunction([*earlier, where, substitute(node, {inner[0]: value})]))
                earlier.append(negation(where))
            checkpoint()
            return _with_plain_comparisons(substitute(expr, {node: disjunction(options)}))
    return expr


def _where_chosen(expr: Expr) -> Expr:
    """The condition under which each `Piecewise` that counts has a piece that applies."""
    if not any(map(_lacks_default, walk(expr))):
        return TRUE
    if type(expr) is not Piecewise:
        return conjunction(map(_where_chosen, expr.args))
    options, earlier = [], []
    for value, condition in expr.pieces:
        earlier.append(_where_chosen(condition))
        condition = _completed(condition)
        options.append(conjunction([*earlier, condition, _where_chosen(value)]))
        earlier.append(negation(condition))
    return disjunction(options)


def _lacks_default(node: Expr) -> bool:
    return type(node) is Piecewise and node.pieces[-1][1] != TRUE


def _completed(expr: Expr) -> Expr:
    """The expression with the value 1 for each `Piecewise` where none of its pieces applies."""
    if not any(map(_lacks_default, walk(expr))):
        return expr
    if type(expr) is Piecewise:
        return piecewise([*[(_completed(v), _completed(c)) for v, c in expr.pieces], (ONE, TRUE)])
    return rebuild(expr, [_completed(arg) for arg in expr.args])
