"""The files of a referee's bundle, by their names in it."""

import gzip
import hashlib
import json
import re
from collections.abc import Iterator
from pathlib import Path, PurePath, PurePosixPath

from verify import checker, proof_checker
from verify.auditor.audit import BUNDLE_MARK, Audit
from verify.auditor.timed_reading import Original
from verify.report.audits import audit_json
from verify.report.documents import report_text
from verify.report.evidence_files import EvidenceFiles, names_for, plain_name

FORMAT = "filp-bundle"
SOURCES = "sources"

_HERE = Path(__file__).parent
_COPIED = (_HERE / "README.md", _HERE / "check.py", Path(checker.__file__), Path(proof_checker.__file__))
_UNSAFE = re.compile(r'[\x00-\x1f\x7f<>:"/\\|?*\ud800-\udfff]|[. ]$')  # on some system; the last also covers `..`

Contents = dict[str, bytes]


def contents_of(audit: Audit) -> Contents:
    contents = {path.name: path.read_bytes() for path in _COPIED}
    sources = [_add_source(contents, number, original) for number, original in enumerate(audit._originals, 1)]
    report = audit_json(audit, list(_add_evidence(contents, audit)))
    for claim, shown in zip(audit.claims, report["claims"], strict=True):
        shown["source"] = sources[claim._origin.file] if claim._origin else None
    contents["report.json"] = _json(report)
    contents["report.html"] = report_text(audit, "html").encode(errors="backslashreplace")
    digests = {name: hashlib.sha256(data).hexdigest() for name, data in sorted(contents.items())}
    contents[BUNDLE_MARK] = _json({"format": FORMAT, "version": 1, "sha256": digests})
    return contents


def _json(document: object) -> bytes:
    return json.dumps(document, indent=2).encode() + b"\n"


def _add_source(contents: Contents, number: int, original: Original) -> str:
    """Each file has a folder of its own, since two may have one name, or tables of one name."""
    name = "stdin" if original.path == "-" else PurePath(original.path).name.lstrip(".")
    if not name.lower().endswith((".filp", ".filp.gz")):  # or an audit of the folder would pass it over
        name += ".filp"
    folder = f"{SOURCES}/{number:02}-{plain_name(name.partition('.')[0])}"
    for table, data in original.tables.items():
        _add_input(contents, "/".join([folder, *map(_safe, PurePosixPath(table).parts)]), data)
    path = f"{folder}/{_safe(name)}"
    _add_input(contents, path, original.data)
    return path


def _safe(name: str) -> str:
    return _UNSAFE.sub("_", name)


def _add_input(contents: Contents, name: str, data: bytes) -> None:
    """What was read had been decompressed."""
    contents[name] = gzip.compress(data, mtime=0) if name.lower().endswith(".gz") else data


def _add_evidence(contents: Contents, audit: Audit) -> Iterator[EvidenceFiles]:
    """The files of each claim. What several claims share is stored once."""
    stored: dict[bytes, str] = {}
    for number, claim in enumerate(audit.claims, 1):
        paths = []
        for name, evidence in names_for(number, claim).filled(claim):
            data = evidence.to_json().encode()
            paths.append(stored.setdefault(data, f"evidence/{name}"))
            contents.setdefault(paths[-1], data)
        yield EvidenceFiles(tuple(paths[: len(claim.certificates)]), tuple(paths[len(claim.certificates) :]))
