"""The shape of the source: imports point down and form no circle, and packing stays low.

Every import counts, also one inside a function or under TYPE_CHECKING.
"""

import ast
import re
import sys
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]

#: From the bottom up. A module belongs to the longest of these names that it starts with.
LAYERS = [
    ["kernel"],
    ["integrate.errors", "integrate.trace"],
    ["integrate.expr"],
    ["integrate.tower"],
    ["integrate.analysis"],
    ["integrate.risch"],
    ["integrate.present"],
    ["integrate.substitute", "integrate.special"],
    ["integrate.strategy"],
    ["integrate.definite", "integrate.verification"],
    ["integrate"],
    ["risch"],
]
HEIGHTS = {place: height for height, places in enumerate(LAYERS) for place in places}

#: Optional packages, which only a module with this word in its name may import.
EXTRAS = {"sympy": ["sympy"], "array": ["numpy", "scipy"], "plot": ["matplotlib", "numpy"]}

#: A class and its own operators may import each other.
PAIRS = [
    {"integrate.expr.nodes", "integrate.expr.build"},
    {"kernel.element", "kernel.field"},
]
MOST_PAIRED_FILES = 6

PACKED_FORM = re.compile(r"(\b|_)masks?\b|\.num\b|\.terms\b|\bsparse\b|\bWIDTH\b|\bMASK\b")
MOST_PACKED_LINES = 30


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


SOURCES = {
    module_name(path): path
    for pattern in ("kernel/**/*.py", "integrate/**/*.py", "risch.py")
    for path in sorted(ROOT.glob(pattern))
}


def lineage(module):
    """The module and the packages that hold it, innermost first."""
    parts = module.split(".")
    return [".".join(parts[:n]) for n in range(len(parts), 0, -1)]


def place(module):
    return next((name for name in lineage(module) if name in HEIGHTS), None)


@cache
def imports(module):
    """The modules that this one names in its import statements."""
    found = set()
    for node in ast.walk(ast.parse(SOURCES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{module} has a relative import"
            members = [f"{node.module}.{alias.name}" for alias in node.names]
            found |= {member if member in SOURCES else node.module for member in members}
    return found


def loads(module):
    """Its imports from this project, with the `__init__` of each package that they enter."""
    named = imports(module) & SOURCES.keys()
    entered = {package for name in named for package in lineage(name)} - set(lineage(module))
    return named | entered


def circles(graph):
    """The strongly connected components that hold a cycle."""
    reach = {}
    for start in graph:
        reach[start], waiting = set(), [start]
        while waiting:
            new = graph[waiting.pop()] - reach[start]
            reach[start] |= new
            waiting += new
    return {frozenset(b for b in reach[a] if a in reach[b]) for a in graph if a in reach[a]}


@pytest.mark.parametrize("module", SOURCES)
def test_imports_point_down(module):
    own = place(module)
    for name in imports(module):
        if (other := place(name)) is None:
            extras = [ex for word, names in EXTRAS.items() if word in module for ex in names]
            assert name.split(".")[0] in {"gmpy2", "mpmath", *extras, *sys.stdlib_module_names}
        else:
            assert other == own or HEIGHTS[other] < HEIGHTS[own], name


def test_every_folder_has_its_layer():
    folders = {module_name(path) for path in ROOT.glob("integrate/*/__init__.py")}
    assert folders - HEIGHTS.keys() == {"integrate.batch"}


def test_circles_are_found():
    graph = {1: {2}, 2: {3}, 3: {1, 4}, 4: {5}, 5: {4, 6}, 6: set(), 7: {1}}
    assert circles(graph) == {frozenset({1, 2, 3}), frozenset({4, 5})}


def test_only_a_class_and_its_operators_import_each_other():
    found = circles({module: loads(module) for module in SOURCES})
    assert [sorted(circle) for circle in found if circle not in PAIRS] == []
    assert sum(map(len, PAIRS)) <= MOST_PAIRED_FILES


def test_the_packed_form_stays_below_the_algorithms():
    lines = [
        f"{path.relative_to(ROOT)}:{number}: {line.strip()}"
        for module, path in SOURCES.items()
        if HEIGHTS[place(module)] > HEIGHTS["integrate.tower"]
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), start=1)
        if PACKED_FORM.search(line)
    ]
    assert len(lines) <= MOST_PACKED_LINES, "\n".join(lines)
