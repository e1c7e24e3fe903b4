"""Hulls against vertex scenarios, which are solved here by listing the corners of polyhedra."""

import random
from fractions import Fraction
from itertools import combinations, product
from math import inf

import pytest

import verify
from tests.scenarios import small_model, vertex_forms
from verify import Interval, checker
from verify.analysis import extents
from verify.analysis.hulls import hull
from verify.base.budget import OUT_OF_TIME, Budget, Stopped
from verify.base.errors import Fault
from verify.solver import depth_first, series
from verify.solver.finding import Goal
from verify.values.form import Valuation

FAR = 10**6  # beyond any corner of these small models


def system(rows, variables):
    return verify.parse("subject to\n" + "\n".join(rows) + f"\nvariables\n{variables}")


def neumaier(n, t):
    row = f"{t} x_i + sum([0, 2] x_j for j = 1..{n} if j != i) = [-1, 1] for i = 1..{n}"
    return system([row], f"x_j crisp free for j = 1..{n}")


def plane(form, names):
    """A crisp form as (a, b, c), for a x1 + b x2 + c."""
    return (*(sum(a.lo for a, name in form.terms if name == each) for each in names), form.constant.lo)


def less(p, q):
    return tuple(a - b for a, b in zip(p, q, strict=True))


def comparisons(model):
    """Each pair of sides of which the first must be at most the second. A chain here has three sides."""
    for before, row in zip((None, *model.rows), model.rows, strict=False):
        if row.relation != ">=":
            yield row.left, row.right
        if row.relation != "<=":
            yield row.right, row.left
        if row.shares:
            yield before.left, row.right


def corners(halves):
    """Of the polygon in which each (a, b, c) is at most 0."""
    for (a, b, c), (d, e, f) in combinations(set(halves), 2):
        if det := a * e - b * d:
            x, y = Fraction(b * f - c * e) / det, Fraction(c * d - a * f) / det
            if all(p * x + q * y + r <= 0 for p, q, r in halves):
                yield x, y


def reference(model, of, far=FAR):
    """In a quadrant, one vertex scenario makes a side least at every point, and one makes it greatest."""
    names, points = [x.name for x in model.variables], []
    for signs in product((1, -1), repeat=2):
        halves = []
        for x, sign, (a, b) in zip(model.variables, signs, ((1, 0), (0, 1)), strict=True):
            lower = max(-far if x.lower is None else x.lower, 0 if x.kind == "nonneg" or sign > 0 else -far)
            upper = min(far if x.upper is None else x.upper, 0 if x.kind == "nonpos" or sign < 0 else far)
            halves += [(-a, -b, lower), (a, b, -upper)]
        for lower, upper in comparisons(model):
            pairs = product(vertex_forms(lower), vertex_forms(upper))
            gaps = [less(plane(p, names), plane(q, names)) for p, q in pairs]
            pick = min if of == "feasible" else max
            a, b, _ = pick(gaps, key=lambda gap: gap[0] * signs[0] + gap[1] * signs[1])
            halves.append((a, b, min(gap[2] for gap in gaps)))
        points += corners(halves)
    return {name: (min(xs), max(xs)) for name, xs in zip(names, zip(*points, strict=True), strict=False)} or None


def expected(model, of):
    near, far = reference(model, of), reference(model, of, 2 * FAR)
    if near is None:
        return None
    return {x: (lo if lo == far[x][0] else -inf, hi if hi == far[x][1] else inf) for x, (lo, hi) in near.items()}


def check_evidence(found):
    """Each end is attained by its point, in a scenario that the model allows, and the plain checker agrees."""
    for certificate in found.certificates:
        checker.check(checker.parse(certificate.to_json().encode()), plain=True)
    for name, ends in found.ends.items():
        for outward, end in zip((-1, 1), ends, strict=True):
            at = Valuation({x: Interval(value) for x, value in end.point.items()}, None)
            assert all(row.slack(at) >= 0 for row in end.scenario.rows)
            assert end.point[name] == end.value if end.direction is None else outward * end.direction[name] > 0
            assert end.certificates
            for chosen, row in zip(end.scenario.rows, found.model.rows, strict=True):
                allowed = row.left + -row.right
                for a, x in chosen.left.terms:
                    assert a.lo in sum((b for b, y in allowed.terms if y == x), Interval(0))
                assert -chosen.right.constant.lo in allowed.constant


@pytest.fixture(params=["dense", "guided", "with bounds", "guided with bounds"])
def method(request, monkeypatch):
    if "guided" in request.param:
        monkeypatch.setattr(series, "_MOST_WORK", -1)
    if "bounds" in request.param:
        monkeypatch.setattr(extents, "_EASY", Goal(most_nodes=1))
    return request.param


def test_hulls_against_vertex_scenarios(method):
    rng, kinds = random.Random(method), set()
    for _ in range(20 if method == "dense" else 10):
        relations = ("<=", ">=", "=", "=", "chain")
        model = small_model(rng, rows=rng.randint(1, 3), relations=relations, bound=rng.choice([None, None, 3]))
        for of in ("feasible", "tolerable"):
            found = hull(model, of, Budget())
            assert found.is_settled and found.box == expected(model, of), (of, str(model))
            check_evidence(found)
            kinds.add("empty" if found.is_empty else "endless" if "inf" in str(found.box) else "bounded")
    assert len(kinds) == 3


