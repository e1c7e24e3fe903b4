"""Models from files and from text."""

from verify.api.arguments import warn
from verify.base.files import FilePath, source_of
from verify.formats import loading
from verify.language.meaning.reader import read
from verify.values.model import Model


def load(path: FilePath, *, model: str | None = None) -> Model:
    """The model in a .filp, .tex, .mps, .lp, .csv or .xlsx file, which may be gzipped. `model` names one of several."""
    document = loading.load(path)
    warn(document.warnings)
    return document.require_model(model)


def parse(text: str, *, model: str | None = None) -> Model:
    """The model that a text in the language describes. `model` names one of several."""
    document = read(source_of(text, "<text>"))
    warn(document.warnings)
    return document.require_model(model)
