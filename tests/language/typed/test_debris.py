"""What a page leaves around a model never turns it into another one in silence."""

import random
import re

import pytest

from tests.samples import ROOT, random_model
from verify import InputError
from verify.base.files import source_of
from verify.language.meaning.reader import read
from verify.language.typed import debris
from verify.language.typed.account import Harmless


def document(rows, objective="maximize x"):
    return read(source_of(f"{objective}\nsubject to\n{rows}\nvariables\nx, y, a free", "test"))


@pytest.mark.parametrize(
    ("typed", "clean"),
    [
        ("x <= 12      (3)", "x <= 12"),
        ("x <= 12,\t(3.19).", "x <= 12"),
        ("x + y   (3.1)\n + a <= 12", "x + y + a <= 12"),
        ("x <= 1   (1), y <= 2   (2)", "x <= 1\ny <= 2"),
        (r"x \le 12 \quad \left(3\right) \cite{a} % the cap", "x <= 12"),
        ("$x <= 12$ % the cap", "x <= 12"),
        ("x <= 100(1-0.05) + 2 (y + 1)", "x <= 97 + 2 y"),
        ("x <= 2 [1, 2] y + 1/2a", "x <= [2, 4] y + 0.5 a"),
        ("x <= 10 - 3 y + 2*10 - 3 + 1.5 × 100", "x <= 177 - 3 y"),
        ("x <=\n  -3", "x <= -3"),
        ("x <=\n  3", "x <= 3"),
        (r"x + 1 \sim 3", "x + 1 = 3"),
        ("x <= 10-2y + 0.5*10 + 3 a", "x <= 15 - 2 y + 3 a"),
        (r"\(x \le y\) \(-x \le 4\)", "x <= y\n-x <= 4"),
        (r"\[x \le 1\] (3) \[y \le 4\]", "x <= 1\ny <= 4"),
        ("0 <= [1, 2] ⊗\n y <= 8", "0 <= [1, 2] y <= 8"),
        ("0 <= x +\n y <= 5", "0 <= x + y <= 5"),
        ("x <= 3.72 × 10⁻³ + 10² y", "x <= 0.00372 + 100 y"),
    ],
)
def test_what_is_harmless_gets_no_warning(typed, clean):
    assert document(typed).require_model() == document(clean).require_model()
    assert document(typed).warnings == ()


