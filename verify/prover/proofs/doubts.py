"""The checker's own evaluator, watched: which facts it uses, and which signs it would need to know."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from verify.proof_checker import (
    ZERO,
    Direction,
    Ends,
    Facts,
    Formula,
    Polynomial,
    Real,
    Scope,
    Truths,
    Unsettled,
    Witnesses,
    as_number,
    direction,
    negative,
)
from verify.prover.proofs.effort import Effort
from verify.prover.proofs.polynomials import Fact, plain, unknowns


class Need(NamedTuple):
    """A quantifier that no witness has served."""

    quantifier: Formula
    wanted: bool
    scope: Scope


class WatchedFacts(Facts):
    def __init__(self, sorts: dict[str, str], effort: Effort) -> None:
        self.effort = effort
        self.used: list[Direction] = []
        super().__init__(sorts)

    def spend(self, steps: int) -> None:
        self.effort.spend(2 * steps)

    def is_fact(self, p: Polynomial, is_strict: bool = False) -> bool:
        is_known = super().is_fact(p, is_strict)
        if is_known and as_number(p) is None:
            self.used.append(direction(p))
        return is_known

    def is_settled(self, p: Polynomial) -> bool:
        """Whether a split on p would have a side that says nothing new."""
        mark = len(self.used)
        is_settled = self.knows(p) or self.knows(negative(p), is_strict=True)
        del self.used[mark:]
        return is_settled

    def listed(self) -> list[Fact]:
        """All that is known, the oldest first."""
        known = {**self.always, **{fact.direction: False for fact in self._exact_roots()}}
        for way, is_strict in self.path.items():
            known[way] = is_strict or known.get(way, False)
        return [Fact(way, is_strict) for way, is_strict in known.items()]

    def relevant(self) -> list[Fact]:
        """Without what always holds of unknowns that the path has nothing to do with."""
        names = set(unknowns(*map(plain, self.path)))
        for k in reversed(range(len(self.roots))):
            if f"root#{k}" in names:
                names.update(unknowns(self.roots[k]))
        absent = {f"root#{k}" for k in range(len(self.roots))} - names
        mentions = ((fact, unknowns(fact.polynomial)) for fact in self.listed())
        return [fact for fact, its in mentions if not its or (names.intersection(its) and absent.isdisjoint(its))]

    def _exact_roots(self) -> Iterator[Fact]:
        for k, p in enumerate(self.roots):
            if self.is_fact(p):
                yield Fact(direction(self.plus(p, {(f"root#{k}",) * 2: Fraction(-1)})), False)


class WatchedTruths(Truths):
    def __init__(self, facts: WatchedFacts, alpha: Fraction | None, witnesses: Witnesses) -> None:
        super().__init__(facts, alpha, witnesses)
        self._watched = facts
        self.doubts: list[Polynomial] = []  # the splits that would let it go on, in the order that it met them
        self.needs: list[Need] = []  # the innermost first

    def _tried(self, attempt: Callable[[], bool]) -> bool:
        """What fails has no use for its facts, and what succeeds leaves no doubt."""
        used, doubts, needs = len(self._watched.used), len(self.doubts), len(self.needs)
        if attempt():
            del self.doubts[doubts:], self.needs[needs:]
            return True
        del self._watched.used[used:]
        return False

    def shows(self, formula: Formula, wanted: bool, scope: Scope, route: tuple[str, ...] = ()) -> bool:
        is_shown = self._tried(lambda: Truths.shows(self, formula, wanted, scope, route))
        if not is_shown and formula.op == ("exists" if wanted else "forall"):
            self.needs.append(Need(formula, wanted, scope))
        return is_shown

    def shows_defined(self, formula: Formula, scope: Scope) -> bool:
        return self._tried(lambda: Truths.shows_defined(self, formula, scope))

    def is_below(self, x: Real, y: Real, is_strict: bool = False) -> bool:
        gap = self.subtract(y, x).top
        if self.facts.knows(gap, is_strict):
            return True
        split = negative(gap) if is_strict else gap
        if not self._watched.is_settled(split):
            self.doubts.append(split)
        return False

    def ordered(self, x: Real, y: Real) -> Ends:
        doubts = len(self.doubts)
        ends = super().ordered(x, y)
        del self.doubts[doubts:]
        return ends

    def inverse(self, x: Ends) -> Ends:
        doubts = len(self.doubts)
        ends = super().inverse(x)
        del self.doubts[doubts:]
        return ends

    def root(self, x: Real) -> Real:
        return root_of(self, x)


def root_of(truths: Truths, x: Real) -> Real:
    """The checker's square root, listed first if it is a new one."""
    try:
        return Truths.root(truths, x)
    except Unsettled:
        if not truths.is_below(ZERO, x):
            raise
    truths.facts.add_root(truths.facts.times(x.top, x.bottom))
    return Truths.root(truths, x)
