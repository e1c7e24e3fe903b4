"""Facts that are known both ways round. They are substituted into the others, and any multiple of them is 0."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from verify.prover.proofs.effort import Effort
from verify.prover.proofs.polynomials import Fact, Product, reversed_way
from verify.prover.proofs.ring import Element, Ring, fraction, terms_of

Multiples = dict[Fact, Element]  # of equations, each named by one of its two facts


class Equation(NamedTuple):
    zero: Element
    source: Multiples  # they add up to it


class _Rule(NamedTuple):
    """An equation that gives a power of one unknown in terms of its lower powers."""

    power: Element
    equation: Equation


class Equations:
    def __init__(self, facts: Sequence[Fact], ring: Ring, effort: Effort) -> None:
        self._ring, self._effort = ring, effort
        loose = {fact.direction: k for k, fact in enumerate(facts) if not fact.is_strict}
        paired = [fact for fact in facts if not fact.is_strict and reversed_way(fact.direction) in loose]
        firsts = [fact for fact in paired if loose[fact.direction] < loose[reversed_way(fact.direction)]]
        self.inequalities = [fact for fact in facts if fact not in paired]
        self.unsolved = [Equation(ring.element(fact.polynomial), {fact: ring.one}) for fact in firsts]
        self._rules: list[_Rule] = []
        while self._solve_one():
            pass

    def _solve_one(self) -> bool:
        options = [(power, k, j) for k, each in enumerate(self.unsolved) for power, j in _solvable(each.zero)]
        if not options:
            return False
        degree, k, j = min(options, key=lambda option: (option[0], -option[2], option[1]))  # roots come last by name
        zero, source = self.unsolved.pop(k)
        power = self._ring.unknowns[j] ** degree
        scale = (zero // power).leading_coefficient()
        self._rules.append(_Rule(power, Equation(zero / scale, {fact: h / scale for fact, h in source.items()})))
        others = []
        for zero, source in self.unsolved:
            rest, taken = self.divided(zero)
            if not rest.is_zero():
                others.append(Equation(rest, added(source, taken, -self._ring.one)))
        self.unsolved = others
        return True

    def reduced(self, p: Element) -> Element:
        for rule in self._rules:
            p, _ = self._by_rule(p, rule)
        return p

    def divided(self, p: Element) -> tuple[Element, Multiples]:
        """What is left of p, and the multiples that were taken from it."""
        taken: Multiples = {}
        for rule in self._rules:
            p, quotient = self._by_rule(p, rule)
            taken = added(taken, rule.equation.source, quotient)
        return p, taken

    def _by_rule(self, p: Element, rule: _Rule) -> tuple[Element, Element]:
        quotient = 0 * p
        while not (part := p // rule.power).is_zero():
            self._effort.spend(2 + len(part) * len(rule.equation.zero) // 4)
            quotient, p = quotient + part, p - part * rule.equation.zero
        return p, quotient

    def products(self, multiples: Multiples) -> Iterator[Product]:
        """Their sum. Any h is the difference of the squares of (h + 1)/2 and (h - 1)/2."""
        for fact, h in multiples.items():
            other = Fact(reversed_way(fact.direction), False)
            if h.is_zero():
                continue
            if h.is_constant():
                size = fraction(h.leading_coefficient())
                yield Product(abs(size), [fact if size > 0 else other])
            else:
                yield Product(Fraction(1, 4), [fact], [self._ring.polynomial(h + 1)])
                yield Product(Fraction(1, 4), [other], [self._ring.polynomial(h - 1)])


def added(first: Multiples, second: Multiples, times: Element) -> Multiples:
    total = dict(first)
    for fact, h in second.items():
        total[fact] = total.get(fact, 0) + h * times
    return total


def _solvable(zero: Element) -> Iterator[tuple[int, int]]:
    """The degree and the place of each unknown whose highest power has a number as its coefficient."""
    monomials = [exponents for exponents, _ in terms_of(zero)]
    for j, degree in enumerate(map(int, zero.degrees())):
        if degree > 0 and all(sum(exponents) == degree for exponents in monomials if exponents[j] == degree):
            yield degree, j
