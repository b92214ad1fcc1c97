"""Values from mpmath alone, with no cleaning of small parts: they may decide the side of a cut."""

import operator

import mpmath

from integrate.expr import (
    FUNCTIONS,
    TRUE,
    Add,
    And,
    Call,
    Const,
    Mul,
    Num,
    Or,
    Piecewise,
    Pow,
    Relation,
    RootSum,
    Sym,
)

CONSTANTS = {"E": mpmath.e, "I": mpmath.j, "pi": mpmath.pi, "EulerGamma": mpmath.euler}
RENAMED = {"Abs": "fabs", "ceiling": "ceil"}
RELATIONS = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "==": operator.eq,
    "!=": operator.ne,
}  # fmt: skip


def reference(expr, values):
    """The value at mpmath's current precision."""
    kind = type(expr)
    if kind is Num:
        return mpmath.mpf(int(expr.value.numerator)) / int(expr.value.denominator)
    if kind is Sym:
        return values[expr.name]
    if kind is Const:
        return +CONSTANTS[expr.name]
    if kind is Piecewise:
        return reference(next(v for v, where in expr.pieces if reference(where, values)), values)
    if kind is RootSum:
        z = expr.variable.name
        return sum(reference(expr.body, values | {z: r}) for r in _roots(expr, values))
    args = [reference(arg, values) for arg in expr.args]
    if kind is Relation:
        return RELATIONS[expr.op](*args)
    if kind in (And, Or) or expr is TRUE:
        return any(args) if kind is Or else all(args)
    if kind is Call:
        name = FUNCTIONS[expr.name].mpmath or RENAMED.get(expr.name, expr.name)
        if abs(args[-1]) > 10**40 and expr.name != "log":
            raise OverflowError
        value = getattr(mpmath, name)(*args)
    elif kind is Pow and type(expr.exponent) is Num and expr.exponent.value.denominator == 2:
        value = mpmath.sqrt(args[0]) ** int(expr.exponent.value.numerator)
    else:
        value = {Add: mpmath.fsum, Mul: mpmath.fprod, Pow: lambda a: a[0] ** a[1]}[kind](args)
    return value if value.imag else value.real


def _roots(node, values):
    def polynomial(z):
        return reference(node.polynomial, values | {node.variable.name: z})

    degree = int(
        mpmath.nint(
            mpmath.log(abs(polynomial(mpmath.mpf(10) ** 60) / polynomial(mpmath.mpf(10) ** 59)), 10)
        )
    )
    powers = mpmath.matrix([[k**j for j in range(degree, -1, -1)] for k in range(degree + 1)])
    coefficients = mpmath.lu_solve(powers, [polynomial(mpmath.mpf(k)) for k in range(degree + 1)])
    return mpmath.polyroots(list(coefficients), maxsteps=500, extraprec=mpmath.mp.prec)
