"""Which row of a table is its header, and what each column holds."""

import re

from verify.errors import InputError, brief, describe
from verify.formats.cells import end_of, is_numeric
from verify.formats.grids import Cell, Grid, Line
from verify.language import spellings

OTHER = "other terms"
HELP = "a table has a header of variables, a row marked minimize or maximize, rows with <=, >= or =, and a row kind"
_RELATIONS = {
    **{variant: symbol for variant, symbol in spellings.SYMBOLS.items() if symbol in ("<=", ">=", "=", "<", ">")},
    "le": "<=",
    "at most": "<=",
    "ge": ">=",
    "at least": ">=",
    "eq": "=",
    "equals": "=",
}
_NAME_HEADER = re.compile(r"(name|row|constraint|label)s?|id|no\.?|#", re.IGNORECASE)
_RELATION_HEADER = re.compile("relation|rel|sense|sign|type|op|operator", re.IGNORECASE)
_RIGHT_HEADER = re.compile(r"rhs|right([- ]hand)? side", re.IGNORECASE)
_REMARK_HEADER = re.compile("(note|comment|remark)s?", re.IGNORECASE)
_KIND = re.compile(r"(crisp )?(nonneg|nonpos|free|any)\b|[<>]= ?0$|[≤≥] ?0$", re.IGNORECASE)


def relation_of(cell: Cell) -> str | None:
    return _RELATIONS.get(cell.text.lower())


def sense_of(cell: Cell) -> str | None:
    """For a label such as `max`, `Maximize profit` or `Cost (min)`."""
    match = re.match(r"(?:objective\W*|[^(]*\()?([a-z]+)\b", cell.text.lower()[:100])
    return spellings.SENSES.get(match[1]) if match else None


def setting_of(line: Line) -> tuple[str, list[Cell]] | None:
    """For a row that gives the ranking: alpha or weights, and the cells with its numbers."""
    cells = list(line.values())
    if len(cells) == 1 and (match := re.fullmatch(r"(?i)(?:alpha|α) ?[=:] ?(.+)", cells[0].text)):
        return "alpha", [cells[0]._replace(text=match[1])]
    cells = [cell for k, cell in enumerate(cells) if cell.text != "=" or k != 1]
    words = [cell.text.lower().rstrip(" :=").replace("α", "alpha") for cell in cells if not is_numeric(cell)]
    word, numbers = next((w for w in words if w in ("alpha", "weights")), None), list(filter(is_numeric, cells))
    is_other_row = any(relation_of(cell) or sense_of(cell) for cell in cells)
    return (word, numbers) if word and numbers and not is_other_row else None


def declares(line: Line) -> bool:
    return any(_KIND.match(cell.text) for cell in line.values())


def _has_numbers(line: Line) -> bool:
    return any(map(is_numeric, line.values()))


def is_special(header: str) -> bool:
    """Whether a header would be read as something other than a variable's name."""
    patterns = (_NAME_HEADER, _RELATION_HEADER, _RIGHT_HEADER, _REMARK_HEADER)
    is_word = header.lower() == OTHER or any(pattern.fullmatch(header) for pattern in patterns) or _KIND.match(header)
    return bool(is_word or end_of(header) or is_numeric(Cell(header, "")) or header != header.strip())


def body_start(grid: Grid) -> int | None:
    """The first row that is the objective or a constraint, if it has a header above it."""
    for k, line in enumerate(grid):
        is_marked = any(relation_of(cell) or sense_of(cell) for cell in line.values()) and not setting_of(line)
        if k and is_marked and ((len(line) == 1 and len(grid[k - 1]) > 1) or _has_numbers(line)):
            return k
    return None


