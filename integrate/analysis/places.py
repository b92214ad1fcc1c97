"""The places where an expression may fail to be analytic on the real line.

Each node has its own: a quotient where its divisor is zero, a step where its argument passes a
break, and a function with a cut where its argument meets a branch point or crosses the cut. An
argument that moves along the cut's axis can only meet branch points. Any other reaches the cut only
where its part across that axis is zero. Either way, the places are zeros of real functions.
"""

from __future__ import annotations

from integrate.analysis.cases import Undetermined
from integrate.analysis.parts import Parts, branches, has_steps
from integrate.analysis.signs import is_real, sign
from integrate.analysis.spans import LINE, Span
from integrate.analysis.waves import wave_divisors
from integrate.analysis.zeros import NOWHERE, Family, Zeros, union, zeros
from integrate.expr import (
    FUNCTIONS,
    ONE,
    PI,
    ZERO,
    Add,
    Call,
    Expr,
    Mul,
    Num,
    Pow,
    Relation,
    RootSum,
    Sym,
    call,
    walk,
)  # fmt: skip
from integrate.expr.functions.entry import LEFT_OF_ZERO, Cuts
from integrate.expr.numeric.enclosure import enclose
from integrate.expr.numeric.intervals import Box, Interval
from integrate.tower.flat import Flat
from kernel.univariate import resultant


def places(expr: Expr, x: Sym, span: Span = LINE) -> Zeros:
    """A set that holds every point of the span beside which the expression changes its formula.

    Between them it is analytic, or else undefined throughout. Parameters are generic. Raises
    `Undetermined` if the places are not found, or if they depend on the sign of a parameter.
    """
    return union([own_places(node, x, span) for node in moving_nodes(expr, x)])


def moving_nodes(expr: Expr, x: Sym) -> list[Expr]:
    """The subexpressions that depend on x, but not on the variable of a sum over roots."""
    return [node for node in walk(expr) if x.name in node.free and node.free <= expr.free]


def own_places(node: Expr, x: Sym, span: Span = LINE) -> Zeros:
    """The places that the node adds to those of its arguments."""
    if type(node) is Pow:
        if x.name not in node.base.free:
            return NOWHERE
        if type(node.exponent) is Num and type(node.exponent.value) is int:
            return vanishing(node.base, x, span) if node.exponent.value < 0 else NOWHERE
        return _on_cuts(node.base, LEFT_OF_ZERO, False, x, span)
    if type(node) is Call:
        return _of_call(node, x, span)
    if type(node) is Relation:
        return vanishing(node.left - node.right, x, span)
    if type(node) is RootSum:
        return _of_root_sum(node, x, span)
    return NOWHERE


def vanishing(u: Expr, x: Sym, span: Span = LINE) -> Zeros:
    """A set that holds the isolated zeros of any u, real or not, but for the places of u."""
    if x.name not in u.free or (type(u) is Call and u.name == "exp"):
        return NOWHERE
    if type(u) is Mul:
        return union([vanishing(factor, x, span) for factor in u.args])
    if type(u) is Pow:
        negative = type(u.exponent) is Num and u.exponent.value < 0
        return NOWHERE if negative else vanishing(u.base, x, span)
    if type(u) is Call and u.name in ("log", "Abs"):
        return vanishing(u.args[0] - 1 if u.name == "log" else u.args[0], x, span)
    return union([_common_zeros(z, x, span) for z in _parts_of(u, x)])


def _parts_of(u: Expr, x: Sym) -> list[Parts]:
    if is_real(u) and not has_steps(u, x):
        return [Parts(u)]
    return list(dict.fromkeys(branch.parts for branch in branches(u, x)))


def _real_zeros(u: Expr, x: Sym, span: Span) -> Zeros:
    """`zeros`, where a function of floors alone has none but at their own places."""
    return NOWHERE if _is_stepwise_constant(u, x) else zeros(u, x, span)


def _is_stepwise_constant(u: Expr, x: Sym) -> bool:
    if x.name not in u.free or (type(u) is Call and u.name == "floor"):
        return True
    return u != x and all(_is_stepwise_constant(arg, x) for arg in u.args)


def _common_zeros(z: Parts, x: Sym, span: Span) -> Zeros:
    """The zeros of either part hold those of both, so take the simpler set."""
    found, failures = [], []
    for part in (z.imaginary, z.real):
        if part != ZERO:
            try:
                found.append(_real_zeros(part, x, span))
            except Undetermined as failure:
                failures.append(failure)
            if found and found[-1].is_empty:
                return NOWHERE
    if failures and not found:
        raise min(failures, key=lambda failure: failure.question is None)
    return min(
        found, key=lambda s: (len(s.hidden), len(s.families), len(s.points)), default=NOWHERE
    )


def _on_cuts(u: Expr, cuts: Cuts, imaginary: bool, x: Sym, span: Span) -> Zeros:
    found = []
    for z in _parts_of(u, x):
        along, across = z[::-1] if imaginary else z
        if _avoids(along, cuts):
            continue
        if across != ZERO:
            found.append(_that_may_touch(_real_zeros(across, x, span), along, cuts, x))
        else:
            ends = dict.fromkeys(end for cut in cuts for end in cut if end is not None)
            found += [_real_zeros(along - end, x, span) for end in ends]
    return union(found)


