import random
from dataclasses import replace
from fractions import Fraction

import pytest

import verify
from tests.scenarios import small_model, vertex_forms, vertex_rows
from verify import Interval
from verify.values.form import Form
from verify.values.model import Row, Variable

MODEL = """alpha 7/10
maximize [2, 3] x + [1, 2] y
subject to
  cap: [1, 2] x + y <= [4, 5]
  1 <= x + [1, 3] y <= 7
variables x, y crisp nonneg
"""


def over_vertices(model):
    """One ordinary program that has each row, and the objective, in all of its vertex scenarios."""
    rows = [each for row in model.rows for each in vertex_rows(row)]
    rows += [Row("", each, "<=" if model.sign > 0 else ">=", Form.of("t")) for each in vertex_forms(model.objective)]
    named = tuple(replace(row, name=f"r{k}") for k, row in enumerate(rows))
    return replace(model, objective=Form.of("t"), rows=named, variables=(*model.variables, Variable("t", "free", True)))


def test_robust_optima_agree_with_vertex_scenarios():
    statuses = set()
    for seed in range(40):
        model = small_model(random.Random(seed), relations=("<=", "<=", ">=", ">=", "=", "chain"))
        found, expected = verify.solve(model, robust=True), verify.solve(over_vertices(model))
        assert (found.status, found.objective) == (expected.status, expected.objective), seed
        assert verify.check(found.certificate, found.model)
        if found.status == "optimal":
            assert list(found.slacks) == [row.name for row in model.rows] and min(found.slacks.values()) >= 0
        statuses.add(found.status)
    assert statuses == {"optimal", "infeasible", "unbounded"}


@pytest.mark.parametrize(
    ("text", "optimum"),
    [
        ("max x + y\ns.t. [1, 2] x + y = 3", 3),  # an equality holds in every scenario only where x is 0
        ("max [1, 2] x\ns.t. [1, 2] abs(x - 1) <= [4, 6]\n y = 0", 3),
        ("min [1, 2] max(x, y)\ns.t. [1, 2] abs(x) >= 3\n y = x + 1", -8),
        ("max x\ns.t. [2, 3] x <= [1, 1.5] x + 4\n y = 0", 2),
    ],
)
def test_equalities_and_calls(text, optimum):
    solution = verify.solve(verify.parse(f"{text}\nvariables x, y crisp free in [-9, 9]"), robust=True)
    assert solution.objective == optimum


def test_a_solution_is_in_the_users_terms():
    solution = verify.solve(verify.parse(MODEL), robust=True, time_limit=60)
    assert solution.objective == 4 and solution.objective_interval.lo == 4 < solution.objective_interval.hi
    assert solution.slacks["cap"] == 0 and "in the robust sense" in str(solution)
    assert verify.alternatives(solution).ranges["y"].lo == (0, 2)
    assert "robust" in solution._repr_mimebundle_()["text/latex"]
    with pytest.raises(verify.InputError, match="no ranking"):
        verify.solve(solution.model, robust=True, alpha=Fraction(7, 10))
    with pytest.raises(verify.InputError, match="straddle"):
        verify.straddle(solution)


def test_variables_are_real_whatever_they_are_declared():
    model = verify.parse("max [1, 2] x\ns.t. [1, 2] x <= 4\nvariables x any")
    assert verify.solve(model, robust=True)["x"] == Interval(2)


def test_the_command_and_its_certificate(filp, write):
    path = write(MODEL)
    document = filp("solve", path, "--robust", "--json", "--certificate", "c.json").json
    assert (document["robust"], document["objective"], document["alpha"]) == (True, "4", None)
    assert filp("check", path, "c.json", "--robust").code == 0
    plain = filp("check", path, "c.json")
    assert plain.code == 1 and "add --robust" in plain.out
    assert filp("check", write(MODEL.replace("[4, 5]", "[3, 5]"), "other.filp"), "c.json", "--robust").code == 1


def test_the_steps_are_a_model_that_claims_can_be_about(filp, write, judge):
    steps = filp("solve", write(MODEL), "--robust", "--steps", "--json").json["steps"]
    assert judge(steps, "optimum = 4").verdict == "verified"


@pytest.mark.parametrize("flags", [["--alpha", "7/10"], ["--weights", "1/6, 2/6, 3/6"], ["--straddle"]])
def test_flags_that_make_no_sense_say_so(filp, write, flags):
    run = filp("solve", write(MODEL), "--robust", *flags)
    assert run.code == 2 and f"leave out {flags[0]}" in run.err


def test_a_model_of_real_variables_is_told_of_the_commands_that_need_no_ranking(filp, write):
    path = write(MODEL.removeprefix("alpha 7/10\n"))
    assert all(words in filp("solve", path).err for words in ("filp range", "filp hull", "--robust"))
    assert [filp(*words, path).code for words in (["range"], ["hull"], ["solve", "--robust"])] == [0, 0, 0]
    assert "--robust" not in filp("solve", write("max [1, 2] x\ns.t. x <= 1\nvariables x nonneg")).err
