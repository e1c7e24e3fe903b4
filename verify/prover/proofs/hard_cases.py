"""A case with nothing left in doubt, in which the goal fails. Its facts conflict, but two at a time do not show it."""

from collections.abc import Sequence

from verify.proof_checker import Polynomial, direction, unknown
from verify.prover.proofs.cases import QUICK, Cases, Reach, Tree
from verify.prover.proofs.effort import NoProof
from verify.prover.proofs.further_splits import further_splits, intricacy, root_bounds
from verify.prover.proofs.polynomials import Fact, Point, degree, unknowns

_MOST_GROUPS = 16  # of further splits, one below another
_MODERATE = (Reach(2, 0), Reach(3), Reach(2, 1))
_FAR = (Reach(4), Reach(3, 2))
_FEW_FACTS = 5


def hard_case(cases: Cases) -> Tree:
    """Z3 tells which few facts conflict, so that longer products are affordable."""
    relevant = cases.facts.relevant()
    if cases.is_closed:
        return _Splitting(cases, None).tree(relevant, _MOST_GROUPS)
    core = cases.cores.core(relevant, spare=reversed(relevant))
    if (closed := cases.closed(core, (*_MODERATE, *_FAR))) is not None:
        return closed
    names = set(unknowns(*(fact.polynomial for fact in core)))
    near = [fact for fact in relevant if names.issuperset(unknowns(fact.polynomial))]
    if near != core and (closed := cases.closed(near, _MODERATE[:2])) is not None:
        return closed
    case = [fact for fact in near if fact in core or degree(fact.polynomial) == 1]
    tightest = cases.cores.point([Fact(fact.direction, False) for fact in case])
    return _Splitting(cases, tightest).tree(case, _MOST_GROUPS)


class _Splitting:
    """Each method is given the facts that matter in the case at hand, which are a few of all those known."""

    def __init__(self, cases: Cases, tightest: Point | None) -> None:
        self._cases, self._facts, self._tightest = cases, cases.facts, tightest

    def tree(self, case: Sequence[Fact], most: int) -> Tree:
        for fact in reversed(case):
            if bounds := root_bounds(fact.polynomial, self._facts):
                return _by_bounds(fact, bounds, self._cases)
        for group in further_splits(case, self._facts, self._tightest) if most else ():
            if not all(map(self._facts.is_settled, group)):
                return self._by_group(case, group, most - 1)
        raise NoProof("no contradiction was found")

    def _by_group(self, case: Sequence[Fact], group: Sequence[Polynomial], most: int) -> Tree:
        cases, before = self._cases, set(self._facts.listed())
        split = next((p for p in group if not self._facts.is_settled(p)), None)
        if split is None:
            thinned = self._thinned(case, group)
            return cases.closed(thinned, self._reaches(thinned)) or self.tree(thinned, most)

        def subtree() -> Tree:
            listed = self._facts.listed()
            wider = [*(fact for fact in case if fact in listed), *(fact for fact in listed if fact not in before)]
            return cases.known_conflict() or cases.closed(wider, QUICK) or self._by_group(wider, group, most)

        return cases.split(split, subtree)

    def _thinned(self, case: Sequence[Fact], group: Sequence[Polynomial]) -> Sequence[Fact]:
        """Without the intricate facts that the group has taken the place of."""
        if self._cases.is_closed:
            return case
        highest = max(map(intricacy, group))
        return self._cases.cores.core(case, spare=[fact for fact in case if intricacy(fact.polynomial) > highest])

    def _reaches(self, case: Sequence[Fact]) -> Sequence[Reach]:
        if self._cases.is_closed:
            return [Reach(3)]
        if len(case) > _FEW_FACTS:
            return _MODERATE
        return (*_MODERATE, Reach(2, 2), Reach(max(4, *(degree(fact.polynomial) for fact in case))))


def _by_bounds(false: Fact, bounds: Sequence[Polynomial], cases: Cases) -> Tree:
    """A root's own facts prove each bound on it, and the bounds contradict the false fact."""
    facts = cases.facts
    bound = next((p for p in bounds if not facts.knows(p)), None)
    if bound is None:
        signs = map(unknown, unknowns(false.polynomial))
        ways = {false.direction, *map(direction, (*bounds, *signs))}
        return _absurd([fact for fact in facts.listed() if fact.direction in ways], degree(false.polynomial), cases)

    def subtree() -> Tree:
        if facts.knows(bound):
            return _by_bounds(false, bounds, cases)
        return _absurd([fact for fact in facts.listed() if unknowns(fact.polynomial) == unknowns(bound)], 2, cases)

    return cases.split(bound, subtree)


def _absurd(case: Sequence[Fact], most_facts: int, cases: Cases) -> Tree:
    if (closed := cases.closed(case, [Reach(k) for k in range(1, most_facts + 1)])) is None:
        raise NoProof("no contradiction was found")
    return closed
