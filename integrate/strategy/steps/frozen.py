"""Steps as parameters.

Between its jumps a step is a constant. So if G(x, s) is an antiderivative of f(x, s) for a
parameter s, then G(x, sign(u)) is one of f(x, sign(u)), provided that the formula has a meaning at
the values that the step really takes.
"""

from itertools import count

from integrate.analysis.divisors import Divisor, divisors, zero_factors
from integrate.analysis.signs import is_real
from integrate.expr import (
    MINUS_ONE,
    ONE,
    ZERO,
    Add,
    Call,
    Condition,
    Expr,
    Mul,
    Num,
    Pow,
    Relation,
    RootSum,
    Sym,
    add,
    call,
    differentiate,
    expand_steps,
    mul,
    rebuild,
    size,
    substitute,
    walk,
)
from integrate.present.flat import cancel, tidy
from integrate.present.layout import positive_first, pull_common_factor, shortest, spread
from integrate.strategy.steps.forms import is_real_step, is_step, is_thin
from integrate.strategy.steps.splitting import specialised

_LARGEST_REWRITTEN = 200


class Frozen:
    """An integrand with a fresh parameter in the place of each step of a real argument."""

    def __init__(self, expr: Expr, x: Sym, taken: frozenset[str]) -> None:
        self._x = x
        self._names = (name for i in count(1) if (name := f"s{i}") not in taken)
        self._symbols: dict[Expr, Sym] = {}
        #: The step that each parameter stands for.
        self.meanings: dict[Expr, Expr] = {}
        #: The parameters that stand for floors.
        self.floors: list[Sym] = []
        self._two_values: dict[Sym, tuple[Expr, Expr]] = {}
        self._signs: dict[Sym, Expr] = {}  # with their arguments, frozen too
        self.integrand = self._reduced(self._freeze(expr))

    def _freeze(self, node: Expr) -> Expr:
        x = self._x
        if not node.args or not node.free:
            return node
        if is_step(node) and x.name not in node.free:
            real = type(node) is Call and node.name in ("Abs", "re", "im")
            return self._symbol(node) if real or is_real_step(node, x) else node
        if type(node) is Call and is_step(node):
            u = node.args[0]
            if node.name not in ("Abs", "sign", "Heaviside", "floor") or not is_real_step(node, x):
                return node
            inner = self._freeze(u)
            symbol = self._symbol(call("sign", u) if node.name == "Abs" else node)
            if node.name != "floor" and is_thin(u, x):
                self._two_values[symbol] = (ZERO if node.name == "Heaviside" else MINUS_ONE, ONE)
            if node.name in ("Abs", "sign"):
                self._signs[symbol] = inner
            return symbol * inner if node.name == "Abs" else symbol
        args = tuple(map(self._freeze, node.args))
        return node if args == node.args else rebuild(node, args)

    def _symbol(self, step: Expr) -> Sym:
        if step not in self._symbols:
            symbol = self._symbols[step] = Sym(next(self._names))
            self.meanings[symbol] = step
            self.floors += [symbol] if type(step) is Call and step.name == "floor" else []
        return self._symbols[step]

    def _reduced(self, expr: Expr) -> Expr:
        """Use that a function of a step with two values is linear in it: sign(u)**2 is 1."""
        names = {s.name for s in self._two_values}
        if not expr.args or not expr.free & names or type(expr) is RootSum:
            return expr
        expr = rebuild(expr, [self._reduced(arg) for arg in expr.args])
        if self._x.name in expr.free or size(expr) > _LARGEST_REWRITTEN:
            return expr
        for s, (low, high) in self._two_values.items():
            if s.name in expr.free and (line := _line_through(expr, s, low, high, self._x)):
                expr = line if type(expr) is Pow and expr.base == s else shortest(expr, line)
        return expr

    def is_awkward(self, expr: Expr) -> bool:
        """Whether a constant in it, such as sqrt(s), is not real at both values of a step."""
        names = {s.name for s in self._two_values}
        if any(type(node) is RootSum and node.polynomial.free & names for node in walk(expr)):
            return True
        return any(
            (value := specialised(node, {s: side})) is None or not is_real(value)
            for node in walk(expr)
            if type(node) in (Pow, Call) and self._x.name not in node.free
            for s, sides in self._two_values.items()
            if s.name in node.free
            for side in sides
        )

    def written(self, expr: Expr) -> Expr:
        """The expression in the steps again, and as short as their values allow."""
        expr = self._reduced(expr)
        if self._two_values and size(expr) <= _LARGEST_REWRITTEN:
            expr = shortest(expr, self._reduced(tidy(expr, self._x)))
        for s, u in reversed(self._signs.items()):  # the outer ones first
            expr = _with_absolute_values(expr, s, u, self._x)
        return _in_reading_order(pull_common_factor(self.thawed(expr), 3))

    def thawed(self, expr: Expr) -> Expr:
        """The expression in the steps again."""
        for s, u in self._signs.items():
            expr = substitute(expr, {call("Abs", u): call("Abs", self.meanings[s].args[0])})
        return substitute(expr, self.meanings)

    def conditions(self, partial: Expr, remainder: Expr) -> list[Divisor]:
        """What the identity partial' + remainder = integrand takes to be non-zero."""
        found = divisors(partial, remainder, differentiate(partial, self._x.name))
        for node in walk(partial + remainder):
            if type(node) is Relation:
                found += map(Divisor, zero_factors(node.left - node.right))
            elif type(node) is Call and node.name == "sign":
                found += map(Divisor, zero_factors(node.args[0]))
        names = {s.name for s in self._symbols.values()}
        given = divisors(self.integrand)
        return [d for d in dict.fromkeys(found) if d.value.free & names and d not in given]

    def true_divisor(self, d: Expr) -> list[Divisor]:
        """The factors that may vanish, once the steps are put back."""
        value = expand_steps(substitute(self._reduced(d), self.meanings), keep=())
        return [Divisor(factor) for factor in zero_factors(value)]


