"""A model as a table: a column for each variable, and a row for the objective and for each constraint."""

import re
from dataclasses import replace
from fractions import Fraction

from verify.errors import InputError, Source, brief, describe
from verify.form import Form, Term
from verify.formats.cells import Values, end_of, is_numeric, placed
from verify.formats.grids import Cell, Grid, Line
from verify.interval import ZERO
from verify.language import spellings
from verify.language.reader import read
from verify.model import STRICT_ROW, Model, Row, Variable, assemble
from verify.ranking import Ranking, weighted, weights_flaw

OTHER = "other terms"
_RELATIONS = {
    **{variant: symbol for variant, symbol in spellings.SYMBOLS.items() if symbol in ("<=", ">=", "=", "<", ">")},
    "le": "<=",
    "at most": "<=",
    "ge": ">=",
    "at least": ">=",
    "eq": "=",
    "equals": "=",
}
_NAME_HEADERS = ("", "name", "names", "row", "rows", "constraint", "constraints", "label", "id", "no", "no.", "#")
_RELATION_HEADERS = ("relation", "rel", "sense", "sign", "type", "op", "operator")
_KIND_LABELS = ("kind", "kinds", "sign", "signs", "type", "variable", "variables", "domain")
_REMARKS = re.compile("(note|comment|remark)s?", re.IGNORECASE)
_KIND = re.compile(r"(crisp )?(nonneg|nonpos|free|any)\b", re.IGNORECASE)
_LAYOUT = "a table has a header of variables, a row marked minimize or maximize, rows with <=, >= or =, and a row kind"


def _relation(cell: Cell) -> str | None:
    return _RELATIONS.get(cell.text.lower())


def _sense(cell: Cell) -> str | None:
    match = re.fullmatch(r"(?:objective\W*)?([a-z]+)\.?(?: \w| objective)?\W*", cell.text.lower()[:100])
    return spellings.SENSES.get(match[1]) if match else None


def _setting(line: Line) -> str:
    word = line[min(line)].text.lower().rstrip(" :=")
    return "alpha" if word == "α" else word if word in ("alpha", "weights") else ""


def is_special(header: str) -> bool:
    """Whether a header would be read as something other than a variable's name."""
    is_word = header.lower() in (OTHER, *_RELATION_HEADERS) or _REMARKS.fullmatch(header) or _KIND.match(header)
    return bool(is_word or end_of(header) or is_numeric(Cell(header, "")) or header != header.strip())


def body_start(grid: Grid) -> int | None:
    """The first row that is the objective or a constraint, if it has a header above it."""
    for k, line in enumerate(grid):
        is_marked = any(_relation(cell) or _sense(cell) for cell in line.values()) and not _setting(line)
        if k and is_marked and ((len(line) == 1 and len(grid[k - 1]) > 1) or any(map(is_numeric, line.values()))):
            return k
    return None


def read_table(grid: Grid, name: str) -> tuple[Model, list[str]]:
    start = body_start(grid)
    if start is None:
        raise InputError("no model was found in this table", name, _LAYOUT)
    reader = _Reader(grid, start, name)
    return reader.model(), reader.warnings


