"""From SymPy's trees to ours, node by node. SymPy is loaded already, and computes nothing here.

Our symbols are known by name, while SymPy tells apart symbols of one name. So all the objects of
one call pass through one `Importer`, which gives each symbol a name of its own. A function that
the table lacks becomes a symbol too, which records the symbols that it hides.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from itertools import count
from keyword import iskeyword
from typing import Any, Final

import sympy
from gmpy2 import mpq

from integrate.expr.build import add, as_expr, call, mul, num, power
from integrate.expr.errors import DivisionByZeroError, InputError, LimitError, LogarithmOfZeroError
from integrate.expr.logic import conjunction, disjunction, negation, piecewise
from integrate.expr.nodes import (
    CATALAN,
    EULER_GAMMA,
    FALSE,
    HALF,
    PI,
    TRUE,
    E,
    Expr,
    I,
    Origin,
    Relation,
    RootSum,
    Sym,
)
from integrate.expr.origins import is_sympy, origins_in, symbol_from, with_origins
from integrate.expr.reading.declared import declaring
from integrate.expr.reading.names import GREEK, SPELLINGS, UNRESERVED, apply_function
from integrate.expr.reading.parser import parse
from integrate.expr.reading.size_checks import check_depth
from integrate.expr.reading.tokens import tokenize
from integrate.expr.size_limits import MAX_DEPTH, TOO_DEEP
from integrate.expr.traversal import substitute, walk
from integrate.expr.writing.to_sympy import to_sympy

__all__ = ["Importer"]

_CONSTANTS: Final[dict[object, Expr]] = {
    sympy.E: E, sympy.pi: PI, sympy.I: I, sympy.EulerGamma: EULER_GAMMA, sympy.Catalan: CATALAN,
    sympy.GoldenRatio: (1 + power(5, HALF)) / 2,
}  # fmt: skip
_NOT_FINITE: Final = (sympy.oo, -sympy.oo, sympy.zoo, sympy.nan)
_DOUBLE_DIGITS: Final = 15

#: SymPy's functions that are formulas in ours, by name and number of arguments.
_FORMULAS: Final[dict[tuple[str, int], Callable[..., Expr]]] = {
    ("factorial", 1): lambda u: call("gamma", u + 1),
    ("digamma", 1): lambda u: call("polygamma", 0, u),
    ("trigamma", 1): lambda u: call("polygamma", 1, u),
    ("lowergamma", 2): lambda a, u: call("gamma", a) - call("uppergamma", a, u),
    ("Li", 1): lambda u: call("li", u) - call("li", 2),
    ("erf2", 2): lambda u, v: call("erf", v) - call("erf", u),
    ("conjugate", 1): lambda u: call("re", u) - I * call("im", u),
    ("sinc", 1): lambda u: call("sin", u) / u,
    ("expm1", 1): lambda u: call("exp", u) - 1,
    ("log1p", 1): lambda u: call("log", u + 1),
    ("exp2", 1): lambda u: power(2, u),
}


class Importer:
    """Reads the objects of one call. It starts from the symbols of the expressions in `known`."""

    def __init__(self, *known: object) -> None:
        self.origins: dict[str, Origin] = {}
        """Of each symbol so far, by its name here."""
        self._names: dict[object, str] = {}
        self._done: dict[object, Expr] = {}
        self._digits = 0
        self._float_exponents = False
        for value in known:
            self._learn(value)

    def _learn(self, value: object) -> None:
        if isinstance(value, (tuple, list)):
            for item in value:
                self._learn(item)
        elif isinstance(value, float) and abs(value) != float("inf"):
            self._digits = max(self._digits, _DOUBLE_DIGITS)
        elif isinstance(value, Expr):
            for name, origin in origins_in(value).items():
                if self.origins.setdefault(name, origin).source == origin.source:
                    self._names[origin.source] = name
            for mark in filter(None, [node.origin for node in walk(value)]):
                self._digits = max(self._digits, mark.digits)
                self._float_exponents |= mark.float_exponents

    def expression(self, value: Any) -> Expr:
        """The formula as an `Expr`. Raises `InputError` if it is none, or is not finite."""
        expr = self._formula(value, 0)
        check_depth(expr)
        return expr

    def condition(self, value: Any) -> Expr:
        """The comparisons and connectives as a `Condition`, or else an `InputError`."""
        found = self._condition(value, 0)
        if found is None:
            raise InputError(f"cannot read the condition {value!s:.80}")
        return found

    def symbol(self, key: object) -> Sym | None:
        """The symbol that is meant by a SymPy object, or by its name here or there, if any."""
        if isinstance(key, str):
            aliases = [n for n, o in self.origins.items() if getattr(o.source, "name", "") == key]
            name = key if key in self.origins else aliases[0] if len(aliases) == 1 else None
            return None if name is None else symbol_from(name, self.origins[name])
        found = self.expression(key) if is_sympy(key) else key
        return found if isinstance(found, Sym) else None

    def text(self, value: object) -> object:
        """Text that names one of the `odd_names` is read here; anything else is left as it is."""
        if isinstance(value, str) and (names := self.odd_names().intersection(tokenize(value))):
            with declaring(names):
                return self.restored(parse(value))
        return value

    def odd_names(self) -> frozenset[str]:
        """The symbols that text could not mention unless they were declared, such as E or kT."""
        names = [name for name in self.origins if name.isidentifier() and not iskeyword(name)]
        return frozenset([name for name in names if not _reads_as_symbol(name)])

    def restored(self, expr: Expr) -> Expr:
        """`expr`, with the origin on each symbol, and with a note of any Floats that were read."""
        whole = Origin(None, (), self._digits, self._float_exponents)
        symbols = {
            name: symbol_from(name, whole._replace(source=origin.source, hidden=origin.hidden))
            for name, origin in self.origins.items()
        }
        return with_origins(expr, symbols, whole if self._digits else None)

    def within_unknowns(self, replacements: Mapping[Expr, Expr]) -> dict[Expr, Expr]:
        """What becomes of each unknown function when the symbols that it hides are replaced."""
        changed: dict[Expr, Expr] = {}
        for name, origin in list(self.origins.items()):
            pairs = [(old, replacements[old]) for old in origin.hidden if old in replacements]
            if pairs:
                theirs = [[to_sympy(self.restored(side)) for side in pair] for pair in pairs]
                changed[Sym(name)] = self.expression(origin.source.subs(theirs, simultaneous=True))
        return changed

    def _formula(self, node: Any, depth: int) -> Expr:
        if depth > MAX_DEPTH:
            raise LimitError(TOO_DEEP)
        expr = self._done.get(node)
        if expr is None:
            expr = self._done[node] = self._convert(node, depth + 1) or self._unknown(node)
        return expr

    def _convert(self, node: Any, depth: int) -> Expr | None:
        """The node as an expression, or None if it has no counterpart here."""
        if isinstance(node, sympy.Poly):
            return self._formula(node.as_expr(), depth)
        if not isinstance(node, sympy.Expr) or node.is_Matrix or isinstance(node, sympy.Lambda):
            raise InputError(f"expected a formula, not SymPy's {type(node).__name__}")
        if node.is_Rational:
            return num(mpq(node.p, node.q))
        if node.is_Float:  # the decimal that it prints as, like Python's floats
            self._digits = max(self._digits, sympy.core.numbers.prec_to_dps(node._prec))
            return as_expr(Decimal(str(node)))
        if node in _NOT_FINITE:
            raise InputError(f"{node} is not a finite number")
        if node.is_Atom and node in _CONSTANTS:
            return _CONSTANTS[node]
        if node.is_Add:
            return add(*[self._formula(term, depth) for term in node.as_ordered_terms()])
        if node.is_Mul:
            if sum(factor.is_commutative is False for factor in node.args) > 1:
                raise InputError(f"the factors of {node!s:.80} do not commute")
            return mul(*[self._formula(factor, depth) for factor in node.as_ordered_factors()])
        if node.is_Pow:
            self._float_exponents |= node.exp.is_Float
            return power(self._formula(node.base, depth), self._formula(node.exp, depth))
        if isinstance(node, sympy.UnevaluatedExpr):
            return self._formula(node.args[0], depth)
        if isinstance(node, sympy.AlgebraicNumber):
            return self._formula(node.as_expr(), depth)
        if isinstance(node, sympy.Piecewise):
            return self._piecewise(node, depth)
        if isinstance(node, sympy.RootSum):
            return self._root_sum(node, depth)
        return (
            self._call(node, depth) if isinstance(node, sympy.core.function.Application) else None
        )

    def _call(self, node: Any, depth: int) -> Expr | None:
        name = type(node).__name__
        # `sympify` leaves arctan(x) undefined, but a function called gamma is the caller's own.
        undefined = isinstance(node, sympy.core.function.AppliedUndef)
        if undefined and name.lower() in GREEK:
            return None
        formula = None if undefined else _FORMULAS.get((name, len(node.args)))
        if formula is None and name not in SPELLINGS and name not in UNRESERVED:
            return None
        args = [self._formula(arg, depth) for arg in node.args]
        try:
            return formula(*args) if formula else apply_function(name, args, False)
        except (DivisionByZeroError, LogarithmOfZeroError, LimitError):
            raise
        except InputError:  # a wider function of the same name, such as Hurwitz's zeta
            return None

    def _piecewise(self, node: Any, depth: int) -> Expr | None:
        pieces = []
        for value, where in node.args:
            if value is sympy.nan and where is sympy.true:  # it says that no piece applies
                break
            condition = self._condition(where, depth)
            if condition is None:
                return None
            pieces.append((self._formula(value, depth), condition))
        return piecewise(pieces)

    def _root_sum(self, node: Any, depth: int) -> Expr | None:
        root = sympy.Dummy("z")
        before = set(self.origins)
        bound = self._symbol_for(root, f"z_{root.dummy_index}")
        polynomial = self._formula(node.poly.as_expr(root), depth)
        body = self._formula(node.fun(root), depth)
        unknowns = [n for n in self.origins.keys() - before if bound in self.origins[n].hidden]
        for name in (bound.name, *unknowns):
            del self._names[self.origins.pop(name).source]
        if unknowns:
            return None
        z = Sym(next(name for i in count() if (name := f"z{i or ''}") not in self.origins))
        return RootSum(substitute(polynomial, {bound: z}), z, substitute(body, {bound: z}))

    def _condition(self, node: Any, depth: int) -> Expr | None:
        if depth > MAX_DEPTH:
            raise LimitError(TOO_DEEP)
        if node is sympy.true or node is sympy.false:
            return TRUE if node else FALSE
        if isinstance(node, sympy.core.relational.Relational):
            return self._relation(node, depth + 1)
        if isinstance(node, (sympy.ITE, sympy.Xor, sympy.Implies, sympy.Equivalent)):
            return self._condition(node.to_nnf(simplify=False), depth + 1)
        if isinstance(node, sympy.Contains) and isinstance(node.args[1], sympy.Interval):
            return self._condition(node.args[1].as_relational(node.args[0]), depth + 1)
        if not isinstance(node, (sympy.And, sympy.Or, sympy.Not)):
            return None
        found = [self._condition(arg, depth + 1) for arg in node.args]
        parts = [part for part in found if part is not None]
        if len(parts) < len(found):
            return None
        if isinstance(node, sympy.Not):
            return negation(parts[0])
        return conjunction(parts) if isinstance(node, sympy.And) else disjunction(parts)

    def _relation(self, node: Any, depth: int) -> Expr:
        left, right = [(side is sympy.oo) - (side is -sympy.oo) for side in node.args]
        if left or right:  # every symbol is finite
            return conjunction([Relation(node.rel_op, num(left), num(right))])
        return Relation(node.rel_op, self._formula(node.lhs, depth), self._formula(node.rhs, depth))

    def _unknown(self, node: Any) -> Expr:
        """A symbol or an unknown function. Ours are real, so a complex one needs its parts."""
        if node.is_imaginary:
            return I * self._symbol_for(-sympy.I * node, f"im({node})")
        doubtful = node.is_extended_real is None and (node.is_number or node.has(sympy.I))
        if (doubtful or node.is_extended_real is False) and node.is_commutative:
            real, imaginary = sympy.re(node, evaluate=False), sympy.im(node, evaluate=False)
            return self._symbol_for(real, str(real)) + I * self._symbol_for(
                imaginary, str(imaginary)
            )
        if isinstance(node, sympy.Dummy):  # its number keeps it apart in later calls too
            return self._symbol_for(node, f"{_identifier(node.name)}_{node.dummy_index}")
        if isinstance(node, sympy.Symbol):
            return self._symbol_for(node, _identifier(node.name))
        text = str(node)
        if re.fullmatch(r"\w+[(\[].*[)\]]", text):
            return self._symbol_for(node, text)
        return self._symbol_for(node, f"({text})" if node.free_symbols else _identifier(text))

    def _symbol_for(self, source: Any, wanted: str) -> Sym:
        name = self._names.get(source)
        if name is None:
            inner = sorted(source.free_symbols - {source}, key=sympy.default_sort_key)
            if source.is_Mul or isinstance(source, (sympy.re, sympy.im)):  # not the whole of a part
                inner = [symbol for symbol in inner if symbol not in source.args]
            hidden = [part for symbol in inner for part in walk(self._unknown(symbol))]
            names = (f"{wanted}_{index}" if index > 1 else wanted for index in count(1))
            name = self._names[source] = next(n for n in names if n not in self.origins)
            self.origins[name] = Origin(source, tuple([h for h in hidden if isinstance(h, Sym)]))
        return symbol_from(name, self.origins[name])


def _reads_as_symbol(name: str) -> bool:
    try:
        return parse(name) == Sym(name)
    except InputError:
        return False


def _identifier(name: str) -> str:
    """A name like this one that prints as one word. Other names belong to the algorithms."""
    name = name.replace("ŵ", "w_hat")  # that letter marks their complex variables
    if name.isidentifier():
        return name
    word = "_".join(re.findall(r"[^\W_]+", name.replace("'", " prime")))
    return word if word.isidentifier() else f"s_{word}" if f"s_{word}".isidentifier() else "s_"
