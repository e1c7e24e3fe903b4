"""Splits that the statement does not ask for, but that bring a contradiction within reach of a few products."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import reduce
from itertools import combinations
from math import ceil, isqrt

from verify.base.algebraic import approximation, real_roots
from verify.proof_checker import Facts, Polynomial, as_number, constant, direction, negative, unknown
from verify.prover.proofs.polynomials import (
    Fact,
    Point,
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
_DENOMINATORS = (1000, 1_000_000)
_ENDS_OF_ALPHA = (Fraction(1), Fraction(1, 2))
_NOISE = Fraction(1, 10**20)  # an irrational point is only given nearly


def further_splits(case: Sequence[Fact], facts: Facts, tightest: Point | None) -> Iterator[list[Polynomial]]:
    """Groups that belong together, the most promising first. At the tightest point, no fact is below 0."""
    ways = {fact.direction for fact in case}
    inequalities = [fact for fact in reversed(case) if reversed_way(fact.direction) not in ways]
    names = unknowns(*(fact.polynomial for fact in case))
    yield from (_without_root(fact.polynomial, facts) for fact in inequalities)
    yield from (_factors(fact.polynomial) for fact in reversed(case))
    yield from (_at_ends_of_alpha(fact.polynomial, facts) for fact in inequalities)
    yield from (_at_turns(fact.polynomial, most, facts) for most in _DENOMINATORS for fact in inequalities)
    if tightest is not None:
        simple = [name for name in names if name != "alpha" and tightest(name).denominator <= _DENOMINATORS[0]]
        yield [_beyond(name, tightest(name), facts) for name in simple]
    yield from ([unknown(name)] for name in names if name != "alpha")
    yield from ([negative(fact.polynomial)] for fact in inequalities if not fact.is_strict)  # above 0, or equal to it
    yield from ([facts.plus(unknown(x), negative(unknown(y)))] for x, y in combinations(names, 2))
    yield from ([_beyond(name, Fraction(k), facts)] for k in (1, -1) for name in names)


def _beyond(name: str, value: Fraction, facts: Facts) -> Polynomial:
    return facts.plus(unknown(name), constant(-value))


def _factors(p: Polynomial) -> list[Polynomial]:
    if degree(p) <= 1 or len(p) > _MOST_TERMS:
        return []
    ring = Ring(unknowns(p))
    factors = [factor for factor in map(ring.polynomial, factors_of(ring.element(p))) if degree(factor) < degree(p)]
    return [each for factor in factors for each in (factor, negative(factor))]


def _at_ends_of_alpha(p: Polynomial, facts: Facts) -> list[Polynomial]:
    """What is linear or convex in alpha can only be above 0 if it is so at an end."""
    parts = by_powers(p, "alpha")
    if len(parts) == 1 or len(unknowns(p)) == 1:
        return []
    at_ends = ([facts.times(part, constant(end**power)) for power, part in enumerate(parts)] for end in _ENDS_OF_ALPHA)
    return [negative(reduce(facts.plus, terms)) for terms in at_ends]


def _at_turns(p: Polynomial, denominator: int, facts: Facts) -> list[Polynomial]:
    """In one unknown: near to where the polynomial turns."""
    names = unknowns(p)
    if len(names) != 1 or degree(p) == 1:
        return []
    slope = [int(power * part.get((), 0)) for power, part in enumerate(by_powers(p, names[0]))][1:]
    return [_beyond(names[0], approximation(turn).limit_denominator(denominator), facts) for turn in real_roots(slope)]


def intricacy(p: Polynomial) -> tuple[int, bool, int, int]:
    """Further splits bring facts that are lower in this, and may take the place of the higher ones."""
    names = unknowns(p)
    last_root = max((k for name in names if (k := root_number(name)) is not None), default=-1)
    return last_root, "alpha" in names, degree(p), len(p)


def _without_root(p: Polynomial, facts: Facts) -> list[Polynomial]:
    """The sign of a + b r follows from those of a, b and a^2 - b^2 r^2, which do not have the root r."""
    roots = [k for name in unknowns(p) if (k := root_number(name)) is not None]
    if not roots or len(p) > _MOST_TERMS:
        return []
    square = facts.roots[max(roots)]
    a: Polynomial = {}
    b: Polynomial = {}
    for part in reversed(by_powers(p, f"root#{max(roots)}")):  # Horner's rule: (a + b r) r + part
        a, b = facts.plus(facts.times(b, square), part), a
    if not a or not b:
        return [a or b, negative(a or b)]
    gap = facts.plus(facts.times(a, a), negative(facts.times(facts.times(b, b), square)))
    return [a, b, gap, negative(gap)]


def cuts(facts: Facts, point: Point) -> Iterator[Polynomial]:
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
