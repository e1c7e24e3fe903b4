import ast
import copy
import json
import random
import shutil
import subprocess
import sys
from fractions import Fraction

import pytest

import verify
from tests.reference import Reference
from tests.samples import EXAMPLE, INFEASIBLE, ROOT, UNBOUNDED, random_model
from verify import Interval, checker
from verify.form import Form, Part, Term
from verify.model import Model, Row, Variable

# The relaxation reaches 10 and the model only 5, so the tree must split x.
BRANCHING = """alpha 1/2
maximize width(x)
subject to
  top: hi(y) <= 5
  last: x in [-5, 5]
variables
  x free
  y nonneg
"""


def certificate(text):
    return json.loads(verify.solve(verify.parse(text)).certificate.to_json())


def rejection(document):
    with pytest.raises(checker.Rejected) as failure:
        checker.check(document)
    return str(failure.value)


def hand_made():
    leaf = {"objective": "1", "multipliers": {"last_lo": "-1"}}
    other = {"objective": "1", "multipliers": {"last_hi": "1"}}
    text = BRANCHING.replace("x in [-5, 5]", "x + 0 y in [-5, 5]")
    document = certificate(text)
    return document | {
        "tree": [{"split": "x", "cones": [[0, 0], [1, 1]]}, leaf, other],
        "point": {"x": ["0", "5"], "y": ["0", "0"]},
    }


def test_a_certificate_written_by_hand_is_accepted():
    assert checker.check(hand_made()) == "the model (maximize, 2 variables, 3 rows, alpha 1/2) has the optimum 5"


def forged(path, value, document=None):
    document = copy.deepcopy(document or hand_made())
    target = document
    for key in path[:-1]:
        target = target[key]
    target[path[-1]] = value
    return document


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (["tree"], hand_made()["tree"][:2], "a branch is missing"),
        (["tree"], [], "a branch is missing"),
        (["tree"], hand_made()["tree"] * 2, "complete before this node"),
        (["tree"], hand_made()["tree"][1:2], "falls for ever"),
        (["tree", 0, "cones"], [[0, 0], [0, 0]], "does not divide"),
        (["tree", 0, "cones"], [[1, 1], [2, 1]], "does not divide"),
        (["tree", 0, "cones"], [[False, 0], [1, True]], "does not divide"),
        (["model", "variables", 0, "kind"], "any", "does not divide the cones [0, 2]"),
        (["tree", 1, "multipliers", "last_lo"], "1", "wrong sign"),
        (["tree", 2, "multipliers", "top"], "-1/1000", "wrong sign"),
        (["tree", 2, "multipliers", "last_hi"], "2", "bounds the objective by 10, not by 5"),
        (["tree", 2, "multipliers", "nothing"], "1", "not a row"),
        (["tree", 2, "objective"], "-1", "must be at least 0"),
        (["tree", 2], {"objective": "0", "multipliers": {}}, "no contradiction"),
        (["point", "x"], ["1", "6"], "breaks row last_hi: not 6 <= 5"),
        (["point", "x"], ["-1", "4"], "which is not free"),
        (["point", "x"], ["5", "0"], "lower end 5 above"),
        (["point"], {"x": ["0", "5"]}, "exactly the model's variables"),
        (["model", "variables", 0, "upper"], "4", "outside its bounds"),
        (["model", "variables", 0, "crisp"], True, "not crisp and free"),
        (["value"], "6", "the point's objective is 5, not the stated 6"),
        (["value"], 5, "not a number"),
        (["value"], "5.0", "not a number"),
        (["value"], "5/0", "not a number"),
        (["status"], "infeasible", "exactly the keys"),
        (["version"], 2, "version is 2"),
        (["remark"], "trust me", "exactly the keys"),
        (["model", "rows", 0, "name"], "last_lo", "same name"),
        (["model", "objective", 0, "terms", 0], ["x", "2", "1"], "lower end above"),
    ],
)
def test_each_rule_rejects_its_forgery(path, value, message):
    assert message in rejection(forged(path, value))


def test_any_value_can_be_shown_in_a_message():
    nested = []
    for _ in range(5000):
        nested = [nested]
    assert "not a number" in rejection(hand_made() | {"value": nested})
    assert checker.show((-(10**4400), 1)).endswith("(a fraction of 14617 bits), 1]")


def test_a_feasible_point_that_is_not_the_best_is_rejected():
    assert "not by 4" in rejection(forged(["value"], "4", forged(["point", "x"], ["0", "4"])))


def test_a_tree_of_bounds_does_not_show_infeasibility():
    document = {key: value for key, value in hand_made().items() if key not in ("value", "point")}
    assert "must be 0" in rejection(document | {"status": "infeasible"})


