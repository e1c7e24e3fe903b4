"""The checker's evaluator at one point: values stay polynomials, and each sign is the one that it has there."""

from collections.abc import Mapping
from fractions import Fraction
from functools import reduce
from math import isqrt

from verify.proof_checker import ZERO, Facts, Polynomial, Real, Truths, crisp, exactly, unknown
from verify.prover.proofs.doubts import root_of
from verify.prover.proofs.effort import Effort
from verify.prover.proofs.polynomials import root_number, unknowns, value_at
from verify.prover.proofs.ring import Ring

_SCALE = 10**40  # of an irrational root
_NOISE = Fraction(1, 10**25)


class PointFacts(Facts):
    def __init__(self, sorts: Mapping[str, str], point: Mapping[str, Fraction], effort: Effort) -> None:
        self._effort = effort
        self.point = dict(point)
        self.asked: list[Polynomial] = []
        super().__init__(sorts)

    def spend(self, steps: int) -> None:
        self._effort.spend(2 * steps)

    def value(self, name: str) -> Fraction:
        """An unknown that the point does not have is 0."""
        if (k := root_number(name)) is None:
            return self.point.get(name, Fraction(0))
        top, bottom = max(value_at(self.roots[k], self.value), Fraction(0)).as_integer_ratio()
        return Fraction(isqrt(top * bottom * _SCALE**2), bottom * _SCALE)

    def knows(self, p: Polynomial, is_strict: bool = False) -> bool:
        self.spend(5 * len(p))
        self.asked.append(p)
        value = value_at(p, self.value)
        return value > _NOISE if is_strict else value >= -_NOISE

    def names_under(self, *polynomials: Polynomial) -> set[str]:
        """Their unknowns, with each root replaced by those under it."""
        names = set()
        for name in unknowns(*polynomials):
            k = root_number(name)
            names |= {name} if k is None else self.names_under(self.roots[k])
        return names


class PointTruths(Truths):
    def __init__(self, facts: PointFacts, alpha: Fraction | None) -> None:
        super().__init__(facts, alpha, {})
        self.at = facts

    def root(self, x: Real) -> Real:
        return root_of(self, x)

    def number(self, x: Real) -> Fraction:
        return value_at(x.top, self.at.value) / value_at(x.bottom, self.at.value)

    def quotient(self, x: Real, y: Real) -> Real:
        """In lowest terms."""
        top, bottom = self.multiply(x, self.inverse(crisp(y)).lo)
        ring = Ring(unknowns(top, bottom))
        common = ring.element(top).gcd(ring.element(bottom))
        lowest = [Real(ring.polynomial(ring.element(p) / common)) for p in (top, bottom)]
        return self.multiply(lowest[0], self.inverse(crisp(lowest[1])).lo)

    def substituted(self, x: Real, name: str, value: Real) -> Real:
        def factor(each: str) -> Real:
            if (k := root_number(each)) is not None:
                return self.root(whole(self.at.roots[k]))
            return value if each == name else Real(unknown(each))

        def whole(p: Polynomial) -> Real:
            terms = [reduce(self.multiply, map(factor, monomial), exactly(a)) for monomial, a in p.items()]
            return reduce(self.add, terms, ZERO)

        return self.quotient(whole(x.top), whole(x.bottom))
