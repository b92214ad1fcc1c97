"""Simplification that the current assumptions justify.

Each rule keeps the principal value at every point that satisfies the assumptions and where the
expression is defined.
"""

from typing import Final

from integrate.analysis.constants import settle_numbers
from integrate.analysis.facts.context import current
from integrate.analysis.facts.polynomials import (
    expand,
    factorise,
    factors_of,
    integer_exponent,
    split_coefficient,
    terms_of,
    to_expr,
)
from integrate.analysis.facts.sign_sets import ANY_SIGN, NOT_NEGATIVE, NOT_POSITIVE
from integrate.analysis.signs import (
    floor_of,
    holds,
    is_integer,
    is_real,
    possible_signs,
    sign,
    substituted,
)
from integrate.expr import (
    FUNCTIONS,
    HALF,
    MINUS_ONE,
    ONE,
    PI,
    TRUE,
    ZERO,
    Add,
    Call,
    Expr,
    I,
    InputError,
    Mul,
    Num,
    Piecewise,
    Pow,
    Relation,
    RootSum,
    add,
    call,
    mul,
    num,
    power,
    rebuild,
    size,
    walk,
)
from integrate.expr.build import definition_of
from kernel.deadline import checkpoint

__all__ = ["refine"]

#: f(I*u) = I*g(u), on the cuts too.
_ROTATED_ODD: Final = {
    "sin": "sinh", "tan": "tanh", "asin": "asinh", "atan": "atanh", "erf": "erfi", "Si": "Shi",
    "sinh": "sin", "tanh": "tan", "asinh": "asin", "atanh": "atan", "erfi": "erf", "Shi": "Si",
}  # fmt: skip
#: f(I*u) = g(u).
_ROTATED_EVEN: Final = {"cos": "cosh", "cosh": "cos", "sec": "sech", "sech": "sec"}

#: The function that an inverse undoes, and the closed range of real arguments on which it does.
_UNDONE: Final[dict[str, tuple[str, Expr | None, Expr | None]]] = {
    "log": ("exp", None, None), "asinh": ("sinh", None, None), "atanh": ("tanh", None, None),
    "acosh": ("cosh", ZERO, None), "acos": ("cos", ZERO, PI),
    "asin": ("sin", -PI / 2, PI / 2), "atan": ("tan", -PI / 2, PI / 2),
}  # fmt: skip


def refine(expr: Expr, *, absolute: bool = True) -> Expr:
    """An equal expression, simpler where the assumptions allow.

    With `absolute`, the root of an even power of unknown sign is written with Abs. Raises
    `InputError` if the expression turns out to be undefined under the assumptions.
    """
    return _with_real_roots(_Refiner(absolute).visit(substituted(expr)))


def _direction(expr: Expr) -> int | None:
    """1 if the expression is real and never negative, else -1 if it is never positive."""
    signs = possible_signs(expr) or ANY_SIGN
    return 1 if signs <= NOT_NEGATIVE else -1 if signs <= NOT_POSITIVE else None


def _opposite(expr: Expr) -> Expr:
    terms = [-term for term in terms_of(expr)]
    return add(*sorted(terms, key=lambda term: split_coefficient(term)[0] < 0))


def _magnitude(expr: Expr, direction: int) -> Expr:
    return expr if direction > 0 else _opposite(expr)


