"""A claim with rounded inputs holds if some values that round to them make it defined and true.

Values that are found make an ordinary statement, and that is what is verified. The cheap ways come first: the printed
values, an enclosure, and a little search. Z3 is the last.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING

from verify.base.algebraic import approximation, between
from verify.base.budget import Budget, Stopped
from verify.base.errors import InputError
from verify.base.exact import fraction_text
from verify.language.statements.syntax import Node
from verify.prover import explanation, ordinary
from verify.prover.enclosure import Enclosure, NoEnclosure
from verify.prover.evaluation import Alphas, Example
from verify.prover.input_slips import input_slips
from verify.prover.nudging import nudged
from verify.prover.rounded_inputs import Inputs, Values, rational_ends
from verify.prover.semantics import binders, outer
from verify.values.interval import Interval
from verify.values.verdict import EXACT, Z3, Verdict

if TYPE_CHECKING:
    from verify.prover.rounded_questions import Questions

_ROUNDS, _HASTY_ROUNDS = 9, 1  # of Z3's effort
_NONE = "no values that round to its inputs make it hold"


def decide(formula: Node, alphas: Alphas, budget: Budget, is_hasty: bool) -> Verdict:
    try:
        return _Search(Inputs(formula), alphas, budget, is_hasty).decide()
    except Stopped as stop:
        return Verdict("undecided", str(stop))
    except InputError as error:
        raise error.at(formula.span) from None


def thanks_to(inputs: Inputs, values: Values, verdict: Verdict) -> Verdict:
    """The verdict on a claim, from the one that verifies it at these values."""
    witness = {**inputs.witness(values), **(verdict.witness or {})}
    if values == inputs.literal:
        return replace(verdict, evidence=f"with its inputs as printed, {verdict.evidence}", witness=witness)
    evidence = f"it holds only thanks to the rounding of its inputs: take {inputs.text(values)}"
    return replace(verdict, evidence=evidence, details=(f"then {verdict.evidence}", *verdict.details), witness=witness)


class _Search:
    def __init__(self, inputs: Inputs, alphas: Alphas, budget: Budget, is_hasty: bool) -> None:
        self._inputs, self._alphas, self._budget, self._is_hasty = inputs, alphas, budget, is_hasty
        self._is_quantified = bool(binders(inputs.open))
        self._undefined: InputError | None = None
        self._as_printed: Verdict | None = None
        # The claim must hold at any one alpha, and for any values of its outer `forall`s. These are where it failed.
        self._alpha = between(*alphas) if alphas.fixed is None else alphas.fixed
        self._pinned: Values = {}

    def decide(self) -> Verdict:
        inputs = self._inputs
        try:
            verdict = ordinary.decide(inputs.at(inputs.literal), self._alphas, self._budget)
        except InputError as error:
            self._undefined = error
            return self._by_z3()
        if verdict.verdict == "verified" or verdict.vacuous:
            return self._holding(inputs.literal, verdict)
        if verdict.verdict == "undecided":
            return verdict
        self._note_failure(verdict)
        if (refuted := self._by_enclosure()) is not None:
            return refuted
        found = None if self._is_quantified else nudged(inputs, self._alpha, self._budget)
        verified = self._first_that_holds([found] if found else [])
        return self._by_z3() if verified is None else verified

    def _holding(self, values: Values, verdict: Verdict) -> Verdict:
        """The claim is vacuous only if no values at all meet its hypotheses."""
        if verdict.vacuous:
            if self._is_hasty or (self._as_printed is None and not self._questions().can_apply(self._alphas)):
                return verdict
            verdict = Verdict("verified", "its hypotheses fail", rests_on=Z3 if self._is_quantified else EXACT)
        return thanks_to(self._inputs, values, verdict)

    def _questions(self) -> "Questions":
        from verify.prover.rounded_questions import Questions

        return Questions(self._inputs, self._budget, _HASTY_ROUNDS if self._is_hasty else _ROUNDS)

    def _note_failure(self, verdict: Verdict) -> None:
        self._as_printed = verdict
        example = verdict.counterexample or {}
        names = [binder.name for binder in outer(self._inputs.open, "forall")]
        pinned = {name: ends for name in names if (ends := rational_ends(example.get(name)))}
        if len(pinned) == len(names):
            self._pinned = pinned
        if isinstance(alpha := example.get("alpha"), Fraction) and self._alphas.lo < alpha < self._alphas.hi:
            self._alpha = alpha

    def _first_that_holds(self, candidates: Iterable[Values]) -> Verdict | None:
        tried = []
        for values in candidates:
            if values in tried or not all(self._inputs.allows(name, ends) for name, ends in values.items()):
                continue
            tried.append(values)
            with suppress(InputError):  # it is undefined there
                verdict = ordinary.decide(self._inputs.at(values), self._alphas, self._budget)
                if verdict.verdict == "verified" or verdict.vacuous:
                    return self._holding(values, verdict)
        return None

    def _by_enclosure(self) -> Verdict | None:
        inputs = self._inputs
        given = [binder for binder in binders(inputs.open) if binder.name in self._pinned]
        ends = {name: [Interval(*end.range[:2]) for end in inputs.ends(name)] for name in inputs.printed}
        for name, sort in given:
            ends[name] = [Interval(end) for end in self._pinned[name][: 2 if sort == "interval" else 1]]
        enclosure = Enclosure(ends, self._alpha, given, self._budget)
        with suppress(NoEnclosure):
            if enclosure.truth(inputs.open) is False:
                return self._refuted(EXACT, enclosure.uses_alpha, enclosure.reasons(inputs.open))
        return None

    def _by_z3(self) -> Verdict:
        questions = self._questions()
        if (example := questions.at(self._alpha, self._pinned)) is None:
            if self._undefined and not questions.is_ever_defined(self._alphas):
                raise self._undefined
            return self._refuted(Z3, questions.uses_alpha)
        if (verified := self._first_that_holds(_rational_values(example))) is not None:
            return verified
        if self._is_quantified or (questions.uses_alpha and self._alphas.fixed is None):
            if (example := questions.whole(self._alphas)) is None:
                self._pinned = {}
                reasons = ["an input is one number throughout, whatever alpha or a `forall` then takes"]
                return self._refuted(Z3, False, reasons)
            if (verified := self._first_that_holds(_rational_values(example))) is not None:
                return verified
        return self._irrational(example, questions.uses_alpha)

    def _irrational(self, example: Example, uses_alpha: bool) -> Verdict:
        """Z3's values settle a question that left nothing out."""
        if self._is_quantified or (uses_alpha and self._alphas.fixed is None) or _is_rational(example):
            self._budget.check()
            return Verdict("undecided", "Z3 has values for its rounded inputs, but they could not be confirmed")
        values = explanation.shown(example, self._inputs.binders)
        evidence = f"it holds only thanks to the rounding of its inputs: take {explanation.values_text(values, False)}"
        remark = "these values include an irrational, algebraic number: no rational example was found"
        return Verdict("verified", evidence, (remark,), Z3, witness=values)

    def _refuted(self, rests_on: str, uses_alpha: bool, reasons: Iterable[str] = ()) -> Verdict:
        printed = Verdict("refuted", "it is undefined") if self._as_printed is None else self._as_printed
        where = f" at alpha = {fraction_text(self._alpha)}" if uses_alpha else ""
        if self._pinned:
            where = f" for {explanation.values_text(printed.counterexample or {}, uses_alpha)}"
        evidence = ": ".join(filter(None, [_NONE + where, "; ".join(reasons)]))
        slips = [] if self._is_hasty else input_slips(self._inputs, self._alphas.fixed, self._budget)
        return replace(
            printed,
            evidence=evidence,
            details=(f"with its inputs as printed, {printed.evidence}", *printed.details),
            rests_on=rests_on,
            counterexample=printed.counterexample if where else {},
            misprints=tuple(slips) or printed.misprints,
        )


def _rational_values(example: Example) -> Iterator[Values]:
    """Ever longer decimals near Z3's values. The last are those values, where they are rational."""
    near = {name: (approximation(lo), approximation(hi)) for name, (lo, hi) in example.values.items()}
    for places in (2, 3, 4, 5, 6, 9, 18):
        yield {name: (round(lo, places), round(hi, places)) for name, (lo, hi) in near.items()}
    yield near


def _is_rational(example: Example) -> bool:
    return all(isinstance(end, Fraction) for ends in example.values.values() for end in ends)
