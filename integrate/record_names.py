"""Names that a record can hold. A symbol called E, kT or f(a) would not be read back from text."""

from __future__ import annotations

import re
from collections.abc import Mapping
from copy import copy
from itertools import count
from typing import TYPE_CHECKING

from integrate.expr import Expr, InputError, Num, Pow, RootSum, Sym, parse, walk
from integrate.expr.origins import with_origins
from integrate.result import Result

if TYPE_CHECKING:
    from integrate.definite_result import DefiniteResult

__all__ = ["readable_names", "renamed"]


def readable_names(result: Result | DefiniteResult) -> dict[str, str]:
    """A new name for each symbol whose own name the parser would refuse or misread."""
    if isinstance(result, Result):
        x, parts = result.variable.name, [result.variable, result.integrand]
        answers = [result.partial, result.remainder]
    else:
        ends = [part for bounds in result.ranges for part in bounds if isinstance(part, Expr)]
        x, parts = result.ranges[0].x.name, [result.integrand, *ends]
        answers = [result.valid_if] if result.value is None else [result.valid_if, result.value]
    taken = set(result.assumptions.free).union(*[part.free for part in parts])
    odd = [name for name in sorted(taken) if not _reads_back(name, x)]
    odd += sorted(n for n in result.assumptions.free - set(odd) if not _can_be_assumed(n))
    if "e" in taken and x != "e" and _has_power_of_e([*parts, *answers], x):
        odd.append("e")
    if odd:
        nodes = [node for part in [*parts, *answers] for node in walk(part)]
        taken |= {node.variable.name for node in nodes if type(node) is RootSum}
    names = {}
    for name in odd:
        stem = "_".join(re.findall("[A-Za-z][A-Za-z0-9]*", name)) or "s"
        names[name] = next(new for i in count() if (new := f"{stem}_{i or ''}") not in taken)
        taken.add(names[name])
    return names


def _reads_back(name: str, variable: str) -> bool:
    if len(name) == 1 and "a" <= name <= "z":
        return True
    if len(name) > 1 and not name.isascii():  # earlier readers take ω_0 for a product
        return False
    try:
        return parse(name, variable) == Sym(name)
    except InputError:
        return False


def _can_be_assumed(name: str) -> bool:
    """Assumptions are read with no variable in mind, and have words of their own."""
    from integrate.analysis.facts.reading import parse_assumptions

    try:
        return parse_assumptions(f"{name} > 0").free == {name}
    except InputError:
        return False


def _has_power_of_e(parts: list[Expr], variable: str) -> bool:
    """One that could pass for an exponential. The printer spells out a plain e**x by itself."""
    return any(
        type(node) is Pow
        and node.base == Sym("e")
        and type(node.exponent) is not Num
        and (node.base.origin is not None or (variable != "x" and variable in node.exponent.free))
        for part in parts
        for node in walk(part)
    )


def renamed(result: Result | DefiniteResult, names: Mapping[str, str]) -> Result | DefiniteResult:
    """The same result about symbols with other names."""
    if not names:
        return result
    symbols = {old: Sym(new) for old, new in names.items()}

    def new(expr: Expr) -> Expr:
        return with_origins(expr, symbols)

    result = copy(result)
    result.integrand = new(result.integrand)
    result.assumptions = result.assumptions.renamed(names)
    if isinstance(result, Result):
        result.variable = symbols.get(result.variable.name, result.variable)
        result.partial, result.remainder = new(result.partial), new(result.remainder)
    else:
        result.value, result.valid_if = result.value and new(result.value), new(result.valid_if)
        result.ranges = tuple([
            type(bounds)(
                symbols.get(bounds.x.name, bounds.x),
                *[new(end) if isinstance(end, Expr) else end for end in bounds[1:]],
            )
            for bounds in result.ranges
        ])  # fmt: skip
    return result
