"""What all engines share: a warm process, a hard limit and one way of timing."""

import time
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import partial
from typing import Self

from benchmarks.engines.dialects import Dialect, safe_names
from benchmarks.problems.assumptions import facts
from benchmarks.problems.problem import Problem
from benchmarks.process import Died, Process

START_SECONDS = 60.0
GRACE_SECONDS = 0.2  # lets an engine with a limit of its own stop without being killed
SHORTEST_SECONDS = 1e-5
CALIBRATIONS = 20

# Solved after each start, so that no problem pays for loading a library.
WARM_UP = (
    "7*x + 1/7",
    "sqrt(7)*x + pi",
    "(x**3 + 1)/(x**2 + 7)**2",
    "7/(x**2 + a)",
    "1/(x**3 - 7)",
    "x**2*log(x + 7)**2",
    "(1 + log(x))/(x*log(x) + log(7))",
    "(2*x**2 + 1)*exp(x**2 + 7)",
    "1/(exp(x) + 7)",
    "exp(7*x)/x",
    "sin(7*x)**2/cos(7*x)",
    "I*tan(7*x)",
    "x*sqrt(x**2 + 7)",
)
DEFINITE_WARM_UP = (
    Problem("", "x*log(x + 7)", lower="0", upper="7"),
    Problem("", "Abs(x - 1)*sin(7*x)", lower="0", upper="pi"),
    Problem("", "1/(x**2 + 7)", lower="-oo", upper="oo"),
    Problem("", "1/(7 + cos(x))", lower="0", upper="2*pi"),
    Problem("", "7/sqrt(x)", lower="0", upper="oo"),
    Problem("", "exp(-7*a*x**2)", lower="0", upper="oo", assume="a > 0"),
)


class Unavailable(RuntimeError):
    """The engine is not installed, or does not start."""


@dataclass(frozen=True)
class Reply:
    outcome: str  # "answer", "unevaluated", "timeout" or "error"
    answer: str = ""
    nonelementary: str = ""  # "claimed" in so many words, "implied", or neither
    note: str = ""
    seconds: float = 0.0
    valid_if: str = "True"  # for a definite integral, whose answer is "oo" if it diverges


class Engine(ABC):
    name: str
    dialect: Dialect | None = None  # None passes the suite's text as it is
    definite = False  # whether it has a `definite_request`
    idle: str  # a request that takes the same path as a problem, and integrates nothing
    forget: str  # a request that clears the history and the caches of results

    def __init__(self) -> None:
        self.process: Process | None = None
        self.overhead = 0.0
        self.warmed_for_limits: Process | None = None

    @abstractmethod
    def version(self) -> str:
        """Describe the installed version, or raise `Unavailable`."""

    @abstractmethod
    def launch(self) -> Process:
        """Start the engine."""

    @abstractmethod
    def request(self, integrand: str, variable: str, limit: float) -> str:
        """Write the command that integrates and prints."""

    def definite_request(self, problem: Problem, limit: float) -> str:
        """Write the command for a definite problem, which is in the engine's spelling."""
        raise Unavailable(f"{self.name} is not driven on definite integrals")

    @abstractmethod
    def interpret(self, output: str) -> Reply:
        """Read what the command printed."""

    def converse(self, process: Process, request: str, seconds: float) -> str:
        return process.exchange(request, seconds)

    def start(self) -> Process:
        """Return the running process, which is first launched, warmed and calibrated if need be."""
        if self.process is None:
            self.process = process = self.launch()
            try:
                self.converse(process, self.idle, START_SECONDS)
                for integrand in WARM_UP:
                    request, _ = self._prepare(integrand, "x", START_SECONDS)
                    self._time(process, request, START_SECONDS)
                trips = [self._time(process, self.idle, START_SECONDS) for _ in range(CALIBRATIONS)]
            except (TimeoutError, Died) as error:
                self.close()
                raise Unavailable(f"it does not start: {error}") from error
            self.overhead = min(seconds for _, seconds in trips)
        return self.process

    def integrate(self, integrand: str, variable: str, limit: float) -> Reply:
        """Solve one problem. The answer is in SymPy's spelling; a timeout takes the limit."""
        process = self.start()  # first, since warming up may overwrite a prepared request's file
        return self._ask(process, *self._prepare(integrand, variable, limit), limit)

    def solve(self, problem: Problem, limit: float) -> Reply:
        """`integrate`, for a problem with or without limits."""
        if not problem.definite:
            return self.integrate(problem.integrand, problem.variable, limit)
        process = self.start()
        if self.warmed_for_limits is not process:
            try:
                for warm_up in DEFINITE_WARM_UP:
                    request, _ = self._prepare_definite(warm_up, START_SECONDS)
                    self._time(process, request, START_SECONDS)
            except (TimeoutError, Died) as error:
                self.close()
                raise Unavailable(f"{self.name} does not start: {error}") from error
            self.warmed_for_limits = process
        return self._ask(process, *self._prepare_definite(problem, limit), limit)

    def _ask(self, process: Process, request: str, names: dict[str, str], limit: float) -> Reply:
        begun = time.perf_counter()
        try:
            output, seconds = self._time(process, request, limit + GRACE_SECONDS)
        except TimeoutError:
            self.close()
            return Reply("timeout", seconds=limit)
        except Died as error:
            seconds = min(time.perf_counter() - begun, limit)
            self.close()
            return Reply("error", note=str(error), seconds=seconds)
        seconds = max(seconds - self.overhead, SHORTEST_SECONDS)
        reply = self.interpret(output)
        if reply.outcome == "timeout" or seconds > limit:
            return Reply("timeout", seconds=limit)
        if self.dialect is None:
            return replace(reply, seconds=seconds)
        answer, valid_if = (self.dialect.read(t, names) for t in (reply.answer, reply.valid_if))
        return replace(reply, answer=answer, valid_if=valid_if, seconds=seconds)

    def _prepare(self, integrand: str, variable: str, limit: float) -> tuple[str, dict[str, str]]:
        if self.dialect is None:
            return self.request(integrand, variable, limit), {}
        names = safe_names(integrand, variable)
        return self.request(self.dialect.write(integrand, names), names[variable], limit), names

    def _prepare_definite(self, problem: Problem, limit: float) -> tuple[str, dict[str, str]]:
        if self.dialect is None:
            return self.definite_request(problem, limit), {}
        names = safe_names(problem.integrand, problem.variable, problem.names)
        write = partial(self.dialect.write, names=names)
        comparisons, integers = facts(problem.assume)
        clauses = [*map(write, comparisons), *(f"{names[name]} integer" for name in integers)]
        spelled = Problem(
            problem.id, write(problem.integrand), names[problem.variable],
            lower=write(problem.lower), upper=write(problem.upper), assume=", ".join(clauses),
        )  # fmt: skip
        return self.definite_request(spelled, limit), names

    def _time(self, process: Process, request: str, limit: float) -> tuple[str, float]:
        self.converse(process, self.forget, START_SECONDS)
        begun = time.perf_counter()
        output = self.converse(process, request, limit)
        return output, time.perf_counter() - begun

    def close(self) -> None:
        if self.process is not None:
            self.process.close()
            self.process = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
