"""Whether each point of a box is optimal in a scenario of its own, given that each is feasible in one.

At a point x, let K_k be the cone of the a_k with which constraint k is tight. Then x is optimal in some scenario
exactly if some -c is in the sum of the K_k, with a sign chosen for each equality. If none is, a direction d separates
them: c . d < 0 for every c, and a_k . d <= 0 for each such a_k. By LP duality the last says that for some number t,

    a_k . (d + t x) + t b_k <= 0   for all a_k and b_k.

Over a box, t x_j is only asked to lie in t times the interval of x_j, and rows are left out at will. If even so there
is no d, the whole box is optimal. Otherwise its corners are tried, and it is halved.
"""

from collections import deque
from collections.abc import Iterator, Mapping
from itertools import islice, product
from typing import NamedTuple

from verify.analysis.optimality.drafts import Draft, has_crisp_coefficients, negated, reals
from verify.analysis.optimality.evidence import Evidence
from verify.analysis.optimality.multipliers import Signs
from verify.analysis.optimality.problem import Problem
from verify.analysis.optimality.witnesses import witness
from verify.analysis.scenarios import Line, Reals
from verify.values.form import Form
from verify.values.interval import ONE, ZERO, Interval

Cell = Mapping[str, Interval]

MOST_CELLS = 200
MOST_CORNERS = 64


class Cover(NamedTuple):
    """If the box is not covered and has no exception, the search gave up."""

    is_covered: bool
    exception: Reals | None = None
    """A point that is optimal in no scenario."""


def cover(problem: Problem, box: Cell, evidence: Evidence) -> Cover:
    """For a problem with no hidden variables."""
    cells, proofs = deque([box]), evidence.apart()
    tried: dict[tuple[object, ...], Signs] = {}
    for _ in range(MOST_CELLS):
        cell = cells.popleft()
        centre = {name: x.mid for name, x in cell.items()}
        for point in (centre, *islice(corners(cell), MOST_CORNERS)):
            if tuple(point.values()) not in tried:
                attempt = evidence.apart()
                found = witness(problem, point, attempt)
                if found is None:
                    evidence.add(attempt.certificates)
                    return Cover(False, point)
                tried[tuple(point.values())] = found.signs
        attempt = evidence.apart()
        if improving_direction(problem, cell, tried[tuple(centre.values())], attempt) is None:
            proofs.add(attempt.certificates)
        else:
            cells += _halves(cell, box)
        if not cells:
            evidence.add(proofs.certificates)
            return Cover(True)
    return Cover(False)


def corners(cell: Cell) -> Iterator[Reals]:
    for values in product(*(sorted({x.lo, x.hi}) for x in cell.values())):
        yield dict(zip(cell, values, strict=True))


def improving_direction(problem: Problem, cell: Cell, signs: Signs, evidence: Evidence) -> Reals | None:
    """The d above. An equality takes the sign given for it; with none, its multiplier is taken to be at least 0."""
    draft = Draft()
    steps = {name: draft.variable(name) for name in cell}
    gain = problem.costs._replace(constant=ONE)
    draft.require("improves", gain.form.measured("hi"), "<=")
    for k, (name, line, relation) in enumerate(problem.constraints):
        if relation != "=" and not _can_be_tight_throughout(line, cell):
            continue
        if has_crisp_coefficients(line):
            draft.require(name, line._replace(constant=ZERO).form, relation)
        else:
            _keep_row(draft, name, negated(line) if signs.get(k) == -1 else line, cell)
    point = evidence.solve(draft.model()).point
    return None if point is None else reals({name: point[name] for name in steps})


def _keep_row(draft: Draft, row: str, line: Line, cell: Cell) -> None:
    t = draft.variable(f"t_{row}")
    total = [Form.of(t, line.constant)]
    for name, a in line.coefficients.items():
        moved = draft.variable(f"{name}_for_{row}")
        draft.allow(moved, Form.of(name) + Form.of(t, cell[name]) + -Form.of(moved), "=")
        total.append(Form.of(moved, a))
    draft.require(row, Form.total(total).measured("hi"), "<=")


def _can_be_tight_throughout(line: Line, cell: Cell) -> bool:
    """Whether hi(g(x)) >= 0 on the whole cell. Each term is least at an end or at 0."""
    least = line.constant.hi
    for name, a in line.coefficients.items():
        x = cell[name]
        places = (x.lo, x.hi, 0) if x.straddles_zero else (x.lo, x.hi)
        least += min((a * place).hi for place in places)
    return least >= 0


def _halves(cell: Cell, box: Cell) -> list[Cell]:
    """Across the side that has been halved least."""
    name = max(cell, key=lambda name: cell[name].width / (box[name].width or 1))
    x = cell[name]
    return [{**cell, name: Interval(x.lo, x.mid)}, {**cell, name: Interval(x.mid, x.hi)}]
