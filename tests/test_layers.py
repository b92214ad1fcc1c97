"""Imports point down the layers, and to nothing outside but gmpy2."""

import ast
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LAYERS = ["expr", "tower", "analysis", "risch", "present", "substitute", "special", "strategy"]
SOURCES = sorted([*ROOT.glob("kernel/**/*.py"), *ROOT.glob("integrate/**/*.py")])


def height(parts):
    if parts[0] == "kernel":
        return -2
    if parts[1:2] in (["errors"], ["trace"]):
        return -1
    return LAYERS.index(parts[1]) if parts[1:] and parts[1] in LAYERS else len(LAYERS)


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: str(path.relative_to(ROOT)))
def test_imports(path):
    own = height(list(path.relative_to(ROOT).with_suffix("").parts))
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        names += [node.module] if isinstance(node, ast.ImportFrom) else []
        for parts in (name.split(".") for name in names):
            if parts[0] in ("kernel", "integrate"):
                assert height(parts) <= own, ".".join(parts)
            else:
                assert parts[0] in {"gmpy2", "mpmath", *sys.stdlib_module_names}
