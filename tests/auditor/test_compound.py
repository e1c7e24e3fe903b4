import pytest

import verify
from verify.auditor import models
from verify.base.budget import Stopped

THIRDS = "maximize x\nsubject to\n 3 x <= 2\nvariables\n x crisp nonneg\npoint P: x = 0.7\npoint Q: x = 9\n"
# The optimum is 1 + 1/alpha, and there is none at alpha 0. The worst value is 1, and the best is inf.
FALLING = "maximize [1, 2] x\nsubject to\n [0, 1] x <= 1\nvariables\n x crisp nonneg\npoint P: x = 3/2\n"
EMPTY = "maximize x\nsubject to\n x <= -1\nvariables\n x crisp nonneg\n"


def agrees(found, verdict, words):
    return found.verdict == verdict and words in str(found) and all(map(verify.check, found.certificates))


@pytest.mark.parametrize(
    ("statement", "verdict", "words"),
    [
        ("optimum <= 0.7", "verified", "the optimum is 2/3"),
        ("0.7 <= optimum", "refuted", "optimum = 2/3"),
        ("worst <= optimum <= best and best in [0, 1] and best - worst = 0", "verified", "best optimal value"),
        ("sqrt(optimum) ~= 0.816", "verified", "about 0.8164"),
        ("forall real k: k > 1 -> k > optimum", "verified", "a checked certificate and a checked proof"),
        ("forall real k: k > 0 and unique -> k > optimum", "refuted", "the only optimal solution"),
        ("infeasible or unbounded", "refuted", "unbounded fails"),
        ("not unique", "refuted", "unique holds"),
        ("feasible(Q) or optimum ~= 0.67", "verified", "0.67 only after rounding"),
        ("unique and feasible(Q)", "refuted", "row c1 needs"),
        ("feasible(Q) <-> infeasible", "verified", ""),
        ("feasible(P) in some scenario and not feasible(Q) in every scenario", "verified", ""),
        ("infeasible -> unique", "undecided", "vacuous"),
        ("feasible(P) and objective(P) ~= 0.66", "verified", "together with"),
        ("(feasible(P) and unique) and objective(P) ~= 0.74", "refuted", "no one point"),
        ("optimal(P) and objective(P) ~= 0.66", "refuted", "no one point"),
        ("feasible(P) -> objective(P) ~= 0.74", "verified", "each may use its own rounding of P"),
        ("optimum = 0.667", "refuted", "write `optimum ~= 0.667`"),
        ("(forall best: best <= best) and best < 1", "verified", ""),
    ],
)
def test_parts_combine(judge, statement, verdict, words):
    found = judge(THIRDS, statement)
    assert agrees(found, verdict, words) and found.certificates


@pytest.mark.parametrize(
    ("statement", "verdict"),
    [
        ("optimum <= 5", "refuted"),
        ("not optimum <= 5", "refuted"),
        ("optimum = optimum", "refuted"),
        ("not optimum ~= [1, 2]", "refuted"),
        ("optimum > 5 -> unbounded", "refuted"),
        ("optimum > 5 <-> optimum > 5", "refuted"),
        ("forall real k: k > optimum or k <= optimum", "refuted"),
        ("infeasible or optimum <= 5", "verified"),
        ("(optimum <= 5 or infeasible) <-> true", "verified"),
    ],
)
def test_nothing_holds_of_an_optimum_that_does_not_exist(judge, statement, verdict):
    assert agrees(judge(EMPTY, statement), verdict, "does not exist")


@pytest.mark.parametrize(
    ("statement", "verdict"),
    [
        ("best > 1e100 and best = inf and -best < worst < inf", "verified"),
        ("worst <= optimum <= best and optimum in [worst, best]", "verified"),
        ("0 in [worst, best]", "refuted"),
        ("best in [17, 18]", "refuted"),
        ("best - worst ~= 12.4", "refuted"),
        ("not [worst, best] ~= [1, 2]", "verified"),
        ("best - best = 0", "undecided"),
        ("not best - best = 0", "undecided"),
        ("0*best = 0 or unique", "verified"),
        ("0*best = 0 and infeasible", "refuted"),
    ],
)
def test_infinite_values(judge, statement, verdict):
    assert agrees(judge("alpha 3/4\n" + FALLING, statement), verdict, "inf")


