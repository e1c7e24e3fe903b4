r"""Data whose name has a label, as in `a^L`, `c^{(1)}` and `\underline{a}`. Only a name that is given so has one."""

import re
from typing import NamedTuple

_STEM = r"(?:[^\W\d_]+|\\[A-Za-z]+)"
_SUBSCRIPT = r"(?:_\{[-+*\w, ]*\}|_[^\W_])"
_LABEL = r"[-+*]|[^\W_]|\( ?\w ?\)"
_NAME = (
    rf"\\(?P<accent>underline|overline|bar|hat) *\{{ *(?P<under>{_STEM}) *(?P<inner>{_SUBSCRIPT})?\}}"
    rf"(?P<outer>{_SUBSCRIPT})?"
    rf"|(?P<stem>{_STEM})(?P<before>{_SUBSCRIPT})?\^(?:\{{ *(?P<braced>{_LABEL}) *\}}|(?P<bare>{_LABEL}))"
    rf"(?P<after>{_SUBSCRIPT})?"
)
_GIVEN = r"(?im)(?:\b(?:let|where|point)[\s$]+(?P<any>)|(?:^|,|\band)[ $]*)(?:{name})[ &]*(?::?=|~=|≈|\\approx) *"
_AN_ARRAY = re.compile(r"\\left|\\begin|(?:matrix|vector|table)\(|\([^()]*,")


class Labelled(NamedTuple):
    name: str
    subscript: str
    end: int


def labelled_at(text: str, position: int) -> Labelled | None:
    found = re.compile(_NAME).match(text, position)
    return _labelled(found) if found else None


def given_in(text: str) -> set[str]:
    """Those that follow `let`, `where` or `point`, or are set equal to an array."""
    matches = re.finditer(_GIVEN.replace("{name}", _NAME), text)
    return {_labelled(each).name for each in matches if each["any"] is not None or _AN_ARRAY.match(text, each.end())}


def _labelled(found: re.Match[str]) -> Labelled:
    if found["accent"]:
        name = f"{found['accent'].replace('bar', 'overline')} {found['under']}"
    else:
        name = f"{found['stem']}^{(found['braced'] or found['bare']).replace(' ', '')}"
    subscripts = (found[group] or "" for group in ("inner", "outer", "before", "after"))
    return Labelled(name.replace("\\", "").replace(" ", "·"), "".join(subscripts), found.end())
