"""Roots: algebraic constants, and roots of functions as algebraic levels of the tower."""

from itertools import product
from math import gcd

from gmpy2 import mpq

from integrate.errors import Unsupported
from integrate.expr import Expr, num, power
from integrate.tower.branches import root_of_one_factor
from integrate.tower.differential import Kind
from integrate.tower.refinement import Promote, Refine
from integrate.tower.signs import is_positive
from integrate.tower.sizes import check_factoring
from integrate.tower.structure import Product, express_as_logarithmic
from integrate.tower.translator import Translator
from kernel.element import Element
from kernel.extensions import factor_over_extension

_LARGEST_INDEX = 240


def root(builder: Translator, base: Expr, n: int) -> Element:
    """The principal n-th root of the base."""
    u = builder.convert(base)
    if not u:
        return u
    if base not in builder.radicals:
        index = builder.divisors.get(base, 1)
        index *= n // gcd(index, n)
        builder.divisors[base] = index
        if index > _LARGEST_INDEX:
            raise Unsupported(f"the index of the root of {base} is too large")
        check_factoring(u)
        atom = power(base, num(mpq(1, index)))
        if builder.tower.is_constant(u):
            builder.radicals[base] = index, constant_root(builder, u, index, atom)
        elif builder.formal_roots:
            builder.radicals[base] = index, _formal_root(builder, u, index, atom)
        else:
            builder.radicals[base] = index, _root_of_function(builder, u, index, atom)
    index, generator = builder.radicals[base]
    if index % n:
        raise Refine(base, n // gcd(index, n))
    return generator ** (index // n)


def _formal_root(builder: Translator, u: Element, n: int, atom: Expr) -> Element:
    """The root as if it were transcendental, which can find an integral but never refute one."""
    y = builder.variable(atom, unit=True)
    builder.tower.add_level(y, Kind.EXPONENTIAL, builder.tower.derive(u) / u / n)
    builder.tower.gap = f"the root {atom} was taken as transcendental"
    return y


def constant_root(builder: Translator, c: Element, n: int, atom: Expr) -> Element:
    """The n-th root of the constant c that the expression denotes.

    If z**n - c is irreducible, every root serves alike. Otherwise the value of the expression
    picks the factor, and where that can vary the root becomes a branch constant.
    """
    field = builder.field
    if n == 1:
        return c
    if n == 2 and not field.relations and c == -1:
        return builder.algebraic(atom, [field.one, field.zero])
    z = builder.tower.z
    factors = [q for q, _ in factor_over_extension(z**n - c, z)]
    if len(factors) > 1 and not atom.free and any(_has_symbols(builder, q) for q in factors):
        raise Promote(atom)
    varies = builder.has_branch_constant(c) or (len(factors) > 1 and bool(atom.free))
    if varies and builder.point is None:
        constant = builder.variable(atom, branch=True, unit=not builder.has_branch_constant(c))
        builder.unit_powers[constant.index] = n, c
        return constant
    value, size = root_of_one_factor(builder, factors, atom)
    if len(factors) > 1 and not (is_positive(atom) and c.is_number):
        builder.assume(atom**size, value**size)
    return value


def _has_symbols(builder: Translator, q: Element) -> bool:
    return any(atom.free for atom in builder.atoms_in(q.variables - builder.tower.z))


def _factor_exponents(builder: Translator, rate: Element) -> Product:
    """The product of powers of irreducible polynomials whose logarithmic derivative is the rate."""
    levels = [level for level in builder.tower.levels if level.kind is not Kind.RADICAL]
    found = express_as_logarithmic(rate, [], levels, absolute=True)
    if found is None:
        raise Unsupported("a root lies above another root")
    return found[1]


def _root_of_function(builder: Translator, u: Element, n: int, atom: Expr) -> Element:
    """The root y of y**n = u, with the least power d for which y**d is in the tower already."""
    tower, field = builder.tower, builder.field
    earlier = [level for level in tower.levels if level.kind is Kind.RADICAL]
    if any(level.depends_on(tower.closure(u)) for level in earlier):
        raise Unsupported(f"the nested root {atom} is not supported")
    rate = tower.derive(u) / u / n
    wanted = _factor_exponents(builder, rate)
    available = [_factor_exponents(builder, level.rate) for level in earlier]
    generators = {e.t: e for e in builder.exponentials}
    ranges = [range(field.algebraic_degree(level)) for level in earlier]
    for d, powers in product([d for d in range(1, n) if n % d == 0], product(*ranges)):
        left = {v: q * d for v, q in wanted.items()}
        for j, exponents in zip(powers, available, strict=True):
            for v, q in exponents.items():
                left[v] = left.get(v, 0) - q * j
        fractional = [v for v, q in left.items() if q.denominator != 1]
        if fractional and all(v in generators for v in fractional):
            raise Refine(generators[fractional[0]].key, int(left[fractional[0]].denominator))
        if not fractional:
            known = field.one
            for v, q in [*left.items(), *zip([v.t for v in earlier], powers, strict=True)]:
                known *= v ** int(q)
            quotient = atom**d / builder.to_expr(known)
            constant = u / known ** (n // d)
            if is_positive(quotient) and constant.is_number:
                u = known * builder.convert(power(builder.to_expr(constant), num(mpq(d, n))))
            else:
                u = known * constant_root(builder, constant, n // d, quotient)
            n = d
            break
    if n == 1:
        return u
    y = builder.algebraic(atom, [-u] + [field.zero] * (n - 1))
    generator = field.generators[-1]
    scale = generator / y
    tower.add_level(generator, Kind.RADICAL, rate + tower.derive(scale) / scale)
    return y
