"""Making rings and extending them."""

from collections.abc import Iterable
from typing import Any

from kernel.api.arguments import Operand, polynomials_in
from kernel.element import Element
from kernel.extensions import factor_over_extension
from kernel.field import Field


def ring(names: str | Iterable[str]) -> tuple[Any, ...]:
    """A new `Field` of rational functions over the rationals, followed by its variables.

    The names are separated by commas or spaces, or given as a sequence.
    """
    field = Field()
    for name in names.replace(",", " ").split() if isinstance(names, str) else names:
        _check_name(field, name)
        field.new_variable(name)
    if not field.names:
        raise ValueError("a ring needs at least one variable")
    return (field, *field.generators)


def adjoin_root(f: Element, name: str, x: Operand | None = None) -> Element:
    """Extend the ring of f, in place, by a root of the irreducible polynomial f in x.

    Returns the root. Other variables of f become parameters, part of the coefficient field.
    If f made monic has denominators, `name` stands for the root times their lcm.
    """
    v, [f] = polynomials_in(x, f)
    _check_name(f.field, name)
    n = f.degree(v)
    if n < 2:
        raise ValueError(f"{f} must have degree two or more to define a new root")
    factors = factor_over_extension(f, v)
    monic = factors[0][0]
    if monic.degree(v) < n:
        raise ValueError(f"{f} is reducible: it has the factor {monic}")
    return f.field.adjoin(name, [monic.coefficient(v, k) for k in range(n)])


def _check_name(field: Field, name: str) -> None:
    if not isinstance(name, str) or not name.isidentifier():
        raise ValueError(f"{name!r} is not a valid variable name")
    if name in field.names:
        raise ValueError(f"the ring already has a variable named {name}")
