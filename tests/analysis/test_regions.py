import random
from fractions import Fraction
from itertools import product

import pytest

import verify
from tests.samples import ROOT
from tests.scenarios import small_model, vertex_rows
from verify import Interval
from verify.analysis.polygons import Vertex, holds
from verify.analysis.regions import polygons
from verify.auditor.boxes import fits
from verify.base.budget import Budget
from verify.values.form import Form, Valuation


def is_in(model, of, vertex):
    """From the definitions, for rows that share no side."""
    point = {x.name: Interval(t) for x, t in zip(model.variables, vertex, strict=True)}
    at = Valuation(point, None)

    def meets(row):
        terms = at.interval(Form(row.left.terms))
        constants = row.right.constant - row.left.constant
        if of == "robust":
            return all(each.slack(at) >= 0 for each in vertex_rows(row))
        least, most = (terms.lo, terms.hi) if of == "feasible" else (terms.hi, terms.lo)
        return (row.relation == ">=" or least <= constants.hi) and (row.relation == "<=" or most >= constants.lo)

    return all(fits(x, point[x.name]) for x in model.variables) and all(map(meets, model.rows))


def test_the_polygons_hold_exactly_the_points_of_the_set():
    grid = [Vertex(Fraction(x, 2), Fraction(y, 2)) for x, y in product(range(-6, 7, 2), range(-5, 6))]
    nudges = [(Fraction(x, 10**6), Fraction(y, 10**6)) for x, y in product((-1, 0, 1), repeat=2)]
    kinds = set()
    for seed in range(15):
        of = ("feasible", "tolerable", "robust")[seed % 3]
        model = small_model(random.Random(seed), bound=5 if seed % 2 else None)
        region = polygons(model, of, Budget())
        near = [Vertex(corner.x + x, corner.y + y) for corner in region.corners for x, y in nudges]
        for point in grid + near:
            assert any(holds(polygon, [point]) for polygon in region.polygons) == is_in(model, of, point), seed
        kinds.add("unbounded" if region.frame else "bounded" if region.polygons else "empty")
    assert kinds == {"unbounded", "bounded", "empty"}


def test_the_optimal_set_of_a_stable_basis_is_cut_out_by_its_rows():
    model = verify.load(ROOT / "paper_examples/mishmast_nehi_2020/model_24.filp")
    (polygon,) = polygons(model, "optimal", Budget()).polygons
    for x, y in polygon:
        slacks = [120 - 10 * x - 16 * y, 7 - 3 * x + 3 * y, 11 * x + 18 * y - 116, 4 * x - 2 * y - 5]
        assert min(slacks) == 0 and slacks.count(0) == 2
    assert len(polygon) == 4


def test_an_optimal_set_may_be_a_bent_line():
    model = verify.parse("max [1, 2] x + [1, 3] y\ns.t. x + 2 y <= 6\n 2 x + y <= 6\nvariables x, y crisp nonneg")
    assert polygons(model, "optimal", Budget()).polygons == (((0, 3), (2, 2)), ((2, 2), (3, 0)))


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("x = 0\ny = 0", [[(0, 0)]]),
        ("x + y = 2\n[-1, 1] x >= 1\n-2 <= x <= 2", [[(-2, 4), (-1, 3)], [(1, 1), (2, 0)]]),
        ("4 <= [1, 2] x <= 3\ny = 0", []),
        ("3 <= [1, 2] x <= 4\ny = 1", [[(Fraction(3, 2), 1), (4, 1)]]),
        ("abs(x - 3) = 1\ny = 1", [[(2, 1)], [(4, 1)]]),
        ("max(x, y, 5 - x - y) = 2\nx >= 0", [[(1, 2), (2, 1)], [(1, 2), (2, 2)], [(2, 1), (2, 2)]]),
    ],
)
def test_flat_sets_chains_and_calls(rows, expected):
    model = verify.parse(f"subject to\n{rows}\nvariables x, y crisp free")
    assert [list(polygon) for polygon in polygons(model, "feasible", Budget()).polygons] == expected
