"""Single slips of the pen that would explain a wrong number or a broken row, to all its printed digits.

With enough candidates something always fits. So a match is mentioned only if chance is unlikely to have made it:
of the values about as far from the printed one as the truth is, slips at least as common must explain few.
"""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import pairwise, product
from math import gcd, lcm
from typing import NamedTuple

from verify.base.exact import digits_and_place, literal_text, read_decimal
from verify.values.form import Valuation, end_weights
from verify.values.interval import Interval
from verify.values.model import Model, Row
from verify.values.rounding import Printed, PrintedInterval, Reading

_CHANCE = Fraction(1, 70)
_ROW_CHANCE = Fraction(1, 300)  # a point has many rows, and so many tries
_LONGEST, _MOST_TERMS = 24, 60


class Slip(NamedTuple):
    meant: str
    kind: str
    is_rare: bool


def slips(text: str) -> list[Slip]:
    """What may have been meant by a printed decimal."""
    if len(text) > _LONGEST or not text.lstrip("-").replace(".", "").isdigit():
        return []
    sign, body = "-" * text.startswith("-"), text.lstrip("-")
    digits, place = digits_and_place(text)
    found = [Slip(body if sign else f"-{body}", "a wrong sign", False)]
    for shift in (1, -1):
        moved = Printed(digits * Fraction(10) ** (place + shift), min(0, place + shift))
        found.append(Slip(str(moved), "a factor of ten", False))
    positions = [k for k, c in enumerate(body) if c != "."]
    edits = []
    for k, after in pairwise(positions):
        edits.append(
            (body[:k] + body[after] + body[k + 1 : after] + body[k] + body[after + 1 :], "two digits swapped", False)
        )
    edits += [(body[:k] + body[k + 1 :], "a digit added", False) for k in positions]
    for k, digit in product(range(len(body) + 1), "0123456789"):
        edits.append((body[:k] + digit + body[k:], "a digit dropped", digit not in "0" + body[max(0, k - 1) : k + 1]))
    edits += [(body[:k] + digit + body[k + 1 :], "one wrong digit", True) for k in positions for digit in "0123456789"]
    for meant, kind, is_rare in edits:
        whole, point, decimals = meant.partition(".")
        if whole and (whole == "0" or whole[0] != "0") and bool(point) == bool(decimals):
            found.append(Slip(sign + meant, kind, is_rare))
    unique = {slip.meant: slip for slip in sorted(found, key=lambda slip: slip.is_rare)[::-1]}
    return [slip for slip in reversed(unique.values()) if read_decimal(slip.meant) != read_decimal(text)]


def number_slips(reading: Reading) -> list[str]:
    printed = reading.printed
    if reading.holds or printed.place is None or abs(printed.place) > _LONGEST:
        return []
    distance = abs(reading.value - printed.value)
    options = [
        (slip, Printed(read_decimal(slip.meant), digits_and_place(slip.meant)[1], printed.truncated).range)
        for slip in slips(str(printed))
    ]
    for slip, allowed in sorted(options, key=lambda option: option[0].is_rare):
        if allowed.holds(reading.value):
            near = (
                r
                for s, r in options
                if s.is_rare <= slip.is_rare
                and r.lo <= printed.value + 2 * distance
                and r.hi >= printed.value - 2 * distance
            )
            if sum(r.hi - r.lo for r in near) < _CHANCE * 4 * distance:
                return [f"{printed} may stand for {slip.meant} ({slip.kind})"]
    return []


class _Summand(NamedTuple):
    """p * lo + q * hi of coefficient * variable. The variable "" is the number 1."""

    p: Fraction
    q: Fraction
    coefficient: Interval
    variable: str

    def at(self, x: Interval) -> Fraction:
        value = self.coefficient * x
        return self.p * value.lo + self.q * value.hi


class _Gap:
    """Ind(left) - Ind(right) of a row, near a printed point."""

    def __init__(self, model: Model, row: Row, point: Mapping[str, PrintedInterval]) -> None:
        self.relation = row.relation
        self.point = {**point, "": PrintedInterval(Printed(Fraction(1)), Printed(Fraction(1)))}
        self.summands = [
            _Summand(part.weight * p, part.weight * q, a, name)
            for part in row.difference()
            for p, q in [end_weights(part.measure, model.ranking)]
            for a, name in (*part.terms, (part.constant, ""))
            if name or a != Interval(0)
        ]
        self.value = sum((each.at(self.point[each.variable].literal) for each in self.summands), Fraction(0))
        self.reach = sum((_reach(each, self.point[each.variable]) for each in self.summands), Fraction(0))

    def moved(self, name: str, x: Interval) -> Fraction:
        """The change if the variable is x instead."""
        old = self.point[name].literal
        return sum((each.at(x) - each.at(old) for each in self.summands if each.variable == name), Fraction(0))

    def allows(self, change: Fraction) -> bool:
        value = self.value + change
        return {"<=": value, ">=": -value, "=": abs(value)}[self.relation] <= self.reach


