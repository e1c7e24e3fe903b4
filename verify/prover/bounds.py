"""A number that depends on rounded inputs, enclosed by interval arithmetic and by affine arithmetic at once.

Intervals alone forget that both a's in a/(a + b) are one number. The affine form keeps that, up to second order.
"""

from collections.abc import Callable, Hashable, Mapping
from fractions import Fraction
from math import ceil, floor

from verify.base.exact import modest
from verify.prover.evaluation import Truth
from verify.prover.surds import root_enclosure
from verify.values.interval import Interval

_BITS = 128
_STEP = Fraction(1, 2**_BITS)


class Bounds:
    """The number lies in `within`, and also in `rest` plus the sum of slope * t, with a t in [-1, 1] for each input.

    A comparison is None unless it comes out the same for all values of the inputs.
    """

    def __init__(
        self, within: Interval, slopes: Mapping[Hashable, Fraction] | None = None, rest: Interval | None = None
    ) -> None:
        self._slopes = {key: _short(slope, floor) for key, slope in (slopes or {}).items() if slope}
        rest = within if rest is None else rest
        lost = _STEP * sum(self._slopes[key] is not slope for key, slope in (slopes or {}).items() if slope)
        self._rest = Interval(_short(rest.lo - lost, floor), _short(rest.hi + lost, ceil))
        reach = sum(map(abs, self._slopes.values()), Fraction(0))
        lo, hi = max(within.lo, self._rest.lo - reach), min(within.hi, self._rest.hi + reach)
        self.within = Interval(modest(_short(lo, floor)), modest(_short(hi, ceil)))

    @staticmethod
    def of_input(key: Hashable, within: Interval) -> "Bounds":
        return Bounds(within, {key: within.rad}, Interval(within.mid))

    def __add__(self, other: "Bounds") -> "Bounds":
        slopes = _combined(Fraction(1), self._slopes, Fraction(1), other._slopes)
        return Bounds(self.within + other.within, slopes, self._rest + other._rest)

    def __neg__(self) -> "Bounds":
        return Bounds(-self.within, {key: -slope for key, slope in self._slopes.items()}, -self._rest)

    def __sub__(self, other: "Bounds") -> "Bounds":
        return self + -other

    def __mul__(self, other: "Bounds") -> "Bounds":
        """For any a and b, x y = b x + a y - a b + (x - a)(y - b)."""
        a, b = self.within.mid, other.within.mid
        rest = self._rest * b + other._rest * a - a * b + (self.within - a) * (other.within - b)
        return Bounds(self.within * other.within, _combined(b, self._slopes, a, other._slopes), rest)

    def reciprocal(self) -> "Bounds":
        """Of a number that cannot be 0."""
        values = Interval(1 / self.within.hi, 1 / self.within.lo)
        return self._image(values, Interval(1 / self.within.mid), -(values * values))

    def root(self) -> "Bounds":
        values = root_enclosure(self.within, _BITS)
        if values.lo == 0:
            return Bounds(values)
        derivatives = Interval(1 / (2 * values.hi), 1 / (2 * values.lo))
        return self._image(values, root_enclosure(Interval(self.within.mid), _BITS), derivatives)

    def _image(self, values: Interval, at_middle: Interval, derivatives: Interval) -> "Bounds":
        """By the mean value theorem."""
        image = Bounds(at_middle) + Bounds(derivatives) * (self - Bounds(Interval(self.within.mid)))
        return Bounds(values, image._slopes, image._rest)

    def __le__(self, other: "Bounds | int") -> Truth:
        gap = self._minus(other)
        return True if gap.hi <= 0 else False if gap.lo > 0 else None

    def __lt__(self, other: "Bounds | int") -> Truth:
        gap = self._minus(other)
        return True if gap.hi < 0 else False if gap.lo >= 0 else None

    def __ge__(self, other: "Bounds | int") -> Truth:
        return -self <= -other

    def __gt__(self, other: "Bounds | int") -> Truth:
        return -self < -other

    def __eq__(self, other: "Bounds") -> Truth:  # type: ignore[override]
        gap = self._minus(other)
        return False if 0 not in gap else True if gap.is_crisp else None

    def _minus(self, other: "Bounds | int") -> Interval:
        return (self - other).within if isinstance(other, Bounds) else self.within - other


def _short(x: Fraction, direction: Callable[[Fraction], int]) -> Fraction:
    """A long fraction is moved by less than a step. Otherwise the denominators of a sum grow with each term."""
    return x if x.denominator.bit_length() <= 2 * _BITS else direction(x / _STEP) * _STEP


def _combined(
    a: Fraction, first: Mapping[Hashable, Fraction], b: Fraction, second: Mapping[Hashable, Fraction]
) -> dict[Hashable, Fraction]:
    return {key: a * first.get(key, 0) + b * second.get(key, 0) for key in (*first, *second)}
