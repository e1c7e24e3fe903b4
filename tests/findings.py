"""docs/findings.md, from what the product derives: `python -m tests.findings` rewrites it."""

import verify
from tests.samples import ROOT

PAGE = ROOT / "docs/findings.md"
SECOND_PAPER = ROOT / "paper_examples/mishmast_nehi_2020"

FIRST = """# Findings

A test keeps this page equal to what the product derives. Findings are about statements, never about authors.

## Hosseinzadeh and Vaez-Ghasemi 2021

"Solving Fully Interval Linear Programming Problems Using Ranking Interval Numbers", International Journal of Industrial
Mathematics 13(3). We worked from a machine transcription, so a finding marked "as transcribed" may be the
transcription's fault. `filp audit --paper --verbose` gives the counterexamples and the rest of the evidence.

Theorem 3.2(5) is false in both its cases. Example 3.3 is printed as three different models: the printed value is the
optimum of (3.21) alone, and the printed solution is feasible in none. The rows marked Cones and Weights are not in the
paper; they are what this tool itself relies on."""
SECOND = """## Mishmast Nehi, Ashayerinasab and Allahdadi 2020

Operational Research 20, 1205-1229, model (24) and Table 1: `filp audit paper_examples/mishmast_nehi_2020`."""


def row(claim):
    """Values that a solver was free to choose are left out, since they may change with its version."""
    has_fixed_evidence = claim.verdict != "verified" and not claim.statement.startswith("forall")
    finding = [claim.evidence if has_fixed_evidence else f"`{claim.statement}`"]
    finding += [*(f"Possible misprint: {slip}" for slip in claim.misprints), *filter(None, [claim.note])]
    return f"| {claim.place} | {claim.name} | {'<br>'.join(finding)} |"


def tables(audit):
    for verdict in audit.totals:
        claims = [claim for claim in audit.claims if claim.verdict == verdict]
        folded = [claim for claim in claims if claim.place == "Table 1" and verdict == "verified"]
        rows = [row(claim) for claim in claims if claim not in folded]
        if folded:
            values = sum("~=" in claim.statement for claim in folded)
            rows.append(f"| Table 1 | {values} printed values and {len(folded) - values} orderings | |")
        if rows:
            yield f"### {verdict.capitalize()}\n\n| place | claim | finding |\n| --- | --- | --- |\n" + "\n".join(rows)


def page(paper):
    return "\n\n".join([FIRST, *tables(paper), SECOND, *tables(verify.audit(SECOND_PAPER))]) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(verify.audit(paper=True)), encoding="utf-8")
