r"""What indices run over, however a paper says it: `i = 1, \dots, m`, `\forall j \in J`, `1 <= i <= m, i != j`."""

from collections.abc import Container, Iterator
from itertools import pairwise
from typing import NamedTuple

from verify.language.typed.tokens import (
    CLOSING,
    FACTOR_STARTS,
    OPENING,
    OPERANDS,
    RELATIONS,
    SIGNS,
    Line,
    Token,
    as_call,
    kind_at,
    kinds,
    partner,
    top_level,
)

_QUANTIFIERS = ("for", "forall")
_FILLERS = ("all", "each", "every")
_LEADS = (*_QUANTIFIERS, "if", "and", ",", ";")


class Ranges(NamedTuple):
    """Each index is spelled as the grammar has it: `i = 1 .. m`, `i in VECTOR`, or just `i`."""

    indices: list[Line]
    conditions: list[Line]

    def tokens(self, place: Token) -> Line:
        """As `for i = 1..m; j in J if (i != j)`."""
        written: Line = []
        for k, index in enumerate(self.indices):
            written += [index[0].made(";") if k else place.made("for"), *index]
        for k, condition in enumerate(self.conditions):
            written += [condition[0].made("and" if k else "if"), *bracketed(with_sets(condition))]
        return written


class _Piece(NamedTuple):
    """What stands between two commas, or the like."""

    leads: list[str]  # the words and marks before it
    tokens: Line
    end: int


def bracketed(tokens: Line) -> Line:
    return [tokens[0].made("("), *tokens, tokens[-1].made(")", at_end=True)]


def with_sets(condition: Line) -> Line:
    """With `k in {1, 2}` as membership in a vector."""
    written: Line = []
    for k, token in enumerate(condition):
        if token.value == "{" and token.kind == "(" and kind_at(condition, k - 1) == "in":
            written.append(token.made("NAME", "vector"))
        written.append(token)
    return written


def ranges_at(
    tokens: Line, start: int, is_announced: bool = False, subscripts: Container[str] | None = None
) -> tuple[Ranges, int]:
    """As much as can be read as ranges from `start` on, and where that ends. There may be none.

    `is_announced`: a name alone is an index, as it is after `for` or under a sum's sign.
    Among rows, `subscripts` are the names that stand in one. What could be a row, such as `t = 4` or `0 <= t <= 4`,
    is a range only for those.
    """
    pieces = list(_pieces(tokens, start))
    ranges, k = Ranges([], []), 0
    while k < len(pieces):
        has_word = any(lead in _QUANTIFIERS for lead in pieces[k].leads)
        is_announced |= has_word
        found, taken = _next(pieces[k:], {index[0].value for index in ranges.indices}, is_announced)
        could_be_row = not has_word and not any(_has_several_values(piece.tokens) for piece in pieces[k : k + taken])
        could_be_row &= taken <= len(found.indices)  # `t = 4, 5` could not
        is_unknown = subscripts is not None and any(index[0].value not in subscripts for index in found.indices)
        if not taken or (could_be_row and is_unknown):
            break
        ranges = Ranges(ranges.indices + found.indices, ranges.conditions + found.conditions)
        k += taken
    return ranges, pieces[k - 1].end if k else start


def _has_several_values(tokens: Line) -> bool:
    return any(token.kind == ".." or (token.kind, token.value) == ("(", "{") for token in tokens)


def _pieces(tokens: Line, start: int) -> Iterator[_Piece]:
    leads: list[str] = []
    piece: Line = []
    depth, end = 0, len(tokens)
    for k in range(start, len(tokens)):
        token = tokens[k]
        word = "if" if _starts_condition(tokens, k) else token.kind
        if not depth and (token.kind in CLOSING or token.kind in (":", ".")):
            end = k
            break
        if not depth and "if" in leads:
            piece.append(token)  # all the rest is the condition
        elif not depth and word in _LEADS:
            if piece:
                yield _Piece(leads, piece, k)
                leads, piece = [], []
            leads.append(word)
        elif not piece and "for" in leads and token.value in _FILLERS and kind_at(tokens, k + 1) == "NAME":
            continue
        else:
            if not depth and piece and piece[-1].kind in OPERANDS and starts_range(tokens, k):
                yield _Piece(leads, piece, k)
                leads, piece = [], []
            piece.append(token)
        depth += (token.kind in OPENING) - (token.kind in CLOSING)
    if piece:
        yield _Piece(leads, piece, end)


def _starts_condition(tokens: Line, k: int) -> bool:
    """Anywhere else, `if` is a name."""
    if tokens[k].kind != "NAME" or tokens[k].span.text.lower() != "if":
        return False
    return kind_at(tokens, k - 1) in ("", ",", *OPERANDS) and kind_at(tokens, k + 1) in (*FACTOR_STARTS, "not", "-")


def starts_range(tokens: Line, k: int) -> bool:
    return tokens[k].kind == "NAME" and _is_plain(tokens[k]) and kind_at(tokens, k + 1) in ("=", "in")


def _is_plain(token: Token) -> bool:
    """Whether it has no index of its own."""
    return not any(c.isalpha() for c in token.spelling.partition("_")[2])


