"""Holding a proof against the user's own statement, or against the claims of a file."""

from verify.language.document import Claim, Document, Theorem
from verify.language.statements.syntax import Node
from verify.prover.proofs import is_about
from verify.values.checking import Check, Opened, check_opened
from verify.values.proof import Proof
from verify.values.ranking import Ranking


def check_against(found: Opened, formula: Node, ranking: Ranking | None) -> Check:
    result = check_opened(found)
    if not result:
        return result
    if not found.is_proof:
        return Check(False, f"this is no proof of a statement, but a certificate that {result.message}")
    if not is_about(Proof(found.document), formula, ranking):
        return Check(False, f"the proof is about another statement, or another alpha: it shows that {result.message}")
    return result


def claims_settled(found: Opened, document: Document, ranking: Ranking | None) -> list[Claim]:
    """The theorems that a checked proof is about. A ranking replaces those of the file."""
    proof = Proof(found.document)
    return [
        claim
        for claim in document.claims
        if isinstance(claim.statement, Theorem) and is_about(proof, claim.statement.formula, ranking or claim.ranking)
    ]
