import json
from pathlib import Path

import pytest

import verify
from verify import checker
from verify.prover.proofs import certifying

TRUE = "forall x: Ind(x) in x"
FALSE = "forall x, real k: Ind(k*x) = k*Ind(x)"
MODEL = "maximize x\nsubject to\n  [1, 2] x <= 4\nvariables\n  x crisp nonneg\n"
CLAIMS = f"""{MODEL}
claim "Swept": optimum <= 4
claim "Swept too": not infeasible and optimum > 1
claim "At some alpha" expect refuted: optimum ~= 9
alpha 3/4
claim "Solved": optimum ~= 2.29
claim "Joined": optimum < best
claim "Quantified": forall real t: t <= optimum -> t < best
claim "Theorem": forall y: Ind(y) in y
"""


@pytest.fixture
def no_proofs(monkeypatch):
    monkeypatch.setattr(certifying, "find_proof", lambda task, budget: None)


def certified(run):
    return [claim["name"] for claim in run.json["claims"] if claim["certified"]]


@pytest.mark.parametrize(("statement", "code"), [(TRUE, 0), (FALSE, 1), ("1 + 1 = 2", 0), ("exists x: lo(x) > 3", 0)])
def test_a_proof_is_saved_and_checked(filp, statement, code):
    run = filp("prove", statement, "--certified", "--certificate", "p.json", "--json")
    assert (run.code, run.json["certified"], run.json["certificates"]) == (code, True, ["p.json"])
    for words in ([], ["--statement", statement]):
        run = filp("check", "p.json", *words, "--json")
        assert (run.code, run.json["valid"], run.json["holds"]) == (0, True, code == 0)
    assert verify.check("p.json", statement=statement).message == run.json["message"]


def test_check_has_the_same_exits_for_both_formats(filp, write):
    filp("prove", TRUE, "--certificate", "p.json")
    text = Path("p.json").read_text()
    assert TRUE in filp("check", "p.json").out
    assert filp("check", write(text.replace('"in"', '"is"'), "forged.json")).code == 1
    assert filp("check", write(text[:-9], "cut.json")).code == 2
    assert filp("check", write(text.replace('"in","x"', f'"in","{"9" * 30_000}"'), "long.json")).code == 2


def test_a_proof_is_held_against_the_users_own_words(filp, write):
    filp("prove", TRUE, "--alpha", "3/4", "--certificate", "p.json")
    filp("solve", write(CLAIMS), "--certificate", "c.json")
    own = write(f'claim "Any": {TRUE}\nalpha 3/4\nclaim "Mine": {TRUE}', "own.filp")
    assert filp("check", own, "p.json").out.endswith(f'x\nIt proves the claim "Mine" in {own}, line 3.\n')
    defined = ["--statement", "forall x: f(x) in x", "--define", "f(x) = Ind(x)"]
    assert filp("check", "p.json", *defined, "--alpha", "0.75").code == 0
    for words in (
        ["p.json", "--statement", TRUE],
        ["p.json", "--statement", "forall x: mid(x) in x", "--alpha", "3/4"],
        ["c.json", "--statement", TRUE],
        [own, "p.json", "--alpha", "2/3"],
        [write(MODEL, "bare.filp"), "p.json"],
    ):
        run = filp("check", *words)
        assert (run.code, run.out.split(":")[0]) == (1, "rejected")
    assert not verify.check("p.json", verify.parse(MODEL))
    assert "--statement" in filp("check", TRUE, "p.json").err
    assert filp("check", own, "p.json", "--statement", TRUE).code == 2


@pytest.mark.parametrize(("statement", "code"), [(TRUE, 0), ("forall x: lo(x) > hi(x) -> x = 0", 3)])
def test_with_no_proof_nothing_is_written_or_lost(filp, write, no_proofs, statement, code):
    old = write("an earlier proof", "p.json")
    run = filp("prove", statement, "--certificate", old, "--json")
    assert (run.code, run.json["certified"], run.json["certificates"]) == (code, False, [])
    assert "there is no proof" in run.err and "an earlier one" in run.err and old.read_text() == "an earlier proof"


