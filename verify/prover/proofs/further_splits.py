"""Splits that the statement does not ask for, but that bring a contradiction within reach of a few products."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from math import ceil, isqrt

from verify.proof_checker import Facts, Polynomial, as_number, constant, direction, negative, unknown
from verify.prover.proofs.polynomials import (
    Fact,
    by_powers,
    degree,
    plain,
    reversed_way,
    root_number,
    unknowns,
    value_at,
)
from verify.prover.proofs.ring import Ring, factors_of

_PLACES = (3, 8, 20, 60, 200)
_MOST_TERMS = 200
_NOISE = Fraction(1, 10**20)  # an irrational point is only given nearly


def further_splits(case: Sequence[Fact], facts: Facts) -> Iterator[Polynomial]:
    """The most promising first. Some may be settled already."""
    ways = {fact.direction for fact in case}
    inequalities = [fact for fact in case if reversed_way(fact.direction) not in ways]
    names = unknowns(*(fact.polynomial for fact in case))
    for fact in reversed(inequalities):
        yield from _without_root(fact.polynomial, facts)
    for fact in reversed(case):
        yield from _factors(fact.polynomial)
    yield from map(unknown, names)
    yield from (negative(fact.polynomial) for fact in inequalities if not fact.is_strict)  # above 0, or equal to it
    yield from (facts.plus(unknown(x), negative(unknown(y))) for x, y in combinations(names, 2))
    yield from (facts.plus(unknown(x), constant(k)) for k in (-1, 1) for x in names)


def _factors(p: Polynomial) -> Iterator[Polynomial]:
    if degree(p) > 1 and len(p) <= _MOST_TERMS:
        ring = Ring(unknowns(p))
        for factor in map(ring.polynomial, factors_of(ring.element(p))):
            if degree(factor) < degree(p):
                yield from (factor, negative(factor))


def _without_root(p: Polynomial, facts: Facts) -> Iterator[Polynomial]:
    """The sign of a + b r follows from those of a, b and a^2 - b^2 r^2, which do not have the root r."""
    roots = [k for name in unknowns(p) if (k := root_number(name)) is not None]
    if not roots or len(p) > _MOST_TERMS:
        return
    square = facts.roots[max(roots)]
    parts: list[Polynomial] = [{}, {}]
    for power, part in enumerate(by_powers(p, f"root#{max(roots)}")):
        for _ in range(power // 2):
            part = facts.times(part, square)
        parts[power % 2] = facts.plus(parts[power % 2], part)
    a, b = parts
    if not b:
        yield from (a, negative(a))
    elif a:
        gap = facts.plus(facts.times(a, a), negative(facts.times(facts.times(b, b), square)))
        yield from (a, b, gap, negative(gap))


def cuts(facts: Facts, point: Callable[[str], Fraction]) -> Iterator[Polynomial]:
    """Whole-valued polynomials that lie between -1 and 0 at the point. A split on one leaves the point out."""
    of_naturals = (plain(way) for way in facts.path if facts.naturals.issuperset(unknowns(plain(way))))
    without_constant = ({monomial: a for monomial, a in p.items() if monomial} for p in of_naturals)
    for p in (*(plain(direction(p)) for p in without_constant), *map(unknown, sorted(facts.naturals))):
        value = value_at(p, point)
        if abs(value - round(value)) > _NOISE:
            yield facts.plus(p, constant(-ceil(value)))


def root_bounds(p: Polynomial, facts: Facts) -> list[Polynomial]:
    """If its unknowns are roots of numbers: bounds on them, each at least 0, that are close enough to show p < 0."""
    radicands = {f"root#{k}": as_number(square) for k, square in enumerate(facts.roots)}
    numbers = {name: value for name in unknowns(p) if (value := radicands.get(name)) is not None}
    if len(numbers) < len(unknowns(p)):
        return []
    gains = {monomial: a for monomial, a in p.items() if a > 0}
    losses = {monomial: a for monomial, a in p.items() if a < 0}
    for places in _PLACES:
        unit = Fraction(1, 10**places)
        below = {name: isqrt(int(value / unit**2)) * unit for name, value in numbers.items()}
        above = {name: value + unit for name, value in below.items()}
        if value_at(gains, above.__getitem__) + value_at(losses, below.__getitem__) < 0:
            upper = [facts.plus(constant(above[name]), negative(unknown(name))) for name in unknowns(gains)]
            return upper + [facts.plus(unknown(name), constant(-below[name])) for name in unknowns(losses)]
    return []
