"""A tree of cases. Evaluate until a sign is in doubt, and split on it; close each case in which the facts conflict."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from verify.prover.proofs.cases import QUICK, Cases, Tree
from verify.prover.proofs.doubts import Need, WatchedTruths
from verify.prover.proofs.effort import NoProof
from verify.prover.proofs.polynomials import Fact, Point

_DEEPEST = 200  # in facts


class Goal(NamedTuple):
    """`attempt` gives the evaluator if it fails to show the goal. `supply` tells whether it found a new witness."""

    attempt: Callable[[], WatchedTruths | None]
    supply: Callable[[Sequence[Need], Point], bool]


def tree_for(goal: Goal, cases: Cases) -> Tree:
    facts = cases.facts
    if len(facts.path) > _DEEPEST:
        raise NoProof("the tree is too deep")
    points = cases.samples.within(Fact(*each) for each in facts.path.items())
    if not points and (known := cases.known_conflict()) is not None:
        return known
    facts.used = []
    if (failed := goal.attempt()) is None:
        return Tree(None, frozenset(facts.used))
    if not points and (closed := cases.closed(facts.relevant(), QUICK)) is not None:
        return closed
    if failed.doubts:
        return cases.split(failed.doubts[0], partial(tree_for, goal, cases))
    if points:
        return _past(partial(cases.samples.value, points), failed.needs, goal, cases)
    if (failed.needs or facts.naturals) and (point := cases.cores.point(facts.listed())) is not None:
        return _past(point, failed.needs, goal, cases)
    from verify.prover.proofs.hard_cases import hard_case

    with facts.effort.on_one_case():
        return hard_case(cases)


def _past(point: Point, needs: Sequence[Need], goal: Goal, cases: Cases) -> Tree:
    """The goal fails at a point of this case. Either a natural is a fraction there, or a witness is missing."""
    from verify.prover.proofs.further_splits import cuts

    for cut in cuts(cases.facts, point):
        if not cases.facts.is_settled(cut):
            return cases.split(cut, partial(tree_for, goal, cases))
    if not goal.supply(needs, point):
        raise NoProof("the statement is not shown at some point")
    return tree_for(goal, cases)