def test_certified_says_what_was_found_and_why_it_does_not_count(filp, no_proofs):
    assert "rests on Z3's answer, and is not certified" in filp("prove", TRUE).out
    run = filp("prove", TRUE, "--certified")
    assert run.code == 3
    assert "it was found verified, but that rests on Z3's answer" in run.out
    assert verify.prove(FALSE, certified=True).counterexample is None
    assert "proved?" in filp("compare", "lr").out
    assert filp("compare", "lr", "--certified").code == 3
    assert {each.verdict for each in verify.compare("lr", certified=True)["lr"].values()} == {"undecided"}


def test_repairs_have_their_proofs(filp):
    run = filp("prove", FALSE, "--repair", "--certificate", "p.json", "--json")
    assert run.json["repairs_certified"] == [True, True]
    for hypothesis, path in zip(run.json["repairs"], run.json["repair_proofs"], strict=True):
        assert filp("check", path, "--statement", FALSE.replace(": ", f": {hypothesis} -> ")).code == 0


def test_certified_offers_no_repair_on_z3s_word(filp, monkeypatch):
    find = certifying.find_proof
    monkeypatch.setattr(certifying, "find_proof", lambda task, budget: None if task.holds else find(task, budget))
    assert "k >= 0  (not certified" in filp("prove", FALSE, "--repair").out
    run = filp("prove", FALSE, "--repair", "--certified", "--json")
    assert (run.code, run.json["repairs"], run.json["repairs_complete"]) == (1, [], False)
    assert verify.repair(FALSE).certified == (False, False)
    assert verify.repair(FALSE, certified=True).hypotheses == ()


def test_regions_are_never_certified(filp):
    run = filp("prove", TRUE, "--for-which-alpha", "--certified", "--json")
    assert run.code == 3
    assert [(each["verdict"], each["found"]) for each in run.json["regions"]] == [("undecided", "verified")]


def test_an_audit_certifies_all_but_sweeps(filp, write):
    run = filp("audit", write(CLAIMS), "--certified", "--json")
    assert certified(run) == ["At some alpha", "Solved", "Joined", "Quantified", "Theorem"]
    assert (run.code, run.json["total_certified"], run.json["totals"]["undecided"]) == (3, 5, 2)
    assert verify.decide(verify.parse(MODEL), "optimum <= 4", certified=True).verdict == "undecided"


def test_a_joined_claim_needs_a_proof_of_what_remains(filp, write, no_proofs):
    run = filp("audit", write(CLAIMS), "--json")
    assert (run.code, certified(run)) == (0, ["At some alpha", "Solved"])


@pytest.mark.parametrize("suffix", ["html", "md", "tex"])
def test_a_report_marks_what_is_not_certified(filp, write, suffix):
    run = filp("audit", write(CLAIMS), "--report", f"r.{suffix}")
    text = Path(f"r.{suffix}").read_text(encoding="utf-8")
    assert "5 of 7 decided" in text and "5 of 7 decided" in run.out
    assert text.lower().count("not certified") == run.out.count("not certified") == 2


def test_claims_about_models_keep_only_their_certificates_where_they_were(filp, write):
    *about_models, theorem = filp("audit", write(CLAIMS), "--certificates", "out", "--json").json["claims"]
    paths = [path for claim in about_models for path in claim["certificates"]]
    assert all(checker.check(json.loads(Path(path).read_text())) for path in paths)
    assert sorted(map(str, Path("out").glob("*.json"))) == sorted([*paths, *theorem["proofs"]])
    assert theorem["certificates"] == theorem["proofs"]
    assert all(verify.check(claim["proofs"][0]) for claim in about_models[-2:])


def test_compare_keeps_each_cells_proof(filp):
    run = filp("compare", "lr", "--certificates", "out", "--certified", "--json")
    assert (run.code, run.json["total_certified"]) == (0, 7)
    for cell in run.json["orders"]["lr"].values():
        assert filp("check", *cell["certificates"], "--json").json["holds"] == (cell["verdict"] == "verified")


def test_a_greek_name_is_spelled_out_in_a_proof(filp):
    filp("prove", "forall real β: β <= β", "--certificate", "p.json")
    assert "beta" in filp("check", "p.json").out
