"""Finding the steps of an integrand, and bringing them to the few kinds that are integrated.

Those are sign, Abs, Heaviside and floor of a real argument, `Piecewise`, and any step that does not
depend on x.
"""

from typing import Final

from integrate.analysis.assumptions import assuming
from integrate.analysis.cases import Undetermined
from integrate.analysis.constants import settle_numbers
from integrate.analysis.parts import Parts, branches
from integrate.analysis.refine import refine
from integrate.analysis.signs import is_real
from integrate.analysis.survey import without_derivative
from integrate.analysis.vanishing import never_vanishes
from integrate.expr import (
    FALSE,
    FUNCTIONS,
    HALF,
    PI,
    TRUE,
    ZERO,
    Add,
    And,
    Call,
    Expr,
    I,
    Mul,
    Num,
    Or,
    Piecewise,
    Relation,
    Sym,
    call,
    differentiate,
    expand_steps,
    rebuild,
    substitute,
    walk,
)
from integrate.expr.build import definition_of
from integrate.expr.logic import conjunction, disjunction, piecewise
from integrate.present.flat import flat_presenter
from integrate.present.layout import shortest
from integrate.present.shapes import reduce_powers
from integrate.strategy.steps.look import complementary_arctangents, is_root_of_square
from integrate.tower.flat import Flat

_OF_COMPLEX_ARGUMENTS: Final = frozenset(("Abs", "sign", "floor", "re", "im"))
_STRICT: Final = {"<=": "<", ">=": ">"}


def is_step(node: Expr) -> bool:
    """Whether the node is a `Piecewise`, or a function with kinks or jumps that symbols move."""
    if type(node) is not Call:
        return type(node) is Piecewise
    entry = FUNCTIONS[node.name]
    return bool(node.free) and (entry.step or entry.definition is not None)


def steps_in(expr: Expr) -> list[Expr]:
    """The steps, each before those inside it."""
    return [node for node in walk(expr) if is_step(node)]


def is_thin(u: Expr, x: Sym) -> bool:
    """Whether u depends on x and is proved to vanish on no interval, so its zeros do not count."""
    u = expand_steps(u)
    if x.name not in u.free or not never_vanishes(u, x):
        return False
    if not any(x.name in step.free for step in steps_in(u)):
        return True
    # floor(x) - n is not zero for a generic n, but is on a whole interval for the likely ones.
    return without_derivative(u, x) is None and never_vanishes(differentiate(u, x.name), x)


def has_real_values(u: Expr, x: Sym) -> bool:
    """Whether u is proved to be real under the current assumptions."""
    u = expand_steps(u)
    if is_real(u):
        return True
    try:
        return all(settle_numbers(branch.parts.imaginary) == ZERO for branch in branches(u, x))
    except Undetermined:
        return False


def is_real_step(step: Expr, x: Sym) -> bool:
    """Whether the step is one of the real line: of a real argument, wherever it is defined."""
    if type(step) is not Call:
        return has_real_values(step, x)
    return FUNCTIONS[step.name].needs_reals or has_real_values(step.args[0], x)


def interior(condition: Expr, x: Sym) -> Expr:
    """The condition without the isolated values of x at which it holds or fails."""
    if type(condition) is And or type(condition) is Or:
        join = conjunction if type(condition) is And else disjunction
        return join(interior(arg, x) for arg in condition.args)
    if type(condition) is not Relation or not is_thin(condition.left - condition.right, x):
        return condition
    if condition.op in ("==", "!="):
        return FALSE if condition.op == "==" else TRUE
    return Relation(_STRICT.get(condition.op, condition.op), *condition.args)


def in_basic_steps(expr: Expr, x: Sym) -> Expr:
    """The same function, bar isolated values, with what the assumptions settle put in.

    The values of a `Piecewise` are left for later, when its conditions will be assumed.
    """
    known: dict[Expr, Expr] = {}

    def visit(node: Expr) -> Expr:
        if node not in known:
            known[node] = node
            if type(node) is Piecewise:
                known[node] = Piecewise(tuple((v, visit(c)) for v, c in node.pieces))
            elif node.args:
                args = tuple(map(visit, node.args))
                new = node if args == node.args else rebuild(node, args)
                if (simpler := _simpler(new, x)) != new:
                    new = visit(simpler)
                known[node] = new
        return known[node]

    for u in complementary_arctangents(expr):
        if is_real(u) and is_thin(u, x):
            complement = PI * call("sign", u) / 2 - call("atan", u)
            expr = substitute(expr, {call("atan", 1 / u): complement})
    return visit(expr)


