"""`integrate` with limits: what it reads, and what its result can do."""

import json
import math
import pickle
import sys
from decimal import Decimal
from fractions import Fraction

import pytest

from integrate import (
    Approximation,
    Convergence,
    DefiniteResult,
    EvaluationError,
    InputError,
    ParseError,
    Result,
    from_record,
    integrate,
    parse,
    to_record,
)
from integrate.expr import Sym


class Foreign:
    """Stands for a SymPy expression, which is known by this attribute and read as it prints."""

    free_symbols = frozenset()

    def __init__(self, text):
        self.text = text

    def __str__(self):
        return self.text


class Tuple(Foreign):
    def __init__(self, *args):
        self.args = args


@pytest.mark.parametrize(
    "half", ["1/2", 0.5, Fraction(1, 2), Decimal("0.5"), parse("1/2"), Foreign("1/2")]
)
def test_kinds_of_limit(half):
    result = integrate("x", ("x", 0, half))
    assert type(result) is DefiniteResult and result.value == parse("1/8")
    assert result.status is Convergence.CONVERGENT and str(result.valid_if) == "True"


@pytest.mark.parametrize(
    "end", ["oo", "+oo", "inf", "∞", " Infinity", math.inf, Decimal("inf"), Foreign("oo")]
)
def test_spellings_of_infinity(end):
    assert str(integrate("exp(-x)", ("x", 0, end))) == "1"


@pytest.mark.parametrize("end", ["-oo", "- inf", "−∞", "-Infinity", -math.inf, Foreign("-oo")])
def test_spellings_of_minus_infinity(end):
    assert str(integrate("exp(x)", ("x", 0, end))) == "-1"


def test_ways_to_give_a_range():
    for bounds in (["t", 0, 2], (Sym("t"), 0, 2), (None, 0, 2), Tuple(Foreign("t"), 0, 2)):
        assert str(integrate("t", variable=bounds)) == "2"
    assert type(integrate("t", variable="t")) is Result


def test_iterated_integrals_go_from_the_inside():
    inner, outer = ("y", 0, "x"), ("x", 0, 1)
    result = integrate("y", inner, outer)
    assert result.value == integrate("y", [inner, outer]).value == parse("1/6")
    assert [bounds.x.name for bounds in result.ranges] == ["y", "x"] and not result.parameters
    assert integrate("a*y", inner, ("x", 0, "x")).parameters == {"a", "x"}


def test_a_principal_value():
    assert integrate("1/x", ("x", -1, 1)).status == "divergent"
    assert str(integrate("1/x", ("x", -1, 1), principal=True)) == "0"


@pytest.mark.parametrize(
    ("integrand", "limit", "assume", "meaning"),
    [
        ("1/x", "e", None, "E"),
        ("1/x", "e^2", None, "exp(2)"),
        ("e^x", "e", "e > 0", "E"),
        ("e^x", Foreign("e"), None, "E"),
        ("e*x", "e", None, "e"),
        ("e*x", "E", None, "E"),
        ("1/x", "e", "e > 1", "e"),
        ("1/x", Foreign("e"), None, "e"),
    ],
)
def test_the_letter_e_in_a_limit(integrand, limit, assume, meaning):
    result = integrate(integrand, ("x", 1, limit), assume=assume)
    assert str(result.ranges[0].upper) == meaning
    assert from_record(to_record(result)).ranges == result.ranges


def test_the_letter_e_among_several_variables():
    assert integrate("e^y", ("x", 0, 1), ("y", 0, 1)).value == parse("E - 1")
    result = integrate("e*x", ("x", 0, "e"), ("e", 0, 1))
    assert result.value == parse("1/8")


