import doctest
import json
import re
import shlex
import shutil

import pytest

import verify
from tests import findings
from tests.samples import ROOT
from verify import checker, proof_checker
from verify.base import limits

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_the_examples_run(page, filp, write, tmp_path):
    shutil.copytree(ROOT / "paper_examples", tmp_path / "paper_examples")
    for kind, text in blocks(page):
        if kind == "filp":
            path = write(text, text.split()[1])
            assert filp("audit" if "claim" in text else "solve", path).code == 0
        elif kind == "csv":
            assert filp("solve", write(text, "table.csv")).code == 0
        elif kind == "json" and "filp-proof" in text:
            assert f"verified: {proof_checker.check(json.loads(text))}" in page.read_text(encoding="utf-8")
        elif kind == "json":
            assert "has the optimum" in checker.check(json.loads(text))
        elif kind == "console":
            for example in re.split(r"^\$ filp ", text, flags=re.MULTILINE)[1:]:
                command, expected = example.split("\n", 1)
                output = filp(*shlex.split(command)).out
                assert doctest.OutputChecker().check_output(expected, output, doctest.ELLIPSIS), output
    assert doctest.testfile(str(page), module_relative=False, encoding="utf-8").failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, _, anchor in (
        link.partition("#") for link in re.findall(r"\]\((\S+)\)", page.read_text(encoding="utf-8"))
    ):
        path = page.parent / target if target else page
        assert path.exists()
        if anchor:
            headings = re.findall("^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_findings_are_what_the_product_derives(corpus):
    assert findings.PAGE.read_text(encoding="utf-8") == findings.page(corpus)


def test_every_public_name_and_limit_is_documented():
    api, formats = ((ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("python.md", "formats.md"))
    assert [name for name in verify.__all__ if not re.search(rf"`{name}\b", api)] == []
    values = [getattr(limits, name) for name in dir(limits) if name.isupper()] + [checker.MAX_BYTES, checker.MAX_ITEMS]
    assert [value for value in values if f"{value:,}" not in formats and f"{value // 2**20} MiB" not in formats] == []
