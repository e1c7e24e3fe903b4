import pytest

import verify
from tests.samples import ROOT, random_model
from verify import Interval
from verify.base.files import source_of
from verify.language.meaning.reader import read
from verify.language.printer import document_text


def test_models_round_trip():
    for seed in range(60):
        model = verify.parse(random_model(seed, ("1", "1/3", "1e-30"), most=9))
        assert verify.parse(str(model)) == model


def test_odd_names_round_trip():
    names = ["alpha", "in", "1 A", "x_1", "x1", "é", "max", "a+b", "lo", "x₁", "free", "e1", "[x]", "#"]
    xs = [verify.variable(name, "free") for name in names]
    model = verify.minimize(
        sum(Interval(1, 2) * x for x in xs), {name: 2 * x <= x + 1 for name, x in zip(names, xs, strict=True)}
    )
    assert verify.parse(str(model)) == model


@pytest.mark.parametrize(
    "path", sorted([*ROOT.glob("p*/**/*.filp"), *ROOT.glob("tests/stored/*.filp")]), ids=lambda path: path.name
)
def test_documents_round_trip(path):
    document = read(source_of(path.read_text(encoding="utf-8"), "first"))
    again = read(source_of(document_text(document), "second"))
    assert (again.models, document_text(again)) == (document.models, document_text(document))
    assert again == document or "let " in path.read_text(encoding="utf-8")  # a claim knows which `let` gave a number
