"""The hull of the feasible, the tolerable or the optimal set of a model, in the classical reading."""

from verify.analysis.extents import extents
from verify.analysis.hull_results import Hull
from verify.analysis.solution_sets import system_of, tolerable_set
from verify.base.budget import Budget
from verify.values.model import Model


def hull(model: Model, of: str, budget: Budget) -> Hull:
    if of == "optimal":
        from verify.analysis.optimal_set import optimal_hull

        return optimal_hull(model, budget)
    if of == "tolerable":
        return extents(model, of, tolerable_set(model), lambda _: None, budget)
    system = system_of(model)
    return extents(model, of, system.most_favourable(), lambda point: system.favouring(point).scenario(), budget)
