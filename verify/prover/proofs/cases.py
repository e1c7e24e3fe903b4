"""The nodes of a tree of cases, and the two ways to make one: by a split, or by a contradiction."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from verify.proof_checker import Direction, Polynomial, direction
from verify.prover.proofs.doubts import WatchedFacts
from verify.prover.proofs.polynomials import Fact, Product, plain
from verify.prover.proofs.samples import Samples

if TYPE_CHECKING:
    from verify.prover.proofs.cores import Cores


class Reach(NamedTuple):
    """How many facts a product may have; and how many beside a square, if there are to be squares."""

    facts: int
    beside_square: int | None = None


QUICK = (Reach(1), Reach(2))


class Split(NamedTuple):
    polynomial: Polynomial
    at_least: "Tree"
    below: "Tree"


class Tree(NamedTuple):
    node: Split | list[Product] | None  # None is a leaf at which the statement is shown
    used: frozenset[Direction]


class Cases:
    """The case at hand is `facts.path`. With `is_closed` all unknowns are roots, and neither Z3 nor HiGHS is called."""

    def __init__(self, facts: WatchedFacts, is_closed: bool) -> None:
        self.facts, self.is_closed = facts, is_closed
        self.samples = Samples(facts)
        self._conflicts: list[tuple[frozenset[Fact], list[Product]]] = []

    @cached_property
    def cores(self) -> "Cores":
        from verify.prover.proofs.cores import Cores

        return Cores(self.samples, self.facts.effort)

    def split(self, p: Polynomial, subtree: Callable[[], Tree]) -> Tree:
        """If one side has no use for its new fact, then that side's tree serves without the split."""
        facts, path = self.facts, self.facts.path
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

    def closed(self, case: Sequence[Fact], reaches: Sequence[Reach]) -> Tree | None:
        from verify.prover.proofs.products import Products

        products = Products(case, self.facts.effort, is_guided=not self.is_closed)
        for reach in reaches:
            if (found := products.contradiction(*reach)) is not None:
                self._conflicts.append((frozenset(_factors(found)), found))
                return self._leaf(found)
        return None

    def known_conflict(self) -> Tree | None:
        self.facts.effort.spend(len(self._conflicts) // 10)
        known = set(self.facts.listed())
        return next((self._leaf(products) for needed, products in self._conflicts if needed <= known), None)

    def _leaf(self, products: list[Product]) -> Tree:
        """The checker is asked for each factor, since what it knows of a root rests on another fact."""
        self.facts.used = []
        for fact in _factors(products):
            self.facts.knows(fact.polynomial, fact.is_strict)
        return Tree(products, frozenset(self.facts.used))


def _factors(products: Sequence[Product]) -> Iterator[Fact]:
    return (fact for product in products for fact in product.factors)
