"""The numbers of an integrand, settled before a method can divide by a hidden zero."""

from integrate.expr import Add, Call, Expr, Mul, Num, Pow


def with_settled_numbers(expr: Expr) -> Expr:
    """The same function, after `settle_numbers` if it needs that.

    An integrand made of exp and log alone goes straight into a tower, whose arithmetic is exact.
    """
    nodes = [expr]
    for node in nodes:
        if node.args:
            if type(node) is not Mul and type(node) is not Add and not _is_exp_log_step(node):
                from integrate.analysis.constants import settle_numbers

                return settle_numbers(expr)
            nodes += node.args
    return expr


def _is_exp_log_step(node: Expr) -> bool:
    if type(node) is Pow:
        return type(node.exponent) is Num and type(node.exponent.value) is int
    return type(node) is Call and (node.name == "log" or node.name == "exp")