class _Refiner:
    """Rewrites from the leaves up. The variable of a `RootSum` is complex, and is left alone."""

    def __init__(self, absolute: bool, bound: frozenset[str] = frozenset()) -> None:
        self._absolute = absolute
        self._bound = bound
        equations = [c for c in current().conditions if type(c) is Relation and c.op == "=="]
        self._in_equations = ZERO.free.union(*[equation.free for equation in equations])
        self._done: dict[Expr, Expr] = {}

    def visit(self, expr: Expr) -> Expr:
        if not expr.args:
            return expr
        result = self._done.get(expr)
        if result is None:
            checkpoint()
            result = self._done[expr] = self._rewritten(expr)
        return result

    def _rewritten(self, expr: Expr) -> Expr:
        if type(expr) is Piecewise and not expr.free & self._bound:
            return self._pieces(expr)
        inner = self
        if type(expr) is RootSum:
            inner = _Refiner(self._absolute, self._bound | expr.variable.free)
        args = [inner.visit(arg) for arg in expr.args]
        if any(new is not old for new, old in zip(args, expr.args, strict=True)):
            expr = rebuild(expr, args)
        if expr.free & self._bound:
            return expr
        if type(expr) is Add:
            return ZERO if expr.free & self._in_equations and sign(expr) == 0 else expr
        if type(expr) is Mul:
            return _product(expr)
        if type(expr) is Pow:
            return self._power(expr)
        if type(expr) is Call and FUNCTIONS[expr.name].definition is not None:
            return self._defined(expr)
        return _function(expr) if type(expr) is Call else expr

    def _defined(self, f: Call) -> Expr:
        """The function by its definition, if the assumptions settle all the steps in that."""
        if not all(map(is_real, f.args)):
            return f
        if f.name == "DiracDelta":
            return ZERO if holds(Relation("!=", f.args[0], ZERO)) else f
        if f.name in ("re", "im"):
            return f.args[0] if f.name == "re" else ZERO
        value = self.visit(definition_of(f))
        steps = {node for node in walk(value) if _is_step(node)}
        return value if steps <= set(walk(f)) - {f} else f

    def _pieces(self, expr: Piecewise) -> Expr:
        pieces: list[tuple[Expr, Expr]] = []
        for value, condition in expr.pieces:
            truth = holds(condition)
            if truth is not False:
                pieces.append((self.visit(value), TRUE if truth else self.visit(condition)))
            if truth:
                break
        if not pieces:
            raise InputError("no piece of a Piecewise applies")
        return pieces[0][0] if pieces[0][1] is TRUE else Piecewise(tuple(pieces))

    def _power(self, expr: Expr) -> Expr:
        base, exponent = expr.args
        if base == MINUS_ONE:
            return _power_of_minus_one(exponent) if exponent.free else expr
        n = integer_exponent(expr)
        if n is not None:
            plain = n % 2 == 0 and type(base) is Call and base.name == "Abs"
            return power(base.args[0], n) if plain and is_real(base.args[0]) else expr
        if base == ZERO:
            return ZERO if sign(exponent) == 1 else expr
        if type(base) is not Add:
            return self._power_of_product(list(factors_of(base)), exponent) or expr
        if type(exponent) is not Num or not base.free:
            return expr
        c, factors = factorise(base)
        if all(abs(k) == 1 for _, k in factors):
            return expr
        found = self._power_of_product([num(c), *[power(p, k) for p, k in factors]], exponent)
        return found if found is not None and size(found) <= size(expr) else expr

    def _power_of_product(self, factors: list[Expr], exponent: Expr) -> Expr | None:
        """The power, with the factors taken out whose own power is simpler; None if none is."""
        outside = {f: p for f in factors if (p := self._own_power(f, exponent)) is not None}
        inside = [f for f in factors if f not in outside]
        if not outside:
            return None
        return mul(*outside.values(), power(mul(*inside), exponent))

    def _own_power(self, factor: Expr, exponent: Expr) -> Expr | None:
        """factor**exponent as one power, for a power or exponential that is never negative."""
        if type(factor) is Call and factor.name == "exp" and is_real(factor.args[0]):
            return call("exp", factor.args[0] * exponent)
        if type(factor) is not Pow or factor.exponent == MINUS_ONE or not is_real(factor.exponent):
            return None
        base, total = factor.base, factor.exponent * exponent
        if type(total) is Num and type(total.value) is not int and integer_exponent(factor):
            return None
        direction = _direction(base)
        if direction == 1:
            return power(base, total)
        if not is_real(base) or not is_integer(factor.exponent / 2):
            return None
        if direction == -1 or is_integer(total / 2):
            return power(_magnitude(base, direction or 1), total)
        return power(call("Abs", base), total) if self._absolute else None


