"""Past a limit a proof is refused, and within them large ones pass."""

import inspect
import sys
from functools import reduce

import pytest

from tests.proof_checker.proofs import SHOWN, outcome, proof
from tests.samples import ROOT
from verify import proof_checker
from verify.proof_checker import MAX_BYTES, MAX_DEPTH, MAX_DIGITS, MAX_ITEMS, MAX_NAMES, MAX_SPLITS, MAX_TERMS


def nested(wrap, core, times):
    return reduce(lambda inner, k: wrap(inner, k), range(times), core)


def about(term, names="a"):
    return proof(["forall", [[name, "real"] for name in names], ["compare", term, "=", term]])


def with_splits(count):
    return about("a") | {"polynomials": [[["1", "a"]]], "tree": [{"split": 0}] * count + [SHOWN] * (count + 1)}


MANY = [f"a{k}" for k in range(MAX_NAMES + 1)]
WIDE = ["times", ["sum", *MANY[:150]], ["sum", *MANY[150:300]]]
PAST = {
    "the length of a number": about("1" * (MAX_DIGITS + 1)),
    "the length of a computed fraction": about(["power", ["power", "9" * 100, 100], 100]),
    "the number of names": about("0", MANY),
    "the depth of a formula": proof(nested(lambda a, _: ["not", a], ["true"], MAX_DEPTH + 1)),
    "the number of nodes of a tree": about("a") | {"tree": [SHOWN] * (proof_checker.MAX_NODES + 1)},
    "the number of splits above a node": with_splits(MAX_SPLITS + 1),
    "the degree of a polynomial": about(["power", ["power", "a", 100], 100]),
    "the degree of a series": proof(
        ["forall", [["n", "natural"]], ["rounds", ["series", ["power", ["power", "i", 51], 2], "i", 0, "n"], "0"]]
    ),
    "the number of terms of a polynomial": about(WIDE, MANY[:300]),
}


@pytest.mark.parametrize("limit", PAST)
def test_past_a_limit(limit):
    assert outcome(PAST[limit]).startswith(f"error: {limit} is past the limit")


FOUR = ["sum", *"abcd"]
SQUARES = {"polynomials": [[["1", name] for name in "abcd"]], "tree": [{"absurd": [["1", [], [0] * 50]]}]}


@pytest.mark.parametrize(
    ("document", "limit", "most"),
    [
        (about(nested(lambda a, _: ["power", a, 2], FOUR, 30), "abcd"), "the degree", 0),
        (about(["power", ["sum", "1", ["power", FOUR, 2]], 51], "abcd"), "the degree", 100),
        (about(["power", FOUR, 100], "abcd"), "the number of steps", 20_000),
        (about("0", "abcd") | SQUARES, "the number of steps", 20_000),
    ],
)
def test_a_huge_expansion_is_refused_long_before_the_steps_run_out(document, limit, most, monkeypatch):
    times, products = proof_checker.Arithmetic.times, []

    def counted(self, p, q):
        products.append(len(p) * len(q))
        return times(self, p, q)

    monkeypatch.setattr(proof_checker, "MAX_STEPS", 200_000)
    monkeypatch.setattr(proof_checker.Arithmetic, "times", counted)
    assert outcome(document).startswith(f"error: {limit}")
    assert sum(products) <= most


def test_the_operations_of_a_series_count_again(monkeypatch):
    monkeypatch.setattr(proof_checker, "MAX_OPERATIONS", 100)
    term = ["sum", *"1" * 60]
    assert outcome(proof(["rounds", term, "60"])).startswith("verified")
    assert "the number of operations" in outcome(about(term))
    series = ["series", term, "i", 0, "n"]
    assert "the number of operations" in outcome(proof(["forall", [["n", "natural"]], ["rounds", series, "0"]]))


def test_listed_and_computed_polynomials_have_the_same_limits():
    wide = [["1", a, b] for a in MANY[:150] for b in MANY[150:300]][: MAX_TERMS + 1]
    assert "number of terms" in outcome(about("0", MANY[:300]) | {"polynomials": [wide]})
    mixed = ["sum", ["power", "a", 51], "1"]
    assert "degree" in outcome(about(["times", mixed, mixed]))
    assert "degree" in outcome(about("0") | {"polynomials": [[["1", *"a" * 101]]]})


@pytest.mark.parametrize(("unit", "count", "what"), [(b" ", MAX_BYTES, "bytes"), (b"[,{", MAX_ITEMS // 3, "items")])
def test_a_large_file_is_refused_unread(unit, count, what):
    with pytest.raises(proof_checker.Unreadable, match=f"the number of {what}"):
        proof_checker.parse(unit * (count + 1))


@pytest.mark.parametrize(
    "document",
    [
        proof(nested(lambda a, _: ["iff", a, ["false"]], ["true"], 60)),
        about(["power", ["sum", *"abcd"], 20], "abcd"),
        about(["sum", *["1/" + "7" * 3000] * 100]),
        proof(
            nested(lambda a, k: ["exists", [[f"a{k}", "real"]], a], ["false"], 40),
            witnesses=[{f"a{k}": "0"} for k in range(40)] * 2,
        ),
    ],
)
def test_small_files_that_take_much_work_run_out_of_steps(document, monkeypatch):
    monkeypatch.setattr(proof_checker, "MAX_STEPS", 10_000)
    assert "the number of steps" in outcome(document)


@pytest.mark.parametrize(
    "document",
    [
        *[
            proof(nested(lambda a, _, op=op: [op, ["true"], a], ["true"], MAX_DEPTH))
            for op in ("and", "iff", "implies")
        ],
        *[about(nested(lambda a, _, op=op: [op, "1", a], "1", MAX_DEPTH - 2)) for op in ("sum", "over", "max")],
        proof(
            nested(lambda a, k: ["exists", [[f"a{k}", "real"]], a], ["true"], MAX_DEPTH - 1),
            witnesses=[{f"a{k}": nested(lambda a, _: ["minus", a], "1", k + 1)} for k in range(MAX_DEPTH - 1)],
        ),
    ],
)
def test_the_deepest_formulas_leave_room_on_the_stack(document):
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack(0)) + 800)
    try:
        assert outcome(document).startswith("verified")
    finally:
        sys.setrecursionlimit(limit)


def test_the_depth_of_a_witness_counts_from_its_quantifier():
    assert "depth" in outcome(
        proof("exists x: true", witnesses=[{"x": nested(lambda a, _: ["minus", a], "1", MAX_DEPTH)}])
    )


def test_large_proofs_pass():
    assert outcome(with_splits(MAX_SPLITS)).startswith("verified")
    weights = [f"{2 * i + 1}/{20_000**2}" for i in range(20_000)]
    assert outcome(proof(["compare", ["sum", *weights], "=", "1"])).startswith("verified")


def test_every_limit_is_documented():
    limits = [value for name, value in vars(proof_checker).items() if name.startswith("MAX_")]
    for page in ("proofs.md", "formats.md"):
        text = (ROOT / "docs" / page).read_text(encoding="utf-8")
        assert [limit for limit in limits if f"{limit:,}" not in text and f"{limit // 2**20} MiB" not in text] == []
