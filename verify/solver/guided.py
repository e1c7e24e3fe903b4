"""The guided engine: floating point steers the tree, and is never believed."""

from math import inf, isfinite
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from verify.base.budget import Budget
from verify.solver.finding import OPTIMUM, Cost, Finding, Goal, Watcher
from verify.solver.floats import FloatProgram, Floats
from verify.solver.highs import Highs, Hint
from verify.solver.program import Program, Spans
from verify.solver.simplex import Basis
from verify.solver.tree import Estimate, Search

_MARGIN = 2e-8
_ZERO = 1e-9


def search(program: Program, budget: Budget, watch: Watcher | None = None, goal: Goal = OPTIMUM) -> Finding:
    with np.errstate(all="ignore"):
        return Search(program, FloatGuide(program), watch, goal).run(budget)


class _Memo(NamedTuple):
    """What a branching was based on, so that its children can show what it was worth."""

    cost: float
    variable: int
    removed: tuple[float, float]  # the weight that each child takes out of the parent's point
    start: object  # the parent's basis


class FloatGuide:
    def __init__(self, program: Program, prunes: bool = True) -> None:
        self._scaled = scaled = FloatProgram(program)
        self._highs = Highs(scaled)
        columns = program.columns
        self._owner = np.array([c.variable for c in columns], dtype=np.int64)
        self._first = np.array([c.first for c in columns], dtype=np.int64)
        self._last = np.array([c.last for c in columns], dtype=np.int64)
        self._top = np.array(program.cones, dtype=np.int64) - 1
        self._branches = prunes and bool(((self._first > 0) | (self._last < self._top[self._owner])).any())
        # Rounded multipliers prove nothing if a column without an upper bound has a slope near 0.
        # So the guide sees those columns a little cheaper than they are, which leaves a margin.
        sizes = np.bincount(scaled.column_of, minlength=len(columns)) + np.abs(scaled.cost)
        endless = np.isinf(scaled.upper) & np.isfinite(scaled.lower) & (sizes > 0)
        self._cost = scaled.cost - _MARGIN * endless if endless.any() else scaled.cost
        self._latest: _Memo | None = None
        self._masks: dict[tuple[int, tuple[int, int]], int] = {}
        self._excluded = program.excluded
        self._gains = np.zeros((2, len(program.cones)))  # pseudo-costs: the cost gained per weight removed
        self._trials = np.zeros((2, len(program.cones)))

    def _active(self, spans: Spans) -> NDArray[np.bool_]:
        closed = 0  # a bit for each column
        for item in spans.items():
            if item not in self._masks:
                self._masks[item] = sum(1 << j for j in self._excluded(dict([item])))
            closed |= self._masks[item]
        bits = np.frombuffer(closed.to_bytes(len(self._owner) // 8 + 1, "little"), np.uint8)
        return np.equal(np.unpackbits(bits, count=len(self._owner), bitorder="little"), 0)

    def basis(self, spans: Spans, budget: Budget) -> Basis | None:
        hint = self._highs.relax(self._active(spans), self._scaled.cost, budget)
        basis = self._highs.basis()
        if basis and hint.status == "infeasible" and hint.multipliers is not None:
            shifts = np.clip(self._scaled.row_shifts - self._scaled.row_shifts.max(), -900, 0)
            return basis._replace(suspect=tuple(np.nan_to_num(np.ldexp(hint.multipliers, shifts)).tolist()))
        return basis

    def estimate(self, spans: Spans, cutoff: Cost, parent: Estimate | None, half: int, budget: Budget) -> Estimate:
        if not self._branches:
            return Estimate()  # an ordinary linear program goes straight to exact arithmetic
        memo = parent.memo if parent and isinstance(parent.memo, _Memo) else None
        if memo and memo is not self._latest:
            self._highs.restore(memo.start)
        active, self._latest = self._active(spans), None
        hint = self._relax(active, not spans, budget)
        weight = int(hint.status == "optimal")
        least, proof = (
            (-inf, None) if hint.multipliers is None else self._scaled.bound(hint.multipliers, weight, active)
        )
        if hint.status == "infeasible":
            return Estimate(inf, proof) if least > 0 else Estimate()
        bound = self._scaled.unscaled(least) if weight and isfinite(least) else -inf
        if hint.point is None or not isfinite(cost := float(self._scaled.cost @ hint.point)):
            return Estimate(bound, proof)
        if weight and memo:
            self._gains[half, memo.variable] += max(0.0, cost - memo.cost) / memo.removed[half]
            self._trials[half, memo.variable] += 1
        if bound >= cutoff:
            return Estimate(bound, proof)
        if choice := self._choose(hint.point * active):
            variable, cut, removed = choice
            memo = self._latest = _Memo(cost, variable, removed, self._highs.snapshot()) if weight else None
            return Estimate(bound, proof, None, (variable, cut, int(removed[0] > removed[1])), memo)
        return Estimate(bound, proof, self._scaled.unscaled(cost) if weight else -inf)

    def _relax(self, active: NDArray[np.bool_], is_root: bool, budget: Budget) -> Hint:
        hint = self._highs.relax(active, self._cost, budget)
        may_be_margin = hint.status == "unbounded" and self._cost is not self._scaled.cost
        if may_be_margin and (hint.point is None or self._scaled.cost @ hint.point > -_ZERO):
            hint = self._highs.relax(active, self._scaled.cost, budget)
            if is_root and hint.status == "optimal":
                self._cost = self._scaled.cost
        return hint

    def _choose(self, point: Floats) -> tuple[int, int, tuple[float, float]] | None:
        """The variable whose split should raise the cost of both children most."""
        count = len(self._top)
        used = np.flatnonzero(point > _ZERO)
        owner, first, last, weights = self._owner[used], self._first[used], self._last[used], point[used]
        low, high = self._top.copy(), np.zeros_like(self._top)
        np.minimum.at(low, owner, last)
        np.maximum.at(high, owner, first)
        if not (low < high).any():
            return None
        cuts = (low + high - 1) // 2
        sides = first > cuts[owner], last <= cuts[owner]
        removed = np.array([np.bincount(owner, weights * side, count) for side in sides])
        average = (self._gains.sum() + _ZERO) / (self._trials.sum() + _ZERO)
        gains = removed * (self._gains + 0.1 * average) / (self._trials + 0.1)
        variable = int(np.where(low < high, gains[0] * gains[1], -1).argmax())
        return variable, int(cuts[variable]), (float(removed[0, variable]), float(removed[1, variable]))
