"""Whether an expression is zero by the relations among its functions, with no cases."""

from collections.abc import Callable
from fractions import Fraction

from gmpy2 import mpq

from integrate.analysis.refine import refine
from integrate.analysis.regions import usual_point
from integrate.analysis.signs import is_integer
from integrate.analysis.survey import without_inverse_exponentials
from integrate.errors import Unsupported
from integrate.expr import (
    ONE,
    Call,
    DivisionByZeroError,
    Expr,
    InputError,
    Mul,
    Num,
    Pow,
    RootSum,
    Sym,
    mul,
    num,
    size,
    substitute,
    walk,
)
from integrate.expr.numeric.enclosure import enclose
from integrate.present.layout import product
from integrate.present.shapes import reduce_powers
from integrate.tower.builder import Builder, Point, build
from integrate.tower.flat import Flat
from integrate.tower.signs import is_real
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.univariate import fraction_modulo, quotient_modulo


def reduces_to_zero(expr: Expr, x: Sym, point: Point | None) -> list[Expr] | None:
    """The equations under which the expression is shown to be zero, or None if it is not."""
    if _by_powers_of_roots(expr, x):
        return []
    for formal, merged in ((False, False), (False, True), (True, True)):
        try:
            builder, f = build(expr, x, point, _preparation(expr, formal, merged))
        except (Unsupported, InputError):
            continue
        for v, (n, c) in builder.unit_powers.items():
            f = reduce_powers(f.numerator, v, n, c)
        for base, (n, root) in reversed(builder.radicals.items()) if formal else ():
            if not builder.tower.is_constant(root):
                f = reduce_powers(f.numerator, root.index, n, builder.known[base])
        if not f:
            return builder.assumptions
    rewritten = without_inverse_exponentials(expr, x)
    if rewritten == expr:
        rewritten = _with_integer_powers_split(_with_common_radicands(expr, x))
    return None if rewritten == expr else reduces_to_zero(rewritten, x, point)


def _by_powers_of_roots(expr: Expr, x: Sym) -> bool:
    """Whether y**n = u for each root y is enough, which spares a tower its costly number fields."""
    roots = [e for e in walk(expr) if type(e) is Pow and type(e.exponent) is Num]
    constants = [e for e in roots if e.free and x.name not in e.free]
    if all(_is_whole(2 * e.exponent) for e in constants):
        return False
    try:
        flat = Flat(expr, x)
    except DivisionByZeroError:
        return False
    f = flat.element
    for base in sorted(flat.divisors, key=size, reverse=True):  # outer roots first
        n = flat.divisors[base]
        root = flat.known.get(Pow(base, ONE / n)) if n > 1 else None
        if root is not None:
            f = reduce_powers(f.numerator, root.index, n, flat.convert(base))
    return not f


def _with_common_radicands(expr: Expr, x: Sym) -> Expr:
    """Write (q*u)**p as q**p * u**p, where a radicand is proved to be q > 0 times a shorter one.

    That holds on every branch, whereas a tower relates the two roots only up to a root of unity.
    """
    roots = [e for e in walk(expr) if type(e) is Pow and e.base.free and not _is_whole(e.exponent)]
    bases = sorted(dict.fromkeys(root.base for root in roots), key=size)
    if any(not base.free <= expr.free for base in bases):
        return expr  # it holds the root of a RootSum
    point = usual_point(expr.free, x)
    for i, base in enumerate(bases):
        for u in bases[:i]:
            q = _likely_ratio(base, u, point)
            if q is not None and reduces_to_zero(base - q * u, x, None) is not None:
                own = [root for root in roots if root.base == base]
                return substitute(expr, {r: q**r.exponent * u**r.exponent for r in own})
    return expr


def _likely_ratio(v: Expr, u: Expr, point: Point) -> Expr | None:
    """A positive rational that v/u may be, to judge by one point. It is only a guess."""
    checkpoint()
    box = enclose(v / u, point, 128)
    if box is None or box.real.sign != 1 or not (box.real.is_bounded and box.imag.contains_zero):
        return None
    low, high = mpq(box.real.low), mpq(box.real.high)
    middle = (low + high) / 2
    guess = Fraction(int(middle.numerator), int(middle.denominator)).limit_denominator(10**6)
    q = mpq(guess.numerator, guess.denominator)
    return num(q) if low <= q <= high else None


def _is_whole(expr: Expr) -> bool:
    return type(expr) is Num and type(expr.value) is int


def _with_integer_powers_split(expr: Expr) -> Expr:
    """(u*v)**n is u**n * v**n if n is an integer."""
    split: dict[Expr, Expr] = {
        e: mul(*[factor**e.exponent for factor in e.base.args])
        for e in walk(expr)
        if type(e) is Pow and type(e.base) is Mul and e.exponent.free and is_integer(e.exponent)
    }
    return refine(substitute(expr, split)) if split else expr


def _merge_spellings(expr: Expr, builder: Builder) -> None:
    """Let the logarithms of one function be one, however it is spelled, and its signs too."""
    first: dict[tuple[str, Element], Element] = {}
    calls = [e for e in walk(expr) if type(e) is Call and e.free <= expr.free]
    signs = [e.args for e in calls if e.name in ("sign", "Abs") and is_real(e.args[0])]
    nodes = [e for e in calls if e.name == "log"] + [Call("sign", args) for args in signs]
    for node in sorted(nodes, key=size):
        u = builder.convert(node.args[0])
        if (node.name, u) not in first:
            first[node.name, u] = builder.convert(node)
            if node.name == "sign":
                first["sign", -u] = -first["sign", u]
        builder.known[node] = first[node.name, u]


def _preparation(expr: Expr, formal: bool, merged: bool) -> Callable[[Builder], None]:
    """Give each sum over roots its value as a trace. Formal roots are reduced afterwards."""

    def prepare(builder: Builder) -> None:
        builder.formal_roots = formal
        if merged:
            _merge_spellings(expr, builder)
        for node in walk(expr):
            if type(node) is RootSum:
                z = builder.convert(node.variable)
                p, body = builder.convert(node.polynomial), builder.convert(product([node.body]))
                atoms = builder.atoms_in(body.variables - z)
                if any(node.variable.name in atom.free for atom in atoms):
                    raise Unsupported("the summand is not rational in the root")
                top, bottom = fraction_modulo(body, p, z)
                weighted = quotient_modulo(top * p.partial(z), bottom, p, z)
                trace = weighted.coefficient(z, p.degree(z) - 1) / p.leading_coefficient(z)
                builder.known[node] = trace

    return prepare
