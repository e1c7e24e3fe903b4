"""How long a proof is sought. Steps are counted, not seconds, so that an answer repeats."""

from collections.abc import Iterator
from contextlib import contextmanager

from verify.base.budget import Budget

STEPS = 8_000_000  # for a whole proof; a step takes a microsecond or two
STEPS_PER_CASE = 2_000_000  # for one hard case, without which there is no proof


class NoProof(Exception):
    """The search gives up. That says nothing about the statement."""


class Effort:
    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.steps = 0
        self._most = STEPS
        self._next_look = 0

    def spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > self._most:
            raise NoProof("out of steps")
        if self.steps >= self._next_look:
            self._next_look = self.steps + 1000
            self.budget.check()

    @contextmanager
    def on_one_case(self) -> Iterator[None]:
        most = self._most
        self._most = min(most, self.steps + STEPS_PER_CASE)
        try:
            yield
        finally:
            self._most = most
