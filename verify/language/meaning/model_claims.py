"""Claims about a file's model, such as `feasible(P)` and `optimum ~= 5.42`, told apart from theorems."""

from collections.abc import Mapping

from verify.base.errors import InputError, did_you_mean
from verify.language.document import AboutModel, Point, Statement, Theorem, Unknown
from verify.language.meaning.resolver import Context, resolve
from verify.language.statements.syntax import Node
from verify.values.rounding import Printed, PrintedInterval

_MODEL_CLAIMS = (
    "feasible(P), optimal(P), objective(P) ~= V, optimum ~= V, infeasible, unbounded, unique, best ~= V or worst ~= V"
)


def statement_of(node: Node, context: Context, points: Mapping[str, Point]) -> Statement:
    if node.op == "remark" and node.value[0].lower() == "unknown":
        return Unknown(node.value[1])
    return _about_model(node, context, points) or Theorem(resolve(node, context))


def _about_model(node: Node, context: Context, points: Mapping[str, Point]) -> AboutModel | None:
    subject = node.args[0] if node.op in ("rounds", "compare", "scenario") else node
    if subject.op not in ("name", "call") or subject.value in context.definitions:
        return None
    kind = subject.value.lower()
    if subject.op == "call" and kind in ("feasible", "optimal", "objective"):
        point = _point(subject, points)
    elif subject.op == "name" and kind in ("optimum", "infeasible", "unbounded", "unique", "best", "worst"):
        point = None
    else:
        return None
    if kind == "feasible" and node.op == "scenario":
        return AboutModel(node.value, point)
    if kind not in ("objective", "optimum", "best", "worst"):
        if subject is node:
            return AboutModel(kind, point)
    elif node.op == "rounds" or (node.op == "compare" and node.value == ("=",)):
        return _valued(kind, point, node, context)
    raise InputError("this is not a statement about the model", node.span, f"write {_MODEL_CLAIMS}")


def _valued(kind: str, point: Point | None, node: Node, context: Context) -> AboutModel:
    target = node.args[1]
    word = target.args[0] if target.op == "minus" else target
    if kind in ("best", "worst") and word.op == "name" and word.value.lower() == "inf":
        return AboutModel(f"{kind} {'-' * (word is not target)}inf")
    value: Printed | PrintedInterval
    if node.op == "rounds":
        value = context.evaluator.printed(target, context.truncated, exact_integers=False)
    else:
        value = Printed(context.evaluator.real(target))
    if kind in ("best", "worst") and not isinstance(value, Printed):
        raise InputError(f"{kind} is one number", target.span, "claim best and worst separately")
    return AboutModel(kind, point, value)


def _point(call: Node, points: Mapping[str, Point]) -> Point:
    name = call.args[0].value if len(call.args) == 1 and call.args[0].op == "name" else ""
    if name not in points:
        help = did_you_mean(name, points, "give it above the claim, as in `point P: x = [0, 1.25]`")
        raise InputError("no point has this name", call.args[0].span, help)
    return points[name]
