"""Where the bars of a figure go, in percent of the width."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from verify.base.exact import decimal_text
from verify.values.verdict import Bar, Figure, Verdict

_MARGIN = 6


class Placed(NamedTuple):
    label: str
    values: str
    tone: str
    start: float
    stop: float
    mark: float | None
    is_closed: tuple[bool, bool]


class Drawn(NamedTuple):
    title: str
    lines: list[list[Placed]]


def drawn(verdict: Verdict) -> list[Drawn]:
    return [placed(figure) for figure in verdict._figures]


def placed(figure: Figure) -> Drawn:
    return Drawn(figure.title, [_line(bars, figure.from_zero) for bars in figure.lines])


def _line(bars: Sequence[Bar], from_zero: bool) -> list[Placed]:
    ends = [end for bar in bars for end in (bar.lo, bar.hi, bar.mark) if end is not None] + [Fraction(0)] * from_zero
    least, most = min(ends, default=Fraction(0)), max(ends, default=Fraction(0))
    margin = 25 if any(None in (bar.lo, bar.hi) for bar in bars) else _MARGIN

    def position(x: Fraction) -> float:
        return round(float(margin + (100 - 2 * margin) * (x - least) / (most - least)), 2) if most > least else 50

    return [
        Placed(
            bar.label,
            "" if _values(bar) == bar.label else _values(bar),
            bar.tone,
            0 if bar.lo is None else position(bar.lo),
            100 if bar.hi is None else position(bar.hi),
            None if bar.mark is None else position(bar.mark),
            (bar.lo is not None, bar.hi is not None),
        )
        for bar in bars
    ]


def _values(bar: Bar) -> str:
    lo, hi, mark = (None if x is None else decimal_text(x) for x in (bar.lo, bar.hi, bar.mark))
    if lo is None and hi is None:
        return "unbounded both ways"
    text = f"≤ {hi}" if lo is None else f"≥ {lo}" if hi is None else lo if bar.lo == bar.hi else f"[{lo}, {hi}]"
    return text if mark is None or bar.lo == bar.hi else f"{text}, Ind {mark}"