@pytest.mark.parametrize(
    ("rows", "variables", "feasible", "tolerable"),
    [
        (["3 <= [1, 2] x <= 4"], "x crisp free", ("3/2", 4), None),
        (["[0, 3] <= [1, 2] x + [0, 1] <= 4"], "x crisp free", (-1, 4), ("-1/2", 2)),
        (["[1, 2] x + [0, 1] = [4, 6] + [-1, 0] x"], "x crisp nonneg", (1, 6), None),
        (["[1, 2] x <= [4, 6] + [-1, 0] x"], "x crisp nonneg in [1, inf]", (1, 6), (1, 2)),
        (["[1, 2] abs(x - 1) <= [2, 4]"], "x crisp free", (-3, 5), (-1, 3)),
        (["[1, 2] abs(x) >= [4, 6]"], "x crisp free in [-1, 9]", (2, 9), (4, 9)),
        (["max(x, 2 - x, 3 x - 9) = [3, 4]"], "x crisp free", (-2, 4), (-2, 4)),
        (["[0, 1] x = 1"], "x crisp free", (1, inf), None),
        (["x <= 5"], "x crisp nonneg in [-2, -1]", None, None),
        (["[-1, 1] x <= 5"], "x nonpos in [-inf, -1]", (-inf, -1), (-5, -1)),
        (["[5, 6] <= [1, 2] x <= [3, 4]"], "x crisp free", None, None),
    ],
)
def test_the_kinds_of_rows(method, rows, variables, feasible, tolerable):
    model = system(rows, variables)
    for of, ends in (("feasible", feasible), ("tolerable", tolerable)):
        found = verify.hull(model, of=of)
        assert found.is_settled and found.is_empty == (ends is None)
        assert found.box == (ends and {"x": tuple(Fraction(end) if isinstance(end, str) else end for end in ends)})
        check_evidence(found)


def test_the_objective_the_ranking_and_unused_variables():
    text = "alpha 7/10\nmaximize lo([1, 2] y) + z\nsubject to [1, 2] x = 2\nvariables\nx, y free\nz nonneg in [0, 3]"
    assert verify.hull(verify.parse(text)).box == {"x": (1, 2), "y": (-inf, inf), "z": (0, 3)}


def test_a_model_with_no_variables():
    assert verify.hull(verify.parse("minimize 0\nsubject to [1, 2] <= 1")).box == {}
    assert verify.hull(verify.parse("minimize 0\nsubject to [2, 3] <= 1")).is_empty


def test_an_easy_end_has_one_certificate_about_the_model_as_it_stands():
    found = verify.hull(neumaier(5, 10))
    assert set(found.box.values()) == {(Fraction(-3, 14), Fraction(3, 14))}
    assert len(found.certificates) == 10 and '"lower":"' not in "".join(c.to_json() for c in found.certificates)


def test_open_signs_do_not_cost_every_orthant():
    n = 10
    row = f"[99, 101] x_i + sum([-1, 2] x_j for j = 1..{n} if j != i) = [50, 60] for i = 1..{n}"
    found = verify.hull(system([row], f"x_j crisp free for j = 1..{n}"))
    assert len(set(found.box.values())) == 1
    assert sum(certificate.to_json().count("multipliers") for certificate in found.certificates) < 2**n // 4


class Countdown(Budget):
    def __init__(self, looks):
        super().__init__()
        self.looks = looks

    def check(self):
        self.looks -= 1
        if self.looks < 0:
            raise Stopped(OUT_OF_TIME)

    def at_most(self, seconds):
        return self


def test_a_stop_at_any_moment_leaves_true_bounds(method):
    model = system(
        ["[3, 4] x + [-2, 1] y + [0, 1] z = [1, 3]", "[-1, 2] x + [4, 5] y = [-2, 2]"],
        "x, y crisp free\nz crisp free in [-1, 2]",
    )
    truth, seen = hull(model, "feasible", Budget()).box, []
    stopped = [hull(model, "feasible", Countdown(looks), seen.append) for looks in range(0, 130, 7)]
    assert stopped[0].reason == OUT_OF_TIME and stopped[0].inner is None and stopped[0].box is None
    assert any(found.inner and not found.is_settled for found in stopped)
    for found in stopped + seen:
        for name, (lo, hi) in found.ends.items():
            assert lo.outer <= truth[name][0] <= lo.inner and hi.inner <= truth[name][1] <= hi.outer


def test_a_search_that_lies_is_caught(monkeypatch):
    monkeypatch.setattr(depth_first._Search, "_branching", lambda *_: None)
    with pytest.raises(Fault, match="the checker rejected"):
        verify.hull(neumaier(3, 10))


def test_bad_input():
    with pytest.raises(verify.InputError, match="tolerable"):
        verify.hull(neumaier(2, 10), of="tolerabel")
    with pytest.raises(verify.InputError, match="no meaning in a single scenario"):
        verify.hull(system(["lo([1, 2] x) <= 3"], "x crisp free"), of="tolerable")
