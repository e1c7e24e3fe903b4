"""One claim of a document to its verdict."""

from dataclasses import replace

from verify.auditor import classical, points
from verify.auditor.models import Judge
from verify.base.budget import Budget, Stopped
from verify.base.errors import InputError
from verify.language.document import AboutModel, Claim, Document, Theorem
from verify.language.printer import formula_text
from verify.prover import decision
from verify.values.model import needs_ranking
from verify.values.ranking import Ranking
from verify.values.rounding import PrintedInterval
from verify.values.verdict import Verdict


class Auditor:
    """Claims about the model under one ranking share a solve. Each claim has the time limit to itself."""

    def __init__(self, document: Document, time_limit: float | None = None) -> None:
        self.document, self._seconds = document, time_limit
        self._judges: dict[tuple[str | None, Ranking | None], Judge] = {}

    def decide(self, claim: Claim) -> Verdict:
        try:
            verdict = self._decide(claim)
        except Stopped as stop:
            verdict = Verdict("undecided", str(stop))
        except InputError as error:
            raise error.at(claim.written.span) from None
        return self._labelled(claim, verdict)

    def outcome(self, index: int) -> tuple[Verdict, str]:
        """A verdict, and an error if the claim is bad input. It is listed all the same: none is skipped silently."""
        claim = self.document.claims[index]
        try:
            return self.decide(claim), ""
        except InputError as error:
            return self._labelled(claim, Verdict("undecided", f"bad input: {error.message}")), str(error)

    def undecided(self, index: int, reason: str) -> Verdict:
        return self._labelled(self.document.claims[index], Verdict("undecided", reason))

    def _labelled(self, claim: Claim, verdict: Verdict) -> Verdict:
        return replace(
            verdict,
            name=claim.name,
            statement=formula_text(claim.written),
            expected=claim.expected,
            place=claim.place,
            note=claim.note,
            file=self.document.name,
            line=claim.line,
        )

    def _decide(self, claim: Claim) -> Verdict:
        if isinstance(claim.statement, Theorem):
            return decision.decide(claim.statement.formula, claim.ranking, decision.budget_of(self._seconds))
        if isinstance(claim.statement, AboutModel):
            return self._about_model(claim.statement, claim, Budget(self._seconds))
        return Verdict("undecided", f"the text does not settle it: {claim.statement.reason}")

    def _about_model(self, statement: AboutModel, claim: Claim, budget: Budget) -> Verdict:
        ranking, model = claim.ranking, self.document.require_model(claim.model)
        model = model.with_ranking(ranking)
        if statement.kind.split()[0] in classical.KINDS:
            return classical.decide(model, statement, budget)
        forms, variables = list(model.forms()), model.variables
        if statement.kind == "objective" and statement.point:
            is_ends = isinstance(statement.value, PrintedInterval)
            forms = [model.objective.measured("lo") if is_ends else model.objective]
            variables = points.unconstrained(model, statement.point.entries).variables
        if ranking is None and needs_ranking(forms, variables):
            from verify.auditor import unranked

            return unranked.decide(model, statement, budget)
        return self._judges.setdefault((claim.model, ranking), Judge(model)).decide(statement, budget)