def test_ind_of_an_interval_needs_an_alpha():
    assert "states no alpha" in rejection(forged(["model", "alpha"], None, certificate(INFEASIBLE)))


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (["point"], {"x": ["-1", "-1"], "y": ["0", "0"]}, "leaves the cone"),
        (["direction", "x"], ["-1", "1"], "leaves the cone"),
        (["direction", "y"], ["0", "0"], "breaks row c1"),
        (["direction", "x"], ["0", "0"], "no improvement"),
        (["model", "variables", 0, "upper"], "100", "leaves its bounds"),
    ],
)
def test_forged_directions(path, value, message):
    document = certificate(UNBOUNDED) | {"point": {"x": ["0", "0"], "y": ["0", "0"]}}
    document["direction"] = {"x": ["1", "1"], "y": ["1", "1"]}
    assert "is unbounded" in checker.check(document)
    assert message in rejection(forged(path, value, document))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[35, 152]", "[35, 125]"),
        ("x4 nonneg", "x4 free"),
        ("minimize", "maximize"),
        ("= [100", "<= [100"),
        ("x4", "y"),
        ("(1 + 12*i)/550", "(1 + 2*i)/100"),
    ],
)
def test_a_certificate_about_another_model_is_rejected(old, new):
    text = EXAMPLE.read_text()
    proof = verify.solve(verify.parse(text)).certificate
    assert verify.check(proof, verify.parse(text.replace("c1:", "first:")))
    result = verify.check(proof, verify.parse(text.replace(old, new)))
    assert not result and "another model" in result.message


def model_of(data):
    def form(parts):
        def terms(part):
            return tuple(Term(Interval(lo, hi), name) for name, lo, hi in part["terms"])

        return Form(
            parts=tuple(Part(Fraction(p["weight"]), p["measure"], terms(p), Interval(*p["constant"])) for p in parts)
        )

    bounds = [[x[side] and Fraction(x[side]) for side in ("lower", "upper")] for x in data["variables"]]
    variables = [
        Variable(x["name"], x["kind"], x["crisp"], *each) for x, each in zip(data["variables"], bounds, strict=True)
    ]
    rows = [Row(row["name"], form(row["left"]), row["relation"], form(row["right"])) for row in data["rows"]]
    return Model(data["sense"], form(data["objective"]), rows, variables).with_ranking(data["alpha"])


def mutate(document, rng):
    def places(item):
        for key in item if isinstance(item, dict) else range(len(item)):
            yield item, key
            if isinstance(item[key], dict | list):
                yield from places(item[key])

    parent, key = rng.choice(list(places(document)))
    words = [
        ["<=", ">=", "="],
        ["free", "any", "nonneg", "nonpos"],
        ["minimize", "maximize"],
        ["lo", "hi", "Ind", "mid"],
    ]
    old = parent[key]
    if group := next((group for group in words if old in group), None):
        parent[key] = rng.choice(group)
    elif isinstance(old, str) and checker.NUMBER.fullmatch(old):
        parent[key] = str(rng.choice([-1, 0, 2, 1]) * Fraction(old) + rng.choice([0, 1, -1, Fraction(1, 10**9)]))
    elif isinstance(old, int):
        parent[key] = not old if isinstance(old, bool) else old + rng.choice([-1, 1])
    elif rng.random() < 0.6:
        del parent[key]
    else:
        parent[key] = rng.choice([None, [], {}, "1", 1.5, [old]])


def test_no_accepted_mutant_states_anything_false():
    accepted = rejected = 0
    for seed in range(40):
        rng, original = random.Random(seed), certificate(random_model(seed))
        for _ in range(40):
            document = copy.deepcopy(original)
            for _ in range(rng.randint(1, 2)):
                mutate(document, rng)
            try:
                checker.check(document)
                model = model_of(document["model"])
            except (checker.Rejected, verify.InputError):  # the latter: crossed bounds, or an alpha outside [0, 1]
                rejected += 1
                continue
            accepted += 1
            assert Reference(model).confirms(document["status"], Fraction(document.get("value", 0))), document
    assert accepted > 100 and rejected > 500


def test_a_deep_tree():
    names = [f"x{j}" for j in range(1100)]
    document = certificate(f"minimize 0\nsubject to\n 0 x0 >= 1\nvariables\n {', '.join(names)} crisp free")
    (leaf,) = document["tree"]
    document["tree"] = [{"split": name, "cones": [[0, 0], [1, 1]]} for name in names] + [leaf] * (len(names) + 1)
    assert "is infeasible" in checker.check(checker.parse(json.dumps(document).encode()))


def test_it_runs_alone_on_numbers_of_100000_digits(tmp_path):
    shutil.copy(checker.__file__, tmp_path)
    solution = verify.solve(verify.parse(f"maximize x\nsubject to\n 7 x <= 1{'3' * 99_999}\nvariables\n x crisp free"))
    good = solution.certificate.to_json()
    runs = []
    for text in (
        good,
        good.replace('"value": "1', '"value": "2'),
        good[:-9],
        good.replace('"version": 1', '"version": 1, "version": 1'),
    ):
        (tmp_path / "c.json").write_text(text)
        runs.append(
            subprocess.run(
                [sys.executable, "-ISO", "checker.py", "c.json"], cwd=tmp_path, capture_output=True, text=True
            )
        )
    assert [run.returncode for run in runs] == [0, 1, 2, 2]
    assert runs[0].stdout.startswith("verified: ") and runs[1].stdout.startswith("rejected: ")


def test_it_is_small_and_imports_only_the_standard_library():
    text = (ROOT / "verify/checker.py").read_text()
    nodes = list(ast.walk(ast.parse(text)))
    modules = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    modules |= {"." * node.level + (node.module or "") for node in nodes if isinstance(node, ast.ImportFrom)}
    assert {module.split(".")[0] for module in modules} <= sys.stdlib_module_names
    assert not any(isinstance(node, ast.Assert) for node in nodes)
    assert len(text.splitlines()) <= 400


@pytest.mark.parametrize("status", ["optimal", "infeasible", "unbounded", "undecided"])
def test_stored_certificates_of_version_1_stay_valid(status):
    assert verify.check(ROOT / f"tests/stored/{status}.json")