@pytest.mark.parametrize(
    ("statement", "verdict"),
    [
        ("2 < optimum < 3", "verified"),
        ("optimum > 2.000001", "refuted"),
        ("optimum != 1000/401", "refuted"),
        ("optimum = 1 + 1/alpha", "verified"),
        ("optimum*optimum != 5", "undecided"),
        ("feasible(P) or optimum < 5/2", "verified"),
        ("feasible(P) or alpha > 2/3 + 1e-9", "refuted"),
        ("not feasible(P)", "refuted"),
        ("not infeasible and unique", "verified"),
        ("exists real k: k = optimum and alpha*(k - 1) = 1", "verified"),
    ],
)
def test_with_no_ranking_the_whole_claim_is_for_every_alpha(judge, statement, verdict):
    found = judge(FALLING, statement)
    assert found.verdict == verdict
    if verdict == "refuted":
        assert judge(f"alpha {found.counterexample['alpha']}\n{FALLING}", statement).verdict == "refuted"


def test_definitions_may_use_the_words_or_take_them(judge):
    assert judge(THIRDS + "define near(real v) = abs(optimum - v) < 0.01 and feasible(P)", "near(0.67)").as_expected
    assert judge(THIRDS + "define optimum(x) = hi(x)", "optimum([1, 2]) = 2 and optimum < 1").as_expected


@pytest.mark.parametrize(
    ("statement", "verdict"),
    [("unique or feasible(P)", "verified"), ("unique and feasible(Q)", "refuted"), ("not unique", "undecided")],
)
def test_a_stopped_search_leaves_its_part_open(judge, monkeypatch, statement, verdict):
    def stop(*_):
        raise Stopped("the time limit was reached")

    monkeypatch.setattr(models, "second_optimum", stop)
    assert judge(THIRDS, statement).verdict == verdict


def test_a_model_is_solved_once(write, monkeypatch):
    solved = []
    monkeypatch.setattr(models, "solve", lambda *args, solve=models.solve: solved.append(args) or solve(*args))
    claims = 'claim "a": optimum < 1\nclaim "b": optimum ~= 0.67\nclaim "c": not unbounded and optimum > 0\n'
    assert verify.audit(write(THIRDS + claims)).ok and len(solved) == 1


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("objective(P) <= 5", "not a statement about the model"),
        ("unique + 1 > 0", "a statement, not a value"),
        ("optimum", "a value, not a statement"),
        ("optimum = inf", "inf cannot stand here"),
        ('optimum("B") > 0', 'no model is named "B"'),
        ('unique("B")', "cannot be named here"),
        ("optimum(B) > 0", "in quotes"),
    ],
)
def test_refusals(write, statement, words):
    assert words in verify.audit(write(f'{THIRDS}claim "it": {statement}\n')).errors[0]


def test_a_theorem_has_no_model():
    with pytest.raises(verify.InputError, match="about a file's model"):
        verify.prove("optimum > 0")


def test_another_model_keeps_its_own_ranking(judge):
    text = f'alpha 3/5\nmodel "A"\n{THIRDS}'
    text += f'model "B"\n{FALLING.replace("P", "R")}alpha 9/10\nmodel "C"\n{FALLING.replace("P", "S")}'
    found = judge(text, 'optimum("B") = 8/3 and optimum("C") = optimum = 19/9 and best("A") = 2/3')
    assert agrees(found, "verified", "at its own alpha = 3/5")
    assert judge(text, 'optimum("B") ~= [1.67, 3.33]').verdict == "verified"
    assert judge(text + "alpha 1", 'optimum("C") = 2').verdict == "verified"
    assert judge(f'model "A"\n{FALLING}model "B"\n{EMPTY}', '2 < optimum("A") < 3').verdict == "verified"


@pytest.mark.parametrize(
    "statement",
    ["optimum is [2, 4]", "rad(optimum) ~= 1.0", "[2, 3] in optimum", "-optimum ~= [-4, -2]", "lr(optimum, 9)"],
)
def test_an_optimum_with_ends_has_two_readings(write, judge, statement):
    text = f"alpha 1/2\n{FALLING}"
    assert "or the interval of the objective" in verify.audit(write(f'{text}claim "it": {statement}\n')).errors[0]
    assert judge(text, "optimum ~= [2, 4] and hi(Ind(optimum)) = 3 and optimum in [2, 4]").verdict == "verified"
    assert judge(THIRDS, "rad(optimum) = 0").verdict == "verified"


def test_a_sampled_alpha_is_not_called_a_models_own(judge):
    found = judge(f'model "A"\n{FALLING}model "B"\n{EMPTY}', 'optimum("A") > 9')
    assert found.verdict == "refuted" and "its own" not in str(found)


def test_a_gap_is_shown_at_its_irrational_alpha(judge):
    assert "0.809" in str(judge(FALLING, "optimum*optimum != 5"))
