"""The stretch of a variable that a picture shows. It is exact, so that sets of any size and place can be drawn."""

from collections.abc import Collection
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple

from verify.base.exact import decimal_text, magnitude

_MOST_TICKS = 9
_LONGEST_TICK = 8  # characters; where labels are longer, there is room for fewer


class Tick(NamedTuple):
    place: float
    label: str


class Axis(NamedTuple):
    name: str
    lo: Fraction
    hi: Fraction

    def value(self, place: Fraction) -> Fraction:
        return self.lo + place * (self.hi - self.lo)

    def share(self, value: Fraction) -> Fraction:
        return (value - self.lo) / (self.hi - self.lo)

    def place(self, value: Fraction | float) -> float:
        """From 0 to 1 within the picture. What lies beyond, however far, comes just outside."""
        near = min(max(value, self.value(Fraction(-1, 10))), self.value(Fraction(11, 10)))
        return round(float(self.share(Fraction(near))), 5)

    def ticks(self) -> list[Tick]:
        found = self._ticks(_MOST_TICKS)
        return found if all(len(tick.label) <= _LONGEST_TICK for tick in found) else self._ticks(4)

    def _ticks(self, most: int) -> list[Tick]:
        least = (self.hi - self.lo) / most
        unit = Fraction(10) ** magnitude(least)
        step = next(unit * factor for factor in (1, 2, 5, 10, 20) if unit * factor >= least)
        values = [k * step for k in range(ceil(self.lo / step), floor(self.hi / step) + 1)]
        return [Tick(self.place(x), decimal_text(x, beside=[x + step]).replace("-", "−")) for x in values]


def axes_around(
    names: tuple[str, str], xs: Collection[Fraction], ys: Collection[Fraction], margin: Fraction
) -> tuple[Axis, Axis]:
    """Axes that hold these values. They get one scale if their lengths are alike, so that shapes are true."""
    xs, ys = xs or [Fraction(0)], ys or [Fraction(0)]
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    longer, shorter = max(width, height), min(width, height)
    if shorter == 0 or longer <= 2 * shorter:
        width = height = longer or max(abs(each) for each in (*xs, *ys)) or Fraction(2)

    def axis(name: str, values: Collection[Fraction], length: Fraction) -> Axis:
        middle, reach = (min(values) + max(values)) / 2, length / 2 + length * margin
        return Axis(name, middle - reach, middle + reach)

    return axis(names[0], xs, width), axis(names[1], ys, height)
