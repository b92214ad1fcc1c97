"""The shortest of several equal forms of a value."""

from integrate.analysis.constants import settle_numbers
from integrate.analysis.facts.polynomials import expand, factorise, to_expr
from integrate.analysis.refine import refine
from integrate.expr import Expr, Num, mul, num, power, size


def simplest(value: Expr, *, real: bool = False) -> Expr:
    """An equal expression under the current assumptions. `real` promises that it is real."""
    if type(value) is Num:
        return value
    value = settle_numbers(refine(value))
    forms = [to_expr(expand(value)), value]
    if value.free:
        c, factors = factorise(value)
        forms.append(mul(num(c), *[power(p, n) for p, n in factors]))
    return min(forms, key=size)
