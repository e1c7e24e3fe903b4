"""Reading MPS, free or fixed, with every decimal exact."""

import re
from collections.abc import Callable
from fractions import Fraction
from math import inf

from verify.errors import InputError, Source, Span, describe
from verify.form import Form, Term
from verify.formats.crisp import Bound, CrispProgram, integers_refused
from verify.interval import Interval

_FIELDS = ((1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61))
_GAPS = ((3, 4), (12, 14), (22, 24), (36, 39), (47, 49), (61, 72))
_SECTIONS = ("NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")


def read_mps(source: Source) -> CrispProgram:
    """Fixed columns are needed only where names hold spaces, and then splitting at spaces fails."""
    failures = []
    for split in (str.split, _fixed_fields):
        try:
            return _Reader(source, split).read()
        except InputError as error:
            failures.append(error)
    raise max(failures, key=lambda error: error.place.start if isinstance(error.place, Span) else 0)


def _fixed_fields(line: str) -> list[str]:
    if any(line[a:b].strip() for a, b in _GAPS):
        raise InputError("this line does not keep to the columns of fixed MPS")
    return [field for a, b in _FIELDS if (field := line[a:b].strip())]


def _is_heading(section: str, words: list[str]) -> bool:
    """Free MPS need not indent its data."""
    word = words[0].upper()
    if section in ("", "NAME", "OBJSENSE", "OBJNAME"):
        return word in _SECTIONS
    return len(words) == 1 or (len(words) == 2 and word in ("OBJSENSE", "QSECTION", "QCMATRIX"))


def _plain(number: str) -> str:
    return number.replace("D", "e").replace("d", "e")  # Fortran's exponents


