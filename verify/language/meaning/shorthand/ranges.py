"""The cases that indices run through."""

import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Protocol

from verify.base.errors import InputError
from verify.language.meaning.evaluator import Evaluator
from verify.language.meaning.shorthand import subscripts
from verify.language.meaning.shorthand.arrays import Array, Value, single
from verify.language.meaning.shorthand.families import Family
from verify.language.meaning.shorthand.parts import names_in
from verify.language.meaning.shorthand.scope import Bound, Scope, in_case
from verify.language.meaning.shorthand.size import Size
from verify.language.statements.syntax import Node
from verify.language.typed.account import Warnings

_COMPARISONS: Mapping[str, Callable[..., bool]] = {
    "<=": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
    "!=": operator.ne,
}


class Writer(Protocol):
    def value(self, node: Node, scope: Scope) -> Value: ...
    def implied(self, index: Node, family: Family, scope: Scope) -> Sequence[int]: ...


class Ranges:
    def __init__(self, writer: Writer, evaluator: Evaluator, size: Size, warnings: Warnings) -> None:
        self._writer, self._evaluator, self._size, self._warnings = writer, evaluator, size, warnings
        self._members: dict[tuple[str, int], set[Fraction]] = {}  # of a named set, at a time

    def cases(self, family: Family, scope: Scope) -> Iterator[Scope]:
        if len(set(family.names)) < len(family.names):
            raise InputError("an index is listed twice", family.indices[-1].span, "give each index one range")
        _refuse_alpha(family)
        cost, place, is_empty = family.cost, family.indices[0].span, True
        for case in self._nested(family, 0, scope):
            self._size.spend(cost, place)
            if family.condition is None or self.holds(family.condition, case):
                is_empty = False
                yield case
        if is_empty and not scope.bound:  # inside other ranges, that is common
            self._warnings.add("these ranges have no case at all", place, "an index counts up from its first value")

    def _nested(self, family: Family, depth: int, scope: Scope) -> Iterator[Scope]:
        if depth == len(family.indices):
            yield scope
            return
        index = family.indices[depth]
        try:
            values = self.values(index, family, scope)
        except InputError as error:
            raise in_case(error.at(index.span), scope.case) from None
        self._size.spend(1, index.span)
        for value in values:
            yield from self._nested(family, depth + 1, scope.giving({index.value: value}))

    def values(self, index: Node, family: Family, scope: Scope) -> Sequence[Bound]:
        if index.op == "implied":
            return self._writer.implied(index, family, scope)
        if index.op == "among":
            array = self._writer.value(index.args[0], scope)
            if not isinstance(array, Array):
                help = f"write `{index.value} = 1..3`, or give the set above, as in `let J = vector(1, 3)`"
                raise InputError("a vector or a matrix should stand here", index.args[0].span, help)
            if array.shape[1:] and array.is_vector and _has_subscript(index.value, family):
                return [array.row(k) for k in range(array.shape[0])]  # a table may have just one row or column
            return [_plain(each) for each in array.rows]
        *firsts, last = (self.integer(arg, scope) for arg in index.args)
        if firsts != list(range(firsts[0], firsts[0] + len(firsts))):
            raise InputError("only an index that counts up by 1 is understood", index.span, "list its values")
        self._size.foresee(last - firsts[0], index.span)
        return range(firsts[0], last + 1)

    def integer(self, node: Node, scope: Scope) -> int:
        if node.op == "name" and isinstance(value := scope.bound.get(node.value), int):
            return value
        return self._evaluator.integer(self._constant(node, scope))

    def _constant(self, node: Node, scope: Scope) -> Node:
        value = single(self._writer.value(node, scope), node.span)
        for each in value.walk():
            if each.op == "name":
                help = f"give it above, as in `let {each.value} = 3`; an index must come before the ranges that use it"
                raise InputError(f"{each.value} has no value here", each.span, help)
        return value

    def holds(self, condition: Node, scope: Scope) -> bool:
        try:
            return self._holds(condition, scope)
        except InputError as error:
            raise in_case(error.at(condition.span), scope.case) from None

    def _holds(self, node: Node, scope: Scope) -> bool:
        match node.op:
            case "and":
                return all(self._holds(arg, scope) for arg in node.args)
            case "or":
                return any(self._holds(arg, scope) for arg in node.args)
            case "not":
                return not self._holds(node.args[0], scope)
            case "compare" if node.value == ("in",):
                return self._is_member(self._evaluator.real(self._constant(node.args[0], scope)), node.args[1], scope)
            case "compare" if set(node.value) <= _COMPARISONS.keys():
                sides = pairwise(self._real(arg, scope) for arg in node.args)
                return all(_COMPARISONS[sign](a, b) for sign, (a, b) in zip(node.value, sides, strict=True))
        raise InputError("a condition compares numbers", node.span, "write it like `if i != j and c_j > 0`")

    def _is_member(self, number: Fraction, values: Node, scope: Scope) -> bool:
        is_given = values.op == "name" and values.value not in scope.bound and scope.has(values.value)
        members = self._members.get((values.value, scope.time)) if is_given else None
        if members is None:
            value = self._writer.value(values, scope)
            if not isinstance(value, Array):
                return number in self._evaluator.interval(value)
            members = {self._evaluator.real(entry) for entry in value.entries}
            if is_given:
                self._members[values.value, scope.time] = members
        return number in members

    def _real(self, node: Node, scope: Scope) -> object:
        if node.op == "name" and isinstance(value := scope.bound.get(node.value), int):
            return value
        return self._evaluator.real(self._constant(node, scope))


def _refuse_alpha(family: Family) -> None:
    """An index of that name would seem to set the ranking, unless it is a subscript or `alpha alpha` follows."""
    for index in (each for each in family.indices if each.value.lower() == "alpha"):
        is_set = any(node.op == "alpha" for body in family.bodies for node in body.walk())
        spellings = (name.spelling for body in family.bodies for name in names_in(body))
        if not is_set and not any(index.value in subscripts.mentioned(spelling) for spelling in spellings):
            help = "rename it; for rankings, write `for each a in {0, 0.5, 1}`, and `alpha a` on the next line"
            raise InputError("an index does not set the ranking, though it is called alpha", index.span, help)


def _has_subscript(name: str, family: Family) -> bool:
    names = (each for body in family.bodies for each in names_in(body))
    return any(reading.stem == name for each in names for reading in subscripts.readings(each.spelling))


def _plain(value: Value) -> Bound:
    """A whole number as an int, so that it can be a subscript at no cost."""
    inner = value.args[0] if isinstance(value, Node) and value.op == "datum" and not value.value.printed else value
    is_whole = isinstance(inner, Node) and inner.op == "number" and inner.value.isdigit() and len(inner.value) < 10
    return int(inner.value) if is_whole and isinstance(inner, Node) else value
