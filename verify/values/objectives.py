"""`minimize` and `maximize`: a model from an expression and constraints."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias

from verify.base import limits
from verify.base.errors import InputError, brief
from verify.base.exact import Number
from verify.values.entries import ArrayLike, is_array
from verify.values.expression import Constraint, Declaration, Expression, Side, lift
from verify.values.model import Model, Row, Variable, assemble, check_name
from verify.values.ranking import Ranking

Constraints: TypeAlias = "Constraint | Iterable[Constraints] | Mapping[str, Constraints]"


def minimize(
    objective: "Side | ArrayLike", constraints: Constraints = (), *, alpha: Ranking | Number | None = None
) -> Model:
    """The model that minimises Ind(objective). A mapping of constraints names the rows."""
    return _model("minimize", _objective(objective), constraints).with_ranking(alpha)


def maximize(
    objective: "Side | ArrayLike", constraints: Constraints = (), *, alpha: Ranking | Number | None = None
) -> Model:
    """The model that maximises Ind(objective). A mapping of constraints names the rows.

    >>> from verify import Interval, variable
    >>> x = variable("x", "nonneg")
    >>> print(maximize(Interval(1, 2) * x, [x <= 5], alpha="7/10"), end="")
    alpha 7/10
    maximize [1, 2] x
    subject to
      c1: x <= 5
    variables
      x nonneg
    """
    return _model("maximize", _objective(objective), constraints).with_ranking(alpha)


def _objective(value: Any) -> Expression:
    if not is_array(value):
        return lift(value)
    from verify.values.array import Array

    array = Array(value)
    if array.size != 1:
        message = f"an objective is one value, and this has the shape {array.shape}"
        raise InputError(message, help="write c @ x, or (c * x).sum()")
    return lift(array.flatten()[0])


def _model(sense: str, objective: Expression, constraints: Constraints) -> Model:
    rows: list[Row] = []
    declarations = dict.fromkeys(objective._value.declarations)
    for name, constraint in _named("", constraints, 0):
        rows += constraint._rows(name)
        for side in (constraint._left, constraint._right):
            declarations.update(dict.fromkeys(side._value.declarations))
    return assemble(sense, objective._form, rows, _in_order(list(declarations)))


def _named(name: str, given: object, depth: int) -> Iterator[tuple[str, Constraint]]:
    """The items under the name `cap` are cap_1, cap_2, ..., as in the language."""
    limits.require(depth, limits.NESTING, "the nesting of the constraints")
    if isinstance(given, Constraint):
        yield name, given
    elif isinstance(given, Mapping):
        for key, item in given.items():
            if key and not name:
                check_name(key)
            yield from _named(f"{name}_{key}" if name else key, item, depth + 1)
    elif isinstance(given, Iterable) and not isinstance(given, str):
        for k, item in enumerate(given, 1):
            yield from _named(f"{name}_{k}" if name else "", item, depth + 1)
    else:
        help = "compare it by <=, >= or ==" if isinstance(given, Expression) else "one side must hold a variable"
        raise InputError(f"{brief(repr(given), 200)} is not a constraint", help=help)


def _in_order(used: list[Declaration]) -> list[Variable]:
    """As they were made, if there is an array among them; and otherwise as they are first used."""
    if any(each.is_array for each in used):
        used = sorted(used, key=lambda each: each.serial)
    # Equal single variables are one. An array's are its own, so that `assemble` refuses a name that is made twice.
    distinct = {each if each.is_array else each.variables: each.variables for each in used}
    return [variable for variables in distinct.values() for variable in variables]