@pytest.mark.parametrize(
    ("typed", "clean", "cause"),
    [
        ("x <= 12      (3-1)", "x <= 12", "equation's number"),
        ("x <= 12, (3–1)", "x <= 12", "equation's number"),
        ("x <= 12\n(3-1)\n-y <= 1", "x <= 12\n-y <= 1", "equation's number"),
        ("x <= 12   (3b)", "x <= 12", "equation's number"),
        ("x <= 12   (P1)", "x <= 12", "equation's number"),
        ("x <= 12   (A.1)", "x <= 12", "equation's number"),
        ("x <= 12 (3.1.2)", "x <= 12", "equation's number"),
        ("x <= 12 ------ (3)", "x <= 12", "equation's number"),
        ("x <= 12 ...... (3)", "x <= 12", "equation's number"),
        ("x <= 2   (0.5)", "x <= 2", "equation's number"),
        (r"x \le 2 \left( 3 \right)", "x <= 2", "equation's number"),
        ("x <= 12(3-1)", "x <= 24", "equation's number"),
        ("(3-1) x <= 12", "2 x <= 12", "equation's number"),
        ("x <= 12 [7]", "x <= 12", "citation"),
        ("x <= 12 [3–5].", "x <= 12", "citation"),
        ("x <= 2 [3, 5]", "x <= [6, 10]", "citation"),
        ("x <= 12\n-------\ny <= 3", "x <= 12\ny <= 3", "rule"),
        ("x <= 12\n= = = =\ny <= 3 ———", "x <= 12\ny <= 3", "rule"),
        ("x <= 12\n\n-7\n\ny <= 3", "x <= 5\ny <= 3", "page's"),
        ("x <= 12 - (3)", "x <= 9", "equation's"),
        ("x <= 12 -\n - y", "x <= 12 + y", "repeated below"),
        ("12    x <= 3", "12 x <= 3", "line's number"),
        ("x <= 12       y", "x <= 12 y", "margin"),
        ("1-2 x <= 3", "1 - 2 x <= 3", "range"),
        ("x <= 3--5", "x <= 8", "range"),
        ("x <= 1 – 2", "x <= -1", "range"),
        ("x <= 40  (1 - 0.1)", "x <= 36", "factor"),
        ("x <= 0.5*10+3*y", "x <= 5 + 3 y", "exponent"),
        ("x <= [1, 2] × 103", "x <= [103, 206]", "exponent"),
        ("x <= 10 −3", "x <= 7", "exponent"),
        (r"x \le 4% (labour)", "x <= 4", "per cent"),
        (r"x \le 30 % 2y", "x <= 30", "per cent"),
        ("x \\le $10\ny \\le $20", "x <= 10\ny <= 20", "currency"),
        ("- $x \\le 12$", "-x <= 12", "bullet"),
        ("x <= 0.(3)", "x <= 0", "equation's number"),
        ("x <= 4\n⊗[2, 3] x\n+ y <= 4", "x <= [8, 12] x\ny <= 4", "prefix of a new row"),
        (r"\mathrm { x } \le 1 1. 6", "x <= 11.6", "spaced digits"),
        ("x <= 2 y × 103", "x <= 206 y", "exponent"),
        ("x <= 1.5 × 10 - 2 y", "x <= 15 - 2 y", "exponent"),
        ("x <= 2 × 10(−3)", "x <= -60", "exponent"),
        (r"x <= 12 \\ - 7 \\ y <= 3", "x <= 5\ny <= 3", "page's"),
        ("x <= 12   -(3)", "x <= 9", "equation's"),
        ("x <= 10−3", "x <= 7", "exponent"),
        ("x <= 2 × 105", "x <= 210", "exponent"),
        ("x <= $10\ny <= 3€", "x <= 10\ny <= 3", "currency"),
        ("$3 x + $2 y <= 10", "3 x + 2 y <= 10", "currency"),
        ("x <= $10 % the budget", "x <= 10", "per cent"),
        (r"x \le 30%", "x <= 30", "per cent"),
        ("x <= \xad5", "x <= 5", "soft hyphen"),
        ("x <= 5 +-3", "x <= [2, 8]", "±"),
        ("x <= [1,500; 2,500]", "x <= [1.5, 2.5]", "thousands"),
        (r"2{x + y} \le 3", "2 x + 2 y <= 3", "braces"),
        (r"\begin{comment} x \le 3 \end{comment}", "x <= 3", "layout"),
        ("- x <= 3\n- y <= 4", "-x <= 3\n-y <= 4", "bullet"),
        ("x <= y -\na <= 3", "x <= y - a <= 3", "joins two lines"),
        ("x ≈ 3", "x = 3", "exactly"),
        (r"\mathrm { x } \le 1 2 . 5", "x <= 12.5", "spaced digits"),
    ],
)
def test_what_is_doubtful_gets_a_warning_with_its_place(typed, clean, cause):
    found = document(typed)
    assert found.require_model() == document(clean).require_model()
    assert any(cause in text.splitlines()[0] and re.search(r"--> test:[3-5]:", text) for text in found.warnings)


