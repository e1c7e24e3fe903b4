"""Which rows and columns of a table of data hold its numbers, and which hold headings, labels and remarks."""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from verify.base.errors import InputError, brief, did_you_mean
from verify.formats.tables.data_cells import is_text, stands_for_no_value
from verify.formats.tables.placed_cells import Grid, Line, Table
from verify.formats.tables.remarks import Remark, Warnings
from verify.formats.tables.surroundings import is_weighty
from verify.formats.tables.unit_rows import is_row_of_units, leave_out_units
from verify.formats.tables.vocabulary import NOTES_HEADER, is_dash, starts_as_number

_FOOTER = re.compile(r"(?i)(notes?|sources?)\b|[*†‡#]")
_SHOWN_HEADINGS = 12


class Layout(NamedTuple):
    file: str  # as the model names it
    header: Line  # empty if there is none
    body: Grid
    columns: list[int]  # those that are read, in that order


def naming(file: str, headings: Sequence[str]) -> str:
    """How a model asks for these columns."""
    listed = [f'"{brief(text, 100)}"' for text in (file, *headings[:_SHOWN_HEADINGS])]
    if len(headings) > _SHOWN_HEADINGS:
        listed.append("...")
    return f"table({', '.join(listed)})"


def layout_of(table: Table, file: str, headings: Sequence[str], warnings: Warnings) -> Layout:
    above, body = _parted(table.grid, headings)
    header = _header(above, body, warnings)
    repeats = [_texts(line) for line in above if len(line) > 1]
    body = _without_footer([line for line in body if _texts(line) not in repeats], warnings)
    if not body:
        raise InputError("this table has no row of numbers", table.place, "give it a row like: 1, 2, 3")
    _require_within_header(header, body, warnings)
    if headings:
        columns = [_column(heading, header, body[0], file) for heading in headings]
    else:
        columns = _columns_of_numbers(header, body, warnings)
        if not header:
            _require_no_header(body, columns, file)
    return Layout(file, header, body, columns)


def _texts(line: Line) -> dict[int, str]:
    return {column: cell.text for column, cell in line.items()}


def _key(heading: str) -> str:
    """`r_1` is `r1`, as in the language."""
    return re.sub("_(?=[0-9])", "", " ".join(heading.casefold().split()))


def _parted(grid: Grid, headings: Sequence[str]) -> tuple[Grid, Grid]:
    """The rows of titles and headings, and the rest. A row with numbers is a header only if the model names them."""
    start = len(list(takewhile(_is_of_words, grid)))
    if 0 < start < len(grid) and _is_of_units(grid[start], grid[start - 1]):
        start += 1
    wanted = {_key(heading) for heading in headings}
    found = {_key(cell.text) for line in grid[:start] for cell in line.values()}
    if wanted and not wanted <= found and start < len(grid):
        has_header = any(len(line) > 1 for line in grid[:start])
        is_named = any(_key(cell.text) in wanted - found for cell in grid[start].values())
        is_mixed = any(map(is_text, list(grid[start].values())[1:]))
        if not has_header and (is_named or is_mixed):
            start += 1
    return grid[:start], grid[start:]


def _is_of_words(line: Line) -> bool:
    first, *rest = line.values()
    is_comment = first.text.startswith("# ") and is_text(first)
    return is_comment or (all(map(is_text, rest)) and (is_text(first) or bool(rest and stands_for_no_value(first))))


def _is_of_units(line: Line, above: Line) -> bool:
    """For a row like `kg, -, $`, whose dashes could also be missing values."""
    cells = list(line.values())
    under_labels = [cell for column, cell in line.items() if column > min(above)]
    is_of_words = all(is_text(cell) or is_dash(cell) for cell in cells) and any(map(is_text, under_labels))
    return is_of_words and is_row_of_units(line, above)


def _header(above: Grid, body: Grid, warnings: Warnings) -> Line:
    above = list(above)
    if len(above) > 1 and is_row_of_units(above[-1], above[-2]):
        leave_out_units(above.pop(), warnings)
    is_wide = len(body) > 0 and max(map(len, body)) > 1
    rows = [line for line in above if len(line) > 1] if is_wide else []
    if above and not rows and not (is_wide and min(above[-1]) <= min(map(min, body))):
        rows = [above[-1]]  # over one column, perhaps with labels beside it
    is_in_two_rows = len(rows) > 1 and len(set(_texts(rows[-1]).values())) < len(rows[-1])
    is_in_two_rows |= len(rows) > 1 and bool(rows[-2].merged) and len(rows[-2].merged) < len(rows[-1])
    used = rows[-2:] if is_in_two_rows else [max(reversed(rows), key=len)] if rows else []
    for line in above:
        if not any(line is each for each in used):
            _pass_over(line, is_wide and bool(used) and line.number < used[0].number, warnings)
    return _joined(*used) if is_in_two_rows else used[0] if used else Line()


