"""A report shows how its files were read: their warnings, models, points and theorems."""

import html
import json
import re
import shlex
import subprocess

import pytest
from markdown_it import MarkdownIt

import verify
from tests.report.test_documents import NASTY, need
from verify.base.errors import Source, Span, describe
from verify.report.documents import report_text
from verify.report.warning_parts import Message, taken_apart

CAUSE, HELP = "the weights are not admissible", "Definition 3.1 asks"
WARNED = """weights 2/3, 1/3
maximize [3, 3.5] x1 - 1/3 x2
subject to
  cap: 1 <= [1, 2] x1 + x2 <= [11.6, 12]
variables
  x1 nonneg
  x2 crisp free in [-1, 4]
point P: x1 = [1.50, 2], x2 = 0.0
claim "feasible": feasible(P)
alpha 3/5
claim "unbounded": unbounded
define positive(a) = lo(a) > 0
claim "theorem": forall x: positive(x) -> 2 hi(x) > 0
"""
KINDS = ["html", "md", "tex"]


@pytest.fixture
def warned(write):
    return verify.audit(write(WARNED), write('claim "elsewhere": 1 < 2', "clean.filp"))


@pytest.mark.parametrize(
    "words",
    [
        ["solve", "model.filp"],
        ["sweep", "model.filp"],
        ["audit", "model.filp"],
        ["compare", "model.filp", "nothing"],  # an error after the warning
        ["convert", "model.filp", "-o", "-"],
        ["prove", "1 < 2", "--weights", "2/3, 1/3"],
        ["rank", "[1, 2]", "--weights", "2/3, 1/3"],
    ],
    ids=lambda words: words[0],
)
def test_json_has_the_warnings_of_standard_error(filp, write, words):
    write(WARNED)
    run = filp(*words, "--json")
    (warning,) = run.json["warnings"]
    assert CAUSE in warning and warning in run.err


@pytest.mark.parametrize("words", [["init", "a.filp"], ["solve", "missing.filp"], ["solve"]])
def test_json_has_an_empty_list_if_there_is_no_warning(filp, words):
    assert filp(*words, "--json").json["warnings"] == []


def test_a_message_is_taken_apart():
    source = Source("a.filp", "first\n  x <= 12 | (3-1) ^ rest")
    text = describe("cause", Span(source, 18, 23), "advice")
    assert taken_apart(text) == Message("cause", "a.filp:2:13", "x <= 12 | ", "(3-1)", " ^ rest", "advice")
    assert taken_apart(describe("cause", "a.xlsx, B2")) == Message("cause", "a.xlsx, B2")
    assert taken_apart("cause") == Message("cause")


def test_warnings_go_with_the_claims_of_their_file(warned, tmp_path):
    assert [claim.warnings for claim in warned.claims] == [warned.warnings] * 3 + [()]
    warned.save(tmp_path / "a.json")
    first, second, _, clean = json.loads((tmp_path / "a.json").read_text())["claims"]
    assert first["warnings"] == list(warned.warnings) and clean["warnings"] == []
    assert CAUSE in second["warnings"][0] and "model.filp:1:1" in second["warnings"][0]
    cards = re.findall("<article.*?</article>", report_text(warned, "html"), re.DOTALL)
    assert [CAUSE in card for card in cards] == [True, True, True, False]
    assert "<mark>weights 2/3, 1/3</mark>" in warned.claims[2]._repr_mimebundle_()["text/html"]
    for text in (str(warned), str(warned.claims[2])):
        assert "1 | weights 2/3, 1/3" in text
    assert str(warned).endswith("1 warning about the input")


@pytest.mark.parametrize("kind", [*KINDS, "text"])
def test_many_claims_do_not_repeat_a_warning(write, kind):
    audit = verify.audit(write("weights 2/3, 1/3\n" + "".join(f'claim "{k}": {k} < 99\n' for k in range(40))))
    text = str(audit) if kind == "text" else report_text(audit, kind)
    assert 1 <= text.count(HELP) <= 3


@pytest.mark.parametrize("kind", [*KINDS, "text"])
def test_a_file_without_claims_keeps_its_warning(write, kind):
    audit = verify.audit(write("weights 2/3, 1/3"))
    assert HELP in (str(audit) if kind == "text" else report_text(audit, kind))


