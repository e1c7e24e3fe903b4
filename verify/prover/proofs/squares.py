"""Polynomials whose squares may help to a contradiction."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import combinations
from operator import add

from verify.prover.proofs.ring import Element, Exponents, Ring, factors_of, terms_of

_MOST_TERMS = 200  # of a fact that is taken apart
_MOST_COMPLETED = 12  # squares in a fact, and terms in a square
_MOST_MONOMIALS = 40
_FEW_MONOMIALS = 8


def suggested(facts: Sequence[Element], ring: Ring) -> list[Element]:
    """The factors of the facts and of their coefficients of a square, and what completing the square finds in them."""
    found = []
    for fact in facts:
        if fact.total_degree() > 1 and len(fact) <= _MOST_TERMS:
            factors = [factor for factor in factors_of(fact) if factor.total_degree() < fact.total_degree()]
            found += [*factors, *_completed(-fact, ring)]
            found += [each for factor in factors for sign in (1, -1) for each in _completed(sign * factor, ring)]
            found += [each for x in ring.unknowns for each in factors_of(fact // (x * x))]
    return distinct(found)


def _completed(p: Element, ring: Ring) -> Iterator[Element]:
    """Takes from p the square that clears its highest terms, and so on. A term that starts none is passed over."""
    for _ in range(_MOST_COMPLETED):
        if p.is_constant():
            return
        exponents, a = terms_of(p)[0]
        if a < 0 or any(power % 2 for power in exponents):
            p -= a * ring.monomial(exponents)
            continue
        head = base = ring.monomial(power // 2 for power in exponents)
        for _ in range(_MOST_COMPLETED):
            if (rest := (p - a * base * base) // head).is_zero():
                break
            following, b = terms_of(rest)[0]
            base += b / (2 * a) * ring.monomial(following)
        p -= a * base * base
        yield base


def binomials(terms: Collection[Exponents], ring: Ring) -> list[Element]:
    """Monomials, and sums and differences of two, whose squares have these terms."""
    halves = [tuple(power // 2 for power in each) for each in terms if not any(power % 2 for power in each)]
    halves = sorted(halves, key=lambda each: (sum(each), each))[:_MOST_MONOMIALS]
    is_small = len(halves) <= _FEW_MONOMIALS
    found = [ring.monomial(each) for each in halves]
    for first, second in combinations(halves, 2):
        if is_small or tuple(map(add, first, second)) in terms:
            x, y = ring.monomial(first), ring.monomial(second)
            found += [x - y, x + y]
            if is_small:
                found += [x - 2 * y, x + 2 * y, 2 * x - y, 2 * x + y]
    return distinct(found)


def linear(unknowns: Sequence[Element], ring: Ring) -> list[Element]:
    """The unknowns, and the sums and differences of two of them or of one and 1."""
    pairs = combinations([*unknowns, ring.one], 2)
    return [*unknowns, *(each for x, y in pairs for each in (x - y, x + y))]


def distinct(bases: Iterable[Element]) -> list[Element]:
    monic = (base / base.leading_coefficient() for base in bases if not base.is_constant())
    return list({str(base): base for base in monic}.values())
