"""One formula for both sides of a kink about which the integrand is symmetric.

If F is an antiderivative right of c, then F(c + Abs(x - c)) is one of an odd integrand, and
sign(x - c) times that is one of an even integrand. Likewise a function of Abs(a) alone needs to be
integrated only for positive a.
"""

from typing import NamedTuple

from integrate.expr import ONE, Call, Expr, Num, Sym, call, differentiate, rebuild, substitute
from integrate.expr.traversal import is_rational_over
from integrate.present.flat import cancel
from integrate.present.layout import shortest
from integrate.strategy.steps.forms import steps_in
from integrate.strategy.steps.splitting import specialised


class Mirror(NamedTuple):
    """An integrand that is `right` where symbol > centre, and its mirror image elsewhere."""

    right: Expr
    symbol: Sym
    centre: Expr
    changes_sign: bool
    """Whether the antiderivative's image is to be negated."""

    def extended(self, answer: Expr, x: Sym) -> Expr:
        """The antiderivative on both sides, from one on the right."""
        offset = self.symbol - self.centre
        distance = call("Abs", offset)
        image: dict[Expr, Expr] = {self.symbol: self.centre + distance}
        if not self.changes_sign:
            return substitute(answer, image)
        forms = [call("sign", offset) * substitute(answer, image)]
        start = specialised(answer, {x: self.centre})
        if start is not None:
            slope = cancel((answer - start) / offset, x)
            if specialised(slope, {x: self.centre}) is not None:
                forms.insert(0, offset * substitute(slope, image))
        return shortest(*forms)


def mirror(expr: Expr, x: Sym) -> Mirror | None:
    """The symmetry of an integrand whose steps are sign and Abs of one linear function."""
    steps = steps_in(expr)
    names = {step.name if type(step) is Call else "" for step in steps}
    if not steps or not names <= {"Abs", "sign"} or len({step.args[0] for step in steps}) > 1:
        return None
    u = steps[0].args[0]
    symbol = x if x.name in u.free else Sym(min(u.free))
    if (symbol != x and "sign" in names) or not is_rational_over(u, lambda e: not e.args):
        return None
    slope = differentiate(u, symbol.name)
    if type(slope) is not Num or not slope.value:
        return None
    centre = cancel(symbol - u / slope, x)
    rising = ONE if slope.value > 0 else -ONE
    right, left = (
        specialised(expr, {call("sign", u): s, call("Abs", u): s * u}) for s in (rising, -rising)
    )
    image = left and specialised(left, {symbol: 2 * centre - symbol})
    if right is None or image is None or symbol.name in centre.free:
        return None
    for parity in (1, -1) if symbol == x else (1,):
        if _expanded(right, x) == _expanded(parity * image, x):
            return Mirror(right, symbol, centre, symbol == x and parity == 1)
    return None


def _expanded(expr: Expr, x: Sym) -> Expr:
    """A form in which equal rational functions of the same functions are mostly equal."""
    if not expr.args:
        return expr
    return cancel(rebuild(expr, [_expanded(arg, x) for arg in expr.args]), x)
