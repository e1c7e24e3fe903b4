import json
import os
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

import verify
from verify.cli import main

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


class Run(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def filp(capsys, tmp_path, monkeypatch):
    """Runs the command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("FILP_TRACEBACK", "1")

    def run(*words):
        code = main([str(word) for word in words])
        return Run(code, *capsys.readouterr())

    return run


@pytest.fixture
def write(tmp_path):
    def file(content, name="model.filp"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return file


@pytest.fixture
def judge(write):
    """The verdict on a statement, after some text."""

    def verdict(text, statement):
        result = verify.audit(write(f'{text}\nclaim "it": {statement}\n'))
        assert not result.errors
        return result.claims[0]

    return verdict


@pytest.fixture(scope="session")
def paper():
    return verify.audit(paper=True)


@pytest.fixture(scope="session")
def corpus():
    return verify.audit(corpus=True)


@pytest.fixture
def external():
    if not os.environ.get("FILP_EXTERNAL_DATA"):
        pytest.skip("FILP_EXTERNAL_DATA is not set")
    return Path(os.environ["FILP_EXTERNAL_DATA"])
