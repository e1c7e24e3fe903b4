"""The proof checker is one file that runs when copied out, and never fails to say why."""

import ast
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.proof_checker.proofs import VALID, proof
from verify import proof_checker

GOOD = json.dumps(VALID["products_of_facts"])


def test_it_runs_alone_with_no_asserts_and_on_long_numbers(tmp_path):
    shutil.copy(proof_checker.__file__, tmp_path)
    good = json.dumps(proof(["compare", ["times", "3", "3" * 10_000], "=", "9" * 10_000]))
    runs = [
        subprocess.run(
            [sys.executable, "-ISO", "proof_checker.py", "-"], cwd=tmp_path, input=text, capture_output=True, text=True
        )
        for text in (good, good.replace('9"', '8"'), good[:-1])
    ]
    assert [run.returncode for run in runs] == [0, 1, 2]
    assert runs[0].stdout.startswith("verified: ") and runs[1].stdout.startswith("rejected: ")


def test_it_imports_only_the_standard_library_and_has_no_assert():
    nodes = list(ast.walk(ast.parse(Path(proof_checker.__file__).read_text())))
    modules = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    modules |= {"." * node.level + (node.module or "") for node in nodes if isinstance(node, ast.ImportFrom)}
    assert {module.split(".")[0] for module in modules} <= sys.stdlib_module_names
    assert not any(isinstance(node, ast.Assert) for node in nodes)


@pytest.mark.parametrize(
    ("arguments", "status", "start"),
    [
        ("proof.json", 0, "verified: "),
        ("--help", 2, "error: usage"),
        ("", 2, "error: usage"),
        ("proof.json proof.json", 2, "error: usage"),
        ("missing.json", 2, "error: "),
        (".", 2, "error: "),
    ],
)
def test_its_command_line(arguments, status, start, write, monkeypatch, capsys):
    monkeypatch.chdir(write(GOOD, "proof.json").parent)
    assert proof_checker.main(arguments.split()) == status
    printed = capsys.readouterr()
    assert (printed.err if status else printed.out).startswith(start)


@pytest.mark.parametrize(
    ("data", "status"),
    [
        (b"", 2),
        (b"\xff\xfe\xfd", 2),
        (b"[" * 100_000, 2),
        (GOOD.replace('"version": 1', '"version": 1, "version": 1').encode(), 2),
        (GOOD.replace('"version": 1', '"version": ' + "1" * 20).encode(), 2),
        (GOOD.replace('"version": 1', '"version": 1.0').encode(), 1),
        (GOOD.replace('"1/2"', "NaN").encode(), 1),
        (GOOD.replace('"x"', '"\\ud800"').encode(), 1),
        (b"[" * 500 + b"]" * 500, 1),
    ],
    ids=range(9),
)
def test_a_damaged_file_is_no_fault(data, status, tmp_path):
    (tmp_path / "proof.json").write_bytes(data)
    assert proof_checker.main([str(tmp_path / "proof.json")]) == status


def test_a_verdict_that_cannot_be_written_is_no_rejection(write):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-I", proof_checker.__file__, write(GOOD, "proof.json")]
    with open(writer, "wb") as closed_pipe:
        run = subprocess.run(command, stdout=closed_pipe, stderr=subprocess.PIPE, text=True)
    assert run.returncode == 2
    assert run.stderr.startswith("error: the verdict could not be written") and run.stderr.count("\n") == 1


def test_a_fault_is_no_rejection(write, monkeypatch):
    monkeypatch.delattr(proof_checker, "direction")
    assert proof_checker.main([str(write(GOOD, "proof.json"))]) == 4
