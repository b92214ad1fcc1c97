"""The nodes of an expression tree.

Nodes are never changed once built. Calling a class builds exactly that node; the functions of
`integrate.expr.build` and Python's operators normalise first. Sums and products remember the
order of their arguments for printing, but equality and hashing ignore it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, Final, NamedTuple, TypeAlias

from gmpy2 import mpc, mpfr, mpq, mpz

from integrate.expr.hook import Hook
from kernel.rationals import Rational

if TYPE_CHECKING:
    from decimal import Decimal
    from fractions import Fraction

__all__ = [
    "CATALAN", "EULER_GAMMA", "FALSE", "HALF", "MINUS_ONE", "ONE", "PI", "TRUE", "ZERO",
    "Add", "And", "Call", "Condition", "Const", "E", "Expr", "I", "Mul", "Num", "Operand", "Or",
    "Origin", "Piecewise", "Pow", "Relation", "Replacements", "RootSum", "Sym",
    "EVALUATE", "SUBS", "TO_LATEX", "TO_FUNCTION", "TO_MATHEMATICA", "TO_SYMPY", "TO_TEXT",
]  # fmt: skip

Operand: TypeAlias = "Expr | int | float | complex | Fraction | Decimal | mpz | mpq"
"""An expression, or a number that stands for one."""

Replacements: TypeAlias = Mapping[Any, object]
"""From old to new, each as text, a number or an expression. Keys of a mapping are invariant, so
any narrower type would refuse a plain `dict[str, int]`."""

# The methods of `Expr` that are computed further up. The package's `__init__` fills these in.
TO_TEXT: Final[Hook[Callable[[Expr], str]]] = Hook("str")
TO_LATEX: Final[Hook[Callable[[Expr], str]]] = Hook("latex")
TO_MATHEMATICA: Final[Hook[Callable[[Expr], str]]] = Hook("mathematica")
TO_SYMPY: Final[Hook[Callable[[Expr], Any]]] = Hook("_sympy_")
TO_FUNCTION: Final[Hook[Callable[[Expr, tuple[object, ...]], Callable[..., Any]]]] = Hook(
    "to_function"
)
SUBS: Final[Hook[Callable[[Expr, Replacements], Expr]]] = Hook("subs")
EVALUATE: Final[Hook[Callable[[Expr, Replacements, int], mpfr | mpc]]] = Hook("evaluate")

_NO_SYMBOLS: Final[frozenset[str]] = frozenset()


class Origin(NamedTuple):
    """What a node remembers of the SymPy objects that it was made from."""

    source: Any
    """The object that a symbol stands for. None on other nodes."""
    hidden: tuple[Sym, ...] = ()
    """If that object is an unknown function, the symbols in it."""
    digits: int = 0
    """The precision of the caller's Floats, or 0 if there were none."""
    float_exponents: bool = False
    """Whether one of those was an exponent."""


