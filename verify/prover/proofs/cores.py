"""Z3 on the facts of one case: a point that satisfies them, or a few of them that no point does."""

from collections.abc import Iterable, Sequence
from typing import Any

import z3

from verify.base import smt
from verify.base.algebraic import approximation
from verify.prover.encoding import Session
from verify.prover.proofs.effort import Effort
from verify.prover.proofs.polynomials import Fact, Point
from verify.prover.proofs.samples import Samples

Z3_STEPS = 100_000
STEPS_PER_QUESTION = 3000


class Cores:
    def __init__(self, samples: Samples, effort: Effort) -> None:
        self._samples, self._effort = samples, effort
        self._session = Session(effort.budget)
        self._tactic = z3.Tactic("qfnra-nlsat", self._session.context)
        self._terms: dict[Fact, Any] = {}

    def point(self, facts: Sequence[Fact]) -> Point | None:
        is_satisfied, solver = self._asked(facts)
        if not is_satisfied:
            return None
        model = solver.model()
        return lambda name: approximation(self._session.real(model, self._unknown(name)))

    def core(self, facts: Sequence[Fact], spare: Iterable[Fact]) -> list[Fact]:
        """Drops each of the spare ones in turn, if Z3 sees that the rest still conflict."""
        kept = list(facts)
        for fact in spare:
            rest = [each for each in kept if each != fact]
            if not self._samples.within(rest) and self._asked(rest)[0] is False:
                kept = rest
        return kept

    def _asked(self, facts: Sequence[Fact]) -> tuple[bool | None, Any]:
        self._effort.spend(STEPS_PER_QUESTION)
        solver = self._tactic.solver()
        solver.set(rlimit=Z3_STEPS)
        solver.add(*map(self._term, facts))
        answer = smt.decide(solver, self._effort.budget)
        if answer is None:
            self._effort.spend(Z3_STEPS)
        return answer, solver

    def _unknown(self, name: str) -> Any:
        return z3.Real(name, self._session.context)

    def _term(self, fact: Fact) -> Any:
        if fact not in self._terms:
            self._effort.spend(100 * len(fact.direction))
            number = self._session.number
            products = [z3.Product(number(a), *map(self._unknown, term)) for term, a in fact.polynomial.items()]
            total = z3.Sum(number(0), *products)
            self._terms[fact] = total > 0 if fact.is_strict else total >= 0
        return self._terms[fact]
