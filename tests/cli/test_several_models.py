"""Each way in takes the name of a model, and asks for one if the file has several."""

import pytest

import verify

TWO = """alpha 7/10
model "low"
maximize x
subject to x <= [1, 2]
variables x crisp nonneg
claim "low": optimum = 17/10

model "the high one"
maximize x
subject to x <= [3, 4]
variables x crisp nonneg
claim "high": optimum = 37/10
"""
HIGH = ("--model", "the high one")


@pytest.fixture(autouse=True)
def two(write):
    return write(TWO, "two.filp")


@pytest.mark.parametrize(
    "words",
    [
        ["solve", "two.filp"],
        ["sweep", "two.filp"],
        ["range", "two.filp"],
        ["check", "two.filp", "proof.json"],
        ["convert", "two.filp", "-o", "out.lp"],
        ["convert", "two.filp", "-o", "out.tex"],
        ["convert", "two.filp", "-o", "-", "--widen", "1%"],
    ],
    ids=" ".join,
)
def test_a_command_asks_for_the_model(filp, words):
    filp("solve", "two.filp", *HIGH, "--certificate", "proof.json")
    asked = filp(*words)
    assert asked.code == 2 and "--model NAME" in asked.err and '"the high one"' in asked.err
    misspelt = filp(*words, "--model", "the hihg one")
    assert misspelt.code == 2 and '"the high one"' in misspelt.err
    assert filp(*words, *HIGH).code == 0


def test_the_answer_is_about_the_chosen_model(filp):
    assert filp("solve", "two.filp", "--model", "low", "--json").json["objective"] == "17/10"
    assert filp("range", "two.filp", *HIGH, "--json").json["best"] == "4"
    filp("solve", "two.filp", *HIGH, "--certificate", "proof.json")
    assert 'the model "the high one" in two.filp' in filp("check", "two.filp", "proof.json", *HIGH).out
    assert filp("check", "two.filp", "proof.json", "--model", "low").code == 1
    assert filp("check", "proof.json", *HIGH).code == 2


def test_convert_writes_the_whole_file_or_one_model(filp, two):
    assert filp("convert", "two.filp", "-o", "again.filp").code == 0
    assert verify.load("again.filp", model="low") == verify.load(two, model="low")
    assert verify.audit("again.filp").totals["verified"] == 2
    one = filp("convert", "two.filp", "-o", "-", *HIGH).out
    assert verify.parse(one) == verify.parse(TWO, model="the high one")


def test_python_asks_too(two):
    with pytest.raises(verify.InputError, match="model="):
        verify.load(two)


def test_a_system_has_no_objective_to_show(filp, write):
    path = write("subject to\n x + y = 3\n x - y = 1\nvariables x, y crisp free")
    out = filp("solve", path).out
    assert out.startswith("feasible") and "Ind" not in out and "[2, 2]" in out
    assert filp("solve", path, "--json").json["objective"] == "0"


@pytest.mark.parametrize("time_limit", [None, 30])
def test_an_audit_reads_the_tables_beside_a_file(write, tmp_path, monkeypatch, time_limit):
    for value in ("1", "2"):  # a child that was started in the first folder must not stay there
        (tmp_path / value).mkdir()
        write(f"a\n{value}\n5\n", f"{value}/data.csv")
        write(f'let a = table("data.csv")\nclaim "it": a_1 = {value}', f"{value}/model.filp")
        monkeypatch.chdir(tmp_path / value)
        assert verify.audit("model.filp", time_limit=time_limit).ok


def test_an_audit_takes_all_models_or_one(filp):
    assert len(filp("audit", "two.filp", "--json").json["claims"]) == 2
    assert [claim["name"] for claim in filp("audit", "two.filp", *HIGH, "--json").json["claims"]] == ["high"]
    misspelt = filp("audit", "two.filp", "--model", "the hihg one")
    assert misspelt.code == 2 and '"the high one"' in misspelt.err
