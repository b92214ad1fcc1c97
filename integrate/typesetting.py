"""The parts of a result in LaTeX that are no expressions."""

from integrate.analysis.facts.context import Assumptions
from integrate.expr import Add, Expr, Sym

__all__ = ["integral", "provisos"]


def integral(integrand: Expr, signs: list[str], variables: list[Sym]) -> str:
    """The integrand between its integral signs and its differentials."""
    body = integrand.latex()
    if type(integrand) is Add or body.startswith("-"):
        body = rf"\left({body}\right)"
    return " ".join([*signs, body, *[rf"\, d{x.latex()}" for x in variables]])


def provisos(conditions: list[str], assumptions: Assumptions) -> list[str]:
    """What follows a formula that holds only under these."""
    words = [r"\quad \text{if } " + r",\ ".join(conditions)] if conditions else []
    if assumptions:
        words.append(rf"\quad \text{{assuming }} {_assumptions_in_latex(assumptions)}")
    return words


def _assumptions_in_latex(assumptions: Assumptions) -> str:
    parts = [condition.latex() for condition in assumptions.conditions]
    for name in sorted(assumptions.integers):
        kind = (
            "even" if name in assumptions.even else "odd" if name in assumptions.odd else "integer"
        )
        parts.append(rf"{Sym(name).latex()} \text{{ {kind}}}")
    return r",\ ".join(parts)
