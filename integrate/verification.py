"""An exact check of a result, which starts again from its expressions."""

from collections.abc import Callable

from integrate.analysis.assumptions import assuming
from integrate.analysis.divisors import divisors
from integrate.analysis.refine import refine
from integrate.analysis.regions import Regions, Witness
from integrate.analysis.signs import possible_signs
from integrate.analysis.survey import without_inverse_exponentials
from integrate.analysis.vanishing import examine, never_vanishes
from integrate.analysis.witnesses import Domain, holds_near
from integrate.errors import Unsupported
from integrate.expr import (
    ONE,
    PI,
    TRUE,
    ZERO,
    Add,
    Call,
    Expr,
    InputError,
    Pow,
    Relation,
    RootSum,
    Sym,
    add,
    call,
    differentiate,
    expand_steps,
    mul,
    num,
    power,
    size,
    substitute,
    walk,
)
from integrate.expr.logic import truth
from integrate.expr.nodes import FALSE
from integrate.present.layout import product
from integrate.present.polish import polish
from integrate.present.shapes import reduce_powers
from integrate.strategy.numbers import with_settled_numbers
from integrate.tower.builder import Builder, Point, build
from integrate.tower.flat import Flat
from integrate.tower.signs import is_real
from kernel.element import Element
from kernel.univariate import fraction_modulo, quotient_modulo

_DEEPEST_CASE = 10


def verify(integrand: Expr, partial: Expr, remainder: Expr, x: Sym) -> bool:
    """Whether partial' + remainder is proved to be the integrand, and is defined where that is.

    The difference may reduce to zero at once, or in each case of its steps. Otherwise it must do so
    with the exact value of each branch constant, on regions that are proved to be all.
    """
    integrand = with_settled_numbers(integrand)
    integrand, partial, remainder = map(expand_steps, (integrand, partial, remainder))
    domain = Domain(integrand, x)
    if examine(divisors(partial, remainder), domain).failure is not None:
        return False
    difference = differentiate(partial, x.name) + remainder - integrand
    if _is_zero(difference, x, None) is not None:
        return True
    return _by_cases(_with_signs_of_waves(polish(difference)), domain, 0)


def _with_signs_of_waves(expr: Expr) -> Expr:
    """(-1)**floor(u) is sign(sin(pi*u)) between its jumps, and relates to other signs as that."""
    signs: dict[Expr, Expr] = {}
    for node in walk(expr):
        if type(node) is Pow and node.base == -ONE:
            terms = node.exponent.args if type(node.exponent) is Add else (node.exponent,)
            floors = [t for t in terms if type(t) is Call and t.name == "floor" and is_real(t)]
            waves = [call("sign", call("sin", PI * t.args[0])) for t in floors]
            signs[node] = mul(*waves, power(-1, node.exponent - add(*floors)))
    return substitute(expr, signs)


def _by_cases(expr: Expr, domain: Domain, depth: int) -> bool:
    """Whether the expression is zero wherever the assumptions hold."""
    x = domain.x
    if _is_zero(expr, x, None) is not None:
        return True
    switches = [node for node in walk(expr) if _switching(node) is not None]
    u = _switching(switches[-1]) if switches and depth < _DEEPEST_CASE else None
    if u is not None and all(
        _in_case(expr, u, sign, domain, depth) for sign in _cases(u, switches[-1], x)
    ):
        return True
    return (not depth or not switches) and _on_every_region(expr, domain)


def _switching(node: Expr) -> Expr | None:
    """The function whose sign decides a comparison, a sign or an absolute value."""
    if type(node) is Relation:
        return node.left - node.right
    real = type(node) is Call and node.name in ("sign", "Abs") and possible_signs(node.args[0])
    return node.args[0] if real else None


def _cases(u: Expr, switch: Expr, x: Sym) -> list[int | None]:
    """The signs that u may have on an open set. None is any value but zero."""
    zero: list[int | None] = [] if never_vanishes(u, x) else [0]
    if type(switch) is Relation and switch.op in ("==", "!="):
        return [None, *zero]
    return [*[sign for sign in (-1, 1) if sign in (possible_signs(u) or (-1, 1))], *zero]