def _pass_over(line: Line, is_above_header: bool, warnings: Warnings) -> None:
    if len(line) > 1 or not is_above_header or is_weighty(line.joined):
        message = f"this row is taken for a title, and left out: {brief(line.joined)}"
        help = "if it is the header, give it a cell for each column; if it is data, give it its numbers"
        warnings.add(Remark(message, help), line.place)


def _joined(upper: Line, lower: Line) -> Line:
    """`cost` above `lo` and `hi` gives `cost lo` and `cost hi`."""
    header = Line(upper.place, lower.number)
    group = ""
    for column in sorted(upper.keys() | lower.keys()):
        group = upper.text(column) or group
        cell = lower.get(column) or upper[column]
        header[column] = cell._replace(text=f"{group} {lower.text(column)}".strip())
    return header


def _without_footer(body: Grid, warnings: Warnings) -> Grid:
    def is_footer(line: Line) -> bool:
        return bool(_FOOTER.match(line.first.text)) and all(map(is_text, line.values()))

    footer = list(takewhile(is_footer, reversed(body)))
    for line in reversed(footer):
        message = f"this row is taken for a remark: {brief(line.joined)}"
        warnings.add(Remark(message, "check that it does not change the numbers"), line.place)
    return body[: len(body) - len(footer)]


def _require_within_header(header: Line, body: Grid, warnings: Warnings) -> None:
    """A cell too many or too few moves those after it, whichever columns are read."""
    first = header or body[0]
    last = max(first) if header else max(max(first), first.length - 1)
    what = "the header" if header else "the first row"
    for line in body:
        beyond = [cell for column, cell in line.items() if column > last and not is_text(cell)]
        if beyond and (header or first.length):
            help = "give every row the same cells; put quotes around a number that has a comma"
            raise InputError(f"this row has more cells than {what}", beyond[0].quoted, help)
        if header and 0 < line.length <= last and not NOTES_HEADER.fullmatch(header.text(last)):
            message = "this row has fewer cells than the header, so some may stand in the wrong column"
            warnings.add(Remark(message, "give every row the same cells"), line.place)


def _column(heading: str, header: Line, first: Line, file: str) -> int:
    if not header:
        help = f'add a row of headings, or take every number with table("{file}")'
        if min(first) > 0 or is_text(first.first):
            help = did_you_mean(heading, _texts(first).values(), help)
        raise InputError(f"this table has no header, so no column is headed {brief(heading)}", first.place, help)
    found = [column for column, cell in header.items() if cell.text == heading]
    found = found or [column for column, cell in header.items() if _key(cell.text) == _key(heading)]
    if not found:
        help = did_you_mean(heading, _texts(header).values(), f"choose from {brief(header.joined, 200)}")
        raise InputError(f"no column is headed {brief(heading)}", header.place, help)
    if len(found) > 1:
        message = f"more than one column is headed {brief(heading)}"
        raise InputError(message, header[found[1]].place, "give each its own heading")
    return found[0]


def _columns_of_numbers(header: Line, body: Grid, warnings: Warnings) -> list[int]:
    """All but those that hold only text."""
    cells = {column: Line() for column in sorted(set(header).union(*body))}
    for row, line in enumerate(body):
        for column, cell in line.items():
            cells[column][row] = cell
    columns = []
    for column, own in cells.items():
        if NOTES_HEADER.fullmatch(header.text(column)) and not any(map(starts_as_number, own.values())):
            continue
        is_of_text = all(is_text(cell) or stands_for_no_value(cell) for cell in own.values())
        if not (is_of_text and any(map(is_text, own.values()))):
            columns.append(column)
        elif column != min(cells) or any(map(starts_as_number, own.values())):
            message = "this column is taken for text, and left out"
            warnings.add(Remark(message, "name the columns that you mean, or head it `notes`"), own.first.quoted)
    if not columns:
        raise InputError("no column of this table holds numbers", body[0].place, "write them like -1234.5 or [1, 2]")
    return columns


def _require_no_header(body: Grid, columns: list[int], file: str) -> None:
    """A first row with numbers in it may still be a header, as in `year, 2019, 2020`."""
    first = body[0]
    has_text = any(is_text(first[column]) for column in columns if column in first)
    lacks_corner = min(first) > min(map(min, body))
    if len(body) > 1 and (has_text or lacks_corner):
        flaw = "text among its numbers" if has_text else "its first cell empty"
        corner = min(map(min, body))
        texts = [first[column].text for column in columns if column in first and column != corner]
        help = f"if it is the header, name the columns, as in {naming(file, texts)}; if it is data, correct that cell"
        place = next((first[c].quoted for c in columns if c in first and is_text(first[c])), first.place)
        raise InputError(f"is this row a header with numbers in it, or data with {flaw}?", place, help)
