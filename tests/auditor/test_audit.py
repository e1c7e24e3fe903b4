import verify
from tests.samples import ROOT
from verify.auditor import timed_reading


def test_the_paper(paper):
    assert paper.ok and sum(claim.place == "Table 1" for claim in paper.claims) == 96 + 8
    slips = " ".join(slip for claim in paper.claims for slip in claim.misprints)
    assert "-53 in the coefficient of x3 may stand for -153" in slips
    assert "152 in the coefficient of x2 may stand for 125" in slips
    assert "5.5 may stand for 5.05" in slips


def test_several_processes_give_the_same_record():
    path = ROOT / "paper_examples/mishmast_nehi_2020/model_24.filp"
    assert verify.audit(path, ROOT / "proofs/classes.filp", jobs=2) == verify.audit(path, ROOT / "proofs/classes.filp")


def test_a_bad_file_or_claim_does_not_stop_the_others(write, tmp_path):
    write("minimize [", "a.filp")
    write('claim "undefined": 1/0 > 0\nclaim "fine": 1 < 2', "b.filp")
    result = verify.audit(tmp_path, tmp_path / "missing.filp")
    assert [claim.verdict for claim in result.claims] == ["undecided", "verified"]
    assert len(result.errors) == 3 and not result.ok


def test_a_short_file_that_grows_is_held_to_the_time_limit(write, monkeypatch):
    monkeypatch.setattr(timed_reading, "_LEAST_TO_GROW", 0)
    text = 'min sum(j x_j for j = 1..30000)\nvariables x_j crisp nonneg for j = 1..30000\nclaim "it": 1 < 2'
    (claim,) = verify.audit(write(text), time_limit=0.01).claims
    assert (claim.name, claim.verdict) == ("reading the file", "undecided")
