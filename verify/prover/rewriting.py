"""Making one resolved formula from another."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from verify.base.exact import literal_text
from verify.language.statements.syntax import Node


def rewritten(node: Node, change: Callable[[Node], Node | None]) -> Node:
    """The tree, with each outermost part for which `change` has a replacement replaced."""
    if (changed := change(node)) is not None:
        return changed
    args = tuple(rewritten(arg, change) for arg in node.args)
    return node if all(new is old for new, old in zip(args, node.args, strict=True)) else replace(node, args=args)


def constant(value: Fraction, at: Node, label: str = "") -> Node:
    return Node("constant", (), (value, label or literal_text(value)), at.span)


def fact(holds: bool, label: str, reason: str, at: Node) -> Node:
    """A statement that was decided elsewhere. Evidence gives its reason."""
    return Node("fact", (), (holds, label, reason), at.span)
