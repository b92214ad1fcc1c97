"""Every call that version 0.1.0 accepted still binds. `names.txt` was written by that version."""

import inspect
from pathlib import Path
from pkgutil import resolve_name

import pytest

LINES = Path(__file__).with_name("names.txt").read_text(encoding="utf-8").splitlines()
PROMISES = [line for line in LINES if not line.startswith("#")]


def signature(arguments):
    return inspect.signature(eval(f"lambda {arguments}: None"))


def breaches(old, new):
    """The arguments that have gone, moved, changed their default or become required."""
    found = []
    for position, before in enumerate(old.parameters.values()):
        now = new.parameters.get(before.name)
        if now is None:
            found.append(before.name)
            continue
        moved = before.kind != before.KEYWORD_ONLY and (
            now.kind != before.kind or list(new.parameters).index(now.name) != position
        )
        # A default of ... stands for one that is not a literal.
        kept = now.default is not now.empty and before.default in (..., now.default)
        if moved or not (kept or before.default is before.empty):
            found.append(before.name)
    for now in new.parameters.values():
        required = now.default is now.empty and now.kind not in (
            now.VAR_POSITIONAL,
            now.VAR_KEYWORD,
        )
        if required and now.name not in old.parameters:
            found.append(now.name)
    return found


@pytest.mark.parametrize("promise", PROMISES, ids=lambda promise: promise.partition("(")[0])
def test_a_name_keeps_its_arguments(promise):
    name, bracket, arguments = promise.partition("(")
    thing = resolve_name(name)
    owner, _, member = name.rpartition(".")
    if inspect.ismodule(module := resolve_name(owner)):
        assert member in module.__all__
    if bracket:
        assert breaches(signature(arguments[:-1]), inspect.signature(thing)) == []


@pytest.mark.parametrize(
    ("new", "broken"),
    [
        ("a, b=1, d=0, *, c=2, e=3", []),
        ("a, b=1, c=2", []),
        ("a, d=0, b=1, *, c=2", ["b"]),
        ("a, *, b=1, c=2", ["b"]),
        ("a, b, *, c=3", ["b", "c"]),
        ("z, b=1, *, c=2", ["a", "z"]),
    ],
)
def test_breaches_are_found(new, broken):
    assert breaches(signature("a, b=1, *, c=2"), signature(new)) == broken
