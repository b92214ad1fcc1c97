"""Starting a tower again with a finer generator, or with its constants in a better order."""

from integrate.expr import Expr


class Refine(Exception):
    """A generator is too coarse: exp(x/3) cannot be written in exp(x/2), but both can in exp(x/6).

    `key` is the argument of the exponential, or the base of the root, to divide by `factor`.
    """

    def __init__(self, key: Expr, factor: int) -> None:
        super().__init__(key, factor)
        self.key = key
        self.factor = factor


class Promote(Exception):
    """A number came too late: after sqrt(2*a) and sqrt(a), sqrt(2) would depend on the sign of a.

    The tower starts again with `number` as its first constant.
    """

    def __init__(self, number: Expr) -> None:
        super().__init__(number)
        self.number = number
