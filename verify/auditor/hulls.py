"""The claims `hull(SET) ~= P` and `hull(SET) in P`, decided from whatever is certified of the hull."""

from collections.abc import Iterator
from fractions import Fraction
from math import floor, inf
from typing import NamedTuple

from verify.analysis.hull_results import End, Extended, Hull
from verify.analysis.hull_texts import extended_text, scenario_lines, where_text
from verify.auditor.other_roundings import other_roundings
from verify.base.errors import brief
from verify.base.exact import literal_text
from verify.language.document import AboutModel
from verify.values.misprints import number_slips
from verify.values.rounding import Printed, Reading
from verify.values.verdict import CERTIFICATE, Verdict, decided

_MOST_ENDS, _MOST_ROWS, _MOST_VARIABLES = 4, 8, 6
_LONGEST_SCENARIO = 600


class _Pair(NamedTuple):
    """An end of the hull, beside the number that was printed for it."""

    name: str
    outward: int  # -1 for a lower end, and 1 for an upper one
    end: End
    printed: Printed

    @property
    def subject(self) -> str:
        return f"the {'least' if self.outward < 0 else 'greatest'} {self.name}"

    def is_beyond(self, value: Extended, sign: int) -> bool:
        """Whether the value is outside all that the printed number stands for: above it for 1, and below for -1."""
        allowed = self.printed.range
        edge, is_open = (allowed.hi, allowed.hi_open) if sign > 0 else (allowed.lo, allowed.lo_open)
        return sign * value > sign * edge or (is_open and value == edge)

    @property
    def sticks_out(self) -> bool:
        return self.is_beyond(self.end.inner, self.outward)

    @property
    def falls_short(self) -> bool:
        return self.is_beyond(self.end.outer, -self.outward)

    def fails(self, claim: AboutModel) -> bool:
        return self.sticks_out or (claim.kind == "hull rounds" and self.falls_short)

    def holds(self, claim: AboutModel) -> bool:
        if self.is_beyond(self.end.outer, self.outward):
            return False
        return claim.kind == "hull in" or not self.is_beyond(self.end.inner, -self.outward)

    @property
    def reading(self) -> Reading | None:
        if not isinstance(self.end.value, Fraction) or self.printed.is_infinite:
            return None
        return Reading(self.subject, self.end.value, self.printed)


def decide(hull: Hull, claim: AboutModel) -> Verdict:
    if hull.is_empty:
        is_enclosure = claim.kind == "hull in"
        evidence = f"the {hull.of} set is empty, so {'every box encloses it' if is_enclosure else 'it has no hull'}"
        return Verdict(decided(is_enclosure), evidence, (), CERTIFICATE, certificates=hull.certificates)
    pairs = list(_pairs(hull, claim))
    if wrong := [pair for pair in pairs if pair.fails(claim)]:
        return _refutation(hull, claim, wrong)
    if unsettled := [pair for pair in pairs if not pair.holds(claim)]:
        evidence, *details = _first_few([_bounds_text(pair) for pair in unsettled])
        return Verdict("undecided", f"{hull.reason}; {evidence}", tuple(details), certificates=hull.certificates)
    return _proof(hull, claim, pairs)


def is_decided(hull: Hull, claim: AboutModel) -> bool:
    pairs = list(_pairs(hull, claim))
    return any(pair.fails(claim) for pair in pairs) or all(pair.holds(claim) for pair in pairs)


def _pairs(hull: Hull, claim: AboutModel) -> Iterator[_Pair]:
    entries = claim.point.entries if claim.point else {}
    for name, (lo, hi) in hull.ends.items():
        yield _Pair(name, -1, lo, entries[name].lo)
        yield _Pair(name, 1, hi, entries[name].hi)


def _refutation(hull: Hull, claim: AboutModel, wrong: list[_Pair]) -> Verdict:
    def passes(reread: AboutModel) -> bool:
        return all(pair.holds(reread) for pair in _pairs(hull, reread))

    wrong.sort(key=lambda pair: not pair.sticks_out)  # a solution that the box leaves out is the graver fault
    evidence, *others = _first_few([_fault_text(pair, claim) for pair in wrong])
    details = [*_attained(hull, wrong[0]), *others]
    if all(pair.holds(AboutModel("hull in")) for pair in _pairs(hull, claim)):
        details.append("the printed box does enclose the set, but it is not the least that does")
    if claim.kind == "hull in":  # for ~=, each end says so itself
        details += other_roundings(claim, passes)
    readings = [pair.reading for pair in wrong[:_MOST_ENDS]]
    slips = dict.fromkeys(slip for reading in readings if reading for slip in number_slips(reading))
    return Verdict(
        "refuted",
        evidence,
        tuple(details),
        CERTIFICATE,
        _left_out(wrong[0]),
        misprints=tuple(slips),
        certificates=hull.certificates,
    )


