"""The optimal set, cut into pieces whose conditions grow tighter. Each optimal point stays in some piece.

1. A piece is split by the sign of one multiplier, until all signs are known. With n variables, n multipliers other
   than 0 are always enough (Caratheodory).
2. It is narrowed: its box to its feasible points, and each coefficient to the values that multipliers exist for.
3. Its box is halved, and the halves are narrowed in turn.
"""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from math import ceil, floor, inf

from verify.analysis.hull_results import Box, Extended
from verify.analysis.optimality.drafts import has_crisp_coefficients
from verify.analysis.optimality.evidence import Evidence
from verify.analysis.optimality.multipliers import Multipliers, Signs, conditions, feasible_points, with_unit_multiplier
from verify.analysis.optimality.problem import Problem
from verify.analysis.scenarios import Line, Reals
from verify.values.form import Form
from verify.values.interval import Interval
from verify.values.model import Model

_FINEST = 10**15  # a longer denominator is rounded outward, or digits would double with each narrowing


class Piece:
    """The points of a problem's box that are optimal with its coefficients, and with multipliers of these signs."""

    def __init__(self, problem: Problem, signs: Signs, halvings: int = 0, is_narrowed: bool = False) -> None:
        if sum(map(abs, signs.values())) == len(problem.box):
            signs = {**dict.fromkeys(range(len(problem.constraints)), 0), **signs}
        self.problem, self.signs, self.halvings = problem, signs, halvings
        self._is_narrowed = is_narrowed
        self._parts: list[Piece] | None = None

    @cached_property
    def _conditions(self) -> tuple[Model, Multipliers]:
        return conditions(self.problem, self.signs)

    @property
    def relaxation(self) -> Model:
        """Every point of the piece is feasible here."""
        return self._conditions[0]

    def priced(self, values: Reals) -> Signs:
        """The signs that are not 0, in a solution of the relaxation."""
        return self._conditions[1].signs(values)

    def restriction(self, values: Reals) -> Model:
        """A model whose points are all optimal: the multipliers of a solution of the relaxation serve for each."""
        multipliers = self._conditions[1]
        held = self.problem.narrowed(multipliers.lines(self.problem, values))
        return feasible_points(held, multipliers.signs(values)).model()

    def parts(self, values: Reals, evidence: Evidence) -> "list[Piece]":
        """Pieces that cover this one. A solution of the relaxation guides the choice, which is made once."""
        if self._parts is None:
            self._parts = list(self._split(values, evidence))
        return self._parts

    def _split(self, values: Reals, evidence: Evidence) -> "Iterator[Piece]":
        problem, used = self.problem, self.priced(values)
        # An equality with crisp coefficients is tight whatever its multiplier, and has nothing to narrow.
        unsigned = [
            k
            for k, (_, line, relation) in enumerate(problem.constraints)
            if k not in self.signs and not (relation == "=" and has_crisp_coefficients(line))
        ]
        if unsigned:
            k = min(unsigned, key=lambda k: k not in used)
            for sign in (-1, 0, 1) if problem.constraints[k].relation == "=" else (0, 1):
                yield Piece(problem, {**self.signs, k: sign})
        elif self._is_narrowed:
            for half in _halves(problem, self.signs):
                yield Piece(problem.within(half), self.signs, self.halvings + 1)
        else:
            yield Piece(_narrowed(problem, self.signs, evidence), self.signs, self.halvings, is_narrowed=True)


def _priced_rows(problem: Problem, signs: Signs) -> dict[int, Line]:
    """Those with a multiplier and an interval coefficient: the only ones at which a relaxation is not exact."""
    lines = {k: problem.constraints[k].line for k, sign in signs.items() if sign}
    return {k: line for k, line in lines.items() if not has_crisp_coefficients(line)}


def _narrowed(problem: Problem, signs: Signs, evidence: Evidence) -> Problem:
    points = feasible_points(problem, signs).model()
    problem = problem.within({name: _extent(points, name, limits, evidence) for name, limits in problem.box.items()})
    lines = {}
    for k, line in _priced_rows(problem, signs).items():
        model, multipliers = with_unit_multiplier(problem, signs, k)
        coefficients = dict(line.coefficients)
        for name, a in line.coefficients.items():
            if not a.is_crisp:
                signed = a * signs[k]
                lower, upper = _extent(model, multipliers.products[k, name], (signed.lo, signed.hi), evidence)
                coefficients[name] = Interval(Fraction(lower), Fraction(upper)) * signs[k]
        lines[k] = line._replace(coefficients=coefficients)
    return problem.narrowed(lines)


def _extent(model: Model, name: str, known: tuple[Extended, Extended], evidence: Evidence) -> tuple[Extended, Extended]:
    """Limits on a variable of the model, within those that are known."""
    lower, upper = known
    if lower == upper:
        return known
    least = evidence.solve(replace(model, sense="minimize", objective=Form.of(name))).objective
    most = evidence.solve(replace(model, sense="maximize", objective=Form.of(name))).objective
    if least is not None:
        lower = max(lower, least if least.denominator <= _FINEST else Fraction(floor(least * _FINEST), _FINEST))
    if most is not None:
        upper = min(upper, most if most.denominator <= _FINEST else Fraction(ceil(most * _FINEST), _FINEST))
    return lower, upper


def _halves(problem: Problem, signs: Signs) -> list[Box]:
    """The box, cut across the variable that moves the priced rows most."""
    sway: dict[str, Extended] = dict.fromkeys(problem.box, Fraction(0))
    for line in _priced_rows(problem, signs).values():
        for name, a in line.coefficients.items():
            lower, upper = problem.box[name]
            if size := max(-a.lo, a.hi):
                is_endless = isinstance(lower, float) or isinstance(upper, float)
                sway[name] = max(sway[name], inf if is_endless else size * (upper - lower))
    name = max(sway, key=sway.__getitem__)
    lower, upper = problem.box[name]
    cut = _between(lower, upper)
    return [{name: (lower, cut)}, {name: (cut, upper)}]


def _between(lower: Extended, upper: Extended) -> Fraction:
    if isinstance(lower, float):
        return Fraction(0) if isinstance(upper, float) else upper - abs(upper) - 1
    return lower + abs(lower) + 1 if isinstance(upper, float) else (lower + upper) / 2
