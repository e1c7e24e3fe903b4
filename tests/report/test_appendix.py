"""A report of a file with several models: each claim leads to its own."""

import re
import shlex
import subprocess

import pytest
from markdown_it import MarkdownIt

import verify
from tests.report.test_documents import NASTY, need
from verify.report import appendix
from verify.report.audits import audit_json, audit_lines
from verify.report.documents import report_text

FAMILY = """
for each k = 1..15
  model "Case {k}"
  maximize k x
  subject to cap: 3 x <= 21
  variables x crisp nonneg
  claim "Value {k}" at "Row {k}" expect refuted if k = 14: optimum = 7 min(k, 13) + 14 max(k - 14, 0)
end for
"""
LINKED = f"""
let z ~= [68.5, 77.6]
define spread(x) = rad(z) + rad(x)
model "{NASTY.replace("{{ 7*7 }}", "").replace("{nothing}", "")}"
minimize x
subject to x >= 1
variables x crisp nonneg
point P: x = 1.00
claim "own": optimal(P)
model "second"
minimize y
subject to y >= 2
variables y crisp nonneg
model "third"
minimize y
subject to y >= 3
variables y crisp nonneg
claim "both": optimum > optimum("second")
claim "rounded": spread(0) ~= 4.57
"""


def test_json_names_the_models_and_the_rounded_inputs(write):
    document = audit_json(verify.audit(write(LINKED)))
    first, *_ = names = [model["name"] for model in document["models"]]
    assert document["ok"] and names[1:] == ["second", "third"]
    assert [claim["model"] for claim in document["claims"]] == [first, "third", None]
    assert [claim["rounded_inputs"] for claim in document["claims"]] == [{}, {}, {"z": "[68.5, 77.6]"}]
    assert ["point P" in model["text"] for model in document["models"]] == [True, False, False]
    assert verify.parse(document["models"][1]["text"]) == verify.parse(LINKED, model="second")


def test_a_printed_target_shows_its_digits(write):
    write("a,b\n1.50,3.00\n2,4", "data.csv")
    (claim,) = audit_json(verify.audit(write('let t ~= table("data.csv")\nclaim "it": 2 t_{1,1} ~= t_{1,2}')))["claims"]
    assert claim["statement"].endswith("t_1_1 ~= 3.00") and claim["rounded_inputs"] == {"t_1_1": "1.50"}


def test_a_claim_links_to_its_own_model_and_those_that_it_names(write):
    audit = verify.audit(write(LINKED))
    page = report_text(audit, "html")
    cards = re.findall("<article.*?</article>", page, re.DOTALL)
    assert [re.findall('href="#(.*?)"', card) for card in cards] == [["model-1"], ["model-3", "model-2"], []]
    assert 'id="model-2">\n<h4>second</h4>' in page and "<script" not in page
    markdown = report_text(audit, "md")
    assert "(#model-2)" in markdown and "#### Model 2\n\nsecond\n" in markdown
    inline = [child for token in MarkdownIt().parse(markdown) for child in token.children or ()]
    assert not any("html" in token.type for token in inline)
    for kind in ("html", "md", "tex"):
        assert "77.6" in report_text(audit, kind)


def test_latex_compiles(write, tmp_path):
    verify.audit(write(LINKED), write(FAMILY, "family.filp")).save(tmp_path / "a.tex")
    command = [need("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "a"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True)
    assert run.returncode == 0 and b"does not exist" not in run.stdout, run.stdout[-1000:]


@pytest.mark.parametrize("kind", ["html", "md", "tex"])
def test_shared_rows_are_shown_once_and_a_family_of_claims_is_folded(write, kind):
    text = report_text(verify.audit(write(FAMILY)), kind)
    assert len(re.findall(r"\bcap\b", text)) == 1 and text.count("Rows, variables and ranking as in") == 14
    assert "Row 1 to Row 15" in text and "Row 7: Value 7" in text


def test_the_terminal_folds_a_family_too(write):
    assert "Row 1 to Row 15: 14 claims" in [line.text for line in audit_lines(verify.audit(write(FAMILY)))]


def test_too_many_models_are_cut_but_not_those_that_fail(filp, write, monkeypatch):
    monkeypatch.setattr(appendix, "_MOST_MODELS", 3)
    audit = verify.audit(write(FAMILY))
    models = audit_json(audit)["models"]
    assert [model["name"] for model in models if model["text"]] == ["Case 1", "Case 2", "Case 14"]
    command = shlex.split(models[-1]["cut"].partition("run: filp ")[2])
    assert verify.parse(filp(*command).out) == verify.parse(FAMILY, model="Case 15")
    page = report_text(audit, "html")
    assert "Only 3 of 15 models are shown" in page
    assert set(re.findall('href="#(.*?)"', page)) <= set(re.findall('id="(.*?)"', page))
