"""Files and folders to one record of all their claims."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from verify.auditor import workers
from verify.auditor.claims import Auditor
from verify.auditor.printed_targets import with_printed_targets
from verify.auditor.timed_reading import read_in_time
from verify.base import budget, files
from verify.base.display import Displayed, Renderer
from verify.base.errors import InputError
from verify.language.document import Compound, Document, Theorem
from verify.language.printer import formula_text
from verify.values.verdict import Origin, Verdict

CORPUS = "paper_examples"
PAPER = f"{CORPUS}/hosseinzadeh_2021"
PROOFS = "proofs"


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
            folders[:] = [name for name in folders if not name.startswith(".")]
            found += [Path(folder, n) for n in names if n.lower().endswith((".filp", ".filp.gz")) and n[:2] != "._"]
        if not found:
            errors.append(str(InputError("there is no .filp file in this folder", files.label(path))))
        yield from (File(str(each), str(each)) for each in sorted(found))


def audit(
    paths: Sequence[files.FilePath],
    paper: bool = False,
    time_limit: float | None = None,
    jobs: int = 1,
    progress: Callable[[int, int], None] = lambda done, total: None,
    corpus: bool = False,
) -> Audit:
    budget.Budget(time_limit)  # refuses a senseless limit before any work is done
    errors: list[str] = []
    documents: list[Document] = []
    unread: list[Verdict] = []
    auditors: list[Auditor] = []
    unique: dict[str, File] = {}
    ours = bundled(CORPUS if corpus else PAPER) if paper or corpus else []
    for file in (*ours, *_gather(paths, errors)):
        unique.setdefault(os.path.realpath(file.path), file)
    for file in unique.values():
        try:
            source, assumed = files.decode(files.read_bytes(file.path), file.name)
            document = read_in_time(source, file.path, time_limit)
        except InputError as error:
            errors.append(str(error))
            continue
        except budget.Stopped as stop:
            unread.append(Verdict("undecided", str(stop), name="reading the file", file=file.name, line=1))
            continue
        auditors.append(Auditor(document, time_limit))
        documents.append(replace(document, warnings=(*assumed, *document.warnings)))
    tasks = [(f, c) for f, auditor in enumerate(auditors) for c in range(len(auditor.document.claims))]
    claims: list[Verdict] = []
    progress(0, len(tasks))
    for verdict, error_text in workers.outcomes(auditors, tasks, time_limit, jobs):
        claims.append(_with_origin(verdict, documents, *tasks[len(claims)]))
        if error_text:
            errors.append(error_text)
        progress(len(claims), len(tasks))
    claims += unread
    if not claims and not errors:
        errors.append(
            str(InputError("no claim was found", help='add one, such as: claim "It is optimal": optimum ~= 5.42'))
        )
    warnings = tuple(warning for document in documents for warning in document.warnings)
    return Audit(tuple(claims), tuple(errors), warnings, tuple(documents), corpus)


def _with_origin(verdict: Verdict, documents: Sequence[Document], file: int, index: int) -> Verdict:
    claim = documents[file].claims[index]
    theorem = formula_text(claim.statement.formula) if isinstance(claim.statement, Theorem | Compound) else ""
    origin = Origin(file, claim.ranking, theorem, claim.last_line)
    statement = formula_text(with_printed_targets(claim.written))
    return replace(verdict, statement=statement, warnings=documents[file].warnings, _origin=origin)
