import copy
import pickle
import random
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

import verify
from verify import Array, InputError, Interval, hi, infsup, lo, maximize, midrad, minimize, solve, variable, variables


def texts(array):
    return [repr(entry) for entry in array]


def random_problem(seed):
    """Lower and upper ends of A, b and c, in that order."""
    rng = random.Random(seed)
    m, n = rng.randint(2, 4), rng.randint(2, 4)

    def ends(*shape):
        lower = np.array([rng.choice([-7, -2, 0, 1, 3]) for _ in range(np.prod(shape))]).reshape(shape)
        return lower, lower + np.array([rng.choice([0, 3, 4]) for _ in range(lower.size)]).reshape(shape)

    return ends(m, n), ends(m), ends(n), rng.choice(["nonneg", "free", "any"])


@pytest.mark.parametrize("seed", range(25))
def test_arrays_give_the_model_that_is_written_out(seed):
    *ends, kind = random_problem(seed)
    A, b, c = (infsup(*pair) for pair in ends)
    m, n = A.shape

    def terms(row):
        return " + ".join(f"{a} x{j}" for j, a in enumerate(row, 1))

    def listed(row):
        return ", ".join(map(str, row))

    rows = "\n".join(f"cap_{i + 1}: {terms(A[i])} <= {b[i]}" for i in range(m))
    names = ", ".join(f"x{j + 1}" for j in range(n))
    written = verify.parse(f"maximize {terms(c)}\nsubject to\n{rows}\nvariables\n{names} {kind}")
    x = variables("x", n, kind)
    sides = [
        A @ x,
        x @ A.T,
        A.tolist() @ x,
        np.array(A.tolist()) @ x,
        (A * x[None, :]).sum(axis=1),
        np.sum(x[:, None] * A.T, axis=0),
        Array([sum(A[i, j] * x[j] for j in range(n)) for i in range(m)]),
    ]
    for side in sides:
        assert maximize(c @ x, {"cap": side <= b}) == written
    assert maximize(sum(c * x), {"cap": (row @ x <= limit for row, limit in zip(A, b, strict=True))}) == written
    assert written == verify.parse(f"""
        let A = matrix({"; ".join(map(listed, A))})
        let b = vector({listed(b)})
        let c = vector({listed(c)})
        maximize c^T x
        subject to
          cap: A x <= b
        variables
          x_j {kind} for j = 1..{n}
    """)


def test_names_bounds_and_order():
    y = variables("y", (2, 2), "free", crisp=True, lower=[0, None], upper=np.array([[1, 2], [3, 4]]))
    t, x = variable("t", "free", crisp=True), variables("x", 3, "nonneg", upper="1/2")
    model = minimize(x[2] + t, [{"cap": y <= t, "end": [t >= 0, x[:1].same_as(1)]}, [[np.array([5, 6]) >= y[1]]]])
    assert [each.name for each in model.variables] == ["y1_1", "y1_2", "y2_1", "y2_2", "t", "x1", "x2", "x3"]
    assert [(each.lower, each.upper) for each in model.variables[:4]] == [(0, 1), (None, 2), (0, 3), (None, 4)]
    names = "cap_1_1 cap_1_2 cap_2_1 cap_2_2 end_1 end_2_1_lo end_2_1_hi c8 c9"
    assert [row.name for row in model.rows] == names.split()
    assert verify.parse(str(model)) == model
    assert texts(variables("y1", 2, "free")) == ["y1_1", "y1_2"]


def test_single_variables_stay_in_the_order_of_use():
    x, y = variable("x", "free"), variable("y", "free")
    assert [each.name for each in minimize(y, [x + variable("y", "free") <= 1]).variables] == ["y", "x"]


def test_two_arrays_of_one_name_are_not_merged():
    with pytest.raises(InputError, match="more than one variable is named x1"):
        minimize(variables("x", 2, "free").sum() + variables("x", 2, "free").sum())