def _product(expr: Expr) -> Expr:
    """The product with its powers of -1 reduced, and with (-u)**n joined to one of u or -1."""
    bases = {factor.base for factor in expr.args if type(factor) is Pow}
    for f in expr.args:
        negative = type(f) is Pow and type(f.base) is Mul and split_coefficient(f.base)[0] < 0
        if negative and bases & {-f.args[0], MINUS_ONE} and is_integer(n := f.args[1]):
            others = [factor for factor in expr.args if factor is not f]
            expr = mul(power(MINUS_ONE, n), *others, power(-f.args[0], n))
            break
    old = factors_of(expr)
    new = [_power_of_minus_one(f.args[1]) if _is_power_of_minus_one(f) else f for f in old]
    return expr if tuple(new) == old else mul(*new)


def _is_step(expr: Expr) -> bool:
    return type(expr) is Piecewise or (type(expr) is Call and FUNCTIONS[expr.name].step)


def _is_power_of_minus_one(expr: Expr) -> bool:
    return type(expr) is Pow and expr.base == MINUS_ONE and bool(expr.free)


def _power_of_minus_one(exponent: Expr) -> Expr:
    """(-1)**exponent, with its integer terms reduced modulo 2."""
    for parity in (0, 1):
        if is_integer((exponent - parity) / 2):
            return num(1 - 2 * parity)
    terms, unit = [], 1
    for monomial, c in expand(exponent).items():
        if c.denominator != 1 or not is_integer(monomial):
            terms.append(num(c) * monomial)
        elif c % 2 and is_integer((monomial - 1) / 2):
            unit = -unit
        elif c % 2 and not is_integer(monomial / 2):
            terms.append(monomial)
    return unit * power(MINUS_ONE, add(*terms))


def _function(f: Call) -> Expr:
    name, u = f.name, f.args[-1]
    if name == "Abs":
        return _absolute_value(u)
    if name == "sign":
        return _sign(u)
    if name == "floor":
        return _floor(u)
    if name in _UNDONE and type(u) is Call and u.name == _UNDONE[name][0]:
        (_, low, high), v = _UNDONE[name], u.args[0]
        gaps = ([] if low is None else [v - low]) + ([] if high is None else [high - v])
        return v if is_real(v) and all(_direction(gap) == 1 for gap in gaps) else f
    if name == "log":
        return _logarithm(f)
    if not u.free or not any(node is PI for node in walk(u)):
        return f
    if name == "exp":
        turns, rest = _whole_multiples(u, I * PI)
        return f if turns == ZERO else _power_of_minus_one(turns) * call("exp", rest)
    exponents = FUNCTIONS[name].circular
    return f if exponents is None else _wave(f, sum(exponents) % 2 == 1)


def _absolute_value(u: Expr) -> Expr:
    direction = _direction(u)
    if direction is not None:
        return _magnitude(u, direction)
    if type(u) is Pow and _is_power_of_minus_one(u) and is_real(u.exponent):
        return ONE
    if type(u) is Pow and integer_exponent(u) and _direction(u.base):
        return power(_absolute_value(u.base), u.exponent)
    known = {f: d for f in factors_of(u) if (d := _direction(f))} if type(u) is Mul else {}
    rest = mul(*[f for f in factors_of(u) if f not in known])
    inner = _absolute_value(rest) if known else call("Abs", u)
    return mul(*[_magnitude(f, d) for f, d in known.items()], inner)


def _sign(u: Expr) -> Expr:
    found = sign(u)
    if found is not None:
        return num(found)
    known = {f: s for f in factors_of(u) if (s := sign(f))}
    return mul(*known.values(), call("sign", mul(*[f for f in factors_of(u) if f not in known])))


