"""Functions whose derivatives hold their other orders stay out of towers."""

import pytest

from integrate import integrate


@pytest.mark.parametrize(
    "integrand",
    [
        "besselj(1/2, x)*sqrt(x)",  # a sine in disguise
        "besseli(0, x) - besseli(2, x) - 2*besseli(1, x)/x",  # zero
        "exp(x^2)*besselj(1/2, pi)",  # zero
        "x*polygamma(1, x)",
    ],
)
def test_no_verdict_rests_on_them(integrand):
    assert integrate(integrand).status == "undecided"


def test_a_definite_integral_has_a_number():
    pytest.importorskip("mpmath")
    result = integrate("besselj(1, x)", ("x", 0, 1))
    assert result.value is None
    assert float(result.numeric(10).value) == pytest.approx(1 - 0.7651976865579666)
