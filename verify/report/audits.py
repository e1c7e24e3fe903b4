"""An audit in the terminal and in JSON."""

import re
from collections.abc import Iterable, Iterator, Sequence

from verify.auditor.audit import Audit
from verify.base.errors import brief
from verify.base.exact import fraction_text
from verify.report.appendix import Appendix, ShownFile
from verify.report.as_read import command_to_show, language_text
from verify.report.evidence_files import EvidenceFiles
from verify.report.places import by_place, with_sources
from verify.report.styled_lines import Line, counted, plain
from verify.report.verdicts import (
    INDENT,
    certified_total,
    heading,
    is_uncertified,
    verdict_json,
    verdict_lines,
    warning_lines,
)
from verify.report.warning_parts import Beside, file_of, headline, with_warnings
from verify.values.certificate import Json
from verify.values.verdict import Verdict

_FEW = 12  # up to this many claims, each is shown in full
_MOST_UNCERTIFIED = 3  # that a long audit names
_SCREEN = 54  # lines
_RANK = {"refuted": 0, "undecided": 1, "verified": 2}


def in_report_order(claims: Iterable[Verdict]) -> list[Verdict]:
    """Refuted claims first; within a verdict, the surprises first."""
    return sorted(claims, key=lambda claim: (_RANK[claim.verdict], claim.as_expected))


def summary(audit: Audit) -> str:
    totals = ", ".join(f"{count} {verdict}" for verdict, count in audit.totals.items())
    surprises = sum(not claim.as_expected for claim in audit.claims)
    outcome = f"{surprises} not as expected" if surprises else "all as expected"
    parts = [f"{counted(len(audit.claims), 'claim')}: {totals}", outcome]
    if audit.errors:
        parts.append(f"{counted(len(audit.errors), 'error')} in the input")
    if audit.warnings:
        parts.append(f"{counted(len(audit.warnings), 'warning')} about the input")
    return "; ".join(parts)


def other_warnings(audit: Audit) -> list[str]:
    """Those that are not about how a file was read, and so stand beside no verdict."""
    of_files = {warning for document in audit._documents for warning in document.warnings}
    return [warning for warning in audit.warnings if warning not in of_files]


def _mark(claim: Verdict) -> str:
    if not claim.as_expected:
        return f"  [expected {claim.expected}; {claim.file}:{claim.line}]"
    return "  [as expected]" * (claim.verdict != "verified")


def audit_text(audit: Audit) -> str:
    return plain(audit_lines(audit, excerpts=True))


def audit_lines(
    audit: Audit, verbose: bool = False, width: int = 120, height: int = 0, excerpts: bool = False
) -> list[Line]:
    """A long audit is cut to fit a screen. A claim that is not as expected is always shown in full.

    A warning takes one line unless `excerpts` is set, since the command line has just given it in full.
    """
    claims = in_report_order(with_sources(audit).claims)
    is_cut = not verbose and len(claims) > _FEW
    listed = [c for c in claims if not (is_cut and c.as_expected and c.verdict == "verified")]

    def warned(warnings: Iterable[str]) -> list[Line]:
        return warning_lines(warnings if excerpts else map(headline, warnings))

    def body(with_evidence: bool) -> Iterator[Line]:
        for claim, warnings, reminder in with_warnings(listed, None) if excerpts else with_warnings(listed):
            if not (is_cut and claim.as_expected):
                yield from verdict_lines(claim, _mark(claim))
            else:
                yield Line(claim.verdict.ljust(len(INDENT)), heading(claim))
                if with_evidence:
                    yield Line("", brief(INDENT + claim.evidence, max(width, 60)))
            yield from warned(warnings)
            yield from warning_lines([reminder] if reminder else [])

    ending: list[Line] = []
    if is_cut:
        ending += _folded([c for c in claims if c.as_expected and c.verdict == "verified"], width)
    spelled_out = set(map(file_of, listed))
    for k, document in enumerate(audit._documents):
        if document.warnings and k not in spelled_out and (claims or excerpts):
            ending.append(Line("", f"{INDENT}about {document.name}, with {counted(len(document.claims), 'claim')}:"))
            ending += warned(document.warnings)
    if excerpts:
        ending += warning_lines(other_warnings(audit))
    if not claims:
        return ending
    totals = [Line(), Line("", certified_total(claims)), Line("", summary(audit))]
    if not is_cut:
        return [*body(with_evidence=True), *ending, *totals]
    slips = {slip.split(": then")[0]: claim for claim in claims if claim.as_expected for slip in claim.misprints}
    for slip, claim in list(slips.items())[:3]:
        ending.append(Line("misprint? ", brief(f"{claim.place or claim.name}: {slip}", width - 10)))
    advice = "For all the evidence, add --verbose, or write a page with --report report.html."
    ending += [*_uncertified(claims, width), *totals, Line("", advice)]
    lines = [*body(with_evidence=True), *ending]
    return lines if len(lines) <= max(height, _SCREEN) else [*body(with_evidence=False), *ending]


