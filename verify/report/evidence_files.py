"""The certificates and proofs of verdicts, as files in a folder."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from verify.base import files
from verify.values.certificate import Certificate, Json
from verify.values.proof import Proof
from verify.values.verdict import Verdict

_REMAINDERS = "remainders"


class EvidenceFiles(NamedTuple):
    """The paths of one verdict's evidence, in its own order."""

    certificates: tuple[str, ...] = ()
    proofs: tuple[str, ...] = ()

    def filled(self, verdict: Verdict) -> list[tuple[str, Certificate | Proof]]:
        return [
            *zip(self.certificates, verdict.certificates, strict=True),
            *zip(self.proofs, verdict.proofs, strict=True),
        ]

    def as_json(self) -> Json:
        """A theorem's certificates are its proofs. Those of a claim about a model are all about models."""
        return {"certificates": list(self.certificates or self.proofs), "proofs": list(self.proofs)}


def plain_name(text: str) -> str:
    """A name that is safe in any file system, and that leads out of no folder."""
    return "-".join(re.findall("[a-z0-9]+", text.lower()))[:80]


def names_for(number: int, verdict: Verdict) -> EvidenceFiles:
    """The proof of what remains of a claim about models stands apart from their certificates."""
    stem = f"{number:03}-{plain_name(f'{Path(verdict.file).stem} {verdict.name}')}"
    proof_stem = f"{_REMAINDERS}/{stem}" if verdict.certificates else stem
    return EvidenceFiles(_numbered(stem, len(verdict.certificates)), _numbered(proof_stem, len(verdict.proofs)))


def _numbered(stem: str, count: int) -> tuple[str, ...]:
    return tuple(f"{stem}.json" if k == 1 else f"{stem}-{k}.json" for k in range(1, count + 1))


def save_evidence(verdicts: Iterable[Verdict], folder: str) -> list[EvidenceFiles]:
    saved = []
    for number, verdict in enumerate(verdicts, 1):
        paths = [tuple(os.path.join(folder, *name.split("/")) for name in kind) for kind in names_for(number, verdict)]
        saved.append(EvidenceFiles(*paths))
        for path, evidence in saved[-1].filled(verdict):
            files.make_folder(os.path.dirname(path))
            evidence.save(path)
    return saved
