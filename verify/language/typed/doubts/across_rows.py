"""Doubts that show only when a model's rows are seen together."""

from verify.language.typed.doubts.decorations import Decorations
from verify.language.typed.page import Page
from verify.language.typed.spacing import gap
from verify.language.typed.tokens import RELATIONS, Line, Token, kinds

_BULLET_HELP = "remove bullets; write a minus like -x"


class AcrossRows:
    def __init__(self, page: Page) -> None:
        self._page = page
        self._decorations = Decorations(page)
        self._rows = 0
        self._dashes: list[Token] = []

    def add_objective(self, tokens: Line) -> None:
        self._decorations.note(tokens[3:] if kinds(tokens[1:3]) == ["NAME", "="] else tokens[1:])

    def add_row(self, row: Line) -> None:
        is_short = len(row) > 2 and kinds(row[3:]) in ([], ["RANGES"])
        if is_short and row[0].kind == "NAME" and row[1].kind in RELATIONS and row[2].value == "0":
            return  # as good as a declaration
        self._decorations.note(row[2:] if kinds(row[1:2]) == [":"] else row)
        self._rows += 1
        if row[0].kind == "-" and row[1:] and any(opener in gap(row[0], row[1]) for opener in ("$", r"\(")):
            self._page.warn("this dash is read as a minus, but may be a list's bullet", row[0].span, _BULLET_HELP)
        elif self._page.text.startswith("- ", row[0].span.start):
            self._dashes.append(row[0])

    def examine(self) -> None:
        if self._rows > 1 and len(self._dashes) == self._rows and not self._page.has(r"\begin"):
            first = self._dashes[0].span
            message = "every row starts with a dash, which is read as a minus, but may be a list's bullet"
            self._page.warn(message, first._replace(end=first.start + 1), _BULLET_HELP)