def test_operators_go_entry_by_entry():
    x, t = variables("x", 2, "free", crisp=True), variable("t", "free", crisp=True)
    assert (len(x), x.shape, texts(x[::-1]), texts(x[[1]])) == (2, (2,), ["x2", "x1"], ["x2"])
    assert texts(np.array([2, 3]) * x - 1) == ["2 x1 - 1", "3 x2 - 1"]
    assert texts([1, 2] - x / ["1/2", 1]) == ["-2 x1 + 1", "-x2 + 2"]
    assert texts(t + x) == ["t + x1", "t + x2"]
    assert texts(np.array([2, 3]) * t) == ["2 t", "3 t"]
    assert texts(Interval(1, 2) * -x) == ["[-2, -1] x1", "[-2, -1] x2"]
    assert texts(lo(midrad([[2, 0]], [[1, 0]]) @ x)) == ["lo([1, 3] x1 + 0 x2)"]
    assert texts(np.hstack([x, t, 4])[1:3]) == ["x2", "t"]
    assert repr(np.trace(np.diag(x))) == repr(np.dot([1, 1], x)) == "x1 + x2"
    assert str(minimize(0, t <= x)) == str(minimize(0, [t <= x[0], t <= x[1]]))
    rows = [t <= 1]
    rows += x <= 1
    assert len(minimize(0, rows).rows) == 3


def test_integers_do_not_overflow():
    x = variables("x", 1, "free")
    big = np.array([[2**62]])
    assert repr((big @ (big @ x * np.int64(4)))[0]) == f"{2**126} x1"
    assert texts(-Array(np.array([200], dtype=np.uint8)) * x) == ["-200 x1"]


