from fractions import Fraction
from math import inf

import pytest

import verify
from verify import Interval

x, y = (verify.variable(name, "nonneg", crisp=True) for name in "xy")
MODEL = verify.maximize(x + y, [Interval(3, 6) * x <= 2, y <= Interval(1, 2)])


@pytest.mark.parametrize(
    ("point", "verdict"),
    [
        ({"x": Interval("1/3", "2/3"), "y": (1, 2)}, "verified"),
        ([("0.33", "0.67"), "[1, 2]"], "verified"),
        ([(Fraction("0.33"), Fraction("0.67")), Interval(1, 2)], "refuted"),
        ({"y": (1, inf), "x": "0.5"}, "refuted"),
    ],
)
def test_text_is_printed_and_all_else_is_exact(point, verdict):
    assert verify.decide(MODEL, "hull(optimal) ~= P", P=point).verdict == verdict


def test_any_claim_about_the_model():
    assert verify.decide(MODEL, "stable and best = 8/3").verdict == "verified"
    assert verify.decide(MODEL, "optimal(P_1) in every scenario", P_1=[0, 0]).verdict == "refuted"
    assert verify.decide(MODEL, "optimum = 7/3", alpha=1).verdict == "verified"
    assert verify.decide(MODEL, "optimum = 7/3").verdict == "refuted"
    verdict = verify.decide(MODEL, "hull(feasible) ~= P", P=verify.hull(MODEL).box)
    assert str(verdict).startswith("verified") and verdict.name == "hull(feasible) ~= P"


def test_time_limits():
    assert verify.decide(MODEL, "stable", time_limit=0).verdict == "undecided"
    assert verify.hull(MODEL, time_limit=0).outer == {"x": (-inf, inf), "y": (-inf, inf)}
    assert verify.hull(MODEL, time_limit=60).box == {"x": (0, Fraction(2, 3)), "y": (0, 2)}


@pytest.mark.parametrize(
    ("points", "error", "words"),
    [
        ({}, verify.InputError, "no point has this name"),
        ({"P": [1]}, verify.InputError, "has 1 values"),
        ({"P": {"x": 1}}, verify.InputError, "no value for y"),
        ({"P": {"x": 1, "z": 1}}, verify.InputError, "no variable z"),
        ({"P": [(1, 2, 3), 1]}, verify.InputError, "two ends"),
        ({"P": ["1 +", 1]}, verify.InputError, "<x in P>"),
        ({"P": [0.5, 1]}, (TypeError, verify.InputError), "float"),
        ({"P": [0, 0], "timelimit": 5}, TypeError, "taken for a point"),
    ],
)
def test_bad_points(points, error, words):
    with pytest.raises(error, match=words):
        verify.decide(MODEL, "tolerable(P)", **points)
