"""Formulas in a model, where a bare name may be a vector of variables: in `A x <= b`, x is x1, x2, ..."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from verify.base.errors import InputError, Span
from verify.language.meaning.shorthand import implied
from verify.language.meaning.shorthand.arrays import Array, Operand, Value, vector
from verify.language.meaning.shorthand.families import Family
from verify.language.meaning.shorthand.formulas import Formulas, Workshop, no_range
from verify.language.meaning.shorthand.implied import Extents, Slot
from verify.language.meaning.shorthand.scope import CaseError, Scope
from verify.language.meaning.shorthand.subscripts import Indexed
from verify.language.statements.syntax import Node

_JOINED = re.compile(r"(?P<array>[^']+?)(?=.)(?P<prime>')?(?P<letter>[^\W\d_])?")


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
            names = [self._shop.names.name(Indexed(node.value, (k + 1,))) for k in range(self.lengths[node.value])]
            for name in filter(scope.has, names):
                message = f"{name} is given as data, but is also one of the variables {node.value}"
                raise InputError(message, node.span, "to fix its value, write that as a row under `subject to`")
            return vector([Node("name", (), name, node.span) for name in names])
        joined = _JOINED.fullmatch(node.value)
        if joined and node.value not in self._declared and node.span.text[:1] != "`":
            return self._joined(node, joined, scope)
        return node

    def _joined(self, node: Node, joined: re.Match[str], scope: Scope) -> Value:
        """Papers write `Ax` for A x, and `A'` for A^T."""
        is_ones = node.value[:-1] == "e'" and self._is_free("e", scope)
        if not (is_ones or isinstance(scope[joined["array"]], Array)):
            return node
        array = Node("name", (), joined["array"], node.span)
        if joined["prime"]:
            array = Node("power", (array, Node("name", (), "ᵀ", node.span)), None, node.span)
        letter = Node("name", (), joined["letter"], node.span)
        return self.value(Node("times", (array, letter), None, node.span) if joined["letter"] else array, scope)

    def _is_free(self, name: str, scope: Scope) -> bool:
        return name not in self._declared and not scope.has(name)

    def _entry_by_entry(self, node: Node, operands: Sequence[Operand]) -> Value:
        value = super()._entry_by_entry(node, operands)
        if node.op == "compare" and isinstance(value, Array) and len(value.entries) == 2:
            for side, (each, span) in zip(node.args, operands, strict=True):
                if side.op == "name" and isinstance(each, Node) and each.op == "interval":
                    message = f"{side.value} is read as one interval for both rows, but may be meant as a vector"
                    self._shop.warnings.add(message, span, "write vector(3, 4); or for intervals, one for each row")
        return value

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
