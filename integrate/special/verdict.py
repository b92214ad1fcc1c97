"""Proving that an integrand with special functions in it is itself not elementary."""

from integrate.analysis.assumptions import current
from integrate.analysis.survey import without_derivative
from integrate.analysis.vanishing import never_vanishes
from integrate.errors import Unsupported
from integrate.expr import SPECIAL_FUNCTIONS, Call, Expr, Num, Sym, differentiate, substitute, walk
from integrate.expr.traversal import is_rational_over
from integrate.risch.decide import integrate_element
from integrate.tower.builder import build
from integrate.tower.functions import has_endless_derivatives


def nonelementary_function(expr: Expr, x: Sym) -> Expr | None:
    """A special function on which the expression provably depends, or None.

    A primitive whose derivative has no elementary integral is transcendental over every elementary
    field, and so are the polylogarithms of one argument over each other. A function of them is not
    elementary, and then neither is its integral. Several unlike special functions may cancel.
    """
    endless = [e for e in walk(expr) if has_endless_derivatives(e) and x.name in e.free]
    if endless:
        return _hypertranscendental_function(expr, endless, x)
    try:
        builder, f = build(expr, x)
        tower = builder.tower
        generators = [
            (level, atom)
            for level in tower.subtower(f)
            if type(atom := builder.atom(level)) is Call and atom.name in SPECIAL_FUNCTIONS
        ]
        kinds = {(atom.name, atom.args[-1]) for _, atom in generators}
        if len(kinds) != 1 or builder.relies_on_branches(f):
            return None
        if len(generators) > 1 and generators[0][1].name != "polylog":
            return None
        tower.gap = None
        proved = integrate_element(generators[0][0].rate, tower).obstruction is not None
    except Unsupported:
        return None
    return generators[-1][1] if proved and tower.gap is None else None


def _hypertranscendental_function(expr: Expr, polylogarithms: list[Expr], x: Sym) -> Expr | None:
    """One of the polylogarithms of fractional or generic order, if the expression depends on it.

    The Taylor coefficients 1/k**s of such a function generate a field of infinite type, so it
    satisfies no algebraic differential equation (Ostrowski). Those whose orders differ by integers
    are its derivatives and integrals, and so are independent over every elementary field.
    """
    order, u = polylogarithms[0].args
    for function in polylogarithms:
        shift = function.args[0] - order
        if function.args[1] != u or type(shift) is not Num or type(shift.value) is not int:
            return None
    if type(order) is not Num and not _is_generic(order):
        return None
    if without_derivative(expr, x) is not None or not never_vanishes(differentiate(u, x.name), x):
        return None
    names: dict[Expr, Expr] = {f: Sym(f"polylogarithm {i}") for i, f in enumerate(polylogarithms)}
    if not is_rational_over(expr, lambda e: e in names or not any(n in names for n in walk(e))):
        return None
    try:
        builder, f = build(substitute(expr, names), x)
    except Unsupported:
        return None
    if builder.tower.gap is not None or builder.relies_on_branches(f):
        return None
    return next((g for g, symbol in names.items() if f.depends_on(builder.convert(symbol))), None)


def _is_generic(order: Expr) -> bool:
    """Whether the order is a symbol plus a number, and nothing keeps it to special values."""
    if len(order.free) != 1 or order.free & current().integers:
        return False
    symbol = Sym(min(order.free))
    return type(order - symbol) is Num
