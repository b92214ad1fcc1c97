"""The Risch algorithm: an antiderivative, or a proof that none is elementary.

>>> from integrate import integrate
>>> integrate("x*exp(x)").antiderivative
(x - 1)*exp(x)
>>> integrate("1/(1 + x^2)", ("x", 0, "oo")).value
pi/2
"""

from typing import TYPE_CHECKING, Any

from integrate.api import integrate
from integrate.errors import InternalError
from integrate.expr import EvaluationError, Expr, InputError, ParseError, differentiate, parse
from integrate.expr.calculus import FIND_LIMIT, FIND_SERIES
from integrate.result import Result, Status, Step

if TYPE_CHECKING:
    from integrate.batch import integrate_many
    from integrate.definite_result import Approximation, Convergence, DefiniteResult
    from integrate.record import from_record, to_record

__all__ = [
    "Approximation", "Convergence", "DefiniteResult", "EvaluationError", "Expr", "InputError",
    "InternalError", "ParseError", "Result", "Status", "Step",
    "differentiate", "from_record", "integrate", "integrate_many", "parse", "to_record",
]  # fmt: skip

# Loaded on first use, since they would slow the start of every command.
_LAZY = {
    "integrate_many": "batch", "to_record": "record", "from_record": "record",
    "Approximation": "definite_result", "Convergence": "definite_result",
    "DefiniteResult": "definite_result",
}  # fmt: skip


def _on_first_use(module: str, name: str) -> Any:
    from importlib import import_module

    return getattr(import_module(f"integrate.{module}"), name)


FIND_LIMIT.fill(lambda *args: _on_first_use("asymptotics", "find_limit")(*args))
FIND_SERIES.fill(lambda *args: _on_first_use("asymptotics", "find_series")(*args))


def __getattr__(name: str) -> object:
    if name not in _LAZY:
        raise AttributeError(f"module 'integrate' has no attribute {name!r}")
    return _on_first_use(_LAZY[name], name)
