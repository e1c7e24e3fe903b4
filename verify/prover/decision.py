"""Deciding a statement, whether its data are exact or rounded."""

from verify.base.budget import Budget
from verify.language.statements.syntax import Node
from verify.prover import ordinary
from verify.prover.evaluation import ADMISSIBLE, Alphas
from verify.prover.rounded_inputs import has_inputs, without_marks
from verify.prover.rounding_hints import with_hint
from verify.values.ranking import Ranking
from verify.values.verdict import Verdict

DEFAULT_SECONDS = 60.0  # nonlinear arithmetic may never answer, so a statement always has a time limit


def alphas_of(ranking: Ranking | None) -> Alphas:
    return ADMISSIBLE if ranking is None else Alphas(ranking.alpha, ranking.alpha)


def budget_of(seconds: float | None) -> Budget:
    return Budget(DEFAULT_SECONDS if seconds is None else seconds)


def decide(formula: Node, ranking: Ranking | None, budget: Budget, written: Node | None = None) -> Verdict:
    """`written` is the claim as it stands in a file, for a hint to rewrite."""
    alphas = alphas_of(ranking)
    verdict = bare_verdict(formula, alphas, budget)
    return with_hint(verdict, formula, written, lambda other, time: bare_verdict(other, alphas, time, True), budget)


def bare_verdict(formula: Node, alphas: Alphas, budget: Budget, is_hasty: bool = False) -> Verdict:
    """Without the hint about rounding. A hasty verdict is only wanted for that hint, and may be undecided sooner."""
    formula = without_marks(formula)
    if has_inputs(formula):
        from verify.prover import rounded

        return rounded.decide(formula, alphas, budget, is_hasty)
    return ordinary.decide(formula, alphas, budget)
