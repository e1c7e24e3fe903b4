"""The claims about optimality in the classical reading, and what their evidence says."""

from fractions import Fraction

import pytest

import verify
from verify.analysis.optimality import stability, whole_boxes

SOME, EVERY = "optimal(P) in some scenario", "optimal(P) in every scenario"
NONNEG = "\nvariables x, y crisp nonneg\n"
STABLE = (
    f"max [3, 3.5] x - [1, 1.2] y\ns.t. [1, 1.1] x + [1.6, 1.8] y <= [11.6, 12]\n[3, 4] x - [2, 3] y <= [5, 7]{NONNEG}"
)
# With a x + b y <= 4, the optimum is (4/a, 0) only if b >= 2.2 a. So x is not below 44/15 there, though a reaches 2.
UNSTABLE = f"max x + 2.2 y\ns.t. [1, 2] x + [2, 3] y <= 4{NONNEG}"
CHAINED = UNSTABLE.replace("s.t.", "s.t. 1 <=")
THIRDS = f"max [1, 2] x + y\ns.t. 3 x <= 1\n3 y <= 2{NONNEG}"
TIED = f"max x + y\ns.t. x + y <= [1, 2]{NONNEG}"


def said(verdict):
    return "\n".join([verdict.evidence, *verdict.details])


@pytest.mark.parametrize(
    ("model", "holds", "words"),
    [
        (STABLE, True, "the basis (x, y), with rows c1, c2 tight"),
        (TIED, True, "may have other optimal points"),
        ("max [1, 2] x\ns.t. x <= [4, 5]\nvariables x crisp free in [-1, 3]", True, "(the slack of c1), with x = 3"),
        ("min x\ns.t. [1, 2] x >= [-1, 1]\nvariables x crisp free", True, "(x), with row c1 tight"),
        ("min x\ns.t. x >= [1, 2]\nvariables x, y crisp free", True, "row c1 tight and y = 0"),
        ("min [-1, 1] x\nvariables x crisp nonneg in [2, 2]", True, "x = 2"),
        (f"subject to\nx + y >= [1, 2]\ny <= [0, 1]{NONNEG}", True, "the basis (x, the slack of c2)"),
        # Both rows are tight at the midpoints, but a basis that holds the first can be singular.
        ("max x\ns.t. [0, 2] x <= 0\nx <= 0\nvariables x crisp free", True, "row c2 tight"),
        (f"max x + 0.1 y\ns.t. 1 <= [1, 2] x + [2, 3] y <= 4{NONNEG}", True, "(x, the slack of c1), with row c2"),
        (UNSTABLE, False, "the reduced cost of x has the wrong sign"),
        ("max x\ns.t. x <= [1, 3]\nx <= [1, 3]\nvariables x crisp free", False, "breaks row"),
        ("min x\ns.t. x >= [-1, 3]\nvariables x crisp nonneg", False, "it gives x = -1"),
        ("subject to\n[-1, 3] x = 0\nvariables x crisp free", False, "it is singular"),
        (f"max x\ns.t. x + y = 2\n2 x + 2 y = 4{NONNEG}", False, "the equalities c1, c2 are linearly dependent"),
        ("max x\ns.t. [0, 1] x <= 1\nvariables x crisp nonneg", False, "a scenario is unbounded"),
        ("max x\ns.t. x <= [-1, 3]\nvariables x crisp nonneg", False, "a scenario is infeasible"),
    ],
)
def test_stable(judge, model, holds, words):
    verdict = judge(model, "stable")
    assert verdict.verdict == ("verified" if holds else "refuted")
    assert words in said(verdict)
    assert verdict.certificates and all(map(verify.check, verdict.certificates))


