"""Random integrands with a vanishing coefficient, a hidden zero or a step."""

import pytest

from integrate import integrate
from tests.planted import faults, planted_problem


@pytest.mark.parametrize("seed", range(90))
def test_the_answer_gives_the_area(seed):
    text, elementary = planted_problem(seed)
    result = integrate(text, "x")
    assert result.antiderivative is not None or not elementary, result.reason
    assert faults(text, elementary, result, result.continuous) == []
