"""Printed numbers: the exact values that each one stands for."""

from dataclasses import dataclass, replace
from fractions import Fraction
from math import inf
from typing import NamedTuple, cast

from verify.base.exact import both_text, decimal_text, fixed_text, literal_text
from verify.values.interval import Interval

TWICE = "rounding twice would explain it"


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
    twice: bool = False  # rounded first to one more digit: only ever supposed, to explain a refutation

    @staticmethod
    def infinite(sign: int) -> "Printed":
        """An open end of a box around a hull. Its value can be compared, and nothing more."""
        return Printed(cast(Fraction, sign * inf))

    @property
    def is_infinite(self) -> bool:
        return self.value in (inf, -inf)

    @property
    def range(self) -> Range:
        if self.place is None:
            return Range(self.value, self.value)
        unit = Fraction(10) ** self.place
        if not self.truncated:
            once = Range(self.value - unit / 2, self.value + unit / 2)
            return self._through_ties(once, unit) if self.twice else once
        # Truncation drops digits, which moves toward zero: a plain 0.00 can come from either side.
        below, above = self.value <= 0, self.value >= 0 and not self.negative
        return Range(self.value - below * unit, self.value + above * unit, below, above)

    def _through_ties(self, once: Range, unit: Fraction) -> Range:
        """With what rounds to a tie that then comes here, by going away from zero or to an even digit."""
        is_even = self.value / unit % 2 == 0
        if is_even or self.value > 0:
            once = once._replace(lo=once.lo - unit / 20, lo_open=self.value <= 0)
        if is_even or self.value < 0:
            once = once._replace(hi=once.hi + unit / 20, hi_open=self.value >= 0)
        return once

    def __str__(self) -> str:
        if self.place is None:
            return str(self.value) if self.is_infinite else literal_text(self.value)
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
    def two_roundings(self) -> str | None:
        """The steps by which rounding twice gives the printed number, if once does not.

        >>> Reading("x", Fraction("1.1014999"), Printed(Fraction("1.102"), -3)).two_roundings
        '1.1014999 -> 1.1015 -> 1.102'
        """
        if self.holds or not replace(self.printed, twice=True).range.holds(self.value):
            return None
        allowed = self.printed.range
        tie = allowed.lo if self.value < allowed.lo else allowed.hi
        return f"{decimal_text(self.value, beside=[tie])} -> {literal_text(tie)} -> {self.printed}"

    @property
    def text(self) -> str:
        printed, allowed = self.printed, self.printed.range
        places = min(max(4, 2 - (printed.place or 0)), 40)
        fact = f"{self.subject} is {both_text(self.value, places, beside=(allowed.lo, printed.value, allowed.hi))}"
        if self.value == printed.value:
            return fact
        if printed.place is None:
            return f"{fact}, not {printed}"
        if self.holds:
            tie = " (a tie)" * (self.value in (allowed.lo, allowed.hi))
            return f"{fact}, which is {printed} only after {'truncation' if printed.truncated else 'rounding'}{tie}"
        other = replace(printed, truncated=not printed.truncated)
        clauses = [f"{fact}, but {printed} needs a value in {allowed}"]
        if other.range.holds(self.value):
            clauses.append(f"it would pass under {'truncation' if other.truncated else 'rounding to nearest'}")
        if steps := self.two_roundings:
            clauses.append(f"{TWICE} ({steps})")
        return "; ".join(clauses)


def end_readings(subject: str, value: Interval, printed: PrintedInterval) -> list[Reading]:
    return [
        Reading(f"the lower end of {subject}", value.lo, printed.lo),
        Reading(f"the upper end of {subject}", value.hi, printed.hi),
    ]
