"""Numeric values and slopes of expressions, on principal branches."""

from integrate.expr.numeric.evaluator import approximate, derivative_at, evaluate

__all__ = ["approximate", "derivative_at", "evaluate"]
