"""Random problems whose verdict is known by construction."""

import pytest

from integrate import integrate
from tests.generators import disagreements, elementary_problem, nonelementary_problem


@pytest.mark.parametrize("seed", range(700))
def test_derivatives_integrate_back(seed):
    result = integrate(elementary_problem(seed), "x", special=False)
    assert result.status == "elementary", result.reason
    assert disagreements(result) == []


@pytest.mark.parametrize("seed", range(1000, 1350))
def test_a_nonelementary_term_is_noticed(seed):
    result = integrate(nonelementary_problem(seed), "x", special=False)
    assert result.status == "nonelementary", result.reason
    assert disagreements(result) == []
