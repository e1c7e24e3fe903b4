"""Where the rows and declarations of a model start and end. What could be read in two ways is refused."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from verify import limits
from verify.errors import InputError
from verify.language import spellings
from verify.language.scanner import OPERANDS, Token

Line = list[Token]

RELATIONS = frozenset(["<=", ">=", "<", ">", "=", "!=", "is", "in"])
INFIX = RELATIONS | {"*", "/", "^", "±", "..", "~=", "->", "<->", "and", "or", "for", ":", "SCENARIO"}
SIGNS = ("+", "-", "TERMS")
_STARTS = (*SIGNS, "NAME", "[", "(", "⟨")


def dangles(token: Token) -> bool:
    return token.kind not in OPERANDS and token.kind not in ("STRING", "SCENARIO", ".")


def kinds(tokens: Line) -> list[str]:
    return [token.kind for token in tokens]


def rows_in(lines: list[Line], among_rows: bool, subscripted: Callable[[str, int], str]) -> Iterator[Line]:
    for joined in _joined(_pieces(lines), among_rows):
        for row in _indexed(list(_separated(tidy(joined))), subscripted):
            if row := tidy(row):
                yield row


def _pieces(lines: list[Line]) -> list[Line]:
    """Lines that surely belong together, because one ends or starts with an operator."""
    pieces: list[Line] = [[]]
    for line in lines:
        piece = pieces[-1]
        is_names = all(token.kind in ("NAME", ",") for token in piece[-20:])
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
    seen_relation = False
    for i, (token, following) in enumerate(pairwise(line)):
        depth += (token.kind in "([⟨") - (token.kind in ")]⟩")
        seen_relation |= token.kind in RELATIONS or _is_kind(token)
        if depth or not seen_relation or i >= last_relation:
            continue
        in_number = (
            following.kind == "NUMBER" and following.span.start == token.span.end and line[i - 1].kind == "NUMBER"
        )
        if (token.kind == "," and not in_number) or token.kind == "and":
            _refuse_shared_bounds(line[start:i], token, line[i + 1 : i + 4])
            yield line[start:i]
            start, seen_relation = i + 1, False
        elif (
            token.kind in OPERANDS
            and following.kind in (*_STARTS, "NUMBER")
            and _starts_row(line[i - 1], token, following)
        ):
            yield line[start : i + 1]
            start, seen_relation = i + 1, False
    yield line[start:]


def _starts_row(before: Token, token: Token, following: Token) -> bool:
    """Whether a row starts between two tokens, with one relation behind it on the line and another ahead."""
    gap = token.span.source.text[token.span.end : following.span.start]
    if "\n" in gap or _is_kind(following) or _is_kind(token):
        return False
    if re.search(r"\\q+uad|\$", gap):
        return True
    is_zero = before.kind in RELATIONS and token.value == "0" and following.kind == "NAME"
    if (is_zero or len(gap) > 1 or gap in ("\t", "&")) and token.kind not in ("NAME", "TERMS"):
        place = token.span.to(following.span)
        raise InputError("does a new row start here?", place, "put each row on its own line, or write * for a product")
    return False


def _refuse_shared_bounds(row: Line, comma: Token, after: Line) -> None:
    """`1 <= x, y <= 5` usually bounds both variables on both sides, and sometimes does not."""
    is_bound = comma.kind == "," and len(row) > 2 and row[-1].kind == "NAME" and not _has_names(row[:-1])
    if is_bound and row[-2].kind in RELATIONS and kinds(after[:2]) in (["NAME", row[-2].kind], ["NAME", ","]):
        raise InputError("do both bounds hold for each of these variables?", comma.span, "give each its own line")


def _indexed(rows: list[Line], subscripted: Callable[[str, int], str]) -> Iterator[Line]:
    """`x_j >= 0, j = 1, ..., 4` is a declaration of x_1 to x_4."""
    if len(rows) == 2 and kinds(rows[0][:1]) == ["NAME"] and kinds(rows[1][:2]) == ["NAME", "="]:
        (name, *rest), (index, _, *listed) = rows
        stem = re.fullmatch(rf"(\w+?)_?{re.escape(index.value)}", name.value)
        text = "".join(".." if token.kind == ".." else token.span.text for token in listed)
        if stem and "," in text + "," * (".." in text) and re.fullmatch(r"\d{1,9}(,\d{1,9})*(,?\.\.,?\d{1,9})?", text):
            numbers = [int(number) for number in re.findall(r"\d+", text)]
            if ".." in text and numbers[:-1] == list(range(numbers[0], numbers[0] + len(numbers) - 1)):
                limits.require(numbers[-1], limits.WEIGHTS, "this index", index.span)
                numbers = list(range(numbers[0], numbers[-1] + 1))
            elif ".." in text:
                raise InputError("only an index that counts up by 1 is understood", index.span, "list the variables")
            yield from ([name._replace(value=subscripted(stem[1], k)), *rest] for k in numbers)
            return
    yield from rows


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
