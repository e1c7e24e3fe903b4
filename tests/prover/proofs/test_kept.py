import json
import subprocess
import sys

import pytest

from verify import Ranking
from verify.base.budget import Budget
from verify.base.errors import Source
from verify.language import snippets
from verify.language.meaning import reader
from verify.prover import decision
from verify.prover.proofs import certifying, is_about, key_of

THEOREM = "forall x: Ind(x) in x"


def read(text):
    return snippets.statement(text, None, {}, list)


def proof_of(text, ranking=None):
    return decision.decide(read(text), ranking, Budget()).proofs[0]


def with_kept(text, document):
    return decision.decide(read(text), None, Budget(), kept={key_of(read(text), None): document})


@pytest.mark.parametrize(
    "text",
    [
        THEOREM,
        "forall x: x - x ~ 0",
        "forall x: exists y: x + y is 0",
        "forall real x: x*x != 2",
        "exists x: x ~ 0 and width(x) = 1",
        "exists real k: 2*k = 1",
        "exists x: lo(x) > Ind(x)",
        "exists real k: k = alpha and k < 3/4",
        "sqrt(2) ~= 1.42",
        "forall x: (hi(x) < lo(x) -> x > 0) and (lo(x) > 0 -> x > 0)",
    ],
)
def test_a_kept_proof_gives_the_same_verdict(text, monkeypatch):
    first = decision.decide(read(text), None, Budget())
    monkeypatch.delattr(certifying, "certified")
    again = with_kept(text, first.proofs[0]._document)
    assert again == first and again.certified


def test_a_kept_proof_loads_neither_z3_nor_the_search():
    code = f"""
import json, sys
from verify.base.budget import Budget
from verify.language import snippets
from verify.prover import decision, proofs
formula = snippets.statement({THEOREM!r}, None, {{}}, list)
assert decision.decide(formula, None, Budget(), kept={{proofs.key_of(formula, None): json.load(sys.stdin)}}).certified
assert not {{"z3", "highspy", "flint", "verify.prover.proofs.search"}} & set(sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", code], input=proof_of(THEOREM).to_json(), text=True).returncode == 0


def test_an_unfit_proof_is_ignored_with_a_remark():
    false = "forall x: Ind(x) is x"
    forged = json.loads(proof_of(THEOREM).to_json().replace('"in"', '"is"'))
    for document, why in [(forged, "refuses"), ([], "refuses"), (proof_of(THEOREM)._document, "another statement")]:
        verdict = with_kept(false, document)
        assert verdict.verdict == "refuted" and verdict.certified and why in verdict.details[-1]
    assert (
        "another statement" in with_kept("[0, 10] <= 7", proof_of("[0, 10] <= 7", Ranking("0.6"))._document).details[-1]
    )


def test_a_kept_proof_does_not_hide_that_a_statement_is_vacuous():
    text = "forall x: hi(x) < lo(x) -> x > 0"
    assert with_kept(text, certifying.proof_that_holds(read(text), None, Budget())._document).vacuous


def test_a_witness_that_the_proof_does_not_use_is_not_shown():
    text = "forall x: exists y: x + y is 0"
    document = proof_of(text)._document
    document["witnesses"].append({"x": "0"})
    verdict = with_kept(text, document)
    assert verdict.verdict == "refuted" and "x" not in verdict.counterexample


def test_a_key_and_a_proof_belong_to_one_statement_and_ranking():
    formula, other, ranking = read(THEOREM), read("forall x: mid(x) in x"), Ranking("0.7")
    assert key_of(formula, None) == key_of(read("∀ x:  Ind(x) in (x)"), None)
    assert len({key_of(formula, None), key_of(formula, ranking), key_of(other, None)}) == 3
    proof = proof_of(THEOREM)
    assert is_about(proof, formula, None) and not is_about(proof, formula, ranking) and not is_about(proof, other, None)


def test_a_proof_about_rounded_inputs_is_about_that_claim_only():
    def formula(printed, claim):
        text = f'rounding truncated\nlet a ~= {printed}, z ~= [1.0, 2.0]\nclaim "it": {claim}\n'
        return reader.read(Source("claims", text)).claims[0].statement.formula

    for claim in ("a*a + lo(z) ~= 3.00", "a + hi(z) ~= 9"):
        proof = decision.decide(formula("1.4", claim), None, Budget()).proofs[0]
        assert is_about(proof, formula("1.4", claim), None) and not is_about(proof, formula("1.41", claim), None)


@pytest.mark.parametrize("other", ["forall real a: a = a and a <= a", "forall real a: [a, a] = a and a <= a"])
def test_a_proof_with_a_name_where_an_input_would_stand_is_about_another_claim(other):
    formula = reader.read(Source("claims", 'let r ~= 0.33\nclaim "it": 3*r = 2\n')).claims[0].statement.formula
    proof = proof_of(other)
    assert not is_about(proof, formula, None)
    verdict = decision.decide(formula, None, Budget(), kept={key_of(formula, None): proof._document})
    assert verdict.verdict == "refuted"
