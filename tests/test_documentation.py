"""Every example in the README and under docs/ is run, and must show what it prints.

Python examples are doctests that share one namespace a page. In a `console` block each line that
starts with "$ " is run by the shell, in one scratch folder a page. In both, "..." matches anything.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = {
    str(path.relative_to(ROOT)): path.read_text(encoding="utf-8")
    for path in sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/**/*.md")])
}
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE

# Installing, testing and benchmarking are shown too, but are not for a test to start.
RUNNABLE = re.compile(r"(risch|printf|echo|cat|head|tail|cut|wc)\b")


def console_examples(page):
    blocks = re.findall(r"^```console\n(.*?)^```", page, flags=re.M | re.S)
    examples = [e for block in blocks for e in re.split(r"^\$ ", block, flags=re.M)[1:]]
    return [example.split("\n", 1) for example in examples if RUNNABLE.match(example)]


@pytest.mark.parametrize("name", [name for name, page in PAGES.items() if ">>> " in page])
def test_python_examples(name, tmp_path, monkeypatch):
    for extra in re.findall(r">>> (?:import|from) (sympy|numpy)\b", PAGES[name]):
        pytest.importorskip(extra)
    monkeypatch.chdir(tmp_path)
    text = re.sub(r"^ *```.*$", "", PAGES[name], flags=re.M)  # a fence is no expected output
    examples = doctest.DocTestParser().get_doctest(text, {"__name__": "__main__"}, name, name, 0)
    report = []
    outcome = doctest.DocTestRunner(verbose=False, optionflags=FLAGS).run(
        examples, out=report.append
    )
    assert outcome.attempted and not outcome.failed, "".join(report)


@pytest.mark.skipif(shutil.which("bash") is None, reason="the examples are written for bash")
@pytest.mark.parametrize("name", [name for name, page in PAGES.items() if console_examples(page)])
def test_console_examples(name, tmp_path):
    prelude = f'risch() {{ {shlex.quote(sys.executable)} -m risch "$@"; }}\n'
    for command, shown in console_examples(PAGES[name]):
        printed = subprocess.run(
            ["bash", "-c", prelude + command],
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        ).stdout
        assert doctest.OutputChecker().check_output(shown, printed, FLAGS), (
            f"$ {command}\n{printed}"
        )
