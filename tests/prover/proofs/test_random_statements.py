"""The search changes no verdict, proves nothing that is false, and states what reads back."""

import random
from contextlib import suppress

from verify import InputError, Ranking
from verify.base.budget import Budget
from verify.language import snippets
from verify.prover import decision
from verify.prover.proofs import effort, key_of
from verify.prover.proofs.search import Task, find_proof
from verify.prover.proofs.statements import Statement


def real(rng, names, depth):
    if not depth:
        return rng.choice(["0", "1", "2", "0.5", "alpha", *(name for name in names if name in "kt")])
    a, b, x = real(rng, names, depth - 1), real(rng, names, depth - 1), value(rng, names, depth - 1)
    measures = [f"{measure}({x})" for measure in ("lo", "hi", "mid", "width", "Ind")]
    return rng.choice([*measures, a, f"abs({a})", f"max({a}, {b})", f"({a} - {b})", f"({a})^2", f"sqrt(abs({a}))"])


def value(rng, names, depth):
    if not depth:
        return rng.choice([*names, *names, "[-1, 2]"])
    x, y, a = value(rng, names, depth - 1), value(rng, names, 0), real(rng, names, depth)
    return rng.choice([x, x, a, f"({x} + {y})", f"({x} - {y})", f"({x}*{y})", f"({x}/[1, 2])", f"(-{x})"])


def truth(rng, names, depth):
    if not depth:
        relation = rng.choice(["<=", "<=", "<", ">=", "=", "!=", "in", "is"])
        return f"{value(rng, names, rng.randrange(3))} {relation} {value(rng, names, rng.randrange(2))}"
    if "t" not in names and rng.random() < 0.2:
        return f"({rng.choice(['forall', 'exists'])} real t: {truth(rng, [*names, 't'], depth - 1)})"
    connective = rng.choice(["->", "->", "or", "or not", "and", "<->"])
    return f"({truth(rng, names, depth - 1)} {connective} {truth(rng, names, rng.randrange(depth))})"


def statement(rng):
    head, names = rng.choice(
        [("forall x:", "x"), ("forall x, real k:", "xk"), ("forall x, y:", "xy"), ("exists x:", "x")]
    )
    return f"{head} {truth(rng, list(names), rng.randrange(1, 3))}"


def check(text, ranking):
    """The verdict with its proof, once all that should be so of it has been asserted."""
    formula = snippets.statement(text, ranking, {}, list)
    plain = decision.uncertified(formula, decision.alphas_of(ranking), Budget(1))
    if plain.verdict == "undecided":
        return plain
    verdict = decision.decide(formula, ranking, Budget())
    assert (verdict.verdict, verdict.counterexample) == (plain.verdict, plain.counterexample), text
    if verdict.verdict == "refuted":
        assert find_proof(Task(Statement(formula), ranking and ranking.alpha, holds=True), Budget()) is None, text
    for proof in verdict.proofs:
        printed = snippets.statement(str(proof).splitlines()[0].split(": ", 1)[1], ranking, {}, list)
        again = decision.decide(printed, ranking, Budget(), kept={key_of(printed, ranking): proof._document})
        assert again.verdict == verdict.verdict, text
    return verdict


def test_random_statements(monkeypatch):
    monkeypatch.setattr(effort, "STEPS", 200_000)
    rng, verdicts = random.Random(14), []
    for _ in range(40):
        with suppress(InputError):
            verdicts.append(check(statement(rng), rng.choice([None, Ranking("0.7")])))
    certified = [each.verdict for each in verdicts if each.certified]
    assert certified.count("verified") >= 10 and certified.count("refuted") >= 10
