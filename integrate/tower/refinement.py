"""Starting a tower again with a finer generator."""

from integrate.expr import Expr


class Refine(Exception):
    """A generator is too coarse: exp(x/3) cannot be written in exp(x/2), but both can in exp(x/6).

    `key` is the argument of the exponential, or the base of the root, to divide by `factor`.
    """

    def __init__(self, key: Expr, factor: int) -> None:
        super().__init__(key, factor)
        self.key = key
        self.factor = factor
