import subprocess
import sys

import pytest

from benchmarks.families import generate

CLAIMS = """claim "true": 1 < 2
claim "stays refuted" expect refuted: 2 < 1
claim "same name": 2 < 1
claim "same name" expect refuted: 1 < 2
"""


def pytest_says(folder, *options):
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:hypothesispytest", *options]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=120).stdout


@pytest.mark.parametrize(
    ("options", "summary"),
    [([], "3 failed, 2 passed"), (["-n", "2"], "3 failed, 2 passed"), (["-k", "refuted"], "1 passed, 4 deselected")],
)
def test_one_test_a_claim(write, tmp_path, options, summary):
    write(CLAIMS, "claims.filp")
    write("minimize [", "broken.filp")
    output = pytest_says(tmp_path, *options)
    assert summary in output
    assert "-k" in options or ("expected verified, but" in output and "never closed" in output)


@pytest.mark.parametrize(("claims", "summary"), [("", "2 passed"), ('claim "true": forall x: x <= x', "3 passed")])
def test_a_project_keeps_its_own_verify(write, tmp_path, claims, summary):
    write("OWN = True", "verify.py")
    write("import verify\ndef test_before(): assert verify.OWN", "a_test.py")
    write("def test_after(): import verify; assert verify.OWN", "test_z.py")
    if claims:
        write(claims, "claims.filp")
    assert summary in pytest_says(tmp_path)


def test_the_plugin_imports_nothing_of_ours_and_can_be_switched_off(write, tmp_path):
    write("import sys\ndef test(): assert 'verify' not in sys.modules and 'pytest_filp' in sys.modules", "test_a.py")
    assert "1 passed" in pytest_says(tmp_path)
    write(CLAIMS, "claims.filp")
    assert "1 deselected" in pytest_says(tmp_path, "-p", "no:filp", "-k", "true")


def test_reading_warnings_are_shown(write, tmp_path):
    write('claim "café": 1 < 2'.encode("cp1252"), "claims.filp")
    output = pytest_says(tmp_path)
    assert "1 passed, 1 warning" in output and "Windows-1252" in output
    assert "1 failed" in pytest_says(tmp_path, "-W", "error::pytest_filp.ReadingWarning")


def test_a_time_limit_fails_one_claim_and_not_the_next(write, tmp_path):
    write("OWN = True", "verify.py")
    write(generate("hard", 40, 1).text() + 'claim "endless": optimum ~= 1\nclaim "next": unknown "lost"', "claims.filp")
    output = pytest_says(tmp_path, "--filp-time-limit", "0.2")
    assert "the time limit was reached" in output and "the text does not settle it" in output


def test_proofs_are_kept_and_only_checked_evidence_counts(write, tmp_path):
    model = "maximize x\nsubject to\n [1, 2] x <= 4\nvariables x crisp nonneg"
    write(f'claim "inside": forall y: Ind(y) in y\n{model}\nclaim "swept": optimum <= 4', "claims.filp")
    assert "1 failed, 1 passed" in pytest_says(tmp_path, "--filp-keep-proofs", "--filp-certified")
    kept = tmp_path / "claims.filp.proofs.json"
    kept.write_text(kept.read_text().replace('"in"', '"is"'))
    output = pytest_says(tmp_path, "-k", "inside")
    assert "1 passed, 1 deselected, 1 warning" in output and "KeptProofWarning" in output
    assert "warning" not in pytest_says(tmp_path, "-k", "inside", "--filp-no-kept-proofs")
