"""The numbers and intervals in a table's cells, and its pairs of lower and upper columns."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from verify.errors import InputError, Source, brief
from verify.exact import Numbers
from verify.form import Form
from verify.formats.grids import Cell, Grid, Line
from verify.interval import Interval
from verify.language.linear import Evaluator
from verify.language.parser import parse_formula
from verify.language.syntax import Node

_ENDS = {
    **dict.fromkeys(("lo", "low", "lower", "min", "l", "lb", "inf", "left", "from"), 0),
    **dict.fromkeys(("hi", "high", "upper", "up", "max", "u", "ub", "sup", "right", "to"), 1),
}
_END = "|".join(_ENDS)
_HEADERS = [
    re.compile(rf"(?P<name>)(?P<end>{_END})(?: end| bound| limit)?", re.IGNORECASE),
    re.compile(rf"(?P<name>.+?)[ _.(-]+(?P<end>{_END})(?: end| bound| limit)?\)?", re.IGNORECASE),
    re.compile(rf"(?P<end>{_END})[ _.(-]+(?P<name>.+?)\)?", re.IGNORECASE),
]
_HELP = "write it like -1234.5, 1/3 or [1, 2]"
_NUMERIC = re.compile(r"[-+(\[⟨<]* ?[-+]?[.,]?[0-9]|infsup|midrad")
_DATE = re.compile(r"\d+([-/.])\d+\1\d+.*|\d+[-. ]+[A-Za-z]{3,9}\b.*|[A-Za-z]{3,9}[-. ]+\d+|\d+:\d+.*")
_PLAIN = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?)|\[(-?[0-9]+(?:\.[0-9]+)?), ?(-?[0-9]+(?:\.[0-9]+)?)\]")
_NAME = re.compile(r"`|[^\W\deE]|(?<![0-9.])[eE]")
_COMMA = re.compile(r"[-+]?[0-9]+,[0-9]+(?:[eE][-+]?[0-9]+)?")
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")


def end_of(header: str) -> tuple[str, int] | None:
    """For a header like `x1 lower` or `hi(x1)`: the name, and 0 for the lower end or 1 for the upper."""
    match = next(filter(None, (pattern.fullmatch(header) for pattern in _HEADERS)), None) if len(header) < 200 else None
    return (match["name"], _ENDS[match["end"].lower()]) if match else None


def is_numeric(cell: Cell) -> bool:
    return bool(cell.problem or _NUMERIC.match(cell.text))


@contextmanager
def placed(cell: Cell) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(error.message, f"{cell.place}: {brief(cell.text)}", error.help) from None


class Values:
    """Reads the cells of one table. Whether 1,234 is a decimal is settled by the table's other cells, or not at all."""

    def __init__(self, grid: Grid) -> None:
        cells = (cell for line in grid for cell in line.values() if is_numeric(cell) and not cell.is_stored_number)
        numbers = [number for cell in cells for number in _numbers(cell.text) if not _GROUPED.fullmatch(number)]
        self._has_commas, self._has_points = (any(mark in number for number in numbers) for mark in ",.")
        self._evaluator = Evaluator(Numbers())

    def interval(self, cell: Cell) -> Interval:
        with placed(cell):
            text = self._text(cell)
            if plain := _PLAIN.fullmatch(text):
                return Interval(*(self._evaluator.numbers[end] for end in plain.groups() if end))
            try:
                node = parse_formula(Source("", text))
            except InputError as error:
                raise InputError(f"this is not a number or an interval: {error.message}", help=_HELP) from None
            if not _is_literal(node):
                raise InputError("this is not a number or an interval", help=_HELP)
            return self._evaluator.interval(node)

    def pair(self, line: Line, columns: list[int]) -> Interval | None:
        """The interval in one column, or in a lower and an upper one. None if they are empty."""
        cells = [line[column] for column in columns if column in line]
        if len(columns) == 1 or not cells:
            return self.interval(cells[0]) if cells else None
        ends = [self.interval(cell) for cell in cells]
        with placed(cells[0]):
            if len(cells) == 1 or not all(end.is_crisp for end in ends):
                raise InputError("a lower and an upper column each need one number", help="fill in both")
            return Interval(ends[0].lo, ends[1].lo)

    def form(self, cell: Cell) -> Form:
        """A cell that may also hold terms in the variables."""
        if cell.problem or _DATE.fullmatch(cell.text) or not _NAME.search(cell.text):
            return Form(constant=self.interval(cell))
        with placed(cell):
            return self._evaluator.form(parse_formula(Source("", cell.text)))

    def _text(self, cell: Cell) -> str:
        text = cell.text
        if cell.problem:
            raise InputError(cell.problem, help="format the cell as text, and type the number again")
        if cell.is_stored_number:
            return text
        if _DATE.fullmatch(text):
            raise InputError(
                "this looks like a date or a grouped number", help="retype it, as text, like 1/2 or 1234.5"
            )
        if text.startswith("#"):
            raise InputError("this cell holds a spreadsheet's error", help=_HELP)
        for number in _numbers(text):
            is_settled = self._has_commas and not self._has_points if "," in number else not self._has_commas
            if _GROUPED.fullmatch(number) and not is_settled:
                message = "is this mark a decimal separator, or does it group thousands?"
                raise InputError(message, help=f"write {re.sub('[.,]', '', number)}, or {number}0 for a decimal")
        return text.replace(",", ".") if _COMMA.fullmatch(text) else text


