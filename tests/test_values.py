import pickle
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, strategies as st

from verify import InputError, Interval, Ranking
from verify.algebraic import between, digits_text, real_roots, simplest
from verify.exact import decimal_text, exact, fraction_text

numbers = st.fractions(-20, 20, max_denominator=8)
intervals = st.tuples(numbers, numbers).map(lambda ends: Interval(*sorted(ends)))
shares = st.fractions(0, 1, max_denominator=9)


def test_arithmetic_follows_definition_2_3():
    x, y = Interval(-1, 2), Interval(3, 4)
    assert (x + y, x - y, x * y) == (Interval(2, 6), Interval(-5, -1), Interval(-4, 8))
    assert (x / y, -x, -2 * x, 1 - x, 12 / y) == (Interval("-1/3", "2/3"), Interval(-2, 1), Interval(-4, 2), x, y)
    assert (x.width, x.mid, x.rad) == (3, Fraction(1, 2), Fraction(3, 2))


@given(intervals, intervals, shares, shares)
def test_results_hold_every_pointwise_result(x, y, s, t):
    a, b = x.lo + s * x.width, y.lo + t * y.width
    assert a + b in x + y and a - b in x - y and a * b in x * y
    assert 0 in y or a / b in x / y


def test_every_exact_kind_of_number_is_taken():
    assert {Interval(k) for k in ("0.5", " 1/2", "5e-1", Decimal("0.50"), Fraction(1, 2))} == {Interval("1/2", "1/2")}


@pytest.mark.parametrize(
    "action", [lambda: Interval(0.1), lambda: Interval(1) * 0.1, lambda: 0.1 + Interval(1), lambda: Ranking(0.1)]
)
def test_a_float_is_refused_with_advice(action):
    with pytest.raises(TypeError, match='write the string "0.1"'):
        action()


@pytest.mark.parametrize("text", ["", "1_000", "١٢", "1e999999999", "nan", "1/0", "1/2/3", "0x10", Decimal("Infinity")])
def test_other_text_is_refused(text):
    with pytest.raises(InputError):
        exact(text)


def test_mistakes_raise_clear_errors():
    with pytest.raises(ValueError, match=r"write \[46, 137\]"):
        Interval(137, 46)
    with pytest.raises(ZeroDivisionError, match=r"\[-1, 1\] holds 0"):
        Interval(1) / Interval(-1, 1)
    with pytest.raises(TypeError, match="Ranking"):
        sorted([Interval(1), Interval(2)])
    with pytest.raises(AttributeError):
        Interval(1).lo = 0


@given(intervals)
def test_the_partition_exists_exactly_without_straddling(x):
    if x.lo < 0 < x.hi:
        with pytest.raises(InputError, match="straddles"):
            x.partition()
    else:
        below, above = x.partition()
        assert below + above == x and below.hi <= 0 <= above.lo and Interval(0) in (below, above)


@given(st.sets(st.integers(1, 50), min_size=2, max_size=9), intervals)
def test_ind_is_the_weighted_sum_of_definition_3_1(sizes, x):
    weights = [Fraction(size, sum(sizes)) for size in sorted(sizes)]
    ranking, n = Ranking.from_weights(weights), len(weights) - 1
    assert ranking(x) == sum(w * (x.lo + i * x.width / n) for i, w in enumerate(weights))
    assert Fraction(1, 2) < ranking.alpha < 1
    assert pickle.loads(pickle.dumps((ranking, x))) == (Ranking(ranking.alpha), x)


def test_order_and_classes():
    ind, x, y, z = Ranking("0.7"), Interval(0, 10), Interval(7), Interval(1, 2)
    assert (ind.compare(z, x), ind.compare(x, y), ind.compare(x, z)) == (-1, 0, 1)
    assert ind.equivalent(x, y) and ind.classes([x, z, y]) == ((z,), (x, y))


def test_weights_are_checked():
    with pytest.raises(InputError, match="sum to 3/4"):
        Ranking.from_weights(["1/4", "1/2"])
    with pytest.warns(UserWarning, match="w_0 = -0.7 is not positive"):
        assert Ranking.from_weights(["-0.7", "0.8", "0.9"]).alpha == Fraction(13, 10)
    with pytest.raises(InputError, match="outside"):
        Ranking("1.3")


def test_long_numbers_survive_text():
    value = Fraction(-(7**120_000), 10**5000 + 3)
    assert exact(fraction_text(value)) == value
    assert decimal_text(Fraction(10**5000)) == "1e5000"


@given(numbers, numbers)
def test_simplest_is_between_and_has_the_least_denominator(a, b):
    lo, hi = min(a, b), max(a, b) + Fraction(1, 1000)
    found = simplest(lo, hi)
    assert lo < found < hi
    assert all(Fraction(lo * q // 1 + 1, q) >= hi for q in range(1, found.denominator))


def test_algebraic_numbers_are_ordered_exactly():
    minus, one, root = real_roots([2, -2, -1, 1])  # (t^2 - 2)(t - 1)
    assert minus < one < root and one == 1 and root == real_roots([-4, 0, 2])[1]
    assert digits_text(root) == "1.41421356237309504880168872421"
    close = real_roots([-2 * 10**60 - 1, 0, 10**60])[1]
    assert root < between(root, close) < close
