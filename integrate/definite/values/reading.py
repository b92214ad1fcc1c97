"""From an expression to a form, from the leaves up."""

from __future__ import annotations

from integrate.definite.values.calls import written_call
from integrate.definite.values.elementary import elementary
from integrate.definite.values.exponentials import exponential, raised
from integrate.definite.values.factoring import reduced
from integrate.definite.values.forms import (
    I_FORM,
    PI_FORM,
    UNITY,
    Form,
    Kind,
    number,
    product,
    single,
    total,
)
from integrate.definite.values.gammas import constant, gamma, polygamma, zeta
from integrate.definite.values.integrals import integral_function
from integrate.definite.values.logarithms import logarithm
from integrate.definite.values.polylogarithms import polylogarithm
from integrate.definite.values.scope import Scope
from integrate.definite.values.work import TooLarge
from integrate.expr import FUNCTIONS, PI, Add, Call, Const, E, Expr, I, Mul, Num, Pow, Sym, call


class Reader:
    """What is too large to multiply out stays as it stands."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._done: dict[Expr, Form] = {}

    def read(self, expr: Expr) -> Form:
        if type(expr) is Num:
            return number(expr.value)
        form = self._done.get(expr)
        if form is None:
            try:
                form = self._form(expr)
            except TooLarge:
                form = self._scope.opaque(expr)
            self._done[expr] = form
        return form

    def _argument(self, expr: Expr) -> Form:
        return reduced(self._scope, self.read(expr))

    def _form(self, expr: Expr) -> Form:
        scope = self._scope
        if type(expr) is Add:
            return total(map(self.read, expr.args))
        if type(expr) is Mul:
            return product(map(self.read, expr.args))
        if type(expr) is Pow:
            return raised(scope, self._argument(expr.base), self._argument(expr.exponent))
        if type(expr) is Call:
            return self._call(expr)
        if type(expr) is Sym:
            return single(scope.atom(expr, Kind.SYMBOL, True))
        if expr is E:
            return exponential(scope, UNITY)
        if type(expr) is Const:
            return I_FORM if expr is I else PI_FORM if expr is PI else constant(scope, expr)
        return scope.opaque(expr)

    def _call(self, expr: Call) -> Form:
        scope, name = self._scope, expr.name
        inner, powers = expr.args[-1], FUNCTIONS[name].circular
        if powers is not None and type(inner) is Call and inner.name in ("asin", "acos"):
            sides = (inner.args[0], call("sqrt", 1 - inner.args[0] ** 2))  # for complex ones too
            sine, cosine = sides if inner.name == "asin" else sides[::-1]
            return self.read(sine ** powers[0] * cosine ** powers[1])
        args = [self._argument(arg) for arg in expr.args]
        value = self._by_identity(name, args)
        if value is not None:
            return value
        u, parity, unit = args[-1], FUNCTIONS[name].parity, 1
        if parity is not None and u and scope.orientation(u) < 0:
            args[-1], unit = -u, -1 if parity == "odd" else 1
        written = written_call(scope, name, args)
        stays = type(written) is Call and written.name == name
        return (scope.opaque(written) if stays else self.read(written)) * unit

    def _by_identity(self, name: str, args: list[Form]) -> Form | None:
        scope, u = self._scope, args[-1]
        if name == "exp":
            return exponential(scope, u)
        if name == "log":
            return logarithm(scope, u)
        if name == "gamma":
            q = u.rational()
            return None if q is not None and q.denominator <= 2 else gamma(scope, u)
        if name == "zeta":
            return zeta(scope, u)
        if name == "polygamma":
            return polygamma(scope, args[0], u)
        if name == "polylog":
            return polylogarithm(scope, args[0], u)
        if FUNCTIONS[name].special:
            return integral_function(scope, name, args)
        return elementary(scope, name, u) if len(args) == 1 else None
