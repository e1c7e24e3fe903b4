"""The best worst case, over the points that are feasible in every scenario (Soyster; Ben-Tal and Nemirovski).

Each row must hold for its own least favourable coefficients, so rows that share a side need no care.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction

from verify.analysis.scenarios import condition_of, line_of
from verify.base.budget import Budget
from verify.solver.finding import Watcher
from verify.solver.solution import Solution, solve
from verify.values.form import Form
from verify.values.interval import ZERO, Interval
from verify.values.model import Model, Row, fresh


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class RobustSolution(Solution):
    """A solution of the robust counterpart, which is its `model`. Its `value` is the worst over the scenarios."""

    _written: Model = field(kw_only=True)

    @property
    def objective_interval(self) -> Interval | None:
        """The objective at the point, over all scenarios."""
        return self._valuation().interval(self._written.objective) if self.status == "optimal" else None

    @property
    def slacks(self) -> dict[str, Fraction]:
        """The least room that each row, as it is written, leaves in any scenario."""
        at = self._valuation()
        return {row.name: min(each.slack(at) for each in _hardest_rows(row)) for row in self._written.rows}


def solve_robust(model: Model, budget: Budget, engine: str = "auto", watch: Watcher | None = None) -> RobustSolution:
    found = solve(counterpart(model), budget, engine, watch)
    return RobustSolution(**{each.name: getattr(found, each.name) for each in fields(found)}, _written=model)


def counterpart(model: Model) -> Model:
    """A model that needs no ranking. Stored certificates match only as long as it stays the same."""
    taken = {row.name for row in model.rows}
    rows: list[Row] = []
    for row in model.rows:
        for each in _hardest_rows(row):
            rows.append(each if each.name == row.name else replace(each, name=fresh(each.name, taken)))
    objective = _end(line_of(model.objective, "the objective").form, "hi" if model.sign > 0 else "lo")
    return Model(model.sense, objective, tuple(rows), tuple(replace(x, crisp=True) for x in model.variables))


def robust_set(model: Model) -> Model:
    """The points that are feasible in every scenario. Its objective is 0."""
    return counterpart(replace(model, sense="minimize", objective=Form()))


def _hardest_rows(row: Row) -> Iterator[Row]:
    line = condition_of(row).line
    left, right = line._replace(constant=ZERO).form, Form(constant=-line.constant)
    if not line.form.holds_an_interval:
        yield Row(row.name, left, row.relation, right)
        return
    for relation, left_end, right_end in (("<=", "hi", "lo"), (">=", "lo", "hi")):
        if row.relation in (relation, "="):
            name = f"{row.name}_{left_end}" if row.relation == "=" else row.name
            yield Row(name, _end(left, left_end), relation, _end(right, right_end))


def _end(form: Form, end: str) -> Form:
    return form.measured(end) if form.holds_an_interval else form
