"""Proving that an integrand with special functions in it is itself not elementary."""

from integrate.errors import Unsupported
from integrate.expr import SPECIAL_FUNCTIONS, Call, Expr, Sym
from integrate.risch.decide import integrate_element
from integrate.tower.builder import build


def nonelementary_function(expr: Expr, x: Sym) -> Expr | None:
    """A special function on which the expression provably depends, or None.

    A primitive whose derivative has no elementary integral is transcendental over every elementary
    field, and so are the polylogarithms of one argument over each other. A function of them is not
    elementary, and then neither is its integral. Several unlike special functions may cancel.
    """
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
