"""Where the rows and declarations of a model start and end. What could be read in two ways is refused."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from verify.errors import InputError
from verify.language import spellings
from verify.language.indices import written_out
from verify.language.scanner import OPERANDS, Token

Line = list[Token]

RELATIONS = frozenset(["<=", ">=", "<", ">", "=", "!=", "is", "in"])
INFIX = RELATIONS | {"*", "/", "^", "±", "..", "~=", "->", "<->", "and", "or", "for", ":", "SCENARIO"}
SIGNS = ("+", "-", "TERMS")
_STARTS = (*SIGNS, "NAME", "NUMBER", "[", "(", "⟨")


def dangles(token: Token) -> bool:
    return token.kind not in OPERANDS and token.kind not in ("STRING", "SCENARIO", ".")


def kinds(tokens: Line) -> list[str]:
    return [token.kind for token in tokens]


def rows_in(lines: list[Line], among_rows: bool, subscripted: Callable[[str, int], str]) -> Iterator[Line]:
    for joined in _joined(_pieces(lines), among_rows):
        for row in _separated(written_out(tidy(joined), subscripted)):
            if row := tidy(row):
                yield row


def _pieces(lines: list[Line]) -> list[Line]:
    """Lines that surely belong together, because one ends or starts with an operator."""
    pieces: list[Line] = [[]]
    for line in lines:
        piece = pieces[-1]
        is_names = all(token.kind in ("NAME", ",", "..") for token in piece[-20:])
        is_open = bool(piece) and dangles(piece[-1]) and (piece[-1].kind != "," or is_names)
        if line and piece and (is_open or line[0].kind in INFIX):
            piece += line
        elif kinds(line) != ["(", "NUMBER", ")"] or line[0].value != "(":  # an equation's number
            pieces.append(list(line))
    return pieces


def _joined(pieces: list[Line], among_rows: bool) -> Iterator[Line]:
    """A piece that starts with a sign may go on with a row, or start one."""
    complete = [not among_rows or _has_relation(piece) for piece in pieces]
    # For each piece, the first one with a relation in the run of signed pieces that starts there.
    ahead: list[Line] = [[] for _ in range(len(pieces) + 1)]
    for k, piece in reversed(list(enumerate(pieces))):
        if piece and piece[0].kind in SIGNS:
            ahead[k] = piece if complete[k] else ahead[k + 1]
    row: Line = []
    row_complete = False
    for k, piece in enumerate(pieces):
        if kinds(piece) == ["NUMBER"]:
            raise InputError(
                "a number stands alone: is it a page's number?", piece[0].span, "remove it, or join it to its row"
            )
        signed = bool(row and piece) and piece[0].kind in SIGNS and row[-1].kind not in (",", ".")
        if signed and (not row_complete or not ahead[k] or _goes_on(row, piece, ahead[k])):
            row += piece
            row_complete |= complete[k]
        else:
            yield row
            row, row_complete = list(piece), complete[k]
    yield row


def _goes_on(row: Line, piece: Line, related: Line) -> bool:
    """Whether a signed piece adds to a row that could have ended, or starts the row that `related` completes."""
    margin, here, there = (line[0].span.column for line in (row, piece, related))
    if piece is related:
        relations = [i for i, token in enumerate(row) if token.kind in RELATIONS]
        start = 2 if kinds(row[1:2]) == [":"] else 0
        may_be_chain = len(relations) == 1 and not _has_names(row[start : relations[0]])
        if not may_be_chain or (here <= margin and piece[0].span.text[0] != "+"):
            return False
    elif (here <= margin) != (there <= margin):  # indentation tells, if the two lines differ in it
        return here > margin
    raise InputError(
        "this line could go on with the row above, or start a new row",
        piece[0].span._replace(end=piece[0].span.start + 1),
        "to go on, move its sign to the end of the line above; to start a row, give it a name such as `c2:`",
    )


def _has_names(tokens: Line) -> bool:
    return any(token.kind in ("NAME", "TERMS") for token in tokens)


def _has_relation(tokens: Line) -> bool:
    return any(token.kind in RELATIONS for token in tokens) or is_declaration(tokens)


def _is_kind(token: Token) -> bool:
    return token.kind == "NAME" and token.span.text[0] != "`" and token.value.lower() in (*spellings.KINDS, "crisp")


def _separated(line: Line) -> Iterator[Line]:
    """`x >= 0, y >= 0` is two rows. A comma that touches digits on both sides is left to be refused."""
    last_relation = max((i for i, token in enumerate(line) if token.kind in RELATIONS or _is_kind(token)), default=0)
    start = depth = 0
    shape = ""  # of this row so far: n for a run of names, r for a relation
    for i, (token, following) in enumerate(pairwise(line)):
        depth += (token.kind in "([⟨") - (token.kind in ")]⟩")
        mark = "r" if token.kind in RELATIONS or _is_kind(token) else "n" * _has_names([token])
        shape = "" if token.kind == ":" else shape if shape.endswith(mark) else shape + mark
        if depth or "r" not in shape or i >= last_relation:
            continue
        in_number = kinds(line[i - 1 : i + 2 : 2]) == ["NUMBER"] * 2 and following.span.start == token.span.end
        if (token.kind == "," and not in_number) or token.kind == "and":
            _refuse_shared_bounds(line[start:i], token, line[i + 1 : i + 4])
            yield line[start:i]
            start, shape = i + 1, ""
        elif token.kind in OPERANDS and following.kind in _STARTS and _starts_row(token, following, shape == "nr"):
            yield line[start : i + 1]
            start, shape = i + 1, ""
    yield line[start:]


def _starts_row(token: Token, following: Token, could_end: bool) -> bool:
    """Whether a row starts between two tokens, with one relation behind it on the line and another ahead."""
    text = token.span.source.text
    gap = text[token.span.end : following.span.start]
    if not gap or "\n" in gap or _is_kind(following) or _is_kind(token):
        return False
    if re.search(r"\\q+uad|\$", gap):
        return True
    is_binary = following.kind in SIGNS and text[following.span.start + 1 : following.span.start + 2].isspace()
    if (could_end and not is_binary) or (gap != " " and not _has_names([token])):
        place = token.span.to(following.span)
        raise InputError("does a new row start here?", place, "put each row on its own line, or write * for a product")
    return False


def _refuse_shared_bounds(row: Line, comma: Token, after: Line) -> None:
    """`1 <= x, y <= 5` usually bounds both variables on both sides, and sometimes does not."""
    is_bound = comma.kind == "," and len(row) > 2 and row[-1].kind == "NAME" and not _has_names(row[:-1])
    if is_bound and row[-2].kind in RELATIONS and kinds(after[:2]) in (["NAME", row[-2].kind], ["NAME", ","]):
        raise InputError("do both bounds hold for each of these variables?", comma.span, "give each its own line")


def is_declaration(tokens: Line) -> bool:
    if len(tokens) < 2 or tokens[0].kind != "NAME":
        return False
    word = tokens[2] if tokens[1].span.text.lower() in ("is", "are") and len(tokens) > 2 else tokens[1]
    return tokens[1].kind in (",", "and") or _is_kind(word)


def tidy(tokens: Line) -> Line:
    """Without the punctuation and the equation number that a paper puts at the end of a line."""
    if kinds(tokens[-3:]) == ["(", "NUMBER", ")"] and tokens[-3].value == "(":
        source, start, _ = tokens[-3].span
        gap = source.text[tokens[-4].span.end : start] if len(tokens) > 3 else "  "
        if len(tokens) == 3 or tokens[-4].kind in (",", ".") or (tokens[-4].kind in OPERANDS and gap not in ("", " ")):
            tokens = tokens[:-3]
    return tokens[:-1] if tokens and tokens[-1].kind in (",", ".") else tokens
