"""Read formulas in SymPy's spelling into trees in which equal subtrees are one object."""

import re
from dataclasses import dataclass

TOKEN = re.compile(r"\d+\.?\d*(?:[eE][-+]?\d+)?|\.\d+|[A-Za-z_%][\w%]*|\*\*|[<>]=|\S")
CONSTANTS = frozenset({"E", "I", "pi", "EulerGamma", "Catalan", "oo", "True", "False"})


class Unreadable(ValueError):
    """The text is not a formula that the benchmark understands."""


@dataclass(frozen=True, eq=False, slots=True)
class Node:
    """An operator or function with its arguments, or a "number" or "name" with its text."""

    head: str
    args: tuple["Node", ...]
    text: str
    names: frozenset[str]  # the free symbols


def is_name(token: str) -> bool:
    return token[0].isalpha() or token[0] in "_%"


def size(text: str) -> int:
    """Count the names and numbers in a formula, function names among them."""
    return sum(is_name(token) or token[-1].isdigit() for token in TOKEN.findall(text))


def read(text: str) -> Node:
    """Parse a formula. Sums and products are flat, so that their length costs no recursion."""
    reader = _Reader(text)
    try:
        node = reader.relation()
    except RecursionError:
        raise Unreadable("the formula is nested too deeply") from None
    reader.expect("")
    return node


def root_variable(polynomial: Node, function: Node) -> str:
    """Name the unknown of `RootSum(polynomial, function)`; SymPy's differs from the Lambda's."""
    if function.head != "Lambda" or len(function.args) != 2:
        raise Unreadable("RootSum needs a Lambda")
    if function.args[0].text in polynomial.names:
        return function.args[0].text
    dummies = [name for name in polynomial.names if name.startswith("_")]
    candidates = dummies or list(polynomial.names)
    if len(candidates) != 1:
        raise Unreadable("the unknown of a RootSum is ambiguous")
    return candidates[0]


def _free_names(head: str, args: tuple[Node, ...], text: str) -> frozenset[str]:
    if head == "name":
        return frozenset({text}) - CONSTANTS
    if len(args) == 2:
        if head == "Lambda":
            return args[1].names - args[0].names
        if head == "rootOf":
            return args[0].names - args[1].names
        if head == "RootSum":
            return (args[0].names - {root_variable(*args)}) | args[1].names
    return frozenset().union(*(arg.names for arg in args))


class _Reader:
    """Recursive descent, with Python's precedences."""

    def __init__(self, text: str) -> None:
        self.tokens = ["", *reversed(TOKEN.findall(text))]
        self.nodes: dict[tuple[str, tuple[Node, ...], str], Node] = {}

    def node(self, head: str, *args: Node, text: str = "") -> Node:
        key = head, args, text
        if key not in self.nodes:
            self.nodes[key] = Node(head, args, text, _free_names(*key))
        return self.nodes[key]

    def take(self, *tokens: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in tokens else ""

    def expect(self, token: str) -> None:
        found = self.tokens.pop()
        if found != token:
            raise Unreadable(f"expected {token or 'the end'!r}, not {found or 'the end'!r}")

    def relation(self) -> Node:
        left = self.connective("|")
        operator = self.take("<", "<=", ">", ">=")
        return self.node(operator, left, self.connective("|")) if operator else left

    def connective(self, operator: str) -> Node:
        parts: list[Node] = []
        while not parts or self.take(operator):
            parts.append(self.connective("&") if operator == "|" else self.sum())
        return parts[0] if len(parts) == 1 else self.node(operator, *parts)

    def sum(self) -> Node:
        terms = [self.product()]
        while operator := self.take("+", "-"):
            terms.append(self.product() if operator == "+" else self.node("-", self.product()))
        return terms[0] if len(terms) == 1 else self.node("+", *terms)

    def product(self) -> Node:
        factors = [self.power()]
        while operator := self.take("*", "/"):
            factors.append(self.power() if operator == "*" else self.node("/", self.power()))
        return factors[0] if len(factors) == 1 else self.node("*", *factors)

    def power(self) -> Node:
        if operator := self.take("-", "+", "~"):
            return self.power() if operator == "+" else self.node(operator, self.power())
        base = self.atom()
        return self.node("**", base, self.power()) if self.take("**", "^") else base

    def atom(self) -> Node:
        token = self.tokens.pop()
        if not token:
            raise Unreadable("the formula ends too soon")
        if token == "[":
            return self.node("list", *self.items("]"))
        if token == "(":
            items = self.items(")")
            return items[0] if len(items) == 1 else self.node("list", *items)
        if is_name(token):
            if self.take("("):
                args = self.items(")")
                if token == "RootSum" and len(args) == 3 and args[1].args[:1] == (args[2],):
                    del args[2]  # the generator, which the Lambda names too
                return self.node("log" if token == "ln" else token, *args)
            return self.node("name", text=token)
        if token[0].isdigit() or token[-1].isdigit():
            return self.node("number", text=token)
        raise Unreadable(f"unexpected {token!r}")

    def items(self, closer: str) -> list[Node]:
        items = []
        while not self.take(closer):
            items.append(self.relation())
            if not self.take(","):
                self.expect(closer)
                break
        return items
