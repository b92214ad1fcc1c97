"""The answer for `real=True`."""

from integrate.analysis.continuity import is_continuous
from integrate.expr import Expr, Sym, expand_steps
from integrate.present.absolute_logarithms import AbsoluteLogarithms
from integrate.strategy.continuity import without_jumps

__all__ = ["real_form"]


def real_form(answer: Expr, integrand: Expr, x: Sym) -> Expr:
    """The answer with log(Abs(u)) for log(u), unless that opens a jump which cannot be closed.

    It opens one where the answer held a step against the jump of log(u) at u = 0.
    """
    barred = AbsoluteLogarithms(integrand, x).put_in(answer)
    if barred == answer:
        return answer
    stepped = expand_steps(integrand)
    if is_continuous(barred, stepped, x) is not False or not is_continuous(answer, stepped, x):
        return barred
    closed = without_jumps(barred, integrand, x)
    return closed if is_continuous(closed, stepped, x) else answer
