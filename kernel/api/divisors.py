"""Gcds, contents and factorisations over the coefficient field of a ring."""

from kernel import sparse, univariate
from kernel.api.arguments import Operand, leading_constant, main_mask, polynomials, polynomials_in
from kernel.api.arithmetic import exact_divide
from kernel.element import Element
from kernel.extensions import associate_gcd, factor_associates, gcd_over_extension, squarefree_parts
from kernel.factoring import factor_terms, squarefree_terms
from kernel.gcds import gcd_cofactors
from kernel.monomial import variables

Factorisation = tuple[Element, list[tuple[Element, int]]]


def gcd(f: Operand, g: Operand) -> Element:
    """The monic greatest common divisor of two polynomials; zero if both are zero."""
    f, g = polynomials(f, g)
    field = f.field
    if field.relations and (f.mask | g.mask) & field.algebraic_mask:
        return _monic(_gcd_over_extension(f, g))
    return _monic(field.polynomial(gcd_cofactors(f.num, g.num)[0]))


def cofactors(f: Operand, g: Operand) -> tuple[Element, Element, Element]:
    """(h, f/h, g/h) for h = gcd(f, g); all three are zero if f and g are."""
    f, g = polynomials(f, g)
    field = f.field
    if not f and not g:
        return f, f, f
    if field.relations:
        h = gcd(f, g)
        return h, exact_divide(f, h), exact_divide(g, h)
    h, f_rest, g_rest = map(field.polynomial, gcd_cofactors(f.num, g.num))
    lead = leading_constant(field, h.num)
    return h / lead, f_rest * (lead / f.den), g_rest * (lead / g.den)


def lcm(f: Operand, g: Operand) -> Element:
    """The monic least common multiple of two polynomials."""
    return _monic(cofactors(f, g)[1] * g)


def extended_gcd(
    f: Operand, g: Operand, x: Operand | None = None
) -> tuple[Element, Element, Element]:
    """(h, s, t) with s*f + t*g = h, the monic gcd in x over the field of the other variables.

    The degree of s is below that of g / h.
    """
    v, [f, g] = polynomials_in(x, f, g)
    zero = f.field.zero
    h = gcd_over_extension(f, g, v)
    if not g:
        return h, f.leading_coefficient(v).inverse() if f else zero, zero
    f_rest, g_rest = univariate.divide(f, h, v)[0], univariate.divide(g, h, v)[0]
    s = zero
    if g_rest.degree(v):
        s = univariate.quotient_modulo(f.field.one, f_rest, g_rest, v)
    return h, s, univariate.divide(1 - s * f_rest, g_rest, v)[0]


def content(f: Element, x: Operand | None = None) -> Element:
    """The content c of a polynomial, which makes f / c primitive with integer coefficients.

    Without x it is a positive rational number; with x it also holds the gcd of the coefficients
    of the powers of x. The content of zero is zero.
    """
    [f] = polynomials(f)
    common = f.field.one
    if x is not None:
        common = _content(f, polynomials_in(x, f)[0]).numerator
        f = exact_divide(f, common) if f else f
    return common * f.field(sparse.content(f.num)) / f.den


def primitive_part(f: Element, x: Operand | None = None) -> Element:
    """f divided by its `content`; zero for zero."""
    common = content(f, x)
    return exact_divide(f, common) if common else common


def factor(f: Element) -> Factorisation:
    """(c, [(p, n), ...]) with f = c * product(p**n), c constant and the p irreducible.

    The factors are irreducible over all the roots adjoined to the ring. They are monic, times
    the least number that clears their denominators. For a rational function, the factors of the
    denominator have negative n. Zero gives (0, []).
    """
    return _decompose(f, irreducible=True)


def squarefree(f: Element) -> Factorisation:
    """Like `factor`, but with one squarefree p for each multiplicity n, in increasing order."""
    [f] = polynomials(f)
    unit, pieces = _decompose(f, irreducible=False)
    parts: dict[int, Element] = {}
    for p, n in pieces:
        parts[n] = parts[n] * p if n in parts else p
    return unit, [(parts[n], n) for n in sorted(parts)]


def _decompose(f: Element, irreducible: bool) -> Factorisation:
    if not isinstance(f, Element):
        raise TypeError(f"{f!r} is not an element of a ring")
    field = f.field
    if not f:
        return f, []
    exponents: dict[Element, int] = {}
    unit = leading_constant(field, f.num) / f.den
    poles = [(pole.terms, -order) for pole, order in f.poles.items()]
    for terms, outer in poles:
        unit *= leading_constant(field, terms) ** outer
    for terms, outer in [(f.num, 1), *poles]:
        for piece, n in _pieces(field.polynomial(terms), irreducible):
            piece = _monic(piece).numerator
            exponents[piece] = exponents.get(piece, 0) + n * outer
    factors = [(p, n) for p, n in exponents.items() if n]
    for p, n in factors:
        unit *= leading_constant(field, p.num) ** -n
    factors.sort(key=lambda pair: (pair[1] < 0, sorted(pair[0].num.items(), reverse=True)))
    return unit, factors


def _pieces(f: Element, irreducible: bool) -> list[tuple[Element, int]]:
    """The irreducible or squarefree pieces of f, up to constant multiples."""
    field = f.field
    if not field.relations:
        found = (factor_terms if irreducible else squarefree_terms)(f.num)[1]
        return [(field.polynomial(terms), n) for terms, n in found]
    pieces = []
    for v in variables(f.mask & main_mask(field)):
        if irreducible:
            found = factor_associates(field, f.num, v, list(field.relations))
        else:
            found = squarefree_parts(field, f.num, v)
        pieces += [(_primitive(field.polynomial(terms), v), n) for terms, n in found]
        f = _content(f, v)
    return pieces


def _monic(f: Element) -> Element:
    return f.numerator / leading_constant(f.field, f.num) if f else f


def _content(f: Element, v: int) -> Element:
    common = f.field.zero
    for part in sorted(sparse.coefficients(f.num, v).values(), key=len):
        common = gcd(common, f.field.polynomial(part))
        if common == 1:
            break
    return common


def _primitive(f: Element, v: int) -> Element:
    return exact_divide(f, _content(f, v))


def _gcd_over_extension(f: Element, g: Element) -> Element:
    """By Gauss's lemma: the gcd of the contents times the primitive gcd in one variable."""
    field = f.field
    if not f or not g:
        return f or g
    present = variables((f.mask | g.mask) & main_mask(field))
    if not present:
        return field.one
    v = min(present, key=lambda w: min(sparse.degree(f.num, w), sparse.degree(g.num, w)))
    h = field.polynomial(associate_gcd(field, f.num, g.num, v))
    return gcd(_content(f, v), _content(g, v)) * _primitive(h, v)
