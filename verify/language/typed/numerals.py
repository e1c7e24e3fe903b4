"""A number, however it is typeset: with a decimal comma, or with its digits spaced out."""

import re

from verify.base.errors import InputError, Span
from verify.language.typed.page import Page
from verify.language.typed.tokens import Token

_COMMA_NUMBER = re.compile(r"[0-9]+(?:,|\{,\})[0-9]+(?:[eE][-+]?[0-9]+)?")
_SPACED = re.compile(r"[0-9](?: [0-9])*+(?: ?\. [0-9](?: [0-9])*+)?+(?![0-9]|\.[0-9])")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_INNER_MARK = re.compile(r"_|·(?!10(?:\^|[-⁻²³¹⁰-⁹]))[0-9]")


def numeral(page: Page, span: Span, last: Token, pair: str) -> Token:
    """The number that starts as `span` does. `pair` is the inside of the `[a; b]` around it, if there is one."""
    text = page.plain(span)
    with_comma = _COMMA_NUMBER.match(page.text, span.start)
    if with_comma and (pair or "{" in with_comma[0]):
        span = span._replace(end=with_comma.end())
        text = re.sub("[{}]", "", with_comma[0]).replace(",", ".")
        if not pair and _GROUPED.fullmatch(text):
            help = f"write {text.replace('.', '')} or {text}"
            raise InputError("is this comma a decimal separator, or does it group thousands?", span, help)
    elif pair and "." in text and re.search("[0-9],[0-9]", pair):
        raise InputError("this interval has both a decimal point and a decimal comma", span, "keep to one")
    elif (spaced := _SPACED.match(page.text, span.start)) and " " in spaced[0] and page.is_spaced_latex:
        span, text = span._replace(end=spaced.end()), spaced[0].replace(" ", "")
        page.warn(f"these spaced digits are read as the one number {text}", span, "remove the spaces in a number")
    if pair and _GROUPED.fullmatch(text) and _GROUPED.fullmatch("1" + _shortest_tail(pair)):
        message = f"this is read as the decimal {text}, but its mark may group thousands"
        page.warn(message, span, "write [1.500, 2.500] for decimals, or [1500, 2500]")
    _check_neighbours(page, span, last)
    return Token("NUMBER", text, span)


def _shortest_tail(pair: str) -> str:
    """Of the numbers of an interval, one whose decimals are not three, if there is one; from its mark on."""
    tails: list[str] = re.findall("[.,][0-9]+", pair)
    return next((tail for tail in tails if len(tail) != 4), ".000")


def _check_neighbours(page: Page, span: Span, last: Token) -> None:
    if last.kind == "NUMBER" and "quad" not in page.text[last.span.end : span.start]:
        place = last.span.to(span)
        raise InputError(
            "two numbers stand side by side",
            place,
            "remove any space or mark inside a number; in a matrix, write 1, 2; 3, 4",
        )
    if _INNER_MARK.match(page.text, span.end):
        raise InputError("this mark inside a number is ambiguous", span, "write 1000, 3.5 or 3 * 5")
    if page.text[span.start] == "." and last.kind == "NAME" and last.span.end == span.start:
        message = f"this is read as the number 0{page.plain(span)}, but its point may end the word before it"
        page.warn(message, span, "write a 0 before a decimal point, or a space after a full stop")