def _uncertified(claims: list[Verdict], width: int) -> Iterator[Line]:
    unchecked = [claim for claim in claims if is_uncertified(claim)]
    for claim in unchecked[:_MOST_UNCERTIFIED]:
        yield Line("", brief(f"{INDENT}not certified: {heading(claim)}; it rests on {claim.rests_on}", max(width, 60)))
    if len(unchecked) > _MOST_UNCERTIFIED:
        yield Line("", f"{INDENT}not certified: {len(unchecked) - _MOST_UNCERTIFIED} more")


def _folded(claims: list[Verdict], width: int) -> Iterator[Line]:
    """Verified claims, counted by their place in the paper. Theorem 1(2) and Theorem 1, case A count as Theorem 1."""
    groups: dict[str, list[Verdict]] = {}
    for place, group in by_place(claims).items():
        is_file = not group[0].place
        groups.setdefault(place if is_file else re.sub(r"(?<=\d)\(\w+\)$|, .*", "", place), []).extend(group)
    small = []
    for place, group in groups.items():
        if len(group) > _FEW:
            yield Line("verified  ", f"{place}: {len(group)} claims")
        else:
            small.append(f"{brief(place, 60)} ({len(group)})")
    lead, line = "verified  ", ""
    for item in small:
        if line and len(INDENT) + len(line) + len(item) + 3 > width:
            yield Line(lead, f"{line},")
            lead, line = INDENT, ""
        line += f", {item}" if line else item
    if line:
        yield Line(lead, line)
    for claim in claims:
        if "only thanks to rounding" in claim.evidence:
            yield Line("verified  ", f"{heading(claim)} (only thanks to rounding)")


def audit_json(audit: Audit, saved: Sequence[EvidenceFiles] = ()) -> Json:
    kept = saved or [EvidenceFiles() for _ in audit.claims]
    appendix = Appendix(audit)
    claims = zip(with_warnings(audit.claims, None), kept, strict=True)
    return {
        "claims": [_claim_json(beside, files, appendix) for beside, files in claims],
        "totals": audit.totals,
        "total_certified": sum(claim.certified for claim in audit.claims),
        "errors": list(audit.errors),
        "ok": audit.ok,
        "warnings": list(audit.warnings),
        "models": [model for file in appendix.files.values() for model in _models_json(file)],
    }


def _models_json(file: ShownFile) -> Iterator[Json]:
    for name, shown in file.models.items():
        yield {"file": file.name, "name": name, "text": language_text(shown.read), "cut": shown.read.cut or None}
    for name in file.left_out:
        cut = f"This model is left out. To see it, run: {command_to_show(file.name, name)}"
        yield {"file": file.name, "name": name, "text": "", "cut": cut}


def _claim_json(beside: Beside, saved: EvidenceFiles, appendix: Appendix) -> Json:
    claim, warnings, reminder = beside
    origin = claim._origin
    return verdict_json(claim) | {
        **saved.as_json(),
        "warnings": [*warnings, reminder] if reminder else list(warnings),
        "as_read": origin.theorem if origin and origin.theorem else claim.statement,
        "alpha": fraction_text(origin.ranking.alpha) if origin and origin.ranking else None,
        "model": appendix.own_model(claim),
        "rounded_inputs": dict(appendix.rounded_inputs(claim)),
    }
