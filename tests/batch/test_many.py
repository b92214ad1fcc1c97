import multiprocessing
from concurrent.futures import (
    BrokenExecutor,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
)
from contextlib import nullcontext

import pytest

from integrate import integrate_many
from integrate.batch import Failure
from integrate.expr import Sym

PROBLEMS = ["1/x", "1/(", 2 * Sym("x"), ("a/t", "t"), None, "1/log(x)"]
EXECUTORS = {
    "none": nullcontext,
    "threads": lambda: ThreadPoolExecutor(3),
    "processes": lambda: ProcessPoolExecutor(2, multiprocessing.get_context("spawn")),
}


@pytest.mark.parametrize("kind", EXECUTORS)
def test_every_executor_gives_the_same_outcomes_in_order(kind):
    with EXECUTORS[kind]() as executor:
        outcomes = integrate_many(iter(PROBLEMS), executor=executor, special=False)
    answers = [str(outcome.antiderivative) for outcome in outcomes]
    assert answers == ["log(x)", "None", "x**2", "a*log(t)", "None", "None"]
    assert [o.kind for o in outcomes if isinstance(o, Failure)] == ["input", "input"]
    assert outcomes[-1].status == "nonelementary"


def test_the_variable_and_the_timeout_reach_each_problem():
    assert integrate_many(["a/t"], "t")[0].variable == Sym("t")
    assert integrate_many(["(x + 1)^50*log(x)^50"], timeout=1e-9)[0].timed_out


def test_an_executor_that_breaks_keeps_what_was_finished():
    class Breaking(Executor):
        submitted = 0

        def submit(self, function, *arguments):
            self.submitted += 1
            future = Future()
            if self.submitted == 1:
                future.set_result(function(*arguments))
            elif self.submitted == 2:
                future.set_exception(BrokenExecutor("lost"))
            else:
                raise BrokenExecutor("closed")
            return future

    done, lost, refused = integrate_many(["x"] * 3, executor=Breaking())
    assert done.status == "elementary" and lost.kind == refused.kind == "worker"


def test_one_string_is_not_taken_for_its_characters():
    with pytest.raises(TypeError):
        integrate_many("x+1")
