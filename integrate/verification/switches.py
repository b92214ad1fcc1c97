"""The signs and comparisons in an expression, and the values that they can take together.

Signs of different functions are seldom independent: x**3 < 2 says what x < 2**(1/3) does. Between
the places where one of them changes, all are constant, so one value for each stretch is enough.
"""

from integrate.analysis.cases import Undetermined
from integrate.analysis.cycles import OFFSET, TURN, cycles
from integrate.analysis.places import places
from integrate.analysis.regions import Regions, Witness
from integrate.analysis.sides import finite_limit
from integrate.analysis.signs import is_integer, possible_signs
from integrate.analysis.witnesses import holds_near, is_nonzero_at, is_zero_near
from integrate.analysis.zeros import union
from integrate.expr import (
    ONE,
    PI,
    TRUE,
    ZERO,
    Add,
    Call,
    Expr,
    Pow,
    Relation,
    Sym,
    add,
    call,
    differentiate,
    mul,
    num,
    power,
    substitute,
    walk,
)
from integrate.expr.logic import truth
from integrate.expr.nodes import FALSE
from integrate.tower.signs import is_real


def switching(node: Expr) -> Expr | None:
    """The function whose sign decides a comparison, a sign or an absolute value."""
    if type(node) is Relation:
        return node.left - node.right
    real = type(node) is Call and node.name in ("sign", "Abs") and possible_signs(node.args[0])
    return node.args[0] if real else None


def with_signs_of_waves(expr: Expr) -> Expr:
    """(-1)**floor(u) is sign(sin(pi*u)) between its jumps, and relates to other signs as that."""
    signs: dict[Expr, Expr] = {}
    for node in walk(expr):
        if type(node) is Pow and node.base == -ONE:
            terms = node.exponent.args if type(node.exponent) is Add else (node.exponent,)
            floors = [t for t in terms if type(t) is Call and t.name == "floor" and is_real(t)]
            waves = [call("sign", call("sin", PI * t.args[0])) for t in floors]
            signs[node] = mul(*waves, power(-1, node.exponent - add(*floors)))
    return substitute(expr, signs)


def settings_on_regions(expr: Expr, x: Sym) -> list[dict[Expr, Expr]] | None:
    """All joint values of the switches that have finitely many regions, or None if not known."""
    switches = [e for e in walk(expr) if switching(e) is not None and e.free <= expr.free]
    switches = [e for e in switches if Regions([_evidently_real(e)], x).complete]
    regions = Regions([_evidently_real(e) for e in switches], x)
    if not switches or not regions.complete:
        return None
    settings: list[dict[Expr, Expr]] = []
    for witness in regions:
        setting = setting_near(switches, x, witness)
        if not setting:
            return None
        settings += [] if setting in settings else [setting]
    return settings or None


def _evidently_real(expr: Expr) -> Expr:
    """The same under the assumptions, with Abs around each radicand that they make positive."""
    roots = [e for e in walk(expr) if type(e) is Pow and not is_real(e)]
    positive = [e for e in roots if -1 not in (possible_signs(e.base) or {-1})]
    return substitute(expr, {e: call("Abs", e.base) ** e.exponent for e in positive})


def setting_near(switches: list[Expr], x: Sym, witness: Witness) -> dict[Expr, Expr]:
    """The values that the switches are proved to have around the witness, and not only at it."""
    signs = {node: _sign_near(node, x, witness) for node in switches}
    return {node: with_sign(node, sign) for node, sign in signs.items() if sign is not None}


def _sign_near(node: Expr, x: Sym, witness: Witness) -> int | None:
    u = switching(node)
    if u is None:
        return None
    if not is_nonzero_at(u, witness):
        return 0 if is_zero_near(u, x, witness) else None
    if type(node) is Relation and node.op in ("==", "!="):
        return 1
    positive = holds_near(Relation(">", u, ZERO), x, witness)
    return None if positive is None else 1 if positive else -1


def with_sign(node: Expr, sign: int) -> Expr:
    """The value of a switch whose function has this sign."""
    if type(node) is Relation:
        return TRUE if truth(Relation(node.op, num(sign), ZERO)) else FALSE
    return sign * node.args[0] if type(node) is Call and node.name == "Abs" else num(sign)


def settings_in_a_period(expr: Expr, x: Sym) -> list[dict[Expr, Expr]] | None:
    """All joint values of the periodic switches and powers of -1, or None if not known.

    Each stretch begins at a place of the cycle, so its values are the limits from that side.
    """
    signs = {e: call("sign", u) for e in walk(expr) if (u := switching(e)) is not None}
    signs |= {e: e for e in walk(expr) if _alternates(e)}
    try:
        found = {e: places(s, x) for e, s in signs.items() if x.name in e.free}
        found = {e: z for e, z in found.items() if z.families and not (z.points or z.hidden)}
        if not found:
            return None
        cycle, *others = cycles(union([*found.values()]).families, Add(tuple(found)), x)
        if others or x.name in differentiate(cycle.phase, x.name).free:
            return None
        settings: list[dict[Expr, Expr]] = []
        for start in cycle.starts:
            setting = {}
            for node in found:
                near = cycle.beside(signs[node], start)
                value = None if TURN.name in near.free else finite_limit(near, OFFSET, ZERO, 1)
                if value not in (ONE, -ONE):
                    return None
                sign = 1 if value == ONE else -1
                setting[node] = with_sign(node, sign)
            settings += [] if setting in settings else [setting]
    except Undetermined:
        return None
    return settings or None


def _alternates(node: Expr) -> bool:
    if type(node) is not Pow or node.base != -ONE:
        return False
    return is_integer(node.exponent)