def _reach(summand: _Summand, printed: PrintedInterval) -> Fraction:
    """How far the rounding of the point can move a summand."""
    corners = [Interval(lo, hi) for lo in printed.lo.range[:2] for hi in printed.hi.range[:2] if lo <= hi]
    return max(abs(summand.at(x) - summand.at(printed.literal)) for x in corners)


def _changed(x: Interval, texts: tuple[str, str]) -> Iterator[tuple[Interval, str, Slip]]:
    """The interval with one slip undone. A number that stands for both ends changes as one."""
    edits = [(0,), (1,)] + [(0, 1)] * x.is_crisp
    for sides in edits:
        for slip in slips(texts[sides[0]]):
            lo, hi = (read_decimal(slip.meant) if k in sides else end for k, end in enumerate((x.lo, x.hi)))
            if lo <= hi and (len(sides) == 2 or not x.is_crisp):
                yield Interval(lo, hi), texts[sides[0]], slip


class _Option(NamedTuple):
    change: Fraction
    reach: Fraction
    slip: Slip
    text: str
    moves: tuple[str, Interval] | None = None


def _options(gap: _Gap, row: Row) -> Iterator[_Option]:
    for each in gap.summands:
        printed, a = gap.point[each.variable], each.coefficient
        where = f"the coefficient of {each.variable}" if each.variable else "the constant"
        before, others = each.at(printed.literal), gap.reach - _reach(each, printed)
        for coefficient, old, slip in _changed(a, (literal_text(a.lo), literal_text(a.hi))):
            new = each._replace(coefficient=coefficient)
            change = new.at(printed.literal) - before
            is_close = abs(gap.value + change) <= 200 * gap.reach
            text = f"in row {row.name}, {old} in {where} may stand for {slip.meant} ({slip.kind})"
            yield _Option(change, others + _reach(new, printed) if is_close else gap.reach, slip, text)
    for name in dict.fromkeys(each.variable for each in gap.summands if each.variable):
        printed = gap.point[name]
        for x, old, slip in _changed(printed.literal, (str(printed.lo), str(printed.hi))):
            text = f"in the point, {old} in {name} may stand for {slip.meant} ({slip.kind})"
            yield _Option(gap.moved(name, x), gap.reach, slip, text, (name, x))


def row_slips(model: Model, row: Row, point: Mapping[str, PrintedInterval]) -> list[str]:
    """Slips in the row or in the point after which the point meets the row's limit exactly, up to its rounding."""
    if not _is_linear(row) or sum(len(part.terms) for part in row.difference()) > _MOST_TERMS:
        return []
    gap = _Gap(model, row, point)
    options = [option for option in _options(gap, row) if option.change]
    near = [option for option in options if abs(option.change) <= 2 * abs(gap.value)]
    # With an exact point nothing is rounded, and the spacing of the possible values is what makes a match easy.
    scale = lcm(*(option.change.denominator for option in near))
    spacing = Fraction(gcd(*(int(option.change * scale) for option in near)), scale)
    found = []
    for option in options:
        rivals = sum(other.slip.is_rare <= option.slip.is_rare for other in near) if _fits(gap, option) else 0
        if rivals and rivals * max(2 * option.reach, spacing) < _ROW_CHANCE * 4 * abs(gap.value):
            others = model.rows[:_MOST_TERMS]
            if option.moves is None or all(_allows(model, other, point, *option.moves) for other in others):
                found.append(f"{option.text}: then row {row.name} is met exactly, up to the point's rounding")
    return list(dict.fromkeys(found))[:2]


def _is_linear(row: Row) -> bool:
    """Whether the row is a sum of summands, so that a slip in one leaves the others as they are."""
    return not (row.left.own_calls() or row.right.own_calls())


def _allows(model: Model, row: Row, point: Mapping[str, PrintedInterval], name: str, x: Interval) -> bool:
    """Whether the point meets the row if the variable is x instead."""
    if _is_linear(row):
        gap = _Gap(model, row, point)
        return gap.allows(gap.moved(name, x))
    moved = {each: printed.literal for each, printed in point.items()} | {name: x}
    return row.slack(Valuation(moved, model.ranking)) >= 0


def _fits(gap: _Gap, option: _Option) -> bool:
    return abs(gap.value + option.change) <= option.reach
