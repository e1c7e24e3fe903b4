"""The bundled sources. Their files say which verdict each claim gets; this holds what the evidence says."""

import csv

import verify
from tests.findings import claims_of, sources
from tests.samples import ROOT
from verify.report.audits import audit_lines

CHIN = "paper_examples/chin_2009"


def test_the_corpus_is_the_paper_and_the_other_sources(corpus, paper):
    assert corpus.ok and not corpus.warnings
    assert claims_of(sources()[0], corpus) == list(paper.claims)
    assert sum(len(claims_of(source, corpus)) for source in sources()) == len(corpus.claims)


def test_each_source_says_what_we_saw():
    for source in sources():
        assert "**What we saw:**" in (ROOT / source / "README.md").read_text(encoding="utf-8")


def test_the_terminal_tells_the_sources_apart(corpus):
    texts = [line.text for line in audit_lines(corpus)]
    assert "Chin 2009, Table 12: Mode 15, max hi" in texts
    assert any(text.startswith("Hosseinzadeh 2021, Theorem 3.2(5)") for text in texts)


def test_chins_table_is_one_short_file(corpus):
    (path,) = (ROOT / CHIN).glob("*.filp")
    assert len(path.read_text(encoding="utf-8").splitlines()) <= 80
    claims = {claim.name: claim for claim in claims_of(CHIN, corpus)}
    optima = [claim for claim in claims.values() if claim.statement.startswith("optimum ~=")]
    assert len(optima) == 84 and sum(claim.verdict == "verified" for claim in optima) == 79
    twice = [claim.name for claim in optima if "rounding twice" in claim.evidence]
    assert twice == ["Mode 1, min lo", "Mode 2, max hi", "Mode 11, min hi", "Mode 13, min lo"]
    assert "8568/19661" in claims["Mode 15, max hi"].evidence


def test_chins_numbers_are_those_of_the_transcription(corpus, external):
    statements = {claim.name: claim.statement for claim in claims_of(CHIN, corpus)}
    model = verify.load(ROOT / CHIN / "table_12.filp", model="Mode 1, max lo")
    lines = (external / "cases/chin_2009.tsv").read_text(encoding="utf-8").splitlines()
    for line, row in zip(csv.DictReader(lines, delimiter="\t"), model.rows, strict=False):
        ratings = [verify.Interval(*line[column].split("-")) for column in ("r1", "r2", "r3")]
        assert [term.coefficient for term in row.left.all_terms()] == ratings
        for column in ("max lo", "max hi", "min lo", "min hi", "mean lo", "mean hi"):
            assert statements[f"Mode {line['mode']}, {column}"].endswith(f"~= {line[column]}")
