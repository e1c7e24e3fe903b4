"""The cases that indices run through, and how much they come to."""

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple, Protocol

from verify.base import limits
from verify.base.errors import InputError, Span
from verify.language.meaning.evaluator import Evaluator
from verify.language.meaning.shorthand import subscripts
from verify.language.meaning.shorthand.arrays import Array, Value, single
from verify.language.meaning.shorthand.dotted_sums import has_dots
from verify.language.meaning.shorthand.parts import names_in
from verify.language.meaning.shorthand.scope import Bound, Scope, in_case
from verify.language.statements.syntax import Node
from verify.language.typed.account import Warnings

_INDICES = ("counted", "among", "implied")
LENGTHS = ("rows", "columns", "length")
_SMALL = 20  # nodes of a formula that is worth working out beforehand
_COMPARISONS: Mapping[str, Callable[..., bool]] = {
    "<=": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
    "!=": operator.ne,
}


class Family(NamedTuple):
    """What stands for each case, the indices, slowest first, and the condition."""

    bodies: Sequence[Node]
    indices: Sequence[Node]
    condition: Node | None

    @property
    def names(self) -> list[str]:
        return [index.value for index in self.indices]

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


class Writer(Protocol):
    def value(self, node: Node, scope: Scope) -> Value: ...
    def undotted(self, node: Node, scope: Scope) -> Node: ...
    def implied(self, index: Node, family: Family, scope: Scope) -> Sequence[int]: ...


class Size:
    """How much a file has come to so far."""

    def __init__(self, spent: int = 0) -> None:
        self.spent = spent

    def spend(self, size: int, span: Span) -> None:
        self.foresee(size, span)
        self.spent += size

    def foresee(self, size: int, span: Span) -> None:
        limits.require(self.spent + size, limits.WRITTEN_OUT, "the size of this file when it is written out", span)


class Ranges:
    def __init__(self, writer: Writer, evaluator: Evaluator, size: Size, warnings: Warnings) -> None:
        self._writer, self._evaluator, self._size, self._warnings = writer, evaluator, size, warnings
        self._members: dict[tuple[str, int], set[Fraction]] = {}  # of a named set, at a time
        self.vectors: Mapping[str, int] = {}  # the lengths of those of variables, once they are known

    def cases(self, family: Family, scope: Scope) -> Iterator[Scope]:
        if len(set(family.names)) < len(family.names):
            raise InputError("an index is listed twice", family.indices[-1].span, "give each index one range")
        _refuse_alpha(family)
        cost, place, is_empty = _cost(family), family.indices[0].span, True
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

    def foresee(self, formulas: Iterable[tuple[Node | Family, Scope]]) -> None:
        """Refuse at once what is sure to come to too much."""
        size = 0
        for formula, scope in formulas:
            if isinstance(formula, Family):
                size += self._least_of(formula, 0, scope)
                self._size.foresee(size, formula.bodies[0].span)
            else:
                size += self._least(formula, scope)
                self._size.foresee(size, formula.span)

    def _least_in_turn(self, statements: Sequence[Node], scope: Scope) -> int:
        """A `let` among the statements of a `for each` may set the length of what follows."""
        size = 0
        for node in statements:
            size += self._least(node, scope)
            for binding in node.args if node.op == "let" else ():
                value = None
                with suppress(InputError):
                    value = self.integer(binding.args[0], scope) if binding.size < _SMALL else None
                scope = scope.giving({binding.value: value})
        return size

    def _least(self, node: Node, scope: Scope) -> int:
        if is_family(node):
            return self._least_of(family_of(node), 0, scope)
        if has_dots(node):
            with suppress(InputError):  # it will be met again, in its turn
                node = self._writer.undotted(node, scope)
        if node.op == "call" and node.value.lower() in LENGTHS:
            return 0
        if node.op == "name" and not node.spelling and isinstance(array := scope[node.value], Array):
            return len(array.entries)
        if node.op == "name" and not scope.has(node.value):
            return self.vectors.get(node.value, 0)
        return sum(self._least(arg, scope) for arg in node.args)

    def _least_of(self, family: Family, depth: int, scope: Scope) -> int:
        """Only an index that changes the length of what is inside it is run through."""
        if depth == len(family.indices):
            inside = self._least_in_turn(family.bodies, scope)
            return _cost(family) + (inside if inside and self._is_surely_kept(family, scope) else 0)
        index, values = family.indices[depth], None
        with suppress(InputError):  # it will be met again, in its turn
            values = self._lengthy(index, family, scope)
        if not values:
            return 0
        count = values.stop - values.start if isinstance(values, range) else len(values)
        self._size.foresee(count, index.span)
        if index.value not in _shaping_names(family, depth):
            return count * self._least_of(family, depth + 1, scope.giving({index.value: values[0]}))
        self._size.foresee(count * _cost(family) * (depth + 1 == len(family.indices)), index.span)
        size = 0
        for value in values:
            size += 1 + self._least_of(family, depth + 1, scope.giving({index.value: value}))
            self._size.foresee(size, index.span)
        return size

    def _is_surely_kept(self, family: Family, scope: Scope) -> bool:
        with suppress(InputError):
            return family.condition is None or self._holds(family.condition, scope)
        return False

    def _lengthy(self, index: Node, family: Family, scope: Scope) -> Sequence[Bound]:
        """As `values`, however many they are."""
        if index.op == "counted":
            return range(self.integer(index.args[0], scope), self.integer(index.args[-1], scope) + 1)
        return self.values(index, family, scope)


def _shaping_names(family: Family, depth: int) -> set[str]:
    """The names on which it depends how much stands inside the index at this depth."""
    inner = [family_of(each) for body in family.bodies for each in body.walk() if is_family(each)]
    shapes = [*family.indices[depth + 1 :], *(index for each in inner for index in each.indices)]
    shapes += [each.condition for each in (family, *inner) if each.condition and inner]
    shapes += [each for body in family.bodies for each in body.walk() if has_dots(each)]
    names = {name for node in shapes for name in free_names(node)}
    for binding in reversed([each for body in family.bodies for each in body.walk() if each.op == "binding"]):
        names |= free_names(binding) if binding.value in names else set()
    return names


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


def _cost(family: Family) -> int:
    size = sum(body.size for body in family.bodies) + (family.condition.size if family.condition else 0)
    return max(size, 1)


def _plain(value: Value) -> Bound:
    """A whole number as an int, so that it can be a subscript at no cost."""
    inner = value.args[0] if isinstance(value, Node) and value.op == "datum" and not value.value.printed else value
    is_whole = isinstance(inner, Node) and inner.op == "number" and inner.value.isdigit() and len(inner.value) < 10
    return int(inner.value) if is_whole and isinstance(inner, Node) else value
