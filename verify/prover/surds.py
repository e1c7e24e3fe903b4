"""Exact arithmetic with square roots, nested ones too.

A number is a sum of rational multiples of products of distinct roots, or a quotient of two such sums. That form is not
unique: sqrt(2)*sqrt(3) and sqrt(6) differ in it. So numbers are only ever compared by the sign of their difference,
which is decided exactly.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import combinations
from math import ceil, floor, isqrt
from typing import TypeAlias

from verify.base.budget import Stopped
from verify.base.errors import Fault
from verify.base.exact import modest
from verify.values.interval import Interval

Exact: TypeAlias = "Fraction | Surd"
_Product: TypeAlias = "frozenset[_Root]"

_MOST_PRODUCTS = 20_000  # in one multiplication; each root can double the number of terms
_MOST_CONJUGATED = 2  # terms of a divisor
_QUICK_BITS = (64, 512)
_SHOWN_BITS = 256


class _Root:
    """The square root of a positive number."""

    def __init__(self, square: Exact) -> None:
        self.square = square
        self.depth: int = 1 + max((root.depth for product in _terms(square) for root in product), default=0)
        self._key = frozenset(_terms(square).items())
        self._enclosures: dict[int, Interval] = {}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Root) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def enclosure(self, bits: int) -> Interval:
        if bits not in self._enclosures:
            self._enclosures[bits] = root_enclosure(enclosure(self.square, bits), bits)
        return self._enclosures[bits]


class Surd(ABC):
    """A number with a square root in it. It mixes with fractions.

    >>> two, three = square_root(Fraction(2)), square_root(Fraction(3))
    >>> two * two, two + three == square_root(5 + 2 * two * three), 1 / two < Fraction("0.7072")
    (Fraction(2, 1), True, True)
    """

    @abstractmethod
    def __add__(self, other: "Exact | int") -> Exact: ...
    @abstractmethod
    def __mul__(self, other: "Exact | int") -> Exact: ...
    @abstractmethod
    def __rtruediv__(self, other: Fraction | int) -> Exact: ...
    @abstractmethod
    def sign(self) -> int: ...

    def __radd__(self, other: Fraction | int) -> Exact:
        return self + other

    def __rmul__(self, other: Fraction | int) -> Exact:
        return self * other

    def __neg__(self) -> Exact:
        return self * -1

    def __sub__(self, other: "Exact | int") -> Exact:
        return self + -other

    def __rsub__(self, other: Fraction | int) -> Exact:
        return -self + other

    def __bool__(self) -> bool:
        return self.sign() != 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Surd | Fraction | int) and _sign(self - other) == 0

    def __lt__(self, other: "Exact | int") -> bool:
        return _sign(self - other) < 0

    def __le__(self, other: "Exact | int") -> bool:
        return _sign(self - other) <= 0

    def __gt__(self, other: "Exact | int") -> bool:
        return _sign(self - other) > 0

    def __ge__(self, other: "Exact | int") -> bool:
        return _sign(self - other) >= 0


class _Sum(Surd):
    def __init__(self, terms: Mapping[_Product, Fraction]) -> None:
        self.terms = terms

    def __add__(self, other: "Exact | int") -> Exact:
        if isinstance(other, _Quotient):
            return other + self
        return _total([*self.terms.items(), *_terms(other).items()])

    def __mul__(self, other: "Exact | int") -> Exact:
        if isinstance(other, _Quotient):
            return other * self
        if len(self.terms) * len(_terms(other)) > _MOST_PRODUCTS:
            raise Stopped("it has too many different square roots to multiply out")
        terms: list[tuple[_Product, Fraction]] = []
        for first, a in self.terms.items():
            for second, b in _terms(other).items():
                term = _total([(first ^ second, a * b)])
                for root in first & second:
                    term = term * root.square
                terms += _terms(term).items()
        return _total(terms)

    def __rtruediv__(self, other: Fraction | int) -> Exact:
        """By the conjugate, if that is short. Where the conjugate is 0, the two halves of this number are equal."""
        if len(self.terms) > _MOST_CONJUGATED:
            sign = self.sign()
            return _Quotient(Fraction(other) * sign, self * sign)
        a, b, root = self._halves()
        norm = a * a - b * b * root.square
        if norm == 0:
            return other / (2 * a)
        return (2 * a - self) * (other / norm)

    def _halves(self) -> tuple[Exact, Exact, _Root]:
        """This number as a + b * root, with a root that is not in a or b, nor under any root of theirs."""
        root = max((root for product in self.terms for root in product), key=lambda root: root.depth)
        without = _total((product, a) for product, a in self.terms.items() if root not in product)
        factor = _total((product - {root}, a) for product, a in self.terms.items() if root in product)
        return without, factor, root

    def sign(self) -> int:
        for bits in _QUICK_BITS:
            around = enclosure(self, bits)
            if 0 not in around:
                return _sign(around.lo)
        a, b, root = self._halves()
        first, second = _sign(a), _sign(b)
        if first * second >= 0:
            return first or second
        return first * _sign(a * a - b * b * root.square)


class _Quotient(Surd):
    """Neither part is a quotient, and the divisor is positive."""

    def __init__(self, top: Exact, divisor: Exact) -> None:
        self.top, self.divisor = top, divisor

    def __add__(self, other: "Exact | int") -> Exact:
        if not isinstance(other, _Quotient):
            return _Quotient(self.top + self.divisor * other, self.divisor)
        if _terms(self.divisor) == _terms(other.divisor):
            return _Quotient(self.top + other.top, self.divisor)
        return _Quotient(self.top * other.divisor + other.top * self.divisor, self.divisor * other.divisor)

    def __mul__(self, other: "Exact | int") -> Exact:
        if isinstance(other, _Quotient):
            return _Quotient(self.top * other.top, self.divisor * other.divisor)
        return _Quotient(self.top * other, self.divisor)

    def __rtruediv__(self, other: Fraction | int) -> Exact:
        sign = self.sign()
        return _Quotient(self.divisor * other * sign, self.top * sign)

    def sign(self) -> int:
        return _sign(self.top)


def _terms(x: "Exact | int") -> Mapping[_Product, Fraction]:
    if isinstance(x, _Sum):
        return x.terms
    if isinstance(x, Surd):
        raise Fault("a quotient has no terms")
    return {frozenset(): Fraction(x)}


def _total(terms: Iterable[tuple[_Product, Fraction]]) -> Exact:
    sums: dict[_Product, Fraction] = {}
    for product, a in terms:
        sums[product] = sums.get(product, 0) + a
    kept = {product: modest(a) for product, a in sums.items() if a}
    return _Sum(kept) if any(kept) else kept.get(frozenset(), Fraction(0))


def _sign(x: Exact) -> int:
    return x.sign() if isinstance(x, Surd) else (x > 0) - (x < 0)


def square_root(x: Exact) -> Exact:
    """The root of a number that is not negative."""
    if isinstance(x, _Quotient):
        return _Quotient(square_root(x.top * x.divisor), x.divisor)
    if isinstance(x, Surd):
        return _Sum({frozenset([_Root(x)]): Fraction(1)}) if x else Fraction(0)
    whole = x.numerator * x.denominator
    if (root := isqrt(whole)) ** 2 == whole:
        return Fraction(root, x.denominator)
    return _Sum({frozenset([_Root(Fraction(whole))]): Fraction(1, x.denominator)})


def root_enclosure(squares: Interval, bits: int) -> Interval:
    """An interval that holds the root of each of these numbers that has one."""
    below = isqrt(floor(max(squares.lo, Fraction(0)) * 4**bits))
    above = isqrt(ceil(max(squares.hi, Fraction(0)) * 4**bits)) + 1
    return Interval(Fraction(below, 2**bits), Fraction(above, 2**bits))


def enclosure(x: Exact, bits: int) -> Interval:
    """An interval that holds the number, and shrinks to it as the bits grow."""
    if isinstance(x, _Quotient):
        while (divisor := enclosure(x.divisor, bits)).lo <= 0:
            bits *= 2
        return enclosure(x.top, bits) * Interval(1 / divisor.hi, 1 / divisor.lo)
    total = Interval(0)
    for product, a in _terms(x).items():
        term = Interval(a)
        for root in product:
            term *= root.enclosure(bits)
        total += term
    return total


def near(x: Exact) -> Fraction:
    """For a search to steer by."""
    return enclosure(x, _QUICK_BITS[0]).lo if isinstance(x, Surd) else x


def stand_ins(numbers: Sequence[Exact]) -> list[Fraction]:
    """Fractions for evidence to show, in the same order as the numbers and with the same ties.

    One that stands for an irrational number is so long that it is written as a decimal, after the word "about".
    """
    if not any(isinstance(x, Surd) for x in numbers):
        return [x for x in numbers if isinstance(x, Fraction)]
    distinct: list[Exact] = [Fraction(0)]
    for x in sorted(map(_plainest, numbers), key=lambda x: isinstance(x, Surd)):
        if x not in distinct:
            distinct.append(x)
    bits = _SHOWN_BITS
    while not _are_apart(around := [enclosure(x, bits) for x in distinct]):
        bits *= 2
    near = [each.lo + each.width / 3 for each in around]
    return [near[distinct.index(x)] for x in numbers]


def _are_apart(intervals: Sequence[Interval]) -> bool:
    return all(abs(x.mid - y.mid) > 10**20 * (x.width + y.width) for x, y in combinations(intervals, 2))


def _plainest(x: Exact) -> Exact:
    """A short fraction in place of a number such as sqrt(2)*sqrt(8)."""
    guess = enclosure(x, _SHOWN_BITS).mid.limit_denominator(10**20)
    return guess if x == guess else x
