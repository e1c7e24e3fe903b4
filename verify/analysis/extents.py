"""The least and the greatest value of each variable over the feasible points of a model with crisp variables."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction

from verify.analysis.hardest import bounds_of
from verify.analysis.hull_results import End, Ends, Hull, empty_hull
from verify.base.budget import Budget
from verify.solver.solution import Solution, certificates_of, solve
from verify.values.form import Form
from verify.values.interval import Interval
from verify.values.model import Model

ScenarioAt = Callable[[Mapping[str, Fraction]], Model | None]


def extents(model: Model, of: str, points: Model, scenario_at: ScenarioAt, budget: Budget) -> Hull:
    """The hull of a set that is the feasible set of `points`, once any variables that `model` lacks are left out.

    `scenario_at` is given a point with all the variables of `points`.
    """
    ends, reason = {}, ""
    for x in model.variables:
        pair = []
        for sense in ("minimize", "maximize"):
            solution = solve(replace(points, sense=sense, objective=Form.of(x.name)), budget)
            if solution.status == "infeasible":
                return empty_hull(model, of, certificates_of(solution))
            reason = reason or solution.reason
            pair.append(_end(model, solution, scenario_at))
        ends[x.name] = Ends(*pair)
    return Hull(model, of, ends, reason=reason)


def _end(model: Model, solution: Solution, scenario_at: ScenarioAt) -> End:
    def own(values: Mapping[str, Interval] | None) -> dict[str, Fraction] | None:
        return None if values is None else {x.name: values[x.name].lo for x in model.variables}

    least, most = bounds_of(solution)
    inner, outer = (most, least) if solution.model.sense == "minimize" else (least, most)
    scenario = None if solution.point is None else scenario_at({name: x.lo for name, x in solution.point.items()})
    return End(inner, outer, own(solution.point), own(solution.direction), scenario, certificates_of(solution))