@pytest.mark.parametrize(
    ("typed", "readings"),
    [
        ("x <= 12 (3-1)", "factor or an equation's number"),
        ("x <= 12    (3a)", "factor or an equation's number"),
        ("(3-1)   x <= 12", "factor or an equation's number"),
        ("x <= 12    [3, 5]", "factor or a citation"),
        ("x <= 12\n\n   - 7 -\n\ny <= 3", "page's number, or a number to subtract"),
        ("x <= 12\n— 7 —\ny <= 3", "page's number, or a number to subtract"),
        ("x <= 12 *\ny <= 3", "join two lines into one row, or is it a stray mark"),
        ("x <= 12\n∙ y <= 3", "join two lines into one row, or is it a stray mark"),
        ("1–1.2 x <= 3", "minus, or does it make a range"),
        ("x >= -5–3", "minus, or does it make a range"),
        ("x <= 3~5", "range, or does it say"),
        ("x <= 3.72 × 10−3", r"10-3, or 10\^-3"),
        ("x <= 3.72*10-3", r"10-3, or 10\^-3"),
        ("x <= 3.72 × 103", r"103, or 10\^3"),
        ("x <= [1.5, 2.5] × 10−3", r"10-3, or 10\^-3"),
        ("y <= 3.72 x 10^3", "a variable, or does it mean times"),
        ("x <= 1e3–2e3", "minus, or does it make a range"),
        ("x <= 12\n~ 7 ~\ny <= 3", "page's number"),
        (r"$x \le 30$% of y", "per cent, or does it start a comment"),
        ("⊗x + x <= 3", "one variable, or two"),
        (r"\tilde{x} + x^{\pm} <= 3", "one variable, or two"),
        ("x <= 3.72 y × 10−3", r"10-3, or 10\^-3"),
        ("x <= [1, 2] ⊗ 1–1.2", "minus, or does it make a range"),
        ("x <= 12²", "power, or a footnote"),
        ("x <= $10\ny <= 30% x", "per cent, or does it start a comment"),
        ("x \\le 10\ny \\le 30% of x", "per cent, or does it start a comment"),
        (r"\tilde{x} + x <= 3", "one variable, or two"),
        ("x^+ - y <= 3", "an end of an interval variable, or a variable of its own"),
    ],
)
def test_two_readings_get_a_refusal_that_names_both(typed, readings):
    with pytest.raises(InputError, match=readings) as refusal:
        document(typed, "maximize y")
    assert refusal.value.place.line >= 3 and refusal.value.help


def test_an_objective_that_is_named_like_a_variable():
    with pytest.raises(InputError, match="equal to the objective, or just named like it"):
        document("a <= 10", "maximize a = 3 x")
    assert "objective's name" in document("a <= 10", "maximize a = 3 x + a").warnings[0]
    assert "objective's name" in document("x <= 10", "maximize a = 3 x").warnings[0]
    assert document("a = 3 x", "maximize a = 3 x").warnings == ()
    assert document("3 x + y - a = 0", "maximize a = y + 3 x").warnings == ()
    assert "objective's name" in document("a <= 10", "maximize a: 3 x").warnings[0]
    assert "objective's name" in document("a <= 10", "maximize A = 3 x").warnings[0]


def test_a_dash_after_a_heading():
    with pytest.raises(InputError, match="part of the heading, or a minus"):
        document("x <= 1", "Maximize:- 3 x")


def test_a_row_that_reads_as_a_ranking():
    text = "maximize x\nsubject to\nx <= `alpha`\nalpha = 0.5\nvariables x, `alpha` free"
    assert "read as the ranking" in read(source_of(text, "test")).warnings[0]


def test_what_a_stage_loses_by_mistake_is_reported(monkeypatch):
    monkeypatch.setattr(debris, "without_stop", lambda page, tokens: [t for t in tokens if t.kind != "-"])
    (warning,) = document("-x <= 3").warnings
    assert warning.startswith("'-' is left out") and "test:3:1" in warning


def test_many_warnings_of_one_kind_are_counted():
    warnings = document("\n".join(f"x <= ${k}" for k in range(10))).warnings
    assert len(warnings) == 4 and "likewise in 6 more (line 7, 8, 9, 10, 11, 12)" in warnings[-1]


