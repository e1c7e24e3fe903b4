"""Printed numbers: the exact values that each one stands for."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from verify.exact import both_text, fixed_text, literal_text
from verify.interval import Interval


class Range(NamedTuple):
    """The numbers from lo to hi. Truncation leaves an end open."""

    lo: Fraction
    hi: Fraction
    lo_open: bool = False
    hi_open: bool = False

    def holds(self, value: Fraction) -> bool:
        above = value > self.lo if self.lo_open else value >= self.lo
        return above and (value < self.hi if self.hi_open else value <= self.hi)

    def __str__(self) -> str:
        ends = f"{literal_text(self.lo)}, {literal_text(self.hi)}"
        return f"{'(' if self.lo_open else '['}{ends}{')' if self.hi_open else ']'}"


@dataclass(frozen=True, slots=True)
class Printed:
    """A number as printed. `place` is the power of ten of its last digit, or None if it is exact.

    >>> print(Printed(Fraction("5.42"), -2).range)
    [5.415, 5.425]
    """

    value: Fraction
    place: int | None = None
    truncated: bool = False
    negative: bool = False  # a printed -0.00 keeps its sign

    @property
    def range(self) -> Range:
        if self.place is None:
            return Range(self.value, self.value)
        unit = Fraction(10) ** self.place
        if not self.truncated:
            return Range(self.value - unit / 2, self.value + unit / 2)
        # Truncation drops digits, which moves toward zero: a plain 0.00 can come from either side.
        below, above = self.value <= 0, self.value >= 0 and not self.negative
        return Range(self.value - below * unit, self.value + above * unit, below, above)

    def __str__(self) -> str:
        if self.place is None:
            return literal_text(self.value)
        digits = int(self.value / Fraction(10) ** self.place)
        text = fixed_text(digits, -self.place) if self.place <= 0 else f"{fixed_text(digits, 0)}e{self.place}"
        return f"-{text}" if self.negative and not digits else text


class PrintedInterval(NamedTuple):
    lo: Printed
    hi: Printed

    @property
    def literal(self) -> Interval:
        return Interval(self.lo.value, self.hi.value)

    def holds(self, x: Interval) -> bool:
        return self.lo.range.holds(x.lo) and self.hi.range.holds(x.hi)

    def __str__(self) -> str:
        return f"[{self.lo}, {self.hi}]"


class Reading(NamedTuple):
    """An exact value beside the number that was printed for it."""

    subject: str
    value: Fraction
    printed: Printed

    @property
    def holds(self) -> bool:
        return self.printed.range.holds(self.value)

    @property
    def text(self) -> str:
        printed, allowed = self.printed, self.printed.range
        places = min(max(4, 2 - (printed.place or 0)), 40)
        fact = f"{self.subject} is {both_text(self.value, places)}"
        if self.value == printed.value:
            return fact
        if printed.place is None:
            return f"{fact}, not {printed}"
        if self.holds:
            tie = " (a tie)" * (self.value in (allowed.lo, allowed.hi))
            return f"{fact}, which is {printed} only after {'truncation' if printed.truncated else 'rounding'}{tie}"
        other = replace(printed, truncated=not printed.truncated)
        hint = f"; it would pass under {'truncation' if other.truncated else 'rounding to nearest'}"
        return f"{fact}, but {printed} needs a value in {allowed}{hint * other.range.holds(self.value)}"


def end_readings(subject: str, value: Interval, printed: PrintedInterval) -> list[Reading]:
    return [
        Reading(f"the lower end of {subject}", value.lo, printed.lo),
        Reading(f"the upper end of {subject}", value.hi, printed.hi),
    ]
