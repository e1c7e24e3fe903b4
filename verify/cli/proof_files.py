"""The files of `filp prove --certificate FILE`: that one, and one beside it for each repair."""

import os
from collections.abc import Sequence

from verify.base.errors import describe
from verify.report.terminal import Terminal
from verify.values.proof import Proof
from verify.values.verdict import Verdict


class ProofFiles:
    """With no path, it writes nothing."""

    def __init__(self, path: str | None, terminal: Terminal) -> None:
        self._path, self._terminal = path, terminal

    def save(self, verdict: Verdict) -> tuple[str, ...]:
        if self._path is None:
            return ()
        if not verdict.certified:
            why = "is undecided" if verdict.verdict == "undecided" else f"rests on {verdict.rests_on}"
            self._not_written(self._path, f"the verdict {why}")
            return ()
        (proof,) = verdict.proofs
        proof.save(self._path)
        return (self._path,)

    def save_repairs(self, hypotheses: Sequence[str], proofs: Sequence[Proof | None]) -> list[str | None]:
        """For each hypothesis, the file of the theorem that it makes."""
        if self._path is None:
            return [None for _ in hypotheses]
        stem, suffix = os.path.splitext(self._path)
        paths: list[str | None] = []
        for number, (text, proof) in enumerate(zip(hypotheses, proofs, strict=True), 1):
            path = f"{stem}-repair-{number}{suffix}"
            if proof is None:
                self._not_written(path, f"the repair `{text}` rests on Z3's answer")
            else:
                proof.save(path)
            paths.append(None if proof is None else path)
        return paths

    def _not_written(self, path: str, why: str) -> None:
        help = "the file of that name is an earlier one, and is left as it was" if os.path.isfile(path) else None
        self._terminal.warn([describe(f"there is no proof, so {path} was not written: {why}", help=help)])