def test_the_manual_lists_all_that_is_harmless():
    manual = (ROOT / "docs/pasting.md").read_text(encoding="utf-8")
    assert [kind for kind in Harmless if f"| {kind.value} |" not in manual] == []


def test_clean_text_gets_no_warning():
    texts = [
        path.read_text(encoding="utf-8")
        for path in [*ROOT.glob("p*/**/*.filp"), *ROOT.glob("tests/stored/language.filp")]
    ]
    texts += [str(read(source_of(random_model(seed, most=30), "test")).require_model()) for seed in range(40)]
    found = [warning for text in texts for warning in read(source_of(text, "test")).warnings]
    assert [warning for warning in found if "not admissible" not in warning] == []


LABELS = ["(3)", "(3.19)", "(3-1)", "(3–12)", "(2.1.4)", "(4a)", "(P)", "(LP2)", "(ii)", "(*)", "(A-1)", "(7′)"]
CITATIONS = ["[7]", "[3, 5]", "[3,5]", "[3-5]", "[3–5]", "[2, 4, 9]", "[12], [14]"]
GAPS = ["", " ", "  ", "        ", "\t", ", ", ". ", " ..... ", " ---- ", " … ", r" \quad ", r"\,", " → "]
MARKS = [
    "*",
    "**",
    "†",
    "²",
    "¹",
    " -",
    " —",
    " 7",
    "     17",
    "%",
    " % of x1",
    "$",
    " $",
    " ---",
    " /",
    " +",
    "°",
    "!",
]
LINES = [
    "7",
    "- 7 -",
    "-7-",
    "– 12 –",
    "— 7 —",
    "-- 7 --",
    "-7",
    "7/12",
    "Page 7",
    "[7]",
    "7 of 12",
    "7 | Page",
    "-",
    "—",
]
LINES += ["--", "-" * 30, "_" * 9, "=" * 9, "* * *", "- - - -", "─" * 9, "...", "(continued)", "2021, 12(3), 45-67"]
PREFIXES = ["12   ", "7\t", "1. ", "1) ", "• ", "∙ ", "* ", "— ", "> ", "$", "[7] ", *(f"{label} " for label in LABELS)]


def scattered(text, rng):
    lines = text.splitlines()
    for _ in range(rng.choice([1, 1, 2])):
        k = rng.randrange(1, len(lines))
        match rng.randrange(5):
            case 0 | 1:
                lines[k] += rng.choice(GAPS) + rng.choice(LABELS + CITATIONS)
            case 2:
                lines[k] += rng.choice(MARKS)
            case 3:
                lines[k] = rng.choice(PREFIXES) + lines[k].lstrip()
            case _:
                blank = [""] * rng.randrange(2)
                lines[k:k] = [*blank, " " * rng.randrange(20) + rng.choice(LINES + LABELS), *blank]
    return "\n".join(lines)


def folded(text, rng):
    """With some rows broken before or after a sign or a relation."""
    return re.sub(
        r" ([-+]|[<>]?=) (?!-)", lambda m: rng.choice([m[0]] * 8 + [f"\n      {m[1]} ", f" {m[1]}\n      "]), text
    )


@pytest.mark.parametrize("seed", range(4))
def test_debris_gives_the_same_model_a_warning_or_a_refusal(seed):
    rng, outcomes = random.Random(seed), {"same": 0, "warned": 0, "refused": 0}
    for k in range(40):
        text = random_model(100 * seed + k)
        text = re.sub(r"(?<!in )\[(-?\d+), -?\d+\]", r"\1", text).replace("+ -", "- ") if k % 2 else text
        clean = read(source_of(text, "clean")).require_model()
        for _ in range(12):
            typed = scattered(folded(text, rng), rng)
            try:
                found = read(source_of(typed, "typed"))
            except InputError:
                outcomes["refused"] += 1
                continue
            assert found.warnings or found.require_model() == clean, typed
            outcomes["warned" if found.warnings else "same"] += 1
    assert min(outcomes.values()) > 2
