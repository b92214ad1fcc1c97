"""Sums over the roots of one polynomial, merged; the rational part of their body is a trace."""

from __future__ import annotations

from integrate.analysis.facts.polynomials import (
    expand,
    factors_of,
    split_coefficient,
    terms_of,
    to_expr,
)
from integrate.analysis.survey import is_rational_in
from integrate.analysis.traces import trace, vanishes_at_roots
from integrate.definite.values.forms import Form
from integrate.definite.values.scope import Scope
from integrate.definite.values.writing import write
from integrate.expr import ONE, ZERO, Expr, RootSum, Sym, add, mul, num, size, substitute


def merged_root_sums(scope: Scope, form: Form) -> Expr | None:
    """The value with one sum for each polynomial, or None if it is not linear in its sums."""
    sums: list[tuple[Expr, RootSum]] = []
    for atom in form.atoms():
        if type(atom.expr) is RootSum:
            form, weight = form.split(atom)
            if any(type(t.expr) is RootSum for t in weight.atoms()):
                return None
            if weight:
                sums.append((write(scope, weight), atom.expr))
    if not sums:
        return None
    z = _unused_variable(sums)
    bodies: dict[Expr, list[tuple[Expr, Expr]]] = {}
    for factor, node in sums:
        renaming: dict[Expr, Expr] = {node.variable: z}
        body = substitute(node.body, renaming)
        bodies.setdefault(substitute(node.polynomial, renaming), []).append((factor, body))
    return add(form.plain(), *[_one_sum(p, z, weighted) for p, weighted in bodies.items()])


def _unused_variable(sums: list[tuple[Expr, RootSum]]) -> Sym:
    taken = ONE.free.union(*[factor.free | node.free for factor, node in sums])
    name = sums[0][1].variable.name
    while name in taken:
        name += "_"
    return Sym(name)


def _one_sum(polynomial: Expr, z: Sym, weighted: list[tuple[Expr, Expr]]) -> Expr:
    """The terms of the bodies are collected by their factors that are not rational in the root."""
    outside: Expr = ONE
    if len({split_coefficient(factor)[1] for factor, _ in weighted}) == 1:
        outside = weighted[0][0]
    body = add(*[factor / outside * body for factor, body in weighted])
    groups: dict[Expr, list[Expr]] = {}
    for term in terms_of(to_expr(expand(body))):
        rational = [f for f in factors_of(term) if is_rational_in(f, (z,), z)]
        others = mul(*[f for f in factors_of(term) if f not in rational])
        groups.setdefault(others, []).append(mul(*rational))
    plain = trace(RootSum(polynomial, z, add(*groups.get(ONE, ()))))
    if plain is not None:
        groups.pop(ONE, None)
    by_weight: dict[Expr, list[Expr]] = {}
    for others, weights in groups.items():
        weight = add(*weights)
        if not vanishes_at_roots(RootSum(polynomial, z, weight)):
            c, weight = split_coefficient(weight)
            by_weight.setdefault(weight, []).append(num(c) * others)
    rest = add(*[weight * add(*others) for weight, others in by_weight.items()])
    if rest == ZERO:
        return outside * (plain or ZERO)
    apart = add(plain or ZERO, RootSum(polynomial, z, rest))
    return outside * min(apart, RootSum(polynomial, z, body), key=size)
