"""Built-in suites are reproducible, and bad files are refused with their line."""

import pytest

from benchmarks.problems.generators import GENERATORS
from benchmarks.problems.polynomials import ONE
from benchmarks.problems.suites import load
from benchmarks.problems.towers import Tower
from benchmarks.syntax import read


@pytest.mark.parametrize("suite", [*GENERATORS, "families"])
def test_built_in_suites_are_seeded_distinct_and_readable(suite):
    problems = load(suite, 18, seed=3)[1]
    integrands = {problem.integrand for problem in problems}
    assert problems[:5] == load(suite, 5, seed=3)[1]
    assert integrands != {problem.integrand for problem in load(suite, 18, seed=4)[1]}
    assert len(integrands) == len({problem.id for problem in problems}) == 18
    assert all(read(integrand).names <= {"x", "a", "b"} for integrand in integrands)


def test_derivatives_are_expanded():
    tower = Tower()
    tower.adjoin("log", {(0,): 1})
    assert tower.spell(*tower.differentiate({(0, 1): 1}, ONE)) == "log(x) + 1"
    assert tower.spell(*tower.differentiate({(0,): 1}, {(1,): 1})) == "(log(x) - 1)/(log(x)**2)"


def test_a_file_is_a_suite(tmp_path):
    path = tmp_path / "mine.jsonl"
    path.write_text('{"id": "a", "integrand": "t", "variable": "t"}\n\n{"integrand": "x"}\n')
    name, problems = load(str(path))
    assert (name, [(p.id, p.variable) for p in problems]) == ("mine", [("a", "t"), ("3", "x")])


@pytest.mark.parametrize("line", ["{", "[]", '{"integrand": "x +"}', '{"id": 1, "integrand": "x"}'])
def test_bad_rows(tmp_path, line):
    path = tmp_path / "bad.jsonl"
    path.write_text(f'{{"integrand": "x"}}\n{line}\n')
    with pytest.raises(ValueError, match="line 2"):
        load(str(path))
