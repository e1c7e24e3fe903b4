"""The files of `filp prove --certificate FILE`: that one, and one beside it for each repair."""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from verify.base import files
from verify.base.errors import InputError, describe
from verify.report.terminal import Terminal
from verify.values.checking import opened
from verify.values.proof import Proof
from verify.values.verdict import Verdict


class ProofFiles:
    """With no path, it writes nothing."""

    def __init__(self, path: str | None, terminal: Terminal) -> None:
        self._path, self._terminal = path, terminal

    def clear(self) -> None:
        """However this run ends, no proof of an earlier one may pass for its own."""
        if self._path is None:
            return
        files.remove(os.path.realpath(self._path))
        folder, stem, suffix = self._parts(self._path)
        with suppress(OSError):  # a folder may be writable, yet not readable
            for name in os.listdir(folder or "."):
                number = name.removeprefix(f"{stem}-repair-").removesuffix(suffix)
                if number.isdigit() and name == f"{stem}-repair-{number}{suffix}" and _is_proof(Path(folder, name)):
                    files.remove(Path(folder, name))

    def save(self, verdict: Verdict) -> tuple[str, ...]:
        if self._path is None:
            return ()
        if not verdict.certified:
            why = "is undecided" if verdict.verdict == "undecided" else f"rests on {verdict.rests_on}"
            self._terminal.warn([describe(f"there is no proof, so {self._path} was not written: the verdict {why}")])
            return ()
        (proof,) = verdict.proofs
        proof.save(self._path)
        return (self._path,)

    def save_repairs(self, hypotheses: Sequence[str], proofs: Sequence[Proof | None]) -> list[str | None]:
        """For each hypothesis, the file of the theorem that it makes."""
        if self._path is None:
            return [None for _ in hypotheses]
        folder, stem, suffix = self._parts(self._path)
        paths: list[str | None] = []
        for number, (text, proof) in enumerate(zip(hypotheses, proofs, strict=True), 1):
            path = os.path.join(folder, f"{stem}-repair-{number}{suffix}")
            if proof is None:
                self._terminal.warn([describe(f"there is no proof of the repair `{text}`, so {path} was not written")])
            else:
                proof.save(path)
            paths.append(None if proof is None else path)
        return paths

    @staticmethod
    def _parts(path: str) -> tuple[str, str, str]:
        folder, name = os.path.split(path)
        stem, suffix = os.path.splitext(name)
        return folder, stem, suffix


def _is_proof(path: Path) -> bool:
    try:
        return path.is_file() and opened(path).is_proof
    except InputError:
        return False
