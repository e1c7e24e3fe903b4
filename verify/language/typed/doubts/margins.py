"""Doubts about the two ends of each line of a formula, which is where a page's numbers and marks get in."""

import re
from collections.abc import Iterator
from itertools import pairwise, takewhile

from verify.base.errors import InputError
from verify.language.typed.doubts.entries import arrays_in
from verify.language.typed.page import Page
from verify.language.typed.spacing import are_two_lines, gap
from verify.language.typed.spellings import GREY
from verify.language.typed.tokens import FACTOR_STARTS, OPERANDS, RELATIONS, SIGNS, Line, Token, has_relation, span_of

_LABEL = re.compile(r"\( *(?:(?P<plain>[0-9.]+)|[1-9][0-9]{0,2}(?:-[1-9][0-9]?)*[a-z]?) *\)")
_PAGE_NUMBER = re.compile(r"[-+ ]*(?:[0-9]+(?:/[0-9]+)?|\([-0-9. ]+\))[-+ ]*|\[[1-9][0-9]?, ?[1-9][0-9]?\]")
_OPERATORS = ("+", "-", "*", "/", "^")
_CONNECTIVES = ("and", "or", "->", "<->", ":")
_WIDE = re.compile(r" {2,}|\t")
_BEFORE_A_SIDE = (*RELATIONS, "SENSE", "~=", "alpha", ":", ",")
_LABEL_HELP = "name a row like `c2:`; write a factor without brackets"


def examine(page: Page, tokens: Line, in_model: bool) -> None:
    lines = list(_lines(page, tokens))
    for k, line in enumerate(lines):
        above = lines[k - 1][-1] if k else None
        if k + 1 < len(lines):
            _loose_signs(page, line, lines[k + 1])
        if k and not in_model:
            _two_formulas(page, lines[k - 1], line)
        if k and line[0].span.text in GREY and has_relation(lines[k - 1]):
            message = "this ⊗ is read as a product with the line above, but may be the prefix of a new row"
            page.warn(message, line[0].span, "end the line above with a product's ⊗; name a row like `c2:`")
        is_typeset = above and above.kind in SIGNS and "\\\\" in gap(above, line[0])
        is_whole_side = above and above.kind in _BEFORE_A_SIDE and k + 1 == len(lines)
        if len(lines) > 1 and not (is_whole_side or is_typeset) and _PAGE_NUMBER.fullmatch(page.plain(span_of(line))):
            message = "this is read as part of a formula, but alone on its line may be a page's number or a label"
            page.warn(message, span_of(line), "remove it, or put it on one line with its neighbour")
        elif in_model:
            is_objective = line[0].kind == "SENSE"
            _label(page, line[1:] if is_objective else line, starts_row=k == 0 and not is_objective)
            _line_number(page, line)


def _lines(page: Page, tokens: Line) -> Iterator[Line]:
    """The lines of a matrix are not among them: `entries` sees to those."""
    starts = [k for k in range(1, len(tokens)) if are_two_lines(tokens[k - 1], tokens[k])]
    if starts:
        hidden = {k for inside in arrays_in(page, tokens) for k in (*inside, inside.stop)}
        starts = [k for k in starts if k not in hidden]
    for start, end in pairwise([0, *starts, len(tokens)]):
        yield tokens[start:end]


def _loose_signs(page: Page, line: Line, below: Line) -> None:
    """At a break, one sign joins two terms. Some journals repeat it, and any other may be a stray mark."""
    is_repeated = line[-1].kind in _OPERATORS and below[0].kind in (*SIGNS, "*")
    is_loose = line[-1].kind == "-" and (len(line) == 1 or line[-2].kind not in OPERANDS)
    is_star = line[-1].span.text in ("*", "∗") and len(line) > 1 and not gap(line[-2], line[-1])
    if is_repeated or is_loose or is_star:
        message = "this sign is read as part of the formula, but may be repeated below, or be a stray mark"
        page.warn(message, line[-1].span, "break a formula at one sign, between two of its terms")


def _two_formulas(page: Page, above: Line, line: Line) -> None:
    """A sign joins two lines of a theorem that compare something each, and so makes one chain of them."""
    tail = takewhile(lambda token: token.kind not in _CONNECTIVES, reversed(above))
    head = takewhile(lambda token: token.kind not in _CONNECTIVES, line)
    is_joined = above[-1].kind in OPERANDS and line[0].kind in SIGNS
    if is_joined and all(any(token.kind in RELATIONS for token in part) for part in (tail, head)):
        message = "this line is read as going on with the one above, but may be a formula of its own"
        page.warn(message, line[0].span, "put `and` between two formulas, and a chain on one line")


def _label(page: Page, line: Line, starts_row: bool) -> None:
    label = _LABEL.match(page.text, line[0].span.start) if line else None
    if not label:
        return
    place, after = line[0].span._replace(end=label.end()), page.text[label.end() : label.end() + 2]
    is_likely = not re.match(r"[A-Za-z\[*/]", after) if label["plain"] else after.isspace()
    if starts_row and is_likely:
        raise InputError("is this a factor or an equation's number?", place, _LABEL_HELP)
    if after[:1] not in ("*", "/"):
        page.warn("this is read as a factor, but may be an equation's number", place, _LABEL_HELP)


def _line_number(page: Page, line: Line) -> None:
    if len(line) < 2:
        return
    before = page.text[max(0, line[0].span.start - 200) : line[0].span.start].rpartition("\n")[2]
    if not before.strip() and line[1].kind in (*FACTOR_STARTS, *SIGNS):
        _doubt_number(page, line[0], gap(line[0], line[1]))
    if line[-2].kind in ("+", "-") and gap(line[-2], line[-1]) != "  ":
        _doubt_number(page, line[-1], gap(line[-2], line[-1]))


def _doubt_number(page: Page, token: Token, space: str) -> None:
    if token.kind == "NUMBER" and token.value.isdigit() and _WIDE.fullmatch(space):
        message = "this number is read as part of the row, though it is set apart like a line's number"
        page.warn(message, token.span, "remove it, or leave just one space beside it")
