"""The child process of the engines that are Python libraries, and of the checker.

`python -m benchmarks.worker SERVICE` reads one JSON request a line and writes one JSON reply.
"""

import json
import os
import sys
from collections.abc import Callable
from typing import Any

Message = dict[str, Any]
Service = Callable[[Message], Message]


def _risch() -> Service:
    from integrate import integrate

    def serve(request: Message) -> Message:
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

    def serve(request: Message) -> Message:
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

    def serve(request: Message) -> Message:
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
