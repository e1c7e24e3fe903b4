"""No false or undefined statement is accepted, as judged by evaluation at points and by Z3."""

import copy
import json
import random
from collections import Counter
from contextlib import suppress
from fractions import Fraction
from math import prod

import pytest

from tests.proof_checker.formulas import MEASURES, Formulas, OutOfReach, Undefined, random_point, truth
from tests.proof_checker.proofs import VALID, outcome
from tests.samples import ROOT
from verify import proof_checker
from verify.base.budget import Budget
from verify.language import snippets
from verify.prover import decision
from verify.prover.evaluation import ADMISSIBLE, Alphas
from verify.prover.proofs import effort
from verify.prover.proofs.certifying import proof_that_holds


class FactsAtAPoint(proof_checker.Facts):
    """Knows most of what is true at one point, as a leaf of some tree would."""

    def __init__(self, sorts, at, rng):
        super().__init__(sorts)
        self.rng = rng
        self.numbers = {name: lo for name, (lo, _) in at.items()}
        for name, (lo, hi) in at.items():
            self.numbers |= {f"lo({name})": lo, f"hi({name})": hi}

    def is_fact(self, p, is_strict=False):
        number = sum(a * prod(self.numbers[name] for name in monomial) for monomial, a in p.items())
        return (number > 0 if is_strict else number >= 0) and self.rng.random() < 0.95


def test_whatever_true_facts_show_is_true():
    rng, seen = random.Random(1), Counter()
    for _ in range(700):
        formulas, reader = Formulas(rng, spare="ij"), proof_checker.Reader()
        body = formulas.truth(rng.randint(0, 2))
        statement = reader.read(["forall", formulas.binders, body], "truth", frozenset())
        at = random_point(rng, formulas.binders)
        truths = proof_checker.Truths(FactsAtAPoint(reader.sorts, at, rng), None, {})
        scope = truths.arbitrary(statement.data)
        shown = {wanted for wanted in (True, False) if truths.shows(statement.args[0], wanted, scope)}
        try:
            assert shown <= {truth(body, at)}, body
            seen.update(shown)
        except Undefined:
            assert not truths.shows_defined(statement, {}), body
            seen["undefined"] += 1
        except OutOfReach:
            pass
    assert min(seen[True], seen[False], seen["undefined"]) > 100


ALIKE = [
    ["<=", "<", ">=", ">", "=", "!=", "is", "in"],
    ["and", "or", "implies", "iff"],
    ["forall", "exists"],
    ["true", "false"],
    ["sum", "times", "over", "min", "max", "interval", "midrad"],
    [*MEASURES, "abs", "sqrt", "minus"],
    ["interval", "real", "natural"],
    ["0", "1", "-1", "2", "1/2", "-1/2", "3/4", "0.7"],
]
JUNK = [None, True, 0, -1, 10**18, 1.5, "", "x", "\ud800", "shown", [], [[]], [[], []], [None] * 3, {}, {"split": []}]


def places(item):
    """Each list or object in the JSON, with each of its keys."""
    for key in item if isinstance(item, dict) else range(len(item)) if isinstance(item, list) else ():
        yield item, key
        yield from places(item[key])


def mutate(part, rng):
    spots = list(places(part))
    holder, key = rng.choice(spots)
    old, (other, other_key) = holder[key], rng.choice(spots)
    if alike := [words for words in ALIKE if old in words]:
        holder[key] = rng.choice(rng.choice(alike))
    elif isinstance(old, int):
        holder[key] = not old if isinstance(old, bool) else old + rng.choice([-1, 1])
    elif isinstance(old, list) and len(old) > 2 and rng.random() < 0.3:
        old[1], old[-1] = old[-1], old[1]
    else:
        wrapped = [["not", old], ["minus", old], ["sqrt", old], ["over", "1", old], ["sum", old, "1"]]
        inner = old[1:] if isinstance(old, list) else []
        holder[key] = copy.deepcopy(rng.choice([*wrapped, *inner, other[other_key]]))


def judge_at_points(document, rng):
    stated = document["statement"]
    body, binders, quantifier = stated["formula"], [], "forall" if stated["holds"] else "exists"
    while body[0] == quantifier:
        binders, body = binders + body[1], body[2]
    for _ in range(30):
        with suppress(OutOfReach):
            assert truth(body, random_point(rng, binders, document["alpha"] or stated["alpha"])) == stated["holds"]


def judge_by_z3(conclusion):
    """Only the printed words are used. An undefined statement raises."""
    heading, text = conclusion.splitlines()[0].removeprefix("verified: ").split(": ", 1)
    alpha = Fraction(heading.split()[3].rstrip(",")) if heading.startswith("at") else None
    alphas = ADMISSIBLE if alpha is None else Alphas(alpha, alpha)
    status = decision.uncertified(snippets.statement(text, None, {}, list), alphas, Budget(2)).verdict
    assert status != ("refuted" if heading.endswith("holds") else "verified"), conclusion
    return status


def test_no_mutant_proves_what_is_false_or_undefined():
    stored = [json.loads(path.read_text()) for path in sorted(ROOT.glob("tests/stored/proofs/*.json"))]
    originals = [json.dumps(document) for document in [*VALID.values(), *stored]]
    rng, judged, rejected = random.Random(2), {}, 0
    for _ in range(3000):
        document = json.loads(rng.choice(originals))
        mutate(document["statement"], rng)
        while rng.random() < 0.3:
            mutate(document, rng)
        conclusion = outcome(document)
        rejected += not conclusion.startswith("verified")
        if conclusion.startswith("verified") and conclusion not in judged:
            judge_at_points(document, rng)
            judged[conclusion] = judge_by_z3(conclusion)
    statuses = Counter(judged.values())
    assert rejected > 2000 and statuses["verified"] > 100 and statuses["refuted"] > 10


@pytest.mark.parametrize(
    "text",
    [
        "forall x, y: x + y - y is x",
        "forall x, y: x <= y -> lo(x) <= lo(y)",
        "forall x: lo(x*x) >= 0",
        "forall real a, real b: 2*a*b < a^2 + b^2",
        "forall real a: a >= 0 -> sqrt(a) <= a",
        "forall real a: a != 0 -> 1/a < a^2 + 1",
        "forall real a: a/a = 1",
        "forall natural n: n^2 > n or n = 0",
        "exists real a: forall real b: a <= b",
        "exists x: forall y: y in x",
        "forall real a: exists real b: a*b = 1",
        "(forall real a: a > 0) <-> (exists real b: b > 0)",
    ],
)
def test_the_search_cannot_prove_what_is_false_or_undefined(text, monkeypatch):
    monkeypatch.setattr(effort, "STEPS", 100_000)
    assert proof_that_holds(snippets.statement(text, None, {}, list), None, Budget()) is None


def test_junk_in_any_place_is_no_fault():
    rng = random.Random(3)
    for document in copy.deepcopy(list(VALID.values())):
        for holder, key in list(places(document)):
            old = holder[key]
            for holder[key] in rng.sample(JUNK, 2):
                assert outcome(document).startswith(("rejected", "verified"))
            holder[key] = old
    assert all(outcome(junk).startswith("rejected") for junk in JUNK)