def _floor(u: Expr) -> Expr:
    if is_integer(u):
        return u
    found = floor_of(u)
    if found is not None:
        return num(found)
    whole = [term for term in terms_of(u) if term.free and is_integer(term)]
    if not whole:
        return call("floor", u)
    return add(*whole, _floor(add(*[term for term in terms_of(u) if term not in whole])))


def _logarithm(f: Call) -> Expr:
    """The logarithm with its positive powers and exponentials taken out, if that is no longer."""
    outside, inside = [], []
    for factor in factors_of(f.args[0]):
        if type(factor) is Call and factor.name == "exp" and is_real(factor.args[0]):
            outside.append(factor.args[0])
        elif type(factor) is Pow and sign(factor.base) == 1 and is_real(factor.exponent):
            outside.append(factor.exponent * call("log", factor.base))
        else:
            inside.append(factor)
    split = add(*outside, call("log", mul(*inside)))
    return split if outside and size(split) <= size(f) + (not inside) else f


def _whole_multiples(u: Expr, unit: Expr) -> tuple[Expr, Expr]:
    """(n, rest) with u = n*unit + rest, for an integer n in the symbols."""
    terms = [num(c) * monomial for monomial, c in expand(u).items()]
    multiples = [term / unit for term in terms]
    if is_integer(total := add(*multiples)):
        return total, ZERO
    whole = [m for m in multiples if m.free and is_integer(m)]
    return add(*whole), add(*[t for t, m in zip(terms, multiples, strict=True) if m not in whole])


def _wave(f: Call, alternates: bool) -> Expr:
    """A circular function less the whole half turns of its angle, each of which may negate it."""
    turns, rest = _whole_multiples(f.args[0], PI)
    if turns == ZERO:
        turns, rest = to_expr(expand(f.args[0] / PI - HALF)), PI / 2
        if not is_integer(turns):
            return f
    value = settle_numbers(call(f.name, rest)) if not rest.free else call(f.name, rest)
    return _power_of_minus_one(turns) * value if alternates else value


def _with_real_roots(expr: Expr) -> Expr:
    """Write square roots of negative numbers by those of positive ones, where every I cancels.

    So atan(x/sqrt(a))/sqrt(a) becomes -atanh(x/sqrt(-a))/sqrt(-a) for a < 0.
    """
    if type(expr) not in (Add, Mul, Pow, Call) or not any(map(_is_imaginary_root, walk(expr))):
        return expr
    rotated = _rotated(expr)
    if I not in walk(rotated):
        return rotated
    return rebuild(expr, [_with_real_roots(arg) for arg in expr.args])


def _is_imaginary_root(expr: Expr) -> bool:
    if type(expr) is not Pow or type(expr.exponent) is not Num:
        return False
    return expr.exponent.value.denominator == 2 and _direction(expr.base) == -1


def _rotated(expr: Expr) -> Expr:
    """The expression with I taken out of imaginary roots, and then out of sums and functions."""
    if type(expr) not in (Add, Mul, Pow, Call):
        return expr
    if _is_imaginary_root(expr):
        base, exponent = expr.args
        return power(I, 2 * exponent) * power(_opposite(_rotated(base)), exponent)
    expr = rebuild(expr, [_rotated(arg) for arg in expr.args])
    if type(expr) is Add and all(I in factors_of(term) for term in expr.args):
        return I * add(*[term / I for term in expr.args])
    if type(expr) is not Call or I not in factors_of(expr.args[-1]):
        return expr
    u = expr.args[-1] / I
    unit = -1 if split_coefficient(u)[0] < 0 else 1
    if expr.name in _ROTATED_EVEN:
        return call(_ROTATED_EVEN[expr.name], unit * u)
    if expr.name in ("fresnels", "fresnelc"):
        return unit * (I if expr.name == "fresnelc" else -I) * call(expr.name, unit * u)
    if expr.name in _ROTATED_ODD:
        return unit * I * call(_ROTATED_ODD[expr.name], unit * u)
    return expr
