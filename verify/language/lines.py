"""Tokens to statements: where each one starts and ends, though it may run over several lines."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from verify import limits
from verify.errors import InputError
from verify.language import spellings
from verify.language.rows import INFIX, SIGNS, Line, dangles, is_declaration, kinds, rows_in, tidy
from verify.language.scanner import Scanner, Token

_MODEL = ("SENSE", "subject to", "variables")
_NAMES_A_ROW = re.compile(r" *:(?![^#\n]*\bfor\b)[^#\n]*[<>=≤≥≼≽]")
_OBJECTIVE_NAMES = re.compile(r"NAME (\( NAME (, NAME )*\) )?[=:]")
_WORDS = {"are": "is", "and": ","}  # as in `x and y are free`


class Statement(NamedTuple):
    rule: str  # the grammar's start symbol
    tokens: Line


def statements(scanner: Scanner) -> Iterator[Statement]:
    section = ""
    for head, lines in _blocks(scanner):
        if head is not None and head.kind in ("subject to", "variables", "end"):
            section = head.kind
        elif head is not None:
            size = _length(head, lines)
            tokens = [token for line in lines[:size] for token in line]
            if head.kind in ("claim", "define"):
                limits.require(len(tokens), limits.EXPANSION, "the length of this statement", head.span)
            yield Statement("statement", tidy([head, *(_unnamed(tokens) if head.kind == "SENSE" else tokens)]))
            lines = lines[size:]
            section = "" if head.kind == "SENSE" else section
        for tokens in rows_in(lines, section == "subject to", scanner.subscripted):
            if section == "variables" or is_declaration(tokens):
                yield Statement(
                    "declaration", [t._replace(kind=_WORDS.get(t.span.text.lower(), t.kind)) for t in tokens]
                )
            elif section == "subject to":
                yield Statement("row", tokens)
            else:
                raise InputError(
                    f"a statement cannot start with '{tokens[0].span.text[:30]}'",
                    tokens[0].span,
                    "start with alpha, weights, minimize, maximize, point, define or claim; rows follow `subject to`",
                )


def _blocks(scanner: Scanner) -> Iterator[tuple[Token | None, list[Line]]]:
    """Each opening word, with the lines up to the next one. A `;` leaves an empty line behind it."""
    head: Token | None = None
    lines: list[Line] = [[]]
    last: Token | None = None
    is_first = True  # on its line
    for token in scanner:
        line, inside = lines[-1], head.kind if head else ""
        if (
            token.kind == "BREAK"
            and inside == "weights"
            and line
            and re.match(r"; *[0-9]", token.span._replace(end=token.span.start + 9).text)
        ):
            raise InputError(
                "weights are separated by commas", token.span, "write decimals with a point: 0.2, 0.3, 0.5"
            )
        if token.kind in ("NEWLINE", "BREAK"):
            lines += [[] for _ in range(bool(line) + (token.kind == "BREAK" and inside != "point"))]
            last, is_first = None if token.kind == "BREAK" else last, True
            continue
        opener = _opener(token, inside, last) if is_first or token.kind == "subject to" else None
        is_first = False
        if opener:
            yield head, lines
            head, lines, last = opener, [[]], opener
            scanner.in_model = head.kind in _MODEL
        elif not (head and last is head and token.kind in (":", ".", "=") and inside not in ("point", "claim")):
            line.append(token)
            last = token
    yield head, lines


def _opener(token: Token, inside: str, last: Token | None) -> Token | None:
    if token.kind != "NAME" or token.span.text[0] in "`[":
        return token if token.kind == "subject to" else None
    word = token.value.lower()
    kind = "SENSE" if word in spellings.SENSES else spellings.OPENERS.get(word)
    if kind is None or (kind == "subject to" and inside != "SENSE"):
        return None
    if inside == "subject to" and kind != "variables" and _NAMES_A_ROW.match(token.span.source.text, token.span.end):
        return None
    if kind in ("alpha", "SENSE") and last and inside and inside not in (*_MODEL, "end") and dangles(last):
        return None  # a formula goes on with alpha, min( ) or max( )
    return token._replace(kind=kind, value=spellings.SENSES.get(word, word))


def _length(head: Token, lines: list[Line]) -> int:
    """How many of the lines belong to the statement that `head` opens."""
    last, in_header = head, head.kind == "claim"
    for size, line in enumerate(lines):
        if not line and size:
            return size
        joins = dangles(last) and not (last.kind == "," and head.kind == "SENSE")
        if line and not (joins or in_header or line[0].kind in INFIX or line[0].kind in (*SIGNS, ",")):
            if head.kind != "point" or kinds(line[:2]) != ["NAME", "="]:
                return size
            line.insert(0, line[0]._replace(kind=","))
        last = line[-1] if line else last
        in_header = in_header and ":" not in kinds(line)
    return len(lines)


def _unnamed(objective: Line) -> Line:
    """Without `Z =` or `f(x) =`."""
    name = _OBJECTIVE_NAMES.match(" ".join(kinds(objective[:40])))
    return objective[len(name[0].split()) :] if name else objective
