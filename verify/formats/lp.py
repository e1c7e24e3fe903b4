"""Reading the CPLEX LP format, with every decimal exact."""

import re
from collections.abc import Iterator
from fractions import Fraction
from math import inf
from typing import NamedTuple

from verify import limits
from verify.errors import InputError, Source, Span
from verify.form import Form
from verify.formats.crisp import Bound, CrispProgram, integers_refused
from verify.interval import Interval

_TOKEN = re.compile(
    r"""(?P<skip>\\\*(?s:.*?)(?:\*\\|\Z)|\\.*|[^\S\n]+)
      |(?P<newline>\n)
      |(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|(?i:inf(?:inity)?)(?![^\s<>=+-]))
      |(?P<relation>=[<>]|[<>]=?|==?)
      |(?P<sign>[-+])
      |(?P<name>[A-Za-z_!"\#$%&(){}?@'|~][\w!"\#$%&(){}?@'|~/,.\[\]]*)(?P<colon>[^\S\n]*:)?
      |(?P<other>.)""",
    re.VERBOSE,
)
_HEADING = re.compile(
    r"""[^\S\n]*(?:(?P<minimize>min(?:imi[sz]e|imum)?)|(?P<maximize>max(?:imi[sz]e|imum)?)
      |(?P<rows>subject\s+to|such\s+that|s\.t\.|st\.?)|(?P<bounds>bounds?)|(?P<end>end)
      |(?P<integers>gen(?:erals?)?|int(?:egers?)?|bin(?:ary|aries)?|semi(?:s|-continuous)?|sos))
      (?::[^\S\n]*(?=\n)|(?=\s|\\|\Z)(?![^\S\n]*[:<>=]))""",
    re.VERBOSE | re.IGNORECASE,
)
_RELATIONS = {"<": "<=", ">": ">=", "=<": "<=", "=>": ">=", "==": "="}


class _Token(NamedTuple):
    kind: str
    text: str
    span: Span
    starts_line: bool


def _tokens(source: Source) -> Iterator[_Token]:
    position, starts_line = 0, True
    while position < len(source.text):
        heading = _HEADING.match(source.text, position) if starts_line else None
        match = heading or _TOKEN.match(source.text, position)
        kind = (match.lastgroup if match else None) or "other"
        span = Span(source, position, match.end() if match else position + 1)
        position = span.end
        if kind not in ("skip", "newline"):
            text = span.text.rstrip(": \t") if kind == "colon" else span.text
            if kind == "name" and any(text.count(a) != text.count(b) for a, b in ("()", "[]")):
                raise InputError("this name has an unmatched bracket", span, "a name cannot hold + or -")
            yield _Token("label" if kind == "colon" else kind, text, span, starts_line)
        starts_line = kind == "newline" or (starts_line and kind == "skip")
    yield _Token("eof", "", Span(source, position, position), True)


def read_lp(source: Source) -> CrispProgram:
    limits.require(source.text.count("+") // 2, limits.TERMS, "the number of terms")  # known long before it is read
    reader = _Reader(source)
    try:
        return reader.read()
    except InputError as error:
        raise error.at(reader.token.span) from None


class _Reader:
    def __init__(self, source: Source) -> None:
        self._tokens = _tokens(source)
        self.token = next(self._tokens)
        self._program = CrispProgram()

    def _take(self, *kinds: str) -> str | None:
        if self.token.kind not in kinds:
            return None
        text, self.token = self.token.text, next(self._tokens)
        return text

    def _need(self, kind: str, what: str) -> str:
        if (text := self._take(kind)) is None:
            if self.token.text in ("[", "^", "*"):
                raise InputError("products and quadratic terms are not supported", help="a term is written 3 x")
            raise InputError(f"{what} should stand here", help="this file is read as the CPLEX LP format")
        return text

    def read(self) -> CrispProgram:
        program = self._program
        program.sense = self.token.kind
        self._need("maximize" if program.sense == "maximize" else "minimize", "Minimize or Maximize")
        self._take("label")
        program.objective = self._sum()
        if self._take("rows"):
            while self.token.kind in ("label", "name", "number", "sign"):
                self._row()
        while section := self.token.kind in ("bounds", "integers") and self.token:
            self._take(section.kind)
            while self.token.kind in ("label", "name", "number", "sign"):
                if section.kind == "integers":
                    raise integers_refused(section.span)
                self._bound()
        if self.token.kind == "eof":
            program.warnings.append(f"{self.token.span.source.name} has no End: it may have been cut short")
        else:
            self._need("end", "Subject To, Bounds or End")
        if self.token.kind != "eof":
            raise InputError("something follows End", help="remove it, or move it above End")
        return program

    def _sign(self) -> str:
        negative = False
        while sign := self._take("sign"):
            negative ^= sign == "-"
        return "-" * negative

    def _sum(self, within_line: bool = False) -> Form:
        """With `within_line`, a sum that is only a number so far ends with its line."""
        terms, constant, is_first = [], Fraction(0), True
        while self.token.kind == "sign" or (is_first and self.token.kind in ("number", "name")):
            sign, number, is_first = self._sign(), self._take("number"), False
            if number is None or (self.token.kind == "name" and not (within_line and self.token.starts_line)):
                terms.append(self._program.term(sign + (number or "1"), self._need("name", "a variable")))
            else:
                constant += self._program.numbers[sign + number]
                if within_line and not terms and self.token.starts_line:
                    break
        return Form(tuple(terms), Interval(constant))

    def _relation(self) -> str:
        text = self._need("relation", "<=, >= or =")
        return _RELATIONS.get(text, text)

    def _value(self) -> Bound:
        place = self.token.span
        return self._program.limit(self._sign() + self._need("number", "a number"), place)

    def _row(self) -> None:
        name, place = self._take("label") or "", self.token.span
        is_open = re.match(
            r"[-+]? *inf(inity)? *[<>=]", place.source.text[place.start : place.start + 30], re.IGNORECASE
        )
        limit, left = (self._value(), Form()) if is_open else (None, self._sum())
        relation = self._relation()
        if left.terms:
            self._program.row(name, left, *_ends(relation, self._value()))
        else:  # a range, or a row written from right to left
            ends, right = _ends(_flipped(relation), limit or left.constant.lo), self._sum(within_line=True)
            if self.token.kind == "relation":
                if relation == "=" or self._relation() != relation:
                    raise InputError("the two relations of a range must point the same way")
                other = _ends(relation, self._value())
                ends = max(ends[0], other[0]), min(ends[1], other[1])
            self._program.row(name, right, *ends)
        if not (self.token.starts_line or self.token.kind == "label"):
            raise InputError("the right side of a row is one number", help="move the variables to the left side")

    def _bound(self) -> None:
        limits = []
        if self.token.kind != "name":
            value = self._value()
            limits.append((_flipped(self._relation()), value))
        name = self._need("name", "a variable")
        if not limits and self.token.text.lower() == "free":
            self._take("name")
            limits = [(">=", -inf), ("<=", inf)]
        elif not limits or self.token.kind == "relation":
            limits.append((self._relation(), self._value()))
        for relation, value in limits:
            self._program.bound(name, None if relation == "<=" else value, None if relation == ">=" else value)


def _flipped(relation: str) -> str:
    return {"<=": ">=", ">=": "<=", "=": "="}[relation]


def _ends(relation: str, value: Bound) -> tuple[Bound, Bound]:
    return -inf if relation == "<=" else value, inf if relation == ">=" else value
