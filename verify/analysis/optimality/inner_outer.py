"""Inner and outer boxes for any optimal set. Where they meet, they are its hull.

An inner end is a point with a scenario in which it is optimal. An outer end is the furthest that the relaxation of any
piece reaches, so the piece that reaches furthest is the one to split. Cheap bounds on all ends come first, and then the
ends take turns, so that a time limit leaves each with something.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from math import inf
from typing import NamedTuple

from verify.analysis import ranges
from verify.analysis.extents import Watcher
from verify.analysis.hull_results import End, Ends, Extended, Hull, empty_hull
from verify.analysis.optimality.drafts import middle, reals
from verify.analysis.optimality.evidence import Evidence
from verify.analysis.optimality.multipliers import feasible_points
from verify.analysis.optimality.problem import Problem
from verify.analysis.optimality.subdivision import Piece
from verify.analysis.optimality.whole_rays import is_optimal_ray
from verify.analysis.optimality.witnesses import Witness, witness
from verify.analysis.scenarios import Reals
from verify.base.budget import Budget, Stopped
from verify.base.errors import Fault
from verify.solver.solution import Solution, certificates_of
from verify.values.form import Form
from verify.values.interval import Interval
from verify.values.model import Model

MOST_SPLITS = 400
MOST_HALVED = 24
_OUT_OF_REACH = "the optimal set is not known exactly, and its inner and outer boxes did not meet"


class _Lead(NamedTuple):
    """A piece, and a lower bound over it. If its relaxation has not been solved, the bound is inherited."""

    bound: Extended
    piece: Piece
    values: Reals | None = None
    ray: Reals | None = None
    """If the relaxation is unbounded: a direction in which it is so, from the values on."""


class _Side:
    """The search for the least of sign * variable."""

    def __init__(self, name: str, sign: int, budget: Budget) -> None:
        self.name, self.sign = name, sign
        self.evidence = Evidence(budget)
        self.outer: Extended = -inf
        self.inner: Extended = inf
        self.witness: Witness | None = None
        self.direction: Reals | None = None
        self.leads: list[_Lead] = []
        self.splits = self.halved = 0

    @property
    def is_open(self) -> bool:
        return self.outer < self.inner and self.splits < MOST_SPLITS and self.halved < MOST_HALVED

    def furthest(self, model: Model, evidence: Evidence) -> Solution:
        return evidence.solve(replace(model, sense="minimize", objective=Form.of(self.name, Interval(self.sign))))

    def take(self, found: Witness) -> None:
        if self.sign * found.point[self.name] < self.inner:
            self.inner, self.witness = self.sign * found.point[self.name], found

    def bare_end(self) -> End:
        return End(self.sign * self.inner, self.sign * self.outer)

    def end(self) -> End:
        if self.witness is None:
            return replace(self.bare_end(), certificates=self.evidence.certificates)
        inner, outer = self.sign * self.inner, self.sign * self.outer
        point, scenario, _ = self.witness
        certificates = self.evidence.certificates + certificates_of(scenario)
        return End(inner, outer, point, self.direction, scenario.model, certificates)


def inner_and_outer(problem: Problem, budget: Budget, watch: Watcher | None = None) -> Hull:
    """`watch` gets the bounds alone, after each round."""
    return _Search(problem, budget, watch).run()


class _Search:
    def __init__(self, problem: Problem, budget: Budget, watch: Watcher | None) -> None:
        self._problem, self._watch = problem, watch
        self._shared = Evidence(budget)
        self._sides = [_Side(x.name, sign, budget) for x in problem.model.variables for sign in (1, -1)]
        self._refused: set[tuple[Fraction, ...]] = set()
        for side in self._sides:
            lower, upper = problem.box[side.name]
            side.outer = lower if side.sign > 0 else -upper

    def run(self) -> Hull:
        model, reason = self._problem.model, _OUT_OF_REACH
        try:
            self._search()
        except Stopped as stop:
            reason = str(stop)
        for side in self._sides:
            if side.outer == inf:
                return empty_hull(model, "optimal", self._shared.certificates + side.evidence.certificates)
        hull = Hull(model, "optimal", self._ends(_Side.end), _shared=self._shared.certificates)
        return hull if hull.is_settled else replace(hull, reason=reason)

    def _ends(self, end: Callable[[_Side], End]) -> dict[str, Ends]:
        pairs = zip(self._sides[::2], self._sides[1::2], strict=True)
        return {lo.name: Ends(end(lo), end(hi)) for lo, hi in pairs}

    def _report(self) -> None:
        if self._watch and all(side.outer < inf for side in self._sides):
            self._watch(Hull(self._problem.model, "optimal", self._ends(_Side.bare_end)))

    def _search(self) -> None:
        with suppress(Stopped):
            self._look_near_the_centre(self._shared.apart(share=1 / 3))
        self._report()
        root = Piece(self._below_the_worst(), {})
        for side in self._sides:
            side.outer = max(
                side.outer, _bound(side.furthest(feasible_points(root.problem, {}).model(), side.evidence))
            )
            side.leads = [_Lead(side.outer, root)]
        while waiting := [side for side in self._sides if side.is_open]:
            self._report()
            for side in waiting:
                if any(each.outer == inf for each in self._sides):
                    return
                self._advance(side)

    def _below_the_worst(self) -> Problem:
        """An optimal point has the optimal value of its scenario, which is no worse than the worst."""
        model = self._problem.model
        worst = ranges.worst(model, self._shared.apart(share=1 / 3).budget)
        ceiling = worst.at_most if model.sign > 0 else -worst.at_least
        if isinstance(ceiling, float):
            return self._problem
        self._shared.add(worst.certificates)
        return self._problem._replace(ceiling=ceiling)

    def _look_near_the_centre(self, evidence: Evidence) -> None:
        """Inner ends among the points at which the central scenario's priced constraints are tight."""
        problem, central = self._problem, self._problem.central()
        solution = evidence.solve(feasible_points(central, {}).model("minimize", central.costs.form))
        found = witness(central, reals(solution.point), evidence) if solution.point else None
        if found is None or solution.status != "optimal":
            return
        self._offer(found)
        lines = {k: problem.constraints[k].line for k in found.signs}
        held = problem.narrowed({k: middle(line)._replace(constant=line.constant) for k, line in lines.items()})
        for side in self._sides:
            for each in (problem, held):
                point = side.furthest(feasible_points(each, found.signs).model(), evidence).point
                if point and self._try(side, reals(point), evidence):
                    break

    def _advance(self, side: _Side) -> None:
        """Bound the piece that may reach furthest; or if that is done, look for a point in it, and split it."""
        lead = min(side.leads, key=lambda lead: (lead.bound, lead.values is None))
        if lead.values is None:
            solution = side.furthest(lead.piece.relaxation, side.evidence)
            bound = max(lead.bound, _bound(solution))
            ray = reals(solution.direction) if solution.direction else None
            following = [_Lead(bound, lead.piece, _far_values(solution), ray)] if solution.point else []
        else:
            if lead.ray is None or not self._follow(side, lead.piece, lead.values, lead.ray):
                self._look_within(side, lead.piece, lead.values)
            if side.inner == lead.bound:
                return
            parts = lead.piece.parts(lead.values, self._shared)
            following = [_Lead(lead.bound, part) for part in parts]
            side.splits += 1
            side.halved += any(part.halvings > lead.piece.halvings for part in parts)
        side.leads = [*(each for each in side.leads if each is not lead), *following]
        side.outer = min((each.bound for each in side.leads), default=inf)

    def _look_within(self, side: _Side, piece: Piece, values: Reals) -> None:
        attempt = self._shared.apart()
        self._try(side, values, attempt)
        if side.inner == side.outer:
            return
        solution = side.furthest(piece.restriction(values), attempt)
        if solution.point is None:
            return
        if solution.direction is None:
            self._try(side, reals(solution.point), attempt)
        else:
            self._take_ray(side, reals(solution.point), reals(solution.direction), attempt)

    def _follow(self, side: _Side, piece: Piece, start: Reals, ray: Reals) -> bool:
        """Whether a ray of a relaxation is optimal all along."""
        attempt = self._shared.apart()
        is_optimal = is_optimal_ray(self._problem, start, ray, piece.priced(start), attempt)
        if is_optimal:
            self._take_ray(side, start, ray, attempt)
        return is_optimal

    def _take_ray(self, side: _Side, start: Reals, ray: Reals, proof: Evidence) -> None:
        found = witness(self._problem, start, proof)
        if found is None:
            raise Fault("a ray of optimal points starts at one that is not")
        side.inner, side.witness, side.direction = -inf, found, self._problem.visible(ray)
        side.evidence.add(proof.certificates)

    def _try(self, side: _Side, values: Reals, evidence: Evidence) -> bool:
        """Whether the inner end is now as far out as this point."""
        key = tuple(values[name] for name in self._problem.box)
        if side.sign * values[side.name] < side.inner and key not in self._refused:
            if found := witness(self._problem, values, evidence):
                self._offer(found)
            else:
                self._refused.add(key)
        return side.inner <= side.sign * values[side.name]

    def _offer(self, found: Witness) -> None:
        for side in self._sides:
            side.take(found)


def _bound(solution: Solution) -> Extended:
    if solution.objective is not None:
        return solution.objective
    return inf if solution.status == "infeasible" else -inf


def _far_values(solution: Solution) -> Reals:
    """Its point; or if it is unbounded, one further along the ray, which has the signs that the ray keeps."""
    ray = reals(solution.direction or {})
    return {name: x + ray.get(name, 0) for name, x in reals(solution.point or {}).items()}
