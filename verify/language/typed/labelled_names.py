r"""Data whose name has a label, as in `a^L`, `c^{(1)}` and `\underline{a}`. Only a name that is given so has one."""

import re
from typing import NamedTuple

_STEM = r"(?:[^\W\d_]+|\\[A-Za-z]+)"
_SUBSCRIPT = r"(?:_\{[-+*\w, ]*\}|_[^\W_])"
_LABEL = r"[-+*]|[^\W_]|\( ?\w ?\)|\\[Dd]elta"
_NAME = (
    rf"\\(?P<accent>underline|overline|bar|hat) *\{{ *(?P<under>{_STEM}) *(?P<inner>{_SUBSCRIPT})?\}}"
    rf"(?P<outer>{_SUBSCRIPT})?"
    rf"|(?P<stem>{_STEM})(?P<before>{_SUBSCRIPT})?\^(?:\{{ *(?P<braced>{_LABEL}) *\}}|(?P<bare>{_LABEL}))"
    rf"(?P<after>{_SUBSCRIPT})?"
)
_GIVEN = r"(?im)(?:\b(?P<word>let|where|point)[\s$]+|(?:^|,|\band)[ $]*)(?:{name})[ &]*(?::?=|~=|≈|\\approx) *"
_A_LET = re.compile(r"(?i) *(?:let|where) ")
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
    return {_labelled(each).name for each in matches if each["word"] or _is_data(text, each)}


def _is_data(text: str, found: re.Match[str]) -> bool:
    line_start = text.rfind("\n", 0, found.start()) + 1
    return bool(_AN_ARRAY.match(text, found.end()) or _A_LET.match(text, line_start))


def _labelled(found: re.Match[str]) -> Labelled:
    if found["accent"]:
        name = f"{found['accent'].replace('bar', 'overline')} {found['under']}"
    else:
        name = f"{found['stem']}^{(found['braced'] or found['bare']).replace(' ', '')}"
    subscripts = (found[group] or "" for group in ("inner", "outer", "before", "after"))
    return Labelled(name.replace("\\", "").replace(" ", "·"), "".join(subscripts), found.end())
