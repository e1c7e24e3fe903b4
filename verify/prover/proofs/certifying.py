"""Seeking the proof of a verdict that has been reached."""

from collections.abc import Mapping
from fractions import Fraction

from verify.base.budget import Budget
from verify.language.statements.syntax import Node
from verify.prover import wording
from verify.prover.evaluation import SAMPLE_ALPHA
from verify.prover.proofs.effort import NoProof
from verify.prover.proofs.examples import as_witnesses
from verify.prover.proofs.search import Task, find_proof
from verify.prover.proofs.statements import Statement
from verify.prover.rounded_inputs import Inputs, Values, has_inputs, rational_ends
from verify.prover.semantics import uses_alpha
from verify.values.proof import Proof
from verify.values.verdict import Value, Verdict


def certified(verdict: Verdict, formula: Node, alpha: Fraction | None, budget: Budget) -> Verdict:
    """The verdict as it is, if no proof is found."""
    if verdict.verdict == "undecided":
        return verdict
    try:
        task = _task(verdict, formula, alpha)
    except NoProof:
        return verdict
    proof = find_proof(task, budget)
    return verdict if proof is None else wording.with_proof(verdict, proof)


def proof_that_holds(formula: Node, alpha: Fraction | None, budget: Budget) -> Proof | None:
    try:
        return find_proof(Task(Statement(formula), alpha, holds=True), budget)
    except NoProof:
        return None


def _task(verdict: Verdict, formula: Node, alpha: Fraction | None) -> Task:
    holds = verdict.verdict == "verified"
    values = (verdict.witness if holds else verdict.counterexample) or {}
    if has_inputs(formula):
        inputs = Inputs(formula)
        formula = inputs.instance(_inputs_at(inputs, values)) if holds else inputs.existence()
    statement = Statement(formula)
    witnesses = as_witnesses(statement, values)
    if alpha is not None:
        return Task(statement, alpha, holds, given=witnesses)
    if holds and uses_alpha(formula):  # its witness is for one alpha only
        return Task(statement, None, holds, example=witnesses)
    if holds:
        return Task(statement, None, holds, given=witnesses)
    at = values.get("alpha", SAMPLE_ALPHA)
    if not isinstance(at, Fraction):
        raise NoProof("the alpha is irrational")
    return Task(statement, None, holds, at, witnesses)


def _inputs_at(inputs: Inputs, witness: Mapping[str, Value]) -> Values:
    if any(rational_ends(witness.get(name)) is None for name in inputs.printed):
        raise NoProof("an input is irrational")
    return inputs.from_witness(witness)
