"""Proofs from an earlier run. Each is checked again, and held against the claim, before it counts."""

from collections.abc import Mapping
from fractions import Fraction

from verify.language.statements.syntax import Node
from verify.proof_checker import Rejected, Unreadable, number
from verify.prover import wording
from verify.prover.evaluation import SAMPLE_ALPHA, Example
from verify.prover.proofs.examples import from_witnesses
from verify.prover.proofs.statements import Statement
from verify.prover.proofs.subjects import decides, key_at
from verify.prover.semantics import is_existential, outer, uses_alpha
from verify.values.proof import Json, Proof
from verify.values.verdict import Verdict

Kept = Mapping[str, Json]  # by `key_of`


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
    document = proof._document
    at = SAMPLE_ALPHA if alpha is None else alpha
    if document["alpha"] is not None:
        at = number(document["alpha"])
    names = list(outer(formula, "exists" if proof.holds else "forall"))
    values = from_witnesses(Statement(formula), document["witnesses"], names)
    example = None
    if values is not None and (is_existential(formula) or not proof.holds):
        example = wording.exhibited(formula, proof.holds, Example(at, values))
    if not proof.holds and is_existential(formula):
        verdict = wording.no_such_values(formula, at)
    elif not proof.holds:
        verdict = wording.false_at(formula, at) if example is None else example
    elif example is not None and (alpha is not None or not uses_alpha(formula)):
        verdict = example
    else:
        verdict = wording.proved(formula, alpha, example)
    return wording.with_proof(verdict, proof)