def _that_may_touch(crossings: Zeros, along: Expr, cuts: Cuts, x: Sym) -> Zeros:
    """The crossings of the axis, less those at which enclosures show that the cuts are missed."""

    def may_touch(place: Box | Interval | None) -> bool:
        box = None if place is None else enclose(along, {x.name: place})
        return box is None or any(
            (low is None or box.real.high >= low) and (high is None or box.real.low <= high)
            for low, high in cuts
        )

    if not along.free <= x.free:
        return crossings
    return crossings._replace(
        points=tuple(p for p in crossings.points if p.free or may_touch(enclose(p))),
        hidden=tuple(h for h in crossings.hidden if may_touch(h.around)),
    )


def _avoids(along: Expr, cuts: Cuts) -> bool:
    return all(
        (low is not None and sign(along - low) == -1)
        or (high is not None and sign(along - high) == 1)
        for low, high in cuts
    )


def _of_call(node: Call, x: Sym, span: Span) -> Zeros:
    entry, u = FUNCTIONS[node.name], node.args[-1]
    unknown = Undetermined(f"the singular points of {node} are not known")
    if any(x.name in order.free for order in node.args[:-1]):
        raise unknown
    if entry.at_reciprocal is not None:
        inverted = _of_call(Call(entry.at_reciprocal, (1 / u,)), x, span)
        return union([vanishing(u, x, span), inverted])
    if node.name == "floor":
        moving = [part for z in _parts_of(u, x) for part in z if not _is_stepwise_constant(part, x)]
        return Zeros((), tuple(Family(part, ZERO, ONE) for part in moving))
    if node.name in ("Abs", "sign", "Heaviside"):
        return vanishing(u, x, span)
    if entry.circular or entry.hyperbolic:
        return union([vanishing(wave, x, span) for wave in wave_divisors(node.name, u)])
    if node.name == "zeta":
        return vanishing(u - 1, x, span)
    if node.name in ("gamma", "polygamma"):
        return NOWHERE if sign(u) == 1 else vanishing(call("sin", PI * u), x, span)
    if entry.step:
        raise unknown
    return _on_cuts(u, entry.cuts, entry.imaginary_cuts, x, span) if entry.cuts else NOWHERE


def _of_root_sum(node: RootSum, x: Sym, span: Span) -> Zeros:
    """The places of the summands that depend on the root.

    An argument g(x) - h(root), with g real, keeps its imaginary part. So it crosses no cut on the
    real axis, and it is zero only where its norm is.
    """
    z, found = node.variable, []
    unknown = Undetermined(f"the singular points of {node} are not known")
    if x.name in node.polynomial.free:
        raise unknown
    for inner in walk(node.body):
        if not {x.name, z.name} <= inner.free or type(inner) in (Add, Mul):
            continue
        if type(inner) is Pow and type(inner.exponent) is Num and inner.exponent.value % 1 == 0:
            critical = inner.base if inner.exponent.value < 0 else ONE
        elif type(inner) is Call and FUNCTIONS[inner.name].cuts == LEFT_OF_ZERO:
            critical = inner.args[-1]
            if not _is_level_path(critical, x, z):
                raise unknown
        elif type(inner) is Call and inner.name == "exp":
            continue
        else:
            raise unknown
        flat = Flat(Mul((critical, node.polynomial)), x)
        root = flat.convert(z)
        if any(z.name in atom.free and atom != z for atom in flat.atoms.values()):
            raise unknown
        norm = resultant(flat.convert(critical), flat.convert(node.polynomial), root)
        found.append(vanishing(flat.to_expr(norm), x, span))
    return union(found)


def _is_level_path(u: Expr, x: Sym, z: Sym) -> bool:
    """Whether u is a real function of x plus a constant, or a real multiple of such a sum."""
    if x.name not in u.free:
        return True
    if type(u) is Add:
        return all(_is_level_path(term, x, z) for term in u.args)
    moving = [f for f in u.args if x.name in f.free or z.name in f.free]
    if type(u) is Mul and len(moving) == 1:
        return is_real(u / moving[0]) and _is_level_path(moving[0], x, z)
    return z.name not in u.free and is_real(u)


def is_pole(node: Expr) -> bool:
    """Whether the node's own places are poles: it is a reciprocal, or a wave such as tan."""
    if type(node) is Call:
        return bool(wave_divisors(node.name, node.args[-1]))
    n = node.exponent if type(node) is Pow else None
    return type(n) is Num and type(n.value) is int and n.value < 0


def stays_beside_cut(node: Expr, x: Sym, span: Span = LINE) -> bool:
    """Whether the node has only logarithmic singularities of its own, and crosses no cut."""
    try:
        if type(node) is RootSum:
            calls = [e for e in walk(node.body) if {x.name, node.variable.name} <= e.free]
            logarithms = [e for e in calls if type(e) is not Add and type(e) is not Mul]
            if len(logarithms) != 1 or type(log := logarithms[0]) is not Call or log.name != "log":
                return False
            return _is_level_path(log.args[0], x, node.variable)
        if type(node) is not Call or node.name not in ("log", "atanh", "atan"):
            return False
        entry = FUNCTIONS[node.name]
        paths = [z[::-1] if entry.imaginary_cuts else z for z in _parts_of(node.args[0], x)]
        return all(
            _avoids(along, entry.cuts) or _real_zeros(across, x, span).is_empty
            for along, across in paths
        )
    except Undetermined as failure:
        if failure.question is not None:
            raise
        return False