def _simpler(node: Expr, x: Sym) -> Expr:
    if type(node) is not Call:
        return _as_absolute_value(node, x)
    entry, u = FUNCTIONS[node.name], node.args[0]
    if (not entry.step and entry.definition is None) or node.name == "DiracDelta":
        return node
    if node.name == "floor" and type(u) is Add:
        whole = [term for term in u.args if type(term) is Num and type(term.value) is int]
        if whole:
            return call("floor", u - whole[0]) + whole[0]
    if node.name == "floor" and (single := _as_one_floor(u)) is not None:
        return single
    if node.name in _OF_COMPLEX_ARGUMENTS:
        if has_real_values(u, x):
            return u if node.name == "re" else ZERO if node.name == "im" else _settled(node)
        wanted = x.name in u.free or node.name != "Abs"
        return _by_parts(node, x) if wanted and not _holds_pieces(u) else node
    if not node.free:
        return definition_of(node)
    if x.name not in node.free:
        return _settled(node)
    if node.name == "Heaviside" and (len(node.args) == 1 or is_thin(u, x)):
        return _settled(call("Heaviside", u))
    return node if _holds_pieces(node) else definition_of(node)  # the inner pieces come first


def _as_one_floor(u: Expr) -> Expr | None:
    """floor(u) for u = floor(v)/n, which is floor(v/n), and likewise for a negative n."""
    if type(u) is not Mul or len(u.args) != 2:
        return None
    scale, inner = u.args
    if type(scale) is not Num or type(inner) is not Call or inner.name != "floor":
        return None
    n, v = 1 / scale, inner.args[0]
    if type(n) is not Num or type(n.value) is not int or not is_real(v):
        return None
    return call("floor", v / n) if n.value > 0 else -call("floor", (v - n - 1) / -n)


def _as_absolute_value(node: Expr, x: Sym) -> Expr:
    """Abs(u)**3 for (u**2)**(3/2), and the like."""
    if not is_root_of_square(node) or x.name not in node.free:
        return node
    (u, even), exponent = node.args[0].args, node.args[1]
    return call("Abs", u) ** (even * exponent) if is_real(u) else node


def _holds_pieces(expr: Expr) -> bool:
    return any(type(node) is Piecewise for node in walk(expr))


def _settled(node: Expr) -> Expr:
    """The value of the step if the assumptions determine it, or else the step of a simpler u."""
    expanded = expand_steps(node)
    refined = refine(expanded)
    fewer = len(steps_in(refined)) < len(steps_in(expanded))
    return refined if fewer or (expanded == node and len(steps_in(refined)) == 1) else node


def _by_parts(node: Call, x: Sym) -> Expr:
    """The step of a complex argument, by the real and imaginary parts on each of its branches."""
    try:
        found = branches(expand_steps(node.args[0]), x)
    except Undetermined:
        return node
    pieces = []
    for parts, signs in found:
        condition = conjunction(Relation("<" if s < 0 else ">", f, ZERO) for f, s in signs.items())
        with assuming(condition):
            pieces.append((_from_parts(node, parts, x), condition))
    if len(pieces) > 1:
        pieces[-1] = pieces[-1][0], TRUE
    return piecewise(pieces) if pieces else node


def _from_parts(node: Call, parts: Parts, x: Sym) -> Expr:
    real, imaginary = map(settle_numbers, parts)
    if node.name in ("re", "im"):
        return real if node.name == "re" else imaginary
    if node.name == "floor":
        return call("floor", real) + I * call("floor", imaginary)
    if imaginary == ZERO:
        return call(node.name, real)
    if real == ZERO:
        return call(node.name, imaginary) * (I if node.name == "sign" else 1)
    square = real**2 + imaginary**2
    modulus = shortest(square, _without_squared_sines(square, x)) ** HALF
    return modulus if node.name == "Abs" else node.args[0] / modulus


def _without_squared_sines(expr: Expr, x: Sym) -> Expr:
    """The expression in lowest terms, with 1 - cos(u)**2 for sin(u)**2."""
    flat = Flat(expr, x)
    top = flat.element.numerator
    for t in flat.field.generators_in(top):
        atom = flat.atom(t)
        if type(atom) is Call and atom.name == "sin":
            top = reduce_powers(top, t.index, 2, flat.convert(1 - call("cos", atom.args[0]) ** 2))
    return flat_presenter(flat).quotient(top * flat.element / (flat.element.numerator or 1))
