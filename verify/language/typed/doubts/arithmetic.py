"""What the grammar would take as arithmetic, though a page may have meant something else by it.

A reading that no one would type on purpose is refused. One that someone might stands, with a warning.
"""

import re
from itertools import pairwise

from verify.base.errors import InputError, Span
from verify.language.typed.doubts import entries, margins, numbers_apart
from verify.language.typed.page import Page
from verify.language.typed.spacing import gap, is_in_margin, is_set_apart, touch
from verify.language.typed.tokens import (
    FACTOR_STARTS,
    INFIX,
    OPENING,
    OPERANDS,
    RELATIONS,
    SIGNS,
    Line,
    Token,
    has_names,
    kind_at,
    kinds,
    partner,
    span_of,
)

_LONG_DASHES = "—―"
_NUMBERS_IN_BRACKETS = re.compile(r"[(\[] *[1-9][0-9]{0,2}(?: ?[-,] ?[1-9][0-9]{0,2})* *[)\]]")
_ALIGNMENT = re.compile(r"(?:\n|\\\\) *&")
_ABOUT_EQUAL = ("≈", "≃", "≅", r"\approx", r"\simeq", r"\cong")


def examine(page: Page, tokens: Line, in_model: bool) -> None:
    """Refuse, or warn of, whatever has a second reading in one statement."""
    entries.examine(page, tokens)
    margins.examine(page, tokens, in_model)
    for k, token in enumerate(tokens):
        if token.kind == "NUMBER":
            numbers_apart.fallen_exponent(page, tokens, k)
            numbers_apart.dash_range(page, tokens, k, in_model)
        elif token.kind == "=" and token.value in _ABOUT_EQUAL and tokens[0].kind != "SENSE":
            page.warn("this is read as =, so both sides must rank exactly the same", token.span, "write = for that")
        elif token.kind == "/" and not in_model:
            _divisor(page, tokens, k)
        elif token.kind in ("-", "±"):
            _sign(page, tokens, k)
        elif token.value == "{" and token.kind == "(":
            _unseen_brace(page, tokens, k)
        if k and tokens[k - 1].kind in OPERANDS and token.kind not in INFIX:
            _neighbours(page, tokens, k, in_model)


def _sign(page: Page, tokens: Line, k: int) -> None:
    token, pair = tokens[k], tokens[k : k + 2]
    if token.span.text in _LONG_DASHES:
        page.warn("this long dash is read as a minus, but may be punctuation", token.span, "write - for a minus")
    elif kinds(pair) == ["-", "-"] and touch(pair) and kind_at(tokens, k - 1) != "-":
        page.warn("these dashes are read as a minus each", span_of(pair), "write one sign, or remove them")
    elif token.value == "+-" and len(pair) == 2 and touch(pair):
        page.warn("this +- is read as ±, but may add a negative number", token.span, "write 6 ± 1, or 6 - 1")


def _divisor(page: Page, tokens: Line, k: int) -> None:
    """`a/2b` is (a/2) b to some and a/(2 b) to others. A model cannot divide by a variable, so has one reading."""
    end = k + 1
    while kind_at(tokens, end) in ("-", "+"):
        end += 1
    while kind_at(tokens, end) in FACTOR_STARTS:
        if kinds(tokens[end : end + 2]) == ["NAME", "("]:
            end += 1
        if tokens[end].kind in OPENING:
            end = partner(tokens, end) or end
        if kind_at(tokens, end + 1) != "^":
            break
        end += 2
    if kind_at(tokens, end + 1) not in FACTOR_STARTS or tokens[k].value == "}":
        return
    is_fraction = kinds(tokens[max(0, k - 1) : end + 1]) == ["NUMBER", "/", "NUMBER"]
    if not (is_fraction and gap(tokens[end], tokens[end + 1])):
        message = "this is read as (a/b)*c, but may be meant as a/(b*c)"
        page.warn(message, span_of(tokens[k : end + 2]), "write (a/2)*b, or a/(2*b)")


