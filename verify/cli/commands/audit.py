"""`filp audit`: decide the claims in files and folders."""

import os
import re
from pathlib import Path

from verify.auditor.audit import Audit, audit
from verify.base import files
from verify.base.budget import interrupted, stop_on_interrupt
from verify.base.errors import InputError
from verify.cli.arguments import Arguments
from verify.cli.exit_codes import ANSWERED, BAD_INPUT, REFUTED, UNDECIDED
from verify.cli.outputs import require_output
from verify.report import documents
from verify.report.audits import audit_json, audit_lines
from verify.report.terminal import Terminal


def run(arguments: Arguments, terminal: Terminal) -> int:
    if not (arguments.paths or arguments.paper or arguments.corpus):
        raise InputError("there is nothing to audit", help="name a file or a folder, or try `filp audit --paper`")
    for report in arguments.report:
        require_output(report, arguments.paths)
        documents.format_of(report)
    if arguments.certificates:
        files.make_folder(arguments.certificates)
    with stop_on_interrupt(), terminal.progress() as progress:
        result = audit(
            arguments.paths,
            arguments.paper,
            arguments.time_limit,
            arguments.jobs,
            lambda done, total: progress(f"{done} of {total} claims", done / max(total, 1)),
            arguments.corpus,
        )
        was_interrupted = interrupted()
    terminal.warn(result.warnings)
    for error in result.errors:
        terminal.error(error)
    kept = _keep_certificates(result, arguments.certificates) if arguments.certificates else None
    for report in arguments.report:
        result.save(report)
    terminal.result(
        lambda: audit_lines(result, arguments.verbose, terminal.width, terminal.height),
        lambda: audit_json(result, kept),
    )
    surprises = {claim.verdict for claim in result.claims if not claim.as_expected}
    if result.errors:
        return BAD_INPUT
    return REFUTED if surprises - {"undecided"} else UNDECIDED if surprises or was_interrupted else ANSWERED


def _keep_certificates(result: Audit, folder: str) -> list[list[str]]:
    """For each claim, the files that now hold its certificates."""
    kept = []
    for number, claim in enumerate(result.claims, 1):
        words = re.findall("[a-z0-9]+", f"{Path(claim.file).stem} {claim.name}".lower())
        stem = os.path.join(folder, f"{number:03}-{'-'.join(words)[:80]}")
        kept.append([f"{stem}{f'-{k + 1}' * (k > 0)}.json" for k in range(len(claim.certificates))])
        for certificate, path in zip(claim.certificates, kept[-1], strict=True):
            certificate.save(path)
    return kept
