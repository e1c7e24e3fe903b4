"""A model as a table: a column for each variable, and a row for the objective and for each constraint."""

import re
from dataclasses import replace
from fractions import Fraction

from verify.errors import InputError, Source, brief, describe
from verify.form import Form, Term
from verify.formats.cells import Values, end_of, is_numeric, placed
from verify.formats.grids import Cell, Grid, Line
from verify.formats.layout import HELP, Layout, declares, relation_of, sense_of, setting_of
from verify.interval import ZERO
from verify.language import spellings
from verify.language.reader import read
from verify.model import STRICT_ROW, Model, Row, Variable, assemble
from verify.ranking import Ranking, weighted, weights_flaw

_KIND_LABELS = ("kind", "kinds", "sign", "signs", "type", "variable", "variables", "domain")


def read_table(grid: Grid, name: str) -> tuple[Model, list[str]]:
    reader = _Reader(grid, name)
    return reader.model(), reader.warnings


class _Reader:
    def __init__(self, grid: Grid, name: str) -> None:
        self._name, self._values, self._layout = name, Values(grid), Layout(grid, name)
        self.warnings = self._layout.warnings
        self._ranking: Ranking | None = None
        self._objective: tuple[str, Form] | None = None
        self._rows: list[Row] = []
        self._variables: dict[str, Variable] = {}
        self._bounds: dict[tuple[str, int], Fraction] = {}
        for line in self._layout.titles:
            if setting := setting_of(line):
                self._read_ranking(line, *setting)
            elif sum(map(is_numeric, line.values())) > 1 and len(line) > 2:
                raise InputError("this row of numbers stands above the header", line.place, HELP)
            elif any(re.search("[<>=≤≥≼≽]", cell.text) for cell in line.values()):
                self.warnings.append(describe("this row is taken for a title, though it holds a relation", line.place))
        for line in self._layout.body:
            self._read(line)

    def _read(self, line: Line) -> None:
        label = line.text(self._layout.label)
        marks = [
            line[column]
            for column in (self._layout.relation, self._layout.label, *self._layout.right)
            if column in line
        ]
        relation = relation_of(line[self._layout.relation]) if self._layout.relation in line else None
        if relation:
            self._read_row(line, label, relation)
        elif setting := setting_of(line):
            self._read_ranking(line, *setting)
        elif stray := [
            c for c in marks if c is not line.get(self._layout.label) and not sense_of(c) and c.text not in ("0", "-")
        ]:
            raise InputError("this row has no relation, or one that is not understood", stray[0].place, HELP)
        elif declares(line) or label.lower() in _KIND_LABELS:
            self._declare(line)
        elif (end := end_of(label)) and not end[0] and label.lower() not in spellings.SENSES:
            self._read_bounds(line, end[1])
        elif sense := next(filter(None, map(sense_of, marks)), None):
            if self._objective:
                raise InputError("this is a second objective", line.place, "keep one")
            self._objective = sense, self._left(line)
        elif len(line) == 1 and not is_numeric(cell := line[min(line)]) and not re.search("[<>=≤≥≼≽]", cell.text):
            self.warnings.append(describe(f"this row is taken for a remark: {brief(cell.text)}", line.place))
        else:
            raise InputError("this row has no relation, and is not marked minimize or maximize", line.place, HELP)

    def _left(self, line: Line) -> Form:
        found = ((self._values.pair(line, columns), name) for name, columns in self._layout.variables.items())
        form = Form(tuple(Term(a, name) for a, name in found if a is not None))
        return form + self._known(line[self._layout.other]) if self._layout.other in line else form

    def _known(self, cell: Cell) -> Form:
        form = self._values.form(cell)
        with placed(cell):
            if unknown := [name for _, name in form.all_terms() if name not in self._layout.variables]:
                raise InputError(f"{unknown[0]} is not a number, and no column is named so")
        return form

    def _read_row(self, line: Line, label: str, relation: str) -> None:
        if relation in ("<", ">"):
            raise InputError(STRICT_ROW, line[self._layout.relation].place, f"write {relation}=")
        if not any(column in line for column in self._layout.right):
            raise InputError("this row has no right side", line.place, "write 0 if that is meant")
        if len(self._layout.right) == 1:
            right = self._known(line[self._layout.right[0]])
        else:
            right = Form(constant=self._values.pair(line, self._layout.right) or ZERO)
        self._rows.append(Row(label, self._left(line), relation, right))

    def _read_ranking(self, line: Line, word: str, cells: list[Cell]) -> None:
        values = [self._values.interval(cell) for cell in cells]
        with placed(line[min(line)]):
            if self._ranking or not all(x.is_crisp for x in values) or (word == "alpha" and len(values) != 1):
                raise InputError("a table takes one ranking: a row `alpha` with a number, or `weights` with several")
            weights = tuple(x.lo for x in values)
            self._ranking = Ranking(weights[0]) if word == "alpha" else weighted(weights)
        if self._ranking.weights and (flaw := weights_flaw(weights)):
            self.warnings.append(describe(f"the weights are not admissible: {flaw}", line.place))

    def _declare(self, line: Line) -> None:
        for name, columns in self._layout.variables.items():
            for cell in (line[column] for column in columns if column in line):
                with placed(cell):
                    variables = read(Source("", f"minimize 0\nvariables\n x {cell.text}")).require_model().variables
                    declared = replace(variables[0], name=name)
                    if len(variables) > 1 or self._variables.setdefault(name, declared) != declared:
                        raise InputError(f"{name} is declared twice", help="keep one declaration")

    def _read_bounds(self, line: Line, side: int) -> None:
        for name, columns in self._layout.variables.items():
            for cell in (line[column] for column in columns if column in line):
                if cell.text.lower().lstrip("+") not in (("-inf", "-∞"), ("inf", "∞"))[side]:
                    x = self._values.interval(cell)
                    if not x.is_crisp or self._bounds.setdefault((name, side), x.lo) != x.lo:
                        raise InputError("a bound is one number", cell.place)

    def model(self) -> Model:
        if self._objective is None:
            raise InputError("the table has no objective", self._name, "mark its row minimize or maximize")
        variables = []
        for name in self._layout.variables:
            if (x := self._variables.get(name)) is None:
                help = "add a row `kind` with nonneg, nonpos, free or any under each variable"
                raise InputError(f"the variable {name} is not declared", self._name, help)
            lower = [end for end in (x.lower, self._bounds.get((name, 0))) if end is not None]
            upper = [end for end in (x.upper, self._bounds.get((name, 1))) if end is not None]
            variables.append(replace(x, lower=max(lower, default=None), upper=min(upper, default=None)))
        return assemble(*self._objective, self._rows, variables, self._ranking)
