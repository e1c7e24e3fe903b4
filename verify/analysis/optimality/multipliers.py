"""The conditions of optimality over a piece of the optimal set, as one of our models.

In `c + sum(y_k a_k) = 0` the product y_k a_kj is a variable z_kj that lies in y_k times the interval of a_kj. A row
with y_k != 0 is tight, so `sum(z_kj x_j) + y_k b_k = 0`. At one point x that is linear, and the model is exact.
Over a box, each x_j there is replaced by its interval. That is a relaxation: every optimal point meets it. It is still
exact if no row with a multiplier has an interval coefficient, since nothing else ties the multipliers to x.

The conditions are homogeneous once c has a weight above 0. So "above 0" is written "at least 1".
"""

from collections.abc import Mapping
from fractions import Fraction
from math import inf
from typing import NamedTuple

from verify.analysis.hull_results import Box, Extended
from verify.analysis.optimality.drafts import Draft, has_crisp_coefficients
from verify.analysis.optimality.problem import Problem
from verify.analysis.scenarios import Condition, Line, Reals
from verify.values.form import Form
from verify.values.interval import ONE, ZERO, Interval
from verify.values.model import Model

Signs = Mapping[int, int]
"""For some constraints, by position, the sign that the multiplier has: -1, 0 or 1."""

_UNIT = Interval(0, 1)


class Multipliers(NamedTuple):
    """The names of the variables that stand for them."""

    weight: str
    of: Mapping[int, str]
    products: Mapping[tuple[int, str], str]

    def signs(self, values: Reals) -> Signs:
        """Those that are not 0."""
        return {k: 1 if values[y] > 0 else -1 for k, y in self.of.items() if values[y]}

    def lines(self, problem: Problem, values: Reals) -> dict[int, Line]:
        """Each constraint that has a multiplier, with the coefficients that were chosen. Its constant stays open."""
        lines = {}
        for k in self.signs(values):
            line, y = problem.constraints[k].line, values[self.of[k]]
            chosen = {x: Interval(values[z] / y) for x in line.coefficients if (z := self.products.get((k, x)))}
            lines[k] = line._replace(coefficients={**line.coefficients, **chosen})
        return lines

    def costs(self, problem: Problem, values: Reals) -> Line:
        """The costs that were chosen."""
        totals = dict.fromkeys(problem.box, ZERO)
        for k, line in self.lines(problem, values).items():
            for name, a in line.coefficients.items():
                totals[name] -= a * (values[self.of[k]] / values[self.weight])
        return Line({name: totals[name] for name in problem.costs.coefficients}, Interval(problem.costs.constant.mid))


def feasible_points(problem: Problem, signs: Signs) -> Draft:
    """The points of the box that are feasible in some scenario in which the constraints with multipliers are tight."""
    draft = Draft(problem.box)
    for k, (name, line, relation) in enumerate(problem.constraints):
        if signs.get(k):
            draft.allow(name, line.form, "=")
        elif k in problem.rows or not _is_implied(problem, k):
            draft.allow(name, line.form, relation)
    if problem.ceiling is not None:
        draft.allow("no_worse_than_worst", problem.costs.form + Form(constant=Interval(-problem.ceiling)), "<=")
    return draft


def _is_implied(problem: Problem, k: int) -> bool:
    """Whether the whole box keeps to this bound."""
    bound = problem.constraints[k]
    name, value = problem.bound(k)
    lower, upper = problem.box[name]
    if bound.relation == "=":
        return lower == value == upper
    return upper <= value if bound.line.coefficients[name] == ONE else lower >= value


def conditions(problem: Problem, signs: Signs) -> tuple[Model, Multipliers]:
    """Every point of the box that is optimal in some scenario, with multipliers of these signs, is feasible here."""
    draft = feasible_points(problem, signs)
    multipliers = _add_multipliers(draft, problem, signs)
    if any(lower != upper for lower, upper in problem.box.values()):
        for k, y in multipliers.of.items():
            if k not in signs and problem.constraints[k].relation != "=":
                _add_complementarity(draft, problem.constraints[k], y)
    return draft.model(), multipliers


def with_unit_multiplier(problem: Problem, signs: Signs, unit: int) -> tuple[Model, Multipliers]:
    """The multipliers alone, scaled so that this one is 1 or -1. Its products are then its row's coefficients."""
    draft = Draft()
    multipliers = _add_multipliers(draft, problem, signs, least=Fraction(0))
    draft.require("unit", Form.of(multipliers.of[unit]) + Form(constant=Interval(-signs[unit])), "=")
    return draft.model(), multipliers


def _add_multipliers(draft: Draft, problem: Problem, signs: Signs, least: Fraction = Fraction(1)) -> Multipliers:
    weight = draft.variable("weight", least)
    columns = {name: [Form.of(weight, problem.costs.coefficients.get(name, ZERO))] for name in problem.box}
    names: dict[int, str] = {}
    products: dict[tuple[int, str], str] = {}
    for k, (row, line, relation) in enumerate(problem.constraints):
        if signs.get(k) == 0:
            continue
        limits = _multiplier_limits(signs.get(k), relation, least)
        y = names[k] = draft.variable(f"y_{row}", *limits)
        terms = {}
        for name, a in line.coefficients.items():
            if a.is_crisp:
                terms[name] = Form.of(y, a)
            else:
                z = products[k, name] = draft.variable(f"{y}_times_a_{name}", *_product_limits(limits, a))
                draft.allow(z, Form.of(y, a) + -Form.of(z), "=")
                terms[name] = Form.of(z)
            columns[name].append(terms[name])
        _add_tightness(draft, problem.box, line, y, terms)
    for name, column in columns.items():
        draft.allow(f"price_of_{name}", Form.total(column), "=")
    return Multipliers(weight, names, products)


def _multiplier_limits(sign: int | None, relation: str, least: Fraction) -> tuple[Extended, Extended]:
    if sign is None:
        return -inf if relation == "=" else Fraction(0), inf
    return (least, inf) if sign > 0 else (-inf, -least)


def _product_limits(limits: tuple[Extended, Extended], a: Interval) -> tuple[Extended, Extended]:
    """The sign of y a, where it is known. That spares the solver a split."""
    lower, upper = limits
    product = Interval(-1 if lower < 0 else 0, 1 if upper > 0 else 0) * a
    return -inf if product.lo < 0 else Fraction(0), inf if product.hi > 0 else Fraction(0)


def _add_tightness(draft: Draft, box: Box, line: Line, y: str, products: Mapping[str, Form]) -> None:
    """y g(x) = 0 for some x in the box. It is left out where the box has no end, and where it would add nothing."""
    if has_crisp_coefficients(line) and any(lower != upper for lower, upper in box.values()):
        return
    total = [Form.of(y, line.constant)]
    for name, product in products.items():
        lower, upper = box[name]
        if isinstance(lower, float) or isinstance(upper, float):
            return
        total.append(product.scaled(Interval(lower, upper)))
    draft.allow(f"{y}_needs_a_tight_row", Form.total(total), "=")


def _add_complementarity(draft: Draft, constraint: Condition, y: str) -> None:
    """The multiplier is the positive part of a free variable, and the row's least slack at most its negative part."""
    switch = Form.of(draft.variable(f"{y}_or_slack"), _UNIT)
    draft.require(f"{y}_is_on", Form.of(y, -ONE) + switch.measured("hi"), "=")
    draft.require(f"{y}_is_off", constraint.line.form.measured("hi") + -switch.measured("lo"), ">=")
