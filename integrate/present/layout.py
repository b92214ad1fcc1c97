"""Sums and products in the order in which they read best."""

from typing import Any

from integrate.expr import (
    ONE,
    ZERO,
    Add,
    Call,
    E,
    Expr,
    I,
    Mul,
    Num,
    Pow,
    Sym,
    add,
    call,
    mul,
    num,
    size,
)
from integrate.tower.glossary import multiple


def is_negative(expr: Expr) -> bool:
    """Whether the expression prints with a leading minus sign."""
    head = expr.args[0] if type(expr) is Mul else expr
    return type(head) is Num and bool(head.value < 0)


def shortest(*candidates: Expr) -> Expr:
    """The first of the smallest candidates."""
    return min(candidates, key=size)


def _place(factor: Expr) -> int:
    """Numbers lead a product, then come plain symbols, and exponentials last."""
    if type(factor) is Sym:
        return 2
    if type(factor) is Pow:
        if type(factor.base) is Sym:
            return 2 if type(factor.exponent) is Num else 3
        return 1 if type(factor.base) is Num and type(factor.exponent) is Num else 3
    if type(factor) is Call:
        return 4 if factor.name == "exp" else 3
    return 0 if type(factor) is Num else 4 if factor is E else 3 if factor.args else 1


def _arranged(c: Any, factors: list[Expr]) -> Expr:
    if len(factors) > 1:
        factors.sort(key=_place)
        if _place(factors[-2]) == 4:
            exponent = add(*[ONE if f is E else f.args[0] for f in factors if _place(f) == 4])
            if type(exponent) is Add:
                exponent = positive_first(sorted(exponent.args, key=lambda term: not term.free))
            return mul(num(c), *[f for f in factors if _place(f) < 4], call("exp", exponent))
    if c != 1 or not factors:
        factors.insert(0, num(c))
    return Mul(tuple(factors)) if len(factors) > 1 else factors[0]


def product(factors: list[Expr]) -> Expr:
    """The product in reading order, with its exponentials merged into one."""
    result = mul(*factors)
    if type(result) is not Mul:
        return result
    head = result.args[0]
    return (
        _arranged(head.value, list(result.args[1:]))
        if type(head) is Num
        else _arranged(1, list(result.args))
    )


def join(c: Any, factors: list[Expr]) -> Expr:
    """`product` with a rational c != 0, for factors that are coprime unless they are roots.

    It is much faster, since it need not hash the factors to look for equal bases.
    """
    flat: list[Expr] = []
    for factor in factors:
        for part in factor.args if type(factor) is Mul else (factor,):
            if type(part) is Num:
                c *= part.value
            else:
                flat.append(part)
    for part in flat:
        if part is I or (
            type(part) is Pow
            and (type(part.exponent) is not Num or type(part.exponent.value) is not int)
        ):
            return product([num(c), *flat])
    return _arranged(c, flat)


def _led_by_positive(terms: list[Expr]) -> Expr:
    if is_negative(terms[0]):
        for i, term in enumerate(terms):
            if not is_negative(term):
                terms.insert(0, terms.pop(i))
                break
    return Add(tuple(terms))


def positive_first(terms: list[Expr]) -> Expr:
    """The sum, led by its first positive term."""
    total = add(*terms)
    return _led_by_positive(list(total.args)) if type(total) is Add else total


def chain(terms: list[Expr]) -> Expr:
    """`positive_first` for terms that are known to be unlike, which spares hashing them."""
    flat: list[Expr] = []
    for term in terms:
        if type(term) is Add:
            flat += term.args
        elif type(term) is not Num or term.value:
            flat.append(term)
    return _led_by_positive(flat) if len(flat) > 1 else flat[0] if flat else ZERO


def negated_sum(expr: Expr) -> Expr:
    """Minus a sum, term by term."""
    return chain([-term for term in expr.args])


def spread(expr: Expr) -> Expr:
    """A number times a sum, multiplied out if that is no longer."""
    if type(expr) is Mul and len(expr.args) == 2:
        c, inner = expr.args
        if type(c) is Num and type(inner) is Add:
            return shortest(chain([multiple(c.value, inner)]), expr)
    return expr
