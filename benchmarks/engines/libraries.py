"""The engines that are Python libraries, each run inside `benchmarks.worker`."""

import importlib.metadata
import json
import platform
import runpy
import subprocess

from benchmarks.engines.base import Engine, Reply, Unavailable
from benchmarks.engines.dialects import SYMPY
from benchmarks.problems.problem import Problem
from benchmarks.process import ROOT, Process, worker_command
from benchmarks.worker import unwrap


def _installed(package: str) -> str:
    try:
        return importlib.metadata.version(package)
    except importlib.metadata.PackageNotFoundError:
        raise Unavailable(f"the Python package {package} is not installed") from None


class Library(Engine):
    definite = True
    idle = json.dumps({"do": "nothing"})
    forget = json.dumps({"do": "forget"})

    def launch(self) -> Process:
        return Process(worker_command(self.name))

    def request(self, integrand: str, variable: str, limit: float) -> str:
        return json.dumps(
            {"do": "integrate", "integrand": integrand, "variable": variable, "limit": limit}
        )

    def definite_request(self, problem: Problem, limit: float) -> str:
        fields = ("integrand", "variable", "lower", "upper", "assume")
        given = {name: getattr(problem, name) for name in fields}
        return json.dumps({"do": "evaluate", **given, "limit": limit})

    def interpret(self, output: str) -> Reply:
        reply = unwrap(output)
        if "error" in reply:
            return Reply("error", note=reply["error"][:300])
        if reply.get("timeout"):
            return Reply("timeout")
        answer = reply.get("answer", "")
        claim = "claimed" if reply.get("nonelementary") else ""
        return Reply(
            "answer" if answer else "unevaluated", answer, claim, reply.get("note", ""),
            valid_if=reply.get("valid_if", "True"),
        )  # fmt: skip


class Risch(Library):
    name = "risch"

    def version(self) -> str:
        number = runpy.run_path(str(ROOT / "integrate" / "version.py"))["__version__"]
        try:
            describe = ["git", "describe", "--always", "--dirty"]
            commit = subprocess.run(describe, cwd=ROOT, capture_output=True, text=True).stdout
        except OSError:
            commit = ""
        parts = [f"risch {number} {commit}".strip(), f"gmpy2 {_installed('gmpy2')}"]
        return ", ".join([*parts, f"Python {platform.python_version()}"])


class SymPy(Library):
    name = "sympy"
    dialect = SYMPY

    def version(self) -> str:
        return f"SymPy {_installed('sympy')}, Python {platform.python_version()}"
