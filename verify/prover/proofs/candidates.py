"""Terms to try for one number of a witness, the likeliest to serve at other points first."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations

from verify.proof_checker import ZERO, Polynomial, Real, Unsettled, direction, exactly, opposite
from verify.prover.proofs.point_values import PointTruths
from verify.prover.proofs.polynomials import by_powers, reversed_way

_MOST_BOUNDS = 12
_HALF = exactly(Fraction(1, 2))


def equations_among(compared: Sequence[Polynomial]) -> list[Polynomial]:
    """Those whose sign was asked both ways."""
    ways = [direction(p) for p in compared]
    return [p for p, way in zip(compared, ways, strict=True) if reversed_way(way) in ways]


def solutions(compared: Sequence[Polynomial], name: str, at: PointTruths, degree: int) -> list[Real]:
    """Where those of this degree in the unknown are 0."""
    found: list[Real] = []
    for p in compared:
        parts = by_powers(p, name)
        if len(parts) == degree + 1 and name not in at.at.names_under(*parts):
            with suppress(Unsettled):
                found += [x for x in _zeros([Real(part) for part in parts], at) if x not in found]
    return found[:_MOST_BOUNDS]


def _zeros(parts: Sequence[Real], at: PointTruths) -> list[Real]:
    monic = [at.quotient(part, parts[-1]) for part in parts[:-1]]
    if len(monic) == 1:
        return [opposite(monic[0])]
    middle = opposite(at.multiply(monic[1], _HALF)) if monic[1].top else ZERO
    root = at.root(at.subtract(at.multiply(middle, middle), monic[0]))
    return [at.add(middle, root), at.subtract(middle, root)]


def candidates(compared: Sequence[Polynomial], name: str, known: Sequence[Real], at: PointTruths) -> Iterator[Real]:
    """`compared` has the polynomials whose signs matter, and `known` the numbers that are in scope."""
    equations = equations_among(compared)
    yield from solutions(equations, name, at, degree=1)
    bounds = solutions(compared, name, at, degree=1)
    yield from _around(bounds, at)
    yield from solutions(equations, name, at, degree=2)
    yield from _simple_terms(known, at)
    yield from map(exactly, (0, 1, -1))
    yield from _around(solutions(compared, name, at, degree=2), at)


def _around(bounds: Sequence[Real], at: PointTruths) -> Iterator[Real]:
    """One of these lies in each of the stretches into which the bounds cut the line."""
    yield from bounds
    yield from (at.multiply(at.add(x, y), _HALF) for x, y in combinations(bounds, 2))
    yield from (at.add(x, exactly(step)) for x in bounds for step in (1, -1))


def _simple_terms(known: Sequence[Real], at: PointTruths) -> Iterator[Real]:
    yield from _around(known, at)
    for factor in (-1, Fraction(1, 2), 2, Fraction(1, 10), Fraction(1, 1000)):
        yield from (at.multiply(x, exactly(factor)) for x in known)
    yield from (at.multiply(x, x) for x in known)
    yield from (at.add(at.multiply(x, x), exactly(1)) for x in known)
    for x, y in combinations(known, 2):
        yield from (at.add(x, y), at.subtract(x, y), at.subtract(y, x), at.multiply(x, y))
