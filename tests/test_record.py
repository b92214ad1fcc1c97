import json
import pickle

import pytest

from integrate import from_record, integrate, to_record
from integrate.expr import InputError, parse


def test_the_fields_of_version_1():
    record = to_record(integrate("1/t"))
    assert isinstance(record.pop("reason"), str)
    assert record == {
        "version": 1,
        "integrand": "1/t",
        "variable": "t",
        "status": "elementary",
        "antiderivative": "log(t)",
        "partial": "log(t)",
        "remainder": "0",
        "conditions": [],
        "timed_out": False,
    }


@pytest.mark.parametrize("text", ["1/(d + e*x)", "x + 1/log(x)", "1/(x^3 + x + 1)", "x + x^x"])
def test_results_survive_json_and_pickle(text):
    result = integrate(text)
    record = json.loads(json.dumps(to_record(result)))
    for copy in (from_record(record), pickle.loads(pickle.dumps(result))):
        assert copy.status is result.status and copy.integrand == parse(text)
        assert (copy.partial, copy.remainder) == (result.partial, result.remainder)
        assert to_record(copy) == record


def test_steps_are_recorded_on_request():
    result = integrate("x*log(x)")
    steps = to_record(result, steps=True)["steps"]
    assert steps and [step["title"] for step in steps] == [step.title for step in result.steps]


@pytest.mark.parametrize(
    "damage",
    [{"version": 2}, {"status": "error"}, {"partial": None}, {"timed_out": "no"}, {"partial": "("}],
)
def test_a_damaged_record_is_refused(damage):
    with pytest.raises(InputError):
        from_record(to_record(integrate("x")) | damage)
