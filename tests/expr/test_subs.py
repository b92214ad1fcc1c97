from integrate.expr import Sym, parse


def test_subs_takes_names_text_numbers_and_expressions():
    expr = parse("a*log(x) + x")
    assert expr.subs(x=1) == parse("1")
    assert expr.subs({"log(x)": "t^2", Sym("a"): 0.5}, x=Sym("a")) == parse("t^2/2 + a")


def test_subs_ignores_a_pole_in_a_piece_that_does_not_apply():
    assert parse("Piecewise((1/x, Ne(x, 0)), (5, True))").subs(x=0) == parse("5")
    expr = parse("Piecewise((log(x), (x > 0) & (a > 0)), (a, a < x), (1, x <= 0), (2, True))")
    assert expr.subs(x=0) == parse("Piecewise((a, a < 0), (1, True))")
