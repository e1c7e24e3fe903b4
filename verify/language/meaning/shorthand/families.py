"""A formula or a statement with the indices that it is repeated for."""

from collections.abc import Sequence
from typing import NamedTuple

from verify.language.meaning.shorthand import subscripts
from verify.language.meaning.shorthand.scope import Scope
from verify.language.statements.syntax import Node

_INDICES = ("counted", "among", "implied")


class Family(NamedTuple):
    """What stands for each case, the indices, slowest first, and the condition."""

    bodies: Sequence[Node]
    indices: Sequence[Node]
    condition: Node | None

    @property
    def names(self) -> list[str]:
        return [index.value for index in self.indices]

    @property
    def cost(self) -> int:
        """What one case counts for, against the limit."""
        size = sum(body.size for body in self.bodies) + (self.condition.size if self.condition else 0)
        return max(size, 1)

    @property
    def tested(self) -> list[str]:
        """The indices that the condition speaks of."""
        names = free_names(self.condition) if self.condition else set()
        return [name for name in self.names if name in names]

    def suffix(self, case: Scope, count: int) -> tuple[str, ...]:
        """What tells a case apart in a name: the values of the indices, or else its number."""
        values = [case[name] for name in self.names]
        is_whole = all(isinstance(value, int) and value >= 0 for value in values)
        return tuple(map(str, values)) if is_whole else (str(count),)

    def narrowed(self, body: Node) -> "Family":
        """With only the indices that one body needs, since ranges may stand after several rows."""
        needed, condition = free_names(body), self.condition
        tested = set(self.tested)
        if tested and not tested & needed:
            condition = None
        else:
            needed |= tested
        for index in reversed(self.indices):
            if index.value in needed:
                needed |= free_names(index)
        return Family([body], [index for index in self.indices if index.value in needed], condition)


def family_of(node: Node) -> Family:
    """Of a `loop` or a `family`; or of a `for each`, whose statements follow its ranges."""
    if node.op == "loop":
        return Family(node.args[:1], [Node("counted", node.args[1:], node.value, node.span)], None)
    ranges, bodies = (node.args[0], node.args[1:]) if node.op == "each" else (node.args[1], node.args[:1])
    indices = [arg for arg in ranges.args if arg.op in _INDICES]
    return Family(bodies, indices, ranges.args[-1] if len(indices) < len(ranges.args) else None)


def is_family(node: Node) -> bool:
    return node.op in ("loop", "family", "each")


def free_names(node: Node) -> set[str]:
    """All that could be an index from outside: it errs toward more."""
    if is_family(node):
        family = family_of(node)
        parts = [*family.bodies, *([family.condition] if family.condition else [])]
        names = {name for part in parts for name in free_names(part)}
        for index in reversed(family.indices):
            names = (names - {index.value}) | free_names(index)
        return names
    names = {name for arg in node.args for name in free_names(arg)} | subscripts.mentioned(node.spelling)
    if node.op == "terms":
        names |= {each for _, name in node.value for each in (name, *subscripts.mentioned(name))}
    return names | {node.value} if node.op in ("name", "call") else names
