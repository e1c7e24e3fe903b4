import json
import subprocess
import sys
from pathlib import Path

import pytest

import verify
from tests.samples import ROOT
from verify.auditor.kept_proofs import KeptProofs
from verify.base.budget import Budget
from verify.prover.proofs import key_of
from verify.prover.proofs.certifying import proof_that_holds

SUITE = """
claim "Inside": forall x: Ind(x) in x
claim "Odd" expect refuted: forall x: Ind(-x) = -Ind(x)
claim "Sum": 1 + 1 = 2
"""


@pytest.fixture
def suite(write):
    path = write(SUITE, "suite.filp")
    assert verify.audit(path, keep_proofs=True).ok
    return path


@pytest.fixture
def kept(suite):
    return suite.with_name("suite.filp.proofs.json")


def proofs_in(path):
    return json.loads(path.read_text())["proofs"]


def loads_z3(*words):
    script = "import sys, verify.cli; code = verify.cli.main(sys.argv[1:]); print(code, 'z3' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", script, *map(str, words)], capture_output=True, text=True, cwd=ROOT)
    code, loaded = done.stdout.split()[-2:]
    assert code == "0"
    return loaded == "True"


def test_nothing_is_written_unless_asked(write, tmp_path):
    assert verify.audit(write(SUITE)).ok
    assert [path.name for path in tmp_path.iterdir()] == ["model.filp"]


def test_kept_proofs_spare_the_search_unless_they_are_forbidden(suite, kept):
    assert len(proofs_in(kept)) == 2
    assert not loads_z3("audit", suite, "--certified")
    assert loads_z3("audit", suite, "--no-kept-proofs")


def test_the_verdicts_are_those_of_a_search(suite):
    assert verify.audit(suite, jobs=2) == verify.audit(suite, use_kept_proofs=False)


def test_check_says_how_kept_proofs_are_checked(filp, kept):
    run = filp("check", kept)
    assert run.code == 2 and "`filp audit`" in run.err


def test_a_refresh_is_quiet(suite, kept):
    before = kept.stat().st_ino, kept.read_bytes()
    suite.write_text("\n".join(reversed(SUITE.replace("Inside", "Renamed").splitlines())))
    for use in (True, False):
        assert verify.audit(suite, keep_proofs=True, use_kept_proofs=use).warnings == ()
        assert (kept.stat().st_ino, kept.read_bytes()) == before


def test_a_stale_proof_is_ignored_and_then_dropped(filp, suite, kept):
    suite.write_text(SUITE.replace("Ind(x) in x", "Ind(x) in -x"))
    run = filp("audit", suite, "--keep-proofs", "--json")
    assert (run.code, run.json["claims"][0]["verdict"]) == (1, "refuted")
    assert "1 kept proof is stale" in run.err
    assert filp("audit", suite).err == ""
    suite.write_text('claim "Sum": 1 + 1 = 2')
    filp("audit", suite, "--keep-proofs")
    assert not kept.exists()


def test_a_stopped_audit_loses_no_proof(suite, kept):
    before = kept.read_bytes()
    audit = verify.audit(suite, keep_proofs=True, use_kept_proofs=False, time_limit=0)
    assert audit.claims[0].verdict == "undecided"
    assert kept.read_bytes() == before


def swapped(proofs):
    return dict(zip(proofs, reversed(proofs.values()), strict=True))


def flipped(proofs):
    for proof in proofs.values():
        proof["statement"]["holds"] ^= True
    return proofs


@pytest.mark.parametrize(
    "harm", [swapped, flipped, *(lambda proofs, junk=junk: dict.fromkeys(proofs, junk) for junk in (None, 7, [], {}))]
)
def test_a_forged_proof_changes_no_verdict(suite, kept, harm):
    sound = kept.read_bytes()
    document = json.loads(sound)
    kept.write_text(json.dumps(document | {"proofs": harm(document["proofs"])}))
    audit = verify.audit(suite, keep_proofs=True)
    assert audit.ok and all(claim.certified for claim in audit.claims)
    assert [warning.split(" is ignored")[0] for warning in audit.warnings] == [
        'the kept proof of "Inside"',
        'the kept proof of "Odd"',
    ]
    assert kept.read_bytes() == sound


@pytest.mark.parametrize(
    "content", [b"", b"<<<<<<< HEAD", b"[]", b"\x1f\x8b", b"[" * 100_000, b'{"proofs": 1}'], ids=len
)
def test_a_damaged_file_is_ignored_with_a_warning_in_every_report(suite, kept, content):
    kept.write_bytes(content)
    audit = verify.audit(suite)
    audit.save(report := suite.with_suffix(".md"))
    assert audit.ok
    assert "the kept proofs are ignored" in str(audit) and "the kept proofs are ignored" in report.read_text()


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege")
def test_nothing_is_written_through_a_link(suite, kept, write):
    kept.unlink()
    kept.symlink_to(other := write("mine", "other.txt"))
    assert "it is a link" in verify.audit(suite, keep_proofs=True).errors[0]
    assert other.read_text() == "mine"


def test_a_sound_proof_does_not_make_a_vacuous_claim_verified(write):
    statement = "forall x, y: x*x < 0*y and lo(x) >= 0 -> x <= x"
    path = write(f'claim "Empty": {statement}')
    formula = verify.audit(path)._documents[0].claims[0].statement.formula
    proof = json.loads(proof_that_holds(formula, None, Budget()).to_json())
    kept = {"format": "filp-kept-proofs", "version": 1, "proofs": {key_of(formula, None): proof}}
    write(json.dumps(kept), "model.filp.proofs.json")
    (claim,) = verify.audit(path).claims
    assert (claim.verdict, claim.vacuous) == ("undecided", True)


def test_the_bundled_proofs_are_current(corpus, tmp_path):
    """If not, run: filp audit --corpus --keep-proofs"""
    assert corpus.warnings == ()
    for number, document in enumerate(corpus._documents):
        (copy := tmp_path / f"{number}.filp").touch()
        KeptProofs(document, str(copy)).refresh(dict(enumerate(c for c in corpus.claims if c.file == document.name)))
        fresh, shipped = (Path(f"{path}.proofs.json") for path in (copy, ROOT / document.name))
        assert fresh.exists() == shipped.exists(), shipped
        assert not fresh.exists() or fresh.read_text() == shipped.read_text(), shipped


def test_every_decided_claim_of_the_paper_is_certified(paper):
    assert [claim.name for claim in paper.claims if claim.certified != (claim.verdict != "undecided")] == []
    assert paper.warnings == ()
