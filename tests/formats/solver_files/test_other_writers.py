"""PuLP, HiGHS and SCIP write random models with awkward names, and we must find the writer's own optimum."""

import random
from math import inf
from typing import NamedTuple

import highspy
import pytest

import verify
from verify.formats import loading

SEEDS = range(30)
WORDS = r"""
    x y X e E e1 e12x inf infinity nan free gen Generals bin int end End st bounds Bounds min max sos
    RHS ROWS BOUND MARKER 2030_wind 3x 1e5x 12 7.5 .x λ été 東京 x[-1] x[1,2] x(1,'a') x{1} x.y x_1
    New-York x-1 a+b x*y x^2 p/q a:b a<b a=b a;b $d #1 %a !a ~a a&b a|b a\b (a a] * $ -x
"""
NAMES = [*WORDS.split(), "plant 1", "Paris - Rome", "a_name_that_is_long_enough_to_break_a_line_" * 2]


class Column(NamedTuple):
    name: str
    cost: float
    lower: float
    upper: float


class Constraint(NamedTuple):
    name: str
    entries: dict[int, float]
    lower: float
    upper: float


class Problem(NamedTuple):
    maximize: bool
    constant: float
    columns: list[Column]
    rows: list[Constraint]


def random_problem(rng):
    """Feasible, since every bound is set around one point; and bounded, by a ranged row for each open variable."""

    def number():
        return rng.choice([1, 1, -1, 2, -3, 0.5, -0.125, 12.75])

    def around(value):
        lower, upper = value - rng.randint(0, 4), value + rng.randint(0, 4)
        return rng.choice([(lower, upper), (lower, inf), (-inf, upper), (value, value), (-inf, inf)])

    point = [rng.randint(-3, 6) for _ in range(rng.randint(2, 6))]
    names = rng.sample(NAMES, len(point))
    columns = [
        Column(name, number(), *((0, inf) if value >= 0 and rng.random() < 0.5 else around(value)))
        for name, value in zip(names, point, strict=True)
    ]
    labels = rng.sample(NAMES, 12)
    rows = [Constraint(labels.pop(), {j: 1}, -20, 20) for j, x in enumerate(columns) if x.upper - x.lower == inf]
    for _ in range(rng.randint(1, 4)):
        entries = {j: number() for j in rng.sample(range(len(point)), rng.randint(1, len(point)))}
        rows.append(Constraint(labels.pop(), entries, *around(sum(a * point[j] for j, a in entries.items()))))
    return Problem(rng.random() < 0.5, rng.choice([0, 7.5, -2]), columns, rows)


def finite(end):
    return None if abs(end) == inf else end


def in_highs(problem):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    for j, x in enumerate(problem.columns):
        highs.addCol(x.cost, x.lower, x.upper, 0, [], [])
        highs.passColName(j, x.name)
    for i, row in enumerate(problem.rows):
        highs.addRow(row.lower, row.upper, len(row.entries), list(row.entries), list(row.entries.values()))
        highs.passRowName(i, row.name)
    highs.changeObjectiveOffset(problem.constant)
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize if problem.maximize else highspy.ObjSense.kMinimize)
    return highs


def optimum_of(highs):
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs.getObjectiveValue()


def by_highs(problem, paths):
    highs = in_highs(problem)
    for path in paths:
        highs.writeModel(str(path))
    return optimum_of(highs)


def by_scip(problem, paths):
    scip = pytest.importorskip("pyscipopt")
    model = scip.Model()
    model.hideOutput()
    xs = [model.addVar(x.name, lb=finite(x.lower), ub=finite(x.upper)) for x in problem.columns]
    objective = scip.quicksum(column.cost * x for column, x in zip(problem.columns, xs, strict=True))
    model.setObjective(objective + problem.constant, "maximize" if problem.maximize else "minimize")
    for row in problem.rows:
        total = scip.quicksum(a * xs[j] for j, a in row.entries.items())
        model.addCons(scip.ExprCons(total, max(row.lower, -1e20), min(row.upper, 1e20)), row.name)
    for path in paths:
        model.writeProblem(str(path), verbose=False)
    model.optimize()
    return model.getObjVal()


def by_pulp(problem, paths):
    """PuLP writes no constant, and has no solver of its own."""
    pulp = pytest.importorskip("pulp")
    model = pulp.LpProblem("plan", pulp.LpMaximize if problem.maximize else pulp.LpMinimize)
    xs = [pulp.LpVariable(x.name, finite(x.lower), finite(x.upper)) for x in problem.columns]
    for k, x in enumerate(xs):  # it turns some characters into _, so two names can meet
        x.name += "_" * [other.name for other in xs[:k]].count(x.name)
    model += pulp.lpSum(column.cost * x for column, x in zip(problem.columns, xs, strict=True))
    for i, row in enumerate(problem.rows):
        total = pulp.lpSum(a * xs[j] for j, a in row.entries.items())
        if row.lower > -inf:
            model += total >= row.lower, f"{row.name}{i}"
        if row.upper < inf:
            model += total <= row.upper, row.name if row.name.isalnum() else None
    model.writeLP(paths[0])
    model.writeMPS(paths[1])
    return optimum_of(in_highs(problem._replace(constant=0)))


@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore:The name .* has illegal characters")
@pytest.mark.parametrize("writer", [by_pulp, by_highs, by_scip])
def test_we_find_the_writers_optimum(tmp_path, writer):
    paths = tmp_path / "a.lp", tmp_path / "a.mps"
    for seed in SEEDS:
        optimum = writer(random_problem(random.Random(seed)), paths)
        for path in paths:
            solution = verify.solve(loading.load(path).require_model())
            assert solution.status == "optimal", path.read_text()
            assert float(solution.objective) == pytest.approx(optimum, abs=1e-6), path.read_text()
