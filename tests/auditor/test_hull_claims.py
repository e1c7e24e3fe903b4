from fractions import Fraction
from math import inf

import pytest

import verify
from verify.analysis.hull_results import End, Ends, Hull
from verify.auditor import hull_search, hulls
from verify.base.budget import OUT_OF_TIME, Budget
from verify.language.lone_claims import document_of

THIRDS = "subject to [3, 6] x = [1, 2]\nvariables x crisp free\n"  # feasible [1/6, 2/3], tolerable 1/3
RAY = "subject to [0, 1] x = 1\nvariables x crisp free\n"  # feasible [1, inf], and nothing is tolerable
LP = "maximize [1, 2] x\nsubject to [1, 2] x <= [4, 6]\nvariables x crisp nonneg\n"


@pytest.mark.parametrize(
    ("model", "box", "is_hull", "encloses"),
    [
        (THIRDS, "[1/6, 2/3]", True, True),
        (THIRDS, "[0.17, 0.67]", True, True),
        (THIRDS, "[0.17, 0.66]", False, False),
        (THIRDS, "[0.18, 0.7]", False, False),
        (THIRDS, "[0, 1]", False, True),
        (THIRDS, "[0.1, ∞]", False, True),
        (THIRDS + "rounding truncated\n", "[0.16, 0.66]", True, True),
        (THIRDS + "rounding truncated\n", "[0.17, 0.66]", False, False),
        (RAY, "[1, inf]", True, True),
        (RAY, "[-inf, +inf]", False, True),
        (RAY, "[1, 1000000]", False, False),
        (RAY + "rounding truncated\n", "[0.9, inf]", False, True),
        (LP + "rounding truncated\n", "[0, 5.9]", False, False),
        (LP, "[0, 1e1]", True, True),
    ],
)
def test_a_printed_box(judge, model, box, is_hull, encloses):
    for relation, holds in (("~=", is_hull), ("in", encloses)):
        verdict = judge(f"{model}point P: x = {box}", f"hull(feasible) {relation} P")
        assert verdict.verdict == ("verified" if holds else "refuted")
        assert verdict.certificates and all(map(verify.check, verdict.certificates))


def test_an_empty_set_has_no_hull_and_lies_in_every_box(judge):
    assert judge(RAY + "point P: x = 0", "hull(tolerable) ~= P").verdict == "refuted"
    verdict = judge(RAY + "point P: x = 0", "hull(tolerable) in P")
    assert verdict.verdict == "verified" and "is empty" in verdict.evidence


def test_the_evidence_has_the_end_the_point_and_the_scenario(judge):
    verdict = judge(THIRDS + "point P: x = [0.1, 0.6]", "hull(feasible) in P")
    assert "the greatest x is 2/3" in verdict.evidence and verdict.counterexample == {"x": Fraction(2, 3)}
    assert any("3 x = 2" in detail for detail in verdict.details)
    assert "the claim would pass under truncation" in verdict.details
    assert judge(RAY + "point P: x = [1, 50]", "hull(feasible) in P").counterexample["x"] > 50
    assert "thanks to rounding" in judge(THIRDS + "point P: x = [0.17, 1]", "hull(feasible) in P").evidence
    assert "a factor of ten" in judge(THIRDS + "point P: x = [0.16667, 6.6667]", "hull(feasible) ~= P").misprints[0]


@pytest.mark.parametrize(
    ("inner", "outer", "is_hull", "encloses"),
    [
        ("2.96", "3.04", "verified", "verified"),
        ("2", "3", "undecided", "verified"),
        ("2", "2.5", "refuted", "verified"),
        ("3", "4", "undecided", "undecided"),
        ("3.06", inf, "refuted", "refuted"),
        (-inf, inf, "undecided", "undecided"),
    ],
)
def test_bounds_may_settle_a_claim(inner, outer, is_hull, encloses):
    model = verify.parse(LP)
    upper = End(*(Fraction(end) if isinstance(end, str) else end for end in (inner, outer)))
    known = Hull(model, "feasible", {"x": Ends(End(Fraction(0), Fraction(0)), upper)}, reason="it was stopped")
    for relation, verdict in (("~=", is_hull), ("in", encloses)):
        (claim,) = document_of(model, f"hull(feasible) {relation} P", {"P": {"x": "[0, 3.0]"}}).claims
        assert hulls.decide(known, claim.statement).verdict == verdict


