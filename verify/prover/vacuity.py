"""Whether a true statement's hypotheses can hold. Its proof need not show that, so a kept one must not decide it."""

import random
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from verify.base.budget import Budget
from verify.base.errors import InputError
from verify.language.statements.syntax import Node
from verify.prover.evaluation import SAMPLE_ALPHA, Alphas, Assignment, Evaluation
from verify.prover.semantics import hypotheses, outer

_SAMPLES = 200
_NUMBERS = tuple(map(Fraction, ("0", "1", "-1", "2", "1/2", "-2", "3")))


def is_vacuous(formula: Node, alphas: Alphas, budget: Budget) -> bool:
    """Z3 is loaded only if no simple point meets the hypotheses of any conclusion."""
    groups, names = list(dict.fromkeys(hypotheses(formula))), list(outer(formula, "forall"))
    for sample in _samples(formula, SAMPLE_ALPHA if alphas.fixed is None else alphas.fixed):
        at = Evaluation(sample, budget=budget)
        with suppress(InputError):  # a number that grows past a limit
            if any(all(at.truth(condition) is True for condition in group) for group in groups):
                return False
        if not names:
            break
    from verify.prover.quantified import Prover

    return Prover(formula, alphas, budget).is_vacuous()


def _samples(formula: Node, alpha: Fraction) -> Iterator[Assignment]:
    """The first ones draw on few numbers, so that they meet equations."""
    chance, names = random.Random(0), list(outer(formula, "forall"))
    for count in range(_SAMPLES):
        numbers, values = _NUMBERS[: 1 + count // 4], {}
        for name, sort in names:
            lo, hi = sorted(chance.choices(numbers, k=2))
            if sort == "natural":
                lo = Fraction(abs(lo.numerator))
            values[name] = (lo, hi if sort == "interval" else lo)
        yield Assignment(alpha, values)