def _line_through(expr: Expr, s: Sym, low: Expr, high: Expr, x: Sym) -> Expr | None:
    """The linear function of s that agrees with the expression at both values, if it has both."""
    if isinstance(expr, Condition):
        return None
    at_low, at_high = specialised(expr, {s: low}), specialised(expr, {s: high})
    if at_low is None or at_high is None:
        return None
    slope = (at_high - at_low) / (high - low)
    return cancel(at_high + slope * (s - high), x)


def _with_absolute_values(expr: Expr, s: Sym, u: Expr, x: Sym) -> Expr:
    """The expression with Abs(u) for s*u, where s is sign(u), wherever that is no longer."""
    if s.name not in expr.free or not expr.args or type(expr) is RootSum:
        return expr
    whole = expr
    expr = rebuild(expr, [_with_absolute_values(arg, s, u, x) for arg in expr.args])
    if size(expr) > _LARGEST_REWRITTEN or type(whole) not in (Add, Mul):
        return expr
    terms = whole.args if type(whole) is Add else (whole,)
    signed = [term for term in terms if term == s or (type(term) is Mul and s in term.args)]
    if not signed:
        return expr
    cofactor = add(*[term / s for term in signed])
    quotient = _exact_quotient(cofactor, u, x)
    if quotient is None:
        return expr
    others = [term for term in terms if term not in signed]
    parts = [_with_absolute_values(part, s, u, x) for part in (quotient, *others)]
    absolute = positive_first([parts[0] * call("Abs", u), *parts[1:]])
    return min(absolute, expr, key=lambda form: size(substitute(form, {s: call("sign", u)})))


def _exact_quotient(expr: Expr, u: Expr, x: Sym) -> Expr | None:
    """expr/u, if u divides one of its factors."""
    factors = expr.args if type(expr) is Mul else (expr,)
    if type(u) is Mul and all(type(f) is Num or f in factors for f in u.args):
        return expr / u
    for i, factor in enumerate(factors):
        if x.name in factor.free and (type(factor) is not Call or factor == u):
            quotient = cancel(factor / u, x)
            if set(divisors(quotient)) <= set(divisors(factor)) - set(
                map(Divisor, zero_factors(u))
            ):
                return mul(*factors[:i], quotient, *factors[i + 1 :])
    return None


def _in_reading_order(expr: Expr) -> Expr:
    """The steps moved behind the plain symbols in each product, where the parameters led."""
    if not expr.args:
        return expr
    expr = rebuild(expr, [_in_reading_order(arg) for arg in expr.args])
    if type(expr) is not Mul:
        return expr
    return spread(mul(*sorted(expr.args, key=lambda f: is_step(f.base if type(f) is Pow else f))))
