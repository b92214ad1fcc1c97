"""The expressions in the parameters that an answer divides by."""

from integrate.errors import Unsupported
from integrate.expr import Call, Expr, Mul, Num, Pow, RootSum, Sym, walk
from integrate.present.elements import Presenter
from integrate.tower.builder import build
from kernel.univariate import resultant


def nonzero_conditions(integrand: Expr, answer: list[Expr], x: Sym) -> tuple[Expr, ...]:
    """The irreducible divisors of the answer that hold parameters, except the integrand's own."""
    given = _divisors(integrand, x)
    found = [d for part in answer for d in _divisors(part, x)]
    return tuple(dict.fromkeys(d for d in found if d not in given and -d not in given))


def _divisors(expr: Expr, x: Sym) -> list[Expr]:
    parameters = expr.free - {x.name}
    divisors = []
    for node in walk(expr):
        if type(node) is Pow and type(node.exponent) is Num and node.exponent.value < 0:
            if node.base.free <= parameters:
                divisors += _factors(node.base)
        elif type(node) is RootSum and node.polynomial.free & parameters:
            divisors += _degeneracies(node)
    return [d for d in divisors if d.free]


def _factors(expr: Expr) -> list[Expr]:
    if type(expr) is Mul:
        return [factor for arg in expr.args for factor in _factors(arg)]
    if type(expr) is Pow:
        return _factors(expr.base)
    return [] if type(expr) is Call and expr.name == "exp" else [expr]


def _degeneracies(node: RootSum) -> list[Expr]:
    """A sum over roots needs its polynomial to keep its degree, and its roots to stay apart."""
    try:
        builder, p = build(node.polynomial, node.variable)
    except Unsupported:
        return []
    z = builder.tower.x
    product = resultant(p, p.partial(z), z) * p.leading_coefficient(z)
    return _factors(Presenter(builder).polynomials.factored(1, product.factors()))