def _left_out(pair: _Pair) -> dict[str, Fraction] | None:
    """A point of the set that is in no box that rounds to the printed one."""
    point, direction = pair.end.point, pair.end.direction
    if point is None or not pair.sticks_out:
        return None
    step = Fraction(0)
    if direction is not None and not pair.is_beyond(point[pair.name], pair.outward):
        allowed = pair.printed.range
        edge = allowed.hi if pair.outward > 0 else allowed.lo
        step = Fraction(floor((edge - point[pair.name]) / direction[pair.name]) + 1)
    found = {name: x + step * direction[name] if direction else x for name, x in point.items()}
    return found if pair.is_beyond(found[pair.name], pair.outward) else None


def _fault_text(pair: _Pair, claim: AboutModel) -> str:
    if claim.kind == "hull rounds" and pair.reading:
        return pair.reading.text
    value = pair.end.inner if pair.sticks_out else pair.end.outer
    allowed = pair.printed.range
    number = extended_text(value, allowed.lo, allowed.hi)
    if value == pair.outward * inf:
        fact = f"{pair.name} has no {'lower' if pair.outward < 0 else 'upper'} bound"
    elif pair.end.value is not None:
        fact = f"{pair.subject} is {number}"
    else:
        fact = f"{pair.subject} is {'at least' if pair.sticks_out == (pair.outward > 0) else 'at most'} {number}"
    if pair.printed.place is None:
        return f"{fact}, but the printed box ends at {pair.printed}"
    return f"{fact}, but the printed end {pair.printed} stands for a value in {allowed}"


def _attained(hull: Hull, pair: _Pair) -> Iterator[str]:
    end = pair.end
    if end.point is None or not (pair.sticks_out or end.value is not None):
        return
    yield f"the {hull.of} set {'runs' if end.direction else 'reaches that'} {where_text(end, pair.name)}"
    if end.scenario is not None and end.scenario.rows:
        rows = brief("; ".join(scenario_lines(end.scenario, hull.of, _MOST_ROWS)), _LONGEST_SCENARIO)
        yield f"{'it starts' if end.direction else 'that is'} in the scenario {rows}"


def _bounds_text(pair: _Pair) -> str:
    inner, outer = pair.end.inner, pair.end.outer
    if inner == -pair.outward * inf and outer == pair.outward * inf:
        return f"nothing is known of {pair.subject}"
    if inner == -pair.outward * inf:
        return (
            f"{pair.subject} is only known to be {'at most' if pair.outward > 0 else 'at least'} {extended_text(outer)}"
        )
    least, most = sorted((inner, outer))
    return f"{pair.subject} is only known to lie between {extended_text(least, most)} and {extended_text(most, least)}"


def _proof(hull: Hull, claim: AboutModel, pairs: list[_Pair]) -> Verdict:
    subject = f"the hull of the {hull.of} set {'is' if hull.is_settled else 'lies within'} {_box_text(hull)}"
    if claim.kind == "hull rounds":
        rounded = [pair for pair in pairs if pair.end.value != pair.printed.value]
        evidence = f"{subject}, {'which rounds to the printed box' if rounded else 'exactly as printed'}"
        return Verdict("verified", evidence, (), CERTIFICATE, certificates=hull.certificates)
    outside = [pair for pair in pairs if pair.outward * pair.end.outer > pair.outward * pair.printed.value]
    if not outside:
        return Verdict(
            "verified", f"{subject}, inside the printed box", (), CERTIFICATE, certificates=hull.certificates
        )
    details = _first_few([_excess_text(pair) for pair in outside])
    evidence = f"it holds {'only ' if hull.is_settled else ''}thanks to rounding: {subject}"
    return Verdict("verified", evidence, tuple(details), CERTIFICATE, certificates=hull.certificates)


def _excess_text(pair: _Pair) -> str:
    verb = "is" if pair.end.value is not None else "may be"
    value = extended_text(pair.end.outer, pair.printed.value)
    return f"{pair.subject} {verb} {value}, which is beyond {pair.printed} as printed"


def _box_text(hull: Hull) -> str:
    def number(value: Extended) -> str:
        text = literal_text(value) if isinstance(value, Fraction) else str(value)
        return extended_text(value) if "/" in text or len(text) > 12 else text

    sides = [f"{name} = [{number(lo.outer)}, {number(hi.outer)}]" for name, (lo, hi) in hull.ends.items()]
    return ", ".join(sides if len(sides) <= _MOST_VARIABLES else [*sides[:_MOST_VARIABLES], "..."])


def _first_few(texts: list[str]) -> list[str]:
    if len(texts) <= _MOST_ENDS + 1:
        return texts
    return [*texts[:_MOST_ENDS], f"and likewise at {len(texts) - _MOST_ENDS} more ends"]
