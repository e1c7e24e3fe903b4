"""docs/findings.md, from what the product derives: `python -m tests.findings` rewrites it.

Each folder of paper_examples/ makes a section, which starts with the folder's README.md.
"""

import verify
from tests.samples import ROOT
from verify.auditor.audit import CORPUS, PAPER, PROOFS
from verify.report.places import FOLDED_FROM, by_place

PAGE = ROOT / "docs/findings.md"
INTRODUCTION = """# Findings

`filp audit --corpus --verbose` derives all of this, with the counterexamples and the rest of the evidence. A test keeps
this page equal to what the product derives. Findings are about statements, never about authors."""


def sources():
    """The first paper, then the others by name."""
    folders = [f"{CORPUS}/{path.name}" for path in (ROOT / CORPUS).iterdir() if any(path.glob("*.filp"))]
    return sorted(folders, key=lambda folder: (folder != PAPER, folder))


def claims_of(source, corpus):
    folders = (source, PROOFS) if source == PAPER else (source,)
    return [claim for claim in corpus.claims if claim.file.rpartition("/")[0] in folders]


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(str(cell).replace("|", r"\|") for cell in line) + " |" for line in lines)


def overview(source, claims):
    title = (ROOT / source / "README.md").read_text(encoding="utf-8").splitlines()[0].removeprefix("# ")
    anchor = "".join(each for each in title.lower() if each.isalnum() or each in " -").replace(" ", "-")
    verdicts = [claim.verdict for claim in claims]
    return f"[{title}](#{anchor})", *map(verdicts.count, ("refuted", "undecided", "verified"))


def row(claim):
    """Values that a solver was free to choose are left out, since they may change with its version."""
    has_fixed_evidence = claim.verdict != "verified" and not claim.statement.startswith("forall")
    finding = [claim.evidence if has_fixed_evidence else f"`{claim.statement}`"]
    finding += [*(f"Possible misprint: {slip}" for slip in claim.misprints), *filter(None, [claim.note])]
    return claim.place, claim.name, "<br>".join(finding)


def verified_rows(claims):
    """A long run of numbers from one place is one row. Theorems are always listed."""
    numbers = [claim for claim in claims if not claim.statement.startswith(("forall", "exists"))]
    runs = {place: run for place, run in by_place(numbers).items() if len(run) >= FOLDED_FROM}
    folded = {id(claim) for run in runs.values() for claim in run}
    rows = [row(claim) for claim in claims if id(claim) not in folded]
    for place, run in runs.items():
        values = sum("~=" in claim.statement for claim in run)
        counts = {"printed values": values, "other claims": len(run) - values}
        summary = " and ".join(f"{count} {what}" for what, count in counts.items() if count)
        rows.append((place, summary, f"from “{run[0].name}” to “{run[-1].name}”"))
    return rows


def section(source, claims):
    yield "#" + (ROOT / source / "README.md").read_text(encoding="utf-8").strip()
    yield f"The files are in [{source}](../{source})."
    for verdict in ("refuted", "undecided", "verified"):
        found = [claim for claim in claims if claim.verdict == verdict]
        if found:
            rows = verified_rows(found) if verdict == "verified" else map(row, found)
            yield f"### {verdict.capitalize()}\n\n{table(('place', 'claim', 'finding'), rows)}"


def page(corpus):
    claims = {source: claims_of(source, corpus) for source in sources()}
    totals = table(("source", "refuted", "undecided", "verified"), [overview(*each) for each in claims.items()])
    sections = [part for each in claims.items() for part in section(*each)]
    return "\n\n".join([INTRODUCTION, totals, *sections]) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(verify.audit(corpus=True)), encoding="utf-8")
