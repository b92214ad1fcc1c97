"""Being safe inside another program."""

import gc
import os
import random
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import gmpy2
import pytest

from integrate import ParseError, integrate, parse
from integrate.expr import LimitError
from kernel import deadline

PROBLEMS = [
    "1/(x^4 + a)", "x*log(x^2)/log(x)", "exp(x)*sin(x)^2", "sqrt(x + sqrt(x))", "1/(a + b*cos(x))",
    "log(x)^2/(x + 1)", "x^m*exp(a*x^n)", "(a + b*x)^3/(c + d*x)^2", "1/(x^5 + x + 1)",
    "2^x*3^x/(1 + 6^x)",
]  # fmt: skip


def describe(integrand):
    result = integrate(integrand, timeout=600)
    return f"{result.status} {result.partial} {result.remainder} {result.reason}"


def test_threads_give_the_same_answers():
    expected = [describe(problem) for problem in PROBLEMS]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(6) as pool:
            assert list(pool.map(describe, PROBLEMS * 6)) == expected * 6
    finally:
        sys.setswitchinterval(interval)


def test_answers_do_not_depend_on_the_hash_seed_or_on_history():
    script = (
        "import sys; from integrate import integrate\n"
        "print(sorted(str(integrate(f)) for f in sys.argv[1:]))"
    )
    outputs = {
        subprocess.run(
            [sys.executable, "-c", script, *problems],
            env=os.environ | {"PYTHONHASHSEED": seed},
            cwd=Path(__file__).parents[1],
            capture_output=True,
            check=True,
        ).stdout
        for seed, problems in (("1", PROBLEMS), ("2", PROBLEMS[::-1]))
    }
    assert len(outputs) == 1


def test_a_timeout_works_in_a_thread_and_touches_no_other():
    with ThreadPoolExecutor(2) as pool:
        endless = pool.submit(integrate, "1/(x^599 + x + 1)^3", timeout=0.05)
        assert pool.submit(integrate, "x*log(x)").result().status == "elementary"
        result = endless.result()
    assert result.status == "undecided" and result.timed_out and "time limit" in result.reason
    assert (str(result.partial), result.remainder) == ("0", result.integrand)


@pytest.mark.parametrize("integrand", PROBLEMS)
def test_a_timeout_at_any_checkpoint_leaves_a_true_result(integrand, monkeypatch):
    """The clock ticks once a look, so each limit stops the work at another checkpoint."""
    status = integrate(integrand).status
    limit = 1
    while True:
        monkeypatch.setattr(deadline, "monotonic", iter(range(10**9)).__next__)
        result = integrate(integrand, timeout=limit)
        assert result.status in ("undecided", status) and result.verify()
        if not result.timed_out:
            break
        limit *= 3
    assert result.status == status and limit > 1


def settings():
    handlers = [signal.getsignal(number) for number in signal.Signals if number.name == "SIGALRM"]
    limits = sys.getrecursionlimit(), sys.get_int_max_str_digits()
    return limits, repr(gmpy2.get_context()), random.getstate(), handlers, gc.isenabled()


def test_no_global_setting_changes():
    gmpy2.get_context().clear_flags()
    before = settings()
    for problem in PROBLEMS:
        assert integrate(problem, timeout=600).verify()
    gmpy2.get_context().clear_flags()
    assert settings() == before


def test_the_callers_precision_does_not_matter():
    expected = [describe(problem) for problem in PROBLEMS]
    with gmpy2.context(precision=4):
        assert [describe(problem) for problem in PROBLEMS] == expected


def test_long_coefficients_parse_and_print():
    digits = "7" * 10_000
    answer = integrate(f"{digits}*exp(x) + 1/(x + {digits})").antiderivative
    assert str(answer) == f"{digits}*exp(x) + log(x + {digits})"
    assert parse(str(answer)) == answer


def test_nothing_is_kept_between_calls():
    def objects_after(first, last):
        for k in range(first, last):
            assert integrate(f"log(x + {k})/(x + a{k})^2 + sin({k}*x)/x").antiderivative is not None
        gc.collect()
        return len(gc.get_objects())

    warm = objects_after(1, 10)
    assert objects_after(10, 110) - warm < 50


@pytest.mark.parametrize(
    "integrand", ["9^9^9^9", "(x+1)^(10^9)*log(x)", "(" * 100_000 + "x"], ids=len
)
def test_enormous_input_is_refused(integrand):
    with pytest.raises((ParseError, LimitError), match="digits|degree|nested"):
        integrate(integrand)


def test_a_flat_sum_of_twenty_thousand_terms():
    result = integrate(" + ".join(f"{k + 1}*x^{k}" for k in range(20_000)))
    assert result.antiderivative == parse(" + ".join(f"x^{k + 1}" for k in range(20_000)))


def test_long_sums_of_unrelated_terms_are_taken_apart():
    poles = " + ".join(f"1/(x + {k}) + a{k}*exp({k}*x)" for k in range(1, 300))
    expected = " + ".join(f"log(x + {k}) + a{k}*exp({k}*x)/{k}" for k in range(1, 300))
    assert integrate(poles).antiderivative == parse(expected)


def test_terms_taken_apart_may_still_cancel():
    filler = " + ".join(f"1/(x + {k})" for k in range(2, 30))
    result = integrate(f"log(x)/(x + 1) + {filler} + log(x + 1)/x", special=False)
    assert result.status == "elementary" and result.verify()
    assert integrate(f"log(x)/(x + 1) + {filler}", special=False).status == "nonelementary"


def test_the_deepest_nesting_needs_no_more_stack():
    text = "x"
    for _ in range(39):
        text = f"1/(1 + {text})"
    assert integrate(text).verify()
    assert integrate("log(" * 118 + "2" + ")" * 118).status == "elementary"


@pytest.mark.parametrize(
    ("integrand", "answer"),
    [("x^100000", "x**100001/100001"), ("3*(2*x + 1)^5000", "(2*x + 1)**5001/3334")],
)
def test_a_high_power_is_not_expanded(integrand, answer):
    assert str(integrate(integrand).antiderivative) == answer