@pytest.mark.parametrize(
    ("ranges", "cause"),
    [
        ([("x", 0)], "not a tuple of 2"),
        ([()], "not a tuple of 0"),
        ([("x", 0, 1, 2)], "not a tuple of 4"),
        (["x", 0, 1], "a range is a variable, a lower and an upper limit"),
        ([("x", 0, 1), "a > 0"], "not 'a > 0'"),
        ([("2", 0, 1)], "the variable must be a symbol"),
        ([("x", "I", 1)], "the lower limit of x is not real"),
        ([("x", 0, "sqrt(-2)")], "the upper limit of x is not real"),
        ([("x", 0, "a + I")], "the upper limit of x is not real"),
        ([("x", 0, 1j)], "the upper limit of x is not real"),
        ([("x", 0, None)], "the upper limit of x cannot be read"),
        ([("x", 0, math.nan)], "nan is not a finite number"),
        ([("x", "1/(", 1)], "in the lower limit of x"),
        ([("x", 0, 1), ("x", 0, 2)], "x has two ranges"),
        ([(None, 0, 1), ("x", 0, 2)], "name each variable"),
        ([("x", 0, 1), ("y", 0, "x")], "a limit of y depends on the inner variable x"),
    ],
)
def test_bad_ranges(ranges, cause):
    with pytest.raises(InputError, match=cause):
        integrate("x", *ranges)


def test_other_bad_input():
    with pytest.raises(InputError, match="a principal value needs limits"):
        integrate("1/x", principal=True)
    with pytest.raises(InputError, match="contradict"):
        integrate("x", ("x", 0, "a"), assume="a > 1, a < 0")
    with pytest.raises(ParseError) as caught:
        integrate("x", ("x", 0, "1 + * 2"))
    assert (caught.value.text, caught.value.column) == ("1 + * 2", 5)


def test_how_results_print():
    result = integrate("x^s", ("x", 0, 1))
    assert repr(result) == "<DefiniteResult convergent: 1/(s + 1) if s > -1>"
    assert result.latex() == r"\int_{0}^{1} x^{s} \, dx = \frac{1}{s + 1} \quad \text{if } s > -1"
    assert result._repr_latex_() == rf"$\displaystyle {result.latex()}$"
    result = integrate("1/x^2", ("x", -1, "oo"), principal=True)
    assert str(result) == f"divergent: {result.reason}" and "x = 0" in result.reason
    assert result.latex() == (
        r"\mathrm{p.v.} \int_{-1}^{\infty} \frac{1}{x^{2}} \, dx \quad \text{is divergent}"
    )
    result = integrate("x + y", ("y", 0, "x"), ("x", 0, "n"), assume="n positive integer")
    assert result.latex().startswith(r"\int_{0}^{n} \int_{0}^{x} \left(x + y\right) \, dy \, dx =")
    assert result.latex().endswith(r"\text{assuming } n > 0,\ n \text{ integer}")


def test_steps_repeat_the_whole_problem():
    result = integrate("exp(-a*x)", ("x", 0, "oo"), assume="a > 0")
    assert len(result.steps) > 1 and str(result.steps[-1]) == "convergent: 1/a"
    assert result.steps is result.steps
    assert str(integrate("1/x", ("x", -1, 1), principal=True).steps[-1]) == "convergent: 0"


def test_the_time_limit_covers_what_comes_later():
    result = integrate("x^x", ("x", 0, "sqrt(2)"), assume="a > 0", timeout=0)
    assert (result.status, result.value, result.timed_out) == ("undecided", None, True)
    assert "time limit" in result.steps[-1].text
    with pytest.raises(EvaluationError, match="time limit"):
        result.numeric()


RESULTS = [
    (["x^s", ("x", 0, 1)], {}),
    (["1/x", ("x", "a", "b")], {}),
    (["a/x", ("x", 0, 1)], {}),
    (["1/(x^2 + a^2)", ("x", "-oo", "oo")], {}),
    (["sin(m*x)*sin(n*x)", ("x", 0, "pi")], {"assume": "m, n positive integer"}),
    (["1/x", ("x", -1, 1)], {"principal": True}),
    (["x*y", ("y", 0, "x"), ("x", 0, 1)], {}),
    (["x^x", ("x", 0, 1)], {"timeout": 0}),
]


