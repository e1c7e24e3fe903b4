"""Claims about a model with no ranking in force. They speak of every alpha in (1/2, 1)."""

from dataclasses import replace
from fractions import Fraction

from verify.algebraic import between
from verify.analysis.pieces import Formula
from verify.analysis.sweep import sweep
from verify.auditor import boxes, points
from verify.auditor.models import Judge
from verify.budget import Budget
from verify.exact import fraction_text
from verify.form import Form
from verify.language.document import AboutModel
from verify.model import Model
from verify.rounding import Printed
from verify.verdict import Verdict

_SAMPLES = tuple(map(Fraction, ("7/10", "3/5", "9/10", "51/100", "99/100")))
_ADVICE = "it holds at the alphas tried, but was not proved for every alpha; put a ranking above it, such as alpha 7/10"


def decide(model: Model, claim: AboutModel, budget: Budget) -> Verdict:
    """One alpha refutes the claim. A sweep can prove it, if it amounts to a status or a constant optimum."""

    def refutation(alpha: Fraction) -> Verdict | None:
        verdict = Judge(model.with_ranking(alpha)).bare_verdict(claim, budget)
        evidence = f"at alpha = {fraction_text(alpha)}, {verdict.evidence}"
        return (
            replace(verdict, evidence=evidence, counterexample={"alpha": alpha})
            if verdict.verdict == "refuted"
            else None
        )

    for alpha in _SAMPLES:
        if (refuted := refutation(alpha)) is not None:
            return refuted
    question = _question(model, claim)
    if question is None:
        return Verdict("undecided", _ADVICE)
    result = sweep(question, Fraction(1, 2), Fraction(1), budget)
    parts = [(between(p.lo, p.hi), p.status, p.objective) for p in result.pieces]
    doubtful = [
        alpha
        for alpha, status, objective in (*parts, *((b.alpha, b.status, b.objective) for b in result.breakpoints))
        if not _confirms(claim, status, objective)
    ]
    if not doubtful:
        return Verdict(
            "verified", "a sweep proves it for every alpha in (1/2, 1)", rests_on="the sweep's check of each piece"
        )
    for each in doubtful:
        if isinstance(each, Fraction) and (refuted := refutation(each)) is not None:
            return refuted
    return Verdict("undecided", _ADVICE)


def _question(model: Model, claim: AboutModel) -> Model | None:
    if claim.point is None:
        return model if claim.kind != "unique" else None
    limits = boxes.box(claim.point.entries)
    if claim.kind == "objective" and claim.value is not None:
        model = points.unconstrained(model, claim.point.entries)
        limits += points.value_limits(model.objective, claim.value)
    if claim.kind == "optimal" or any(limit.allowed.lo_open or limit.allowed.hi_open for limit in limits):
        return None
    return replace(boxes.limited(model, limits), objective=Form())


def _confirms(claim: AboutModel, status: str, objective: Formula | None) -> bool:
    if claim.kind != "optimum":
        return status == ("optimal" if claim.point else claim.kind)
    is_constant = objective is not None and len(objective.numerator) <= 1 and len(objective.denominator) == 1
    return (
        is_constant
        and objective is not None
        and isinstance(claim.value, Printed)
        and claim.value.range.holds(objective(0))
    )
