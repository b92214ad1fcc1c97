"""Pieces live in a variable of their own, and add up to the integrand."""

import pytest

from integrate.expr import Sym, parse
from integrate.special.charts import pieces_in
from integrate.tower.builder import build


@pytest.mark.parametrize("text", ["x^m/log(x)", "(x^2 + 1/x)/(a - log(x))^2", "w*x/log(x + 1)"])
def test_pieces_in_a_logarithm(text):
    builder, f = build(parse(text), Sym("x"))
    tower = builder.tower
    pieces = pieces_in(f, tower.subtower(f)[1])
    assert tower.field.sum(piece.as_integrand(tower) for piece in pieces) == f
    for chart, rational, factor, rate in pieces:
        assert rational.depends_on(chart.w)
        assert not rational.depends_on(tower.variables)
        assert tower.derive(factor) == chart.leave(rate) * factor * tower.derive(chart.value)
