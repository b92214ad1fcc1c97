"""Working without asking: a computation that needs a sign is run again under each possible one."""

from collections.abc import Callable, Iterator, Mapping
from typing import Final, Generic, NamedTuple, TypeVar

from integrate.analysis.facts.context import assuming, current
from integrate.analysis.facts.polynomials import factorise
from integrate.analysis.facts.sign_sets import ANY_SIGN, Signs
from integrate.analysis.facts.undoing import hindrance, undone
from integrate.analysis.facts.worlds import worlds_of
from integrate.analysis.logic import all_of, any_of, sign_condition
from integrate.analysis.signs import possible_signs, sign, substituted, substitution
from integrate.expr import Condition, Expr, Relation, size

__all__ = [
    "LOCAL",
    "Case",
    "Undetermined",
    "all_of",
    "any_of",
    "by_cases",
    "each_case",
    "required_sign",
]

_Value = TypeVar("_Value")
_Generic = bool | Callable[[Expr], bool]

LOCAL: Final = "″"
"""Ends the name of a symbol that stands for many values in one step. No case can fix its sign."""

_ORDER: Final = (">", ">=", "!=", "==", "<=", "<")


class Undetermined(Exception):
    """What is known does not settle the matter. The message is the reason.

    `question` is a real expression in the parameters whose sign would help, if there is one.
    """

    def __init__(self, reason: str, question: Expr | None = None) -> None:
        super().__init__(reason)
        is_local = question is not None and any(name.endswith(LOCAL) for name in question.free)
        self.question = None if is_local else question


class Case(NamedTuple, Generic[_Value]):
    """What a computation gave under a condition; or the value None, and the reason for that."""

    condition: Condition
    value: _Value | None
    reason: str = ""
    substitution: Mapping[Expr, Expr] = {}
    """The symbols that the equations of the case determine, with their values."""


def required_sign(expr: Expr) -> int:
    """The sign under the current assumptions. Raises `Undetermined` if they leave it open."""
    found = sign(expr)
    if found is not None:
        return found
    if possible_signs(expr) is None:
        raise Undetermined(f"{expr} is not known to be real")
    raise Undetermined(f"the sign of {expr} is not known", expr if expr.free else None)


def by_cases(
    compute: Callable[[], _Value], *, generic: _Generic = False, most: int = 32
) -> list[Case[_Value]]:
    """The values of `compute()` in at most `most` cases, which exclude each other.

    They cover all that the current assumptions allow, as far as the questions are defined. With
    `generic`, the cases in which a question is zero are left out; a function says for which
    questions. Inside `compute`, `substituted` applies the equations of the case.
    """
    found = sorted(each_case(compute, generic=generic, most=most), key=lambda entry: entry[0])
    return [case for _, case in found]


def each_case(
    compute: Callable[[], _Value], *, generic: _Generic = False, most: int = 32
) -> Iterator[tuple[list[int], Case[_Value]]]:
    """The cases of `by_cases` as they are finished, each with its place in their order."""
    # Breadth first, so that one branch cannot use up the cases; and those with equations last.
    pending: list[tuple[list[int], list[Condition]]] = [([], [])]
    finished = 0
    while pending:
        pending.sort(key=lambda entry: sum(map(_is_equation, entry[1])))
        path, conditions = pending.pop(0)
        value, reason = None, ""
        with assuming(*conditions):
            solved = substitution()
            try:
                value = compute()
            except Undetermined as error:
                reason = str(error)
                branches = _branches(error.question, generic, conditions)
                if branches and finished + len(pending) + len(branches) <= most:
                    pending += [([*path, i], [*conditions, b]) for i, b in enumerate(branches)]
                    continue
        finished += 1
        yield path, Case(all_of(conditions), value, reason, solved)


def _is_equation(condition: Condition) -> bool:
    return type(condition) is Relation and condition.op == "=="


def _branches(question: Expr | None, generic: _Generic, asked: list[Condition]) -> list[Condition]:
    """A condition for each possible sign of the question's simplest factor that is still open."""
    if question is None or possible_signs(question) is None:
        return []
    question = substituted(question)
    factors = sorted(factorise(question)[1], key=lambda factor: size(factor[0]))
    for expr, n in (*factors, (question, 1)):
        signs = possible_signs(expr) if expr.free else None
        if signs is None or len(signs) < 2 or (n % 2 == 0 and (0 not in signs or n < 0)):
            continue
        plainer = undone(expr, _signs) or hindrance(expr, _signs)
        if n % 2 and plainer and (branches := _branches(plainer, generic, asked)):
            return branches
        choices = [signs - {0}, signs & {0}] if n % 2 == 0 else [signs & {s} for s in (1, 0, -1)]
        thin = generic if isinstance(generic, bool) else generic(expr)
        wanted = [s for s in choices if s and not (thin and 0 in s)]
        branches = [sign_condition(expr, s) for s in wanted]
        branches.sort(key=lambda b: _ORDER.index(b.op) if type(b) is Relation else 0)
        if not any(branch in asked for branch in branches):
            return [branch for branch in branches if _is_possible(branch)]
    return []


def _signs(expr: Expr) -> Signs:
    return possible_signs(expr) or ANY_SIGN


def _is_possible(condition: Condition) -> bool:
    with assuming(condition):
        return bool(worlds_of(current()))
