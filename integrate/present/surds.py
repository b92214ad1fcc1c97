"""Signs and roots of constants, for answers that should look real."""

from collections.abc import Iterable, Iterator

from gmpy2 import mpq

from integrate.analysis.facts.context import current
from integrate.expr import ONE, Call, E, EvaluationError, Expr, Mul, Sym, evaluate, mul, num, power
from integrate.expr.rationals import split_root
from integrate.present.elements import Presenter
from integrate.present.known_signs import assumed_sign, is_assumed_about
from integrate.tower.glossary import atom_power
from integrate.tower.signs import is_real
from kernel.element import Element
from kernel.expansions import content, sign_of_terms
from kernel.extensions import square_root

_SAMPLES = ((17, 10), (3, 40), (90, 7), (1, 300))


def apparent_sign(c: Element, presenter: Presenter) -> int:
    """The sign that the constant has when its parameters are positive; 0 if it has none.

    Parameters of which something is assumed take the values that are admitted instead. This only
    chooses between forms that are all correct, such as atan and atanh.
    """
    if not c:
        return 0
    if current() and is_assumed_about(expr := presenter.glossary.to_expr(c)):
        from integrate.analysis.admissible import moved_inside

        admitted = filter(None, map(moved_inside, _samples(expr)))
        return assumed_sign(expr) or _common_sign(expr, admitted)
    plain = all(type(atom) is Sym for atom in presenter.glossary.atoms_in(c))
    if plain and (sign := sign_of_terms(c)):
        return sign
    expr = presenter.glossary.to_expr(c)
    return _common_sign(expr, _samples(expr))


def _samples(expr: Expr) -> Iterator[dict[str, mpq]]:
    """Positive values of various sizes for the symbols."""
    names = sorted(expr.free)
    for trial in range(2 * len(names) + 2 if names else 1):
        yield {
            name: mpq(*_SAMPLES[(trial * (i + 1) + i * (trial // 4)) % 4]) + mpq(i, 23)
            for i, name in enumerate(names)
        }


def _common_sign(expr: Expr, points: Iterable[dict[str, mpq]]) -> int:
    signs = set()
    for point in points:
        try:
            value = evaluate(expr, point)
        except EvaluationError:
            return 0
        if not value.imag:
            signs.add((value.real > 0) - (value.real < 0))
            if len(signs) > 1:
                return 0
    return signs.pop() if signs else 0


def split_power(c: Element, n: int) -> tuple[Element, Element]:
    """(outside, inside) with c = outside**n * inside, and no evident n-th power left inside.

    For a square root the inside is a polynomial.
    """
    field = c.field
    if n == 2 and c.is_algebraic and (root := square_root(c)) is not None:
        return root, field.one
    number = content(c)
    top, bottom = int(number.numerator), int(number.denominator)
    if n == 2:
        outside = field(mpq(split_root(top * bottom, 2)[0], bottom))
    else:
        outside = field(mpq(split_root(top, n)[0], split_root(bottom, n)[0]))
    for p, k in field.orders(c).items():
        outside = outside.times_power(p, k // 2 if n == 2 else int(k / n))
    return outside, c / outside**n


def root_expr(c: Element, n: int, presenter: Presenter) -> Expr:
    """The principal n-th root of c."""
    if c == 1:
        return ONE
    presenter.polynomials.orient(c)
    written = presenter.quotient(presenter.restore(c))
    factors = written.args if type(written) is Mul else (written,)
    exponentials = [f for f in factors if _is_real_exponential(f)]
    rest = mul(*[f for f in factors if f not in exponentials])
    roots = [atom_power(f, mpq(1, n)) for f in exponentials]
    return mul(*roots, power(rest, num(mpq(1, n))))


def _is_real_exponential(expr: Expr) -> bool:
    return expr is E or (type(expr) is Call and expr.name == "exp" and is_real(expr))


def adjoin_square_root(c: Element, presenter: Presenter) -> Element:
    """A square root of c, positive where that is evident, added to the field if it is new."""
    root = square_root(c)
    if root is None:
        outside, inside = split_power(c, 2)
        atom = root_expr(inside, 2, presenter)
        root = outside * presenter.glossary.algebraic(atom, [-inside, c.field.zero])
    return -root if apparent_sign(root, presenter) < 0 else root


def quadratic_roots(p: Element, t: Element, presenter: Presenter) -> list[Element]:
    """Both roots of a quadratic in t over the constants, added to the field if they are new."""
    c, b, a = (p.coefficient(t, n) for n in range(3))
    root = adjoin_square_root(b * b - 4 * a * c, presenter)
    return [(sign * root - b) / (2 * a) for sign in (1, -1)]
