"""Just enough polynomial arithmetic to write derivatives out in expanded form."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence

# A monomial is the sorted tuple of its generators' indices, with repeats: x**2*t is (0, 0, 1).
Polynomial = dict[tuple[int, ...], int]

ONE: Polynomial = {(): 1}


def collect(terms: Iterable[tuple[tuple[int, ...], int]]) -> Polynomial:
    total: Polynomial = {}
    for monomial, coefficient in terms:
        total[monomial] = total.get(monomial, 0) + coefficient
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def add(f: Polynomial, g: Polynomial, scale: int = 1) -> Polynomial:
    """Return f + scale*g."""
    return collect([*f.items(), *((monomial, scale * c) for monomial, c in g.items())])


def multiply(*factors: Polynomial) -> Polynomial:
    f = ONE
    for g in factors:
        f = collect((tuple(sorted(m + n)), a * b) for m, a in f.items() for n, b in g.items())
    return f


def partial(f: Polynomial, generator: int) -> Polynomial:
    return collect(
        (_without(m, Counter([generator])), c * m.count(generator))
        for m, c in f.items()
        if generator in m
    )


def cancel(f: Polynomial, g: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Divide both by the greatest monomial and integer that divide every term of both."""
    content = math.gcd(*f.values(), *g.values())
    common = Counter(next(iter(g)))
    for monomial in (*f, *g):
        common &= Counter(monomial)
    f, g = ({_without(m, common): c // content for m, c in h.items()} for h in (f, g))
    return f, g


def _without(monomial: tuple[int, ...], divisor: Counter[int]) -> tuple[int, ...]:
    return tuple((Counter(monomial) - divisor).elements()) if divisor else monomial


def spell(f: Polynomial, names: Sequence[str] = ("x",)) -> str:
    terms = []
    for monomial, c in sorted(f.items(), key=lambda term: term[0][::-1], reverse=True):
        powers = [names[k] + (f"**{n}" if n > 1 else "") for k, n in Counter(monomial).items()]
        factors = powers if powers and abs(c) == 1 else [str(abs(c)), *powers]
        terms.append(("- " if c < 0 else "+ ") + "*".join(factors))
    text = " ".join(terms) or "+ 0"
    return text[2:] if text[0] == "+" else "-" + text[2:]


def spell_fraction(f: Polynomial, g: Polynomial, names: Sequence[str] = ("x",)) -> str:
    return spell(f, names) if g == ONE else f"({spell(f, names)})/({spell(g, names)})"
