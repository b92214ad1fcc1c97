"""The best of several equal spellings of a value.

The value is read into a form, in which what is equal cancels, and the form is written out again.
If an identity was held back on the way, that is done once more with all identities. The value as
it came takes part in the choice too, so that nothing is made worse.
"""

from __future__ import annotations

from contextlib import suppress
from typing import Final

from integrate.analysis.constants import settle_numbers
from integrate.analysis.facts.context import current
from integrate.analysis.facts.polynomials import split_coefficient, terms_of
from integrate.analysis.refine import refine
from integrate.definite.values.factoring import reduced
from integrate.definite.values.forms import I_ATOM, Form
from integrate.definite.values.logarithms import logarithm
from integrate.definite.values.powers import absolute_value
from integrate.definite.values.reading import Reader
from integrate.definite.values.root_sums import merged_root_sums
from integrate.definite.values.scope import Scope
from integrate.definite.values.work import TooLarge, allowance
from integrate.definite.values.writing import write
from integrate.expr import (
    FUNCTIONS,
    Add,
    Call,
    Expr,
    I,
    Num,
    Piecewise,
    RootSum,
    add,
    num,
    size,
    substitute,
    walk,
)

_LARGEST: Final = 4000
_READING: Final = 20_000
_WRITING: Final = 8_000
#: What a reader would give, in names and numbers, to be rid of one call or of the letter I.
_BURDENS: Final = {
    "exp": 0, "polylog": 25, "uppergamma": 6, "expint": 4, "polygamma": 10, "re": 3, "im": 3,
}  # fmt: skip
_BURDEN_OF_A_CALL: Final = 1.5
_BURDEN_OF_I: Final = 40
_MARGIN: Final = 1


def simplest(value: Expr, *, real: bool = False) -> Expr:
    """An expression that equals the value wherever the assumptions hold and the value is defined.

    It is short, and a + b*I unless it is real. With `real` the caller promises that it is real.
    Raises `InputError` if the value turns out to be undefined.
    """
    if type(value) is Num:
        return value
    value = _without_settled_steps(value)
    if type(value) is Piecewise:
        return Piecewise(tuple((simplest(v, real=real), where) for v, where in value.pieces))
    spellings: list[Expr] = []
    is_complex = False
    scope = None
    for _ in range(2 if size(value) <= _LARGEST else 0):
        scope = Scope(scope)
        with suppress(TooLarge):
            with allowance(_READING):
                form = _form_of(scope, value, real)
            with allowance(_WRITING):
                spellings.append(write(scope, form))
            is_complex = _is_plainly_complex(scope, form)
        if not scope.held_back or (spellings and size(spellings[0]) < 3):
            break
    best, given = min(spellings, key=_burden, default=None), _without_brackets(_by_parity(value))
    if best is None or (not is_complex and _burden(given) + _MARGIN < _burden(best)):
        return given
    return best


def _without_settled_steps(value: Expr) -> Expr:
    """Forms know nothing of pieces, integer parameters and assumed equations."""
    steps = any(type(node) is Piecewise or _is_step(node) for node in walk(value))
    if value.free and (steps or current().conditions or current().integers):
        value = refine(value)
    return settle_numbers(value) if steps else value


def _is_step(node: Expr) -> bool:
    return type(node) is Call and bool(FUNCTIONS[node.name].step or FUNCTIONS[node.name].definition)


def _form_of(scope: Scope, value: Expr, real: bool) -> Form:
    reader = Reader(scope)
    form = reduced(scope, reader.read(value))
    merged = merged_root_sums(scope, form)
    if merged is not None:
        form = reduced(scope, reader.read(merged))
    return _real_part(scope, reader, form) if real and not scope.is_real(form) else form


def _real_part(scope: Scope, reader: Reader, form: Form) -> Form:
    """Of a form whose value is real, if it shows an I. The real part of log(u) is log|u|."""
    if not form.split(I_ATOM)[1]:
        return form
    real = form
    for atom in form.atoms():
        if not atom.real and type(atom.expr) is Call and atom.expr.name == "log":
            modulus = absolute_value(scope, reader.read(atom.expr.args[0]))
            rest, weight = real.split(atom)
            if modulus is not None and scope.is_real(weight):
                real = rest + weight * logarithm(scope, modulus)
    parts = scope.parts(real)
    return form if parts is None else reduced(scope, parts[0])


def _is_plainly_complex(scope: Scope, form: Form) -> bool:
    """Whether it is a + b*I with b not zero, and with no I inside a or b."""
    parts = scope.parts(form)
    if parts is None or not parts[1]:
        return False
    return all(atom is I_ATOM or I not in walk(atom.expr) for atom in form.atoms())


def _by_parity(value: Expr) -> Expr:
    """-sinh(1) for sinh(-1), and cos(2) for cos(-2)."""
    turned: dict[Expr, Expr] = {}
    for node in walk(value):
        parity = FUNCTIONS[node.name].parity if type(node) is Call else None
        if type(node) is Call and parity and split_coefficient(node.args[0])[0] < 0:
            turned[node] = Call(node.name, (-node.args[0],)) * (-1 if parity == "odd" else 1)
    return substitute(value, turned) if turned else value


def _without_brackets(value: Expr) -> Expr:
    """a - b + c for a - (b - c)."""
    terms: list[Expr] = []
    for term in terms_of(value):
        c, rest = split_coefficient(term)
        opens = abs(c) == 1 and type(rest) is Add
        terms += [num(c) * t for t in terms_of(_without_brackets(rest))] if opens else [term]
    return add(*terms)


def _burden(expr: Expr) -> float:
    burden = float(size(expr))
    for node in walk(expr):
        if type(node) is Call:
            burden += _BURDENS.get(node.name, _BURDEN_OF_A_CALL)
        elif type(node) is RootSum:
            burden += _BURDENS["polylog"]
        elif node is I:
            burden += _BURDEN_OF_I
    return burden
