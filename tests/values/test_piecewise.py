"""abs, min and max as a user meets them: read, refused, claimed about and written out."""

import pickle

import pytest
import z3

import verify
from verify.base import limits
from verify.values.form import Form
from verify.values.piecewise import applied

MODEL = """alpha 7/10
minimize [1, 2] abs(x - 3) + max(width(u), y, 1) + u
subject to
  c1: abs(2 x - y - 1) <= 0.5 abs(x) + abs(y)
  c2: 1 <= min(lo(u), y)
  c3: x + y <= 3
variables
  x, y crisp free
  u nonneg
"""
POINT = "point P: x = 2, y = 1, u = [1, 1]\n"


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        ("abs(-3) x", "3 x"),
        ("max(1, 2) x + min(4, -1/2, 0)", "2 x - 0.5"),
        ("[min(1, 2), ABS(lo([-5, 1]))] x", "[1, 5] x"),
        ("max(max(x, 1), 2 x)", "max(x, 1, 2 x)"),
        ("-(abs(x) - 1) / 2", "-0.5 abs(x) + 0.5"),
    ],
)
def test_constants_are_worked_out(written, plain):
    text = "minimize {}\nvariables x crisp free in [0, {}]"
    assert verify.parse(text.format(written, "max(1, 2)")) == verify.parse(text.format(plain, 2))


@pytest.mark.parametrize(
    ("written", "place", "message", "mended"),
    [
        ("1 + abs(u - 1)", "abs(u - 1)", "the variable u is an interval", "abs(Ind(u - 1))"),
        ("max(x, 2 min(u, 1))", "min(u, 1)", "the variable u is an interval", "min(Ind(u), Ind(1))"),
        ("x + abs([1, 2] x)", "abs([1, 2] x)", "holds an interval", "abs(Ind([1, 2] x))"),
        ("max([1, 2], x)", "max([1, 2], x)", "holds an interval", "max(Ind([1, 2]), Ind(x))"),
        ("abs(x, 1)", "abs(x, 1)", "takes one value", "abs(x) + abs(1)"),
        ("2 max(x)", "max(x)", "two or more", "max(x, 0)"),
        ("x * abs(x)", "x * abs(x)", "not linear", "x + abs(x)"),
        ("abs(x + z)", "z", "not declared", "abs(x)"),
    ],
)
def test_what_is_not_real_valued_is_refused_at_its_place(written, place, message, mended):
    text = "alpha 1/2\nminimize 0\nsubject to\nc: {} <= 9\nvariables\nx crisp free\nu free"
    with pytest.raises(verify.InputError, match=message) as refusal:
        verify.parse(text.format(written))
    assert refusal.value.place.text == place
    assert verify.solve(verify.parse(text.format(mended))).status == "optimal"


def test_a_ranking_is_needed_only_where_ind_takes_an_interval():
    text = "minimize abs({} - 3)\nvariables u nonneg"
    assert verify.solve(verify.parse(text.format("lo(u)"))).objective == 0
    with pytest.raises(verify.InputError, match="needs a ranking"):
        verify.solve(verify.parse(text.format("Ind(u)")))


@pytest.mark.parametrize(
    ("statement", "verdict"),
    [
        ("feasible(P)", "verified"),
        ("optimal(P)", "verified"),
        ("objective(P) ~= [3, 4]", "verified"),
        ("objective(P) ~= 3.9", "refuted"),
        ("optimum ~= 3.70", "verified"),
        ("unique", "verified"),
        ("feasible(Low)", "refuted"),
        ("feasible(Wide)", "refuted"),
        ("optimal(Poor)", "refuted"),
    ],
)
def test_claims_need_only_the_models_own_variables(judge, statement, verdict):
    others = """point Low: x = 2.0, y = 0.1, u = [1, 1]
    point Wide: x = [1, 2], y = 1, u = [1, 1]
    point Poor: x = 1, y = 1, u = [1, 3]"""
    found = judge(MODEL + POINT + others, statement)
    assert found.verdict == verdict
    assert "abs1" not in " ".join([found.evidence, *found.details])


def test_claims_with_no_ranking_hold_for_every_alpha(judge):
    text = "minimize [1, 2] abs(x - 3)\nsubject to\nx <= 2\nvariables x crisp free\npoint P: x = 2"
    assert [judge(text, each).verdict for each in ("optimal(P)", "unique", "optimum ~= 1.7")] == [
        "verified",
        "verified",
        "refuted",
    ]


def test_a_helper_with_room_is_no_second_optimum():
    model = verify.parse("minimize x\nsubject to\nx >= 1\nabs(x) <= 5\nvariables x crisp free")
    assert verify.alternatives(verify.solve(model)).unique


def test_an_objective_of_a_wide_value_inside_a_call_is_refused(write):
    result = verify.audit(write(f'{MODEL}point P: x = [1, 2], y = 1, u = 1\nclaim "it": objective(P) ~= 3'))
    assert "which the point gives as an interval" in result.errors[0]


