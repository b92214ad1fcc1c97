"""Exponentials: each is a new generator, or a product of powers of what is already there."""

from gmpy2 import mpq

from integrate.errors import Unsupported
from integrate.expr import ONE, PI, Add, Call, E, Expr, I, Mul, Num, Pow, add, call, mul, num, power
from integrate.expr.traversal import walk
from integrate.tower.differential import Kind
from integrate.tower.glossary import atom_power
from integrate.tower.refinement import Refine
from integrate.tower.signs import is_real
from integrate.tower.structure import express_as_logarithmic
from integrate.tower.translator import Exponential, Translator
from kernel.element import Element
from kernel.linear import express
from kernel.rationals import Rational, rational_gcd

_LARGEST_CONSTANT_POWER = 400
_LARGEST_EXACT_POWER = 10_000


def exponential_of(builder: Translator, argument: Expr) -> Element:
    """exp(argument). Terms that are rational multiples of logarithms become powers."""
    powers, others = [], []
    for term in argument.args if type(argument) is Add else (argument,):
        n, u = term.args if type(term) is Mul and len(term.args) == 2 else (ONE, term)
        if type(n) is Num and type(u) is Call and u.name == "log":
            powers.append(power(u.args[0], n))
        else:
            others.append(term)
    if powers:
        return builder.convert(mul(*powers, call("exp", add(*others))))
    if type(argument) is Num and not any(e.argument.rational() for e in builder.exponentials):
        _add_common_power_of_e(builder, argument.value)
    return exponential(builder, builder.convert(argument), call("exp", argument))


def _add_common_power_of_e(builder: Translator, first: Rational) -> None:
    """Start from the greatest common root of the powers of E, which saves refining them."""
    values = [first]
    for node in walk(builder.root):
        if node is E:
            values.append(1)
        elif type(node) is Call and node.name == "exp" and type(node.args[0]) is Num:
            values.append(node.args[0].value)
    common = num(rational_gcd(values))
    exponential(builder, builder.field(common.value), call("exp", common))


def symbolic_power(builder: Translator, expr: Pow) -> Element:
    """base**exponent as exp(exponent * log(base)), with an integer term taken out first."""
    base, exponent = expr.base, expr.exponent
    if not builder.convert(base):
        raise Unsupported(f"{expr} is a power of zero")
    whole = next((t for t in exponent.args if type(t) is Num and type(exponent) is Add), None)
    if whole is not None and type(whole.value) is int:
        return builder.convert(power(base, whole)) * builder.convert(power(base, exponent - whole))
    if builder.point is None and builder.x.name in base.free and not builder.hidden_logarithms:
        _add_logarithms_of_powers(builder, base)
    logarithm = builder.convert(call("log", base))
    return exponential(builder, builder.convert(exponent) * logarithm, expr)


def _add_logarithms_of_powers(builder: Translator, base: Expr) -> None:
    """Let log(c*x**n) be a generator, and not the log(x) that x**m is about to bring in."""
    for node in walk(builder.root):
        if type(node) is Call and node.name == "log" and _is_power_product(node.args[0], base):
            builder.convert(node)


def _is_power_product(expr: Expr, base: Expr) -> bool:
    variable = base.free
    if type(expr) is Mul:
        return all(_is_power_product(factor, base) for factor in expr.args)
    if type(expr) is Pow:
        return not expr.exponent.free & variable and _is_power_product(expr.base, base)
    return all(type(node) is not Pow and type(node) is not Call for node in walk(expr))


