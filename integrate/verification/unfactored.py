"""The conditions of an answer, read off its form when there is no time to work them out."""

from integrate.analysis.divisors import divisors
from integrate.expr import Add, Expr, Num, RootSum, Sym, call, differentiate, substitute, walk
from integrate.tower.flat import Flat


def unfactored_divisors(answer: list[Expr], x: Sym) -> tuple[Expr, ...]:
    """The divisors that hold a parameter. Where none is identically zero, the answer is defined."""
    return tuple(dict.fromkeys(d for d in _divisors(answer, x) if d.free - {x.name}))


def _divisors(exprs: list[Expr], x: Sym) -> list[Expr]:
    sums = dict.fromkeys(e for expr in exprs for e in walk(expr) if type(e) is RootSum)
    names: dict[Expr, Expr] = {node: Sym(f"sum {i}") for i, node in enumerate(sums)}
    back = {name: node for node, name in names.items()}
    outside = divisors(*[substitute(expr, names) for expr in exprs])
    inside = [d for node in sums for d in _of_root_sum(node, x)]
    return inside + [substitute(d.value, back) for d in outside if not _has_a_slope(d.value, x)]


def _has_a_slope(divisor: Expr, x: Sym) -> bool:
    """Whether it is a multiple of x plus a constant, which no parameter makes zero throughout."""
    moving = [t for t in (divisor.args if type(divisor) is Add else [divisor]) if x.name in t.free]
    return len(moving) == 1 and type(moving[0] / x) is Num


def _of_root_sum(node: RootSum, x: Sym) -> list[Expr]:
    """A resultant is left as a product over the roots, written as exp of a sum of logarithms."""
    p, z = node.polynomial, node.variable
    flat = Flat(p, z)
    found = [flat.to_expr(flat.element.numerator.leading_coefficient(flat.tower.x))]
    for d in [differentiate(p, z.name), *_divisors([p, node.body], x)]:
        found.append(call("exp", RootSum(p, z, call("log", d))) if z.name in d.free else d)
    return found