def test_floats_need_a_rule():
    x = variables("x", 2, "free")
    for attempt in (lambda: np.ones((1, 2)) @ x, lambda: x <= [1, 0.5], lambda: infsup([0.1], [1]), lambda: x * 0.5):
        with pytest.raises(TypeError, match='floats="decimal"'):
            attempt()
    assert Array([np.array([0.1], dtype=np.float32)], floats="decimal").tolist() == [[Interval("0.1")]]
    assert midrad([0.1], 0, floats="binary").tolist() == [Interval(Fraction(0.1))]
    with pytest.raises(TypeError, match=r"array\[1\]"):
        Array(np.ma.array([1, 2], mask=[0, 1]))


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda x: np.ones((3, 2), dtype=int) @ x, r"\(3, 2\) and \(3,\)"),
        (lambda x: x @ [[1, 2, 3]], r"\(3,\) and \(1, 3\)"),
        (lambda x: x + np.arange(2), r"\(3,\) and \(2,\)"),
        (lambda x: x <= [1, 2], r"\(3,\) and \(2,\)"),
        (lambda x: x <= [[1], [2], [3]], r"\(3,\) and \(3, 1\).*each with each"),
        (lambda x: x @ 2, "for a multiple"),
        (lambda x: [[1, 2, 3], [1]] @ x, r"\(3,\), but array\[1\] has \(1,\)"),
        (lambda x: np.vstack([x, x[1:]]), r"\(3,\) and \(2,\)"),
        (lambda x: x.sum(axis=1), "no axis 1"),
        (lambda x: x.reshape(2, 2), r"\(3,\) cannot be made into \(2, 2\)"),
        (lambda x: Array([[1]] * 2000) @ variables("y", (1, 2000), "free"), "past the limit"),
        (lambda x: x @ x, "not linear"),
        (lambda x: minimize(x), r"shape \(3,\)"),
        (lambda x: minimize(0, [x]), "x1 is not a constraint"),
        (lambda x: minimize(0, "x1 <= 1"), "not a constraint"),
        (lambda x: infsup([1, 2], [[1, 2]]), r"\(2,\) and \(1, 2\)"),
        (lambda x: infsup([1, 3], [1, 2]), r"above the upper end 2\n.*entry\[1\]"),
        (lambda x: midrad([1], [-1]), "radius"),
        (lambda x: Array([float("nan")], floats="decimal"), "not a finite"),
        (lambda x: variables("y", 3, "free", lower=[1, 2]), r"\(2,\), and the variables \(3,\)"),
        (lambda x: variables("y", 2, "free", lower=[1, 2], upper=1), "bounds of y2"),
        (lambda x: variables("y", "free", 2), "not a kind"),
        (lambda x: variables("y", -1, "free"), "not a shape"),
        (lambda x: variables("y", (10**6, 10**6), "free"), "past the limit"),
    ],
)
def test_refusals(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt(variables("x", 3, "free"))


def test_a_chain_of_arrays_is_refused():
    x = variables("x", 1, "free")
    with pytest.raises(TypeError, match="no truth value"):
        minimize(0, 0 <= x <= 1)


def test_abs_maximum_and_minimum():
    x = variables("x", 2, "free", crisp=True)
    rows = [verify.maximum(x, [1, 2]) <= 5, verify.minimum(x[0], 3) >= -1, x.max() <= abs(x[1]), x.min() >= -2]
    text = """minimize abs(x1 - 7) + abs(x2 + 4)
    subject to
      c1: max(x1, 1) <= 5
      c2: max(x2, 2) <= 5
      c3: min(x1, 3) >= -1
      c4: max(x1, x2) <= abs(x2)
      c5: min(x1, x2) >= -2
    variables
      x1, x2 crisp free"""
    model = minimize(abs(x - [7, -4]).sum(), rows)
    assert model == verify.parse(text)
    assert solve(model).objective == 7
    assert abs(Array([-2, 3])).max() == Interval(3)
    with pytest.raises(InputError, match="y1 is an interval"):
        minimize(abs(variables("y", 2, "free")).sum())


def test_a_system_has_no_objective():
    x = variables("x", 2, "free", crisp=True)
    A = infsup([[2, -2], [-1, 2]], [[4, 1], [2, 4]])
    assert solve(minimize(0, [lo(A @ x) <= 2, hi(A @ x) >= 1])).status == "optimal"


def test_a_long_sum_is_written_out_once(monkeypatch):
    x, copied, total = variable("x", "free"), [], verify.values.form.Form.total

    def counted(forms):
        copied.append(len((form := total(forms)).terms))
        return form

    monkeypatch.setattr(verify.values.form.Form, "total", counted)
    long = sum(x for _ in range(100_000))
    assert len(minimize(long).objective.terms) == 100_000
    assert sum(copied) < 101_000


def test_sums_share_their_parts_and_can_be_copied():
    x, y = variable("x", "free"), variable("y", "free")
    start = x + 1
    many = sum([x] * 40)
    assert [len(minimize(each).objective.terms) for each in (many + y, many + many, y + many, many)] == [41, 80, 41, 40]
    assert texts([start + y, start + start, start]) == ["x + y + 1", "x + x + 2", "x + 1"]
    deep = sum(x for _ in range(3000))
    assert minimize(pickle.loads(pickle.dumps(deep + y))) == minimize(copy.deepcopy(deep + y)) == minimize(deep + y)


def test_a_scalar_model_does_not_load_numpy():
    code = """import sys, verify
x = verify.variable("x", "free", crisp=True)
verify.minimize(sum([abs(x), verify.lo(x), verify.maximum(x, 1)]), {"a": [x <= 1]})
assert "numpy" not in sys.modules"""
    subprocess.run([sys.executable, "-c", code], check=True)


def test_a_solution_gives_an_array_of_values():
    x = variables("x", (2, 2), "nonneg", crisp=True, upper=[[1, 2], [3, 4]])
    solution = solve(maximize(x.sum()))
    assert solution[x].tolist() == [[Interval(1), Interval(2)], [Interval(3), Interval(4)]]
    assert list(solution[x @ [1, Interval(0, 1)]]) == [Interval(1, 3), Interval(3, 7)]
    assert solution[x[1, 0]] == solution["x2_1"] == solution[x][1, 0]


def test_a_star_between_a_matrix_and_variables_is_doubted(recwarn):
    x, A = variables("x", 2, "nonneg"), np.array([[1, 2], [3, 4]])
    meant = A * x[None, :]
    assert not recwarn
    with pytest.warns(UserWarning, match="write @") as caught:
        assert str(A * x) == str(x * A) == str(meant)
    assert [each.filename for each in caught] == [__file__] * 2
