"""A scenario in which a given point of the feasible or of the tolerable set is feasible."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from verify.analysis.chains import links
from verify.analysis.scenarios import Family, Line, Reals, condition_of, value_of
from verify.base.errors import Fault
from verify.values.form import Form
from verify.values.interval import Interval
from verify.values.model import Model, Row


class _Side:
    """A side of one or more rows, at a point."""

    def __init__(self, line: Line, point: Reals) -> None:
        self._line = line
        self._extremes: dict[str, tuple[Fraction, Fraction]] = {}  # the coefficients that give its least and its most
        self.least, self.most = line.constant.lo, line.constant.hi
        for name, a in line.coefficients.items():
            x = value_of(name, point)
            low, high = self._extremes[name] = (a.lo, a.hi) if x >= 0 else (a.hi, a.lo)
            self.least += low * x
            self.most += high * x

    @property
    def least_if_high(self) -> Fraction:
        """The least that the constant can make it, if the coefficients make it as high as they can."""
        return self.most - self._line.constant.width

    @property
    def most_if_low(self) -> Fraction:
        return self.least + self._line.constant.width

    def fix_coefficients(self, is_high: bool) -> None:
        self._extremes = {name: (pair[is_high], pair[is_high]) for name, pair in self._extremes.items()}
        self.least, self.most = (self.least_if_high, self.most) if is_high else (self.least, self.most_if_low)

    def reaching(self, value: Fraction) -> Form:
        """The choice that gives this value."""
        if not self.least <= value <= self.most:
            raise Fault("a point of the set is feasible in no scenario")
        share = (value - self.least) / (self.most - self.least or 1)

        def chosen(low: Fraction, high: Fraction) -> Interval:
            return Interval(low if share == 0 else high if share == 1 else low + share * (high - low))

        constant = chosen(self._line.constant.lo, self._line.constant.hi)
        return Line({name: chosen(*pair) for name, pair in self._extremes.items()}, constant).form


class Scenarios:
    def __init__(self, model: Model) -> None:
        self._variables = tuple(replace(x, crisp=True) for x in model.variables)
        self._links = links(model)
        self._lines: dict[int, Line] = {}  # each side, by its position
        for row, left, right in self._links:
            for position, side in ((left, row.left), (right, row.right)):
                self._lines[position] = condition_of(Row(row.name, side, "=", Form())).line
        self._steps = list(self._upward())

    def _upward(self) -> Iterator[tuple[int, int]]:
        """Pairs of sides, of which the first must be at most the second."""
        for row, left, right in self._links:
            if row.relation != ">=":
                yield left, right
            if row.relation != "<=":
                yield right, left

    def allowing(self, point: Reals) -> Model:
        """For a point of the feasible set."""
        return self._meeting({position: _Side(line, point) for position, line in self._lines.items()})

    def straining(self, point: Reals) -> Model:
        """For a tolerable point: the coefficients that leave it the least room, and constants that still allow it."""
        sides = {position: _Side(line, point) for position, line in self._lines.items()}
        is_high: dict[int, bool] = {}
        for lower, upper in sorted(self._steps, key=lambda s: sides[s[1]].most_if_low - sides[s[0]].least_if_high):
            is_high.setdefault(lower, True)
            is_high.setdefault(upper, False)
        for position, side in sides.items():
            side.fix_coefficients(is_high[position])
        return self._meeting(sides)

    def _meeting(self, sides: Mapping[int, _Side]) -> Model:
        """Each side is as low as those below it allow, or as high as it can be if nothing is above it."""
        below_another = {lower for lower, _ in self._steps}
        values = {k: side.least if k in below_another else side.most for k, side in sides.items()}
        while broken := [(lower, upper) for lower, upper in self._steps if values[lower] > values[upper]]:
            for lower, upper in broken:
                values[upper] = max(values[upper], values[lower])
        forms = {position: side.reaching(values[position]) for position, side in sides.items()}
        conditions = [
            condition_of(Row(row.name, forms[left], row.relation, forms[right])) for row, left, right in self._links
        ]
        return Family("minimize", Line({}), conditions, self._variables).scenario()
