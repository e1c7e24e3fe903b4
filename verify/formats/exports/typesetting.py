"""A model's sums and rows in pieces, for any notation: LaTeX and HTML differ only in how they write each piece."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from verify.values.form import Call, Form
from verify.values.interval import ONE, ZERO, Interval
from verify.values.model import Row


class Notation(NamedTuple):
    number: Callable[[Fraction], str]
    interval: Callable[[Interval], str]
    name: Callable[[str], str]
    function: Callable[[str], str]  # the name of a measure, or abs, min or max
    minus: str = "-"


def letter_and_index(name: str) -> tuple[str, str] | None:
    """The parts of a name such as x or x12, which is set as mathematics. Any other name is set as text."""
    match = re.fullmatch("([A-Za-z])([0-9]*)", name)
    return (match[1], match[2]) if match else None


def pieces(form: Form, notation: Notation) -> list[str]:
    """The terms of a sum, each with its sign. A measure or a call spans as many pieces as the sums in it."""
    found: list[str] = []

    def add(factor: Interval, what: str) -> None:
        is_negative = factor.is_crisp and factor.lo < 0
        size = -factor if is_negative else factor
        text = notation.number(size.lo) if size.is_crisp else notation.interval(size)
        if what:
            text = what if size == ONE else f"{text} {what}"
        if found:
            found.append(f"{notation.minus if is_negative else '+'} {text}")
        else:
            found.append(notation.minus + text if is_negative else text)

    def add_function(factor: Interval, function: str, arguments: Sequence[Form]) -> None:
        inside: list[str] = []
        for argument in arguments:
            if inside:
                inside[-1] += ","
            inside += pieces(argument, notation)
        add(factor, f"{notation.function(function)}({inside[0]}")
        found.extend(inside[1:])
        found[-1] += ")"

    for coefficient, name in form.terms:
        if isinstance(name, Call):
            add_function(coefficient, name.function, name.arguments)
        else:
            add(coefficient, notation.name(name))
    for part in form.parts:
        add_function(Interval(part.weight), part.measure, [Form(part.terms, part.constant)])
    if form.constant != ZERO or not found:
        add(form.constant, "")
    return found


def chains(rows: Sequence[Row]) -> list[list[Row]]:
    """The rows, with those together that were written as one chain, such as `3 <= A <= 4`."""
    found: list[list[Row]] = []
    for row in rows:
        if row.shares == "right" and found:
            found[-1].append(row)
        else:
            found.append([row])
    return found
