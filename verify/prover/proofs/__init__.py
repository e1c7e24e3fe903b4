"""The search for proofs that `proof_checker` accepts. None of it is trusted."""

from verify.prover.proofs.subjects import is_about, key_of

__all__ = ["is_about", "key_of"]