def _in_case(expr: Expr, u: Expr, sign: int | None, domain: Domain, depth: int) -> bool:
    settled: dict[Expr, Expr] = {}
    value = num(1 if sign is None else sign)
    for node in walk(expr):
        if _switching(node) != u:
            continue
        if type(node) is Relation and (sign is not None or node.op in ("==", "!=")):
            settled[node] = TRUE if truth(Relation(node.op, value, ZERO)) else FALSE
        elif type(node) is Call and sign is not None:
            settled[node] = value if node.name == "sign" else value * u
    try:
        expr = substitute(expr, settled)
        if sign == 0:
            expr = substitute(expr, _solved(u, domain.x))
        if not sign:
            return _by_cases(expr, domain, depth + 1)
        with assuming(Relation("<" if sign < 0 else ">", u, ZERO)):
            return _by_cases(refine(expr), domain, depth + 1)
    except InputError:
        return False  # something is undefined in this case, which the witnesses may yet excuse


def _on_every_region(expr: Expr, domain: Domain) -> bool:
    x = domain.x
    regions = Regions([expr, domain.integrand], x)
    if not regions.complete:
        return False
    checked: list[tuple[Expr, list[Expr]]] = []
    for witness in filter(domain.may_contain, regions):
        local = _choose_pieces(expr, x, witness)
        if not any(
            local == seen and all(holds_near(e, x, witness) for e in equations)
            for seen, equations in checked
        ):
            equations = _is_zero(local, x, witness)
            if equations is None:
                return False
            checked.append((local, equations))
    return True


def _choose_pieces(expr: Expr, x: Sym, witness: Witness) -> Expr:
    truths = {c: holds_near(c, x, witness) for c in walk(expr) if type(c) is Relation}
    return substitute(expr, {c: TRUE if t else FALSE for c, t in truths.items() if t is not None})


def _is_zero(expr: Expr, x: Sym, point: Point | None) -> list[Expr] | None:
    """The equations under which the expression is shown to be zero, or None if it is not."""
    for formal, merged in ((False, False), (False, True), (True, True)):
        try:
            builder, f = build(expr, x, point, _preparation(expr, formal, merged))
        except (Unsupported, InputError):
            continue
        for v, (n, c) in builder.unit_powers.items():
            f = reduce_powers(f.numerator, v, n, c)
        for base, (n, root) in reversed(builder.radicals.items()) if formal else ():
            if not builder.tower.is_constant(root):
                f = reduce_powers(f.numerator, root.index, n, builder.known[base])
        if not f:
            return builder.assumptions
    rewritten = without_inverse_exponentials(expr, x)
    return None if rewritten == expr else _is_zero(rewritten, x, point)


def _solved(u: Expr, x: Sym) -> dict[Expr, Expr]:
    """What u = 0 says of one of the roots or functions in u, if it can be solved for any."""
    flat = Flat(u, x)
    f = flat.element.numerator
    for t in flat.field.generators_in(f):
        atom = flat.atom(t)
        if atom.args and f.is_linear_in(t) and never_vanishes(flat.to_expr(f.partial(t)), x):
            value = flat.to_expr(t - f / f.partial(t))
            return {atom: value} if value == ZERO else {atom: value, 1 / atom: 1 / value}
    return {}


def _merge_spellings(expr: Expr, builder: Builder) -> None:
    """Let the logarithms of one function be one, however it is spelled, and its signs too."""
    first: dict[tuple[str, Element], Element] = {}
    calls = [e for e in walk(expr) if type(e) is Call and e.free <= expr.free]
    signs = [e.args for e in calls if e.name in ("sign", "Abs") and is_real(e.args[0])]
    nodes = [e for e in calls if e.name == "log"] + [Call("sign", args) for args in signs]
    for node in sorted(nodes, key=size):
        u = builder.convert(node.args[0])
        if (node.name, u) not in first:
            first[node.name, u] = builder.convert(node)
            if node.name == "sign":
                first["sign", -u] = -first["sign", u]
        builder.known[node] = first[node.name, u]


def _preparation(expr: Expr, formal: bool, merged: bool) -> Callable[[Builder], None]:
    """Give each sum over roots its value as a trace. Formal roots are reduced afterwards."""

    def prepare(builder: Builder) -> None:
        builder.formal_roots = formal
        if merged:
            _merge_spellings(expr, builder)
        for node in walk(expr):
            if type(node) is RootSum:
                z = builder.convert(node.variable)
                p, body = builder.convert(node.polynomial), builder.convert(product([node.body]))
                atoms = builder.atoms_in(body.variables - z)
                if any(node.variable.name in atom.free for atom in atoms):
                    raise Unsupported("the summand is not rational in the root")
                top, bottom = fraction_modulo(body, p, z)
                weighted = quotient_modulo(top * p.partial(z), bottom, p, z)
                trace = weighted.coefficient(z, p.degree(z) - 1) / p.leading_coefficient(z)
                builder.known[node] = trace

    return prepare
