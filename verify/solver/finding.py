"""What an engine hands back: plain data, in a Program's terms, that nobody has checked yet."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import inf
from typing import NamedTuple

from verify.solver.program import Weights

Cost = Fraction | float  # a float is infinite

OUT_OF_NODES = "the search used up its nodes"


class Goal(NamedTuple):
    """What a search is asked for, if not simply for the optimum."""

    cutoff: Cost = inf
    """Only cheaper points count. If there is none, the status is infeasible, and the tree proves this bound."""
    most_nodes: float = inf
    needs_bound: bool = False
    """Whether to go on past `most_nodes` until the cost has a finite bound."""

    def is_spent(self, nodes: int, bound: Cost) -> bool:
        return nodes >= self.most_nodes and not (self.needs_bound and bound == -inf)


OPTIMUM = Goal()


class Split(NamedTuple):
    """The cones first..cut go to the first child, and cut+1..last to the second."""

    variable: int
    first: int
    cut: int
    last: int

    @property
    def halves(self) -> tuple[tuple[int, int], tuple[int, int]]:
        return (self.first, self.cut), (self.cut + 1, self.last)


class Leaf(NamedTuple):
    """The Lagrangian weight * cost + sum of multiplier * (row - rhs). Weight 0 claims a contradiction."""

    weight: int
    multipliers: Mapping[int, Fraction | int]


@dataclass(frozen=True, slots=True)
class Finding:
    status: str
    point: Weights | None = None
    direction: Weights | None = None
    tree: Sequence[Split | Leaf] | None = None  # in preorder
    bound: Fraction | None = None  # on the cost, if the search was stopped
    reason: str = ""
    nodes: int = 0
    exact_seconds: float = 0


class Progress(NamedTuple):
    """The state of a search. The two values are the model's objective, and are not yet checked."""

    nodes: int
    best: Fraction | None
    bound: Fraction | None


Watcher = Callable[[Progress], None]