class Expr:
    """An immutable mathematical expression. `args` holds its immediate subexpressions."""

    __slots__ = ("_free", "_hash", "_origin", "_size", "args")

    args: tuple[Expr, ...]
    _free: frozenset[str] | None
    _hash: int | None
    _origin: Origin  # unset on most nodes, so that it costs nothing to build them
    _size: int | None

    def __init__(self, args: tuple[Expr, ...]) -> None:
        self.args = args
        self._free = self._hash = self._size = None

    @property
    def free(self) -> frozenset[str]:
        """The names of the symbols that occur unbound."""
        names = self._free
        if names is None:
            names = self._free = self._find_free()
        return names

    @property
    def origin(self) -> Origin | None:
        """Where it came from, if from SymPy. Equality ignores this."""
        return getattr(self, "_origin", None)

    def _find_free(self) -> frozenset[str]:
        args = self.args
        if len(args) > 32:
            return _NO_SYMBOLS.union(*[arg.free for arg in args])
        names = _NO_SYMBOLS
        for arg in args:
            more = arg._free
            if more is None:
                more = arg._free = arg._find_free()
            if not more <= names:
                names = names | more if names else more
        return names

    def _identity(self) -> tuple[object, ...]:
        """The arguments that build this node again."""
        return (self.args,)

    def __hash__(self) -> int:
        code = self._hash
        if code is None:
            code = self._hash = hash(self._identity())
        return code

    def __eq__(self, other: object) -> bool:
        return self is other or (
            type(other) is type(self) and self._identity() == other._identity()
        )

    def __reduce__(self) -> str | tuple[object, ...]:
        # Cached hashes must not travel: strings hash differently in every process.
        if self.origin is None:
            return type(self), self._identity()
        return type(self), self._identity(), self.origin

    def __setstate__(self, origin: Origin) -> None:
        self._origin = origin

    def __str__(self) -> str:
        return TO_TEXT.get()(self)

    def __repr__(self) -> str:
        return TO_TEXT.get()(self)

    def latex(self) -> str:
        """This expression in LaTeX, without the dollar signs."""
        return TO_LATEX.get()(self)

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.latex()}$"

    def mathematica(self) -> str:
        """This expression in Mathematica's input syntax."""
        return TO_MATHEMATICA.get()(self)

    def subs(self, mapping: Replacements | None = None, /, **symbols: object) -> Expr:
        """Replace subexpressions all at once, as in `subs(x=2)` or `subs({"log(x)": "t"})`."""
        return SUBS.get()(self, {**(mapping or {}), **symbols})

    def evaluate(
        self, values: Replacements | None = None, /, digits: int = 15, **symbols: object
    ) -> mpfr | mpc:
        """The value to `digits` significant digits: an `mpfr` if it is real, else an `mpc`."""
        return EVALUATE.get()(self, {**(values or {}), **symbols}, digits)

    def to_function(self, *symbols: object) -> Callable[..., Any]:
        """A function of these symbols, in this order, on floats and NumPy arrays."""
        return TO_FUNCTION.get()(self, symbols)

    def _sympy_(self) -> Any:
        """What `sympy.sympify` makes of this expression."""
        return TO_SYMPY.get()(self)

    def __complex__(self) -> complex:
        if self.free or isinstance(self, Condition):
            raise TypeError(f"{self!s:.80} is not a number")
        return complex(self.evaluate(digits=25))

    def __float__(self) -> float:
        value = complex(self)
        if value.imag:
            raise TypeError(f"{self!s:.80} is not real: use complex()")
        return value.real

    def __add__(self, other: object) -> Expr:
        term = build.coerce(other)
        return NotImplemented if term is None else build.add(self, term)

    def __radd__(self, other: object) -> Expr:
        term = build.coerce(other)
        return NotImplemented if term is None else build.add(term, self)

    def __sub__(self, other: object) -> Expr:
        term = build.coerce(other)
        return NotImplemented if term is None else build.add(self, -term)

    def __rsub__(self, other: object) -> Expr:
        term = build.coerce(other)
        return NotImplemented if term is None else build.add(term, -self)

    def __mul__(self, other: object) -> Expr:
        factor = build.coerce(other)
        return NotImplemented if factor is None else build.mul(self, factor)

    def __rmul__(self, other: object) -> Expr:
        factor = build.coerce(other)
        return NotImplemented if factor is None else build.mul(factor, self)

    def __truediv__(self, other: object) -> Expr:
        divisor = build.coerce(other)
        return NotImplemented if divisor is None else build.divide(self, divisor)

    def __rtruediv__(self, other: object) -> Expr:
        dividend = build.coerce(other)
        return NotImplemented if dividend is None else build.divide(dividend, self)

    def __pow__(self, other: object) -> Expr:
        exponent = build.coerce(other)
        return NotImplemented if exponent is None else build.power(self, exponent)

    def __rpow__(self, other: object) -> Expr:
        base = build.coerce(other)
        return NotImplemented if base is None else build.power(base, self)

    def __neg__(self) -> Expr:
        return build.scale(-1, self)

    def __pos__(self) -> Expr:
        return self

    def __abs__(self) -> Expr:
        return build.call("Abs", self)


class Num(Expr):
    """A rational number. `value` is an `int` whenever it is integral, and an `mpq` otherwise."""

    __slots__ = ("value",)

    def __init__(self, value: Rational) -> None:
        self.value: Final[Rational] = value
        self.args = ()
        self._free = _NO_SYMBOLS
        self._size = 1 if type(value) is int else 2

    def _identity(self) -> tuple[object, ...]:
        return (self.value,)

    def __hash__(self) -> int:
        return hash(self.value)

    def __eq__(self, other: object) -> bool:
        return type(other) is Num and self.value == other.value


class Sym(Expr):
    """A real variable or parameter."""

    __slots__ = ("name",)

    def __init__(self, name: str) -> None:
        self.name: Final = name
        self.args = ()
        self._free = frozenset((name,))
        self._hash = hash(name)
        self._size = 1

    def _identity(self) -> tuple[object, ...]:
        return (self.name,)

    def __hash__(self) -> int:
        return hash(self.name)

    def __eq__(self, other: object) -> bool:
        return type(other) is Sym and self.name == other.name


class Const(Expr):
    """A singleton: `E`, `PI`, `I`, `EULER_GAMMA` or `CATALAN`. `name` is what it prints as."""

    __slots__ = ("name",)

    def __init__(self, name: str) -> None:
        super().__init__(())
        self.name: Final = name

    def _identity(self) -> tuple[object, ...]:
        return (self.name,)

    def __reduce__(self) -> str:
        """The name of the singleton in this module."""
        return "EULER_GAMMA" if self is EULER_GAMMA else self.name.upper()


