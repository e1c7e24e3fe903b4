"""Formulas in a model, where a bare name may be a vector of variables: in `A x <= b`, x is x1, x2, ..."""

from collections.abc import Sequence
from typing import NamedTuple

from verify.base.errors import Span
from verify.language.meaning.shorthand import implied
from verify.language.meaning.shorthand.arrays import Array, Value, vector
from verify.language.meaning.shorthand.formulas import Formulas, Workshop, no_range
from verify.language.meaning.shorthand.implied import Extents, Slot
from verify.language.meaning.shorthand.ranges import Family
from verify.language.meaning.shorthand.scope import CaseError, Scope
from verify.language.meaning.shorthand.subscripts import Indexed
from verify.language.statements.syntax import Node


class Postponed(CaseError):
    """An index takes its range from the variables, which are known only when the other rows are written out."""

    def at(self, place: Span | str | None) -> "Postponed":
        return self


class Implied(NamedTuple):
    node: Node  # the index
    slots: tuple[Slot, ...]
    values: Sequence[int]


class ModelFormulas(Formulas):
    def __init__(self, shop: Workshop, declared: set[str]) -> None:
        super().__init__(shop)
        self.lengths: dict[str, int] = {}  # of the vectors of variables
        self._declared = declared  # as they are typed
        self.extents: Extents | None = None
        self.from_data: dict[Span, Implied] = {}

    def _name(self, node: Node, scope: Scope) -> Value:
        value = super()._name(node, scope)
        if value is not node or node.spelling or scope.has(node.value):
            return value
        if node.value in self.lengths:
            self._shop.size.spend(self.lengths[node.value], node.span)
            names = (self._shop.names.name(Indexed(node.value, (k + 1,))) for k in range(self.lengths[node.value]))
            return vector([Node("name", (), name, node.span) for name in names])
        is_plain = node.value not in self._declared and node.span.text[:1] != "`"
        if is_plain and isinstance(scope[node.value[:-1]], Array) and node.value[-1].isalpha():
            # Papers write Ax for A x.
            cut = max(node.span.start, node.span.end - 1)
            left = Node("name", (), node.value[:-1], node.span._replace(end=cut))
            right = Node("name", (), node.value[-1], node.span._replace(start=cut))
            return self._product(Node("times", (left, right), None, node.span), scope)
        return node

    def _given(self, entry: Node, use: Span) -> Node:
        is_exact = entry.op == "datum" and not entry.value.printed
        return self._given(entry.args[0], use) if is_exact else super()._given(entry, use)

    def _compared(self, node: Node, value: Value) -> Value:
        return value  # a row for each entry

    def _keeps_whole(self, node: Node, scope: Scope) -> bool:
        return False

    def implied(self, index: Node, family: Family, scope: Scope) -> Sequence[int]:
        slots = tuple(slot for slot in implied.slots(index.value, family.bodies, scope) if not scope.has(slot.stem))
        if (values := implied.from_data(index, family, scope)) is not None:
            self.from_data[index.span] = Implied(index, slots, values)
            return values
        if self.extents is None:
            raise Postponed("")
        if (values := implied.agreed(index, self.extents.of(slots))) is None:
            raise no_range(index)
        return values
