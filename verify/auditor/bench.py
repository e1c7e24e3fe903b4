"""The models of one document, with what has been found about each, so that claims share the work."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from verify.analysis import ranges
from verify.analysis.hull_results import Hull
from verify.analysis.pieces import Sweep
from verify.auditor import classical, hulls, points
from verify.auditor.hull_search import hull_for
from verify.auditor.models import Judge
from verify.auditor.pictures import with_picture
from verify.base.budget import Budget
from verify.language.document import AboutModel, Claim, Document
from verify.values.model import Model, needs_ranking
from verify.values.ranking import Ranking
from verify.values.rounding import PrintedInterval
from verify.values.verdict import Verdict


class Subject(NamedTuple):
    """A model, by its name, under a ranking."""

    name: str | None
    ranking: Ranking | None

    def at(self, alpha: Fraction) -> "Subject":
        return Subject(self.name, Ranking(alpha))


class Bench:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._judges: dict[Subject, Judge] = {}
        self._extremes: dict[tuple[str | None, str], ranges.Extreme] = {}
        self._hulls: dict[tuple[str | None, str], Hull] = {}
        self._sweeps: dict[str | None, Sweep] = {}

    def subject(self, about: AboutModel, claim: Claim) -> Subject:
        """Another model keeps its own ranking, the one that `filp solve` takes. If it has none, it gets the claim's."""
        if about.model in (None, claim.model):
            return Subject(claim.model, claim.ranking)
        return Subject(about.model, self._document.require_model(about.model).ranking or claim.ranking)

    def judge(self, subject: Subject) -> Judge:
        if subject not in self._judges:
            self._judges[subject] = Judge(self._document.require_model(subject.name).with_ranking(subject.ranking))
        return self._judges[subject]

    def model(self, subject: Subject) -> Model:
        return self.judge(subject).model

    def extreme(self, subject: Subject, which: str, budget: Budget) -> ranges.Extreme:
        """The best or the worst value, which no ranking changes. A search that was stopped is begun again."""
        known = self._extremes.get((subject.name, which))
        if known is None or known.value is None:
            search = ranges.best if which == "best" else ranges.worst
            known = self._extremes[subject.name, which] = search(self.model(subject), budget)
        return known

    def hull(self, subject: Subject, about: AboutModel, budget: Budget) -> Hull:
        """As much of it as the claim needs."""
        known = self._hulls.get((subject.name, about.of))
        if known is None or not (known.is_settled or hulls.is_decided(known, about)):
            known = self._hulls[subject.name, about.of] = hull_for(self.model(subject), about, budget)
        return known

    def sweep(self, subject: Subject, make: Callable[[], Sweep]) -> Sweep:
        known = self._sweeps.get(subject.name)
        if known is None or any(piece.status == "undecided" for piece in known.pieces):
            known = self._sweeps[subject.name] = make()
        return known

    def is_for_every_alpha(self, about: AboutModel, subject: Subject) -> bool:
        """Whether the statement depends on a ranking, and there is none."""
        if subject.ranking is not None or about.is_classical or about.kind == "inf":
            return False
        model = self.model(subject)
        if about.kind == "objective" and about.point:
            form = model.objective.measured("lo") if isinstance(about.value, PrintedInterval) else model.objective
            return needs_ranking([form], points.unconstrained(model, about.point.entries).variables)
        return needs_ranking(model.forms(), model.variables)

    def decide(self, about: AboutModel, subject: Subject, budget: Budget) -> Verdict:
        model = self.model(subject)
        if about.is_classical:
            return with_picture(self._in_scenarios(about, subject, budget), model, about)
        if self.is_for_every_alpha(about, subject):
            from verify.auditor import unranked

            return unranked.decide(model, about, lambda alpha: self.judge(subject.at(alpha)), budget)
        return self.judge(subject).decide(about, budget)

    def _in_scenarios(self, about: AboutModel, subject: Subject, budget: Budget) -> Verdict:
        model, word = self.model(subject), about.kind.split()[0]
        if word in ("best", "worst"):
            return classical.about_extreme(model, self.extreme(subject, word, budget), about)
        if word == "hull":
            return hulls.decide(self.hull(subject, about, budget), about)
        if word in ("some", "every", "solvable", "tolerable"):
            return classical.decide(model, about, budget)
        from verify.auditor import optimality

        return optimality.decide(model, about, budget)
