"""The conditions of an answer, read off its form when there is no time to work them out."""

from integrate.analysis.divisors import divisors
from integrate.expr import Expr, RootSum, Sym, call, differentiate, substitute, walk
from integrate.tower.flat import Flat


def unfactored_divisors(answer: list[Expr], x: Sym) -> tuple[Expr, ...]:
    """The divisors that hold a parameter. Where none is identically zero, the answer is defined."""
    return tuple(dict.fromkeys(d for d in _divisors(answer) if d.free - {x.name}))


def _divisors(exprs: list[Expr]) -> list[Expr]:
    sums = dict.fromkeys(e for expr in exprs for e in walk(expr) if type(e) is RootSum)
    names: dict[Expr, Expr] = {node: Sym(f"sum {i}") for i, node in enumerate(sums)}
    back = {name: node for node, name in names.items()}
    outside = divisors(*[substitute(expr, names) for expr in exprs])
    inside = [d for node in sums for d in _of_root_sum(node)]
    return inside + [substitute(d.value, back) for d in outside]


def _of_root_sum(node: RootSum) -> list[Expr]:
    """A resultant is left as a product over the roots, written as exp of a sum of logarithms."""
    p, z = node.polynomial, node.variable
    flat = Flat(p, z)
    found = [flat.to_expr(flat.element.numerator.leading_coefficient(flat.tower.x))]
    for d in [differentiate(p, z.name), *_divisors([p, node.body])]:
        found.append(call("exp", RootSum(p, z, call("log", d))) if z.name in d.free else d)
    return found