@pytest.mark.parametrize(
    ("model", "point", "some", "every"),
    [
        (STABLE, "x = 4.63, y = 4.08", True, False),
        (STABLE, "x = 3.43, y = 3.72", False, False),
        (STABLE, "x = [4.9, 5.79], y = [3.45, 3.88]", True, False),  # only thanks to rounding
        (STABLE, "x = [3.19, 5.79], y = [3.45, 3.88]", False, False),
        (UNSTABLE, "x = 44/15, y = 0", True, False),
        (UNSTABLE, "x = 2.93, y = 0", True, False),
        (UNSTABLE, "x = 2.92, y = 0", False, False),
        (UNSTABLE, "x = [2.93, 4], y = 0.0", True, False),
        (UNSTABLE, "x = [2.92, 4], y = 0", False, False),
        (f"rounding truncated\n{UNSTABLE}", "x = [2.93, 4], y = 0", True, False),
        (f"rounding truncated\n{UNSTABLE}", "x = 2.92, y = 0", False, False),
        (CHAINED, "x = 3, y = 0", True, False),
        (CHAINED, "x = [2.5, 3], y = 0", False, False),
        (THIRDS, "x = 0.33, y = 0.67", True, True),
        (THIRDS, "x = 0.33, y = 0.66", False, False),
        (f"rounding truncated\n{THIRDS}", "x = 0.33, y = 0.66", True, True),
        (f"rounding truncated\nmax x + y\ns.t. 2 x <= 1\ny <= 0{NONNEG}", "x = 0.4, y = 0", False, False),
        (TIED, "x = [1/2, 1], y = [1/2, 1]", True, False),  # none of it is the basis's point
        (f"max x\ns.t. x <= 1\ny <= [5, 6]{NONNEG}", "x = 1, y = [0, 5]", True, True),
        (f"min abs(x - 3) + [2, 3] y\ns.t. x <= [4, 5] + y{NONNEG}", "x = 3, y = 0", True, True),
        (f"max abs(x - 3)\ns.t. x + y <= 7{NONNEG}", "x = 0, y = 0", False, False),
        (f"max x\ns.t. y <= [1, 2]{NONNEG}", "x = 1, y = 0", False, False),
    ],
)
def test_points_and_boxes(judge, model, point, some, every):
    verdicts = [judge(f"{model}point P: {point}", claim).verdict for claim in (SOME, EVERY)]
    assert verdicts == ["verified" if holds else "refuted" for holds in (some, every)]


def test_a_box_can_fail_though_its_corners_and_its_centre_are_optimal(judge):
    model = "max x\ns.t. [-1, 1] x = 1\nvariables x crisp free\n"
    assert {judge(f"{model}point P: x = {x}", SOME).verdict for x in (-1, 2, 5)} == {"verified"}
    verdict = judge(f"{model}point P: x = [-1, 5]", SOME)
    assert verdict.verdict == "refuted" and -1 < verdict.counterexample["x"] < 1


def test_a_box_of_a_model_that_is_not_stable(judge):
    model = f"max x\ns.t. x + y <= [1, 3]\n[2, 3] x + y <= [5, 9]{NONNEG}"
    assert judge(f"{model}point P: x = [1, 3], y = [0, 1/9]", SOME).verdict == "refuted"
    assert judge(f"{model}point P: x = [1, 3], y = 0", SOME).verdict == "verified"


def test_a_refutation_of_every_gives_the_scenario_and_the_better_point(judge):
    verdict = judge(f"{TIED}point P: x = [0, 1], y = 0", EVERY)
    assert verdict.counterexample["y"] == 0 and 0 <= verdict.counterexample["x"] <= 1
    assert "is feasible and has 2" in verdict.evidence
    assert verdict.details == ("the scenario: maximize x + y subject to c1: x + y <= 2",)


def test_a_point_comes_with_its_scenario(judge):
    verdict = judge(f"{UNSTABLE}point P: x = 44/15, y = 0", SOME)
    assert verdict.witness == {"x": Fraction(44, 15), "y": 0}
    assert verdict.details == ("the scenario: maximize x + 2.2 y subject to c1: 15/11 x + 3 y <= 4",)


def test_a_hint_of_truncation_is_about_optimality(judge):
    assert "would pass under truncation" in said(judge(f"{THIRDS}point P: x = 0.33, y = 0.66", SOME))
    assert "truncation" not in said(judge(f"{THIRDS}point P: x = 0.33, y = 0.70", SOME))


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (f"{CHAINED}point P: x = [3, 4], y = 0", "rows that share intervals"),
        (f"max abs(x - 3) + [1, 2] y\ns.t. x + y <= [1, 2]{NONNEG}point P: x = 0, y = 1", "not convex"),
    ],
)
def test_what_is_out_of_reach_is_undecided(judge, text, reason):
    verdict = judge(text, SOME)
    assert verdict.verdict == "undecided" and reason in verdict.evidence


def test_a_search_that_gives_up_is_undecided(judge, monkeypatch):
    monkeypatch.setattr(stability, "MOST_GROUPS", 1)
    monkeypatch.setattr(whole_boxes, "MOST_CELLS", 0)
    assert judge(STABLE, "stable").verdict == "undecided"
    assert judge(f"{STABLE}point P: x = [4.4, 5], y = [4, 4.3]", SOME).verdict == "undecided"


def test_stable_refuses_abs(write):
    (error,) = verify.audit(write('min abs(x)\nvariables x crisp free\nclaim "it": stable')).errors
    assert "has no bases" in error


def test_a_long_direction_shows_the_variable_that_moves():
    names = ", ".join(f"x{j}" for j in range(1, 15))
    model = verify.parse(f"maximize [1, 2] x14\nsubject to x14 <= [3, 4]\nvariables {names} crisp nonneg")
    verdict = verify.decide(model, "optimal(P) in some scenario", P=[0] * 14)
    assert verdict.verdict == "refuted" and "a short step along x14 = 1, " in verdict.details[0]
