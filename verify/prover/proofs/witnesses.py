"""A witness for a quantifier that lacks one at some point.

Z3 gives numbers that serve at that point. One after another, each is replaced by a term that serves there too, and so
is likely to all around it. Where it does not, the search comes back with another point.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import chain
from typing import Any

import z3

from verify.base.algebraic import approximation
from verify.proof_checker import Polynomial, Real, Unsettled, exactly, unknown
from verify.prover.encoding import Session
from verify.prover.evaluation import ADMISSIBLE
from verify.prover.proofs.candidates import candidates, equations_among, solutions
from verify.prover.proofs.cores import STEPS_PER_QUESTION, Z3_STEPS
from verify.prover.proofs.doubts import Need
from verify.prover.proofs.effort import Effort
from verify.prover.proofs.point_values import PointFacts, PointTruths
from verify.prover.proofs.polynomials import Point, as_term, value_at
from verify.prover.proofs.statements import Statement, Term
from verify.prover.semantics import binders

Values = dict[str, Real]  # for each unknown of a quantifier


class Witnesses:
    def __init__(self, statement: Statement, sorts: Mapping[str, str], alpha: Fraction | None, effort: Effort) -> None:
        self.statement, self.sorts, self.alpha, self.effort = statement, sorts, alpha, effort
        self._session = Session(effort.budget)
        self._encoding = self._session.encode(statement.node, ADMISSIBLE, given=())
        self._variables = {"alpha": self._session.alpha}
        for name, binder in statement.binders.items():
            self._variables.update(zip(self.ends(name), self._session.variables(binder), strict=True))
        self._bodies: dict[tuple[str, ...], Any] = {}

    def ends(self, name: str) -> tuple[str, str]:
        """The unknowns of a name."""
        return (f"lo({name})", f"hi({name})") if self.sorts[name] == "interval" else (name, name)

    def witness(self, need: Need, point: Point) -> dict[str, Term] | None:
        outside = {"alpha": point("alpha") if self.alpha is None else self.alpha}
        for name, ends in need.scope.items():
            for end, (top, bottom) in zip(self.ends(name), ends, strict=True):
                outside[end] = value_at(top, point) / value_at(bottom, point)
        if (numbers := self.completed(need, outside)) is None:
            return None
        try:
            return _Generalising(self, need, outside, numbers).witness()
        except (Unsettled, ZeroDivisionError):
            return None

    def completed(self, need: Need, numbers: Mapping[str, Fraction]) -> dict[str, Fraction] | None:
        """Values for the quantifier's unknowns that agree with these numbers, and give its body the truth wanted."""
        session, names = self._session, need.quantifier.data
        node = self.statement.quantifiers[names]
        if names not in self._bodies:
            self._bodies[names] = self._encoding.truth(node.args[0])
        body = self._bodies[names] if need.wanted else z3.Not(self._bodies[names])
        pins = [self._variables[name] == session.number(value) for name, value in numbers.items()]
        self.effort.spend(3 * STEPS_PER_QUESTION)
        model = session.over_reals([*pins, *session.domain(node.value), body], Z3_STEPS)
        if model is None:
            self.effort.spend(Z3_STEPS)
        if not isinstance(model, z3.ModelRef):
            return None
        own = [end for name in names for end in self.ends(name)]
        return {end: approximation(session.real(model, self._variables[end])) for end in own}


class _Generalising:
    def __init__(
        self, finder: Witnesses, need: Need, outside: Mapping[str, Fraction], numbers: Mapping[str, Fraction]
    ) -> None:
        self._finder, self._need, self._outside, self._numbers = finder, need, outside, numbers
        self._facts = PointFacts(finder.sorts, {**outside, **numbers}, finder.effort)
        self._truths = PointTruths(self._facts, finder.alpha)
        self._scope = self._truths.arbitrary(need.scope)
        self._is_nested = bool(binders(finder.statement.quantifiers[need.quantifier.data].args[0]))
        self._known = [Real(unknown(name)) for name in outside if name != "alpha"]
        self._known += [self._truths.index(x) for x in self._scope.values() if x.lo != x.hi]

    def witness(self) -> dict[str, Term]:
        values = {name: Real(unknown(name)) for name in self._numbers}
        left = list(values)
        while left:
            compared = self._compared(values)
            equations = equations_among(compared)
            name = next((name for name in left if solutions(equations, name, self._truths, degree=1)), left[0])
            values = self._without(name, values, compared)
            left.remove(name)
        terms = {end: as_term(value, self._facts.roots) for end, value in values.items()}
        pairs = {name: [terms[end] for end in self._finder.ends(name)] for name in self._need.quantifier.data}
        return {name: lo if lo == hi else ["interval", lo, hi] for name, (lo, hi) in pairs.items()}

    def _compared(self, values: Values) -> list[Polynomial]:
        """What the body asks the signs of, but for what has names that are bound inside it."""
        self._facts.asked = []
        self._is_shown(values)
        return [p for p in self._facts.asked if self._facts.names_under(p) <= self._facts.point.keys()]

    def _without(self, name: str, values: Values, compared: Sequence[Polynomial]) -> Values:
        truths = self._truths
        for term in chain(candidates(compared, name, self._known, truths), [exactly(self._numbers[name])]):
            with suppress(Unsettled):
                tried = {end: truths.substituted(value, name, term) for end, value in values.items()}
                if self._serves(tried):
                    return tried
        raise Unsettled

    def _serves(self, values: Values) -> bool:
        if not self._is_nested:
            return self._is_shown(values)
        numbers = {end: self._truths.number(value) for end, value in values.items()}
        return self._finder.completed(self._need, {**self._outside, **numbers}) is not None

    def _is_shown(self, values: Values) -> bool:
        quantifier, scope = self._need.quantifier, dict(self._scope)
        for name in quantifier.data:
            lo, hi = (values[end] for end in self._finder.ends(name))
            scope[name] = self._truths.interval(lo, hi)
        return self._truths.shows(quantifier.args[0], self._need.wanted, scope)
