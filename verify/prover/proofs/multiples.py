"""Multiples of some polynomials, none negative, that add up to 0. It is a linear program with a row for each term."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from flint import fmpq

from verify.prover.proofs.effort import Effort

_FEW_COLUMNS = 30  # up to here, loading and calling HiGHS does not pay
_TOTAL = -1  # the row in which the strict columns' multiples add up to 1

Entries = dict[int, fmpq]


class Column(NamedTuple):
    entries: Entries  # by row
    is_strict: bool
    cost: float


def multiples(columns: Sequence[Column], effort: Effort, is_guided: bool) -> dict[int, fmpq] | None:
    """The positive ones by column, with a strict column among them. With `is_guided`, HiGHS may pick the columns."""
    chosen = _useful(columns, effort)
    if not any(columns[k].is_strict for k in chosen):
        return None
    entries = {
        k: {**columns[k].entries, _TOTAL: fmpq(1)} if columns[k].is_strict else columns[k].entries for k in chosen
    }
    chosen.sort(key=lambda k: columns[k].cost)
    if is_guided and len(chosen) > _FEW_COLUMNS:
        from verify.prover.proofs.guide import support

        picked = support([entries[k] for k in chosen], [columns[k].cost for k in chosen], _TOTAL, effort)
        chosen = [chosen[j] for j in picked]
    return _simplex({k: entries[k] for k in chosen}, effort)


def _useful(columns: Sequence[Column], effort: Effort) -> list[int]:
    """A term that has one sign in all columns cannot cancel, so those columns go; and so on."""
    signs = [[2 * row + (a > 0) for row, a in column.entries.items()] for column in columns]
    counts = Counter(sign for each in signs for sign in each)
    chosen = list(range(len(columns)))
    while True:
        effort.spend(len(chosen))
        kept = []
        for k in chosen:
            if all(counts[sign ^ 1] for sign in signs[k]):
                kept.append(k)
            else:
                counts.subtract(signs[k])
        if len(kept) == len(chosen):
            return kept
        chosen = kept


def _simplex(columns: dict[int, Entries], effort: Effort) -> dict[int, fmpq] | None:
    """The first phase, exactly, by Bland's rule. Each row starts with an artificial unknown, which never returns."""
    places = list(columns)
    rows: dict[int, dict[int, Any]] = {_TOTAL: {}}
    for j, entries in enumerate(columns.values()):
        for row, a in entries.items():
            rows.setdefault(row, {})[j] = a
    sides = {row: fmpq(int(row == _TOTAL)) for row in rows}
    basis: dict[int, int] = {}
    while any(sides[row] for row in rows if row not in basis):
        gains: dict[int, Any] = {}
        for row in rows.keys() - basis.keys():
            effort.spend(len(rows[row]) // 3)
            for j, a in rows[row].items():
                gains[j] = gains.get(j, 0) + a
        entering = min((j for j, gain in gains.items() if gain > 0), default=None)
        if entering is None:
            return None
        limiting = [row for row in rows if rows[row].get(entering, 0) > 0]
        leaving = min(limiting, key=lambda row: (sides[row] / rows[row][entering], basis.get(row, -1)))
        _pivot(rows, sides, leaving, entering, effort)
        basis[leaving] = entering
    return {places[j]: sides[row] for row, j in basis.items() if sides[row]}


def _pivot(rows: dict[int, Entries], sides: Entries, leaving: int, entering: int, effort: Effort) -> None:
    scale = rows[leaving][entering]
    pivot = rows[leaving] = {j: a / scale for j, a in rows[leaving].items()}
    sides[leaving] /= scale
    for row, entries in rows.items():
        if row != leaving and (factor := entries.get(entering)):
            effort.spend(len(pivot) * (1 + factor.height_bits() // 500))
            sides[row] -= factor * sides[leaving]
            for j, a in pivot.items():
                if value := entries.get(j, 0) - factor * a:
                    entries[j] = value
                else:
                    del entries[j]
