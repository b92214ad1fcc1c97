"""What a reader would simplify at sight: signs inside odd functions, and roots that cancel.

A tower takes sqrt(2*pi) and sqrt(2) for unrelated constants, and a substitution puts exp(2*x) under
a root. Each rule here holds on principal branches for all real values of the symbols.
"""

from operator import is_not

from integrate.expr import (
    HALF,
    Add,
    Call,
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
    power,
    rebuild,
)
from integrate.expr.traversal import size, substitute, walk
from integrate.present.layout import is_negative, positive_first, product, shortest, split_number
from integrate.tower.signs import is_positive, is_real

_LARGEST_SIMPLIFIED = 150
_EVEN = frozenset(["cos", "sec", "cosh", "sech"])
_ODD = frozenset([
    "sin", "tan", "cot", "csc", "sinh", "tanh", "coth", "csch", "asin", "atan", "asinh", "atanh",
    "erf", "erfi", "Si", "Shi", "fresnels", "fresnelc",
])  # fmt: skip


def simplified(answer: Expr) -> Expr:
    """The same function, with the identities of this module used if it is short enough to read."""
    return _simplified(answer) if size(answer) <= _LARGEST_SIMPLIFIED else answer


def without_imaginary_units(expr: Expr) -> Expr:
    """The same function, with I*sqrt(-b) as -sign(b)*sqrt(b) for each real symbol b."""
    real: dict[Expr, Expr] = {}
    for node in walk(expr):
        for root in node.args if type(node) is Mul and I in node.args else ():
            if type(root) is Pow and root.exponent == HALF:
                b = -root.base
                if type(b) is Sym and is_real(b):
                    real[node] = node / (I * root) * -call("sign", b) * power(b, HALF)
    return substitute(expr, real) if real else expr


def _simplified(expr: Expr) -> Expr:
    args = [_simplified(arg) if arg.args else arg for arg in expr.args]
    if any(map(is_not, args, expr.args)):
        if type(expr) is Add:
            return positive_first(args)
        expr = product(args) if type(expr) is Mul else rebuild(expr, args)
    if type(expr) is Call:
        return _simplified_call(expr)
    if type(expr) is Pow:
        return _simplified_power(expr)
    return _with_roots_cancelled(expr) if type(expr) is Mul else expr


def _simplified_call(expr: Call) -> Expr:
    name, u = expr.name, expr.args[0]
    if is_negative(u) and (name in _ODD or name in _EVEN):
        mirrored = _simplified(call(name, -u))
        return -mirrored if name in _ODD else mirrored
    if name == "atanh" and type(u) is Mul:
        for root in u.args:
            if type(root) is Pow and type(root.base) is Add and root.exponent == -HALF:
                v = u / root
                square = call("exp", 2 * v.args[0]) if _is_exponential(v) else v**2
                if root.base - 1 == square and is_real(v):
                    return call("asinh", v)
    return expr


def _is_exponential(expr: Expr) -> bool:
    return type(expr) is Call and expr.name == "exp"


def _simplified_power(expr: Pow) -> Expr:
    base, n = expr.base, expr.exponent
    if type(n) is Add and any(type(split_number(term)[1]) is Add for term in n.args):
        opened = add(*map(_without_brackets, n.args))
        return power(base, opened) if size(opened) < size(n) else expr
    if _is_exponential(base) and _is_root(expr) and is_real(base.args[0]):
        return call("exp", n * base.args[0])
    return expr


def _without_brackets(term: Expr) -> Expr:
    c, rest = split_number(term)
    return add(*[num(c) * part for part in rest.args]) if type(rest) is Add else term


def _is_root(expr: Expr) -> bool:
    return type(expr) is Pow and type(expr.exponent) is Num and type(expr.exponent.value) is not int


def _with_roots_cancelled(expr: Mul) -> Expr:
    """The product with sqrt(2*pi)/sqrt(2) as sqrt(pi), and 4/sqrt(2) as 2*sqrt(2)."""
    roots = [f for f in expr.args if _is_root(f)]
    if not roots:
        return expr
    best: Expr = expr
    if any(type(root.args[0]) is Mul for root in roots):
        apart = [_with_constants_apart(f) if f in roots else f for f in expr.args]
        best = shortest(expr, product(apart))
    top = split_number(best)[0].numerator
    for root in best.args if top != 1 and type(best) is Mul else ():
        n = root.base if type(root) is Pow and root.exponent == -HALF else None
        if type(n) is Num and type(n.value) is int and top % n.value == 0:
            return product([*[f for f in best.args if f is not root], 1 / n, power(n, HALF)])
    return best


def _with_constants_apart(root: Expr) -> Expr:
    """(c*u)**r as c**r * u**r, for each positive number c among the factors."""
    base, r = root.args
    if type(base) is not Mul:
        return root
    numbers = [f for f in base.args if not f.free and is_positive(f)]
    rest = mul(*[f for f in base.args if f not in numbers])
    return mul(*[power(c, r) for c in numbers], power(rest, r))
