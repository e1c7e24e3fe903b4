r"""Where a matrix starts and ends in LaTeX. The same environments also lay out the rows of a model."""

import re
from typing import NamedTuple

_SIZE = r"(?:\\(?:left|right|[bB]igg?[lr]?) *)?"
_COLUMNS = r"(?: *\[ *[tbcrl]? *\])?(?: *\{[lcr| ]+\})?"
_START = (
    rf"(?P<bracket>{_SIZE}[(\[][\s{{]*)?"
    rf"\\begin *\{{ *(?P<name>(?P<fence>[pbB])?(?:small)?matrix\*?|array) *\}}{_COLUMNS}"
)
_RELATION = re.compile(r"[<>=≤≥≼≽]|\\(?:[lg]eq?|leqslant|geqslant|prec|succ|approx|sim)(?:eq)?(?![A-Za-z])")
_CELL_BREAK = re.compile(r"&|\\\\")
_PART_OF_A_SUM = re.compile(r"\s*\+|\s*-.*(?<![\\A-Za-z])[A-Za-z]|.*[-+]\s*\Z", re.DOTALL)
_LAST_BREAK = re.compile(r"\\\\\s*\Z")


class Matrix(NamedTuple):
    first: int  # where its entries start
    last: int  # and end
    end: int


def matrix_at(text: str, position: int, is_data: bool) -> Matrix | None:
    """`is_data`: it stands in a `let`, where it can be nothing else."""
    start = re.compile(_START).match(text, position)
    if not start or not (is_data or start["bracket"] or start["fence"]):
        return None
    if start["bracket"] and start["fence"]:
        return None  # the bracket is one of its own
    closer = rf"[\s}}]*{_SIZE}[)\]]" if start["bracket"] else ""
    last = text.find("\\end", start.end())
    end = re.compile(rf"\\end *\{{ *{re.escape(start['name'])} *\}}{closer}").match(text, last) if last >= 0 else None
    if not end:
        return None
    inside = text[start.end() : last]
    if not is_data and not _holds_entries(inside):
        return None
    spare = _LAST_BREAK.search(inside, max(0, len(inside) - 200))
    return Matrix(start.end(), start.end() + spare.start() if spare else last, end.end())


def _holds_entries(inside: str) -> bool:
    cells = _CELL_BREAK.split(inside)
    return len(cells) > 1 and not _RELATION.search(inside) and not any(map(_PART_OF_A_SUM.match, cells))
