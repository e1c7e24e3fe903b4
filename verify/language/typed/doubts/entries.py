"""Doubts about where one entry of a vector or a matrix ends and the next begins."""

from collections.abc import Iterator
from itertools import pairwise

from verify.base.errors import InputError
from verify.language.typed.page import Page
from verify.language.typed.spacing import gap
from verify.language.typed.tokens import FACTOR_STARTS, OPERANDS, Line, has_names, kind_at, partner, span_of, top_level

_HELP = "put a comma between entries and ; between rows; write a range like [1, 1.2], and arithmetic in brackets"


def arrays_in(page: Page, tokens: Line) -> Iterator[range]:
    """The positions inside each `vector( )` and `matrix( )`."""
    for k, token in enumerate(tokens):
        is_call = token.kind == "NAME" and kind_at(tokens, k + 1) == "("
        if is_call and token.value.lower() in ("vector", "matrix") and not page.defines(token.value):
            yield range(k + 2, partner(tokens, k + 1) or k)


def examine(page: Page, tokens: Line) -> None:
    for positions in arrays_in(page, tokens):
        inside = tokens[positions.start : positions.stop]
        outer = list(top_level(inside))
        if any(inside[k].kind == "for" for k in outer):
            continue
        breaks = [k for k in outer if inside[k].kind in (",", ";")]
        for start, end in pairwise([-1, *breaks, len(inside)]):
            _entry(inside[start + 1 : end])
        if tokens[positions.start - 2].span.text.lower() == "matrix":
            _rows_in_brackets(page, inside, [inside[k].kind for k in outer])
        _commas(page, inside, [k for k in breaks if inside[k].value == ","])


def _entry(tokens: Line) -> None:
    """`1 -2` and `[1, 2] [3, 4]` are two entries to MATLAB, and `1-1.2` is a range in many tables."""
    is_literal = not has_names(tokens)
    for k in top_level(tokens):
        if not k or tokens[k - 1].kind not in OPERANDS:
            continue
        is_sign = tokens[k].kind in ("+", "-") and k + 1 < len(tokens)
        is_own_sign = is_sign and bool(gap(tokens[k - 1], tokens[k])) and not gap(tokens[k], tokens[k + 1])
        if is_own_sign or (is_literal and (is_sign or tokens[k].kind in FACTOR_STARTS)):
            raise InputError("is this one entry, a range, or two entries?", span_of(tokens), _HELP)


def _rows_in_brackets(page: Page, tokens: Line, shape: list[str]) -> None:
    """To NumPy, the brackets of `matrix([1, 2], [3, 4])` hold rows."""
    if set(shape) == {"[", ","}:
        message = "this is read as one row of intervals, but each bracket may be meant as a row"
        page.warn(message, span_of(tokens), "write matrix(1, 2; 3, 4) for rows, and vector([1, 2], [3, 4]) for one")


def _commas(page: Page, tokens: Line, commas: list[int]) -> None:
    """In `1,5, 2,5` some commas are set unlike the others."""
    between = [k for k in commas if kind_at(tokens, k - 1) == "NUMBER" and kind_at(tokens, k + 1) == "NUMBER"]
    tight = [k for k in between if not gap(tokens[k], tokens[k + 1]) and tokens[k].span.text == ","]
    has_zero_first = [k for k in tight if tokens[k + 1].value[0] == "0" and tokens[k + 1].value[1:2].isdigit()]
    is_spaced = any(gap(tokens[k], tokens[k + 1]) == " " for k in commas if k + 1 < len(tokens))
    if tight and (is_spaced or has_zero_first):
        k = (has_zero_first or tight)[0]
        message = "this is read as two entries, but may be one number with a comma in it"
        page.warn(message, span_of(tokens[k - 1 : k + 2]), "write decimals with a point, and a space after each comma")
