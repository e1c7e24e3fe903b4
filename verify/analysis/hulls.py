"""The hull of the feasible, the tolerable or the optimal set of a model, in the classical reading."""

from verify.analysis.extents import Watcher, extents
from verify.analysis.hull_results import Hull
from verify.analysis.point_scenarios import Scenarios
from verify.analysis.solution_sets import feasible_set, tolerable_set
from verify.base.budget import Budget
from verify.values.model import Model


def hull(model: Model, of: str, budget: Budget, watch: Watcher | None = None) -> Hull:
    if of == "optimal":
        from verify.analysis.optimal_set import optimal_hull  # a large part, which the other sets do without

        return optimal_hull(model, budget, watch)
    if of == "tolerable":
        return extents(model, of, tolerable_set(model), Scenarios(model).straining, budget, watch)
    return extents(model, of, feasible_set(model), Scenarios(model).allowing, budget, watch)
