"""Statements in exact numbers, with no solver. A quantifier that has no given values makes a truth None."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from math import comb
from typing import NamedTuple

from verify.base.algebraic import Real
from verify.base.budget import Budget
from verify.base.exact import modest
from verify.language.statements.syntax import Binder, Node
from verify.prover.semantics import Pair, Semantics
from verify.prover.surds import Exact, Surd, square_root

Truth = bool | None


class Alphas(NamedTuple):
    """One alpha, or the open interval between two."""

    lo: Real
    hi: Real

    @property
    def fixed(self) -> Fraction | None:
        return self.lo if self.lo == self.hi and isinstance(self.lo, Fraction) else None


ADMISSIBLE = Alphas(Fraction(1, 2), Fraction(1))
SAMPLE_ALPHA = Fraction(2, 3)  # the simplest of them


class Example(NamedTuple):
    """Values that Z3 found, which may be irrational."""

    alpha: Real
    values: Mapping[str, tuple[Real, Real]]

    def is_whole(self, names: Collection[Binder]) -> bool:
        """Whether each natural number is one."""
        numbers = (self.values[name][0] for name, sort in names if sort == "natural")
        return all(isinstance(number, Fraction) and number.denominator == 1 for number in numbers)

    def rational(self) -> "Assignment | None":
        pairs = {n: (a, b) for n, (a, b) in self.values.items() if isinstance(a, Fraction) and isinstance(b, Fraction)}
        if isinstance(self.alpha, Fraction) and len(pairs) == len(self.values):
            return Assignment(self.alpha, pairs)
        return None


class Assignment(NamedTuple):
    alpha: Fraction | None
    values: Mapping[str, tuple[Fraction, Fraction]]


class NeedsAlpha(Exception):
    """The statement depends on the ranking, and none was given."""


class Undefined(Exception):
    def __init__(self, node: Node) -> None:
        self.node = node


class ThreeValued(Semantics):
    """A truth is None where it is not known, as that of a quantifier never is."""

    def every(self, truths: Sequence[Truth]) -> Truth:
        return False if False in truths else None if None in truths else True

    def negation(self, truth: Truth) -> Truth:
        return None if truth is None else not truth

    def quantified(self, node: Node, body: Truth) -> Truth:
        return None


class Evaluation(ThreeValued):
    """With `strict`, an undefined operation that is reached raises. Otherwise it is known not to matter."""

    def __init__(
        self, at: Assignment, given: Collection[Binder] = (), strict: bool = False, budget: Budget | None = None
    ) -> None:
        super().__init__(at.values, given)
        self._alpha, self._strict, self._budget = at.alpha, strict, budget
        self.uses_alpha = False

    def value(self, node: Node, guard: Truth = False) -> Pair:
        if node.op == "variable" and node.value.name not in self.values:
            return Fraction(0), Fraction(0)  # bound further in, so whatever it gives is not used
        if self._budget:
            self._budget.check()
        lo, hi = super().value(node, guard)
        return (_modest(lo),) * 2 if lo is hi or lo == hi else (_modest(lo), _modest(hi))

    def product(self, x: Pair, y: Pair) -> Pair:
        result = super().product(x, y)
        _modest(result[0])
        return result

    def alpha(self) -> Fraction:
        if self._alpha is None:
            raise NeedsAlpha
        self.uses_alpha = True
        return self._alpha

    def number(self, value: Fraction) -> Fraction:
        return value

    def choose(self, condition: bool, yes: Fraction, no: Fraction) -> Fraction:
        return yes if condition else no

    def reciprocal(self, x: Exact) -> Exact:
        return 1 / x if x else x

    def root(self, x: Exact, node: Node) -> Exact:
        return square_root(x) if x > 0 else Fraction(0)

    def series(self, node: Node, guard: Truth) -> Fraction:
        """By Newton's forward differences, of which a polynomial has only as many as its degree."""
        (index, first, degree), last = node.value, int(self.value(node.args[1], guard)[0])
        count, terms = max(0, last - first + 1), []
        for i in range(first, first + min(count, degree + 1)):
            self.values[index] = (Fraction(i),) * 2
            terms.append(self.value(node.args[0], guard)[0])
        total = Fraction(0)
        for k in range(len(terms)):
            total += comb(count, k + 1) * terms[0]
            terms = [b - a for a, b in pairwise(terms)]
        return total

    def require(self, condition: bool, guard: Truth, node: Node) -> None:
        if self._strict and guard and not condition:
            raise Undefined(node)


def _modest(x: Exact) -> Exact:
    return x if isinstance(x, Surd) else modest(x)  # a Surd sees to its own size
