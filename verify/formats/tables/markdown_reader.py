"""The tables of a Markdown text, and other tables that are drawn with | between the cells."""

import html
import re
from collections.abc import Iterable
from itertools import groupby, pairwise

from verify.base import limits
from verify.base.errors import Source
from verify.formats.tables.latex_text import plain_text
from verify.formats.tables.placed_cells import WITHDRAWN_ROW, Cell, Line, Page, Table

_RULE = re.compile(r"[ \t]*+[|+]?(?:[ :]*+[-=]++[ :]*+[|+])++(?:[ :]*+[-=]++[ :]*+)?[ \t]*+")
_RELATION_CELL = re.compile(r"\| *+(?:[<>]?=|[≤≥]) *+\|")
_BAR = re.compile(r"(?<!\\)\|")
_MATH = re.compile(r"(?<!\\)\$(?! )([^$]+?)(?<![ \\])\$(?![0-9])|\\\((.+?)\\\)|^\$ ([^$]+) \$$")
_EMPHASIS = re.compile(r"(?<![\w*\\])(\*{1,3}|_{1,3}|`)(?![ *_])(.{1,200}?)(?<![ \\])\1(?![\w*])")
_STRUCK_OUT = re.compile(r"~~|<(?:s|del|strike)>")
_TAGS = {
    r"(?<=[0-9])<sub>": "_",  # a number's subscript must not join its digits
    r"</?(?:b|i|em|strong|code|sub)>|</sup>": "",
    "<sup>": "^",
    r"<br ?/?>": "\n",
    r"\\([^\w\s])": r"\1",
}


def has_ruled_table(text: str) -> bool:
    """Whether a row with bars stands above a rule with bars, as in Markdown."""
    return any(
        "|" in line and _RULE.fullmatch(following) and ("|" in following or line.lstrip().startswith("|"))
        for line, following in _opening_lines(text)
    )


def has_framed_table(text: str) -> bool:
    """Whether two rows start with a bar, and a cell is a relation. `|x| + |y| <= |z|` is no such row."""
    return any(
        line.lstrip().startswith("|")
        and line.count("|") == following.count("|")
        and _RELATION_CELL.search(following)
        and not re.search(r"\| *[-+] *\|[^\W\d]|\|[^\W\d]\w*\| *[<>=≤≥]+ *\|[^\W\d]", following)
        for line, following in _opening_lines(text)
    )


def _opening_lines(text: str) -> Iterable[tuple[str, str]]:
    opening = text[:500_000]
    return pairwise(opening.split("\n")) if "|" in opening else ()


def markdown_page(source: Source) -> Page:
    text = source.text
    bars = text.count("|") - text.count("\n|") - text.count("|\n")
    limits.require(max(bars, 0) + text.count("\n"), limits.CELLS, "the number of cells", source.name)
    page = Page([], [])
    for is_table, block in groupby(enumerate(text.split("\n"), 1), key=lambda each: _is_row(each[1])):
        lines = [(number, line.strip()) for number, line in block]
        if is_table and len(lines) > 1:
            page.tables.append(_table(lines, source.name))
            continue
        for number, line in lines:
            if not re.fullmatch(r"[-=*_ ]*|(?:```|~~~)\w*", line):
                page.paragraphs.append(Cell(_shown(line), f"{source.name}, line {number}"))
    return page


def _is_row(line: str) -> bool:
    return bool(_BAR.search(line) or _RULE.fullmatch(line))


def _table(lines: list[tuple[int, str]], name: str) -> Table:
    table = Table(f"{name}, line {lines[0][0]}", [])
    rows = [(number, text) for number, text in lines if not _RULE.fullmatch(text)]
    for row, (number, text) in enumerate(rows):
        if line := _line(text, f"{name}, line {number}", row):
            table.grid.append(line)
            if _STRUCK_OUT.search(text):
                table.remarks.append((WITHDRAWN_ROW, line.place))
    return table


def _line(text: str, place: str, row: int) -> Line:
    line = Line(place, row)
    for column, cell in enumerate(_BAR.split(text.removeprefix("|"))):
        line.put(column, Cell(_shown(cell.strip()), f"{line.place}, column {column + 1}"))
    return line


def _shown(text: str) -> str:
    """A cell without its markup."""
    if not re.search(r"[$\\*_`<&]", text):
        return text
    text = _MATH.sub(lambda match: plain_text(match[1] or match[2] or match[3]), text)
    for _ in ("outer", "inner"):
        text = _EMPHASIS.sub(r"\2", text)
    for pattern, shown in _TAGS.items():
        text = re.sub(pattern, shown, text)
    return re.sub(r"&#?\w+;", lambda match: html.unescape(match[0]), text)
