"""Sums and products in the order in which they read best."""

from gmpy2 import mpq

from integrate.expr import ONE, ZERO, Add, Call, E, Expr, I, Mul, Num, Pow, Sym, add, call, mul, num
from integrate.expr.traversal import size
from integrate.tower.glossary import multiple
from kernel.rationals import Rational, rational_gcd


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


def _arranged(c: Rational, factors: list[Expr]) -> Expr:
    if len(factors) > 1:
        factors.sort(key=_place)
        if _place(factors[-2]) == 4:
            exponent = add(*[ONE if f is E else f.args[0] for f in factors if _place(f) == 4])
            if type(exponent) is Add:
                exponent = positive_first(sorted(exponent.args, key=lambda term: not term.free))
            return mul(num(c), *[f for f in factors if _place(f) < 4], call("exp", exponent))
        if factors[-1] is E:
            factors.insert(0, factors.pop())
    if c != 1 or not factors:
        factors.insert(0, num(c))
    return Mul(tuple(factors)) if len(factors) > 1 else factors[0]


def _number_last(factor: Expr) -> Expr:
    """x**(m + 1) for the x**(1 + m) that joining powers leaves."""
    if (
        type(factor) is Pow
        and type(factor.exponent) is Add
        and type(factor.exponent.args[0]) is Num
    ):
        first, *others = factor.exponent.args
        if not is_negative(others[0]):
            return Pow(factor.base, Add((*others, first)))
    return factor


def product(factors: list[Expr]) -> Expr:
    """The product in reading order, with its exponentials merged into one."""
    result = mul(*factors)
    if type(result) is not Mul:
        return _number_last(result)
    parts = [_number_last(f) if type(f) is Pow else f for f in result.args]
    head = parts[0]
    return _arranged(head.value, parts[1:]) if type(head) is Num else _arranged(1, parts)


def join(c: Rational, factors: list[Expr]) -> Expr:
    """`product` with a rational c != 0, for factors that are coprime unless they are roots.

    It is much faster, since it need not hash the factors to look for equal bases.
    """
    flat: list[Expr] = []
    has_root = False
    for factor in factors:
        for part in factor.args if type(factor) is Mul else (factor,):
            if type(part) is Num:
                c *= part.value
                continue
            flat.append(part)
            if type(part) is Pow:
                has_root |= type(part.exponent) is not Num or type(part.exponent.value) is not int
            elif part is I:
                has_root = True
    return product([num(c), *flat]) if has_root else _arranged(c, flat)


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
            spread_out = chain([multiple(c.value, inner)])
            return spread_out if size(spread_out) < size(expr) + (type(c.value) is int) else expr
    return expr


def split_number(expr: Expr) -> tuple[Rational, Expr]:
    """The rational coefficient of a term, and the rest of it."""
    if type(expr) is Num:
        return expr.value, ONE
    if type(expr) is Mul and type(head := expr.args[0]) is Num:
        return head.value, Mul(expr.args[1:]) if len(expr.args) > 2 else expr.args[1]
    return 1, expr


def _powers(term: Expr) -> dict[Expr, Rational]:
    """The factors of a term: base -> numeric exponent."""
    found: dict[Expr, Rational] = {}
    for factor in term.args if type(term) is Mul else (term,):
        if type(factor) is Pow and type(factor.exponent) is Num:
            found[factor.base] = factor.exponent.value
        elif type(factor) is not Num:
            found[factor] = 1
    return found


def _digits(c: Rational) -> int:
    """How many numbers a rational coefficient prints as."""
    return int((abs(c.numerator) != 1) + (c.denominator != 1))


def pull_common_factor(expr: Expr, least_saving: int = 5) -> Expr:
    """A sum with the factors that all its terms share in front, if that is clearly shorter."""
    if type(expr) is not Add:
        return expr
    shared = _powers(expr.args[0])
    for term in expr.args[1:]:
        if not shared:
            break
        own = _powers(term)
        shared = {
            base: min(n, own[base], key=abs)
            for base, n in shared.items()
            if base in own and (n == own[base] or (n * own[base] > 0 and not base.args))
        }
    if not shared and least_saving:
        return expr
    common = [base**n for base, n in shared.items()]
    # Brackets cost the reader something too, so a long sum has to save in proportion.
    least_saving = least_saving and max(least_saving, size(expr) // 8)
    if least_saving and sum(map(size, common)) * (len(expr.args) - 1) <= least_saving:
        return expr
    numbers = [mpq(split_number(term)[0]) for term in expr.args]
    content = rational_gcd(numbers)
    if sum([_digits(c / content) - _digits(c) for c in numbers]) + _digits(content) < 0:
        common.append(num(content))
    reciprocal = mul(*common) ** -1
    inner = [spread(product([term, reciprocal])) for term in expr.args]
    pulled = product([*common, positive_first(inner)])
    return pulled if size(pulled) < size(expr) - least_saving else expr
