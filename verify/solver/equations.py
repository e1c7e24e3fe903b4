"""Square systems of linear equations, exactly.

FLINT has only dense matrices. So unknowns that cost little fill are eliminated first, and FLINT gets the rest.
"""

from collections.abc import Mapping
from fractions import Fraction
from math import gcd

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat

from verify.budget import Budget

_FILL_LIMITS = (0, 1, 2, 4, 9, 16, 36, 64)
_SMALL = 30  # no elimination pays below this size

Equation = tuple[dict[int, int], fmpq]


def rational(value: Fraction) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))


def over_one_denominator(values: Mapping[int, fmpq]) -> tuple[int, dict[int, int]]:
    """The common denominator, and the numerators that are not 0."""
    scale = fmpz(1)
    for value in values.values():
        scale = scale.lcm(value.q)
    return int(scale), {k: int(value.p * (scale // value.q)) for k, value in values.items() if value}


def solve(equations: list[Equation], unknowns: list[int], budget: Budget) -> dict[int, fmpq]:
    """The one solution; ZeroDivisionError if the system is singular. The equations are used up."""
    rows = dict(enumerate(row for row, _ in equations))
    rhs = [value for _, value in equations]
    eliminated = _eliminate(rows, rhs, unknowns, budget) if len(rows) > _SMALL else []
    gone = {j for j, _, _ in eliminated}
    rest = [j for j in unknowns if j not in gone]
    values: dict[int, fmpq] = {}
    if rest:
        budget.check()
        matrix = fmpz_mat([[row.get(j, 0) for j in rest] for row in rows.values()])
        solution = fmpq_mat(matrix).solve(fmpq_mat(len(rest), 1, [rhs[i] for i in rows]))
        values = dict(zip(rest, solution.entries(), strict=True))
    for j, row, value in reversed(eliminated):
        values[j] = (value - sum((a * values[k] for k, a in row.items() if k != j), fmpq(0))) / row[j]
    return values


def _eliminate(
    rows: dict[int, dict[int, int]], rhs: list[fmpq], unknowns: list[int], budget: Budget
) -> list[tuple[int, dict[int, int], fmpq]]:
    """Gaussian elimination in integers, cheapest pivots first (Markowitz). Returns each pivot with its equation."""
    holders: dict[int, set[int]] = {j: set() for j in unknowns}
    for i, row in rows.items():
        for j in row:
            holders[j].add(i)
    eliminated = []
    for limit in _FILL_LIMITS:
        size = len(rows) + 1
        while _SMALL < len(rows) < size:
            size = len(rows)
            budget.check()
            for i, row in list(rows.items()):
                if not row:
                    raise ZeroDivisionError("singular system")
                j = min(row, key=lambda k: len(holders[k]))
                if (len(row) - 1) * (len(holders[j]) - 1) > limit:
                    continue
                del rows[i]
                for k in row:
                    holders[k].remove(i)
                for other in holders.pop(j):
                    rhs[other] = _cancel(rows[other], rhs[other], row, rhs[i], j)
                    for k in row.keys() - {j}:
                        (holders[k].add if k in rows[other] else holders[k].discard)(other)
                eliminated.append((j, row, rhs[i]))
    return eliminated


def _cancel(target: dict[int, int], value: fmpq, pivot: dict[int, int], pivot_value: fmpq, j: int) -> fmpq:
    """Take unknown j out of the target, in place, and return its new right side."""
    if len(pivot) == 1:
        return value - target.pop(j) * pivot_value / pivot[j]
    common = gcd(pivot[j], target[j])
    keep, take = pivot[j] // common, target[j] // common
    for k in target:
        target[k] *= keep
    for k, a in pivot.items():
        if entry := target.get(k, 0) - take * a:
            target[k] = entry
        else:
            del target[k]
    content = gcd(*target.values()) or 1
    if content > 1:
        for k in target:
            target[k] //= content
    return (keep * value - take * pivot_value) / content
