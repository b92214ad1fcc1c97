"""The engines that are driven through their consoles."""

import re
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from benchmarks.engines.base import START_SECONDS, Engine, Reply, Unavailable
from benchmarks.engines.dialects import FRICAS, GIAC, MAXIMA
from benchmarks.problems.assumptions import facts
from benchmarks.problems.problem import Problem
from benchmarks.process import END, Process


def _version(program: str, pattern: str) -> str:
    if shutil.which(program) is None:
        raise Unavailable(f"the command {program} is not installed")
    output = subprocess.run(
        [program, "--version"], capture_output=True, text=True, timeout=START_SECONDS
    ).stdout
    return ", ".join(re.findall(pattern, output)) or program


def _failure(output: str) -> Reply:
    return Reply("error", note=" ".join(output.replace("@END@", "").split())[:300])


class FriCAS(Engine):
    name = "fricas"
    dialect = FRICAS

    # The end mark is a command of its own, so that it is printed after an error too.
    _END = ')lisp (progn (princ "@END") (princ "@") (force-output))'
    _ENDED = re.compile(rb"@END@\s*Value = \w+\s*\n\Z")
    _PRINT = 'PRINC(concat(["@=", unparse(({})::InputForm), "=@"]))$Lisp\n' + _END
    _SETTINGS = (
        ")set output algebra off", ")set messages type off", ")set messages prompt none",
        ")set messages autoload off", ")set history off", ")set break resume",
    )  # fmt: skip

    idle = _PRINT.format("x")
    # This empties the cache of kernels but, unlike ")clear completely", keeps the loaded domains.
    forget = ")clear all\n" + _END

    def version(self) -> str:
        return _version("fricas", r"FriCAS .*|based on .*")

    def launch(self) -> Process:
        settings = [word for setting in self._SETTINGS for word in ("-eval", setting)]
        return Process(["fricas", "-nosman", *settings])

    def converse(self, process: Process, request: str, seconds: float) -> str:
        return process.exchange(request, seconds, self._ENDED)

    def request(self, integrand: str, variable: str, limit: float) -> str:
        if "%i" in integrand:
            integrand = f"({integrand})::Expression(Complex(Integer))"
        return self._PRINT.format(f"integrate({integrand},{variable})")

    def interpret(self, output: str) -> Reply:
        found = re.search(r"^\s*@=(.*)=@", output, re.S | re.M)
        if found is None:
            return _failure(output)
        if FRICAS.is_unevaluated(found[1]):
            return Reply("unevaluated", nonelementary="implied")
        return Reply("answer", found[1])


class Maxima(Engine):
    name = "maxima"
    dialect = MAXIMA
    definite = True

    # One statement does everything, since a second would be read as the answer to a question.
    _END = '?princ("@END@"),?terpri(),?force\\-output()'
    _PRINT = '(errcatch(?princ(sconcat("@=",string({}),"=@"))),' + _END + ")$"
    _ENDED_OR_ASKED = re.compile(END.pattern + rb"|\?\s*\n\Z")

    idle = _PRINT.format("x")
    forget = f"(display2d:false,linel:1000000,nolabels:true,kill(labels),forget(facts()),{_END})$"

    _MEANINGS = (
        (r"Is (.+?) positive\b.*", r"(\1)>0"), (r"Is (.+?) negative\b.*", r"(\1)<0"),
        (r"Is (.+) zero or nonzero\?", r"Ne(\1,0)"), (r"Is (.+) equal to (.+)\?", r"Ne(\1,\2)"),
    )  # fmt: skip

    def __init__(self) -> None:
        super().__init__()
        self.questions: list[str] = []  # those of the last request

    def version(self) -> str:
        return _version("maxima", r"Maxima .*")

    def launch(self) -> Process:
        return Process(["maxima", "--very-quiet"])

    def converse(self, process: Process, request: str, seconds: float) -> str:
        """Answer questions as for generic parameters: positive, non-zero, and no special value."""
        deadline = time.monotonic() + seconds
        self.questions = []
        while True:
            output = process.exchange(request, deadline - time.monotonic(), self._ENDED_OR_ASKED)
            if "@END@" in output:
                return output
            question = output.strip().splitlines()[-1]
            self.questions.append(" ".join(question.split()))
            signs = (sign for sign in ("positive", "negative", "nonzero") if sign in question)
            request = next(signs, "no") + ";"

    def request(self, integrand: str, variable: str, limit: float) -> str:
        return self._PRINT.format(f"integrate({integrand},{variable})")

    def definite_request(self, problem: Problem, limit: float) -> str:
        comparisons, integers = facts(problem.assume)
        steps = [f"assume({c})" for c in comparisons] + [f"declare({n},integer)" for n in integers]
        steps.append(
            f"integrate({problem.integrand},{problem.variable},{problem.lower},{problem.upper})"
        )
        return self._PRINT.format(f"({','.join(steps)})")

    def interpret(self, output: str) -> Reply:
        if "integral is divergent" in output or "Principal Value" in output:
            return Reply("answer", "inf", valid_if=self._answers_given())
        found = re.search(r"@=(.*)=@", output, re.S)
        if found is None:
            return _failure(output)
        if MAXIMA.is_unevaluated(found[1]):
            return Reply("unevaluated")
        return Reply("answer", found[1], valid_if=self._answers_given())

    def _answers_given(self) -> str:
        """The condition that the replies to its questions have put on the parameters."""
        conditions = []
        for question in self.questions:
            meanings = (
                m.expand(to) for p, to in self._MEANINGS if (m := re.fullmatch(p, question))
            )
            conditions.append(f"({next(meanings, 'True')})")
        return "&".join(conditions) or "True"


class Giac(Engine):
    """Integrands go through a file, since the console's line editor echoes byte by byte."""

    name = "giac"
    dialect = GIAC

    _PROMPT = re.compile(rb"(?:^|\n)\d+>> \Z")
    _PRINTED_OR_PROMPT = re.compile(rb"=@\s*\n\Z|" + _PROMPT.pattern)

    forget = "restart"

    def __init__(self) -> None:
        super().__init__()
        self.folder = tempfile.TemporaryDirectory(prefix="giac-")
        self.idle = self._command("idle", "x")
        self.prompted = False

    def _command(self, file: str, formula: str) -> str:
        path = Path(self.folder.name, file)
        path.write_text(f'print("@="+string({formula})+"=@");')
        return f'read("{path}")'

    def version(self) -> str:
        return "Giac " + _version("giac", r"\d+\.\d+\.\d+")

    def launch(self) -> Process:
        self.prompted = False
        return Process(["giac"])

    def converse(self, process: Process, request: str, seconds: float) -> str:
        """Stop at a printed answer: the prompt follows only when a sleeping thread next wakes."""
        if not self.prompted:
            process.exchange(None, seconds, self._PROMPT)
        output = process.exchange(request, seconds, self._PRINTED_OR_PROMPT)
        self.prompted = output.endswith(">> ")
        return output

    def request(self, integrand: str, variable: str, limit: float) -> str:
        return self._command("task", f"integrate({integrand},{variable})")

    def interpret(self, output: str) -> Reply:
        found = re.search(r"^@=(.*)=@", output, re.M)
        if found is None or "Error" in found[1]:
            return _failure(output)
        if GIAC.is_unevaluated(found[1]):
            return Reply("unevaluated")
        return Reply("answer", found[1])

    def __exit__(self, *exception: object) -> None:
        super().__exit__(*exception)
        self.folder.cleanup()
