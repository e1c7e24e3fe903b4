import io
import os
import re
import signal
import subprocess
import sys
import time
from fractions import Fraction
from pathlib import Path

import pytest

from benchmarks.families import generate
from tests.samples import EXAMPLE, EXAMPLE_OPTIMUM, INFEASIBLE, ROOT, SMALL, UNBOUNDED
from verify import files
from verify.solver import symbolic

COMMANDS = ["solve", "check", "audit", "prove", "compare", "rank", "sweep", "range", "convert", "init"]


def test_solve_and_check(filp, write):
    run = filp("solve", EXAMPLE, "--json", "--certificate", "c.json")
    assert (run.code, run.json["status"], run.json["certified"]) == (0, "optimal", True)
    assert Fraction(run.json["objective"]) == EXAMPLE_OPTIMUM and run.json["solution"]["x4"] == ["0", "0"]
    assert filp("check", "c.json").code == 0 and filp("check", EXAMPLE, "c.json", "--json").json["valid"] is True
    other = filp("check", write(SMALL), "c.json", "--json")
    assert (other.code, other.json["valid"]) == (1, False)
    assert filp("check", EXAMPLE, "c.json", "--alpha", "0.6").code == 1
    assert filp("check", EXAMPLE).code == 2


def test_solve_shows_fractions_decimals_and_slack(filp):
    text = filp("solve", EXAMPLE).out
    assert re.search(r"Ind +=  178915700/352807 +507.1206\n", text) and re.search(
        r"c1 +=  4452444410/352807 +12620.0569", text
    )


@pytest.mark.parametrize(("text", "status"), [(INFEASIBLE, "infeasible"), (UNBOUNDED, "unbounded")])
def test_any_status_is_an_answer(filp, write, text, status):
    run = filp("solve", write(text))
    assert run.code == 0 and run.out.startswith(status)


def test_steps_show_the_papers_stages(filp):
    text = " ".join(filp("solve", EXAMPLE, "--steps").out.split())
    assert "c1: [137 x1_1 + 46 x1'_2 + 152 x2_1 + 35 x2'_2 + 183 x3_1 + 72 x3'_2 + 115 x4'_2," in text  # as in (3.20)
    assert "lambda_x1_1 x1_1 + lambda_x1_2 x1_2 = 0" in text and "152.6 x4_2 + 34.5 x4'_2 <= 630" in text
    wider = filp("solve", ROOT / "paper_examples/hosseinzadeh_2021/theorem_3_3_any.filp", "--steps").out
    assert "lambda_x_1 + lambda_x_3 + lambda_x_4 + lambda_x_2 = 3" in wider


def test_alternatives_and_straddling(filp):
    path = ROOT / "paper_examples/hosseinzadeh_2021/theorem_3_3_free.filp"
    found = filp("solve", path, "--alternatives", "--straddle", "--json").json
    assert found["alternatives"]["unique"] is True and found["straddle"]["objective"] == "14"
    assert "missed a better solution" in filp("solve", path, "--alternatives", "--straddle").out


def test_options_may_stand_anywhere_and_numbers_may_be_negative(filp):
    assert filp("rank", "[-1, 2]", "--json", "-1/2").json["intervals"]["[-1/2, -1/2]"] == ["-1/2", "-1/2"]
    assert "error" in filp("solve", "--json").json


def test_standard_input_and_weights(filp, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(SMALL.replace("alpha 7/10", "").encode())))
    run = filp("solve", "-", "--weights", "0.6, 0.4", "--json")
    assert run.json["alpha"] == "2/5" and "not admissible" in run.err


@pytest.mark.parametrize(
    ("claims", "code"),
    [
        ('claim "a": 1 < 2\nclaim "b" expect refuted: 2 < 1\nclaim "c" expect undecided: unknown "lost"', 0),
        ('claim "a": 2 < 1\nclaim "c": unknown "lost"', 1),
        ('claim "a" expect refuted: 1 < 2', 1),
        ("alpha 1", 2),
        ('claim "a": 1 <', 2),
        ('claim "c" expect refuted: unknown "lost"', 3),
    ],
)
def test_audit_exit_codes(filp, write, claims, code):
    assert filp("audit", write(claims)).code == filp("audit", write(claims), "--json").code == code


def test_audit_keeps_certificates(filp):
    claims = filp("audit", EXAMPLE, "--certificates", "kept/here", "--json").json["claims"]
    assert (claims[0]["name"], claims[0]["verdict"], claims[0]["expected"]) == (
        "The printed solution is feasible",
        "refuted",
        "refuted",
    )
    paths = [path for claim in claims for path in claim["certificates"]]
    assert len(paths) == len(os.listdir("kept/here")) > 5 and all(filp("check", path).code == 0 for path in paths)


def test_init_writes_a_file_that_runs_and_overwrites_nothing(filp):
    assert [filp(*words).code for words in (["init"], ["audit", "paper.filp"], ["solve", "paper.filp"], ["init"])] == [
        0,
        0,
        0,
        2,
    ]


