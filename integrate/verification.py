"""An exact check of a result, which starts again from its expressions."""

from collections.abc import Callable

from integrate.analysis.sampling import holds, sample_points, value_at
from integrate.analysis.survey import without_inverse_exponentials
from integrate.errors import Unsupported
from integrate.expr import (
    Expr,
    InputError,
    Piecewise,
    RootSum,
    Sym,
    differentiate,
    num,
    substitute,
    walk,
)
from integrate.present.layout import product
from integrate.present.shapes import reduce_powers
from integrate.strategy.numbers import with_settled_numbers
from integrate.tower.builder import Builder, Point, build
from kernel.univariate import (
    fraction_modulo,
    quotient_modulo,
)


def verify(integrand: Expr, partial: Expr, remainder: Expr, x: Sym) -> bool:
    """Whether partial' + remainder - integrand reduces to zero.

    It may do so on the whole line at once. Otherwise it must, with the exact value of each branch
    constant, on every region that the sample points find.
    """
    difference = differentiate(partial, x.name) + remainder - with_settled_numbers(integrand)
    if _is_zero(difference, x, None) is not None:
        return True
    regions: list[tuple[Expr, list[Expr]]] = []
    for point in sample_points(integrand, x):
        local = _choose_pieces(difference, point)
        if not any(local == seen and holds(equations, point) for seen, equations in regions):
            equations = _is_zero(local, x, point)
            if equations is None:
                return False
            regions.append((local, equations))
    return bool(regions)


def _choose_pieces(expr: Expr, point: Point) -> Expr:
    chosen: dict[Expr, Expr] = {}
    for node in walk(expr):
        if type(node) is Piecewise:
            numbered = Piecewise(tuple((num(i), c) for i, (_, c) in enumerate(node.pieces)))
            if (index := value_at(numbered, point)) is not None:
                chosen[node] = node.pieces[int(index.real)][0]
    return substitute(expr, chosen)


def _is_zero(expr: Expr, x: Sym, point: Point | None) -> list[Expr] | None:
    """The equations under which the expression is shown to be zero, or None if it is not."""
    for formal in (False, True):
        try:
            builder, f = build(expr, x, point, _preparation(expr, formal))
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
    return None if rewritten == expr else _is_zero(rewritten, x, point)


def _preparation(expr: Expr, formal: bool) -> Callable[[Builder], None]:
    """Give each sum over roots its value as a trace. Formal roots are reduced afterwards."""

    def prepare(builder: Builder) -> None:
        builder.formal_roots = formal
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
