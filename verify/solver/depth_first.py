"""Branch and bound on cones in exact arithmetic throughout. Each node goes on from its parent's dictionary."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import inf
from typing import NamedTuple

from verify.base.budget import Budget, Stopped
from verify.solver.dictionary import Dictionary
from verify.solver.finding import OUT_OF_NODES, Cost, Finding, Goal, Leaf, Split
from verify.solver.program import Program, Spans, Weights


@dataclass(slots=True)
class _Node:
    bound: Cost  # which its leaf shows
    leaf: Leaf
    proved: Cost  # which its subtree shows
    split: Split | None = None
    children: "tuple[_Node, ...]" = ()

    def tree(self, cost: Cost) -> Iterator[Split | Leaf]:
        """The least tree that proves the cost, in preorder."""
        pending = [self]
        while pending:
            node = pending.pop()
            if node.split is None or node.bound >= cost:
                yield node.leaf
            else:
                yield node.split
                pending += reversed(node.children)


class _Branching(NamedTuple):
    variable: int
    cut: int
    half: int  # to try first


def search(program: Program, start: Dictionary, goal: Goal, budget: Budget) -> Finding:
    """`start` is the fresh dictionary of a program with the same rows."""
    return _Search(program, goal, budget).run(start.aimed(program))


class _Search:
    def __init__(self, program: Program, goal: Goal, budget: Budget) -> None:
        self._program, self._goal, self._budget = program, goal, budget
        self._cost = goal.cutoff
        self._best: Weights | None = None
        self._direction: Weights | None = None
        self._nodes, self._reason = 0, ""
        self._splittable = [(v, owned) for v, owned in enumerate(program.owned) if len(owned) > 1]

    def run(self, root: Dictionary) -> Finding:
        top = self._visit(root, {})
        if self._best is not None and self._direction is not None:
            point = self._program.past_zero(self._best, self._direction)
            return Finding("unbounded", point, self._direction, nodes=self._nodes)
        if top.proved >= self._cost:
            status = "infeasible" if self._best is None else "optimal"
            return Finding(status, self._best, tree=list(top.tree(self._cost)), nodes=self._nodes)
        bound = top.proved if isinstance(top.proved, Fraction) else None
        tree = None if bound is None else list(top.tree(bound))
        return Finding("undecided", self._best, None, tree, bound, self._reason or OUT_OF_NODES, self._nodes)

    def _visit(self, dictionary: Dictionary, spans: Spans) -> _Node:
        self._nodes += 1
        try:
            dictionary.optimise(self._cost, self._budget)
        except Stopped as stop:
            self._reason = str(stop)  # the dictionary's bound holds after any pivot
        bound = dictionary.bound
        node = _Node(bound, dictionary.leaf, bound)
        if bound >= self._cost or self._reason:
            return node
        branching = self._branching(dictionary, spans)
        if branching is None:
            self._best, direction = dictionary.vertex()
            self._cost, self._direction = bound, direction if bound == -inf else None
        elif not self._goal.is_spent(self._nodes, bound):
            self._branch(node, dictionary, spans, branching)
        return node

    def _branch(self, node: _Node, dictionary: Dictionary, spans: Spans, branching: _Branching) -> None:
        variable, cut, preferred = branching
        first, last = self._program.span(variable, spans)
        split = Split(variable, first, cut, last)
        children = {}
        for half in (preferred, 1 - preferred):
            choice = {variable: split.halves[half]}
            children[half] = self._visit(dictionary.without(self._program.excluded(choice)), {**spans, **choice})
            if node.bound >= self._cost or (self._reason and len(children) < 2):
                return
        node.split, node.children = split, (children[0], children[1])
        node.proved = min(child.proved for child in node.children)

    def _branching(self, dictionary: Dictionary, spans: Spans) -> _Branching | None:
        """The variable that is most evenly spread over several cones, if any is."""
        used, columns = dictionary.used(), self._program.columns
        best = None
        for v, owned in self._splittable:
            own = [j for j in owned if j in used]
            if len(own) < 2:
                continue
            low, high = min(columns[j].last for j in own), max(columns[j].first for j in own)
            if low < high:
                cut = (low + high - 1) // 2
                below = max(used[j] for j in own if columns[j].last <= cut)
                above = max(used[j] for j in own if columns[j].first > cut)
                if best is None or min(below, above) > best[0]:
                    best = min(below, above), _Branching(v, cut, int(above > below))
        if best is None:
            return None
        return best[1] if spans else self._by_the_cost() or best[1]

    def _by_the_cost(self) -> _Branching | None:
        """The sign of a variable that is all of the cost. Its worse half seldom needs more than one leaf."""
        program = self._program
        owners = {program.columns[j].variable for j in program.cost}
        if len(owners) != 1 or program.cones[variable := owners.pop()] != 2:
            return None
        cheapest = program.columns[min(program.cost, key=program.cost.__getitem__)]
        return _Branching(variable, 0, cheapest.first) if cheapest.first == cheapest.last else None
