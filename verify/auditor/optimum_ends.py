"""`optimum` is a number, the optimal Ind. A claim that asks for its ends may mean the objective's interval."""

from collections.abc import Iterator

from verify.auditor.parts import Parts
from verify.base.errors import InputError
from verify.language.statements.syntax import Node
from verify.values.form import MEASURES, Call
from verify.values.model import Model, crisp_names
from verify.values.rounding import PrintedInterval

_ARITHMETIC = ("sum", "minus", "times", "over")


def require_one_reading(formula: Node, parts: Parts) -> None:
    operands = (operand for node in formula.walk() for operand in _taken_as_intervals(node))
    for optimum in (each for operand in operands for each in _optima(operand)):
        if _has_wide_objective(parts.bench.model(parts.subject(optimum))):
            name = optimum.value.text
            message = f"does {name} mean the optimal Ind here, which is one number, or the interval of the objective?"
            help = f"write Ind({name}) for the number; claim the interval by `{name} ~= [L, U]`"
            raise InputError(message, optimum.span, help)


def _taken_as_intervals(node: Node) -> Iterator[Node]:
    is_measure = node.op == "call" and node.value in MEASURES
    if is_measure or (node.op == "rounds" and isinstance(node.value, PrintedInterval)):
        yield node.args[0]
    elif node.op == "compare":
        for k, relation in enumerate(node.value):
            if relation == "is":
                yield node.args[k]
            if relation in ("is", "in"):
                yield node.args[k + 1]


def _optima(node: Node) -> Iterator[Node]:
    if node.op == "quantity" and node.value.about.kind == "optimum":
        yield node
    elif node.op in _ARITHMETIC:
        for arg in node.args:
            yield from _optima(arg)


def _has_wide_objective(model: Model) -> bool:
    crisp, objective = crisp_names(model.variables), model.objective
    are_real = (a.is_crisp and (name in crisp or isinstance(name, Call)) for a, name in objective.terms)
    return not (objective.constant.is_crisp and all(are_real))
