"""Comparisons in which `best` or `worst` is infinite, by the order of the extended reals."""

from collections.abc import Callable
from itertools import pairwise
from math import inf

from verify.language.statements.syntax import Node

End = Node | float  # a float is inf or -inf; a Node is finite
Infinity = Callable[[Node], float | None]


class Indeterminate(Exception):
    """As for inf - inf, or any arithmetic with infinity but sums and abs."""


def compared(atom: Node, infinity: Infinity) -> list[Node | bool]:
    """Truths and comparisons of finite values, which all hold exactly if the atom does."""
    sides = [_ends(arg, infinity) for arg in atom.args]
    if atom.op == "rounds":
        return [False]
    parts: list[Node | bool] = []
    for relation, (left, right), (x, y) in zip(atom.value, pairwise(atom.args), pairwise(sides), strict=True):
        if relation == "in":
            parts += [_holds(y[0], "<=", x[0], atom), _holds(x[1], "<=", y[1], atom)]
        elif relation == "is":
            parts += [_holds(x[0], "=", y[0], atom), _holds(x[1], "=", y[1], atom)]
        else:
            parts.append(_holds(_number(left, infinity), relation, _number(right, infinity), atom))
    return parts


def _holds(x: End, relation: str, y: End, atom: Node) -> Node | bool:
    if isinstance(x, Node) and isinstance(y, Node):
        return Node("compare", (x, y), (relation,), atom.span)
    a, b = (0 if isinstance(end, Node) else end for end in (x, y))
    return {"<": a < b, "<=": a <= b, "=": a == b, "!=": a != b, ">=": a >= b, ">": a > b}[relation]


def _ends(node: Node, infinity: Infinity) -> tuple[End, End]:
    if node.op == "interval" and any(map(infinity, node.walk())):
        lo, hi = (_number(arg, infinity) for arg in node.args)
        if (lo == inf and hi != inf) or (hi == -inf and lo != -inf):
            raise Indeterminate
        return lo, hi
    if isinstance(value := _number(node, infinity), float):
        return value, value
    if node.op in ("quantity", "constant"):
        return node, node
    return Node("call", (node,), "lo", node.span), Node("call", (node,), "hi", node.span)


def _number(node: Node, infinity: Infinity) -> End:
    if (value := infinity(node)) is not None:
        return value
    numbers = [_number(arg, infinity) for arg in node.args]
    values = {number for number in numbers if isinstance(number, float)}
    if not values:
        return node
    if len(values) == 1 and (node.op in ("sum", "minus") or (node.op, node.value) == ("call", "abs")):
        value = values.pop()
        return value if node.op == "sum" else -value if node.op == "minus" else inf
    raise Indeterminate
