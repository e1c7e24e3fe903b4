"""A case with nothing left in doubt, in which the goal fails. Its facts conflict, but two at a time do not show it."""

from collections.abc import Sequence

from verify.proof_checker import Polynomial, direction, unknown
from verify.prover.proofs.cases import QUICK, Cases, Reach, Tree
from verify.prover.proofs.effort import NoProof
from verify.prover.proofs.further_splits import further_splits, intricacy, root_bounds
from verify.prover.proofs.polynomials import Fact, Point, degree, unknowns

_MOST_FURTHER_SPLITS = 24
_MODERATE = (Reach(2, 0), Reach(3), Reach(2, 1))
_FAR = (Reach(4), Reach(3, 2))
_FEW_FACTS = 5


def hard_case(cases: Cases) -> Tree:
    """Z3 tells which few facts conflict, so that longer products are affordable."""
    relevant = cases.facts.relevant()
    if cases.is_closed:
        return _by_further_splits(relevant, _MOST_FURTHER_SPLITS, cases)
    core = cases.cores.core(relevant, spare=reversed(relevant))
    if (closed := cases.closed(core, (*_MODERATE, *_FAR))) is not None:
        return closed
    names = set(unknowns(*(fact.polynomial for fact in core)))
    near = [fact for fact in relevant if names.issuperset(unknowns(fact.polynomial))]
    if near != core and (closed := cases.closed(near, _MODERATE[:2])) is not None:
        return closed
    case = [fact for fact in near if fact in core or degree(fact.polynomial) == 1]
    return _by_further_splits(case, _MOST_FURTHER_SPLITS, cases)


def _by_further_splits(case: Sequence[Fact], most: int, cases: Cases) -> Tree:
    facts, before = cases.facts, set(cases.facts.listed())
    for fact in reversed(case):
        if bounds := root_bounds(fact.polynomial, facts):
            return _by_bounds(fact, bounds, cases)

    def tightest() -> Point | None:
        return None if cases.is_closed else cases.cores.point([Fact(fact.direction, False) for fact in case])

    split = next((p for p in further_splits(case, facts, tightest) if not facts.is_settled(p)), None)
    if split is None or not most:
        raise NoProof("no contradiction was found")

    def subtree() -> Tree:
        listed = facts.listed()
        wider = [*(fact for fact in case if fact in listed), *(fact for fact in listed if fact not in before)]
        if (closed := cases.known_conflict() or cases.closed(wider, QUICK)) is not None:
            return closed
        thinned = _thinned(wider, split, cases)
        return cases.closed(thinned, _reaches(thinned, cases)) or _by_further_splits(thinned, most - 1, cases)

    return cases.split(split, subtree)


def _thinned(case: Sequence[Fact], split: Polynomial, cases: Cases) -> Sequence[Fact]:
    """Without the intricate facts that the split has taken the place of."""
    if cases.is_closed:
        return case
    return cases.cores.core(case, spare=[fact for fact in case if intricacy(fact.polynomial) > intricacy(split)])


def _reaches(case: Sequence[Fact], cases: Cases) -> Sequence[Reach]:
    if cases.is_closed:
        return [Reach(3)]
    highest = max(degree(fact.polynomial) for fact in case)
    return (*_MODERATE, Reach(2, 2), Reach(max(highest, 4))) if len(case) <= _FEW_FACTS else _MODERATE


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
