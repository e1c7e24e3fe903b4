"""An audit in the terminal and in JSON."""

import re
from collections.abc import Iterable, Iterator

from verify.auditor.audit import Audit
from verify.certificate import Json
from verify.errors import brief
from verify.report.lines import Line, counted
from verify.report.verdicts import INDENT, heading, verdict_json, verdict_lines
from verify.verdict import Verdict

_FEW = 12  # up to this many claims, each is shown in full
_SCREEN = 54  # lines
_RANK = {"refuted": 0, "undecided": 1, "verified": 2}


def in_report_order(claims: Iterable[Verdict]) -> list[Verdict]:
    """Refuted claims first; within a verdict, the surprises first."""
    return sorted(claims, key=lambda claim: (_RANK[claim.verdict], claim.as_expected))


def summary(audit: Audit) -> str:
    totals = ", ".join(f"{count} {verdict}" for verdict, count in audit.totals.items())
    surprises = sum(not claim.as_expected for claim in audit.claims)
    outcome = f"{surprises} not as expected" if surprises else "all as expected"
    problems = f"; {counted(len(audit.errors), 'error')} in the input" * bool(audit.errors)
    return f"{counted(len(audit.claims), 'claim')}: {totals}; {outcome}{problems}"


def _mark(claim: Verdict) -> str:
    if not claim.as_expected:
        return f"  [expected {claim.expected}; {claim.file}:{claim.line}]"
    return "  [as expected]" * (claim.verdict != "verified")


def audit_lines(audit: Audit, verbose: bool = False, width: int = 120, height: int = 0) -> list[Line]:
    """A long audit is cut to fit a screen. A claim that is not as expected is always shown in full."""
    claims = in_report_order(audit.claims)
    if verbose or len(claims) <= _FEW:
        lines = [line for claim in claims for line in verdict_lines(claim, _mark(claim))]
        return [*lines, Line(), Line("", summary(audit))] if claims else []
    advice = "For all the evidence, add --verbose, or write a page with --report report.html."
    ending = [*_folded([c for c in claims if c.as_expected and c.verdict == "verified"], width), Line()]
    slips = {slip.split(": then")[0]: claim for claim in claims if claim.as_expected for slip in claim.misprints}
    ending[-1:-1] = [
        Line("misprint? ", brief(f"{c.place or c.name}: {slip}", width - 10)) for slip, c in list(slips.items())[:3]
    ]
    ending += [Line("", summary(audit)), Line("", advice)]

    def listed(with_evidence: bool) -> Iterator[Line]:
        for claim in claims:
            if not claim.as_expected:
                yield from verdict_lines(claim, _mark(claim))
            elif claim.verdict != "verified":
                yield Line(claim.verdict.ljust(len(INDENT)), heading(claim))
                yield from [Line("", brief(INDENT + claim.evidence, max(width, 60)))] * with_evidence

    lines = [*listed(with_evidence=True), *ending]
    return lines if len(lines) <= max(height, _SCREEN) else [*listed(with_evidence=False), *ending]


def _folded(claims: list[Verdict], width: int) -> Iterator[Line]:
    """Verified claims, counted by their place in the paper. Theorem 1(2) and Theorem 1, case A count as Theorem 1."""
    groups: dict[str, list[Verdict]] = {}
    for claim in claims:
        groups.setdefault(re.sub(r"(?<=\d)\(\w+\)$|, .*", "", claim.place) or claim.file, []).append(claim)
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


def audit_json(audit: Audit, certificate_files: list[list[str]] | None = None) -> Json:
    kept = certificate_files or [[] for _ in audit.claims]
    return {
        "claims": [
            verdict_json(claim) | {"certificates": paths} for claim, paths in zip(audit.claims, kept, strict=True)
        ],
        "totals": audit.totals,
        "errors": list(audit.errors),
        "ok": audit.ok,
    }
