"""A tilde, a ± or a ⊗ on a name says only that it is an interval, unless it tells two variables apart."""

from verify.base.errors import InputError, Span
from verify.language.typed.page import Page
from verify.language.typed.spellings import GREY
from verify.language.typed.tokens import Line, Token

_MARKS = {"tilde": "~", "\u0303": "~", "˜": "~", r"\pm": "±", "±": "±", **dict.fromkeys(GREY, "⊗")}


class Decorations:
    """How each name of one model, or of one statement, is written."""

    def __init__(self, page: Page) -> None:
        self._is_needed = any(page.has(mark) for mark in _MARKS)
        self._first: dict[str, tuple[frozenset[str], Span | None]] = {}

    def note(self, tokens: Line) -> None:
        for k, token in enumerate(tokens if self._is_needed else ()):
            if token.kind == "TERMS":
                for _, name in token.value:
                    self._require_same(name, frozenset(), None)
            elif token.kind == "NAME" and not (k and tokens[k - 1].span.text in GREY):  # a product hides a prefix
                self._require_same(token.value, _marks(token), token.span)

    def _require_same(self, name: str, marks: frozenset[str], place: Span | None) -> None:
        known, first = self._first.setdefault(name, (marks, place))
        if known != marks:
            one, other = (span.text if span else name for span in (first, place))
            help = "write one variable in one way, and give two a name each"
            raise InputError(f"are {one} and {other} one variable, or two?", place or first, help)


def _marks(token: Token) -> frozenset[str]:
    text = token.span.text
    if text[:1] == "`" or "tilde" in token.value:
        return frozenset()
    return frozenset(mark for spelling, mark in _MARKS.items() if spelling in text)
