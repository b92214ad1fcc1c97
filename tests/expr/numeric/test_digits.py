import gmpy2
import pytest

from integrate.expr import EvaluationError, InputError, parse


def test_evaluate_gives_the_digits_asked_for():
    value = parse("4*atan(x)").evaluate(x=1, digits=50)
    assert f"{value:.49f}" == "3.1415926535897932384626433832795028841971693993751"
    assert parse("sqrt(x)").evaluate({"x": -4}) == gmpy2.mpc(0, 2)
    assert float(parse("li(x)").evaluate(x="E")) == pytest.approx(1.8951178163559368)


def test_evaluate_raises_its_precision_through_cancellation():
    assert float(parse("exp(x) - 1").evaluate(x="10^-200")) == pytest.approx(1e-200, abs=0)
    assert float(parse("x/(exp(x) - 1)").evaluate(x="10^-200")) == pytest.approx(1)
    assert parse("log(4) - 2*log(2)").evaluate() == 0


def test_evaluate_refuses_poles_missing_values_and_absurd_precision():
    with pytest.raises(EvaluationError, match="pole"):
        parse("1/x").evaluate(x=0)
    with pytest.raises(EvaluationError, match="pole"):
        parse("1/(x - pi)").evaluate(x="pi")
    with pytest.raises(EvaluationError, match="a has no value"):
        parse("a*x").evaluate(x=1)
    with pytest.raises(InputError, match="digits"):
        parse("pi").evaluate(digits=0)
