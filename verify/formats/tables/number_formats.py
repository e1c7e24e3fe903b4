"""Where a workbook's number format shows something other than the number that is stored."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from verify.base.exact import magnitude
from verify.formats.tables.printed_numbers import CURRENCY_SIGNS

_LITERAL = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].')
_MOST_DECIMALS = 340
_SECTION = re.compile(r'((?:"[^"]*"|\[[^\]]*\]|[\\_*].|[^;])*);?')


class _Section(NamedTuple):
    code: str  # the places for digits, and the marks between them
    shown: str  # all that it shows, with the code


@lru_cache(maxsize=1024)
def _sections(number_format: str) -> list[_Section]:
    """For positive numbers, for negative ones and for 0, as far as the format has them."""
    texts = _SECTION.findall(number_format)[: _LITERAL.sub("", number_format).count(";") + 1]
    unseen = r"[_*].|\[(?!\$)[^\]]*\]|\[\$|-[0-9A-Za-z-]+\]"  # padding, colours, and the locale beside a currency
    return [_Section(_LITERAL.sub("", text), re.sub(unseen, "", text)) for text in texts]


def currency_of(number_format: str) -> str:
    sign = re.search(CURRENCY_SIGNS, _sections(number_format)[0].shown)
    return sign[0] if sign else ""


def shows_fractions(number_format: str) -> bool:
    return bool(re.search(r"[?#0] */ *[?#0-9]", _sections(number_format)[0].code))


def last_place(value: Fraction, number_format: str) -> int | None:
    """The power of ten of the last digit that is shown, or that is stored if the format rounds. None for a fraction.

    >>> [last_place(Fraction("0.82"), code) for code in ("0.000", "General", "0.0", "0.0%", "# ??/??")]
    [-3, -2, -2, -3, None]
    """
    stored = _decimals(value)
    if stored is None or shows_fractions(number_format):
        return None
    sections = _sections(number_format)
    code = sections[1].code if value < 0 and len(sections) > 1 else sections[0].code
    if "0" not in code:
        return -stored
    padded = re.search(r"\.(0*)", code)
    place = -(len(padded[1]) if padded else 0) - 2 * code.count("%")
    if "E" in code.upper() and value:
        place += magnitude(value)
    return place if (value / Fraction(10) ** place).denominator == 1 else -stored


def _decimals(value: Fraction) -> int | None:
    """How many the value has, if a spreadsheet could store them."""
    return next((count for count in range(_MOST_DECIMALS) if 10**count % value.denominator == 0), None)


def disguise(value: Fraction, number_format: str) -> str:
    """What the format does to the value, or "" if it shows it as it is."""
    if value == 0:
        return ""
    sections = _sections(number_format)
    has_own_sign = value < 0 and len(sections) > 1
    code, shown = sections[1] if has_own_sign else sections[0]
    is_general = "general" in code.lower() or "@" in code
    if not is_general and not re.search("[0#?]", code):
        return "hides this number"
    if bool(re.match(r"[^0#?]*[-−(]|.*-$", shown)) != has_own_sign:
        return "shows another sign"
    if "%" in shown and "%" not in code:
        return "adds a % to this number"
    if re.search(r"[0#?],+(?![,0#?])", code):
        return "shows this number in thousands or millions"
    if is_general or _is_shown_in_full(value, code):
        return ""
    return "rounds this number"


def _is_shown_in_full(value: Fraction, code: str) -> bool:
    if fraction := re.search(r"/ *(?:([1-9][0-9]*)|([?#0]+))", code):
        return int(fraction[1]) % value.denominator == 0 if fraction[1] else value.denominator < 10 ** len(fraction[2])
    decimals = re.search(r"\.([0#?]*)", code)
    places = (len(decimals[1]) if decimals else 0) + 2 * code.count("%")
    if "E" in code.upper():
        places -= magnitude(value)
    return (value * Fraction(10) ** places).denominator == 1
