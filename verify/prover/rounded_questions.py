"""What Z3 is asked about rounded inputs. Each question's constraints follow from the claim, so `unsat` refutes it."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import z3

from verify.base.budget import Budget, Stopped
from verify.prover.encoding import Encoding, Session
from verify.prover.evaluation import Alphas, Example
from verify.prover.rounded_inputs import Inputs, Values
from verify.prover.semantics import binders, hypotheses, outer


class Questions:
    """An answer is values for the inputs, or None if there are none."""

    def __init__(self, inputs: Inputs, budget: Budget, rounds: int) -> None:
        self._inputs, self._rounds = inputs, rounds
        self._formula = inputs.existence()
        self._session = Session(budget)
        self.uses_alpha = False

    def at(self, alpha: Fraction, pinned: Values) -> Example | None:
        """At one alpha, with given values for the outer `forall`s."""
        session, alphas = self._session, Alphas(alpha, alpha)
        fixed = [binder for binder in binders(self._formula) if binder.name in pinned]
        free = list(outer(self._formula, "exists"))
        encoding = session.encode(self._formula, alphas, [*free, *fixed])
        constraints = [encoding.holds, *self._defined(encoding)]
        for binder in fixed:
            ends = zip(session.variables(binder), pinned[binder.name], strict=True)
            constraints += [variable == session.number(value) for variable, value in ends]
        return self._ask(constraints, alphas, encoding)

    def whole(self, alphas: Alphas) -> Example | None:
        """The claim itself: an input is one number for all alphas."""
        session = self._session
        encoding = session.encode(self._formula, alphas, self._inputs.binders)
        holds = encoding.holds
        if encoding.uses_alpha and alphas.fixed is None:
            holds = encoding.for_all([session.alpha], z3.Implies(z3.And(*session.within(alphas)), holds))
        found = self._ask([holds, *self._defined(encoding)], alphas, encoding)
        if found is None and any(binder.sort == "natural" for binder in binders(self._formula)):
            raise Stopped("no values of its rounded inputs were found, but one may serve for whole numbers only")
        return found

    def is_ever_defined(self, alphas: Alphas) -> bool:
        encoding = self._session.encode(self._formula, alphas, self._inputs.binders)
        return self._ask([*self._ranges(encoding), *self._defined(encoding)], alphas, encoding) is not None

    def can_apply(self, alphas: Alphas) -> bool:
        """Whether the hypotheses of some conclusion can hold."""
        encoding = self._session.encode(self._formula, alphas, self._inputs.binders)
        options = [encoding.every([True, *map(encoding.truth, each)]) for each in hypotheses(self._inputs.open)]
        return self._ask([*self._ranges(encoding), encoding.some(options)], alphas, encoding) is not None

    def _ranges(self, encoding: Encoding) -> list[Any]:
        return [encoding.truth(each) for each in self._inputs.ranges()]

    @staticmethod
    def _defined(encoding: Encoding) -> list[Any]:
        return [z3.Not(reached) for _, reached in encoding.undefined]

    def _ask(self, constraints: Sequence[Any], alphas: Alphas, encoding: Encoding) -> Example | None:
        session = self._session
        self.uses_alpha = encoding.uses_alpha
        setting = [*session.within(alphas), *session.domain(binders(self._formula))]
        model = session.ask([*setting, *constraints], self._rounds, whole=False)
        return None if model is None else session.example(model, self._inputs.binders)