class _Reader:
    def __init__(self, source: Source, split: Callable[[str], list[str]]) -> None:
        self._source, self._split = source, split
        self._program = CrispProgram()
        self._objective: str | None = None
        self._types: dict[str, str] = {}
        self._terms: dict[str, dict[str, Term]] = {}
        self._values: dict[str, dict[str, Bound]] = {"RHS": {}, "RANGES": {}}
        self._sets: dict[str, list[str]] = {}
        self._negative_uppers: dict[str, Span] = {}

    def read(self) -> CrispProgram:
        section = ""
        if re.match(r"\*SENSE: *Max", self._source.text, re.IGNORECASE):  # PuLP's way to say it
            self._program.sense = "maximize"
        for match in re.finditer(r"^[^*\n].*", self._source.text, re.MULTILINE):
            line, place = match[0], Span(self._source, *match.span())
            words = line.split()
            try:
                if words and section == "ENDATA":
                    raise InputError("something follows ENDATA", help="only a linear program can be read: remove it")
                if words and not line[0].isspace() and _is_heading(section, words):
                    section = self._section(words, place)
                elif words:
                    self._data(section, self._split(line), place)
            except InputError as error:
                raise error.at(place) from None
        if section == "ENDATA":
            return self._finish()
        end = len(self._source.text.rstrip())
        raise InputError("the file ends before ENDATA", Span(self._source, end, end), "it may have been cut short")

    def _section(self, words: list[str], place: Span) -> str:
        section = words[0].upper()
        if section in ("SOS", "SETS", "INDICATORS"):
            raise integers_refused(place)
        if section not in _SECTIONS:
            raise InputError(f"the section {section} is not supported", help="only linear programs can be read")
        if section != "NAME" and words[1:]:
            self._data(section, words[1:], place)
        return section

    def _data(self, section: str, fields: list[str], place: Span) -> None:
        if "'MARKER'" in fields:
            raise integers_refused(place)
        if section == "OBJSENSE" and len(fields) == 1 and fields[0].upper()[:3] in ("MIN", "MAX"):
            self._program.sense = f"{fields[0].lower()[:3]}imize"
        elif section == "OBJNAME" and len(fields) == 1:
            self._objective = fields[0]
        elif section == "ROWS" and len(fields) == 2 and fields[0].upper() in ("N", "L", "G", "E"):
            if fields[1] in self._types:
                raise InputError(f"more than one row is named {fields[1]}")
            self._types[fields[1]], self._terms[fields[1]] = fields[0].upper(), {}
            self._objective = self._objective or (fields[1] if fields[0].upper() == "N" else None)
        elif section == "COLUMNS" and len(fields) in (3, 5):
            for row, text in zip(fields[1::2], fields[2::2], strict=True):
                if fields[0] in self._terms[self._row(row)]:
                    raise InputError(f"column {fields[0]} has two entries in row {row}", help="keep one")
                self._terms[row][fields[0]] = self._program.term(_plain(text), fields[0])
        elif section in self._values and 2 <= len(fields) <= 5:
            self._side(section, fields, place)
        elif section == "BOUNDS" and 2 <= len(fields) <= 4:
            self._bound(fields, place)
        else:
            raise InputError(f"this line does not fit {f'the section {section}' if section else 'an MPS file'}")

    def _row(self, name: str) -> str:
        if name not in self._types:
            raise InputError(f"there is no row {name}", help="list it under ROWS")
        return name

    def _is_first_set(self, section: str, name: str, place: Span) -> bool:
        seen = self._sets.setdefault(section, [name])
        if name != seen[0] and len(seen) == 1:
            seen.append(name)
            self._program.warnings.append(describe(f"only the first set of {section} is used", place))
        return name == seen[0]

    def _side(self, section: str, fields: list[str], place: Span) -> None:
        name, pairs = (fields[0], fields[1:]) if len(fields) % 2 else ("", fields)
        for row, text in zip(pairs[::2], pairs[1::2], strict=True):
            row, value = self._row(row), self._program.limit(_plain(text), place)
            if self._is_first_set(section, name, place):
                if row in self._values[section]:
                    raise InputError(f"row {row} has two entries in {section}", help="keep one")
                self._values[section][row] = value

    def _bound(self, fields: list[str], place: Span) -> None:
        kind, *rest = fields[0].upper(), *fields[1:]
        if kind in ("BV", "LI", "UI", "SC", "SI"):
            raise integers_refused(place)
        has_value = kind in ("LO", "UP", "FX")
        if not (len(rest) > 1 if has_value else kind in ("FR", "MI", "PL")):
            raise InputError("this is not a bound", help="write LO, UP or FX with a value, or FR, MI or PL")
        value = self._program.limit(_plain(rest.pop()), place) if has_value or len(rest) == 3 else None
        if not self._program.knows(column := rest[-1]):
            raise InputError(f"there is no column {column}", help="give it an entry under COLUMNS")
        if self._is_first_set("BOUNDS", " ".join(rest[:-1]), place):
            ends = {"LO": (value, None), "UP": (None, value), "FX": (value, value), "FR": (-inf, inf)}
            self._program.bound(column, *{**ends, "MI": (-inf, None), "PL": (None, inf)}[kind])
            if kind == "UP" and value is not None and value < 0:
                self._negative_uppers[column] = place

    def _finish(self) -> CrispProgram:
        program = self._program
        for column, place in self._negative_uppers.items():
            if not program.has_lower(column):
                program.bound(column, lower=-inf)
                if len(program.warnings) < 10:
                    message = f"{column} has a negative upper bound and no lower one, so its lower bound is -inf, not 0"
                    program.warnings.append(describe(message, place))
        for name, kind in self._types.items():
            rhs, width = self._values["RHS"].get(name, Fraction(0)), self._values["RANGES"].get(name)
            terms = tuple(self._terms[name].values())
            if not isinstance(rhs, Fraction) and (name == self._objective or width is not None):
                raise InputError(f"the right side of {name} cannot be infinite")
            if name == self._objective and isinstance(rhs, Fraction):
                program.objective = Form(terms, Interval(-rhs))
            elif kind != "N":
                program.row(name, Form(terms), *_limits(kind, rhs, width))
        if self._objective is not None:
            self._row(self._objective)
        return program


def _limits(kind: str, rhs: Bound, width: Bound | None) -> tuple[Bound, Bound]:
    if kind == "E":
        kind, width = "G" if (width or 0) >= 0 else "L", width or Fraction(0)
    if width is None or not isinstance(width, Fraction) or not isinstance(rhs, Fraction):
        return (-inf, rhs) if kind == "L" else (rhs, rhs if width == 0 else inf)
    return (rhs - abs(width), rhs) if kind == "L" else (rhs, rhs + abs(width))
