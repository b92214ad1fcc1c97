"""The child process of the engines that are Python libraries, and of the checker.

`python -m benchmarks.worker SERVICE` reads one JSON request a line and writes one JSON reply.
"""

import json
import os
import re
import sys
from collections.abc import Callable
from typing import Any

from benchmarks.problems.assumptions import facts

Message = dict[str, Any]
Service = Callable[[Message], Message]

#: Comparisons of a renamed parameter with a number that settle its sign.
_SIGNS = (
    (r"(k\d+)(?:>[\d./]+|>=[1-9][\d./]*)", "positive"), (r"(k\d+)>=0", "nonnegative"),
    (r"(?:[\d./]+<|[1-9][\d./]*<=)(k\d+)", "positive"), (r"0<=(k\d+)", "nonnegative"),
    (r"(k\d+)<(?:0|-[\d./]+)", "negative"), (r"(k\d+)<=0", "nonpositive"),
)  # fmt: skip


def _risch() -> Service:
    from integrate import integrate

    def evaluate(request: Message) -> Message:
        bounds = request["variable"], request["lower"], request["upper"]
        assume = request["assume"] or None
        result = integrate(request["integrand"], bounds, assume=assume, timeout=request["limit"])
        if result.status == "undecided":
            return {"timeout": result.timed_out, "note": result.reason}
        answer = "oo" if result.value is None else str(result.value)
        return {"answer": answer, "valid_if": str(result.valid_if)}

    def serve(request: Message) -> Message:
        if request["do"] == "evaluate":
            return evaluate(request)
        if request["do"] != "integrate":
            return {}
        result = integrate(request["integrand"], request["variable"], timeout=request["limit"])
        answer = result.antiderivative
        return {
            "answer": "" if answer is None else str(answer),
            "nonelementary": result.status == "nonelementary",
            "timeout": result.timed_out and answer is None,
            "note": result.reason if answer is None else "",
        }

    return serve


def _sympy() -> Service:
    import sympy
    from sympy.core.cache import clear_cache
    from sympy.integrals.risch import NonElementaryIntegral

    names = {name: getattr(sympy, name) for name in sympy.__all__}

    def symbols(request: Message) -> dict[str, Any]:
        """Real symbols, with what SymPy can hold of the assumptions: signs, and being whole."""
        comparisons, integers = facts(request["assume"])
        text = " ".join(request[part] for part in ("integrand", "lower", "upper", "assume"))
        kinds = {name: {"real": True} for name in ("x", *re.findall(r"\bk\d+\b", text))}
        for name in integers:
            kinds[name]["integer"] = True
        for pattern, kind in _SIGNS:
            for found in filter(None, (re.fullmatch(pattern, c) for c in comparisons)):
                kinds[found[1]][kind] = True
        return {name: sympy.Symbol(name, **kind) for name, kind in kinds.items()}

    def evaluate(request: Message) -> Message:
        known = symbols(request)
        f, *bounds = (
            sympy.parse_expr(request[part], known, global_dict=names)
            for part in ("integrand", "variable", "lower", "upper")
        )
        answer = sympy.integrate(f, tuple(bounds))
        if answer.has(sympy.Integral) and not answer.has(sympy.Piecewise):
            return {}
        undone = dict.fromkeys(answer.atoms(sympy.Integral), sympy.Symbol("unevaluated"))
        return {"answer": str(answer.xreplace(undone))}

    def serve(request: Message) -> Message:
        if request["do"] == "evaluate":
            return evaluate(request)
        if request["do"] == "forget":
            clear_cache()
        if request["do"] != "integrate":
            return {}
        f = sympy.parse_expr(request["integrand"], global_dict=names)
        answer = sympy.integrate(f, sympy.Symbol(request["variable"]))
        if answer.has(sympy.Integral):
            return {"nonelementary": answer.has(NonElementaryIntegral)}
        return {"answer": str(answer)}

    return serve


def _check() -> Service:
    from benchmarks.checking.check import check
    from benchmarks.checking.values import check_value
    from benchmarks.problems.problem import Problem

    def serve(request: Message) -> Message:
        if "problem" in request:
            return {"verdict": check_value(Problem(**request.pop("problem")), **request)}
        return {"verdict": check(**request)} if request else {}

    return serve


def main(service: str) -> None:
    sys.set_int_max_str_digits(0)
    serve = {"risch": _risch, "sympy": _sympy, "check": _check}[service]()
    # Whatever a library prints must stay out of the replies.
    replies = os.fdopen(os.dup(1), "w")
    silence = os.open(os.devnull, os.O_WRONLY)
    os.dup2(silence, 1)
    os.dup2(silence, 2)
    for line in sys.stdin:
        try:
            reply = serve(json.loads(line))
        except Exception as error:
            reply = {"error": f"{type(error).__name__}: {error}"[:300]}
        replies.write(f"@BEGIN@{json.dumps(reply)}@END@\n")
        replies.flush()


def unwrap(output: str) -> Message:
    """Read the reply in what a worker wrote."""
    reply: Message = json.loads(output.partition("@BEGIN@")[2].rpartition("@END@")[0])
    return reply


if __name__ == "__main__":
    main(sys.argv[1])
