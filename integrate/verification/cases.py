"""Whether an expression is zero in each case of its steps, or on each of its regions."""

from integrate.analysis.assumptions import assuming
from integrate.analysis.refine import refine
from integrate.analysis.regions import Regions, Witness
from integrate.analysis.signs import possible_signs
from integrate.analysis.vanishing import never_vanishes
from integrate.analysis.witnesses import Domain, holds_near
from integrate.expr import (
    ZERO,
    Call,
    Expr,
    InputError,
    Num,
    Relation,
    Sym,
    substitute,
    walk,
)
from integrate.tower.flat import Flat
from integrate.tower.signs import is_real
from integrate.verification.algebra import reduces_to_zero
from integrate.verification.switches import (
    setting_near,
    settings_in_a_period,
    settings_on_regions,
    switching,
    with_sign,
    with_signs_of_waves,
)

_DEEPEST_CASE = 10


def is_zero_by_cases(expr: Expr, domain: Domain, depth: int) -> bool:
    """Whether the expression is zero wherever the assumptions hold."""
    x = domain.x
    if reduces_to_zero(expr, x, None) is not None:
        return True
    for settings_of in (settings_in_a_period, settings_on_regions) if depth < _DEEPEST_CASE else ():
        settings = settings_of(expr, x)
        if settings and all(_in_setting(expr, setting, domain, depth) for setting in settings):
            return True
    if (waves := with_signs_of_waves(expr)) != expr:
        return is_zero_by_cases(waves, domain, depth)
    switches = [node for node in walk(expr) if switching(node) is not None]
    # The parameters come first, as their signs may make other comparisons real.
    switches.sort(key=lambda node: x.name not in node.free)
    u = switching(switches[-1]) if switches and depth < _DEEPEST_CASE else None
    if u is not None and all(
        _in_case(expr, u, sign, domain, depth) for sign in _cases(u, switches[-1], x)
    ):
        return True
    return (not depth or not switches) and _on_every_region(expr, domain)


def _in_setting(expr: Expr, setting: dict[Expr, Expr], domain: Domain, depth: int) -> bool:
    try:
        return is_zero_by_cases(substitute(expr, setting), domain, depth + 1)
    except InputError:
        return False  # something is undefined in this case, which the witnesses may yet excuse


def _cases(u: Expr, switch: Expr, x: Sym) -> list[int | None]:
    """The signs that u may have on an open set. None is any value but zero."""
    zero: list[int | None] = [] if never_vanishes(u, x) else [0]
    if type(switch) is Relation and switch.op in ("==", "!="):
        return [None, *zero]
    return [*[sign for sign in (-1, 1) if sign in (possible_signs(u) or (-1, 1))], *zero]


def _in_case(expr: Expr, u: Expr, sign: int | None, domain: Domain, depth: int) -> bool:
    settled: dict[Expr, Expr] = {}
    for node in walk(expr):
        if switching(node) != u:
            continue
        if type(node) is Relation and (sign is not None or node.op in ("==", "!=")):
            settled[node] = with_sign(node, 1 if sign is None else sign)
        elif type(node) is Call and sign is not None:
            settled[node] = with_sign(node, sign)
    try:
        expr = substitute(expr, settled)
        if sign == 0:
            solved = _solved(u, domain.x)
            expr = substitute(expr, solved)
            if bounds := _bounds_of_floors(solved):
                with assuming(*bounds):
                    return is_zero_by_cases(refine(expr), domain, depth + 1)
        if not sign:
            return is_zero_by_cases(expr, domain, depth + 1)
        with assuming(Relation("<" if sign < 0 else ">", u, ZERO)):
            return is_zero_by_cases(refine(expr), domain, depth + 1)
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
            equations = reduces_to_zero(local, x, witness)
            if equations is None:
                return False
            checked.append((local, equations))
    return True


def _choose_pieces(expr: Expr, x: Sym, witness: Witness) -> Expr:
    comparisons: list[Expr] = [c for c in walk(expr) if type(c) is Relation]
    return substitute(expr, setting_near(comparisons, x, witness))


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


def _bounds_of_floors(values: dict[Expr, Expr]) -> list[Expr]:
    """floor(u) = k says that k <= u < k + 1."""
    return [
        bound
        for e, k in values.items()
        if type(e) is Call and e.name == "floor" and is_real(e.args[0]) and type(k) is Num
        for bound in (Relation(">=", e.args[0], k), Relation("<", e.args[0], k + 1))
    ]
