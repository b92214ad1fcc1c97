"""Terms with DiracDelta, whose integrals are jumps.

At the simple zeros r of u, DiracDelta(u) is the sum of DiracDelta(x - r)/Abs(u'(r)). A factor that
is continuous there counts only by its value at r; beside the k-th derivative of the impulse, by its
first k derivatives (Leibniz's rule).
"""

from math import comb

from integrate.analysis.cases import Undetermined, by_cases
from integrate.analysis.constants import is_zero, settle_numbers
from integrate.analysis.divisors import divisors
from integrate.analysis.refine import refine
from integrate.analysis.signs import is_real
from integrate.analysis.survey import without_derivative
from integrate.analysis.zeros import zeros
from integrate.expr import (
    ONE,
    ZERO,
    Add,
    Call,
    Expr,
    Mul,
    Num,
    Relation,
    Sym,
    add,
    call,
    differentiate,
    expand_steps,
    walk,
)
from integrate.expr.logic import piecewise
from integrate.present.flat import cancel
from integrate.present.layout import shortest
from integrate.strategy.steps.forms import steps_in
from integrate.strategy.steps.look import impulses_in
from integrate.strategy.steps.splitting import specialised

_HIGHEST_ORDER = 30


def integrate_impulses(expr: Expr, x: Sym) -> tuple[tuple[Expr, ...], Expr]:
    """Terms whose derivatives as distributions add up to expr - rest, and the rest.

    Raises `Undetermined`.
    """
    weights = _weights(expr, x)
    rest = weights.pop(None, ZERO)
    terms = [_by_signs(weight, impulse, x) for impulse, weight in weights.items() if impulse]
    total = add(*terms)
    return total.args if type(total) is Add else (total,), rest


def _by_signs(weight: Expr, impulse: Call, x: Sym) -> Expr:
    """The integral of one term, for each sign of the parameters that its zeros depend on."""
    pieces: list[tuple[Expr, Expr]] = []
    for case in by_cases(lambda: _integral(weight, impulse, x), generic=True):
        if case.value is None:
            raise Undetermined(case.reason)
        pieces.append((case.value, case.condition))
    return piecewise(pieces)


def _weights(expr: Expr, x: Sym) -> dict[Call | None, Expr]:
    """The factor of each impulse, and under None what is left."""
    inside = impulses_in(expr, x)
    if not inside:
        return {None: expr}
    if inside == [expr]:
        return {inside[0]: ONE}
    total: dict[Call | None, Expr] = {}
    if type(expr) is Add:
        for term in expr.args:
            total |= {key: total.get(key, ZERO) + w for key, w in _weights(term, x).items()}
        return total
    holders = [arg for arg in expr.args if impulses_in(arg, x)]
    if type(expr) is not Mul or len(holders) > 1:
        raise Undetermined(f"{expr} is not a linear combination of impulses")
    return {key: expr / holders[0] * w for key, w in _weights(holders[0], x).items()}


def _integral(weight: Expr, impulse: Call, x: Sym) -> Expr:
    u, order = impulse.args[0], impulse.args[1] if len(impulse.args) > 1 else ZERO
    k = int(order.value) if type(order) is Num else 0
    if k > _HIGHEST_ORDER or without_derivative(u * weight if k else u, x) is not None:
        raise Undetermined(f"{impulse} needs derivatives that are not supported")
    slope = differentiate(u, x.name)
    if k and x.name in slope.free:
        raise Undetermined(f"{impulse} is integrated only for a linear argument")
    terms = []
    for root in _simple_zeros(impulse, x):
        rate = _value_at(slope, x, root)
        if rate is None or is_zero(rate) is not False:
            raise Undetermined(f"the argument of {impulse} may have a multiple zero at {root}")
        _require_smooth(weight, x, root, k)
        derivative, scale = weight, rate**k * refine(call("Abs", rate))
        for j in range(k + 1):
            derivative = differentiate(derivative, x.name) if j else weight
            value = _value_at(derivative, x, root)
            if value is None:
                raise Undetermined(f"the factor of {impulse} is undefined at {root}")
            step = call("DiracDelta", x - root, k - j - 1) if j < k else call("Heaviside", x - root)
            terms.append((-1) ** j * comb(k, j) * value * step / scale)
    return add(*terms)


def _simple_zeros(impulse: Call, x: Sym) -> list[Expr]:
    u = impulse.args[0]
    if any(x.name in step.free for step in steps_in(u)):
        raise Undetermined(f"the argument of {impulse} has steps")
    found = zeros(u, x)
    if found.families or found.hidden:
        raise Undetermined(f"the zeros of the argument of {impulse} cannot be listed")
    roots: list[Expr] = []
    for point in found.points:
        value = _value_at(u, x, point)
        vanishes = False if value is None else is_zero(value)
        repeats = [is_zero(point - root) for root in roots]
        if vanishes is None or None in repeats or (vanishes and not is_real(point)):
            raise Undetermined(f"it is not known whether {impulse} has an impulse at {point}")
        roots += [point] if vanishes and not any(repeats) else []
    return roots


def _value_at(expr: Expr, x: Sym, point: Expr) -> Expr | None:
    """The value, or None unless it is proved to be defined."""
    value = specialised(expr, {x: point})
    if value is None or any(is_zero(d.value) is not False for d in divisors(expand_steps(value))):
        return None
    value = settle_numbers(value)
    return shortest(value, cancel(value, x))


def _require_smooth(weight: Expr, x: Sym, root: Expr, order: int) -> None:
    """Raise `Undetermined` if the weight may jump at the root, or have a kink that matters."""
    for node in walk(expand_steps(weight)):
        gap = None
        if type(node) is Relation:
            gap = node.left - node.right
        elif type(node) is Call and (node.name == "sign" or (node.name == "Abs" and order)):
            gap = node.args[0]
        elif type(node) is Call and node.name == "floor":
            gap = node.args[0] - node
        if gap is not None and x.name in gap.free:
            value = _value_at(gap, x, root)
            if value is None or is_zero(value) is not False:
                raise Undetermined(f"an impulse at {root} meets a step of its factor {weight}")
