"""From whatever the caller passed to expressions: an integrand, its variable, replacements."""

from __future__ import annotations

from functools import lru_cache
from itertools import pairwise
from keyword import iskeyword

from integrate.expr.build import coerce
from integrate.expr.errors import InputError
from integrate.expr.nodes import Condition, E, Expr, Pow, Replacements, Sym
from integrate.expr.origins import hiding, involves_sympy, is_sympy
from integrate.expr.reading.conditions import WORDS
from integrate.expr.reading.cursor import CLOSING, NUMPY
from integrate.expr.reading.declared import DECLARED, lower_subscripts
from integrate.expr.reading.names import (
    CONSTANTS,
    SPELLINGS,
    UNRESERVED,
    check_symbol,
    is_logarithm_to_base,
)
from integrate.expr.reading.parser import parse
from integrate.expr.reading.size_checks import check_depth, check_size
from integrate.expr.reading.structures import STRUCTURES
from integrate.expr.reading.tokens import is_latex, is_name, is_number, tokenize
from integrate.expr.size_limits import MAX_LENGTH
from integrate.expr.traversal import substitute, walk

__all__ = ["items_of", "read_expression", "read_problem", "read_replacements", "uses_both_e_and_i"]


def read_problem(integrand: object, variable: object = None) -> tuple[Expr, Sym]:
    """The integrand and the variable, both checked. Raises `InputError` if either is unfit.

    Each may be text, an `Expr` or a SymPy expression. With no variable named, it is x if x occurs
    or no symbol does, and the only symbol if there is just one.
    """
    if is_sympy(integrand) or is_sympy(variable):
        integrand, variable = _from_sympy(integrand, variable)
    source = _text_or_tree(integrand)
    name = _guess_variable(source) if variable is None else _given_name(variable, source)
    expr = parse(source, name) if isinstance(source, str) else _apply_euler_rule(source, name)
    check_size(expr)
    if variable is None and "x" not in expr.free and expr.free - {name} and not _mentions_x(source):
        others = expr.free - {"e"}
        if len(others) != 1 or name in others or not isinstance(source, str):
            raise _variable_needed(expr.free)
        (name,) = others
        expr = parse(source, name)
    if expr is source and (unknown := hiding(expr, name)):
        raise InputError(f"{unknown} is not a function that is known here")
    return expr, variable if isinstance(variable, Sym) else Sym(name)


def read_expression(value: object, variable: str = "x") -> Expr:
    """Text, a number, an `Expr` or a SymPy expression, as an `Expr`."""
    source = _text_or_tree(value)
    return parse(source, variable) if isinstance(source, str) else source


def read_replacements(expr: Expr, mapping: Replacements) -> dict[Expr, Expr]:
    """Both sides as expressions. A symbol of `expr` may be given by its name, however odd."""
    if involves_sympy(expr, *mapping, *mapping.values()):
        return _replacements_from_sympy(expr, mapping)
    return {
        Sym(str(old)) if old in expr.free else read_expression(old): read_expression(new)
        for old, new in mapping.items()
    }


def _from_sympy(integrand: object, variable: object) -> tuple[object, object]:
    from integrate.expr.reading.from_sympy import Importer

    importer = Importer(integrand, variable)
    x = importer.expression(variable) if is_sympy(variable) else variable
    if is_sympy(integrand):
        integrand = importer.restored(importer.expression(integrand))
    return integrand, importer.symbol(x) or x


def _replacements_from_sympy(expr: Expr, mapping: Replacements) -> dict[Expr, Expr]:
    from integrate.expr.reading.from_sympy import Importer

    importer = Importer(expr, *mapping, *mapping.values())

    def read(value: object) -> Expr:
        if is_sympy(value):
            return importer.restored(importer.expression(value))
        if isinstance(value, str) and value in expr.free:
            return importer.symbol(value) or Sym(value)
        return importer.symbol(value) or read_expression(importer.text(value))

    replacements = {read(old): read(new) for old, new in mapping.items()}
    return importer.within_unknowns(replacements) | replacements


