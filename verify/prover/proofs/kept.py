"""Proofs from an earlier run. Each is checked again, and held against the claim, before it counts."""

from collections.abc import Mapping
from fractions import Fraction

from verify.language.statements.syntax import Node
from verify.proof_checker import Rejected, Unreadable, number
from verify.prover import wording
from verify.prover.evaluation import SAMPLE_ALPHA, Example
from verify.prover.explanation import VACUOUS
from verify.prover.proofs.examples import from_witnesses
from verify.prover.proofs.statements import Statement
from verify.prover.proofs.subjects import decides, key_at
from verify.prover.proofs.vacuity import vacuous_parts
from verify.prover.semantics import hypotheses, is_existential, outer, uses_alpha
from verify.values.proof import Json, Proof
from verify.values.verdict import EXACT, Verdict

Kept = Mapping[str, Json]  # by `key_of`

_MOST_HYPOTHESES = 20


class Unfit(Exception):
    """A kept proof cannot be used. The message is a remark for the verdict."""


def kept_proof(kept: Kept, formula: Node, alpha: Fraction | None) -> Proof | None:
    if (document := kept.get(key_at(formula, alpha))) is None:
        return None
    try:
        proof = Proof(document)
    except (Rejected, Unreadable, RecursionError) as failure:
        raise Unfit(f"the proof that was kept for it is ignored, since the checker refuses it: {failure}") from None
    if not decides(document, formula, alpha):
        raise Unfit("the proof that was kept for it is ignored, since it is about another statement")
    return proof


def verdict_of(proof: Proof, formula: Node, alpha: Fraction | None) -> Verdict:
    """What Z3 would have said of a formula with exact data, with the example that the proof holds."""
    first = SAMPLE_ALPHA if alpha is None else alpha  # where Z3 looks first for what is said to exist
    refuting = proof._document["alpha"]
    at = first if refuting is None else number(refuting)
    example = _example(proof, formula, at) if is_existential(formula) or not proof.holds else None
    if not proof.holds and is_existential(formula) and at == first:
        verdict = wording.no_such_values(formula, at)
    elif not proof.holds:
        verdict = wording.false_at(formula, at) if example is None else example
    elif example is not None and (alpha is not None or not uses_alpha(formula)):
        verdict = example
    else:
        is_affordable = len(set(hypotheses(formula))) <= _MOST_HYPOTHESES  # each costs another check
        empty = vacuous_parts(proof._document) if is_affordable else [False]
        if all(empty):
            return VACUOUS
        verdict = wording.proved(formula, alpha, example, empty)
    return wording.with_proof(verdict, proof)


def _example(proof: Proof, formula: Node, alpha: Fraction) -> Verdict | None:
    """The checker vouches for a quantifier's sole witness. One among several must stand up to exact evaluation."""
    choices = proof._document["witnesses"]
    statement, names = Statement(formula), list(outer(formula, "exists" if proof.holds else "forall"))
    if (values := from_witnesses(statement, choices, names)) is None:
        return None
    verdict = wording.exhibited(formula, proof.holds, Example(alpha, values))
    given = [name for choice in choices for name in choice if statement.binders[name] in names]
    return verdict if verdict is not None and (len(given) == len(names) or verdict.rests_on == EXACT) else None
