import subprocess
import sys

import pytest

CLAIMS = """claim "true": 1 < 2
claim "stays refuted" expect refuted: 2 < 1
claim "same name": 2 < 1
claim "same name" expect refuted: 1 < 2
"""


@pytest.mark.parametrize(
    ("options", "summary"),
    [([], "3 failed, 2 passed"), (["-n", "2"], "3 failed, 2 passed"), (["-k", "refuted"], "1 passed, 4 deselected")],
)
def test_one_test_a_claim(write, tmp_path, options, summary):
    write(CLAIMS, "claims.filp")
    write("minimize [", "broken.filp")
    run = subprocess.run([sys.executable, "-m", "pytest", "-q", *options], cwd=tmp_path, capture_output=True, text=True)
    assert summary in run.stdout
    assert "-k" in options or ("expected verified, but" in run.stdout and "never closed" in run.stdout)
