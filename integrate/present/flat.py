"""Cancelling and tidying expressions, with every function and root taken as it stands."""

from integrate.expr import Add, Call, Expr, Mul, Num, Pow, Sym, add, rebuild
from integrate.expr.traversal import size
from integrate.present.elements import Presenter
from integrate.present.layout import positive_first, shortest
from integrate.tower.flat import Flat

_LARGEST_TIDIED = 400


def flat_presenter(flat: Flat) -> Presenter:
    """A presenter for which every atom that holds x is a function of x."""
    presenter = Presenter(flat)
    for v, atom in flat.atoms.items():
        if v and flat.x.name in atom.free:
            presenter.polynomials.add_moving(flat.field.generators[v])
    return presenter


def cancel(expr: Expr, x: Sym) -> Expr:
    """The expression as one fraction in lowest terms."""
    flat = Flat(expr, x)
    return flat_presenter(flat).quotient(flat.element)


def tidy(expr: Expr, x: Sym, *, up_to_constant: bool = False) -> Expr:
    """The expression, with each of its rational layers rewritten if that makes it shorter."""
    if x.name not in expr.free or not expr.args:
        return expr
    if type(expr) is Pow and type(expr.exponent) is Num and type(expr.exponent.value) is not int:
        return expr
    if type(expr) is Call or type(expr) is Pow:
        return rebuild(expr, [tidy(arg, x) for arg in expr.args])
    if type(expr) is not Add and type(expr) is not Mul:
        return expr
    expr = rebuild(expr, [tidy(arg, x) for arg in expr.args])
    if type(expr) is not Add or size(expr) > _LARGEST_TIDIED:
        return expr
    apart = [term for term in expr.args if up_to_constant and _is_transcendental_term(term, x)]
    together = add(*[term for term in expr.args if term not in apart])
    flat = Flat(together, x)
    written = flat_presenter(flat).write(flat.element, up_to_constant=up_to_constant)
    return positive_first([shortest(together, written), *apart])


def _is_transcendental_term(term: Expr, x: Sym) -> bool:
    """Whether the term is a constant times logarithms and inverse tangents."""
    if type(term) is Call:
        return term.name in ("log", "atan", "atanh")
    moving = [arg for arg in term.args if x.name in arg.free]
    if type(term) is Add or (type(term) is Mul and len(moving) == 1):
        return all(_is_transcendental_term(arg, x) for arg in moving)
    return False
