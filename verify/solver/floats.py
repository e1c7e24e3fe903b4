"""A Program in floating point, scaled by powers of two, and bounds that hold in spite of rounding."""

from fractions import Fraction
from itertools import chain
from math import frexp, inf
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from verify.solver.finding import Leaf
from verify.solver.program import Program

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]

_BITS = 44  # of the largest multiplier in a leaf
_SAFE = 300  # products of three numbers within 2**-300..2**300 neither overflow nor underflow
_EVEN = 12  # data that span fewer binary orders than this need no column scaling


class Rounded(NamedTuple):
    """Multipliers for the scaled program, all of them multiples of 2**-places."""

    weight: int
    rows: NDArray[np.int32]
    values: Floats
    places: int
    scaled: "FloatProgram"

    @property
    def leaf(self) -> Leaf:
        shifts = (self.scaled.row_shifts[self.rows] - self.places).tolist()
        least = min([self.scaled.cost_shift, *shifts])
        whole = np.ldexp(self.values, self.places).astype(np.int64).tolist()
        multipliers = {i: y << (shift - least) for i, y, shift in zip(self.rows.tolist(), whole, shifts, strict=True)}
        return Leaf(self.weight << (self.scaled.cost_shift - least), multipliers)


class FloatProgram:
    """Row i is multiplied by 2**row_shifts[i], and column j stands for z_j / 2**column_shifts[j]."""

    def __init__(self, program: Program) -> None:
        m, n = self.shape = len(program.rows), len(program.columns)
        sizes = np.array([len(row) for row in program.rows], dtype=np.int64)
        self.starts = np.concatenate(([0], np.cumsum(sizes)))
        self.row_of = np.repeat(np.arange(m), sizes)
        self.column_of = np.fromiter(chain.from_iterable(program.rows), np.int64, len(self.row_of))
        entries = _split([a for row in program.rows for a in row.values()])
        rhs, cost = _split(program.rhs), _split([program.cost.get(j, 0) for j in range(n)])
        lower, upper = _split([c.lower or 0 for c in program.columns]), _split([c.upper or 0 for c in program.columns])

        rows, columns = self._equilibrate(entries[1])
        # One more factor brings the solution itself near 1, as far as right sides and bounds foretell it.
        hints = [(rhs[1] + rows)[rhs[0] != 0], *((end[1] - columns)[end[0] != 0] for end in (lower, upper))]
        typical = int(np.median(sizes)) if len(sizes := np.concatenate(hints)) else 0
        typical = typical if abs(typical) > _EVEN else 0
        self.row_shifts, columns = rows - typical, columns + typical
        self.cost_shift = -int((cost[1] + columns)[cost[0] != 0].max()) if program.cost else 0

        self.is_safe = True
        self.entries = self._join(entries, self.row_shifts[self.row_of] + columns[self.column_of])
        self.rhs = self._join(rhs, self.row_shifts)
        self.cost = self._join(cost, columns + self.cost_shift)
        self.lower = np.where([c.lower is None for c in program.columns], -inf, self._join(lower, -columns))
        self.upper = np.where([c.upper is None for c in program.columns], inf, self._join(upper, -columns))
        relations = np.array(program.relations, dtype=str)
        self.row_lower = np.where(relations == "<=", -inf, self.rhs)
        self.row_upper = np.where(relations == ">=", inf, self.rhs)
        self._least = np.where(relations == "<=", 0, -inf)
        self._most = np.where(relations == ">=", 0, inf)
        self._unit = Fraction(2) ** -self.cost_shift
        # Each sum has at most m + n + 1 terms, each a few roundings off: this is twice their worst total.
        self._error = (m + n + 16) * 2.0**-51
        self._finite = np.nan_to_num(np.array([self.lower, self.upper]), posinf=0, neginf=0)
        self._open_below, self._open_above = np.isinf(self.lower), np.isinf(self.upper)
        self._cost_sizes, self._rhs_sizes = np.abs(self.cost), np.abs(self.rhs)
        self._reach = np.abs(self._finite).sum(axis=0) if self._finite.any() else None
        self._dense = None
        if m * n <= 4 * len(self.entries) + 10_000:
            matrix = np.zeros((m, n))
            matrix[self.row_of, self.column_of] = self.entries
            self._dense = matrix, np.abs(matrix)

    def _equilibrate(self, powers: Integers) -> tuple[Integers, Integers]:
        m, n = self.shape
        rows, columns = np.zeros(m, np.int64), np.zeros(n, np.int64)
        for _ in range(4):
            low, high = _extremes(powers + columns[self.column_of], self.row_of, m)
            if (high - low).max(initial=0) < _EVEN:
                break
            low, high = _extremes(powers - ((low + high) // 2)[self.row_of], self.column_of, n)
            columns = -(low + high) // 2
        rows = -_extremes(powers + columns[self.column_of], self.row_of, m)[1]
        return rows, columns

    def _join(self, parts: tuple[Floats, Integers], shifts: Integers) -> Floats:
        powers = np.where(parts[0] != 0, parts[1] + shifts, 0)
        self.is_safe &= bool(np.abs(powers).max(initial=0) < _SAFE)
        return np.asarray(np.ldexp(parts[0], np.clip(powers, -_SAFE, _SAFE)))

    def unscaled(self, cost: float) -> Fraction:
        return Fraction(cost) * self._unit

    def bound(self, duals: Floats, weight: int, active: NDArray[np.bool_]) -> tuple[float, Rounded | None]:
        """A lower bound on the Lagrangian of these multipliers over the active columns, or -inf.

        Every rounding error is bounded and taken off, so the checker's exact value is at least this.
        """
        size = float(np.abs(duals).max(initial=0))
        if not (self.is_safe and size < 2.0**100):
            return -inf, None
        places = min(_BITS - frexp(size)[1], 200)
        y = np.rint(np.minimum(np.maximum(duals, self._least), self._most) * 2.0**places) * 2.0**-places
        magnitudes = np.abs(y)
        if self._dense:
            slopes, sizes = y @ self._dense[0], magnitudes @ self._dense[1]
        else:
            products = self.entries * y[self.row_of]
            slopes = np.bincount(self.column_of, products, self.shape[1]).astype(float)
            sizes = np.bincount(self.column_of, np.abs(products), self.shape[1]).astype(float)
        if weight:
            slopes, sizes = slopes + self.cost, sizes + self._cost_sizes
        errors = self._error * sizes
        if (active & ((self._open_above & (slopes < errors)) | (self._open_below & (slopes > -errors)))).any():
            return -inf, None
        least = -(y @ self.rhs) - self._error * (magnitudes @ self._rhs_sizes)
        if self._reach is not None:
            lower, upper = self._finite
            ends = np.where(self._open_above, lower, np.where((slopes < 0) | self._open_below, upper, lower))
            least += slopes @ (ends * active) - 2 * errors @ (active * self._reach)
        rows = y.nonzero()[0].astype(np.int32)
        return float(least), Rounded(weight, rows, y[rows], places, self)


def _split(values: list[int] | list[Fraction | int]) -> tuple[Floats, Integers]:
    """Mantissas and binary exponents, also of numbers that no float can hold."""
    try:
        floats = np.array(values, dtype=np.float64)
        mantissas, powers = np.frexp(floats)
        if powers.min(initial=0) > -900 and np.count_nonzero(floats) == len(values) - values.count(0):
            return mantissas, powers.astype(np.int64)
    except OverflowError:
        pass
    sizes = [value.numerator.bit_length() - value.denominator.bit_length() for value in values]
    near_one = [float(value / Fraction(2) ** size) for value, size in zip(values, sizes, strict=True)]
    mantissas, powers = np.frexp(np.array(near_one))
    return mantissas, powers + np.array(sizes, dtype=np.int64)


def _extremes(values: Integers, groups: Integers, count: int) -> tuple[Integers, Integers]:
    """The least and greatest value in each group; 0 for an empty group."""
    low, high = np.full(count, 2**40), np.full(count, -(2**40))
    np.minimum.at(low, groups, values)
    np.maximum.at(high, groups, values)
    return np.where(low > high, 0, low), np.where(low > high, 0, high)
