"""A fixed stock of points. A case that holds one of them is not absurd, so no contradiction is sought there."""

from collections.abc import Iterable
from fractions import Fraction
from math import sqrt
from random import Random

from verify.proof_checker import Facts, Monomial, Polynomial
from verify.prover.proofs.polynomials import Fact, degree, root_number, unknowns

_POINTS = 400
_NOISE = 1e-9
_EXACT_BITS = 48  # of a float's 53
_MOST_BITS = 300  # of a coefficient, well clear of overflow

Points = int  # a bit for each


class Samples:
    """Their coordinates are eighths, so floats are exact on the usual polynomial. Where not, a near 0 is no answer."""

    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self._columns: dict[Monomial, list[float]] = {(): [1.0] * _POINTS}
        self._holding: dict[Fact, Points] = {}

    def within(self, facts: Iterable[Fact]) -> Points:
        """Those that satisfy the facts. They all satisfy what always holds."""
        points = (1 << _POINTS) - 1
        for fact in facts:
            if fact not in self._holding:
                self._holding[fact] = self._satisfying(fact)
            points &= self._holding[fact]
        return points

    def value(self, points: Points, name: str) -> Fraction:
        """At the last of these points, which is the least likely to have a tie."""
        return Fraction(self._column((name,))[points.bit_length() - 1])

    def _satisfying(self, fact: Fact) -> Points:
        p = fact.polynomial
        bits = max((a.numerator.bit_length() for a in p.values()), default=0)
        if bits > _MOST_BITS:
            return 0
        values = self._values(p)
        if bits + 7 * degree(p) <= _EXACT_BITS and all(root_number(name) is None for name in unknowns(p)):
            holds = [x > 0 for x in values] if fact.is_strict else [x >= 0 for x in values]
        else:
            holds = [x > _NOISE * size for x, size in zip(values, self._values(p, are_sizes=True), strict=True)]
        return sum(1 << k for k, is_so in enumerate(holds) if is_so)

    def _values(self, p: Polynomial, are_sizes: bool = False) -> list[float]:
        self._facts.spend(len(p) * _POINTS // 40)
        totals = [0.0] * _POINTS
        for monomial, a in p.items():
            factor = float(a)
            terms = [factor * x for x in self._column(monomial)]
            totals = list(map(float.__add__, totals, map(abs, terms) if are_sizes else terms))
        return totals

    def _column(self, monomial: Monomial) -> list[float]:
        if monomial not in self._columns:
            if len(monomial) == 1:
                self._columns[monomial] = self._coordinates(monomial[0])
            else:
                self._columns[monomial] = list(
                    map(float.__mul__, self._column(monomial[:1]), self._column(monomial[1:]))
                )
        return self._columns[monomial]

    def _coordinates(self, name: str) -> list[float]:
        if (k := root_number(name)) is not None:
            try:
                return [sqrt(max(x, 0.0)) for x in self._values(self._facts.roots[k])]
            except OverflowError:
                return [float("nan")] * _POINTS
        if name.endswith(")"):
            pairs = zip(_drawn(f"lo{name[2:]}"), _drawn(f"hi{name[2:]}"), strict=True)
            return [min(pair) if name.startswith("lo") else max(pair) for pair in pairs]
        if name == "alpha":
            return [(5 + k % 3) / 8 for k in range(_POINTS)]
        return [float(abs(round(x))) for x in _drawn(name)] if name in self._facts.naturals else _drawn(name)


def _drawn(name: str) -> list[float]:
    """The first half are small whole numbers, among which there are many ties."""
    draw = Random(name).random
    small = [float(round(4 * draw() - 2)) for _ in range(_POINTS // 2)]
    return small + [round(128 * draw() - 64) / 8 for _ in range(_POINTS // 2)]
