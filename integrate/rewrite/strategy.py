from integrate.errors import Unsupported
from integrate.expr import ZERO, Expr, Sym
from integrate.rewrite.direct import integrate_directly
from integrate.rewrite.outcome import Outcome


def decide(expr: Expr, x: Sym) -> Outcome:
    try:
        return integrate_directly(expr, x)
    except Unsupported as error:
        return Outcome(ZERO, expr, False, str(error))
