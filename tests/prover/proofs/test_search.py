import os
import subprocess
import sys

import pytest

import verify
from verify.base.budget import Budget
from verify.base.errors import Fault
from verify.language import snippets
from verify.prover import decision
from verify.prover.proofs import certifying, effort, search

ROBINSON = "forall real x, real y: x^6 + y^6 + 1 + 3*x^2*y^2 >= x^4*y^2 + x^2*y^4 + x^4 + y^4 + x^2 + y^2"
PRODUCT = "forall x, y, z: x <= y and lo(z) = hi(z) and lo(z) >= 0 -> x*z <= y*z"


@pytest.mark.parametrize(
    "statement",
    [
        "forall x: Ind(x) in x",
        "forall x, y: x ~ y and mid(x) = mid(y) -> x is y",
        "forall x, y: lo(x) > 0 and lr(x, y) -> 1/y <= 1/x",
        "forall x: x/(1 + lo(x)^2) in x or not 0 in x",
        "forall real x: x^2 >= 0",
        "forall real a, real b: a >= 0 and b >= 0 -> sqrt(a*b) <= (a + b)/2",
        "forall real a, real b, real c, real d: (a*c + b*d)^2 <= (a^2 + b^2)*(c^2 + d^2)",
        "forall real x, real y: x^2 + y^2 = 1 -> 3*x + 4*y <= 5",
        "forall real x: 0 <= x <= 1 -> x^3*(1 - x) <= 0.106",
        "forall real x, real y: x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1 >= 0",
        "forall natural n: sum(i^3 for i = 1..n) = sum(i for i = 1..n)^2",
        "forall natural n: n*n != 2",
        "forall natural n, natural m: 2*n != 2*m + 1",
        "1/2 < alpha < 1",
        "forall x: exists y: x + y ~ 0",
        "forall x, y: x < y -> exists z: x < z < y",
        "exists y: forall x: x*y is x",
        "exists x, y: x < y and mid(x) > mid(y)",
        "exists real x: x*x = x + 1",
        "forall real x: x >= 0 -> exists real y: y*y = x",
        "forall x, y: x in y <-> (forall real t: t in x -> t in y)",
        "forall real e: e > 0 -> exists real d: d > 0 and (forall real x: abs(x) < d -> abs(3*x) < e)",
    ],
)
def test_a_theorem_rests_on_its_proof(statement):
    verdict = verify.prove(statement)
    assert (verdict.verdict, verdict.certified, verdict.rests_on) == ("verified", True, "a checked proof")
    assert "by a checked proof of" in verdict.evidence and "Z3" not in str(verdict)


@pytest.mark.parametrize(
    ("statement", "rests_on"),
    [
        ("forall x: x - x ~ 0", "exact arithmetic"),
        ("forall natural n: sum(i for i = 1..n) <= 2*n", "exact arithmetic"),
        ("forall x: exists y: x + y is 0", "a checked proof"),
        ("exists y: forall x: x <= y", "a checked proof"),
        ("exists x: lo(x) > Ind(x)", "a checked proof"),
        ("forall real x: x*x != 2", "a checked proof"),
    ],
)
def test_a_refutation_has_a_proof(statement, rests_on):
    verdict = verify.prove(statement)
    assert (verdict.verdict, verdict.certified, verdict.rests_on) == ("refuted", True, rests_on)
    assert not verdict.proofs[0].holds and "Z3" not in str(verdict)


@pytest.mark.parametrize("statement", [ROBINSON, "exists real x: x^3 = 2", "alpha^2 != 1/2"])
def test_without_a_proof_the_verdict_rests_on_z3(statement):
    verdict = verify.prove(statement)
    assert verdict.verdict != "undecided" and not verdict.certified and verdict.rests_on == "Z3's answer"


def test_running_out_of_steps_or_time_leaves_the_verdict(monkeypatch):
    formula = snippets.statement(PRODUCT, None, {}, list)
    plain = decision.uncertified(formula, decision.ADMISSIBLE, Budget())
    assert certifying.certified(plain, formula, None, Budget(0)) == plain
    monkeypatch.setattr(effort, "STEPS", 100)
    assert decision.decide(formula, None, Budget()) == plain


def test_a_proof_of_ours_that_is_rejected_is_a_fault(monkeypatch):
    monkeypatch.setattr(search._Search, "_nodes", lambda self, tree: ["shown"])
    with pytest.raises(Fault, match="rejects a proof of ours"):
        verify.prove(PRODUCT)


def test_a_statement_past_the_checkers_limits_just_has_no_proof():
    verdict = verify.prove("10^90000 > 1")
    assert (verdict.verdict, verdict.certified) == ("verified", False)


def python(code, **environment):
    return subprocess.check_output([sys.executable, "-c", code], env={**os.environ, **environment}, text=True)


def test_a_proof_is_the_same_on_every_run():
    statements = [PRODUCT, "forall x, y: x < y -> exists z: x < z < y"]
    code = f"import verify\nfor each in {statements}: print(verify.prove(each).proofs[0].to_json())"
    assert python(code, PYTHONHASHSEED="1") == python(code, PYTHONHASHSEED="2")


def test_arithmetic_is_proved_without_a_solver():
    statements = [
        "[1, 2]*[-1, 3] is [-2, 6]",
        "sqrt(2)*sqrt(3) = sqrt(6)",
        "sqrt(3 + 2*sqrt(2)) = 1 + sqrt(2)",
        "sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11) ~= 11.3",
        "sqrt(2)/(sqrt(2) + sqrt(3)) ~= 0.448",
    ]
    code = f"import sys, verify\nprint(all(verify.prove(each).certified for each in {statements}))\n"
    assert python(code + "print({'z3', 'highspy'} & set(sys.modules))").split() == ["True", "set()"]


def test_repairs_have_proofs():
    found = verify.repair("forall real a: a >= 0 -> forall real b: a*b >= 0")
    assert "b >= 0" in found.hypotheses and len(found.proofs) == len(found.hypotheses)
    assert all(f"{each} ->" in str(proof) for each, proof in zip(found.hypotheses, found.proofs, strict=True))


@pytest.mark.parametrize(
    ("statement", "verdict", "stated"),
    [
        ("a*a ~= 2.00", "verified", "~= 1.4 and"),
        ("forall natural n: n*a <= n*1.36", "verified", "forall natural n: 1.3"),
        ("sqrt(a) ~= 1.3", "refuted", "exists real a: a ~= 1.4 and"),
        ("rad(z) ~= 4.67", "refuted", "exists z: z ~= [68.5, 77.6] and"),
    ],
)
def test_rounded_inputs(judge, statement, verdict, stated):
    found = judge("let a ~= 1.4, z ~= [68.5, 77.6]", statement)
    assert found.verdict == verdict and found.certified and stated in str(found.proofs[0])
