"""The search for a box that rounds to a printed one, and each of whose points is optimal in a scenario of its own.

A smaller box can only help. So a variable whose ends may meet is one number, still to be chosen from a range. Any other
variable keeps its core, the interval that every rounding holds. A choice is ruled out, with all its range, by a point
of the core that is optimal for no value in that range. A range that is not ruled out, and gives no box, is halved.
"""

from collections import deque
from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from verify.analysis.optimality.evidence import Evidence
from verify.analysis.optimality.problem import Problem
from verify.analysis.optimality.whole_boxes import MOST_CORNERS, Cell, corners, cover
from verify.analysis.scenarios import Reals
from verify.auditor.optimal_points import Region, optimal_point
from verify.auditor.points import PrintedPoint, literal
from verify.auditor.rounded_boxes import narrowest, rounded_box
from verify.base.budget import Stopped
from verify.values.form import Form
from verify.values.interval import Interval
from verify.values.model import Model, Row, fresh
from verify.values.rounding import Printed, PrintedInterval, Range

MOST_RANGES = 32
_NEAR = Fraction(1, 1000)
_NO_EXCEPTION = "no point of the box was found that is optimal in no scenario"


class Outcome(NamedTuple):
    box: Cell | None
    """None if no box will do."""
    exception: Reals | None = None
    """Then, if one point of the printed box shows it: that point."""


def optimal_box(problem: Problem, point: PrintedPoint, evidence: Evidence) -> Outcome:
    return _Search(problem, point, evidence).run()


def with_rows(model: Model, tight: Iterable[int], limits: Iterable[tuple[str, str, Fraction]]) -> Model:
    """With the rows at these positions as equalities, and a row `variable (relation) value` for each limit."""
    tight, names = set(tight), {row.name for row in model.rows}
    rows = [replace(row, relation="=") if k in tight else row for k, row in enumerate(model.rows)]
    for name, relation, value in limits:
        rows.append(Row(fresh(f"{name}_held", names), Form.of(name), relation, Form(constant=Interval(value))))
    return replace(model, rows=tuple(rows))


class _Search:
    def __init__(self, problem: Problem, point: PrintedPoint, evidence: Evidence) -> None:
        self._problem, self._point, self._evidence = problem, point, evidence
        ranges = {x.name: narrowest(point[x.name]) for x in problem.model.variables}
        self._thin = {name: each[0] for name, each in ranges.items() if len(each) == 1}
        self._wide = {name: each[:2] for name, each in ranges.items() if len(each) > 1}
        self._core = {name: Interval(lo.hi, hi.lo) for name, (lo, hi) in self._wide.items()}

    def run(self) -> Outcome:
        if self._holds_as_printed():
            return Outcome(literal(self._point))
        regions, exception = deque([self._thin]), None
        for _ in range(MOST_RANGES):
            region = regions.popleft()
            outcome = self._within(region)
            if outcome is None:
                regions += _halves(region, self._thin)
            elif outcome.box is not None:
                return outcome
            elif region is self._thin:
                exception = outcome.exception
            if not regions:
                return Outcome(None, exception)
        raise Stopped(f"{_NO_EXCEPTION} whatever the rounding, and no rounding was shown to do")

    def _holds_as_printed(self) -> bool:
        if self._problem.has_hidden_variables:
            return False
        box, attempt = literal(self._point), self._evidence.apart()
        exact = {name: PrintedInterval(Printed(x.lo), Printed(x.hi)) for name, x in box.items()}
        feasible, certificates = rounded_box(self._problem.model, exact, "some", attempt.budget)
        if feasible is None or not cover(self._problem, feasible, attempt).is_covered:
            return False
        self._evidence.add(certificates + attempt.certificates)
        return True

    def _within(self, region: Region) -> Outcome | None:
        """None if the region is neither ruled out nor gives a box."""
        problem, evidence = self._problem, self._evidence
        centre = {name: x.mid for name, x in self._core.items()}
        found = optimal_point(problem, {**region, **_exactly(centre)}, evidence)
        if found is None:
            return self._ruled_out(centre)
        if outcome := self._first_exception(region, islice(corners(self._core), MOST_CORNERS)):
            return outcome
        if problem.has_hidden_variables:
            raise Stopped(
                f"{_NO_EXCEPTION}; with rows that share intervals, or abs, min or max, "
                "a whole box is verified only where the optimal set is known"
            )
        # The rows that are priced at the centre are likely to be needed throughout.
        box = self._feasible_box(region, found.signs) or self._feasible_box(region, ())
        if box is None:
            return Outcome(None)
        attempt = evidence.apart()
        is_covered, exception = cover(problem, box, attempt)
        if is_covered:
            evidence.add(attempt.certificates)
            return Outcome(box)
        if exception is None:
            raise Stopped(f"{_NO_EXCEPTION}, but neither could all its parts be shown to be optimal")
        nearest = {name: min(max(exception[name], x.lo), x.hi) for name, x in self._core.items()}
        return self._first_exception(region, [nearest])

    def _first_exception(self, region: Region, suspects: Iterable[Reals]) -> Outcome | None:
        for suspect in suspects:
            attempt = self._evidence.apart()
            if optimal_point(self._problem, {**region, **_exactly(suspect)}, attempt) is None:
                self._evidence.add(attempt.certificates)
                return self._ruled_out(suspect)
        return None

    def _ruled_out(self, suspect: Reals) -> Outcome:
        names = [x.name for x in self._problem.model.variables]
        return Outcome(None, {name: suspect[name] if name in suspect else self._shown(name) for name in names})

    def _shown(self, name: str) -> Fraction:
        """A value in a variable's range: the printed one, if it has only one."""
        printed, allowed = self._point[name].literal, self._thin[name]
        return printed.lo if printed.is_crisp else (allowed.lo + allowed.hi) / 2

    def _feasible_box(self, region: Region, tight: Iterable[int]) -> Cell | None:
        problem = self._problem
        limits = [(name, ">=", each.lo) for name, each in region.items()]
        limits += [(name, "<=", each.hi) for name, each in region.items()]
        for k in tight:
            if k not in problem.rows:
                name, value = problem.bound(k)
                limits.append((name, "=", value))
        model = with_rows(problem.model, tight, limits)
        box, certificates = rounded_box(model, self._point, "some", self._evidence.budget)
        self._evidence.add(certificates)
        return None if box is None else {name: self._shrunk(name, x) for name, x in box.items()}

    def _shrunk(self, name: str, x: Interval) -> Interval:
        """To the core. Truncation leaves an end open, and then it only comes near."""
        if name in self._thin:
            return x
        (lo, hi), core = self._wide[name], self._core[name]
        return Interval(
            core.lo + (x.lo - core.lo) * _NEAR if lo.hi_open else core.lo,
            core.hi + (x.hi - core.hi) * _NEAR if hi.lo_open else core.hi,
        )


def _exactly(point: Reals) -> Region:
    return {name: Range(x, x) for name, x in point.items()}


def _halves(region: Mapping[str, Range], whole: Region) -> list[dict[str, Range]]:
    """Across the range that has been halved least."""
    shares = {name: (x.hi - x.lo) / (whole[name].hi - whole[name].lo) for name, x in region.items() if x.lo < x.hi}
    if not shares:
        raise Stopped("every point that all roundings hold may be optimal, but no box that reaches past them was found")
    name = max(shares, key=shares.__getitem__)
    x = region[name]
    cut = (x.lo + x.hi) / 2
    return [{**region, name: Range(x.lo, cut, x.lo_open, False)}, {**region, name: Range(cut, x.hi, False, x.hi_open)}]