def uses_both_e_and_i(text: str) -> bool:
    """Whether E and I are both read as constants, where an engineer would mean two symbols."""
    return not is_latex(text) and {"E", "I"} <= set(tokenize(text)) - DECLARED.get()


def items_of(value: object) -> list[object] | None:
    """The items of a tuple, a list or SymPy's `Tuple`. None for anything else."""
    if isinstance(value, (tuple, list)):
        return list(value)
    if type(value).__name__ == "Tuple" and hasattr(value, "args"):
        return list(value.args)
    return None


def _text_or_tree(value: object) -> str | Expr:
    if isinstance(value, str):
        return value
    if is_sympy(value):
        return _text_or_tree(_from_sympy(value, None)[0])
    if hasattr(value, "free_symbols"):  # a look-alike, such as SymEngine's expressions
        return str(value)
    expr = coerce(value)
    if expr is None or isinstance(expr, Condition):
        raise TypeError(f"expected text or an expression, not {type(value).__name__}")
    check_depth(expr)
    return expr


def _given_name(variable: object, source: str | Expr) -> str:
    """The variable's name, which may be declared, or be written as in the integrand."""
    if isinstance(variable, Sym):
        if variable.name in DECLARED.get() or (
            isinstance(source, Expr) and variable.name in source.free
        ):
            return variable.name
    elif isinstance(variable, str):
        name = variable.strip() if variable.isascii() else lower_subscripts(variable.strip())
        if name in DECLARED.get():
            return name
        if is_latex(name) and type(symbol := parse(name)) is Sym:
            return symbol.name
        variable = name
    return _variable_name(variable)


def _variable_name(variable: object) -> str:
    if isinstance(variable, Sym) and variable.origin is not None:
        return variable.name
    return _checked_name(str(_text_or_tree(variable)).strip())


@lru_cache(maxsize=64)
def _checked_name(name: str) -> str:
    if not name.isidentifier() or name in CONSTANTS or tokenize(name)[0] != name:
        raise InputError(f"the variable must be a symbol such as x, not {name[:40]!r}")
    check_symbol(name, name)
    return name


def _mentions_x(source: str | Expr) -> bool:
    """Whether x was written, even if it then cancels, as in t + x - x."""
    if isinstance(source, str) and is_latex(source):
        return False
    return "x" in (tokenize(source) if isinstance(source, str) else source.free)


def _guess_variable(source: str | Expr) -> str:
    """The one name that could be the variable, or else x. The caller checks the guess."""
    if isinstance(source, Expr):
        names = set(source.free)
    elif len(source) > MAX_LENGTH:
        return "x"
    elif is_latex(source):
        from integrate.expr.reading.latex.formulas import guess_variable

        return guess_variable(source)
    elif "x" in (tokens := tokenize(source)):
        return "x"
    else:
        names = {t for t, after in pairwise(tokens) if is_name(t) and not _is_word(t, after)}
        if "j" in names and all(
            is_number(t) for t, after in pairwise(["", *tokens]) if after == "j"
        ):
            names.remove("j")  # as in 1j
    names.discard("e")
    if len(names) != 1:
        return "x"
    (name,) = names
    try:
        check_symbol(name, "x")
    except InputError:
        return "x" if isinstance(source, str) else name  # the parser reports it, with a column
    return name


def _is_word(name: str, following: str) -> bool:
    """Whether the name belongs to the language here, and so is no symbol."""
    if name in DECLARED.get():
        return False
    if name in SPELLINGS or name in CONSTANTS or iskeyword(name) or is_logarithm_to_base(name):
        return True
    if following in CLOSING:
        return name in UNRESERVED or name in STRUCTURES or name in WORDS
    return name in NUMPY and following == "."


def _apply_euler_rule(expr: Expr, variable: str) -> Expr:
    e = Sym("e")
    if variable != "e" and "e" in expr.free and "e" not in DECLARED.get():
        for node in walk(expr):
            if type(node) is Pow and node.base == e and variable in node.exponent.free:
                return expr if node.base.origin else substitute(expr, {e: E})
    return expr


def _variable_needed(names: frozenset[str]) -> InputError:
    listed = ", ".join(sorted(names)[:10])
    return InputError(f"name the variable of integration: the integrand holds {listed} but no x")