def exponential(builder: Translator, argument: Element, source: Expr | None = None) -> Element:
    """exp(argument), where `source` is how the user wrote it.

    It is algebraic over the tower exactly if the argument is a rational combination of earlier
    arguments and logarithms: Risch's structure theorem, and for constants Schanuel's conjecture.
    """
    if not argument:
        return builder.field.one
    tower = builder.tower
    rate = tower.derive(argument)
    earlier = [e for e in builder.exponentials if bool(e.rate) == bool(rate)]
    logs = [k for k in builder.logarithms if bool(k.rate) == bool(rate)]
    if rate:
        found = express(
            rate, [e.rate for e in earlier] + [k.rate for k in logs], builder.field.variables
        )
    else:
        basis = [e.argument for e in earlier] + [k.value for k in logs]
        if PI in builder.known and _may_hold_i(builder):
            basis.append(builder.convert(I) * builder.known[PI])
        found = express(argument, basis, builder.field.variables)
    if found is None:
        product = _hidden_product(builder, argument, rate, source) if rate else None
        return _new_generator(builder, argument, rate, source) if product is None else product
    weights = {i: c.as_rational() for i, c in found.items()}
    if not rate and _too_large(builder, weights, len(earlier) + len(logs)):
        return builder.variable(source or call("exp", builder.to_expr(argument)), branch=True)
    product = builder.field.one
    for i, q in weights.items():
        if i < len(earlier):
            product *= generator_power(earlier[i], q)
            argument -= earlier[i].argument * q
        elif i < len(earlier) + len(logs):
            known = logs[i - len(earlier)]
            product *= builder.convert(power(known.argument, num(q)))
            argument -= known.value * q
        else:
            product *= builder.convert(power(-1, num(q if abs(q) < 2 else q % 2)))
            argument -= basis[i] * q
    return product * _constant_factor(builder, argument, product, source)


def _too_large(builder: Translator, weights: dict[int, Rational], half_turn: int) -> bool:
    """Whether the powers would be unwieldy. Near a point a verdict is at stake, and worth more."""
    limit = _LARGEST_CONSTANT_POWER if builder.point is None else _LARGEST_EXACT_POWER
    return any(
        q.denominator > _LARGEST_CONSTANT_POWER
        if i == half_turn
        else abs(q.numerator * q.denominator) > limit
        for i, q in weights.items()
    )


def _may_hold_i(builder: Translator) -> bool:
    """Whether the constants can hold I, perhaps unwritten, as sqrt(a) and sqrt(-a) do."""
    return I in builder.known or any(not is_real(builder.atoms[v]) for v in builder.field.relations)


def generator_power(generator: Exponential, q: Rational) -> Element:
    """t**q. A fraction q calls for a finer generator."""
    if q.denominator != 1:
        raise Refine(generator.key, int(q.denominator))
    return generator.t ** int(q)


def _constant_factor(
    builder: Translator, c: Element, product: Element, source: Expr | None
) -> Element:
    """exp(c). If c holds branch constants, it reads best as the quotient that it is."""
    if source is None or not builder.has_branch_constant(c):
        return exponential(builder, c)
    count = len(builder.field.names)
    factor = exponential(builder, c)
    if factor.index == count and builder.exponentials[-1].argument == c:
        builder.atoms[count] = source / builder.to_expr(product)
    return factor


def _hidden_product(
    builder: Translator, argument: Element, rate: Element, source: Expr | None
) -> Element | None:
    """exp(argument) where logarithms hide in other primitives, as in exp(log(c*x**n)/n)."""
    tower = builder.tower
    if not builder.hidden_logarithms:
        return None
    found = express_as_logarithmic(rate, [], tower.levels)
    if found is None:
        return None
    generators = {e.t: e for e in builder.exponentials}
    product = builder.field.one
    for v, q in found[1].items():
        if v in generators:
            product *= generator_power(generators[v], q)
            argument -= generators[v].argument * q
        else:
            base = builder.to_expr(v)
            product *= builder.convert(power(base, num(q)))
            argument -= builder.convert(call("log", base)) * q
    return product * _constant_factor(builder, argument, product, source)


def _new_generator(
    builder: Translator, argument: Element, rate: Element, source: Expr | None
) -> Element:
    key = call("exp", builder.to_expr(argument)) if source is None else source
    n = builder.divisors.get(key, 1)
    if n > 1:
        argument, rate = argument / n, rate / n
    atom = power(key.base, key.exponent / n) if type(key) is Pow else atom_power(key, mpq(1, n))
    branch = not rate and builder.has_branch_constant(argument)
    t = builder.variable(atom, branch=branch, unit=True)
    builder.exponentials.append(Exponential(t, argument, rate, key))
    if rate:
        builder.tower.add_level(t, Kind.EXPONENTIAL, rate)
    return t**n
