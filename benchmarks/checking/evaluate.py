"""The value of a formula and its slope at a point, by forward differentiation in mpmath."""

import operator
from functools import partial, reduce
from inspect import signature

from mpmath import mp

from benchmarks.checking.functions import PERIODIC, REAL_RULES, RULES, Number
from benchmarks.syntax import Node, Unreadable, root_variable

Dual = tuple[Number, Number]  # a value and its derivative

LARGEST_ARGUMENT_BITS = 500
_CONSTANTS = {"E": mp.e, "I": mp.j, "pi": mp.pi, "EulerGamma": mp.euler, "Catalan": mp.catalan}
_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def snap(z: Number) -> Number:
    """Drop a part that is only rounding noise, which must not choose the side of a branch cut."""
    if not isinstance(z, mp.mpc):
        return z
    noise = mp.ldexp(abs(z), -3 * mp.prec // 4)
    if abs(z.imag) <= noise:
        return z.real
    return mp.mpc(0, z.imag) if abs(z.real) <= noise else z


def _add(f: Dual, g: Dual) -> Dual:
    return f[0] + g[0], f[1] + g[1]


def _multiply(f: Dual, g: Dual) -> Dual:
    return f[0] * g[0], f[0] * g[1] + f[1] * g[0]


def _power(base: Dual, exponent: Dual) -> Dual:
    (u, du), (n, dn) = (snap(base[0]), base[1]), exponent
    _require_moderate(n)
    value = u**n
    slope = value * n * du / u if du else mp.zero
    return value, (slope + value * mp.log(u) * dn if dn else slope)


def _require_moderate(z: Number) -> None:
    if mp.mag(z) > LARGEST_ARGUMENT_BITS:
        raise OverflowError("an exponent is too large to evaluate")


def _convolve(f: list[Dual], g: list[Dual]) -> list[Dual]:
    product = [(mp.zero, mp.zero)] * (len(f) + len(g) - 1)
    for i, a in enumerate(f):
        for j, b in enumerate(g):
            if any(a) and any(b):
                product[i + j] = _add(product[i + j], _multiply(a, b))
    return product


def _roots(coefficients: list[Dual]) -> list[Dual]:
    """Find the roots of a polynomial, given constant term first, and how they move with it."""
    # mpmath 1.4 wants the constant term first, and 1.3, which SymPy needs, takes it only last.
    order = {"asc": True} if "asc" in signature(mp.polyval).parameters else {}
    values, slopes = zip(*(coefficients if order else reversed(coefficients)), strict=True)
    roots = mp.polyroots(
        values, maxsteps=200 + mp.prec, extraprec=2 * mp.prec, cleanup=False, **order
    )
    value_at = partial(mp.polyval, **order)
    return [
        (snap(z), -value_at(slopes, z) / value_at(values, z, derivative=True)[1]) for z in roots
    ]


def _greatest(roots: list[Dual]) -> Dual:
    """Choose as Giac does: the greatest real root, or else the rightmost, upper half first."""
    return max(roots, key=lambda z: (not mp.im(z[0]), float(mp.re(z[0])), mp.im(z[0])))


class Point:
    """Values for the symbols. Calling it evaluates a formula, each subformula once.

    `Unreadable` means that the formula cannot be evaluated anywhere. `ArithmeticError` and other
    `ValueError`s are about this point.
    """

    def __init__(self, values: dict[str, Dual], outer: "Point | None" = None) -> None:
        self.values = values
        self.outer = outer
        self.known: dict[Node, Dual] = {}

    def __call__(self, node: Node) -> Dual:
        if self.outer and node.names.isdisjoint(self.values):
            return self.outer(node)
        if node not in self.known:
            self.known[node] = self._evaluate(node)
        return self.known[node]

    def _evaluate(self, node: Node) -> Dual:
        match node.head, node.args:
            case "number", ():
                return mp.mpf(node.text), mp.zero
            case "name", () if node.text in self.values:
                return self.values[node.text]
            case "name", () if node.text in _CONSTANTS:
                return +_CONSTANTS[node.text], mp.zero
            case "name", ():
                raise Unreadable(f"unknown symbol {node.text}")
            case "+", terms:
                return reduce(_add, map(self, terms))
            case "*", factors:
                return reduce(_multiply, map(self, factors))
            case "-", (arg,):
                u, du = self(arg)
                return -u, -du
            case "/", (arg,):
                u, du = self(arg)
                return 1 / u, -du / (u * u)
            case "**", (base, exponent):
                return _power(self(base), self(exponent))
            case "complex", (real, imaginary):
                return _add(self(real), _multiply((mp.j, mp.zero), self(imaginary)))
            case "atan2", (imaginary, real):
                (y, dy), (x, dx) = self(imaginary), self(real)
                angle = -mp.j * mp.log((x + mp.j * y) / mp.sqrt(x * x + y * y))
                return snap(angle), (x * dy - y * dx) / (x * x + y * y)
            case "Piecewise", pieces if all(len(piece.args) == 2 for piece in pieces):
                for piece in pieces:
                    if self._holds(piece.args[1]):
                        return self(piece.args[0])
                raise ArithmeticError("no piece applies")
            case "RootSum", (polynomial, function):
                roots = _roots(self._coefficients(polynomial, root_variable(polynomial, function)))
                bound, body = function.args
                return reduce(_add, (Point({bound.text: z}, self)(body) for z in roots))
            case "rootOf", (polynomial, unknown):  # FriCAS: any one root, the same each time
                return _greatest(_roots(self._coefficients(polynomial, unknown.text)))
            case "rootof", (Node(head="list", args=(element, minimal)),):
                z = _greatest(_roots([self(c) for c in reversed(minimal.args)]))
                return reduce(lambda f, c: _add(_multiply(f, z), c), map(self, element.args))
        return self._call(node.head, node.args)

    def _call(self, name: str, args: tuple[Node, ...]) -> Dual:
        if name in REAL_RULES and len(args) == 1:
            function, slope = REAL_RULES[name]
            u, du = self(args[0])
            return function(snap(u)), slope(snap(u), du) if du else mp.zero
        if (name, len(args)) not in RULES:
            raise Unreadable(f"unknown function {name} of {len(args)} arguments")
        function, slope = RULES[name, len(args)]
        if name == "hyper":
            lists = [arg.args if arg.head == "list" else (arg,) for arg in args[:-1]]
            orders = [[self._order(item) for item in items] for items in lists]
        else:
            orders = [self._order(arg) for arg in args[:-1]]
        u, du = self(args[-1])
        u = snap(u)
        if name in PERIODIC:
            _require_moderate(u)
        value = function(*orders, u)
        return value, slope(value, *orders, u) * du if du else mp.zero

    def _order(self, node: Node) -> Number:
        value, slope = self(node)
        if slope:
            raise Unreadable("the order of a special function depends on the variable")
        return value

    def _holds(self, condition: Node) -> bool:
        match condition.head, condition.args:
            case "name", () if condition.text in ("True", "False"):
                return condition.text == "True"
            case "&" | "And", parts:
                return all(map(self._holds, parts))
            case "|" | "Or", parts:
                return any(map(self._holds, parts))
            case "~" | "Not", (part,):
                return not self._holds(part)
            case "Eq" | "Ne", (left, right):
                equal = mp.almosteq(self(left)[0], self(right)[0], mp.ldexp(1, -mp.prec // 2))
                return bool(equal) == (condition.head == "Eq")
            case head, (left, right) if head in _ORDERS:
                sides = self._side(left), self._side(right)
                if any(mp.im(side) for side in sides):
                    raise ArithmeticError("complex numbers have no order")
                return bool(_ORDERS[head](*sides))
        raise Unreadable(f"unknown condition {condition.head}")

    def _side(self, node: Node) -> Number:
        if node.head == "-":
            return -self._side(node.args[0])
        return mp.inf if node.text == "oo" else snap(self(node)[0])

    def _coefficients(self, node: Node, unknown: str) -> list[Dual]:
        """Expand a polynomial in the unknown, constant term first."""
        zero = mp.zero, mp.zero
        if unknown not in node.names:
            return [self(node)]
        match node.head, node.args:
            case "name", ():
                return [zero, (mp.one, mp.zero)]
            case "-", (arg,):
                return [(-c, -dc) for c, dc in self._coefficients(arg, unknown)]
            case "+", args:
                terms = [self._coefficients(arg, unknown) for arg in args]
                return [
                    reduce(_add, (term[k] for term in terms if k < len(term)))
                    for k in range(max(map(len, terms)))
                ]
            case "*", args:
                return reduce(_convolve, (self._coefficients(arg, unknown) for arg in args))
            case "**", (base, exponent) if exponent.text.isdigit():
                factors = [self._coefficients(base, unknown)] * int(exponent.text)
                return reduce(_convolve, factors, [(mp.one, mp.zero)])
        raise Unreadable(f"not a polynomial in {unknown}")
