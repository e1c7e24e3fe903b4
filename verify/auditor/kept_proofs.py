"""The proofs that are kept beside a file, so that its next audit need only check them. They are never trusted."""

import json
import os
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

from verify import proof_checker
from verify.auditor.which_statement import check_against
from verify.base import files
from verify.base.errors import InputError, describe
from verify.language.document import Document, Theorem
from verify.prover.proofs import key_of
from verify.values.checking import Opened
from verify.values.proof import Json
from verify.values.verdict import Verdict

SUFFIX = ".proofs.json"

_REFRESH = "`filp audit --keep-proofs` writes the proofs anew"


class KeptProofs:
    """Those of one file, each under the key of its statement. Standard input and pipes have none."""

    def __init__(self, document: Document, path: str) -> None:
        self._document = document
        self._path = path + SUFFIX if path != "-" and os.path.isfile(path) else None
        self.by_key: Mapping[str, Json] = {}
        self.warnings: list[str] = []

    def read(self) -> None:
        if self._path is None or not os.path.lexists(self._path):
            return
        try:
            self.by_key = _entries(self._path)
        except (InputError, proof_checker.Unreadable) as error:
            reason = error.message if isinstance(error, InputError) else str(error)
            self.warnings.append(describe(f"the kept proofs are ignored: {reason}", self._path, _REFRESH))
        if stale := len(self.by_key.keys() - self._keys.values()):
            count = "1 kept proof is" if stale == 1 else f"{stale} kept proofs are"
            self.warnings.append(
                describe(f"{count} stale and ignored: no claim has that statement", self._path, _REFRESH)
            )

    @cached_property
    def _keys(self) -> dict[int, str]:
        """Those of the theorems, by their position among the claims."""
        return {
            index: key_of(claim.statement.formula, claim.ranking)
            for index, claim in enumerate(self._document.claims)
            if isinstance(claim.statement, Theorem)
        }

    def all_warnings(self, verdicts: Mapping[int, Verdict]) -> list[str]:
        return [*self.warnings, *(each for pair in verdicts.items() for each in self.warnings_on(*pair))]

    def warnings_on(self, index: int, verdict: Verdict) -> list[str]:
        """Why the proof that is kept for a claim was not used, if the fault is its own."""
        if not self.by_key or self._keys.get(index) not in self.by_key:
            return []
        if any(proof._document == self.by_key[self._keys[index]] for proof in verdict.proofs):
            return []
        flaw = self._flaw(index)
        message = f'the kept proof of "{verdict.name}" is ignored: {flaw}'
        return [describe(message, self._path, _REFRESH)] if flaw else []

    def _flaw(self, index: int) -> str:
        claim, proof = self._document.claims[index], Opened(self.by_key[self._keys[index]], None)
        if not proof.is_proof or not isinstance(claim.statement, Theorem):
            return "it is not a proof"
        try:
            result = check_against(proof, claim.statement.formula, claim.ranking)
        except InputError as error:
            return error.message
        return "" if result else result.message.split("\n")[0]

    def refresh(self, verdicts: Mapping[int, Verdict]) -> None:
        """Keep the proofs of these claims, given by position. Any other claim keeps a sound one that it has."""
        if self._path is None:
            raise InputError("no proof can be kept for this input", self._document.name, "save it as a file")
        if os.path.islink(self._path) or (os.path.exists(self._path) and not os.path.isfile(self._path)):
            raise InputError(f"cannot write {self._path}: it is a link, or no regular file", help="remove it")
        with suppress(InputError, proof_checker.Unreadable):
            self.by_key = _entries(self._path)
        fresh: dict[str, Json] = {}
        for index, key in self._keys.items():
            if index in verdicts and verdicts[index].certified:
                proof = verdicts[index].proofs[0]._document
                if _took_a_search(proof):
                    fresh[key] = proof
            elif key in self.by_key and not self._flaw(index):
                fresh[key] = self.by_key[key]
        _write(self._path, fresh)


def _entries(path: str) -> dict[str, Any]:
    if not os.path.isfile(path):  # a pipe would never end
        raise InputError("this is not a regular file")
    match proof_checker.parse(files.read_bytes(path, proof_checker.MAX_BYTES)):
        case {"format": "filp-kept-proofs", "version": 1, "proofs": dict(proofs)}:
            return proofs
    raise InputError("this is not version 1 of the format filp-kept-proofs")


def _took_a_search(proof: Json) -> bool:
    """A statement with no quantifier and no cases is evaluated as quickly as its proof would be read."""
    return _has_quantifier(proof["statement"]["formula"]) or not proof["tree"] == proof["defined"] == ["shown"]


def _has_quantifier(formula: object) -> bool:
    return any(map(_has_quantifier, formula)) if isinstance(formula, list) else formula in ("forall", "exists")


def _write(path: str, proofs: Mapping[str, Json]) -> None:
    """A line for each proof, in a fixed order. A file that is right already is not touched."""
    if not proofs:
        files.remove(path)
        return
    lines = [f"{json.dumps(key)}: {json.dumps(proofs[key], separators=(',', ':'))}" for key in sorted(proofs)]
    text = '{"format": "filp-kept-proofs", "version": 1, "proofs": {\n' + ",\n".join(lines) + "\n}}\n"
    with suppress(InputError):
        if files.read_bytes(path).replace(b"\r\n", b"\n") == text.encode():
            return
    files.write(path, text)