def _unseen_brace(page: Page, tokens: Line, k: int) -> None:
    """LaTeX sets `2{x + y}` as 2x + y."""
    end = partner(tokens, k)
    if end is None or tokens[k].span.text != "{" or not page.has_commands or kind_at(tokens, k - 1) == "^":
        return
    if k and tokens[k - 1].span.text == r"\sqrt":
        return
    is_sum = any(a.kind in OPERANDS and b.kind in SIGNS for a, b in pairwise(tokens[k + 1 : end]))
    is_bound_left = kind_at(tokens, k - 1) in (*OPERANDS, "-", "*", "/")
    if is_sum and (is_bound_left or kind_at(tokens, end + 1) in (*FACTOR_STARTS, "*", "/", "^")):
        message = "these braces are read as brackets, though LaTeX does not show them"
        page.warn(message, span_of(tokens[k : end + 1]), "write round brackets, or none")


def _neighbours(page: Page, tokens: Line, k: int, in_model: bool) -> None:
    """The token at k follows an operand, with a sign or with nothing between them."""
    before, token = tokens[k - 1], tokens[k]
    between = gap(before, token)
    if not in_model and token.kind in (*SIGNS, *FACTOR_STARTS) and (found := _ALIGNMENT.search(between)):
        place = Span(page.source, before.span.end + found.end() - 1, before.span.end + found.end())
        help = "write `and`; or remove it, if the formula just goes on"
        if token.kind not in SIGNS or not page.has_commands:
            raise InputError("is this & the word `and`, or LaTeX's mark of alignment?", place, help)
        page.warn("this & is taken for LaTeX's mark of alignment, but may mean `and`", place, help)
    if token.kind not in FACTOR_STARTS or (before.kind == "NAME" and token.kind in ("NAME", "(")):
        return  # a call; or words, which never make a product
    end = k if token.kind not in OPENING else partner(tokens, k) or k
    factor, is_last = tokens[k : end + 1], end + 1 == len(tokens)
    help = "remove it; or if it is a factor, put * before it"
    if kinds(factor) == ["(", "NUMBER", ")"] and token.value == "(" and kind_at(tokens, end + 1) != "^":
        raise InputError("is this a factor or an equation's number?", span_of(factor), "remove it, or put * before it")
    if token.kind in OPENING and not has_names(factor) and kind_at(tokens, end + 1) not in (*FACTOR_STARTS, "*"):
        _last_factor(page, before, factor, in_model, is_last)
    elif "\n" in between:
        page.warn("this is read as a factor of what ends the line above", span_of(factor), help)
    elif not in_model and is_set_apart(before, token) and gap(before, token).strip():
        page.warn("this is read as a factor, but a new formula may start here", span_of(factor), "write * or `and`")
    elif is_last and is_in_margin(before, token) and any(each.kind in RELATIONS for each in tokens):
        page.warn("this is read as a factor, though it is set apart like a note in the margin", span_of(factor), help)


def _last_factor(page: Page, before: Token, factor: Line, in_model: bool, is_last: bool) -> None:
    """A coefficient stands before what it multiplies. Numbers in brackets that stand after it are seldom one."""
    place = span_of(factor)
    is_shaped = _NUMBERS_IN_BRACKETS.fullmatch(page.plain(place))
    other = "a citation" if factor[0].kind == "[" else "an equation's number"
    help = "remove it; or if it is a factor, put * before it"
    if is_shaped and is_last and is_in_margin(before, factor[0]):
        raise InputError(f"is this a factor or {other}?", place, help)
    is_spaced = bool(gap(before, factor[0]))
    if before.value == "10" and factor[0].kind == "(" and kinds(factor[1:-1]) == ["-", "NUMBER"]:
        page.warn("this is read as a factor, but may be an exponent that fell to the line", place, "write 10^-3, or *")
    elif (is_shaped or is_spaced) if in_model else (is_shaped and (is_spaced or factor[0].kind == "(")):
        page.warn(f"this is read as a factor, but may be {other}", place, help)
