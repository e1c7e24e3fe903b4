"""A statement over all the values that its rounded inputs allow at once.

A truth is True or False if it is so for all those values at which the statement is defined, and otherwise None.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from math import ceil, floor

from verify.base.budget import Budget
from verify.base.errors import brief
from verify.base.exact import decimal_text, literal_text
from verify.language.printer import formula_text
from verify.language.statements.syntax import Binder, Node
from verify.prover.bounds import Bounds
from verify.prover.evaluation import ThreeValued, Truth
from verify.prover.explanation import deciding
from verify.prover.semantics import Pair
from verify.values.interval import Interval
from verify.values.rounding import Printed


class NoEnclosure(Exception):
    """A divisor may be 0, or a sum has no given length."""


class Enclosure(ThreeValued):
    """`ends` has one interval for each number, and two for each interval."""

    def __init__(
        self, ends: Mapping[str, Sequence[Interval]], alpha: Fraction, given: Collection[Binder], budget: Budget
    ) -> None:
        bounds = {name: [Bounds.of_input((name, k), end) for k, end in enumerate(each)] for name, each in ends.items()}
        super().__init__({name: (each[0], each[-1]) for name, each in bounds.items()}, given)
        self._alpha, self._budget = alpha, budget
        self.uses_alpha = False

    def value(self, node: Node, guard: Truth = False) -> Pair:
        self._budget.check()
        if node.op == "variable" and node.value.name not in self.values:
            return (self.number(Fraction(1)),) * 2  # bound further in, so whatever it gives is not used
        return super().value(node, guard)

    def alpha(self) -> Bounds:
        self.uses_alpha = True
        return self.number(self._alpha)

    def number(self, value: Fraction) -> Bounds:
        return Bounds(Interval(value))

    def choose(self, condition: Truth, yes: Bounds, no: Bounds) -> Bounds:
        if condition is None:
            return Bounds(Interval(min(yes.within.lo, no.within.lo), max(yes.within.hi, no.within.hi)))
        return yes if condition else no

    def _least(self, numbers: list[Bounds]) -> Bounds:
        least = min(numbers, key=lambda x: x.within.lo)
        if all(least <= x for x in numbers):
            return least
        return Bounds(Interval(least.within.lo, min(x.within.hi for x in numbers)))

    def _greatest(self, numbers: list[Bounds]) -> Bounds:
        return -self._least([-x for x in numbers])

    def reciprocal(self, x: Bounds) -> Bounds:
        if 0 in x.within:
            raise NoEnclosure
        return x.reciprocal()

    def root(self, x: Bounds, node: Node) -> Bounds:
        return x.root()

    def series(self, node: Node, guard: Truth) -> Bounds:
        raise NoEnclosure

    def require(self, condition: Truth, guard: Truth, node: Node) -> None:
        """Values at which the statement is undefined do not count."""

    def reasons(self, formula: Node) -> list[str]:
        """The ranges that decide the formula."""
        return list(dict.fromkeys(self._reason(node) for node in deciding(formula, self)))

    def _reason(self, node: Node) -> str:
        holds = self.truth(node, False)
        if node.op == "fact":
            return str(node.value[2] or f"the statement says {node.value[1]}")
        if node.op == "rounds" and not holds:
            return "; ".join(self._misses(node))
        by_index = node.op == "compare" and any(relation not in ("is", "in") for relation in node.value)
        sides = [side for arg in node.args for side in self._sides(arg, by_index)]
        limits = [end for _, x in sides for end in (x.within.lo, x.within.hi)]
        ranges = [_range_text(label, x, limits) for label, x in sides]
        text = f"{brief(formula_text(node), 120)} {'holds' if holds else 'fails'}"
        return f"{text}: {'; '.join(filter(None, ranges))}" if any(ranges) else text

    def _misses(self, node: Node) -> Iterator[str]:
        is_number = isinstance(node.value, Printed)
        sides = self._sides(node.args[0], by_index=is_number)
        for (label, x), printed in zip((sides[0], sides[-1]), [node.value] if is_number else node.value, strict=False):
            if self._within(x, printed.range) is False:
                reach = _range_text(label, x, printed.range[:2]) or label
                yield f"{reach}, but {printed} needs a value in {printed.range}"

    def _sides(self, node: Node, by_index: bool) -> list[tuple[str, Bounds]]:
        (lo, hi), label = self.value(node), brief(formula_text(node), 80)
        if lo is hi:
            return [(label, lo)]
        return [(f"Ind({label})", self.index((lo, hi)))] if by_index else [(f"lo({label})", lo), (f"hi({label})", hi)]


def _range_text(label: str, x: Bounds, beside: Collection[Fraction]) -> str:
    """The ends are rounded outward. Nothing is said of a number that is its own label."""
    lo, hi = x.within.lo, x.within.hi
    if lo == hi:
        return "" if label.lstrip("-").replace(".", "").isdigit() else f"{label} is {brief(literal_text(lo), 80)}"
    return f"{label} lies within [{decimal_text(lo, floor, beside=beside)}, {decimal_text(hi, ceil, beside=beside)}]"
