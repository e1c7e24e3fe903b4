"""Where `^T` stands in a product."""

from dataclasses import replace

from verify.language.meaning.shorthand.arrays import Array
from verify.language.statements.syntax import Node
from verify.language.typed.spellings import TRANSPOSED

_FACTORED = ("minus", "times", "beside")


def last_factor(node: Node) -> Node:
    return last_factor(node.args[-1]) if node.op in _FACTORED else node


def is_transposed(node: Node) -> bool:
    return node.op == "power" and node.args[1].op == "name" and node.args[1].value in TRANSPOSED


def with_last_factor(node: Node, base: Node) -> Node:
    """With another base for the transpose that it ends in."""
    if node.op in _FACTORED:
        return replace(node, args=(*node.args[:-1], with_last_factor(node.args[-1], base)))
    return replace(node, args=(base, node.args[1]))


def is_outer(node: Node, left: Array, right: Array) -> bool:
    """Whether it is `p q^T` for two vectors of data. With variables, only the scalar product can be meant."""
    if is_transposed(node.args[0]) or not is_transposed(node.args[1]):
        return False
    is_column, is_row = left.shape[1:] in ((), (1,)), right.shape[:-1] in ((), (1,))
    if not (is_column and is_row) or len(left.shape) == len(right.shape) == 2:  # two matrices leave no doubt
        return False
    return not any(each.op == "name" for entry in (*left.entries, *right.entries) for each in entry.walk())
