"""The checker's polynomials: their plain form, their values, and the JSON for them."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache, reduce
from math import gcd, lcm, prod
from typing import NamedTuple

from verify.base.exact import fraction_text
from verify.proof_checker import Direction, Polynomial, Real, as_number, direction, negative
from verify.prover.proofs.statements import Term, joined

Point = Callable[[str], Fraction]  # the value of each unknown, or one that is very near


class Fact(NamedTuple):
    """That a polynomial is at least 0, or above it."""

    direction: Direction
    is_strict: bool

    @property
    def polynomial(self) -> Polynomial:
        return plain(self.direction)


class Product(NamedTuple):
    """One of the numbers that cannot add up to 0."""

    multiple: Fraction
    factors: Sequence[Fact]
    squares: Sequence[Polynomial] = ()


@lru_cache(maxsize=4096)
def plain(way: Direction) -> Polynomial:
    """The multiple with the least whole coefficients. Its terms are in order, whatever order the set has."""
    scale = Fraction(lcm(*(a.denominator for _, a in way)), gcd(*(a.numerator for _, a in way)) or 1)
    return {monomial: a * scale for monomial, a in sorted(way)}


@lru_cache(maxsize=4096)
def reversed_way(way: Direction) -> Direction:
    return direction(negative(plain(way)))


def unknowns(*polynomials: Polynomial) -> list[str]:
    return sorted({name for p in polynomials for monomial in p for name in monomial})


def degree(p: Polynomial) -> int:
    return max(map(len, p), default=0)


def root_number(name: str) -> int | None:
    return int(name.removeprefix("root#")) if name.startswith("root#") else None


def by_powers(p: Polynomial, name: str) -> list[Polynomial]:
    """Its coefficients as a polynomial in one unknown, the constant first."""
    parts: list[Polynomial] = [{} for _ in range(1 + max((monomial.count(name) for monomial in p), default=0))]
    for monomial, a in p.items():
        parts[monomial.count(name)][tuple(each for each in monomial if each != name)] = a
    return parts


def value_at(p: Polynomial, value: Point) -> Fraction:
    return sum((a * prod(map(value, monomial)) for monomial, a in p.items()), Fraction(0))


def polynomial_json(p: Polynomial) -> list[list[str]]:
    return [[fraction_text(a), *monomial] for monomial, a in sorted(p.items())]


def as_term(x: Real, roots: Sequence[Polynomial]) -> Term:
    """A formula with this value. Its unknowns must have no route."""

    def factor(name: str) -> Term:
        if (k := root_number(name)) is not None:
            return ["sqrt", whole(roots[k])]
        if name.endswith(")"):
            return name.removesuffix(")").split("(")
        return ["alpha"] if name == "alpha" else name

    def summand(monomial: Sequence[str], a: Fraction) -> Term:
        factors = [factor(name) for name in monomial]
        if a != 1 or not factors:
            factors.insert(0, fraction_text(a))
        return reduce(lambda left, right: ["times", left, right], factors)

    def whole(p: Polynomial) -> Term:
        return joined("sum", [summand(*each) for each in sorted(p.items())] or ["0"])

    return whole(x.top) if as_number(x.bottom) == 1 else ["over", whole(x.top), whole(x.bottom)]
