import random

import pytest

import verify
from tests.scenarios import small_model, vertex_scenarios
from verify import Interval
from verify.analysis.solvability import in_every_scenario, in_some_scenario
from verify.auditor.boxes import is_feasible
from verify.base.budget import Budget


def is_solvable(scenario):
    return verify.solve(scenario).status == "optimal"


def test_solvability_agrees_with_vertex_scenarios():
    """If some scenario has no solution then a vertex one has none, unless a coefficient stands in an equality."""
    seen = set()
    for seed in range(30):
        model = small_model(random.Random(seed), relations=("<=", ">=", "=", "chain"))
        vertices = list(vertex_scenarios(model))
        if len(vertices) > 8:
            continue
        solvable = [is_solvable(scenario) for scenario in vertices]
        some, every = in_some_scenario(model, Budget()), in_every_scenario(model, Budget())
        assert some.holds >= any(solvable) and every.holds <= all(solvable), seed
        if some.holds:
            assert is_feasible(some.scenario, {name: Interval(x) for name, x in some.point.items()})
        if not every.holds:
            assert not is_solvable(every.scenario), seed
        for scenario in filter(None, (some.scenario, every.scenario)):
            assert not any(form.holds_an_interval for form in scenario.forms())
        assert all(map(verify.check, some.certificates + every.certificates))
        seen.add((some.holds, every.holds, every.point is not None))
    assert seen == {(False, False, False), (True, False, False), (True, True, False), (True, True, True)}


@pytest.mark.parametrize(
    ("row", "some", "every"),
    [
        ("[1, 2] x = [3, 4]", True, True),
        ("[-1, 1] x = 1", True, False),  # only the scenario in the middle fails
        ("3 <= [1, 2] x <= 3", True, True),
        ("4 <= [1, 2] x <= 3", False, False),  # each half holds, but in no one scenario
        ("[1, 2] abs(x - 1) <= [-1, 1]", True, False),
        ("[1, 2] abs(x) >= 30", True, False),
        ("[1, 2] abs(x) >= 3", True, True),
        ("[1, 2] abs(x) = 3", True, None),
    ],
)
def test_one_row(row, some, every):
    model = verify.parse(f"subject to\n{row}\nvariables\nx crisp free in [-20, 20]")
    assert (in_some_scenario(model, Budget()).holds, in_every_scenario(model, Budget()).holds) == (some, every)
