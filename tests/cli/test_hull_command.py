import json
from pathlib import Path

SYSTEM = "subject to\n[2, 4] x + [-2, 1] y = [1, 2]\n[-1, 2] x + [2, 4] y = [1, 2]\nvariables x, y crisp free\n"


def test_the_ends_with_their_evidence(filp, write):
    run = filp("hull", write(SYSTEM), "--json", "--certificates", "proofs")
    assert run.code == 0 and run.json["hull"] == {"x": ["0", "4"], "y": ["-1", "3"]}
    end = run.json["ends"]["x"]["hi"]
    assert end["point"] == {"x": "4", "y": "3"}
    assert filp("hull", write(end["scenario"], "scenario.filp"), "--json").json["hull"]["x"] == ["4", "4"]
    proofs = sorted(Path("proofs").iterdir())
    assert [json.loads(path.read_text())["value"] for path in proofs] == ["4", "0", "3", "-1"]
    assert all(filp("check", path).code == 0 for path in proofs)


def test_an_empty_set(filp, write):
    run = filp("hull", write(SYSTEM), "--of", "tolerable", "--json", "--certificates", "proofs")
    assert run.code == 0 and run.json["hull"] is None
    assert "is infeasible" in filp("check", "proofs/tolerable-set-1.json").out
    assert "the tolerable set is empty" in filp("hull", "model.filp", "--of", "tolerable").out


def test_an_infinite_end_has_a_ray(filp, write):
    path = write("subject to [0, 1] x = 1\nvariables x free")
    run = filp("hull", path, "--json")
    assert run.json["hull"] == {"x": ["1", "inf"]} and run.json["ends"]["x"]["hi"]["direction"]
    assert "as a real number" in run.json["warnings"][0]
    assert " along x = " in filp("hull", path).out


def test_a_hull_that_is_not_settled(filp, write):
    run = filp("hull", write(SYSTEM), "--time-limit", "0", "--json")
    assert run.code == 3 and "hull" not in run.json
    assert run.json["inner"] is None and run.json["outer"]["x"] == ["-inf", "inf"]
    assert filp("hull", "model.filp", "--time-limit", "0", "--verbose").out.startswith("undecided")


def test_one_of_several_models(filp, write):
    path = write(f'model "A"\n{SYSTEM}model "B"\nsubject to [1, 2] z = 2\nvariables z crisp free')
    assert filp("hull", path).code == 2
    assert filp("hull", path, "--model", "B", "--json").json["hull"] == {"z": ["1", "2"]}
