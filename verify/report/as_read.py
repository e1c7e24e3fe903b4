"""What a report shows of each file: its model and its points as they were read, cut to a size that one can read."""

import re
import shlex
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from verify.auditor.audit import Audit
from verify.base.errors import brief
from verify.base.exact import fraction_text
from verify.language.document import AboutModel, Document, Point
from verify.language.printer import model_text, name_text, wrapped
from verify.values.form import Form, Term
from verify.values.interval import ONE
from verify.values.model import Model
from verify.values.ranking import Ranking
from verify.values.rounding import PrintedInterval
from verify.values.verdict import Verdict

ELLIPSIS = "…"  # as a variable, it stands for the rest of a sum
_MOST_IN_A_LIST = 100  # terms of a sum, variables, entries of a point
_MOST_MEASURES = 10  # in a sum that is cut, and the terms of each
_MOST_TERMS = 3000
_MOST_ROWS = 300
_MOST_WEIGHTS = 12
_LONGEST_THEOREM = 3000
_LONG_NUMBER = re.compile(r"([0-9]{20})[0-9]{20,}([0-9]{10})")


class FileAsRead(NamedTuple):
    number: int  # from 1, among those that the report shows
    name: str
    warnings: tuple[str, ...]
    model: Model | None
    points: tuple[Point, ...]
    cut: str  # what is left out, and how to see it


def files_as_read(audit: Audit) -> dict[int, FileAsRead]:
    """The files that have a model or a warning, by their position among all of them."""
    shown = [(k, each) for k, each in enumerate(audit._documents) if each.models or each.warnings]
    return {k: _as_read(number, document) for number, (k, document) in enumerate(shown, 1)}


def _as_read(number: int, document: Document) -> FileAsRead:
    if not document.models:
        return FileAsRead(number, document.name, document.warnings, None, (), "")
    statements = [claim.statement for claim in document.claims if isinstance(claim.statement, AboutModel)]
    points = {each.point.name: each.point for each in statements if each.point}
    whole = document.require_model()
    model = _cut_model(whole)
    kept = {x.name for x in model.variables}
    shown = tuple(
        replace(point, entries={name: x for name, x in point.entries.items() if name in kept})
        for point in list(points.values())[: _MOST_TERMS // max(len(kept), 1)]
    )
    counts = [
        (len(model.rows), len(whole.rows), "rows"),
        (len(model.variables), len(whole.variables), "variables"),
        (len(shown), len(points), "points"),
    ]
    cuts = [f"only {some} of {total} {what} are shown" for some, total, what in counts if some < total]
    if any(cut is not form for cut, form in zip(model.forms(), whole.forms(), strict=False)):
        cuts.append("long sums are cut")
    if _LONG_NUMBER.search(model_text(model, with_ranking=False) + "".join(map(_point_text, shown))):
        cuts.append("long numbers are cut")
    command = f"filp convert {shlex.quote(document.name)} -o -"
    advice = f"{'; '.join(cuts).capitalize()}. To see it all, run: {command}" if cuts else ""
    return FileAsRead(number, document.name, document.warnings, model, shown, advice)


def _cut_model(model: Model) -> Model:
    rows, room = [], _MOST_TERMS
    for row in model.rows[:_MOST_ROWS]:
        left, right = _cut_form(row.left), _cut_form(row.right)
        room -= _size(left) + _size(right)
        if room < 0:
            break
        rows.append(replace(row, left=left, right=right))
    variables = model.variables[:_MOST_IN_A_LIST]
    return replace(model, objective=_cut_form(model.objective), rows=tuple(rows), variables=variables)


def _size(form: Form) -> int:
    return len(form.terms) + sum(len(part.terms) for part in form.parts)


def _cut_form(form: Form) -> Form:
    if _size(form) <= _MOST_IN_A_LIST:
        return form

    def cut(terms: tuple[Term, ...], most: int) -> tuple[Term, ...]:
        return terms if len(terms) <= most else (*terms[:most], Term(ONE, ELLIPSIS))

    parts = [part._replace(terms=cut(part.terms, _MOST_MEASURES)) for part in form.parts[:_MOST_MEASURES]]
    terms = cut(form.terms, _MOST_IN_A_LIST)
    if form.parts[_MOST_MEASURES:]:
        terms = (*form.terms[:_MOST_IN_A_LIST], Term(ONE, ELLIPSIS))
    return Form(terms, form.constant, tuple(parts))


def short_numbers(text: str) -> str:
    """The text with the middle of each very long number left out."""
    return _LONG_NUMBER.sub(rf"\1{ELLIPSIS}\2", text)


def ranking_text(ranking: Ranking | None) -> str:
    if ranking is None:
        return "none is given"
    text = f"alpha = {fraction_text(ranking.alpha)}"
    if weights := ranking.weights:
        shown = [fraction_text(weight) for weight in weights[:_MOST_WEIGHTS]]
        if len(weights) > _MOST_WEIGHTS:
            shown[-2:] = ["...", fraction_text(weights[-1])]
        text += f", from the {len(weights)} weights {', '.join(shown)}"
    return short_numbers(text)


def entry_text(value: PrintedInterval) -> str:
    """A value with its printed digits, since they say what it stands for."""
    lo, hi = str(value.lo), str(value.hi)
    return lo if lo == hi else f"[{lo}, {hi}]"


def is_truncated(point: Point) -> bool:
    return any(end.truncated for value in point.entries.values() for end in value)


def _point_text(point: Point) -> str:
    entries = [f"{name_text(name)} = {entry_text(value)}," for name, value in point.entries.items()]
    text = wrapped(f"point {name_text(point.name)}:", entries or [ELLIPSIS]).removesuffix(",")
    return f"{text}  # truncated\n" if is_truncated(point) else f"{text}\n"


def file_text(file: FileAsRead) -> str:
    """The model and the points in the language."""
    if file.model is None:
        return ""
    text = model_text(file.model, with_ranking=False) + "".join(map(_point_text, file.points))
    if file.model.ranking:
        text = f"{file.model.ranking}\n{text}"
    return short_numbers(text.replace(f"`{ELLIPSIS}`", ELLIPSIS))


def theorem_as_read(claim: Verdict) -> str:
    """A theorem with every `define` and product written out, if that is not how it was written."""
    theorem = claim._origin.theorem if claim._origin else ""
    return "" if theorem == claim.statement else brief(theorem, _LONGEST_THEOREM)


def own_ranking(claim: Verdict, files: Mapping[int, FileAsRead]) -> str:
    """The ranking on the line of a claim about a model, if it is not the one that is shown with the model."""
    origin = claim._origin
    if origin is None or not origin.is_about_model or origin.file not in files:
        return ""
    model = files[origin.file].model
    return "" if model and model.ranking == origin.ranking else ranking_text(origin.ranking)
