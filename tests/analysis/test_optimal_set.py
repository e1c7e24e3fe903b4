import pickle
from fractions import Fraction
from itertools import count
from math import inf

import pytest

import verify
from verify.analysis.optimal_set import optimal_hull, optimal_model
from verify.analysis.optimality import witnesses
from verify.analysis.scenarios import Family
from verify.base.budget import Budget, Stopped
from verify.base.errors import Fault

NONNEG = "\nvariables x, y crisp nonneg\n"
STABLE = (
    f"max [3, 3.5] x - [1, 1.2] y\ns.t. [1, 1.1] x + [1.6, 1.8] y <= [11.6, 12]\n[3, 4] x - [2, 3] y <= [5, 7]{NONNEG}"
)
TIED = f"max x + y\ns.t. [1, 1] x + y <= [1, 2]{NONNEG}"
# With a x + y <= 6, the optimum is (6/a, 0) for a <= 2, and (5/a, 1) for a >= 2.
UNSTABLE = f"max 2 x + y\ns.t. [1, 3] x + y <= 6\ny <= 1{NONNEG}"


@pytest.mark.parametrize(
    ("model", "x", "y"),
    [
        (STABLE, ("161/47", "236/39"), ("271/87", "215/42")),
        (TIED, (0, 2), (0, 2)),  # stable, but the basis's own points have y = 0
        (f"max x + y\ns.t. [1, 2] x + [2, 3] y <= 4{NONNEG}", (0, 4), (0, 2)),  # a tie in one scenario only
        (UNSTABLE, ("5/3", 6), (0, 1)),
        (f"max [1, 3] x + 2 y\ns.t. x + y <= [3, 4]\nx <= [1, 2]{NONNEG}", (0, 2), (1, 4)),
        (f"min [0, 1] x + y\ns.t. y >= [1, 2]{NONNEG}", (0, inf), (1, 2)),
        (f"max x\ns.t. [0, 1] x <= 1\ny <= 0{NONNEG}", (1, inf), (0, 0)),  # no one scenario has a ray of optima
        (f"max x\ns.t. x + y = 2\n2 x + 2 y = 4{NONNEG}", (2, 2), (0, 0)),
        (f"subject to\n[1, 2] x + y <= 4{NONNEG}", (0, 4), (0, 4)),
        (f"max x + 0.1 y\ns.t. 1 <= [1, 2] x + [2, 3] y <= 4{NONNEG}", (2, 4), (0, 0)),
        (f"min abs(x - 3) + [2, 3] y\ns.t. x <= [1, 2] + y{NONNEG}", (1, 2), (0, 0)),
    ],
)
def test_hulls_that_are_settled(model, x, y):
    hull = optimal_hull(verify.parse(model), Budget())
    assert hull.box == {
        name: tuple(t if t == inf else Fraction(t) for t in ends) for name, ends in (("x", x), ("y", y))
    }
    assert all(map(verify.check, hull.certificates))
    assert all(end.scenario is not None for ends in hull.ends.values() for end in ends)


@pytest.mark.parametrize("rows", ["y <= [1, 2]", "[1, 2] x + y <= -1"])
def test_no_scenario_has_an_optimum(rows):
    model = verify.parse(f"max x\ns.t. {rows}{NONNEG}")
    assert optimal_hull(model, Budget()).is_empty
    assert verify.solve(optimal_model(model, Budget())).status == "infeasible"


def test_there_is_a_model_only_where_the_set_is_known():
    known = [optimal_model(verify.parse(text), Budget()) is not None for text in (STABLE, TIED, UNSTABLE)]
    assert known == [True, True, False]


def test_a_model_that_is_not_convex_gets_only_an_outer_box():
    hull = optimal_hull(verify.parse(f"max abs(x - 3) + [1, 2] y\ns.t. x + y <= [1, 2]{NONNEG}"), Budget())
    assert (hull.box, hull.inner, hull.outer) == (None, None, {"x": (0, 2), "y": (0, 2)})
    assert "not convex" in hull.reason


@pytest.mark.parametrize("checks", [0, 100, 400, 800])
def test_the_boxes_hold_wherever_the_search_is_stopped(monkeypatch, checks):
    calls = count()

    def check(_):
        if next(calls) >= checks:
            raise Stopped("stopped")

    monkeypatch.setattr(Budget, "check", check)
    hull = optimal_hull(verify.parse(UNSTABLE), Budget())
    for (lo, hi), (least, most) in zip(hull.ends.values(), [(Fraction(5, 3), 6), (0, 1)], strict=True):
        assert lo.outer <= least <= lo.inner and hi.inner <= most <= hi.outer
    assert hull.is_settled or hull.reason == "stopped"


@pytest.mark.parametrize("of", ["feasible", "tolerable", "optimal"])
def test_the_scenario_of_an_end_is_made_when_asked_for_also_in_another_process(monkeypatch, of):
    model = verify.parse(f"max x + 3 y\ns.t. [1, 2] abs(x) + y <= [4, 6]\n y <= 1{NONNEG}")
    made, scenario = [], Family.scenario
    sent = pickle.dumps(verify.hull(model, of=of))
    monkeypatch.setattr(Family, "scenario", lambda family: made.append(family) or scenario(family))
    end = pickle.loads(sent).ends["x"].hi
    assert end.scenario is end.scenario and len(made) == 1
    assert verify.decide(end.scenario, "feasible(P)", P=dict(end.point)).verdict == "verified"


def test_a_witness_must_keep_to_the_declarations():
    solved = verify.solve(verify.parse(f"min x + y\ns.t. x + y >= 1{NONNEG}"))
    witnesses._confirm(solved, {"x": Fraction(1), "y": Fraction(0)})
    with pytest.raises(Fault):
        witnesses._confirm(solved, {"x": Fraction(2), "y": Fraction(-1)})
