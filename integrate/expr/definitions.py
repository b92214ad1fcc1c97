"""Writing Heaviside, Max, Mod and their kin by sign, Abs, floor, powers and `Piecewise`."""

from __future__ import annotations

from collections.abc import Collection

from integrate.expr.build import definition_of
from integrate.expr.functions import FUNCTIONS
from integrate.expr.nodes import Call, Expr
from integrate.expr.traversal import rebuild

__all__ = ["expand_steps"]


def expand_steps(expr: Expr, keep: Collection[str] = ("DiracDelta",)) -> Expr:
    """The same function, with each call that has a definition replaced by it, bar those to `keep`.

    Without DiracDelta among those, the result has the same values but none of the impulses.
    """
    done: dict[Expr, Expr] = {}

    def visit(node: Expr) -> Expr:
        if not node.args:
            return node
        result = done.get(node)
        if result is None:
            args = [visit(arg) for arg in node.args]
            changed = any(new is not old for new, old in zip(args, node.args, strict=True))
            result = rebuild(node, args) if changed else node
            if type(result) is Call and FUNCTIONS[result.name].definition:
                result = result if result.name in keep else visit(definition_of(result))
            done[node] = result
        return node if result == node else result

    return visit(expr)
