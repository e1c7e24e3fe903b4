"""Polynomials in FLINT, which multiplies and factors them quickly."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

from verify.proof_checker import Polynomial

Element = Any  # an fmpq_mpoly
Exponents = tuple[int, ...]


def fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))


class Ring:
    def __init__(self, names: Sequence[str]) -> None:
        self.names = names
        self._context: Any = fmpq_mpoly_ctx.get(("x", max(len(names), 1)), "deglex")
        self._places = {name: k for k, name in enumerate(names)}
        self.unknowns: Sequence[Element] = self._context.gens()[: len(names)]
        self.one: Element = self._context.constant(1)

    def monomial(self, exponents: Iterable[int]) -> Element:
        return self._context.from_dict({tuple(exponents): 1})

    def element(self, p: Polynomial) -> Element:
        terms = {}
        for monomial, a in p.items():
            exponents = [0] * self._context.nvars()
            for name in monomial:
                exponents[self._places[name]] += 1
            terms[tuple(exponents)] = fmpq(a.numerator, a.denominator)
        return self._context.from_dict(terms)

    def polynomial(self, element: Element) -> Polynomial:
        def monomial(exponents: Exponents) -> tuple[str, ...]:
            return tuple(sorted(name for name, power in zip(self.names, exponents, strict=False) for _ in range(power)))

        return {monomial(exponents): fraction(a) for exponents, a in terms_of(element)}


def terms_of(element: Element) -> list[tuple[Exponents, fmpq]]:
    """The highest first."""
    return [(tuple(map(int, exponents)), a) for exponents, a in zip(element.monoms(), element.coeffs(), strict=True)]


def factors_of(element: Element) -> list[Element]:
    """The irreducible ones, in an order that does not depend on FLINT's."""
    return sorted((factor for factor, _ in element.factor()[1]), key=lambda factor: (len(factor), str(factor)))
