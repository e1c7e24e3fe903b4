"""A tree of cases. Evaluate until a sign is in doubt, and split on it; close each case in which the facts conflict."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from verify.proof_checker import Direction, Polynomial, direction, unknown
from verify.prover.proofs.doubts import Need, WatchedFacts, WatchedTruths
from verify.prover.proofs.effort import NoProof
from verify.prover.proofs.polynomials import Fact, Product, degree, plain, unknowns
from verify.prover.proofs.samples import Samples

if TYPE_CHECKING:
    from verify.prover.proofs.cores import Cores, Point

_DEEPEST = 200
_MOST_FURTHER_SPLITS = 24
_MOST_CUTS = 60
# How many facts a product may have, and how many beside a square.
_QUICK = ((1, None), (2, None))
_THOROUGH = ((2, 0), (3, None), (2, 1), (4, None), (3, 2))


class Split(NamedTuple):
    polynomial: Polynomial
    at_least: "Tree"
    below: "Tree"


class Tree(NamedTuple):
    node: Split | list[Product] | None  # None is a leaf at which the statement is shown
    used: frozenset[Direction]


class Goal(NamedTuple):
    """`attempt` gives the evaluator if it fails to show the goal. `supply` tells whether it found a new witness."""

    attempt: Callable[[], WatchedTruths | None]
    supply: Callable[[Sequence[Need], "Point"], bool]


class Trees:
    """With `is_closed` every unknown is a root of a number, and neither Z3 nor HiGHS is called."""

    def __init__(self, facts: WatchedFacts, is_closed: bool) -> None:
        self._facts, self._is_closed = facts, is_closed
        self._effort = facts.effort
        self._samples = Samples(facts)
        self._conflicts: list[tuple[frozenset[Fact], list[Product]]] = []
        self._cuts = 0

    @cached_property
    def _cores(self) -> "Cores":
        from verify.prover.proofs.cores import Cores

        return Cores(self._samples, self._effort)

    def tree(self, goal: Goal) -> Tree:
        """For the case in `facts.path`."""
        facts = self._facts
        if len(facts.path) > _DEEPEST:
            raise NoProof("the tree is too deep")
        points = self._samples.within(Fact(*each) for each in facts.path.items())
        if not points and (known := self._known_conflict()) is not None:
            return known
        facts.used = []
        if (failed := goal.attempt()) is None:
            return Tree(None, frozenset(facts.used))
        if not points and (closed := self._closed(facts.relevant(), _QUICK)) is not None:
            return closed
        if failed.doubts:
            return self._split(failed.doubts[0], lambda: self.tree(goal))
        if points:
            return self._at_point(goal, failed.needs, lambda name: self._samples.value(points, name))
        if not self._is_closed and (failed.needs or facts.naturals) and (point := self._cores.point(facts.listed())):
            return self._at_point(goal, failed.needs, point)
        with self._effort.on_one_case():
            return self._hard_case()

    def _at_point(self, goal: Goal, needs: Sequence[Need], point: "Point") -> Tree:
        """The goal fails at a point of this case. Either it is no whole number, or a witness is missing."""
        from verify.prover.proofs.further_splits import cuts

        cut = next((p for p in cuts(self._facts, point) if not self._facts.is_settled(p)), None)
        if cut is not None and self._cuts < _MOST_CUTS:
            self._cuts += 1
            return self._split(cut, lambda: self.tree(goal))
        if not goal.supply(needs, point):
            raise NoProof("the statement is not shown at some point")
        return self.tree(goal)

    def _split(self, p: Polynomial, subtree: Callable[[], Tree]) -> Tree:
        """If one side has no use for its new fact, then that side's tree serves without the split."""
        facts, path = self._facts, self._facts.path
        p = plain(direction(p))
        sides = []
        for case in reversed(facts.cases(p)):
            facts.path = case
            side = subtree()
            facts.path = path
            if all(path.get(way) == case[way] for way in side.used.intersection(case)):
                return side
            sides.append(side)
        below, at_least = sides
        return Tree(Split(p, at_least, below), at_least.used | below.used)

    def _hard_case(self) -> Tree:
        """Nothing is left in doubt, and the goal fails. So the facts conflict, if the statement is right."""
        relevant = self._facts.relevant()
        if self._is_closed:
            return self._by_further_splits(relevant, _MOST_FURTHER_SPLITS)
        core = self._cores.core(relevant)
        if (closed := self._closed(core, _THOROUGH)) is not None:
            return closed
        names = set(unknowns(*(fact.polynomial for fact in core)))
        near = [fact for fact in relevant if names.issuperset(unknowns(fact.polynomial))]
        if near != core and (closed := self._closed(near, _THOROUGH[:3])) is not None:
            return closed
        case = [fact for fact in near if fact in core or degree(fact.polynomial) == 1]
        return self._by_further_splits(case, _MOST_FURTHER_SPLITS)

    def _by_further_splits(self, case: Sequence[Fact], most: int) -> Tree:
        from verify.prover.proofs.further_splits import further_splits, root_bounds

        facts, before = self._facts, set(self._facts.listed())
        for fact in reversed(case):
            if bounds := root_bounds(fact.polynomial, facts):
                return self._by_bounds(fact, bounds)
        split = next((p for p in further_splits(case, facts) if not facts.is_settled(p)), None)
        if split is None or not most:
            raise NoProof("no contradiction was found")

        def subtree() -> Tree:
            listed = facts.listed()
            wider = [*(fact for fact in case if fact in listed), *(fact for fact in listed if fact not in before)]
            reaches = (*_QUICK, (3, None)) if self._is_closed else (*_QUICK, *_THOROUGH[:3])
            closed = self._known_conflict() or self._closed(wider, reaches)
            return closed or self._by_further_splits(wider, most - 1)

        return self._split(split, subtree)

    def _by_bounds(self, false: Fact, bounds: Sequence[Polynomial]) -> Tree:
        """A root's own facts prove each bound on it, and the bounds contradict the false fact."""
        facts = self._facts
        ways = {false.direction, *map(direction, bounds)}
        bound = next((p for p in bounds if not facts.knows(p)), None)
        if bound is None:
            ways.update(direction(unknown(name)) for name in unknowns(false.polynomial))
            return self._absurd([fact for fact in facts.listed() if fact.direction in ways], degree(false.polynomial))

        def subtree() -> Tree:
            if facts.knows(bound):
                return self._by_bounds(false, bounds)
            return self._absurd([fact for fact in facts.listed() if unknowns(fact.polynomial) == unknowns(bound)], 2)

        return self._split(bound, subtree)

    def _absurd(self, case: Sequence[Fact], most_facts: int) -> Tree:
        if (closed := self._closed(case, [(k, None) for k in range(1, most_facts + 1)])) is None:
            raise NoProof("no contradiction was found")
        return closed

    def _closed(self, case: Sequence[Fact], reaches: Sequence[tuple[int, int | None]]) -> Tree | None:
        from verify.prover.proofs.products import Products, Reach

        products = Products(case, self._effort, is_guided=not self._is_closed)
        for reach in reaches:
            if (found := products.contradiction(Reach(*reach))) is not None:
                self._conflicts.append((frozenset(_factors(found)), found))
                return self._leaf(found)
        return None

    def _known_conflict(self) -> Tree | None:
        self._effort.spend(len(self._conflicts) // 10)
        known = set(self._facts.listed())
        return next((self._leaf(products) for needed, products in self._conflicts if needed <= known), None)

    def _leaf(self, products: list[Product]) -> Tree:
        """The checker is asked for each factor, since what it knows of a root rests on another fact."""
        self._facts.used = []
        for fact in _factors(products):
            self._facts.knows(fact.polynomial, fact.is_strict)
        return Tree(products, frozenset(self._facts.used))


def _factors(products: Sequence[Product]) -> Iterator[Fact]:
    return (fact for product in products for fact in product.factors)