def test_prove(filp):
    run = filp(
        "prove", "forall x, real k: Ind(k*x) = k*Ind(x)", "--json", "--repair", "--for-which-alpha", "--smt2", "q.smt2"
    )
    assert (run.code, run.json["counterexample"]) == (1, {"x": ["0", "1"], "k": "-1", "alpha": "2/3"})
    assert run.json["repairs"] == ["lo(x) = hi(x)", "k >= 0"] and run.json["regions"][1]["from"]["exact"] == "1/2"
    assert "(check-sat)" in Path("q.smt2").read_text()
    assert [
        filp("prove", *words).code for words in (["[0, 10] ~ 7", "--alpha", "0.7"], ["x"], ["forall x: x < x -> 1 > 2"])
    ] == [0, 2, 3]


def test_compare_and_rank(filp, write):
    table = filp("compare", "lr", write("define upper(x, y) = hi(x) <= hi(y)"), "--verbose").out
    assert re.search(r"upper +proved +proved +proved +refuted", table) and "lr: total" in table
    assert "[7, 7] < a" in filp("rank", "a = [0, 10]", "7", "--alpha", "0.8").out
    assert re.search(r"alpha = 7/10 \(0.7\) +\[0, 10\] ~ \[7, 7\]", filp("rank", "[0,10]", "[7,7]").out)


@pytest.mark.parametrize(("suffix", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")])
def test_sweep(filp, suffix, start):
    first = filp("sweep", EXAMPLE, "--json", "--plot", f"a.{suffix}").json["pieces"][0]
    assert (first["from"]["decimal"], first["to"]["decimal"]) == ("0.5" + "0" * 29, "0.522356639239482420125750398674")
    assert Path(f"a.{suffix}").read_bytes().startswith(start)


def test_range(filp, write):
    found = filp("range", write(SMALL), "--json", "--certificates", "kept").json
    assert (found["best"], found["worst"]) == ("227/13", "1188/235")
    assert filp("solve", write(found["worst_scenario"]["model"]), "--json").json["objective"] == "1188/235"
    assert all(filp("check", path).code == 0 for path in Path("kept").iterdir())


def test_convert_keeps_the_claims(filp):
    assert filp("convert", EXAMPLE, "-o", "a.filp").code == 0
    assert filp("audit", "a.filp", "--json").json["totals"] == filp("audit", EXAMPLE, "--json").json["totals"]


@pytest.mark.parametrize(
    "words",
    [
        "",
        "solve missing.filp",
        "solve .",
        "solve model.filp --alpha 2",
        "solve model.filp --time-limit nan",
        "solve model.filp --certificate model.filp",
        "solve model.filp --certificate no/such/folder.json",
        "convert model.filp -o a.doc",
        "convert model.filp -o a.filp --widen lots",
        "sweep model.filp --plot a.gif",
        "audit model.filp --report a.doc",
        "audit",
        "rank [2,1]",
        "compare nothing",
    ],
)
def test_bad_usage_is_exit_2_and_loses_nothing(filp, write, words):
    write(SMALL)
    run = filp(*words.split())
    assert run.code == 2 and "error" in run.err and "Traceback" not in run.err
    assert os.listdir() == ["model.filp"] and Path("model.filp").read_text() == SMALL


def test_a_failed_write_leaves_the_old_file(filp, write, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = write("old", "a.filp")
    monkeypatch.setattr(files.os, "fsync", full)
    assert filp("convert", EXAMPLE, "-o", path).code == 2
    assert path.read_text() == "old" and os.listdir() == ["a.filp"]


def test_a_crash_is_exit_4(filp, monkeypatch):
    monkeypatch.setattr(symbolic, "search", lambda *_: 1 / 0)
    monkeypatch.delenv("FILP_TRACEBACK")
    run = filp("solve", EXAMPLE)
    assert (run.code, run.out) == (4, "") and "Traceback" not in run.err


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example(filp, command):
    assert f"example:\n  filp {command} " in filp(command, "--help").out


@pytest.mark.parametrize("engine", ["z3", "guided"])
def test_a_time_limit_gives_no_verdict(filp, write, engine):
    run = filp("solve", write(generate("hard", 30, 1).text()), "--engine", engine, "--time-limit", "0.5", "--json")
    assert (run.code, run.json["status"], run.json["objective"], run.json["certified"]) == (3, "undecided", None, False)


@pytest.mark.skipif(os.name != "posix", reason="sends a signal to a process group")
@pytest.mark.parametrize("words", ["solve --engine z3", "solve --engine guided", "audit", "audit -j 2"])
def test_ctrl_c_gives_no_verdict(write, words):
    path = write(generate("hard", 30, 1).text() + 'claim "a": optimum ~= 1\nclaim "b": infeasible')
    command = [sys.executable, "-m", "verify", *words.split(), path]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, start_new_session=True
    ) as process:
        time.sleep(2.5)
        os.killpg(process.pid, signal.SIGINT)
        output = process.communicate(timeout=30)[0]
    assert process.returncode == 3 and "interrupted" in output and "Traceback" not in output


@pytest.mark.parametrize("no_color", ["", "1"])
def test_colour_only_on_a_terminal_that_wants_it(no_color):
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    environment = {**os.environ, "NO_COLOR": no_color, "TERM": "xterm"}
    subprocess.run([sys.executable, "-m", "verify", "prove", "1 < 2"], stdout=theirs, env=environment, check=True)
    assert (b"\x1b[" in os.read(ours, 1000)) == (not no_color)
    os.close(ours)
    os.close(theirs)
