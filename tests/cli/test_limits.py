"""The real program, with one of its functions replaced by work that never ends."""

import json
import os
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from tests import endless
from tests.samples import ROOT, SMALL

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="a child must inherit the replaced function")

PROGRAM = """
import pkgutil, verify.cli, verify.cli.dispatch, verify.base.processes
from tests import endless
owner, name = {target!r}.rsplit(".", 1)
setattr(pkgutil.resolve_name(owner), name, endless.hang)
verify.base.processes.can_fork = lambda: True
verify.cli.dispatch._GRACE = {grace}
verify.cli.run()
"""
CLAIMS = 'claim "before": 1 < 2\nclaim "endless": optimum ~= 1\nclaim "after" expect refuted: 2 < 1\n'
LOAD = "verify.formats.loading.load"


@pytest.fixture(autouse=True)
def model_in_folder(filp, write):
    write(SMALL + CLAIMS)


@contextmanager
def started(target, words, grace=0.1):
    command = [sys.executable, "-c", PROGRAM.format(target=target, grace=grace), *words.split(), "--json"]
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment, start_new_session=True) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def undecided(process):
    output = process.communicate(timeout=60)[0]
    assert process.returncode == 3
    endless.eventually(endless.hanging_is_over)
    return json.loads(output)


def after_ctrl_c(target, words, grace=0.1):
    with started(target, words, grace) as process:
        endless.eventually(lambda: os.path.exists("hanging"))
        os.killpg(process.pid, signal.SIGINT)
        return undecided(process)


@pytest.mark.parametrize(
    ("target", "words"),
    [
        (LOAD, "solve model.filp --straddle"),
        (LOAD, "sweep model.filp"),
        (LOAD, "range model.filp"),
        (LOAD, "hull model.filp"),
        (LOAD, "compare model.filp lr"),
        ("verify.language.snippets.statement", "prove 1<2 --for-which-alpha"),
    ],
)
def test_a_time_limit_ends_any_work_with_the_usual_keys(filp, write, target, words):
    write(SMALL + "define upper(x, y) = hi(x) <= hi(y)")
    with started(target, f"{words} --time-limit 0.1") as process:
        found = undecided(process)
    usual = filp(*words.split(), "--time-limit", "0", "--json").json
    assert found["reason"] == "the time limit was reached" and found.keys() >= usual.keys()


@pytest.mark.parametrize(
    ("target", "words"),
    [
        (LOAD, "check model.filp proof.json"),
        ("verify.analysis.ordering.orders", "rank [1,2]"),
        ("os.fsync", "convert model.filp -o half-written.filp"),
    ],
)
def test_ctrl_c_ends_any_work_and_leaves_no_file(target, words):
    found = after_ctrl_c(target, words)
    assert found["reason"] == "interrupted"
    assert ("may not have written half-written.filp" in str(found["warnings"])) == ("-o" in words)
    assert sorted(os.listdir()) == ["hanging", "model.filp"]


def test_what_was_found_before_a_kill_is_kept():
    found = after_ctrl_c("verify.analysis.alternatives.alternatives", "solve model.filp --alternatives")
    assert (found["status"], found["certified"], found["alternatives"]["unique"]) == ("optimal", True, None)


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_endless_claim_leaves_the_others_decided(jobs):
    with started("verify.auditor.models.Judge.decide", f"audit model.filp -j {jobs} --time-limit 1", 60) as process:
        assert [claim["verdict"] for claim in undecided(process)["claims"]] == ["verified", "undecided", "refuted"]


def test_a_claim_whose_process_dies_leaves_the_others_decided():
    with started("verify.auditor.models.Judge.decide", "audit model.filp") as process:
        endless.eventually(lambda: os.path.exists("hanging"))
        os.kill(int(Path("hanging").read_text()), signal.SIGKILL)
        claims = undecided(process)["claims"]
    assert [claim["verdict"] for claim in claims] == ["verified", "undecided", "refuted"]
    assert "ended with code -9" in claims[1]["evidence"]


def test_a_refutation_keeps_its_exit_code_when_the_search_for_repairs_is_killed():
    with started("verify.prover.repair.repairs", "prove 2<1 --repair") as process:
        endless.eventually(lambda: os.path.exists("hanging"))
        process.send_signal(signal.SIGINT)
        found = json.loads(process.communicate(timeout=60)[0])
    assert (process.returncode, found["verdict"], found["repairs_complete"]) == (1, "refuted", False)


def test_a_hull_that_is_killed_keeps_its_certified_boxes():
    Path("model.filp").write_text("subject to [1, 2] x = [4, 6]\nvariables x crisp free")
    found = after_ctrl_c("verify.analysis.point_scenarios.Scenarios.allowing", "hull model.filp")
    assert "hull" not in found and found["inner"] == found["outer"] == {"x": ["2", "6"]}


def test_an_audit_has_warned_before_it_writes_a_report():
    Path("model.filp").write_bytes(b'claim "caf\xe9": 1 < 2\n')
    warnings = after_ctrl_c("os.fsync", "audit model.filp --report report.md")["warnings"]
    assert "model.filp" in warnings[0] and "may not have written report.md" in warnings[-1]


def test_a_command_answers_where_no_process_can_be_started():
    program = "import os, verify.cli\ndef fork(): raise BlockingIOError\nos.fork = fork\nverify.cli.run()"
    command, environment = [sys.executable, "-c", program, "audit", "-"], {**os.environ, "PYTHONPATH": str(ROOT)}
    done = subprocess.run(command, input=b'claim "true": 1 < 2', env=environment, capture_output=True, check=False)
    assert done.returncode == 0 and b"1 verified" in done.stdout


def test_an_interrupted_audit_lists_every_claim():
    claims = after_ctrl_c("verify.auditor.models.Judge.decide", "audit model.filp", grace=60)["claims"]
    assert claims[0]["verdict"] == "verified" and [claim["evidence"] for claim in claims[1:]] == ["interrupted"] * 2


def test_a_file_that_takes_too_long_to_read_is_undecided(write):
    write(CLAIMS + "\n" * 60_000)
    with started("verify.language.meaning.reader.read", "audit model.filp --time-limit 0", 60) as process:
        assert [claim["name"] for claim in undecided(process)["claims"]] == ["reading the file"]


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a child ends when its call returns")
def test_no_process_outlives_a_killed_program():
    with started("verify.auditor.models.Judge.decide", "audit model.filp") as process:
        endless.eventually(lambda: os.path.exists("hanging"))
        process.kill()
        endless.eventually(endless.hanging_is_over)
