"""A first, certified bound on the variables whose signs are open.

Without bounds, one open sign lets the relaxation meet any row in which that variable has an interval, so a search must
visit every orthant. But at each point one of those variables is largest in size. That gives two cases for each, and in
every case the others are bounded by it, which often leaves the relaxation bounded with no split at all.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from verify.base.budget import Budget
from verify.solver.finding import Goal
from verify.solver.program import Program
from verify.solver.series import Aim, Series
from verify.solver.solution import Solution
from verify.values.form import Form
from verify.values.interval import Interval
from verify.values.model import Model, Row, fresh

_GOAL = Goal(most_nodes=150, needs_bound=True)


def open_signs(program: Program) -> list[str]:
    """The crisp variables that the search may have to split, and that lack a bound."""
    pairs = zip(program.model.variables, program.owned, strict=True)
    return [x.name for x, owned in pairs if x.crisp and len(owned) > 1 and None in (x.lower, x.upper)]


def cases(model: Model, names: Sequence[str], budget: Budget) -> Iterator[Solution]:
    """For each of these variables and each sign: how large it can be, where it has that sign and is the largest."""
    largest: Fraction | None = None
    for aim in (Aim(name, outward) for name in names for outward in (-1, 1)):
        enough = None if largest is None else aim.outward * largest
        solution = Series(_where_largest(model, names, aim), budget).limit(aim, enough, _GOAL, budget)
        if solution.value is not None:
            largest = max(abs(solution.value), largest or Fraction(0))
        yield solution


def _where_largest(model: Model, names: Sequence[str], aim: Aim) -> Model:
    taken = {row.name for row in model.rows}
    size = Form.of(aim.name, Interval(aim.outward))
    rows = (Row(fresh(f"size_of_{x}", taken), Form.of(x, Interval(-1, 1)).measured("hi"), "<=", size) for x in names)
    return replace(model, rows=(*model.rows, *rows))