def _numbers(text: str) -> list[str]:
    """The numbers in a cell. A comma is inside one unless it parts the ends of an interval."""
    parts_ends = re.search(r"[\[(⟨<]", text) and ";" not in text
    return re.findall(r"[0-9][0-9.]*" if parts_ends else r"[0-9][0-9.,]*", text)


def _is_literal(node: Node) -> bool:
    """No sums: a cell 1-2 is more likely a range than -1."""
    return node.op in ("number", "minus", "over", "interval", "midrad") and all(map(_is_literal, node.args))


def intervals_in(grid: Grid, name: str) -> dict[str, Interval]:
    """A table with a row for each interval: an optional name, then one cell or a lower and an upper one."""
    first = next((k for k, line in enumerate(grid) if _is_data(line, grid[k + 1 : k + 2])), None)
    if first is None:
        raise InputError("there is no interval in this table", name, "give a row like: a, 1, 2")
    header, *unread = [line for line in grid[:first] if len(line) > 1 or "[" in line[min(line)].text] or [Line()]
    if unread or any(cell.text.startswith("[") for cell in header.values()):
        raise InputError("this row has no interval that can be read", (unread or [header])[-1].place, _HELP)
    ends = {end[1]: column for column, cell in header.items() if (end := end_of(cell.text))}
    if len(ends) < 2 and any(re.match("(?i)(cent|mid|rad|width)", cell.text) for cell in header.values()):
        raise InputError("columns of centres and radii are not read", header.place, "write each interval like 6 ± 1")
    columns = [ends[0], ends[1]] if len(ends) == 2 else [c for c, cell in grid[first].items() if is_numeric(cell)]
    bracketed = [c for c in columns if re.search(r"[\[⟨±]", grid[first].text(c))]
    columns = bracketed if len(bracketed) == 1 else columns
    if len(columns) > 2 or (len(columns) == 2 and header and len(ends) < 2):
        raise InputError("it is not clear which columns hold the ends", grid[first].place, "head them lower and upper")
    values, found = Values(grid), {}
    for line in grid[first:]:
        if (x := values.pair(line, columns)) is None:
            raise InputError("this row has no interval", line.place, "give it one, or remove the row")
        if len(ends) < 2 and any(is_numeric(cell) and column > columns[-1] for column, cell in line.items()):
            raise InputError("this row has more numbers than the first one", line.place, "write every row the same way")
        label = next((cell.text for column, cell in line.items() if column not in columns), "")
        if re.fullmatch(r"(?i)(grand |sub)?(total|sum)s?:?", label):
            raise InputError("is this a total, or an interval to rank?", line.place, "remove the row, or rename it")
        if label in found:
            raise InputError(f"more than one interval is named {label}", line.place, "give each its own name")
        found[label or str(x)] = x
    return found


def _is_data(line: Line, following: Grid) -> bool:
    """A lone cell that merely starts with a digit, above a wider row, is a title."""
    is_title = (
        len(line) == 1 and any(len(each) > 1 for each in following) and re.search("[A-Za-z]{3}", line[min(line)].text)
    )
    return any(map(is_numeric, line.values())) and not is_title
