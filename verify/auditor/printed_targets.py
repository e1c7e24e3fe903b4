"""What stands on the right of `~=`, as reports give it."""

from dataclasses import replace

from verify.language.statements.syntax import Node


def with_printed_targets(statement: Node) -> Node:
    """With its digits for each datum on the right of `~=`, where only they count: `optimum ~= 0.434`."""
    args = tuple(map(with_printed_targets, statement.args))
    if statement.op == "rounds" and args[1:]:
        args = args[0], _without_names(args[1])
    return replace(statement, args=args)


def _without_names(node: Node) -> Node:
    if node.op == "datum":
        return _without_names(node.args[0])
    return replace(node, args=tuple(map(_without_names, node.args)))
