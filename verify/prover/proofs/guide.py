"""HiGHS picks the products that a contradiction needs. Their multiples are then found exactly."""

from collections.abc import Mapping, Sequence
from typing import Any

import highspy
from flint import fmpq

from verify.prover.proofs.effort import Effort

_OPTIONS: dict[str, bool | int | float | str] = {
    "output_flag": False,
    "presolve": "off",
    "solver": "simplex",
    "threads": 1,
    "simplex_iteration_limit": 3000,
    "primal_feasibility_tolerance": 1e-9,
    "small_matrix_value": 1e-12,
}
_STEPS_PER_CALL = 500


def support(columns: Sequence[Mapping[int, fmpq]], costs: Sequence[float], total: int, effort: Effort) -> list[int]:
    """The columns of a cheap solution in which the row `total` is 1 and the others are 0. Empty if it has none."""
    places = {total: 0}
    starts, rows, entries = [0], [], []
    for column in columns:
        scale = max((abs(a) for row, a in column.items() if row != total), default=fmpq(1))
        rows += [places.setdefault(row, len(places)) for row in column]
        entries += [1.0 if row == total else _float(a / scale) for row, a in column.items()]
        starts.append(len(rows))
    lp = highspy.HighsLp()
    lp.num_row_, lp.num_col_ = len(places), len(columns)
    lp.col_cost_ = list(costs)
    lp.col_lower_, lp.col_upper_ = [0.0] * len(columns), [highspy.kHighsInf] * len(columns)
    lp.row_lower_ = lp.row_upper_ = [1.0] + [0.0] * (len(places) - 1)
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = starts, rows, entries
    solver: Any = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    for name, value in _OPTIONS.items():
        solver.setOptionValue(name, value)
    solver.setOptionValue("time_limit", min(effort.budget.remaining, 1e9))
    solver.passModel(lp)
    highspy.Highs.resetGlobalScheduler(True)  # a pool of threads of another size would fail this run, or the user's
    try:
        solver.run()
    finally:
        highspy.Highs.resetGlobalScheduler(True)
    iterations = max(solver.getInfo().simplex_iteration_count, 0)
    effort.spend(_STEPS_PER_CALL + len(rows) + iterations * (10 + len(rows) // 300))
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return []
    return [j for j, value in enumerate(solver.getSolution().col_value) if value > 0]


def _float(value: fmpq) -> float:
    return int(value.p) / int(value.q)
