"""The search for a stable basis, which leaves none out.

A stable basis is nonsingular and optimal in each scenario of any list. The list starts with the central scenario, and
gains one whenever a basis is examined and fails. The bases are split into groups by the constraints that they must and
must not hold. A group is ruled out if, in a scenario of the list, the constraints that it holds are dependent, or no
optimal point has them tight and has multipliers on none that it leaves out.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import inf
from typing import NamedTuple

from flint import fmpq_mat

from verify.analysis.optimality.bases import Basis, Failure, Stable, examine
from verify.analysis.optimality.drafts import Draft, reals
from verify.analysis.optimality.evidence import Evidence
from verify.analysis.optimality.problem import Problem
from verify.analysis.scenarios import Condition, Line, Reals
from verify.base.budget import Stopped
from verify.solver.equations import rational
from verify.solver.solution import Solution
from verify.values.form import Form
from verify.values.interval import ZERO

MOST_GROUPS = 2000


class Attempt(NamedTuple):
    basis: Basis
    failure: Failure
    solved: Solution
    """The scenario of the failure."""


class Unstable(NamedTuple):
    """No basis serves both the central scenario and those of the attempts."""

    central: Solution
    attempts: Sequence[Attempt] = ()
    dependent: Sequence[int] = ()
    """Equality rows that are linearly dependent in the central scenario, so that it has no nonsingular basis."""


class _Group(NamedTuple):
    """The bases that hold all of some candidates and none of others. Both are positions in `_candidates`."""

    held: tuple[int, ...]
    left_out: frozenset[int]


def stability(problem: Problem, evidence: Evidence) -> Stable | Unstable:
    scenarios = [problem.central()]
    central = evidence.solve(scenarios[0].scenario())
    if central.status != "optimal":
        return Unstable(central)
    equalities = tuple(k for k in problem.rows if problem.constraints[k].relation == "=")
    if dependent := _dependent(scenarios[0], equalities, evidence):
        return Unstable(central, dependent=dependent)
    attempts: list[Attempt] = []
    groups = [_Group(equalities, frozenset())]
    for _ in range(MOST_GROUPS):
        if not groups:
            return Unstable(central, attempts)
        group = groups.pop()
        promising = _survey(scenarios, group, evidence)
        if promising is None:
            continue
        if len(group.held) < len(problem.box):
            groups += _parts(scenarios[0], group, promising)
            continue
        basis = _basis(problem, group)
        outcome = examine(problem, basis, evidence)
        if isinstance(outcome, Stable):
            return outcome
        attempts.append(Attempt(basis, outcome, evidence.solve(outcome.scenario.scenario())))
        if attempts[-1].solved.status != "optimal":
            return Unstable(central, attempts[-1:])
        scenarios.append(outcome.scenario)
    raise Stopped(f"the model is so degenerate that {MOST_GROUPS} groups of bases did not cover them all")


def _unbounded_variables(problem: Problem) -> list[str]:
    return [x.name for x in problem.model.variables if problem.box[x.name] == (-inf, inf)]


def _candidates(problem: Problem) -> list[Condition]:
    """What a basis can hold: the constraints, and then each variable with no bounds at 0."""
    return [*problem.constraints, *map(problem.at_zero, _unbounded_variables(problem))]


def _basis(problem: Problem, group: _Group) -> Basis:
    count, names = len(problem.constraints), _unbounded_variables(problem)
    held = sorted(group.held)
    return Basis(tuple(k for k in held if k < count), tuple(names[k - count] for k in held if k >= count))


def _survey(scenarios: Sequence[Problem], group: _Group, evidence: Evidence) -> list[int] | None:
    """None if the group is ruled out. Otherwise the candidates that it leaves open, the most promising first."""
    size = len(scenarios[0].box)
    undecided = [k for k in range(len(_candidates(scenarios[0]))) if k not in (*group.held, *group.left_out)]
    if len(group.held) + len(undecided) < size:
        return None
    if len(group.held) == size:
        group, undecided = group._replace(left_out=group.left_out.union(undecided)), []
    promise = dict.fromkeys(undecided, 0)
    for scenario in reversed(scenarios):
        found = None if _dependent(scenario, group.held, evidence) else _optimal_pair(scenario, group, evidence)
        if found is None:
            return None
        point, priced = found
        candidates = _candidates(scenario)
        for k in undecided:
            promise[k] += (k in priced) + (candidates[k].line.at(point) == ZERO)
    return sorted(undecided, key=lambda k: -promise[k])


def _optimal_pair(scenario: Problem, group: _Group, evidence: Evidence) -> tuple[Reals, set[int]] | None:
    """A feasible point and multipliers with the same value, as the group needs. Gives those that are not 0."""
    draft = Draft(scenario.box)
    columns = {name: [Form(constant=scenario.costs.coefficients.get(name, ZERO))] for name in scenario.box}
    gap = [scenario.costs._replace(constant=ZERO).form]
    multipliers = {}
    for k, (name, line, relation) in enumerate(_candidates(scenario)):
        is_constraint = k < len(scenario.constraints)
        if k in group.held or k in scenario.rows:
            draft.require(name, line.form, "=" if k in group.held else relation)
        if is_constraint and k not in group.left_out:
            y = multipliers[k] = draft.variable(f"y_{name}", -inf if relation == "=" else Fraction(0))
            gap.append(Form.of(y, -line.constant))
            for variable, a in line.coefficients.items():
                columns[variable].append(Form.of(y, a))
    for name, column in columns.items():
        draft.require(f"price_of_{name}", Form.total(column), "=")
    draft.require("no_gap", Form.total(gap), "=")
    point = evidence.solve(draft.model()).point
    return None if point is None else (reals(point), {k for k, y in multipliers.items() if point[y] != ZERO})


def _parts(scenario: Problem, group: _Group, promising: Sequence[int]) -> Iterator[_Group]:
    """Last, one likely basis. Before it all the others, by the first of its constraints that they lack."""
    independent = set(_independent(scenario, [*group.held, *promising]))
    likely = sorted(promising, key=lambda k: k not in independent)[: len(scenario.box) - len(group.held)]
    for count, k in enumerate(likely):
        yield _Group((*group.held, *likely[:count]), group.left_out | {k})
    yield _Group((*group.held, *likely), group.left_out)


def _independent(scenario: Problem, positions: Sequence[int]) -> list[int]:
    """Those whose coefficients are no combination of earlier ones. This only guides the search."""
    candidates = _candidates(scenario)
    entries = [rational(candidates[k].line.coefficients.get(x, ZERO).lo) for x in scenario.box for k in positions]
    echelon, rank = fmpq_mat(len(scenario.box), len(positions), entries).rref()
    return [next(k for j, k in enumerate(positions) if echelon[i, j]) for i in range(rank)]


def _dependent(scenario: Problem, positions: Sequence[int], evidence: Evidence) -> list[int]:
    """Some of these candidates whose coefficients are certified to be linearly dependent, or none."""
    independent = _independent(scenario, positions)
    extra = next((k for k in positions if k not in independent), None)
    if extra is None:
        return []
    candidates, draft = _candidates(scenario), Draft()
    weights = {k: draft.variable(f"weight_of_{candidates[k].name}") for k in independent}
    for name in scenario.box:
        column = {weight: candidates[k].line.coefficients.get(name, ZERO) for k, weight in weights.items()}
        draft.require(name, Line(column, candidates[extra].line.coefficients.get(name, ZERO)).form, "=")
    combination = evidence.optimum(draft.model())
    return sorted([extra, *(k for k, weight in weights.items() if combination[weight])])
