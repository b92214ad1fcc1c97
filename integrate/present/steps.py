"""Writing the steps that close an answer's jumps."""

from integrate.analysis.constants import settle_numbers
from integrate.analysis.refine import refine
from integrate.expr import Add, Expr, Mul, Sym, add
from integrate.expr.traversal import size
from integrate.present.flat import cancel, flat_presenter
from integrate.present.layout import positive_first, product, shortest
from integrate.present.polish import polish
from integrate.tower.flat import Flat

_LARGEST_COLLECTED = 300


def written_height(constant: Expr, x: Sym) -> Expr:
    """A short form of the height of a step."""
    constant = refine(settle_numbers(constant))
    flat = Flat(constant, x)
    return shortest(polish(flat_presenter(flat).write(flat.element)), polish(_spread(constant)))


def written_count(count: Expr, x: Sym) -> Expr:
    """A short form of the argument of a floor."""
    return shortest(cancel(count, x), written_height(count, x))


def _spread(expr: Expr) -> Expr:
    """A product with one sum, multiplied out if that is shorter."""
    sums = [f for f in expr.args if type(f) is Add] if type(expr) is Mul else []
    if len(sums) != 1:
        return expr
    return shortest(expr, add(*[term * (expr / sums[0]) for term in sums[0].args]))


def with_steps(answer: Expr, steps: list[tuple[Expr, Expr]], x: Sym) -> Expr:
    """The answer plus height * step for each pair, with the terms that share a step collected."""
    if not steps:
        return answer
    terms = list(answer.args) if type(answer) is Add else [answer]
    for height, step in steps:
        height = written_height(height, x)
        own = [t for t in terms if t == step or (type(t) is Mul and step in t.args)]
        apart = add(*own, product([height, step]))
        together = product([positive_first([*[_spread(t / step) for t in own], height]), step])
        terms = [t for t in terms if t not in own] + [shortest(together, apart)]
    total = positive_first(terms)
    return total if size(total) > _LARGEST_COLLECTED else shortest(total, polish(cancel(total, x)))
