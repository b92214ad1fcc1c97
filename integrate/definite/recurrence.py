"""Functions that repeat themselves, exactly or nearly, for ever.

A function of sines and cosines of linear angles returns again and again as near as we like to what
it does on any short interval (Kronecker's theorem). So unless it is zero, its integral cannot
settle, whether or not it is bounded.
"""

from __future__ import annotations

from integrate.analysis.cases import Undetermined
from integrate.analysis.facts.polynomials import factors_of
from integrate.analysis.limits import LeadingTerm, leading_term
from integrate.analysis.points import Infinity
from integrate.analysis.signs import is_real
from integrate.expr import FUNCTIONS, ZERO, Call, Expr, I, Pow, Sym, differentiate, mul


def is_almost_periodic(wave: Expr, x: Sym) -> bool:
    """Whether x occurs only in sines and cosines of linear angles."""
    if x.name not in wave.free or _frequency(wave, x) is not None:
        return True
    return wave != x and all(is_almost_periodic(arg, x) for arg in wave.args)


def _frequency(node: Expr, x: Sym) -> Expr | None:
    """The real slope of the angle, if the node is a circular function or exp(I*angle)."""
    if type(node) is not Call or not (FUNCTIONS[node.name].circular or node.name == "exp"):
        return None
    slope = differentiate(node.args[0], x.name) / (I if node.name == "exp" else 1)
    return slope if x.name not in slope.free and slope != ZERO and is_real(slope) else None


def signs_of_life(wave: Expr, x: Sym) -> tuple[Expr, ...]:
    """Constants such that, unless one is zero, the almost periodic function is not zero beside 0.

    Raises `Undetermined` if there are none.
    """
    needed: list[Expr] = []
    for factor in factors_of(wave):
        base = factor.base if type(factor) is Pow else factor
        if x.name not in base.free:
            needed.append(base)
        elif (frequency := _frequency(base, x)) is not None:
            needed.append(frequency)
        else:
            lead = leading_term(base, x, ZERO, 1)
            if lead.coefficient == ZERO or lead.waves:
                raise Undetermined(f"{wave} may be zero throughout")
            needed += lead.nonzero
    return tuple(constant for constant in needed if constant.free)


def with_whole_waves(f: Expr, x: Sym, end: Infinity) -> LeadingTerm:
    """The leading term of f, with its almost periodic factors left whole. They may be unbounded."""
    waves = [g for g in factors_of(f) if x.name in g.free and is_almost_periodic(g, x)]
    if not waves:
        raise Undetermined("no factor is periodic")
    lead = leading_term(mul(*[g for g in factors_of(f) if g not in waves]), x, end)
    if lead.waves or lead.coefficient == ZERO:
        raise Undetermined("the waves are no factors")
    return lead._replace(coefficient=mul(lead.coefficient, *waves), waves=True, steady=False)
