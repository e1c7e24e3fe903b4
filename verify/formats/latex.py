"""Models and text in LaTeX. Whatever a user wrote stays text."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from fractions import Fraction

from verify.exact import integer_text, literal_text
from verify.form import Form, Part, Term
from verify.interval import ONE, ZERO, Interval
from verify.model import Model, Variable

_TEXT = {
    **{c: f"\\{c}" for c in "#%&_{}"},
    "$": r"\char36{}",  # \$ needs a font that a minimal TeX lacks
    **{c: f"{{{c}}}" for c in "[]`*"},  # these are arguments or ligatures after some commands and marks
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "|": r"\textbar{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    '"': r"\texttt{\char34}",
    "-": "-{}",
    "–": "--",
    "—": "---",
    "ß": r"\ss{}",
    "ø": r"\o{}",
    "Ø": r"\O{}",
    "ł": r"\l{}",
    "Ł": r"\L{}",
    "æ": r"\ae{}",
    "ı": r"\i{}",
    "‘": "`",
    "’": "'",
    "“": "``",
    "”": "''",
    "−": "$-$",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "±": r"$\pm$",
    "≼": r"$\preceq$",
    "≽": r"$\succeq$",
    "⊗": r"$\otimes$",
    "⊕": r"$\oplus$",
    "×": r"$\times$",
    **{
        c: f"$\\{unicodedata.name(c).split()[-1].lower().replace('lamda', 'lambda')}$"
        for c in "αβγδεζηθικλμνξπρστυφχψω"
    },
}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc", strict=True)
)
_RELATIONS = {"<=": r"\preceq", ">=": r"\succeq", "=": r"\sim"}
_TERMS_A_LINE = 4


def escaped(text: str) -> str:
    """Text that plain pdfLaTeX sets as it is. A character that it has no glyph for shows as its code."""
    return "".join(map(_character, text))


def _character(c: str) -> str:
    if c in _TEXT or (c.isascii() and c.isprintable()):
        return _TEXT.get(c, c)
    base, *marks = list(unicodedata.normalize("NFD", c))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return " " if c.isspace() else f"{{[}}U+{ord(c):04X}{{]}}"


def number(value: Fraction) -> str:
    if "/" not in (text := literal_text(value)):
        return text
    return f"{'-' * (value < 0)}\\frac{{{integer_text(abs(value.numerator))}}}{{{integer_text(value.denominator)}}}"


def interval(x: Interval) -> str:
    return f"\\left[{number(x.lo)}, {number(x.hi)}\\right]"


def name(text: str) -> str:
    if match := re.fullmatch("([A-Za-z])([0-9]*)", text):
        return f"{match[1]}_{{{match[2]}}}" if match[2] else text
    return f"\\text{{{escaped(text)}}}"


def _pieces(terms: Sequence[Term], constant: Interval, parts: Sequence[Part] = ()) -> list[str]:
    factors = [(a, name(variable)) for a, variable in terms]
    factors += [
        (Interval(p.weight), f"\\operatorname{{{p.measure}}}({' '.join(_pieces(p.terms, p.constant))})") for p in parts
    ]
    pieces: list[str] = []
    for a, what in [*factors, *[(constant, "")] * (constant != ZERO)]:
        is_negative = a.is_crisp and a.lo < 0
        size = -a if is_negative else a
        text = "" if what and size == ONE else number(size.lo) if size.is_crisp else interval(size)
        pieces.append(f"{'-' if is_negative else '+' * bool(pieces)} {text} {what}".strip())
    return pieces or ["0"]


def _lines(start: str, *sides: Form | str) -> Iterable[str]:
    pieces: list[str] = []
    for side in sides:
        pieces += [side] if isinstance(side, str) else _pieces(side.terms, side.constant, side.parts)
    lines, count = [f"{start} &"], 0
    for piece in pieces:
        if count >= _TERMS_A_LINE and piece[0] in "+-" and not lines[-1].endswith(tuple(_RELATIONS.values())):
            lines[-1] += f" {piece[0]} {{}}"
            lines, piece, count = [*lines, r"& \quad"], piece[1:].strip(), 0
        lines[-1] += f" {piece}"
        count += 1
    return lines


def _declaration(x: Variable) -> str:
    text = f"& {name(x.name)} \\text{{ {'crisp ' * x.crisp}{x.kind}}}"
    if x.lower is None and x.upper is None:
        return text
    lower, upper = r"-\infty" if x.lower is None else number(x.lower), r"\infty" if x.upper is None else number(x.upper)
    return f"{text} \\text{{ in }} [{lower}, {upper}]"


def model_rows(model: Model) -> str:
    """The body of an align environment."""
    lines = [f"& \\alpha = {number(model.ranking.alpha)}"] if model.ranking else []
    lines += _lines(f"\\text{{{model.sense}}} \\quad", model.objective)
    for k, row in enumerate(model.rows):
        lines += _lines(r"\text{subject to} \quad" * (k == 0), row.left, _RELATIONS[row.relation], row.right)
    return " \\\\\n".join([*lines, *map(_declaration, model.variables)])


def model_document(model: Model) -> str:
    head = ["\\documentclass{article}", "\\usepackage{amsmath}", "\\allowdisplaybreaks", "\\begin{document}"]
    return "\n".join([*head, "\\begin{align*}", model_rows(model), "\\end{align*}", "\\end{document}", ""])
