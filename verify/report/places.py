"""How a report names the place of a claim, where the one in its file would say too little or too much."""

from collections.abc import Sequence
from dataclasses import replace

from verify.auditor.audit import CORPUS, PAPER, PROOFS, Audit
from verify.values.verdict import Verdict

FOLDED_FROM = 13  # so many verified claims of one place, or models of one file, are shown as one


def with_sources(audit: Audit) -> Audit:
    """An audit of the corpus with the source before each place, since many have a Table 1."""
    return replace(audit, claims=tuple(map(_with_source, audit.claims))) if audit._is_corpus else audit


def _with_source(claim: Verdict) -> Verdict:
    folder = claim.file.rpartition("/")[0]
    parent, _, name = (PAPER if folder == PROOFS else folder).partition("/")
    if parent != CORPUS:
        return claim
    source = name.replace("_", " ").title()
    return replace(claim, place=f"{source}, {claim.place}" if claim.place else source)


def by_place(claims: Sequence[Verdict]) -> dict[str, list[Verdict]]:
    """The claims of each place. The many places that one line gives, as by `at "Row {k}"`, count as one."""
    lines: dict[tuple[str, int], list[Verdict]] = {}
    for claim in claims:
        lines.setdefault((claim.file, claim.line), []).append(claim)
    places: dict[str, list[Verdict]] = {}
    for claim in claims:
        family = lines[claim.file, claim.line]
        first, last = family[0].place, family[-1].place
        place = f"{first} to {last}" if len(family) >= FOLDED_FROM and first != last else claim.place
        places.setdefault(place or claim.file, []).append(claim)
    return places
