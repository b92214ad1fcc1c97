"""From assumptions to the worlds in which they hold.

A fact is learnt together with what follows from it. Where that has alternatives, as a*b > 0 and
Abs(a) > 1 have, the world splits, and the parts that contradict earlier facts are dropped. An
equation that is linear in a symbol is solved for it. Every point that satisfies the assumptions
lies in some world, so with no world left they are contradictory.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import Final

from integrate.analysis.facts.context import Assumptions
from integrate.analysis.facts.functions import preimage
from integrate.analysis.facts.polynomials import (
    Polynomial,
    atoms_of,
    coefficients_in,
    expand,
    factorise,
    ratio,
    to_expr,
)
from integrate.analysis.facts.prover import Prover
from integrate.analysis.facts.shifts import stretches
from integrate.analysis.facts.sign_sets import (
    ANY_SIGN,
    NEGATIVE,
    NOT_NEGATIVE,
    NOT_NULL,
    NOT_POSITIVE,
    NULL,
    POSITIVE,
    Fact,
    Signs,
    fact_of,
    of_rational,
    raised,
    times,
)
from integrate.analysis.facts.world import World
from integrate.expr import (
    HALF,
    Call,
    DivisionByZeroError,
    Expr,
    LogarithmOfZeroError,
    Num,
    Or,
    Relation,
    Sym,
    num,
    power,
    size,
    substitute,
)
from kernel.rationals import Rational

_MOST_WORLDS: Final = 12
_MOST_FACTORS: Final = 4
_DEEPEST: Final = 4


@lru_cache(maxsize=256)
def worlds_of(assumptions: Assumptions) -> tuple[World, ...]:
    """Worlds that together hold every point which satisfies the assumptions."""
    if assumptions.even & assumptions.odd:
        return ()
    kinds = Assumptions((), assumptions.integers, assumptions.even, assumptions.odd)
    worlds: tuple[World, ...] = (World(kinds),)
    learnt: tuple[Expr, ...] = ()
    for condition in sorted(assumptions.conditions, key=lambda c: (len(c.free), size(c))):
        learnt += (condition,)
        worlds = _after(kinds, learnt)
    completed = [_completed(world) for world in worlds]
    return tuple([world for world in completed if all(world.symbol_signs.values())])


@lru_cache(maxsize=1024)
def _after(kinds: Assumptions, conditions: tuple[Expr, ...]) -> tuple[World, ...]:
    """The worlds of the conditions. Assumptions that begin alike share this work."""
    worlds = _after(kinds, conditions[:-1]) if len(conditions) > 1 else (World(kinds),)
    room = max(1, _MOST_WORLDS // max(1, len(worlds)))
    return tuple([after for w in worlds for after in _with_condition(w, conditions[-1], room)])


def _completed(world: World) -> World:
    signs = {name: Prover(world).signs(Sym(name)) for name in sorted(world.names)}
    return world._replace(symbol_signs=signs)


def _with_condition(world: World, condition: Expr, room: int) -> list[World]:
    """At most `room` worlds, which hold the points of this one that satisfy the condition."""
    if type(condition) is Relation:
        return _with_fact(world, fact_of(condition), room, 0)
    if type(condition) is Or:
        worlds = [after for arg in condition.args for after in _with_condition(world, arg, room)]
    else:
        worlds = [world]
        for arg in condition.args:
            worlds = [after for w in worlds for after in _with_condition(w, arg, room)]
            worlds = worlds if len(worlds) <= room else [world]
    return worlds if len(worlds) <= room else [world]


def _with_facts(world: World, facts: Sequence[Fact], room: int, depth: int) -> list[World]:
    worlds = [world]
    for fact in facts:
        share = max(1, room // max(1, len(worlds)))
        worlds = [after for w in worlds for after in _with_fact(w, fact, share, depth)]
    return worlds


def _with_fact(world: World, fact: Fact, room: int, depth: int) -> list[World]:
    try:
        expr = world.substituted(fact.expr)
    except (DivisionByZeroError, LogarithmOfZeroError):
        return []
    signs = fact.signs & Prover(world).signs(expr)
    polynomial = expand(expr)
    if not signs or not to_expr(polynomial).free:
        return [world] if signs else []
    if signs == NULL and (solution := _solution(world, polynomial)) is not None:
        return _with_solution(world, *solution, room, depth)
    world = world._replace(facts=(*world.facts, (polynomial, signs)), names=world.names | expr.free)
    if not Prover(world).is_consistent(expr.free):
        return []
    alternatives = _alternatives(world, Fact(expr, signs)) if depth < _DEEPEST else None
    if alternatives is None:
        return [world]
    worlds = [w for facts in alternatives for w in _with_facts(world, facts, room, depth + 1)]
    return worlds if len(worlds) <= room else [world]


def _solution(world: World, polynomial: Polynomial) -> tuple[Sym, Expr] | None:
    """A symbol and its value, if the equation is linear in it with a slope that is not zero."""
    integers = world.kinds.integers
    symbols = [atom for atom in atoms_of(polynomial) if type(atom) is Sym]
    found = []
    for symbol in sorted(symbols, key=lambda s: s.name, reverse=True):
        coefficients = coefficients_in(polynomial, symbol)
        if len(coefficients) != 2 or any(symbol.name in c.free for c in coefficients):
            continue
        rest, slope = coefficients
        prover = Prover(world)
        if not prover.is_real(rest) or not prover.is_real(slope):
            continue
        if 0 not in prover.signs(slope) or 0 not in prover.signs(rest):
            value = to_expr(expand(-rest / slope))
            loses_integer = symbol.name in integers and not prover.is_integer(value)
            found.append(((loses_integer, bool(slope.free), size(value)), symbol, value))
    return min(found, key=lambda entry: entry[0])[1:] if found else None


def _with_solution(world: World, symbol: Sym, value: Expr, room: int, depth: int) -> list[World]:
    try:
        solved = {s: substitute(v, {symbol: value}) for s, v in world.substitution.items()}
    except (DivisionByZeroError, LogarithmOfZeroError):
        return []
    solved[symbol] = value
    if not all(_may_equal(world.kinds, s, v) for s, v in solved.items()):
        return []
    facts = [Fact(to_expr(polynomial), signs) for polynomial, signs in world.facts]
    facts += [Fact(p, NOT_NULL) for p, n in factorise(value)[1] if n < 0]
    return _with_facts(World(world.kinds, (), solved), facts, room, depth)


def _may_equal(kinds: Assumptions, symbol: Expr, value: Expr) -> bool:
    """False if the symbol is an integer, and the value a rational that it cannot be."""
    return type(value) is not Num or kinds.holds_at({str(symbol): value.value})


def _alternatives(world: World, fact: Fact) -> list[list[Fact]] | None:
    """Lists of simpler facts, of which one holds; None if the fact is as simple as can be."""
    expr, signs = fact
    prover, polynomial = Prover(world), expand(expr)
    if signs == NOT_NULL and prover.is_integer(expr):
        return [[Fact(expr, NEGATIVE)], [Fact(expr, POSITIVE)]]
    if signs != NULL and prover.is_integer(expr):
        low, high = prover.range(expr)
        if low is not None and low == high:
            return [[Fact(expr - num(low.value), NULL)]]
    atoms = atoms_of(polynomial)
    if all(type(m) is Sym or not m.free for m in polynomial):
        return None
    c, factors = factorise(expr)
    if len(factors) != 1 or factors[0][1] != 1 or not ratio(expand(factors[0][0]), polynomial):
        return _by_factors(prover, of_rational(c), factors, signs)
    for atom in atoms:
        if type(atom) is Call and atom.name == "Abs" and prover.is_real(u := atom.args[0]):
            sides = ((NOT_NEGATIVE, u), (NEGATIVE, -u))
            return [[Fact(u, s), Fact(substitute(expr, {atom: v}), signs)] for s, v in sides]
    moving = [atom for atom in atoms if atom.free]
    return _in_one_atom(prover, polynomial, moving[0], signs) if len(moving) == 1 else None


def _by_factors(
    prover: Prover, unit: Signs, factors: list[tuple[Expr, int]], signs: Signs
) -> list[list[Fact]] | None:
    if not all(prover.is_real(p) for p, _ in factors):
        return None
    if signs == NOT_NULL:
        return [[Fact(p, NOT_NULL) for p, _ in factors]]
    known = [prover.signs(p) - (NULL if n < 0 else frozenset()) for p, n in factors]
    if sum(len(s) > 1 for s in known) > _MOST_FACTORS:
        return None
    alternatives = []
    if signs & NOT_NULL:
        closed = NULL & signs
        choices = [
            [s - NULL] if n % 2 == 0 else [t for t in (POSITIVE, NEGATIVE) if t <= s]
            for s, (_, n) in zip(known, factors, strict=True)
        ]
        for choice in product(*choices):
            total, facts = unit, []
            for s, (p, n) in zip(choice, factors, strict=True):
                total = times(total, raised(s, n))
                facts.append(Fact(p, s | closed if n > 0 else s))
            if total & signs:
                alternatives.append([fact for fact in facts if fact.signs != ANY_SIGN])
    if 0 in signs:
        alternatives += [[Fact(p, NULL)] for p, n in factors if n > 0]
    return alternatives


def _in_one_atom(
    prover: Prover, polynomial: Polynomial, atom: Expr, signs: Signs
) -> list[list[Fact]] | None:
    """Bounds on the atom by the real roots, or on its argument by the inverse function."""
    coefficients = coefficients_in(polynomial, atom)
    numbers = [c.value for c in coefficients if type(c) is Num]
    if len(numbers) == len(coefficients) > 2 and signs != NOT_NULL and prover.is_real(atom):
        if signs == NULL and len(numbers) == 3 and type(atom) is Sym:
            c, b, a = numbers
            root = power(num(b * b - 4 * a * c), HALF)
            return [[Fact(2 * a * atom + b + side * root, NULL)] for side in (1, -1)]
        return _between_roots(numbers, atom, signs)
    if len(coefficients) != 2 or not atom.args or not all(map(prover.is_real, coefficients)):
        return None
    direction = prover.signs(coefficients[1])
    if direction not in (POSITIVE, NEGATIVE) or not all(map(prover.is_real, atom.args)):
        return None
    # The atom is real, as the fact says that the polynomial is.
    undone = preimage(atom, -coefficients[0] / coefficients[1], prover.signs)
    if undone is None:
        return None
    u, v = undone
    domain = {"exp": ANY_SIGN, "log": POSITIVE}[atom.name] if type(atom) is Call else NOT_NEGATIVE
    return [[Fact(u, domain), Fact(u - v, times(direction, signs))]]


def _between_roots(coefficients: list[Rational], atom: Expr, signs: Signs) -> list[list[Fact]]:
    """Each run of stretches on which the polynomial may have one of the signs."""
    alternatives: list[list[Fact]] = []
    below: list[Fact] | None = None
    for (low, _), possible in stretches(coefficients):
        if possible & signs and below is None:
            below = [] if low is None else [Fact(atom - num(low.value), NOT_NEGATIVE)]
        elif not possible & signs and below is not None and low is not None:
            alternatives.append([*below, Fact(atom - num(low.value), NOT_POSITIVE)])
            below = None
    return alternatives if below is None else [*alternatives, below]