def _next(pieces: list[_Piece], known: set[str], is_announced: bool) -> tuple[Ranges, int]:
    """What the first pieces say, and how many they are."""
    first = pieces[0].tokens
    if "if" in pieces[0].leads:
        return Ranges([], [_without_commas(first)]), 1
    lone = next((k for k, piece in enumerate(pieces) if not _is_lone_index(piece.tokens)), len(pieces))
    if lone < len(pieces) and _has_values(pieces[lone]) and pieces[lone].tokens[0].value not in known:
        values, taken = _values(pieces[lone:])
        is_shared = all(piece.leads == [","] for piece in pieces[1 : lone + 1])  # as in `i, j = 1..n`
        if taken and is_shared:
            return Ranges([[piece.tokens[0], *values] for piece in pieces[: lone + 1]], []), lone + taken
    if lone:
        found = Ranges([first], []) if is_announced else None
    else:
        found = _pairs(first) or _comparison(first, known, is_announced)
    return (Ranges([], []), 0) if found is None else (found, 1)


def _has_values(piece: _Piece) -> bool:
    """Right after `for`, even a name with a subscript is an index."""
    return starts_range(piece.tokens, 0) or ("for" in piece.leads and kinds(piece.tokens[:2]) == ["NAME", "="])


def _pairs(tokens: Line) -> Ranges | None:
    """`(i, j) in I × J`."""
    if kinds(tokens) != ["(", "NAME", ",", "NAME", ")", "in", "NAME", "*", "NAME"]:
        return None
    return Ranges([[tokens[1], tokens[5], tokens[6]], [tokens[3], tokens[5], tokens[8]]], [])


def _is_lone_index(tokens: Line) -> bool:
    return len(tokens) == 1 and tokens[0].kind == "NAME" and not tokens[0].spelling


def _without_commas(condition: Line) -> Line:
    commas = {k for k in top_level(condition) if condition[k].kind == ","}
    return [token._replace(kind="and") if k in commas else token for k, token in enumerate(condition)]


def _comparison(tokens: Line, known: set[str], is_announced: bool) -> Ranges | None:
    """`1 <= i < j <= m` gives two ranges. `i != j` is a condition, which under a sum's sign also names its index."""
    places = [k for k in top_level(tokens) if tokens[k].kind in RELATIONS]
    signs = [tokens[k].kind for k in places]
    sides = [tokens[start + 1 : end] for start, end in pairwise([-1, *places, len(tokens)])]
    if not signs or not all(sides) or any(token.kind == "TERMS" or not _is_plain(token) for token in tokens):
        return None
    first, *middle, last = sides
    is_chain = signs[0] == signs[-1] == "<=" and set(signs) <= {"<=", "<"}
    if middle and is_chain and all(_is_lone_index(side) and side[0].value not in known for side in middle):
        indices = [[side[0], first[0].made("="), *first, last[0].made(".."), *last] for side in middle]
        return Ranges(indices, [tokens] if middle[1:] else [])
    if is_announced and not known and _is_lone_index(first) and signs[0] not in ("=", "in"):
        return Ranges([first], [tokens])
    has_index = any(token.kind == "NAME" and token.value in known for token in tokens)
    return Ranges([], [tokens]) if has_index and signs[0] != "=" else None


def _values(pieces: list[_Piece]) -> tuple[Line, int]:
    """What follows an index, as `= 1, 2 .. n` or as `in VECTOR`, and how many pieces that took."""
    sign, *first = pieces[0].tokens[1:]
    if not first or _has_relation(first):
        return [], 0
    if first[0].value == "{" and partner(first, 0) == len(first) - 1:
        inner = list(_pieces([pieces[0].tokens[0], sign._replace(kind="="), *first[1:-1]], 0))
        values, taken = _values(inner)
        return (values, 1) if taken == len(inner) else ([], 0)
    if sign.kind == "in" and len(first) == 1 and first[0].span.text[0] == "[":  # [n] is 1..n
        return [sign._replace(kind="="), sign.made("NUMBER", "1"), sign.made(".."), *first], 1
    items = [first]
    for piece in pieces[1:]:
        if piece.leads != [","] or _has_relation(piece.tokens) or _is_complete(items):
            break
        items.append(piece.tokens)
    if _is_complete(items):
        counted = _counted(items)
        return ([sign._replace(kind="="), *counted], len(items)) if counted else ([], 0)
    if sign.kind == "in":
        return [sign, *first], 1
    count = next((k for k, item in enumerate(items) if k and item[-1].kind != "NUMBER"), len(items))
    listed = [token for item in items[:count] for token in (item[0].made(","), *item)][1:]
    return [sign._replace(kind="in"), *as_call("vector", bracketed(listed))], count


def _has_relation(tokens: Line) -> bool:
    return any(token.kind in RELATIONS for token in tokens)


def _is_complete(items: list[Line]) -> bool:
    """Whether they hold dots, and a last value after those."""
    return any(token.kind == ".." for item in items[-2:] for token in item) and items[-1][-1].kind != ".."


def _counted(items: list[Line]) -> Line:
    """`1, 2, ..., n` as `1, 2 .. n`. Nothing if the dots belong to a sum."""
    written = list(items[0])
    for item in items[1:]:
        if written[-1].kind != ".." and item[0].kind != "..":
            written.append(item[0].made(","))
        written += item
    dots = kinds(written).index("..")
    is_in_sum = not dots or written[dots - 1].kind in SIGNS or written[dots + 1].kind in ("+", "TERMS")
    return [] if is_in_sum else written
