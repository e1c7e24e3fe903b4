"""Files and folders to one record of all their claims."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from verify.auditor import workers
from verify.auditor.claims import Auditor
from verify.auditor.kept_proofs import KeptProofs
from verify.auditor.printed_targets import with_printed_targets
from verify.auditor.timed_reading import Original, read_in_time
from verify.base import budget, files
from verify.base.display import Displayed, Renderer
from verify.base.errors import InputError
from verify.language.document import Compound, Document, Theorem
from verify.language.printer import formula_text
from verify.values.verdict import Origin, Verdict

CORPUS = "paper_examples"
PAPER = f"{CORPUS}/hosseinzadeh_2021"
PROOFS = "proofs"
BUNDLE_MARK = "filp-bundle.json"


@dataclass(frozen=True, slots=True, repr=False)
class Audit(Displayed):
    claims: tuple[Verdict, ...]
    errors: tuple[str, ...] = ()
    """Files that could not be read, and claims that are bad input."""
    warnings: tuple[str, ...] = ()
    _documents: tuple[Document, ...] = field(default=(), compare=False)
    """The files as they were read, for reports to show."""
    _is_corpus: bool = field(default=False, compare=False)
    """If so, a place such as Table 1 means little without its source."""
    _originals: tuple[Original, ...] = field(default=(), compare=False)
    """One for each document."""

    @property
    def ok(self) -> bool:
        """Whether there are claims, all came out as expected, and nothing was bad input."""
        return bool(self.claims) and not self.errors and all(claim.as_expected for claim in self.claims)

    @property
    def totals(self) -> dict[str, int]:
        counts = Counter(claim.verdict for claim in self.claims)
        return {verdict: counts[verdict] for verdict in ("refuted", "undecided", "verified")}

    def save(self, path: files.FilePath) -> None:
        """Write a report: .md, .tex, .html or .json."""
        Renderer.AUDIT_REPORT(self, path)

    def save_bundle(self, path: files.FilePath) -> None:
        """Write a folder or a .zip for a referee: the report, the sources, the evidence, and a script to check it."""
        Renderer.AUDIT_BUNDLE(self, path)

    def __str__(self) -> str:
        return Renderer.AUDIT_TEXT.text(self)

    def __repr__(self) -> str:
        return f"<Audit: {', '.join(f'{count} {verdict}' for verdict, count in self.totals.items())}>"


class File(NamedTuple):
    path: str
    name: str  # as reports show it


def bundled(sources: str) -> list[File]:
    """The files under a folder of the corpus, and the proofs, from an installed wheel or from a checkout."""
    package = Path(__file__).parent.parent
    root = package / "bundled" if (package / "bundled").is_dir() else package.parent
    paths = (path for folder in (sources, PROOFS) for path in sorted((root / folder).rglob("*.filp")))
    return [File(str(path), path.relative_to(root).as_posix()) for path in paths]


def _gather(paths: Iterable[files.FilePath], errors: list[str]) -> Iterator[File]:
    for path in paths:
        if not os.path.isdir(path):
            yield File(os.fspath(path), files.label(path))
            continue
        found = []
        for folder, folders, names in os.walk(path, onerror=lambda e: errors.append(f"cannot read {e.filename}")):
            folders[:] = [name for name in folders if not _is_passed_over(Path(folder, name))]
            found += [Path(folder, n) for n in names if n.lower().endswith((".filp", ".filp.gz")) and n[:2] != "._"]
        if not found:
            errors.append(str(InputError("there is no .filp file in this folder", files.label(path))))
        yield from (File(str(each), str(each)) for each in sorted(found))


def _is_passed_over(folder: Path) -> bool:
    """A bundle beside the files that it was made from would give each claim twice."""
    return folder.name.startswith(".") or os.path.isfile(folder / BUNDLE_MARK)


class Evidence(NamedTuple):
    """What an audit accepts as evidence, and what it does about the proofs beside its files."""

    certified: bool = False
    keep_proofs: bool = False
    use_kept_proofs: bool = True


_AS_USUAL = Evidence()


class _Reading(NamedTuple):
    document: Document  # with the warnings about its encoding too
    original: Original
    kept: KeptProofs


def audit(
    paths: Sequence[files.FilePath],
    paper: bool = False,
    time_limit: float | None = None,
    jobs: int = 1,
    progress: Callable[[int, int], None] = lambda done, total: None,
    corpus: bool = False,
    evidence: Evidence = _AS_USUAL,
    model: str | None = None,
) -> Audit:
    """With `model`, only the claims that stand below a model of that name are decided."""
    budget.Budget(time_limit)  # refuses a senseless limit before any work is done
    errors: list[str] = []
    readings: list[_Reading] = []
    unread: list[Verdict] = []
    unique: dict[str, File] = {}
    ours = bundled(CORPUS if corpus else PAPER) if paper or corpus else []
    for file in (*ours, *_gather(paths, errors)):
        unique.setdefault(os.path.realpath(file.path), file)
    for file in unique.values():
        try:
            readings.append(_read(file, time_limit, evidence.use_kept_proofs))
        except InputError as error:
            errors.append(str(error))
        except budget.Stopped as stop:
            unread.append(Verdict("undecided", str(stop), name="reading the file", file=file.name, line=1))
    documents = tuple(each.document for each in readings)
    auditors = [Auditor(each.document, time_limit, evidence.certified, each.kept.by_key) for each in readings]
    if model is not None and documents and not any(model in document.models for document in documents):
        max(documents, key=lambda document: len(document.models)).require_model(model)  # it raises, with their names
    chosen = [[c for c, claim in enumerate(each.claims) if model in (None, claim.model)] for each in documents]
    tasks = [(f, c) for f, positions in enumerate(chosen) for c in positions]
    claims: list[Verdict] = []
    progress(0, len(tasks))
    for verdict, error_text in workers.outcomes(auditors, tasks, time_limit, jobs):
        claims.append(_with_origin(verdict, documents, *tasks[len(claims)]))
        if error_text:
            errors.append(error_text)
        progress(len(claims), len(tasks))
    warnings = [warning for document in documents for warning in document.warnings]
    verdicts = iter(claims)
    for positions, (_, _, kept) in zip(chosen, readings, strict=True):
        own = dict(zip(positions, verdicts, strict=False))
        warnings += kept.all_warnings(own)
        try:
            if evidence.keep_proofs:
                kept.refresh(own)
        except InputError as error:
            errors.append(str(error))
    claims += unread
    if not claims and not errors:
        errors.append(
            str(InputError("no claim was found", help='add one, such as: claim "It is optimal": optimum ~= 5.42'))
        )
    originals = tuple(each.original for each in readings)
    return Audit(tuple(claims), tuple(errors), tuple(warnings), documents, corpus, originals)


def _read(file: File, time_limit: float | None, use_kept_proofs: bool) -> _Reading:
    data = files.read_bytes(file.path)
    source, assumed = files.decode(data, file.name)
    document, tables = read_in_time(source, file.path, time_limit)
    kept = KeptProofs(document, file.path)
    if use_kept_proofs:
        kept.read()
    document = replace(document, warnings=(*assumed, *document.warnings))
    return _Reading(document, Original(file.path, data, tables), kept)


def _with_origin(verdict: Verdict, documents: Sequence[Document], file: int, index: int) -> Verdict:
    claim = documents[file].claims[index]
    theorem = formula_text(claim.statement.formula) if isinstance(claim.statement, Theorem | Compound) else ""
    origin = Origin(file, claim.ranking, theorem, claim.last_line)
    statement = formula_text(with_printed_targets(claim.written))
    return replace(verdict, statement=statement, warnings=documents[file].warnings, _origin=origin)
