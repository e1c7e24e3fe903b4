"""Optimal sets that are just the points that are feasible, in some scenario, with certain constraints tight.

With a constant objective, every feasible point is optimal. With a stable basis whose reduced costs are never 0, each
scenario has one optimal point, where the basis's constraints meet. If a reduced cost can be 0 there may be more.
"""

from contextlib import suppress
from typing import NamedTuple

from verify.analysis.optimality.bases import Basis, Stable
from verify.analysis.optimality.evidence import Evidence
from verify.analysis.optimality.multipliers import feasible_points
from verify.analysis.optimality.problem import Problem
from verify.analysis.optimality.stability import stability
from verify.base.budget import Stopped
from verify.values.certificate import Certificate
from verify.values.interval import ZERO
from verify.values.model import Model


class KnownSet(NamedTuple):
    basis: Basis | None
    """None if the objective is constant."""
    certificates: tuple[Certificate, ...] = ()

    def points(self, problem: Problem) -> Model:
        tight = self.basis.constraints if self.basis else ()
        return feasible_points(problem, dict.fromkeys(tight, 1)).model()


def known_set(problem: Problem, evidence: Evidence) -> KnownSet | None:
    """The search for a basis gets half of the time, since there are other ways to go on."""
    if all(c == ZERO for c in problem.costs.coefficients.values()):
        return KnownSet(None)
    attempt = evidence.apart(share=1 / 2)
    with suppress(Stopped):
        outcome = stability(problem, attempt)
        if isinstance(outcome, Stable) and outcome.has_unique_optima:
            return KnownSet(outcome.basis, attempt.certificates)
    return None
