"""Square systems of interval equations: whether each scenario has one solution, and whether that keeps to limits.

Searching every orthant takes 2^n cases. So the search first keeps to the limits. If it finds solutions there, and none
on their boundary, then those are whole connected components of the solution set. A regular system has only one
component, and a singular one has only unbounded components (Jansson's theorem).
"""

from collections.abc import Mapping
from fractions import Fraction
from math import inf
from typing import NamedTuple

from verify.analysis.hull_results import Box
from verify.analysis.optimality.drafts import Draft, reals
from verify.analysis.optimality.evidence import Evidence
from verify.analysis.scenarios import Line, Reals
from verify.values.form import Form
from verify.values.interval import ZERO, Interval

_EITHER_SIGN = Interval(-1, 1)


class System(NamedTuple):
    """Each line is 0. Some scenario is known to have a solution within the limits."""

    lines: Mapping[str, Line]
    limits: Box
    given: Reals
    """The values of the variables that are not unknowns."""

    def solutions(self, box: Box) -> Draft:
        draft = Draft({**box, **{name: (x, x) for name, x in self.given.items()}})
        for name, line in self.lines.items():
            draft.allow(name, line.form, "=")
        return draft


class Reach(NamedTuple):
    """How the solutions lie to the limits."""

    outside: Reals | None
    touches: bool


def reach(system: System, evidence: Evidence, everywhere: bool) -> Reach:
    """Push each unknown past each of its limits. Unless `everywhere`, the other unknowns keep to theirs.

    A step of 1 is far enough, since the solutions of a regular system are connected.
    """
    others = dict.fromkeys(system.limits, (-inf, inf)) if everywhere else system.limits
    touches = False
    for name, (lower, upper) in system.limits.items():
        for sense, limit in (("minimize", lower), ("maximize", upper)):
            if isinstance(limit, float):
                continue
            draft = system.solutions({**others, name: (lower - 1, upper + 1)})
            point = evidence.optimum(draft.model(sense, Form.of(name)))
            if not lower <= point[name] <= upper:
                return Reach(point, True)
            touches = touches or point[name] == limit
    return Reach(None, touches)


def is_bounded(system: System, evidence: Evidence) -> bool:
    """Whether the solutions within the limits are."""
    return evidence.solve(system.solutions(system.limits).model("maximize", _size(system))).status == "optimal"


def null_vector(system: System, evidence: Evidence) -> Reals | None:
    """A solution other than 0 of some scenario with its constants left out. There is none if the system is regular."""
    lines = {name: line._replace(constant=ZERO) for name, line in system.lines.items()}
    homogeneous = System(lines, system.limits, dict.fromkeys(system.given, Fraction(0)))
    draft = homogeneous.solutions(dict.fromkeys(system.limits, (-inf, inf)))
    draft.require("not_zero", _size(system) + Form(constant=Interval(-1)), ">=")
    point = evidence.solve(draft.model()).point
    return None if point is None else reals(point)


def _size(system: System) -> Form:
    """The sum of the unknowns' absolute values."""
    return Line(dict.fromkeys(system.limits, _EITHER_SIGN)).form.measured("hi")
