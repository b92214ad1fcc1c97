"""`import risch` and `python -m risch`."""

import subprocess
import sys
from pathlib import Path

import pytest

import integrate
import risch


def python(*arguments):
    command = [sys.executable, *arguments]
    done = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, text=True)
    return done.returncode, done.stdout


def test_it_has_the_same_objects():
    assert risch.__all__ == integrate.__all__ and set(risch.__all__) < set(dir(risch))
    assert all(getattr(risch, name) is getattr(integrate, name) for name in integrate.__all__)
    with pytest.raises(AttributeError, match="'risch' has no attribute 'api'"):
        _ = risch.api


def test_lazy_names_stay_lazy():
    _, out = python("-c", "import sys; from risch import integrate; print(*sys.modules)")
    assert "integrate.api" in out.split()
    assert not {"integrate.batch", "integrate.record", "integrate.cli"} & set(out.split())


def test_it_is_the_command():
    assert python("-m", "risch", "1/x") == (0, "log(x)\n")
    assert python("-m", "risch", "1/") == (2, "")
    assert python("-m", "risch", "--version") == (0, f"risch {risch.__version__}\n")