class _Reader:
    def __init__(self, grid: Grid, start: int, name: str) -> None:
        self._name, self._values = name, Values(grid)
        self.warnings: list[str] = []
        self._ranking: Ranking | None = None
        self._objective: tuple[str, Form] | None = None
        self._rows: list[Row] = []
        self._variables: dict[str, Variable] = {}
        self._bounds: dict[tuple[str, int], Fraction] = {}
        while start > 1 and (_setting(grid[start - 1]) or self._is_declaration(grid[start - 1])):
            start -= 1
        header, titles = self._header(grid[:start])
        self._find_columns(header, grid[start:])
        for line in titles:
            if _setting(line):
                self._read_ranking(line)
            elif sum(map(is_numeric, line.values())) > 1 and len(line) > 2:
                raise InputError("this row of numbers stands above the header", line.place, _LAYOUT)
        for line in grid[start:]:
            if {c: cell.text for c, cell in line.items()} != header:  # a header may be repeated on each page
                self._read(line)

    @staticmethod
    def _is_declaration(line: Line) -> bool:
        return any(_KIND.match(cell.text) for cell in line.values())

    @staticmethod
    def _header(above: Grid) -> tuple[dict[int, str], Grid]:
        """The header's texts, and the rows above it. Words like lower and upper may have a row of their own."""
        last = {column: cell.text for column, cell in above[-1].items()}
        ends = [column for column, text in last.items() if (end := end_of(text)) and not end[0]]
        if len(above) < 2 or len(ends) < 4:
            return last, above[:-1]
        header = {**{column: cell.text for column, cell in above[-2].items()}, **last}
        for column in ends:
            header[column] = f"{above[-2].text(column) or above[-2].text(column - 1)} {last[column]}"
        return header, above[:-2]

    def _find_columns(self, header: dict[int, str], body: Grid) -> None:
        body = [line for line in body if not _setting(line) and len(line) > 1]
        used = sorted({*header, *(column for line in body for column in line)})
        marked = {column for line in body for column, cell in line.items() if _relation(cell)}
        marked = marked or {column for column, text in header.items() if text.lower() in _RELATION_HEADERS}
        if len(marked) > 1:
            place = next(line.place for line in body if max(marked) in line and _relation(line[max(marked)]))
            raise InputError("the relations are not all in one column", place, "is a cell missing, or cut at a comma?")
        self._relation = marked.pop() if marked else used[-1] + 1
        is_named = header.get(used[0], "").lower() in _NAME_HEADERS or not any(
            is_numeric(line[used[0]]) for line in body if used[0] in line
        )
        self._label = used[0] if is_named else -1
        ignored = {column for column, text in header.items() if _REMARKS.fullmatch(text)}
        self._other = next((column for column, text in header.items() if text.lower() == OTHER), -1)
        free = [column for column in used if column not in (*ignored, self._label, self._relation, self._other)]
        self._columns = self._grouped([column for column in free if column < self._relation], header)
        right = [column for column in free if column > self._relation]
        self._right = next(iter(self._grouped(right, header).values())) if len(right) > 1 else right
        if len(right) != len(self._right):
            raise InputError("there is more than one right side", self._name, "head a pair `rhs lower` and `rhs upper`")

    def _grouped(self, columns: list[int], header: dict[int, str]) -> dict[str, list[int]]:
        """Each name with its one column, or with its lower and its upper one."""
        ends = {column: end_of(header.get(column, "")) for column in columns}
        position = {end: column for column, end in ends.items() if end}
        groups: dict[str, list[int]] = {}
        for column in columns:
            name, members = header.get(column, ""), [column]
            if (end := ends[column]) and (end[0], 1 - end[1]) in position:
                name, members = end[0], [position[end[0], 0], position[end[0], 1]]
            elif not name:
                raise InputError(f"column {column + 1} has values but no name", self._name, _LAYOUT)
            elif re.search(r"(?i)[ (](lo|hi|lower|upper)\)?$|^(lo|hi|lower|upper)[ (]", name):
                raise InputError(f"the column {name} has no partner", self._name, "give a lower and an upper column")
            name = name[1:-1] if len(name) > 2 and name[0] == name[-1] == "`" else name
            if groups.setdefault(name, members) != members or column not in members:
                raise InputError(f"more than one column is named {name}", self._name, "give each its own name")
        return groups

    def _read(self, line: Line) -> None:
        label = line.text(self._label)
        marks = [line[column] for column in (self._relation, self._label) if column in line]
        relation = _relation(line[self._relation]) if self._relation in line else None
        if relation:
            self._read_row(line, label, relation)
        elif _setting(line):
            self._read_ranking(line)
        elif self._is_declaration(line) or label.lower() in _KIND_LABELS:
            self._declare(line)
        elif (end := end_of(label)) and not end[0] and label.lower() not in spellings.SENSES:
            self._read_bounds(line, end[1])
        elif sense := next(filter(None, map(_sense, marks)), None):
            if self._objective:
                raise InputError("this is a second objective", line.place, "keep one")
            if any(self._values.form(line[column]) != Form() for column in self._right if column in line):
                raise InputError("the objective has no right side", line.place, f"put a constant under `{OTHER}`")
            self._objective = sense, self._left(line)
        elif len(line) == 1 and not is_numeric(cell := line[min(line)]) and not re.search("[<>=≤≥≼≽]", cell.text):
            self.warnings.append(describe(f"this row is taken for a remark: {brief(cell.text)}", line.place))
        else:
            raise InputError("this row has no relation, and is not marked minimize or maximize", line.place, _LAYOUT)

    def _left(self, line: Line) -> Form:
        found = ((self._values.pair(line, columns), name) for name, columns in self._columns.items())
        form = Form(tuple(Term(a, name) for a, name in found if a is not None))
        return form + self._known(line[self._other]) if self._other in line else form

    def _known(self, cell: Cell) -> Form:
        form = self._values.form(cell)
        with placed(cell):
            if unknown := [name for _, name in form.all_terms() if name not in self._columns]:
                raise InputError(f"{unknown[0]} is not a number, and no column is named so")
        return form

    def _read_row(self, line: Line, label: str, relation: str) -> None:
        if relation in ("<", ">"):
            raise InputError(STRICT_ROW, line[self._relation].place, f"write {relation}=")
        if not any(column in line for column in self._right):
            raise InputError("this row has no right side", line.place, "write 0 if that is meant")
        if len(self._right) == 1:
            right = self._known(line[self._right[0]])
        else:
            right = Form(constant=self._values.pair(line, self._right) or ZERO)
        self._rows.append(Row(label, self._left(line), relation, right))

    def _read_ranking(self, line: Line) -> None:
        cells = [cell for cell in list(line.values())[1:] if cell.text != "="]
        values = [self._values.interval(cell) for cell in cells]
        with placed(line[min(line)]):
            if self._ranking or not all(x.is_crisp for x in values) or (_setting(line) == "alpha" and len(values) != 1):
                raise InputError("a table takes one ranking: a row `alpha` with a number, or `weights` with several")
            weights = tuple(x.lo for x in values)
            self._ranking = Ranking(weights[0]) if _setting(line) == "alpha" else weighted(weights)
        if self._ranking.weights and (flaw := weights_flaw(weights)):
            self.warnings.append(describe(f"the weights are not admissible: {flaw}", line.place))

    def _declare(self, line: Line) -> None:
        for name, columns in self._columns.items():
            for cell in (line[column] for column in columns if column in line):
                with placed(cell):
                    variables = read(Source("", f"minimize 0\nvariables\n x {cell.text}")).require_model().variables
                    declared = replace(variables[0], name=name)
                    if len(variables) > 1 or self._variables.setdefault(name, declared) != declared:
                        raise InputError(f"{name} is declared twice", help="keep one declaration")

    def _read_bounds(self, line: Line, side: int) -> None:
        for name, columns in self._columns.items():
            for cell in (line[column] for column in columns if column in line):
                if cell.text.lower().lstrip("+") not in (("-inf", "-∞"), ("inf", "∞"))[side]:
                    x = self._values.interval(cell)
                    if not x.is_crisp or self._bounds.setdefault((name, side), x.lo) != x.lo:
                        raise InputError("a bound is one number", cell.place)

    def model(self) -> Model:
        if self._objective is None:
            raise InputError("the table has no objective", self._name, "mark its row minimize or maximize")
        variables = []
        for name in self._columns:
            if (x := self._variables.get(name)) is None:
                help = "add a row `kind` with nonneg, nonpos, free or any under each variable"
                raise InputError(f"the variable {name} is not declared", self._name, help)
            lower = [end for end in (x.lower, self._bounds.get((name, 0))) if end is not None]
            upper = [end for end in (x.upper, self._bounds.get((name, 1))) if end is not None]
            variables.append(replace(x, lower=max(lower, default=None), upper=min(upper, default=None)))
        return assemble(*self._objective, self._rows, variables, self._ranking)
