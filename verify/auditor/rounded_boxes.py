"""The box that a claim about feasibility settles on, for the claims that go on from there."""

from dataclasses import replace

from verify.auditor import boxes, classical
from verify.auditor.points import PrintedPoint
from verify.base.budget import Budget
from verify.values.interval import Interval
from verify.values.model import Model

narrowest = classical._narrowest


def rounded_box(model: Model, point: PrintedPoint, kind: str, budget: Budget) -> boxes.Search:
    """A box that rounds to the printed one, each of whose points is feasible in some, or in every, scenario."""
    classical._require_numbers_in_calls(model, point)
    variables = [replace(x, crisp=True) for x in model.variables]
    conditions = classical._conditions(model, kind, budget)
    found, certificates = classical._search(variables, conditions, point, kind, budget)
    if found is None:
        return boxes.Search(None, certificates)
    box = {}
    for k, x in enumerate(variables):
        probes = [found[f"v{k}_{i}"].lo for i in range(len(narrowest(point[x.name])))]
        box[x.name] = Interval(min(probes), max(probes))
    return boxes.Search(box, certificates)
