"""CSV files and workbooks, as rows of text cells that know their place."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from verify import limits
from verify.errors import InputError, Source, brief
from verify.language.spellings import TWINS

_TYPED_DIGITS = 15  # a spreadsheet keeps no more of a typed number
_MOST_ROWS = 1_048_576


class Cell(NamedTuple):
    text: str
    place: str
    problem: str = ""  # why the workbook's value cannot be used as a number
    is_stored_number: bool = False


class Line(dict[int, Cell]):
    """The cells of a row that are not empty, by column."""

    place = ""

    def text(self, column: int) -> str:
        return self[column].text if column in self else ""


Grid = list[Line]  # without its empty rows


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def _line(cells: Sequence[Cell], where: str, number: int) -> Line:
    line = Line()
    line.place = f"{where}, row {number}"
    for column, cell in enumerate(cells):
        if (text := " ".join(cell.text.translate(TWINS).split()).removeprefix("'")) or cell.problem:
            line[column] = cell._replace(text=text, place=f"{where}, cell {_letters(column)}{number}")
    return line


def csv_grid(source: Source) -> Grid:
    text = source.text
    declared = re.match(r'"?sep=(.)"?\n', text)
    # What stands in quotes or inside an interval says nothing about the delimiter.
    bare = re.sub(r'"[^"]*"|\[[^\[\]\n]*\]', "", text[:100_000]).splitlines()
    spread = {mark: sum(mark in line for line in bare) for mark in "\t;|,"}
    most = max(spread.values())
    delimiter = declared[1] if declared else next(mark for mark, count in spread.items() if 2 * count >= most)
    limits.require(text.count(delimiter) + text.count("\n"), limits.CELLS, "the number of cells", source.name)
    csv.field_size_limit(max(csv.field_size_limit(), limits.FILE_BYTES))
    grid, number = [], 0
    try:
        for number, row in enumerate(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), 1):
            cells = [Cell(each, "") for each in _rejoined(row, delimiter)]
            grid += [_line(cells, source.name, number)] * (not declared or number > 1)
    except (csv.Error, ValueError) as error:
        raise InputError(f"this is not readable CSV: {error}", f"{source.name}, row {number + 1}") from None
    return [line for line in grid if line]


def _rejoined(row: list[str], delimiter: str) -> Iterator[str]:
    """An interval typed without quotes was cut at its comma."""
    k = 0
    while k < len(row):
        is_cut = row[k].count("[") == row[k].count("]") + 1 and any(
            "]" in each and "[" not in each for each in row[k + 1 : k + 2]
        )
        yield delimiter.join(row[k : k + 1 + is_cut])
        k += 1 + is_cut


def workbook_grids(data: bytes, name: str) -> list[Grid]:
    import openpyxl

    try:
        size = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist())
        limits.require(size, limits.FILE_BYTES, "the workbook's size in bytes after decompression", name)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            books = [
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=cached) for cached in (True, False)
            ]
            return [_sheet(a, b, name) for a, b in zip(*(book.worksheets for book in books), strict=True)]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever zipfile and the XML parser raise
        raise InputError(
            f"this is not a readable workbook: {brief(str(error), 100)}", name, "save it again as .xlsx"
        ) from None


def _sheet(values: Any, formulas: Any, name: str) -> Grid:
    grid, count = [], 0
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows = zip(values.iter_rows(values_only=True), formulas.iter_rows(values_only=True), strict=True)
    for number, (row, written) in enumerate(rows, 1):
        count += len(row) + 1
        limits.require(count, limits.CELLS, "the number of cells", name)
        if line := _line(list(map(_cell, row, written)), f"{name}, sheet {values.title}", number):
            grid.append(line)
    return grid


def _cell(value: object, written: object) -> Cell:
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Cell(str(value), "", f"this cell holds the date or time {value}: a spreadsheet makes one of 1/2 or 1-2")
    if value is None:
        if written in ("=", "=="):  # a relation, which was taken for a formula
            return Cell("=", "")
        return Cell("", "", "this formula has no stored value" * (written is not None))
    if isinstance(value, float):
        is_typed = len(Decimal(repr(value)).normalize().as_tuple().digits) <= _TYPED_DIGITS
        return Cell(repr(value), "", f"{value!r} was computed and rounded, not typed" * (not is_typed), True)
    return Cell(str(value), "", "", type(value) is int)


def csv_text(rows: Sequence[Sequence[str]]) -> str:
    """With an apostrophe before anything that a spreadsheet would run as a formula."""
    output = io.StringIO()
    safe = ([f"'{cell}" if re.match(r"\s*[-=+@']", cell) else cell for cell in row] for row in rows)
    csv.writer(output, lineterminator="\n").writerows(safe)
    return output.getvalue()


def workbook_bytes(rows: Sequence[Sequence[str]]) -> bytes:
    import openpyxl

    longest = max(len(cell) for row in rows for cell in row)
    if max(map(len, rows)) > 16_384 or len(rows) > _MOST_ROWS or longest > 32_767:
        raise InputError("this model is too large for a workbook", help="write CSV instead")
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "model"
    for i, row in enumerate(rows, 1):
        for j, text in enumerate(row, 1):
            if text:
                cell = sheet.cell(i, j, f"'{text}" if text[0] == "'" else text)
                cell.data_type, cell.number_format, cell.quotePrefix = "s", "@", text[0] in "-=+@"
                dimension = sheet.column_dimensions[_letters(j - 1)]
                dimension.width = min(40, max(dimension.width, len(text) + 2))
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()
