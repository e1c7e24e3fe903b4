"""Vectors and matrices of formulas."""

from collections.abc import Callable, Sequence
from math import prod
from typing import NamedTuple

from verify.base.errors import InputError, Span, brief
from verify.language.statements.syntax import Node


class Array(NamedTuple):
    shape: tuple[int, ...]  # one length or two
    entries: Sequence[Node]  # row by row

    @property
    def is_vector(self) -> bool:
        """A matrix of one row or one column serves as one."""
        return len(self.entries) == max(self.shape)

    @property
    def rows(self) -> "list[Value]":
        if self.is_vector:
            return list(self.entries)
        return [self.row(k) for k in range(self.shape[0])]

    def row(self, k: int) -> "Array":
        width = self.shape[1]
        return Array((width,), self.entries[k * width : (k + 1) * width])

    def column(self, k: int) -> Sequence[Node]:
        return self.entries[k :: self.shape[1]]

    def transposed(self) -> "Array":
        if len(self.shape) == 1:
            return self
        return Array(self.shape[::-1], [entry for k in range(self.shape[1]) for entry in self.column(k)])

    def __str__(self) -> str:
        if len(self.shape) == 2:
            return f"a {self.shape[0]} by {self.shape[1]} matrix"
        return f"a vector of {self.shape[0]} {'entry' if self.shape[0] == 1 else 'entries'}"


Value = Node | Array


class Operand(NamedTuple):
    value: Value
    span: Span

    def __str__(self) -> str:
        return f"{brief(' '.join(self.span.text.split()))} is {self.value}"


def vector(entries: Sequence[Node]) -> Array:
    return Array((len(entries),), entries)


def size_of(value: Value) -> int:
    return sum(entry.size for entry in value.entries) if isinstance(value, Array) else value.size


def entries_of(value: Value) -> Sequence[Node]:
    return value.entries if isinstance(value, Array) else [value]


def single(value: Value, span: Span) -> Node:
    if not isinstance(value, Array):
        return value
    if len(value.entries) > 1:
        raise InputError(
            f"one value should stand here, but {Operand(value, span)}", span, "give it an index, or sum it"
        )
    return value.entries[0]


def total(terms: Sequence[Node], span: Span) -> Node:
    if len(terms) == 1:
        return terms[0]
    return Node("sum", tuple(terms), None, span) if terms else Node("number", (), "0", span)


def entry_by_entry(operands: Sequence[Operand], make: Callable[[Sequence[Node]], Node]) -> Value:
    """One value goes with each entry of the others, which must have one shape."""
    arrays = [(each, each.value) for each in operands if isinstance(each.value, Array)]
    if not arrays:
        return make([single(*each) for each in operands])
    first, model = arrays[0]
    for other, array in arrays[1:]:
        are_vectors = array.is_vector and model.is_vector and len(array.entries) == len(model.entries)
        if array.shape != model.shape and not are_vectors:
            raise _misfit(first, other, "they need the same number of entries")
    count = len(model.entries)
    columns = [each.value.entries if isinstance(each.value, Array) else [each.value] * count for each in operands]
    return Array(model.shape, [make(entries) for entries in zip(*columns, strict=True)])


class Product(NamedTuple):
    """Each entry of a product of arrays is one of `rows` times one of `columns`."""

    shape: tuple[int, ...]
    rows: Sequence[Sequence[Node]]
    columns: Sequence[Sequence[Node]]

    @property
    def terms(self) -> int:
        return prod(self.shape) * len(self.rows[0])

    def value(self, span: Span) -> Value:
        entries = [
            total([Node("times", pair, None, span) for pair in zip(row, column, strict=True)], span)
            for row in self.rows
            for column in self.columns
        ]
        return Array(self.shape, entries) if len(entries) > 1 else entries[0]


def product(left: Array, right: Array, spans: tuple[Span, Span]) -> Product:
    """A vector is a row on the left and a column on the right. Two of one length give their scalar product."""
    if left.shape[-1] == right.shape[0]:
        rows = [left.row(k).entries for k in range(left.shape[0])] if left.shape[1:] else [left.entries]
        columns = [right.column(k) for k in range(right.shape[1])] if right.shape[1:] else [right.entries]
        return Product((*left.shape[:-1], *right.shape[1:]), rows, columns)
    if left.is_vector and right.is_vector and len(left.entries) == len(right.entries):
        return Product((), [left.entries], [right.entries])
    help = "a product needs as many columns on the left as rows on the right; ^T transposes"
    raise _misfit(Operand(left, spans[0]), Operand(right, spans[1]), help)


def _misfit(first: Operand, second: Operand, help: str) -> InputError:
    return InputError(f"the shapes do not fit: {first}, and {second}", first.span.to(second.span), help)
