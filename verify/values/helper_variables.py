"""A model with abs, min or max, as a model without: each distinct call becomes a crisp variable and a few rows.

The two have the same optimum, and the same feasible and optimal points once the helpers are left out.

- Where a lower value of max(a, b) can only help, its helper t just has to meet a <= t and b <= t. That is linear.
  So is min where a higher value can only help, and abs(a) is max(a, -a).
- Elsewhere there are cases. For a crisp free y, abs(y) is hi([-1, 1] y), and max(a, b) is a + hi([0, 1] y) with
  y = b - a, so the solver splits on the sign of y. With more arguments it splits on the cones of one interval
  variable, the dial, which says which argument counts.

The result is the same for every alpha in [0, 1], so a sweep and a certificate of a model with no ranking can use it.
Stored certificates hold it, names included, and match their models only as long as it stays the same.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from verify.values.form import Call, Form, Part, end_weights
from verify.values.interval import Interval
from verify.values.model import Model, Row, Variable, crisp_names, fresh
from verify.values.piecewise import bare_variables, require_real
from verify.values.ranking import Ranking

_SIGNS = {"<=": (1,), ">=": (-1,), "=": (1, -1)}  # a row says that sign * (left - right) <= 0


class Reduction(NamedTuple):
    model: Model
    """The helpers and their rows come after the variables and rows of the model as it is written."""
    helpers: Mapping[Call, str]
    not_convex: tuple[Call, ...]
    """The calls for which the solver must try cases."""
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
        self._helpers = {call: fresh(f"{call.function}{k}", self._names) for k, call in enumerate(calls, 1)}
        self._variables: list[Variable] = []
        self._rows: list[Row] = []
        self._not_convex: list[Call] = []
        self._rankings = [Ranking(0), Ranking(1), *([model.ranking] if model.ranking else [])]
        # 1 if a higher value of the call can hurt a row or the objective, and -1 if a lower one can.
        self._harms: dict[Call, set[int]] = defaultdict(set)

    def reduction(self) -> Reduction:
        model = self._model
        self._note(model.objective.ranked(), [model.sign])
        for row in model.rows:
            self._note(row.difference(), _SIGNS[row.relation])
        # Outer calls come first, since their rows are among the places of the inner ones.
        for call in sorted(self._helpers, key=lambda call: -call.depth):
            self._define(call)
        with_helpers = replace(model, rows=(*model.rows, *self._rows), variables=(*model.variables, *self._variables))
        linear = _renamed(with_helpers, dict(self._helpers.items()))
        return Reduction(linear, self._helpers, tuple(self._not_convex), len(self._rows))

    def _define(self, call: Call) -> None:
        self._variables.append(Variable(self._helpers[call], "nonneg" if call.function == "abs" else "free", True))
        outward = -1 if call.function == "min" else 1  # where the call lies, seen from its arguments
        if -outward not in self._harms[call]:
            self._bound(call)
            return
        self._not_convex.append(call)
        if len(call.arguments) <= 2:
            self._tie(call)
            return
        self._choose(call)
        if outward in self._harms[call]:
            self._bound(call)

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
        """The helper is at or beyond every argument."""
        first = call.arguments[0]
        for argument in (first, -first) if call.function == "abs" else call.arguments:
            self._add_row(call, Form.of(self._helpers[call]), "<=" if call.function == "min" else ">=", argument)

    def _tie(self, call: Call) -> None:
        """The helper equals a call of one or two arguments."""
        first, last = call.arguments[0], call.arguments[-1]
        if call.function == "abs":
            value = Form.of(self._variable_for(call, first), Interval(-1, 1)).measured("hi")
        else:
            step = Form.of(self._variable_for(call, last + -first), Interval(0, 1))
            value = first + step.measured("lo" if call.function == "min" else "hi")
        self._add_row(call, Form.of(self._helpers[call]), "=", value)

    def _variable_for(self, call: Call, form: Form) -> str:
        """A crisp variable that equals the form. If the form is one, the solver gains from its bounds."""
        name = next(bare_variables(call), None)
        if name is not None and form == Form.of(name):
            return name
        name = fresh(f"{self._helpers[call]}_y", self._names)
        self._variables.append(Variable(name, "free", True))
        self._add_row(call, Form.of(name), "=", form)
        return name

    def _choose(self, call: Call) -> None:
        """The helper does not pass the argument that a dial points to. Two at a time, n would make 2^n cases."""
        dial = fresh(f"{self._helpers[call]}_dial", self._names)
        self._variables.append(Variable(dial, "any"))
        helper = Form.of(self._helpers[call])
        for argument, room in zip(call.arguments, _rooms(dial, len(call.arguments)), strict=True):
            if call.function == "min":
                self._add_row(call, helper + room, ">=", argument)
            else:
                self._add_row(call, helper, "<=", argument + room)


def _rooms(dial: str, count: int) -> list[Form]:
    """Functions of an interval, each 0 in a sector of its own and positive outside it. The sectors cover all intervals.

    At [-p, q], hi([-k, n - k] dial) is max(k p, (n - k) q), which bends at the border of sectors k and k + 1.
    """
    rooms = [Form()] * count
    for k in range(1, count):
        bent = Form.of(dial, Interval(-k, count - k)).measured("hi")
        rooms[k - 1] += bent + Form.of(dial, Interval(k)).measured("lo")
        rooms[k] += bent + -Form.of(dial, Interval(count - k)).measured("hi")
    return rooms


def _renamed(model: Model, names: Mapping[str, str]) -> Model:
    """The model with other variables or calls in the place of these, in its objective and rows."""
    rows = tuple(replace(row, left=row.left.renamed(names), right=row.right.renamed(names)) for row in model.rows)
    return replace(model, objective=model.objective.renamed(names), rows=rows)
