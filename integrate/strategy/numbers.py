"""The numbers of an integrand, settled before a method can divide by a hidden zero."""

from integrate.expr import Add, Call, Expr, Mul, Num, Pow


def with_settled_numbers(expr: Expr) -> Expr:
    """The same function, after `settle_numbers` if it needs that."""
    if is_plain(expr):
        return expr
    from integrate.analysis.constants import settle_numbers

    return settle_numbers(expr)


def is_plain(expr: Expr) -> bool:
    """Whether it is made of exp and log alone, and so goes straight into an exact tower."""
    nodes = [expr]
    for node in nodes:
        if node.args:
            if type(node) is Pow:
                if type(node.exponent) is not Num or type(node.exponent.value) is not int:
                    return False
            elif type(node) is Call:
                if node.name != "log" and node.name != "exp":
                    return False
            elif type(node) is not Mul and type(node) is not Add:
                return False
            nodes += node.args
    return True
