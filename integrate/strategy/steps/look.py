"""The one look that every integrand gets. The rest of this package is loaded on demand."""

from typing import Final

from integrate.expr import FUNCTIONS, MINUS_ONE, Call, Expr, Num, Piecewise, Pow, RootSum, Sym, walk

_STEPS: Final = frozenset(name for name, f in FUNCTIONS.items() if f.step or f.definition)


def has_pieces(expr: Expr) -> bool:
    """Whether the expression holds a step, a `Piecewise` or a sum over roots."""
    nodes = [expr]
    arctangents = 0
    for node in nodes:
        if node.args:
            if type(node) is Call:
                if node.name in _STEPS:
                    return True
                arctangents += node.name == "atan"
            elif type(node) is Pow:
                if type(node.base) is Pow and is_root_of_square(node):
                    return True
            elif type(node) is Piecewise or type(node) is RootSum:
                return True
            nodes += node.args
    return arctangents > 1 and bool(complementary_arctangents(expr))


def complementary_arctangents(expr: Expr) -> list[Expr]:
    """Each u for which both atan(u) and atan(1/u) occur. Their sum is a sign in disguise."""
    tangents = [e.args[0] for e in walk(expr) if type(e) is Call and e.name == "atan" and e.free]
    reciprocals = [w for w in tangents if type(w) is Pow and w.exponent == MINUS_ONE]
    return [w.args[0] for w in reciprocals if w.args[0] in tangents]


def is_root_of_square(node: Expr) -> bool:
    """Whether the node is a whole power of an absolute value in disguise, as sqrt(u**2) is."""
    if type(node) is not Pow or type(node.base) is not Pow:
        return False
    inner, outer = node.base.exponent, node.exponent
    if type(inner) is not Num or type(outer) is not Num:
        return False
    return bool(inner.value % 2 == 0 and inner.value * outer.value % 1 == 0)


def impulses_in(expr: Expr, x: Sym) -> list[Call]:
    """The calls of DiracDelta that depend on x."""
    return [
        e for e in walk(expr) if type(e) is Call and e.name == "DiracDelta" and x.name in e.free
    ]
