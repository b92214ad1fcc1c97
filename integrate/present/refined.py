"""An answer in the simplest form that the current assumptions allow."""

from integrate.analysis.facts.polynomials import factors_of, is_small, terms_of
from integrate.analysis.refine import refine
from integrate.analysis.signs import is_real, sign
from integrate.expr import (
    FUNCTIONS,
    HALF,
    ZERO,
    Add,
    Call,
    Expr,
    Mul,
    Pow,
    Sym,
    call,
    mul,
    power,
    rebuild,
)
from integrate.expr.traversal import size
from integrate.present.flat import cancel, tidy
from integrate.present.known_signs import assumed_sign
from integrate.present.layout import (
    is_negative,
    negated_sum,
    positive_first,
    product,
    shortest,
    spread,
)

#: f(p/sqrt(q)) has the derivative of g(p/sqrt(h)) if h = q + s*p**2 is a positive constant.
_SINES = {"atan": ("asin", 1), "atanh": ("asinh", -1)}


def refined_answer(answer: Expr, x: Sym) -> Expr:
    """An expression with the same derivative wherever the assumptions hold."""
    refined = _up_to_constants(refine(answer, absolute=False), x)
    if refined == answer:
        return answer
    terms = [term for term in terms_of(refined) if x.name in term.free]
    refined = positive_first(terms) if terms else ZERO
    return shortest(refined, tidy(refined, x)) if is_small(refined) else refined


def _up_to_constants(expr: Expr, x: Sym) -> Expr:
    """Rewrite the functions that only constants multiply, each up to a constant of its own."""
    if type(expr) is Call and x.name in expr.free:
        u = expr.args[0]
        if expr.name == "log" and assumed_sign(u) < 0:
            return call("log", negated_sum(u) if type(u) is Add else -u)
        return _with_sign_outside(_inverse_sine(expr, x) or expr)
    if type(expr) is Add or (type(expr) is Mul and sum(x.name in f.free for f in expr.args) == 1):
        args = [_up_to_constants(arg, x) for arg in expr.args]
        return expr if tuple(args) == expr.args else rebuild(expr, args)
    return expr


def _with_sign_outside(f: Expr) -> Expr:
    odd = type(f) is Call and len(f.args) == 1 and FUNCTIONS[f.name].parity == "odd"
    return -rebuild(f, [-f.args[0]]) if odd and is_negative(f.args[0]) else f


def _inverse_sine(f: Call, x: Sym) -> Expr | None:
    if f.name not in _SINES or not is_small(f.args[0] ** 2):
        return None
    name, s = _SINES[f.name]
    for factor in factors_of(f.args[0]):
        if type(factor) is Pow and factor.exponent == -HALF and x.name in factor.free:
            p = f.args[0] / factor
            height = cancel(factor.base + s * p**2, x)
            if x.name not in height.free and sign(height) == 1 and is_real(p):
                argument = _over_root(p, height, x)
                return call(name, argument) if size(argument) <= size(f) else None
    return None


def _over_root(p: Expr, height: Expr, x: Sym) -> Expr:
    """p/sqrt(height), with the constant factor of p under the root if that is shorter."""
    forms = [product([p, refine(power(height, -HALF))])]
    k = mul(*[factor for factor in factors_of(p) if x.name not in factor.free])
    if side := sign(k):
        radicand = spread(cancel(height / k**2, x))
        forms.append(product([side * p / k, refine(power(radicand, -HALF))]))
    return shortest(*forms)
