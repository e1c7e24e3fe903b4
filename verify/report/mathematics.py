"""A model as read, in lines of HTML or of LaTeX that break between terms."""

import html
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from verify.base.errors import brief
from verify.base.exact import literal_text
from verify.formats.exports import latex
from verify.formats.exports.typesetting import Notation, chains, letter_and_index, pieces
from verify.language.document import Point
from verify.language.printer import kind_text
from verify.report.as_read import ELLIPSIS, ModelAsRead, entry_text, is_truncated, short_numbers
from verify.values.interval import Interval
from verify.values.model import Model, Row

_LONGEST_NAME = 60


class Style(NamedTuple):
    notation: Notation
    digits: Callable[[str], str]  # numbers and intervals that are text already
    relations: Mapping[str, str]


class Entry(NamedTuple):
    """A line of the display. The pieces are markup, and the rest is text."""

    heading: str
    label: str
    pieces: list[str]
    remark: str = ""


def _html_digits(text: str) -> str:
    return short_numbers(text).replace("-", "−")


def _html_name(name: str) -> str:
    if parts := letter_and_index(name):
        return f"<var>{parts[0]}<sub>{parts[1]}</sub></var>"
    return name if name == ELLIPSIS else f"<var>{html.escape(brief(name, _LONGEST_NAME))}</var>"


def _latex_digits(text: str) -> str:
    """Braces keep the sign of an exponent from being spaced as a difference."""
    return short_numbers(text).replace(ELLIPSIS, r"\ldots ").replace("e-", "e{-}").replace("e", r"\mathrm{e}")


def _latex_name(name: str) -> str:
    if name == ELLIPSIS:
        return r"\cdots"
    return latex.name(name) if letter_and_index(name) else f"\\,{latex.name(brief(name, _LONGEST_NAME))}"


def _html_number(value: Fraction) -> str:
    return _html_digits(literal_text(value))


def _html_interval(x: Interval) -> str:
    return f"[{_html_number(x.lo)}, {_html_number(x.hi)}]"


def _latex_number(value: Fraction) -> str:
    return short_numbers(latex.number(value)).replace(ELLIPSIS, r"\ldots ")


def _latex_interval(x: Interval) -> str:
    return f"[{_latex_number(x.lo)}, {_latex_number(x.hi)}]\\,"


_STYLES = {
    "html": Style(
        Notation(_html_number, _html_interval, _html_name, str, "−"), _html_digits, {"<=": "≤", ">=": "≥", "=": "="}
    ),
    "tex": Style(
        Notation(_latex_number, _latex_interval, _latex_name, latex.function),
        _latex_digits,
        {"<=": r"\le", ">=": r"\ge", "=": "="},
    ),
}


def display(read: ModelAsRead, kind: str) -> list[Entry]:
    style = _STYLES[kind]
    groups = {
        read.model.sense: [Entry("", "", pieces(read.model.objective, style.notation))],
        "subject to": [_chain(rows, style) for rows in chains(read.model.rows)],
        "variables": list(_variables(read.model, style)),
        "points": [_point(point, style) for point in read.points],
    }
    return [
        entry._replace(heading=heading) if k == 0 else entry
        for heading, entries in groups.items()
        for k, entry in enumerate(entries)
    ]


def _chain(rows: Sequence[Row], style: Style) -> Entry:
    found = pieces(rows[0].left, style.notation)
    for row in rows:
        first, *rest = pieces(row.right, style.notation)
        found += [f"{style.relations[row.relation]} {first}", *rest]
    remark = "shares its left side with the row before" if rows[0].tie else ""
    return Entry("", brief(", ".join(row.name for row in rows), _LONGEST_NAME), found, remark)


def _listed(items: Sequence[str]) -> list[str]:
    return [f"{item}," for item in items[:-1]] + list(items[-1:])


def _variables(model: Model, style: Style) -> Iterator[Entry]:
    for kind, group in groupby(model.variables, key=kind_text):
        names = [style.notation.name(x.name) for x in group]
        yield Entry("", "", _listed(names), short_numbers(kind))


def _point(point: Point, style: Style) -> Entry:
    entries = [f"{style.notation.name(name)} = {style.digits(entry_text(x))}" for name, x in point.entries.items()]
    return Entry("", brief(point.name, _LONGEST_NAME), _listed(entries), "truncated" if is_truncated(point) else "")
