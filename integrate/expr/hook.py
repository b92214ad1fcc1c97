"""A way to offer a function that is computed further up, without importing upward.

The lower module declares a `Hook` and calls through it. The `__init__` of a package above both
modules fills it. Python runs a package's `__init__` before anything inside the package can be
used, so callers always find the hook filled.

    TO_TEXT: Hook[Callable[[Expr], str]] = Hook("str")     # in nodes.py
    TO_TEXT.get()(expr)
    TO_TEXT.fill(to_text)                                  # in integrate/expr/__init__.py

`integrate/__init__.py` can likewise fill a hook of this package from any layer. To keep start-up
quick, fill a hook with a function that imports the real one when it is called.
"""

from __future__ import annotations

from typing import Generic, TypeVar

__all__ = ["Hook"]

_F = TypeVar("_F")


class Hook(Generic[_F]):
    """The place for one function, of the type in brackets."""

    __slots__ = ("_function", "_name")

    def __init__(self, name: str) -> None:
        self._name = name
        self._function: _F | None = None

    def fill(self, function: _F) -> None:
        self._function = function

    def get(self) -> _F:
        function = self._function
        if function is None:
            raise RuntimeError(f"{self._name} is used before its package has been imported")
        return function
