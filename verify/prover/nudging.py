"""A search, without Z3, for values of the rounded inputs that make a statement hold. What it finds is checked anew."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from verify.base.budget import Budget
from verify.language.statements.syntax import Node
from verify.prover.evaluation import Assignment, Evaluation, Undefined
from verify.prover.explanation import deciding
from verify.prover.rounded_inputs import Ends, Inputs, Values
from verify.prover.surds import Exact, near
from verify.values.rounding import Printed, Range

_STEPS = tuple(map(Fraction, ("0.2", "0.05", "0.01", "0.002", "0.0005")))  # in units of an input's last digit
_WORK = 40_000  # operations evaluated
_LEAST_TRIES = 5  # for each end, however large the statement


def nudged(inputs: Inputs, alpha: Fraction, budget: Budget) -> Values | None:
    """From the printed values, move one end at a time for as long as that brings the statement closer to holding."""
    values = inputs.literal
    least = miss(inputs.open, values, alpha, budget)
    ends = [(name, side) for name in values for side in range(len(inputs.ends(name)))]
    tries = max(_WORK // inputs.open.size, min(_LEAST_TRIES * len(ends), 10 * _WORK // inputs.open.size))
    for step in _STEPS:
        is_closer = True
        while is_closer:
            is_closer = False
            for name, side in ends:
                for moved in _moves(inputs, name, side, values[name], step):
                    if (tries := tries - 1) < 0:
                        return None
                    trial = {**values, name: moved}
                    distance = miss(inputs.open, trial, alpha, budget)
                    if distance is None:
                        return trial
                    if least is None or distance < least:
                        values, least, is_closer = trial, distance, True
                        break
    return None


def _moves(inputs: Inputs, name: str, side: int, value: Ends, step: Fraction) -> Iterator[Ends]:
    ends = inputs.ends(name)
    allowed = ends[side].range
    for direction in (1, -1):
        end = min(max(value[side] + direction * step * (allowed.hi - allowed.lo), allowed.lo), allowed.hi)
        moved = (end, end) if len(ends) == 1 else (value[0], end) if side else (end, value[1])
        if moved != value and inputs.allows(name, moved):
            yield moved


def miss(formula: Node, values: Values, alpha: Fraction, budget: Budget) -> Fraction | float | None:
    """The sum of the squared gaps in the comparisons that make a formula false; None if it holds."""
    at = Evaluation(Assignment(alpha, values), strict=True, budget=budget)
    try:
        if at.truth(formula):
            return None
    except Undefined:
        return float("inf")
    gaps = (gap for node in _culprits(formula, at) for gap in _gaps(node, at))
    return sum((near(gap) ** 2 for gap in gaps), Fraction(0))


def _culprits(formula: Node, at: Evaluation) -> Iterator[Node]:
    """Evidence names only the first part of an `and` that fails. Here they all count."""
    if formula.op != "and":
        yield from deciding(formula, at)
    for arg in formula.args if formula.op == "and" else ():
        if not at.truth(arg, False):
            yield from _culprits(arg, at)


def _gaps(node: Node, at: Evaluation) -> Iterator[Exact]:
    sides = [at.value(arg) for arg in node.args]
    if node.op == "rounds" and isinstance(node.value, Printed):
        yield _outside(at.index(sides[0]), node.value.range)
    elif node.op == "rounds":
        yield from (_outside(end, printed.range) for end, printed in zip(sides[0], node.value, strict=True))
    elif node.op == "compare":
        holds = at.truth(node, False)
        for relation, (x, y) in zip(node.value, pairwise(sides), strict=True):
            if relation == "in":
                yield from (max(y[0] - x[0], Fraction(0)), max(x[1] - y[1], Fraction(0)))
            elif relation == "is":
                yield from (x[0] - y[0], x[1] - y[1])
            elif at.compare(x, relation, y) == holds:
                yield at.index(x) - at.index(y)


def _outside(x: Exact, allowed: Range) -> Exact:
    return allowed.lo - x if x < allowed.lo else x - allowed.hi if x > allowed.hi else Fraction(0)