@pytest.mark.parametrize(("arguments", "options"), RESULTS)
def test_results_survive_pickling_and_records(arguments, options):
    result = integrate(*arguments, **options)
    record = json.loads(json.dumps(to_record(result)))
    fields = "integrand ranges principal assumptions status value valid_if reason timed_out"
    for copy in (pickle.loads(pickle.dumps(result)), from_record(record)):
        assert all(getattr(copy, name) == getattr(result, name) for name in fields.split())
        assert str(copy) == str(result)


def test_the_record():
    result = integrate("x^s", ("x", 0, 1))
    assert to_record(result) == {
        "version": 2, "integrand": "x**s", "ranges": [["x", "0", "1"]], "principal": False,
        "status": "convergent", "value": "1/(s + 1)", "valid_if": "s > -1",
        "reason": result.reason, "timed_out": False,
    }  # fmt: skip
    assert to_record(result, steps=True)["steps"][-1]["title"] == "convergent"
    assert to_record(integrate("x"))["version"] == 1


@pytest.mark.parametrize(
    "change",
    [
        {"version": 1}, {"version": 3}, {"status": "elementary"}, {"value": None},
        {"valid_if": "s"}, {"valid_if": None}, {"principal": "no"}, {"ranges": []},
        {"ranges": [["x", "0"]]}, {"ranges": [[{}, "0", "1"]]}, {"ranges": [["x", "0", "I"]]},
    ],
)  # fmt: skip
def test_a_damaged_record_is_refused(change):
    with pytest.raises(InputError):
        from_record(to_record(integrate("x", ("x", 0, 1))) | change)


def test_a_number_where_there_is_no_closed_form():
    result = integrate("x^x", ("x", 0, 1))
    number = result.numeric(25)
    assert type(number) is Approximation and number.text == "0.7834305107121344070592644"
    assert "numerical" in str(number) and result.value is None and result.status == "undecided"
    assert float(integrate("a*x^x", ("x", 0, "b")).numeric(a=2, b=1)) == pytest.approx(1.566861021)


def test_a_number_from_the_exact_value(monkeypatch):
    monkeypatch.setitem(sys.modules, "mpmath", None)
    assert integrate("4/(1 + x^2)", ("x", 0, 1)).numeric(20).text == "3.1415926535897932385"
    assert float(integrate("x", ("x", -1, 1)).numeric()) == 0
    assert float(integrate("x^s", ("x", 0, 1)).numeric(s="-1/2")) == 2
    assert float(integrate("x", ("x", 0, "x")).numeric(x="sqrt(6)")) == pytest.approx(3)
    assert complex(integrate("sqrt(x)", ("x", -1, 0)).numeric()) == pytest.approx(2j / 3)


def test_a_number_outside_the_condition():
    assert float(integrate("a/x", ("x", 0, 1)).numeric(a=0)) == 0
    with pytest.raises(EvaluationError, match=r"divergent integral has no value.*x = 0"):
        integrate("x^s", ("x", 0, 1)).numeric(s=-2)  # where the formula would give -1
    with pytest.raises(EvaluationError, match="divergent integral has no value"):
        integrate("1/x^2", ("x", -1, 1)).numeric()


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"a": 1}, "needs a number for n"),
        ({"a": 1, "n": 2, "x": 3}, "no parameter x"),
        ({"a": "b", "n": 2}, "must be a real number"),
        ({"a": 1j, "n": 2}, "must be a real number"),
        ({"a": "-pi", "n": 2}, "contradict the assumption a > 0"),
        ({"a": 1, "n": 3}, "n = 3 contradicts"),
        ({"a": 1, "n": "pi"}, "n = pi contradicts"),
        ({"a": 1, "n": 2, "digits": 0}, "digits must be"),
    ],
)
def test_unfit_values(values, cause):
    result = integrate("a*x", ("x", 0, "n"), assume="a > 0, n even")
    with pytest.raises(InputError, match=cause):
        result.numeric(**values)
