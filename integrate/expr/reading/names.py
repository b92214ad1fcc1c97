"""What a name in the input stands for: a constant, a function, a symbol or a likely slip."""

from __future__ import annotations

from collections.abc import Sequence
from keyword import iskeyword
from typing import Final

from integrate.expr.build import call, divide, mul, power
from integrate.expr.errors import InputError
from integrate.expr.functions import FUNCTIONS
from integrate.expr.nodes import CATALAN, EULER_GAMMA, HALF, PI, E, Expr, I, Num
from integrate.expr.reading.declared import DECLARED
from integrate.expr.reading.dialects import FOREIGN, FORMULAS, translate

__all__ = [
    "CONSTANTS", "GREEK", "SPELLINGS", "UNRESERVED", "apply_function", "check_symbol",
    "explain_unknown_call", "is_logarithm_to_base",
]  # fmt: skip

CONSTANTS: Final[dict[str, Expr]] = {
    "E": E, "%e": E, "ℯ": E, "ⅇ": E,
    "pi": PI, "Pi": PI, "PI": PI, "%pi": PI, "π": PI,
    "I": I, "%i": I, "ⅈ": I,
    "EulerGamma": EULER_GAMMA, "Catalan": CATALAN,
}  # fmt: skip

GREEK: Final = frozenset((
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lamda",
    "mu", "nu", "xi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
    "Delta", "Theta", "Xi", "Sigma", "Phi", "Psi", "Omega",
))  # fmt: skip

# Notations for powers and logarithms, which no tree holds as calls.
_SHORTHANDS: Final = {
    "sqrt": "sqrt", "Sqrt": "sqrt",
    "log2": "log2", "Log2": "log2", "log10": "log10", "Log10": "log10",
}  # fmt: skip
_BY_ARITY: Final = {
    (spelling, function.arity): name
    for name, function in FUNCTIONS.items()
    for spelling in function.spellings
    if function.reserved and function.definition is None
}
SPELLINGS: Final = {spelling: name for (spelling, _), name in _BY_ARITY.items()} | _SHORTHANDS
"""The spellings that always mean a function, and the name that each stands for."""

UNRESERVED: Final = {
    spelling: name
    for name, function in FUNCTIONS.items()
    for spelling in function.spellings
    if not function.reserved or function.definition is not None
} | {spelling: spelling for spelling in FORMULAS}
"""Those that mean a function only before a bracket: `frac` alone is a symbol."""

_NOT_FINITE: Final = frozenset(("oo", "zoo", "nan", "inf", "infinity", "complexinfinity"))
_STRUCTURES: Final = frozenset(("RootSum", "Lambda", "Piecewise", "Eq", "Ne"))


def apply_function(spelling: str, args: Sequence[Expr], square_brackets: bool) -> Expr:
    """The value of `spelling(args)`, or of Mathematica's `spelling[args]`."""
    name = _BY_ARITY.get((spelling, len(args)))
    if name is not None:
        return call(name, *args)
    if spelling in UNRESERVED:
        return translate(spelling, args, square_brackets) or call(UNRESERVED[spelling], *args)
    name = SPELLINGS[spelling]
    if name in _SHORTHANDS:
        if len(args) != 1:
            raise InputError(f"{spelling} takes one argument, not {len(args)}")
        if name == "sqrt":
            return power(args[0], HALF)
        return divide(call("log", args[0]), call("log", Num(int(name[3:]))))
    if name == "log" and len(args) == 2:
        if square_brackets != (spelling == "Log"):
            raise InputError("ambiguous base: write log(x, base) or Log[base, x]")
        value, base = args[::-1] if square_brackets else args
        return mul(call("log", value), power(call("log", base), -1))
    return call(name, *args)  # which says how many arguments it takes


def check_symbol(name: str, variable: str) -> None:
    """Raise `InputError` unless `name` can only be meant as one symbol."""
    if name in DECLARED.get():
        return
    if len(name) == 1 and not (name.isascii() or "Α" <= name <= "ϵ"):
        # A Cyrillic letter, say, can look just like x and would pass for a constant.
        raise InputError(f"{name} (U+{ord(name):04X}) is neither a Latin nor a Greek letter")
    if len(name) == 1 or name in GREEK:
        return
    if name in SPELLINGS or name in _STRUCTURES:
        raise InputError(f"{name} is a function and needs brackets: write {name}({variable})")
    if name.lower() in _NOT_FINITE:
        raise InputError(f"{name} is not a finite number")
    if name[0] == "%":
        raise InputError(
            f"unknown constant {name}: the known ones are %e, %pi and %i; "
            f"for a remainder write % {name[1:]}"
        )
    if iskeyword(name):
        raise InputError(f"{name} is reserved in Python: write {name}_ for a symbol")
    stem = name.rstrip("0123456789")
    if name == variable or "_" in name or len(stem) == 1 or stem in GREEK:
        return
    if name == f"d{variable}":
        raise InputError(f"leave out the differential {name}, or write d*{variable} for a product")
    parts = _split(name)
    hides_function = parts[0] in SPELLINGS and len(parts) == 2
    hides_constant = len(parts) == 2 and "pi" in parts
    if len(stem) == 2 or variable in name or hides_function or hides_constant:
        single = f"{name[0]}_{name[1:40]}"
        alternative = "" if hides_function else f", or {single} for a single symbol"
        raise InputError(f"ambiguous name {name[:40]}: write {_spell_out(parts)}{alternative}")


def is_logarithm_to_base(name: str) -> bool:
    """Whether the name is like log_2."""
    return name.startswith("log_") and name[4:].isdigit()


def explain_unknown_call(name: str, variable: str, may_be_product: bool) -> str:
    """Why `name(...)` is refused, and what to write."""
    if (formula := FOREIGN.get(name.lower())) is not None:
        return f"unknown function {name}" + (f": write {formula}" if formula else "")
    for start in range(1, min(len(name), 12)):
        if name[start:] in SPELLINGS and (start == 1 or variable in name[:start]):
            product = _spell_out(_split(name[:start]))
            return f"ambiguous name {name}: write {product}*{name[start:]}(...)"
    for spelling, meant in (SPELLINGS | UNRESERVED).items():
        if spelling.lower() == name.lower():
            return f"unknown function {name}: write {meant}(...)"
    if not may_be_product:
        return f"unknown function {name}"
    stem = name.partition("_")[0].rstrip("0123456789")
    if len(stem) == 1 or stem in GREEK:
        return (
            f"ambiguous {name}(...): {name} is not a known function; "
            f"for a product write {name}*(...)"
        )
    if len(name) == 2 and name.isalpha():
        return f"unknown function {name}; for a product write {name[0]}*{name[1]}*(...)"
    return f"unknown function {name}; if it is a symbol, declare it among the symbols"


def _split(name: str) -> list[str]:
    """Cut a run of letters into the longest known words, numbers and single letters."""
    parts: list[str] = []
    name = name[:40]
    while name:
        words = (name[:length] for length in range(len(name), 1, -1))
        known = (w for w in words if w in SPELLINGS or w in GREEK or w == "pi" or w.isdigit())
        parts.append(next(known, name[0]))
        name = name[len(parts[-1]) :]
    return parts


def _spell_out(parts: Sequence[str]) -> str:
    head, rest = parts[0], parts[1:]
    if not rest:
        return head
    return f"{head}({_spell_out(rest)})" if head in SPELLINGS else f"{head}*{_spell_out(rest)}"
