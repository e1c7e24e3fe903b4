"""The search for a point that is optimal in some scenario, where each variable has a range, as a rounded number has."""

from collections import deque
from collections.abc import Mapping

from verify.analysis.optimality.drafts import reals
from verify.analysis.optimality.evidence import Evidence
from verify.analysis.optimality.problem import Problem
from verify.analysis.optimality.subdivision import Piece
from verify.analysis.optimality.witnesses import Witness, witness
from verify.analysis.scenarios import Reals
from verify.auditor import boxes
from verify.base.budget import Stopped
from verify.values.form import Form
from verify.values.model import Model
from verify.values.rounding import Range

Region = Mapping[str, Range]

MOST_PIECES = 400


def optimal_point(problem: Problem, region: Region, evidence: Evidence) -> Witness | None:
    """None if there is none. The evidence gains the witness's certificates, or those that rule out each piece."""
    pieces = deque([Piece(problem.within({name: (each.lo, each.hi) for name, each in region.items()}), {})])
    refutation = evidence.apart()
    for _ in range(MOST_PIECES):
        piece = pieces.popleft()
        if (values := _point_in(piece.relaxation, region, refutation)) is not None:
            attempt = evidence.apart()
            found = witness(problem, values, attempt)
            if found is None and (nearby := _point_in(piece.restriction(values), region, attempt)):
                found = witness(problem, nearby, attempt)
            if found is not None:
                evidence.add(attempt.certificates)
                return found
            pieces += piece.parts(values, refutation)
        if not pieces:
            evidence.add(refutation.certificates)
            return None
    raise Stopped(
        "no optimal point was found among those that round to the printed one, "
        f"but {MOST_PIECES} pieces of the search did not rule them all out"
    )


def _point_in(model: Model, region: Region, evidence: Evidence) -> Reals | None:
    """The model keeps to the closure of the region already, so only the open ends need rows."""
    limits = [boxes.Limit(name, Form.of(name), each) for name, each in region.items() if each.lo_open or each.hi_open]
    solution = evidence.solve(boxes.roomiest(model, limits) if limits else model)
    if solution.point is None or (limits and not solution.objective):
        return None
    return reals(solution.point)
