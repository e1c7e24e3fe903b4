"""Whether one basis is nonsingular and optimal in every scenario (Hladik, "How to determine basis stability").

A basis is known by what is not in it: the rows whose slack is 0, and the variables that rest. With n variables these
are n constraints, among them every equality row. The basis is nonsingular exactly if their coefficients are, and
optimal exactly if the point where they meet is feasible and their multipliers have the right signs. The scenarios of
the constraints that are met, of the other rows and of the costs are independent, so each test is one of our models.
"""

from collections.abc import Mapping
from fractions import Fraction
from math import inf
from typing import NamedTuple

from verify.analysis.hull_results import Box
from verify.analysis.optimality.drafts import middle
from verify.analysis.optimality.evidence import Evidence
from verify.analysis.optimality.problem import Problem
from verify.analysis.optimality.square_systems import System, is_bounded, null_vector, reach
from verify.analysis.scenarios import Line, Reals
from verify.values.interval import ZERO

_ZERO = Fraction(0)


class Basis(NamedTuple):
    constraints: tuple[int, ...]
    """The positions of the rows that are tight, and of the bounds at which a variable rests."""
    at_zero: tuple[str, ...]
    """The variables with no bounds that are not basic. They rest at 0, and their reduced costs must be 0."""

    def tight_rows(self, problem: Problem) -> list[int]:
        return [k for k in self.constraints if k in problem.rows]

    def resting(self, problem: Problem) -> Reals:
        """The value of each variable that is not basic."""
        at_bounds = dict(problem.bound(k) for k in self.constraints if k not in problem.rows)
        return at_bounds | dict.fromkeys(self.at_zero, _ZERO)


class Failure(NamedTuple):
    """A scenario in which a basis is singular, or else has this flaw."""

    scenario: Problem
    flaw: str
    """singular; row or variable, which its point breaks; or price, where it pays to leave a constraint."""
    culprit: int | str | None = None
    """The position of that constraint, or the name of that variable."""
    point: Reals | None = None


class Stable(NamedTuple):
    basis: Basis
    has_unique_optima: bool
    """True if no reduced cost is ever 0. Then the basis's point is the only optimal one in each scenario."""


def examine(problem: Problem, basis: Basis, evidence: Evidence) -> Stable | Failure:
    """For a basis that is optimal in some scenario."""
    primal = _primal(problem, basis)
    dual, owners = _dual(problem, basis)
    points = reach(primal, evidence, everywhere=False)
    if points.outside is not None:
        return _out_of_bounds(problem, basis, points.outside)
    prices = reach(dual, evidence, everywhere=False)
    if prices.outside is not None:
        return _mispriced(problem, dual, owners, prices.outside)
    is_known_regular = not points.touches and is_bounded(primal, evidence)
    if not is_known_regular and (direction := null_vector(primal, evidence)):
        return _singular(problem, basis, direction)
    if points.touches and (point := reach(primal, evidence, everywhere=True).outside):
        return _out_of_bounds(problem, basis, point)
    if prices.touches and (multipliers := reach(dual, evidence, everywhere=True).outside):
        return _mispriced(problem, dual, owners, multipliers)
    return _broken_row(problem, basis, primal, evidence) or Stable(basis, not prices.touches)


def _primal(problem: Problem, basis: Basis) -> System:
    """The tight rows, in the basic variables."""
    resting = basis.resting(problem)
    lines = {problem.constraints[k].name: problem.constraints[k].line for k in basis.tight_rows(problem)}
    return System(lines, {name: limits for name, limits in problem.box.items() if name not in resting}, resting)


def _dual(problem: Problem, basis: Basis) -> tuple[System, Mapping[str, int | str]]:
    """c + sum(y_k a_k) = 0; and for each multiplier, its constraint or the variable that it holds at 0."""
    columns = {name: Line({}, problem.costs.coefficients.get(name, ZERO)) for name in problem.box}
    limits: Box = {}
    owners: dict[str, int | str] = {}
    held: list[int | str] = [*basis.constraints, *basis.at_zero]
    for owner in held:
        label, line, relation = problem.at_zero(owner) if isinstance(owner, str) else problem.constraints[owner]
        y = f"y{len(owners) + 1}_{label}"
        owners[y] = owner
        limits[y] = (_ZERO, _ZERO) if isinstance(owner, str) else (-inf if relation == "=" else _ZERO, inf)
        for name, a in line.coefficients.items():
            columns[name] = Line({**columns[name].coefficients, y: a}, columns[name].constant)
    return System(columns, limits, {}), owners


def _broken_row(problem: Problem, basis: Basis, primal: System, evidence: Evidence) -> Failure | None:
    """Whether a basic slack can be negative. By now the system's solutions are known to keep to its limits."""
    for k in problem.rows:
        if k not in basis.constraints:
            line = problem.constraints[k].line
            point = evidence.optimum(primal.solutions(primal.limits).model("maximize", line.form.measured("hi")))
            if (excess := line.at(point).hi) > 0:
                scenario = _meeting_at(problem, basis, point).narrowed({k: line.reaching(excess, point)})
                return Failure(scenario, "row", k, point)
    return None


def _meeting_at(problem: Problem, basis: Basis, point: Reals) -> Problem:
    lines = {k: problem.constraints[k].line.reaching(_ZERO, point) for k in basis.constraints}
    return problem.central().narrowed(lines)


def _out_of_bounds(problem: Problem, basis: Basis, point: Reals) -> Failure:
    name = next(name for name, (lower, upper) in problem.box.items() if not lower <= point[name] <= upper)
    return Failure(_meeting_at(problem, basis, point), "variable", name, point)


def _singular(problem: Problem, basis: Basis, direction: Reals) -> Failure:
    lines = {}
    for k in basis.constraints:
        line = problem.constraints[k].line
        chosen = line._replace(constant=ZERO).reaching(_ZERO, direction)
        lines[k] = chosen._replace(constant=middle(line).constant)
    return Failure(problem.central().narrowed(lines), "singular")


def _mispriced(problem: Problem, dual: System, owners: Mapping[str, int | str], multipliers: Reals) -> Failure:
    columns = {name: line.reaching(_ZERO, multipliers) for name, line in dual.lines.items()}
    central = problem.central()
    lines = {}
    for y, k in owners.items():
        if isinstance(k, int):
            line = central.constraints[k].line
            lines[k] = line._replace(coefficients={name: columns[name].coefficients[y] for name in line.coefficients})
    costs = central.costs._replace(coefficients={name: columns[name].constant for name in central.costs.coefficients})
    wrong = next(y for y, (lower, upper) in dual.limits.items() if not lower <= multipliers[y] <= upper)
    return Failure(central.narrowed(lines, costs), "price", owners[wrong])