def test_classical_claims_combine_and_need_no_ranking(judge):
    text = LP + "point P: x = [2, 6]\npoint Q: x = 1"
    claim = (
        "stable and hull(optimal) ~= P and not hull(feasible) in P and tolerable(Q) and feasible in every scenario "
        "and (optimal(Q) in some scenario or optimal(P) in some scenario) and not optimal(P) in every scenario"
    )
    assert judge(text, claim).verdict == "verified"
    assert judge(text, "not feasible in some scenario").verdict == "refuted"


def test_points_by_an_index(write):
    points = "point P_k: x = [0, k]\npoint Q: x = [0, 1/k]"
    text = f'{THIRDS}for each k = 1..2\n{points}\nclaim "it": hull(feasible) in P_k and hull(feasible) in Q\nend for'
    assert [claim.verdict for claim in verify.audit(write(text)).claims] == ["verified", "refuted"]


def test_the_new_words_stay_free_as_names(judge):
    text = "define hull(x) = hi(x)\ndefine tolerable(x) = lo(x) >= 0"
    assert judge(text, "forall stable, P: tolerable(stable) -> hull(stable) >= 0").verdict == "verified"
    assert judge(text, "forall P: hull(P) in P").verdict == "verified"
    assert judge(text, "hull([1, 2]) ~= 2").verdict == "verified"


@pytest.mark.parametrize(
    ("text", "claim", "words"),
    [
        ("", "hull(feasable) in P", "did you mean feasible"),
        ("", "hull(feasible) = P", "hull(feasible) ~= P"),
        ("", "hull(feasible)", "hull(feasible) in P"),
        ("", "hull(feasible) in [0, 1]", "no point has this name"),
        ("", "stable in every scenario", "optimal(P) before"),
        ("", "tolerable(P) in some scenario", "optimal(P) before"),
        ("", "optimal in some scenario", "optimal(P) before"),
        ("point Q: x = [0, inf]", "feasible(Q) in some scenario", "has an infinite end"),
        ("point Q: x = [inf, 3]", "stable", "no value is within this end"),
    ],
)
def test_what_is_refused(write, text, claim, words):
    (error,) = verify.audit(write(f'{THIRDS}point P: x = 0\n{text}\nclaim "it": {claim}')).errors
    assert words in error


def test_an_infinite_end_in_reports_and_conversions(filp, write):
    path = write(RAY + 'point P = [1, inf]\nclaim "it": hull(feasible) ~= P')
    assert filp("convert", path, "-o", "again.filp").code == 0
    run = filp("audit", "again.filp", "--json", "--report", "report.html")
    assert run.code == 0 and "x = [1, inf]" in run.json["models"][0]["text"]


def _neumaier(n):
    names = [f"x{j}" for j in range(1, n + 1)]
    rows = (" + ".join(f"{2 * n if x == own else '[0, 2]'} {x}" for x in names) + " = [-1, 1]" for own in names)
    return "subject to\n" + "\n".join(rows) + f"\nvariables {', '.join(names)} crisp free\n"


UNSETTLED = """minimize [3, 4] x + [5, 6] y + [1, 10] z
subject to
  [-4, -3] x + [7, 8] y + [5, 6] z = [7, 12]
  [6, 7] x + [-8, -7] y + [1, 2] z = [5, 6]
variables x, y, z crisp nonneg
"""


@pytest.mark.parametrize(
    ("text", "of", "side", "expected", "words"),
    [
        (_neumaier(8), "feasible", (-100, 100), "verified", "lies within"),
        (_neumaier(8), "feasible", (0, 100), "refuted", "is at most"),
        (UNSETTLED, "optimal", (0, 100), "verified", "lies within"),
    ],
    ids=["enclosure", "no enclosure", "optimal set"],
)
def test_the_search_ends_once_the_claim_is_decided(monkeypatch, text, of, side, expected, words):
    monkeypatch.setattr(hull_search, "SECONDS_MORE", 0)
    model = verify.parse(text)
    points = {"P": {x.name: f"[{side[0]}, {side[1]}]" for x in model.variables}}
    claim = document_of(model, f"hull({of}) in P", points).claims[0].statement
    found = hull_search.hull_for(model, claim, Budget())
    verdict = hulls.decide(found, claim)
    assert found.reason == OUT_OF_TIME and verdict.verdict == expected and words in verdict.evidence
    assert verdict.certificates and all(map(verify.check, verdict.certificates))
