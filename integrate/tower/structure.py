"""The structure theorems: which derivatives belong to logarithms and exponentials already there.

Risch, Algebraic properties of the elementary functions of analysis; Bronstein, Symbolic
Integration I, chapter 9.
"""

from integrate.tower.differential import Kind, Levels, Tower
from kernel.element import Element
from kernel.extensions import factor_over_extension
from kernel.irreducible import Irreducible
from kernel.linear import express
from kernel.rationals import Rational
from kernel.variables import Variables

Product = dict[Element, Rational]
"""A formal product of powers: irreducible polynomial -> rational exponent."""


def absolute_factors(tower: Tower, p: Irreducible) -> list[Element]:
    """The factors of the non-constant p once the field's algebraic generators may be used."""
    whole = tower.field(p)
    v = tower.top(p)
    if not tower.field.relations or whole.degree(v) == 1:
        return [whole]
    factors = factor_over_extension(whole, v)
    return [whole] if len(factors) == 1 else [q for q, _ in factors]


def express_as_logarithmic(
    f: Element, others: list[Element], levels: Levels, *, absolute: bool = False
) -> tuple[list[Rational], Product] | None:
    """Rational numbers q and a product v with f = sum(q[i] * others[i]) + Dv/v, or None.

    This decides the parametric logarithmic derivative problem. An irreducible factor of v is an
    exponential generator, or else a pole of Dv/v that has to cancel: against f, the others, or the
    derivative of a generator. That leaves finitely many candidates, and one linear system over
    the rationals for their exponents. Raab, Definite Integration in Differential Fields.

    Factors are split over the algebraic generators where that matters, or always if `absolute`.
    """
    if not levels:
        solution = express(f, others, f.field.variables)
        return None if solution is None else (_rationals(solution, len(others)), {})
    tower = levels[0].tower
    sources = [f, *others, *(level.rate for level in levels)]
    used = Variables.of(*sources)
    if any(level.kind is Kind.RADICAL and level.depends_on(used) for level in levels):
        tower.gap = "logarithmic derivatives over a root are not decided"
    rates = {level.t: level.rate for level in levels if level.kind is Kind.EXPONENTIAL}
    rates |= _candidate_rates(
        tower, sources, absolute or used.depends_on(tower.field.algebraic_variables)
    )
    solution = express(f, [*others, *rates.values()], f.field.variables)
    if solution is None:
        return None
    exponents = _rationals(solution, len(others) + len(rates))
    product = {v: q for v, q in zip(rates, exponents[len(others) :], strict=True) if q}
    return exponents[: len(others)], product


def _candidate_rates(tower: Tower, sources: list[Element], split: bool) -> dict[Element, Element]:
    """v -> Dv/v for the factors v of the normal poles of the sources."""
    rates: dict[Element, Element] = {}
    pending = [p for source in sources for p in source.poles]
    seen = set()
    for p in pending:
        special = p.is_variable and tower.top(p).kind is Kind.EXPONENTIAL
        if p in seen or special or tower.is_constant(p):
            continue
        seen.add(p)
        factors = absolute_factors(tower, p) if split else []
        if len(factors) < 2:
            rates[tower.field(p)] = tower.rate_of(p)
            continue
        for q in factors:
            rates[q] = tower.derive(q) / q
            # The factors are monic: x*t - I is x times t - I/x, so x is a candidate too.
            pending += q.poles
    return rates


def _rationals(vector: dict[int, Element], length: int) -> list[Rational]:
    return [vector[i].as_rational() if i in vector else 0 for i in range(length)]
