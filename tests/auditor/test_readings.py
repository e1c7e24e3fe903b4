"""Solvability, `tolerable(P)`, and the remark on a claim that was probably meant of scenarios."""

import random
import re
from fractions import Fraction

import pytest

import verify
from tests.analysis.test_regions import is_in
from tests.scenarios import small_model

SYSTEM = "subject to\n[1, 2] x = [2, 6]\nvariables x crisp free\n"
PROGRAM = "max x\nsubject to\n[1, 2] x <= [2, 6]\nvariables x crisp nonneg\n"


def test_solvability_comes_with_a_point_or_a_scenario(judge):
    text = "subject to\n[-1, 1] x = 1\nvariables x crisp free"
    some, every = (judge(text, f"feasible in {which} scenario") for which in ("some", "every"))
    assert some.verdict == "verified" and abs(some.witness["x"]) >= 1 and some.details[0].startswith("c1: ")
    assert (every.verdict, every.details) == ("refuted", ("c1: 0 x = 1",))


def test_tolerable_boxes_agree_with_the_definition(judge):
    """The set is convex, so a box is tolerable exactly if its corners are."""
    verdicts = set()
    for seed in range(25):
        rng = random.Random(seed)
        model = re.sub("nonneg|nonpos", "free", str(small_model(rng, rows=1)))
        xs, ys = (sorted(Fraction(rng.randint(-3, 3), 3) for _ in "ab") for _ in "xy")
        verdict = judge(f"{model}\npoint P = ([{xs[0]}, {xs[1]}], [{ys[0]}, {ys[1]}])", "tolerable(P)")
        holds = all(is_in(verify.parse(model), "tolerable", (x, y)) for x in xs for y in ys)
        assert verdict.verdict == ("verified" if holds else "refuted"), seed
        assert holds or not is_in(verify.parse(model), "tolerable", verdict.counterexample.values())
        verdicts.add(verdict.verdict)
    assert len(verdicts) == 2


@pytest.mark.parametrize(
    ("rows", "point", "holds"),
    [
        ("[1, 2] x = [2, 6]", "[2, 3]", True),
        ("[1, 2] x = [2, 6]", "3.1", False),
        ("[1, 3] x = [0, 2]", "0.67", True),  # thanks to rounding
        ("4 <= x + [0, 9] <= 3", "0", False),  # each half has a constant that suits it, but it is not the same
        ("3 <= x + [0, 9] <= 4", "0", True),
    ],
)
def test_tolerable_points(judge, rows, point, holds):
    verdict = judge(f"subject to\n{rows}\nvariables x crisp free\npoint P: x = {point}", "tolerable(P)")
    assert (verdict.verdict == "verified") == holds


@pytest.mark.parametrize(
    ("text", "statement", "verdict", "meant", "gives"),
    [
        (SYSTEM + "point P: x = 6", "feasible(P)", "refuted", "feasible(P) in some scenario", "that holds"),
        (SYSTEM + "point P: x = 7", "feasible(P)", "refuted", "feasible(P) in some scenario", "refuted too"),
        (PROGRAM + "point P: x = 6", "optimal(P)", "refuted", "optimal(P) in some scenario", "that holds"),
        (PROGRAM, "optimum ~= 6.0", "refuted", "best", "the best optimal value is 6 and the worst is 1"),
        (
            SYSTEM.replace("variables", "x >= 5\nvariables"),
            "infeasible",
            "verified",
            "not feasible in some scenario",
            "some have none",
        ),
    ],
)
def test_the_other_reading_is_offered(judge, text, statement, verdict, meant, gives):
    found = judge(text, statement)
    assert found.verdict == verdict
    assert f"`{meant}`" in found.details[-2] and gives in found.details[-1]


@pytest.mark.parametrize(
    "text", ["alpha 7/10\n" + SYSTEM, SYSTEM.replace("crisp ", ""), SYSTEM.replace("[1, 2] x", "hi([1, 2] x)")]
)
def test_it_is_not_offered_where_a_ranking_is_meant(judge, text):
    found = judge(text + "point P: x = 6", "feasible(P)")
    assert found.verdict == "refuted" and not any("scenario" in line for line in found.details)
