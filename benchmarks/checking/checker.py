"""Run the numeric check in a process of its own, which is killed if it takes too long."""

import json
from dataclasses import asdict

from benchmarks.problems.problem import Problem
from benchmarks.process import Died, Process, worker_command
from benchmarks.worker import Message, unwrap

START_SECONDS = 60.0


class Checker:
    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.process: Process | None = None

    def __call__(self, integrand: str, variable: str, answer: str) -> tuple[str, str]:
        """Return the verdict of `check.check` and its note."""
        # Stopping at half the bound leaves time to finish the current point and give a verdict.
        request = {
            "integrand": integrand, "variable": variable, "answer": answer,
            "seconds": self.seconds / 2,
        }  # fmt: skip
        return self._ask(request)

    def value(self, problem: Problem, answer: str, valid_if: str) -> tuple[str, str]:
        """Return the verdict of `values.check_value` and its note."""
        return self._ask({"problem": asdict(problem), "answer": answer, "valid_if": valid_if})

    def _ask(self, request: Message) -> tuple[str, str]:
        try:
            if self.process is None:
                self.process = Process(worker_command("check"))
                self.process.exchange("{}", START_SECONDS)
            reply = unwrap(self.process.exchange(json.dumps(request), self.seconds))
        except (TimeoutError, Died) as error:
            self.close()
            return "unchecked", f"the check failed: {error}"
        if "error" in reply:
            return "unchecked", f"the check failed: {reply['error']}"
        verdict, note = reply["verdict"]
        return verdict, note

    def close(self) -> None:
        if self.process is not None:
            self.process.close()
            self.process = None
