"""Formulas in a model, where a bare name may be a vector of variables: in `A x <= b`, x is x1, x2, ..."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from verify.base.errors import InputError, Span
from verify.language.meaning.shorthand import implied
from verify.language.meaning.shorthand.arrays import Array, Operand, Value, entries_of, vector
from verify.language.meaning.shorthand.formulas import Formulas, Workshop, no_range
from verify.language.meaning.shorthand.implied import Extents, Slot
from verify.language.meaning.shorthand.ranges import Family, family_of
from verify.language.meaning.shorthand.scope import CaseError, Scope
from verify.language.meaning.shorthand.subscripts import Indexed
from verify.language.statements.syntax import Node


class Postponed(CaseError):
    """An index takes its range from the variables, which are known only when the other rows are written out."""

    def at(self, place: Span | str | None) -> "Postponed":
        return self


class Part(NamedTuple):
    """A statement of a model, with the names that hold on its line."""

    node: Node
    scope: Scope

    @property
    def core(self) -> Node:
        return self.node.args[0] if self.node.op == "family" else self.node


class Implied(NamedTuple):
    node: Node  # the index
    slots: tuple[Slot, ...]
    values: Sequence[int]


class ModelFormulas(Formulas):
    def __init__(self, shop: Workshop) -> None:
        super().__init__(shop)
        self.lengths: dict[str, int] = {}  # of the vectors of variables
        self.declared: set[str] = set()  # as they are typed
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
        if node.value not in self.declared and isinstance(scope[node.value[:-1]], Array) and node.value[-1].isalpha():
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


class _Found(Exception):
    """The length of a vector was found, so the formula is to be tried again."""


class Probe(ModelFormulas):
    """Finds which bare names are vectors, and how long, from what they are multiplied by or added to.

    At first only products with a matrix count, those with a transposed vector, and those in the objective. Then sums.
    """

    def __init__(self, shop: Workshop, real: ModelFormulas) -> None:
        super().__init__(shop)
        self.lengths, self.declared = real.lengths, real.declared
        self.scalars: set[str] = set()
        self._in_objective = self.takes_sums = False
        self.by_sums: list[Node] = []
        self._doubt: InputError | None = None

    def learn(self, parts: Sequence[Part]) -> None:
        count = -1
        while count < len(self.lengths):
            count, self._doubt = len(self.lengths), None
            for part in parts:
                self.tried(part)
        if self._doubt:
            raise self._doubt

    def tried(self, part: Part) -> Sequence[Node]:
        """The part's first case, written out as far as the vectors are known."""
        self._in_objective = part.core.op == "objective"
        family = family_of(part.node).narrowed(part.core) if part.node.op == "family" else Family([], [], None)
        while True:
            try:
                cases = islice(self.ranges.cases(family, part.scope), 1) if family.indices else [part.scope]
                return [entry for case in cases for entry in entries_of(self.value(part.core.args[0], case))]
            except _Found:
                continue
            except InputError:
                return []  # it will be met again, when all is known that can be

    def _open(self, value: Value) -> list[Node]:
        """The bare names in it that may yet be vectors."""
        names = [] if isinstance(value, Array) else list(bare_names(value))
        return [name for name in names if name.value not in self.scalars and name.value not in self._shop.names.parts]

    def _settle(self, names: Sequence[Node], length: int) -> None:
        self.lengths.update(dict.fromkeys((name.value for name in names), length))
        raise _Found

    def _factors(self, node: Node, scope: Scope) -> Sequence[Operand]:
        left, right = super()._factors(node, scope)
        for array, other, side in ((left, right, -1), (right, left, 0)):
            if not isinstance(array.value, Array) or not (names := self._open(other.value)):
                continue
            if not array.value.is_vector:
                self._settle(names, array.value.shape[side])
            is_row = array is left and array.value.shape[:-1] == (1,)
            if self._in_objective or is_row or any(each.op == "power" for each in node.args[0].walk()):
                self._settle(names, len(array.value.entries))
            if self.takes_sums:
                name = names[0].value
                help = f"for a vector, declare `{name}_j ... for j = 1..n`; for one number, write the rows by an index"
                self._doubt = InputError(f"is {name} one variable, or a vector of them?", names[0].span, help)
                raise self._doubt
        return left, right

    def _transposed_unknown(self, node: Node, base: Node) -> Value:
        return base

    def _entry_by_entry(self, node: Node, operands: Sequence[Operand]) -> Value:
        arrays = [each.value for each in operands if isinstance(each.value, Array)]
        is_sum = self.takes_sums and arrays and node.op in ("sum", "compare")
        if is_sum and (names := [name for each in operands for name in self._open(each.value)]):
            self.by_sums += names
            self._settle(names, len(arrays[0].entries))
        return super()._entry_by_entry(node, operands)

    def members(self, node: Node, scope: Scope) -> list[Value]:
        """One case shows as much as all."""
        family = family_of(node)
        return [self.value(family.bodies[0], case) for case in islice(self.ranges.cases(family, scope), 1)]

    def implied(self, index: Node, family: Family, scope: Scope) -> Sequence[int]:
        return [1]


def bare_names(node: Node) -> Iterator[Node]:
    """The names with no subscript and no number. Those in `sum(x)` show nothing, and are passed over."""
    if node.op == "name" and not node.spelling and not node.value[-1].isdigit():
        yield node
    elif node.op == "terms":
        names = (name for _, name in node.value if "_" not in name and not name[-1].isdigit())
        yield from (Node("name", (), name, node.span) for name in names)
    elif not (node.op == "call" and node.value.lower() in ("sum", "min", "max") and len(node.args) == 1):
        for arg in node.args:
            yield from bare_names(arg)