@pytest.mark.parametrize(
    ("x", "some", "every"),
    [("2", "verified", "verified"), ("-1.0", "verified", "refuted"), ("4.4", "refuted", "refuted")],
)
def test_a_point_is_judged_in_some_or_every_scenario(judge, x, some, every):
    text = "minimize 0\nsubject to\nc: [1, 2] abs(x - 1) + y <= 4\nvariables x, y crisp free\n"
    text += f"point P: x = {x}, y = [0, 1]"
    assert judge(text, "feasible(P) in some scenario").verdict == some
    found = judge(text, "feasible(P) in every scenario")
    assert found.verdict == every
    assert every == "verified" or "abs(x - 1) = " in found.evidence


def test_a_wide_value_inside_a_call_is_not_judged_by_scenarios(write):
    text = f'{MODEL}point P: x = [1, 2], y = 1, u = 1\nclaim "it": feasible(P) in some scenario'
    assert "row c1 takes abs( ) of x" in verify.audit(write(text)).errors[0]


def test_a_number_beside_a_tables_objective_is_not_taken_for_its_value(write):
    table = "name,x,other terms,relation,rhs\nminimize,1,(abs(x)),,4\nc,1,,>=,2\nkind,crisp free,,,\nvalue,2,,,\n"
    with pytest.raises(verify.InputError, match="computed value, or a constant"):
        verify.load(write(table, "table.csv"))


def test_a_report_cuts_a_long_call(filp, write, tmp_path):
    call = f"max({', '.join(f'{k} x' for k in range(2, 200))})"
    filp("audit", write(f'minimize {call}\nvariables x crisp nonneg\nclaim "it": optimum ~= 0'), "--report", "r.md")
    assert "99 x, 100 x, …)" in (tmp_path / "r.md").read_text(encoding="utf-8")


def test_the_commands_show_only_the_models_own_names(filp, write):
    path = write(MODEL)
    result = filp("solve", path, "--alternatives", "--straddle", "--certificate", "c.json", "--json")
    assert result.json["solution"] == {"x": ["2", "2"], "y": ["1", "1"], "u": ["1", "1"]}
    assert result.json["slacks"] == {"c1": "0", "c2": "0", "c3": "0"}
    assert "abs1" not in result.out + filp("sweep", path, "--json").out
    assert filp("check", path, "c.json").code == 0
    assert "abs1 for abs(x - 3)" in filp("solve", path, "--steps").out


@pytest.mark.parametrize("suffix", [".filp", ".tex", ".csv", ".xlsx"])
def test_what_is_written_reads_back(filp, write, tmp_path, suffix):
    assert filp("convert", write(MODEL + POINT), "-o", f"again{suffix}").code == 0
    again = verify.load(tmp_path / f"again{suffix}")
    assert set(again.calls()) == set(verify.parse(MODEL).calls())
    assert filp("solve", f"again{suffix}", "--json").json["objective"] == "37/10"


@pytest.mark.parametrize("suffix", [".filp", ".tex", ".csv", ".xlsx"])
@pytest.mark.parametrize("objective", ["max(x, y)", "-min(x, 1)", "abs(x - 1)", "lo(x)"])
def test_sides_that_are_only_a_call_read_back(tmp_path, objective, suffix):
    rows = "c1: min(x, y) >= 1\nc2: max(x, y) = min(x, 2)"
    model = verify.parse(f"minimize {objective}\nsubject to\n{rows}\nvariables x, y crisp free")
    verify.save(model, tmp_path / f"model{suffix}")
    assert verify.load(tmp_path / f"model{suffix}") == model


def test_an_export_for_solvers_has_the_same_optimum(filp, write, tmp_path):
    assert filp("convert", write(MODEL), "-o", "model.smt2").code == 0
    solver = z3.Optimize()
    solver.from_file(str(tmp_path / "model.smt2"))
    solver.minimize(z3.Real("objective"))
    assert solver.check() == z3.sat
    assert solver.model()[z3.Real("objective")].as_fraction() * 10 == 37


def test_widening_keeps_the_inside_of_a_call_real():
    def widened(objective, **options):
        model = verify.parse(f"minimize {objective}\nvariables x, y crisp free")
        return str(verify.widen(model, "10%", **options)).splitlines()[0].removeprefix("minimize ")

    assert widened("10 abs(x - y)") == "[9, 11] abs(x - y)"
    assert widened("abs(Ind(10 x))", interval_variables=True) == "[0.9, 1.1] abs(Ind([9, 11] x))"
    for objective, options in (("abs(10 x)", {}), ("max(x, 1)", {}), ("abs(x)", {"interval_variables": True})):
        with pytest.raises(verify.InputError, match="widening would put an interval inside"):
            widened(objective, **options)


def test_the_deepest_nesting_can_be_printed_sent_and_solved():
    text = "x"
    for _ in range(limits.NESTING // 4):
        text = f"abs({text} - 1)"
    model = verify.parse(f"minimize {text}\nvariables x crisp free in [100, 101]")
    assert pickle.loads(pickle.dumps(model)) == verify.parse(str(model)) == model
    assert verify.solve(model).objective == 100 - limits.NESTING // 4


def test_nesting_and_doubling_have_limits():
    for grown, message in ((lambda form: form, "nesting"), (lambda form: form + form, "number of terms")):
        form = Form.of("x")
        with pytest.raises(verify.InputError, match=message):
            for _ in range(limits.NESTING + 1):
                form = applied("abs", [grown(form)])
