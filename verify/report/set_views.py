"""All that is known of a set, gathered for a picture of it."""

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from verify.analysis import hulls
from verify.analysis.extents import extents
from verify.analysis.hull_results import Box, Extended, Hull
from verify.analysis.projection import Region
from verify.analysis.regions import polygons
from verify.analysis.robust import robust_set
from verify.base.budget import Budget, Stopped
from verify.values.model import Model
from verify.values.scenes import Boxes
from verify.values.verdict import Bar, Figure

_MOST_BARRED = 24  # variables

SET_NAMES = {
    "feasible": "feasible in some scenario",
    "robust": "feasible in every scenario",
    "tolerable": "tolerable",
    "optimal": "optimal in some scenario",
}


class View(NamedTuple):
    of: str
    hull: Hull
    region: Region | None = None
    """None if it is not known, or the model has not two variables."""
    backdrop: Region | None = None
    """The feasible set, behind one that is part of it."""

    @property
    def is_plane(self) -> bool:
        return len(self.hull.model.variables) == 2

    @property
    def is_empty(self) -> bool:
        return self.hull.is_empty or (self.region is not None and not self.region.polygons)

    def bounds(self) -> dict[str, Box]:
        """The hull, or what is certified of it, by name."""
        if self.is_empty:
            return {}
        hull = self.hull
        boxes = {"hull": hull.box} if hull.is_settled else {"outer box": hull.outer, "inner box": hull.inner}
        return {name: box for name, box in boxes.items() if box is not None}

    def caption(self) -> str:
        """All that a reader must know so as not to be misled."""
        points = SET_NAMES[self.of]
        if self.is_empty:
            return f"No point is {points}: the set is empty."
        if self.region is not None:
            remark = " It is unbounded: it goes on as the arrows point." if self.region.frame else ""
            return f"The exact set of the points that are {points}.{remark}"
        if self.hull.is_settled:
            return f"The hull of the points that are {points}. The set itself is not drawn, and need not fill it."
        where = "within the outer box" if self.hull.inner is None else "between the inner and the outer box"
        return f"The points that are {points} are not known exactly. Their hull lies {where}."


def view_of(hull: Hull, budget: Budget) -> View:
    return _with_regions(View(hull.of, hull), hull.model, budget)


def view_of_set(model: Model, of: str, budget: Budget) -> View:
    if of == "robust":
        hull = extents(model, of, robust_set(model), lambda _: None, budget.at_most(budget.remaining / 2))
    else:
        hull = hulls.hull(model, of, budget.at_most(budget.remaining / 2))
    return _with_regions(View(of, hull), model, budget)


def _with_regions(view: View, model: Model, budget: Budget) -> View:
    if view.is_plane:
        with suppress(Stopped):
            if not view.hull.is_empty:
                view = view._replace(region=polygons(model, view.of, budget))
            if view.of != "feasible":
                view = view._replace(backdrop=polygons(model, "feasible", budget))
    return view


def bars(view: View, boxes: Boxes, refuting: Mapping[str, Fraction] | None = None) -> Figure:
    """With one variable, or more than two: a line for each."""

    def finite(end: Extended) -> Fraction | None:
        return end if isinstance(end, Fraction) else None

    variables, lines = view.hull.model.variables, []
    for x in (each.name for each in variables[:_MOST_BARRED]):
        line = [Bar(f"{x}, {name}", finite(box[x][0]), finite(box[x][1])) for name, box in view.bounds().items()]
        line += [
            Bar(f"{x} in {name}", finite(box[x].lo.value), finite(box[x].hi.value), None, "printed")
            for name, box in boxes.items()
        ]
        if refuting:
            line.append(Bar(f"{x}, refuting point", refuting[x], refuting[x], refuting[x], "bad"))
        if line:
            lines.append(tuple(line))
    cut = f" These are the first {_MOST_BARRED} of {len(variables)} variables." if len(variables) > _MOST_BARRED else ""
    return Figure(view.caption() + cut, tuple(lines))
