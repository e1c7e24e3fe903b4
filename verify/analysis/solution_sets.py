"""The feasible and the tolerable set of a model, each as the feasible points of one model over crisp variables."""

from collections.abc import Iterator
from dataclasses import replace

from verify.analysis.chains import implied_rows
from verify.analysis.scenarios import Condition, Family, condition_of, family
from verify.values.form import Form
from verify.values.interval import ZERO, Interval
from verify.values.model import Model, Row


def system_of(model: Model) -> Family:
    """The scenarios of the rows alone."""
    return family(replace(model, sense="minimize", objective=Form()))


def feasible_set(model: Model) -> Model:
    """Its objective is 0. After the model's own variables it may have some that stand for shared sides."""
    return system_of(model).most_favourable()


def tolerable_set(model: Model) -> Model:
    """For every choice of the coefficients, some choice of the constants makes such a point feasible.

    Once the coefficients are chosen, each side ranges over its constants. So, as in `implied_rows`, the rows can be met
    together exactly if each row and each implied row can be met on its own.
    """
    conditions = map(condition_of, (*model.rows, *implied_rows(model)))
    rows = tuple(row for k, condition in enumerate(conditions, 1) for row in _tolerated(k, condition))
    return Model("minimize", Form(), rows, tuple(replace(x, crisp=True) for x in model.variables))


def tolerated(condition: Condition) -> Iterator[Condition]:
    """The inequalities that a tolerable point meets for all coefficients. Each has the easiest constant."""
    name, line, relation = condition
    if relation != ">=":
        yield Condition(name, line._replace(constant=Interval(line.constant.lo)), "<=")
    if relation != "<=":
        yield Condition(name, line._replace(constant=Interval(line.constant.hi)), ">=")


def _tolerated(position: int, condition: Condition) -> Iterator[Row]:
    for name, line, relation in tolerated(condition):
        end = "hi" if relation == "<=" else "lo"
        terms = line._replace(constant=ZERO).form
        yield Row(f"{position}_{name}_{end}", terms.measured(end), relation, Form(constant=-line.constant))
