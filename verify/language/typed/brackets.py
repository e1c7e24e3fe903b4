"""The brackets that are open at a place in the text. Bars and LaTeX's matrices are brackets too."""

import re
from typing import NamedTuple

from verify.base import limits
from verify.base.errors import InputError, Span
from verify.language.typed import marks
from verify.language.typed.account import Harmless
from verify.language.typed.page import Page
from verify.language.typed.tokens import OPERANDS, Token

CLOSERS = {"(": ")", "[": "]", "⟨": "⟩", "{": "}"}
_ENDS = {**CLOSERS, "|": "|", r"\begin": r"\end"}
_NORM = re.compile(r"\|\|[^|\n]{1,200}\|\|")
_SEMICOLON_PAIR = re.compile(r"[^\[\]⟨⟩;\n]*(?<!\\);[^\[\]⟨⟩;\n]*(?:[\]⟩]|\\rangle|\\rbrack)")


class Bracket(NamedTuple):
    sign: str
    span: Span
    role: str = ""  # of a brace: unseen, numerator, denominator or limit; of `<`: angled; of `\begin`: matrix
    pair: str = ""  # the inside of `[a; b]`, where a comma is a decimal one


class Brackets:
    def __init__(self, page: Page) -> None:
        self._page = page
        self._open: list[Bracket] = []
        self._outside = Bracket("", Span(page.source, 0, 0))
        self.expected_brace = ""  # its role

    def __bool__(self) -> bool:
        return bool(self._open)

    @property
    def innermost(self) -> Bracket:
        return self._open[-1] if self._open else self._outside

    @property
    def hide_line_ends(self) -> bool:
        return any(each.role != "unseen" for each in self._open)

    @property
    def in_limit(self) -> bool:
        return any(each.role == "limit" for each in self._open)

    def unclosed(self) -> InputError:
        sign, place = self._open[-1][:2]
        help = "put a bar on both sides for abs( ), or write `or`" if sign == "|" else f"add the missing {_ENDS[sign]}"
        return InputError(f"this {sign} is never closed", place, help)

    def open(self, bracket: Bracket) -> list[Token]:
        sign, span = bracket.sign, bracket.span
        if sign == "{" and not bracket.role:
            role = self.expected_brace or ("unseen" if marks.is_cell(self._page, span) else "")
            bracket, self.expected_brace = bracket._replace(role=role), ""
        elif sign in ("[", "⟨") and (pair := _SEMICOLON_PAIR.match(self._page.text, span.end, span.end + 2000)):
            bracket = bracket._replace(pair=pair[0])
        self._open.append(bracket)
        limits.require(len(self._open), limits.NESTING, "the nesting of brackets")
        if bracket.role == "unseen":
            self._page.account.pass_over(span, Harmless.LAYOUT)
            return []
        return [Token(sign if sign in ("[", "⟨") else "(", bracket.role or sign, span)]

    def close(self, sign: str, span: Span) -> list[Token]:
        if not self._open:
            raise InputError(f"this {sign} closes nothing", help="remove it, or add the bracket that opens it")
        if _ENDS[self._open[-1].sign] != sign:
            raise self.unclosed()
        role = self._open.pop().role
        if role == "unseen":
            self._page.account.pass_over(span, Harmless.LAYOUT)
            return []
        if role == "numerator":
            self.expected_brace = "denominator"
        kinds = {"numerator": ")/", "denominator": "))"}.get(role, sign if sign in ("]", "⟩") else ")")
        return [Token(kind, sign, span) for kind in kinds]

    def bar(self, span: Span, last: Token) -> list[Token]:
        """`|x|` as `abs(x)`. A bar closes wherever it can, so in `|x + 2 |y||` the inner one needs `2*|y|`."""
        is_closing = self.innermost.sign == "|" and last.kind in OPERANDS and span.text != r"\lvert"
        if is_closing and self._page.text[max(0, span.start - 6) : span.start].rstrip().endswith(r"\left"):
            is_closing = False
        if is_closing:
            return self.close("|", span)
        if _NORM.match(self._page.text, span.start):
            raise InputError("is this a norm, or two absolute values?", span, "write sum(abs(x)) or max(abs(x))")
        return [Token("NAME", "abs", span), *self.open(Bracket("|", span))]
