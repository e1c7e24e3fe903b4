"""A model with abs, min or max, as a model without: each distinct call becomes a crisp variable and a few rows.

The two have the same optimum, and the same feasible and optimal points once the helpers are left out.

- Where a lower value of max(a, b) can only help, its helper t just has to meet a <= t and b <= t. That is linear.
  So is min where a higher value can only help, and abs(a) is max(a, -a).
- Elsewhere the helper equals the call. For a crisp free y, abs(y) is hi([-1, 1] y), and max(a, b) is
  a + hi([0, 1] y) with y = b - a. The solver then splits on the sign of y.

The result is the same for every alpha in [0, 1], so a sweep and a certificate of a model with no ranking can use it.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from verify.values.form import Call, Form, Part, end_weights
from verify.values.interval import ZERO, Interval
from verify.values.model import Model, Row, Variable, crisp_names, fresh
from verify.values.piecewise import require_real
from verify.values.ranking import Ranking

_SIGNS = {"<=": (1,), ">=": (-1,), "=": (1, -1)}  # a row says that sign * (left - right) <= 0


class Reduction(NamedTuple):
    model: Model
    """The helpers and their rows come after the variables and rows of the model as it is written."""
    helpers: Mapping[Call, str]
    not_convex: tuple[Call, ...]
    """The calls whose helpers had to equal them."""
    added_rows: int = 0

    def restored(self, scenario: Model) -> Model:
        """The way back from `model` with other coefficients in the user's rows, if every call is convex."""
        if not self.helpers:
            return scenario
        rows, variables = scenario.rows[: -self.added_rows], scenario.variables[: -len(self.helpers)]
        calls = {name: call for call, name in self.helpers.items()}
        return _renamed(replace(scenario, rows=rows, variables=variables), calls)


def reduction(model: Model) -> Reduction:
    calls = model.calls()
    if not calls:
        return Reduction(model, {}, ())
    require_real(model.forms(), crisp_names(model.variables))
    return _Reducer(model, calls).reduction()


class _Reducer:
    def __init__(self, model: Model, calls: list[Call]) -> None:
        self._model = model
        self._names = {x.name for x in model.variables}
        self._row_names = {row.name for row in model.rows}
        self._helpers = {call: fresh(f"{call.function}_{k}", self._names) for k, call in enumerate(calls, 1)}
        self._variables: list[Variable] = []
        self._rows: list[Row] = []
        self._rankings = [Ranking(0), Ranking(1), *([model.ranking] if model.ranking else [])]
        # 1 if a higher value of the call can hurt a row or the objective, and -1 if a lower one can.
        self._harms: dict[Call, set[int]] = defaultdict(set)

    def reduction(self) -> Reduction:
        model = self._model
        self._note(model.objective.ranked(), [model.sign])
        for row in model.rows:
            self._note(row.difference(), _SIGNS[row.relation])
        not_convex = []
        # Outer calls come first, since their rows are among the places of the inner ones.
        for call in sorted(self._helpers, key=lambda call: -call.depth):
            self._variables.append(Variable(self._helpers[call], "nonneg" if call.function == "abs" else "free", True))
            if self._harms[call] <= {-1 if call.function == "min" else 1}:
                self._bound(call)
            else:
                self._tie(call)
                not_convex.append(call)
        with_helpers = replace(model, rows=(*model.rows, *self._rows), variables=(*model.variables, *self._variables))
        linear = _renamed(with_helpers, dict(self._helpers.items()))
        return Reduction(linear, self._helpers, tuple(not_convex), len(self._rows))

    def _note(self, parts: Iterable[Part], signs: Iterable[int]) -> None:
        """Take in that sign * the sum of the parts should be low, for each of the signs."""
        for part in parts:
            for a, call in part.terms:
                if isinstance(call, Call):
                    self._harms[call] |= {sign * slope for slope in self._slopes(part, a) for sign in signs}

    def _slopes(self, part: Part, a: Interval) -> set[int]:
        """The signs that the slope of weight * measure(a t) can have, for a real t on either side of 0."""
        weights = [end_weights(part.measure, ranking) for ranking in self._rankings]
        slopes = [part.weight * slope for p, q in weights for slope in (p * a.lo + q * a.hi, p * a.hi + q * a.lo)]
        return {1 if slope > 0 else -1 for slope in slopes if slope}

    def _add_row(self, call: Call, left: Form, relation: str, right: Form) -> None:
        name = f"{self._helpers[call]}_row{len(self._rows) + 1}"
        self._rows.append(Row(fresh(name, self._row_names), left, relation, right))
        self._note(self._rows[-1].difference(), _SIGNS[relation])

    def _bound(self, call: Call) -> None:
        first = call.arguments[0]
        for argument in (first, -first) if call.function == "abs" else call.arguments:
            self._add_row(call, Form.of(self._helpers[call]), "<=" if call.function == "min" else ">=", argument)

    def _tie(self, call: Call) -> None:
        value, *others = call.arguments
        if call.function == "abs":
            value = Form.of(self._variable_for(call, value), Interval(-1, 1)).measured("hi")
        for other in others:
            so_far = Form.of(self._variable_for(call, value))
            step = Form.of(self._variable_for(call, other + -so_far), Interval(0, 1))
            value = so_far + step.measured("lo" if call.function == "min" else "hi")
        self._add_row(call, Form.of(self._helpers[call]), "=", value)

    def _variable_for(self, call: Call, form: Form) -> str:
        """A crisp variable that equals the form."""
        if len(form.terms) == 1 and not form.parts and form.constant == ZERO:
            factor, name = form.terms[0]
            if factor == Interval(1) and not isinstance(name, Call):
                return name
        name = fresh(f"{self._helpers[call]}_y{len(self._variables) + 1}", self._names)
        self._variables.append(Variable(name, "free", True))
        self._add_row(call, Form.of(name), "=", form)
        return name


def _renamed(model: Model, names: Mapping[str, str]) -> Model:
    """The model with other variables or calls in the place of these, in its objective and rows."""
    rows = tuple(replace(row, left=row.left.renamed(names), right=row.right.renamed(names)) for row in model.rows)
    return replace(model, objective=model.objective.renamed(names), rows=rows)