class Layout:
    """A column that the table does not have is -1."""

    def __init__(self, grid: Grid, name: str) -> None:
        self._name = name
        if (start := body_start(grid)) is None:
            raise InputError("no row of this table is marked minimize or maximize, or has <=, >= or =", name, HELP)
        while start > 1 and (setting_of(above := grid[start - 1]) or declares(above) or _has_numbers(above)):
            start -= 1
        if _has_numbers(grid[start - 1]):
            raise InputError("the header should name the variables, but holds a number", grid[start - 1].place, HELP)
        self.header, self.titles = _header(grid[:start])
        rivals = (line for line in self.titles if len(line) > 1 and not setting_of(line))
        if any(len(line.keys() & self.header.keys()) >= max(2, len(self.header) - 1) for line in rivals):
            message = "this row and one above it could each be the header"
            raise InputError(message, grid[start - 1].place, "keep only the row of names; remove a row of units")
        # A long table may repeat its header on each page.
        self.body = [line for line in grid[start:] if {c: cell.text for c, cell in line.items()} != self.header]
        self.warnings: list[str] = []
        self._cells: dict[int, list[Cell]] = {column: [] for column in self.header}
        for line in self.body:
            for column, cell in line.items() if len(line) > 1 and not setting_of(line) else ():
                self._cells.setdefault(column, []).append(cell)
        self._unused = sorted(self._cells)
        self.relation = self._find_relation()
        self.other = self._take([c for c in self._unused if self.header.get(c, "").lower() == OTHER])
        for column in self._headed(_REMARK_HEADER):
            if number := next((cell for cell in self._cells[column] if re.fullmatch(r"[-+0-9., ]+", cell.text)), None):
                raise InputError("a number stands among the remarks", number.place, "was a cell cut at a comma?")
            self._take([column])
        self.label = self._find_label()
        for column in self._headed(_NAME_HEADER):  # such as a running number beside the names
            self._take([column])
        for column in [c for c in self._unused if self._is_prose(c) and self._cells[c]]:
            message = f"the column {brief(self.header.get(column, ''))} holds only text, and is left out"
            self.warnings.append(describe(message, self._cells[self._take([column])][0].place))
        self.right, self.variables = self._sides()

    def _take(self, columns: list[int]) -> int:
        if columns:
            self._unused.remove(columns[0])
        return columns[0] if columns else -1

    def _headed(self, pattern: re.Pattern[str]) -> list[int]:
        """The columns with such a header, unless they are declared as variables."""
        return [c for c in self._unused if pattern.fullmatch(self.header.get(c, "")) and not self._is_declared(c)]

    def _is_declared(self, column: int) -> bool:
        cells = self._cells[column]
        return any(_KIND.match(cell.text) for cell in cells) and not any(map(sense_of, cells))

    def _find_relation(self) -> int:
        marked = {c: cell for c, cells in self._cells.items() for cell in reversed(cells) if relation_of(cell)}
        if len(marked) > 1:
            place = marked[max(marked)].place
            raise InputError("the relations are not all in one column", place, "is a cell missing, or cut at a comma?")
        return self._take(list(marked) or self._headed(_RELATION_HEADER))

    def _is_prose(self, column: int) -> bool:
        """No number and no kind, and not a right side, which may hold a variable."""
        is_right = column == self.relation + 1 > 0 or _RIGHT_HEADER.fullmatch(self.header.get(column, ""))
        return not is_right and not any(is_numeric(cell) or _KIND.match(cell.text) for cell in self._cells[column])

    def _find_label(self) -> int:
        marked = [c for c in self._unused if any(map(sense_of, self._cells[c])) and self._is_prose(c)]
        unnamed = [c for c in self._unused if not self.header.get(c) and self._is_prose(c)]
        first = [c for c in self._unused[:1] if not self.header.get(c) or self._is_prose(c)]
        return self._take(marked or self._headed(_NAME_HEADER) or first or unnamed)

    def _sides(self) -> tuple[list[int], dict[str, list[int]]]:
        """The right side is headed so, or else is what follows the relation."""
        headers = {column: self.header.get(column, "") for column in self._unused}
        right = [c for c, text in headers.items() if _RIGHT_HEADER.fullmatch((end_of(text) or [text])[0])]
        right = right or [column for column in self._unused if column > self.relation >= 0]
        groups = list(self._grouped(right).values()) if len(right) > 1 else [right]
        if len(groups) > 1:
            raise InputError("it is not clear which column is the right side", self._name, "head it `rhs`")
        return groups[0], self._grouped([column for column in self._unused if column not in right])

    def _grouped(self, columns: list[int]) -> dict[str, list[int]]:
        """Each name with its one column, or with its lower and its upper one."""
        ends = {column: end_of(self.header.get(column, "")) for column in columns}
        position = {end: column for column, end in ends.items() if end}
        groups: dict[str, list[int]] = {}
        for column in columns:
            name, members = self.header.get(column, ""), [column]
            if (end := ends[column]) and (end[0], 1 - end[1]) in position:
                name, members = end[0], [position[end[0], 0], position[end[0], 1]]
                is_plain = re.search(r"(?i)(?<![a-z])(lo|low|lower)(?![a-z])", self.header[members[0]])
                if not is_plain and all(map(self._is_declared, members)):
                    message = f"are {' and '.join(self.header[c] for c in members)} two variables, or one pair of ends?"
                    raise InputError(message, self._name, "put two names in `backticks`, or declare a pair once")
            elif not name:
                raise InputError("this column has values but no header", self._cells[column][0].place, HELP)
            elif re.search(r"(?i)[ (](lo|hi|lower|upper)\)?$|^(lo|hi|lower|upper)[ (]", name):
                raise InputError(f"the column {name} has no partner", self._name, "give a lower and an upper column")
            name = name[1:-1] if len(name) > 2 and name[0] == name[-1] == "`" else name
            if groups.setdefault(name, members) != members or column not in members:
                raise InputError(f"more than one column is named {name}", self._name, "give each its own name")
        return groups


def _header(above: Grid) -> tuple[dict[int, str], Grid]:
    """The header's texts, and the rows above it. Words like lower and upper may have a row of their own."""
    last = {column: cell.text for column, cell in above[-1].items()}
    ends = [column for column, text in last.items() if (end := end_of(text)) and not end[0]]
    if len(above) < 2 or len(ends) < 2 or len(above[-2]) < 2:
        return last, above[:-1]
    header = {**{column: cell.text for column, cell in above[-2].items()}, **last}
    for column in ends:
        header[column] = f"{above[-2].text(column) or above[-2].text(column - 1)} {last[column]}".strip()
    return header, above[:-2]
