"""A file's statements in the order in which they take effect, with those of each `for each` inside it."""

from collections.abc import Iterable

from verify.base.errors import InputError
from verify.language.meaning.shorthand.parts import PARTS, core
from verify.language.statements.syntax import Node


def nested(statements: Iterable[Node]) -> list[Node]:
    """Data after `where` moves up, to just above the model that it is for."""
    openers: list[Node] = []
    blocks: list[list[Node]] = [[]]
    for node in statements:
        if node.op == "each":
            openers.append(node)
            blocks.append([])
        elif node.op == "end":
            if not openers:
                raise InputError("this ends no `for each`", node.span, "remove it, or add `for each k = 1..3` above")
            opener, inside = openers.pop(), blocks.pop()
            blocks[-1].append(Node("each", (*opener.args, *inside), None, opener.span))
        elif core(node).op == "let" and core(node).value == "where":
            blocks[-1].insert(_start_of_model(blocks[-1]), node)
        else:
            blocks[-1].append(node)
    if openers:
        raise InputError("this `for each` has no end", openers[-1].span, "put `end for` below its last statement")
    return blocks[0]


def _start_of_model(block: list[Node]) -> int:
    start = len(block)
    for k in reversed(range(len(block))):
        if _holds(block[k], ("model",)):
            break
        if _holds(block[k], PARTS):
            start = k
    return start


def _holds(node: Node, ops: tuple[str, ...]) -> bool:
    return core(node).op in ops or (node.op == "each" and any(_holds(each, ops) for each in node.args[1:]))