def test_the_model_in_json_and_markdown_reads_back(filp, write, warned):
    document = filp("audit", write(WARNED), "--json").json
    (shown,) = document["models"]
    with pytest.warns(UserWarning, match=CAUSE):
        assert verify.parse(shown["text"]) == verify.parse(WARNED)
    assert "x1 = [1.50, 2], x2 = 0.0" in shown["text"] and shown["cut"] is None
    assert [claim["alpha"] for claim in document["claims"]] == ["1/3", "3/5", "3/5"]
    assert document["claims"][2]["as_read"] == "forall x: lo(x) > 0 -> 2*hi(x) > 0"
    tokens = MarkdownIt().parse(markdown := report_text(warned, "md"))
    assert shown["text"] in [token.content for token in tokens if token.type == "fence"]
    assert "(#file-1)" in markdown and "### File 1\n" in markdown


def test_the_model_is_typeset(warned):
    page = report_text(warned, "html")
    text = " ".join(html.unescape(re.sub("<[^>]*>", "", page)).split())
    for part in (
        "[3, 3.5] x1 − 1/3 x2",
        "cap_1, cap_2 1 ≤ [1, 2] x1 + x2 ≤ [11.6, 12]",
        "x2 crisp free in [-1, 4]",
        "x1 = [1.50, 2], x2 = 0.0",
        "alpha = 1/3, from the 2 weights 2/3, 1/3",
        "this claim's ranking: alpha = 3/5",
        "Read as forall x: lo(x) > 0 -> 2*hi(x) > 0",
    ):
        assert part in text
    assert set(re.findall('href="#(.*?)"', page)) == set(re.findall('class="file" id="(.*?)"', page)) == {"file-1"}
    assert r"- \frac{1}{3} x_{2}" in report_text(warned, "tex")


def large_model():
    names = [f"x{k}" for k in range(150)]
    rows = "".join(f"{names[k % 150]} >= {k}\n" for k in range(400))
    objective = f"1e5000 x0 + {' + '.join(names)}"
    return f'min {objective}\nsubject to\n{rows}variables {", ".join(names)} crisp nonneg\nclaim "it": 1 < 2'


def test_a_large_model_is_cut_with_a_way_to_see_it(filp, write):
    (shown,) = filp("audit", write(large_model(), "a b.filp"), "--json").json["models"]
    assert len(shown["text"]) < 10_000
    for part in ("300 of 400 rows", "100 of 150 variables", "long sums", "long numbers"):
        assert part in shown["cut"]
    command = shlex.split(shown["cut"].partition("run: filp ")[2])
    assert verify.parse(filp(*command).out) == verify.parse(large_model())


def test_names_and_excerpts_stay_text(write, tmp_path):
    name = f"`{NASTY}`"
    text = f"weights 2/3, 1/3 # ``` {NASTY}\nmin {name}\nsubject to\n {name}: {name} >= 1\nvariables {name} any\n"
    text += f'point {name}: {name} = 1.5e3\nclaim "it": feasible({name})'
    audit = verify.audit(write(text, "$_[a].filp"), write(large_model(), "large.filp"), write(WARNED))
    assert not audit.errors
    assert not re.search("<script|<img", report_text(audit, "html"))
    tokens = MarkdownIt().parse(report_text(audit, "md"))
    inline = [child for token in tokens for child in token.children or ()]
    assert not any("html" in token.type or token.type == "image" for token in (*tokens, *inline))
    assert all(token.attrs["href"].startswith("#file-") for token in inline if token.type == "link_open")
    audit.save(tmp_path / "a.tex")
    command = [need("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "a"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True)
    assert run.returncode == 0, run.stdout[-1000:]


def test_a_warning_about_a_claims_own_text_stands_beside_it(filp, write):
    noise = "maximize x\nsubject to\nx <= $1\nx <= 2 [7]\n------\nx <= 3   (3-1)\nvariables x crisp free\n"
    claims = 'claim "first": unbounded\nclaim "second":\n  forall real a, real b: a/2b = a*b/2\n'
    first, second = filp("audit", write(noise + claims), "--json").json["claims"]
    assert "a/(b*c)" in second["warnings"][0] and "currency" in first["warnings"][0]


def test_long_sums_inside_calls_are_cut(filp, write):
    text = "min max(abs(sum(x_j for j = 1..300)) + i for i = 1..9)\nvariables x_j crisp free for j = 1..300"
    (shown,) = filp("audit", write(f'{text}\nclaim "it": 1 < 2'), "--json").json["models"]
    assert len(shown["text"]) < 2000 and "long sums" in shown["cut"] and "+ …" in shown["text"]
