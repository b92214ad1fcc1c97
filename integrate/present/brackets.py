"""Brackets that save a symbol or two, but that no textbook would write.

The shortest form of x**3 + x**2 is x**2*(x + 1). A reader expects the sum wherever its terms are
plain powers of one thing: of x, of a root, of an exponential, or of sines and cosines.
"""

from typing import Final

from integrate.expr import ONE, Add, Call, Expr, Mul, Num, Pow, Sym, add
from integrate.expr.traversal import size
from integrate.present.layout import is_negative, product, split_number
from integrate.present.polish import polish
from integrate.tower.functions import POWERS
from kernel.rationals import Rational

_LARGEST_OPENED: Final = 24
_WAVE: Final = "wave"


def multiplied_out(answer: Expr, x: Sym, *, powers_of_x: bool = False) -> Expr:
    """A short answer without such brackets, up to a constant.

    With `powers_of_x`, a power of x is multiplied into any sum, so that like terms can collect.
    """
    terms = answer.args if type(answer) is Add else (answer,)
    if size(answer) > _LARGEST_OPENED:
        return answer
    opened = [_opened(term, x, powers_of_x) if type(term) is Mul else None for term in terms]
    if not any(opened):
        return _by_degree(answer) if len(terms) > 2 else answer
    flat = [part for term, parts in zip(terms, opened, strict=True) for part in parts or [term]]
    return _by_degree(add(*[term for term in flat if x.name in term.free]))


def _by_degree(total: Expr) -> Expr:
    """A sum of numbers times powers of one base, with its exponents rising or falling."""
    if type(total) is not Add:
        return total
    degrees: dict[Expr, Rational] = {}
    common = None
    for term in total.args:
        rest = split_number(term)[1]
        base, n = rest.args if type(rest) is Pow else (rest, ONE)
        if type(n) is not Num or (common is not None and base != common):
            return total
        common, degrees[term] = base, n.value
    return Add(tuple(_positive_end_first(sorted(total.args, key=lambda term: -degrees[term]))))


def _positive_end_first(terms: list[Expr]) -> list[Expr]:
    return terms[::-1] if is_negative(terms[0]) and not is_negative(terms[-1]) else terms


def _opened(term: Mul, x: Sym, powers_of_x: bool) -> list[Expr] | None:
    """The terms of a product with one sum in x, if they read better than it does."""
    sums = [f for f in term.args if type(f) is Add and x.name in f.free]
    if len(sums) != 1:
        return None
    [total] = sums
    outside = [f for f in term.args if f is not total]
    parameters = [f for f in outside if x.name not in f.free and not _is_number(f)]
    if parameters and (len(total.args) > 2 or sum(map(size, parameters)) > 3):
        return None
    kinds = _kinds(outside, x)
    if kinds:
        if len(kinds) > 1:
            return None
        if not (kinds == {x} and (powers_of_x or _takes_up(total, outside, x))):
            for part in total.args:
                if not _kinds(_factors(part), x) <= kinds:
                    return None
    elif parameters:
        return None
    parts = [
        product(sorted([*outside, *_factors(part)], key=lambda f: x.name in f.free))
        for part in total.args
    ]
    if _WAVE in kinds:
        parts = [polish(part) for part in parts]
    if sum(map(size, parts)) > 3 * size(term) // 2 + 2:
        return None
    return _positive_end_first(parts)


def _is_number(factor: Expr) -> bool:
    """Whether it is a rational or a root of one, which is short enough to repeat in every term."""
    return type(factor.base if type(factor) is Pow else factor) is Num and not factor.free


def _factors(term: Expr) -> list[Expr]:
    return list(term.args) if type(term) is Mul else [term]


def _kinds(factors: list[Expr], x: Sym) -> set[Expr | str]:
    """What the factors that move are powers of. All waves are one kind, and so are exponentials."""
    kinds: set[Expr | str] = set()
    for factor in factors:
        if x.name in factor.free:
            base = factor.base if type(factor) is Pow else factor
            name = base.name if type(base) is Call else ""
            kinds.add(_WAVE if name in POWERS else name if name == "exp" else base)
    return kinds


def _takes_up(total: Add, outside: list[Expr], x: Sym) -> bool:
    """Whether x**p stands beside a sum that has x in every term, which should be x**(p + 1)."""
    return any(
        type(f) is Pow and f.base == x and type(f.exponent) is not Num for f in outside
    ) and all(x in _kinds(_factors(part), x) for part in total.args)
