"""What the checker prints is what it checked."""

import random
from fractions import Fraction

import pytest

from tests.proof_checker.formulas import Formulas
from tests.proof_checker.proofs import VALID, formula, outcome, proof, read, refutation
from verify import proof_checker
from verify.formats.loading import load
from verify.language import snippets
from verify.language.meaning.model_words import WORDS
from verify.language.meaning.orders import built_in
from verify.language.typed.spellings import RESERVED

SHORT = "e E e1 T t I R N x x1 x_1 x01 x_01 x1_1 x_1_1 x11 i xi x_i x_ A s O l n"
LONG = "lo Ind sum abs max real natural interval if let mod model each some scenario to oo infinity pi IR"
NAMES = sorted({*SHORT.split(), *LONG.split(), *RESERVED, *WORDS, *built_in()} - set(proof_checker.WORDS))


def printed(item):
    reader = proof_checker.Reader()
    statement = reader.read(item, "truth", frozenset())
    return proof_checker.Printer(reader.sorts).text(statement)


def folded(item):
    """The language has no negative or fractional literals, and works out some powers of numbers."""
    if not isinstance(item, list):
        return Fraction(item) if isinstance(item, str) and proof_checker.NUMBER.fullmatch(item) else item
    if item[0] == "rounds":
        return ["rounds", folded(item[1]), *item[2:]]
    match parts := [folded(part) for part in item]:
        case ["minus", Fraction() as a]:
            return -a
        case ["over", Fraction() as a, Fraction() as b] if b:
            return a / b
        case ["sum", Fraction() as a, Fraction() as b]:
            return a + b
        case ["times", Fraction() as a, Fraction() as b]:
            return a * b
        case ["power", Fraction() as a, k]:
            return a**k
    return parts


def no_warnings(warnings):
    assert not list(warnings)


def test_a_statement_reads_back_as_itself_whatever_its_names(write):
    rng, claims = random.Random(4), {}
    for _ in range(200):
        *names, i, j, inner = rng.sample(rng.choice([NAMES, SHORT.split()]), 7)
        formulas = Formulas(rng, names, [i, j])
        quantified = [rng.choice(["forall", "exists"]), [[inner, "real"]], ["compare", inner, "<", formulas.real(2)]]
        parts = rng.sample([quantified, formulas.truth(2)], 2)
        item = ["forall", formulas.binders, [rng.choice(["and", "or", "implies", "iff"]), *parts]]
        text = printed(item)
        claims[text] = folded(item)
        assert folded(formula(snippets.statement(text, None, {}, no_warnings))) == claims[text], text
    document = load(write("".join(f'claim "{k}": {text}\n' for k, text in enumerate(claims)), "claims.filp"))
    assert [folded(formula(claim.statement.formula)) for claim in document.claims] == list(claims.values())


@pytest.mark.parametrize(
    "text",
    [
        "forall x, real `cost`: x - (x - `cost`) is x + `cost`*(-x)/(2*x)",
        "forall real a: (-a)^2 != -a^2 != (a^2)^3",
        "(true -> false) -> (false -> true)",
        "(forall x: true) and not (exists y: false) or not (true or false)",
        "forall natural n: sum(i^2 for i = 1..n) ~= -0.50",
    ],
)
def test_it_brackets_no_more_than_it_must(text):
    assert printed(read(text)) == text


@pytest.mark.parametrize(
    ("document", "lines"),
    [
        (VALID["every_alpha"], ["for every alpha in (1/2, 1), this holds: 1/2 < alpha < 1"]),
        (VALID["refuted_at_its_alpha"], ["at alpha = 0, this is false: alpha > 0"]),
        (
            VALID["counterexample"],
            ["at alpha = 3/4, this is false: forall x: x - x is 0", "counterexample: x = [0, 1]"],
        ),
        (VALID["witness"], [..., "witness: x = [0, 2], a = 2"]),
        (VALID["witness_by_cases"], [..., "tried: b = a", "tried: b = -a"]),
        (
            refutation("forall x: forall y: x < y", witnesses=[{"y": "0"}, {"x": "1"}]),
            [..., "counterexample: x = 1, y = 0"],
        ),
        (refutation("forall x: x < 1", witnesses=[{"x": "0"}, {"x": "1"}]), [..., "tried: x = 0", "tried: x = 1"]),
        (refutation("forall x: x < x", witnesses=[{"x": ["minus", "x"]}]), [..., "tried: x = -x"]),
        (refutation("(forall x: x < 1) and false", witnesses=[{"x": "0"}]), [..., "tried: x = 0"]),
        (refutation("forall x, cost: x < x", witnesses=[{"x": "x", "cost": "0"}]), [..., "tried: x = x, `cost` = 0"]),
        (proof("forall x: x is x", witnesses=[{"x": "0"}]), [..., "tried: x = 0"]),
    ],
)
def test_only_values_that_settle_it_are_called_a_counterexample_or_a_witness(document, lines):
    found = outcome(document).removeprefix("verified: ").splitlines()
    assert found == [found[0] if line is ... else line for line in lines]


def test_an_interval_after_a_real_cannot_be_taken_for_a_real():
    binders = [["x", "interval"], ["a", "real"], ["b", "interval"]]
    assert outcome(proof(["forall", binders, ["true"]])).endswith("forall x, real a, interval b: true")