class _Commutative(Expr):
    """A node whose arguments may come in any order."""

    __slots__ = ()

    def __hash__(self) -> int:
        code = self._hash
        if code is None:
            code = 0
            for arg in self.args:  # a call of each one's method would cost three times as much
                code += hash(arg.value) if type(arg) is Num else arg._hash or hash(arg)
            code = self._hash = hash((type(self) is Add, code))
        return code

    def __eq__(self, other: object) -> bool:
        if self is other:
            return True
        if type(other) is not type(self) or hash(self) != hash(other):
            return False
        if len(self.args) > 8:
            return Counter(self.args).items() == Counter(other.args).items()
        unmatched = list(other.args)
        try:
            for arg in self.args:
                unmatched.remove(arg)
        except ValueError:
            return False
        return not unmatched


class Add(_Commutative):
    """A sum of two or more terms."""

    __slots__ = ()


class Mul(_Commutative):
    """A product of two or more factors. A numeric coefficient, if any, is `args[0]`."""

    __slots__ = ()


class Pow(Expr):
    """`base**exponent` on the principal branch. Quotients and roots are powers too."""

    __slots__ = ("base", "exponent")

    def __init__(self, base: Expr, exponent: Expr) -> None:
        self.base: Final = base
        self.exponent: Final = exponent
        self.args = (base, exponent)
        self._free = self._hash = self._size = None

    def _identity(self) -> tuple[object, ...]:
        return self.args

    def __hash__(self) -> int:
        code = self._hash
        if code is None:
            code = self._hash = hash(self.args)
        return code

    def __eq__(self, other: object) -> bool:
        return type(other) is Pow and self.args == other.args


class Call(Expr):
    """A function from the table in `integrate.expr.functions`, applied to `args`."""

    __slots__ = ("name",)

    def __init__(self, name: str, args: tuple[Expr, ...]) -> None:
        self.name: Final = name
        self.args = args
        self._free = self._hash = self._size = None

    def _identity(self) -> tuple[object, ...]:
        return (self.name, self.args)

    def __hash__(self) -> int:
        code = self._hash
        if code is None:
            code = self._hash = hash((self.name, self.args))
        return code

    def __eq__(self, other: object) -> bool:
        return type(other) is Call and self.name == other.name and self.args == other.args


class RootSum(Expr):
    """The sum of `body` as `variable` runs over the roots of `polynomial`."""

    __slots__ = ("body", "polynomial", "variable")

    def __init__(self, polynomial: Expr, variable: Sym, body: Expr) -> None:
        super().__init__((polynomial, variable, body))
        self.polynomial: Final = polynomial
        self.variable: Final = variable
        self.body: Final = body

    def _identity(self) -> tuple[object, ...]:
        return self.args

    def _find_free(self) -> frozenset[str]:
        return (self.polynomial.free | self.body.free) - self.variable.free


class Piecewise(Expr):
    """The value of the first piece whose condition holds. `args` alternates the two."""

    __slots__ = ("pieces",)

    def __init__(self, pieces: tuple[tuple[Expr, Expr], ...]) -> None:
        super().__init__(tuple(part for piece in pieces for part in piece))
        self.pieces: Final = pieces

    def _identity(self) -> tuple[object, ...]:
        return (self.pieces,)


class Condition(Expr):
    """A statement about real numbers, which chooses a piece of a `Piecewise`."""

    __slots__ = ()


class Relation(Condition):
    """`left op right`, where `op` is one of <, <=, >, >=, == and !=."""

    __slots__ = ("left", "op", "right")

    def __init__(self, op: str, left: Expr, right: Expr) -> None:
        super().__init__((left, right))
        self.op: Final = op
        self.left: Final = left
        self.right: Final = right

    def _identity(self) -> tuple[object, ...]:
        return (self.op, self.left, self.right)


class And(Condition):
    """Every condition in `args` holds."""

    __slots__ = ()


class Or(Condition):
    """Some condition in `args` holds."""

    __slots__ = ()


class _Truth(Condition):
    __slots__ = ()

    def __reduce__(self) -> str:
        return "TRUE"


ZERO: Final = Num(0)
ONE: Final = Num(1)
MINUS_ONE: Final = Num(-1)
HALF: Final = Num(mpq(1, 2))
E: Final = Const("E")
PI: Final = Const("pi")
EULER_GAMMA: Final = Const("EulerGamma")
CATALAN: Final = Const("Catalan")
I: Final = Const("I")  # noqa: E741
TRUE: Final[Condition] = _Truth(())
FALSE: Final[Condition] = Or(())  # one of no alternatives; compare with ==

# The operators need the constructors, which in turn need the classes above.
import integrate.expr.build as build  # noqa: E402
