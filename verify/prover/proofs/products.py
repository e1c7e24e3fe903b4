"""A contradiction among some facts: products of them and of squares that add up to 0, though one is positive."""

from collections.abc import Sequence
from math import comb, prod
from operator import sub
from typing import NamedTuple

from flint import fmpq

from verify.prover.proofs import squares
from verify.prover.proofs.effort import Effort
from verify.prover.proofs.equations import Equation, Equations, Multiples, added
from verify.prover.proofs.multiples import Column, multiples
from verify.prover.proofs.polynomials import Fact, Product, unknowns
from verify.prover.proofs.ring import Element, Exponents, Ring, fraction, terms_of

_MOST_PRODUCTS = 4000
_MOST_UNGUIDED = 600
_MOST_ZEROS = 1500


class _Candidate(NamedTuple):
    value: Element  # with the equations substituted
    factors: tuple[int, ...] = ()
    base: Element | None = None  # of its square


class _Zero(NamedTuple):
    """A multiple of an equation that could not be substituted."""

    value: Element
    equation: Equation
    times: Element


class Products:
    def __init__(self, facts: Sequence[Fact], effort: Effort, is_guided: bool) -> None:
        self._effort, self._is_guided = effort, is_guided
        self._ring = Ring(unknowns(*(fact.polynomial for fact in facts)))
        effort.spend(50 + 10 * sum(len(fact.direction) for fact in facts))
        self._equations = Equations(facts, self._ring, effort)
        self._facts: list[Fact] = []
        self._values: list[Element] = []
        for fact in self._equations.inequalities:
            value = self._equations.reduced(self._ring.element(fact.polynomial))
            if not _says_nothing(value, fact.is_strict):
                self._facts.append(fact)
                self._values.append(value)
        self._levels = [[_Candidate(self._ring.one)]]  # the products of 0, 1, 2, ... facts
        self._rows: dict[Exponents, int] = {}

    def contradiction(self, most_facts: int, beside_square: int | None) -> list[Product] | None:
        most = _MOST_PRODUCTS if self._is_guided else _MOST_UNGUIDED
        if most_facts > 1 and comb(len(self._facts) + most_facts, most_facts) > most:
            return None
        candidates = self._up_to(most_facts)
        if beside_square is not None:
            if not (with_squares := self._with_squares(beside_square, most)):
                return None
            candidates += with_squares
        columns = [self._column(each) for each in candidates]
        zeros = self._zeros(max(each.value.total_degree() for each in candidates))
        columns += [Column(self._entries(zero.value), False, 1.0) for zero in zeros]
        if (found := multiples(columns, self._effort, self._is_guided)) is None:
            return None
        every: list[_Candidate | _Zero] = [*candidates, *zeros]
        return self._written([(every[k], multiple) for k, multiple in sorted(found.items())])

    def _times(self, p: Element, q: Element) -> Element:
        self._effort.spend(3 + len(p) * len(q) // 8)
        return self._equations.reduced(p * q)

    def _up_to(self, most: int) -> list[_Candidate]:
        while len(self._levels) <= most:
            self._levels.append(
                [
                    _Candidate(self._times(each.value, self._values[k]), (*each.factors, k))
                    for each in self._levels[-1]
                    for k in range(max(each.factors, default=0), len(self._facts))
                ]
            )
        return [each for level in self._levels[: most + 1] for each in level]

    def _with_squares(self, beside: int, most: int) -> list[_Candidate]:
        ring = self._ring
        suggested = squares.suggested(self._values, ring)
        left = [x for j, x in enumerate(ring.unknowns) if any(value.degrees()[j] > 0 for value in self._values)]
        simple = squares.distinct([*suggested, *squares.linear(left, ring)])
        products = self._up_to(beside)[1:]
        if len(simple) * len(products) > most:
            return []
        terms = {exponents for each in self._up_to(2) for exponents, _ in terms_of(each.value)}
        alone = squares.distinct([*simple, *squares.binomials(terms, ring)])
        found = [_Candidate(self._times(base, base), (), base) for base in alone]
        for square in found[: len(simple)]:
            found += [_Candidate(self._times(square.value, each.value), each.factors, square.base) for each in products]
        return found

    def _entries(self, value: Element) -> dict[int, fmpq]:
        self._effort.spend(3 + 2 * len(value))
        rows = self._rows
        return {rows.setdefault(term, len(rows)): a for term, a in zip(value.monoms(), value.coeffs(), strict=True)}

    def _column(self, candidate: _Candidate) -> Column:
        """Older facts cost less, since a contradiction among them closes more of the tree."""
        value, factors, base = candidate
        is_strict = base is None and all(self._facts[k].is_strict for k in factors)
        return Column(self._entries(value), is_strict, 1 + sum(1 + k / len(self._facts) for k in factors))

    def _zeros(self, degree: int) -> list[_Zero]:
        """The multiples by a monomial, of either sign, that share a term with some product."""
        zeros = []
        for equation in self._equations.unsolved:
            for exponents in self._quotients(equation.zero, degree - equation.zero.total_degree()):
                times = self._ring.monomial(exponents)
                value = self._times(times, equation.zero)
                zeros += [_Zero(value, equation, times), _Zero(-value, equation, -times)]
        return zeros

    def _quotients(self, zero: Element, degree: int) -> list[Exponents]:
        terms = [exponents for exponents, _ in terms_of(zero)]
        self._effort.spend(len(terms) * len(self._rows))
        quotients = {tuple(map(sub, map(int, row), term)) for row in self._rows for term in terms}
        fitting = {each for each in quotients if min(each) >= 0 and sum(each) <= degree + 1} | {(0,) * len(terms[0])}
        return sorted(fitting, key=lambda each: (sum(each), each))[: _MOST_ZEROS // len(self._equations.unsolved)]

    def _written(self, chosen: Sequence[tuple[_Candidate | _Zero, fmpq]]) -> list[Product] | None:
        """In the facts as they are known. What substitution took away is made up by multiples of the equations."""
        ring = self._ring
        products, total = [], 0 * ring.one
        zeros: Multiples = {}
        for each, multiple in chosen:
            if isinstance(each, _Zero):
                zeros = added(zeros, each.equation.source, multiple * each.times)
                total += multiple * each.times * each.equation.zero
                continue
            facts = [self._facts[k] for k in each.factors]
            bases = [] if each.base is None else [each.base]
            products.append(Product(fraction(multiple), facts, [ring.polynomial(base) for base in bases]))
            total += prod(
                [*(ring.element(fact.polynomial) for fact in facts), *bases, *bases], start=multiple * ring.one
            )
        rest, taken = self._equations.divided(total)
        if not rest.is_zero():  # substitution does not always commute with products
            return None
        return [*products, *self._equations.products(added(zeros, taken, -ring.one))]


def _says_nothing(value: Element, is_strict: bool) -> bool:
    if value.is_zero():
        return not is_strict
    return bool(value.is_constant() and value.leading_coefficient() > 0)
