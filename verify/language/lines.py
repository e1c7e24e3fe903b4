"""Tokens to statements: where each one starts and ends, though it may run over several lines."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from verify.errors import InputError
from verify.language import spellings
from verify.language.scanner import OPERANDS, Scanner, Token

RELATIONS = frozenset(["<=", ">=", "<", ">", "=", "!=", "is", "in"])
_INFIX = RELATIONS | {"*", "/", "^", "±", "..", "~=", "->", "<->", "and", "or", "for", ":", "SCENARIO"}
_SIGNS = ("+", "-", "TERMS")
_MODEL = ("SENSE", "subject to", "variables")

_ROW = re.compile(r" *:(?![^#\n]*\bfor\b)[^#\n]*[<>=≤≥≼≽]")

Line = list[Token]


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
            yield Statement("statement", _tidy([head, *(token for line in lines[:size] for token in line)]))
            lines = lines[size:]
            section = "" if head.kind == "SENSE" else section
        for tokens in filter(None, map(_tidy, _rows(lines, section))):
            if section == "variables" or _is_declaration(tokens):
                yield Statement("declaration", [_plain(token) for token in tokens])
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
    for token in scanner:
        line = lines[-1]
        if token.kind in ("NEWLINE", "BREAK"):
            lines += [[]] * bool(line) + [[] for _ in range(token.kind == "BREAK")]
            last = None if token.kind == "BREAK" else last
            continue
        dangling = last is not None and head is not None and head.kind not in _MODEL and _dangles(last)
        opener = _opener(token) if token.kind == "subject to" or not (line or last is head is not None) else None
        in_rows = head is not None and head.kind == "subject to"
        if opener and in_rows and opener.kind not in ("subject to", "variables") and _names_a_row(token):
            opener = None
        if opener and not (dangling and opener.kind in ("alpha", "SENSE")):
            yield head, lines
            head, lines, last = opener, [[]], opener
            scanner.in_model = head.kind in _MODEL
        elif (
            last is head and head is not None and token.kind in (":", ".", "=") and head.kind not in ("point", "claim")
        ):
            continue
        else:
            line.append(token)
            last = token
    yield head, lines


def _opener(token: Token) -> Token | None:
    if token.kind == "subject to":
        return token
    word = token.value.lower() if token.kind == "NAME" and token.span.text[0] not in "`[" else ""
    if word in spellings.SENSES:
        return token._replace(kind="SENSE", value=spellings.SENSES[word])
    return token._replace(kind=spellings.OPENERS[word]) if word in spellings.OPENERS else None


def _names_a_row(token: Token) -> bool:
    """Whether a word such as `weights` or `max` is followed by a colon and a row."""
    return bool(_ROW.match(token.span.source.text, token.span.end))


def _dangles(token: Token) -> bool:
    return token.kind not in OPERANDS and token.kind not in ("STRING", "SCENARIO", ".")


def _length(head: Token, lines: list[Line]) -> int:
    """How many of the lines belong to the statement that `head` opens. An objective loses its name here."""
    if head.kind == "SENSE":
        while len(lines) > 1 and not lines[0]:
            del lines[0]
        if [token.kind for token in lines[0][:2]] in (["NAME", "="], ["NAME", ":"]):
            del lines[0][:2]
    last, in_header = head, head.kind == "claim"
    for size, line in enumerate(lines):
        if not line and size:
            return size
        joins = _dangles(last) and not (last.kind == "," and head.kind == "SENSE")
        if line and not (joins or in_header or line[0].kind in _INFIX or line[0].kind in (*_SIGNS, ",")):
            if head.kind == "point" and [token.kind for token in line[:2]] == ["NAME", "="]:
                line.insert(0, line[0]._replace(kind=","))
            else:
                return size
        last = line[-1] if line else last
        in_header = in_header and not any(token.kind == ":" for token in line)
    return len(lines)


def _rows(lines: list[Line], section: str) -> Iterator[Line]:
    """The rows among the lines. A line that starts with a sign may go on with a row or start one."""
    pieces: list[Line] = [[]]
    for line in lines:
        piece = pieces[-1]
        is_names = all(token.kind in ("NAME", ",") for token in piece[-20:])
        if line and piece and ((_dangles(piece[-1]) and (piece[-1].kind != "," or is_names)) or line[0].kind in _INFIX):
            piece += line
        else:
            pieces.append(list(line))
    complete = [section != "subject to" or _has_relation(piece) for piece in pieces]
    # For each piece, the first one with a relation in the run of signed pieces that starts there.
    ahead: list[Line] = [[] for _ in range(len(pieces) + 1)]
    for k, piece in reversed(list(enumerate(pieces))):
        if piece and piece[0].kind in _SIGNS:
            ahead[k] = piece if complete[k] else ahead[k + 1]
    row: Line = []
    row_complete = False
    for k, piece in enumerate(pieces):
        signed = bool(row and piece) and piece[0].kind in _SIGNS and row[-1].kind not in (",", ".")
        if signed and (not row_complete or not ahead[k] or _goes_on(row, piece, ahead[k])):
            row += piece
            row_complete |= complete[k]
        else:
            yield from _split_at_commas(row)
            row, row_complete = list(piece), complete[k]
    yield from _split_at_commas(row)


def _goes_on(row: Line, piece: Line, related: Line) -> bool:
    """Whether a signed piece adds to a row that could have ended, or starts the row that `related` completes."""
    margin, here, there = (line[0].span.column for line in (row, piece, related))
    first_relation = next((i for i, token in enumerate(row) if token.kind in RELATIONS), 0)
    start = 2 if row[1:2] and row[1].kind == ":" else 0
    may_be_chain = not any(token.kind in ("NAME", "TERMS") for token in row[start:first_relation])
    if here <= margin or (piece is related and not may_be_chain):
        return False
    if there <= margin:
        return True
    raise InputError(
        "this line could go on with the row above, or start a new row",
        piece[0].span._replace(end=piece[0].span.start + 1),
        "to go on, move its sign to the end of the line above; to start a row, give it a name such as `c2:`",
    )


def _has_relation(tokens: Line) -> bool:
    return any(token.kind in RELATIONS for token in tokens) or _is_declaration(tokens)


def _split_at_commas(row: Line) -> Iterator[Line]:
    """`x >= 0, y >= 0` is two rows. A comma that touches digits on both sides is left to be refused."""
    start = depth = 0
    seen_relation = False
    for i, token in enumerate(row[:-1]):
        depth += (token.kind in "([⟨") - (token.kind in ")]⟩")
        seen_relation |= token.kind in RELATIONS or (token.kind == "NAME" and token.value in spellings.KINDS)
        in_number = row[i + 1].kind == "NUMBER" and row[i + 1].span.start == token.span.end
        if token.kind == "," and not depth and seen_relation and not in_number:
            yield row[start:i]
            start, seen_relation = i + 1, False
    yield row[start:]


def _is_declaration(tokens: Line) -> bool:
    if len(tokens) < 2 or tokens[0].kind != "NAME":
        return False
    word = tokens[2] if tokens[1].span.text.lower() in ("is", "are") and len(tokens) > 2 else tokens[1]
    return tokens[1].kind == "," or word.span.text.lower().replace("-", "").split(" ")[0] in (*spellings.KINDS, "crisp")


def _plain(token: Token) -> Token:
    return token._replace(kind="is") if token.span.text.lower() == "are" else token


def _tidy(tokens: Line) -> Line:
    """Without the punctuation and the equation number that a paper puts at the end of a line."""
    if [token.kind for token in tokens[-3:]] == ["(", "NUMBER", ")"] and tokens[-3].value == "(":
        source, start, _ = tokens[-3].span
        gap = source.text[tokens[-4].span.end : start] if len(tokens) > 3 else "  "
        if len(tokens) == 3 or tokens[-4].kind in (",", ".") or (tokens[-4].kind in OPERANDS and gap not in ("", " ")):
            tokens = tokens[:-3]
    return tokens[:-1] if tokens and tokens[-1].kind in (",", ".") else tokens
