"""The values of alpha in [0, 1] at which a statement holds.

Boundaries are guessed, by bisection. That does no harm, since each stretch between them is then proved as a whole.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain
from typing import Any

import z3

from verify.base.algebraic import Real, between, real_roots, simplest
from verify.base.budget import Budget, Stopped
from verify.base.errors import InputError
from verify.language.statements.syntax import Node
from verify.prover.encoding import Session
from verify.prover.evaluation import Alphas, Assignment, Example
from verify.prover.quantified import Prover
from verify.prover.semantics import outer
from verify.values.verdict import decided

_ROUNDS = 3  # of Z3's effort on one question
_WITNESSES, _FIXED_WITNESSES = 7, 2
_MOST_CUTS = 40
_PRECISION = 10**30


@dataclass(frozen=True, slots=True)
class Region:
    """The alphas from lo to hi, at all of which the statement has this verdict."""

    lo: Real
    hi: Real
    includes_lo: bool
    includes_hi: bool
    verdict: str


def regions(formula: Node, budget: Budget) -> tuple[Region, ...]:
    zero, half, one = Fraction(0), Fraction(1, 2), Fraction(1)
    cells = [Alphas(*ends) for ends in ((zero, zero), (zero, half), (half, half), (half, one), (one, one))]
    explorer = _Explorer(formula, budget)
    merged: list[Region] = []
    for cell, verdict in chain.from_iterable(map(explorer.survey, cells)):
        is_point = cell.lo == cell.hi
        if merged and merged[-1].verdict == verdict:
            merged[-1] = replace(merged[-1], hi=cell.hi, includes_hi=is_point)
        else:
            merged.append(Region(cell.lo, cell.hi, is_point, is_point, verdict))
    return tuple(merged)


class _Explorer:
    def __init__(self, formula: Node, budget: Budget) -> None:
        self._formula, self._budget = formula, budget
        self._names = list(outer(formula, "forall"))
        self._cuts = 0

    def survey(self, cell: Alphas) -> Iterator[tuple[Alphas, str]]:
        """Where the statement can reach an undefined operation, nothing is decided."""
        try:
            Prover(self._formula, cell, self._budget).require_defined()
        except (Stopped, InputError):
            return iter([(cell, "undecided")])
        return self._cover(cell)

    def _cover(self, cell: Alphas) -> Iterator[tuple[Alphas, str]]:
        try:
            self._budget.check()
            self._session = Session(self._budget.at_most(self._budget.remaining / 2))
            outcome = self._examine(cell)
        except Stopped:
            outcome = "undecided"
        if isinstance(outcome, str) or self._cuts == _MOST_CUTS:
            yield cell, outcome if isinstance(outcome, str) else "undecided"
            return
        self._cuts += 1
        for part in (Alphas(cell.lo, outcome), Alphas(outcome, outcome), Alphas(outcome, cell.hi)):
            yield from self._cover(part)

    def _counterexample(self, alphas: Alphas) -> Example | None:
        session = self._session
        model = session.ask(session.failing(self._formula, alphas), _ROUNDS)
        return None if model is None else session.example(model, self._names)

    def _examine(self, cell: Alphas) -> "str | Real":
        """The cell's verdict, or where to cut it."""
        example = self._counterexample(cell)
        if example is None or cell.lo == cell.hi:
            return decided(example is None)
        good = self._holding(cell, example)
        if good is None:
            return "refuted"
        if not isinstance(good, Fraction) or not isinstance(example.alpha, Fraction):
            return example.alpha if isinstance(good, Fraction) else good
        return self._boundary(good, example.alpha)

    def _holding(self, cell: Alphas, example: Example) -> "Real | None":
        """An alpha at which the statement holds. A few counterexamples often serve a whole cell."""
        session = self._session
        uncovered = session.within(cell)
        for turn in range(_WITNESSES):
            if (at := example.rational()) is None:
                break
            uncovered += self._instances(cell, at, loosely=turn >= _FIXED_WITNESSES)
            if (model := session.ask(uncovered, _ROUNDS)) is None:
                return None
            alpha = session.real(model, session.alpha)
            if (found := self._counterexample(Alphas(alpha, alpha))) is None:
                return alpha
            example = found
        if any(sort == "natural" for _, sort in self._names):
            raise Stopped("a natural number cannot be quantified further in")
        model = session.ask([*uncovered, *session.holding(self._formula, cell)], _ROUNDS)
        return None if model is None else session.real(model, session.alpha)

    def _instances(self, cell: Alphas, at: Assignment, loosely: bool) -> list[Any]:
        """What the statement implies about alpha, given a counterexample's values.

        Close to a boundary no fixed values may serve. Then each of them in turn is left quantified, which makes
        questions in two unknowns, and those are easy.
        """
        session = self._session
        encoding = session.encode(self._formula, cell, self._names)
        body = z3.Implies(z3.And(True, *session.domain(self._names), session.context), encoding.holds)
        pairs = {
            str(variable): (binder.sort, variable, session.number(value))
            for binder in self._names
            for variable, value in zip(session.variables(binder), at.values[binder.name], strict=True)
        }

        def pinned(spared: list[Any]) -> Any:
            return z3.simplify(z3.substitute(encoding.for_all(spared, body), *(pair[1:] for pair in pairs.values())))

        loose = [variable for sort, variable, _ in pairs.values() if loosely and sort != "natural"]
        return [pinned([]), *(pinned([variable]) for variable in loose)]

    def _boundary(self, good: Fraction, bad: Fraction) -> Real:
        ends = sorted((good, bad))
        while abs(good - bad) * _PRECISION > 1:
            third = (good - bad) / 3
            alpha = simplest(*sorted((bad + third, good - third)))
            good, bad = (alpha, bad) if self._counterexample(Alphas(alpha, alpha)) is None else (good, alpha)
        lo, hi = sorted((good, bad))
        guess = min((lo, hi, between(lo, hi)), key=lambda x: x.denominator)
        if guess.denominator**2 * 10**6 < _PRECISION or guess in ends:
            return guess
        return next((root for root in _algebraic_guesses(lo) if lo <= root <= hi), guess)


def _algebraic_guesses(x: Fraction) -> Iterator[Real]:
    import mpmath

    with mpmath.workdps(28):
        value = mpmath.mpf(x.numerator) / x.denominator
        polynomials = [
            mpmath.findpoly(value, degree, maxcoeff=10 ** (22 // (degree + 1)), maxsteps=5000)
            for degree in (2, 3, 4, 6)
        ]
    for polynomial in filter(None, polynomials):
        yield from real_roots(polynomial[::-1])
